//! What the compiler makes of a spec: its rules' ranks, its keywords and its code.

use std::path::Path;

use lexgen::internal::{Compiled, Origin, Payload, compile};
use lexgen_runtime::private::Needs;

fn dialect(base: &str, text: &str) -> Compiled {
    compile(Origin::Text { name: Path::new("a.lex"), text }, &mut |_| Ok(base.into()))
        .unwrap_or_else(|report| panic!("{report}"))
}

fn spec(items: &str) -> Compiled {
    dialect("", &format!("lexer A; {items}"))
}

fn hashed(items: &str) -> Vec<String> {
    spec(items).plan().automata[0]
        .hashed
        .keywords
        .iter()
        .filter(|keyword| keyword.is_active[0])
        .map(|keyword| String::from_utf8_lossy(&keyword.word.bytes).into_owned())
        .collect()
}

#[test]
fn keywords_that_a_later_rule_covers_leave_the_dfa() {
    let compiled = spec(r#"token If = "if"; token While = i"while"; token Name = [A-Za-z]+;"#);
    assert_eq!(compiled.plan().automata[0].hashed.keywords.len(), 2);
    assert_eq!(compiled.plan().automata[0].hashed.dfa.state_count(), 3);
    assert_eq!(compiled.program.automata[0].built.dfa.state_count(), 10);
}

#[test]
fn a_keyword_stays_in_the_dfa_unless_every_spelling_of_it_is_covered() {
    assert_eq!(hashed(r#"token If = "if"; token Do = i"do"; token End = "end if"; token Name = [a-z]+;"#), ["if"]);
    assert_eq!(hashed(r#"token Op = "*" | "div"; token Name = [a-z]+;"#), ["div"]);
    assert_eq!(hashed(r#"token Name = [a-z]+; token If = "if";"#), [""; 0]);
    assert_eq!(hashed(r#"token If = "if"; token Call = [a-z]+ not followed by "("; token Name = [a-z]+;"#), [""; 0]);
}

#[test]
fn a_negated_class_leaves_out_the_characters_beside_the_surrogates() {
    let matches = |pattern: &str, character: char| {
        let compiled = spec(&format!("token A = {pattern};"));
        let dfa = &compiled.program.automata[0].built.dfa;
        let state = character.to_string().bytes().fold(dfa.starts[0][0], |state, byte| dfa.step(state, byte));
        dfa.accept(state).certain().is_some()
    };
    let patterns = [r"[^\x20-\x{D7FF}\x{E000}-\x{FFFD}]", r"[^\p{Cn}\p{Co}a]", r"/(?i)x|[[^A\x{E000}\x{D7FF}]&&[^b]]/"];
    for pattern in patterns {
        let found = ['\t', 'a', '\u{D7FF}', '\u{E000}', '😀'].map(|character| matches(pattern, character));
        assert_eq!(found, [true, false, false, false, true], "{pattern}");
    }
}

#[test]
fn a_limit_adds_no_states() {
    let states = |items| spec(items).program.automata[0].built.dfa.state_count();
    assert_eq!(states(r#"token Name(text) = [a-z]+ limit 900 error "long";"#), states("token Name(text) = [a-z]+;"));
}

#[test]
fn a_dialect_outranks_its_base_but_a_replaced_token_keeps_its_rank() {
    let base = r#"lexer Base; token A = "a"; token B = "b" code 7; token C = "c"; token B = "bb"; token D = "d";"#;
    let spec =
        dialect(base, r#"lexer A extends "base.lex"; remove D; token B = "x"; token E = "e"; token B = "y";"#).spec;
    let ranked: Vec<_> =
        spec.rules.iter().map(|rule| spec.interface.tokens[rule.token().unwrap().index()].name.as_str()).collect();
    assert_eq!(ranked, ["E", "A", "B", "B", "C"]);
    let kinds: Vec<_> = spec.interface.tokens.iter().map(|token| (token.name.as_str(), token.code)).collect();
    assert_eq!(kinds, [("A", None), ("B", Some(7)), ("C", None), ("E", None)]);
}

#[test]
fn text_is_a_cow_only_where_a_rule_may_join_it() {
    let spec = spec(
        r#"token Cut(text) = "a"+ limit 2 error "long";
           token Part(text) = "b" rest:"c"+ limit rest to 2 error "long" text rest;
           token Joined(text) = first:"d" "-" text first "!";
           token Holed(text) = "e" inner:"f"+ "e" limit inner to 2 error "long";"#,
    )
    .spec;
    let joined: Vec<_> =
        spec.interface.tokens.iter().map(|token| matches!(token.payload, Payload::JoinedText)).collect();
    assert_eq!(joined, [false, false, true, true]);
}

#[test]
#[cfg(feature = "build")]
fn a_scanner_reads_as_its_rules_do() {
    let source =
        spec(r#"skip " "+; skip "/*" until "*/"; token Slash = "/"; token Number(text) = [0-9]+ ("." [0-9]+)?;"#)
            .source();
    let scanner = &source[source.find("fn scan_main(").unwrap()..source.find("static SINGLES").unwrap()];
    insta::assert_snapshot!(scanner);
}

#[test]
fn the_table_engine_is_needed_only_where_direct_code_can_give_up() {
    let needs = |items: &str| spec(&format!(r#"token A = "a"; {items}"#)).plan().needs.table_engine;
    assert!(!needs(r#"token Float = [0-9]+ ("." [0-9]+)?; skip "//" [^\n]*;"#));
    assert!(!needs(r#"skip "/*" until "*/" unclosed error "open";"#));
    assert!(needs(r#"skip "/*" until "*/";"#));
    assert!(needs(r#"token Text = "'" [^'\n]* "'";"#));
    assert!(needs(r#"token Pairs = ("xy")+ "z";"#));
    // After the match of `A`, 64 or 65 more bytes are read before the scan can fail.
    assert!(!needs(r#"token B = "a"{66};"#));
    assert!(needs(r#"token B = "a"{67};"#));
    assert!(needs("token B = [^a]{18};"));
    assert!(needs(r#"token B = "b" followed by "c"+;"#));
}

#[test]
fn a_spec_needs_just_the_parts_of_the_runtime_that_it_uses() {
    let needs = |items: &str| spec(items).plan().needs;
    let (none, table) = (Needs::default(), Needs { table_engine: true, ..Needs::default() });
    assert_eq!(needs(r#"token N(u8) = [0-9]+ => { text.parse()? }; skip " ";"#), none);
    assert_eq!(needs(r#"token A = "a"+ limit 3 error "long";"#), Needs { rule_code: true, ..none });
    assert_eq!(needs(r#"token A = "a"; token End = eof;"#), Needs { rule_code: true, ..none });
    assert_eq!(needs(r#"more "a"; token B = "b";"#), Needs { rule_code: true, pieces: true, ..none });
    assert_eq!(needs(r#"skip nested "(" ")";"#), Needs { nested: true, ..table });
    assert_eq!(
        needs(r#"token A = q:[ab] until q unclosed error "open";"#),
        Needs { delimiter: true, rule_code: true, ..table }
    );
    assert_eq!(needs(r#"token A = "a"+ followed by "b"+;"#), Needs { split: true, ..table });
    assert_eq!(needs(r#"token A = ("a"{50})+ "b";"#), Needs { prospects: true, ..table });
    assert!(needs(r#"skip "?" error "odd" recover to ";";"#).first_match);
}
