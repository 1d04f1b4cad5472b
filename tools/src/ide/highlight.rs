//! How to colour a spec.

use std::collections::BTreeMap;
use std::ops::Range;

use lexgen::internal::scan::Kind;

use super::document::{Document, places};
use super::lexemes::{Lexeme, LexemeKind};
use super::slot::Slot;
use crate::symbols::SymbolKind;

/// What a part of a spec is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// A word of the language.
    Keyword,
    /// A comment.
    Comment,
    /// A literal.
    String,
    /// A class or a regex.
    Regex,
    /// A number, or a count with its braces.
    Number,
    /// A sign such as `=` or `|`.
    Operator,
    /// `#[…]`.
    Attribute,
    /// A Rust type or path, or the lexer's name.
    Type,
    /// A name of the spec's own.
    Name(SymbolKind),
}

/// A part of the text, which may have several lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Highlight {
    /// Its bytes.
    pub range: Range<usize>,
    /// What it is.
    pub style: Style,
}

impl Document {
    /// The parts that have a style, in order. None overlap. In Rust code, only the spec's names have one.
    #[must_use]
    pub fn highlights(&self) -> Vec<Highlight> {
        let mut names = BTreeMap::new();
        for symbol in &self.symbols.all {
            let own = places(symbol).filter(|at| at.file == self.own);
            names.extend(
                own.map(|at| (at.start, Highlight { range: at.start..at.end, style: Style::Name(symbol.kind) })),
            );
        }
        let mut all = Vec::new();
        for lexeme in &self.lexemes {
            let style = self.style(lexeme);
            let mut push = |range: Range<usize>, style: Option<Style>| {
                all.extend(style.filter(|_| !range.is_empty()).map(|style| Highlight { range, style }));
            };
            let mut start = lexeme.range.start;
            for (_, name) in names.range(lexeme.range.clone()).filter(|(_, name)| name.range.end <= lexeme.range.end) {
                push(start..name.range.start, style);
                push(name.range.clone(), Some(name.style));
                start = name.range.end;
            }
            push(start..lexeme.range.end, style);
        }
        all
    }

    fn style(&self, lexeme: &Lexeme) -> Option<Style> {
        Some(match lexeme.kind {
            LexemeKind::Word(_, Some(_)) => Style::Keyword,
            LexemeKind::Word(Slot::Type(_), _) => Style::Type,
            LexemeKind::Word(Slot::NewName(kind), _) => Style::Name(kind),
            LexemeKind::Capture => Style::Name(SymbolKind::Capture),
            LexemeKind::Other(Kind::Number) => Style::Number,
            LexemeKind::Other(Kind::String) => Style::String,
            LexemeKind::Other(Kind::Regex) => Style::Regex,
            LexemeKind::Other(Kind::Comment) => Style::Comment,
            LexemeKind::Other(Kind::Attribute) => Style::Attribute,
            LexemeKind::Other(Kind::Sign)
                if self.text()[lexeme.range.clone()].starts_with(['=', '|', '-', '&', '*', '+', '?']) =>
            {
                Style::Operator
            }
            LexemeKind::Word(..) | LexemeKind::Other(_) => return None,
        })
    }
}
