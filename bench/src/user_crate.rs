//! A small crate with one lexer, such as a user would write, in cargo's default profiles.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::table::float;
use crate::tools::{artifact, cargo, cpu_time, output, root, scratch};

/// Every spec has this token, which an edit respells.
const PLUS: &str = "\"+\"";

/// How a crate gets its lexer. A spec's path is from the benchmark's folder.
#[derive(Clone, Copy)]
pub enum Route<'a> {
    /// It has none. Its size is taken off the others'.
    None,
    /// `lexgen!`, with a spec and its lexer's name.
    Macro(&'a str, &'a str),
    /// The file that `lexgen generate` writes, for a spec and its lexer's name.
    Kept(&'a str, &'a str),
    /// logos, with a module that declares `Token`, and a list of features.
    Logos(&'a str, &'a str),
}

/// A program that lexes standard input, or a WebAssembly module that lexes some bytes. Either has an
/// allocator even with no lexer, since it decodes its input.
pub struct UserCrate {
    folder: PathBuf,
    /// The file that holds the tokens' patterns.
    spec: PathBuf,
    is_wasm: bool,
}

impl UserCrate {
    /// Writes the crate. Its name must tell it from those with other routes.
    pub fn new(name: &str, route: Route<'_>, is_wasm: bool) -> Result<Self> {
        let name = format!("{name}{}", if is_wasm { "-wasm" } else { "" });
        let folder = scratch(&format!("user-crates/{name}"))?;
        let path = |package: &str| root().join("..").join(package).display().to_string();
        let runtime = format!("lexgen-runtime.path = '{}'", path("runtime"));
        let (module, mut spec) = (folder.join("lexer.rs"), folder.join("lexer.rs"));
        let (dependencies, items) = match route {
            Route::None => {
                fs::write(&module, "")?;
                (String::new(), "text.bytes()".into())
            }
            Route::Macro(source, lexer) => {
                spec.set_extension("lex");
                fs::copy(root().join(source), &spec)?;
                fs::write(&module, "lexgen_macros::lexgen!(\"lexer.lex\");")?;
                (
                    format!("{runtime}\nlexgen-macros.path = '{}'", path("lexgen-macros")),
                    format!("lexer::{lexer}::new(text)"),
                )
            }
            Route::Kept(source, lexer) => {
                let generate =
                    ["run", "--manifest-path=../Cargo.toml", "--package=lexgen-cli", "--", "generate", source];
                fs::write(&module, output(cargo().args(generate))?)?;
                (runtime, format!("lexer::{lexer}::new(text)"))
            }
            Route::Logos(source, features) => {
                fs::copy(root().join(source), &module)?;
                let items = "<lexer::Token as logos::Logos>::lexer(text).spanned()";
                (format!("logos = {{ version = '0.16', features = [{features}] }}"), items.into())
            }
        };
        let (target, head) = if is_wasm {
            (
                "[lib]\ncrate-type = ['cdylib']",
                "#[unsafe(no_mangle)]\npub fn lex(bytes: &[u8]) {\nlet text = &*String::from_utf8_lossy(bytes);",
            )
        } else {
            ("[[bin]]", "fn main() {\nlet text = &std::io::read_to_string(std::io::stdin()).unwrap();")
        };
        let manifest = format!(
            "[workspace]\n[package]\nname = '{name}'\nedition = '2024'\n{target}\nname = '{}'\npath = 'user.rs'\n\
             [profile.release]\nstrip = true\n[dependencies]\n{dependencies}\n",
            name.replace('-', "_")
        );
        let program =
            format!("pub mod lexer;\n{head}\nfor item in {items} {{ _ = std::hint::black_box(item); }}\n}}\n");
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("user.rs"), program)?;
        Ok(Self { folder, spec, is_wasm })
    }

    /// `cargo build`, into a folder that the crates share.
    fn build(&self, target: &str) -> Command {
        let mut command = cargo();
        if self.is_wasm {
            command = Command::new(root().join("../.ci/cross-toolchain"));
            command.args(["wasm32-unknown-unknown", "cargo", "--quiet"]);
        }
        command.current_dir(&self.folder).args(["build", "--target-dir", &format!("../{target}")]);
        command
    }

    /// The kB of the stripped file, in release.
    pub fn size(&self) -> Result<f64> {
        let file = artifact(self.build("shared").arg("--release"))?;
        Ok(float(fs::metadata(file)?.len().try_into()?) / 1e3)
    }

    /// The CPU seconds of a debug build from nothing, downloads apart.
    pub fn clean_build(&self) -> Result<f64> {
        output(cargo().current_dir(&self.folder).arg("fetch"))?;
        fs::remove_dir_all(scratch("user-crates/clean")?)?;
        cpu_time(&mut self.build("clean"))
    }

    /// The CPU seconds of a debug build after a token is respelt, which changes the generated code.
    pub fn rebuild(&self) -> Result<f64> {
        let spec = fs::read_to_string(&self.spec)?;
        ensure!(spec.contains(PLUS), "{} has no {PLUS} to edit", self.spec.display());
        output(&mut self.build("shared"))?;
        fs::write(&self.spec, spec.replace(PLUS, "\"+++\""))?;
        let seconds = cpu_time(&mut self.build("shared"));
        fs::write(&self.spec, spec)?;
        seconds
    }
}
