//! Seeded input, expanded from the templates in `templates/`.
//!
//! A template's line is `RULE WEIGHT TEXT`: one alternative of a rule. In the text, `«name»`
//! stands for a rule or for one of the built-ins in [`Generator::built_in`]. Expansion starts at
//! `file`. Every choice is random, so a branch predictor cannot learn the sequence of tokens.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use anyhow::{Context, Result, bail};
use fastrand::Rng;

const SEED: u64 = 1;
/// Past this depth a rule takes its first alternative, which must not lead back to it.
const MAX_DEPTH: usize = 16;
const WORDS: &str = include_str!("templates/words.txt");
/// Alphabets and the lengths of their words: two, three and four bytes to a letter.
const SCRIPTS: [(RangeInclusive<char>, RangeInclusive<usize>); 9] = [
    ('а'..='я', 2..=10),
    ('а'..='я', 3..=12),
    ('α'..='ω', 1..=9),
    ('ا'..='غ', 2..=7),
    ('क'..='ह', 2..=6),
    ('ぁ'..='ん', 2..=7),
    ('一'..='龥', 1..=4),
    ('가'..='힣', 1..=4),
    ('𝐀'..='𝐳', 1..=2),
];

/// Expands `template` until `«repeat»` has made the text at least `size` bytes long.
pub fn generate(template: &str, size: usize) -> Result<String> {
    let mut rules: HashMap<_, Vec<_>> = HashMap::new();
    for line in template.lines() {
        let mut fields = line.splitn(3, ' ');
        let (rule, weight) = fields.next().zip(fields.next()).context("a rule with no weight")?;
        let text = fields.next().unwrap_or_default();
        rules.entry(rule).or_default().extend(std::iter::repeat_n(text, weight.parse()?));
    }
    let words = WORDS.split_whitespace().collect();
    let (rng, out) = (Rng::with_seed(SEED), String::new());
    let mut generator = Generator { rules, words, rng, out, size, indent: 0 };
    generator.expand("file", 0)?;
    Ok(generator.out)
}

struct Generator<'t> {
    /// Each alternative stands as often as its weight says.
    rules: HashMap<&'t str, Vec<&'t str>>,
    words: Vec<&'static str>,
    rng: Rng,
    out: String,
    size: usize,
    indent: usize,
}

impl Generator<'_> {
    fn expand(&mut self, rule: &str, depth: usize) -> Result<()> {
        let Some(alternatives) = self.rules.get(rule) else { return self.built_in(rule) };
        let choice = if depth > MAX_DEPTH { 0 } else { self.rng.usize(..alternatives.len()) };
        for (index, piece) in alternatives[choice].split(['«', '»']).enumerate() {
            if index % 2 == 0 {
                self.out += piece;
            } else {
                self.expand(piece, depth + 1)?;
            }
        }
        Ok(())
    }

    fn built_in(&mut self, name: &str) -> Result<()> {
        match name {
            "repeat" => {
                while self.out.len() < self.size {
                    self.expand("repeated", 0)?;
                }
            }
            "in" => self.indent += 2,
            "out" => self.indent -= 2,
            "newline" => self.out.extend(["\n", &" ".repeat(self.indent)]),
            "digit" => self.letters('0'..='9', 1..=1),
            "digits" => self.letters('0'..='9', 1..=7),
            "int" => {
                let bits = self.rng.u32(1..=4) * self.rng.u32(1..=4);
                self.out += &self.rng.u32(..1 << bits).to_string();
            }
            "word" => self.words(1..=1, "", usize::MAX),
            "sentence" => self.words(2..=11, " ", usize::MAX),
            "snake" => self.words(1..=3, "_", usize::MAX),
            "name" if self.rng.u8(..3) == 0 => self.letters('a'..='z', 1..=2),
            "name" => self.words(1..=2, "", 1),
            "Name" if self.rng.u8(..4) == 0 => self.letters('A'..='Z', 1..=1),
            "Name" => self.words(1..=2, "", 0),
            "foreign" => {
                let (alphabet, length) = SCRIPTS[self.rng.usize(..SCRIPTS.len())].clone();
                self.letters(alphabet, length);
            }
            _ => bail!("the template has no rule `{name}`"),
        }
        Ok(())
    }

    fn letters(&mut self, alphabet: RangeInclusive<char>, count: RangeInclusive<usize>) {
        for _ in 0..self.rng.usize(count) {
            self.out.push(self.rng.char(alphabet.clone()));
        }
    }

    /// Some words, the commoner ones more often, capitalized from the `first_capital`th on.
    fn words(&mut self, count: RangeInclusive<usize>, joiner: &str, first_capital: usize) {
        for index in 0..self.rng.usize(count) {
            let rarest = self.rng.usize(..self.words.len());
            let word = self.words[self.rng.usize(..=rarest)];
            self.out += if index == 0 { "" } else { joiner };
            let start = self.out.len();
            self.out += word;
            if index >= first_capital {
                self.out[start..=start].make_ascii_uppercase();
            }
        }
    }
}
