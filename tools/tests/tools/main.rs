//! The tools, as the command line and an editor call them.

mod check;
mod diff;
mod editor;
mod explain;
mod graph;
mod ide;
mod testing;

use std::path::Path;

use lexgen::internal::{Compiled, Origin, compile, read_file};

/// The spec `t.lex`, whose first line is the first of `items`.
#[track_caller]
fn compiled(items: &str) -> Compiled {
    let text = format!("lexer T; {items}");
    compile(Origin::Text { name: Path::new("t.lex"), text: &text }, &mut read_file)
        .unwrap_or_else(|report| panic!("{report}"))
}
