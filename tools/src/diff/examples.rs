//! Texts that take each branch of a pattern. A minimal DFA cannot give them, since it forgets branches
//! that match nothing new, though they may move a capture: `"__"? name:[a-z_]+`.

use lexgen::internal::{Function, LoweredRule, Node, Pattern, Program, TextPart};

use crate::alphabet::{Character, Minterm, Text, bytes, characters};

/// The most texts for one pattern, and characters in one.
const MOST: usize = 100;
const LONGEST: usize = 200;
/// How many of a rule's texts are changed for each function, and in how many places.
const FOR_FUNCTIONS: usize = 8;
/// The largest pattern that is worth the time.
const LARGEST: usize = 20_000;

/// The plainest comes first. They are only likely to match, since `-`, `&` and anchors are ignored.
pub fn examples(pattern: &Pattern, alphabet: &[Minterm]) -> Vec<Text> {
    let (of, is_text) = (|part| examples(part, alphabet), pattern.facts().is_text);
    let mut texts: Vec<Text> = match pattern.node() {
        _ if pattern.facts().size > LARGEST => Vec::new(),
        Node::Literal { bytes, caseless } => {
            let upper = caseless.then(|| bytes.to_ascii_uppercase());
            [bytes].into_iter().chain(&upper).map(|bytes| characters(bytes, is_text)).collect()
        }
        Node::Class(class) => {
            let members = alphabet.iter().map(|minterm| minterm.example).filter(|it| class.contains(it.code));
            // Members of one minterm differ too, in a token's text.
            let last = class.ranges.last().map(|&(_, last)| Character::new(last, is_text));
            members.take(3).chain(last).map(|member| vec![member]).collect()
        }
        Node::Sequence(parts) => {
            let parts: Vec<_> = parts.iter().take(LONGEST).map(of).collect();
            let plainest: Vec<&[_]> = parts.iter().map(|texts| texts.first().map_or(&[][..], |text| text)).collect();
            let others = parts.iter().enumerate().flat_map(|(at, texts)| texts.iter().skip(1).map(move |it| (at, it)));
            let varied = others.map(|(at, text)| [&plainest[..at], &[text], &plainest[at + 1..]].concat().concat());
            [plainest.concat()].into_iter().chain(varied).take(MOST).collect()
        }
        Node::Repeat(inner, min, max) => {
            let counts = (*min..=max.unwrap_or(u32::MAX)).take(3).map(|count| count as usize);
            let texts = of(inner);
            let all = counts.flat_map(|count| texts.iter().map(move |text| (text, count)));
            all.filter(|(text, count)| text.len() * count <= LONGEST).map(|(text, count)| text.repeat(count)).collect()
        }
        Node::Until(end) => {
            of(end).into_iter().flat_map(|end| [end.clone(), [&[alphabet[0].example], &end[..]].concat()]).collect()
        }
        Node::Start(whole) => {
            let starts = |text: Text| (1..=text.len()).rev().map(move |len| text[..len].to_vec());
            of(whole).into_iter().flat_map(starts).take(MOST).collect()
        }
        Node::Eof | Node::LineStart | Node::InputStart => vec![Text::new()],
        node => node.children().into_iter().flat_map(of).take(MOST).collect(),
    };
    texts.retain(|text| text.len() <= LONGEST);
    texts.dedup();
    texts.truncate(MOST);
    texts
}

/// Texts that a rule's `lower`, `upper` or `replace` is likely to change. No pattern need name them.
pub fn for_functions(program: &Program, rule: &LoweredRule, alphabet: &[Minterm]) -> Vec<Text> {
    let mut texts = Vec::new();
    for mut part in rule.text.iter().flatten() {
        while let TextPart::Call(function, subject) = part {
            for plain in examples(&rule.shape, alphabet).iter().take(FOR_FUNCTIONS) {
                let inserted = |from: &[u8], at: usize| [&bytes(&plain[..at]), from, &bytes(&plain[at..])].concat();
                let changed = match function {
                    Function::Lower => vec![bytes(plain).to_ascii_uppercase()],
                    Function::Upper => vec![bytes(plain).to_ascii_lowercase()],
                    Function::Replace(from, _) => {
                        (0..=plain.len()).take(FOR_FUNCTIONS).map(|at| inserted(from, at)).collect()
                    }
                    Function::Character(_) => Vec::new(),
                };
                texts.extend(changed.iter().map(|text| characters(text, program.is_text())));
            }
            part = subject;
        }
        if texts.len() > MOST {
            break;
        }
    }
    texts
}
