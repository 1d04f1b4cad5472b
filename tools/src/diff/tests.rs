use std::fmt::Write;
use std::path::Path;

use lexgen::internal::{Compiled, ModeId, Origin, compile, read_file};

use super::compare::{Comparison, compare};
use super::lexicon::Lexicon;
use super::search::{BUDGET, search};
use super::witness::Witness;
use crate::alphabet::{self, Character};

fn try_compile(rules: &str) -> Result<Compiled, String> {
    let text = format!("lexer T; {rules}");
    compile(Origin::Text { name: Path::new("t.lex"), text: &text }, &mut read_file).map_err(|report| report.to_string())
}

fn compared(old: &str, new: &str) -> Comparison {
    let specs = [old, new].map(|rules| try_compile(rules).unwrap_or_else(|report| panic!("{report}")));
    compare(&specs.each_ref().map(|compiled| Lexicon::new(&compiled.program).unwrap()), BUDGET / 100)
}

fn text(input: &[Character]) -> String {
    String::from_utf8(alphabet::bytes(input)).unwrap()
}

/// The same both ways round.
#[track_caller]
fn assert_shortest(old: &str, new: &str, expected: Option<&str>) {
    for comparison in [compared(old, new), compared(new, old)] {
        assert_eq!(comparison.shortest.as_ref().map(|witness| text(&witness.input)).as_deref(), expected);
        assert!(expected.is_some() || comparison.is_conclusive(), "{:?}", comparison.gaps);
    }
}

