//! Finds the shortest input that two lexers tokenize differently.
//!
//! Lexers agree on an input if they give the same tokens, named skips and diagnostics, with the same
//! spans. How they skip the rest does not matter. The comparison has three steps:
//!
//! 1. `bisimulation` proves most rewritings harmless, by showing that the DFAs match alike.
//! 2. Failing that, each whole lexer becomes a nondeterministic `transducer`, and `search` runs the
//!    two side by side, until their matches differ.
//! 3. Limits, messages and texts are in no automaton. Where two rules that match the same text
//!    differ in those, `probes` builds inputs to show it.
//!
//! Every input that is reported has been lexed both ways by the interpreter.

mod attempt;
mod bisimulation;
mod clauses;
mod compare;
mod lexicon;
mod obligation;
mod open_search;
mod probes;
mod report;
mod search;
mod side;
#[cfg(test)]
mod tests;
mod transducer;
mod witness;

use lexgen::internal::{Program, Sources};

use self::lexicon::Lexicon;
use self::report::Reporter;
use crate::text::Paint;

/// One of the two lexers.
#[derive(Clone, Copy)]
pub struct Version<'a> {
    /// What the report calls it.
    pub name: &'a str,
    /// The lexer.
    pub program: &'a Program,
    /// Its spec's files.
    pub sources: &'a Sources,
}

/// The result of a comparison. What the specs' Rust does is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conclusion {
    /// No input is tokenized differently.
    Same,
    /// Some input is.
    Different,
    /// None was found, but not all were ruled out.
    Unknown,
}

/// Compares two lexers, and returns the conclusion with a report. The work is bounded.
///
/// # Errors
/// A message, if they cannot be compared.
pub fn diff(old: Version<'_>, new: Version<'_>, paint: Paint<'_>) -> Result<(Conclusion, String), String> {
    if old.program.is_text() != new.program.is_text() {
        return Err("cannot compare a spec that has `input bytes` with one that takes text".into());
    }
    let lexicons = [Lexicon::new(old.program)?, Lexicon::new(new.program)?];
    let comparison = compare::compare(&lexicons, search::BUDGET);
    let conclusion = match comparison.shortest {
        Some(_) => Conclusion::Different,
        None if comparison.is_conclusive() => Conclusion::Same,
        None => Conclusion::Unknown,
    };
    let reporter = Reporter {
        names: [old.name, new.name],
        programs: [old.program, new.program],
        sources: [old.sources, new.sources],
        comparison: &comparison,
        paint,
    };
    Ok((conclusion, reporter.render()))
}
