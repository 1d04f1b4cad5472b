//! Files as people and Windows save them.

use serde_json::json;

use crate::{Folder, Outcome};

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

/// From a file and from a pipe.
fn both_ways(bytes: &[u8], options: &str) -> [Outcome; 2] {
    let folder = Folder::new().with("a", bytes);
    [
        folder.run(&format!("run oberon a -f json {options}")),
        folder.pipe(&format!("run oberon -f json {options}"), bytes),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_tokens_at_the_same_places() {
    let text = "s := 'déjà';\nEND";
    let saved = [
        format!("\u{FEFF}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        format!("{text}\r\n{}", "\x1A".repeat(100)).into_bytes(),
        utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
    ];
    for outcome in saved.iter().flat_map(|bytes| both_ways(bytes, "")) {
        let tokens = outcome.exits(0).records().into_iter().filter(|record| record["kind"].is_string());
        let tokens: Vec<_> = tokens.map(|token| json!([token["text"], token["line"], token["column"]])).collect();
        assert_eq!(json!(tokens), json!([["s", 1, 1], [":=", 1, 3], ["déjà", 1, 6], [";", 1, 12], ["END", 2, 1]]));
    }
}

#[test]
fn windows_1252_gets_one_warning_unless_it_is_named() {
    for outcome in both_ways(b"x\n'\x80' '\x80'", "") {
        let warning = &outcome.records()[2];
        assert_eq!(json!([warning["severity"], warning["line"], warning["column"]]), json!(["warning", 2, 2]));
        assert_eq!((outcome.records().len(), outcome.prints("Windows-1252").texts()), (4, "x € €".into()));
    }
    for outcome in both_ways(b"'\x80'", "--encoding windows-1252") {
        assert_eq!((outcome.records().len(), outcome.texts()), (1, "€".into()));
    }
}

#[test]
fn a_stray_byte_in_utf8_is_the_same_error_in_a_file_and_a_pipe() {
    for outcome in both_ways(&["'é'".as_bytes(), &b"\n".repeat(200_000), b"'\x92' x"].concat(), "") {
        let outcome = outcome.exits(1).prints("began as UTF-8").prints("\"line\":200001,\"column\":2");
        assert_eq!(outcome.texts(), "é \u{FFFD} x");
    }
    for outcome in both_ways(b"'\x92'\n'\xC3\xA9'", "") {
        assert_eq!(outcome.exits(1).prints("0x92 at offset 1").texts(), "\u{FFFD} é");
    }
}

#[test]
fn a_binary_file_gets_one_message() {
    let bytes: Vec<u8> = (0..=255).cycle().take(100_000).collect();
    for outcome in both_ways(&bytes, "") {
        let outcome = outcome.exits(2).says("binary file");
        assert_eq!((outcome.stderr.lines().count(), &*outcome.stdout), (1, ""));
    }
}

#[test]
fn input_bytes_is_never_decoded() {
    let folder = Folder::new().with("b.lex", "lexer B; input bytes; token Byte(text) = any;");
    let outcome = folder.pipe("run b.lex -f json", b"\xFF\xFE\xC3\xA9a").exits(0);
    assert_eq!((outcome.texts(), &outcome.records()[4]["column"]), (r"\xFF \xFE \xC3 \xA9 a".into(), &json!(5)));
    folder.run("run b.lex --encoding latin1").exits(2).says("never decoded");
}

#[test]
fn a_byte_is_told_from_the_text_of_its_escape() {
    let spec = r#"lexer B; input bytes; skip " "; token Quoted(text) = "<" body:[^>]+ ">" text "=" body;"#;
    let (folder, input) = (Folder::new().with("b.lex", spec), b"<\xFF> <\\xFF> <\\xFF\xFF\xC3\xA9>");
    let records = folder.pipe("run b.lex -f json", input).exits(0).records();
    assert_eq!(folder.pipe("run b.lex -f json --compile", input).records(), records);
    let fields: Vec<_> = records.iter().map(|record| json!([record["text"], record["bytes"]])).collect();
    assert_eq!(json!(fields), json!([[r"=\xFF", "3dff"], [r"=\xFF", null], [r"=\xFF\xFFé", "3d5c784646ffc3a9"]]));
    let table = folder.pipe("run b.lex", input).stdout;
    let texts: Vec<_> = table.lines().filter_map(|line| line.split_once('=')).map(|(_, text)| text).collect();
    assert_eq!(texts, [r"\xFF", r"\\xFF", r"\\xFF\xFFé"]);
}

#[test]
fn a_spec_may_be_utf16_with_crlf() {
    let spec = utf16("\u{FEFF}lexer U;\r\ntoken E = \"é\";\r\n", u16::to_le_bytes);
    assert_eq!(Folder::new().with("u.lex", spec).pipe("run u.lex -f json", "é").exits(0).texts(), "é");
}
