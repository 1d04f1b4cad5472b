//! What the lexer and the code for a rule do with a `Context`, beyond what an action can.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use core::sync::atomic::AtomicBool;

use super::carried::clone_store;
use super::modes::Modes;
use super::pending::{Pending, Rare};
use super::pieces::Pieces;
use crate::characters::code_at;
use crate::grammar::{Context, Grammar, Item, RareOf};
use crate::matcher::is_direct_only;
use crate::matcher::scene::Start;
use crate::private::Failure;
use crate::{Diagnostic, Input, Span};

#[doc(hidden)]
impl<'s, G: Grammar> Context<'s, G> {
    /// The source, and the match as a range of it.
    #[inline(always)]
    pub fn matched(&self) -> (&'s G::Input, Span) {
        (self.source, self.matched)
    }

    /// Holds the match, with this text, as a piece of the next one.
    #[inline]
    pub fn hold_piece(&mut self, text: &G::Input) {
        let pieces = self.pieces().copied().unwrap_or_else(|| {
            if let Some(rare) = &mut self.rare {
                rare.joined = None;
            }
            Pieces::new(self.offset() + self.matched.start)
        });
        self.pending = Pending::Pieces(self.with_piece(pieces, text));
    }

    /// Makes the match start at the first piece that is held, and returns the pieces' text and then `own`.
    #[inline]
    pub fn join_pieces(&mut self, own: Cow<'s, G::Input>) -> Cow<'s, G::Input> {
        let Some(pieces) = self.end_pieces() else { return own };
        let pieces = self.with_piece(pieces, &own);
        let joined = self.rare.as_mut().and_then(|rare| rare.joined.take());
        joined.map_or_else(|| Cow::Borrowed(self.borrowed_text(pieces)), Cow::Owned)
    }

    /// An action's value, or else one error in place of the tokens that it had emitted.
    #[inline]
    pub fn action_value<T>(&mut self, result: Result<T, Failure>) -> Option<T> {
        result.map_err(|failure| self.fail(failure)).ok()
    }

    #[cold]
    fn fail(&mut self, failure: Failure) {
        let (error, queue) = (failure.at(self.span()), &mut self.rare_mut().queue);
        queue.retain(Result::is_err);
        queue.push_back(Err(error));
    }

    /// Raises a diagnostic at the match, whatever span it has.
    #[cold]
    pub fn raise_diagnostic(&mut self, diagnostic: Diagnostic) {
        let diagnostic = diagnostic.with_span(self.span());
        self.rare_mut().queue.push_back(Err(diagnostic));
    }
}

impl<'s, G: Grammar> Context<'s, G> {
    /// Whether each item is a simple token that direct code has found, or an unmatched character.
    pub(super) const IS_BARE: bool = is_direct_only::<G>() && !G::NEEDS.rule_code;

    #[inline(always)]
    pub(crate) fn new(source: &'s G::Input, at: usize, store: G::Store<'s>) -> Self {
        Self {
            source,
            matched: Span { start: at, end: at },
            pending: Pending::Nothing,
            mode: G::Mode::default(),
            after: 0,
            outer_modes: Modes::EMPTY,
            yields_warnings: false,
            wants_columns: AtomicBool::new(false),
            rare: None,
            store,
        }
    }

    #[inline(always)]
    pub(crate) fn start(&self) -> Start {
        Start { mode: G::mode_number(self.mode), after: if G::HAS_AFTER { self.after } else { 0 } }
    }

    /// Enough of the mode and the mode stack to tell whether a rule has changed them.
    #[inline]
    pub(super) fn modes(&self) -> (G::Mode, Modes, usize) {
        (self.mode, self.outer_modes, self.depth())
    }

    #[inline(always)]
    pub(super) fn can_pop(&self) -> bool {
        self.outer_modes != Modes::EMPTY
    }

    /// Where `source` starts in the whole input.
    #[inline(always)]
    pub(super) fn offset(&self) -> usize {
        self.rare.as_ref().map_or(0, |rare| rare.offset)
    }

    #[inline]
    pub(crate) fn rare_mut(&mut self) -> &mut RareOf<'s, G> {
        let rare = self.rare.get_or_insert_with(Rare::boxed);
        rare.is_idle = false;
        rare
    }

