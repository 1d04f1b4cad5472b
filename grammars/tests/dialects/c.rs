use lexgen_grammars::c::CGrammar as G;

use crate::support::{check, check_all_mixtures, check_own_kinds, kind_of, spans};

/// Were the profile to turn it off, `check` would compare direct code with itself, for every grammar.
#[test]
fn the_tests_are_built_with_the_block_scanner() {
    let has_blocks = <G as lexgen_runtime::private::BlockScanners>::HAS_BLOCKS;
    assert!(has_blocks, "build `lexgen-grammars` without debug assertions");
}

#[test]
fn each_keyword_and_punctuator_is_its_own_kind() {
    check_own_kinds::<G>(
        "_Alignas _Alignof _Atomic _Bool _Complex _Generic _Imaginary _Noreturn _Static_assert _Thread_local
         auto break case char const continue default do double else enum extern float for goto if inline int long
         register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while
         ( ) . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : ; ... = *= /= %= += -= <<= >>= &= ^= |= ,",
    );
}

#[test]
fn a_digraph_has_the_kind_of_what_it_stands_for() {
    for (digraph, plain) in [("<:", "["), (":>", "]"), ("<%", "{"), ("%>", "}"), ("%:", "#"), ("%:%:", "##")] {
        assert_eq!(kind_of::<G>(digraph), kind_of::<G>(plain));
    }
    assert_eq!(spans::<G>("%:%a..b"), ["%:", "%", "a", ".", ".", "b"]);
}

#[test]
fn identifiers_hold_the_characters_of_annex_d() {
    for name in ["_", "int8", "größe", r"\u00E9t\U000000E9", "L", "u8", "漢字", "e\u{301}", "😀"] {
        assert_eq!(kind_of::<G>(name).name(), "Identifier");
    }
    for stray in ['\u{A0}', '×', '“', '’', '–', '\u{3000}', '\u{E000}', '\u{1FFFE}', '\u{F0000}'] {
        check::<G>(&format!("a{stray}1{stray}"), &format!("Identifier<a> Other<{stray}> Number<1> Other<{stray}>"));
    }
    check::<G>("\u{301}e", "Other<\u{301}> Identifier<e>");
}

#[test]
fn a_preprocessing_number_need_not_be_a_constant() {
    for number in ["0", ".5f", "1e+9L", "0x1.8p-2", "1.2.3", "0xE+1", "9lives"] {
        assert_eq!(kind_of::<G>(number).name(), "Number");
    }
    assert_eq!(spans::<G>("1+2"), ["1", "+", "2"]);
}

#[test]
fn literals_take_prefixes_escapes_and_line_splices() {
    for string in [r#""""#, r#"u8"\"""#, r#"L"\\""#, "U\"a\\\r\nb\""] {
        assert_eq!(kind_of::<G>(string).name(), "String");
    }
    check::<G>(r#"u'"' u8'\''"#, r#"Character<u'"'> Identifier<u8> Character<'\''>"#);
}

#[test]
fn a_header_name_is_a_token_only_after_include() {
    check::<G>("# include\t<it's.h>;", "Hash<#> Identifier<include> HeaderName<<it's.h>> Semicolon");
    check::<G>(r#"%:include"a\" "b""#, r#"Hash<%:> Identifier<include> HeaderName<"a\"> String<"b">"#);
    check::<G>("#include H", "Hash<#> Identifier<include> Identifier<H>");
    check::<G>("#if a<b>", "Hash<#> If Identifier<a> Lt Identifier<b> Gt");
}

#[test]
fn comments_do_not_nest_and_a_splice_continues_a_line_comment() {
    check::<G>("/*/ /* **/ + // a \\\r\n b\r- \\\n ;", "Plus Minus Semicolon");
    check::<G>("+ /* *", "Plus error<unterminated comment>");
}

#[test]
fn a_splice_may_stand_inside_a_comment_delimiter_or_an_escape() {
    for splice in ["\\\n", "\\\r\n", "\\\r", "\\\n\\\n"] {
        let spliced = |text: &str| text.replace('|', splice);
        check::<G>(&spliced("/* a *|/ + /|* *|* b */ - /|/ c\n;"), "Plus Minus Semicolon");
        check::<G>(&spliced("/|*|/ +"), "error");
        check::<G>(&spliced("a /| b"), "Identifier<a> Slash Identifier<b>");
        for literal in [r#""a\|n""#, r#""\|"""#, r#""\|\""#, r"'\|''", "'|a|'"].map(spliced) {
            assert_eq!(spans::<G>(&format!("{literal};")), [&literal, ";"]);
        }
    }
}

#[test]
fn a_character_constant_is_not_empty() {
    check::<G>("'' L'\\\n' 'a'", "warning Other<''> warning Other<L'\\\n'> Character<'a'>");
}

#[test]
fn what_is_no_other_token_is_still_a_token() {
    check::<G>("@\\ $", "Other<@> Other<\\> Other<$>");
    check::<G>("can't do\n;", "Identifier<can> warning Other<'t do> Semicolon");
}

#[test]
fn any_mixture_of_pieces_is_lexed() {
    check_all_mixtures::<G>(&["#include", "<", ">", "\"", "\\", "\n", "/", "*", "é"]);
}

#[test]
fn these_tests_meet_the_block_scanner() {
    assert!(std::hint::black_box(<lexgen_grammars::c::CGrammar as lexgen_runtime::private::BlockScanners>::HAS_BLOCKS));
}
