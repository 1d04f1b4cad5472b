//! From a spec to its running program, by way of the cache.
//!
//! A program may depend on files that only compiling can name, so a small entry leads to it:
//!
//! | entry | is found by | holds |
//! |---|---|---|
//! | `includes-…` | all that `rustc` is given | the [`Includes`] of the spec's Rust |
//! | `lexer-…` | the same, and what the includes hold now | the program |

use std::path::PathBuf;
use std::rc::Rc;
use std::time::SystemTime;
use std::{env, fs};

use anyhow::{Context, Result};
use lexgen::internal::Compiled;

use super::cache::{Cache, Unusable, key};
use super::child::Child;
use super::includes::Includes;
use super::rustc::{Checks, Rustc};
use super::source::Source;
use super::wire::Engine;

/// Compiles the spec, unless the cache has its program, and starts that.
pub fn start(compiled: Compiled, checks: Checks) -> Result<Box<dyn Engine>> {
    let source = Rc::new(Source::new(compiled));
    let child = start_in(&Cache::open()?, &source, checks).or_else(|error| {
        let Some(unusable) = error.downcast_ref::<Unusable>() else { return Err(error) };
        start_in(&Cache::temporary(&format!("{unusable}: {}", error.root_cause()))?, &source, checks)
    });
    Ok(Box::new(child?))
}

/// A program from the cache that does not start is damaged, and is made anew. If that one does not
/// start either, the folder is at fault: it may be read-only, or mounted `noexec`.
fn start_in(cache: &Cache, source: &Rc<Source>, checks: Checks) -> Result<Child> {
    let rustc = Rustc::find(cache)?;
    let given = rustc.key(source, checks);
    let includes_entry = format!("includes-{given}");
    let program_entry = |includes: &str| format!("lexer-{}{}", key([&given, includes]), env::consts::EXE_SUFFIX);
    let start = |program: PathBuf| {
        Child::start(program.clone(), Rc::clone(source), cache.clone()).inspect_err(|_| drop(fs::remove_file(program)))
    };

    let includes = fs::read(cache.path(&includes_entry)).ok().and_then(|json| Includes::from_json(&json));
    if let Some(Ok(child)) = includes.map(|includes| start(cache.path(&program_entry(&includes.key())))) {
        return Ok(child);
    }
    cache.prune();
    let (scratch, started) = (cache.scratch()?, SystemTime::now());
    let (program, includes) = rustc.build(cache, scratch.path(), source, checks)?;
    let mut entry = program_entry(&includes.key());
    if includes.changed_since(started) {
        // rustc may have read the older contents, so the program gets a name that no later run looks for.
        entry = program_entry(&program.to_string_lossy());
    }
    cache.adopt(&program, &entry)?;
    cache.write(&includes_entry, &includes.to_json())?;
    start(cache.path(&entry)).with_context(|| cache.unusable())
}
