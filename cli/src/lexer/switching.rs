//! Starts with the interpreter, and changes to generated code once the input proves large.
//!
//! A pipe does not tell its size, so the change may come in the middle of an input. The new engine
//! then reads that input from its start, and the items that were already handed on are dropped.

use std::io;

use anyhow::Result;

use super::wire::{Engine, Record, Request, Sink, tag};
use crate::terminal;

pub struct Switching<F> {
    engine: Box<dyn Engine>,
    /// Makes the second engine. `None` once that has been tried.
    compile: Option<F>,
    /// The bytes that the first engine may still take, of all inputs together.
    allowance: usize,
    /// What the first engine has read of the current input.
    read: Vec<u8>,
    /// How many of the current input's items the first engine is ahead by.
    lead: usize,
}

impl<F: FnOnce() -> Result<Box<dyn Engine>>> Switching<F> {
    pub fn new(engine: Box<dyn Engine>, allowance: usize, compile: F) -> Self {
        Self { engine, compile: Some(compile), allowance, read: Vec::new(), lead: 0 }
    }

    fn switch(&mut self, compile: F, sink: Sink<'_>) -> io::Result<()> {
        let read = std::mem::take(&mut self.read);
        match compile() {
            Ok(engine) => self.engine = engine,
            Err(error) => {
                terminal::warning(&format!("{error:#}; the spec is interpreted instead, which is slower"));
                self.lead = 0;
                return Ok(());
            }
        }
        self.engine.request(Request::Start, &[], sink)?;
        read.chunks(1 << 16).try_for_each(|part| self.request(Request::Feed, part, sink))
    }
}

impl<F: FnOnce() -> Result<Box<dyn Engine>>> Engine for Switching<F> {
    fn request(&mut self, request: Request, input: &[u8], sink: Sink<'_>) -> io::Result<()> {
        if request == Request::Start {
            (self.read, self.lead) = (Vec::new(), 0);
        }
        if let Some(compile) = self.compile.take_if(|_| input.len() > self.allowance) {
            self.switch(compile, sink)?;
        }
        let (is_first, lead) = (self.compile.is_some(), &mut self.lead);
        if is_first {
            self.allowance -= input.len();
            self.read.extend_from_slice(input);
        }
        self.engine.request(request, input, &mut |mut batch| {
            if is_first {
                sink(batch);
                *lead += std::iter::from_fn(|| Record::read(&mut batch)).filter(|it| it.tag != tag::FLUSHED).count();
                return;
            }
            while *lead > 0
                && let Some(record) = Record::read(&mut batch)
            {
                *lead -= usize::from(record.tag != tag::FLUSHED);
            }
            sink(batch);
        })
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use lexgen::internal::{Origin, compile};
    use lexgen_grammars::oberon::{Oberon, SOURCE};

    use super::super::{interpreted, wire};
    use super::*;

    const INPUT: &[u8] = "x := 3F; (* a (* long *) comment *) s := 'déjà' ? 1.. END".as_bytes();

    fn generated() -> Box<dyn Engine> {
        Box::new(wire::linked(Oberon::feeder, |kind| kind as usize))
    }

    /// The items of the input, which is given twice.
    fn items(engine: &mut dyn Engine) -> Vec<String> {
        let mut items = Vec::new();
        let parts = INPUT.chunks(3).map(|part| (Request::Feed, part));
        let requests = [(Request::Start, &[][..])].into_iter().chain(parts).chain([(Request::Finish, &[][..])]);
        for (request, part) in requests.clone().chain(requests) {
            let mut sink = |mut batch: &[u8]| {
                let records = std::iter::from_fn(|| Record::read(&mut batch));
                items.extend(records.filter(|it| it.tag != tag::FLUSHED).map(|it| format!("{it:?}")));
            };
            engine.request(request, part, &mut sink).unwrap();
        }
        items
    }

    #[test]
    fn the_items_are_the_same_wherever_the_change_comes_and_if_it_fails() {
        let program = compile(Origin::File("oberon.lex".as_ref()), &mut |_| Ok(SOURCE.into())).unwrap().program;
        let expected = items(&mut *generated());
        for allowance in (0..=2 * INPUT.len()).rev().step_by(2) {
            let was_asked = Cell::new(false);
            let mut engine = Switching::new(interpreted(program.clone()), allowance, || {
                was_asked.set(true);
                Ok(generated())
            });
            assert_eq!(items(&mut engine), expected, "after {allowance} bytes");
            assert_eq!(was_asked.get(), allowance < 2 * INPUT.len());
        }
        let mut engine = Switching::new(interpreted(program), 20, || anyhow::bail!("no compiler"));
        assert_eq!(items(&mut engine), expected);
    }
}
