use lexgen_grammars::python313::{Kind, Python313, Python313Grammar as G, Token};

use crate::support::{check, check_all_mixtures, spans};

/// The tokens in short, parted by blanks: the text of an f-string in `<>`, `;` for NEWLINE, `/` for NL,
/// `+` and `-` for INDENT and DEDENT, `$` for ENDMARKER, `?` for an error, and any other token's text.
#[track_caller]
fn check_short(input: &str, expected: &str) {
    let items = Python313::new(input).map(|item| {
        let Ok(found) = item else { return "?".into() };
        match (found.token.kind(), found.token) {
            (_, Token::FSTRING_MIDDLE(text)) => format!("<{text}>"),
            (Kind::NEWLINE, _) => ";".into(),
            (Kind::NL, _) => "/".into(),
            (Kind::INDENT, _) => "+".into(),
            (Kind::DEDENT, _) => "-".into(),
            (Kind::ENDMARKER, _) => "$".into(),
            _ => input[found.span].into(),
        }
    });
    assert_eq!(items.collect::<Vec<_>>().join(" "), expected, "for {input:?}");
}

#[test]
fn an_f_string_is_its_start_its_text_its_fields_and_its_end() {
    check::<G>(
        "F'a{b!r}' rb'{'\n",
        "FSTRING_START<F'> FSTRING_MIDDLE<a> OP<{> NAME<b> OP<!> NAME<r> OP<}> FSTRING_END<'> STRING<rb'{'> \
         NEWLINE<\n> ENDMARKER<>",
    );
    check_short("f'' fR\"\"\"\"\"\"", "f' ' fR\"\"\" \"\"\" ; $");
}

#[test]
fn a_field_may_hold_any_expression() {
    check_short(r##"f"{n:{"#"}x}""##, r##"f" { n : { "#" } <x> } " ; $"##);
    check_short("f'{f'{a}'}'", "f' { f' { a } ' } ' ; $");
    check_short("f'{a #b}\n  }'\nc", "f' { a #b} / } ' ; c ; $");
    check_short("f'{ {1:2}[a:b](c:=d) != e=}'", "f' { { 1 : 2 } [ a : b ] ( c := d ) != e = } ' ; $");
}

#[test]
fn text_ends_after_a_doubled_brace_and_after_a_named_character() {
    check_short("f'a{{b}}{c}}}'", "f' <a{> <b}> { c } <}> ' ; $");
    check_short(r"f'a\N{DASH}b' rf'\N{c}'", r"f' <a\N{DASH}> <b> ' rf' <\N> { c } ' ; $");
    check_short(r"f'\{a}\\\'\{{'", r"f' <\> { a } <\\\'\{> ' ; $");
}

#[test]
fn the_span_of_a_text_covers_both_of_its_doubled_braces() {
    assert_eq!(spans::<G>("f'a{{}}'\n"), ["f'", "a{{", "}}", "'", "\n", ""]);
}

#[test]
fn triple_quotes_hold_line_ends_and_fewer_quotes() {
    check_short("f'''a\n''{b}'c''''d'", "f''' <a\n''> { b } <'c> ''' 'd' ; $");
}

#[test]
fn a_format_has_the_texts_of_tokenize() {
    check_short("f'{a:=5}{b:}{c:{d}}'", "f' { a : <=5> } { b : <> } { c : { d } <> } ' ; $");
    check_short("f'{a:{{1}}{{}'", "f' { a : <> { { 1 } } <{> <> } ' ; $");
    check_short(r"f'{a:\N{DASH}^9}' rf'{a:\N{b}c}'", r"f' { a : <\N{DASH}> <^9> } ' rf' { a : <\N> { b } <c> } ' ; $");
}

#[test]
fn a_fault_in_an_f_string_is_one_error() {
    check_short("f'a\nb", "f' <a> ? ; b ; $");
    check_short("f'a}b'", "f' <a> ? <b> ' ; $");
    check_short("f'{a)$}'", "f' { a ? ) ? } ' ; $");
    check_short("f'''{(a:b", "f''' { ( a : b ? ; $");
    check_short("f'{a:b", "f' { a : <b> ? ; $");
}

#[test]
fn a_line_of_only_a_backslash_takes_the_first_indentation_that_is_written() {
    for line_end in ["\n", "\r\n"] {
        let check = |input: &str, expected| check_short(&input.replace('\n', line_end), expected);
        check("a\n  b\n\\\n  c\n", "a ; + b ; c ; - $");
        check("a\n  b\n\\\n  \\\nc\n", "a ; + b ; c ; - $");
        check("a\n  b\n\\\nc\n", "a ; + b ; - c ; $");
        check("a\n  b\n\\\n\n\\\n#c\n  d\n", "a ; + b ; / #c / d ; - $");
        check("a \\\n\\\n  b\n", "a b ; $");
        check("a\n\\\n", "a ; ? $");
    }
}

#[test]
fn a_last_line_of_blanks_ends_in_nl() {
    check_short("a\n  ", "a ; / $");
}

#[test]
fn any_mixture_of_pieces_is_lexed() {
    check_all_mixtures::<G>(&["f'", "rf\"\"\"", "'", "{", "}", "{a:", "(", "\\", "\n", " é"]);
}
