//! Finds names that are all one token but for a few words, as in `name - keyword` or where a keyword
//! changes the mode. Such words stay in the DFA, and the table for words lists them as exceptions.

use std::collections::{BTreeMap, BTreeSet};

use super::walk::Walker;
use super::words::{Simple, token};
use crate::automata::{ByteSet, StateId};
use crate::lower::VariantId;

/// The bounds on one first byte's exceptions, and on the prefixes that lead to them.
const MOST_EXCEPTIONS: usize = 32;
const MOST_PREFIXES: usize = 256;

/// The runs of letters that start with one byte.
pub struct Names {
    pub usual: Simple,
    /// With `None` for a word that is left to the DFA.
    pub exceptions: Vec<(Vec<u8>, Option<Simple>)>,
}

impl Names {
    /// `None` if there are too many exceptions. `hosts` are the variants that look up keywords.
    pub fn find(walker: Walker<'_>, first: u8, letters: ByteSet, hosts: &BTreeSet<VariantId>) -> Option<Self> {
        // Keys are padded with zeros.
        let (dfa, from) = (walker.dfa, walker.first(first).filter(|_| !letters.contains(0))?);
        let mut tokens = BTreeMap::new();
        walker.walk(from, letters, |state| {
            let found = token(walker, state, first).map(|token| Simple { unless: token.unless & !letters, ..token });
            tokens.insert(state, found);
            // A `nested` that opens inside a word may match further than the word.
            (tokens.len() <= MOST_PREFIXES
                && dfa.accept(state).openers.is_empty()
                && walker.live(state).covers(letters))
            .then_some(())
        })?;
        let loops = |state: StateId| letters.bytes().all(|byte| dfa.step(state, byte) == state);
        let (&end, usual) = tokens.iter().find(|(state, _)| loops(**state))?;
        let mut names = Self { usual: (*usual)?, exceptions: Vec::new() };

        let mut pending = vec![(vec![first], from)];
        for _ in 0..MOST_PREFIXES {
            let Some((word, state)) = pending.pop() else {
                return (names.exceptions.len() <= MOST_EXCEPTIONS).then_some(names);
            };
            let next = letters.bytes().map(|byte| (byte, dfa.step(state, byte))).filter(|&(_, next)| next != end);
            pending.extend(next.map(|(byte, next)| ([&word[..], &[byte]].concat(), next)));
            match tokens[&state] {
                Some(Simple { outcome, limit, unless }) if outcome == names.usual.outcome => {
                    names.usual =
                        Simple { outcome, limit: limit.min(names.usual.limit), unless: unless | names.usual.unless };
                }
                // A host's lookup would find the entry, so that must confirm nothing.
                token => {
                    let is_host = dfa.accept(state).variants().any(|variant| hosts.contains(&variant));
                    names.exceptions.push((word, token.filter(|_| !is_host)));
                }
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use lexgen_runtime::engine::Verdict;

    use crate::internal::{Origin, compile, read_file};

    /// The exceptions, with `?` after one that is left to the DFA, and the first letters that are.
    fn exceptions(items: &str) -> (Vec<String>, String) {
        let text = &format!("lexer A; token ManyClasses = \"+-*/<=>()[].,;\"; {items}");
        let compiled = compile(Origin::Text { name: Path::new("a.lex"), text }, &mut read_file).unwrap();
        let words = compiled.plan.modes[0].words.as_ref().unwrap();
        let show = |(word, verdict): &(Vec<u8>, Verdict)| {
            format!("{}{}", word.escape_ascii(), if *verdict == Verdict::NONE { "?" } else { "" })
        };
        let left = ('a'..='z').filter(|&first| words.firsts[first as usize] == Verdict::NONE);
        (words.exceptions.iter().map(show).collect(), left.collect())
    }

    #[test]
    fn a_word_that_cannot_be_hashed_leaves_the_other_names_to_the_table() {
        let (words, left) = exceptions(r#"token If = "if"; token Name = [a-z]+ - ("if" | "no");"#);
        assert_eq!((words, left.as_str()), (vec!["if".into(), "no?".into()], ""));
        let (words, left) = exceptions(r#"token Asm = "asm" push main; token Name = [a-z]+;"#);
        assert_eq!((words, left.as_str()), (vec!["asm?".into()], ""));
    }

    #[test]
    fn endless_exceptions_leave_their_first_letter_to_the_dfa() {
        let (words, left) = exceptions(r#"token Hex = "x" [a-f]+; token Name = [a-z]+;"#);
        assert_eq!((words, left.as_str()), (Vec::new(), "x"));
    }
}
