//! Small random choices.

use fastrand::Rng;
use lexgen_runtime::Severity;

pub fn one_in(rng: &mut Rng, odds: usize) -> bool {
    rng.usize(..odds) == 0
}

pub fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

pub fn severity(rng: &mut Rng) -> Severity {
    pick(rng, &[Severity::Error, Severity::Warning])
}
