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
#[derive(Clone, PartialEq, Eq, Hash)]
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
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Opener {
    /// What to search for, as an index into the spec's closers.
    pub closer: u32,
    /// The rule that matches if it is found.
    pub closed: u16,
    /// The rule that matches the rest of the input if it is not.
    pub unclosed: Option<u16>,
}

/// What a state accepts, where that depends on what follows. Rules are numbered by rank.
#[derive(Clone, PartialEq, Eq, Hash)]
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
#[derive(Clone, Copy)]
pub(super) enum Accepts<'t> {
    Nothing,
    Rule(u16),
    Depends(&'t Accept),
}

/// Little-endian numbers of one width. A byte string compiles far faster than an array.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Numbers {
    /// The bytes in each: 1, 2 or 4.
    pub width: usize,
    /// The numbers.
    pub bytes: List<u8>,
}

impl Numbers {
    #[inline(always)]
    fn get(&self, index: usize) -> Option<u32> {
        match self.width {
            1 => self.bytes.get(index).map(|&byte| byte.into()),
            2 => self.bytes.as_chunks().0.get(index).map(|&bytes| u16::from_le_bytes(bytes).into()),
            _ => self.bytes.as_chunks().0.get(index).map(|&bytes| u32::from_le_bytes(bytes)),
        }
    }
}

/// A DFA over byte classes.
///
/// A state's next states are cut into groups of [`GROUP`](Self::GROUP) classes, and the equal groups of a
/// column are stored once. For Unicode names that takes a fifth of the room of a plain matrix.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Table {
    /// For each byte, the column that has its class.
    pub columns: [u8; 256],
    /// For each byte, where it is in the first group of that column.
    pub cells: Numbers,
    /// How many numbers a row has.
    pub row_len: usize,
    /// A row for each state: the number of its group in each column, and then its accept cell. That is 0 for
    /// nothing, `2 * rule + 1`, or `2 * index + 2` for an entry of `accepts`.
    pub rows: Numbers,
    /// The groups of next states, column by column. The first of each is the dead state's.
    pub groups: Numbers,
    /// The start state for each [`place`]. A DFA of a mode's rules has them in each `Condition` instead.
    pub starts: [u32; 3],
    /// See `rows`.
    pub accepts: List<Accept>,
    /// Whether the input is UTF-8.
    pub is_text: bool,
}

impl Table {
    /// The classes in a group.
    pub const GROUP: usize = 8;

    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.rows.bytes.len() / self.rows.width / self.row_len
    }

    #[inline(always)]
    pub(super) fn start(&self, input: &[u8], at: usize) -> u32 {
        at_place(&self.starts, input, at)
    }

    /// The state after `byte`.
    #[inline(always)]
    pub fn step(&self, state: u32, byte: u8) -> u32 {
        let group = self.rows.get(state as usize * self.row_len + usize::from(self.columns[usize::from(byte)]));
        let cell = group.and_then(|group| Some(group as usize * Self::GROUP + self.cells.get(byte.into())? as usize));
        cell.and_then(|cell| self.groups.get(cell)).unwrap_or(DEAD)
    }

    /// How many of `bytes` keep the table in `state`. For each byte, `loops` has the last state that was found to
    /// loop on it, which makes a long comment four times as quick.
    #[inline(always)]
    pub(super) fn stay(&self, state: u32, bytes: &[u8], loops: &mut [u32; 256]) -> usize {
        let mut stays = |byte: u8| {
            let known = &mut loops[usize::from(byte)];
            if *known != state && self.step(state, byte) == state {
                *known = state;
            }
            *known == state
        };
        bytes.iter().take_while(|&&byte| stays(byte)).count()
    }

    /// Steps over the character at `at`, which is not ASCII. Returns the state and the offset
    /// after it. Direct code calls this, and so needs no code for the states inside a character.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step_character(&self, state: u32, input: &[u8], at: usize) -> (u32, usize) {
        let Some(&[lead, second, ref rest @ ..]) = input.get(at..) else { return (DEAD, at) };
        let state = self.step(self.step(state, lead), second);
        let [third, rest @ ..] = (if lead < 0xE0 { &[] } else { rest }) else { return (state, at + 2) };
        let state = self.step(state, *third);
        let [fourth, ..] = (if lead < 0xF0 { &[] } else { rest }) else { return (state, at + 3) };
        (self.step(state, *fourth), at + 4)
    }

    /// The end of the run of characters on which `state` loops. `ascii` passes over those in ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&self, state: u32, input: &[u8], mut at: usize, ascii: fn(&[u8], usize) -> usize) -> usize {
        loop {
            while input.get(at).is_some_and(|byte| !byte.is_ascii()) {
                match self.step_character(state, input, at) {
                    (next, after) if next == state => at = after,
                    _ => return at,
                }
            }
            at = ascii(input, at);
            if input.get(at).is_none_or(u8::is_ascii) {
                return at;
            }
        }
    }

    /// A state's accept cell.
    #[inline(always)]
    pub fn accept_cell(&self, state: u32) -> u32 {
        self.rows.get((state as usize + 1) * self.row_len - 1).unwrap_or(0)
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
    #[inline(never)]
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
            && (0..self.row_len - 1).all(|column| self.rows.get(state as usize * self.row_len + column) == Some(0))
    }
}
