//! Compiling a generated lexer into a program, with nothing but `rustc`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs, io};

use anyhow::{Context, Result, bail};
use lexgen::internal::{Interface, Snippet};
use lexgen_runtime::sources::FILES as RUNTIME;

use super::cache::{Cache, key, path_from, stamp};
use super::fault::too_old;
use super::includes::Includes;
use super::rust_errors;
use super::source::{FILE, MAIN, Source};
use crate::terminal::pass_on;

const HOST: &[(&str, &[u8])] = &[("wire.rs", include_bytes!("wire.rs")), ("serve.rs", include_bytes!("serve.rs"))];
const FLAGS: [&str; 4] = ["--edition=2024", "--error-format=json", "-Copt-level=1", "--cap-lints=allow"];
const PROGRAM_FLAGS: [&str; 4] =
    ["--crate-name=program", "--emit=link,dep-info", "-Ccodegen-units=1", "-Cstrip=symbols"];
/// The features are the default ones, but for `simdutf8`, which is another crate. The runtime takes
/// most of a first run, so its units are compiled side by side.
const RUNTIME_FLAGS: [&str; 6] = [
    "--crate-type=rlib",
    "--crate-name=lexgen_runtime",
    "--cfg=feature=\"std\"",
    "--cfg=feature=\"simd\"",
    "-Ccodegen-units=4",
    "-Clto=off",
];

/// Whether a spec's Rust checks for overflow and runs its `debug_assert!`s.
#[derive(Clone, Copy)]
pub enum Checks {
    /// As in a release build.
    Off,
    /// As under `cargo test`.
    On,
}

impl Checks {
    /// Overflow checks follow this flag.
    fn flag(self) -> &'static str {
        match self {
            Self::Off => "-Cdebug-assertions=off",
            Self::On => "-Cdebug-assertions=on",
        }
    }
}

pub struct Rustc {
    program: PathBuf,
    /// Where it runs: the root of the file system. rustup and its like choose a toolchain by files in that
    /// folder and those above it, and a project that holds the cache must have no say.
    folder: PathBuf,
    /// Changes with the toolchain.
    identity: String,
}

impl Rustc {
    /// Whether [`find`](Self::find) has one to try.
    pub fn exists() -> bool {
        locate(&name()).is_some()
    }

    /// `$RUSTC`, or the one on the `PATH`. It is run only the first time that it is seen.
    pub fn find(cache: &Cache) -> Result<Self> {
        let program = locate(&name()).with_context(|| {
            format!(
                "cannot find `{}`, which is needed for a spec that holds Rust, and for --compile; install Rust from \
                 https://rustup.rs, or set RUSTC to its path",
                name().display()
            )
        })?;
        // The program may be rustup's proxy: these say which toolchain that stands for.
        let rustup = path_from("RUSTUP_HOME").or_else(|| Some(env::home_dir()?.join(".rustup"))).unwrap_or_default();
        let chosen = env::var("RUSTUP_TOOLCHAIN").unwrap_or_default();
        let folder = program.ancestors().last().unwrap_or(&program).to_path_buf();
        let settings =
            [rustup.join("settings.toml"), folder.join("rust-toolchain.toml"), folder.join("rust-toolchain")];
        let choice = key((settings.map(|file| stamp(&file)), stamp(&program), chosen));

        let mut rustc = Self { program, folder, identity: String::new() };
        let entry = format!("sysroot-{choice}");
        let sysroot = fs::read_to_string(cache.path(&entry)).or_else(|_| {
            let sysroot = rustc.sysroot();
            // If it cannot be kept, the next run asks again.
            sysroot.inspect(|sysroot| drop(cache.write(&entry, sysroot.as_bytes())))
        })?;
        let real = Path::new(sysroot.trim_end()).join("bin/rustc").with_extension(env::consts::EXE_EXTENSION);
        rustc.identity = key([choice, stamp(&real)]);
        Ok(rustc)
    }

    /// A hash of all that [`build`](Self::build) gives the compiler.
    pub fn key(&self, source: &Source, checks: Checks) -> String {
        let main = main_source(&source.compiled.program.interface);
        key((self.runtime_entry(), HOST, PROGRAM_FLAGS, checks.flag(), main, &source.text))
    }

