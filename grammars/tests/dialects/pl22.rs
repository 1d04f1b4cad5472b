use std::collections::HashSet;

use lexgen_grammars::pl22::{Caseless, Pl22, Pl22Grammar as G};

use crate::support::{check, check_all_mixtures, kind_of};

fn codes(input: &str) -> Vec<u32> {
    Pl22::new(input).flatten().filter_map(|found| found.token.kind().code()).collect()
}

#[test]
fn reserved_words_have_codes_0_to_25_in_any_case() {
    let words = "Go_To Integer To Do If Then Else For Of PrintLn ReadLn Begin End Var DoWhile Program Label Repeat \
                 Until Procedure DownTo Function Return Float String Array";
    for words in [words.to_owned(), words.to_lowercase(), words.to_uppercase()] {
        assert_eq!(codes(&words), (0..=25).collect::<Vec<_>>());
    }
}

#[test]
fn both_spellings_of_downto_are_20() {
    assert_eq!(codes("downto downtto downttto"), [20, 20, 50]);
}

#[test]
fn symbols_have_codes_30_to_48() {
    assert_eq!(codes("/*+-();:=> < >=<==<>,[]:."), (30..=48).collect::<Vec<_>>());
}

#[test]
fn any_other_character_is_99_with_no_diagnostic() {
    for other in ["!", "_", "|", "}", "'", "ß", "\x0B"] {
        assert_eq!(kind_of::<G>(other).code(), Some(99));
    }
}

#[test]
fn identifiers_and_literals_have_codes_50_to_53() {
    assert_eq!(codes("x|y_2 42 4.2 \"s\" \"open"), [50, 51, 52, 53, 99]);
}

#[test]
fn an_identifier_is_read_whole_and_cut_to_20_with_one_warning() {
    check::<G>("abcdefghijKLMNOPQRST", "Identifier<abcdefghijKLMNOPQRST>");
    check::<G>("abcdefghijKLMNOPQRSTuvwxyz.", "warning Identifier<abcdefghijKLMNOPQRST> Dot");
}

#[test]
fn identifiers_that_differ_only_in_case_compare_and_hash_equal() {
    let tokens = Pl22::tokenize("Total tOTAL totals").tokens;
    assert_eq!(tokens[0].token, tokens[1].token);
    assert_ne!(tokens[0].token, tokens[2].token);
    assert_eq!(HashSet::from(["Total", "tOTAL", "totals"].map(Caseless)).len(), 2);
}

#[test]
fn a_float_needs_a_period_and_its_exponent_a_digit() {
    check::<G>("6. 6.02E+23 6.e2", "FloatLiteral<6.> FloatLiteral<6.02E+23> FloatLiteral<6.e2>");
    check::<G>("6E23", "IntegerLiteral<6> Identifier<E23>");
    check::<G>("6.0e-", "FloatLiteral<6.0> Identifier<e> Minus");
}

#[test]
fn a_long_number_is_cut_to_15_and_keeps_the_code_of_the_whole() {
    check::<G>("999998888877777", "IntegerLiteral<999998888877777>");
    check::<G>("9999988888777776", "warning IntegerLiteral<999998888877777>");
    check::<G>("9999.8888877777", "FloatLiteral<9999.8888877777>");
    check::<G>("999998888877777.6e1", "warning FloatLiteral<999998888877777>");
}

#[test]
fn a_string_loses_its_quotes() {
    check::<G>(r#""{ it's }\" """#, r"StringLiteral<{ it's }\> StringLiteral<>");
}

#[test]
fn an_unclosed_string_is_one_error_and_holds_the_rest_of_its_line() {
    check::<G>("\"a; b\r;\"c\n;\"", "error Unknown<a; b> Semicolon error Unknown<c> Semicolon error Unknown<>");
}

#[test]
fn a_comment_ends_at_the_first_closer_of_its_own_style() {
    check::<G>("(* (* }\n *) + { { *)\r } -", "Plus Minus");
    check::<G>("(*) + *) -", "Minus");
}

#[test]
fn an_open_comment_is_one_error() {
    check::<G>("+ (*) ; }", "Plus error");
    check::<G>("+ { ; *)", "Plus error");
}

#[test]
fn blanks_part_tokens() {
    check::<G>(": \t\r\n\x0C=", "Colon Equal");
}

#[test]
fn any_mixture_of_pieces_is_lexed() {
    check_all_mixtures::<G>(&["1", ".", "e", "\"", "{", "(*", ")", "\n", "é"]);
}
