//! The random specs, each with its inputs and what the reference makes of them.

use std::ops::Range;
use std::sync::LazyLock;
use std::{env, thread};

use lexgen::internal::{Origin, Program, compile};
use lexgen_tests::model::Spec;
use lexgen_tests::random::{self, Inputs};
use lexgen_tests::{Event, reference};

use crate::generated::{LEXERS, SEEDS};
use crate::subject::Subject;

/// How many seeds after those of the generated code are for the interpreter alone. `.ci/run` asks for more.
const INTERPRETED: u64 = 28;

/// A spec, what runs it, and its inputs.
pub struct Sample {
    pub seed: u64,
    pub spec: Spec,
    pub generated: Option<&'static (dyn Subject + Sync)>,
    /// For the interpreter, unless the spec holds Rust.
    pub program: Option<Program>,
    /// The compiler's report, if it does not take the spec.
    pub refusal: Option<String>,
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

pub static SAMPLES: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let Range { start, end } = SEEDS;
    let seeds: Vec<u64> = (start..end + setting("LEXGEN_INTERPRETED", INTERPRETED)).collect();
    thread::scope(|scope| {
        let parts = seeds.chunks(seeds.len() / 8 + 1);
        let parts = parts.map(|part| scope.spawn(|| part.iter().copied().filter_map(sample).collect::<Vec<_>>()));
        parts.collect::<Vec<_>>().into_iter().flat_map(|part| part.join().unwrap()).collect()
    })
});

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().unwrap_or_else(|error| panic!("{name}: {error}")))
}

fn sample(seed: u64) -> Option<Sample> {
    let spec = random::spec(seed);
    let generated = LEXERS.iter().find(|lexer| lexer.0 == seed).map(|lexer| lexer.1);
    if spec.holds_rust() && !SEEDS.contains(&seed) {
        return None;
    }
    let (mut program, mut refusal) = (None, None);
    if !spec.holds_rust() || generated.is_none() {
        match compile(Origin::File(&spec.path()), &mut spec.reader()) {
            Ok(compiled) => program = Some(compiled.program),
            Err(report) => refusal = Some(format!("seed {seed}:\n{spec}\n{report}")),
        }
    }
    let rounds = 0..setting("LEXGEN_ROUNDS", 1);
    let inputs: Vec<_> = rounds.flat_map(|round| inputs(&spec, seed + round, generated.is_some())).collect();
    let count = inputs.len();
    let cases: Vec<_> = inputs.into_iter().filter_map(|chars| Case::new(&spec, chars)).collect();
    Some(Sample { seed, spec, generated, program, refusal, dropped: count - cases.len(), cases })
}

/// One round of inputs, the short ones first.
fn inputs(spec: &Spec, seed: u64, has_fast_engines: bool) -> Vec<Vec<char>> {
    let mut source = Inputs::new(spec, seed);
    let mut inputs = vec![Vec::new()];
    inputs.extend((0..40).map(|_| source.short()));
    inputs.extend([source.long(), source.repetitive(), source.stretched(300)]);
    if !has_fast_engines {
        return inputs;
    }
    // Matches that end around each vector boundary.
    inputs.extend((12..18).chain(60..68).chain([31, 127, 270]).map(|len| source.stretched(len)));
    inputs.extend([source.long(), source.long(), source.repetitive()]);
    if spec.is_like_a_language {
        // The block scanner starts only if 4 kB are left after a trial, and its windows grow to 2 kB.
        inputs.extend([600, 4700, 6000].map(|len| source.source_code(len)));
        inputs.extend(seed.is_multiple_of(4).then(|| source.source_code(10_000)));
    }
    inputs.extend(seed.is_multiple_of(8).then(|| source.huge()));
    inputs
}
