//! The engine's answers, as the page gets them.

use std::collections::BTreeSet;

use playground_engine::{Engine, examples, highlight};
use serde_json::{Value, json};

fn parsed(answer: &str) -> Value {
    serde_json::from_str(answer).unwrap()
}

fn text<'a>(value: &'a Value, field: &str) -> &'a str {
    value[field].as_str().unwrap()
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
        let run = parsed(&Engine::new().run(text(example, "spec"), text(example, "input")));
        let sorts = run["rows"].as_array().unwrap().iter().map(|row| text(row, "sort"));
        let mut after = sorts.skip_while(|sort| !["error", "warning"].contains(sort));
        assert!(after.any(|sort| sort == "token"), "{name}");
    }
}

#[test]
fn offsets_count_utf16_units() {
    let run = parsed(&Engine::new().run("lexer T; token Any = any;", "😀é"));
    assert_eq!(run["matches"], json!([{ "from": 0, "to": 2 }, { "from": 2, "to": 3 }]));
    assert_eq!(parsed(&highlight("\u{FEFF}//😀\nlexer T;"))[1]["range"], json!({ "from": 6, "to": 11 }));
}

#[test]
fn a_byte_lexer_may_split_a_character() {
    let (spec, engine) = ("lexer T; input bytes; token Any(text) = any;", &mut Engine::new());
    let run = parsed(&engine.run(spec, "é"));
    assert_eq!([&run["rows"][0]["text"], &run["rows"][1]["text"]], [r"\xC3", r"\xA9"]);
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
    let answers = [engine.run("lexer", "a"), engine.explain(spec, "", 0), engine.graph(spec, 0), engine.graph(spec, 1)];
    assert_eq!(answers, ["null"; 4]);
}
