//! What a spec means when it has several files, or gives a new word's name to something of its own.

use std::io::ErrorKind;
use std::path::Path;

use lexgen::internal::{Compiled, Origin, compile};

/// Compiles the first of `files`, which are names and texts.
fn compiled(files: &[(&str, &str)]) -> Compiled {
    let mut read = |path: &Path| {
        let file = files.iter().find(|(name, _)| path == Path::new(name));
        file.map(|(_, text)| text.as_bytes().to_vec()).ok_or(ErrorKind::NotFound.into())
    };
    compile(Origin::File(Path::new(files[0].0)), &mut read).unwrap_or_else(|report| panic!("{report}"))
}

/// Each rule's token and its one text, best first.
fn rules(compiled: &Compiled) -> Vec<String> {
    let rule = |rank| {
        let word = &compiled.program.rule(rank).pattern.words().unwrap()[0];
        format!("{} {}", compiled.program.rule_name(rank), word.bytes.escape_ascii())
    };
    compiled.program.ranks().map(rule).collect()
}

#[test]
fn included_rules_rank_at_their_place_and_take_the_blocks_around_it() {
    let main = r#"lexer L; token A = "a" push m; mode m { tokens g { include "in/one.lex"; } } token D = "d";
        include "two.lex"; enum K for Kind { A, B, C, D, E }"#;
    let files = [
        ("l.lex", main),
        ("in/one.lex", r#"include "deep.lex"; token C = c;"#),
        ("in/deep.lex", r#"words "b";"#),
        ("two.lex", r#"let c = "c"; token E = "e"; test "e" => E;"#),
    ];
    let compiled = compiled(&files);
    assert_eq!(rules(&compiled), ["A a", "B b", "C c", "D d", "E e"]);
    let modes: Vec<_> = compiled.spec.rules.iter().map(|rule| rule.modes[0].index()).collect();
    assert_eq!(modes, [0, 1, 1, 0, 0]);
    assert_eq!((compiled.spec.interface.groups[0].members.len(), compiled.spec.interface.tests.len()), (2, 1));
    assert_eq!(compiled.sources().paths().count(), 4);
}

#[test]
fn words_are_named_and_numbered_and_may_replace_the_same_word_of_a_base() {
    let files = [
        ("l.lex", r#"lexer L extends "b.lex"; words i"IF" prefix T_; words "a_b C_D _e f__g h_1" code 7;"#),
        ("b.lex", r#"lexer B; token T_IF = "if" code 1;"#),
    ];
    let tokens = compiled(&files).spec.interface.tokens;
    let shown: Vec<_> = tokens.iter().map(|token| format!("{} {}", token.name, token.code.unwrap())).collect();
    assert_eq!(shown, ["T_IF 1", "AB 7", "C_D 8", "E 9", "F_G 10", "H_1 11"]);
}

#[test]
fn r_before_a_literal_is_a_name_where_the_spec_or_its_base_has_one() {
    let own = r##"lexer L; token A = r"\"\x41"; token B = r#"\d"#; let r = "R";"##;
    assert_eq!(rules(&compiled(&[("l.lex", own)])), [r#"A R\"A"#, r"B \\d"]);
    let inherited = [("l.lex", r#"lexer L extends "b.lex"; token A = r"\"";"#), ("b.lex", r#"lexer B; let r = "R";"#)];
    assert_eq!(rules(&compiled(&inherited)), [r#"A R\""#]);
    let in_dialect = [("l.lex", r#"lexer L extends "b.lex"; let r = "R";"#), ("b.lex", r#"lexer B; token A = r"\";"#)];
    assert_eq!(rules(&compiled(&in_dialect)), [r"A \\"]);
}
