//! What an editor gets from `analyze`, from specs that are half written too.

use std::io::ErrorKind;
use std::path::Path;

use lexgen::internal::{Analysis, Location, Origin, Report, analyze};
use lexgen_tools::symbols::{SymbolKind, Symbols};

const BASE: &str = "lexer Base;\nlet letter = [a-z];\ntoken Name(text) = letter+;\ntoken Late = \"late\";\n";

/// Has every kind of item and of use.
const WHOLE: &str = r#"lexer A extends "base.lex";
let letter = letter | "é";
let number = digits:[0-9]+;
remove Late;
/// Closers.
tokens closer { Close = ")" pop; }
token Int(u8) = number limit digits to 3 error "é\n{digits}" => { digits.parse()? };
token Raw(text) = h:"~"+ until ("'" h) unclosed error Open(h.len()) text h;
token Other = h:"!" push inner => {
    lex.emit(Token::Close); x.h; lex.push(Mode::inner); // Token::Close
    format!("{h}");
};
mode inner {
    after closer, Name { more letter; }
}
#[repr(u8)] enum K for Kind { Name, Close, Int, Raw, Other, Root }
rust { const ROOT: K = K::Root; }
test ")" => Close;
"#;

fn analysis(text: &str) -> Analysis {
    let mut read =
        |path: &Path| if path == Path::new("base.lex") { Ok(BASE.into()) } else { Err(ErrorKind::NotFound.into()) };
    analyze(Origin::Text { name: Path::new("a.lex"), text }, &mut read)
}

/// Each symbol as `Kind name: lines of definitions / lines of uses`, with a `b` before a line of the base.
fn symbols(analysis: &Analysis) -> Vec<String> {
    let mut shown = Vec::new();
    for symbol in &Symbols::of(analysis).all {
        let line = |&at: &Location| {
            assert_eq!(analysis.sources.excerpt(at), symbol.name);
            format!(" {}{}", if at.is_inherited() { "b" } else { "" }, analysis.sources.line(at))
        };
        let [definitions, uses] =
            [&symbol.definitions, &symbol.uses].map(|all| all.iter().map(line).collect::<String>());
        shown.push(format!("{:?} {}:{definitions} /{uses}", symbol.kind, symbol.name));
    }
    shown
}

#[test]
fn every_name_is_found_at_its_true_place_with_any_line_end() {
    let expected = [
        "Mode main: /",
        "Let letter: 2 b2 / 2 14 b3",
        "Token Name: b3 / 14 16",
        "Token Late: b4 / 4",
        "Let number: 3 / 7",
        "Capture digits: 3 / 7 7 7",
        "Group closer: 6 / 14",
        "Mode inner: 13 / 9 10",
        "Token Close: 6 / 10 16 18",
        "Token Int: 7 / 16",
        "Token Raw: 8 / 16",
        "Token Other: 9 / 16",
        "Token Root: 16 / 17",
        "Capture h: 8 / 8 8 8",
        "Capture h: 9 / 11",
    ];
    for line_end in ["\n", "\r\n", "\r"] {
        let text = WHOLE.replace('\n', line_end);
        let analysis = analysis(&text);
        let own = analysis.files[1].id;
        assert_eq!((analysis.problems.as_slice(), analysis.sources.text(own)), (&[][..], text.as_str()));
        assert_eq!(symbols(&analysis), expected);
        assert_eq!(Symbols::of(&analysis).at(own, text.find("oot;").unwrap()).unwrap().0.name, "Root");
    }
}

