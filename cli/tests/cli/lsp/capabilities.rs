//! An editor gets only what it has said that it understands.

use serde_json::{Value, json};

use super::editor::{Editor, each};
use crate::Folder;

const SPEC: &str = "lexer A;
/// A *tick*:
/// ```text
/// <`>
/// ```
let tick = \"```\";
#[allow(shadowed)] tokens marks { Tick = tick; }
skip tick tick push main;
";
const MISSPELT: &str = "lexer A; let digit = [0-9]; token A = digt;";

/// An editor with these capabilities, which has `text` open as `a.lex`.
fn editor(capabilities: &Value, text: &str) -> Editor {
    let mut editor = Editor::announcing(Folder::new(), capabilities);
    editor.write("a.lex", text);
    editor
}

/// The fixes for the first line.
fn fixes(editor: &mut Editor, only: &Value) -> Value {
    let range = json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 1, "character": 0 } });
    let params = json!({ "range": range, "context": { "diagnostics": [], "only": only } });
    editor.try_ask("codeAction", "a.lex", "", params)["result"].take()
}

#[test]
fn options_are_offered_only_to_an_editor_that_knows_them() {
    let current = Editor::start(Folder::new());
    assert_eq!(current.capabilities["renameProvider"], json!({ "prepareProvider": true }));
    assert_eq!(current.capabilities["codeActionProvider"], json!({ "codeActionKinds": ["quickfix"] }));
    assert_eq!(current.capabilities.get("executeCommandProvider"), None);
    for capabilities in [json!({}), json!(7), json!({ "textDocument": { "rename": [true] }, "workspace": "all" })] {
        let mut bare = Editor::announcing(Folder::new(), &capabilities);
        assert_eq!(bare.capabilities["renameProvider"], true);
        assert_eq!(bare.capabilities["codeActionProvider"], true);
        assert_eq!(json!(bare.unawaited()), json!([]));
    }
}

#[test]
fn columns_are_utf16_whatever_else_the_editor_can_count() {
    let editor = editor(&json!({ "general": { "positionEncodings": ["utf-8", "utf-16"] } }), SPEC);
    assert_eq!(editor.capabilities["positionEncoding"], "utf-16");
}

#[test]
fn a_hover_is_in_the_format_that_the_editor_prefers() {
    let plain = "let tick\n\nA *tick*:\n```text\n<`>\n```\n\nShortest examples:\n\n\"```\"";
    for formats in [Value::Null, json!(["plaintext"]), json!(["plaintext", "markdown"]), json!(["html"])] {
        let mut editor = editor(&json!({ "textDocument": { "hover": { "contentFormat": formats } } }), SPEC);
        assert_eq!(editor.ask("hover", "a.lex", "‸tick =")["contents"], json!({ "kind": "plaintext", "value": plain }));
    }
    assert_eq!(Editor::with(SPEC).ask("hover", "a.lex", "‸tick =")["contents"]["kind"], "markdown");
}

#[test]
fn a_completion_has_a_kind_and_a_format_that_the_editor_knows() {
    let meaning = "Replaces the current mode.";
    for (mut editor, kind, documentation) in [
        (editor(&json!({}), SPEC), 12, json!(meaning)),
        (Editor::with(SPEC), 21, json!({ "kind": "markdown", "value": meaning })),
    ] {
        let offered = editor.ask("completion", "a.lex", "tick tick ‸");
        let goto = offered.as_array().unwrap().iter().find(|item| item["label"] == "goto").unwrap();
        assert_eq!(goto["documentation"], documentation);
        assert_eq!(editor.ask("completion", "a.lex", "allow(‸")[0]["kind"], kind);
    }
}

#[test]
fn the_outline_is_flat_unless_the_editor_nests_it() {
    let mut editor = editor(&json!({}), SPEC);
    let flat = editor.ask("documentSymbol", "a.lex", "");
    assert_eq!(each(&flat, "name"), ["A", "tick", "marks", "Tick", "skip tick tick push main"]);
    assert_eq!(editor.place(&flat[3]["location"]), "a.lex:7:Tick = tick;");
    assert_eq!((&flat[3]["containerName"], &flat[3]["kind"]), (&json!("marks"), &json!(14)));
    assert_eq!((flat[2].get("containerName"), flat[2].get("children")), (None, None));
    assert_eq!(Editor::with(SPEC).ask("documentSymbol", "a.lex", "")[2]["children"][0]["kind"], 22);
}

