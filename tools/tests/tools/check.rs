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

/// What is said of the block scanner, for rules from line 2 on, beside enough signs for it to pay.
#[track_caller]
fn scanner(rules: &str) -> Vec<String> {
    fact(&format!("token Signs = \"+-*/<=>()[].,;\";\n{rules}"), "block scanner")
}

/// `rules` have no block scanner, for this cause. They get it once `old` is replaced by `new`, as advised.
#[track_caller]
fn assert_mended(rules: &str, cause: &str, advice: &str, [old, new]: [&str; 2]) {
    let lines = scanner(rules);
    assert!(lines[0].starts_with(&format!("no: {cause}")) && lines[1].contains(advice), "{lines:?}");
    assert_eq!(scanner(&rules.replace(old, new)), ["yes"]);
}

#[test]
fn a_mode_that_would_not_gain_from_the_block_scanner_gets_no_advice() {
    let no_names = ["no, and none is needed: no rule matches names"];
    for text in [r#"[^"\\]+"#, r#"[^"\n]+"#, "[ -~]+", r#""0x" [0-9a-fA-F]+"#] {
        assert_eq!(scanner(&format!("token Text = {text};")), no_names, "{text}");
    }
    assert_eq!(scanner(r#"token Name = [a-z]+ push string; mode string { token Text = [^"]+; }"#), no_names);
    for names in ["token Name = [a-z]+;", r"token Name = [a-z\x00]+;"] {
        assert_eq!(fact(names, "block scanner"), ["no, and none is needed: there are few byte classes"]);
    }
}

#[test]
fn a_separator_in_names_is_blamed_for_the_block_scanner() {
    let nul = "token If = \"if\";\ntoken Name = [^ \\n+]+;";
    assert_mended(nul, "Name (line 3) allows NUL", r"`\x00`", ["[^", r"[^\x00"]);
    assert_mended("token Name = [A-Z] [a-zA-Z ]*;", "Name (line 2) allows a blank", "the blank", ["Z ]", "Z]"]);
    assert_mended(r"token Name = [A-Z\n]+;", "Name (line 2) allows a line end", r"`\n`", [r"\n", ""]);
}

#[test]
fn too_many_after_classes_are_blamed_for_the_block_scanner() {
    let blocks: Vec<_> =
        (0..16).map(|it| format!("token T{it} = \"#{it}\"; after T{it} {{ token U{it} = \"!\"; }}")).collect();
    let cause = "the `after` blocks tell 17 sorts of token apart; the last has U15 (line 18)";
    assert_mended(
        &format!("token Name = [a-z]+;\n{}", blocks.join("\n")),
        cause,
        "at most 16",
        ["after T15", "after T14"],
    );
}

#[test]
fn context_on_names_is_blamed_for_the_block_scanner() {
    let (call, cause) = (r#"token Call = [a-z]+ followed by "(";"#, "Call (line 2) matches names with `followed by`");
    assert_mended(call, cause, "drop `followed by`", [r#"followed by "(""#, ""]);
    assert_mended(call, cause, "a rule without it", [";", "; token Name = [a-z]+;"]);
    let recovers = r#"token Name = [a-z]+ recover to " ";"#;
    assert_mended(recovers, "Name (line 2) matches names with `recover to`", "drop", [r#"recover to " ""#, ""]);
}

#[test]
fn a_rule_that_takes_names_only_at_times_is_blamed_for_the_block_scanner() {
    let label = "token Name = [a-z]+;\ntoken Label = line_start [a-z]+ \":\";";
    assert_mended(label, "Label (line 3) starts like a name", "`line_start`", ["line_start", ""]);
    let field = "after Signs { token Field = [a-z]+; }\ntoken Name = [a-z]+;";
    assert_mended(field, "Field (line 2) starts like a name", "without `after`", ["after Signs", "mode main"]);
}

#[test]
fn a_short_limit_on_names_is_blamed_for_the_block_scanner() {
    let names = r#"token Name(text) = [a-z]+ limit 7 error "long";"#;
    assert_mended(names, "Name (line 2) has a very short `limit`", "8 or more", ["7", "8"]);
}

#[test]
fn two_rules_that_share_names_are_blamed_for_the_block_scanner() {
    let short = "token Short = [a-z]{1,3};\n";
    let rules = format!("{short}token Name = [a-z]+;");
    assert_mended(&rules, "Short (line 2) and Name (line 3) both", "one rule", [short, ""]);
}

#[test]
fn names_without_a_plain_loop_are_blamed_for_the_block_scanner() {
    let cause = "Name (line 2) matches names, but not by one plain loop";
    assert_mended("token Name(text) = [a-z]{1,32};", cause, "`limit`", ["{1,32}", r#"+ limit 32 error "long""#]);
    assert_mended(r#"token Name = [a-z]+ ":";"#, cause, "write it like", [r#"":""#, ""]);
}

#[test]
fn a_long_not_followed_by_refuses_just_its_text_and_backs_up_within_bounds() {
    let less = r#"token Lt = "<" not followed by "!--"; skip [^<];"#;
    assert_eq!(fact(less, "no rule matches"), [r#""<!--""#]);
    assert_eq!(fact(&format!(r#"{less} skip "<!--";"#), "no rule matches"), ["nothing: every input is covered"]);
    assert!(!fact(less, "backs up").concat().contains("without bound"));
}
