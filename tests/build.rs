//! Compiles the random specs of the property tests: `LEXGEN_SPECS` of them, from `LEXGEN_SEED` on.

#[allow(dead_code, unused_imports, reason = "the reference uses the rest")]
#[path = "src/model/mod.rs"]
mod model;
#[allow(dead_code, unused_imports, reason = "inputs are made when the tests run")]
#[path = "src/random/mod.rs"]
mod random;

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use lexgen::internal::{Origin, compile};
use model::Spec;

/// Each adds to the time of the build. `.ci/run` asks for more.
const SPECS: u64 = 20;

fn setting(name: &str, default: u64) -> Result<u64, String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(Ok(default), |value| value.parse().map_err(|error| format!("{name}: {error}")))
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    let (first, count) = (setting("LEXGEN_SEED", 0)?, setting("LEXGEN_SPECS", SPECS)?);
    let (mut modules, mut lexers) = (String::new(), String::new());
    for seed in first..first + count {
        let spec = random::spec(seed);
        let name = format!("seed_{seed}");
        // The tests report a spec that is refused.
        if let Ok(compiled) = compile(Origin::File(&spec.path()), &mut spec.reader()) {
            fs::write(folder.join(format!("{name}.rs")), compiled.source())?;
            writeln!(modules, "mod {name} {{ include!(\"{name}.rs\"); }}")?;
            let (state, modes) = (if spec.has_state() { "u32" } else { "()" }, modes(&name, &spec));
            writeln!(lexers, "({seed}, &Generated::<{name}::RandomGrammar, {state}>(&[{modes}], PhantomData)),")?;
        }
    }
    writeln!(modules, "pub static LEXERS: &[(u64, &(dyn Subject + Sync))] = &[\n{lexers}];")?;
    writeln!(modules, "pub const SEEDS: std::ops::Range<u64> = {first}..{};", first + count)?;
    writeln!(modules, "pub const DEFAULT_SPECS: u64 = {SPECS};")?;
    Ok(fs::write(folder.join("random.rs"), modules)?)
}

/// The values of a spec's `Mode`.
fn modes(module: &str, spec: &Spec) -> String {
    let values: Vec<_> =
        (0..spec.mode_count).map(|mode| format!("{module}::Mode::{}", Spec::mode_name(mode))).collect();
    if values.len() > 1 { values.join(", ") } else { "()".to_string() }
}
