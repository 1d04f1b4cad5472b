//! One DFA as data.

use alloc::borrow::Cow;

use crate::characters::{is_followed_by, is_line_start};

/// A list that generated code has in static data, and the interpreter builds as it runs.
pub type List<T> = Cow<'static, [T]>;

/// A [`Table`], as an index into the spec's list of them.
pub type TableId = u32;

/// The state from which nothing matches.
pub(super) const DEAD: u32 = 0;

/// Which of three start states applies at `at`: 0 within a line, 1 at the start of a line, and 2
/// at the start of the input.
#[inline]
pub fn place(input: &[u8], at: usize) -> usize {
    usize::from(is_line_start(input, at)) + usize::from(at == 0)
}

/// The entry of `by_place` that applies at `at`.
#[inline(always)]
pub(super) fn at_place<T: Copy + PartialEq>(by_place: &[T; 3], input: &[u8], at: usize) -> T {
    if by_place[0] == by_place[1] && by_place[0] == by_place[2] { by_place[0] } else { by_place[place(input, at)] }
}

/// A rule that a state accepts unless the next character is in the ranges: `not followed by`.
#[derive(Clone)]
pub struct Guard(pub u16, pub List<(u32, u32)>);

/// The ranges of a [`Guard`], from their bounds in turn.
pub const fn ranges<const N: usize>(bounds: &[u32]) -> [(u32, u32); N] {
    let (mut ranges, mut index) = ([(0, 0); N], 0);
    while index < N {
        ranges[index] = (bounds[2 * index], bounds[2 * index + 1]);
        index += 1;
    }
    ranges
}

/// A rule whose regular part ends in this state. A search finds the rest of the match.
#[derive(Clone, Copy)]
pub struct Opener {
    /// What to search for, as an index into the spec's closers.
    pub closer: u32,
    /// The rule that matches if it is found.
    pub closed: u16,
    /// The rule that matches the rest of the input if it is not.
    pub unclosed: Option<u16>,
}

/// What a state accepts, where that depends on what follows. Rules are numbered by rank.
#[derive(Clone)]
pub struct Accept {
    /// Tried in order, before `unguarded`.
    pub guards: List<Guard>,
    /// The rule if no guard passes.
    pub unguarded: Option<u16>,
    /// The rule at the end of the input.
    pub at_end: Option<u16>,
    /// The searches that start here.
    pub openers: List<Opener>,
}

/// What a state's accept cell says.
pub(super) enum Accepts<'t> {
    Nothing,
    Rule(u16),
    Depends(&'t Accept),
}

/// A DFA's transitions, and each state's accept cell: 0 for nothing, `2 * rule + 1`, or
/// `2 * index + 2` for an entry of `Table::accepts`.
///
/// The numbers are little-endian, since a byte string compiles far faster than an array.
#[derive(Clone)]
pub enum Cells {
    /// A row of `u16`s for each state: the next state for each class, then the accept cell.
    Dense(List<u8>),
    /// For a large DFA, most of whose transitions lead to the dead state.
    Sparse {
        /// Two `u32`s for each state: the index of its first edge, and its accept cell. A last
        /// `u32` is the number of edges.
        states: List<u8>,
        /// A `u32` for each live transition, `class << 24 | next`, sorted within its state.
        edges: List<u8>,
    },
}

/// A DFA over byte classes.
#[derive(Clone)]
pub struct Table {
    /// Each byte's class.
    pub classes: [u8; 256],
    /// How many classes there are.
    pub class_count: usize,
    /// The transitions.
    pub cells: Cells,
    /// The start state for each [`place`]. A DFA of a mode's rules has them in each `Condition` instead.
    pub starts: [u32; 3],
    /// See [`Cells`].
    pub accepts: List<Accept>,
    /// Whether the input is UTF-8.
    pub is_text: bool,
}

#[inline(always)]
fn u32_at(bytes: &[u8], index: usize) -> u32 {
    u32::from_le_bytes(bytes.as_chunks().0[index])
}