#[test]
fn how_a_spec_is_written_does_not_matter() {
    assert_shortest(r#"token A = "a"+;"#, r#"token A = "a" "a"?; token A = "a"{3,};"#, None);
    assert_shortest(r#"skip [ \n]+; token A = "a";"#, r#"token A = "a"; skip " "; skip "\n";"#, None);
    assert_shortest(r#"token A = "<" until ">";"#, r#"token A = "<" [^>]* ">";"#, None);
    assert_shortest(
        r#"token A(text) = [a-z]+ limit 3 error "x";"#,
        r#"token A(text) = "if"; token A(text) = [a-z]+ limit 3 error "x";"#,
        None,
    );
}

#[test]
fn keywords_differ_by_spelling_case_rank_and_code() {
    let name = "token Name(text) = [A-Za-z]+;";
    assert_shortest(&format!(r#"token K = "while"; {name}"#), name, Some("while"));
    assert_shortest(&format!(r#"token K = "if"; {name}"#), &format!(r#"{name} token K = "if";"#), Some("if"));
    assert_shortest(&format!(r#"token K = "if"; {name}"#), &format!(r#"token K = i"if"; {name}"#), Some("iF"));
    assert_shortest(r#"token K = "k" code 1;"#, r#"token K = "k" code 2;"#, Some("k"));
}

#[test]
fn what_follows_a_match_counts() {
    assert_shortest(r#"token A = "a" not followed by [b];"#, r#"token A = "a";"#, Some("ab"));
    assert_shortest(r#"token A = "a" not followed by [b];"#, r#"token A = "a" followed by [^b] | eof;"#, None);
    assert_shortest(r#"token A = "a" eof;"#, r#"token A = "a";"#, Some("aa"));
    assert_shortest(r#"token A = "a"; token End = eof;"#, r#"token A = "a";"#, Some(""));
    assert_shortest(
        r#"token A = "a" followed by "b"* "c";"#,
        r#"token A = "a" followed by "b"{0,3} "c";"#,
        Some("abbbbc"),
    );
    assert_shortest(r#"token A = "a"+ followed by "a";"#, r#"token A = "a"+ followed by "a"+;"#, None);
}

#[test]
fn line_start_follows_every_kind_of_line_end() {
    assert_shortest(r#"token A = line_start "a";"#, r#"token A = "a";"#, Some("aa"));
    let by_modes =
        r#"skip [\r\n]; token A = "a" goto rest; skip any goto rest; mode rest { skip [\r\n] goto main; skip any; }"#;
    assert_shortest(r#"token A = line_start "a"; skip any;"#, by_modes, None);
}

#[test]
fn modes_are_compared_by_what_they_do() {
    let spec = |mode: &str, inner: &str| {
        format!(r#"skip "(" push {mode}; mode {mode} {{ skip "(" push {mode}; skip ")" pop; {inner} }}"#)
    };
    assert_shortest(&spec("a", ""), &spec("b", ""), None);
    assert_shortest(&spec("a", r#"token X = "x";"#), &spec("a", ""), Some("(x"));
    let flat = r#"skip "(" goto a; mode a { skip "("; skip ")" goto main; }"#;
    assert_shortest(&spec("a", ""), flat, Some("(())"));
}

#[test]
fn a_mode_that_only_rust_enters_is_compared_too() {
    let spec = |word| format!(r#"on "<" => {{ lex.push(Mode::tag) }}; mode tag {{ token A = "{word}"; }}"#);
    assert_eq!(compared(&spec("a"), &spec("aa")).shortest.unwrap().modes, [ModeId(1); 2]);
}

#[test]
fn nested_is_not_its_regular_likeness() {
    assert_shortest(r#"skip nested "(" ")";"#, r#"skip "(" until ")";"#, Some("(()"));
    let two_deep = r#"token C = "(" ([^()] | "(" [^()]* ")")* ")";"#;
    assert_shortest(r#"token C = nested "(" ")";"#, two_deep, Some("((()))"));
    assert_shortest(r#"skip nested "/*" "*/"; skip " "+;"#, r#"skip " "; skip nested "/*" "*/";"#, None);
    assert_shortest(r#"skip nested "(*" "*)" unclosed error "open";"#, r#"skip nested "(*" "*)";"#, Some("(*"));
}

#[test]
fn a_closing_delimiter_may_be_a_part_of_the_opening_one() {
    let (rule, blanks) = (r#"skip nested "(*)" "*)";"#, r#"skip " "+;"#);
    assert_shortest(&format!("{rule} {blanks}"), &format!(r#"skip " "; {rule}"#), None);
    assert_shortest(rule, r#"skip "(*)" until "*)";"#, Some("(*)(*)"));
    assert_shortest(r#"token C = nested "(*)" "*";"#, r#"token C = "(*)" until "*";"#, Some("(*)(*)"));
}

#[test]
fn the_last_token_counts() {
    let by_after = r#"token A = "a"; token B = "b"; after A { token C = "c"; }"#;
    let by_modes = r#"token A = "a" goto m; token B = "b"; mode m { token A = "a"; token B = "b" goto main; token C = "c" goto main; }"#;
    assert_shortest(by_after, by_modes, None);
    assert_shortest(by_after, &by_after.replace("after A", "after A, C"), Some("acc"));
}

#[test]
fn pieces_are_compared_by_the_token_that_they_make() {
    let whole = r#"token S(text) = "<" "a"* ">"; skip "<" "a"* eof error "the input ends in the middle of a token";"#;
    let pieces = r#"more "<" push m; mode m { more "a"; token S(text) = ">" pop; }"#;
    assert_shortest(whole, pieces, Some("<b"));
    assert_shortest(pieces, &pieces.replace(r#"more "a""#, r#"more "a"+"#), None);
    assert_shortest(pieces, &pieces.replace(r#"more "a""#, r#"more "a" text "b""#), Some("<a>"));
    assert_shortest(pieces, &pieces.replace(r#"more "<""#, r#"skip "<""#), Some("<"));
}

#[test]
fn otherwise_leaves_a_mode_without_reading() {
    let by_otherwise = r#"token N = "1" push m; mode m { token U = "u" pop; skip otherwise pop; }"#;
    assert_shortest(by_otherwise, &by_otherwise.replace("push m", "goto m").replace("pop", "goto main"), None);
    assert_shortest(by_otherwise, &by_otherwise.replace("skip otherwise pop;", ""), Some("11"));
}

#[test]
fn searches_are_compared_with_regular_patterns() {
    assert_shortest(r#"token T = until followed by "<";"#, r"token T = [^<]+;", None);
    assert_shortest(r#"token T = until followed by "<<";"#, r#"token T = until followed by "<<<";"#, Some("<<"));
    let raw = r##"token R = "r" h:"#"* "'" until ("'" h) unclosed error "open";"##;
    assert_shortest(raw, r##"token R = "r" "#"* "'" until "'" unclosed error "open";"##, Some("r#''"));
    assert_shortest(raw, &format!("let quote = \"'\"; {}", raw.replacen(r#""'""#, "quote", 1)), None);
    let unknown = compared(&format!(r#"skip " "+; {raw}"#), &format!(r#"skip " "; {raw}"#));
    assert!(unknown.shortest.is_none() && !unknown.is_conclusive());
}

#[test]
fn the_start_of_the_input_and_named_skips_count() {
    assert_shortest(r#"token A = input_start "a"; skip any;"#, r#"token A = line_start "a"; skip any;"#, Some("\na"));
    assert_shortest(r#"skip Blank = " ";"#, r#"skip " ";"#, Some(" "));
    assert_shortest(r#"skip Blank = " ";"#, r#"token Blank = " ";"#, Some(" "));
}

#[test]
fn recovery_counts() {
    let spec = |to| format!(r#"token A = [ab;]; skip "!" error "bad" recover to {to};"#);
    assert_shortest(&spec(r#"";""#), &spec(r#"";" | "ab""#), Some("!ab"));
}

#[test]
fn limits_messages_and_texts_get_their_shortest_input() {
    let limited = |count| format!(r#"token A(text) = "0x" "0"* digits:[0-9]+ limit digits to {count} error "long";"#);
    assert_shortest(&limited(3), &limited(4), Some("0x1111"));
    assert_shortest(r#"token A(text) = "ab"+ limit 4 error "x";"#, r#"token A(text) = "ab"+;"#, Some("ababab"));
    assert_shortest(r#"skip "!" error "a";"#, r#"skip "!" error "b";"#, Some("!"));
    assert_shortest(r#"skip "!" error "a";"#, r#"skip "!" warning "a";"#, Some("!"));
    assert_shortest(
        r#"token A(text) = "0"* d:[0-9]+ text d;"#,
        r#"token A(text) = "0"? d:[0-9]+ text d;"#,
        Some("001"),
    );
}

#[test]
fn actions_that_differ_are_named_and_not_judged() {
    let comparison = compared("token N(u8) = [0-9] => { 1 };", "token N(u8) = [0-9] => { 2 };");
    assert!(comparison.shortest.is_none());
    assert_eq!(Vec::from_iter(comparison.actions), ["the rule for `N`"]);
}

#[test]
fn what_is_not_searched_is_not_called_equal() {
    let comparison = compared(r#"skip "a" push main;"#, r#"skip "a";"#);
    assert!(comparison.shortest.is_none() && !comparison.is_conclusive());
    // Which of the last 30 characters were `a` decides what is still to be ruled out.
    let far_sighted = r#"token A = "a" [ab]{30} "c"; skip any;"#;
    let comparison = compared(far_sighted, &format!("skip \"x\"+; {far_sighted}"));
    assert!(comparison.shortest.is_none() && !comparison.is_conclusive());
    assert_shortest(far_sighted, &format!("token B = \"bab\"; {far_sighted}"), Some("bab"));
}

#[test]
fn a_rewriting_that_keeps_the_dfa_needs_no_search() {
    let far_sighted = r#"token A = "a" [ab]{30} "c"; token X = "x"; skip any;"#;
    assert_shortest(far_sighted, r#"token X = [x]; token A = "a" ("b" | "a"){30} "c"; skip [^a]; skip "a";"#, None);
    let (nested, pair) = (r#"token N = nested "(" ")";"#, r#"token P = "()";"#);
    assert_shortest(&format!("{nested} {pair}"), &format!("{pair} {nested}"), Some("()"));
}

struct Random(u64);

impl Random {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % count
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn pattern(&mut self) -> String {
        let atoms = [r#""a""#, r#""b""#, r#""ab""#, "[ab]", "[^a]", r#""\n""#, r#"("a" | "ba")"#];
        (0..=self.below(2))
            .fold(String::new(), |all, _| all + self.pick(&atoms) + self.pick(&[" ", " ", "+ ", "* ", "? "]))
    }

    fn rule(&mut self) -> String {
        let head = self.pick(&["skip", "token A =", "token B =", "token A =", "token B =", "skip S =", "more"]);
        let anchor = self.pick(&["", "", "", "", "", "", "line_start ", "input_start "]);
        let mut rule = format!("{head} {anchor}{}", self.pattern());
        let _ = match self.below(24) {
            0 | 1 => write!(rule, "followed by {}", self.pattern()),
            2 => write!(rule, "not followed by [a]"),
            3 => write!(rule, "eof"),
            4 => write!(rule, r#"nested "a" "b""#),
            5 => write!(rule, r#"nested "ab" "ba" unclosed error "open""#),
            6 => write!(rule, "recover to {}", self.pattern()),
            7 => write!(rule, "nested {}", self.pick(&[r#""aba" "b""#, r#""ab" "a""#, r#""ab" "b""#, r#""a" "ab""#])),
            8 => write!(rule, "until followed by {}", self.pattern()),
            9 => return format!("{head} until followed by {}; ", self.pattern()),
            10 => write!(rule, r#"q:[ab] until ({}q) unclosed error "open""#, self.pick(&["", "line_start ", "q "])),
            11 | 12 => return format!("{head} otherwise {}; ", self.pick(&["pop", "pop", "goto main"])),
            _ => Ok(()),
        };
        rule += self.pick(&["; ", "; ", "; ", " push m; ", " push m; ", " pop; ", " goto m; "]);
        match self.below(10) {
            0 => format!("after A {{ {rule}}} "),
            1 => format!("not after B {{ {rule}}} "),
            _ => rule,
        }
    }
}

#[test]
fn the_search_finds_what_trying_every_input_finds() {
    let (mut random, mut counts, mut given_up) = (Random(1), [0; 2], 0);
    let alphabet = alphabet::characters(b"ab\nc", true);
    let mut inputs = vec![Vec::new()];
    for index in 0..341 {
        inputs.extend(alphabet.iter().map(|&c| [&inputs[index][..], &[c]].concat()).collect::<Vec<_>>());
    }
    while counts[0] + counts[1] < 200 {
        let mut rules: Vec<_> = (0..5).map(|_| random.rule()).collect();
        let spec = |rules: &[String]| {
            format!("{} mode main, m {{ {} }} mode m {{ {} }}", rules[..2].concat(), rules[2], rules[3..].concat())
        };
        let old = spec(&rules);
        let changed = random.below(rules.len());
        rules[changed] = random.rule();
        let (Ok(old_spec), Ok(new_spec)) = (try_compile(&old), try_compile(&spec(&rules))) else { continue };
        let lexicons = [&old_spec, &new_spec].map(|compiled| Lexicon::new(&compiled.program).unwrap());
        let differs = |input: &[Character]| Witness::new(&lexicons, [ModeId(0); 2], input.to_vec()).differs();
        let tried = inputs.iter().find(|input| differs(input)).map(Vec::len);
        let comparison = compare(&lexicons, BUDGET / 500);
        let found = comparison.shortest.map(|witness| witness.input);
        assert!(found.as_deref().is_none_or(differs));
        if found.as_ref().map(Vec::len).filter(|&len| len <= 5) == tried {
            counts[usize::from(found.is_some())] += 1;
        } else {
            assert!(
                !comparison.gaps.is_empty(),
                "{found:?}, not {tried:?} characters:
{old}
{}",
                spec(&rules)
            );
            given_up += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 20) && given_up < 5, "{counts:?}, {given_up} given up");
}

#[test]
fn a_whole_language_is_searched_to_the_end_against_itself() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../grammars/specs/oberon.lex");
    let program = compile(Origin::File(Path::new(path)), &mut read_file).unwrap().program;
    let alphabet: Vec<_> = alphabet::minterms(&[&program]).iter().map(|minterm| minterm.example).collect();
    let found = search(&[0, 1].map(|_| Lexicon::new(&program).unwrap()), [ModeId(0); 2], &alphabet, BUDGET);
    assert!(found.shortest.is_none() && found.gaps.is_empty());
    assert!(found.pairs.keys().all(|[old, new]| old == new) && found.pairs.len() == program.rules.len());
}
