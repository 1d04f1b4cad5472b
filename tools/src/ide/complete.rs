//! The words and names that may stand where one is typing.

use std::collections::BTreeSet;
use std::ops::Range;

use lexgen::internal::LINTS;
use lexgen::internal::scan::Kind;

use super::document::Document;
use super::keywords::{Keyword, LEX_MEMBERS};
use super::lexemes::{Lexeme, LexemeKind, lexemes};
use super::slot::Slot;
use crate::symbols::SymbolKind;

/// A word to offer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// The word.
    pub label: String,
    /// What it is.
    pub kind: CompletionKind,
}

/// What a [`Completion`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    /// A word of the language.
    Keyword {
        /// How it is written.
        form: &'static str,
        /// What it means, in Markdown.
        meaning: &'static str,
    },
    /// The name of a warning.
    Lint,
    /// A name of the spec's own.
    Name(SymbolKind),
}

impl Document {
    /// The part of a word that stands before an offset, and all that may take its place.
    #[must_use]
    pub fn completions(&self, offset: usize) -> (Range<usize>, Vec<Completion>) {
        let typed = self.text().get(..offset).unwrap_or_default();
        let before = &typed[..typed.len() - last_word(typed).len()];
        let has_raw_literals = self.analysis.files.last().is_none_or(|file| file.has_raw_literals);
        // What a word would be if it stood here.
        let Some(Lexeme { range, kind }) = lexemes(&format!("{before}x"), self.items(), has_raw_literals).pop() else {
            return (offset..offset, Vec::new());
        };
        let inside = before.get(range.start..).unwrap_or_default();
        let found = match kind {
            _ if typed[before.len()..].starts_with(|first: char| first.is_ascii_digit()) => Vec::new(),
            LexemeKind::Word(Slot::NewName(kind), _) => self.inherited_names(kind),
            LexemeKind::Word(slot, _) => {
                let names = slot.names().iter().flat_map(|&kind| self.names(kind, offset));
                names.chain(slot.keywords().map(of_keyword)).collect()
            }
            LexemeKind::Other(Kind::Attribute) if inside.starts_with("#[allow(") => {
                LINTS.iter().map(|&lint| Completion { label: lint.to_owned(), kind: CompletionKind::Lint }).collect()
            }
            LexemeKind::Other(Kind::String) if inside.ends_with('{') && is_message(&before[..range.start]) => {
                self.variables(offset)
            }
            LexemeKind::Other(Kind::Rust) => self.in_rust(inside, offset),
            _ => Vec::new(),
        };
        (before.len()..typed.len(), found)
    }

    fn in_rust(&self, code: &str, offset: usize) -> Vec<Completion> {
        let Some(spec) = &self.analysis.spec else { return Vec::new() };
        let token = spec.interface.token_enum.as_ref().map_or("Token", |named| &named.name);
        let kind = spec.interface.kind_enum.as_ref().map_or("Kind", |named| &named.name);
        match (code.strip_suffix("::").map(last_word), code.strip_suffix('.').map(last_word)) {
            (Some("Mode"), _) => self.names(SymbolKind::Mode, offset),
            (Some(owner), _) if owner == token || owner == kind => self.names(SymbolKind::Token, offset),
            (_, Some("lex")) => LEX_MEMBERS.iter().map(of_keyword).collect(),
            (None, None) => self.variables(offset),
            _ => Vec::new(),
        }
    }

    /// What a message or an action can name.
    fn variables(&self, offset: usize) -> Vec<Completion> {
        let mut all = self.names(SymbolKind::Capture, offset);
        all.push(of_name("text", SymbolKind::Capture));
        all
    }

    fn names(&self, kind: SymbolKind, offset: usize) -> Vec<Completion> {
        if kind == SymbolKind::Capture {
            return self.captures(offset).into_iter().map(|name| of_name(name, kind)).collect();
        }
        let symbols = self.symbols.all.iter().filter(|symbol| symbol.kind == kind);
        symbols.map(|symbol| of_name(&symbol.name, kind)).collect()
    }

    /// The names that a dialect could replace or add to.
    fn inherited_names(&self, kind: SymbolKind) -> Vec<Completion> {
        let symbols = self.symbols.all.iter().filter(|symbol| symbol.kind == kind);
        let inherited = symbols.filter(|symbol| symbol.definitions.iter().any(|at| at.is_inherited()));
        inherited.map(|symbol| of_name(&symbol.name, kind)).collect()
    }

    /// The captures of the rule that is being written: its own, and those of the `let` items that it uses.
    fn captures(&self, offset: usize) -> BTreeSet<&str> {
        let start = self.items().iter().map(|item| item.at.start).rfind(|&start| start <= offset).unwrap_or(0);
        let (mut captures, mut used) = (BTreeSet::new(), BTreeSet::new());
        for Lexeme { range, kind } in self.lexemes.iter().filter(|lexeme| (start..offset).contains(&lexeme.range.start))
        {
            match kind {
                LexemeKind::Capture => captures.insert(&self.text()[range.clone()]),
                LexemeKind::Word(Slot::Pattern { .. }, _) => used.insert(&self.text()[range.clone()]),
                _ => continue,
            };
        }
        let Some(spec) = &self.analysis.spec else { return captures };
        let used = self.symbols.all.iter().filter(|symbol| used.contains(symbol.name.as_str()));
        for pattern in used.filter_map(|symbol| symbol.pattern.as_ref()) {
            captures.extend(pattern.captures().iter().map(|(id, _)| spec.captures[id.index()].as_str()));
        }
        captures
    }
}

/// Whether a literal after this text is a diagnostic's message.
fn is_message(before: &str) -> bool {
    matches!(last_word(before.trim_end()), "error" | "warning")
}

fn last_word(text: &str) -> &str {
    text.rsplit(|character: char| !character.is_ascii_alphanumeric() && character != '_').next().unwrap_or_default()
}

fn of_name(name: &str, kind: SymbolKind) -> Completion {
    Completion { label: name.to_owned(), kind: CompletionKind::Name(kind) }
}

fn of_keyword(&Keyword { word, form, meaning }: &Keyword) -> Completion {
    Completion { label: word.to_owned(), kind: CompletionKind::Keyword { form, meaning } }
}
