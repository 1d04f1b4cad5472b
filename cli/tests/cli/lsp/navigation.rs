//! Definitions, references and renaming, across `extends`.

use serde_json::{Value, json};

use super::editor::Editor;
use crate::Folder;

const BASE: &str =
    "lexer Base;\r\nlet digit = [0-9];\r\ntoken Number(text) = \"😀\"? digit+;\r\nrust \"helpers.rs\";\r\n";
const DIALECT: &str =
    "lexer A extends \"../base.lex\";\ntoken Pair = \"𝒳\" digit digit;\ntest \"1\" => Number;\ntoken Half = digit (\n";

/// A base, two dialects of it, and a stranger with the same names. Only one dialect is open, and it is half written.
fn family() -> Editor {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("my spécs")).unwrap();
    let mut editor = Editor::start(
        folder
            .with("base.lex", BASE)
            .with("helpers.rs", "fn is_number(kind: Kind) -> bool { kind == Kind::Number }\n")
            .with("my spécs/closed.lex", "lexer B extends \"../base.lex\";\nlet digit = digit | \"_\";\n")
            .with("stranger.lex", "lexer C; // extends nothing\nlet digit = [01]; token Number = digit;\n"),
    );
    editor.write("my spécs/a.lex", DIALECT);
    editor
}

fn places(editor: &Editor, locations: &Value) -> Vec<String> {
    locations.as_array().unwrap().iter().map(|location| editor.place(location)).collect()
}

#[test]
fn a_definition_is_found_in_the_base_even_from_a_broken_item() {
    let mut editor = family();
    for (at, place) in [
        ("\" d‸igit", "base.lex:2:digit"),
        ("digit‸ (", "base.lex:2:digit"),
        ("‸Number", "base.lex:3:Number"),
        ("../‸base", "base.lex:1:"),
    ] {
        let found = editor.ask("definition", "my spécs/a.lex", at);
        assert_eq!(places(&editor, &found), [place]);
    }
}

#[test]
fn references_reach_every_dialect_and_no_stranger() {
    let mut editor = family();
    let params = json!({ "context": { "includeDeclaration": false } });
    let found = editor.try_ask("references", "base.lex", "‸digit", params)["result"].take();
    let lines = ["base.lex:3", "my spécs/a.lex:2", "my spécs/a.lex:2", "my spécs/a.lex:4", "my spécs/closed.lex:2"];
    assert_eq!(places(&editor, &found), lines.map(|line| format!("{line}:digit")));
}

#[test]
fn references_follow_the_workspaces_folders() {
    let mut editor = Editor::connect(
        Folder::new().with("base.lex", BASE).with("b.lex", "lexer B extends \"base.lex\"; skip digit;"),
    );
    editor.request(
        "initialize",
        json!({ "rootUri": null, "rootPath": editor.folder.root.path().canonicalize().unwrap() }),
    );
    let folders = json!([{ "uri": editor.uri(""), "name": "specs" }]);
    for (event, count) in [(json!({}), 2), (json!({ "removed": folders }), 1), (json!({ "added": folders }), 2)] {
        editor.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
        assert_eq!(editor.ask("references", "base.lex", "‸digit").as_array().unwrap().len(), count, "{event}");
    }
}

#[test]
fn renaming_changes_the_base_its_dialects_and_their_rust() {
    let files = ["base.lex", "my spécs/a.lex", "my spécs/closed.lex", "helpers.rs"];
    for (old, new) in [("digit", "figure"), ("Number", "Numeral")] {
        let mut editor = family();
        let (wanted, stranger) = (files.map(|name| editor.text(name).replace(old, new)), editor.text("stranger.lex"));
        let range = editor.ask("prepareRename", files[1], old);
        assert_eq!(editor.excerpt(files[1], &range), old);
        let edit = editor.try_ask("rename", files[1], old, json!({ "newName": new }))["result"].take();
        editor.apply(&edit);
        assert_eq!(files.map(|name| editor.text(name)), wanted);
        assert_eq!(editor.text("stranger.lex"), stranger);
    }
}

#[test]
fn a_capture_is_renamed_in_its_own_rule_only() {
    let rule = |name: &str| format!("{name}:[0-9]+ error \"bad {{{name}}}\" => {{ {name}.len() }};");
    let spec = |name: &str| format!("lexer A; token A(usize) = \"a\" {} token B(usize) = {}", rule(name), rule("n"));
    let mut editor = Editor::with(&spec("n"));
    let edit = editor.try_ask("rename", "a.lex", "‸n:", json!({ "newName": "digits" }))["result"].take();
    editor.apply(&edit);
    assert_eq!(editor.text("a.lex"), spec("digits"));
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let mut editor = family();
    for (at, new, why) in [
        ("Number", "Pair", "`Pair`"),
        ("digit", "limit", "`limit`"),
        ("digit", "two words", "is not a name"),
        ("Number", "fn", "is a keyword in Rust"),
        ("lexer", "other", "there is no name"),
    ] {
        let response = editor.try_ask("rename", "base.lex", at, json!({ "newName": new }));
        assert!(response["error"]["message"].as_str().is_some_and(|message| message.contains(why)), "{response}");
    }
}

#[test]
fn an_included_file_is_a_part_of_the_spec_that_includes_it() {
    let main = "lexer A;\nlet digit = [0-9];\ninclude \"part.lex\";\ntest \"if\" => If;\n#[allow(no_match)] skip \"a\" & \"b\";\n";
    let mut editor = Editor::start(Folder::new().with("a.lex", main));
    editor.write("part.lex", "words \"if\";\ntoken Number = digit+;\ntoken Late = \"if\";\n");
    let problems = editor.diagnostics("part.lex");
    assert_eq!(
        problems.iter().map(|it| editor.excerpt("part.lex", &it["range"])).collect::<Vec<_>>(),
        ["Late = \"if\""]
    );
    let found = editor.ask("definition", "part.lex", "‸digit");
    assert_eq!(places(&editor, &found), ["a.lex:2:digit"]);

    editor.write("a.lex", main);
    let problems = editor.diagnostics("a.lex");
    assert_eq!(editor.excerpt("a.lex", &problems[0]["range"]), "\"part.lex\"");
    for (at, place) in [("‸If", "part.lex:1:if"), ("‸part", "part.lex:1:")] {
        let found = editor.ask("definition", "a.lex", at);
        assert_eq!(places(&editor, &found), [place]);
    }
    let refusal = editor.try_ask("rename", "a.lex", "‸If", json!({ "newName": "When" }));
    assert!(refusal["error"]["message"].as_str().unwrap().contains("named after its word"));
    let edit = editor.try_ask("rename", "part.lex", "‸digit", json!({ "newName": "figure" }))["result"].take();
    editor.apply(&edit);
    assert!(editor.text("a.lex").contains("let figure") && editor.text("part.lex").contains("figure+"));
}
