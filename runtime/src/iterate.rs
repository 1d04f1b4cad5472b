//! `next`, `peek` and `tokenize`. The path for a plain token is inlined into the caller, which then
//! builds the item in its own registers. All else is one call.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use crate::cold::cold;
use crate::cursor::Undecided;
use crate::engine::{BATCH_END, Match, Outcome};
use crate::grammar::{Grammar, Item};
use crate::lexer::Lexer;
use crate::{Diagnostic, Span, Spanned};

/// All of an input's tokens and diagnostics.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tokenized<T> {
    /// The tokens, in order.
    pub tokens: Vec<Spanned<T>>,
    /// The errors and warnings, in order.
    pub diagnostics: Vec<Diagnostic>,
}

/// Who asks for an item.
enum Asker<'a> {
    Next,
    Peek,
    /// A stream that has more to come.
    Stream(&'a mut Undecided),
}

impl<'s, G: Grammar> Lexer<'s, G> {
    /// Lexes all of `source`.
    #[must_use]
    pub fn tokenize(source: &'s G::Input) -> Tokenized<G::Token<'s>> {
        let (mut tokens, mut diagnostics) = (Vec::new(), Vec::new());
        let mut lexer = Self::new(source).with_warnings_in_band();
        for item in &mut lexer {
            match item {
                Ok(token) => tokens.push(token),
                Err(diagnostic) => diagnostics.push(diagnostic),
            }
        }
        Tokenized { tokens, diagnostics }
    }

    /// The next item, without taking it. Its rule has run, and may have changed mode and state.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<&Item<'s, G>> {
        if self.peeked.is_none() {
            if G::HAS_AFTER {
                self.progress.after = self.lex.carried.after;
            }
            let found = self.cursor.take_at_hand::<G>(self.scene(false, false));
            match self.simple_item(found, 0) {
                Some(item) => self.hold(item),
                None => {
                    cold();
                    self.peek_slowly(found.outcome, found.start, found.end);
                }
            }
        }
        self.peeked.as_ref()
    }

    #[inline(always)]
    fn hold(&mut self, item: Item<'s, G>) {
        // Assignment would first test the old value, to drop it.
        core::mem::forget(self.peeked.replace(item));
    }

    /// The match comes in parts, to stay in registers.
    #[inline(never)]
    fn peek_slowly(&mut self, outcome: Outcome, start: usize, end: usize) {
        if let Some(item) = self.make_item(Match { outcome, start, end }, Asker::Peek) {
            self.hold(item);
        }
    }

    #[inline(never)]
    fn next_slowly(&mut self, outcome: Outcome, start: usize, end: usize) -> Option<Item<'s, G>> {
        if self.peeked.is_some() {
            self.take_peeked()
        } else {
            self.make_item(Match { outcome, start, end }, Asker::Next)
        }
    }

    /// The next item, where what was at hand is no simple token.
    #[inline(always)]
    fn make_item(&mut self, mut found: Match, asker: Asker<'_>) -> Option<Item<'s, G>> {
        if found.outcome == BATCH_END {
            found = self.cursor.take_past_batch::<G>(self.scene(false, false));
            if let Some(item) = self.simple_item(found, 0) {
                if matches!(asker, Asker::Next) {
                    self.progress.taken = Span::new(found.start, found.end);
                }
                return Some(item);
            }
        }
        self.run_rules(found.outcome, found.start, found.end, asker)
    }

    /// The next item of a stream, whose buffer starts at `offset`. `undecided` is given if more is to come.
    #[inline(always)]
    pub(crate) fn next_in_stream(&mut self, undecided: Option<&mut Undecided>, offset: usize) -> Option<Item<'s, G>> {
        if self.peeked.is_some() {
            return self.take_peeked();
        }
        let found = self.cursor.take::<G>(self.scene(false, undecided.is_some()));
        if let Some(item) = self.simple_item(found, offset) {
            return Some(item);
        }
        cold();
        rebuilt(self.run_rules(found.outcome, found.start, found.end, undecided.map_or(Asker::Next, Asker::Stream)))
    }

    /// Runs rules, from what the cursor has just given on, until one yields an item.
    #[inline(never)]
    fn run_rules(&mut self, outcome: Outcome, start: usize, end: usize, mut asker: Asker<'_>) -> Option<Item<'s, G>> {
        let mut found = Match { outcome, start, end };
        let item = loop {
            let undecided = if let Asker::Stream(undecided) = &mut asker { Some(&mut **undecided) } else { None };
            let Some(matched) = self.resolve(found, undecided) else { break None };
            if let Some(item) = self.run(matched).or_else(|| self.dequeue()) {
                break Some(item);
            }
            found = self.cursor.take::<G>(self.scene(false, matches!(asker, Asker::Stream(_))));
        };
        (self.progress.made_match_end, self.progress.is_behind) = (self.cursor.position(), true);
        if !matches!(asker, Asker::Peek) {
            self.note_taken(item.as_ref());
        }
        item
    }

    #[inline(never)]
    fn take_peeked(&mut self) -> Option<Item<'s, G>> {
        let item = self.peeked.take();
        self.note_taken(item.as_ref());
        item
    }

    #[inline(always)]
    fn note_taken(&mut self, item: Option<&Item<'s, G>>) {
        self.progress.catch_up();
        self.progress.taken = match item {
            Some(Ok(found)) => found.span,
            Some(Err(diagnostic)) => diagnostic.span(),
            None => Span::new(self.progress.made_match_end, self.progress.made_match_end),
        };
        if !self.lex.queue.is_empty() {
            self.peek_queued();
        }
    }

    /// Moves the next item of the queue to `peeked`, so that the path for simple tokens need test only that.
    #[cold]
    #[inline(never)]
    fn peek_queued(&mut self) {
        self.progress.after = self.lex.carried.after;
        self.peeked = self.dequeue();
        (self.progress.has_run_code, self.progress.is_behind) = (self.peeked.is_some(), true);
    }
}

/// The same item. Without this, the inlined path's items too would pass through the memory of the call that gave it.
#[inline(always)]
pub(crate) fn rebuilt<T>(item: Option<Result<Spanned<T>, Diagnostic>>) -> Option<Result<Spanned<T>, Diagnostic>> {
    match item? {
        Ok(Spanned { token, span }) => Some(Ok(Spanned { token, span: Span::new(span.start, span.end) })),
        Err(diagnostic) => Some(Err(diagnostic)),
    }
}

impl<'s, G: Grammar> Iterator for Lexer<'s, G> {
    type Item = Item<'s, G>;

    #[inline(always)]
    fn next(&mut self) -> Option<Item<'s, G>> {
        let mut found = Match::BATCH_END;
        match &self.peeked {
            None => {
                found = self.cursor.take_at_hand::<G>(self.scene(false, false));
                if let Some(item) = self.simple_item(found, 0) {
                    self.progress.taken = Span::new(found.start, found.end);
                    return Some(item);
                }
            }
            Some(Ok(token)) if !self.progress.is_behind => {
                self.progress.taken = Span::new(token.span.start, token.span.end);
                return rebuilt(self.peeked.take());
            }
            Some(_) => {}
        }
        cold();
        rebuilt(self.next_slowly(found.outcome, found.start, found.end))
    }
}

impl<G: Grammar> FusedIterator for Lexer<'_, G> {}
