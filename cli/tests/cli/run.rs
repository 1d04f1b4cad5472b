//! `run`: its formats, its diagnostics and its streaming.

use std::io::{BufRead, BufReader, Write};

use lexgen_runtime::LineIndex;
use serde_json::json;

use crate::{Folder, finish};

#[test]
fn json_has_diagnostics_and_tokens_in_source_order() {
    let outcome = Folder::new().with("a.mod", "x\r\n:= 12345678901").run("run oberon a.mod --format json").exits(1);
    let place = |mut record: serde_json::Value| {
        let fields = json!({"file": "a.mod", "start": 6, "end": 17, "line": 2, "column": 4});
        record.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
        record
    };
    let error = json!({"severity": "error", "message": "integer literal too long"});
    assert_eq!(outcome.records()[2..], [place(error), place(json!({"kind": "T_INT_LITERAL", "text": "1234567890"}))]);
    assert_eq!(outcome.stderr, "");
}

#[test]
fn the_table_goes_to_standard_output_and_snippets_to_standard_error() {
    let outcome = Folder::new().pipe("run oberon", "x ? 1\n").exits(1);
    assert_eq!(
        outcome.stdout,
        " line:col  kind            text\n    1:1    T_ID            x\n    1:5    T_INT_LITERAL   1\n"
    );
    assert_eq!(outcome.stderr, "error: illegal character '?'\n --> <stdin>:1:3\n  |\n1 | x ? 1\n  |   ^\n\n");
}

#[test]
fn the_cap_counts_the_rest_and_spares_json() {
    let (folder, input) = (Folder::new(), "?".repeat(50));
    let shown = |arguments| folder.pipe(arguments, &input).stderr.matches("illegal character").count();
    assert_eq!([shown("run oberon"), shown("run oberon --max-diagnostics 0")], [20, 50]);
    folder.pipe("run oberon --max-diagnostics 3", &input).says("47 more diagnostics not shown");
    assert_eq!(folder.pipe("run oberon --max-diagnostics 3 -f json", &input).records().len(), 50);
}

#[test]
fn stats_count_what_was_read() {
    let outcome = Folder::new().pipe("run oberon --stats -f none", "a b\n?\n1");
    assert_eq!(outcome.says("2  T_ID\n").says("1 file, 3 lines, 7 bytes, 3 tokens, 1 error, 0 warnings").stdout, "");
}

#[test]
fn an_unreadable_file_does_not_stop_the_others() {
    let outcome = Folder::new().with("b", "1").run("run json a . b -f json").exits(2);
    assert_eq!(outcome.says("cannot read `a`").says("it is a folder").texts(), "1");
}

#[test]
fn control_characters_never_come_out_raw() {
    for format in ["table", "json"] {
        let outcome =
            Folder::new().pipe(&format!("run oberon -f {format}"), "\x1B[2J '\x07\u{9B}\u{202E}\x7F' \0").exits(1);
        assert!(
            !(outcome.stdout + &outcome.stderr).contains(|c: char| c != '\n' && (c.is_control() || c == '\u{202E}'))
        );
    }
}

#[test]
fn invisible_characters_are_escaped_alike_in_input_and_in_a_spec() {
    let folder = Folder::new().with("a.lex", "lexer A extends \"a\u{202E}\u{A0}.lex\";");
    folder.pipe("run oberon", "\u{A0}").says(r"illegal character '\u{a0}'");
    let outcome = folder.run("check a.lex").exits(2).says(r#"extends "a\u{202e}\u{a0}.lex";"#);
    assert!(outcome.says(&format!(" {}\n", "^".repeat(21))).stderr.is_ascii());
}

#[test]
fn colour_can_be_forced_and_no_color_is_honoured() {
    let is_coloured = |arguments: &str, variables: &[&str]| {
        let folder = Folder::new();
        let child = folder.command(arguments).envs(variables.iter().map(|name| (name, "1"))).spawn().unwrap();
        let outcome = finish(child, b"a ?");
        [outcome.stdout, outcome.stderr].map(|text| text.contains('\x1B'))
    };
    assert_eq!(is_coloured("run oberon --color always", &[]), [true, true]);
    assert_eq!(is_coloured("run oberon", &["CLICOLOR_FORCE"]), [true, true]);
    assert_eq!(is_coloured("run oberon", &["CLICOLOR_FORCE", "NO_COLOR"]), [false, false]);
    assert_eq!(is_coloured("run oberon --color always -f json", &[]), [false, false]);
    assert_eq!(is_coloured("run --help --color always", &[]), [true, false]);
    assert_eq!(is_coloured("run --wrong --colour=always", &[]), [false, true]);
    for arguments in ["--color never --help", "run --color=never --help", "run --wrong --color never"] {
        assert_eq!(is_coloured(arguments, &["CLICOLOR_FORCE"]), [false, false], "{arguments}");
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for arguments in ["run json", "run json -f json --stats", "generate c", "completions bash"] {
        let folder = Folder::new();
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let child = folder.command(arguments).stdout(writer).spawn().unwrap();
        assert_eq!(finish(child, &b"1 ".repeat(100_000)).exits(0).stderr, "");
    }
}

#[test]
fn places_are_right_across_many_parts() {
    let input = ["ab 'é€'\r\n", "(* \r *) x\r", &"y 1 ".repeat(99), "\n"].concat().repeat(400);
    let (folder, index) = (Folder::new().with("a", &input), LineIndex::new(&input));
    for outcome in [folder.run("run oberon a -f json"), folder.pipe("run oberon -f json", &input)] {
        let records = outcome.exits(0).records();
        assert_eq!(records.len(), 400 * (3 + 2 * 99));
        for record in records {
            let at = index.position(usize::try_from(record["start"].as_u64().unwrap()).unwrap());
            assert_eq!(json!([record["line"], record["column"]]), json!([at.line, at.column]));
        }
    }
}

#[test]
fn a_line_is_answered_before_the_input_ends() {
    let folder = Folder::new();
    let mut child = folder.command("run json -f json").spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(b"true\n").unwrap();
    let line = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert!(line.contains("\"text\":\"true\""), "{line}");
    finish(child, b"").exits(0);
}

#[test]
fn a_wrong_spec_argument_gets_the_likely_fix() {
    let folder = Folder::new().with("calc.lex", crate::WORDS).with("main.c", "int x;");
    folder.run("run obreon").exits(2).says("did you mean `oberon`?");
    folder.run("run calc").exits(2).says("did you mean `calc.lex`?");
    folder.run("run main.c c").exits(2).says("lexgen run SPEC FILE");
}
