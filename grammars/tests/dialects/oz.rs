use lexgen_grammars::oz::{Integer, Oz, OzGrammar as G, Token};
use lexgen_runtime::{Grammar, InputKind};

use crate::support::{check, check_all_mixtures, check_own_kinds, kind_of, spans};

#[track_caller]
fn int(literal: &str) -> Integer<'_> {
    match Oz::tokenize(literal).tokens[..] {
        [lexgen_runtime::Spanned { token: Token::Int(int), .. }] => int,
        _ => panic!("{literal} is not one Int"),
    }
}

#[test]
fn each_keyword_is_its_own_kind() {
    check_own_kinds::<G>(
        "andthen at attr case catch choice class cond declare define dis div else elsecase elseif end export fail
         false feat finally from fun functor if import in local lock meth mod not of or orelse prepare proc prop
         raise require self skip then thread true try unit",
    );
    check_own_kinds::<G>(r"! !! # $ ( ) * + , - . ... / : :: ::: := < <- <: <= = =: =< =<: == > >: >= >=: @");
    check_own_kinds::<G>(r"[ [] \= \=: ] ^ _ { | } ~");
}

#[test]
fn latin_1_letters_have_a_case() {
    for code in 0xC0..=0xFF_u8 {
        let letter = char::from(code).to_string();
        match code {
            0xD7 | 0xF7 => check::<G>(&letter, "error"),
            ..0xDF => check::<G>(&format!("{letter}_9{letter}"), &format!("Variable<{letter}_9{letter}>")),
            _ => check::<G>(&format!("{letter}Z{letter}"), &format!("Atom<{letter}Z{letter}>")),
        }
    }
}

#[test]
fn a_character_above_latin_1_is_an_error_outside_comments() {
    assert_eq!(G::INPUT, InputKind::Latin1);
    check::<G>("Ā 'Ā' /* Ā */ % Ā", "error error");
    check::<G>("&Ā", "error error");
}