#[inline(never)]
fn sparse_step(states: &[u8], edges: &[u8], state: usize, class: u8) -> u32 {
    let own: &[[u8; 4]] =
        &edges.as_chunks().0[u32_at(states, 2 * state) as usize..u32_at(states, 2 * state + 2) as usize];
    own.binary_search_by_key(&class, |edge| edge[3]).map_or(DEAD, |index| u32::from_le_bytes(own[index]) & 0xFF_FFFF)
}

impl Table {
    #[inline(always)]
    fn dense_cell(&self, cells: &[u8], state: u32, column: usize) -> u32 {
        u16::from_le_bytes(cells.as_chunks().0[state as usize * (self.class_count + 1) + column]).into()
    }

    #[inline(always)]
    pub(super) fn start(&self, input: &[u8], at: usize) -> u32 {
        at_place(&self.starts, input, at)
    }

    /// The state after `byte`.
    #[inline(always)]
    pub fn step(&self, state: u32, byte: u8) -> u32 {
        let class = self.classes[usize::from(byte)];
        match &self.cells {
            Cells::Dense(cells) => self.dense_cell(cells, state, class.into()),
            Cells::Sparse { states, edges } => sparse_step(states, edges, state as usize, class),
        }
    }

    /// Steps over the character at `at`, which is not ASCII. Returns the state and the offset
    /// after it. Direct code calls this, and so needs no code for the states inside a character.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step_character(&self, state: u32, input: &[u8], at: usize) -> (u32, usize) {
        match input.get(at..) {
            Some(&[a @ ..0xE0, b, ..]) => (self.step(self.step(state, a), b), at + 2),
            Some(&[a @ ..0xF0, b, c, ..]) => (self.step(self.step(self.step(state, a), b), c), at + 3),
            Some(&[a, b, c, d, ..]) => (self.step(self.step(self.step(self.step(state, a), b), c), d), at + 4),
            _ => (DEAD, at),
        }
    }

    /// The end of the run of characters on which `state` loops. `ascii` passes over those in ASCII.
    #[inline(never)]
    pub fn run(&self, state: u32, input: &[u8], mut at: usize, ascii: impl Fn(&[u8], usize) -> usize) -> usize {
        loop {
            while at < input.len() && input[at] >= 0x80 {
                match self.step_character(state, input, at) {
                    (next, after) if next == state => at = after,
                    _ => return at,
                }
            }
            at = ascii(input, at);
            if at >= input.len() || input[at] < 0x80 {
                return at;
            }
        }
    }

    /// A state's accept cell.
    #[inline(always)]
    pub fn accept_cell(&self, state: u32) -> u32 {
        match &self.cells {
            Cells::Dense(cells) => self.dense_cell(cells, state, self.class_count),
            Cells::Sparse { states, .. } => u32_at(states, 2 * state as usize + 1),
        }
    }

    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "the compiler limits the rules")]
    pub(super) fn accepts(&self, state: u32) -> Accepts<'_> {
        match self.accept_cell(state) {
            0 => Accepts::Nothing,
            cell if cell % 2 == 1 => Accepts::Rule((cell / 2) as u16),
            cell => Accepts::Depends(&self.accepts[cell as usize / 2 - 1]),
        }
    }

    /// The rule that `state` accepts at `at`, openers aside.
    #[inline(always)]
    pub(super) fn rule(&self, state: u32, input: &[u8], at: usize) -> Option<u16> {
        match self.accepts(state) {
            Accepts::Nothing => None,
            Accepts::Rule(rule) => Some(rule),
            Accepts::Depends(accept) if at == input.len() => accept.at_end,
            Accepts::Depends(accept) => {
                let passes = |guard: &&Guard| !is_followed_by(input, at, self.is_text, &guard.1);
                accept.guards.iter().find(passes).map(|guard| guard.0).or(accept.unguarded)
            }
        }
    }

    /// Whether what comes after `state` can make no difference to this DFA.
    pub(super) fn is_final(&self, state: u32) -> bool {
        let asks = |accept: &Accept| !accept.guards.is_empty() || accept.at_end != accept.unguarded;
        !matches!(self.accepts(state), Accepts::Depends(accept) if asks(accept))
            && (0..=u8::MAX).all(|byte| self.step(state, byte) == DEAD)
    }
}
