//! From a kind to its literal, and back.

use lexgen_runtime::TokenKind;

use crate::lexer;

lexer!(
    literals,
    r#"lexer L;
    skip Blank = " ";
    token Shout = "BEGIN";
    words i"begin ok" prefix Kw;
    token Summer = i"Été";
    token Open = "[" | "<:";
    let close = "]";
    token Close = close;
    token Number(text) = "0";
    token Number(text) = [1-9]+;"#
);
use literals::Kind;

#[test]
fn a_kind_has_its_first_literal_even_where_it_has_no_one_spelling() {
    let literals: Vec<_> = Kind::all().iter().map(|kind| kind.spec_literal()).collect();
    assert_eq!(literals, [None, Some("BEGIN"), Some("begin"), Some("ok"), Some("Été"), Some("["), Some("]"), None]);
    assert_eq!(Kind::KwBegin.spelling(), None);
}

#[test]
fn a_text_is_the_keyword_that_the_lexer_would_make_of_it() {
    for text in ["BEGIN", "Begin", "begin", "OK", "éTÉ", "<:", "[", "]"] {
        let lexed = literals::L::tokenize(text).tokens[0].token.kind();
        assert_eq!(Kind::keyword_for(text), Some(lexed), "{text}");
    }
    for text in ["", " ", "begi", "begins", "o\u{212A}", "0", "zz"] {
        assert_eq!(Kind::keyword_for(text), None, "{text}");
    }
}
