//! The benchmark's lexers in lexgen, used through the public iterator.

use std::process::ExitCode;

/// Declares a module with a spec's lexer and `SESSIONS`, the ways to feed its tokens to a consumer.
/// The arms give the value of each token that has one.
macro_rules! lexer {
    ($module:ident, $spec:literal, $lexer:ident, $roles:ident, { $($token:pat => $value:expr,)* }) => {
        #[allow(dead_code)]
        mod $module {
            use harness::{Consumer, Input, Value, kinds};
            use lexgen_runtime::{Diagnostic, Spanned};

            lexgen_macros::lexgen!($spec);

            #[allow(clippy::inline_always, reason = "the other peers have this in their loops")]
            #[inline(always)]
            fn deliver(item: Result<Spanned<Token<'_>>, Diagnostic>, to: &mut impl Consumer) {
                let Ok(Spanned { token, span, .. }) = item else { return to.errors(1) };
                to.token(token.kind() as u8, span.start..span.end, || match &token {
                    $($token => $value,)*
                    _ => Value::None,
                });
            }

            struct Iterate;

            impl harness::Lexer for Iterate {
                const ROLES: &'static kinds::Roles = kinds::$roles::ROLES;

                #[inline]
                fn lex(input: &mut Input, consumer: &mut impl Consumer) {
                    for item in $lexer::new(&input.text) {
                        deliver(item, consumer);
                    }
                }
            }

            #[cfg(feature = "stream")]
            struct Stream;

            #[cfg(feature = "stream")]
            impl harness::Lexer for Stream {
                const ROLES: &'static kinds::Roles = kinds::$roles::ROLES;

                #[inline]
                fn lex(input: &mut Input, consumer: &mut impl Consumer) {
                    let read = $lexer::stream(input.text.as_bytes()).for_each(|item| deliver(item, consumer));
                    read.expect("a string can be read");
                }
            }

            #[cfg(feature = "tokenize")]
            struct Tokenize;

            #[cfg(feature = "tokenize")]
            impl harness::Lexer for Tokenize {
                const ROLES: &'static kinds::Roles = kinds::$roles::ROLES;

                #[inline]
                fn lex(input: &mut Input, consumer: &mut impl Consumer) {
                    let all = $lexer::tokenize(&input.text);
                    consumer.errors(all.diagnostics.iter().filter(|found| found.is_error()).count());
                    for token in all.tokens {
                        deliver(Ok(token), consumer);
                    }
                }
            }

            pub const SESSIONS: &[(&str, harness::Session)] = &[
                (stringify!($module), harness::run::<Iterate>),
                #[cfg(feature = "stream")]
                (concat!(stringify!($module), "-stream"), harness::run::<Stream>),
                #[cfg(feature = "tokenize")]
                (concat!(stringify!($module), "-tokenize"), harness::run::<Tokenize>),
            ];
        }
    };
}

#[cfg(feature = "c")]
lexer!(c, "../../../grammars/specs/c.lex", C, c, {
    Token::Identifier(text) | Token::Number(text) | Token::Character(text) | Token::String(text)
        | Token::Other(text) | Token::HeaderName(text) => Value::Text(text.as_bytes()),
});

#[cfg(feature = "json")]
lexer!(json, "../../../grammars/specs/json.lex", Json, json, {
    Token::Number(text) | Token::String(text) => Value::Text(text.as_bytes()),
});

#[cfg(feature = "oberon")]
lexer!(oberon, "../../../grammars/specs/oberon.lex", Oberon, oberon, {
    Token::T_ID(text) => Value::Text(text.as_bytes()),
    Token::T_INT_LITERAL(text) => Value::Text(text.as_bytes()),
    Token::T_CHAR_LITERAL(text) => Value::Text(text.as_bytes()),
    Token::T_REAL_LITERAL(text) => Value::Text(text.as_bytes()),
    Token::T_STR_LITERAL(text) => Value::Text(text.as_bytes()),
});

#[cfg(feature = "oz")]
lexer!(oz, "../../../grammars/specs/oz.lex", Oz, oz, {
    Token::Variable(text) | Token::Atom(text) | Token::VariableLabel(text)
        | Token::AtomLabel(text) => Value::Text(text.as_bytes()),
    Token::Int(int) => int.to_i64().map_or(Value::None, Value::Int),
    Token::Float(float) => Value::Float(*float),
});

#[cfg(feature = "sql")]
lexer!(sql, "specs/sql.lex", Sql, sql, {
    Token::Name(text) | Token::QuotedName(text) | Token::Parameter(text) | Token::Number(text)
        | Token::String(text) => Value::Text(text.as_bytes()),
});

#[cfg(feature = "unicode")]
lexer!(unicode, "specs/unicode.lex", Unicode, unicode, {
    Token::Name(text) | Token::Number(text) | Token::String(text) => Value::Text(text.as_bytes()),
});

#[cfg(feature = "oberon_plain")]
lexer!(oberon_plain, "specs/oberon_plain.lex", OberonPlain, oberon, {
    Token::T_ID(text) => Value::Text(text.as_bytes()),
    Token::T_INT_LITERAL(text) => Value::Text(text.as_bytes()),
    Token::T_CHAR_LITERAL(text) => Value::Text(text.as_bytes()),
    Token::T_REAL_LITERAL(text) => Value::Text(text.as_bytes()),
    Token::T_STR_LITERAL(text) => Value::Text(text.as_bytes()),
});

#[cfg(feature = "adversarial")]
lexer!(adversarial, "specs/adversarial.lex", Adversarial, adversarial, {});

fn main() -> ExitCode {
    let sessions: &[&[(&str, harness::Session)]] = &[
        #[cfg(feature = "adversarial")]
        adversarial::SESSIONS,
        #[cfg(feature = "c")]
        c::SESSIONS,
        #[cfg(feature = "json")]
        json::SESSIONS,
        #[cfg(feature = "oberon")]
        oberon::SESSIONS,
        #[cfg(feature = "oberon_plain")]
        oberon_plain::SESSIONS,
        #[cfg(feature = "oz")]
        oz::SESSIONS,
        #[cfg(feature = "sql")]
        sql::SESSIONS,
        #[cfg(feature = "unicode")]
        unicode::SESSIONS,
    ];
    harness::serve(&sessions.concat())
}
