//! A DFA as data.

use super::{Mask, Vector, is_followed_by, is_line_start, run};

/// The state from which nothing matches.
pub(super) const DEAD: u32 = 0;

/// A rule that a state accepts unless the next character is in the ranges.
pub struct Guard(pub u16, pub &'static [(u32, u32)]);

/// The opening delimiter of a `nested` pattern ends in this state.
pub struct Opener {
    /// The opening delimiter.
    pub open: &'static [u8],
    /// The closing delimiter.
    pub close: &'static [u8],
    /// The rule that matches up to the balancing delimiter.
    pub closed: u16,
    /// The rule that matches the rest of the input if there is none.
    pub unclosed: Option<u16>,
}

/// What a state accepts, where that depends on what follows. Rules are numbered by rank.
pub struct Accept {
    /// Tried in order, before `otherwise`.
    pub guards: &'static [Guard],
    /// The rule if no guard passes.
    pub otherwise: Option<u16>,
    /// The rule at the end of the input.
    pub at_end: Option<u16>,
    /// The `nested` patterns that start here.
    pub openers: &'static [Opener],
}

/// What the last cell of a state's row says.
pub(super) enum Accepts {
    Nothing,
    Rule(u16),
    Depends(&'static Accept),
}

/// A DFA over byte classes.
pub struct Table {
    /// Each byte's class.
    pub classes: &'static [u8; 256],
    /// The cells in a row: the next state for each class, then what the state accepts. That is 0
    /// for nothing, `2 * rule + 1`, or `2 * index + 2` for an entry of `accepts`.
    pub row: usize,
    /// The rows, little-endian. A byte string compiles far faster than an array of numbers.
    pub cells: &'static [u8],
    /// Whether a cell has four bytes, and not two.
    pub wide: bool,
    /// The start state within a line, and at the start of one.
    pub starts: [u32; 2],
    /// See `row`.
    pub accepts: &'static [Accept],
    /// Whether the input is UTF-8.
    pub is_text: bool,
}

impl Table {
    #[inline(always)]
    fn cell(&self, state: u32, column: usize) -> u32 {
        let index = state as usize * self.row + column;
        if self.wide {
            u32::from_le_bytes(self.cells.as_chunks().0[index])
        } else {
            u16::from_le_bytes(self.cells.as_chunks().0[index]).into()
        }
    }

    #[inline(always)]
    pub(super) fn start(&self, input: &[u8], at: usize) -> u32 {
        self.starts[usize::from(self.starts[0] != self.starts[1] && is_line_start(input, at))]
    }

    #[inline(always)]
    pub(super) fn step(&self, state: u32, byte: u8) -> u32 {
        self.cell(state, self.classes[usize::from(byte)].into())
    }

    /// Steps over the character at `at`, which is not ASCII. Returns the state and the offset
    /// after it. Direct code calls this, and so needs no code for the states inside a character.
    #[inline(always)]
    pub fn step_character(&self, state: u32, input: &[u8], at: usize) -> (u32, usize) {
        match input.get(at..) {
            Some(&[a @ ..0xE0, b, ..]) => (self.step(self.step(state, a), b), at + 2),
            Some(&[a @ ..0xF0, b, c, ..]) => (self.step(self.step(self.step(state, a), b), c), at + 3),
            Some(&[a, b, c, d, ..]) => (self.step(self.step(self.step(self.step(state, a), b), c), d), at + 4),
            _ => (DEAD, at),
        }
    }

    /// The end of the run of characters on which `state` loops. `ascii` tests for those in ASCII.
    #[inline]
    pub fn run(&self, state: u32, input: &[u8], mut at: usize, ascii: impl Fn(Vector) -> Mask + Copy) -> usize {
        loop {
            let is_ascii = |at: usize| input.get(at).is_none_or(u8::is_ascii);
            while !is_ascii(at) {
                match self.step_character(state, input, at) {
                    (next, after) if next == state => at = after,
                    _ => return at,
                }
            }
            at = run(input, at, ascii);
            if is_ascii(at) {
                return at;
            }
        }
    }

    #[inline(always)]
    #[allow(clippy::cast_possible_truncation, reason = "the compiler limits the rules")]
    pub(super) fn accepts(&self, state: u32) -> Accepts {
        match self.cell(state, self.row - 1) {
            0 => Accepts::Nothing,
            cell if cell % 2 == 1 => Accepts::Rule((cell / 2) as u16),
            cell => Accepts::Depends(&self.accepts[cell as usize / 2 - 1]),
        }
    }

    /// The rule that `state` accepts at `at`, `nested` aside.
    #[inline(always)]
    pub(super) fn rule(&self, state: u32, input: &[u8], at: usize) -> Option<u16> {
        match self.accepts(state) {
            Accepts::Nothing => None,
            Accepts::Rule(rule) => Some(rule),
            Accepts::Depends(accept) if at == input.len() => accept.at_end,
            Accepts::Depends(accept) => {
                let passes = |guard: &&Guard| !is_followed_by(input, at, self.is_text, guard.1);
                accept.guards.iter().find(passes).map(|guard| guard.0).or(accept.otherwise)
            }
        }
    }

    /// Whether what comes after `state` cannot matter.
    pub(super) fn is_final(&self, state: u32) -> bool {
        !matches!(self.accepts(state), Accepts::Depends(_))
            && (0..self.row - 1).all(|class| self.cell(state, class) == DEAD)
    }
}
