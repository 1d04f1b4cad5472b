//! No input makes a lexer recurse. These run unoptimized, where no tail call hides it.

use std::thread;

use crate::{count, lexer};

const MILLION: usize = 1_000_000;

lexer!(
    deep,
    r#"
    lexer Deep;
    skip " ";
    skip "//" [^\n]* "\n";
    skip nested "(*" "*)" unclosed error "open comment";
    skip "{" push main;
    skip "}" pop;
    mode main, tag { skip "<" push tag; }
    mode tag { more "-"; token Tag(text) = ">" pop; skip otherwise pop; }
    on "!" => {};
    token Name(text) = [a-z]+;
    token Text(text) = "\"" ([^"\\] | "\\" any)* "\"";
    "#
);
use deep::Deep;

fn on_a_small_stack(source: &str) -> (usize, usize) {
    let small = thread::Builder::new().stack_size(256 << 10);
    thread::scope(|scope| small.spawn_scoped(scope, || count(Deep::new(source))).unwrap().join().unwrap())
}

#[test]
fn a_million_skips_in_a_row() {
    for skipped in [" ", "//\n", "(**)", "!"] {
        assert_eq!(on_a_small_stack(&(skipped.repeat(MILLION) + "x")), (1, 0), "{skipped:?}");
    }
}

#[test]
fn a_million_nested_comments() {
    let open = "(*".repeat(MILLION);
    assert_eq!(on_a_small_stack(&format!("{open}{}x", "*)".repeat(MILLION))), (1, 0));
    assert_eq!(on_a_small_stack(&open), (0, 1));
}

#[test]
fn a_million_modes_on_the_stack() {
    assert_eq!(on_a_small_stack(&format!("{}x{}", "{".repeat(MILLION), "}".repeat(MILLION + 1))), (1, 1));
}

#[test]
fn a_million_modes_left_by_otherwise() {
    assert_eq!(on_a_small_stack(&format!("{}x", "<".repeat(MILLION))), (1, 0));
}

#[test]
fn a_million_pieces() {
    assert_eq!(on_a_small_stack(&format!("<{}>", "-".repeat(MILLION))), (1, 0));
}

#[test]
fn a_token_of_100_megabytes() {
    assert_eq!(on_a_small_stack(&"x".repeat(100 * MILLION)), (1, 0));
}

#[test]
fn a_token_that_changes_state_at_every_byte() {
    assert_eq!(on_a_small_stack(&format!("\"{}\"", r"\\".repeat(MILLION))), (1, 0));
}
