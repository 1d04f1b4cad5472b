//! What a lexer costs to build, measured on small crates such as a user would write.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::Options;
use crate::race::Times;
use crate::table::{Table, float, ratio};
use crate::tools::{cargo, cpu_time, executable, output, root, scratch};
use crate::workloads::languages;

/// Each language, with its lexer's name and its spec. Both have the keyword that is edited.
const SPECS: [(&str, &str, &str); 2] =
    [("c", "C", "../grammars/specs/c.lex"), ("unicode", "Unicode", "peers/lexgen/specs/unicode.lex")];
const KEYWORD: &str = "\"while\"";

/// A crate whose program lexes standard input.
struct UserCrate {
    folder: PathBuf,
    spec_file: &'static str,
    spec: String,
    edits: usize,
}

impl UserCrate {
    fn lexgen(lexer: &str, spec: &str) -> Result<Self> {
        let project = root().join("..");
        let (macros, runtime) = (project.join("lexgen-macros"), project.join("runtime"));
        let dependencies =
            format!("lexgen-macros.path = '{}'\nlexgen-runtime.path = '{}'", macros.display(), runtime.display());
        let items = "pub mod lexer { lexgen_macros::lexgen!(\"src/lexer.lex\"); }";
        Self::new("lexgen", &dependencies, items, &format!("lexer::{lexer}::new(&text)"), "src/lexer.lex", spec)
    }

    fn logos(name: &str, features: &str, language: &str) -> Result<Self> {
        let dependencies = format!("logos = {{ version = '0.16', features = [{features}] }}");
        let tokens = "<lexer::Token as logos::Logos>::lexer(&text).spanned()";
        let spec = format!("peers/logos/src/{language}.rs");
        Self::new(name, &dependencies, "pub mod lexer;", tokens, "src/lexer.rs", &spec)
    }

    /// The same program with no lexer, whose size is taken off the others'.
    fn empty() -> Result<Self> {
        Self::new("empty", "", "", "text.bytes()", "src/unused", SPECS[0].2)
    }

    fn new(name: &str, needs: &str, items: &str, tokens: &str, spec_file: &'static str, spec: &str) -> Result<Self> {
        let folder = scratch("user-crates")?.join(name);
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!("[workspace]\n[package]\nname = 'user'\nedition = '2024'\n[dependencies]\n{needs}\n");
        let main = format!(
            "{items}\nfn main() {{\n    let text = std::io::read_to_string(std::io::stdin()).unwrap();\n    \
             for item in {tokens} {{\n        let _ = std::hint::black_box(item);\n    }}\n}}\n"
        );
        let spec = fs::read_to_string(root().join(spec))?;
        ensure!(spec.contains(KEYWORD), "the spec has no {KEYWORD} to edit");
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("src/main.rs"), main)?;
        fs::write(folder.join(spec_file), &spec)?;
        Ok(Self { folder, spec_file, spec, edits: 0 })
    }

    fn cargo(&self, verb: &str, profile: &str) -> Command {
        let mut command = cargo();
        command.current_dir(&self.folder).args([verb, "--profile", profile, "--target-dir", "target"]);
        command
    }

    fn clean_build(&mut self, profile: &str) -> Result<f64> {
        output(&mut self.cargo("clean", profile))?;
        cpu_time(&mut self.cargo("build", profile), &[0])
    }

    /// Respells a keyword, which changes the generated code, and builds again.
    fn rebuild(&mut self, profile: &str) -> Result<f64> {
        output(&mut self.cargo("build", profile))?;
        self.edits += 1;
        let edited = self.spec.replace(KEYWORD, &format!("\"while{}\"", self.edits));
        fs::write(self.folder.join(self.spec_file), edited)?;
        cpu_time(&mut self.cargo("build", profile), &[0])
    }

    /// Bytes of machine code and constant data in the release executable.
    fn size(&self) -> Result<f64> {
        let table = output(Command::new("size").arg(executable(&mut self.cargo("build", "release"))?))?;
        let mut figures = table.split_whitespace().filter_map(|word| word.parse().ok());
        let (text, data) = figures.next().zip(figures.next()).context("`size` printed no sizes")?;
        Ok(float(text) + float(data))
    }
}

pub fn run(options: &Options, clean: bool) -> Result<()> {
    let wanted = languages(&options.workloads()?);
    let specs: Vec<_> = SPECS.into_iter().filter(|(language, ..)| wanted.contains(language)).collect();
    ensure!(!specs.is_empty(), "build cost is measured for c and unicode");
    let rounds = options.rounds.unwrap_or(3);
    generator(&specs, rounds)?;
    let caption = "CPU seconds to build a crate with one lexer, in cargo's default profiles, and the kB of code and \
                   data that the lexer adds in release. The ratio is lexgen's cost over the lower of logos's.";
    let table = Table::new(caption, &["lexer, cost", "lexgen", "logos", "logos-sm", "÷ logos"]);
    let baseline = UserCrate::empty()?.size()?;
    for (language, lexer, spec) in specs {
        let mut crates = [
            UserCrate::lexgen(lexer, spec)?,
            UserCrate::logos("logos", "", language)?,
            UserCrate::logos("logos-sm", "'state_machine_codegen'", language)?,
        ];
        let sizes = crates.iter().map(|user| Ok((user.size()? - baseline) / 1e3)).collect::<Result<Vec<_>>>()?;
        let mut figures: Vec<_> = sizes.iter().map(|size| format!("{size:.0}")).collect();
        figures.push(ratio(sizes[0] / sizes[1].min(sizes[2])));
        table.row(&format!("{language}, size"), &figures);
        for profile in ["dev", "release"] {
            let figures = take_turns(&mut crates, rounds, |user| user.rebuild(profile))?;
            table.row(&format!("{language}, spec edit, {profile}"), &figures);
            if clean {
                let figures = take_turns(&mut crates, 1, |user| user.clean_build(profile))?;
                table.row(&format!("{language}, clean build, {profile}"), &figures);
            }
        }
    }
    Ok(())
}

fn take_turns(
    crates: &mut [UserCrate; 3],
    rounds: usize,
    build: impl Fn(&mut UserCrate) -> Result<f64>,
) -> Result<Vec<String>> {
    let mut seconds = [const { Vec::new() }; 3];
    for _ in 0..rounds {
        for (user, seconds) in crates.iter_mut().zip(&mut seconds) {
            seconds.push(build(user)?);
        }
    }
    let times = seconds.map(Times::new);
    let figures = times.iter().map(|times| times.show(times.best(), 2));
    Ok(figures.chain([ratio(times[0].best() / times[1].best().min(times[2].best()))]).collect())
}

fn generator(specs: &[(&str, &str, &str)], rounds: usize) -> Result<()> {
    let generator = executable(cargo().args(["build", "--package", "generator"]))?;
    let caption = "CPU seconds for the generator alone, built unoptimized as it is in a procedural macro.";
    let table = Table::new(caption, &["spec", "lexgen"]);
    for (language, _, spec) in specs {
        let seconds = (0..rounds).map(|_| cpu_time(Command::new(&generator).arg(root().join(spec)), &[0]));
        let times = Times::new(seconds.collect::<Result<_>>()?);
        table.row(language, &[times.show(times.best(), 3)]);
    }
    Ok(())
}
