//! Hover, completion, the outline and colours, on a spec that is half written.

use serde_json::json;

use super::editor::{Editor, each};

const SPEC: &str = "lexer A;\r
/// One to three.\r
let small = [1-3];\r
tokens sign { Smile = \"😀\" small push inner; }\r
token Broken = \"😀\" sm (\r
mode inner {\r
    skip \"a\" goto ;\r
";

#[test]
fn hover_shows_shortest_examples_and_the_meaning_of_a_keyword() {
    let mut editor = Editor::with(SPEC);
    for (at, excerpt, part) in [
        ("‸small push", "small", "One to three.\n\nShortest examples:\n\n```lexgen\n\"1\"\n\"2\"\n\"3\"\n```"),
        ("\"‸😀\" small", "\"😀\" small", "\"😀1\"\n\"😀2\""),
        ("p‸ush", "push", "Enters a mode"),
        ("go‸to", "goto", "Replaces the current mode."),
    ] {
        let hover = editor.ask("hover", "a.lex", at);
        assert_eq!(editor.excerpt("a.lex", &hover["range"]), excerpt);
        assert!(hover["contents"]["value"].as_str().unwrap().contains(part), "{hover}");
    }
}

#[test]
fn completion_offers_what_may_stand_at_the_cursor() {
    let mut editor = Editor::with(SPEC);
    let offered = editor.ask("completion", "a.lex", "sm‸ (");
    assert_eq!(each(&offered, "label")[..3], ["small", "sign", "any"]);
    assert_eq!(editor.excerpt("a.lex", &offered[0]["textEdit"]["range"]), "sm");
    assert_eq!(each(&editor.ask("completion", "a.lex", "push ‸"), "label"), ["main", "inner"]);
    assert_eq!(editor.ask("completion", "a.lex", "One ‸to"), json!([]));
}

#[test]
fn the_outline_has_broken_items_and_blocks_that_are_not_closed() {
    let mut editor = Editor::with(SPEC);
    let outline = editor.ask("documentSymbol", "a.lex", "");
    assert_eq!(each(&outline, "name"), ["A", "small", "sign", "Broken", "mode inner"]);
    assert_eq!(each(&outline[2]["children"], "name"), ["Smile"]);
    assert_eq!(editor.excerpt("a.lex", &outline[1]["range"]), "/// One to three.\r\nlet small = [1-3];");
}

#[test]
fn semantic_tokens_count_utf16_and_stay_on_one_line() {
    let mut editor = Editor::with("lexer A;\r\nlet b = \"😀\\\r\n  c\"; // 𝒳\r\ntoken C = \"😀\" b d:[0-9]{2} (");
    let data: Vec<usize> =
        serde_json::from_value(editor.ask("semanticTokens/full", "a.lex", "")["data"].take()).unwrap();
    let (types, mut line, mut start) = (&editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"], 0, 0);
    let mut found = Vec::new();
    for token in data.chunks(5) {
        (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
        let [start, end] = [start, start + token[2]].map(|character| json!({ "line": line, "character": character }));
        let text = editor.excerpt("a.lex", &json!({ "start": start, "end": end }));
        found.push(format!("{}({text})", types[token[3]].as_str().unwrap()));
    }
    assert_eq!(
        found.join(" "),
        "keyword(lexer) type(A) keyword(let) variable(b) operator(=) string(\"😀\\) string(  c\") comment(// 𝒳) \
         keyword(token) enumMember(C) operator(=) string(\"😀\") variable(b) parameter(d) regexp([0-9]) number({2})"
    );
}

#[test]
fn every_request_is_answered_at_every_keystroke() {
    let mut editor = Editor::with("");
    for (end, _) in SPEC.char_indices() {
        editor.write("a.lex", &SPEC[..end]);
        let cursor = format!("{}‸", &SPEC[..end]);
        for method in ["completion", "hover", "definition", "prepareRename", "documentSymbol", "semanticTokens/full"] {
            editor.ask(method, "a.lex", &cursor);
        }
        for diagnostic in editor.diagnostics("a.lex") {
            editor.excerpt("a.lex", &diagnostic["range"]);
            assert_eq!(diagnostic["source"], "lexgen", "{diagnostic}");
        }
    }
}
