//! Small random choices.

use fastrand::Rng;
use lexgen_runtime::Severity;

use crate::model::Most;

pub fn one_in(rng: &mut Rng, odds: usize) -> bool {
    rng.usize(..odds) == 0
}

pub fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

pub fn most(rng: &mut Rng, count: usize) -> Most {
    if one_in(rng, 3) { Most::Bytes(count) } else { Most::Characters(count) }
}

pub fn severity(rng: &mut Rng) -> Severity {
    pick(rng, &[Severity::Error, Severity::Warning])
}
