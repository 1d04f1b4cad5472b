//! What the code for a rule does with its `Context`, beyond what an action can.

use alloc::borrow::Cow;

use crate::grammar::{Context, Grammar, Item};
use crate::pieces::Pieces;
use crate::private::Failure;
use crate::{Diagnostic, Span, Spanned};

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
        let start = self.offset + self.matched.start;
        self.carried.pieces.get_or_insert_with(|| Pieces::new(start)).push(self.source, self.offset, text);
    }

    /// Makes the match start at the first piece that is held, and returns the pieces' text and then `own`.
    #[inline]
    pub fn join_pieces(&mut self, own: Cow<'s, G::Input>) -> Cow<'s, G::Input> {
        let Some(mut pieces) = self.carried.pieces.take() else { return own };
        self.matched.start = pieces.start - self.offset;
        pieces.push(self.source, self.offset, &own);
        pieces.into_text(self.source, self.offset)
    }

    /// An action's value, or else one error in place of the tokens that it had emitted.
    #[inline]
    pub fn action_value<T>(&mut self, result: Result<T, Failure>) -> Option<T> {
        result.map_err(|failure| self.fail(failure)).ok()
    }

    #[cold]
    fn fail(&mut self, failure: Failure) {
        self.queue.get_mut().retain(Result::is_err);
        self.queue.push_back(Err(failure.at(self.span())));
    }

    /// Raises a diagnostic at the match, whatever span it has.
    #[cold]
    pub fn raise_diagnostic(&mut self, diagnostic: Diagnostic) {
        self.queue.push_back(Err(diagnostic.with_span(self.span())));
    }

    /// A rule's token as an item, unless it has to wait in the queue behind others.
    #[inline(always)]
    pub fn finish(&mut self, token: G::Token<'s>) -> Option<Item<'s, G>> {
        if self.queue.is_empty() {
            return Some(Ok(Spanned { token, span: self.span() }));
        }
        self.emit(token);
        None
    }

    /// [`finish`](Self::finish) for a named skip, which only `lossless` yields.
    #[inline]
    pub fn finish_skip(&mut self, token: G::Token<'s>) -> Option<Item<'s, G>> {
        if self.keeps_skips { self.finish(token) } else { None }
    }
}
