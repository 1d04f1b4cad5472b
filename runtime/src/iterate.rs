//! `next`, `peek` and `tokenize`. The path for a plain token is inlined into the caller, which then
//! builds the item in its own registers. All else is one call.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use crate::cold::cold;
use crate::cursor::{Undecided, fills_batches};
use crate::grammar::{Grammar, Item};
use crate::lexer::{Lexer, Progress};
use crate::matcher::{BATCH_END, HELD, Match, Outcome, PAUSED};
use crate::private::Matched;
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
        lexer.cursor.prepare_for_loop(source.as_ref().len());
        loop {
            // With room made first, and a `push` of its own, a simple token is built where it stays.
            if tokens.len() == tokens.capacity() {
                tokens.reserve(1);
            }
            let has_room = tokens.len() != tokens.capacity();
            let found = lexer.cursor.take::<G>(lexer.scene(false, false));
            let item = match lexer.simple_item(found, 0) {
                Some(Ok(token)) if has_room => {
                    tokens.push(token);
                    continue;
                }
                Some(item) => Some(item),
                None => lexer.other_item(found),
            };
            cold();
            match item {
                Some(Ok(token)) => tokens.push(token),
                Some(Err(diagnostic)) => diagnostics.push(diagnostic),
                None => return Tokenized { tokens, diagnostics },
            }
        }
    }

    /// The next item, without taking it. Its rule has run, and may have changed mode and state.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<&Item<'s, G>> {
        if !self.show_plain(self.cursor.peek()) {
            cold();
            self.peek_slowly();
        }
        self.peeked.as_ref()
    }

    /// Puts a plain token in `peeked`. Its match stays with the cursor, and `next` makes the token again.
    #[inline(always)]
    fn show_plain(&mut self, found: Match) -> bool {
        let Some(token) = G::plain(found.outcome, self.text_of(found)) else { return false };
        // The old value owns nothing, and assignment would test it in order to drop it.
        core::mem::forget(self.peeked.replace(Ok(Spanned { token, span: Span::new(found.start, found.end) })));
        true
    }

    #[inline(never)]
    fn peek_slowly(&mut self) {
        if self.cursor.is_held() {
            return;
        }
        let position = self.cursor.position();
        let found = self.cursor.take::<G>(self.scene(false, false));
        if !(self.show_plain(found) && self.cursor.put_back(found, position)) {
            self.hold_item(found.outcome, found.start, found.end);
        }
    }

    /// Makes the next item, from what the cursor has just given, and keeps it in `peeked`.
    #[inline(always)]
    pub(crate) fn hold_item(&mut self, outcome: Outcome, start: usize, end: usize) {
        self.progress.after = self.lex.carried.after;
        let (taken, item) = (self.progress.taken, self.run_rules(outcome, start, end, Asker::Peek));
        (self.peeked, self.progress.taken) = (self.progress.place(item), taken);
        if self.peeked.is_some() {
            self.cursor.hold();
        }
    }

    /// The outcome and the start of the match after a batch. They return in registers, as a `Match` would not.
    #[inline(never)]
    fn take_past_batch(&mut self) -> (Outcome, usize) {
        let found = self.cursor.take_past_batch::<G>(self.scene(false, false));
        (found.outcome, found.start)
    }

    /// The next item, where the cursor's match is no simple token.
    #[inline(always)]
    fn other_item(&mut self, found: Match) -> Option<Item<'s, G>> {
        let item = self.next_slowly(found.outcome, found.start, found.end);
        self.progress.place(item)
    }

    /// The match comes in parts, to stay in registers.
    #[inline(never)]
    fn next_slowly(&mut self, outcome: Outcome, start: usize, end: usize) -> Unplaced<G::Token<'s>> {
        if outcome == PAUSED && start == self.lex.source.as_ref().len() && self.ends_quietly() {
            self.progress.taken = Span::new(start, end);
            return None;
        }
        self.run_rules(outcome, start, end, Asker::Next)
    }

    /// The next item of a stream, whose buffer starts at `offset`. `undecided` is given if more is to come.
    #[inline(always)]
    pub(crate) fn next_in_stream(&mut self, undecided: Option<&mut Undecided>, offset: usize) -> Option<Item<'s, G>> {
        let found = self.cursor.take::<G>(self.scene(false, undecided.is_some()));
        if let Some(item) = self.simple_item(found, offset) {
            return Some(item);
        }
        cold();
        let asker = undecided.map_or(Asker::Next, Asker::Stream);
        let item = self.run_rules(found.outcome, found.start, found.end, asker);
        self.progress.place(item)
    }

    /// Runs rules, from what the cursor has just given on, until one yields an item.
    #[inline(never)]
    fn run_rules(
        &mut self,
        outcome: Outcome,
        start: usize,
        end: usize,
        mut asker: Asker<'_>,
    ) -> Unplaced<G::Token<'s>> {
        if outcome == HELD {
            let item = self.peeked.take();
            return self.hand_out(item, &asker);
        }
        let mut found = Match { outcome, start, end };
        loop {
            let undecided = if let Asker::Stream(undecided) = &mut asker { Some(&mut **undecided) } else { None };
            let matched = self.resolve(found, undecided);
            let item = if let Some(matched) = matched { self.run(matched) } else { None };
            self.progress.made_match_end = self.cursor.position();
            match item {
                // This token is alone, so it need not wait in memory for a call to return.
                Some(Ok(Spanned { token, span })) => {
                    self.note_taken(span, &asker);
                    return Some(Ok(token));
                }
                None if matched.is_some() && self.lex.queue.is_empty() => {}
                None if matched.is_some() => {
                    if let Some(item) = self.dequeue() {
                        return self.hand_out(Some(item), &asker);
                    }
                }
                item => return self.hand_out(item, &asker),
            }
            found = self.cursor.take::<G>(self.scene(false, matches!(asker, Asker::Stream(_))));
        }
    }

    /// Ends `run_rules` with an item, after which the queue may have more.
    #[inline(always)]
    fn hand_out(&mut self, item: Option<Item<'s, G>>, asker: &Asker<'_>) -> Unplaced<G::Token<'s>> {
        let span = match &item {
            Some(Ok(found)) => found.span,
            Some(Err(diagnostic)) => diagnostic.span(),
            None => Span::new(self.progress.made_match_end, self.progress.made_match_end),
        };
        self.note_taken(span, asker);
        if !self.lex.queue.is_empty() && !matches!(asker, Asker::Peek) {
            self.peek_queued();
        }
        unplaced(item)
    }

    #[inline(always)]
    fn note_taken(&mut self, span: Span, asker: &Asker<'_>) {
        self.progress.taken = span;
        if !matches!(asker, Asker::Peek) {
            self.progress.catch_up();
        }
    }

    /// Moves the next item of the queue to `peeked`.
    #[cold]
    #[inline(never)]
    fn peek_queued(&mut self) {
        self.progress.after = self.lex.carried.after;
        self.peeked = self.dequeue();
        if self.peeked.is_some() {
            self.progress.has_run_code = true;
            self.cursor.hold();
        }
    }
}

