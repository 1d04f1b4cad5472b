//! Where a match's captures stand.

use std::ops::Range;

use anyhow::Result;
use lexgen::internal::{CaptureId, Dfa, Node, Pattern, StateId};

use super::lexicon::{Line, accepts, dfa_of};
use crate::alphabet::Character;

pub type Captures = Vec<(CaptureId, Range<usize>)>;

/// The part of a pattern's tree that leads to captures.
pub enum Splitter {
    Nothing,
    Capture(CaptureId, Box<Self>),
    /// Each part, with the DFAs of it and of all after it.
    Sequence(Vec<(Self, Dfa, Dfa)>),
    /// The first that matches.
    Choice(Vec<(Self, Dfa)>),
    /// Each matches all of the text.
    All(Vec<Self>),
}

/// An input, and a count of the characters read from it that bounds the time.
pub struct Text<'a> {
    pub characters: &'a [Character],
    pub fuel: &'a mut usize,
}

impl Text<'_> {
    pub fn line(&self, at: usize) -> Line {
        at.checked_sub(1).map_or(Line::Start, |before| Line::after(self.characters[before]))
    }

    /// The character at `at`. `None` when the fuel has run out.
    pub fn read(&mut self, at: usize) -> Option<Character> {
        *self.fuel = self.fuel.checked_sub(1)?;
        self.characters.get(at).copied()
    }

    /// Where the matches of a pattern's DFA end, up to the end of `span`.
    pub fn ends(&mut self, dfa: &Dfa, span: Range<usize>) -> Vec<usize> {
        let mut state = dfa.starts[self.line(span.start).index(self.characters.get(span.start).copied())];
        let mut ends = Vec::new();
        for at in span.start..=span.end {
            let look = self.read(at);
            ends.extend(accepts(dfa, state, look).then_some(at));
            state = look.map_or(StateId::DEAD, |character| character.step(dfa, state));
            if state == StateId::DEAD {
                break;
            }
        }
        ends
    }

    fn matches(&mut self, dfa: &Dfa, span: Range<usize>) -> bool {
        self.ends(dfa, span.clone()).last() == Some(&span.end)
    }

    /// The last place that cuts `span` into a match of `head` and one of `tail`.
    pub fn cut(&mut self, head: &Dfa, tail: &Dfa, span: Range<usize>) -> Option<usize> {
        self.ends(head, span.clone()).into_iter().rfind(|&at| self.matches(tail, at..span.end))
    }
}

impl Splitter {
    pub fn new(pattern: &Pattern, is_text: bool) -> Result<Self> {
        let parts = pattern.node().children();
        let splitters = parts.iter().map(|part| Self::new(part, is_text)).collect::<Result<Vec<_>>>()?;
        let is_plain = splitters.iter().all(|splitter| matches!(splitter, Self::Nothing));
        Ok(match pattern.node() {
            Node::Capture(id, _) => Self::Capture(*id, Box::new(Self::All(splitters))),
            _ if is_plain => Self::Nothing,
            Node::Sequence(parts) => {
                let rest = |from: usize| dfa_of(&Pattern::new(Node::Sequence(parts[from..].to_vec()), is_text));
                let part = |(index, splitter)| Ok((splitter, dfa_of(&parts[index])?, rest(index + 1)?));
                Self::Sequence(splitters.into_iter().enumerate().map(part).collect::<Result<_>>()?)
            }
            Node::Alternatives(_) | Node::Repeat(..) => {
                let choices = splitters.into_iter().zip(parts).map(|(splitter, part)| Ok((splitter, dfa_of(part)?)));
                Self::Choice(choices.collect::<Result<_>>()?)
            }
            _ => Self::All(splitters),
        })
    }

    pub fn split(&self, text: &mut Text<'_>, mut span: Range<usize>, captures: &mut Captures) {
        match self {
            Self::Nothing => {}
            Self::Capture(id, inner) => {
                captures.push((*id, span.clone()));
                inner.split(text, span, captures);
            }
            Self::Sequence(parts) => {
                for (part, head, tail) in parts {
                    let Some(cut) = text.cut(head, tail, span.clone()) else { return };
                    part.split(text, span.start..cut, captures);
                    span.start = cut;
                }
            }
            Self::Choice(choices) => {
                if let Some((choice, _)) = choices.iter().find(|(_, dfa)| text.matches(dfa, span.clone())) {
                    choice.split(text, span, captures);
                }
            }
            Self::All(parts) => parts.iter().for_each(|part| part.split(text, span.clone(), captures)),
        }
    }
}
