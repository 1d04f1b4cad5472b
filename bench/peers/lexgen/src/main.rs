//! The benchmark's lexers in lexgen, through the public API alone.

#![allow(clippy::inline_always, reason = "the other sides read their items with no call, in debug builds too")]
#![allow(dead_code, unused_imports, unused_macros, reason = "a build with fewer features uses less")]

use std::marker::PhantomData;

use harness::{Buffer, Cursor, Lex, Parse, Role, Token};
use lexgen_runtime::{Diagnostic, Grammar, Item, Lexer, Piece, Spanned, TokenBuffer, TokenKind};

/// What the ways read of a generated token.
trait Read: Grammar<Input = str> {
    /// The number of the kind, and the value that an action computed.
    fn read(token: &Self::Token<'_>) -> (usize, u32);
}

/// A grammar that the parser knows.
trait Roles: Read {
    fn role(kind: Self::Kind) -> Role;
    fn number(kind: Self::Kind) -> usize;
}

struct Plain<G>(PhantomData<G>);

impl<G: Read> Lex for Plain<G> {
    type Item<'s> = Item<'s, G>;

    #[inline(always)]
    fn start(text: &str) -> impl Iterator<Item = Self::Item<'_>> {
        Lexer::<G>::new(text)
    }

    #[inline(always)]
    fn token(item: &Self::Item<'_>) -> Option<Token> {
        let Ok(Spanned { token, span }) = item else { return None };
        let (kind, value) = G::read(token);
        Some(Token { kind, value, span: span.start..span.end })
    }

    fn name(item: &Self::Item<'_>) -> String {
        item.as_ref().map_or("", |found| G::kind(&found.token).name()).into()
    }
}

impl<G: Roles> Parse for Plain<G> {
    type Peekable<'s> = Lexer<'s, G>;

    #[inline(always)]
    fn peekable(text: &str) -> Lexer<'_, G> {
        Lexer::new(text)
    }

    #[inline(always)]
    fn cloneable(text: &str) -> impl Iterator<Item = Self::Item<'_>> + Clone {
        Lexer::<G>::new(text)
    }

    #[inline(always)]
    fn peek(items: &mut Lexer<'_, G>) -> Option<Role> {
        items.peek().map(Self::role)
    }

    #[inline(always)]
    fn role(item: &Self::Item<'_>) -> Role {
        item.as_ref().map_or(Role::Error, |found| G::role(G::kind(&found.token)))
    }

    fn collect(text: &str) -> Vec<impl Sized> {
        Lexer::<G>::tokenize(text).tokens
    }

    fn fill(text: &str) -> usize {
        std::hint::black_box(Lexer::<G>::new(text).into_buffer()).len()
    }
}

impl<G: Roles> Buffer for Plain<G> {
    #[inline(always)]
    fn buffer(text: &str) -> impl Cursor {
        Indexed { buffer: Lexer::<G>::new(text).into_buffer(), index: 0 }
    }
}

struct Indexed<'s, G: Grammar> {
    buffer: TokenBuffer<'s, G>,
    index: usize,
}

impl<G: Roles> Cursor for Indexed<'_, G> {
    #[inline(always)]
    fn peek(&mut self) -> Option<Role> {
        self.buffer.kinds().get(self.index).map(|&kind| G::role(kind))
    }

    #[inline(always)]
    fn take(&mut self) -> Option<Token> {
        let kind = G::number(*self.buffer.kinds().get(self.index)?);
        let span = self.buffer.span(self.index).range();
        self.index += 1;
        Some(Token { kind, value: 0, span })
    }
}

struct Lossless<G>(PhantomData<G>);

impl<G: Read> Lex for Lossless<G> {
    type Item<'s> = Result<Spanned<Piece<G::Token<'s>>>, Diagnostic>;

    #[inline(always)]
    fn start(text: &str) -> impl Iterator<Item = Self::Item<'_>> {
        Lexer::<G>::new(text).lossless()
    }

    #[inline(always)]
    fn token(item: &Self::Item<'_>) -> Option<Token> {
        let Ok(Spanned { token, span }) = item else { return None };
        let kind = if let Piece::Token(token) = token { G::read(token).0 } else { 255 };
        Some(Token { kind, value: 0, span: span.start..span.end })
    }

    fn name(item: &Self::Item<'_>) -> String {
        let Ok(Spanned { token: Piece::Token(token), .. }) = item else { return "Skipped".into() };
        match G::kind(token).name() {
            "Whitespace" | "LineComment" | "BlockComment" | "Shebang" | "Hashbang" => "Skipped".into(),
            name => name.into(),
        }
    }
}

/// Takes in a spec that the build script compiled. The arms read tokens that have a value.
macro_rules! spec {
    ($file:expr, $grammar:ident $(, $token:pat => $read:expr)*) => {
        use harness::ways::symbol;

        include!(concat!(env!("OUT_DIR"), "/", $file, ".rs"));

        impl crate::Read for $grammar {
            #[inline(always)]
            #[allow(unreachable_patterns, clippy::match_single_binding)]
            fn read(token: &Token<'_>) -> (usize, u32) {
                match token {
                    $($token => $read,)*
                    token => (token.kind() as usize, 0),
                }
            }
        }
    };
}

