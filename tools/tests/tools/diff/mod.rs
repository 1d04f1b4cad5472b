mod random;

use std::path::Path;

use lexgen::internal::{Compiled, Origin, compile, read_file};
use lexgen_tools::diff::{Conclusion, Version, diff};

use crate::compiled;

fn compared(old: &Compiled, new: &Compiled) -> (Conclusion, String) {
    let [old, new] =
        [("old", old), ("new", new)].map(|(name, it)| Version { name, program: &it.program, sources: it.sources() });
    diff(old, new, &|_, text| text.into()).unwrap()
}

/// Checks the conclusion and the report's start, both ways round. Returns the first report.
#[track_caller]
fn assert_report(old: &str, new: &str, expected: Conclusion, start: &str) -> String {
    let (old, new) = (compiled(old), compiled(new));
    let [forward, _] = [compared(&old, &new), compared(&new, &old)].map(|(conclusion, report)| {
        assert!(conclusion == expected && report.starts_with(start), "{report}");
        report
    });
    forward
}

#[track_caller]
fn same(old: &str, new: &str) {
    assert_report(old, new, Conclusion::Same, "No input is tokenized differently");
}

/// `input` is as the report writes it.
#[track_caller]
fn shortest(old: &str, new: &str, input: &str) -> String {
    assert_report(old, new, Conclusion::Different, &format!("The shortest input that differs: {input}\n"))
}

#[track_caller]
fn differs(old: &str, new: &str, input: &str) -> String {
    assert_report(old, new, Conclusion::Different, &format!("An input that differs: {input}\n"))
}

#[track_caller]
fn unknown(old: &str, new: &str, note: &str) {
    let report = assert_report(old, new, Conclusion::Unknown, "Cannot tell");
    assert!(report.contains(note), "{report}");
}

/// Calls `check` with a spec, and with a copy in which the first `from` is `to`.
#[track_caller]
fn edited<T>(check: fn(&str, &str, &str) -> T, spec: &str, [from, to]: [&str; 2], expected: &str) -> T {
    assert!(spec.contains(from));
    check(spec, &spec.replacen(from, to, 1), expected)
}

/// A bundled grammar, with an edit.
fn bundled(name: &str, edit: impl Fn(String) -> String) -> Compiled {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../grammars/specs/{name}.lex"));
    let text = edit(std::fs::read_to_string(&path).unwrap());
    compile(Origin::Text { name: &path, text: &text }, &mut read_file).unwrap()
}

