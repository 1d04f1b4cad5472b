//! Running a spec. A bundled grammar is linked in. Any other is interpreted, or else compiled and
//! run as a child process.

mod cache;
mod child;
mod executable;
mod fault;
mod includes;
mod rust_errors;
mod rustc;
#[cfg(test)]
#[expect(dead_code, reason = "only a child calls it")]
mod serve;
mod source;
mod standalone;
mod switching;
pub mod wire;

use anyhow::Result;
use lexgen::internal::{Compiled, Program, TokenId};
use lexgen_runtime::{Feeder, Grammar, Input, InputKind, TokenKind};
use lexgen_tools::interpret::Interpreter;

pub use self::rustc::Checks;
use self::rustc::Rustc;
use self::switching::Switching;
use self::wire::{Batch, Engine, Record, Request};

/// Interpreting this many bytes takes about as long as `rustc` does.
const LARGE_INPUT: usize = 32 << 20;

pub struct Kind {
    pub name: String,
    pub code: Option<u32>,
}

/// A lexer that is ready for input.
pub struct Lexer {
    pub input: InputKind,
    pub kinds: Vec<Kind>,
    engine: Box<dyn Engine>,
}

impl Lexer {
    /// Generated code in this process. `number` gives a kind's number.
    pub fn linked<G: Grammar + 'static>(
        new_feeder: fn() -> Feeder<G>,
        number: impl Fn(G::Kind) -> usize + 'static,
    ) -> Self {
        let kinds = G::Kind::all().iter().map(|kind| Kind { name: kind.name().into(), code: kind.code() }).collect();
        Self { input: G::INPUT, kinds, engine: Box::new(wire::linked(new_feeder, number)) }
    }

    /// The lexer of a user's spec. `input_len` is as much of the input's size as is known.
    pub fn of_spec(compiled: Compiled, must_compile: bool, checks: Checks, input_len: u64) -> Result<Self> {
        let program = &compiled.program;
        let tokens = program.kinds().into_iter().map(|id| &program.interface.tokens[id.index()]);
        let kinds = tokens.map(|token| Kind { name: token.name.clone(), code: token.code }).collect();
        let input = program.interface.input;
        let engine = if must_compile || program.holds_rust() {
            executable::start(compiled, checks)?
        } else if Rustc::exists() {
            let allowance = if input_len < LARGE_INPUT as u64 { LARGE_INPUT } else { 0 };
            let interpreter = interpreted(program.clone());
            Box::new(Switching::new(interpreter, allowance, move || executable::start(compiled, checks)))
        } else {
            interpreted(compiled.program)
        };
        Ok(Self { input, kinds, engine })
    }

    /// Calls `each` with the records of the reply. After an error, only a new input can follow.
    pub fn request(&mut self, request: Request, input: &[u8], mut each: impl FnMut(Record<'_>)) -> Result<()> {
        Ok(self.engine.request(request, input, &mut |mut batch| {
            while let Some(record) = Record::read(&mut batch) {
                each(record);
            }
        })?)
    }
}

/// An engine with the same replies as the program's generated code, if that holds no Rust.
fn interpreted(program: Program) -> Box<dyn Engine> {
    fn engine<I: Input + ?Sized>(interpreter: Interpreter) -> Box<dyn Engine> {
        let (batch, shown) =
            (Batch::new(interpreter.program().kinds().into_iter().map(TokenId::index)), interpreter.clone());
        Box::new(wire::streaming(
            batch,
            move || interpreter.feeder::<I>(),
            |token| token.id.index(),
            move |token, matched, text| token.write_text(shown.program(), matched, text),
        ))
    }
    if program.is_text() { engine::<str>(Interpreter::new(program)) } else { engine::<[u8]>(Interpreter::new(program)) }
}
