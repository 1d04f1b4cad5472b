//! Each mistake in a spec, and what the compiler says of it. The snapshots read as spec, then output.

use std::io::ErrorKind;
use std::path::Path;

use lexgen::internal::{Origin, compile};

const BASE: &str = "lexer Base;\nlet letter = [a-z];\ntoken Name(text) = letter+;\ntoken Late = \"late\";\n";
const WORDS: &str = r#"lexer Words;
let letter = [a-z];
tokens keyword { If = "if"; In = "in"; Do = "do"; End = "end"; }
token Name = letter+;
token Open = "{" push hole;
skip Comment = nested "(" ")";
mode main, hole { token Number = [0-9]+; }
mode hole { token Close = "}" pop; token Unclosed = eof; }
"#;

fn report(text: &str) -> String {
    let mut read = |path: &Path| match path.to_str() {
        Some("base.lex") => Ok(BASE.into()),
        Some("words.lex") => Ok(WORDS.into()),
        Some("./loop.lex" | "loop.lex") => Ok(b"lexer Loop extends \"./loop.lex\";".to_vec()),
        Some("listed.lex") => {
            Ok(b"lexer B; skip Blank = \" \"; token A = \"a\"; enum K for Kind { A, Blank }".to_vec())
        }
        Some("part.lex") => Ok(b"skip \" \";\nmode m { token If = \"if\"; }".to_vec()),
        Some("open.rs") => Ok(b"fn f() {\n    g(1\n}\n".to_vec()),
        Some("kind.rs") => Ok(b"//! Helpers.\r\n\r\nstruct Kind;\r\n".to_vec()),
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
        token A = '\'';
        token A = '\"';
        token A = 'é';
        token A = "0" … "9";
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
        token A = /(?<=a)b/;
        token A = (?<! "a") "b";
        token A = "b" preceded by "a";
        token A = """ [^"]* """;⏎token B = "b";
        token A = [a-z]+ limit 8 error too long;
        token A = [a-z]+ max 8;
        token A(int) = [0-9]+;
        token A = "a" priority 3;
        token A = "a" -> skip;
        token A(&str) = [a-z]+;
        token A(&str) = [a-z]+ => { text };
        token A(u8) = [0-9]+ => |lex| lex.slice().parse();
        token A(u8) = [0-9]+ => text.parse()?;
        token A = "a" => pop;
        tokens keyword { And = "and", Or = "or" }
        token A = "a";⏎test "aa" => A, A;
        #[regex("[a-z]+")]⏎token A;
        <STRING>"a" pop;
        token A = /(?U)<.*>/;
        token A = [\033];
        token A = "\101";
        token A = /a(?&digit)/;
        token A = (?&digit)+;
        token A = /[0-9]+/[0-9]+/;
        token A = /(?x) [a-z]⏎[0-9]+ /;
        #[repr(u16)] lexer A;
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
        token A(u32 u32) = [0-9]+ => { 1 };
        token A = "a" text "b";
        on "a";
        skip nested "(" ")" "x";
        skip (nested "(" ")" | " ")+;
        skip nested "|" "|";
        token A(text) = any* body:nested "(" ")" text body;
        token A(text) = x:[a-z]+ & y:any{2} text x y;
        token A = "a" followed by "b" not followed by "c";
        token A = "\r" line_start;
        token A = "a"{1001};
        input bytes;⏎token A = [\p{L}];
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn misused_searches_and_anchors_say_what_to_write() {
    let said = reports(
        r#"
        token A = (until followed by "a") "b";
        token A = (until followed by "a")+;
        token A = until followed by x:"a";
        token A = until followed by nested "(" ")";
        token A = until followed by "a" unclosed error "open";
        token A = until followed by "a" followed by "b";
        token A = h:"~"+ until h;
        token A = h:"~"+ until h "x" unclosed error "open";
        token A = h:"~"+ until (h [a-z]) unclosed error "open";
        token A = h:"~"+ until (i"end" h) unclosed error "open";
        token A = h:"~"+ until (h | "x") unclosed error "open";
        token A = h:"~"+ | "x" until h unclosed error "open";
        token A = h:("~" until h) unclosed error "open";
        token A = h:"~"+ "x" h;
        token A = "a" input_start;
        token A = "a" recover to input_start;
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn misused_blocks_pieces_and_otherwise_say_what_to_write() {
    let said = reports(
        r#"
        token A = "a";⏎token B = "b" after A;
        token A = "a"⏎after A { token B = "b"; }
        skip otherwise;
        skip otherwise push main;
        skip otherwise followed by "a" pop;
        skip otherwise recover to "a" pop;
        skip otherwise unclosed error "open" pop;
        on otherwise pop => { helper(lex) };
        skip otherwise | "a" pop;
        skip otherwise goto b;⏎mode b { skip otherwise goto main; }
        after Nmae { skip "a"; }⏎token Name = "n";
        skip Blank = " ";⏎after Blank { token A = "a"; }
        token A = "a";⏎after A {⏎not after A { skip "b"; }⏎}
        token A = "a";⏎after A {⏎mode b { skip "b"; }⏎}
        after A B { skip "a"; }
        mode a b { skip "a"; }
        more "a" recover to "b";
        more "a" code 1;
        skip " "⏎more "a";
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn misused_skips_additions_and_rust_files_say_what_to_write() {
    let said = reports(
        r#"
        skip C(text) = "a";
        skip C = "a";⏎token C = "b";
        skip C = "a";⏎test "a" => C;
        token A |= "a";
        lexer A extends "base.lex";⏎token Nam(text) |= "_";
        lexer A extends "base.lex";⏎token Name |= "_";
        lexer A extends "base.lex";⏎token Late = "a";⏎token Late |= "b";
        lexer A extends "listed.lex";⏎token Blank |= "_";
        lexer A extends "base.lex";⏎let letter |= "_";
        rust "missing.rs";
        rust "open.rs";
        rust "kind.rs";⏎rust "./kind.rs";
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn misused_words_includes_and_raw_literals_say_what_to_write() {
    let said = reports(
        r#"
        words "if += else";
        words "self 1st";
        words "if else if";
        words "name";⏎token Name = [a-z]+;
        lexer A extends "base.lex";⏎words "name";
        skip Where = " ";⏎words "where";
        words " ";
        words if else;
        words "if⏎  else" prefix;
        words "a b" code 0xFFFFFFFF;
        words "a" push m;
        include "missing.lex";
        include keywords;
        include "base.lex";
        include "a.lex";
        mode n { include "part.lex"; }
        tokens g { include "part.lex"; }
        token A = r#"a";
        token A = ir"a";
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn misused_values_say_what_to_write() {
    let said = reports(
        r#"
        token A(text) = w:[a-z]+ text lowr(w);
        token A(text) = w:[a-z]+ text trim(w);
        token A(text) = w:[a-z]+ text lower(v);
        token A(text) = w:[a-z]+ text lower(w, 1);
        token A(text) = w:[a-z]+ text lower(w;
        token A(text) = w:[a-z]+ text lower(upper(w);
        token A(text) = w:[a-z]+ text lower(w));
        token A(text) = w:[a-z]+ text lower(w "x");
        token A(text) = w:[a-z]+ text replace(w, "", "x");
        token A(text) = w:[a-z]+ text replace(replace(w, "a", "aaaaaaaaa"), "a", "aaaaaaaaa");
        token A(text) = w:[a-z]+ text char(w);
        token A(text) = w:[a-z]+ text char(w, 37);
        token A = w:[a-z]+ text lower(w);
        token A(text) = "'" [a-z]* "'" text body;
        token A(text) = until "a" until "b" text body;
        token A(text) = (until "a")+ text body;
        token A(text) = [a-z]+ limit 8 byte error "long";
        token A(text) = [a-z]+ radix 16;
        token A(f64) = [0-9]+ radix 16;
        token A(u8) = [0-9]+ radix 1;
        token A(u8) = [0-9]+ radix 8 => { 1 };
        token A(u8) = [0-9]+ radix;
        token A((u8, u8)) = [0-9]+;
        token A = "a" not followed by "123456789";
        token A = "a" not followed by "b"?;
        token A = "a" not followed by line_start "b";
        token A = "a" not followed by x:"bc";
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn misused_errors_and_enums_say_what_to_write() {
    let said = reports(
        r#"
        error A;⏎error B;
        error Bad<'s>;
        error A B;
        token A = "a";⏎error "bad";
        runtime "lexer";
        skip "a" error Bad(lex);
        skip "a" error Bad(1;⏎skip "b";
        skip "a" error pop;
        enum K for Mode;
        enum K;
        pub struct K;
        enum K for Kind;⏎enum L for Kind;
        enum K for Kind;⏎enum K for Token;
        enum Kind for Token;
        enum u8 for Kind;
        enum K for Kind;⏎rust { struct K; }
        pub(all) enum K for Kind;
        #[repr u16] enum K for Kind;
        #[serde(skip)] token A = "a";
        #[allow(clippy::all)] token A = "a";
        token A = "a";⏎token B = "b";⏎token C = "c";⏎enum K for Kind { B }
        enum K for Kind { A = 1, B = 0, C }
        enum K for Kind { A, A }
        enum K for Kind { A = 0xFFFFFFFF, B }
        enum K for Kind { A(text), B }
        enum K for Kind { A,⏎token A = "a";
        token Name = "a";⏎enum T for Token { Name = 1, Nmae }
        lexer A extends "listed.lex";⏎token B = "b";
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn set_operators_and_greedy_regexes_that_are_meant_pass() {
    let spec = r"lexer A; token A = [a-z--aeiou]; token B = [\p{Greek}&&\p{L}]; token C = /(?U:0{2}1+?)2+/ /3/;";
    assert_eq!(report(spec), "");
    assert_eq!(report("lexer A; #[allow(class_operator)] token A = [!~~#];"), "");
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
        token A = [+--];
        token A = [!~~#];
        token A = /https?://[a-z]+/;
        token A = "\033[";
        token A = """ any* """;
        token A = "\"\"\"" any* "\"\"\"";
        token A = "'" inner:("\\" any | [^'] | "'")+ followed by "'";
        token A = /<!--[\s\S]*-->/;
        token A = /\w{20}/;
        token A = "a" code 1;⏎token B = "b" code 1;
        token A(double) = [0-9]+ => { text.parse()? };
        token A = "a" error toolong;
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn what_only_looks_like_those_mistakes_passes() {
    let items = [
        r#"token A = "/*" (any* - (any* "*/" any*)) "*/";"#,
        r#"token A = "__END__" any* "\n" eof; token B = "=" any*; token C = "'" [^\n]* "'";"#,
        "token A = [a-z]{200};",
        r#"token A = "<>" code 1; token A = "!=" code 1;"#,
        r#"rust { type int = i32; const bad: u8 = 1; } token A(int) = "a" error bad => { 1 };"#,
        r#"token A = "a" error BAD; token B = "b" error bad(text); token C = "c" error errors::bad;"#,
    ];
    for items in items {
        assert_eq!(report(&format!("lexer A; {items}")), "", "{items}");
    }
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

#[test]
fn a_dialect_that_breaks_its_base_is_warned_with_an_input() {
    let said = reports(
        r#"
        lexer A extends "words.lex";⏎token Label = [a-z]+ - "x";
        lexer A extends "words.lex";⏎token Label = "if";
        lexer A extends "words.lex";⏎mode hole { token Digit = [0-9]+; }
        lexer A extends "words.lex";⏎mode hole { skip eof; }
        lexer A extends "words.lex";⏎skip nested "(" ")";
        lexer A extends "words.lex";⏎let letter = letter | [0-9];
        lexer A extends "words.lex";⏎token Number = [0-9_]+;
        lexer A extends "words.lex";⏎mode hole { token Number = [0-9_]+; }
        "#,
    );
    insta::assert_snapshot!(said);
}

#[test]
fn a_dialect_that_keeps_its_base_or_says_what_goes_is_not_warned() {
    for items in [
        "token Label = [a-z]{2} - keyword;",
        "token Label = \"if\"; remove If;",
        "after Number { token Label = \"if\"; }",
        "#[allow(shadows_base)] token Label = \"if\";",
        "token Number |= \"_\";",
        "mode main, hole { token Number = [0-9_]+; }",
        "token Number;",
        "remove Number; token Number = [0-9_]+;",
        "#[allow(dropped_rule)] token Number = [0-9_]+;",
    ] {
        assert_eq!(report(&format!("lexer A extends \"words.lex\"; {items}")), "", "{items}");
    }
    // `Late` could not win in the base either.
    assert_eq!(report("lexer A extends \"base.lex\"; token Name(text) = [a-z_]+;"), "");
}
