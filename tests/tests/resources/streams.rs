//! A stream gives a long token with the byte that decides it, and takes linear time over it, as
//! `.ci/linear` shows. One that matched again after each byte would not.

use crate::{counted, lexer, size};

/// A test that feeds a text byte by byte, and that the last byte, and no other, gives so many items.
macro_rules! waits {
    ($name:ident, $spec:literal, $source:expr, $items:expr) => {
        #[test]
        fn $name() {
            lexer!(spec, $spec);
            counted(&|| {
                let (mut feeder, source) = (spec::L::feeder(), $source);
                let mut arrivals = Vec::new();
                for (index, byte) in source.bytes().enumerate() {
                    feeder.push(&[byte]);
                    feeder.drain(|item, _| arrivals.push((index + 1, item.is_ok()))).unwrap();
                }
                assert_eq!(arrivals, vec![(source.len(), true); $items]);
            });
        }
    };
}

waits!(a_plain_token, r#"lexer L; token Text = "'" [^']* "'";"#, format!("'{}'", "é".repeat(size() / 2)), 1);

waits!(
    a_run_that_is_backed_up_over,
    r#"lexer L; token A = "a"; token B = "a"* "b"; skip " ";"#,
    "a".repeat(size()) + " ",
    size()
);

waits!(a_nest, r#"lexer L; token C = nested "(*" "*)";"#, "(*".repeat(size() / 4) + &"*)".repeat(size() / 4), 1);

waits!(
    a_capture_in_until,
    r#"lexer L; token Raw = level:"="* "[" until ("]" level) unclosed error "open";"#,
    format!("==[{}]==", "]=".repeat(size() / 2)),
    1
);

waits!(
    a_long_capture_in_until,
    r#"lexer L; token Raw = level:"="* "[" until ("]" level) unclosed error "open";"#,
    format!("{0}[]{0}", "=".repeat(size() / 2)),
    1
);

waits!(
    until_followed_by,
    r#"lexer L; token Text = until followed by "{{" | "}}"; skip "}}";"#,
    "{}".repeat(size() / 2) + "}",
    1
);

waits!(
    until_followed_by_one_long_near_match,
    r#"lexer L; token Text = "'" until followed by "a"+ "b"; skip "a"+ "b";"#,
    format!("'{}b", "a".repeat(size())),
    1
);

waits!(
    until_followed_by_what_may_end_with_the_input,
    r#"lexer L; token Value = until followed by " "* ("\n" | eof); skip " "* "\n";"#,
    format!("a{}\n", " ".repeat(size())),
    1
);

waits!(
    recovery_to_what_may_end_with_the_input,
    r#"lexer L; skip "@" recover to "a"+ ("b" | eof); token B = "a"+ "b";"#,
    format!("@{}b", "a".repeat(size())),
    1
);

waits!(
    pieces,
    r#"lexer L; more "a"; more "\\" same:any text same; token Text(text) = ";";"#,
    r"a\b".repeat(size() / 3) + ";",
    1
);

waits!(pieces_that_stay_borrowed, r#"lexer L; more "a"; token Text(text) = ";";"#, "a".repeat(size()) + ";", 1);

waits!(recovery, r#"lexer L; skip "@" recover to "ab"; token B = "ab";"#, format!("@{}b", "a".repeat(size())), 1);

waits!(
    recovery_to_one_long_match,
    r#"lexer L; skip "@" recover to "a"+ "b"; token B = "a"+ "b";"#,
    format!("@{}b", "a".repeat(size())),
    1
);

waits!(
    a_search_after_every_length_of_a_run,
    r#"lexer L; token Text = "a"+ until followed by "b"; skip "b";"#,
    "a".repeat(size()) + "b",
    1
);

waits!(
    a_token_that_could_be_unclosed_at_every_byte,
    r#"lexer L; token Text(text) = "'" inner:[^'\n]* "'" unclosed error "open" text replace(inner, "é", "e");"#,
    format!("'{}'", "é".repeat(size() / 2)),
    1
);

waits!(
    a_long_guard_at_every_length_of_a_run,
    r#"lexer L; token Run = "a"+ not followed by "a"{0,6} "bc"; skip "bd";"#,
    "a".repeat(size()) + "bd",
    1
);

waits!(
    a_body_with_a_long_closer,
    r#"lexer L; token C(text) = "/*" until ("*"+ "/") text body;"#,
    format!("/*{0} {0}/", "*".repeat(size() / 2)),
    1
);

#[test]
fn tokens_after_a_long_one_are_not_withheld() {
    lexer!(spec, r#"lexer L; skip "\n"; token Text = "\"" [^"]* "\""; token Name = [a-z]+;"#);
    let mut feeder = spec::L::feeder();
    let mut push = |part: &str| {
        let mut kinds = Vec::new();
        feeder.push(part.as_bytes());
        feeder.drain(|item, _| kinds.push(item.unwrap().token.kind())).unwrap();
        kinds
    };
    assert_eq!(push(&format!("\"{}", "x".repeat(300))), []);
    assert_eq!(push("\"\n"), [spec::Kind::Text]);
    assert_eq!(push("one\n"), [spec::Kind::Name]);
    assert_eq!(push("two\n"), [spec::Kind::Name]);
}

#[test]
fn columns_on_one_long_line() {
    lexer!(spec, r#"lexer L; token Column(usize) = "é" => { lex.column() };"#);
    counted(&|| {
        let (mut feeder, mut last) = (spec::L::feeder(), None);
        for _ in 0..size() {
            feeder.push("é".as_bytes());
            feeder.drain(|item, _| last = Some(item.unwrap().token == spec::Token::Column(size()))).unwrap();
        }
        assert_eq!(last, Some(true));
    });
}
