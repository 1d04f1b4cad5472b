//! Errors, warnings, failing tests and quick fixes.

use serde_json::{Value, json};

use super::editor::{Editor, each};
use crate::Folder;

const EXPLODING: &str = "lexer A; token A = [ab]* \"a\" [ab]{40};";

/// The one diagnostic of a file, which must cover `excerpt` and say `part`.
#[track_caller]
fn only(editor: &mut Editor, name: &str, excerpt: &str, part: &str) -> Value {
    let [found] = &editor.diagnostics(name)[..] else { panic!("there should be one diagnostic") };
    assert_eq!(editor.excerpt(name, &found["range"]), excerpt);
    assert!(found["message"].as_str().unwrap().contains(part), "{found}");
    found.clone()
}

/// Applies the first fix for a diagnostic of `a.lex`, and gives its title.
fn fix(editor: &mut Editor, diagnostic: &Value) -> String {
    let params = json!({ "range": diagnostic["range"], "context": { "diagnostics": [diagnostic] } });
    let actions = editor.try_ask("codeAction", "a.lex", "", params)["result"].take();
    editor.apply(&actions[0]["edit"]);
    each(&actions, "title")[0].to_owned()
}

#[test]
fn a_misspelt_name_is_marked_and_mended_whatever_stands_before_it() {
    for (start, line_end) in [("", "\n"), ("", "\r\n"), ("", "\r"), ("\u{FEFF}", " ")] {
        let text = format!("{start}lexer A;{line_end}let digit = [0-9];{line_end}token A = \"😀é\" digt+;{line_end}");
        let mut editor = Editor::with(&text);
        let error = only(&mut editor, "a.lex", "digt", "did you mean `digit`?");
        assert_eq!(error["severity"], 1);
        assert_eq!(fix(&mut editor, &error), "Replace `digt` with `digit`");
        assert_eq!(editor.text("a.lex"), text.replace("digt", "digit"));
        assert!(editor.diagnostics("a.lex").is_empty());
    }
}

#[test]
fn a_warning_points_at_its_cause_and_can_be_silenced() {
    let mut editor = Editor::with("lexer A;\r\ntoken Name = [a-z]+;\r\n  token If = \"if\";\r\n");
    let warning = only(&mut editor, "a.lex", "If = \"if\"", "can never win");
    assert_eq!((&warning["severity"], &warning["code"]), (&json!(2), &json!("shadowed")));
    assert_eq!(editor.place(&warning["relatedInformation"][0]["location"]), "a.lex:2:Name = [a-z]+");
    fix(&mut editor, &warning);
    assert!(editor.text("a.lex").ends_with(";\r\n  #[allow(shadowed)]\r\n  token If = \"if\";\r\n"));
    assert!(editor.diagnostics("a.lex").is_empty());
}

#[test]
fn a_failing_test_is_marked_unless_rust_decides_it() {
    let mut editor = Editor::with(
        r#"lexer A; token A = "a"; token B = "b"; token N(u8) = [0-9] => { 7 };
        test "a" => A; test "b" => A; test "1" => N(7);"#,
    );
    let [failure] = &editor.diagnostics("a.lex")[..] else { panic!("one test should fail") };
    assert!(editor.excerpt("a.lex", &failure["range"]).contains("\"b\""));
    assert!(failure["message"].as_str().unwrap().starts_with("this test fails"));
}

#[test]
fn a_dialect_follows_the_unsaved_text_of_its_base_until_that_is_closed() {
    let base = "lexer Base;\nlet digit = [0-9];\ntoken Digit = digit;\n";
    let mut editor = Editor::start(Folder::new().with("base.lex", base));
    editor.write("a.lex", "lexer A extends \"./base.lex\"; token Pair = digit digit;");
    assert!(editor.diagnostics("a.lex").is_empty());

    editor.write("base.lex", &format!("{base}skip missing;"));
    let error = only(&mut editor, "a.lex", "\"./base.lex\"", "missing");
    assert_eq!(editor.place(&error["relatedInformation"][0]["location"]), "base.lex:4:missing");
    only(&mut editor, "base.lex", "missing", "missing");

    editor.close("base.lex");
    assert!(editor.diagnostics("base.lex").is_empty());
    assert!(editor.diagnostics("a.lex").is_empty());
}

#[test]
fn an_exploding_pattern_gets_an_error_and_a_hover() {
    let mut editor = Editor::with(EXPLODING);
    let hover = editor.ask("hover", "a.lex", "‸[ab]*");
    assert_eq!(hover["contents"]["value"], "This pattern is too large to find examples of.");
    only(&mut editor, "a.lex", "A = [ab]* \"a\" [ab]{40}", "DFA states");
}

#[test]
fn a_change_that_mends_an_exploding_pattern_gets_its_own_diagnostics() {
    let mut editor = Editor::with(EXPLODING);
    editor.write("a.lex", &EXPLODING.replace("40", "4"));
    assert!(editor.diagnostics("a.lex").is_empty());
}

#[test]
fn a_text_that_is_too_large_or_binary_gets_one_error() {
    for (text, part) in [(" ".repeat((1 << 20) + 1), "is larger than"), ("\0\0\0\u{1}\0".repeat(9), "cannot read")] {
        let mut editor = Editor::with(&text);
        only(&mut editor, "a.lex", "", part);
        assert_eq!(editor.ask("semanticTokens/full", "a.lex", "")["data"], json!([]));
    }
}
