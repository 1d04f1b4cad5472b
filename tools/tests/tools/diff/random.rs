//! Small specs and their mutants. What `diff` says of them is checked by lexing every short input.

use std::path::Path;

use lexgen::internal::{Compiled, ModeId, Origin, Payload, compile, read_file};
use lexgen_tools::diff::Conclusion;
use lexgen_tools::interpret::Interpreter;
use lexgen_tools::trace::Output;

const PAIRS: usize = 100;
const LONGEST_INPUT: usize = 4;

/// A rule takes one entry from each list. Most of the lists start with an empty one, which is the likeliest.
const SLOTS: [&[&str]; 9] = [
    &["", "after A {", "not after B {", "after A, B {"],
    &["token A(text) =", "token B =", "token C(text) =", "skip", "skip", "skip S =", "more"],
    &["", "line_start", "input_start", r#""a"?"#, r#""b"*"#, r#""ab"?"#],
    &[
        r#"n:"a""#,
        r#"n:"b"+"#,
        r#"n:"ab""#,
        "n:[ab]+",
        "n:[^a]",
        r#"n:"\n""#,
        r#"n:("a" | "ba")"#,
        "n:[ab]",
        "otherwise",
    ],
    &["", r#""a""#, r#""b"?"#, "[ab]*", "eof"],
    &[
        "",
        r#"followed by "a""#,
        "followed by [ab]+",
        "not followed by [a]",
        r#"nested "b" "a""#,
        r#"nested "b" "\n" unclosed error "open""#,
        r#"until followed by "b""#,
        r#"until n unclosed error "open""#,
        r#"until "a" unclosed error "open""#,
        r#"recover to "b""#,
    ],
    &[
        "",
        r#"error "{n}""#,
        r#"warning "{text}""#,
        r#"limit 1 error "x""#,
        r#"limit 2 error "x""#,
        r#"limit n to 1 error "x""#,
    ],
    &["", "text n", r#"text "a""#, "text n n"],
    &["", "push m", "pop", "goto m", "goto main"],
];

type Rule = [&'static str; SLOTS.len()];

struct Random(u64);

impl Random {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % count
    }

    fn rule(&mut self) -> Rule {
        let mut rule =
            SLOTS.map(|slot| if slot[0].is_empty() && self.below(2) == 0 { "" } else { slot[self.below(slot.len())] });
        if rule[3] == "otherwise" {
            rule = ["", rule[1], "", "otherwise", "", "", "", "", "pop"];
        }
        rule
    }

    /// Changes one slot, or swaps two rules.
    fn mutate(&mut self, rules: &mut [Rule]) {
        let (index, slot) = (self.below(rules.len()), self.below(SLOTS.len() + 3));
        match SLOTS.get(slot) {
            Some(choices) => rules[index][slot] = choices[self.below(choices.len())],
            None => rules.swap(index, (index + 1) % rules.len()),
        }
    }
}

fn spec(rules: &[Rule]) -> String {
    let texts: Vec<_> =
        rules.iter().map(|rule| rule.join(" ") + if rule[0].is_empty() { ";\n" } else { "; }\n" }).collect();
    let (main, shared, own) = (texts[..2].concat(), &texts[2], texts[3..].concat());
    format!("lexer T; token A(text); token B;\n{main} mode main, m {{ {shared} }} mode m {{ {own} }}")
}

fn try_compile(rules: &[Rule]) -> Option<Compiled> {
    compile(Origin::Text { name: Path::new("t.lex"), text: &spec(rules) }, &mut read_file).ok()
}

fn lexed(interpreter: &Interpreter, input: &str, mode: ModeId) -> Vec<String> {
    let outputs = interpreter
        .trace(input.as_bytes(), mode)
        .flat_map(|it| it.outputs.into_iter().map(move |out| (it.joined, out)));
    let describe = |(span, output)| match output {
        Output::Token { id, text, .. } => {
            let token = &interpreter.program().interface.tokens[id.index()];
            format!("{span:?} {} {} {text:?}", token.name, matches!(token.payload, Payload::None))
        }
        Output::Diagnostic(diagnostic) => format!("{diagnostic:?}"),
    };
    outputs.map(describe).collect()
}

#[test]
fn what_is_said_of_mutants_holds_of_every_short_input() {
    let mut inputs = vec![String::new()];
    for index in 0.. {
        if inputs[index].len() == LONGEST_INPUT {
            break;
        }
        inputs.extend(["a", "b", "\n", "c"].map(|next| inputs[index].clone() + next));
    }
    let (mut random, [mut proved, mut shortest, mut missed]) = (Random(1), [0; 3]);
    for _ in 0..PAIRS {
        let mut rules = [["", "skip", "", "any", "", "", "", "", ""]; 5];
        // Repeats a change until it gives another valid spec.
        let mut vary = |change: &dyn Fn(&mut Random, &mut [Rule]), rules: &mut [Rule; 5]| loop {
            let mut changed = *rules;
            change(&mut random, &mut changed);
            if let Some(compiled) = try_compile(&changed).filter(|_| changed != *rules) {
                *rules = changed;
                break compiled;
            }
        };
        let [.., old] = [0, 1, 2, 3, 4].map(|index| vary(&|random, rules| rules[index] = random.rule(), &mut rules));
        let (before, new) = (spec(&rules), vary(&Random::mutate, &mut rules));
        let (conclusion, report) = super::compared(&old, &new);
        let context = format!("{before}\n{}\n{report}", spec(&rules));

        let [old, new] = [old, new].map(|spec| Interpreter::new(spec.program));
        let differs = |input: &str, mode| lexed(&old, input, ModeId(mode)) != lexed(&new, input, ModeId(mode));
        let first = |mode| inputs.iter().find(|input| differs(input, mode));
        match conclusion {
            Conclusion::Same => {
                assert_eq!(first(0).or_else(|| first(1)), None, "{context}");
                proved += 1;
            }
            Conclusion::Different => {
                let headline = report.lines().next().unwrap();
                let escapes = [(r"\n", "\n"), (r"\r", "\r"), (r"\u{10ffff}", "\u{10ffff}")];
                let quoted = headline.split('"').nth(1).unwrap().to_owned();
                let input = escapes.iter().fold(quoted, |text, (escape, meant)| text.replace(escape, meant));
                let mode = u32::from(headline.ends_with("in the mode `m`"));
                assert!(differs(&input, mode), "{context}");
                if headline.starts_with("The shortest") {
                    assert!(first(mode).is_none_or(|first| first.len() >= input.chars().count()), "{context}");
                    shortest += 1;
                }
            }
            Conclusion::Unknown => missed += usize::from(first(0).or_else(|| first(1)).is_some()),
        }
    }
    assert!(
        proved > PAIRS / 20 && shortest > PAIRS / 4 && missed <= PAIRS / 50,
        "{proved} proved, {shortest} shortest, {missed} missed"
    );
}
