//! A spec's items as a tree.

use std::ops::Range;

use lexgen::internal::ast::{Item, ItemKind};
use lexgen::internal::scan::Kind;

use super::document::Document;
use super::lexemes::LexemeKind;

/// The most characters that are shown of an item with no name.
const LONGEST: usize = 60;

/// An item in the outline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heading {
    /// Its name, or else how it starts. Never empty.
    pub title: String,
    /// What it is.
    pub kind: ItemKind,
    /// All of it.
    pub range: Range<usize>,
    /// The part of `range` that the title is from.
    pub title_range: Range<usize>,
    /// The items of a block.
    pub children: Vec<Heading>,
}

impl Document {
    /// The items in written order, those with errors too.
    #[must_use]
    pub fn outline(&self) -> Vec<Heading> {
        // Blocks that wrongly nest are shown side by side, so the tree is no deeper than a good spec's.
        const DEEPEST: usize = 3;
        let items = self.items();
        let mut top: Vec<Heading> = Vec::new();
        for item in items.iter().filter(|item| item.kind != ItemKind::Unknown) {
            let Some(heading) = self.heading(item) else { continue };
            let depth = std::iter::successors(item.parent, |&parent| items[parent].parent).take(DEEPEST).count();
            let mut siblings = &mut top;
            for _ in 0..depth {
                if siblings.last().is_some_and(|last| last.range.end >= heading.range.end) {
                    let last = siblings.len() - 1;
                    siblings = &mut siblings[last].children;
                }
            }
            siblings.push(heading);
        }
        top
    }

    fn heading(&self, item: &Item) -> Option<Heading> {
        let title_range = match &item.name {
            Some(name) if !matches!(item.kind, ItemKind::Mode | ItemKind::After) => name.at.start..name.at.end,
            _ => self.head(item)?,
        };
        let mut words = self.text()[title_range.clone()].split_whitespace();
        let mut title = words.next()?.to_owned();
        title.extend(words.flat_map(|word| [" ", word]));
        if let Some((cut, _)) = title.char_indices().nth(LONGEST) {
            title.replace_range(cut.., "…");
        }
        Some(Heading { title, kind: item.kind, range: item.at.start..item.at.end, title_range, children: Vec::new() })
    }

    /// An item after its comments and attributes, and before any `{`, `=>` or `;`.
    fn head(&self, item: &Item) -> Option<Range<usize>> {
        let inside = &self.lexemes[self.lexemes.partition_point(|lexeme| lexeme.range.start < item.at.start)..];
        let inside = inside.iter().take_while(|lexeme| lexeme.range.end <= item.at.end);
        let mut head = inside
            .filter(|lexeme| !matches!(lexeme.kind, LexemeKind::Other(Kind::Comment | Kind::Attribute)))
            .take_while(|lexeme| !matches!(lexeme.kind, LexemeKind::Other(Kind::Rust)))
            .take_while(|lexeme| !matches!(&self.text()[lexeme.range.clone()], "{" | "=>" | ";"));
        let first = head.next()?;
        Some(first.range.start..head.last().unwrap_or(first).range.end)
    }
}