#[test]
fn lets_groups_and_rules_have_their_patterns_despite_errors() {
    let analysis = analysis(r#"lexer A; let a = "aa"; tokens g { B = "bbb"; } token C(&'s str) = a a; let d = nope;"#);
    let len = |kind, name| Some(Symbols::of(&analysis).find(kind, name)?.pattern.as_ref()?.facts().min_len);
    assert_eq!(
        [len(SymbolKind::Let, "a"), len(SymbolKind::Group, "g"), len(SymbolKind::Let, "d")],
        [Some(2), Some(3), None]
    );
    let rule = analysis.files[0].rules[1].pattern.as_ref().unwrap();
    assert_eq!((analysis.patterns[&rule.at].facts().min_len, analysis.problems.len()), (4, 2));
}

#[test]
fn an_item_reaches_from_its_docs_to_its_end() {
    let analysis =
        analysis("lexer A;\r\n/// M.\r\nmode m {\r\n skip 'a';\r\n}\r\nrust {}\r\n// C.\r\ntokens g { B = \"b\"\r\n");
    let items = analysis.files[0].items.iter();
    let found: Vec<_> = items.map(|item| (analysis.sources.excerpt(item.at), item.parent, item.is_broken)).collect();
    let expected = [
        ("lexer A;", None, false),
        ("/// M.\r\nmode m {\r\n skip 'a';\r\n}", None, false),
        ("skip 'a';", Some(1), true),
        ("rust {}", None, false),
        ("tokens g { B = \"b\"\r\n", None, false),
        ("B = \"b\"", Some(4), false),
    ];
    assert_eq!(found, expected);
}

#[test]
fn one_slip_is_one_error_and_the_items_around_it_survive() {
    for start in [
        "// No header.\nlet a = \"a\";\n",
        "lexer A extends \"missing.lex\"; remove X; token Y |= inherited;\nlet a = \"a\";\n",
        "lexer A; mode m {\nlet a = \"a\";\n",
        "lexer A;\nlet a = \"a;\n",
        "lexer A;\nlet a = [a;\n",
        "lexer A;\nlet a = \"a\"\n",
        "lexer A;\nlet a = \"a\"; on a => { f(\n    let x = 1;\n",
    ] {
        let analysis = analysis(&format!("{start}token Last = a \"z\";\n"));
        let (symbols, last) = (symbols(&analysis), start.lines().count() + 1);
        assert_eq!(analysis.problems.len(), 1, "{start}{:?}", analysis.problems);
        assert!(symbols.contains(&format!("Token Last: {last} /")), "{start}{symbols:?}");
        assert!(symbols.contains(&format!("Let a: 2 / {last}")), "{start}{symbols:?}");
    }
}

#[test]
fn a_fix_mends_its_problem() {
    for (broken, mended) in [
        ("let digit = [0-9];\r\ntoken A = digt;", "let digit = [0-9];\r\ntoken A = digit;"),
        ("token A = \"a\" // A.\r\nskip \" \";", "token A = \"a\"; // A.\r\nskip \" \";"),
        (r#"skip any error "\t{txt}";"#, r#"skip any error "\t{text}";"#),
        ("tokn A = any;", "token A = any;"),
        ("token A = 'a';", "token A = \"a\";"),
        ("token A |= any;", "token A = any;"),
        (r"token A = [\033];", r"token A = [\x1B];"),
        ("token A = /a/b/;", r"token A = /a\/b/;"),
    ] {
        let mut text = format!("lexer A;\r\n{broken}");
        let (at, replacement) = analysis(&text).problems[0].fix.clone().expect(broken);
        text.replace_range(at.start..at.end, &replacement);
        assert_eq!(text, format!("lexer A;\r\n{mended}"));
        assert_eq!(analysis(&text).problems, []);
    }
}

#[test]
fn every_place_is_in_the_text_while_a_spec_is_typed_or_a_character_is_missing() {
    let whole = WHOLE.replace('\n', "\r\n");
    for (at, character) in whole.char_indices() {
        for text in [&whole[..at], &[&whole[..at], &whole[at + character.len_utf8()..]].concat()] {
            let analysis = analysis(text);
            symbols(&analysis);
            let items = analysis.files.last().unwrap().items.iter().map(|item| item.at);
            let fixes = analysis.problems.iter().filter_map(|problem| Some(problem.fix.as_ref()?.0));
            for at in items.chain(fixes).filter(|at| !at.is_inherited()) {
                assert!(text.get(at.start..at.end).is_some(), "{text}");
            }
            let report = Report { problems: analysis.problems, sources: analysis.sources };
            assert!(report.rendered(false).all(|problem| !problem.contains('\r')), "{text}");
        }
    }
}

#[test]
fn the_parser_stops_once_many_items_have_no_end() {
    let analysis = analysis(&format!("lexer A; skip later;\n{}let later = any;", "skip any => { (\n".repeat(4000)));
    assert!(analysis.files[0].is_incomplete);
    let messages: Vec<_> = analysis.problems.iter().map(|problem| problem.message.as_str()).collect();
    assert_eq!(messages, ["this Rust code does not end"; 4]);
}

#[test]
fn rust_ends_at_its_own_bracket_whatever_its_comments_and_literals_hold() {
    let deep = format!("{} }} {}", "/* ".repeat(100_000), "*/ ".repeat(100_000));
    let comments = ["/* 1 /* 2 /* 3 */ */ } */", "/* /* /* */ */ ) ] ; \" */", "// } )\n", &deep];
    for hidden in comments.into_iter().chain([r##"f('}', '\'', b')', "\"}", r#"")}"#, |a: &'a u8| 1)"##]) {
        let places = [
            ("token N(u8) = \"a\" => {", "};"),
            ("tokens g { N = \"a\" push error error E(", "); } mode error { skip any; }"),
            ("skip any warning a::E {", "};"),
            ("rust {", "}"),
            ("#[a(", ")] enum T for Token;"),
        ];
        for (before, after) in places {
            let found = analysis(&format!("lexer A; {before} {hidden} {after} token Last = \"z\";"));
            assert_eq!(found.problems, [], "{before}");
            assert_eq!(found.files[0].rules.last().unwrap().name.text, "Last");
        }
    }
}

#[test]
fn a_type_may_hold_brackets_and_have_a_comment_after_it() {
    for written in ["[[u8; 4 / 2]; 3]", "(u8, [u8; 2])", "Wide<{ 1 }>", "fn(u8) -> u8", "error::E<(u8,)>"] {
        let found = analysis(&format!("lexer A; state {written} // a; (b\n; token N({written}) = \"a\" => {{ f() }};"));
        assert_eq!(found.problems, [], "{written}");
        let file = &found.files[0];
        assert_eq!([&*file.states[0].text, &file.rules[0].payload.as_ref().unwrap().text], [written; 2]);
    }
}
