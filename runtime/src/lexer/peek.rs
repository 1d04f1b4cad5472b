//! `peek`, and the calls that must take it back: `set_mode`, `seek` and `lossless`.
//!
//! A peek takes the same steps as `next`, and leaves the item pending. Matches without effect can
//! be made again, so it records only the skips that ran code, and whether the item's own rule did
//! anything that lasts.

use alloc::vec::Vec;

use super::Lexer;
use super::notes::Notes;
use super::pending::{Passed, Pending};
use super::step::Reading;
use crate::characters::boundary_at_or_after;
use crate::cold::cold;
use crate::grammar::{Grammar, Item};
use crate::matcher::outcome::{DEFER, Match, Outcome, SKIP};
use crate::matcher::scene::{Scene, Start};
use crate::matcher::{Matcher, Next, Undecided};
use crate::{Diagnostic, Input, Span, Spanned};

impl<'s, G: Grammar> Lexer<'s, G> {
    /// The next item, without taking it. Its rule has run, and may have changed mode and state.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<&Item<'s, G>> {
        if self.is_settled()
            && let Some(found) = self.matcher.in_chunk::<G>()
            // With a call for the text on this path, the caller would save its registers at every peek,
            // which costs a parser 3%.
            && (size_of::<G::Token<'s>>() < size_of::<&str>() || self.lex.source.slices_quickly(found.start, found.end))
            && let Some(token) = G::plain(found.outcome, self.text_of(found))
        {
            self.matcher.take_from_chunk(found);
            self.show(token, found);
        } else if !matches!(self.lex.pending, Pending::Item(Ok(_))) {
            cold();
            return self.peek_off_chunk();
        }
        let Pending::Item(item) = &self.lex.pending else { return None };
        Some(item)
    }

    /// Makes a token pending that needs nothing but its text. Nothing may be pending yet.
    #[inline(always)]
    fn show(&mut self, token: G::Token<'s>, found: Match) {
        let item = Ok(Spanned { token, span: Span::new(found.start, found.end) });
        // Assignment would test the old value, in order to drop it.
        core::mem::forget(core::mem::replace(&mut self.lex.pending, Pending::Item(item)));
        self.matcher.notes = Notes::of_peek(false, self.lex.start().mode);
    }

