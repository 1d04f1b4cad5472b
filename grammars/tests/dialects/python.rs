use lexgen_grammars::python::{Kind, Python, PythonGrammar as G};

use crate::support::{check, check_all_mixtures, spans};

/// The tokens in short: `;` for NEWLINE, `/` for NL, braces for INDENT and DEDENT, `$` for
/// ENDMARKER, `!` for an error, and any other token's text. LF, CRLF and CR must all agree.
#[track_caller]
fn check_layout(input: &str, expected: &str) {
    for line_end in ["\n", "\r\n", "\r"] {
        let input = input.replace('\n', line_end);
        let items = Python::new(&input).map(|item| match item.map(|found| (found.token.kind(), found.span)) {
            Ok((Kind::NEWLINE, _)) => ";",
            Ok((Kind::NL, _)) => "/",
            Ok((Kind::INDENT, _)) => "{",
            Ok((Kind::DEDENT, _)) => "}",
            Ok((Kind::ENDMARKER, _)) => "$",
            Ok((_, span)) => &input[span.start..span.end],
            Err(_) => "!",
        });
        assert_eq!(items.collect::<String>(), expected, "for {input:?}");
    }
}

#[track_caller]
fn check_each(kind: &str, texts: &[&str]) {
    for text in texts {
        check::<G>(text, &format!("{kind}<{text}> NEWLINE<> ENDMARKER<>"));
    }
}

#[test]
fn names_numbers_and_operators_are_kept_as_written() {
    check_each("NAME", &["def", "_1", "größe", "变量", "rb"]);
    check_each("NUMBER", &["0_0", "1_000", "0B_1", "0o17", "0xdead_BEEF", "09.", ".0_1", "1E-1_0", "09j", "1.e2J"]);
    check_each("OP", &["**=", "//=", ">>=", "<<", "@=", "->", ":=", "!=", "==", "<=", "...", "~", ";", "%"]);
    assert_eq!(spans::<G>("1if 09 1__0 <>..\n"), ["1", "if", "0", "9", "1", "__0", "<", ">", ".", ".", "\n", ""]);
}

#[test]
fn strings_take_prefixes_escapes_and_triple_quotes() {
    check_each("STRING", &["''", r"r'\''", "fR\"{a['b']}\"", "U'a\\\r\nb'", "''''''", "b''''a''\n\\''''"]);
    assert_eq!(spans::<G>("ur'' '''a''''b'\n"), ["ur", "''", "'''a'''", "'b'", "\n", ""]);
}

#[test]
fn an_open_string_is_one_error() {
    check_layout("a 'b c\nd\n", "a!;d;$");
    check_layout("a \"\"\"b\nc\"\"", "a!;$");
}

#[test]
fn indentation_opens_and_closes_blocks() {
    check_layout("a\n b\n   c\n   d\n e\n  f\ng\n", "a;{b;{c;d;}e;{f;}}g;$");
    check_layout("a\n b\n  c\n", "a;{b;{c;}}$");
}

#[test]
fn a_tab_goes_to_the_next_multiple_of_8_and_a_form_feed_starts_again() {
    check_layout("a\n  \tb\n        c\n", "a;{b;c;}$");
    check_layout("a\n b\n   \x0C c\n\x0Cd\n", "a;{b;c;}d;$");
}

#[test]
fn lines_with_no_code_end_in_nl_and_change_no_block() {
    check_layout("a\n  b\n\n#c\n     \n      #d\n  e #f\n", "a;{b;/#c//#d/e#f;}$");
}

#[test]
fn the_first_line_is_like_any_other() {
    check_layout("  a\nb\n", "{a;}b;$");
    check_layout("\na\n", "/a;$");
    check_layout("\n\n", "//$");
    check_layout(" \n a\n", "/{a;}$");
    check_layout(" #a\nb\n", "#a/b;$");
}

#[test]
fn a_missing_last_line_end_is_supplied() {
    check_layout("a\n b", "a;{b;}$");
    check_layout("a #b", "a#b;$");
    check_layout("a\n #b", "a;#b/$");
    check_layout("a\n  ", "a;$");
    check_layout("a \\\n ", "a;$");
    check_layout("a \\\n#b", "a#b;$");
    check_layout("", "$");
}

#[test]
fn brackets_and_backslashes_join_lines() {
    check_layout("(a\n   [b\n\n #c\n]\n )\nd\n", "(a/[b//#c/]/);d;$");
    check_layout("a \\\n    b\\\nc\n", "abc;$");
    check_layout("a \\\n#b\nc \\\n\n", "a#b;c;$");
}

#[test]
fn layout_tokens_have_their_own_spans() {
    let input = "a\r\n\t b\r\n  #c\r\nd";
    assert_eq!(spans::<G>(input), ["a", "\r\n", "\t ", "b", "\r\n", "#c", "\r\n", "", "d", "", ""]);
    let dedent = Python::new(input).flatten().find(|found| found.token.kind() == Kind::DEDENT).unwrap();
    assert_eq!(&input[dedent.span.start..], "d");
}

#[test]
fn faults_of_layout_are_one_error_each() {
    check_layout("a\n    b\n  c\n  d\ne\n", "a;{b;!c;d;}e;$");
    check_layout(")\n a\n", "!);{a;}$");
    check_layout("(a\n", "(a/!$");
    check_layout("a \\\n", "a!;$");
    check_layout("a ? \\ b\n", "a!!b;$");
}

#[test]
fn any_mixture_of_pieces_is_lexed() {
    check_all_mixtures::<G>(&["a", " ", "\n", "\r", "#", "\\", "(", ")", "'", "'''", "\n é"]);
}

#[test]
fn relexing_after_any_small_edit_equals_a_full_lex() {
    for old in ["", "\n", "\nb\n", " a\n\n  #c\r\n  (b\n)\\\n c\nd"] {
        for (start, removed) in (0..=old.len()).flat_map(|start| [(start, 0), (start, 1), (start, old.len())]) {
            let end = old.len().min(start + removed);
            for typed in ["", "x", " ", "\n", "#", "("] {
                let new = [&old[..start], typed, &old[end..]].concat();
                let mut relexer = Python::relexer(old);
                relexer.edit(&new, start..end).unwrap();
                assert!(relexer.items().eq(Python::relexer(&new).items()), "from {old:?} to {new:?}");
            }
        }
    }
}
