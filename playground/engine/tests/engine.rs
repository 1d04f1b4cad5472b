//! The engine's answers, as the page gets them.

use std::collections::BTreeSet;

use playground_engine::{Engine, decode, examples, highlight};
use serde_json::{Value, json};

fn parsed(answer: &str) -> Value {
    serde_json::from_str(answer).unwrap()
}

fn text<'a>(value: &'a Value, field: &str) -> &'a str {
    value[field].as_str().unwrap()
}

/// The sort and the text of each row.
fn rows(spec: &str, input: &str) -> Vec<(String, String)> {
    let run = Engine::new().run(spec, input).unwrap();
    let tables = parsed(&run.tables);
    let row = |row: &[u32]| {
        let (kind, shown) = (&tables["kinds"][row[5] as usize], &tables["texts"][row[6] as usize]);
        (text(kind, "sort").to_owned(), shown.as_str().unwrap().to_owned())
    };
    run.rows.chunks(8).map(row).collect()
}

fn texts(spec: &str, input: &str) -> Vec<String> {
    rows(spec, input).into_iter().map(|row| row.1).collect()
}

#[test]
fn every_bundled_grammar_is_an_example() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../grammars/specs")).unwrap();
    let names = files.filter_map(|file| Some(file.unwrap().file_name().to_str()?.strip_suffix(".lex")?.to_owned()));
    let examples = parsed(&examples());
    let listed = examples.as_array().unwrap().iter().map(|example| text(example, "name").to_owned());
    assert_eq!(listed.collect::<BTreeSet<_>>(), names.collect());
}

#[test]
fn the_five_dialects_come_first_and_go_on_after_a_mistake() {
    let examples = parsed(&examples());
    for (index, name) in ["oberon", "oz", "pl22", "setl", "snupl"].into_iter().enumerate() {
        let example = &examples[index];
        assert_eq!(example["name"], name);
        let rows = rows(text(example, "spec"), text(example, "input"));
        let sorts = rows.iter().map(|row| row.0.as_str());
        let mut after = sorts.skip_while(|sort| !["error", "warning"].contains(sort));
        assert!(after.any(|sort| sort == "token"), "{name}");
    }
}

#[test]
fn offsets_count_utf16_units() {
    assert_eq!(Engine::new().run("lexer T; token Any = any;", "😀é").unwrap().matches, [0, 2, 2, 3]);
    assert_eq!(parsed(&highlight("\u{FEFF}//😀\nlexer T;"))[1]["range"], json!({ "from": 6, "to": 11 }));
}

#[test]
fn a_byte_lexer_may_split_a_character() {
    let (spec, engine) = ("lexer T; input bytes; token Any(text) = any;", &mut Engine::new());
    assert_eq!(texts(spec, "é"), [r"\xC3", r"\xA9"]);
    assert_eq!(parsed(&engine.explain(spec, "é", 1))["text"], r#""\xa9""#);
}

#[test]
fn a_rule_of_a_base_is_placed_in_its_file() {
    let check = parsed(&Engine::new().check("lexer T extends \"json.lex\";\ntoken Own = \"@\";"));
    let rules = &check["lexer"]["rules"];
    assert_eq!([&rules[0]["place"], &rules[0]["range"]], [&json!("line 2"), &json!({ "from": 28, "to": 44 })]);
    assert!(text(&rules[1], "place").starts_with("json.lex:") && rules[1]["range"].is_null());
}

#[test]
fn only_bundled_files_can_be_named() {
    let check = parsed(&Engine::new().check("lexer T extends \"mine.lex\";"));
    assert!(check["lexer"].is_null() && text(&check["problems"][0], "message").contains("only the bundled grammars"));
}

#[test]
fn what_does_not_exist_or_is_too_large_is_null() {
    let (spec, engine) = ("lexer T; token A = \"a\"{500};", &mut Engine::new());
    assert!(engine.run("lexer", "a").is_none());
    let answers = [engine.explain(spec, "", 0), engine.graph(spec, 0), engine.graph(spec, 1)];
    assert_eq!(answers, ["null"; 3]);
}

#[test]
fn a_byte_lexer_gets_a_file_byte_for_byte() {
    let spec = "lexer T; input bytes; token Any(text) = any;";
    let decoded = parsed(&decode(spec, b"a\xE9\r\xEF\x9E\x80"));
    assert_eq!(texts(spec, text(&decoded, "text")), ["a", r"\xE9", r"\r", r"\xEF", r"\x9E", r"\x80"]);
}

#[test]
fn a_file_is_decoded_as_the_spec_says() {
    assert_eq!(parsed(&decode("lexer T; input latin1;", b"caf\xE9")), json!({ "text": "café", "doubts": [] }));
    assert_eq!(parsed(&decode("lexer T;", b"\xFF\xFEa\0\xE9\0"))["text"], "aé");
    let damaged = parsed(&decode("lexer T;", b"\xEF\xBB\xBFa\xFFb"));
    assert_eq!(damaged["text"], "a\u{FFFD}b");
    assert!(damaged["doubts"][0].as_str().unwrap().starts_with("error at 1:2: "));
}

#[test]
fn a_keyword_in_another_case_is_pointed_out() {
    let spec = r#"lexer T; words "while"; token If = "if" | "IF"; token Name(text) = [A-Za-z]+;"#;
    for (input, is_near) in [("While", true), ("If", true), ("while", false), ("IF", false), ("Whiles", false)] {
        assert_eq!(Engine::new().explain(spec, input, 0).contains("only in case"), is_near, "{input}");
    }
}

#[test]
fn an_example_runs_its_rust_until_it_is_edited() {
    let examples = parsed(&examples());
    let (spec, engine) = (text(&examples[1], "spec"), &mut Engine::new());
    assert_eq!(rows(spec, "\"Oz\"").iter().filter(|row| row.0 == "token").count(), 4);
    assert!(!engine.explain(spec, "\"Oz\"", 0).contains("not run"));
    assert_eq!(rows(&format!("{spec}\n"), "\"Oz\"")[0].0, "action");
}
