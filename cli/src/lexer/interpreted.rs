//! A spec run by the interpreter.

use std::io;

use lexgen::internal::{Program, TokenId};
use lexgen_runtime::{Feeder, Input};
use lexgen_tools::interpret::{Interpreted, Interpreter};

use super::wire::{Batch, Engine, Request, Sink};

/// An engine with the same replies as the program's generated code, if that holds no Rust.
pub fn engine(program: Program) -> Box<dyn Engine> {
    if program.is_text() { Box::new(Running::<str>::new(program)) } else { Box::new(Running::<[u8]>::new(program)) }
}

struct Running<I: Input + ?Sized> {
    interpreter: Interpreter,
    feeder: Feeder<Interpreted<I>>,
    batch: Batch,
}

impl<I: Input + ?Sized> Running<I> {
    fn new(program: Program) -> Self {
        let batch = Batch::new(program.kinds().into_iter().map(TokenId::index).collect());
        let interpreter = Interpreter::new(program);
        Self { feeder: interpreter.feeder(), interpreter, batch }
    }
}

impl<I: Input + ?Sized> Engine for Running<I> {
    fn request(&mut self, request: Request, input: &[u8], sink: Sink<'_>) -> io::Result<()> {
        let Self { interpreter, feeder, batch } = self;
        let program = interpreter.program();
        match request {
            Request::Start => *feeder = interpreter.feeder().with_warnings_in_band(),
            Request::Feed | Request::Finish => {
                batch.feed(
                    feeder,
                    request,
                    input,
                    sink,
                    |token| token.id.index(),
                    |token, matched, text| token.write_text(program, matched, text),
                )?;
            }
        }
        batch.flush(sink);
        Ok(())
    }
}
