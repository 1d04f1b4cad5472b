//! The scanner's lexemes, with what each word is in its place. The syntax tree has no comments and
//! no keywords, and nothing of an item with an error; this has them all.

use std::ops::Range;

use lexgen::internal::ast::{Item, ItemKind};
use lexgen::internal::scan::{Kind, Scanner};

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
    /// Anything but a word.
    Other(Kind),
}

/// The lexemes of `text`. `items` is the parser's outline of it: nothing that is left open reaches
/// past the start of the next item.
pub fn lexemes(text: &str, items: &[Item], has_raw_literals: bool) -> Vec<Lexeme> {
    let is_list = |parent: usize| matches!(items[parent].kind, ItemKind::Group | ItemKind::Enum);
    let starts = items.iter().map(|item| (item.at.start, item.parent.is_some_and(is_list)));
    let starts = starts.filter(|&(start, _)| start < text.len() && text.is_char_boundary(start));
    let (mut lexemes, mut start, mut is_entry) = (Vec::new(), 0, false);
    for (end, next_is_entry) in starts.chain([(text.len(), false)]) {
        let (item, mut context) = (&text[start..end.max(start)], Context::at_item(is_entry));
        let mut scanner = Scanner::new(item, is_entry).with_raw_literals(has_raw_literals);
        while let Some(found) = scanner.next() {
            // In a `tokens` block, only the literal after it tells such a word from a token's name.
            if matches!(found.text, "words" | "include")
                && scanner.clone().next().is_some_and(|it| it.kind == Kind::String)
            {
                context.expect_item();
            }
            let is_capture =
                || matches!(context.slot(), Slot::Pattern { .. }) && item[found.end()..].trim_start().starts_with(':');
            let kind = match found.kind {
                Kind::Word if is_capture() => LexemeKind::Capture,
                Kind::Word => LexemeKind::Word(context.slot(), context.keyword(found.text)),
                kind => LexemeKind::Other(kind),
            };
            if !matches!(found.kind, Kind::Comment | Kind::Attribute) {
                context.read(found.text);
            }
            lexemes.push(Lexeme { range: start + found.start..start + found.end(), kind });
        }
        (start, is_entry) = (start + item.len(), next_is_entry);
    }
    lexemes
}
