use lexgen_grammars::setl::SetlGrammar as G;

use crate::support::{check, check_all_mixtures};

#[test]
fn a_name_with_a_period_is_an_operator_and_text_is_kept_as_typed() {
    check::<G>("aB3 \t\r\n\x0CMin.z", "name<aB3> operator<Min.> name<z>");
}

#[test]
fn seven_operators_are_delimiters_in_either_case() {
    for (operator, symbol) in "om. mm. el. fa. ex. st. e!.".split(' ').zip("≤↓¬∨∧↑→".chars()) {
        check::<G>(operator, &format!("delimiter<{symbol}>"));
        check::<G>(&operator.to_uppercase(), &format!("delimiter<{symbol}>"));
    }
    check::<G>("om atom. e!", "name<om> operator<atom.> name<e> error");
}

#[test]
fn marks_and_their_keypunch_spellings_are_delimiters() {
    for mark in "$()*+,-./:;<=>[]{}".chars() {
        check::<G>(&mark.to_string(), &format!("delimiter<{mark}>"));
    }
    for (spelling, mark) in "(.( ).) (*( )*) (+( )+) .. ,.".split(' ').zip("[]<>{}:;".chars()) {
        check::<G>(spelling, &format!("delimiter<{mark}>"));
    }
    check::<G>("(*)", "delimiter<(> delimiter<*> delimiter<)>");
}

#[test]
fn numbers_are_integers_octals_or_bit_strings() {
    check::<G>("089 17O 0b 11B07 1b7o", "integer<089> octal<17O> bitstri<0b> bitstri<11B07> bitstri<1b7o>");
}

#[test]
fn an_integer_before_a_letter_is_illegal_but_returned() {
    let error = "error<illegal number>";
    check::<G>("18o", &format!("{error} integer<18> name<o>"));
    check::<G>("12b1", &format!("{error} integer<12> name<b1>"));
}

#[test]
fn a_bit_string_with_no_o_is_illegal_before_a_letter_8_or_9() {
    let error = "error<illegal number>";
    check::<G>("1b79", &format!("{error} bitstri<1b7> integer<9>"));
    check::<G>("0bZ", &format!("{error} bitstri<0b> name<Z>"));
    check::<G>("0bo9 0boz 7oz", "bitstri<0bo> integer<9> bitstri<0bo> name<z> octal<7o> name<z>");
}

#[test]
fn a_doubled_quote_stands_for_one() {
    check::<G>("'a''\"\"\nb' \"\"\"''\" \"\"", "charstri<a'\"\"\nb> charstri<\"''> charstri<>");
}

#[test]
fn an_unclosed_string_holds_the_rest_of_the_input() {
    check::<G>("\"a\n'b'", "error charstri<a\n'b'>");
    check::<G>("'a''", "error charstri<a'>");
}

#[test]
fn runs_of_equals_signs_end_records_and_files() {
    check::<G>("=======", "ef<er er> er<er> delimiter<=>");
}

#[test]
fn any_other_character_is_one_error() {
    check::<G>("#≤a", "error error name<a>");
}

#[test]
fn any_mixture_of_pieces_is_lexed() {
    check_all_mixtures::<G>(&["1", "8", "b", "o", ".", "(", "'", "\"", "=", "é"]);
}
