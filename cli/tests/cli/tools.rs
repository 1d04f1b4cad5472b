//! The commands for a spec's author.

use std::fs;

use crate::{Folder, WORDS};

const NUMBERS: &str = r#"lexer Numbers;
skip " "+;
token If = "if";
token Name(text) = [a-z]+;
token Int(text) = [0-9]+;
token Real(text) = [0-9]+ "." [0-9]+;
token Quote = "\"" push string;
mode string {
    token Text(text) = [^"]+;
    token Quote = "\"" pop;
}
"#;

fn bundled() -> Vec<String> {
    let list = Folder::new().run("list").exits(0).stdout;
    list.lines().map(|line| line.split_once(' ').unwrap().0.into()).collect()
}

#[test]
fn every_bundled_grammar_passes_its_tests_without_warnings() {
    let names = bundled();
    assert!(names.contains(&"oberon".into()));
    for command in ["test", "check --deny-warnings"] {
        assert_eq!(Folder::new().run(&format!("{command} {}", names.join(" "))).exits(0).stderr, "");
    }
}

#[test]
fn check_shows_sizes_back_up_and_what_no_rule_matches() {
    let outcome = Folder::new().with("n.lex", NUMBERS).run("check n.lex").exits(0);
    let (main, string) = outcome.stdout.split_once("mode string").unwrap();
    for fact in
        ["9 after, 7 without the hashed keywords", "1: if", "in 1 place", r#"from "1." to Int "1""#, r#"matches  "A""#]
    {
        assert!(main.contains(fact), "no {fact:?} in {main}");
    }
    assert!(string.contains("never") && string.contains("every input is covered"), "{string}");
}

#[test]
fn check_tells_back_up_without_bound_and_input_that_a_guard_refuses() {
    let folder = Folder::new().with("a.lex", r#"lexer A; token B = "a"+ "b"; skip any not followed by [!];"#);
    folder
        .run("check a.lex")
        .prints(r#"from "aa" and any amount more to skip (line 1) "a""#)
        .prints(r#"matches  "a!""#);
}

#[test]
fn check_goes_on_after_a_bad_spec_and_can_deny_warnings() {
    let folder = Folder::new().with("bad.lex", "lexer").with("w.lex", format!("{WORDS} let unused = \"u\";"));
    folder.run("check bad.lex w.lex").exits(2).prints("1 warning");
    folder.run("check w.lex").exits(0).says("unused");
    folder.run("check w.lex --deny-warnings").exits(2);
}

#[test]
fn a_failed_test_shows_its_line_and_the_difference() {
    let spec = format!("{WORDS}\ntest \"a\" => Word;\ntest \"a b 1\" => Word Word(\"c\") error;");
    let outcome = Folder::new().with("w.lex", spec).run("test w.lex").exits(1).prints("FAILED w.lex:3: \"a b 1\"");
    outcome.prints("    Word\n  - Word(\"c\")\n  + Word(\"b\")\n    error\n").prints("1 test passed, 1 failed");
}

#[test]
fn graph_draws_a_spec_a_mode_or_a_rule() {
    let folder = Folder::new().with("n.lex", NUMBERS);
    folder
        .run("graph n.lex")
        .exits(0)
        .prints("mode main")
        .prints("mode string")
        .prints(r#"label="[^\"]""#)
        .prints("by hash");
    assert!(!folder.run("graph n.lex --mode string").exits(0).stdout.contains("Name"));
    let real = folder.run("graph n.lex --rule Real -f mermaid").exits(0).prints("m0s1 -->|\"#34;#46;#34;\"| m0s2");
    assert_eq!(real.stdout, folder.run("graph n.lex --rule 6 -f mermaid").stdout);
    assert_eq!(real.stdout.matches(r#"|"[0-9]"|"#).count(), 4);
    folder.run("graph n.lex --rule Reel").exits(2).says("did you mean `Real`?");
    folder.run("graph n.lex --mode text").exits(2).says("it has `main`, `string`");
}

#[test]
fn diff_shows_the_input_both_results_and_the_limits() {
    let folder = Folder::new();
    let outcome = folder.run("diff oberon oberon2").exits(1).prints("differs: \"_\"").prints("illegal character '_'");
    outcome
        .prints("T_ID(\"_\")")
        .prints("- limit 40 error \"identifier too long\"")
        .prints(&format!("on \"{}\"", "a".repeat(41)));
    folder.run("diff c c").exits(0).prints("No input");
}

#[test]
#[cfg(unix)]
fn a_spec_may_come_from_a_pipe() {
    let folder = Folder::new().with("w.lex", WORDS).with("input", "ab");
    folder.pipe("diff /dev/stdin w.lex", WORDS).exits(0);
    for (pattern, texts) in [("[a-z]+", "ab"), ("[a-z]", "a b")] {
        assert_eq!(folder.pipe("run /dev/stdin input -f json", WORDS.replace("[a-z]+", pattern)).texts(), texts);
    }
}

#[test]
fn diff_says_what_it_cannot_compare() {
    let spec = |value| format!("lexer A; token N(u8) = \"n\" => {{ {value} }};");
    let folder =
        Folder::new().with("1.lex", spec(1)).with("2.lex", spec(2)).with("b.lex", "lexer B; input bytes; skip any;");
    folder
        .run("diff 1.lex 2.lex")
        .exits(2)
        .prints("Cannot tell")
        .prints("cannot compare Rust actions")
        .prints("the Rust of the rule for `N` differs");
    folder.run("diff 1.lex 1.lex").exits(0).prints("No input");
    folder.run("diff 1.lex b.lex").exits(2).says("input bytes");
}

#[test]
fn a_new_spec_passes_its_tests_and_replaces_nothing() {
    let folder = Folder::new();
    folder.run("new specs/my-calc").exits(0).prints("lexgen test specs/my-calc.lex");
    assert_eq!(folder.run("test specs/my-calc.lex").exits(0).prints("2 tests passed").stderr, "");
    folder.run("new specs/my-calc.lex").exits(2).says("exists already");
    folder.run("new 9lives").exits(2).says("no name for a Rust type");
    folder.run("new oberon --extends oberon2").exits(2).says("choose another name");

    let folder = folder.with("oberon.lex", lexgen_grammars::oberon::SOURCE.replace('\n', "\r\n"));
    folder.run("new y --extends oberon").exits(0).prints("Kept oberon.lex, which is the same");
    let folder = folder.with("oberon.lex", "mine");
    folder.run("new x --extends oberon").exits(0).prints("Kept oberon.lex, which differs");
    assert_eq!(fs::read_to_string(folder.path("oberon.lex")).unwrap(), "mine");
}

#[test]
fn a_new_dialect_of_each_bundled_grammar_passes_its_test() {
    for base in bundled() {
        let folder = Folder::new();
        folder.run(&format!("new mine --extends {base}")).exits(0);
        assert_eq!(folder.run("test mine.lex").prints("1 test passed\n").stderr, "", "{base}");
    }
}

#[test]
fn a_new_dialect_of_oz_gets_the_helpers_in_a_file_of_their_own() {
    for base in ["oz", "mozart"] {
        let folder = Folder::new();
        folder.run(&format!("new specs/mine --extends {base}")).exits(0).prints("oz_helpers.rs");
        let read = |name| fs::read_to_string(folder.path(name)).unwrap();
        assert!(read("specs/oz.lex").contains(r#"rust "oz_helpers.rs";"#));
        assert!(read("specs/oz_helpers.rs").contains("pub struct Integer"));
    }
}

#[test]
fn a_new_dialect_of_postgresql_gets_the_included_keywords() {
    let folder = Folder::new();
    folder.run("new specs/mine --extends postgresql").exits(0).prints("keywords.lex");
    let copy = fs::read_to_string(folder.path("specs/postgresql/keywords.lex")).unwrap();
    assert_eq!(copy, lexgen_grammars::postgresql::KEYWORDS);
}

#[test]
fn the_source_of_oz_needs_no_other_file() {
    let folder = Folder::new().with("alone.lex", lexgen_grammars::oz::SOURCE);
    folder.run("test alone.lex").exits(0).prints("8 tests passed");
}

#[test]
fn help_has_examples_and_completions_have_the_commands() {
    let folder = Folder::new();
    for command in ["", "run", "check", "test", "generate", "graph", "diff", "new", "completions"] {
        folder.run(&format!("{command} --help")).exits(0).prints(&format!("\n  lexgen {command}"));
    }
    folder.run("completions zsh").exits(0).prints("--max-diagnostics");
    folder.run("run").exits(2);
}
