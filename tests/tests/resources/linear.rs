//! Inputs on which a lexer that rescanned would take quadratic time. The tests check the results,
//! and `.ci/linear` how their cost grows.

use crate::{count, counted, lexer, size};

/// A test that a spec gives so many tokens and errors.
macro_rules! ends {
    ($name:ident, $spec:literal, $source:expr, $expected:expr) => {
        #[test]
        fn $name() {
            lexer!(spec, $spec);
            counted(&|| assert_eq!(count(spec::L::new(&$source)), $expected));
        }
    };
}

ends!(backing_up_over_a_run, r#"lexer L; token A = "a"; token B = "a"* "b";"#, "a".repeat(size()), (size(), 0));

ends!(a_run_that_nothing_matches, r#"lexer L; token B = "é"+ "b";"#, "é".repeat(size()), (0, size()));

ends!(
    backing_up_in_several_phases,
    r#"lexer L; token A = "a"; token B = ("a"{2})+ "b" | ("a"{3})+ "c" | ("a"{5})+ "d";"#,
    "a".repeat(size()),
    (size(), 0)
);

ends!(
    backing_up_in_many_phases_of_which_one_matches,
    r#"lexer L; token A = "a"; token B = ("a"{50})+ "b";"#,
    ("a".repeat(349) + "b").repeat(size() / 350),
    (size() / 350 * 50, 0)
);

ends!(
    backing_up_in_many_phases_from_a_guard,
    r#"lexer L; token A = [aéè]; token B = ("a"{50})+ not followed by [aé];"#,
    ["é", "è"].map(|next| "a".repeat(149) + next).concat().repeat(size() / 300),
    (size() / 300 * (150 + 51), 0)
);

ends!(
    backing_up_in_many_phases_of_which_one_matches_at_the_end,
    r#"lexer L; token A = "a"; token B = ("a"{50})+ not followed by "a";"#,
    "a".repeat(size() / 50 * 50 + 49),
    (50, 0)
);

ends!(
    backing_up_in_many_phases_of_which_one_opens_a_nest,
    r#"lexer L; token A = "a"; token B = ("a"{50})+ nested "(" ")";"#,
    "a".repeat(size() / 50 * 50 + 49) + "(())",
    (50, 0)
);

ends!(
    backing_up_a_long_way_without_a_loop,
    r#"lexer L; token A = "a"; token B = "a"{200} "b";"#,
    "a".repeat(size() + 200) + "b",
    (size() + 1, 0)
);

ends!(
    backing_up_over_words_and_blanks,
    r#"lexer L; skip " "+; token If = "if"; token Name(text) = [a-z]+; token Label = ([a-z]+ " "*)+ ":";
       token EnoughClassesForWords = "+-*/<=>()[].,;";"#,
    "a ".repeat(size()),
    (size(), 0)
);

ends!(
    backing_up_in_two_modes_by_turns,
    r#"lexer L; token A = "a" goto other; token B = "a"+ "b";
       mode other { token A = "a" goto main; token B = "a"+ "c"; }"#,
    "a".repeat(size()),
    (size(), 0)
);

ends!(
    unclosed_comments,
    r#"lexer L; skip "/*" until "*/"; token Sign = [/* ];"#,
    "/* ".repeat(size()),
    (3 * size(), 0)
);

ends!(
    unclosed_strings,
    r#"lexer L; token Text = "'" ([^'\\] | "\\" any)* "'"; token Sign = ['\\];"#,
    r"\'".repeat(size()),
    (2 * size(), 0)
);

ends!(unclosed_nests, r#"lexer L; skip nested "(" ")"; token Open = "(";"#, "(".repeat(size()), (size(), 0));

ends!(
    unclosed_nests_around_closed_ones,
    r#"lexer L; skip nested "(" ")"; token Open = "(";"#,
    "(()".repeat(size()),
    (size(), 0)
);

ends!(
    closed_nests_that_lose_to_trailing_context,
    r#"lexer L; skip nested "(" ")"; #[allow(last_closer)] token Open = "(" followed by any* "!"; token Rest = [)!]+;"#,
    "(".repeat(size()) + &")".repeat(size()) + "!",
    (size() + 1, 0)
);

ends!(
    a_nest_after_every_length_of_a_run,
    r#"lexer L; skip "("* nested "(" ")"; token Open = "(";"#,
    "(".repeat(size()),
    (size(), 0)
);

ends!(
    long_trailing_context,
    r#"lexer L; token A = "a" followed by "a"* "b"; token B = "b";"#,
    "a".repeat(size()) + "b",
    (size() + 1, 0)
);

ends!(
    trailing_context_that_varies_on_both_sides,
    r#"lexer L; token A = "a" | "a"+ "c" followed by "a"* "b"; token B = "b";"#,
    "a".repeat(size()) + "b",
    (size() + 1, 0)
);

ends!(
    trailing_context_that_may_start_anywhere,
    r#"lexer L; token A = "a"+ followed by "a"* "b" | "a"+ "c"; token Rest = [ac];"#,
    "a".repeat(size()) + "c",
    (3, 0)
);

ends!(
    a_guard_that_fails_at_every_length,
    r#"lexer L; token Run = "a"+ not followed by [ab]; token One = [ab];"#,
    "a".repeat(size()) + "b",
    (size() + 1, 0)
);

ends!(
    recovery_that_nearly_matches_everywhere,
    r#"lexer L; token At = "@" recover to "a"* "b";"#,
    "@".to_string() + &"a".repeat(size()),
    (1, 0)
);

ends!(
    recovery_to_a_long_match_that_is_kept,
    r#"lexer L; token A = "a" recover to "a"* "b"; token B = "b";"#,
    "a".repeat(size()) + "b",
    (size() + 1, 0)
);

ends!(
    a_capture_that_could_end_anywhere,
    r#"lexer L; token T(text) = head:[ab]* tail:("a"* "c" | "b" "a"* "d") text tail head;"#,
    "b".to_string() + &"a".repeat(size()) + "d",
    (1, 0)
);

ends!(
    backing_up_after_two_tokens_by_turns,
    r#"lexer L; after A { token B = "a"; token C = "a"+ "b"; } not after A { token A = "a"; token C = "a"+ "c"; }"#,
    "a".repeat(size()),
    (size(), 0)
);

ends!(
    backing_up_in_shared_rules,
    r#"lexer L; token A = "a" goto other; mode other { token A = "a" goto main; }
       mode main, other { token B = "a"+ "b"; }"#,
    "a".repeat(size()),
    (size(), 0)
);

ends!(
    pieces_that_are_joined,
    r#"lexer L; more "a" text "b"; token T(text) = ";" limit 1000000 error "long";"#,
    "a".repeat(size()) + ";",
    (1, 0)
);

ends!(
    pieces_that_spell_what_the_input_has,
    r#"lexer L; more "a" text "a"; token T(text) = ";";"#,
    "a".repeat(size()) + ";",
    (1, 0)
);

ends!(
    pieces_between_errors_that_nothing_ends,
    r#"lexer L; more "a"; token T(text) = ";";"#,
    "a?".repeat(size() / 2),
    (0, size() / 2 + 1)
);

ends!(
    otherwise_after_a_long_near_match,
    r#"lexer L; token A = "a" push inner; mode inner { token B = "a"+ "b"; skip otherwise pop; }"#,
    "a".repeat(size()),
    (size(), 0)
);

ends!(
    otherwise_down_a_deep_stack_before_a_long_near_match,
    r#"lexer L; mode main, inner { token Open = "(" push inner; } token A = "a"+;
       mode inner { token B = "a"+ "b"; token Close = otherwise pop; }"#,
    "(".repeat(size()) + &"a".repeat(size()),
    (2 * size() + 1, 0)
);

ends!(
    a_long_delimiter_that_nearly_matches_everywhere,
    r#"lexer L; token Raw = level:"="+ "[" until (level "]") unclosed error "open";"#,
    "=".repeat(size()) + "[" + &"=".repeat(2 * size()) + "]",
    (1, 0)
);

ends!(
    a_long_delimiter_that_is_never_at_a_line_start,
    r#"lexer L; token Raw = level:"="+ "[" until (line_start level) unclosed error "open";"#,
    "=".repeat(size()) + "[" + &"=".repeat(2 * size()),
    (1, 1)
);

ends!(
    an_opener_with_a_capture_that_could_end_anywhere,
    r#"lexer L; token Raw = fence:"~"+ until fence unclosed error "open";"#,
    "~".repeat(size()),
    (1, 1)
);

ends!(
    an_opener_with_a_capture_that_is_never_finished,
    r#"lexer L; token Raw = level:"="+ "[" until level unclosed error "open"; token Sign = "=";"#,
    "=".repeat(size()),
    (size(), 0)
);

ends!(
    an_opener_with_a_capture_that_goes_on_in_vain,
    r#"lexer L; token Raw = fence:("a" | "a"+ "b") until fence unclosed error "open";"#,
    "a".repeat(size()),
    (size() / 2, 0)
);

ends!(
    until_followed_by_what_nearly_matches_everywhere,
    r#"lexer L; token Text = until followed by "a"* "b";"#,
    "a".repeat(size()),
    (1, 0)
);

ends!(
    until_followed_by_a_long_match_that_starts_everywhere,
    r#"lexer L; token Text = until followed by "a"* "b"; token Letter = [ab];"#,
    "a".repeat(size()) + "b",
    (size() + 1, 0)
);

ends!(
    until_followed_by_after_every_length_of_a_run,
    r#"lexer L; token Text = "a"+ until followed by "b";"#,
    "a".repeat(size()),
    (1, 0)
);

ends!(
    until_followed_by_that_loses_to_trailing_context,
    r#"lexer L; token Text = until followed by "b"; token A = "a" followed by "a"* "b"; token B = "b";"#,
    "a".repeat(size()) + "b",
    (size() + 1, 0)
);

ends!(
    a_long_near_match_from_the_input_start,
    r#"lexer L; token First = (input_start | "a") "a"* "b"; token A = "a";"#,
    "a".repeat(size()),
    (size(), 0)
);

ends!(
    columns_on_one_long_line,
    r#"lexer L; token Column(usize) = "é" => { lex.column() };"#,
    "é".repeat(size()),
    (size(), 0)
);

ends!(
    columns_of_pieces_and_of_their_whole_on_one_long_line,
    r#"lexer L; more "é" => { _ = lex.column(); }; token Column(usize) = ";" => { lex.column() };"#,
    "éé;".repeat(size() / 2),
    (size() / 2, 0)
);

ends!(
    unclosed_starts_that_each_lose_a_tie,
    r#"lexer L; token Text = "a"+ "b" unclosed error "open"; token A = "a" followed by "a"*;"#,
    "a".repeat(size()),
    (size(), 0)
);

ends!(
    unclosed_starts_among_long_near_matches,
    r#"lexer L; token Text = "a" "b" unclosed error "open"; token Long = "a"+ "c";"#,
    "a".repeat(size()),
    (size(), size())
);

ends!(
    an_unclosed_start_whose_captures_could_end_anywhere,
    r#"lexer L; token T(text) = head:[ab]* "b" middle:("a"* "c" | "a"+) "!" tail:"a"* ";"
       unclosed error "open" text tail middle head;"#,
    "ab".repeat(size() / 4) + &"a".repeat(size() / 2) + "!",
    (1, 1)
);

ends!(
    a_long_guard_that_fails_at_every_length,
    r#"lexer L; token Run = "a"+ not followed by "a"{0,7} [ab]; token One = [ab];"#,
    "a".repeat(size()) + "b",
    (size() + 1, 0)
);

ends!(
    a_long_guard_that_nearly_matches_at_every_token,
    r#"lexer L; token A = "é" not followed by "éééééééb"; token Long = "é"+ "c";"#,
    "é".repeat(size()),
    (size(), 0)
);

ends!(
    a_long_guard_that_passes_only_far_from_the_end,
    r#"lexer L; token Run = "a"+ not followed by "a"{0,7} eof; token One = "a";"#,
    "a".repeat(size()),
    (9, 0)
);

ends!(
    a_body_whose_closer_nearly_matches_everywhere,
    r#"lexer L; token C(text) = "/*" until ("*"+ "/") text body;"#,
    format!("/*{} */", "*".repeat(size())),
    (1, 0)
);

ends!(
    a_body_whose_closer_could_start_anywhere,
    r#"lexer L; token C(text) = "/*" until ("*"+ "/") limit body to 1 error "long" text body;"#,
    format!("/*{}/", "*".repeat(size())),
    (1, 0)
);

ends!(
    bodies_whose_closer_could_also_end_far_beyond_them,
    r#"lexer L; token C(text) = "(" until (")" | "a" any* "!") text body;"#,
    "(a)".repeat(size() / 3) + "!",
    (size() / 3, 1)
);

ends!(
    replacing_what_nearly_matches_everywhere,
    r#"lexer L; token T(text) = [ab]+ text replace(text, "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab", "");"#,
    "a".repeat(size()) + "b",
    (1, 0)
);

ends!(
    replacing_every_character_twice,
    r#"lexer L; token T(text) = "a"+ text replace(upper(replace(text, "a", "éb")), "B", "")
       limit 9 bytes error "long";"#,
    "a".repeat(size()),
    (1, 1)
);

lexer!(text, r#"lexer Text; token A = "a"; token B = "a"* "b";"#);

#[test]
fn named_skips_that_back_up_in_a_lossless_lexer() {
    lexer!(spec, r#"lexer L; skip A = "a"; token B = "a"* "b";"#);
    counted(&|| {
        assert_eq!(count(spec::L::new(&"a".repeat(size())).lossless()), (size(), 0));
    });
}

#[test]
fn a_seek_after_every_token_of_a_run() {
    counted(&|| {
        let source = "a".repeat(size());
        let mut lexer = text::Text::new(&source);
        let every_other = std::iter::from_fn(|| {
            let item = lexer.next();
            lexer.seek(lexer.offset() + 1);
            item
        });
        assert_eq!(count(every_other), (size() / 2, 0));
    });
}

#[test]
fn a_checkpoint_at_every_token_of_a_run() {
    counted(&|| {
        let source = "a".repeat(size());
        let mut lexer = text::Text::new(&source);
        let with_checkpoints = std::iter::from_fn(|| {
            let checkpoint = lexer.clone();
            let item = lexer.next();
            assert_eq!(checkpoint.offset() < lexer.offset(), item.is_some());
            item
        });
        assert_eq!(count(with_checkpoints), (size(), 0));
    });
}

#[test]
fn set_mode_after_a_peek_at_every_token_of_a_run() {
    lexer!(spec, r#"lexer L; skip "." goto other; mode main, other { token A = "a"; token B = "a"+ "b"; }"#);
    counted(&|| {
        let source = "a".repeat(size());
        let mut lexer = spec::L::new(&source);
        let steered = std::iter::from_fn(|| {
            lexer.peek();
            lexer.set_mode([spec::Mode::other, spec::Mode::main][lexer.offset() % 2]);
            lexer.next()
        });
        assert_eq!(count(steered), (size(), 0));
    });
}

#[test]
fn set_mode_after_a_peek_at_every_unclosed_comment() {
    lexer!(
        spec,
        r#"lexer L; skip "." goto other; mode main, other { skip " " | "/*" until "*/"; token Sign = [a/*]; }"#
    );
    counted(&|| {
        let source = "a /* ".repeat(size());
        let mut lexer = spec::L::new(&source);
        let steered = [spec::Mode::other, spec::Mode::main].into_iter().cycle().map_while(|mode| {
            lexer.peek();
            lexer.set_mode(mode);
            lexer.next()
        });
        assert_eq!(count(steered), (3 * size(), 0));
    });
}

#[test]
fn a_seek_back_after_every_two_tokens_of_a_run() {
    counted(&|| {
        let source = "a".repeat(size());
        let mut lexer = text::Text::new(&source);
        let overlapping = (0..size()).filter_map(|at| {
            lexer.seek(at);
            lexer.nth(1)
        });
        assert_eq!(count(overlapping), (size() - 1, 0));
    });
}

#[test]
fn relexing_a_long_line_with_columns() {
    lexer!(spec, r#"lexer L; token Column(usize) = "a" => { lex.column() };"#);
    counted(&|| {
        let source = "a".repeat(size());
        let mut relexer = spec::L::relexer(&source[1..]);
        relexer.edit(&source, 0..0).unwrap();
        assert_eq!(relexer.len(), size());
    });
}

#[test]
fn a_checkpoint_at_each_of_many_warnings() {
    lexer!(spec, r#"lexer L; token Open = "(" warning "deep" push main;"#);
    counted(&|| {
        let source = "(".repeat(size());
        let mut lexer = spec::L::new(&source);
        while lexer.clone().next().is_some() {
            lexer.next();
        }
        assert_eq!((lexer.warnings().len(), lexer.depth()), (size(), size()));
    });
}

lexer!(
    code,
    r#"
    lexer Code;
    mode main, other {
        skip [ \n]+;
        skip "/*" until "*/";
        token Name(text) = [a-zA-Z_] [a-zA-Z_0-9]*;
        token Number = [0-9]+;
        token Sign = "<=" | ">=" | "==" | "&&" | "||" | "->" | "::" | "+=" | "-=" | "%%" | "^^" | [-+*/<>=&|:%^];
        token Flip = "!" => { lex.goto(if lex.mode() == Mode::main { Mode::other } else { Mode::main }) };
    }
    "#
);

#[test]
fn the_block_scanner_among_unclosed_openers() {
    assert!(<code::CodeGrammar as lexgen_runtime::private::BlockScanners>::mode_has_blocks(0));
    counted(&|| assert_eq!(count(code::Code::new(&"a b c /* ".repeat(size() / 9))), (size() / 9 * 5, 0)));
}

#[test]
fn the_block_scanner_where_an_action_changes_the_mode_at_every_other_token() {
    counted(&|| assert_eq!(count(code::Code::new(&"a ! ".repeat(size() / 4))), (size() / 2, 0)));
}

#[test]
fn a_part_of_a_stream_that_is_all_comments() {
    counted(&|| {
        let (mut feeder, source) = (code::Code::feeder(), "/**/".repeat(size() / 4));
        feeder.push(source.as_bytes());
        feeder.drain(|item, _| panic!("{item:?}")).unwrap();
        assert_eq!(feeder.offset(), source.len());
    });
}
