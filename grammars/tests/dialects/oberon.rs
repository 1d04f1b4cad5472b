use lexgen_grammars::oberon::OberonGrammar as G;

use crate::support::{check, check_all_mixtures, kind_of};

#[test]
fn keywords_are_upper_case_and_named_after_themselves() {
    let words = "ARRAY BEGIN BOOLEAN BY CASE CHAR CONST DIV DO ELSE ELSIF END EXIT FALSE FOR IF IMPORT IN INTEGER IS \
                 LOOP MOD MODULE NEW NIL OF OR POINTER PROCEDURE REAL RECORD REPEAT RETURN THEN TO TRUE TYPE UNTIL \
                 VAR WHILE WITH";
    for word in words.split(' ') {
        assert_eq!(kind_of::<G>(word).name(), format!("T_{word}"));
        assert!(kind_of::<G>(word).is_keyword());
        assert_eq!(kind_of::<G>(&word.to_lowercase()).name(), "T_ID");
        assert_eq!(kind_of::<G>(&format!("{word}2")).name(), "T_ID");
    }
}

#[test]
fn punctuation_takes_the_longest_spelling() {
    check::<G>("()[]{}", "T_LPAREN T_RPAREN T_LBRACKET T_RBRACKET T_LBRACE T_RBRACE");
    check::<G>("+-*/&~^|,;#", "T_PLUS T_MINUS T_STAR T_SLASH T_AMPERSAND T_TILDE T_ARROW T_BAR T_COMMA T_SEMI T_NEQ");
    check::<G>("::==<<=>>=...", "T_COLON T_ASSIGN T_EQU T_LT T_LTE T_GT T_GTE T_DOTDOT T_DOT");
}

#[test]
fn an_identifier_keeps_its_first_40_characters() {
    let name = "n1".repeat(20);
    check::<G>(&name, &format!("T_ID<{name}>"));
    check::<G>(&format!("{name}x+"), &format!("error<identifier too long> T_ID<{name}> T_PLUS"));
}

#[test]
fn a_word_that_could_be_a_number_is_an_identifier() {
    check::<G>("FFH B2X FACE", "T_ID<FFH> T_ID<B2X> T_ID<FACE>");
}

#[test]
fn leading_zeros_are_dropped_but_one_stays_where_nothing_else_would() {
    check::<G>("0042 0000 00H 00C0H", "T_INT_LITERAL<42> T_INT_LITERAL<0> T_INT_LITERAL<0H> T_INT_LITERAL<C0H>");
    check::<G>("000X 00DX", "T_CHAR_LITERAL<0X> T_CHAR_LITERAL<DX>");
    check::<G>("00.25 007.0 2.0D-00", "T_REAL_LITERAL<0.25> T_REAL_LITERAL<7.0> T_REAL_LITERAL<2.0D-0>");
    check::<G>("00. 0100.001E010", "T_REAL_LITERAL<0.> T_REAL_LITERAL<100.001E10>");
}

#[test]
fn leading_zeros_count_toward_no_limit() {
    check::<G>("0009876543210 0009ABX", "T_INT_LITERAL<9876543210> T_CHAR_LITERAL<9ABX>");
    check::<G>("0009.87654321E000999", "T_REAL_LITERAL<9.87654321E999>");
}

#[test]
fn an_integer_keeps_its_first_10_digits_and_its_h() {
    check::<G>("98765432109", "error<integer literal too long> T_INT_LITERAL<9876543210>");
    check::<G>("98765432109..", "error<integer literal too long> T_INT_LITERAL<9876543210> T_DOTDOT");
    check::<G>("9ABCDEF012H", "T_INT_LITERAL<9ABCDEF012H>");
    check::<G>("9ABCDEF0123H", "error<integer literal too long> T_INT_LITERAL<9ABCDEF012H>");
}

#[test]
fn a_missing_h_is_appended_and_reported_before_the_length() {
    check::<G>("7E2", "error<illegal hex integer literal> T_INT_LITERAL<7E2H>");
    check::<G>(
        "9ABCDEF0123",
        "error<illegal hex integer literal> error<integer literal too long> T_INT_LITERAL<9ABCDEF012H>",
    );
}

