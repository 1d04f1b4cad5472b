use lexgen_grammars::javascript::{JavaScript, JavaScriptGrammar as G, Kind};

use crate::support::{check, check_all_mixtures, check_own_kinds, kind_of, pieces, spans};

#[track_caller]
fn check_kind(kind: Kind, texts: &[&str]) {
    for text in texts {
        assert_eq!(kind_of::<G>(text), kind, "for {text}");
    }
}

fn is_regex_after(before: &str) -> bool {
    JavaScript::new(&format!("{before} /a/g")).flatten().last().unwrap().token.kind() == Kind::Regex
}

#[test]
fn each_keyword_and_punctuator_is_its_own_kind() {
    check_own_kinds::<G>(
        "await break case catch class const continue debugger default delete do else enum export extends false finally
         for function if import in instanceof new null return super switch this throw true try typeof var void while
         with yield",
    );
    check_own_kinds::<G>("{ } ( ) [ ] . ... ; , < > <= >= == != === !== + - * / % ** ++ -- << >> >>> & | ^ ! ~");
    check_own_kinds::<G>("&& || ?? ? ?. : = += -= *= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??= =>");
    check::<G>("a /= b", "Identifier<a> SlashEq Identifier<b>");
    assert!(Kind::LBrace.is_punctuator());
}

#[test]
fn contextual_keywords_escaped_words_and_properties_are_identifiers() {
    check_kind(Kind::Identifier, &["let", "async", "of", "static", "$", "_1", "größe", r"\u0069f", r"a\u{1D400}"]);
    check::<G>("a.if?. /* b */ new", "Identifier<a> Dot Identifier<if> QuestionDot Identifier<new>");
    check::<G>("...new #if", "Ellipsis New PrivateIdentifier<#if>");
}

#[test]
fn a_slash_divides_where_an_expression_has_ended() {
    for before in
        ["a", "a.return", "a.#b", "1", "1n", "''", "``", "`${a}`", "/b/", "this", "null", "f()", "a[0]", "a++"]
    {
        assert!(!is_regex_after(before), "after {before}");
    }
    for before in ["", "return", "typeof", "yield", "a =", "f(", "a,", "a ? b :", "() =>", "{}", "a; // b\n"] {
        assert!(is_regex_after(before), "after {before}");
    }
}

#[test]
fn a_regex_holds_slashes_in_classes_and_escapes() {
    check_kind(Kind::Regex, &["/=/", r"/\//", "/[/]/v", r"/[\]/]/", "/'\"`/"]);
    check::<G>("/a\nb", "error<regular expression not closed on its line> Identifier<b>");
}

#[test]
fn templates_nest_and_count_the_braces_inside_them() {
    check_kind(Kind::Template, &["``", "`$`", "`$ {a}`", r"`\${a}\``", "`a\n\\u`"]);
    assert_eq!(spans::<G>("`$${/}/}{${{}}`}"), ["`$${", "/}/", "}{${", "{", "}", "}`", "}"]);
    assert_eq!(spans::<G>("`${`${'}'}`}`"), ["`${", "`${", "'}'", "}`", "}`"]);
    check::<G>("`a", "error<unterminated template>");
    check::<G>("`${}a", "TemplateHead<`${> error<unterminated template>");
    check::<G>("`${{", "TemplateHead<`${> LBrace error<a template's `${` is never closed>");
}

#[test]
fn a_number_may_not_touch_a_word() {
    check_kind(Kind::Number, &["0", "1_000", "1.", ".5", "1.e+3", "0XfF", "0b1", "0o7", "017", "089.5"]);
    check_kind(Kind::BigInt, &["0n", "0xFFn"]);
    assert_eq!(spans::<G>("1..a 017.b 0x1e+1"), ["1.", ".", "a", "017", ".", "b", "0x1e", "+", "1"]);
    for faulty in ["1a", "1_", "1__0", "0b2", "1.5n", "01n", "1.toFixed"] {
        check::<G>(&format!("{faulty};"), "error Semicolon");
    }
}

#[test]
fn a_string_may_go_on_after_a_backslash() {
    check_kind(Kind::String, &["'a\\\r\nb'", "\"\u{2028}\"", r"'\q\0\x41\u0041\u{10FFFF}\''"]);
    for faulty in [r"'\x4'", r"'\u{110000}'", "'open\n", "\"open\r"] {
        check::<G>(&format!("{faulty};"), "error Semicolon");
    }
}

#[test]
fn comments_and_blanks_have_kinds_for_lossless() {
    let source = "#!node\n// a\u{2028}/* /* */\u{A0}\u{FEFF}b";
    assert_eq!(pieces::<G>(source), "Hashbang Whitespace LineComment Whitespace BlockComment Whitespace Identifier");
    check::<G>(" #!a", "error Bang Identifier<a>");
    check::<G>("a<!--b", "Identifier<a> Lt Bang MinusMinus Identifier<b>");
}

#[test]
fn any_mixture_of_openers_has_ordered_spans() {
    check_all_mixtures::<G>(&["`", "${", "{", "}", "/", "[", "\\", "'", "a", "\n"]);
}
