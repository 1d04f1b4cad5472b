//! The second back end: runs a `Program` as it is, where the emitter writes it as Rust.
//!
//! To the runtime it is one more `Grammar`, whose every match goes to the table engine. So it has the
//! same `Lexer`, streams and relexer as generated code, and is linear in time for the same reason.
//! The spec's Rust is left out: a token whose action would compute a value carries its text.

mod grammar;
mod loaded;
mod parse;
mod rule;
mod types;

use lexgen::internal::Rank;
use lexgen_runtime::private::{DEFER, Match};
use lexgen_runtime::{Feeder, Input, Lexer, Relexer};

pub use loaded::Interpreter;
pub use types::{AnyKind, Interpreted, Mode, Token};

impl Interpreter {
    /// A lexer at the start of `source`.
    #[must_use]
    pub fn lexer<'s, I: Input + ?Sized>(&self, source: &'s I) -> Lexer<'s, Interpreted<I>> {
        Lexer::with_state(source, self.clone())
    }

    /// A lexer for input that comes in parts.
    #[must_use]
    pub fn feeder<I: Input + ?Sized>(&self) -> Feeder<Interpreted<I>> {
        Lexer::feeder_with_store(self.clone())
    }

    /// A relexer that keeps what `keep` makes of each token.
    #[must_use]
    pub fn relexer<I: Input + ?Sized, T>(&self, source: &I, keep: fn(Token<'_, I>) -> T) -> Relexer<Interpreted<I>, T> {
        Lexer::<Interpreted<I>>::relexer_with_store(source, keep, self.clone())
    }

    /// The rule of a match from `Lexer::next_match`. `None` for a character that no rule matches, and
    /// for pieces that the end of the input leaves unfinished.
    #[must_use]
    pub fn rank_of(found: Match) -> Option<Rank> {
        (found.outcome < DEFER).then(|| Rank::new(found.outcome.into()))
    }
}
