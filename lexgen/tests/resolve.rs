//! What the front end makes of specs that are right.

use std::io::ErrorKind;
use std::path::Path;

use lexgen::internal::{
    After, Delimiter, NamedEnum, Node, Origin, Part, Payload, Report, Rule, Spec, TokenId, Yields, analyze,
};

/// `files` are what the spec may name.
fn resolve_with(text: &str, files: &[(&str, &str)]) -> (Spec, Report) {
    let mut read = |path: &Path| {
        let file = files.iter().find(|(name, _)| Path::new(name) == path);
        Ok(file.ok_or(ErrorKind::NotFound)?.1.into())
    };
    let analysis = analyze(Origin::Text { name: Path::new("a.lex"), text }, &mut read);
    analysis.into_spec().unwrap_or_else(|errors| panic!("{errors}"))
}

fn resolve(items: &str) -> Spec {
    resolve_with(&format!("lexer A; {items}"), &[]).0
}

fn dialect(base: &str, items: &str) -> Spec {
    resolve_with(&format!("lexer A extends \"b.lex\"; {items}"), &[("b.lex", &format!("lexer B; {base}"))]).0
}

/// Each rule that passes `keep`, as `Name@mode,mode`, with a `'` after the name if it is a base's.
fn rules(spec: &Spec, keep: fn(&Rule) -> bool) -> String {
    let show = |rule: &Rule| {
        let name = match rule.yields {
            Yields::Token(id) | Yields::Skip(Some(id)) => &spec.interface.tokens[id.index()].name,
            Yields::Skip(None) => "skip",
            Yields::Piece => "more",
        };
        let modes: Vec<_> =
            rule.modes.iter().map(|mode| spec.interface.modes[mode.index()].name.text.as_str()).collect();
        format!("{name}{}@{}", if rule.at.is_inherited() { "'" } else { "" }, modes.join(","))
    };
    spec.rules.iter().filter(|rule| keep(rule)).map(show).collect::<Vec<_>>().join(" ")
}

fn numbered<'s>(spec: &'s Spec, named: &NamedEnum) -> Vec<(&'s str, u32)> {
    named
        .variants
        .iter()
        .map(|variant| (spec.interface.tokens[variant.token.index()].name.as_str(), variant.number))
        .collect()
}

#[test]
fn no_new_word_is_reserved() {
    let spec = resolve(
        r#"let more = "m"; let after = "a"; let otherwise = "o"; let input_start = "i"; let tag = ">";
        let enum = "e"; let pub = "p"; let runtime = "r";
        token more = more after enum pub runtime;
        token after = otherwise;
        token Element = input_start tag:[a-z] until tag;
        skip more push otherwise;
        mode otherwise { tokens back { after = "b" pop; } }"#,
    );
    assert_eq!(rules(&spec, |_| true), "more@main after@main Element@main skip@main after@otherwise");
    let is_new =
        |rule: &Rule| rule.is_otherwise || rule.pattern.facts().has_search || rule.pattern.facts().has_input_start;
    assert_eq!(rules(&spec, is_new), "");
}

