//! `lexgen diff`: the shortest input that two specs tokenize differently.
//!
//! Specs agree on an input if they give the same tokens and diagnostics with the same spans. How
//! they skip the rest does not matter, so DFAs that agree (`twins`) are enough, but not needed.
//! Where they do not, each whole lexer becomes an automaton (`guesser`), and `search` walks the two together.
//! Limits, messages and texts are then tried out (`probes`), and every input that is reported has
//! been lexed both ways (`interpreter`).

mod captures;
mod clauses;
mod compare;
mod guesser;
mod interpreter;
mod lexicon;
mod nest;
mod probes;
mod promise;
mod report;
mod search;
mod side;
#[cfg(test)]
mod tests;
mod twins;

use anyhow::{Result, bail};

use self::compare::Comparison;
use self::lexicon::Lexicon;
use self::report::Report;
use crate::spec::SpecName;
use crate::{Status, terminal};

pub fn diff(old: &SpecName, new: &SpecName) -> Result<Status> {
    let names = [old, new].map(ToString::to_string);
    let (old, new) = (old.load()?.compiled, new.load()?.compiled);
    if old.spec.is_text() != new.spec.is_text() {
        bail!("cannot compare a spec that has `input bytes` with one that takes text");
    }
    let lexicons = [Lexicon::new(&old)?, Lexicon::new(&new)?];
    let comparison = compare::compare(&lexicons, search::BUDGET);
    terminal::print(&Report { lexicons: &lexicons, names, comparison: &comparison }.render())?;
    Ok(match comparison.shortest {
        Some(_) => Status::Found,
        None if comparison.is_conclusive() => Status::Fine,
        None => Status::Failed,
    })
}

impl Comparison {
    /// Whether finding no input that differs means that there is none.
    fn is_conclusive(&self) -> bool {
        self.gaps.is_empty() && self.changes.is_empty()
    }
}
