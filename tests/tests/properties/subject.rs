//! A generated lexer behind a trait object, so that little is compiled once for each spec.

use lexgen_runtime::engine::Table;
use lexgen_runtime::{Grammar, Input, Lexer, Piece, Spanned};
use lexgen_tests::Event;

/// A [`Lexer`].
pub trait Cursor<'s> {
    fn next(&mut self) -> Option<Event>;
    fn peek(&mut self) -> Option<Event>;
    fn fork(&self) -> Boxed<'s>;
    fn remaining(&self) -> &'s [u8];
    fn warnings(&self) -> Vec<Event>;
    fn in_band(self: Box<Self>) -> Boxed<'s>;
    fn lossless(self: Box<Self>) -> Vec<Event>;
}

pub type Boxed<'s> = Box<dyn Cursor<'s> + 's>;

/// A spec's generated code.
pub trait Subject: Sync {
    fn lexer<'s>(&self, input: &'s [u8]) -> Boxed<'s>;
    fn lexer_at<'s>(&self, input: &'s [u8], offset: usize, mode: usize) -> Boxed<'s>;
    fn feed(&self, chunks: &[&[u8]]) -> Vec<Event>;
    fn table(&self, mode: usize) -> &'static Table;
}

/// The subject for a grammar with these modes.
pub struct Generated<G: Grammar>(pub &'static [G::Mode]);

fn typed<G: Grammar>(input: &[u8]) -> &G::Input {
    G::Input::valid_prefix(input).0
}

impl<G: Grammar<Mode: Sync>> Subject for Generated<G> {
    fn lexer<'s>(&self, input: &'s [u8]) -> Boxed<'s> {
        Box::new(Lexer::<G>::new(typed::<G>(input)))
    }

    fn lexer_at<'s>(&self, input: &'s [u8], offset: usize, mode: usize) -> Boxed<'s> {
        Box::new(Lexer::<G>::at(typed::<G>(input), offset).in_mode(self.0[mode]))
    }

    fn feed(&self, chunks: &[&[u8]]) -> Vec<Event> {
        let mut feeder = Lexer::<G>::feeder().with_warnings_in_band();
        let mut events = Vec::new();
        for index in 0..=chunks.len() {
            match chunks.get(index) {
                Some(chunk) => feeder.push(chunk),
                None => feeder.close(),
            }
            feeder.drain(|item, _| events.push(Event::of::<G>(&item))).expect("the input is valid");
        }
        events
    }

    fn table(&self, mode: usize) -> &'static Table {
        G::automaton(self.0[mode]).table
    }
}

impl<'s, G: Grammar> Cursor<'s> for Lexer<'s, G> {
    fn next(&mut self) -> Option<Event> {
        Some(Event::of::<G>(&Iterator::next(self)?))
    }

    fn peek(&mut self) -> Option<Event> {
        Some(Event::of::<G>(Lexer::peek(self)?))
    }

    fn fork(&self) -> Boxed<'s> {
        Box::new(self.clone())
    }

    fn remaining(&self) -> &'s [u8] {
        Lexer::remaining(self).as_ref()
    }

    fn warnings(&self) -> Vec<Event> {
        let mut events = Vec::new();
        for warning in Lexer::warnings(self) {
            events.push(Event::of::<G>(&Err(warning.clone())));
        }
        events
    }

    fn in_band(self: Box<Self>) -> Boxed<'s> {
        Box::new(self.with_warnings_in_band())
    }

    fn lossless(self: Box<Self>) -> Vec<Event> {
        let mut events = Vec::new();
        for item in Lexer::lossless(*self) {
            events.push(match item {
                Ok(Spanned { token: Piece::Skipped, span }) => Event::Skipped(span),
                Ok(Spanned { token: Piece::Token(token), span }) => Event::of::<G>(&Ok(Spanned { token, span })),
                Err(diagnostic) => Event::of::<G>(&Err(diagnostic)),
            });
        }
        events
    }
}