    #[inline(always)]
    pub(crate) fn pieces(&self) -> Option<&Pieces> {
        match &self.pending {
            Pending::Pieces(pieces) if G::NEEDS.pieces => Some(pieces),
            _ => None,
        }
    }

    /// Takes the pieces that are held, and makes the match start at the first.
    #[inline]
    pub(super) fn end_pieces(&mut self) -> Option<Pieces> {
        let pieces = *self.pieces()?;
        (self.matched.start, self.pending) = (pieces.start - self.offset(), Pending::Nothing);
        Some(pieces)
    }

    #[inline]
    fn with_piece(&mut self, mut pieces: Pieces, text: &G::Input) -> Pieces {
        if let Some(joined) = self.rare.as_mut().and_then(|rare| rare.joined.as_mut()) {
            G::Input::append(joined, text);
        } else if !pieces.borrow(self.source.as_ref(), self.offset(), text.as_ref()) {
            let mut joined = G::Input::with_capacity(2 * (pieces.borrowed.len() + text.as_ref().len()) + 32);
            G::Input::append(&mut joined, self.borrowed_text(pieces));
            G::Input::append(&mut joined, text);
            self.rare_mut().joined = Some(joined);
        }
        pieces
    }

    #[inline]
    fn borrowed_text(&self, pieces: Pieces) -> &'s G::Input {
        self.source.slice(pieces.borrowed.start - self.offset(), pieces.borrowed.end - self.offset())
    }

    #[inline(always)]
    pub(super) fn has_queue(&self) -> bool {
        self.rare.as_ref().is_some_and(|rare| !rare.queue.is_empty())
    }

    #[inline(always)]
    pub(crate) fn dequeue(&mut self) -> Option<Item<'s, G>> {
        self.rare.as_mut()?.queue.pop_front()
    }

    /// The error for the match, which no rule has made.
    #[inline(always)]
    pub(super) fn unmatched(&self) -> Diagnostic {
        Diagnostic::unmatched(self.unmatched_character(), self.span())
    }

    /// The first character of the match, or with `input bytes` a byte outside ASCII.
    #[inline(always)]
    fn unmatched_character(&self) -> Result<char, u8> {
        let code = code_at(self.source.as_ref(), self.matched.start, G::READS_TEXT).unwrap_or_default();
        let byte = u8::try_from(code).ok().filter(|byte| !G::READS_TEXT && !byte.is_ascii());
        byte.map_or(Ok(char::from_u32(code).unwrap_or_default()), Err)
    }

    /// Collects the warnings that a rule has queued, and adds its token unless that can then go first.
    #[inline(never)]
    pub(super) fn finish_queue(&mut self, token: Option<G::Token<'s>>) -> Option<G::Token<'s>> {
        let collects = !self.yields_warnings;
        let Rare { queue, warnings, .. } = self.rare_mut();
        if collects && queue.iter().any(|item| item.as_ref().is_err_and(|it| !it.is_error())) {
            for _ in 0..queue.len() {
                match queue.pop_front() {
                    Some(Err(warning)) if !warning.is_error() => warnings.push(warning),
                    Some(item) => queue.push_back(item),
                    None => {}
                }
            }
        }
        if queue.is_empty() {
            return token;
        }
        self.emit(token?);
        None
    }
}

impl<'s, G: Grammar> Context<'s, G> {
    #[inline(always)]
    pub(super) fn clone_with(&self, pending: Pending<G::Token<'s>>, rare: Option<Box<RareOf<'s, G>>>) -> Self {
        let wants_columns = AtomicBool::new(false);
        // Copied together with `source`, it would stall on the last store, and peeking by a clone be 4% slower.
        let matched = Span { start: self.matched.start, end: self.matched.end };
        Self { matched, pending, rare, wants_columns, store: clone_store::<G>(&self.store), ..*self }
    }
}

impl<G: Grammar> Clone for Context<'_, G> {
    #[inline]
    fn clone(&self) -> Self {
        let rare = self.rare.as_ref().filter(|rare| !rare.is_idle);
        self.clone_with(self.pending.clone(), rare.cloned())
    }
}
