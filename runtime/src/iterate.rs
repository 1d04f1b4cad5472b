//! `next`, `peek` and `tokenize`. The path for a plain token is inlined into the caller, which then
//! builds the item in its own registers. All else is one call.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use crate::cold::cold;
use crate::cursor::Undecided;
use crate::engine::Match;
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
pub(crate) enum Asker<'a> {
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
            let item = self.make_item(Asker::Peek, 0)?;
            // Assignment would first test the old value, to drop it.
            core::mem::forget(self.peeked.replace(item));
        }
        self.peeked.as_ref()
    }

    /// Makes the next item, while none is peeked. `offset` is that of a stream.
    #[inline(always)]
    pub(crate) fn make_item(&mut self, asker: Asker<'_>, offset: usize) -> Option<Item<'s, G>> {
        let found = self.cursor.take::<G>(self.scene(false, matches!(asker, Asker::Stream(_))));
        if let Some(item) = self.simple_item(found, offset) {
            return Some(item);
        }
        cold();
        // Taken apart and rebuilt, or else every item would pass through the call's memory.
        match self.make_item_slowly(found, asker) {
            Some(Ok(Spanned { token, span })) => Some(Ok(Spanned { token, span: Span::new(span.start, span.end) })),
            Some(Err(diagnostic)) => Some(Err(diagnostic)),
            None => None,
        }
    }

    /// Runs rules, from what the cursor has just given on, until one yields an item.
    #[inline(never)]
    fn make_item_slowly(&mut self, mut found: Match, mut asker: Asker<'_>) -> Option<Item<'s, G>> {
        let item = loop {
            let undecided = if let Asker::Stream(undecided) = &mut asker { Some(&mut **undecided) } else { None };
            let Some(matched) = self.resolve(found, undecided) else { break None };
            if let Some(item) = self.run(matched).or_else(|| self.dequeue()) {
                break Some(item);
            }
            found = self.cursor.take::<G>(self.scene(false, matches!(asker, Asker::Stream(_))));
        };
        self.progress.made_match_end = self.cursor.position();
        if !matches!(asker, Asker::Peek) {
            self.progress.catch_up();
            if !self.lex.queue.is_empty() {
                self.peek_queued();
            }
        }
        item
    }

    /// Takes the peeked item, if there is one.
    #[inline(always)]
    pub(crate) fn take_peeked(&mut self) -> Option<Item<'s, G>> {
        let item = self.peeked.take();
        self.progress.catch_up();
        if !self.lex.queue.is_empty() {
            self.peek_queued();
        }
        item
    }

    /// Moves the next item of the queue to `peeked`, so that the path for plain tokens need test only that.
    #[cold]
    #[inline(never)]
    fn peek_queued(&mut self) {
        self.progress.after = self.lex.carried.after;
        self.peeked = self.dequeue();
        self.progress.has_run_code = self.peeked.is_some();
    }
}

impl<'s, G: Grammar> Iterator for Lexer<'s, G> {
    type Item = Item<'s, G>;

    #[inline(always)]
    fn next(&mut self) -> Option<Item<'s, G>> {
        let item = if let Some(_) = self.peeked { self.take_peeked() } else { self.make_item(Asker::Next, 0) };
        self.progress.taken = match &item {
            Some(Ok(found)) => found.span,
            Some(Err(diagnostic)) => diagnostic.span(),
            None => Span::new(self.progress.taken_match_end, self.progress.taken_match_end),
        };
        item
    }
}

impl<G: Grammar> FusedIterator for Lexer<'_, G> {}