#[test]
fn hex_digits_are_upper_case() {
    check::<G>("0ffH", "T_INT_LITERAL<0> T_ID<ffH>");
}

#[test]
fn a_character_keeps_its_first_3_digits_and_its_x() {
    check::<G>("20ACX", "error<illegal character literal> T_CHAR_LITERAL<20AX>");
}

#[test]
fn a_mantissa_keeps_10_characters_and_the_exponent_is_still_read() {
    let error = "error<real literal mantissa too long>";
    check::<G>("98765.4321", "T_REAL_LITERAL<98765.4321>");
    check::<G>("98765.43210E+7", &format!("{error} T_REAL_LITERAL<98765.4321E+7>"));
    check::<G>("9876543210.", &format!("{error} T_REAL_LITERAL<9876543210>"));
}

#[test]
fn the_zero_kept_before_a_period_is_not_counted() {
    check::<G>("0.987654321", "T_REAL_LITERAL<0.987654321>");
    check::<G>("00.9876543210", "error<real literal mantissa too long> T_REAL_LITERAL<0.987654321>");
}

#[test]
fn an_exponent_keeps_its_first_3_digits() {
    check::<G>("2.D-9876", "error<real literal exponent too long> T_REAL_LITERAL<2.D-987>");
    check::<G>(
        "2.718281828E9876",
        "error<real literal mantissa too long> error<real literal exponent too long> T_REAL_LITERAL<2.71828182E987>",
    );
}

#[test]
fn an_exponent_needs_a_digit() {
    check::<G>("2.D 2.5D-", "T_REAL_LITERAL<2.> T_ID<D> T_REAL_LITERAL<2.5> T_ID<D> T_MINUS");
}

#[test]
fn two_periods_after_an_integer_are_a_range() {
    check::<G>("03..7", "T_INT_LITERAL<3> T_DOTDOT T_INT_LITERAL<7>");
    check::<G>("3.5..7", "T_REAL_LITERAL<3.5> T_DOTDOT T_INT_LITERAL<7>");
}

#[test]
fn a_string_holds_the_other_quote_and_has_no_escapes() {
    check::<G>(r#"'"' "'" '\n\' """#, r#"T_STR_LITERAL<"> T_STR_LITERAL<'> T_STR_LITERAL<\n\> T_STR_LITERAL<>"#);
}

#[test]
fn a_string_keeps_its_first_80_characters() {
    let text = "é".repeat(80);
    check::<G>(&format!("'{text}'"), &format!("T_STR_LITERAL<{text}>"));
    check::<G>(&format!("'{text}!';"), &format!("error<unterminated string literal> T_STR_LITERAL<{text}> T_SEMI"));
}

#[test]
fn an_open_string_ends_with_its_line_or_the_input() {
    check::<G>("'a\r;", "error<newline in string literal> T_STR_LITERAL<a> T_SEMI");
    check::<G>("\"\n;", "error<newline in string literal> T_STR_LITERAL<> T_SEMI");
    check::<G>("\"a'", "error<EOF in string literal> T_STR_LITERAL<a'>");
}

#[test]
fn a_long_open_string_is_reported_for_its_length_first() {
    let (text, long) = ("s".repeat(80), "error<unterminated string literal>");
    check::<G>(&format!("'{text}s\n"), &format!("{long} error<newline in string literal> T_STR_LITERAL<{text}>"));
    check::<G>(&format!("'{text}s"), &format!("{long} error<EOF in string literal> T_STR_LITERAL<{text}>"));
}

#[test]
fn any_other_character_is_reported_and_skipped() {
    check::<G>("x_ñ", "T_ID<x> error<illegal character '_'> error<illegal character 'ñ'>");
}

#[test]
fn blanks_include_form_feed_but_not_vertical_tab() {
    check::<G>(" \t\r\n\x0C;\x0B", "T_SEMI error");
}

#[test]
fn comments_nest() {
    check::<G>("(* (* \" *) ; *) + (*)*)", "T_PLUS");
    check::<G>("+ (* (* *) ;", "T_PLUS error<unterminated comment>");
}

#[test]
fn any_mixture_of_pieces_is_lexed() {
    check_all_mixtures::<G>(&["0", "9", "E", "H", "X", ".", "-", "'", "(*", "\n", "é"]);
}
