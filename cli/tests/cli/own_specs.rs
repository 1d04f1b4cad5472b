//! Specs that are not bundled, and what their Rust may do.

use crate::Folder;

const UNRULY: &str = r#"lexer Unruly;
derive serde::Serialize;
skip " ";
token Word(text) = [a-z]+;
token Loud = "!" => { print!("{}", "out\x1B ".repeat(30_000)); eprintln!("err"); };
token Panic = "?" => {
    panic!("at {text}\x07");
};
token Exit = "." => { std::process::exit(0); };
"#;

#[test]
fn what_an_action_prints_goes_to_standard_error() {
    let outcome = Folder::new().with("u.lex", UNRULY).pipe("run u.lex -f json", "a ! b").exits(0).says("err\n");
    assert_eq!(outcome.texts(), "a ! b");
    assert!(outcome.stderr.contains(r"out\u{1b} out") && !outcome.stderr.contains('\x1B'));
}

#[test]
fn an_action_that_panics_or_exits_ends_only_its_file() {
    let folder = Folder::new().with("u.lex", UNRULY).with("panics", "a ? lost").with("exits", ".").with("fine", "b");
    let outcome = folder.run("run u.lex panics exits fine -f json").exits(2);
    let outcome = outcome
        .says(r"`panics`: the spec's Rust panicked at u.lex:7: at ?\u{7}")
        .says("`exits`: the lexer's process ended");
    assert_eq!(outcome.texts(), "a b");
}

#[test]
fn a_payload_that_panics_as_it_is_shown_loses_no_earlier_token() {
    let spec = r#"lexer A; token Word(text) = [a-z]; token Odd(Half) = "!" => { Half };
        rust {
            #[derive(Clone, Debug, PartialEq)] pub struct Half;
            impl std::fmt::Display for Half {
                fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { f.write_str("half")?; panic!("no") }
            }
        }"#;
    let outcome = Folder::new().with("a.lex", spec).pipe("run a.lex -f json", "ab!c").exits(2);
    assert_eq!(outcome.says("panicked at a.lex:5").texts(), "a b");
}

#[test]
fn a_rust_error_is_shown_in_the_spec_and_in_a_base() {
    let folder = Folder::new().with("bad.lex", "lexer Bad;\ntoken N(u8) = \"é\" => {\n    1 + missing(text)\n};");
    let folder = folder.with("dialect.lex", "lexer Dialect extends \"bad.lex\";");
    for spec in ["bad.lex", "dialect.lex"] {
        let outcome = folder.run(&format!("run {spec}")).exits(2).says("cannot find function `missing`");
        assert!(!outcome.says("--> bad.lex:3:9").says("|         ^^^^^^^\n").stderr.contains("lexer.rs"));
    }
    folder.run("check bad.lex").exits(0);
}

#[test]
fn typical_rust_errors_get_the_form_to_write() {
    let unknown_names = r#"lexer A;
        token A(Missing) = "a" => { todo!() };
        token B;
        on "b" => { lex.emit(B); lex.push(inner); let _: Span; println!("{}", yytext); };
        mode inner { skip "c" pop => { regex::Regex::new(text); }; }"#;
    let wrong_types = r#"lexer A;
        token A(u8) = "a" => { text.parse() };
        token B(u8) = "b" => { return 1; };
        token C(char) = "c" => { text.chars().next()? };
        token D(u8) = "f" => { };
        token E(text) = "g" => { 1 };
        token F = "h" => { text.len() };
        skip "d" => { lex.slice(); };
        skip "e" => { lex.state = 1; };"#;
    let wrong_state = "lexer A;\nstate S; rust { #[derive(Clone)] struct S; } skip any;";
    let two_borrows = "lexer A; state Vec<usize>;\nskip any => { lex.state.push(lex.span().end); };";
    let option = "lexer A; token A(u8) = any => { text.parse().ok() };";
    let bump = "lexer A; skip any => { lex.bump(1); };";
    let unparsed = "lexer A; rust { enum Bad {} } error Bad;\ntoken A(Vec<u8>) = \"a\";\ntoken B(u8) = \"b\";";
    let cases: [(&str, &[&str]); 7] = [
        (unparsed, &["a.lex:2:9", "parses its text by `FromStr`", "a.lex:3:9", "a `From` for it"]),
        (option, &["write `?` in place of `.ok()`"]),
        (bump, &["cannot read on"]),
        (
            unknown_names,
            &["a.lex:2:17", "`Token::B`", "`Mode::inner`", "`lexgen_runtime::Span`", ": `text`", "no crate"],
        ),
        (
            wrong_types,
            &[
                "found `Result",
                "`?` operator",
                "cannot `return`",
                "ok_or",
                "`lex` has `emit`",
                "`state u32;`",
                "expected `u8`, found `()`",
                "`E(Type)`",
                "`F(Type)`",
            ],
        ),
        (wrong_state, &["a.lex:2:7", "#[derive(Default)]"]),
        (two_borrows, &["a.lex:2:30", "let span = lex.span();"]),
    ];
    for (spec, parts) in cases {
        let outcome = Folder::new().with("a.lex", spec).run("run a.lex").exits(2);
        let outcome = parts.iter().fold(outcome, |outcome, part| outcome.says(part));
        assert!(!outcome.stderr.contains("lexer.rs"), "{}", outcome.stderr);
    }
}

