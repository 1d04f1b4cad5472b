//! What a user is told about a mistake, by each route.

use crate::scratch::{Crate, ROUTES, Route};

/// Cargo's messages, without the lines that name this computer's folders.
fn messages(output: &str) -> String {
    let is_noise = |line: &&str| {
        let starts = ["Blocking", "Checking", "Compiling", "Locking", "Adding", "Finished", "process didn't exit"];
        starts.iter().any(|start| line.trim_start().starts_with(start)) || line.contains("CARGO_PROFILE")
    };
    let without_folder = |line: &str| match (line.find(env!("CARGO_TARGET_TMPDIR")), line.rfind('/')) {
        (Some(start), Some(end)) => format!("{}…{}\n", &line[..start], &line[end..]),
        _ => format!("{line}\n"),
    };
    output.lines().filter(|line| !is_noise(line)).map(without_folder).collect()
}

/// Snapshots what checking a crate with this spec prints.
fn check(name: &str, spec: &str, succeeds: bool) {
    for route in ROUTES {
        let user = Crate::new(name, route, 2024);
        user.write("src/lib.rs", user.spec("calc", spec));
        let result = user.cargo("check");
        assert_eq!(result.is_ok(), succeeds, "{result:?}");
        let (Ok(output) | Err(output)) = result;
        insta::assert_snapshot!(format!("{name}-{route:?}").to_lowercase(), messages(&output), spec);
    }
}

#[test]
fn spec_errors_show_their_lines() {
    check("spec-errors", "lexer Calc;\nlet digit = [0-9];\ntoken Number = digits+;\ntoken Plus = '+';\n", false);
}

#[test]
fn a_warning_reaches_the_user_and_the_crate_still_builds() {
    check("warning", "lexer Calc;\ntoken Name(text) = [a-z]+;\ntoken If = \"if\";\n", true);
}

/// rustc words these, so only the place is checked. The macro can give only the line on which
/// the action or the item starts.
#[test]
fn a_rust_error_leads_to_its_line_of_the_spec() {
    let mistakes = [
        ("token A(u32) = \"a\" => {\n    let n = 1;\n    n + missing\n};", "`missing`", 2, 4),
        ("token A(u32) = \"a\" => {\n    text\n};", "mismatched types", 2, 3),
        ("\non \"a\" => { lex.emit(Token::B); };\ntoken A;", "`B`", 3, 3),
        ("token A = \"a\";\nrust {\n    fn f() -> u8 { true }\n}", "mismatched types", 4, 4),
        ("token A = \"a\" => {\n    let = 1;\n};", "expected", 2, 3),
    ];
    for route in ROUTES {
        for (items, message, start, line) in mistakes {
            let user = Crate::new("rust-error", route, 2024);
            user.write("src/lib.rs", user.spec("calc", format!("lexer Calc;\n{items}\n")));
            let output = user.cargo("check").unwrap_err();
            let place = match route {
                Route::Macro => format!("_at_calc_lex_line_{start}`"),
                Route::BuildScript => format!("calc.lex:{line}"),
            };
            assert!(output.contains(message) && output.contains(&place), "no {place} in:\n{output}");
        }
    }
}

#[test]
fn a_misused_macro_says_how_to_call_it() {
    let user = Crate::new("misuse", Route::Macro, 2024);
    let calls = ["", "calc.lex", "\"src/missing.lex\"", "\"src\"", "inline = \"lexer L; token A = ;\""];
    user.write("src/lib.rs", calls.map(|call| format!("lexgen_macros::lexgen!({call});\n")).concat());
    insta::assert_snapshot!("misuse", messages(&user.cargo("check").unwrap_err()));
}

#[test]
fn two_specs_with_one_file_name_do_not_replace_each_other() {
    let user = Crate::new("twins", Route::BuildScript, 2024);
    user.spec("one/calc", "lexer One; token A = \"a\";");
    user.spec("two/calc", "lexer Two; token A = \"a\";");
    user.write("src/lib.rs", "");
    assert!(user.cargo("check").unwrap_err().contains("`src/one/calc.lex` and `src/two/calc.lex`"));
}
