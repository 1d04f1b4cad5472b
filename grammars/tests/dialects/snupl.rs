use std::io::{self, Read};

use lexgen_grammars::snupl::{Snupl, SnuplGrammar as G, Token, lex_file, lex_reader};
use lexgen_runtime::Item;

use crate::support::{self, check_all_mixtures};

/// Every input ends in `tEOF`, with empty text.
#[track_caller]
fn check(input: &str, expected: &str) {
    support::check::<G>(input, format!("{expected} tEOF<>").trim_start());
}

#[test]
fn keywords_are_lower_case() {
    check("module var procedure function begin end", "tModule tVar tProcedure tFunction tBegin tEnd");
    check("if then else while do return If", "tIf tThen tElse tWhile tDo tReturn tIdent<If>");
}

#[test]
fn kinds_with_several_spellings_carry_their_text() {
    let kinds = [
        ("tBoolean", "false true"),
        ("tBaseType", "integer char boolean"),
        ("tFactOp", "&& / *"),
        ("tTermOp", "|| - +"),
        ("tRelOp", ">= > <= < # ="),
    ];
    for (kind, spellings) in kinds {
        for spelling in spellings.split(' ') {
            check(spelling, &format!("{kind}<{spelling}>"));
        }
    }
}

#[test]
fn other_marks_have_a_kind_each() {
    check("!([])::=;,.", "tNot tLBrak tLSqrBrak tRSqrBrak tRBrak tColon tAssign tSemicolon tComma tDot");
}

#[test]
fn names_and_numbers_are_kept_as_written() {
    check("__a9 0012x", "tIdent<__a9> tNumber<0012> tIdent<x>");
}

#[test]
fn a_comment_runs_to_lf_and_cr_is_a_blank() {
    check("; // a\r.\n\t\r, //", "tSemicolon tComma");
    check("", "");
}

#[test]
fn a_comment_ends_at_cr_where_no_lf_follows() {
    check("// a\r; // b\r.\r", "tSemicolon tDot");
}

#[test]
fn quoted_items_are_unescaped() {
    check(r#""\n\t\"\'\\ '~" """#, "tString<\n\t\"'\\ '~> tString<>");
    check(r#"'~' '"' '\'' '\n'"#, "tCharacter<~> tCharacter<\"> tCharacter<'> tCharacter<\n>");
}

#[test]
fn a_value_keeps_a_nul_but_printing_stops_at_it() {
    check(r#""up\0to" '\0'"#, "tString<up> tCharacter<>");
    let Token::tString(text) = Snupl::tokenize(r#""up\0to""#).tokens.remove(0).token else { panic!("no string") };
    assert_eq!(text.into_owned().value(), "up\0to");
}

#[test]
fn a_character_is_exactly_one_part() {
    for (body, shown) in [("", ""), ("no", "no"), (r"\t\t", "\t\t"), (r"\z", r"\z"), ("ü", "ü"), ("\t", "\t")] {
        let message = format!("Not one printable ASCII character or escape: '{shown}'");
        check(&format!("'{body}';"), &format!("error tUndefined<{message}> tSemicolon"));
    }
}

#[test]
fn a_string_with_bad_parts_runs_to_its_quote_and_shows_its_unescaped_body() {
    for (body, shown) in [(r#"\"\z\t"#, "\"\\z\t"), ("a\nb", "a\nb"), ("\x7F", "\x7F"), ("\\\n", "\\\n")] {
        let message = format!("Unprintable character or unknown escape in string: \"{shown}\"");
        check(&format!("\"{body}\";"), &format!("error tUndefined<{message}> tSemicolon"));
    }
}

#[test]
fn an_unmatched_quote_takes_the_rest_of_the_input() {
    check("'a\\'\n\";", "error tUndefined<Unmatched single quote: 'a\\'\n\";>");
    check("\"a'\\", "error tUndefined<Unmatched double quote: \"a'\\>");
}

#[test]
fn a_lone_half_of_an_operator_or_any_other_character_is_undefined() {
    check("|||", "tTermOp<||> error tUndefined<Incomplete operator: '|'>");
    check("&", "error tUndefined<Incomplete operator: '&'>");
    check("§\x0C", "error tUndefined<Invalid character: '§'> error tUndefined<Invalid character: '\x0C'>");
}

fn describe(item: Item<'_, G>) -> String {
    item.map_or_else(|found| found.severity().to_string(), |found| format!("{:?}@{}", found.token, found.span.start))
}

fn read(reader: impl Read) -> Vec<String> {
    let mut items = Vec::new();
    lex_reader(reader, |item| items.push(describe(item)));
    items
}

#[test]
fn a_failing_reader_gives_the_tokens_so_far_and_an_io_error() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("unplugged"))
        }
    }
    let items = read(b"begin if x".chain(Broken));
    assert_eq!(items[..2], ["tBegin@0", "tIf@6"]);
    assert!(items[2].starts_with("tIOError(\"unplugged\")") && items[3].starts_with("tEOF"), "{items:?}");
    assert_eq!(items.len(), 4);
}

#[test]
fn a_reader_is_decoded() {
    assert_eq!(read(&b"\xFF\xFEd\0o\0"[..]), ["tDo@0", "tEOF@2"]);
    assert_eq!(read(&b"do // \xE9t\xE9"[..]), ["tDo@0", "warning", "tEOF@11"]);
}

#[test]
fn a_file_that_cannot_be_opened_is_an_io_error() {
    let mut kinds = Vec::new();
    lex_file("no/such/file.mod", |item| kinds.push(item.unwrap().token.kind().name()));
    assert_eq!(kinds, ["tIOError", "tEOF"]);
}

#[test]
fn a_file_gives_the_same_items_as_its_text() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/specs/snupl.lex");
    let mut items = Vec::new();
    lex_file(path, |item| items.push(describe(item)));
    assert_eq!(items, Snupl::new(lexgen_grammars::snupl::SOURCE).map(describe).collect::<Vec<_>>());
}

#[test]
fn any_mixture_of_pieces_is_lexed() {
    check_all_mixtures::<G>(&["'", "\"", "\\", "0", "n", "&", "/", "\n", "é"]);
}