#[test]
fn the_example_languages_pass_their_tests_without_warnings() {
    for (name, passed) in [("go", "11 tests passed"), ("lua", "13 tests passed")] {
        let spec = std::fs::read(format!("{}/../examples/{name}/{name}.lex", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let folder = Folder::new().with("a.lex", spec);
        folder.run("check --deny-warnings a.lex").exits(0);
        folder.run("test a.lex --compile").exits(0).prints(passed);
    }
}

#[test]
fn test_has_the_checks_of_cargo_test_and_run_those_of_a_release_build() {
    let spec = r#"lexer A; token N(u8) = [0-9]+ => { text.parse::<u8>()? + 1 }; skip "!" => { debug_assert!(false, "no"); };
        test "255" => N(0); test "!1" => N(2);"#;
    let folder = Folder::new().with("a.lex", spec);
    assert_eq!(folder.pipe("run a.lex -f json", "!255").exits(0).texts(), "0");
    folder.run("test a.lex").exits(1).prints("a.lex:1: attempt to add with overflow").prints("2 failed");
}

#[test]
fn the_runtime_has_its_std_feature() {
    let spec = r#"lexer A; token Text(text) = any => {
        use lexgen_runtime::decode::{Decoder, Reader};
        std::io::read_to_string(Reader::new(&b"\xE9"[..], Decoder::new(lexgen_runtime::InputKind::Latin1)))?
    };"#;
    assert_eq!(Folder::new().with("a.lex", spec).pipe("run a.lex -f json", "a").exits(0).texts(), "é");
}

#[test]
fn a_spec_error_stays_off_standard_output() {
    let outcome = Folder::new().with("bad.lex", "lexer Bad;\ntoken N = digit;").run("run bad.lex -f json").exits(2);
    assert_eq!(outcome.says("bad.lex:2:11").stdout, "");
}

#[test]
fn a_lexer_may_have_the_name_of_something_in_its_host_and_no_tokens() {
    Folder::new().with("l.lex", "lexer Linked; skip any;").pipe("run l.lex --compile", "a").exits(0);
}

#[test]
fn a_spec_that_was_written_for_another_crate_runs() {
    let spec = r#"lexer A;
        runtime my_facade::runtime;
        error crate::MyError;
        #[derive(serde::Serialize, PartialOrd)] #[serde(tag = "kind")]
        enum Tok for Token { #[serde(rename = "w")] Word }
        #[derive(strum::EnumIter, Default)] #[repr(u16)]
        pub(in crate::syntax) enum Syntax for Kind { #[default] #[strum(disabled)] Root = 900, Bang = 1, Word = 0 }
        token Word(text) = [a-z]+; token Bang = "!";
        test "a!" => Word("a") Bang;"#;
    let folder = Folder::new().with("a.lex", spec);
    let kinds: Vec<_> = folder.pipe("run a.lex -f json --compile", "a!").exits(0).records();
    assert_eq!([&kinds[0]["kind"], &kinds[1]["kind"]], ["Word", "Bang"]);
}

#[test]
fn state_that_borrows_from_the_input_runs() {
    let spec = r#"lexer A; state Vec<&'s str>; skip " ";
        token Seen(usize) = [a-z]+ => { lex.state.push(text); lex.state.iter().filter(|&&word| word == text).count() };"#;
    let folder = Folder::new().with("a.lex", spec).with("one", "a b a");
    let texts = folder.run("run a.lex one one -f json").exits(0).texts();
    assert_eq!(texts, "1 1 2 1 1 2");
}

#[test]
fn a_type_of_the_users_crate_gets_advice() {
    let spec = "lexer A;\nerror MyError;\ntoken N(u8) = [0-9]+ => { text.parse()? };";
    let outcome = Folder::new().with("a.lex", spec).run("run a.lex").exits(2);
    assert!(!outcome.says("a.lex:2:7").says("define this in a `rust` block").stderr.contains("lexer.rs"));
}

#[test]
fn a_piece_of_the_wrong_type_gets_one_error() {
    let spec = "lexer A;\nmore \"a\" => { 7u8 };\ntoken A(text) = \"b\";";
    let outcome = Folder::new().with("a.lex", spec).run("run a.lex").exits(2);
    let outcome = outcome.says("a `more` rule cannot give a `u8`").says("a.lex:2:");
    assert_eq!(outcome.stderr.matches(" --> ").count(), 1, "{}", outcome.stderr);
}
