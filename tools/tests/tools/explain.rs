//! Why a match came out as it did.

use std::path::Path;

use lexgen::internal::{Compiled, ModeId, Origin, compile, read_file};
use lexgen_tools::explain::{Explainer, Reason, Topic, rule_summary};
use lexgen_tools::interpret::Interpreter;
use lexgen_tools::trace::Lexeme;

use crate::compiled;

fn explained(compiled: &Compiled, input: &[u8]) -> Vec<(Lexeme, Vec<Reason>)> {
    let lexemes: Vec<_> = Interpreter::new(compiled.program.clone()).trace(input, ModeId::default()).collect();
    let mut explainer = Explainer::new(compiled);
    let explain = |(index, lexeme): (usize, &Lexeme)| {
        (lexeme.clone(), explainer.explain(compiled, input, lexeme, lexemes.get(index + 1)))
    };
    lexemes.iter().enumerate().map(explain).collect()
}

/// Checks the reasons for the match with this index, each as `topic name detail`.
#[track_caller]
fn check(items: &str, input: &str, index: usize, expected: &[&str]) {
    let compiled = compiled(items);
    let line = |reason: &Reason| {
        let rule = reason.rule.map(|rule| rule_summary(&compiled, rule));
        let name = rule.as_deref().and_then(|summary| summary.split(' ').next());
        let words: Vec<_> = [Some(reason.topic.word()), name, Some(&reason.detail)].into_iter().flatten().collect();
        words.join(" ").trim_end().to_owned()
    };
    assert_eq!(explained(&compiled, input.as_bytes())[index].1.iter().map(line).collect::<Vec<_>>(), expected);
}

