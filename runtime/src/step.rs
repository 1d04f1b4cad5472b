//! How a [`Lexer`] gets from a match to an item. The common path is inlined into the caller.

use crate::engine::{Match, NO_MATCH, SKIP, unexpected};
use crate::{Grammar, Input, Item, Lexer, Span, Spanned};

impl<'s, G: Grammar> Lexer<'s, G> {
    /// The next match that is not a silent skip, unless the matcher was asked to keep those.
    #[inline]
    pub(crate) fn next_match(&mut self) -> Option<Match> {
        self.matcher.next(G::automaton(self.lex.mode()), self.lex.source.as_ref())
    }

    /// Runs a match's rule. Returns its token if that is all it yields; else all is in the queue.
    #[inline]
    pub(crate) fn run(&mut self, found: Match) -> Option<Item<'s, G>> {
        self.lex.matched = found.span;
        match found.outcome {
            outcome if outcome < G::KINDS => self.plain(found, self.lex.offset).map(Ok),
            SKIP => None,
            NO_MATCH => {
                self.lex.error(unexpected(self.lex.source.slice(found.span.start, found.span.end)));
                None
            }
            outcome => {
                self.matcher.count_rule();
                G::apply(outcome, &mut self.lex)
            }
        }
    }

    /// The next item that the current match has yet to yield.
    #[inline(never)]
    pub(crate) fn dequeue(&mut self) -> Option<Item<'s, G>> {
        loop {
            match self.lex.queue.pop_front()? {
                Err(warning) if !warning.is_error() && !self.warnings.in_band => self.warnings.collected.push(warning),
                item => {
                    self.peeked_from = None;
                    return Some(item);
                }
            }
        }
    }

    /// The token of a match that needs nothing but its text.
    #[inline(always)]
    #[allow(clippy::inline_always, reason = "it is the most of `next`")]
    fn plain(&self, Match { outcome, span }: Match, offset: usize) -> Option<Spanned<G::Token<'s>>> {
        let token = G::plain(outcome, self.lex.source.slice(span.start, span.end))?;
        Some(Spanned { token, span: Span::new(offset + span.start, offset + span.end) })
    }

    /// The next item. Only a lexer `IN_STREAM` has an offset, and input still to come.
    #[inline(always)]
    #[allow(clippy::inline_always, reason = "the item must be built in the caller's registers")]
    pub(crate) fn next_item<const IN_STREAM: bool>(&mut self) -> Option<Item<'s, G>> {
        let offset = if IN_STREAM { self.lex.offset } else { 0 };
        loop {
            if let Some(token) = self.matcher.ready(G::KINDS).and_then(|found| self.plain(found, offset)) {
                self.matcher.take_ready();
                return Some(Ok(token));
            }
            if let Some((at, until)) = self.matcher.direct(G::automaton(self.lex.mode())) {
                let found = G::next_match(self.lex.mode(), self.lex.source.as_ref(), at);
                if (!IN_STREAM || found.span.end <= until)
                    && let Some(token) = self.plain(found, offset)
                {
                    self.matcher.take_direct(found.span.end);
                    return Some(Ok(token));
                }
                self.matcher.set_stop(found);
            }
            core::hint::cold_path();
            // Taken apart and rebuilt, or else every item would pass through the call's memory.
            match self.step() {
                Some(Ok(Spanned { token, span })) => {
                    return Some(Ok(Spanned { token, span: Span::new(span.start, span.end) }));
                }
                Some(Err(diagnostic)) => return Some(Err(diagnostic)),
                None if !self.lex.queue.is_empty() => self.matcher.hold(),
                None if self.matcher.is_finished() => return None,
                None => {}
            }
        }
    }

    /// Everything but a plain token by the short cut. Out of line, so that `next` stays small.
    /// It passes a rule's result on unread: a copy of a token just written would stall the processor.
    #[inline(never)]
    fn step(&mut self) -> Option<Item<'s, G>> {
        if !self.lex.queue.is_empty() {
            return self.dequeue();
        }
        let found = self.next_match()?;
        self.run(found)
    }
}
