//! Checking a spec's `test` items.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use crate::{Grammar, Input, Lexer, TokenKind};

/// One thing that a `test` item expects.
#[derive(Clone, Copy, Debug)]
pub enum Expected<'a> {
    /// A kind's name, and perhaps the token's text.
    Token(&'a str, Option<&'a str>),
    /// `error` or `warning`, and perhaps the message.
    Diagnostic(&'a str, Option<&'a str>),
}

impl Expected<'_> {
    fn admits(self, found: Expected<'_>) -> bool {
        match (self, found) {
            (Self::Token(name, text), Expected::Token(found_name, found_text))
            | (Self::Diagnostic(name, text), Expected::Diagnostic(found_name, found_text)) => {
                name == found_name && (text.is_none() || text == found_text)
            }
            _ => false,
        }
    }

    /// As a spec would write it.
    fn written(self) -> String {
        match self {
            Self::Token(name, None) | Self::Diagnostic(name, None) => name.to_string(),
            Self::Token(name, Some(text)) => format!("{name}({text:?})"),
            Self::Diagnostic(name, Some(message)) => format!("{name} {message:?}"),
        }
    }
}

/// Lexes `input`. If that is not as expected, the error is a [`difference`].
pub fn check_example<G: Grammar>(input: &G::Input, expected: &[Expected<'_>]) -> Result<(), String> {
    let describe = |item: crate::Item<'_, G>| match item {
        Ok(found) => {
            let mut text = String::new();
            if G::write_text(&found.token, input.slice(found.span.start, found.span.end), &mut text).is_err() {
                text.push_str("<its Display failed>");
            }
            (true, G::kind(&found.token).name().to_string(), text)
        }
        Err(diagnostic) => (false, diagnostic.severity().to_string(), diagnostic.message().to_string()),
    };
    let items: Vec<_> = Lexer::<G>::new(input).with_warnings_in_band().map(describe).collect();
    let found: Vec<_> = items
        .iter()
        .map(
            |(is_token, name, text)| {
                if *is_token { Expected::Token(name, Some(text)) } else { Expected::Diagnostic(name, Some(text)) }
            },
        )
        .collect();
    difference(expected, &found).map_or(Ok(()), Err)
}

/// The items one a line, with `-` before those that are missing and `+` before those found in
/// their place. `None` if `found` is as expected.
#[must_use]
pub fn difference(expected: &[Expected<'_>], found: &[Expected<'_>]) -> Option<String> {
    let agree = |pair: &(&Expected<'_>, &Expected<'_>)| pair.0.admits(*pair.1);
    let before = expected.iter().zip(found).take_while(agree).count();
    let after = expected[before..].iter().rev().zip(found[before..].iter().rev()).take_while(agree).count();
    let (missing, extra) = (&expected[before..expected.len() - after], &found[before..found.len() - after]);
    if missing.is_empty() && extra.is_empty() {
        return None;
    }
    let parts = [(' ', &expected[..before]), ('-', missing), ('+', extra), (' ', &expected[expected.len() - after..])];
    let lines =
        parts.iter().flat_map(|(sign, items)| items.iter().map(move |item| format!("{sign} {}\n", item.written())));
    Some(core::iter::once("(- expected, + found)\n".to_string()).chain(lines).collect())
}

#[cfg(test)]
mod tests {
    use super::Expected::{Diagnostic, Token};
    use super::*;

    #[test]
    fn a_difference_marks_only_what_differs() {
        let found = [Token("A", Some("a")), Diagnostic("error", Some("no")), Token("B", Some("b"))];
        assert_eq!(difference(&[Token("A", None), Diagnostic("error", None), Token("B", Some("b"))], &found), None);
        let shown = difference(&[Token("A", None), Token("C", Some("c")), Token("B", None)], &found);
        assert_eq!(shown.unwrap(), "(- expected, + found)\n  A\n- C(\"c\")\n+ error \"no\"\n  B\n");
    }
}
