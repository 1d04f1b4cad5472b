//! The benchmark's lexers from re2c's Rust back end, and from `flex -Cf`, which is called once for
//! each token as yacc would. Both pass over what they cannot match.
#![allow(unsafe_code, reason = "flex's scanners are C, and re2c's do not check bounds")]

/// The place of a scanner from re2c.
struct Cursor<'s> {
    /// It ends in a NUL, at which every generated loop stops.
    text: &'s str,
    start: usize,
    end: usize,
}

/// `struct token` of `peer.h`.
#[repr(C)]
#[derive(Default)]
struct FlexToken {
    start: usize,
    end: usize,
}

/// Declares a lexer, whose body makes an iterator over the kinds' numbers and the spans.
macro_rules! side {
    ($name:ident, |$text:ident| $body:block) => {
        struct $name;

        impl harness::Lex for $name {
            type Item<'s> = (usize, std::ops::Range<usize>);

            #[inline]
            fn start($text: &str) -> impl Iterator<Item = Self::Item<'_>> $body

            #[inline]
            fn token((kind, span): &Self::Item<'_>) -> Option<harness::Token> {
                Some(harness::Token { kind: *kind, value: 0, span: span.clone() })
            }

            fn name((kind, _): &Self::Item<'_>) -> String {
                NAMES[*kind].into()
            }
        }
    };
}

/// A module with a language's two lexers, and the ways that they are run.
macro_rules! language {
    ($language:ident) => {
        mod $language {
            use harness::{Ways, ways};

            include!(concat!(env!("OUT_DIR"), "/", stringify!($language), "/kinds.rs"));

            #[allow(unused, clippy::all, clippy::pedantic, clippy::restriction)]
            mod re2c {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($language), "/re2c.rs"));
            }

            unsafe extern "C" {
                #[link_name = concat!(stringify!($language), "_start")]
                fn flex_start(text: *const u8, size: usize);
                #[link_name = concat!(stringify!($language), "_next")]
                fn flex_next(token: &mut crate::FlexToken) -> std::ffi::c_int;
            }

            side!(Re2c, |text| {
                assert!(text.ends_with('\0'));
                let (mut cursor, mut state) = (crate::Cursor { text, start: 0, end: 0 }, Default::default());
                std::iter::from_fn(move || {
                    Some((re2c::next(&mut cursor, &mut state)? as usize, cursor.start..cursor.end))
                })
            });

            side!(Flex, |text| {
                // SAFETY: it copies the text, of which it gets the length.
                unsafe { flex_start(text.as_ptr(), text.len()) };
                let mut token = crate::FlexToken::default();
                std::iter::from_fn(move || {
                    // SAFETY: the scanner has a live buffer, and this program has one thread.
                    let kind = unsafe { flex_next(&mut token) };
                    Some((kind.try_into().ok()?, token.start..token.end))
                })
            });

            pub const RE2C: Ways = &[("iterate", ways::iterate::<Re2c>().on(|text| vec![format!("{text}\0")]))];
            pub const FLEX: Ways = &[("iterate", ways::iterate::<Flex>())];
        }
    };
}

language!(c);
language!(json);
language!(unicode);

fn main() -> std::io::Result<()> {
    harness::serve(&[
        ("re2c-c", c::RE2C),
        ("re2c-json", json::RE2C),
        ("re2c-unicode", unicode::RE2C),
        ("flex-c", c::FLEX),
        ("flex-json", json::FLEX),
        ("flex-unicode", unicode::FLEX),
    ])
}
