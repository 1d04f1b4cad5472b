//! The server's start and end, and what it makes of bad messages.

use serde_json::{Value, json};

use super::editor::{Editor, each};
use crate::Folder;

const SPEC: &str = "lexer A; token A = \"a\";";

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let mut editor = Editor::connect(Folder::new());
    assert_eq!(editor.request("shutdown", Value::Null)["error"]["code"], -32002);
    assert_eq!(editor.request("initialize", json!({}))["result"]["serverInfo"]["name"], "lexgen");
    assert_eq!(editor.request("initialize", json!({}))["error"]["code"], -32600);
    assert_eq!(editor.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.hang_up(), Some(0));
}

#[test]
fn the_server_ends_with_its_input_even_in_the_middle_of_a_message() {
    for rest in ["", "Content-Le", "Content-Length: 100\r\n\r\n{"] {
        let mut editor = Editor::with(SPEC);
        editor.send_bytes(rest.as_bytes());
        assert_eq!(editor.hang_up(), Some(1));
    }
}

#[test]
#[cfg(unix)]
fn the_server_ends_with_the_editors_process() {
    for flag in ["--clientProcessId=", "--clientProcessId ", ""] {
        // Like an editor, `cat` runs until it is told to stop.
        let mut process = std::process::Command::new("cat").stdin(std::process::Stdio::piped()).spawn().unwrap();
        let (flags, id) = if flag.is_empty() {
            (String::new(), Some(process.id()))
        } else {
            (format!("{flag}{}", process.id()), None)
        };
        let mut editor = Editor::connect_with(Folder::new(), &flags);
        assert!(editor.request("initialize", json!({ "processId": id }))["result"].is_object());
        process.wait().unwrap();
        assert_eq!(editor.outlive(), Some(1));
    }
}

#[test]
fn an_editor_whose_process_cannot_be_seen_is_served() {
    for id in [0, 0x7FFF_FFFF, u64::MAX] {
        let mut editor = Editor::connect_with(Folder::new(), &format!("--clientProcessId={id}"));
        editor.request("initialize", json!({ "processId": id }));
        editor.write("a.lex", SPEC);
        assert!(editor.diagnostics("a.lex").is_empty());
    }
}

#[test]
fn responses_and_unknown_notifications_are_not_answered() {
    let mut editor = Editor::start(Folder::new());
    editor.send(r#"{"jsonrpc": "2.0", "id": 7, "result": null}"#);
    editor.notify("$/cancelRequest", json!({ "id": 1 }));
    editor.notify("$/setTrace", json!({ "value": "off" }));
    assert_eq!(json!(editor.unawaited()), json!([]));

    editor.send(r#"{"jsonrpc": "2.0", "id": null, "error": {"code": -32700, "message": "not JSON"}}"#);
    assert_eq!(each(&editor.unawaited().into(), "method"), ["window/logMessage"]);
}

#[test]
fn a_malformed_body_gets_an_error_and_the_server_goes_on() {
    let (mut editor, deep) = (Editor::with(SPEC), "[".repeat(100_000));
    let bodies: [(&[u8], Value, i32); 11] = [
        (b"", Value::Null, -32700),
        (b"{\"id\": 1, ", Value::Null, -32700),
        (b"\xFF\xFE", Value::Null, -32700),
        (deep.as_bytes(), Value::Null, -32700),
        (b"42", Value::Null, -32600),
        (br#"{"id": "x", "method": 7}"#, json!("x"), -32600),
        (br#"{"id": 99999999999, "method": "shutdown"}"#, json!(99_999_999_999_u64), -32600),
        (br#"{"id": {}, "method": "shutdown"}"#, Value::Null, -32600),
        (br#"{"id": "$", "method": "$/unknown"}"#, json!("$"), -32601),
        (br#"{"id": "y", "method": "no/such"}"#, json!("y"), -32601),
        (br#"{"id": "z", "method": "textDocument/hover", "params": [1]}"#, json!("z"), -32602),
    ];
    for (body, id, code) in bodies {
        editor.send(body);
        let response = editor.wait_for(|message| message.get("error").is_some());
        assert_eq!((&response["id"], &response["error"]["code"]), (&id, &json!(code)), "{}", body.escape_ascii());
        assert!(editor.ask("hover", "a.lex", "‸token").is_object());
    }
}

#[test]
fn after_a_malformed_header_the_server_finds_the_next_message() {
    let mut editor = Editor::with(SPEC);
    let long = format!("Content-Type: json\r\n\r\n{}", "x".repeat(100_000));
    for bytes in [
        "hello\r\n\r\n",
        "Content-Length: many\r\n\r\n{}",
        "Content-Length: -1\r\n\r\n",
        "Content-Length: 18446744073709551615\r\n\r\n{}",
        "Content-Length: 3\r\n\r\n{\"too\": \"short\"}",
        &long,
    ] {
        editor.send_bytes(bytes.as_bytes());
        assert_eq!(editor.wait_for(|message| message.get("error").is_some())["error"]["code"], -32700);
        assert!(editor.ask("hover", "a.lex", "‸token").is_object());
    }
}

#[test]
fn a_malformed_notification_is_logged_and_changes_nothing() {
    let mut editor = Editor::with(SPEC);
    editor.notify("textDocument/didChange", json!({ "textDocument": { "uri": editor.uri("a.lex") } }));
    let logged = editor.wait_for(|message| message["method"] == "window/logMessage");
    assert!(logged["params"]["message"].as_str().unwrap().starts_with("cannot follow `textDocument/didChange`"));
    assert!(editor.ask("hover", "a.lex", "‸token").is_object());
}

#[test]
fn a_position_or_a_file_that_does_not_exist_has_nothing_at_it() {
    let mut editor = Editor::with(SPEC);
    for (name, number) in [("a.lex", u32::MAX), ("missing.lex", 0), ("", 0)] {
        let position = json!({ "line": number, "character": number });
        let params = json!({ "textDocument": { "uri": editor.uri(name) }, "position": position });
        assert_eq!(editor.request("textDocument/hover", params).get("result"), Some(&Value::Null));
    }
}

#[test]
fn a_buffer_that_is_no_file_is_checked_too() {
    let mut editor = Editor::start(Folder::new());
    let document = json!({ "uri": "untitled:New-1", "languageId": "lexgen", "version": 1, "text": "lexer A; skip x;" });
    editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
    let published = editor.wait_for(|message| message["params"]["uri"] == "untitled:New-1");
    assert_eq!(published["params"]["diagnostics"][0]["range"]["start"], json!({ "line": 0, "character": 14 }));
}

#[test]
fn a_uri_may_hold_characters_that_should_have_been_escaped() {
    let mut editor = Editor::start(Folder::new().with("[a|𝒳].lex", SPEC));
    assert!(editor.ask("hover", "[a|𝒳].lex", "‸token").is_object());
}
