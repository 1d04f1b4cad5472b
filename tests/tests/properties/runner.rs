//! Runs a property over every spec and its inputs, and shrinks the input of a failure.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;
use std::thread;

use fastrand::Rng;
use lexgen_tests::model::Spec;
use lexgen_tests::random::{self, Inputs};
use lexgen_tests::{Event, reference};

use crate::generated::LEXERS;
use crate::subject::Subject;

const FAILURES_SHOWN: usize = 3;
const SHRINK_ATTEMPTS: usize = 1500;

pub type Outcome = Result<(), String>;

/// A spec, its generated code, and its inputs.
pub struct Trial {
    pub seed: u64,
    pub spec: Spec,
    pub subject: &'static dyn Subject,
    pub cases: Vec<Case>,
    /// The inputs that the reference gave up on.
    pub dropped: usize,
}

/// An input, and what the reference makes of it.
pub struct Case {
    pub chars: Vec<char>,
    pub bytes: Vec<u8>,
    pub steps: Vec<reference::Step>,
}

impl Case {
    pub fn new(spec: &Spec, chars: Vec<char>) -> Option<Self> {
        Some(Self { steps: reference::lex(spec, &chars, 0, 0)?, bytes: spec.encode(&chars), chars })
    }

    pub fn events(&self) -> Vec<Event> {
        self.steps.iter().flat_map(|step| step.events.clone()).collect()
    }
}

pub static TRIALS: LazyLock<Vec<Trial>> = LazyLock::new(|| {
    let rounds = std::env::var("LEXGEN_ROUNDS").map_or(1, |rounds| rounds.parse().expect("LEXGEN_ROUNDS is a number"));
    let trial = |&(seed, subject)| {
        let spec = random::spec(seed);
        let inputs: Vec<_> = (0..rounds).flat_map(|round| inputs(&spec, seed + round)).collect();
        let count = inputs.len();
        let cases: Vec<_> = inputs.into_iter().filter_map(|chars| Case::new(&spec, chars)).collect();
        Trial { seed, spec, subject, dropped: count - cases.len(), cases }
    };
    thread::scope(|scope| {
        let parts = LEXERS.chunks(16).map(|part| scope.spawn(move || part.iter().map(trial).collect::<Vec<_>>()));
        parts.collect::<Vec<_>>().into_iter().flat_map(|part| part.join().unwrap()).collect()
    })
});

/// One round of inputs, the short ones first.
fn inputs(spec: &Spec, seed: u64) -> Vec<Vec<char>> {
    let mut source = Inputs::new(spec, seed);
    let mut inputs = vec![Vec::new()];
    inputs.extend((0..40).map(|_| source.short()));
    inputs.extend((12..18).chain(60..68).chain([31, 127]).map(|len| source.stretched(len)));
    // Only these reach the loop for words, which specs like a programming language's have.
    inputs.extend((0..if spec.alphabet.contains(&'\t') { 16 } else { 3 }).map(|_| source.long()));
    inputs.extend((0..2).map(|_| source.repetitive()));
    inputs.extend(seed.is_multiple_of(8).then(|| source.huge()));
    inputs
}

/// Checks `property` on every case. It gets the same random numbers whenever it gets the same case.
pub fn for_all(property: impl Fn(&Trial, &Case, &mut Rng) -> Outcome) {
    let failure = |trial: &Trial| {
        trial.cases.iter().zip(0..).find_map(|(case, seed)| {
            let check = |case: &Case| {
                let run = AssertUnwindSafe(|| property(trial, case, &mut Rng::with_seed(seed ^ trial.seed << 16)));
                catch_unwind(run).unwrap_or_else(|_| Err("it panicked".to_string())).err()
            };
            let (chars, message) = shrink(&trial.spec, case.chars.clone(), check(case)?, check);
            let input: String = chars.iter().take(2000).collect();
            Some(format!("seed {}:\n{}\n{} characters: {input:?}\n{message}\n", trial.seed, trial.spec, chars.len()))
        })
    };
    let failures: Vec<_> = TRIALS.iter().filter_map(failure).take(FAILURES_SHOWN).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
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
