//! The benchmark's lexers from `flex -Cf`, called once for each token as yacc would.
#![allow(unsafe_code, reason = "the scanners are C")]

use std::ffi::c_int;
use std::process::ExitCode;

use harness::{Actions, Consumer, Input, Lexer, Oberon, Oz, kinds};

/// `struct token` of `peer.h`.
#[repr(C)]
#[derive(Default)]
struct Token {
    start: usize,
    end: usize,
    errors: usize,
    /// Set by a rule that matches a mistake, and cleared when that is repaired.
    faulty: bool,
}

macro_rules! session {
    ($language:ident, $finish:ident) => {{
        unsafe extern "C" {
            #[link_name = concat!(stringify!($language), "_start")]
            fn start(buffer: *mut u8, size: usize);
            #[link_name = concat!(stringify!($language), "_next")]
            fn next(token: &mut Token) -> c_int;
        }
        struct Peer;
        impl Lexer for Peer {
            const ROLES: &'static kinds::Roles = kinds::$language::ROLES;

            #[inline]
            fn lex(input: &mut Input, consumer: &mut impl Consumer) {
                let (mut token, mut actions) = (Token::default(), Default::default());
                // SAFETY: the buffer ends in the two NULs that flex asks for, and nothing else
                // touches it until the scan is over.
                unsafe { start(input.padded.as_mut_ptr(), input.padded.len()) };
                // SAFETY: the scanner has a live buffer, and this program has one thread.
                while let Ok(kind) = u8::try_from(unsafe { next(&mut token) }) {
                    let kind = $finish(&mut actions, kind, &mut token, &input.text);
                    actions.deliver(kind, token.start..token.end, &input.text, consumer);
                }
                consumer.errors(token.errors + actions.errors());
            }
        }
        (stringify!($language), harness::run::<Peer>)
    }};
}

fn plain((): &mut (), kind: u8, _: &mut Token, _: &str) -> u8 {
    kind
}

#[inline]
fn oberon<'s>(actions: &mut Oberon<'s>, kind: u8, token: &mut Token, source: &'s str) -> u8 {
    use kinds::oberon::{ALL, Kind};
    if kind < Kind::T_ID as u8 {
        return kind;
    }
    let text = &source[token.start..token.end];
    match (ALL[usize::from(kind)], std::mem::take(&mut token.faulty)) {
        (Kind::T_ID, _) => actions.name(text),
        (Kind::T_INT_LITERAL, true) => actions.unmarked_hexadecimal(text),
        (Kind::T_INT_LITERAL, _) if text.ends_with('H') => actions.hexadecimal(text),
        (Kind::T_INT_LITERAL, _) => actions.decimal(text),
        (Kind::T_CHAR_LITERAL, _) => actions.character(text),
        (Kind::T_REAL_LITERAL, _) => actions.real(text),
        (_, true) => actions.open_string(text),
        (_, false) => actions.string(text),
    }
    kind
}

#[inline]
fn oz<'s>(actions: &mut Oz<'s>, kind: u8, token: &mut Token, source: &'s str) -> u8 {
    use kinds::oz::{ALL, Kind};
    let text = || &source[token.start..token.end];
    let label = match ALL[usize::from(kind)] {
        Kind::True => Kind::TrueLabel,
        Kind::False => Kind::FalseLabel,
        Kind::Unit => Kind::UnitLabel,
        word @ (Kind::Variable | Kind::Atom) => {
            match text().as_bytes()[0] {
                b'"' => {
                    actions.word("nil");
                    return kind;
                }
                b'`' | b'\'' => actions.quoted_word(text()),
                _ => actions.word(text()),
            }
            if word == Kind::Atom { Kind::AtomLabel } else { Kind::VariableLabel }
        }
        other => {
            match other {
                Kind::Int if text().starts_with('&') => actions.character(text()),
                Kind::Int => actions.int(text()),
                Kind::Float => actions.float(text()),
                _ => {}
            }
            return kind;
        }
    };
    if source.as_bytes().get(token.end) == Some(&b'(') { label as u8 } else { kind }
}

fn main() -> ExitCode {
    harness::serve(&[
        session!(c, plain),
        session!(json, plain),
        session!(oberon, oberon),
        session!(oz, oz),
        session!(sql, plain),
        session!(unicode, plain),
    ])
}
