//! Clauses and their messages, from pest's pairs.

use lexgen_runtime::Severity;

use super::ast::{Argument, Call, Clause, Message, MessagePiece, Name, Part};
use super::grammar::{Pair, Production, all, first, the};
use super::reader::Reader;
use crate::limits;
use crate::report::Problem;
use crate::source::Location;

/// The `error` or `warning` in `pair`.
pub fn severity(pair: &Pair<'_>) -> Severity {
    if the(pair, Production::severity).as_str() == "error" { Severity::Error } else { Severity::Warning }
}

impl Reader<'_, '_> {
    /// `None` if `pair` is some other part of a rule.
    pub(super) fn clause(&mut self, pair: &Pair<'_>) -> Option<(Clause, Location)> {
        let clause = match pair.as_rule() {
            Production::followed_by => Clause::FollowedBy(self.pattern(&the(pair, Production::pattern))),
            Production::not_followed_by => Clause::NotFollowedBy(self.pattern(&the(pair, Production::pattern))),
            Production::limit => Clause::Limit {
                capture: first(pair, Production::reference).map(|name| self.name(&name)),
                count: self.number(&the(pair, Production::number)),
                in_bytes: first(pair, Production::word_bytes).is_some(),
                message: self.message(pair),
            },
            Production::text => Clause::Text(pair.clone().into_inner().skip(1).map(|part| self.part(&part)).collect()),
            Production::raise => Clause::Raise(self.message(pair)),
            Production::unclosed => Clause::Unclosed(self.message(pair)),
            Production::recover => Clause::Recover(self.pattern(&the(pair, Production::pattern))),
            Production::code => Clause::Code(self.number(&the(pair, Production::number))),
            Production::radix => Clause::Radix(self.number(&the(pair, Production::number))),
            Production::push => Clause::Push(self.name(&the(pair, Production::name))),
            Production::pop => Clause::Pop,
            Production::goto => Clause::Goto(self.name(&the(pair, Production::name))),
            _ => return None,
        };
        // A pair takes in the blanks that pest passed while it looked for more of it.
        Some((clause, self.location(self.start(pair), self.start(pair) + pair.as_str().trim_end().len())))
    }

    fn part(&mut self, pair: &Pair<'_>) -> Part {
        match pair.as_rule() {
            Production::string => Part::Literal(self.literal(pair)),
            Production::word_text => Part::Whole,
            Production::calls => {
                let calls = self.calls(pair);
                self.problems.take(calls).unwrap_or(Part::Whole)
            }
            _ => Part::Capture(self.name(pair)),
        }
    }

    /// Gives a flat list of functions, arguments and brackets its structure.
    fn calls(&mut self, pair: &Pair<'_>) -> Result<Part, Problem> {
        let mut open: Vec<_> =
            all(pair, Production::function).map(|it| self.name(&the(&it, Production::reference))).collect();
        if let Some(excess) = open.get(limits::CALLS) {
            let message = format!("at most {} functions may stand one inside the other", limits::CALLS);
            return Err(Problem::error(excess.at, message).help("read the text in pieces with `more`"));
        }
        let mut rest = pair.clone().into_inner().skip(open.len());
        let (mut subject, mut arguments) = (rest.next().map_or(Part::Whole, |it| self.part(&it)), Vec::new());
        for piece in rest {
            let Some(name) = open.last().cloned() else {
                let problem =
                    Problem::error(self.at(&piece), format!("this `{}` stands in no function", piece.as_str()));
                return Err(problem.help("remove it: the parts of a text stand side by side"));
            };
            match piece.as_rule() {
                Production::string => arguments.push(Argument::Literal(self.literal(&piece))),
                Production::number => arguments.push(Argument::Number(self.number(&piece), self.at(&piece))),
                Production::close => {
                    open.pop();
                    subject = Part::Call(Box::new(Call { name, subject, arguments: std::mem::take(&mut arguments) }));
                }
                _ => {}
            }
        }
        open.pop().map_or(Ok(subject), |name| {
            Err(Problem::error(name.at, format!("the `(` of `{}` is never closed", name.text)).help("add a `)`"))
        })
    }

    fn message(&mut self, clause: &Pair<'_>) -> Message {
        let severity = severity(clause);
        if let Some(string) = first(clause, Production::string) {
            return Message { severity, pieces: self.message_pieces(&string), value: None };
        }
        let path = the(clause, Production::value_path);
        let last = first(clause, Production::rust_arguments).unwrap_or_else(|| path.clone());
        let value = self.rust_code(self.start(&path), self.end(&last));
        Message { severity, pieces: Vec::new(), value: Some(value) }
    }

    /// `{name}` is a capture or the match, `{{` and `}}` are one brace, and any other brace is itself.
    fn message_pieces(&mut self, string: &Pair<'_>) -> Vec<MessagePiece> {
        let characters: Vec<(char, usize)> =
            self.units(string).into_iter().map(|(unit, start)| (unit.character(), start)).collect();
        let (mut pieces, mut plain) = (Vec::new(), String::new());
        let mut rest = characters.as_slice();
        while let [(character, _), after @ ..] = rest {
            if *character == '{'
                && let Some(name) = self.placeholder(after)
            {
                rest = &after[name.text.len() + 1..];
                pieces.extend([MessagePiece::Text(std::mem::take(&mut plain)), MessagePiece::Name(name)]);
                continue;
            }
            plain.push(*character);
            let is_doubled = matches!(character, '{' | '}') && after.first().is_some_and(|next| next.0 == *character);
            rest = &after[usize::from(is_doubled)..];
        }
        pieces.push(MessagePiece::Text(plain));
        pieces
    }

    /// The name that `characters` start with, if a `}` follows it.
    fn placeholder(&self, characters: &[(char, usize)]) -> Option<Name> {
        let letters = characters.iter().map(|&(character, _)| character);
        let text: String = letters.take_while(|&c| c.is_ascii_alphanumeric() || c == '_').collect();
        let &(next, end) = characters.get(text.len())?;
        let is_name = next == '}' && text.starts_with(|c: char| !c.is_ascii_digit());
        is_name.then(|| Name { text, at: self.location(characters[0].1, end) })
    }
}
