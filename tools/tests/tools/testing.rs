use lexgen_tools::interpret::Interpreter;
use lexgen_tools::testing::run;

/// For each test, whether it passes and whether Rust may decide it.
fn results(items: &str) -> Vec<(bool, bool)> {
    let interpreter = Interpreter::new(crate::compiled(items).program);
    let results = interpreter.program().interface.tests.iter().map(|test| run(&interpreter, test));
    results.map(|result| (result.difference.is_none(), result.rust_may_decide)).collect()
}

#[test]
fn a_test_sees_tokens_and_diagnostics_but_no_skips() {
    let spec = r#"skip Blank = " "; more "'" text ""; token A(text) = [a-z]+ limit 2 warning "long"; token B = "!";
        test "'abc !?" => warning "long" A("ab") B error;
        test "a" => A("b");
        test "'" => error;"#;
    assert_eq!(results(spec), [(true, false), (false, false), (true, false)]);
}

#[test]
fn rust_may_decide_only_a_test_in_which_its_rule_matches() {
    let spec = r#"token A = "a"; token N(u8) = "n" => { 1 }; test "a" => N; test "an" => A N(1);"#;
    assert_eq!(results(spec), [(false, false), (false, true)]);
}
