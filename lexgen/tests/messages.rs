//! Each mistake in a spec, and what the compiler says of it. The snapshots read as spec, then output.

use std::io::ErrorKind;
use std::path::Path;

use lexgen::internal::{Origin, compile};

const BASE: &str = "lexer Base;\nlet letter = [a-z];\ntoken Name(text) = letter+;\ntoken Late = \"late\";\n";

fn report(text: &str) -> String {
    let mut read = |path: &Path| match path.to_str() {
        Some("base.lex") => Ok(BASE.into()),
        Some("./loop.lex" | "loop.lex") => Ok(b"lexer Loop extends \"./loop.lex\";".to_vec()),
        _ => Err(ErrorKind::NotFound.into()),
    };
    compile(Origin::Text { name: Path::new("a.lex"), text }, &mut read)
        .map_or_else(|errors| errors.to_string(), |compiled| compiled.warnings.to_string())
}

/// Every line of `items` is a spec of its own, with `⏎` for a line end and a `lexer` item added.
fn reports(items: &str) -> String {
    let one = |line: &str| {
        let header = if line.contains("lexer ") || line.starts_with("//") { "" } else { "lexer A;\n" };
        let output = report(&format!("{header}{}\n", line.replace('⏎', "\n")));
        assert!(!output.is_empty(), "nothing is said of {line}");
        format!("## {line}\n{output}")
    };
    items.lines().map(str::trim).filter(|line| !line.is_empty()).map(one).collect()
}

#[test]
fn habits_from_other_tools_get_the_form_to_write() {
    let said = reports(
        r##"
        let digit = [0-9];⏎token N = {digit}+;
        token A = 'a';
        token A = "a" .;
        token A = "/*" .*? "*/";
        token A = "/*" any*? "*/";
        token A = /a.*?b/;
        token A = /\bif\b/;
        token A = /a(?=b)/;
        token A = /^a$/;
        token A = \d+;
        token A = "\d";
        token A = "a\f";
        token A = r"[a-z]+";
        token A = "a".."z";
        token A = ^"#";
        token A = "a" { return A; }⏎token B = "b";
        token A = <<EOF>>;
        #[token("a")]⏎token A = "a";
        %%
        /* note */
        digit [0-9];
        skip "--[[" .*? "]]";
        token A = /\[(=*)\[\]\1\]/;
        token A = [:alpha:]+;
        token A = "a" (?: "b" | "c");
        token A = "a" (?! "b");
        token A = (?i) "a";
        token A = "a" priority 3;
        token A = "a" -> skip;
        token A(&str) = [a-z]+;
        token A(&str) = [a-z]+ => { text };
        token A(String) = [a-z]+;
        token A(u8) = [0-9]+ => |lex| lex.slice().parse();
        token A(u8) = [0-9]+ => text.parse()?;
        token A = "a" => pop;
        tokens keyword { And = "and", Or = "or" }
        token A = "a";⏎test "aa" => A, A;
        #[regex("[a-z]+")]⏎token A;
        <STRING>"a" pop;
        "##,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn syntax_errors_say_what_was_expected() {
    let said = reports(
        r#"
        token A = "a"⏎token B = "b";
        token A = "a"{2} // two⏎token B = "b";
        skip " "+⏎skip "\n";
        token A(u8) = "a" => { 1 }⏎token B = "b";
        tokens group { A = "a"⏎B = "b" }
        tokens group { token A = "a"; }
        token A = "a"
        token A = "a;⏎token B = "b";⏎token C = "c";
        token A = [[];
        token A = ("a" | "b";
        token A = "a" | ;
        token A = "a"{3,1};
        tokn A = "a";
        token = "a";
        token A "a";
        token A = [a-z]+ limit 3;
        token A = [a-z]+ limit 3 error;
        token A = [a-z]+ followed "(";
        let word = [a-z]+ limit 3 error "long";
        token A(u8) = "a" => { 1 } code 3;
        token A(u8) = "a" => { f(1 };⏎token B = "b";
        token A(u8) = "a" => 1;
        mode inner { token A = "a";
        token A = "a"; }
        // no header⏎token A = "a";
        token A = 'a';⏎token B = nmae;⏎token C = "\q";⏎let name = "n";⏎token D = name;
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn unknown_names_suggest_the_nearest() {
    let said = reports(
        r#"
        let digit = [0-9];⏎token N = digt+;
        token If = if;
        token A = "a";⏎token B = A "b";
        token A = "a" push strng;⏎mode string { token B = "b" pop; }
        token A(text) = digits:[0-9]+ text digts;
        skip any error "bad {txt}";
        token Name = "a";⏎test "a" => Nmae;
        lexer A extends "base.lex";⏎remove Nam;
        #[allow(shadow)]⏎token A = "a";
        input utf16;
        lexer A extends "missing.lex";
        lexer A extends "loop.lex";
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn what_the_language_cannot_mean_is_refused() {
    let said = reports(
        r#"
        let a = "(" a ")";⏎token A = a;
        let a = "a";⏎let a = "b";⏎token A = a;
        let text = "a";
        token Self = "a";
        lexer Token;
        rust { struct Kind; }
        token A(text) = (x:"a")+ text x;
        token A(text) = x:"a" x:"b" text x;
        token A(text) = x:("a" y:"b"+) limit x to 3 error "x" limit y to 2 error "y";
        token A = "a";⏎token A(text) = "b";
        token A = "a" code 1;⏎token A = "b" code 2;
        token A(u32) = [0-9]+;
        token A(u32 u32) = [0-9]+ => { 1 };
        token A = "a" text "b";
        on "a";
        skip nested "(" ")" "x";
        skip (nested "(" ")" | " ")+;
        skip nested "|" "|";
        token A(text) = any* body:nested "(" ")" text body;
        token A(text) = x:[a-z]+ & y:any{2} text x y;
        skip "a" unclosed error "open";
        token A = "a" not followed by "bc";
        token A = "a" followed by "b" not followed by "c";
        token A = "\r" line_start;
        token A = "a"{1001};
        input bytes;⏎token A = [\p{L}];
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn likely_mistakes_are_warnings() {
    let said = reports(
        r#"
        token Name = [a-z]+;⏎token If = "if";
        token A = "a" not followed by "x";⏎token B = "a" not followed by "x";
        token A = nested "(" ")";⏎token B = nested "(" ")";
        token A = eof;⏎token B = eof;
        token A = [0-9]*;
        token A = "a" & "b";
        token A = "";
        let digit = [0-9];
        mode string { token A = "a" push string; }
        token A(text) = [a-z]{1,3} limit 3 error "long";
        token A = "[a-z]";
        skip "//[^\n]*";
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn brackets_in_an_ordinary_literal_are_not_taken_for_a_regex() {
    assert_eq!(report(r#"lexer A; token A = "[]"; token B = "[-]"; token C = "[*]+"; token D = "<![CDATA[";"#), "");
}

#[test]
fn a_warning_can_be_silenced_for_an_item_or_a_block() {
    let spec = r#"
        lexer A;
        token Name = [a-z]+;
        #[allow(shadowed)] token If = "if";
        #[allow(shadowed, empty_match)] tokens late { Do = "do"; Maybe = "x"?; }
        #[allow(unused_let)] let digit = [0-9];
        #[allow(unused_mode)] mode outside { token Any = any; }
    "#;
    assert_eq!(report(spec), "");
}

#[test]
fn a_dialect_is_not_warned_of_its_base() {
    assert!(report(BASE).contains("can never win"));
    assert_eq!(report("lexer A extends \"base.lex\";"), "");
}
