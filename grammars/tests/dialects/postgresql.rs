use lexgen_grammars::postgresql::{Kind, PostgreSqlGrammar as G};

use crate::support::{check, kind_of, pieces, spans};

#[test]
fn a_keyword_has_any_case_and_one_category() {
    assert!(kind_of::<G>("Current_Date").is_reserved_keyword());
    assert!(kind_of::<G>("JOIN").is_type_func_name_keyword());
    assert!(kind_of::<G>("int").is_col_name_keyword());
    assert!(kind_of::<G>("abort").is_unreserved_keyword());
    check::<G>(r#"N'a' n "select" select$"#, "Nchar<N> Sconst<a> Ident<n> Ident<select> Ident<select$>");
}

#[test]
fn a_name_is_folded_unless_quoted_and_cut_between_characters() {
    check::<G>(r#"ÉA_1 "É""A" U&"\0041" u&x"#, r#"Ident<Éa_1> Ident<É"A> Uident<\0041> Ident<u> Op<&> Ident<x>"#);
    let kept = "a".repeat(62);
    check::<G>(&format!("{kept}é \"{kept}\"\"b\""), &format!("warning Ident<{kept}> warning Ident<{kept}\">"));
    check::<G>(r#""" ""#, "error error Ident<>");
}

#[test]
fn a_string_goes_on_only_across_a_line_end() {
    check::<G>("'a' -- c\r\n 'b' 'c' /**/\n'd'", "Sconst<ab> Sconst<c> Sconst<d>");
    check::<G>("B'1'\n'0' X'f''a' U&'\\''a' 'open", r"Bconst<10> Xconst<f> Sconst<a> Usconst<\'a> error Sconst<open>");
}

#[test]
fn only_an_escape_string_has_escapes() {
    check::<G>("'\\t' E'\\t\\101\\x4a\\U0001F600\\q'\n'\\''", "Sconst<\\t> Sconst<\tAJ😀q'>");
    check::<G>(r"E'\0' E'\u12' E'\ud800'", "error Sconst<> error Sconst<\\u12> error Sconst<\u{FFFD}>");
    check::<G>(r"E'\xc3\251\ud83d\ude00'", r"warning warning warning Sconst<\xc3\251\ud83d\ude00>");
}

#[test]
fn a_dollar_quote_ends_at_its_own_tag() {
    check::<G>("$a$'$A$$a$ a$$ $ $01 $$b", "Sconst<'$A$> Ident<a$$> Other<$> Param<1> error Sconst<b>");
}

#[test]
fn an_operator_stops_before_a_comment_and_gives_back_a_plain_sign() {
    assert_eq!(
        spans::<G>("*-+ =>- !=- <-> @/*/**/*/ @/ @---x"),
        ["*", "-", "+", "=>", "-", "!=-", "<->", "@", "@/", "@"]
    );
    assert_eq!(pieces::<G>("+--a\n/**/"), "Plus SqlComment Blank CComment");
    check::<G>(&"@".repeat(64), &format!("error Op<{}>", "@".repeat(63)));
}

#[test]
fn an_integer_too_large_for_32_bits_is_a_float() {
    for near in (0..10).flat_map(|place| [-1, 0, 1].map(|step| i64::from(i32::MAX) + step * 10_i64.pow(place))) {
        let kind = if i32::try_from(near).is_ok() { Kind::Iconst } else { Kind::Fconst };
        for text in
            [format!("{near}"), format!("0_{near}"), format!("{near:#x}"), format!("{near:#o}"), format!("{near:#b}")]
        {
            assert_eq!(kind_of::<G>(&text), kind, "{text}");
        }
    }
    check::<G>(
        "1..2 1. .5e-1_0 0x 1e+ 1__0",
        "Iconst<1> DotDot Iconst<2> Fconst<1.> Fconst<.5e-1_0> error error error",
    );
}
