//! A spec's lexer behind a trait object, so that little is compiled once for each spec.

use std::collections::BTreeMap;

use lexgen_runtime::private::{BlockScanners, Tables};
use lexgen_runtime::{Change, Diagnostic, Grammar, Input, Item, Lexer, Piece, Relexer, Span, Spanned};
use lexgen_tests::Event;

use crate::back_end::{BackEnd, Kept};

/// A [`Lexer`].
pub trait Cursor<'s> {
    fn next(&mut self) -> Option<Event>;
    fn peek(&mut self) -> Option<Event>;
    fn fork(&self) -> Boxed<'s>;
    fn seek(&mut self, offset: usize);
    fn set_mode(&mut self, mode: usize);
    /// The mode's number, and the depth.
    fn mode(&self) -> (usize, usize);
    fn span(&self) -> Span;
    fn slice(&self) -> &'s [u8];
    fn remaining(&self) -> &'s [u8];
    fn warnings(&self) -> Vec<Event>;
    fn in_band(self: Box<Self>) -> Boxed<'s>;
    /// The rest of the items, by `Iterator::fold`.
    fn fold(self: Box<Self>) -> Vec<Event>;
    /// The rest of the pieces: so many by `next`, and the others by `fold`, from a clone if that number is even.
    fn lossless(self: Box<Self>, by_next: usize) -> Vec<Event>;
    /// The rest by `into_buffer`, perhaps with the named skips: the tokens, and then the diagnostics.
    fn buffer(self: Box<Self>, keeps_skips: bool) -> Vec<Event>;
}

pub type Boxed<'s> = Box<dyn Cursor<'s> + 's>;

/// A [`Relexer`].
pub trait Editor {
    fn edit(&mut self, input: &[u8], replaced: Span) -> Change;
    fn events(&self) -> Vec<Event>;
}

/// A spec, as one back end runs it.
pub trait Subject {
    fn lexer<'s>(&'s self, input: &'s [u8]) -> Boxed<'s>;
    fn lexer_at<'s>(&'s self, input: &'s [u8], offset: usize, mode: usize) -> Boxed<'s>;
    /// What a feeder gives after each chunk, and then after `close` if it `closes`.
    fn feed(&self, chunks: &[&[u8]], closes: bool) -> Vec<Vec<Event>>;
    fn relexer(&self, input: &[u8]) -> Box<dyn Editor + '_>;
    /// What `tokenize` gives, if the back end has it: the tokens, and then the diagnostics.
    fn tokenize(&self, input: &[u8]) -> Option<Vec<Event>>;
    /// The name and the code of each kind.
    fn kinds(&self) -> BTreeMap<String, Option<u32>>;
    fn tables(&self) -> Tables;
    fn has_block_scanner(&self) -> bool;
}

/// A lexer or a relexer, and the back end that made it.
struct Made<'b, B, T>(&'b B, T);

fn typed<B: BackEnd>(input: &[u8]) -> &<B::Grammar as Grammar>::Input {
    Input::valid_prefix(input).0
}

fn diagnostic(raised: &Diagnostic) -> Event {
    Event::Diagnostic(raised.severity(), raised.message().strip_prefix('#').map(From::from), raised.span())
}

fn token<B: BackEnd>(back_end: &B, (kind, payload): Kept, span: Span) -> Event {
    Event::Token(back_end.kind_name(kind).to_string(), payload, span)
}

fn event<B: BackEnd>(back_end: &B, item: &Item<'_, B::Grammar>) -> Event {
    match item {
        Ok(found) => token(back_end, B::keep(&found.token), found.span),
        Err(raised) => diagnostic(raised),
    }
}

impl<B: BackEnd> Subject for B {
    fn lexer<'s>(&'s self, input: &'s [u8]) -> Boxed<'s> {
        Box::new(Made(self, self.new_lexer(typed::<B>(input))))
    }

    fn lexer_at<'s>(&'s self, input: &'s [u8], offset: usize, mode: usize) -> Boxed<'s> {
        Box::new(Made(self, self.new_lexer_at(typed::<B>(input), offset).in_mode(self.mode(mode))))
    }

    fn feed(&self, chunks: &[&[u8]], closes: bool) -> Vec<Vec<Event>> {
        let mut feeder = self.new_feeder().with_warnings_in_band();
        let mut drained = Vec::new();
        for index in 0..chunks.len() + usize::from(closes) {
            match chunks.get(index) {
                Some(chunk) => feeder.push(chunk),
                None => feeder.close(),
            }
            let mut events = Vec::new();
            feeder.drain(|item, _| events.push(event(self, &item))).expect("the input is valid");
            drained.push(events);
        }
        drained
    }

