//! What may stand at a place in an item, as told from the words before it.
//!
//! After `token A = "a" push`, the slot is `Name(Mode)`. That is enough to colour the next word, to
//! look it up and to complete it, whether or not the item parses.

use lexgen::internal::CLAUSE_WORDS;

use super::keywords::{self, Keyword};
use crate::symbols::SymbolKind;

#[derive(Clone, Copy, Debug)]
pub enum Slot {
    /// One of these words, and nothing else.
    Words(&'static [Keyword]),
    /// The name that an item defines.
    NewName(SymbolKind),
    /// The name of a mode or a token.
    Name(SymbolKind),
    /// The head of an `after` block.
    TokenOrGroup,
    /// After the `=>` of a test.
    Expected,
    /// A part of a pattern; or a clause, if the pattern could end here.
    Pattern { may_end: bool },
    /// A capture in a `text` or `limit` clause, or the next clause.
    Capture(&'static [Keyword]),
    /// A Rust type or path, or one of these words.
    Type(&'static [Keyword]),
}

impl Slot {
    pub fn keywords(self) -> impl Iterator<Item = &'static Keyword> {
        let (own, has_clauses): (&[Keyword], _) = match self {
            Self::Words(words) | Self::Type(words) => (words, false),
            Self::Expected => (keywords::EXPECTED, false),
            Self::Pattern { may_end } => (keywords::PATTERNS, may_end),
            Self::Capture(words) => (words, true),
            Self::NewName(_) | Self::Name(_) | Self::TokenOrGroup => (&[], false),
        };
        own.iter().chain(keywords::CLAUSES.iter().filter(move |_| has_clauses))
    }

    /// The kinds of name that may be used here.
    pub fn names(self) -> &'static [SymbolKind] {
        match self {
            Self::Name(SymbolKind::Mode) => &[SymbolKind::Mode],
            Self::Name(_) | Self::Expected => &[SymbolKind::Token],
            Self::TokenOrGroup => &[SymbolKind::Token, SymbolKind::Group],
            Self::Pattern { .. } => &[SymbolKind::Let, SymbolKind::Group],
            Self::Capture(_) => &[SymbolKind::Capture],
            Self::Words(_) | Self::NewName(_) | Self::Type(_) => &[],
        }
    }
}

/// What has been read of the current item.
#[derive(Default)]
pub struct Context<'t> {
    /// Whether the item is an entry of a `tokens` block or of the list of an `enum`.
    is_entry: bool,
    /// Whether it is `words` or `include`, which may stand among entries.
    is_item: bool,
    /// Its first word, and `token` for an entry.
    item: &'t str,
    /// The word that starts the current clause.
    clause: &'t str,
    /// The last word, literal or sign.
    last: &'t str,
    has_equals: bool,
}

impl<'t> Context<'t> {
    pub fn at_item(is_entry: bool) -> Self {
        Self { is_entry, ..Self::default() }
    }

    /// The next word starts an item, if it starts anything.
    pub fn expect_item(&mut self) {
        self.is_item = true;
    }

    /// Goes past a word, a literal, a sign or Rust in brackets.
    pub fn read(&mut self, text: &'t str) {
        match text {
            ";" => return *self = Self::at_item(self.is_entry),
            "{" => return *self = Self::at_item(matches!(self.item, "tokens" | "enum")),
            "}" => return *self = Self::at_item(false),
            "=" | "|=" => self.has_equals = true,
            _ if self.item.is_empty() => self.item = if self.is_entry && !self.is_item { "token" } else { text },
            "after" | "enum" if matches!(self.item, "not" | "pub") => self.item = text,
            _ if self.is_in_rule() && CLAUSE_WORDS.contains(&text) => self.clause = text,
            _ if self.last == "radix" && text.starts_with(|first: char| first.is_ascii_digit()) => {
                self.clause = "radix";
            }
            _ => {}
        }
        self.last = text;
    }

    fn is_in_rule(&self) -> bool {
        matches!(self.item, "skip" | "more" | "on") || (matches!(self.item, "token" | "let") && self.has_equals)
    }

    pub fn slot(&self) -> Slot {
        match (self.item, self.last) {
            _ if self.is_in_rule() => self.slot_in_rule(),
            ("", _) | ("token", ",") if self.is_entry && !self.is_item => Slot::NewName(SymbolKind::Token),
            ("", _) => Slot::Words(keywords::ITEMS),
            ("token", "token") => Slot::NewName(SymbolKind::Token),
            ("token", "(") => Slot::Type(&[keywords::TEXT_PAYLOAD]),
            ("let", "let") => Slot::NewName(SymbolKind::Let),
            ("tokens", "tokens") => Slot::NewName(SymbolKind::Group),
            ("words", "prefix") => Slot::Type(&[]),
            ("words", last) if last != "words" => Slot::Words(keywords::AFTER_WORDS),
            ("mode", _) => Slot::Name(SymbolKind::Mode),
            ("remove", _) => Slot::Name(SymbolKind::Token),
            ("after", _) => Slot::TokenOrGroup,
            ("test", _) => Slot::Expected,
            ("input", _) => Slot::Words(keywords::INPUTS),
            ("not", _) => Slot::Words(&[keywords::AFTER]),
            ("pub", _) => Slot::Words(&[keywords::ENUM]),
            ("lexer", last) if last != "lexer" => Slot::Words(&[keywords::EXTENDS]),
            (item @ ("enum" | "derive"), last) if last != item && last != "for" => Slot::Type(&[keywords::FOR]),
            ("lexer" | "token" | "enum" | "derive" | "state" | "error" | "runtime", _) => Slot::Type(&[]),
            _ => Slot::Words(&[]),
        }
    }

    fn slot_in_rule(&self) -> Slot {
        match (self.clause, self.last) {
            (_, "push" | "goto") => Slot::Name(SymbolKind::Mode),
            (_, "not") => Slot::Words(&[keywords::NOT_FOLLOWED]),
            (_, "followed") => Slot::Words(&[keywords::BY]),
            (_, "recover") => Slot::Words(&[keywords::RECOVER_TO]),
            (_, "error" | "warning" | ":") if matches!(self.clause, "error" | "warning") => Slot::Type(&[]),
            ("" | "followed" | "recover", last) => {
                let needs_more = matches!(last, "=" | "|=" | "|" | "(" | "-" | "&" | ":" | "by" | "to");
                Slot::Pattern { may_end: last == "until" || (self.item != "let" && !needs_more && last != self.item) }
            }
            ("text", _) => Slot::Capture(keywords::IN_TEXT),
            ("limit", _) => Slot::Capture(keywords::IN_LIMIT),
            _ => Slot::Words(keywords::CLAUSES),
        }
    }

    /// The meaning of a word that comes next, if it is a keyword.
    pub fn keyword(&self, word: &str) -> Option<&'static Keyword> {
        if (self.last, word) == ("until", "followed") {
            return Some(&keywords::UNTIL_FOLLOWED);
        }
        if (self.last, word) == ("(", "text") && self.clause == "text" {
            return Some(&keywords::WHOLE_MATCH);
        }
        self.slot().keywords().find(|keyword| keyword.word == word)
    }
}
