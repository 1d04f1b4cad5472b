//! Lexing that keeps every byte, for formatters and syntax trees.

use core::iter::FusedIterator;

use crate::{Diagnostic, Grammar, Lexer, Span, Spanned};

/// A part of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Piece<T> {
    /// A token.
    Token(T),
    /// Text that made no token: one match of a `skip` rule, an unexpected character, or what
    /// `recover to` dropped.
    Skipped,
}

/// An iterator whose `Ok` spans tile the input. See [`Lexer::lossless`].
///
/// Where one match emits several tokens, the first takes the text and the rest are empty, unless
/// the action placed them with [`emit_at`](crate::Context::emit_at).
pub struct Lossless<'s, G: Grammar> {
    lexer: Lexer<'s, G>,
    /// The end of the last piece.
    covered: usize,
    /// A token that waits for the skipped text before it.
    waiting: Option<Spanned<G::Token<'s>>>,
}

impl<'s, G: Grammar> Lossless<'s, G> {
    pub(crate) fn new(mut lexer: Lexer<'s, G>) -> Self {
        lexer.matcher.keep_skips();
        Self { covered: lexer.offset(), lexer, waiting: None }
    }

    /// The lexer underneath, for its warnings, mode and state.
    #[must_use]
    pub fn lexer(&self) -> &Lexer<'s, G> {
        &self.lexer
    }

    fn cover(&mut self, token: Piece<G::Token<'s>>, end: usize) -> Spanned<Piece<G::Token<'s>>> {
        let span = Span::new(self.covered, end.max(self.covered));
        self.covered = span.end;
        Spanned { token, span }
    }
}

impl<'s, G: Grammar> Iterator for Lossless<'s, G> {
    type Item = Result<Spanned<Piece<G::Token<'s>>>, Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.waiting.take().map(Ok).or_else(|| self.lexer.dequeue()) {
                Some(Err(diagnostic)) => return Some(Err(diagnostic)),
                Some(Ok(token)) if token.span.start > self.covered => {
                    let skipped = self.cover(Piece::Skipped, token.span.start);
                    self.waiting = Some(token);
                    return Some(Ok(skipped));
                }
                Some(Ok(Spanned { token, span })) => return Some(Ok(self.cover(Piece::Token(token), span.end))),
                None => {}
            }
            let position = self.lexer.matcher.position();
            if position > self.covered {
                return Some(Ok(self.cover(Piece::Skipped, position)));
            }
            let found = self.lexer.next_match()?;
            let item = self.lexer.run(found);
            self.lexer.lex.queue.extend(item);
        }
    }
}

impl<G: Grammar> FusedIterator for Lossless<'_, G> {}

impl<G: Grammar> Clone for Lossless<'_, G> {
    fn clone(&self) -> Self {
        Self { lexer: self.lexer.clone(), covered: self.covered, waiting: self.waiting.clone() }
    }
}