/// An item without its span, which is in `Progress::taken`.
///
/// The calls return this. If they returned an item, the optimizer would have them write it where
/// the caller keeps its item, and the inlined path's items too would pass through that memory.
pub(crate) type Unplaced<T> = Option<Result<T, Diagnostic>>;

#[inline(always)]
pub(crate) fn unplaced<T>(item: Option<Result<Spanned<T>, Diagnostic>>) -> Unplaced<T> {
    Some(item?.map(|found| found.token))
}

impl Progress {
    /// The whole of the last item taken.
    #[inline(always)]
    pub(crate) fn place<T>(&self, item: Unplaced<T>) -> Option<Result<Spanned<T>, Diagnostic>> {
        match item? {
            Ok(token) => Some(Ok(Spanned { token, span: Span::new(self.taken.start, self.taken.end) })),
            Err(diagnostic) => Some(Err(diagnostic)),
        }
    }
}

impl<'s, G: Grammar> Iterator for Lexer<'s, G> {
    type Item = Item<'s, G>;

    #[inline(always)]
    fn next(&mut self) -> Option<Item<'s, G>> {
        let mut found = self.cursor.take_at_hand::<G>(self.scene(false, false));
        // Twice at most. So a match from the batch meets just one test, and tokens are made in one place.
        loop {
            let span = Span { start: found.start, end: found.end };
            // `simple_item` is written out, since unoptimized each call that an item passes through copies it.
            let matched = Matched { source: self.lex.source, start: span.start, end: span.end };
            if let Some(token) = G::plain(found.outcome, matched) {
                self.note_last_token(found.outcome);
                self.progress.taken = span;
                return Some(Ok(Spanned { token, span }));
            }
            if let Some(item) = self.computed_item(found, span) {
                self.progress.taken = span;
                return Some(item);
            }
            cold();
            if found.outcome != BATCH_END || const { !fills_batches::<G>() } {
                break;
            }
            let (outcome, start) = self.take_past_batch();
            found = Match { outcome, start, end: self.cursor.position() };
        }
        self.other_item(found)
    }

    /// No one can ask this lexer for a span, and the inner loop has no call, so the cursor stays in registers.
    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut sum: B, mut step: F) -> B {
        self.cursor.prepare_for_loop(self.lex.source.as_ref().len());
        loop {
            let mut found = self.cursor.take_at_hand::<G>(self.scene(false, false));
            while let Some(item) = self.simple_item(found, 0) {
                sum = step(sum, item);
                found = self.cursor.take_at_hand::<G>(self.scene(false, false));
            }
            if found.outcome == BATCH_END {
                found = self.cursor.take_past_batch::<G>(self.scene(false, false));
            }
            let Some(item) = self.simple_item(found, 0).or_else(|| self.other_item(found)) else { return sum };
            sum = step(sum, item);
        }
    }
}

impl<G: Grammar> FusedIterator for Lexer<'_, G> {}
