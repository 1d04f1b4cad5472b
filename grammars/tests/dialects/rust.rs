use lexgen_grammars::rust::RustGrammar as G;

use crate::support::{check, check_all_mixtures, check_own_kinds, kind_of, pieces, spans};

#[track_caller]
fn check_kind(kind: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(kind_of::<G>(text).name(), kind, "for {text}");
    }
}

#[test]
fn each_keyword_and_mark_is_its_own_kind() {
    check_own_kinds::<G>(
        "as async await break const continue crate dyn else enum extern false fn for if impl in let loop match mod
         move mut pub ref return self Self static struct super trait true type unsafe use where while
         abstract become box do final gen macro override priv try typeof unsized virtual yield",
    );
    check_own_kinds::<G>("+ - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= >>= = == != > < >= <=");
    check_own_kinds::<G>("@ _ . .. ... ..= , ; : :: -> => <- # $ ? ~ ( ) [ ] { }");
}

#[test]
fn weak_keywords_and_raw_words_are_identifiers() {
    check_kind("Identifier", &["union", "macro_rules", "raw", "safe", "r#fn", "r", "br", "_a", "__", "größe", "名前"]);
}

#[test]
fn a_quote_starts_a_lifetime_unless_it_closes_after_one_character() {
    check::<G>(
        "'a, 'b' 'static '_ 'r#fn",
        "Lifetime<'a> Comma Char<'b'> Lifetime<'static> Lifetime<'_> Lifetime<'r#fn>",
    );
    check_kind("Char", &["'é'", "'\"'", r"'\''", r"'\x7F'", r"'\u{1_F600}'"]);
    check_kind("Byte", &["b'a'", r"b'\xFF'"]);
}

#[test]
fn each_sort_of_string_has_its_own_escapes() {
    check_kind("String", &["\"a\nb\"", "\"a\\\r\n b\"", r#""\"\u{e9}\0""#, r#""a"suffix"#]);
    check_kind("ByteString", &[r#"b"\xFF""#]);
    check_kind("CString", &[r#"c"\xFF\u{e9}é""#]);
    for faulty in [r#""\xFF""#, r#""\q""#, r#"b"é""#, r#"b"\u{e9}""#, "'ab'", "''", r"'\xFF'", "b'é'"] {
        check::<G>(&format!("{faulty};"), "error Semicolon");
    }
    check::<G>("; \"open\n;", "Semicolon error<unterminated string>");
}

#[test]
fn a_raw_string_ends_at_as_many_hashes_as_it_began_with() {
    check_kind("RawString", &[r#"r"\""#, r###"r##"a"#b"##"###]);
    check_kind("RawByteString", &[r##"br#"""#"##]);
    check_kind("RawCString", &[r#"cr"a""#]);
    assert_eq!(spans::<G>(r###"r#"a"## r"b"c"###), [r##"r#"a"#"##, "#", r#"r"b""#, "c"]);
    check::<G>(r##"r##"a"#"##, r##"error<unterminated raw string> RawString<r##"a"#>"##);
}

#[test]
fn a_number_takes_its_suffix_and_a_period_that_starts_nothing_else() {
    check_kind("Integer", &["0", "1_000_", "0b_1u8", "0o17", "0x1e", "0x_Fi64", "1f32", "1px"]);
    check_kind("Float", &["1.", "1.5", "1.5f64", "1e3", "1_.0_E-_3f32"]);
    assert_eq!(spans::<G>("1..2 1.e3 1._a 0x1e+3"), ["1", "..", "2", "1", ".", "e3", "1", ".", "_a", "0x1e", "+", "3"]);
    assert_eq!(spans::<G>("t.0.1"), ["t", ".", "0.1"]);
    for faulty in ["0x", "0b2", "0b1_2", "0o18", "1e", "1.5e+", "1else"] {
        check::<G>(&format!("{faulty};"), "error Semicolon");
    }
}

#[test]
fn comments_and_blanks_have_kinds_for_lossless() {
    let source = "#!/bin/x\n/// a\n/* /* b */ */\u{2028}c";
    assert_eq!(pieces::<G>(source), "Shebang Whitespace LineComment Whitespace BlockComment Whitespace Identifier");
    check::<G>("/* /* */", "error<unterminated block comment>");
}

#[test]
fn a_shebang_is_a_first_line_that_is_no_attribute() {
    let between =
        ["", " ", "\n", "\r\n", "/* b */", " // b\n", "/**/\n////\n", "/* /* b\n*/ /*/**/*/ **/", "/*\n---\n*/"];
    for start in ["", "\u{FEFF}", "\n"] {
        for between in between {
            check::<G>(&format!("{start}#!{between}[a]"), "Pound Not LBracket Identifier<a> RBracket");
        }
    }
    for line in ["#!", "#! ", "#!//bin/run", "#! /bin/x [a]", "#!/* b */", "#!/*", "#!/* /* */ [a]"] {
        check::<G>(&format!("{line}\nfn"), "Fn");
        assert_eq!(pieces::<G>(line), "Shebang");
    }
    for doc_comment in ["/// b", "//! b", "/** b */", "/*! b */"] {
        check::<G>(&format!("#!{doc_comment}\n[a]"), "LBracket Identifier<a> RBracket");
    }
    check::<G>("#!a\n#!b", "Pound Not Identifier<b>");
}

#[test]
fn front_matter_is_skipped_whatever_it_holds() {
    for before in ["", "\u{FEFF}", "\n \n", "#!/usr/bin/env cargo\n", "#!/x\r\n\r\n", "#!/* a */\n", "#!/**\n"] {
        for matter in ["---\nparts = 'src/*'\n---", "--- cargo\r\n\"\r\n---", "----\n---\n/*\n----", "---\n---"] {
            assert_eq!(pieces::<G>(&format!("{before}{matter}\nfn")), "Shebang Whitespace Fn");
        }
    }
    assert_eq!(pieces::<G>("--- größe.toml\n'\n---"), "Shebang");
    check::<G>("---\na", "error<unterminated front matter>");
    check::<G>("a\n---\n", "Identifier<a> Minus Minus Minus");
    check::<G>("---1;\n", "Minus Minus Minus Integer<1> Semicolon");
}

#[test]
fn dashes_after_an_attribute_are_no_front_matter() {
    for start in ["#!", "\u{FEFF}#!", "#! /* a */ "] {
        let tokens = ["#", "!", "[", "doc", "=", "\"\n---\nb\n---\n\"", "]"];
        assert_eq!(spans::<G>(&format!("{start}[doc = \"\n---\nb\n---\n\"]")), tokens);
    }
    check::<G>("#![a] /*\n---\n*/", "Pound Not LBracket Identifier<a> RBracket");
    check::<G>("#!\u{2028}/*\n---\n*/[a]", "Pound Not LBracket Identifier<a> RBracket");
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start() {
    check::<G>("\u{FEFF}a\u{FEFF}", "Identifier<a> error");
    assert_eq!(pieces::<G>("\u{FEFF}#!/bin/x\n"), "Shebang Whitespace");
}

#[test]
fn a_lone_carriage_return_ends_no_comment() {
    check::<G>("// a\rb\r\nc", "Identifier<c>");
}

#[test]
fn any_mixture_of_openers_has_ordered_spans() {
    check_all_mixtures::<G>(&["r", "b", "#", "\"", "'", "\\", "/*", "1", ".", "é"]);
}