#[test]
fn how_a_spec_is_written_does_not_matter() {
    same(r#"token A = "a"+;"#, r#"let x = "a"; token A = x x*;"#);
    same(r#"token A = "a"+;"#, r#"token A = "a" "a"?; token A = "a"{3,};"#);
    let guarded = r#"token A = "a" not followed by [bc];"#;
    same(guarded, &format!(r#"token A = "a" not followed by [b-d]; {guarded}"#));
    same(r#"token A = "<" until ">";"#, r#"token A = "<" [^>]* ">";"#);
    same(r#"token A = "a" followed by "b"+; token B = "b";"#, r#"token B = [b]; token A = "a" followed by "b" "b"*;"#);
    same(r#"skip nested "(*" "*)"; token P = "("; skip "b";"#, r#"skip "b"; token P = "("; skip nested "(*" "*)";"#);
    let name = r#"token A(text) = [a-z]+ limit 3 error "x";"#;
    same(name, &format!(r#"token A(text) = "if" limit 3 error "x"; {name}"#));
    let number = r#"token N(text) = "0"* d:[0-9]+ limit d to 3 error "{d}" text d;"#;
    same(number, r#"token N(text) = zeros:"0"* e:([0-9] [0-9]*) limit e to 3 error "{e}" text e;"#);
    let raw = r##"token R = "r" h:"#"* "'" until ("'" h) unclosed error "open";"##;
    same(raw, &format!("let quote = \"'\"; {}", raw.replacen(r#""'""#, "quote", 1)));
    let modes = r#"skip "(" push inner; mode inner { skip ")" pop; }"#;
    same(modes, &modes.replace("inner", "other"));
}

#[test]
fn how_blanks_are_cut_up_does_not_matter_unless_a_rule_could_start_among_them() {
    same(r#"skip [ \n]+; token A = "a";"#, r#"token A = "a"; skip " "; skip "\n"+;"#);
    differs(r#"skip " "+; token A = " a";"#, r#"skip " "; token A = " a";"#, r#""  a""#);
}

#[test]
fn a_dialect_agrees_with_its_flattened_copy() {
    let flat = |text: String| text.replace("let letter = [A-Za-z];", "let letter = [A-Za-z_];");
    let dialect = |_| r#"lexer D extends "oberon.lex"; let letter = letter | "_";"#.to_owned();
    assert_eq!(compared(&bundled("oberon", flat), &bundled("oberon2", dialect)).0, Conclusion::Same);
}

#[test]
fn a_keyword_is_found_among_modes_after_blocks_and_actions() {
    let javascript = bundled("javascript", |text| text);
    let added = bundled("javascript", |text| text.replace("words \"await", "words \"until await"));
    assert!(compared(&javascript, &added).1.starts_with("The shortest input that differs: \"until\"\n"));
    let python = bundled("python", |text| text);
    assert_eq!(compared(&python, &python).0, Conclusion::Same);
    let added = bundled("python", |text| text.replacen("\ntoken ", "\ntoken Until = \"until\"; token ", 1));
    assert!(compared(&python, &added).1.starts_with("The shortest input that differs: \"until\"\n"));
}

#[test]
fn keywords_differ_by_spelling_case_rank_and_code() {
    let name = "token Name(text) = [A-Za-z]+;";
    shortest(&format!(r#"token K = "while"; {name}"#), name, r#""while""#);
    shortest(&format!(r#"token K = "if"; {name}"#), &format!(r#"{name} token K = "if";"#), r#""if""#);
    edited(shortest, &format!(r#"token K = "if"; {name}"#), ["\"if", "i\"if"], r#""iF""#);
    edited(shortest, r#"token K = "k" code 1;"#, ["1", "2"], r#""k""#);
    shortest(r#"skip Blank = " ";"#, r#"skip " ";"#, r#"" ""#);
    shortest(r#"skip Blank = " ";"#, r#"token Blank = " ";"#, r#"" ""#);
}

#[test]
fn what_stands_around_a_match_counts() {
    let plain = r#"token A = "a";"#;
    shortest(r#"token A = "a" not followed by [b];"#, plain, r#""ab""#);
    shortest(r#"token A = "a" eof;"#, plain, r#""aa""#);
    shortest(r#"token A = "a"; token End = eof;"#, plain, r#""""#);
    shortest(r#"token A = line_start "a";"#, plain, r#""aa""#);
    shortest(r#"token A = input_start "a"; skip any;"#, r#"token A = line_start "a"; skip any;"#, r#""\na""#);
    shortest(r#"token A = "ab";"#, r#"token A = "a" followed by "b";"#, r#""ab""#);
    edited(differs, r#"token A = "a" followed by "b"* "c";"#, ["*", "{0,3}"], r#""abbbbc""#);
    differs(r#"token A = "a"+ followed by "b"+;"#, r#"token A = "a"+ "b"* followed by "b"+;"#, r#""abb""#);
    edited(
        differs,
        r#"token A = [ab;]; skip "!" error "bad" recover to ";";"#,
        [r#"";";"#, r#"";" | "ab";"#],
        r#""!ab""#,
    );
    let after = r#"token A = "a"; token B = "b"; after A { token C = "c"; }"#;
    edited(shortest, after, ["after A", "after A, B"], r#""bc""#);
    let spaced = r#"skip " "; token If = "if"; token N(text) = [a-z]+; after If { token C = "0" | "a0"; }"#;
    edited(differs, spaced, [r#" | "a0""#, ""], r#""if a0""#);
}

#[test]
fn modes_differ_by_their_rules_and_by_how_they_are_left() {
    let spec = r#"skip "(" push m; mode m { skip "(" push m; skip ")" pop; token X = "x"; }"#;
    edited(shortest, spec, [r#"token X = "x";"#, ""], r#""(x""#);
    edited(differs, spec, ["pop", "goto main"], r#""(())""#);
    let otherwise = r#"token N = "1" push m; mode m { token U = "u" pop; skip otherwise pop; }"#;
    edited(differs, otherwise, ["skip otherwise pop;", ""], r#""11""#);
}

#[test]
fn a_mode_that_only_the_parser_enters_counts() {
    let spec = r#"token A = "a"; mode tag { token B = "b"; }"#;
    edited(shortest, spec, ["\"b\"", "\"b\"+"], r#""bb", in the mode `tag`"#);
    edited(shortest, spec, ["}", "token End = eof; }"], r#""", in the mode `tag`"#);
    unknown(spec, r#"token A = "a";"#, "only one of them has the mode `tag`");
    unknown(spec, r#"token A = "a"; mode other { token B = "c"; }"#, r#""b" is matched by"#);
    let swapped = r#"mode x { token A = "a"; } mode y { token B = "b"; }"#;
    shortest(swapped, r#"mode x { token B = "b"; } mode y { token A = "a"; }"#, r#""a", in the mode `x`"#);
}

#[test]
fn searches_differ_by_their_closers_and_their_ranks() {
    let nested = r#"token C = nested "(*" "*)" unclosed error "open";"#;
    edited(shortest, nested, ["open", "shut"], r#""(*""#);
    edited(shortest, nested, [r#" unclosed error "open""#, ""], r#""(*""#);
    assert_report(nested, &nested.replace("*)", "*]"), Conclusion::Different, r#"An input that differs: "(**"#);
    differs(r#"token C = nested "(" ")";"#, r#"token C = "(" until ")";"#, r#""(()""#);
    let (nested, pair) = (r#"token N = nested "(" ")";"#, r#"token P = "()";"#);
    shortest(&format!("{nested} {pair}"), &format!("{pair} {nested}"), r#""()""#);
    edited(differs, r#"token T = until followed by "<<";"#, ["<<", "<<<"], r#""<<""#);
    let raw = r##"token R = "r" h:"#"* "'" until ("'" h) unclosed error "open";"##;
    edited(differs, raw, ["\"'\" h)", "\"'\" h h)"], r#""r#''#""#);
    edited(differs, raw, ["until (", "until (line_start "], r#""r''""#);
    // A rule searches only from the last place where it opens.
    let fence = |opener| format!(r#"token F = {opener} until (f "!") unclosed error "open";"#);
    let split = fence(r#"f:"a" "b""#) + &fence(r#"f:"a" "bc""#);
    assert_ne!(compared(&compiled(&fence(r#"f:"a" ("b" | "bc")"#)), &compiled(&split)).0, Conclusion::Same);
}

#[test]
fn a_capture_may_move_though_the_automata_are_the_same() {
    let report = edited(differs, "token N(text) = n:[a-z_]+ text n;", ["n:", "\"__builtin_\"? n:"], r#""__builtin_a""#);
    assert!(report.contains(r#"N("__builtin_a")"#) && report.contains(r#"N("a")"#), "{report}");
    edited(differs, r#"token A(text) = "0"* d:("0"* "1") text d;"#, ["*", "?"], r#""001""#);
    edited(differs, r#"skip "0"* d:("0"* "1") error "{d}";"#, ["*", "?"], r#""001""#);
    edited(shortest, r#"token A(text) = a:"a" b:"b" text a b;"#, ["text a b", "text b a"], r#""ab""#);
    edited(shortest, r#"token A(text) = [a-z] text "a";"#, [r#" text "a""#, ""], r#""z""#);
}

#[test]
fn pieces_and_payloads_count() {
    let pieces = r#"more "<" text "" push m; mode m { more "a"; token S(text) = ">" pop; }"#;
    assert!(edited(shortest, pieces, ["(text)", ""], r#""<>""#).contains(r#"S("<>"), with no payload"#));
    edited(differs, pieces, [r#"more "a""#, r#"more "a" text "b""#], r#""<a>""#);
    edited(shortest, pieces, [r#"more "<" text """#, r#"skip "<""#], r#""<""#);
    edited(differs, pieces, [" pop", r#" limit 5 error "long" pop"#], r#""<aaaaa>""#);
    edited(shortest, r#"token A(text) = "a";"#, ["(text)", ""], r#""a""#);
}

#[test]
fn limits_and_messages_get_an_example() {
    let name = r#"token A = [a-z]+ limit 3 error "long";"#;
    let report = edited(shortest, name, ["3", "4"], r#""aaaa""#);
    assert!(report.ends_with("  - limit 3 error \"long\"\n  + limit 4 error \"long\"\n  for example on \"aaaa\"\n"));
    edited(shortest, name, ["long", "too long"], r#""aaaa""#);
    edited(shortest, r#"skip "!" error "a";"#, ["error", "warning"], r#""!""#);
    edited(shortest, r#"skip "!" error "a" error "b";"#, [r#""a" error "b""#, r#""b" error "a""#], r#""!""#);
    edited(differs, r#"token A(text) = "0x" "0"* d:[0-9]+ limit d to 3 error "long";"#, ["3", "4"], r#""0x1111""#);
    edited(differs, r#"token A(text) = "ab"+ limit 4 error "x";"#, [r#" limit 4 error "x""#, ""], r#""ababab""#);
    edited(shortest, r#"skip nested "(" ")" limit 5 error "x";"#, ["5", "6"], r#""(aaaa)""#);
    edited(unknown, &name.replace('3', "4000000000"), ["40", "41"], "no input was found that shows it");
}

#[test]
fn only_the_same_rust_is_known_to_do_the_same() {
    let spec = r#"state u8; rust { fn f() -> u8 { 1 } } token B = "b"; token C;
        token N(u8) = a:"a" b:"b" => {
            lex.emit(Token::B);
            g(a, "x y")
        };"#;
    same(spec, &spec.replace("            ", "\n\t"));
    edited(unknown, spec, ["x y", "x  y"], "the Rust of the rule for `N` differs");
    edited(unknown, spec, ["N(u8)", "N(i8)"], r#""ab" is matched by"#);
    edited(unknown, spec, [r#"a:"a" b:"#, r#"b:"a" a:"#], r#""ab" is matched by"#);
    for edit in [["{ 1 }", "{ 2 }"], ["state u8", "state u16"], ["state u8;", "state u8; error E;"]] {
        edited(unknown, spec, edit, "the `rust` or `state` items differ");
    }
    edited(unknown, &spec.replace("Token::B", "Token::C"), ["token C;", "token C(u8);"], "that Rust can see");
    edited(unknown, r#"skip "a" error E::A;"#, ["E::A", "E::B"], "the Rust of the `skip` rule differs");
}

#[test]
fn a_difference_that_rust_could_undo_is_not_reported() {
    unknown(r#"token A; on "a" => { lex.emit(Token::A) };"#, r#"token A = "a";"#, "cannot compare Rust actions");
    let spec = |how| format!(r#"token A = "a" {how}; mode m {{ token B = "b"; }}"#);
    unknown(&spec("=> { lex.push(Mode::m) }"), &spec("push m"), "the Rust of the rule for `A` differs");
}

#[test]
fn what_is_not_proved_is_not_called_equal() {
    unknown(r#"skip "a" push main;"#, r#"skip "a";"#, "which may not do the same");
    unknown(r#"input latin1; token A = "a";"#, r#"token A = "a";"#, "their `input` items differ");
}

#[test]
fn a_list_of_words_and_a_raw_literal_are_the_same_as_written_out() {
    same(r#"words "a_b c" code 1; skip r"\";"#, r#"token AB = "a_b" code 1; token C = "c" code 2; skip "\\";"#);
}

#[test]
fn each_declared_value_makes_a_difference() {
    for (spec, edit) in [
        ("token A(text) = [a-zA-Z]+ text lower(text);", ["lower", "upper"]),
        (r#"token A(text) = "<" n:[a-zA-Z]* ">" text lower(n);"#, ["lower(n)", "n"]),
        (r#"token A(text) = "<" n:[a-z]* ">" text replace(n, "xy", "");"#, ["xy", "xz"]),
        (r#"token A(text) = [a-z]+ text replace(text, "xyz", "b");"#, ["xyz", "xyy"]),
        ("token A(text) = [0-9]{2} text char(text, 16);", ["16", "10"]),
        ("token A(u8) = [0-9]+ radix 16;", ["16", "12"]),
        ("token A(u8) = [0-9]+;", ["u8", "u16"]),
        (r#"token A(text) = [aé]+ limit 4 bytes error "x";"#, [" bytes", ""]),
        (r#"token A(text) = all:("<" until ">") text body;"#, ["text body", "text all"]),
        (r#"token A = "abc" unclosed error "x";"#, [r#" unclosed error "x""#, ""]),
        (r#"token A = "<" not followed by "!--";"#, ["!--", "!-+"]),
    ] {
        let (conclusion, report) = compared(&compiled(spec), &compiled(&spec.replacen(edit[0], edit[1], 1)));
        assert!(conclusion == Conclusion::Different, "{spec}\n{report}");
    }
}

#[test]
fn the_rank_of_a_rule_that_looks_far_ahead_matters() {
    let [far, near] = [r#"token A = "a" not followed by "bc" | eof;"#, r#"token B = "a" not followed by [^b];"#];
    let (conclusion, report) = compared(&compiled(&[far, near].concat()), &compiled(&[near, far].concat()));
    assert!(conclusion == Conclusion::Different, "{report}");
}
