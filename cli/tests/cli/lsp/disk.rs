//! Files that change on disk while a spec that needs them is open.

use std::fs;
use std::time::Duration;

use serde_json::{Value, json};

use super::editor::{Editor, each};
use crate::Folder;

const BASE: &str = "lexer Base; let digit = [0-9]; token Digit = digit;";
const DIALECT: &str = "lexer A extends \"base.lex\"; token Pair = digit digit;";

/// Longer than the server takes to look at the disk again.
const A_LOOK: Duration = Duration::from_millis(1500);

/// In one step, so that the server cannot see half of it.
fn replace(editor: &Editor, name: &str, text: &str) {
    fs::write(editor.folder.path("new"), text).unwrap();
    fs::rename(editor.folder.path("new"), editor.folder.path(name)).unwrap();
}

#[track_caller]
fn assert_error(editor: &mut Editor, part: &str) {
    let found = Value::from(editor.diagnostics("a.lex"));
    assert!(each(&found, "message").concat().contains(part), "{found}");
}

#[test]
fn an_editor_that_can_watch_files_is_asked_to_once_and_may_refuse() {
    let capabilities = json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } });
    let mut editor = Editor::announcing(Folder::new(), &capabilities);
    editor.notify("initialized", json!({}));
    let [request] = &editor.unawaited()[..] else { panic!("there should be one request") };
    let registration = &request["params"]["registrations"][0];
    assert_eq!(request["method"], "client/registerCapability");
    assert_eq!(registration["method"], "workspace/didChangeWatchedFiles");
    assert_eq!(each(&registration["registerOptions"]["watchers"], "globPattern"), ["**/*.lex", "**/*.rs"]);

    editor.send(json!({ "id": request["id"], "error": { "code": -32603, "message": "too many files" } }).to_string());
    let message = "the editor refused request \"client/registerCapability 1\": too many files";
    assert_eq!(editor.unawaited()[0]["params"]["message"], message);
}

#[test]
fn a_change_that_the_editor_reports_starts_a_check() {
    let mut editor = Editor::with(DIALECT);
    assert_error(&mut editor, "cannot read");
    // The disk stays as it is, so only the report can be the cause.
    let change = json!({ "uri": editor.uri("base.lex"), "type": 2 });
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [change] }));
    assert_error(&mut editor, "cannot read");
}

#[test]
fn a_base_is_followed_though_the_editor_reports_nothing() {
    let mut editor = Editor::start(Folder::new().with("base.lex", BASE));
    editor.write("a.lex", DIALECT);
    assert!(editor.diagnostics("a.lex").is_empty());
    replace(&editor, "base.lex", &BASE.replace("digit", "digyt"));
    assert_error(&mut editor, "did you mean `digyt`?");
    fs::remove_file(editor.folder.path("base.lex")).unwrap();
    assert_error(&mut editor, "cannot read");
    replace(&editor, "base.lex", BASE);
    assert!(editor.diagnostics("a.lex").is_empty());
}

#[test]
fn a_rust_file_is_followed_whatever_its_name() {
    let mut editor = Editor::with("lexer A; token A = \"a\"; rust \"helpers.in\";");
    assert_error(&mut editor, "cannot read");
    replace(&editor, "helpers.in", "fn help() {}");
    assert!(editor.diagnostics("a.lex").is_empty());
}

#[test]
fn nothing_is_published_while_nothing_changes_or_after_shutdown() {
    let mut editor = Editor::start(Folder::new().with("base.lex", BASE));
    editor.write("a.lex", DIALECT);
    editor.diagnostics("a.lex");
    std::thread::sleep(A_LOOK);
    editor.request("shutdown", Value::Null);
    replace(&editor, "base.lex", "");
    std::thread::sleep(A_LOOK);
    assert_eq!(json!(editor.unawaited()), json!([]));
}
