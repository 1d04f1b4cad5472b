//! The grammars that are compiled into this program.

use std::path::Path;

use crate::lexer::Lexer;
use crate::terminal::{BOLD, paint};

pub struct Bundled {
    pub name: &'static str,
    /// The spec. Others extend it as `NAME.lex`.
    pub source: &'static str,
    pub lexer: fn() -> Lexer,
}

macro_rules! bundled {
    ($($module:ident::$lexer:ident),*) => {
        &[$(Bundled {
            name: stringify!($module),
            source: lexgen_grammars::$module::SOURCE,
            lexer: || Lexer::linked(lexgen_grammars::$module::$lexer::feeder, |kind| kind as usize),
        }),*]
    };
}

pub const ALL: &[Bundled] = bundled![
    c::C,
    c23::C23,
    javascript::JavaScript,
    json::Json,
    mozart::Mozart,
    oberon::Oberon,
    oberon2::Oberon2,
    oz::Oz,
    pl22::Pl22,
    postgresql::PostgreSql,
    python::Python,
    python313::Python313,
    rust::Rust,
    setl::Setl,
    snupl::Snupl
];

pub fn find(name: &str) -> Option<&'static Bundled> {
    ALL.iter().find(|grammar| grammar.name == name)
}

/// The text of a spec, or of a file that a spec names.
pub fn file(name: &str) -> Option<&'static str> {
    let keywords = ("postgresql/keywords.lex", lexgen_grammars::postgresql::KEYWORDS);
    let mut listed = lexgen_grammars::oz::FILES.into_iter().chain([keywords]);
    listed
        .find(|(file, _)| Path::new(file) == Path::new(name))
        .map(|(_, text)| text)
        .or_else(|| Some(find(name.strip_suffix(".lex")?)?.source))
}

pub fn names() -> impl Iterator<Item = &'static str> {
    ALL.iter().map(|grammar| grammar.name)
}

/// Each name, with the first sentence of its spec's doc comment.
pub fn list() -> String {
    let row = |grammar: &Bundled| {
        let lines = grammar.source.lines().take_while(|line| !line.starts_with("lexer "));
        let doc = lines.filter_map(|line| line.strip_prefix("///")).collect::<String>() + " ";
        let sentence = doc.split_inclusive(". ").next().unwrap_or_default();
        format!("{} {}\n", paint(BOLD, format!("{:10}", grammar.name)), sentence.trim())
    };
    ALL.iter().map(row).collect()
}
