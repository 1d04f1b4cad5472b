//! The command line's grammar and its help.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum, ValueHint};
use lexgen_runtime::decode::Encoding;

/// Tokenize files, and check, test, draw and compare .lex token specs
#[derive(Parser)]
#[command(
    name = "lexgen",
    version,
    after_help = "\
A SPEC is the path of a .lex file, or a name from `lexgen list`.

Examples:
  lexgen run c main.c           Tokenize a file with a bundled grammar
  lexgen new calc               Write a starter spec, calc.lex
  lexgen run calc.lex sum.txt   Tokenize a file with it

Exit status: 0 if all is well, warnings included; 1 for lexical errors, a failed test or a difference;
2 for a bad spec, bad usage or a file that cannot be read."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour; `auto` is on a terminal, unless NO_COLOR is set
    #[arg(long, alias = "colour", global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    #[expect(clippy::doc_markdown, reason = "this is help text")]
    pub color: ColorChoice,
}

impl Cli {
    /// Parses this process's arguments. Asked for help, or given bad usage, it prints that and exits.
    pub fn from_arguments() -> Self {
        let matches = Self::command().color(colour_for_help()).get_matches();
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
    }
}

/// clap prints help and usage errors before it has parsed `--color`, so that is looked for first.
fn colour_for_help() -> ColorChoice {
    let arguments: Vec<_> = env::args_os().skip(1).take_while(|argument| argument != "--").collect();
    let mut choices = arguments.iter().enumerate().filter_map(|(index, argument)| {
        let (flag, value) = match argument.to_str()?.split_once('=') {
            Some(pair) => pair,
            None => (argument.to_str()?, arguments.get(index + 1)?.to_str()?),
        };
        value.parse().ok().filter(|_| matches!(flag, "--color" | "--colour"))
    });
    choices.next_back().unwrap_or_default()
}

