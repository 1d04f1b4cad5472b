//! A generated lexer behind a trait object, so that little is compiled once for each spec.

use std::marker::PhantomData;

use lexgen_runtime::engine::{Holds, Table};
use lexgen_runtime::{Change, Grammar, Input, Lexer, Piece, Relexer, Span, Spanned};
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

/// A [`Relexer`].
pub trait Editor {
    fn edit(&mut self, input: &[u8], replaced: Span) -> Change;
    fn events(&self) -> Vec<Event>;
}

/// A spec's generated code.
pub trait Subject: Sync {
    fn lexer<'s>(&self, input: &'s [u8]) -> Boxed<'s>;
    fn lexer_at<'s>(&self, input: &'s [u8], offset: usize, mode: usize) -> Boxed<'s>;
    fn feed(&self, chunks: &[&[u8]]) -> Vec<Event>;
    fn relexer(&self, input: &[u8]) -> Box<dyn Editor>;
    fn table(&self, mode: usize) -> &'static Table;
}

/// The subject for a grammar with these modes, and the state `S`.
pub struct Generated<G: Grammar, S>(pub &'static [G::Mode], pub PhantomData<S>);

fn typed<G: Grammar>(input: &[u8]) -> &G::Input {
    G::Input::valid_prefix(input).0
}

impl<G: Grammar<Mode: Sync, Store: Holds<S>>, S: PartialEq + Sync + 'static> Subject for Generated<G, S> {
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

    fn relexer(&self, input: &[u8]) -> Box<dyn Editor> {
        let keep = |token: G::Token<'_>| Event::of::<G>(&Ok(Spanned { token, span: Span::default() }));
        Box::new((Lexer::<G>::relexer_keeping(typed::<G>(input), keep), self.1))
    }

    fn table(&self, mode: usize) -> &'static Table {
        G::automaton(self.0[mode]).table
    }
}

impl<G: Grammar<Store: Holds<S>>, S: PartialEq> Editor for (Relexer<G, Event>, PhantomData<S>) {
    fn edit(&mut self, input: &[u8], replaced: Span) -> Change {
        self.0.edit(typed::<G>(input), replaced).expect("the edit fits")
    }

    fn events(&self) -> Vec<Event> {
        let mut events = Vec::new();
        for item in self.0.items() {
            events.push(match item {
                Ok(Spanned { token, span }) => token.at(span),
                Err(diagnostic) => Event::of::<G>(&Err(diagnostic)),
            });
        }
        events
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
