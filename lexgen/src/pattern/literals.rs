//! Reads a pattern as a list of words, or as one class, where it is no more than that.

use super::class::Class;
use super::tree::{Node, Pattern};

/// Sequences that multiply out to more words than this are not listed.
const MOST_PRODUCTS: usize = 16;

/// One spelling.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Word {
    /// Its text.
    pub bytes: Vec<u8>,
    /// Whether it has ASCII letters, and they match in either case.
    pub caseless: bool,
}

impl Word {
    fn new(bytes: Vec<u8>, caseless: bool) -> Self {
        Self { caseless: caseless && bytes.iter().any(u8::is_ascii_alphabetic), bytes }
    }

    fn is_case_sensitive(&self) -> bool {
        !self.caseless && self.bytes.iter().any(u8::is_ascii_alphabetic)
    }

    /// Adds `next`, unless only one of the two ignores case.
    fn append(&mut self, next: &Self) -> Option<()> {
        if self.caseless != next.caseless && (next.is_case_sensitive() || self.is_case_sensitive()) {
            return None;
        }
        self.bytes.extend(&next.bytes);
        self.caseless |= next.caseless;
        Some(())
    }
}

impl Pattern {
    /// All that it matches, if that is a list of words.
    #[must_use]
    pub fn words(&self) -> Option<Vec<Word>> {
        match self.node() {
            _ if self.facts().max_len.is_none() => None,
            Node::Literal { bytes, caseless } => Some(vec![Word::new(bytes.clone(), *caseless)]),
            Node::Class(class) => class_words(class),
            Node::Capture(_, inner) => inner.words(),
            Node::Repeat(inner, 0, Some(1)) => Some([inner.words()?, vec![Word::default()]].concat()),
            Node::Alternatives(parts) => Some(parts.iter().map(Self::words).collect::<Option<Vec<_>>>()?.concat()),
            Node::Sequence(parts) => {
                parts.iter().try_fold(vec![Word::default()], |heads, part| product(heads, &part.words()?))
            }
            _ => None,
        }
    }

    /// The characters or bytes that it matches, if each match is just one.
    pub(crate) fn as_class(&self) -> Option<Class> {
        let of_bytes = !self.facts().is_text;
        match self.node() {
            _ if self.facts().fixed_len() != Some(1) => None,
            Node::Class(class) => Some(Class { of_bytes, ..class.clone() }),
            Node::Literal { bytes, caseless } => {
                let first = str::from_utf8(bytes).map_or(Some(char::from(bytes[0])), |text| text.chars().next())?;
                let cases =
                    if *caseless { [first.to_ascii_lowercase(), first.to_ascii_uppercase()] } else { [first; 2] };
                Some(Class::new(cases.map(|case| (case.into(), case.into())), of_bytes))
            }
            Node::Alternatives(parts) => {
                let classes = parts.iter().map(Self::as_class).collect::<Option<Vec<_>>>()?;
                Some(Class::new(classes.into_iter().flat_map(|class| class.ranges), of_bytes))
            }
            Node::Difference(left, right) => Some(left.as_class()?.difference(&right.as_class()?)),
            Node::Intersection(left, right) => Some(left.as_class()?.intersection(&right.as_class()?)),
            _ => None,
        }
    }
}

fn product(mut heads: Vec<Word>, tails: &[Word]) -> Option<Vec<Word>> {
    if let [tail] = tails {
        return heads.iter_mut().try_for_each(|head| head.append(tail)).map(|()| heads);
    }
    if heads.len() * tails.len() > MOST_PRODUCTS {
        return None;
    }
    tails
        .iter()
        .map(|tail| product(heads.clone(), std::slice::from_ref(tail)))
        .collect::<Option<Vec<_>>>()
        .map(|lists| lists.concat())
}

fn class_words(class: &Class) -> Option<Vec<Word>> {
    const MOST: usize = 3;
    let members: Vec<u32> = class.ranges.iter().flat_map(|&(first, last)| first..=last).take(MOST + 1).collect();
    let bytes = |&code: &u32| match u8::try_from(code) {
        Ok(byte) if class.of_bytes => Some(vec![byte]),
        _ => char::from_u32(code).map(|character| character.to_string().into_bytes()),
    };
    let mut words: Vec<Word> =
        members.iter().map(|code| Some(Word::new(bytes(code)?, false))).collect::<Option<_>>()?;
    if words.len() >= 2 && words[0].bytes.eq_ignore_ascii_case(&words[1].bytes) {
        words.remove(0);
        words[0].caseless = true;
    }
    (members.len() <= MOST).then_some(words)
}
