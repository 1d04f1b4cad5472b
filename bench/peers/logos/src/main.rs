//! The benchmark's lexers in logos. Tokens have no fields unless the way asks for values: that is logos at its fastest.

#![allow(clippy::inline_always, reason = "the other sides read their items with no call, in debug builds too")]

mod adversarial;
mod c;
mod comment;
mod javascript;
mod json;
mod oberon;
mod oberon_text;
mod rust;
mod unicode;

use std::fmt::Debug;

use harness::ways;
use logos::{Lexer, Logos};

use crate::oberon_text::Oberon;

/// The action on names and numbers.
#[inline]
fn symbol<'s, T: Logos<'s, Source = str>>(lex: &mut Lexer<'s, T>) -> u32 {
    ways::symbol(lex.slice())
}

/// The same for Oberon, whose text may have been cut.
#[inline]
fn cut_symbol<'s, T: Logos<'s, Extras = Oberon<'s>>>(lex: &Lexer<'s, T>) -> u32 {
    ways::symbol(lex.extras.text())
}

/// The name of a token's variant. What logos rejects is text that `lossless` calls skipped.
fn name(token: &Result<impl Debug, ()>) -> String {
    let Ok(token) = token else { return "Skipped".into() };
    let mut name = format!("{token:?}");
    name.truncate(name.find('(').unwrap_or(name.len()));
    name
}

/// Declares `Side`, for the `Token` in scope. The arms give the number of an item's kind and its value.
macro_rules! side {
    ($start:expr, $($token:pat => $read:expr),+) => {
        pub struct Side;

        impl harness::Lex for Side {
            type Item<'s> = (Result<Token, ()>, std::ops::Range<usize>);

            #[inline(always)]
            fn start(text: &str) -> impl Iterator<Item = Self::Item<'_>> {
                $start(text)
            }

            #[inline(always)]
            fn token((token, span): &Self::Item<'_>) -> Option<harness::Token> {
                #[allow(unreachable_patterns)]
                let (kind, value) = match *token {
                    $($token => $read,)+
                    Err(()) => return None,
                };
                Some(harness::Token { kind, value, span: span.start..span.end })
            }

            fn name((token, _): &Self::Item<'_>) -> String {
                crate::name(token)
            }
        }
    };
}

#[inline(always)]
fn spanned<'s, T: Logos<'s, Source = str, Extras: Default>>(text: &'s str) -> logos::SpannedIter<'s, T> {
    T::lexer(text).spanned()
}

/// A language's lexers, and the `WAYS` that they are run. `$start` makes a `$tokens`, and
/// `$text` is the largest payload of lexgen's token, so that collected tokens are of one size.
macro_rules! language {
    ($module:ident, $language:ident, $name:ident, $number:ident, $start:path, $tokens:ty, $text:ty) => {
        mod $module {
            use harness::{Parse, Role, ways};

            #[allow(clippy::wildcard_imports)]
            use crate::$language::*;

            side!($start, Ok(token) => (token as usize, 0));

            impl Parse for Side {
                type Peekable<'s> = std::iter::Peekable<$tokens>;

                #[inline(always)]
                fn peekable(text: &str) -> Self::Peekable<'_> {
                    $start(text).peekable()
                }

                #[inline(always)]
                fn cloneable(text: &str) -> impl Iterator<Item = Self::Item<'_>> + Clone {
                    $start(text)
                }

                #[inline(always)]
                fn peek(items: &mut Self::Peekable<'_>) -> Option<Role> {
                    items.peek().map(Self::role)
                }

                #[inline(always)]
                fn role((token, _): &Self::Item<'_>) -> Role {
                    token.map_or(Role::Error, |token| harness::role!($language, Token, token))
                }

                fn collect(text: &str) -> Vec<impl Sized> {
                    let keep = |(token, span): Self::Item<'_>| Some((token.ok()?, <$text>::from(&text[span.clone()]), span));
                    $start(text).filter_map(keep).collect()
                }

                fn fill(text: &str) -> usize {
                    let pairs = $start(text).filter_map(|(token, span)| Some((token.ok()?, span)));
                    std::hint::black_box(pairs.collect::<Vec<_>>()).len()
                }
            }

            mod blanks {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($language), "_blanks.rs"));
                side!($start, Ok(token) => (token as usize, 0), Err(()) => (Token::Skipped as usize, 0));
            }

            #[allow(dead_code, reason = "a variant may stand only to hold a callback")]
            mod actions {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($language), "_actions.rs"));
                side!($start, Ok(Token::$name(value) | Token::$number(value)) => (0, value), Ok(_) => (0, 0));
            }

            pub const WAYS: harness::Ways = &[
                ("iterate", ways::iterate::<Side>()),
                ("peek", ways::peek::<Side>()),
                ("blanks", ways::iterate::<blanks::Side>()),
                ("lossless", ways::iterate::<blanks::Side>()),
                ("actions", ways::iterate::<actions::Side>()),
                ("tokenize", ways::tokenize::<Side>()),
                ("clone", ways::clone::<Side>()),
                ("fold", ways::fold::<Side>()),
                ("buffer", ways::peek::<Side>()),
                ("fill", ways::fill::<Side>()),
                ("cloning", ways::cloning::<Side>()),
                ("lines", ways::lines::<Side>()),
                ("records", ways::records::<Side>()),
            ];
        }
    };
}

language!(c_ways, c, Identifier, Number, crate::spanned::<Token>, logos::SpannedIter<'s, Token>, &str);
language!(rust_ways, rust, Identifier, Integer, crate::spanned::<Token>, logos::SpannedIter<'s, Token>, &str);
language!(javascript_ways, javascript, Identifier, Number, tokens, Tokens<'s>, &str);
language!(
    oberon_ways,
    oberon,
    T_ID,
    T_INT_LITERAL,
    crate::spanned::<Token>,
    logos::SpannedIter<'s, Token>,
    std::borrow::Cow<'_, str>
);

/// The `WAYS` of a lexer that is only run in a `for` loop.
macro_rules! looped {
    ($language:ident) => {{
        use $language::Token;
        side!(spanned::<Token>, Ok(token) => (token as usize, 0));
        &[("iterate", const { ways::iterate::<Side>() })]
    }};
}

fn main() -> std::io::Result<()> {
    harness::serve(&[
        ("c", c_ways::WAYS),
        ("rust", rust_ways::WAYS),
        ("javascript", javascript_ways::WAYS),
        ("oberon", oberon_ways::WAYS),
        ("json", looped!(json)),
        ("unicode", looped!(unicode)),
        ("adversarial", looped!(adversarial)),
    ])
}
