//! Running a spec's generated code: linked in for a bundled grammar, else compiled and cached.

mod cache;
mod child;
mod program;
mod rust_errors;
mod rustc;
#[cfg(test)]
#[expect(dead_code, reason = "only a child calls it")]
mod serve;
mod source_map;
pub mod wire;

use std::fs;

use anyhow::{Result, bail};
use lexgen_runtime::InputKind;

use self::cache::Cache;
use self::child::Child;
use self::program::Program;
use self::wire::{Engine, Record, Request, tag};
use crate::spec::{Loaded, SpecName};

pub struct Kind {
    pub name: String,
    pub code: Option<usize>,
}

/// A lexer that is ready for input.
pub struct Lexer {
    pub input: InputKind,
    pub kinds: Vec<Kind>,
    engine: Box<dyn Engine>,
    places: Vec<(usize, String)>,
    /// Declared after the engine, since a temporary cache must outlive its programs.
    _cache: Option<Cache>,
}

impl Lexer {
    /// Shows the spec's warnings. `loaded` is the spec, if the caller has already compiled it.
    pub fn open(spec: &SpecName, loaded: Option<&mut Loaded>) -> Result<Self> {
        let path = match spec {
            SpecName::Bundled(grammar) => return Self::describe((grammar.engine)(), Vec::new()),
            SpecName::File(path) => path,
        };
        let cache = Cache::open()?;
        let build = |loaded: &mut Loaded| program::build(&cache, path, &mut loaded.compiled, &loaded.texts);
        let lexer = if let Some(loaded) = loaded {
            Self::start(build(loaded)?).or_else(|_| Self::start(build(loaded)?))?
        } else if let Some(lexer) = program::cached(&cache, path).and_then(|program| Self::start(program).ok()) {
            lexer
        } else {
            Self::start(build(&mut spec.load()?)?)?
        };
        Ok(Self { _cache: Some(cache), ..lexer })
    }

    /// A program that does not answer is taken for damaged, and removed.
    fn start(Program { path, places }: Program) -> Result<Self> {
        Self::describe(Box::new(Child::new(path.clone())), places).inspect_err(|_| drop(fs::remove_file(&path)))
    }

    fn describe(engine: Box<dyn Engine>, places: Vec<(usize, String)>) -> Result<Self> {
        let mut lexer = Self { input: InputKind::Utf8, kinds: Vec::new(), engine, places, _cache: None };
        let (mut input, mut kinds) = (lexer.input, Vec::new());
        lexer.request(Request::Describe, &[], |Record { tag, start, end, text }| match tag {
            tag::INPUT => input = wire::INPUTS[start],
            _ => kinds.push(Kind { name: String::from_utf8_lossy(text).into(), code: (end == 1).then_some(start) }),
        })?;
        Ok(Self { input, kinds, ..lexer })
    }

    /// Calls `each` with the records of the reply. After an error, only a new input can follow.
    pub fn request(&mut self, request: Request, input: &[u8], mut each: impl FnMut(Record<'_>)) -> Result<()> {
        let mut panic = None;
        self.engine.request(request, input, &mut |mut batch| {
            while let Some(record) = Record::read(&mut batch) {
                if record.tag == tag::PANIC {
                    panic = Some((record.start, String::from_utf8_lossy(record.text).into_owned()));
                } else {
                    each(record);
                }
            }
        })?;
        let Some((line, message)) = panic else { return Ok(()) };
        match self.places.iter().find(|(generated, _)| *generated == line) {
            Some((_, place)) => bail!("the spec's Rust panicked at {place}: {message}"),
            None => bail!("the spec's Rust panicked: {message}"),
        }
    }
}
