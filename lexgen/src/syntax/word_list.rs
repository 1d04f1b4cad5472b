//! A `words` item, as one rule for each word.

use super::ast::{Clause, Expr, ExprKind, Head, Literal, Name, Preamble, RuleItem, Unit};
use super::grammar::{Pair, Production, first, the};
use super::reader::{Reader, for_each_rule};
use super::words::word_at;
use crate::limits;
use crate::report::Problem;

impl Reader<'_, '_> {
    pub(super) fn word_list(&mut self, item: &Pair<'_>, preamble: &Preamble) {
        let caseless = first(item, Production::caseless);
        let string = the(caseless.as_ref().unwrap_or(item), Production::string);
        let prefix = first(item, Production::prefix).map_or("", |prefix| the(&prefix, Production::name).as_str());
        let code = first(item, Production::code).map(|it| (self.number(&the(&it, Production::number)), self.at(&it)));
        let (words, allowed) = (self.words_of(&string), for_each_rule(preamble));
        if words.is_empty() {
            let problem = Problem::error(self.at(&string), "this list has no words");
            self.problems.push(problem.help("put blanks between them, as in `words \"if else while\";`"));
        }
        for (index, literal) in (0u32..).zip(words) {
            let at = literal.at;
            let Some(name) = self.problems.take(name_of(&literal, prefix)) else { continue };
            let mut rule = RuleItem::new(Head::Word, name);
            if let Some((first, clause_at)) = code {
                let too_large = || Problem::error(clause_at, "the codes count past the largest").help("start lower");
                let code = self.problems.take(first.checked_add(index).ok_or_else(too_large));
                rule.clauses.extend(code.map(|code| (Clause::Code(code), at)));
            }
            rule.pattern = Some(Expr { kind: ExprKind::Literal { literal, caseless: caseless.is_some() }, at });
            (rule.blocks, rule.preamble.allowed) = (self.blocks_for(&rule.name), allowed.clone());
            self.file.rules.push(rule);
        }
    }

    /// The parts of a literal between its blanks. One more than a spec may have tokens is enough to refuse it.
    fn words_of(&mut self, string: &Pair<'_>) -> Vec<Literal> {
        let units = self.units(string);
        let words = units.split(|(unit, _)| unit.character().is_whitespace());
        let literal = |word: &[(Unit, usize)]| {
            let (&(_, start), &(_, last)) = (word.first()?, word.last()?);
            let end = last + self.text[last..].chars().next().map_or(0, char::len_utf8);
            Some(Literal { units: word.iter().map(|&(unit, _)| unit).collect(), at: self.location(start, end) })
        };
        words.filter_map(literal).take(limits::RULES + 1).collect()
    }
}

/// `select` is `Select`, and `current_date` is `CurrentDate`. Capitals stay, and so does the `_` before one.
fn name_of(word: &Literal, prefix: &str) -> Result<Name, Problem> {
    let text = word.text();
    let refuse = |help: String| Err(Problem::error(word.at, format!("the word `{text}` gives no name")).help(help));
    if word_at(&text) != text || prefix.len() + text.len() > limits::TYPE_BYTES {
        return refuse(format!("give it a rule of its own, like `token Name = {text:?};`"));
    }
    let mut name = prefix.to_owned();
    for (index, part) in text.split('_').enumerate() {
        let mut letters = part.chars();
        if index > 0 && !part.starts_with(|c: char| c.is_ascii_lowercase()) {
            name.push('_');
        }
        name.extend(letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters));
    }
    if name.starts_with(|c: char| c.is_ascii_digit()) || ["_", "Self"].contains(&name.as_str()) {
        return refuse(format!(
            "`{name}` is no name in Rust: add `prefix Kw` to the list, or give the word a rule of its own"
        ));
    }
    Ok(Name { text: name, at: word.at })
}
