//! What to say of the name, the keyword or the pattern under the pointer.

use std::ops::Range;

use lexgen::internal::ast::{Expr, Head, RuleItem};
use lexgen::internal::scan::Kind;
use lexgen::internal::{Location, Node, Pattern};

use super::document::Document;
use super::examples::examples;
use super::lexemes::LexemeKind;
use crate::symbols::{Symbol, SymbolKind};
use crate::text::abridged;

const EXAMPLES: usize = 6;

/// A description of a part of the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    /// The part.
    pub range: Range<usize>,
    /// In Markdown.
    pub text: String,
}

impl Document {
    /// A keyword's meaning, or a name's doc comment and shortest matches. Elsewhere in a pattern,
    /// the shortest matches of all of it.
    #[must_use]
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let lexeme = self.lexemes.iter().find(|lexeme| lexeme.range.contains(&offset))?;
        if let Some((symbol, at)) = self.symbol_at(offset).filter(|(_, at)| offset < at.end) {
            let matches = self.pattern_of(symbol).map(|pattern| matches(&pattern));
            let parts = [Some(fenced(&self.declaration(symbol))), self.docs(symbol), matches];
            let text = parts.into_iter().flatten().collect::<Vec<_>>().join("\n\n");
            return Some(Hover { range: at.start..at.end, text });
        }
        match lexeme.kind {
            LexemeKind::Word(_, Some(keyword)) => {
                let text = format!("{}\n\n{}", fenced(keyword.form), keyword.meaning);
                Some(Hover { range: lexeme.range.clone(), text })
            }
            LexemeKind::Other(Kind::Comment) => None,
            _ => {
                let (at, pattern) =
                    self.patterns().find(|(at, _)| at.file == self.own && (at.start..at.end).contains(&offset))?;
                Some(Hover { range: at.start..at.end, text: matches(pattern) })
            }
        }
    }

    /// How a name is declared, as in `token Name(text)`.
    fn declaration(&self, symbol: &Symbol) -> String {
        let name = &symbol.name;
        match symbol.kind {
            SymbolKind::Let => format!("let {name}"),
            SymbolKind::Group => format!("tokens {name}"),
            SymbolKind::Mode => format!("mode {name}"),
            SymbolKind::Capture => format!("{name}:"),
            SymbolKind::Token => match self.rules_of(symbol).next() {
                Some(RuleItem { head: Head::NamedSkip, .. }) => format!("skip {name}"),
                Some(RuleItem { payload: Some(payload), .. }) => format!("token {name}({})", payload.text),
                _ => format!("token {name}"),
            },
        }
    }

    /// The first doc comment on a definition, a dialect's before its base's.
    fn docs(&self, symbol: &Symbol) -> Option<String> {
        let items = self.analysis.files.iter().rev().flat_map(|file| {
            let lets = file.lets.iter().map(|item| (&item.name, &item.preamble));
            let blocks = file.groups.iter().chain(&file.modes).map(|(name, preamble)| (name, preamble));
            lets.chain(blocks).chain(file.rules.iter().map(|rule| (&rule.name, &rule.preamble)))
        });
        let mut own = items.filter(|(name, _)| symbol.definitions.binary_search(&name.at).is_ok());
        let (_, preamble) = own.find(|(_, preamble)| !preamble.docs.is_empty())?;
        Some(preamble.docs.iter().map(|line| line.strip_prefix(' ').unwrap_or(line)).collect::<Vec<_>>().join("\n"))
    }

    fn rules_of(&self, token: &Symbol) -> impl Iterator<Item = &RuleItem> {
        let rules = self.analysis.files.iter().rev().flat_map(|file| &file.rules);
        rules.filter(|rule| rule.token() == Some(&token.name))
    }

    /// Each whole pattern that is in force and has no error, with its place.
    fn patterns(&self) -> impl Iterator<Item = (Location, &Pattern)> {
        self.analysis.files.iter().flat_map(|file| {
            let of_rules = file.rules.iter().flat_map(RuleItem::patterns);
            let of_rules = of_rules.filter_map(|expr| Some((expr.at, self.analysis.patterns.get(&expr.at)?)));
            of_rules.chain(
                file.lets.iter().filter_map(|item| Some((item.pattern.at, self.analysis.patterns.get(&item.name.at)?))),
            )
        })
    }

    fn pattern_of(&self, symbol: &Symbol) -> Option<Pattern> {
        let spec = self.analysis.spec.as_ref()?;
        let parts: Vec<Pattern> = match symbol.kind {
            SymbolKind::Let | SymbolKind::Group | SymbolKind::Mode => return symbol.pattern.clone(),
            SymbolKind::Token => {
                let resolved = |expr: &Expr| self.analysis.patterns.get(&expr.at).cloned();
                self.rules_of(symbol).filter_map(|rule| resolved(rule.pattern.as_ref()?)).collect()
            }
            SymbolKind::Capture => {
                let first = *symbol.definitions.first()?;
                let holds_it = |at: Location| at.file == first.file && (at.start..at.end).contains(&first.start);
                let captures = self.patterns().find(|(at, _)| holds_it(*at))?.1.captures().into_iter();
                captures.filter(|(id, _)| spec.captures[id.index()] == symbol.name).map(|(_, part)| part).collect()
            }
        };
        (!parts.is_empty()).then(|| Pattern::new(Node::Alternatives(parts), spec.is_text()))
    }
}

fn matches(pattern: &Pattern) -> String {
    match examples(pattern, EXAMPLES) {
        Err(_) => "This pattern is too large to find examples of.".to_owned(),
        Ok(found) if found.is_empty() => "This pattern matches nothing.".to_owned(),
        Ok(found) => {
            let lines: Vec<_> = found.iter().map(|text| abridged(text, pattern.facts().is_text)).collect();
            format!("Shortest examples:\n\n{}", fenced(&lines.join("\n")))
        }
    }
}

/// A block of code, in a fence that is longer than any in the code.
fn fenced(code: &str) -> String {
    let longest = code.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}lexgen\n{code}\n{fence}")
}
