//! What an editor is told. The language server's tests cover what needs several files.

use std::io::ErrorKind;
use std::path::Path;
use std::sync::Arc;

use lexgen::internal::{Budget, CLAUSE_WORDS, ITEM_WORDS, Origin, analyze};
use lexgen_tools::ide::{Document, Style};

/// One of each item and clause.
const EVERYTHING: &str = r##"/// Docs 😀.
lexer T extends "base.lex"; input utf8; state Vec<[u8; 2]>; error E; runtime a::b; derive Hash for Kind; remove Old;
#[repr(u8)] pub(crate) enum K for Kind { A = 1, B, Blank }
let d = [0-9\]é] | /a[/]\// | i"x"{1,2};
tokens g { A(text) = n:d+ followed by "." limit n to 3 error "{n}" text n "é" code 7; }
mode main, m { not after g, B { skip Blank |= nested "(" ")" unclosed warning E::X(text) push m; } }
more h:"'"+ until (line_start h) unclosed error E { a: '}' } goto m;
on until followed by eof recover to any => { lex.emit(Token::A(text)); lex.push(Mode::m) };
tokens w { words i"é a_b" prefix K code 1; include "x.lex"; } token V(u8) = r#"é"# until "x" text char(lower(body), 8) radix 2;
rust { fn f() -> &'static str { r"}" } }
test "1." => A("1") error "x";
"##;

fn document(text: &str) -> Document {
    Document::new(analyze(Origin::Text { name: Path::new("t.lex"), text }, &mut |_| Err(ErrorKind::NotFound.into())))
}

/// The spec `lexer T;` and `items`, with the offset of the `‸` in them.
fn at_cursor(items: &str) -> (Document, usize) {
    let text = format!("lexer T; {items}");
    (document(&text.replace('‸', "")), text.find('‸').unwrap())
}

fn offered(items: &str) -> Vec<String> {
    let (document, offset) = at_cursor(items);
    document.completions(offset).1.into_iter().map(|completion| completion.label).collect()
}

#[test]
fn every_item_and_clause_is_offered() {
    for (items, words) in [("‸", &ITEM_WORDS[..]), ("token A = \"a\" ‸", &CLAUSE_WORDS[..])] {
        let offered = offered(items);
        for word in words {
            assert!(offered.iter().any(|label| label == word), "no `{word}` after {items:?}");
        }
    }
}

#[test]
fn completion_knows_the_place_of_the_cursor() {
    for (items, wanted) in [
        ("input ‸", "utf8 latin1 bytes"),
        ("token A = \"a\" not ‸", "followed"),
        ("token A = \"a\"; test \"a\" => ‸", "A error warning"),
        ("tokens g { A = \"a\"; } after ‸", "A g"),
        ("let p = n:\"1\"; skip p m:\"2\" error \"{‸", "m n text"),
        ("token A = \"a\"; on \"b\" => { lex.emit(Token::‸", "A"),
        ("mode m { skip \"b\" => { lex.push(Mode::‸) }; }", "main m"),
        ("token A = \"a‸", ""),
        ("token ‸", ""),
        ("tokens g { words \"a\" ‸", "prefix code"),
    ] {
        assert_eq!(offered(items).join(" "), wanted, "{items}");
    }
    assert!(offered("token A(text) = n:any text ‸").starts_with(&["n".to_owned(), "lower".to_owned()]));
    assert!(offered("#[allow(‸").contains(&"shadowed".to_owned()));
    assert!(offered("on \"a\" => { lex.‸").contains(&"emit".to_owned()));
}

#[test]
fn hover_lists_the_shortest_matches_first() {
    for (items, wanted) in [
        (r#"let ‸p = "ab"? "c" | "dd";"#, r#""c" "dd" "abc""#),
        (r#"let ‸p = [a-c] - "b";"#, r#""a" "c""#),
        ("let ‸p = [0-9];", r#""0" "9""#),
        ("let ‸p = [a-zA-Z0-9_];", r#""a" "A" "0" "_""#),
        (r#"token ‸A = "x"; token A = "yy";"#, r#""x" "yy""#),
        (r#"tokens ‸g { A = "a"; B = "b"; }"#, r#""a" "b""#),
        (r#"skip "<" ‸n:("1" | "22") ">";"#, r#""1" "22""#),
        (r#"skip ‸"(" nested "<" ">";"#, r#""(<...>""#),
        (r#"skip ‸"r" h:"~"+ until ("!" h) unclosed error "x";"#, r#""r~...!~""#),
    ] {
        let (document, offset) = at_cursor(items);
        let text = document.hover(offset).unwrap().text;
        assert_eq!(text.lines().filter(|line| line.starts_with('"')).collect::<Vec<_>>().join(" "), wanted, "{items}");
    }
}

#[test]
fn an_example_cannot_close_its_block_of_code() {
    let (document, offset) = at_cursor(r#"skip ‸"\n```";"#);
    assert_eq!(document.hover(offset).unwrap().text, "Shortest examples:\n\n````lexgen\n\"\\n```\"\n````");
}

#[test]
fn a_word_is_a_keyword_only_where_the_parser_takes_it_for_one() {
    let document = document("lexer T; let more = \"a\"; token skip = more pop; more more;");
    let keywords = document.highlights().into_iter().filter(|highlight| highlight.style == Style::Keyword);
    let keywords: Vec<_> = keywords.map(|highlight| &document.text()[highlight.range]).collect();
    assert_eq!(keywords, ["lexer", "let", "token", "pop", "more"]);
}

#[test]
fn a_word_of_a_value_yields_to_a_name() {
    let keywords = |items: &str| {
        let document = document(&format!("lexer T; {items}"));
        let keywords = document.highlights().into_iter().filter(|highlight| highlight.style == Style::Keyword).skip(1);
        keywords.map(|highlight| &document.text()[highlight.range]).collect::<Vec<_>>().join(" ")
    };
    let used = r#"tokens g { words "a" prefix K; A(u8) = until "x" text lower(body) radix 8 limit 1 bytes error ""; }"#;
    assert_eq!(keywords(used), "tokens words prefix until text lower body radix limit bytes error");
    let named = r#"let radix = "r"; tokens g { words(text) = body:radix lower:"l" text lower body; }"#;
    assert_eq!(keywords(named), "let tokens text text");
}

#[test]
fn a_cancelled_check_builds_no_automaton() {
    let check = |is_cancelled: bool| {
        document("lexer T; token A = [a-z]+;").diagnostics_within(&mut Budget::until(Arc::new(is_cancelled.into())))
    };
    assert_eq!(check(false), []);
    assert!(check(true)[0].message.contains("too much work"));
}

#[test]
fn each_answer_lies_within_a_spec_that_is_cut_short_or_lacks_a_character() {
    for (offset, character) in EVERYTHING.char_indices() {
        for rest in ["", &EVERYTHING[offset + character.len_utf8()..]] {
            let text = [&EVERYTHING[..offset], rest].concat();
            let document = document(&text);
            let mut ranges: Vec<_> = document.highlights().into_iter().map(|highlight| highlight.range).collect();
            assert!(ranges.is_sorted_by(|a, b| a.end <= b.start), "{text}");
            ranges.extend(document.outline().into_iter().flat_map(|heading| [heading.range, heading.title_range]));
            ranges.extend(document.fixes(&(0..text.len())).into_iter().map(|fix| fix.range));
            ranges.extend(document.hover(offset).map(|hover| hover.range));
            ranges.push(document.completions(offset).0);
            ranges.extend(document.diagnostics().into_iter().map(|diagnostic| diagnostic.range));
            assert!(ranges.into_iter().all(|range| text.get(range).is_some()), "{text}");
        }
    }
}
