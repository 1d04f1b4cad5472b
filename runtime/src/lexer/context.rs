//! What an action can do with `lex`.

use alloc::string::ToString;
use core::any::Any;
use core::fmt::Display;
use core::ops::{Deref, DerefMut};
use core::sync::atomic::Ordering::Relaxed;

use super::column::Columns;
use super::modes::Modes;
use super::pieces::offset_in;
use crate::characters::boundary_at_or_after;
use crate::grammar::{Context, Grammar};
use crate::{Diagnostic, Input, Severity, Span, Spanned};

impl<'s, G: Grammar> Context<'s, G> {
    /// Where the match stands in the input. For a rule that ends pieces from `more`, it starts at the first.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Span {
        Span::new(self.offset() + self.matched.start, self.offset() + self.matched.end)
    }

    /// Where a capture stands in the input, or any other slice of the match, such as `&text[1..]`.
    /// For text that is not such a slice, since it was joined or computed, it is the whole match.
    #[must_use]
    pub fn span_of(&self, part: &G::Input) -> Span {
        match offset_in(self.source.as_ref(), part.as_ref()).map(|at| self.offset() + at) {
            Some(start) => self.within_match(Span::new(start, start + part.as_ref().len())),
            None => self.span(),
        }
    }

    /// The column at which the match starts, in characters from 1. Unlike an offset kept in the
    /// spec's `state`, it is right after relexing.
    #[must_use]
    pub fn column(&self) -> usize {
        self.wants_columns.store(true, Relaxed);
        let fresh = Columns::new(1);
        let columns = self.rare.as_ref().map_or(&fresh, |rare| &rare.columns);
        columns.at(self.source.as_ref(), self.matched.start, G::Input::IS_TEXT)
    }

    fn within_match(&self, span: Span) -> Span {
        let whole = self.span();
        let start = span.start.clamp(whole.start, whole.end);
        Span::new(start, span.end.clamp(start, whole.end))
    }

    /// Yields a token with the span of the match.
    pub fn emit(&mut self, token: G::Token<'s>) {
        self.emit_at(token, self.span());
    }

    /// Yields a token for a part of the match. A span that leaves the match is cut to it.
    pub fn emit_at(&mut self, token: G::Token<'s>, span: impl Into<Span>) {
        let span = self.within_match(span.into());
        self.rare_mut().queue.push_back(Ok(Spanned { token, span }));
    }

    /// Raises an error at the match.
    pub fn error(&mut self, message: impl Display) {
        self.report(Severity::Error, self.span(), &message);
    }

    /// Raises a warning at the match.
    pub fn warning(&mut self, message: impl Display) {
        self.report(Severity::Warning, self.span(), &message);
    }

    /// Raises an error at a part of the match. A span that leaves the match is cut to it.
    pub fn error_at(&mut self, span: impl Into<Span>, message: impl Display) {
        self.report(Severity::Error, span.into(), &message);
    }

    /// Raises a warning at a part of the match. A span that leaves the match is cut to it.
    pub fn warning_at(&mut self, span: impl Into<Span>, message: impl Display) {
        self.report(Severity::Warning, span.into(), &message);
    }

    /// Raises an error at the match that keeps `value`, for [`Diagnostic::downcast_ref`]. Unlike
    /// `?`, it lets the action go on and give its token.
    pub fn raise(&mut self, value: impl Any + Display + Send + Sync) {
        self.raise_at(self.span(), value);
    }

    /// The same for a part of the match. A span that leaves the match is cut to it.
    #[cold]
    pub fn raise_at(&mut self, span: impl Into<Span>, value: impl Any + Display + Send + Sync) {
        let diagnostic = self.diagnostic(Severity::Error, span.into(), &value);
        self.rare_mut().queue.push_back(Err(diagnostic.with_value(value)));
    }

    #[cold]
    fn report(&mut self, severity: Severity, span: Span, message: &dyn Display) {
        let diagnostic = self.diagnostic(severity, span, message);
        self.rare_mut().queue.push_back(Err(diagnostic));
    }

    fn diagnostic(&self, severity: Severity, span: Span, message: &dyn Display) -> Diagnostic {
        // Whoever shows the diagnostic will slice the input by its span.
        let boundary =
            |at| self.offset() + boundary_at_or_after(self.source.as_ref(), at - self.offset(), G::Input::IS_TEXT);
        let span = self.within_match(span);
        Diagnostic::new(severity, message.to_string(), Span::new(boundary(span.start), boundary(span.end)))
    }

    /// The current mode.
    #[inline]
    #[must_use]
    pub fn mode(&self) -> G::Mode {
        self.mode
    }

    /// How many modes [`pop`](Self::pop) could return to.
    #[inline]
    #[must_use]
    pub fn depth(&self) -> usize {
        let deep = self.rare.as_ref().map_or(0, |rare| rare.deep_modes.len());
        self.outer_modes.len(G::MODE_BITS) + deep * Modes::capacity(G::MODE_BITS)
    }

    /// Enters a mode, and remembers the current one.
    #[inline]
    pub fn push(&mut self, mode: G::Mode) {
        if self.outer_modes.is_full(G::MODE_BITS) {
            let full = core::mem::replace(&mut self.outer_modes, Modes::EMPTY);
            self.rare_mut().deep_modes.push(full.0);
        }
        self.outer_modes.push(G::mode_number(self.mode), G::MODE_BITS);
        self.mode = mode;
    }

    /// Returns to the mode before the last `push`, or raises an error if there is none.
    #[inline]
    pub fn pop(&mut self) {
        let Some(number) = self.outer_modes.pop(G::MODE_BITS) else {
            return self.error("nothing is open for this to close");
        };
        self.mode = G::mode_with_number(number);
        if self.outer_modes == Modes::EMPTY
            && let Some(full) = self.rare.as_mut().and_then(|rare| rare.deep_modes.pop())
        {
            self.outer_modes = Modes(full);
        }
    }

    /// Replaces the current mode.
    #[inline]
    pub fn goto(&mut self, mode: G::Mode) {
        self.mode = mode;
    }
}

#[doc(hidden)]
/// This is what makes `lex.state` work: the target is a generated struct whose one field is the spec's `state`.
impl<'s, G: Grammar> Deref for Context<'s, G> {
    type Target = G::Store<'s>;

    fn deref(&self) -> &G::Store<'s> {
        &self.store
    }
}

#[doc(hidden)]
impl<'s, G: Grammar> DerefMut for Context<'s, G> {
    fn deref_mut(&mut self) -> &mut G::Store<'s> {
        &mut self.store
    }
}