    #[inline(never)]
    fn peek_off_chunk(&mut self) -> Option<&Item<'s, G>> {
        if !self.is_settled() {
            return self.peek_by_steps(DEFER, 0);
        }
        let found = self.match_at_hand(false, false);
        let matched = self.text_of(found);
        match G::plain(found.outcome, matched).map(Ok).or_else(|| G::computed(found.outcome, matched)) {
            Some(Ok(token)) => self.show(token, found),
            Some(Err(failure)) => return self.show_failure(failure.at(Span::new(found.start, found.end))),
            None => return self.peek_by_steps(found.outcome, found.start),
        }
        let Pending::Item(item) = &self.lex.pending else { return None };
        Some(item)
    }

    #[cold]
    fn show_failure(&mut self, error: Diagnostic) -> Option<&Item<'s, G>> {
        self.matcher.notes = Notes::of_peek(true, self.lex.start().mode);
        self.matcher.drop_ahead();
        self.lex.pending = Pending::Queue;
        let queue = &mut self.lex.rare_mut().queue;
        queue.push_back(Err(error));
        queue.front()
    }

    /// The arguments are as for `next_by_steps`.
    #[inline(never)]
    fn peek_by_steps(&mut self, outcome: Outcome, start: usize) -> Option<&Item<'s, G>> {
        let has_peeked_end = matches!(self.lex.pending, Pending::Queue) && self.matcher.notes.has_met_end();
        if !self.lex.has_queue() && !has_peeked_end {
            let taken = self.lex.matched;
            self.make_pending(outcome, start);
            self.lex.matched = taken;
        }
        match &self.lex.pending {
            Pending::Item(item) => Some(item),
            _ => self.lex.rare.as_ref()?.queue.front(),
        }
    }

    #[inline(always)]
    fn make_pending(&mut self, outcome: Outcome, start: usize) {
        let mut found = self.just_given(outcome, start);
        let (mut mode, mut is_fixed) = (self.lex.start().mode, self.matcher.notes.has_met_end());
        let item = loop {
            let (modes, was_joining) = (self.lex.modes(), self.lex.pieces().is_some());
            let Some(step) = self.step(found.take(), &mut Reading::default()) else { break None };
            let is_joining = self.lex.pieces().is_some();
            let lasts = step.has_queued
                || was_joining
                || is_joining
                || self.lex.modes() != modes
                || G::action_lasts(step.found.outcome);
            if step.item.is_some() || self.lex.has_queue() {
                if let Some(token) = step.skipped {
                    self.lex.rare_mut().skip_after_queue = Some(Spanned { token, span: self.lex.span() });
                }
                is_fixed = lasts;
                break step.item;
            }
            if !is_joining {
                let (span, resume) = (self.lex.span(), self.matcher.position());
                self.lex.rare_mut().passed.push(Passed { mode, token: step.skipped, span, resume, lasts });
                (mode, is_fixed) = (self.lex.start().mode, lasts && self.matcher.notes.has_met_end());
            }
        };
        self.matcher.notes.set_fixed(is_fixed);
        self.matcher.notes.peek_mode = mode;
        if let Some(item) = item {
            let has_passed = self.lex.rare.as_ref().is_some_and(|rare| !rare.passed.is_empty());
            if !has_passed && item.as_ref().is_ok_and(|found| found.span.end == self.matcher.position()) {
                self.lex.pending = Pending::Item(item);
                return;
            }
            self.lex.rare_mut().queue.push_back(item);
        }
        if self.lex.pieces().is_none() {
            self.lex.pending = Pending::Queue;
        }
    }

    /// Goes on in `mode`, which replaces the current one. An item that was peeked still comes first.
    #[must_use]
    pub fn in_mode(mut self, mode: G::Mode) -> Self {
        self.replace_mode(mode);
        self
    }

    /// Goes on in `mode`, which replaces the current one.
    ///
    /// An item that was peeked is lexed again in the new mode, unless its rule has raised a diagnostic,
    /// changed the mode, joined pieces or used `lex`: then it comes first. A skip that has done any
    /// of that, or has an action, stays skipped.
    ///
    /// ```
    /// lexgen_macros::lexgen!(inline = r#"
    ///     lexer Script;
    ///     token Slash = "/";
    ///     mode operand { token Regex(text) = "/" until "/" goto main; }
    /// "#);
    ///
    /// let mut lexer = Script::new("/a+/");
    /// assert_eq!(lexer.peek().unwrap().as_ref().unwrap().token, Token::Slash);
    ///
    /// // The parser knows that no division can stand here.
    /// lexer.set_mode(Mode::operand);
    /// assert_eq!(lexer.next().unwrap().unwrap().token, Token::Regex("/a+/"));
    /// ```
    pub fn set_mode(&mut self, mode: G::Mode) {
        let has_peeked = matches!(self.lex.pending, Pending::Item(_) | Pending::Queue);
        if mode != self.mode() && has_peeked && !self.matcher.notes.is_fixed() {
            self.take_back_peek();
        }
        self.replace_mode(mode);
    }

    fn replace_mode(&mut self, mode: G::Mode) {
        if mode == self.mode() {
            return;
        }
        // The new mode's rules may not be able to end the pieces.
        if matches!(self.lex.pending, Pending::Pieces(_) | Pending::Match(_)) {
            self.lex.pending = if self.lex.has_queue() { Pending::Queue } else { Pending::Nothing };
        }
        self.matcher.drop_ahead();
        self.lex.goto(mode);
    }

    /// Goes back to the end of the last skip that lasts, or else of the last item taken.
    fn take_back_peek(&mut self) {
        let resume = self.lex.rare.as_mut().and_then(|rare| {
            rare.queue.clear();
            rare.passed.truncate(rare.passed.iter().rposition(|skip| skip.lasts).map_or(0, |last| last + 1));
            Some(rare.passed.last()?.resume)
        });
        self.lex.pending = if resume.is_some() { Pending::Queue } else { Pending::Nothing };
        self.matcher.notes.set_met_end(false);
        self.matcher.seek(resume.unwrap_or(self.offset()));
    }

    /// Goes on at a byte offset, or at the next character if that is inside one. The modes, the
    /// state and the last token stay as they are. An item that was peeked is dropped.
    ///
    /// Here the parser reads a counted string, which no pattern could:
    ///
    /// ```
    /// lexgen_macros::lexgen!(inline = r#"lexer Counted; token Count(usize) = n:[0-9]+ ":" text n;"#);
    ///
    /// let mut lexer = Counted::new("2:4:1:x");
    /// let mut strings = Vec::new();
    /// while let Some(Ok(found)) = lexer.next() {
    ///     let Token::Count(len) = found.token;
    ///     strings.push(lexer.remaining().get(..len).expect("the count fits"));
    ///     lexer.seek(lexer.offset() + len);
    /// }
    /// assert_eq!(strings, ["4:", "x"]);
    /// ```
    pub fn seek(&mut self, offset: usize) {
        let at = boundary_at_or_after(self.lex.source.as_ref(), offset, G::Input::IS_TEXT);
        if let Some(rare) = &mut self.lex.rare {
            rare.queue.clear();
            rare.forget_skips();
            rare.resume = 0;
        }
        (self.lex.pending, self.lex.matched) = (Pending::Nothing, Span::new(at, at));
        self.matcher.seek(at);
        self.matcher.notes = Notes::default();
    }

    /// The skips that a peek has passed over, in order, each with its token if it is named.
    pub(crate) fn take_passed_skips(&mut self) -> Vec<Passed<G::Token<'s>>> {
        let ran = self.lex.rare.as_mut().map(|rare| core::mem::take(&mut rare.passed)).unwrap_or_default();
        let (mut skips, mut at) = (Vec::new(), self.offset());
        for skip in ran {
            self.match_skips_again(skip.mode, Span::new(at, skip.span.start.max(at)), &mut skips);
            at = skip.resume;
            skips.push(skip);
        }
        self.match_skips_again(self.matcher.notes.peek_mode, Span::new(at, self.matcher.position()), &mut skips);
        skips
    }

    /// Adds the skips without effect that stand at the start of `span`.
    fn match_skips_again(&self, mode: u8, span: Span, skips: &mut Vec<Passed<G::Token<'s>>>) {
        let scene = Scene { start: Start { mode, ..self.lex.start() }, ..self.scene(true, false) };
        let mut matcher = Matcher::new(span.start, ());
        while matcher.position() < span.end {
            let found = matcher.at_hand::<G>(scene);
            let next = matcher.search::<G>(found, scene, G::tables(&self.lex.store), &mut Undecided::default());
            let Next::Match(found @ Match { outcome: SKIP.., .. }) = next else { return };
            let token = found.outcome.checked_sub(SKIP + 1).and_then(|kind| G::plain(kind, self.text_of(found)));
            let (span, resume) = (Span::new(found.start, found.end), matcher.position());
            skips.push(Passed { mode, token, span, resume, lasts: false });
        }
    }
}
