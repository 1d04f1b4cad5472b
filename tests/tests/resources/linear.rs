//! Time is linear in the input. A lexer that rescanned would take over 10^11 steps on each of
//! these inputs, so the test is that they end at all.

use crate::{count, lexer};

const N: usize = 500_000;

/// A test that a spec gives so many tokens and errors.
macro_rules! ends {
    ($name:ident, $spec:literal, $source:expr, $expected:expr) => {
        #[test]
        fn $name() {
            lexer!(spec, $spec);
            assert_eq!(count(spec::L::new(&$source)), $expected);
        }
    };
}

ends!(backing_up_over_a_run, r#"lexer L; token A = "a"; token B = "a"* "b";"#, "a".repeat(N), (N, 0));

ends!(a_run_that_nothing_matches, r#"lexer L; token B = "é"+ "b";"#, "é".repeat(N), (0, N));

ends!(
    backing_up_in_several_phases,
    r#"lexer L; token A = "a"; token B = ("a"{2})+ "b" | ("a"{3})+ "c" | ("a"{5})+ "d";"#,
    "a".repeat(N),
    (N, 0)
);

ends!(
    backing_up_over_words_and_blanks,
    r#"lexer L; skip " "+; token If = "if"; token Name(text) = [a-z]+; token Label = ([a-z]+ " "*)+ ":";
       token EnoughClassesForWords = "+-*/<=>()[].,;";"#,
    "a ".repeat(N),
    (N, 0)
);

ends!(
    backing_up_in_two_modes_by_turns,
    r#"lexer L; token A = "a" goto other; token B = "a"+ "b";
       mode other { token A = "a" goto main; token B = "a"+ "c"; }"#,
    "a".repeat(N),
    (N, 0)
);

ends!(unclosed_comments, r#"lexer L; skip "/*" until "*/"; token Sign = [/* ];"#, "/* ".repeat(N), (3 * N, 0));

ends!(
    unclosed_strings,
    r#"lexer L; token Text = "'" ([^'\\] | "\\" any)* "'"; token Sign = ['\\];"#,
    r"\'".repeat(N),
    (2 * N, 0)
);

ends!(unclosed_nests, r#"lexer L; skip nested "(" ")"; token Open = "(";"#, "(".repeat(N), (N, 0));

ends!(unclosed_nests_around_closed_ones, r#"lexer L; skip nested "(" ")"; token Open = "(";"#, "(()".repeat(N), (N, 0));

ends!(
    closed_nests_that_lose_to_trailing_context,
    r#"lexer L; skip nested "(" ")"; token Open = "(" followed by any* "!"; token Rest = [)!]+;"#,
    "(".repeat(N) + &")".repeat(N) + "!",
    (N + 1, 0)
);

ends!(
    a_nest_after_every_length_of_a_run,
    r#"lexer L; skip "("* nested "(" ")"; token Open = "(";"#,
    "(".repeat(N),
    (N, 0)
);

ends!(
    long_trailing_context,
    r#"lexer L; token A = "a" followed by "a"* "b"; token B = "b";"#,
    "a".repeat(N) + "b",
    (N + 1, 0)
);

ends!(
    trailing_context_that_varies_on_both_sides,
    r#"lexer L; token A = "a" | "a"+ "c" followed by "a"* "b"; token B = "b";"#,
    "a".repeat(N) + "b",
    (N + 1, 0)
);

ends!(
    trailing_context_that_may_start_anywhere,
    r#"lexer L; token A = "a"+ followed by "a"* "b" | "a"+ "c"; token Rest = [ac];"#,
    "a".repeat(N) + "c",
    (3, 0)
);

ends!(
    a_guard_that_fails_at_every_length,
    r#"lexer L; token Run = "a"+ not followed by [ab]; token One = [ab];"#,
    "a".repeat(N) + "b",
    (N + 1, 0)
);

ends!(
    recovery_that_nearly_matches_everywhere,
    r#"lexer L; token At = "@" recover to "a"* "b";"#,
    "@".to_string() + &"a".repeat(N),
    (1, 0)
);

ends!(
    recovery_to_a_long_match_that_is_kept,
    r#"lexer L; token A = "a" recover to "a"* "b"; token B = "b";"#,
    "a".repeat(N) + "b",
    (N + 1, 0)
);

ends!(
    a_capture_that_could_end_anywhere,
    r#"lexer L; token T(text) = head:[ab]* tail:("a"* "c" | "b" "a"* "d") text tail head;"#,
    "b".to_string() + &"a".repeat(N) + "d",
    (1, 0)
);

lexer!(text, r#"lexer Text; token A = "a"; token B = "a"* "b";"#);

#[test]
fn a_long_match_that_arrives_byte_by_byte() {
    let (mut feeder, mut tokens) = (text::Text::feeder(), 0);
    for _ in 0..N {
        feeder.push(b"a");
        feeder.drain(|_, _| tokens += 1).unwrap();
    }
    feeder.close();
    feeder.drain(|_, _| tokens += 1).unwrap();
    assert_eq!(tokens, N);
}

#[test]
fn a_checkpoint_at_every_token_of_a_run() {
    let source = "a".repeat(N);
    let mut lexer = text::Text::new(&source);
    let with_checkpoints = std::iter::from_fn(|| {
        let checkpoint = lexer.clone();
        let item = lexer.next();
        assert_eq!(checkpoint.offset() < lexer.offset(), item.is_some());
        item
    });
    assert_eq!(count(with_checkpoints), (N, 0));
}
