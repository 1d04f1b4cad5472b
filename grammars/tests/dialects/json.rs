use lexgen_grammars::json::JsonGrammar as G;

use crate::support::{check, kind_of, spans};

#[test]
fn structure_and_literals_have_a_kind_each() {
    check::<G>("{ }\t[\r]\n:,", "LBrace RBrace LBracket RBracket Colon Comma");
    check::<G>("true false null", "True False Null");
}

#[test]
fn only_four_characters_are_blank() {
    check::<G>("\x0C\u{A0}", "error error");
}

#[test]
fn a_number_has_digits_on_both_sides_of_its_period_and_no_leading_zero() {
    for number in ["0", "-0", "10.01", "1e5", "-0.5E-07", "2e+3"] {
        assert_eq!(kind_of::<G>(number).name(), "Number");
    }
    check::<G>("1. .5 +1 -", "Number<1> error error Number<5> error Number<1> error");
    assert_eq!(spans::<G>("-007"), ["-0", "0", "7"]);
}

#[test]
fn a_string_is_kept_as_written() {
    let string = r#""é😀\"\\\/\b\f\n\r\t\uD83d""#;
    check::<G>(string, &format!("String<{string}>"));
}

#[test]
fn a_faulty_string_is_one_error() {
    for string in [r#""a\'b""#, r#""\u12 true""#, "\"a\tb\"", "\"open\n", "\"open\\\r"] {
        check::<G>(&format!("{string},"), "error Comma");
    }
}
