//! Proves that two lexers agree, or finds an input that they tokenize differently.
//!
//! Lexers agree if they give the same tokens, named skips and diagnostics, with the same spans and
//! payloads, whichever mode they start in.
//!
//! 1. `proof` walks the product of their DFAs. If the rules that win each text have the same
//!    `meaning`, and the specs have the same `rust`, the lexers agree. Each other pair of rules is a doubt.
//! 2. `search` builds inputs around the doubts. One that the interpreter lexes differently is a `witness`.

mod examples;
mod meaning;
mod proof;
mod report;
mod rust;
mod search;
mod witness;

use lexgen::internal::{Program, Sources};

use self::report::Reporter;
use crate::alphabet;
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

/// The result of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conclusion {
    /// It is proved that no input is tokenized differently.
    Same,
    /// An input was found that is.
    Different,
    /// Neither.
    Unknown,
}

/// Compares two lexers, and returns the conclusion with a report. The work is bounded.
///
/// # Errors
/// A message, if they cannot be compared.
pub fn diff(old: Version<'_>, new: Version<'_>, paint: Paint<'_>) -> Result<(Conclusion, String), String> {
    let (names, programs, sources) = ([old.name, new.name], [old.program, new.program], [old.sources, new.sources]);
    if old.program.is_text() != new.program.is_text() {
        return Err("cannot compare a spec that has `input bytes` with one that takes text".into());
    }
    let alphabet = alphabet::minterms(&programs);
    let proof = proof::attempt(programs, &alphabet);
    if proof.doubts.is_empty() && proof.gaps.is_empty() {
        return Ok((Conclusion::Same, report::same(names)));
    }
    let found = search::search(programs, &alphabet, &proof);
    let conclusion = if found.best.is_some() { Conclusion::Different } else { Conclusion::Unknown };
    Ok((conclusion, Reporter { names, programs, sources, proof: &proof, found: &found, paint }.render()))
}