/// Makes a grammar known to the parser.
macro_rules! roles {
    ($language:ident, $grammar:ident) => {
        impl crate::Roles for $grammar {
            #[inline(always)]
            fn role(kind: Kind) -> crate::Role {
                harness::role!($language, Kind, kind)
            }

            #[inline(always)]
            fn number(kind: Kind) -> usize {
                kind as usize
            }
        }
    };
}

/// A language's lexers, and the `WAYS` that they are run. `blanks` says when that way is built.
macro_rules! language {
    ($language:ident, $grammar:ident, $name:ident, $number:ident, $blanks:meta) => {
        mod $language {
            use harness::ways;

            use crate::{Lossless, Plain};

            pub mod plain {
                spec!(stringify!($language), $grammar);
                roles!($language, $grammar);
            }

            #[cfg($blanks)]
            mod blanks {
                spec!(concat!(stringify!($language), "_blanks"), $grammar);
            }

            #[cfg(feature = "actions")]
            mod actions {
                spec!(
                    concat!(stringify!($language), "_actions"),
                    $grammar,
                    Token::$name(value) | Token::$number(value) => (0, *value),
                    _ => (0, 0)
                );
            }

            pub const WAYS: harness::Ways = &[
                #[cfg(feature = "iterate")]
                ("iterate", ways::iterate::<Plain<plain::$grammar>>()),
                #[cfg(feature = "peek")]
                ("peek", ways::peek::<Plain<plain::$grammar>>()),
                #[cfg($blanks)]
                ("blanks", ways::iterate::<Plain<blanks::$grammar>>()),
                #[cfg(feature = "lossless")]
                ("lossless", ways::iterate::<Lossless<plain::$grammar>>()),
                #[cfg(feature = "actions")]
                ("actions", ways::iterate::<Plain<actions::$grammar>>()),
                #[cfg(feature = "tokenize")]
                ("tokenize", ways::tokenize::<Plain<plain::$grammar>>()),
                #[cfg(feature = "clone")]
                ("clone", ways::clone::<Plain<plain::$grammar>>()),
                #[cfg(feature = "fold")]
                ("fold", ways::fold::<Plain<plain::$grammar>>()),
                #[cfg(feature = "buffer")]
                ("buffer", ways::buffer::<Plain<plain::$grammar>>()),
                #[cfg(feature = "fill")]
                ("fill", ways::fill::<Plain<plain::$grammar>>()),
                #[cfg(feature = "cloning")]
                ("cloning", ways::cloning::<Plain<plain::$grammar>>()),
                #[cfg(feature = "lines")]
                ("lines", ways::lines::<Plain<plain::$grammar>>()),
                #[cfg(feature = "records")]
                ("records", ways::records::<Plain<plain::$grammar>>()),
            ];
        }
    };
}

#[cfg(feature = "c")]
language!(c, CGrammar, Identifier, Number, feature = "blanks");
#[cfg(feature = "rust")]
language!(rust, RustGrammar, Identifier, Integer, feature = "blanks");
#[cfg(feature = "javascript")]
language!(javascript, JavaScriptGrammar, Identifier, Number, any());
#[cfg(feature = "oberon")]
language!(oberon, OberonGrammar, T_ID, T_INT_LITERAL, feature = "blanks");

/// The `WAYS` of a spec that is only run in a `for` loop.
macro_rules! looped {
    ($file:literal, $grammar:ident) => {{
        mod lexer {
            spec!($file, $grammar);
        }
        &[("iterate", const { harness::ways::iterate::<Plain<lexer::$grammar>>() })]
    }};
}

/// The `WAYS` of a spec that is run in loops and in a parser.
#[cfg(feature = "values")]
macro_rules! parsed {
    ($file:literal, $grammar:ident) => {{
        use harness::ways;
        use lexer::$grammar;

        mod lexer {
            spec!($file, $grammar);
            roles!(sql, $grammar);
        }
        &[
            ("iterate", const { ways::iterate::<Plain<$grammar>>() }),
            ("fold", const { ways::fold::<Plain<$grammar>>() }),
            ("peek", const { ways::peek::<Plain<$grammar>>() }),
            ("buffer", const { ways::buffer::<Plain<$grammar>>() }),
        ]
    }};
}

fn main() -> std::io::Result<()> {
    harness::serve(&[
        #[cfg(feature = "c")]
        ("c", c::WAYS),
        #[cfg(feature = "rust")]
        ("rust", rust::WAYS),
        #[cfg(feature = "javascript")]
        ("javascript", javascript::WAYS),
        #[cfg(feature = "oberon")]
        ("oberon", oberon::WAYS),
        #[cfg(feature = "json")]
        ("json", looped!("json", JsonGrammar)),
        #[cfg(feature = "unicode")]
        ("unicode", looped!("unicode", UnicodeGrammar)),
        #[cfg(feature = "values")]
        ("raw", parsed!("raw", RawGrammar)),
        #[cfg(feature = "values")]
        ("values", parsed!("values", ValuesGrammar)),
        #[cfg(feature = "hostile")]
        ("adversarial", looped!("adversarial", AdversarialGrammar)),
        #[cfg(feature = "hostile")]
        ("code", looped!("code", CodeGrammar)),
        #[cfg(feature = "hostile")]
        ("pieces", looped!("pieces", PiecesGrammar)),
        #[cfg(feature = "hostile")]
        ("periodic", looped!("periodic", PeriodicGrammar)),
    ])
}
