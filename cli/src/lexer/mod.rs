//! Running a spec: linked in for a bundled grammar, else compiled and cached, or with no `rustc` interpreted.

mod cache;
mod child;
mod executable;
mod includes;
mod interpreted;
mod rust_errors;
mod rustc;
#[cfg(test)]
#[expect(dead_code, reason = "only a child calls it")]
mod serve;
mod standalone;
pub mod wire;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use lexgen_runtime::InputKind;

use self::cache::{Cache, Unusable};
use self::child::Child;
use self::executable::Executable;
pub use self::rustc::Checks;
use self::rustc::Rustc;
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
    /// See [`Executable::places`].
    places: Vec<(usize, String)>,
    /// Declared after the engine, since a temporary cache must outlive its programs.
    _cache: Option<Cache>,
}

impl Lexer {
    /// Shows the spec's warnings. `loaded` is the spec, if the caller has already compiled it.
    pub fn open(spec: &SpecName, loaded: Option<&mut Loaded>, checks: Checks) -> Result<Self> {
        let path = match spec {
            SpecName::Bundled(grammar) => return Self::describe((grammar.engine)(), Vec::new()),
            SpecName::File(path) => path,
        };
        if Rustc::exists() {
            return Self::compile(spec, path, loaded, checks);
        }
        let loaded = match loaded {
            Some(loaded) => loaded,
            None => &mut spec.load()?,
        };
        if loaded.compiled.program.holds_rust() {
            return Err(Rustc::missing());
        }
        Self::describe(interpreted::engine(loaded.compiled.program.clone()), Vec::new())
    }

    fn compile(spec: &SpecName, path: &Path, loaded: Option<&mut Loaded>, checks: Checks) -> Result<Self> {
        let mut cache = Cache::open()?;
        let loaded = match loaded {
            Some(loaded) => loaded,
            None => match executable::cached(&cache, path, checks).map(Self::start) {
                Some(Ok(lexer)) => return Ok(Self { _cache: Some(cache), ..lexer }),
                _ => &mut spec.load()?,
            },
        };
        let mut lexer = Self::build(&cache, path, loaded, checks);
        if let Err(error) = &lexer
            && let Some(unusable) = error.downcast_ref::<Unusable>()
        {
            cache = Cache::temporary(&format!("{unusable}: {}", error.root_cause()))?;
            lexer = Self::build(&cache, path, loaded, checks);
        }
        Ok(Self { _cache: Some(cache), ..lexer? })
    }

    /// The first try may find a damaged program in the cache. If a new one does not start either, the
    /// folder is at fault: it may be read-only, or mounted `noexec`.
    fn build(cache: &Cache, path: &Path, loaded: &mut Loaded, checks: Checks) -> Result<Self> {
        let mut build = || executable::build(cache, path, &mut loaded.compiled, &loaded.texts, checks);
        let program = build()?;
        if program.is_new {
            return Self::start(program).with_context(|| cache.unusable());
        }
        Self::start(program).or_else(|_| Self::start(build()?).with_context(|| cache.unusable()))
    }

    /// A program that does not answer is taken for damaged, and removed.
    fn start(Executable { path, places, .. }: Executable) -> Result<Self> {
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