    fn relexer(&self, input: &[u8]) -> Box<dyn Editor + '_> {
        Box::new(Made(self, self.new_relexer(typed::<B>(input))))
    }

    fn tokenize(&self, input: &[u8]) -> Option<Vec<Event>> {
        let (all, mut events) = (self.all_tokens(typed::<B>(input))?, Vec::new());
        for found in &all.tokens {
            events.push(token(self, B::keep(&found.token), found.span));
        }
        events.extend(all.diagnostics.iter().map(diagnostic));
        Some(events)
    }

    fn kinds(&self) -> BTreeMap<String, Option<u32>> {
        (0..).zip(self.codes()).map(|(number, code)| (self.kind_name(number).to_string(), code)).collect()
    }

    fn tables(&self) -> Tables {
        B::Grammar::tables(&self.store()).clone()
    }

    fn has_block_scanner(&self) -> bool {
        B::Grammar::HAS_BLOCKS
    }
}

impl<B: BackEnd> Editor for Made<'_, B, Relexer<B::Grammar, Kept>> {
    fn edit(&mut self, input: &[u8], replaced: Span) -> Change {
        B::edit(&mut self.1, typed::<B>(input), replaced)
    }

    fn events(&self) -> Vec<Event> {
        let mut events = Vec::new();
        for item in self.1.items() {
            events.push(match item {
                Ok(found) => token(self.0, found.token, found.span),
                Err(raised) => diagnostic(&raised),
            });
        }
        events
    }
}

impl<'s, B: BackEnd> Cursor<'s> for Made<'s, B, Lexer<'s, B::Grammar>> {
    fn next(&mut self) -> Option<Event> {
        Some(event(self.0, &self.1.next()?))
    }

    fn peek(&mut self) -> Option<Event> {
        Some(event(self.0, self.1.peek()?))
    }

    fn fork(&self) -> Boxed<'s> {
        Box::new(Made(self.0, self.1.clone()))
    }

    fn seek(&mut self, offset: usize) {
        self.1.seek(offset);
    }

    fn set_mode(&mut self, mode: usize) {
        self.1.set_mode(self.0.mode(mode));
    }

    fn mode(&self) -> (usize, usize) {
        let mut number = 0;
        while self.0.mode(number) != self.1.mode() {
            number += 1;
        }
        (number, self.1.depth())
    }

    fn span(&self) -> Span {
        self.1.span()
    }

    fn slice(&self) -> &'s [u8] {
        self.1.slice().as_ref()
    }

    fn remaining(&self) -> &'s [u8] {
        self.1.remaining().as_ref()
    }

    fn warnings(&self) -> Vec<Event> {
        self.1.warnings().iter().map(diagnostic).collect()
    }

    fn in_band(self: Box<Self>) -> Boxed<'s> {
        Box::new(Made(self.0, self.1.with_warnings_in_band()))
    }

    fn fold(self: Box<Self>) -> Vec<Event> {
        let mut events = Vec::new();
        self.1.for_each(|item| events.push(event(self.0, &item)));
        events
    }

    fn buffer(self: Box<Self>, keeps_skips: bool) -> Vec<Event> {
        let buffer = if keeps_skips { self.1.lossless().into_buffer() } else { self.1.into_buffer() };
        let mut events = Vec::new();
        for index in 0..buffer.len() {
            let found = buffer.token(index);
            assert!(buffer.kinds()[index] == B::Grammar::kind(&found), "the kind is the token's");
            events.push(token(self.0, B::keep(&found), buffer.span(index)));
        }
        events.extend(buffer.diagnostics().iter().map(diagnostic));
        events
    }

    fn lossless(self: Box<Self>, by_next: usize) -> Vec<Event> {
        let (mut pieces, mut events) = (self.1.lossless(), Vec::new());
        let mut add = |item| {
            events.push(match item {
                Ok(Spanned { token: Piece::Skipped, span }) => Event::Skipped(span),
                Ok(Spanned { token: Piece::Token(found), span }) => token(self.0, B::keep(&found), span),
                Err(raised) => diagnostic(&raised),
            });
        };
        pieces.by_ref().take(by_next).for_each(&mut add);
        if by_next.is_multiple_of(2) { pieces.clone() } else { pieces }.for_each(add);
        events
    }
}
