//! What a lexer adds to a program, and what it costs to build, beside logos.

use anyhow::Result;
use clap::ValueEnum;

use crate::table::{Table, ratio};
use crate::user_crate::{Route, UserCrate};

#[derive(Clone, Copy, ValueEnum)]
pub enum Lexer {
    /// Three ASCII tokens
    Three,
    /// The bundled `c`
    C,
    /// A small language with Unicode names
    Unicode,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Cost {
    /// What the lexer adds to a stripped release program
    Size,
    /// The same, for a library on wasm32-unknown-unknown
    Wasm,
    /// A debug build after an edit to the spec
    Edit,
    /// A clean debug build, by the macro
    Macro,
    /// A clean debug build, from a kept, generated file
    Kept,
}

impl Lexer {
    /// Its name here, its spec, and its name in that spec.
    fn spec(self) -> [&'static str; 3] {
        match self {
            Self::Three => ["three", "peers/lexgen/specs/three.lex", "Three"],
            Self::C => ["c", "../grammars/specs/c.lex", "C"],
            Self::Unicode => ["unicode", "peers/lexgen/specs/unicode.lex", "Unicode"],
        }
    }
}

impl Cost {
    fn label(self) -> &'static str {
        match self {
            Self::Size => "size, kB",
            Self::Wasm => "size on wasm32, kB",
            Self::Edit => "rebuild after an edit, s",
            Self::Macro => "clean build by the macro, s",
            Self::Kept => "clean build from a kept file, s",
        }
    }

    /// The cost with lexgen, and the lower of those with logos's back ends.
    fn measure(self, lexer: Lexer, rounds: Option<usize>) -> Result<[f64; 2]> {
        let [name, spec, in_spec] = lexer.spec();
        let module = format!("peers/logos/src/{name}.rs");
        let new = |side, route| UserCrate::new(&format!("{name}-{side}"), route, self == Self::Wasm);
        let crates = [
            if self == Self::Kept {
                new("kept", Route::Kept(spec, in_spec))?
            } else {
                new("macro", Route::Macro(spec, in_spec))?
            },
            new("logos", Route::Logos(&module, ""))?,
            new("logos-sm", Route::Logos(&module, "'state_machine_codegen'"))?,
        ];
        let rounds = match self {
            Self::Size | Self::Wasm => 1,
            Self::Edit => rounds.unwrap_or(3),
            Self::Macro | Self::Kept => rounds.unwrap_or(1),
        };
        let mut least = [f64::INFINITY; 3];
        for _ in 0..rounds {
            for (user, least) in crates.iter().zip(&mut least) {
                *least = least.min(match self {
                    Self::Size | Self::Wasm => user.size()? - new("none", Route::None)?.size()?,
                    Self::Edit => user.rebuild()?,
                    Self::Macro | Self::Kept => user.clean_build()?,
                });
            }
        }
        Ok([least[0], least[1].min(least[2])])
    }
}

pub fn run(lexers: &[Lexer], costs: &[Cost], rounds: Option<usize>) -> Result<()> {
    let lexers = if lexers.is_empty() { Lexer::value_variants() } else { lexers };
    let costs = if costs.is_empty() { &[Cost::Size, Cost::Edit, Cost::Macro, Cost::Kept] } else { costs };
    let caption = "What a lexer adds to a stripped release program, and the CPU time of a debug build. \
                   For logos, the lower of its back ends counts.";
    let table = Table::new(caption, &["lexer, cost", "lexgen", "logos", "÷ logos"]);
    for cost in costs {
        for &lexer in lexers {
            let [lexgen, logos] = cost.measure(lexer, rounds)?;
            let figures = [format!("{lexgen:.2}"), format!("{logos:.2}"), ratio(lexgen / logos)];
            table.row(&format!("{}, {}", lexer.spec()[0], cost.label()), &figures);
        }
    }
    Ok(())
}
