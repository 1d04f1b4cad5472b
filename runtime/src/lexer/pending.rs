//! What a lexer has made and not yet handed out, and all else that most lexers never need.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::column::Columns;
use super::pieces::Pieces;
use super::stack::Stack;
use super::warnings::Warnings;
use crate::lazy_drop::LazyDrop;
use crate::matcher::outcome::Match;
use crate::{Diagnostic, Span, Spanned};

/// What must be dealt with before the next match. `T` is the token. The cases exclude each other, which
/// keeps the lexer small, and lets `next` ask one question.
#[derive(Clone)]
pub(crate) enum Pending<T> {
    Nothing,
    /// The next match, a plain token, which a clone has copied from the chunk that it left behind. It may be forgotten.
    Match(Match),
    /// The queue has items, or `peek` has passed skips that ran code, or it has found the end.
    Queue,
    /// `peek` has made this item. It is a token, and taking it is all that is left to do.
    Item(Result<Spanned<T>, Diagnostic>),
    /// `more` rules have matched these since the last other rule. The queue may have items too.
    Pieces(Pieces),
}

impl<T> Pending<T> {
    #[inline(always)]
    pub fn take_token(&mut self) -> Option<Spanned<T>> {
        if !matches!(self, Self::Item(Ok(_))) {
            return None;
        }
        if let Self::Item(Ok(found)) = core::mem::replace(self, Self::Nothing) { Some(found) } else { None }
    }
}

/// A skip whose rule ran during a `peek`. It cannot run again, but `lossless` may yet ask for it.
#[derive(Clone)]
pub(crate) struct Passed<T> {
    /// The number of the mode in which the skips without effect before it were matched.
    pub mode: u8,
    /// The token of a named skip.
    pub token: Option<T>,
    pub span: Span,
    /// Where matching went on.
    pub resume: usize,
    /// Whether it has had an effect that cannot be taken back.
    pub lasts: bool,
}

/// The part of a lexer that is on the heap. It is made when it is first changed, and until then
/// takes one word, and one test to clone or drop. `Text` is the input's owned type.
#[derive(Clone)]
pub(crate) struct Rare<T, Text> {
    /// What the current match has yet to yield.
    pub queue: VecDeque<Result<Spanned<T>, Diagnostic>>,
    /// The skips that `peek` has run since the last item taken.
    pub passed: Vec<Passed<T>>,
    /// The token of a named skip whose diagnostics `peek` has put in the queue.
    pub skip_after_queue: Option<Spanned<T>>,
    /// Where matching went on after the last item taken, if that is past the item's end.
    pub resume: usize,
    /// The text of the pieces that are held, if it could not be borrowed.
    pub joined: Option<Text>,
    /// The older part of the mode stack: see `Modes`.
    pub deep_modes: LazyDrop<Stack<u32>>,
    pub warnings: LazyDrop<Warnings>,
    /// Where the source starts in the whole input. Not zero only in a stream.
    pub offset: usize,
    pub columns: Columns,
    /// Whether a clone of the lexer is known to need none of this.
    pub is_idle: bool,
}

impl<T, Text> Default for Rare<T, Text> {
    fn default() -> Self {
        Self {
            queue: VecDeque::new(),
            passed: Vec::new(),
            skip_after_queue: None,
            resume: 0,
            joined: None,
            deep_modes: LazyDrop::default(),
            warnings: LazyDrop::default(),
            offset: 0,
            columns: Columns::new(1),
            is_idle: false,
        }
    }
}

impl<T, Text> Rare<T, Text> {
    #[cold]
    pub fn boxed() -> Box<Self> {
        Box::default()
    }

    #[inline]
    pub fn forget_skips(&mut self) {
        self.passed.clear();
        self.skip_after_queue = None;
    }

    /// Works `is_idle` out, for a lexer whose last item ended at `end`.
    #[inline]
    pub fn note_idleness(&mut self, end: usize) {
        let holds_nothing = self.queue.is_empty() && self.passed.is_empty() && self.warnings.is_empty();
        self.is_idle = holds_nothing
            && self.joined.is_none()
            && self.resume <= end
            && self.deep_modes.len() == 0
            && !self.columns.was_asked();
    }
}