#[test]
fn until_followed_by_takes_the_rest_of_its_bracket() {
    let spec = resolve(r#"token A = until followed by "a" | "b" "c"; token B = ("x" until followed by "a") | "b";"#);
    let Node::UntilBefore(end) = spec.rules[0].pattern.node() else { panic!("{:?}", spec.rules[0].pattern) };
    assert!(matches!(end.node(), Node::Alternatives(parts) if parts.len() == 2));
    assert!(matches!(spec.rules[1].pattern.node(), Node::Alternatives(parts) if parts.len() == 2));
}

#[test]
fn a_delimiter_is_flattened_through_brackets_and_names() {
    let spec = resolve(
        r#"let quote = "'"; let rest = until (line_start (quote h) "!"); token A = h:"~"+ rest unclosed error "open";"#,
    );
    let parts = vec![
        Part::Literal(b"'".into()),
        Part::Capture(spec.rules[0].pattern.captures()[0].0),
        Part::Literal(b"!".into()),
    ];
    let expected = Node::UntilDelimiter(Delimiter { at_line_start: true, parts });
    assert_eq!(*spec.rules[0].pattern.node().children()[1].node(), expected);
}

#[test]
fn after_expands_groups_and_ends_with_its_block() {
    let spec = resolve(
        r#"token A = "a"; tokens g { B = "b"; C = "c"; }
        mode m, main { not after g, A, B { tokens h { D = "d"; } } token E = "e"; }"#,
    );
    assert_eq!(rules(&spec, |rule| rule.after.is_some()), "D@main,m");
    assert_eq!(spec.rules[3].after, Some(After { tokens: [0, 1, 2].map(TokenId).into(), negated: true }));
}

#[test]
fn a_dialect_may_remove_a_token_that_its_base_names() {
    let base = r#"token A = "a"; token B = "b"; after A, B { skip "c"; } enum K for Kind { A, B, Root }"#;
    let spec = dialect(base, "remove A, Root;");
    assert_eq!(spec.rules[1].after, Some(After { tokens: vec![TokenId(0)], negated: false }));
    assert_eq!(numbered(&spec, spec.interface.kind_enum.as_ref().unwrap()), [("B", 1)]);
}

#[test]
fn a_shared_replacement_takes_the_bases_rank_in_each_mode() {
    let base = r#"mode a { token X = "x"; token T = "t"; } mode b { token Y = "y"; token T = "u"; }"#;
    let spec = dialect(base, r#"mode a, b, c { token T = "v"; }"#);
    assert_eq!(rules(&spec, |_| true), "T@c X'@a T@a Y'@b T@b");
}

#[test]
fn an_addition_outranks_the_base_and_keeps_its_rules() {
    let base = r#"token X = "x"; tokens g { T = "t" code 7; } skip C = "c"; skip D = "d"; skip E = "e";"#;
    let spec = dialect(base, r#"tokens g { T |= "u"; } skip C |= "k"; skip D = "l"; remove E; token G = g;"#);
    assert_eq!(rules(&spec, |_| true), "T@main C@main G@main X'@main T'@main C'@main D@main");
    assert_eq!(spec.rules[2].pattern.node().children().len(), 2);
    assert_eq!(
        (spec.interface.tokens[1].code, spec.interface.tokens[1].is_skip, spec.interface.tokens[2].is_skip),
        (Some(7), false, true)
    );
}

#[test]
fn only_rules_that_pieces_can_reach_end_them() {
    let enders = |more: &str| {
        let modes = r#"token M = "m" push a; mode a { token A(text) = "a"; } mode b { token B = "b"; }"#;
        rules(&resolve(&format!("{modes} mode c {{ token C = \"c\"; more \"x\" {more}; }}")), |rule| rule.ends_pieces)
    };
    assert_eq!(enders(""), "C@c");
    assert_eq!(enders("=> { lex.state += 1 }"), "C@c");
    assert_eq!(enders("push a goto b"), "B@b");
    assert_eq!(enders("pop"), "M@main C@c");
    assert_eq!(enders("=> { lex.pop() }"), "M@main A@a B@b C@c");

    let spec = resolve(r#"token A(text) = "a"; more "<" push m; mode m { token B(text) = otherwise pop; }"#);
    assert!(matches!(
        [&spec.interface.tokens[0].payload, &spec.interface.tokens[1].payload],
        [Payload::Text, Payload::JoinedText]
    ));
    assert_eq!(rules(&spec, |rule| rule.is_otherwise), "B@m");
}

#[test]
fn a_value_ends_where_the_next_clause_starts() {
    let spec = resolve(
        r#"skip until "a" unclosed error E::Open warning Odd(f(")")) limit 3 error error::Bad { at: lex.span() } pop => { };"#,
    );
    let messages = spec.rules[0].steps.iter().filter_map(|(step, _)| step.message());
    let values: Vec<_> = messages.map(|message| message.value.as_ref().unwrap().text.as_str()).collect();
    assert_eq!(values, ["E::Open", r#"Odd(f(")"))"#, "error::Bad { at: lex.span() }"]);
    assert_eq!(spec.rules[0].steps.len(), 4);
}

#[test]
fn a_dialects_settings_replace_its_bases() {
    let spec = dialect("error A; runtime a::b; state Context<'s>; enum K for Kind;", "error B; pub enum L for Kind;");
    let texts =
        [spec.interface.error, spec.interface.runtime, spec.interface.state].map(|snippet| snippet.unwrap().text);
    assert_eq!(texts, ["B", "a::b", "Context<'s>"]);
    assert_eq!(spec.interface.kind_enum.unwrap().name, "L");
}

#[test]
fn a_list_numbers_kinds_and_declares_those_with_no_rule() {
    let spec = resolve(
        r#"token Name(text) = [a-z]+; token If = "if"; rust { struct Kind; }
        /// Kinds.
        #[allow(dead_code)] #[repr(u16)] pub(crate) enum Syntax for Kind {
            /// A keyword.
            #[serde(rename = "]")] If,
            Name = 10, Root
        }
        /// Tokens.
        enum Tok for Token { #[default] If, };"#,
    );
    let (kind, token) = (spec.interface.kind_enum.as_ref().unwrap(), spec.interface.token_enum.as_ref().unwrap());
    assert_eq!(numbered(&spec, kind), [("If", 0), ("Name", 10), ("Root", 11)]);
    assert_eq!([&kind.visibility, &token.visibility], ["pub(crate)", ""]);
    assert_eq!(kind.attributes, ["allow(dead_code)", "repr(u16)"]);
    assert_eq!(
        [&kind.variants[0].attributes[0], &token.variants[0].attributes[0]],
        [r#"serde(rename = "]")"#, "default"]
    );
    assert_eq!(
        [&kind.docs[0], &token.docs[0], &spec.interface.tokens[1].docs[0]],
        [" Kinds.", " Tokens.", " A keyword."]
    );
}

#[test]
fn a_rust_file_is_found_beside_its_spec_and_loses_its_header() {
    let own = "\u{FEFF}// Licence.\r\n//! Docs.\r\n#![allow(\r\n  dead_code)]\r\n/// Kept.\r\nfn own() {}\r\n";
    let files = [("own.rs", own), ("sub/b.lex", r#"lexer B; rust "base.rs";"#), ("sub/base.rs", "fn base() {}")];
    let (spec, report) = resolve_with(r#"lexer A extends "sub/b.lex"; rust "own.rs"; rust { fn last() {} }"#, &files);
    let found: Vec<_> = spec.interface.rust.iter().map(|code| (code.text.trim(), code.at.is_inherited())).collect();
    assert_eq!(found, [("fn base() {}", true), ("/// Kept.\nfn own() {}", false), ("fn last() {}", false)]);
    let start = spec.interface.rust[1].text.find("own").unwrap();
    let at = spec.interface.rust[1].location(start, start + 3);
    assert_eq!((report.sources.excerpt(at), report.sources.line(at)), ("own", 6));
}

#[test]
fn a_line_end_in_a_literal_or_in_rust_is_a_line_feed() {
    for line_end in ["\n", "\r\n", "\r"] {
        let spec = resolve(&"// Note.\ntoken A = \"a\nb\\\n  c\" => { f(\"\n\") };".replace('\n', line_end));
        assert_eq!(spec.interface.tokens[0].spelling.as_deref(), Some("a\nbc"));
        assert_eq!(spec.rules[0].action.as_ref().unwrap().text, " f(\"\n\") ");
    }
}
