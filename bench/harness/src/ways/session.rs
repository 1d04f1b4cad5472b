//! Timing a way, and showing that the sides did the same work.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::io;

use super::{Lex, Token};
use crate::Input;
use crate::serve::{answer, timed};

/// The result of a pass, which depends on every token.
#[derive(Default)]
pub(super) struct Sums {
    /// Of spans and values, and so the same on every side.
    pub(super) shared: usize,
    /// Of the kinds, which each side numbers in its own way.
    pub(super) kinds: usize,
}

impl Sums {
    #[allow(clippy::inline_always, reason = "a debug build is to time the lexer, and not this")]
    #[inline(always)]
    pub(super) fn add(&mut self, token: &Token) {
        self.shared = self.shared.rotate_left(5) ^ (token.span.start * 2 + token.span.end + token.value as usize);
        self.kinds += token.kind;
    }
}

/// Calls back with the description of each token of a text, and returns whether there was an error.
pub(super) type Describe = fn(&str, &mut dyn FnMut(String)) -> bool;

pub(super) fn serve(inputs: &[Input], pass: fn(&str) -> Sums, describe: Describe) -> io::Result<()> {
    let texts = || inputs.iter().map(|input| black_box(input.text.as_str()));
    let result = || texts().fold(0_u64, |sum, text| sum.rotate_left(1) ^ black_box(pass(text)).shared as u64);
    let each_token = |each: &mut dyn FnMut(String)| texts().for_each(|text| _ = describe(text, each));
    answer(|request| {
        Some(match request {
            "time" => timed(result),
            "check" => {
                let mut hasher = DefaultHasher::new();
                each_token(&mut |token| token.hash(&mut hasher));
                format!("result {}, tokens {}", result(), hasher.finish())
            }
            "dump" => {
                let mut tokens = Vec::new();
                each_token(&mut |token| tokens.push(token));
                tokens.join(";")
            }
            "faults" => texts().map(|text| if describe(text, &mut drop) { '1' } else { '0' }).collect(),
            _ => return None,
        })
    })
}

pub(super) fn describe<L: Lex>(text: &str, each: &mut dyn FnMut(String)) -> bool {
    tokens::<L>(text, &mut |name, Token { span, value, .. }| each(format!("{name} at {span:?}, value {value}")))
}

/// Gives only spans, and one for each character of punctuation.
pub(super) fn describe_split<L: Lex>(text: &str, each: &mut dyn FnMut(String)) -> bool {
    tokens::<L>(text, &mut |_, Token { span, .. }| {
        if text[span.clone()].bytes().all(|byte| byte.is_ascii_punctuation() && !b"\"'_".contains(&byte)) {
            span.for_each(|start| each(format!("{:?}", start..start + 1)));
        } else {
            each(format!("{span:?}"));
        }
    })
}

#[inline(never)]
fn tokens<L: Lex>(text: &str, each: &mut dyn FnMut(String, Token)) -> bool {
    let mut has_error = false;
    for item in L::start(text) {
        match L::token(&item) {
            Some(token) => each(L::name(&item), token),
            None => has_error = true,
        }
    }
    has_error
}