#[test]
fn pseudo_characters_stand_for_their_codes() {
    let codes = [
        (r"\001 \177 \377 \x01 \XfF", [1, 127, 255, 1, 255].as_slice()),
        (r"\a \b \f \n \r \t \v", &[7, 8, 12, 10, 13, 9, 11]),
        (r#"\\ \' \" \` \&"#, &[92, 39, 34, 96, 38]),
    ];
    for (spellings, codes) in codes {
        for (spelling, &code) in spellings.split(' ').zip(codes) {
            check::<G>(&format!("&{spelling}"), &format!("Int<{code}>"));
            check::<G>(&format!("'.{spelling}7'"), &format!("Atom<.{}7>", char::from(code)));
        }
    }
}

#[test]
fn a_closed_quoted_word_with_bad_parts_is_one_error_and_no_token() {
    for bad in ["\0", r"\000", r"\x00", r"\X00", r"\400", r"\18", r"\xG0", r"\e", "\\\n"] {
        for quote in ['\'', '`', '"'] {
            check::<G>(&format!("{quote}a {bad} b{quote}("), "error LParen");
        }
    }
}

#[test]
fn what_matches_nothing_is_one_error_for_one_character() {
    check::<G>("`a \"b 'c", "error Atom<a> error Atom<b> error Atom<c>");
    check::<G>("&\0;&", "error error error error");
}

#[test]
fn blanks_and_comments_are_skipped() {
    check::<G>("\t\n\x0B\x0C\r a?B % c\rd % e\nf", "Atom<a> Variable<B> Atom<d> Atom<f>");
    check::<G>("/* /* % */ a */ b /* /* */ c", "Atom<b> error<unterminated comment>");
}

#[test]
fn a_quoted_variable_keeps_its_quotes_and_an_atom_loses_them() {
    check::<G>("`it's\n\\``", "Variable<`it's\n``>");
    check::<G>("'`\"' 'end' ends", "Atom<`\"> Atom<end> Atom<ends>");
}

#[test]
fn a_word_directly_before_a_parenthesis_is_a_label() {
    check::<G>("V(`\\x56`(", "VariableLabel<V> LParen VariableLabel<`V`> LParen");
    check::<G>("a('\\x61'(", "AtomLabel<a> LParen AtomLabel<a> LParen");
    check::<G>("true(false(unit(", "TrueLabel LParen FalseLabel LParen UnitLabel LParen");
    check::<G>("case(a (unit (\"\"(", "Case LParen Atom<a> LParen Unit LParen Atom<nil> LParen");
}

#[test]
fn an_int_is_its_value_in_any_radix() {
    check::<G>("90 017 00 0xaF 0XA 0b101 0B0", "Int<90> Int<15> Int<0> Int<175> Int<10> Int<5> Int<0>");
    check::<G>("~90 ~017 ~0xA ~0b11 ~00", "Int<-90> Int<-15> Int<-10> Int<-3> Int<0>");
    check::<G>("019 0b 0xg", "Int<1> Int<9> Int<0> Atom<b> Int<0> Atom<xg>");
}

#[test]
fn an_int_is_small_exactly_within_i64() {
    assert_eq!(int("0x7FFFFFFFFFFFFFFF").to_i64(), Some(i64::MAX));
    assert_eq!(int("~0x8000000000000000").to_i64(), Some(i64::MIN));
    assert_eq!(int("0x000000000000000000000001").to_i64(), Some(1));
    assert_eq!(int("0x8000000000000000").to_i64(), None);
    assert_eq!(int("~0x8000000000000001").to_string(), "-9223372036854775809");
}

#[test]
fn ints_compare_by_value() {
    assert_eq!(int("0x10000000000000000"), int("18446744073709551616"));
    assert_eq!(int("&A"), Integer::from(65));
    assert_ne!(int("0x10000000000000000"), int("~18446744073709551616"));
    assert_ne!(int("0x10000000000000000"), int("0x10000000000000001"));
    assert_ne!(int("0x10000000000000000"), int("0"));
}

/// The slow, plain conversion: a digit at a time.
fn decimal(digits: &str, radix: u32) -> String {
    let mut places = vec![0];
    for digit in digits.chars() {
        let mut carry = digit.to_digit(radix).unwrap();
        for place in &mut places {
            carry += *place * radix;
            (carry, *place) = (carry / 10, carry % 10);
        }
        while carry > 0 {
            places.push(carry % 10);
            carry /= 10;
        }
    }
    places.iter().rev().map(u32::to_string).collect()
}

#[test]
fn a_huge_int_is_exact() {
    for (prefix, radix) in [("0b", 2), ("0", 8), ("0x", 16)] {
        for len in [65, 120, 121, 777, 1921, 2900] {
            let mixed = (1..=len).map(|n: u32| char::from_digit(n * n / 7 % radix, radix).unwrap()).collect();
            let highest = char::from_digit(radix - 1, radix).unwrap().to_string().repeat(len as usize);
            for digits in [mixed, highest, format!("1{}", "0".repeat(len as usize))] {
                assert_eq!(int(&format!("{prefix}{digits}")).to_string(), decimal(&digits, radix), "{prefix}{digits}");
            }
        }
    }
}

#[test]
fn a_float_needs_a_period_and_its_exponent_a_digit() {
    let values: Vec<_> = Oz::new("~0.5 09. 2.5E2 ~25.e~2").flatten().map(|found| found.token).collect();
    assert_eq!(values, [-0.5, 9.0, 250.0, -0.25].map(Token::Float));
    assert_eq!(spans::<G>("2e3 2.e~ 2.e+3"), ["2", "e3", "2.", "e", "~", "2.", "e", "+", "3"]);
}

#[test]
fn a_string_is_a_list_of_codes_each_with_its_own_span() {
    let string = r#""ÿ'\x41\"""#;
    check::<G>(string, "LBracket Int<255> Int<39> Int<65> Int<34> RBracket");
    assert_eq!(spans::<G>(string), ["\"", "ÿ", "'", r"\x41", r#"\""#, "\""]);
    check::<G>("\"\"", "Atom<nil>");
}

#[test]
fn an_ampersand_takes_any_plain_character() {
    check::<G>("&%&\n&\"&ÿ", "Int<37> Int<10> Int<34> Int<255>");
    assert_eq!(kind_of::<G>("&&").name(), "Int");
}

#[test]
fn any_mixture_of_pieces_is_lexed() {
    check_all_mixtures::<G>(&["'", "\"", "\\", "&", "0", "x", "37", "~", ".", "(", "é", "€"]);
}