    /// Makes a program in the folder `scratch`, or shows the errors in the spec's Rust.
    pub fn build(&self, cache: &Cache, scratch: &Path, source: &Source, checks: Checks) -> Result<(PathBuf, Includes)> {
        let runtime = self.runtime(cache)?;
        let main = main_source(&source.compiled.program.interface);
        let files = [HOST, &[(FILE, source.text.as_bytes()), (MAIN, main.as_bytes())]].concat();
        write_files(scratch, &files).with_context(|| cache.unusable())?;
        let mut command = self.compiler(scratch, MAIN);
        command.arg(joined("--extern=lexgen_runtime=", &cache.path(&runtime), "")).arg(checks.flag());
        self.compile(command.args(PROGRAM_FLAGS), cache, scratch, Some(source))?;
        let dep_info = fs::read_to_string(scratch.join("program.d")).with_context(|| cache.unusable())?;
        let program = scratch.join("program").with_extension(env::consts::EXE_EXTENSION);
        Ok((program, Includes::from_dep_info(&dep_info, scratch)))
    }

    fn runtime_entry(&self) -> String {
        format!("libruntime-{}.rlib", key((&self.identity, FLAGS, RUNTIME_FLAGS, RUNTIME)))
    }

    /// The entry that holds the compiled runtime.
    fn runtime(&self, cache: &Cache) -> Result<String> {
        let entry = self.runtime_entry();
        if cache.holds(&entry) {
            return Ok(entry);
        }
        let scratch = cache.scratch()?;
        write_files(scratch.path(), RUNTIME).with_context(|| cache.unusable())?;
        let mut command = self.compiler(scratch.path(), "lib.rs");
        self.compile(command.args(RUNTIME_FLAGS), cache, scratch.path(), None)?;
        cache.adopt_once(&scratch.path().join("liblexgen_runtime.rlib"), &entry).map(|()| entry)
    }

    fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.current_dir(&self.folder).stdin(Stdio::null());
        command
    }

    /// Compiles the crate whose root is the file `root` of `scratch`. Errors and panics name files without that folder.
    fn compiler(&self, scratch: &Path, root: &str) -> Command {
        let mut command = self.command();
        command.args(FLAGS).arg(scratch.join(root)).arg("--out-dir").arg(scratch);
        command.arg(joined("--remap-path-prefix=", scratch, "="));
        command
    }

    /// Runs a [`compiler`](Self::compiler). A full disk or an old toolchain makes its errors misleading, so
    /// they are shown only if neither is the cause.
    fn compile(&self, command: &mut Command, cache: &Cache, scratch: &Path, source: Option<&Source>) -> Result<()> {
        let output = self.run(command)?;
        if output.status.success() {
            return Ok(());
        }
        cache.check_room(scratch)?;
        let printed = self.run(self.command().arg("--version"))?.stdout;
        let printed = String::from_utf8_lossy(&printed);
        let version = printed.lines().next().unwrap_or("rustc");
        bail!(too_old(version).unwrap_or_else(|| {
            let fault = rust_errors::show(&String::from_utf8_lossy(&output.stderr), source);
            fault.message(&self.failure(&output), version, &cache.path(""))
        }))
    }

    fn sysroot(&self) -> Result<String> {
        let output = self.run(self.command().arg("--print=sysroot"))?;
        if !output.status.success() {
            pass_on(&String::from_utf8_lossy(&output.stderr));
            bail!("{}; check that it runs, or set RUSTC to one that does", self.failure(&output));
        }
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }

    fn run(&self, command: &mut Command) -> Result<Output> {
        command.output().with_context(|| format!("cannot run `{}`", self.program.display()))
    }

    fn failure(&self, output: &Output) -> String {
        format!("`{}` failed ({})", self.program.file_name().unwrap_or_default().display(), output.status)
    }
}

fn name() -> PathBuf {
    path_from("RUSTC").unwrap_or_else(|| "rustc".into())
}

/// The root of the program's crate.
fn main_source(lexer: &Interface) -> String {
    let name = &lexer.name;
    let engine = if lexer.state.as_ref().is_some_and(Snippet::borrows) {
        format!("serve::unstreamed(std::marker::PhantomData::<lexer::{name}<'static>>")
    } else {
        format!("wire::linked(lexer::{name}::feeder")
    };
    format!(
        "mod lexer;\nmod serve;\nmod wire;\n\nfn main() {{\n    \
         serve::serve(&mut {engine}, |kind| kind as usize), {FILE:?});\n}}\n"
    )
}

fn joined(before: &str, path: &Path, after: &str) -> OsString {
    [before.as_ref(), path.as_os_str(), after.as_ref()].into_iter().collect()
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

fn write_files(folder: &Path, files: &[(&str, &[u8])]) -> io::Result<()> {
    for (name, contents) in files {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(&path, contents)?;
    }
    Ok(())
}
