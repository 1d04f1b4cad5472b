//! Specs far larger than the random ones build, and lex as they should.

use std::fmt::Write;

use crate::scratch::{Crate, Route};

/// Runs `checks` in the `main` of a crate with this spec.
fn run(name: &str, spec: &str, checks: &str) {
    let user = Crate::new(name, Route::Macro, 2024);
    user.write("src/main.rs", format!("{}fn main() {{ {checks} }}", user.spec(name, spec)));
    user.succeeds("run");
}

#[test]
fn five_thousand_keywords_are_told_from_names() {
    let mut spec = "lexer L;\n".to_string();
    for number in 0..5000 {
        writeln!(spec, "token K{number} = \"k{}\";", 7 * number).unwrap();
    }
    let checks = r#"
        for number in 0..36_000 {
            let expected = if number % 7 == 0 && number < 35_000 { format!("K{}", number / 7) } else { "Name".into() };
            let source = format!("k{number}{:80}", "");
            let names: Vec<_> = L::new(&source).map(|item| item.unwrap().token.kind().name()).collect();
            assert_eq!(names, [expected]);
        }
    "#;
    run("keywords", &(spec + r#"token Name = [a-z0-9]+; skip " "+;"#), checks);
}

/// It has too many states for direct code, and for cells of 16 bits.
#[test]
fn a_huge_dfa_runs_from_its_table() {
    let checks = r#"
        for number in (0..1u32 << 20).step_by(97) {
            let source = format!("{number:020b}");
            let expected = source[..5].rfind('1').map_or((Kind::Bit, 1), |at| (Kind::Bits, at + 16));
            let first = L::new(&source).next().unwrap().unwrap();
            assert_eq!((first.token.kind(), first.span.end), expected, "{source}");
        }
    "#;
    run("table", r#"lexer L; token Bits = [01]* "1" [01]{15}; token Bit = [01];"#, checks);
}