#[derive(Subcommand)]
pub enum Command {
    /// Tokenize files or standard input
    #[command(after_help = "\
A spec is interpreted, unless it holds Rust or the input is large. Then it is compiled with rustc
and cached, and the Rust in it is run.

Examples:
  lexgen run c main.c
  lexgen run calc.lex a.txt b.txt --format json
  lexgen run oberon2 *.Mod --format none --stats
  echo '[1, true]' | lexgen run json")]
    Run(Run),
    /// Report a spec's errors, warnings and sizes, without compiling or running any Rust
    #[command(after_help = "Examples:\n  lexgen check calc.lex\n  lexgen check --deny-warnings specs/*.lex")]
    Check {
        #[command(flatten)]
        specs: Specs,
        /// Exit with 2 if a spec has warnings
        #[arg(long)]
        deny_warnings: bool,
    },
    /// Run a spec's `test` items
    #[command(after_help = "\
A test in a spec looks like this:
  test \"x 1 @\" => Name(\"x\") Int(1) error;

Examples:
  lexgen test calc.lex
  lexgen test oberon oz")]
    Test {
        #[command(flatten)]
        specs: Specs,
        /// Run generated code, even for a spec that holds no Rust
        #[arg(long)]
        compile: bool,
    },
    /// Say why each token of a text came out as it did: which rule won, and why the others lost
    #[command(after_help = "\
No Rust is run. Where an action could change the result, a line says so.

Examples:
  lexgen explain oberon '1..3F'
  lexgen explain template.lex --mode tag 'name }}'
  lexgen explain calc.lex < sum.txt")]
    Explain(Explain),
    /// Print the Rust source of a spec's lexer
    #[command(after_help = "\
The source needs the crate lexgen-runtime, at the version of this program.

Examples:
  lexgen generate calc.lex --output src/calc.rs
  lexgen generate calc.lex --output src/calc.rs --check")]
    Generate(Generate),
    /// Draw a spec's automaton, as DOT or Mermaid
    #[command(after_help = "\
Examples:
  lexgen graph json | dot -Tsvg > json.svg
  lexgen graph oberon --rule T_REAL_LITERAL --format mermaid
  lexgen graph template.lex --mode tag")]
    Graph(Graph),
    /// Prove that two specs agree, or find an input that they tokenize differently
    #[command(after_help = "\
Also reports limits and messages that differ. Rust is compared as text, and is not run.
Exit status: 0 if they agree, 1 if an input differs, 2 if it cannot tell.

Examples:
  lexgen diff oberon oberon2
  lexgen diff old/calc.lex calc.lex")]
    Diff {
        /// A .lex file or a bundled grammar
        #[arg(value_hint = ValueHint::FilePath)]
        old: PathBuf,
        /// Another
        #[arg(value_hint = ValueHint::FilePath)]
        new: PathBuf,
    },
    /// Serve an editor by the Language Server Protocol, on standard input and output
    #[command(after_help = "An editor starts this command for .lex files. It runs none of the Rust in a spec.")]
    Lsp {
        /// Changes nothing; some editors pass it to every server
        #[arg(long, hide = true)]
        stdio: bool,
        /// Exit when this process, the editor, has gone
        #[arg(long = "clientProcessId", value_name = "PID")]
        client_process_id: Option<u64>,
    },
    /// Name the bundled grammars
    List,
    /// Write a starter spec with a test
    #[command(after_help = "Examples:\n  lexgen new calc\n  lexgen new specs/my_oberon --extends oberon")]
    New {
        /// The spec is written to NAME.lex
        name: PathBuf,
        /// Start a dialect of a bundled grammar, and put a copy of that beside it
        #[arg(long, value_name = "GRAMMAR", value_parser = clap::builder::PossibleValuesParser::new(crate::bundled::names()))]
        extends: Option<String>,
    },
    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  lexgen completions bash > ~/.local/share/bash-completion/completions/lexgen
  lexgen completions fish > ~/.config/fish/completions/lexgen.fish")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Specs {
    /// .lex files or bundled grammars
    #[arg(required = true, value_name = "SPEC", value_hint = ValueHint::FilePath)]
    pub specs: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Run {
    /// A .lex file or a bundled grammar
    #[arg(value_hint = ValueHint::FilePath)]
    pub spec: PathBuf,
    /// The files to tokenize; `-` is standard input
    #[arg(value_name = "FILE", default_value = "-", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// How to print the tokens
    #[arg(long, short, value_enum, default_value_t)]
    pub format: Format,
    /// Do not guess the encoding: utf-8, utf-16le, utf-16be, utf-32le, utf-32be, latin-1 or windows-1252
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// Show at most this many diagnostics, and count the rest; 0 shows all. JSON always has all
    #[arg(long, value_name = "N", default_value_t = 20)]
    pub max_diagnostics: usize,
    /// End with counts and timing, on standard error
    #[arg(long)]
    pub stats: bool,
    /// Run generated code, even for a spec that holds no Rust and a small input
    #[arg(long)]
    pub compile: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// A table, and diagnostics on standard error
    #[default]
    Table,
    /// JSON Lines, diagnostics among them
    #[value(alias = "jsonl")]
    Json,
    /// Only diagnostics, on standard error
    None,
}

#[derive(Args)]
pub struct Explain {
    /// A .lex file or a bundled grammar
    #[arg(value_hint = ValueHint::FilePath)]
    pub spec: PathBuf,
    /// The text itself, not a file's name; without it, standard input is read
    #[arg(allow_hyphen_values = true, value_hint = ValueHint::Other)]
    pub text: Option<OsString>,
    /// Start in this mode
    #[arg(long, value_name = "NAME")]
    pub mode: Option<String>,
}

#[derive(Args)]
pub struct Generate {
    /// A .lex file or a bundled grammar
    #[arg(value_hint = ValueHint::FilePath)]
    pub spec: PathBuf,
    /// Write the source to this file, which must be new or one that lexgen has generated
    #[arg(long, short, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// Write nothing, and exit with 1 if the --output file is out of date
    #[arg(long, requires = "output")]
    pub check: bool,
}

#[derive(Args)]
pub struct Graph {
    /// A .lex file or a bundled grammar
    #[arg(value_hint = ValueHint::FilePath)]
    pub spec: PathBuf,
    /// The language of the drawing
    #[arg(long, short, value_enum, default_value_t)]
    pub format: GraphFormat,
    /// Draw only this mode
    #[arg(long, value_name = "NAME")]
    pub mode: Option<String>,
    /// Draw only the rules of this token or group, or the rule that starts on this line of the spec
    #[arg(long, value_name = "TOKEN|LINE")]
    pub rule: Option<String>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum GraphFormat {
    /// For Graphviz
    #[default]
    Dot,
    /// For Markdown pages
    Mermaid,
}
