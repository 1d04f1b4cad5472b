//! Compiling a generated lexer into a program, with nothing but `rustc`.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, anyhow, bail};

use super::cache::{Cache, key, path_from, stamp};
use super::rust_errors::FILE;
use crate::terminal::pass_on;

/// The runtime's files, by their paths under `src`.
const RUNTIME: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/runtime_sources.rs"));
const HOST: &[(&str, &[u8])] = &[("wire.rs", include_bytes!("wire.rs")), ("serve.rs", include_bytes!("serve.rs"))];
const FLAGS: [&str; 4] = ["--edition=2024", "-Copt-level=1", "-Cdebug-assertions=off", "--cap-lints=allow"];
/// The runtime takes most of a first run, so its units are compiled side by side.
const RUNTIME_FLAGS: [&str; 5] =
    ["--crate-type=rlib", "--crate-name=lexgen_runtime", "--cfg=feature=\"simd\"", "-Ccodegen-units=4", "-Clto=off"];

pub struct Rustc {
    program: PathBuf,
    /// Changes with the toolchain.
    pub identity: String,
}

impl Rustc {
    /// `$RUSTC`, or the one on the `PATH`. It is run only the first time that it is seen.
    pub fn find(cache: &Cache) -> Result<Self> {
        let name = path_from("RUSTC").unwrap_or_else(|| "rustc".into());
        let program = locate(&name).ok_or_else(|| {
            anyhow!(
                "cannot find `{}`, which compiles a spec that is not bundled; install Rust from https://rustup.rs, \
                 or set RUSTC to its path (`lexgen check` and the bundled grammars work without it)",
                name.display()
            )
        })?;
        // The program may be rustup's proxy: these say which toolchain that stands for.
        let rustup = path_from("RUSTUP_HOME").or_else(|| Some(env::home_dir()?.join(".rustup"))).unwrap_or_default();
        let chosen = env::var("RUSTUP_TOOLCHAIN").unwrap_or_default();
        let choice = key([stamp(&program), stamp(&rustup.join("settings.toml")), chosen]);

        let mut rustc = Self { program, identity: String::new() };
        let entry = format!("sysroot-{choice}");
        let sysroot = fs::read_to_string(cache.path(&entry)).or_else(|_| {
            let sysroot = rustc.run(cache.scratch()?.path(), ["--print=sysroot"], &pass_on)?;
            cache.write(&entry, sysroot.as_bytes()).map(|()| sysroot)
        })?;
        let real = Path::new(sysroot.trim_end()).join("bin/rustc").with_extension(env::consts::EXE_EXTENSION);
        rustc.identity = key([choice, stamp(&real)]);
        Ok(rustc)
    }

    /// Compiles `source`, which defines the lexer `name`, into the cache's `entry`. `show` gets the errors as JSON.
    pub fn build(&self, cache: &Cache, source: &str, name: &str, entry: &str, show: &dyn Fn(&str)) -> Result<()> {
        let runtime = self.runtime(cache)?;
        let main = format!(
            "mod lexer;\nmod serve;\nmod wire;\n\nfn main() {{\n    \
             serve::serve(&mut wire::Linked::new(lexer::{name}::feeder(), |kind| kind as usize), {FILE:?});\n}}\n"
        );
        let scratch = cache.scratch()?;
        write_files(scratch.path(), &[HOST, &[(FILE, source.as_bytes()), ("main.rs", main.as_bytes())]].concat())?;
        let linked = format!("--extern=lexgen_runtime=../{runtime}");
        let program = format!("program{}", env::consts::EXE_SUFFIX);
        let own = ["main.rs", &linked, "-Ccodegen-units=1", "-Cstrip=symbols", "--error-format=json", "-o", &program];
        self.run(scratch.path(), FLAGS.iter().chain(&own), show).context("cannot compile the spec's Rust")?;
        cache.adopt(&scratch.path().join(program), entry)
    }

    /// The entry that holds the compiled runtime.
    fn runtime(&self, cache: &Cache) -> Result<String> {
        let sources = RUNTIME.iter().flat_map(|(name, text)| [name.as_bytes(), text]);
        let flags = || FLAGS.into_iter().chain(RUNTIME_FLAGS);
        let entry =
            format!("libruntime-{}.rlib", key(sources.chain(flags().chain([&*self.identity]).map(str::as_bytes))));
        if cache.holds(&entry) {
            return Ok(entry);
        }
        let scratch = cache.scratch()?;
        write_files(scratch.path(), RUNTIME)?;
        self.run(scratch.path(), flags().chain(["lib.rs", "-o", "runtime"]), &pass_on).with_context(|| {
            format!("cannot compile lexgen's runtime, which needs Rust {} or later", env!("CARGO_PKG_RUST_VERSION"))
        })?;
        cache.adopt_once(&scratch.path().join("runtime"), &entry).map(|()| entry)
    }

    /// Runs in the cache, so that a toolchain pinned by the user's project has no say.
    fn run(
        &self,
        folder: &Path,
        arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
        show: &dyn Fn(&str),
    ) -> Result<String> {
        let output = Command::new(&self.program).args(arguments).current_dir(folder).stdin(Stdio::null()).output();
        let output = output.with_context(|| format!("cannot run `{}`", self.program.display()))?;
        if !output.status.success() {
            show(&String::from_utf8_lossy(&output.stderr));
            bail!("`{}` failed ({})", self.program.file_name().unwrap_or_default().display(), output.status);
        }
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }
}

fn locate(name: &Path) -> Option<PathBuf> {
    let folders = match name.components().count() {
        1 => env::split_paths(&env::var_os("PATH")?).collect(),
        _ => vec![PathBuf::new()],
    };
    let candidates = folders.iter().map(|folder| folder.join(name));
    let found = candidates
        .flat_map(|path| [path.with_added_extension(env::consts::EXE_EXTENSION), path])
        .find(|path| path.is_file());
    std::path::absolute(found?).ok()
}

fn write_files(folder: &Path, files: &[(&str, &[u8])]) -> Result<()> {
    files.iter().try_for_each(|(name, contents)| {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&path, contents))
            .with_context(|| format!("cannot write `{}`", path.display()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_module_of_the_runtime_is_embedded() {
        let is_embedded = |path: PathBuf| RUNTIME.iter().any(|(name, _)| Path::new(name) == path);
        assert!(is_embedded("lib.rs".into()));
        for (name, text) in RUNTIME {
            let is_root = name.ends_with("lib.rs") || name.ends_with("mod.rs");
            let folder = if is_root { Path::new(name).with_file_name("") } else { Path::new(name).with_extension("") };
            for line in String::from_utf8_lossy(text).lines() {
                let Some(module) = line.trim_start_matches("pub ").strip_prefix("mod ") else { continue };
                let Some(path) = module.strip_suffix(';').map(|module| folder.join(module)) else { continue };
                assert!(is_embedded(path.with_extension("rs")) || is_embedded(path.join("mod.rs")), "{name}: {line}");
            }
        }
    }
}
