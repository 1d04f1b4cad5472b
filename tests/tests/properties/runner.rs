//! Runs a property over every spec and its inputs, and shrinks the input of a failure.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use lexgen_tests::model::Spec;

use crate::back_end::Interpreted;
use crate::samples::{Case, SAMPLES, Sample};
use crate::subject::Subject;

const FAILURES_SHOWN: usize = 3;
const SHRINK_ATTEMPTS: usize = 1500;
/// The interpreter has no engine that longer input would reach, and is slow on it.
const LONGEST_INTERPRETED: usize = 2000;

pub type Outcome = Result<(), String>;

/// A spec, and one back end's lexer for it.
pub struct Trial<'a> {
    pub spec: &'a Spec,
    pub subject: &'a dyn Subject,
    is_interpreted: bool,
}

/// Checks `property` on every case, with generated code and with the interpreter. It gets the same
/// random numbers whenever it gets the same case.
pub fn for_all(property: impl Fn(&Trial<'_>, &Case, &mut Rng) -> Outcome) {
    let failure = |sample: &Sample| {
        let run = |subject: &dyn Subject, is_interpreted| {
            first_failure(sample, &Trial { spec: &sample.spec, subject, is_interpreted }, &property)
        };
        let generated = sample.generated.and_then(|subject| run(subject, false));
        let interpreted = || match &sample.program {
            Some(program) if program.is_text() => run(&Interpreted::<str>::new(program), true),
            Some(program) => run(&Interpreted::<[u8]>::new(program), true),
            None => None,
        };
        let (back_end, how) =
            generated.map(|how| ("generated", how)).or_else(|| Some(("interpreted", interpreted()?)))?;
        Some(format!("seed {}, {back_end}:\n{}\n{how}\n", sample.seed, sample.spec))
    };
    let failures: Vec<_> = SAMPLES.iter().filter_map(failure).take(FAILURES_SHOWN).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn first_failure(
    sample: &Sample,
    trial: &Trial<'_>,
    property: &dyn Fn(&Trial<'_>, &Case, &mut Rng) -> Outcome,
) -> Option<String> {
    let longest = if trial.is_interpreted { LONGEST_INTERPRETED } else { usize::MAX };
    sample.cases.iter().zip(0..).filter(|(case, _)| case.chars.len() <= longest).find_map(|(case, seed)| {
        let check = |case: &Case| {
            let run = AssertUnwindSafe(|| property(trial, case, &mut Rng::with_seed(seed ^ sample.seed << 16)));
            catch_unwind(run).unwrap_or_else(|_| Err("it panicked".to_string())).err()
        };
        let (chars, message) = shrink(trial.spec, case.chars.clone(), check(case)?, check);
        let input: String = chars.iter().take(2000).collect();
        Some(format!("{} characters: {input:?}\n{message}", chars.len()))
    })
}

/// Removes ever smaller parts of an input for as long as it still fails.
fn shrink(
    spec: &Spec,
    mut chars: Vec<char>,
    mut message: String,
    check: impl Fn(&Case) -> Option<String>,
) -> (Vec<char>, String) {
    let (mut len, mut at) = (chars.len().div_ceil(2), 0);
    for _ in 0..SHRINK_ATTEMPTS.min(1_000_000 / (chars.len() + 1)) {
        if at + len > chars.len() {
            (len, at) = (len / 2, 0);
        }
        if len == 0 {
            break;
        }
        let shorter = [&chars[..at], &chars[chars.len().min(at + len)..]].concat();
        match Case::new(spec, shorter.clone()).and_then(|case| check(&case)) {
            Some(still) => (chars, message) = (shorter, still),
            None => at += len,
        }
    }
    (chars, message)
}

/// Fails at the first difference.
pub fn same<T: PartialEq + Debug>(found: &[T], expected: &[T]) -> Outcome {
    match (0..found.len().max(expected.len())).find(|&index| found.get(index) != expected.get(index)) {
        Some(index) => {
            Err(format!("item {index}:\n   found {:?}\nexpected {:?}", found.get(index), expected.get(index)))
        }
        None => Ok(()),
    }
}
