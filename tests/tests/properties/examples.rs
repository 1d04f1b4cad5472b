//! Faults that the random specs have found, each as a small example. Few seeds would find them again.

use std::borrow::Cow;

use lexgen_tests::lexer;

/// A test of the text of the one token in an input.
macro_rules! gives {
    ($name:ident, $spec:literal, $source:literal, $text:literal) => {
        #[test]
        fn $name() {
            lexer!(spec, $spec);
            let tokens: Vec<_> = spec::L::new($source).flatten().map(|found| found.token).collect();
            assert_eq!(tokens, [spec::Token::T(Cow::from($text))]);
        }
    };
}

gives!(
    in_an_unclosed_match_each_part_from_the_left_takes_as_much_as_it_can,
    r#"lexer L; token T(text) = run:"a"+ "abc"? tail:"bd" unclosed error "open" text run "|" tail;"#,
    "aab",
    "aa|b"
);

gives!(
    in_an_unclosed_match_an_alternative_that_cannot_be_finished_captures_nothing,
    r#"lexer L; token T(text) = dead:"a" line_start "b" | live:"ac" unclosed error "open" text dead "|" live;"#,
    "a",
    "|a"
);

gives!(
    captures_and_the_body_are_those_of_the_longest_opener,
    r#"lexer L; token T(text) = tag:"a"? "abc"? until ("/" tag) unclosed error "open" text tag "|" body;"#,
    "abcd/",
    "|d"
);
