//! The edge between the compiler and a build script.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::compile::compile;
use crate::load::{Origin, read_file};

/// Compiles a spec from a build script: `src/calc.lex` becomes `$OUT_DIR/calc.rs`.
///
/// ```no_run
/// lexgen::build("src/calc.lex");
/// ```
///
/// The crate then takes it in with `include!(concat!(env!("OUT_DIR"), "/calc.rs"));`. An edit to
/// the spec, or to one that it extends, runs the script again. Warnings go to Cargo. On an error
/// this prints it and ends the process, which fails the build.
pub fn build(spec: impl AsRef<Path>) {
    if let Err(message) = try_build(spec.as_ref()) {
        eprintln!("{}", message.trim_end());
        std::process::exit(1);
    }
}

fn try_build(spec: &Path) -> Result<(), String> {
    let folder =
        std::env::var_os("OUT_DIR").ok_or("error: OUT_DIR is not set; call `lexgen::build` from a build script")?;
    let mut watch_and_read = |path: &Path| {
        println!("cargo::rerun-if-changed={}", path.display().to_string().replace('\n', " "));
        read_file(path)
    };
    let compiled = compile(Origin::File(spec), &mut watch_and_read).map_err(|report| report.to_string())?;
    for warning in compiled.warnings.rendered(false) {
        for line in warning.trim_start_matches("warning: ").lines() {
            println!("cargo::warning={line}");
        }
    }
    let output = Path::new(&folder).join(spec.file_name().unwrap_or_default()).with_extension("rs");
    claim(&output, spec)?;
    std::fs::write(&output, compiled.source())
        .map_err(|error| format!("error: cannot write `{}`: {error}", output.display()))
}

/// Refuses a second spec with the same output, which would replace the first unnoticed.
fn claim(output: &Path, spec: &Path) -> Result<(), String> {
    static CLAIMED: Mutex<Vec<(PathBuf, PathBuf)>> = Mutex::new(Vec::new());
    let mut claimed = CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, other)) = claimed.iter().find(|(taken, by)| taken == output && by != spec) {
        let (other, spec, output) = (other.display(), spec.display(), output.display());
        return Err(format!("error: `{other}` and `{spec}` would both be compiled to `{output}`; rename one"));
    }
    claimed.push((output.to_path_buf(), spec.to_path_buf()));
    Ok(())
}
