use lexgen_tools::check::facts;

/// The lines of one fact about the last mode.
#[track_caller]
fn fact(items: &str, label: &str) -> Vec<String> {
    let compiled = crate::compiled(items);
    let mut modes = facts(&compiled.program, &compiled.plan(), compiled.sources());
    modes.pop().unwrap().into_iter().find(|fact| fact.label == label).unwrap().lines
}

#[test]
fn a_tie_has_a_shortest_input_and_its_winner() {
    let spec = "token Id = [a-z0-9]+;\ntoken Int = \"+\"? [0-9]{2,};";
    assert_eq!(fact(spec, "ties"), ["1 pair of rules", r#""11" is Id (line 1), not Int (line 2)"#]);
    let late_keyword = "token Name = [a-z]+;\ntoken If = \"if\";";
    assert_eq!(fact(late_keyword, "ties")[1], r#""if" is Name (line 1), not If (line 2)"#);
}

#[test]
fn keywords_catch_alls_and_rules_that_never_meet_are_no_ties() {
    assert_eq!(fact(r#"token If = i"if"; token Name = [a-zA-Z]+; token Text = [^"]+; skip any;"#, "ties"), ["none"]);
    let apart = "token X = \"x\"; after X { token A = [0-9]+; } not after X { token B = [0-9]+; }";
    assert_eq!(fact(apart, "ties"), ["none"]);
    assert_eq!(fact("token A = [0-9]+ push m; mode m { token B = [0-9]+; }", "ties"), ["none"]);
}

#[test]
fn what_no_rule_matches_comes_with_its_condition() {
    let unmatched = |items| fact(items, "no rule matches").concat();
    assert_eq!(unmatched(r#"token X = "x"; not after X { skip any; }"#), r#""a" after X"#);
    assert_eq!(unmatched("skip input_start any;"), r#""a" at the start of a later line"#);
    assert_eq!(unmatched("skip line_start any;"), r#""a" within a line"#);
    assert_eq!(unmatched(r#"skip "(" push m; mode m { skip otherwise pop; }"#), r#""a", so `otherwise` applies"#);
}

#[test]
fn until_followed_by_matches_all_but_what_must_follow() {
    let text = r#"token Text = until followed by "{{";"#;
    assert_eq!(fact(text, "no rule matches"), [r#""{{""#]);
    assert_eq!(
        fact(&format!(r#"{text} token Open = "{{{{";"#), "no rule matches"),
        ["nothing: every input is covered"]
    );
}

#[test]
fn a_mode_that_shares_a_dfa_has_only_its_own_back_ups() {
    let spec = r#"token Abc = "abc" push m; mode main, m { token A = "a"; }"#;
    assert_eq!(fact(spec, "DFA states"), ["shared with the mode main"]);
    assert_eq!(fact(spec, "backs up"), ["never"]);
}
