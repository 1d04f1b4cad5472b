//! Splits a spec's text into words, literals and signs. The syntax tree has no comments and no
//! keywords, and nothing of an item with an error; this has them all, and never fails.

use std::ops::Range;

use lexgen::internal::ast::{Item, ItemKind};
use lexgen::internal::{bracketed_len, word_at};

use super::keywords::Keyword;
use super::slot::{Context, Slot};

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub range: Range<usize>,
    pub kind: LexemeKind,
}

#[derive(Clone, Copy, Debug)]
pub enum LexemeKind {
    /// With what may stand in its place, and its meaning if it is a keyword there.
    Word(Slot, Option<&'static Keyword>),
    /// The name in `name:P`.
    Capture,
    Number,
    String,
    /// A class or a regex.
    Regex,
    Comment,
    Attribute,
    /// Rust code, with the brackets around it.
    Rust,
    Sign,
}

/// The lexemes of `text`. `items` is the parser's outline of it: nothing that is left open reaches
/// past the start of the next item.
pub fn scan(text: &str, items: &[Item]) -> Vec<Lexeme> {
    let is_list = |parent: usize| matches!(items[parent].kind, ItemKind::Group | ItemKind::Enum);
    let starts = items.iter().map(|item| (item.at.start, item.parent.is_some_and(is_list)));
    let starts = starts.filter(|&(start, _)| start < text.len() && text.is_char_boundary(start));
    let (mut lexemes, mut offset, mut context) = (Vec::new(), 0, Context::default());
    for (end, is_entry) in starts.chain([(text.len(), false)]) {
        while offset < end {
            let rest = text[offset..end].trim_start();
            offset = end - rest.len();
            let Some((kind, len)) = next(rest, &context) else { break };
            if !matches!(kind, LexemeKind::Comment | LexemeKind::Attribute) {
                context.read(&rest[..len]);
            }
            lexemes.push(Lexeme { range: offset..offset + len, kind });
            offset += len;
        }
        context = Context::at_item(is_entry);
    }
    lexemes
}

/// The kind and the length of the first lexeme.
fn next(text: &str, context: &Context<'_>) -> Option<(LexemeKind, usize)> {
    let (first, word) = (text.chars().next()?, word_at(text));
    Some(match first {
        '/' if text.starts_with("//") => (LexemeKind::Comment, text.find(['\n', '\r']).unwrap_or(text.len())),
        '#' if text.starts_with("#[") => (LexemeKind::Attribute, 1 + bracketed_len(&text[1..])),
        '"' => (LexemeKind::String, string_len(text)),
        'i' if text.starts_with("i\"") => (LexemeKind::String, 1 + string_len(&text[1..])),
        '[' if matches!(context.slot(), Slot::Type(_)) => (LexemeKind::Rust, bracketed_len(text)),
        '[' | '/' => (LexemeKind::Regex, regex_len(text)),
        '{' | '(' if context.takes_rust(first) => (LexemeKind::Rust, bracketed_len(text)),
        '{' if text[1..].starts_with(|next: char| next.is_ascii_digit()) => (LexemeKind::Number, count_len(text)),
        '0'..='9' => (LexemeKind::Number, word.len()),
        _ if word.is_empty() => {
            (LexemeKind::Sign, if text.starts_with("=>") || text.starts_with("|=") { 2 } else { first.len_utf8() })
        }
        _ if matches!(context.slot(), Slot::Pattern { .. }) && text[word.len()..].trim_start().starts_with(':') => {
            (LexemeKind::Capture, word.len())
        }
        _ => (LexemeKind::Word(context.slot(), context.keyword(word)), word.len()),
    })
}

/// A literal that is not closed ends with its line.
fn string_len(text: &str) -> usize {
    let mut is_escaped = false;
    for (at, character) in text.char_indices().skip(1) {
        match character {
            '\n' | '\r' if !is_escaped => return at,
            '\r' if text[at..].starts_with("\r\n") => {}
            '"' if !is_escaped => return at + 1,
            _ => is_escaped = character == '\\' && !is_escaped,
        }
    }
    text.len()
}

/// The length of a class or a regex. One that is not closed ends with its line.
fn regex_len(text: &str) -> usize {
    let (mut depth, mut is_escaped) = (0, false);
    // A `]` right after `[` or `[^` is itself.
    let mut first_member = 0;
    for (at, character) in text.char_indices() {
        match character {
            '\n' | '\r' => return at,
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '[' => (depth, first_member) = (depth + 1, at + if text[at..].starts_with("[^") { 2 } else { 1 }),
            ']' if depth == 1 && at != first_member && text.starts_with('[') => return at + 1,
            ']' if depth > 0 && at != first_member => depth -= 1,
            '/' if depth == 0 && at > 0 => return at + 1,
            _ => {}
        }
    }
    text.len()
}

/// The length of `{m,n}`.
fn count_len(text: &str) -> usize {
    let rest = text[1..].trim_start_matches(|next: char| next.is_ascii_hexdigit() || ",_x ".contains(next));
    text.len() - rest.strip_prefix('}').unwrap_or(rest).len()
}