#[test]
fn a_diagnostic_has_tags_and_related_places_only_if_the_editor_takes_them() {
    let spec = "lexer A; let spare = \"s\"; token A = \"a\"; token B = \"a\"; mode idle { skip \"i\"; }";
    let (current, bare) = (Editor::with(spec).diagnostics("a.lex"), editor(&json!({}), spec).diagnostics("a.lex"));
    let tagged: Value = current.iter().filter(|it| it["tags"] == json!([1])).cloned().collect();
    assert_eq!(each(&tagged, "code"), ["unused_let", "unused_mode"]);
    assert_eq!((current.len(), bare.len()), (3, 3));
    assert!(bare.iter().all(|it| it.get("tags").or(it.get("relatedInformation")).is_none()), "{bare:?}");
}

#[test]
fn only_token_types_that_the_editor_lists_are_used() {
    let capabilities = json!({ "textDocument": { "semanticTokens": { "tokenTypes": ["type", "label"] } } });
    let mut editor = editor(&capabilities, SPEC);
    assert_eq!(editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"], json!(["type"]));
    assert_eq!(editor.ask("semanticTokens/full", "a.lex", "")["data"], json!([0, 6, 1, 0, 0]));
}

#[test]
fn fixes_are_offered_only_if_their_kind_is_asked_for() {
    let mut editor = Editor::with(MISSPELT);
    for only in [Value::Null, json!([]), json!([""]), json!(["source", "quickfix"])] {
        assert_eq!(each(&fixes(&mut editor, &only), "kind"), ["quickfix"], "{only}");
    }
    for only in ["refactor", "source.fixAll", "quickfix.import", "quick"] {
        assert_eq!(fixes(&mut editor, &json!([only])), json!([]), "{only}");
    }
}

#[test]
fn a_fix_has_only_what_the_editor_can_use() {
    assert_eq!(fixes(&mut Editor::with(MISSPELT), &Value::Null)[0]["isPreferred"], true);
    let literals = json!({ "textDocument": { "codeAction": { "codeActionLiteralSupport": {} } } });
    let offered = fixes(&mut editor(&literals, MISSPELT), &Value::Null);
    assert_eq!((&offered[0]["kind"], offered[0].get("isPreferred")), (&json!("quickfix"), None));
    assert_eq!(fixes(&mut editor(&json!({}), MISSPELT), &Value::Null), json!([]));
}

#[test]
fn without_literals_a_fix_is_a_command_for_the_text_as_it_was() {
    let mut editor = editor(&json!({ "workspace": { "applyEdit": true } }), MISSPELT);
    let command = fixes(&mut editor, &Value::Null)[0].take();
    assert_eq!(editor.capabilities["executeCommandProvider"]["commands"], json!([command["command"]]));
    assert_eq!(editor.request("workspace/executeCommand", command.clone()).get("result"), Some(&Value::Null));
    let asked = editor.wait_for(|message| message["method"] == "workspace/applyEdit");
    editor.apply(&asked["params"]["edit"]);
    assert_eq!(editor.text("a.lex"), MISSPELT.replace("digt", "digit"));

    editor.send(json!({ "id": asked["id"], "result": { "applied": false, "failureReason": "read-only" } }).to_string());
    let logged = editor.wait_for(|message| message["method"] == "window/logMessage");
    assert_eq!(logged["params"]["message"], "the editor refused request \"workspace/applyEdit 1\": read-only");

    let (unknown, empty) = (json!({ "command": "other" }), json!({ "command": command["command"] }));
    for (params, code) in [(command, -32801), (unknown, -32602), (empty, -32602)] {
        assert_eq!(editor.request("workspace/executeCommand", params)["error"]["code"], code);
    }
}
