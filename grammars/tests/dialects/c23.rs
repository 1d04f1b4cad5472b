use lexgen_grammars::c23::C23Grammar as G;

use crate::support::{check, check_all_mixtures, check_own_kinds, kind_of, spans};

#[test]
fn the_new_keywords_have_kinds_and_new_spellings_share_the_old_ones() {
    let new = "constexpr false nullptr true typeof typeof_unqual _BitInt _Decimal32 _Decimal64 _Decimal128";
    check_own_kinds::<G>(new);
    assert!(new.split(' ').all(|word| kind_of::<G>(word).is_keyword()));
    for (new, old) in [
        ("alignas", "_Alignas"),
        ("alignof", "_Alignof"),
        ("bool", "_Bool"),
        ("static_assert", "_Static_assert"),
        ("thread_local", "_Thread_local"),
    ] {
        assert_eq!(kind_of::<G>(new), kind_of::<G>(old));
    }
}

#[test]
fn a_quote_parts_digits_only_before_a_digit_or_a_letter() {
    check::<G>("10'000 + 0xF'Fwb;", "Number<10'000> Plus Number<0xF'Fwb> Semicolon");
    assert_eq!(spans::<G>("1'.' 1'e+3 1e+3'0"), ["1", "'.'", "1'e", "+", "3", "1e+3'0"]);
}

#[test]
fn a_number_ends_where_the_standard_ends_it() {
    assert_eq!(spans::<G>(r"1'é' 1'\u00e9' 1'_ 1'2e-3'4"), ["1", "'é'", "1", r"'\u00e9'", "1'_", "1'2e-3'4"]);
    // gcc reads each of these as one number.
    check::<G>("1''2", "Number<1> warning Other<''> Number<2>");
    check::<G>(r"1\u00ee+2", r"Number<1\u00ee> Plus Number<2>");
}

#[test]
fn a_character_may_be_utf8() {
    check::<G>("u8'a' u8''", "Character<u8'a'> warning Other<u8''>");
}

#[test]
fn two_colons_are_one_token() {
    assert_eq!(spans::<G>("a::b:::c"), ["a", "::", "b", "::", ":", "c"]);
}

#[test]
fn names_are_unicode_identifiers() {
    check::<G>("größe a·b ·c 😀", "Identifier<größe> Identifier<a·b> Other<·> Identifier<c> Other<😀>");
}

#[test]
fn embed_and_the_tests_for_a_file_take_a_header_name() {
    check::<G>("# embed <a//b> x", "Hash<#> Identifier<embed> HeaderName<<a//b>> Identifier<x>");
    check::<G>("__has_embed ( <a'b>)", "Identifier<__has_embed> LParen HeaderName<<a'b>> RParen");
    check::<G>("__has_include(A) <b>", "Identifier<__has_include> LParen Identifier<A> RParen Lt Identifier<b> Gt");
}

#[test]
fn any_mixture_of_pieces_is_lexed() {
    check_all_mixtures::<G>(&["1", "'", "u8", ":", "#embed", "__has_include(", "<a>", " ", "\n"]);
}
