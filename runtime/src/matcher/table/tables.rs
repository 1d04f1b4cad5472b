//! All that the table engine knows of a spec.

use alloc::vec::Vec;
use core::ops::Deref;

use super::dfa::{List, Table, TableId, at_place};
use crate::matcher::keywords::Keywords;
use crate::matcher::outcome::Outcome;
use crate::matcher::scene::{AfterClasses, Start};

/// The rules that are active for one [`Start`].
#[derive(Clone)]
pub struct Condition {
    /// Their DFA, which other conditions may share.
    pub table: TableId,
    /// Its start state for each `place`.
    pub starts: [u32; 3],
    /// The keywords that were taken out of it.
    pub keywords: Option<&'static Keywords>,
    /// What `eof` fires, for each `place`.
    pub eof: [Option<Outcome>; 3],
    /// The `otherwise` rules, best first.
    pub otherwise: List<Otherwise>,
}

/// An `otherwise` rule.
#[derive(Clone, Copy)]
pub struct Otherwise {
    /// What it leads to.
    pub outcome: Outcome,
    /// Whether it has `pop`, and so matches only if there is a mode to return to.
    pub pops: bool,
}

/// What a rule gives back of its match: its `followed by` clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum GiveBack {
    /// Nothing.
    Nothing,
    /// This many characters.
    Characters(usize),
    /// What the second table matches after the first.
    Split(TableId, TableId),
}

/// What the table engine does with a rule's match: its outcome, whether it may be a hashed keyword
/// instead, and its entry in [`Tables::endings`].
#[derive(Clone, Copy)]
pub struct RuleEntry(pub Outcome, pub bool, pub u16);

/// The end of a pattern that no DFA can match, and that is searched for instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Closer {
    /// `nested`: the delimiter that balances the one just opened.
    Nested {
        /// The opening delimiter.
        open: List<u8>,
        /// The closing delimiter.
        close: List<u8>,
    },
    /// `until followed by`: the first place where the table matches, or the end of the input.
    Before(TableId),
    /// `not followed by`: the opener has read one character too many. The match ends before that one,
    /// unless the table matches there.
    Unless(TableId),
    /// `until` with a capture: the first copy of a text that depends on how the match began.
    Delimiter {
        /// Whether the text must stand at the start of a line.
        at_line_start: bool,
        /// The text.
        parts: List<DelimiterPart>,
        /// How to find the captures in what has matched so far.
        captures: CapturePlan,
    },
}

/// A part of a [`Closer::Delimiter`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DelimiterPart {
    /// These bytes.
    Literal(List<u8>),
    /// What this capture matched.
    Capture(u32),
}

/// A spec's automata.
#[derive(Clone)]
pub struct Tables {
    /// The DFAs of the modes, and the small ones that single rules need.
    pub dfas: List<Table>,
    /// For each mode, one for each after class.
    pub conditions: List<Condition>,
    /// How many after classes there are.
    pub after_count: usize,
    /// See [`AfterClasses`].
    pub after_classes: List<u8>,
    /// The rules that the DFAs name, best first.
    pub rules: List<RuleEntry>,
    /// The pairs of a `followed by` and a `recover to` clause that rules have.
    pub endings: List<(GiveBack, Option<TableId>)>,
    /// What openers search for.
    pub closers: List<Closer>,
}

impl Tables {
    /// A DFA.
    #[inline(always)]
    pub fn dfa(&self, id: TableId) -> &Table {
        &self.dfas[id as usize]
    }

    /// The active rules.
    #[inline(always)]
    pub fn condition(&self, start: Start) -> &Condition {
        &self.conditions[usize::from(start.mode) * self.after_count + usize::from(start.after)]
    }

    /// The state in which a match at `at` starts.
    #[inline]
    pub fn start_state(&self, start: Start, input: &[u8], at: usize) -> u32 {
        at_place(&self.condition(start).starts, input, at)
    }

    /// The outcome of the active keyword at `at..end`, or else `otherwise`.
    #[inline(never)]
    pub fn keyword(&self, start: Start, input: &[u8], at: usize, end: usize, otherwise: Outcome) -> Outcome {
        self.condition(start).keywords.map_or(otherwise, |keywords| keywords.find(input, at, end, otherwise))
    }

    /// What `eof` fires at the end of `input`.
    #[inline(always)]
    pub(crate) fn eof(&self, start: Start, input: &[u8]) -> Option<Outcome> {
        at_place(&self.condition(start).eof, input, input.len())
    }

    /// Whether there is an `eof` or an `otherwise` rule.
    #[inline(always)]
    pub(crate) fn has_rule_at_end(&self, start: Start) -> bool {
        let condition = self.condition(start);
        condition.eof.iter().any(Option::is_some) || !condition.otherwise.is_empty()
    }

    /// The `otherwise` rule that applies where no other rule matches.
    #[inline(always)]
    pub(crate) fn otherwise(&self, start: Start, can_pop: bool) -> Option<Outcome> {
        self.condition(start).otherwise.iter().find(|rule| can_pop || !rule.pops).map(|rule| rule.outcome)
    }

    /// See [`AfterClasses::class_after`].
    #[inline(always)]
    pub(crate) fn class_after(&self, outcome: Outcome, before: u8) -> u8 {
        AfterClasses(&self.after_classes).class_after(outcome, before)
    }
}

/// How to find the captures in a span: see `Tables::find_captures`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CapturePlan {
    /// It holds none.
    Nothing,
    /// It is this capture, and holds those of the plan, if there is one.
    Capture(u32, Plans<CapturePlan>),
    /// It is under `?`. If it is empty, so are the captures in it.
    Optional(Plans<CapturePlan>),
    /// One part after another is cut off its front.
    Sequence(Plans<(Cut, CapturePlan)>),
    /// The first choice applies whose table matches it, or that has no table.
    Choice(Plans<(Option<TableId>, CapturePlan)>),
}

/// A [`List`] that may hold itself, which `Cow` cannot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Plans<T: 'static> {
    /// In generated code.
    Borrowed(&'static [T]),
    /// In the compiler and the interpreter.
    Owned(Vec<T>),
}

impl<T> Deref for Plans<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        match self {
            Self::Borrowed(plans) => plans,
            Self::Owned(plans) => plans,
        }
    }
}

/// Where the front part of a span ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// After this many characters.
    FromStart(usize),
    /// This many characters before the end.
    FromEnd(usize),
    /// As late as the first table matches before the cut and the second after it.
    Between(TableId, TableId),
}
