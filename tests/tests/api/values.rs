//! Payloads that no action computes.

use std::net::Ipv4Addr;

use lexgen_runtime::Cow;

use crate::lexer;

lexer!(
    texts,
    r#"lexer L;
    skip " ";
    token Name(text) = [A-Za-z]+ text lower(text) limit 4 bytes warning "long";
    token String(text) = "'" inner:([^'] | "''")* "'" text replace(inner, "''", "'");
    token Comment(text) = "/*" until ("*"+ "/") text body;"#
);

#[test]
fn a_text_stays_borrowed_unless_a_function_changes_it() {
    use texts::Token::{Comment, Name, String};
    let tokens = texts::L::tokenize("ab aB abcde 'a' 'a''' /* a ***/").tokens;
    let texts = tokens.iter().map(|found| match &found.token {
        Name(text) | String(text) => (&**text, matches!(text, Cow::Borrowed(_))),
        Comment(text) => (*text, true),
    });
    let expected = [("ab", true), ("ab", false), ("abcd", true), ("a", true), ("a'", false), (" a ", true)];
    assert_eq!(texts.collect::<Vec<_>>(), expected);
}

lexer!(
    parsed,
    r#"lexer L;
    input bytes;
    error Bad;
    rust {
        #[derive(Debug, PartialEq)]
        pub enum Bad { Number, Other }
        impl From<std::num::ParseIntError> for Bad { fn from(_: std::num::ParseIntError) -> Self { Self::Number } }
        impl From<std::net::AddrParseError> for Bad { fn from(_: std::net::AddrParseError) -> Self { Self::Other } }
        impl From<std::str::Utf8Error> for Bad { fn from(_: std::str::Utf8Error) -> Self { Self::Other } }
    }
    skip " ";
    token Bits(i8) = "-"? [01\xFF]+ radix 2;
    token Address(std::net::Ipv4Addr) = "@" address:[^ ]+ text address;"#
);

#[test]
fn any_type_with_from_str_is_parsed_and_its_error_is_converted() {
    use parsed::{Bad, Token};
    let all = parsed::L::tokenize(b"-101 10000000 1\xFF @10.0.0.1 @10.0 @\xFF");
    let tokens: Vec<_> = all.tokens.into_iter().map(|found| found.token).collect();
    assert_eq!(tokens, [Token::Bits(-5), Token::Address(Ipv4Addr::new(10, 0, 0, 1))]);
    let errors: Vec<_> = all.diagnostics.iter().filter_map(|error| error.downcast_ref::<Bad>()).collect();
    assert_eq!(errors, [&Bad::Number, &Bad::Number, &Bad::Other, &Bad::Other]);
}