#[test]
fn a_loser_is_shorter_or_later() {
    let spec = r#"token If = "if"; token Name = [a-zé]+; token Other = "(";"#;
    check(spec, "if(", 0, &["won If", "lost Name as long, but later", r#"stop at "(""#]);
    check(spec, "ifé", 0, &["won Name", r#"lost If shorter: only "if""#, "stop at the end of the input"]);
}

#[test]
fn what_the_dfa_read_in_vain_is_given_back() {
    let spec = r#"token Int = [0-9]+; token Real = [0-9]+ "." [0-9]+;"#;
    let tried = r#"tried Real read "1.", then failed at "é""#;
    check(spec, "1.é", 0, &["won Int", tried, r#"stop at "é", and gave back ".""#]);
}

#[test]
fn trailing_context_counts_toward_the_length() {
    let spec = r#"token Real = [0-9]+ "."; token Int = [0-9]+ followed by "..";"#;
    let (stop, clause) =
        (r#"stop at "2", and gave back "..""#, r#"clause followed by "..", which counts toward the length"#);
    check(spec, "1..2", 0, &["won Int", r#"lost Real shorter: only "1.""#, stop, clause]);
}

#[test]
fn a_rule_that_would_have_won_says_what_barred_it() {
    let end = "stop at the end of the input";
    let spec = r#"token A = "a" not followed by [b]; token Any = any;"#;
    check(spec, "ab", 0, &["won Any", r#"barred A matches "a", but it is followed by "b""#, r#"stop at "b""#]);
    let spec = r#"not after Any { token A = "a"; } after Any { token B = "b"; } token Any = any;"#;
    check(spec, "ba", 0, &["won Any", r#"barred B matches "b", but there is no last token"#, r#"stop at "a""#]);
    check(spec, "ba", 1, &["won Any", r#"barred A matches "a", but the last token is Any"#, end]);
    let spec = r#"token A = line_start "a"; token B = input_start "a"; token Any = any;"#;
    let (line, input) = (
        r#"barred A matches "a", but only at the start of a line"#,
        r#"barred B matches "a", but only at the start of the input"#,
    );
    check(spec, " a", 1, &["won Any", line, input, end]);
}

#[test]
fn a_search_wins_loses_or_is_never_closed() {
    let spec = r#"skip nested "(*" "*)"; token Open = "("; token Long = "(**)!";"#;
    check(
        spec,
        "(*é*)",
        0,
        &["won skip", r#"lost Open shorter: only "(""#, r#"stop at "é", and a search found the rest"#],
    );
    let lost = [r#"lost skip shorter: only "(**)""#, r#"lost Open shorter: only "(""#];
    check(spec, "(**)!", 0, &["won Long", lost[0], lost[1], "stop at the end of the input"]);
    let long = r#"tried Long read "(*", then failed at "a""#;
    check(
        spec,
        "(*a",
        0,
        &["won Open", r#"tried skip "(*" is never closed"#, long, r#"stop at "a", and gave back "*""#],
    );
}

#[test]
fn only_the_clauses_that_fired_are_listed() {
    let spec = r#"token A(text) = "'" w:[a-z]+ limit w to 2 error "long" text w recover to ";";"#;
    let recover = r#"clause recover to ";", which drops nothing"#;
    check(spec, "'ab;", 0, &["won A", r#"stop at ";""#, "clause text w", recover]);
    let (limit, recover) = (r#"clause limit w to 2 error "long""#, r#"clause recover to ";", which drops "12""#);
    check(spec, "'abc12;", 0, &["won A", r#"stop at "1""#, limit, "clause text w", recover]);
}

#[test]
fn modes_change_by_push_otherwise_and_eof() {
    let spec =
        r#"more "<" push tag; mode tag { token Name = [a-z]+; skip "!" goto done; } mode done { skip otherwise pop; }"#;
    check(spec, "<!?", 0, &["won more", r#"stop at "!""#, "clause push tag", "mode main → tag, at depth 1"]);
    check(spec, "<!?", 2, &["won skip", r#"stop at "?""#, "clause pop", "mode done → main, at depth 0"]);
    check(spec, "<", 1, &["stop at the end of the input, with pieces from `more` still held"]);
    check("token A = \"a\"; token End = eof;", "a", 1, &["won End", "stop at the end of the input"]);
}

#[test]
fn rust_that_could_change_the_result_is_named() {
    let said = |rule: &str| {
        let reasons = explained(&compiled(rule), b"1").remove(0).1;
        reasons.into_iter().filter(|reason| reason.topic == Topic::Rust).map(|reason| reason.detail).collect::<String>()
    };
    assert_eq!(said("token N = any;"), "");
    assert!(
        said("token N(u8) = any => { text.parse()? };").ends_with("compute the payload, or fail and yield no token")
    );
    assert!(said("token N; on any => { lex.emit(Token::N) };").ends_with("it may emit tokens"));
    assert!(said("on any => { helper(lex) };").contains("change the mode"));
    assert!(said("skip any error Bad::Digit;").contains("Rust value"));
}

#[test]
fn rules_that_keep_reading_far_ahead_are_left_out_of_some_matches() {
    let all = explained(&compiled(r#"token A = "a"; token B = "a"+ "b";"#), &[b'a'; 4000]);
    let has = |index: usize, topic| all[index].1.iter().any(|reason| reason.topic == topic);
    assert!(has(0, Topic::Tried) && !has(0, Topic::Note));
    assert!((0..4000).all(|index| has(index, Topic::Won) && has(index, Topic::Note) != has(index, Topic::Stop)));
    assert!((0..4000).filter(|&index| has(index, Topic::Note)).count() > 3000);
}

/// Were a rule tried alone to match otherwise than in the lexer, a loser could be longer than the winner.
#[test]
fn no_loser_is_longer_than_the_winner_in_the_bundled_grammars() {
    for name in ["c", "javascript", "oberon", "python", "rust"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../grammars/specs/{name}.lex"));
        let (compiled, input) = (compile(Origin::File(&path), &mut read_file).unwrap(), read_file(&path).unwrap());
        let mut losers = 0;
        for (lexeme, reasons) in explained(&compiled, &input) {
            let has_context = lexeme.cause.rank().is_some_and(|rank| compiled.program.rule(rank).trailing.is_some());
            let matched = format!("{:?}", str::from_utf8(&input[lexeme.span.range()]).unwrap());
            for reason in reasons.iter().filter(|reason| reason.topic == Topic::Lost) {
                losers += 1;
                match reason.detail.strip_prefix("shorter: only ") {
                    Some(_) if has_context || reason.detail.contains("; ") => {}
                    Some(shorter) => assert!(shorter.len() < matched.len(), "{name}: {shorter} of {matched}"),
                    None => assert!(reason.rule > reasons[0].rule, "{name}: {reasons:?}"),
                }
            }
        }
        assert!(losers > 0, "{name}");
    }
}

#[test]
fn a_long_not_followed_by_shows_all_that_rules_the_match_out() {
    let spec = r#"token Lt = "<" not followed by "!--"; token Other = any;"#;
    let stop = r#"stop at "-", and gave back "!""#;
    check(spec, "<!--", 0, &["won Other", r#"barred Lt matches "<", but it is followed by "!--""#, stop]);
    check(spec, "<!-x", 0, &["won Lt", "lost Other as long, but later", stop]);
}

#[test]
fn an_unfinished_match_and_a_declared_value_are_told() {
    let spec = r#"token A(u8) = "$" n:[0-9]+ ";" unclosed error "open" text char(n, 10) radix 16; token B = "$";"#;
    let clauses = [
        r#"clause unclosed: the match cannot go on at "x""#,
        r#"clause error "open""#,
        "clause text char(n, 10)",
        "clause radix 16",
    ];
    check(spec, "$65x", 0, &[&["won A", r#"lost B shorter: only "$""#, r#"stop at "x""#][..], &clauses].concat());
    check(spec, "$x", 0, &["won B", "lost A as long, but later", r#"stop at "x""#]);
}
