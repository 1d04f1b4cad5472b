//! Patterns.

/// The number by which a clause names `body`, as if that were the innermost capture.
pub const BODY: usize = usize::MAX;

/// A Unicode property that the standard library can test too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Property {
    /// `\p{Alphabetic}`
    Alphabetic,
    /// `\p{White_Space}`
    WhiteSpace,
}

/// A set of characters.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class {
    /// Inclusive ranges.
    pub ranges: Vec<(char, char)>,
    /// Further members.
    pub property: Option<Property>,
    /// Whether the class is all but those.
    pub negated: bool,
}

impl Class {
    /// The class that a regex would write as `[members]`, with no escapes.
    #[must_use]
    pub fn of(members: &str) -> Self {
        let members: Vec<char> = members.chars().collect();
        let negated = members.len() > 1 && members[0] == '^';
        let mut rest = &members[usize::from(negated)..];
        let mut ranges = Vec::new();
        while let [first, '-', last, after @ ..] | [first @ last, after @ ..] = rest {
            ranges.push((*first, *last));
            rest = after;
        }
        Self { ranges, property: None, negated }
    }

    /// Whether `c` is a member.
    #[must_use]
    pub fn contains(&self, c: char) -> bool {
        let has_property = match self.property {
            Some(Property::Alphabetic) => c.is_alphabetic(),
            Some(Property::WhiteSpace) => c.is_whitespace(),
            None => false,
        };
        (has_property || self.ranges.iter().any(|&(first, last)| first <= c && c <= last)) != self.negated
    }
}

/// A pattern.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pattern {
    /// `"text"`
    Literal(Vec<char>),
    /// `i"text"`
    Caseless(Vec<char>),
    /// `[a-z]`
    Class(Class),
    /// `any`
    Any,
    /// `eof`
    Eof,
    /// `line_start`
    LineStart,
    /// `input_start`
    InputStart,
    /// `otherwise`, as a rule's whole pattern.
    Otherwise,
    /// `a b`
    Sequence(Vec<Pattern>),
    /// `a | b`
    Choice(Vec<Pattern>),
    /// `a{min,max}` and its short forms.
    Repeat(Box<Pattern>, usize, Option<usize>),
    /// `a - b`
    Difference(Box<[Pattern; 2]>),
    /// `a & b`
    Intersection(Box<[Pattern; 2]>),
    /// `until a`
    Until(Box<Pattern>),
    /// `until followed by a`
    UntilBefore(Box<Pattern>),
    /// An opener with captures, and then an `until` that repeats them, as in a raw string.
    Fenced(Box<[Pattern; 2]>),
    /// `c0` in the `until` of a [`Fenced`](Self::Fenced).
    Same(usize),
    /// `nested "open" "close"`
    Nested(Vec<char>, Vec<char>),
    /// `c0:a`, by number.
    Capture(usize, Box<Pattern>),
    /// The same as its content, but written as a `let`.
    Named(Box<Pattern>),
    /// `l0`, a `let` that a dialect may replace. The rules in force have its pattern instead.
    Let(usize),
    /// `g0`, a `tokens` group. The rules in force have its pattern instead.
    Group(usize),
    /// The same as its content, but written as a `/regex/`.
    Regex(Box<Pattern>),
    /// The rest of the input, if the `until` or `nested` inside finds no end. No spec can write it.
    Unclosed(Box<Pattern>),
}

impl Pattern {
    /// `"text"`
    #[must_use]
    pub fn literal(text: &str) -> Self {
        Self::Literal(text.chars().collect())
    }

    /// See [`Class::of`].
    #[must_use]
    pub fn class(members: &str) -> Self {
        Self::Class(Class::of(members))
    }

    /// `self*`
    #[must_use]
    pub fn star(self) -> Self {
        Self::Repeat(Box::new(self), 0, None)
    }

    /// `self+`
    #[must_use]
    pub fn plus(self) -> Self {
        Self::Repeat(Box::new(self), 1, None)
    }

    /// `self?`
    #[must_use]
    pub fn optional(self) -> Self {
        Self::Repeat(Box::new(self), 0, Some(1))
    }

    /// The patterns directly inside this one.
    #[must_use]
    pub fn children(&self) -> &[Self] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Difference(pair) | Self::Intersection(pair) | Self::Fenced(pair) => &pair[..],
            Self::Repeat(inner, ..)
            | Self::Until(inner)
            | Self::UntilBefore(inner)
            | Self::Capture(_, inner)
            | Self::Named(inner)
            | Self::Regex(inner)
            | Self::Unclosed(inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// Replaces each outermost pattern for which `new` gives another.
    pub fn substitute(&mut self, new: &mut dyn FnMut(&Self) -> Option<Self>) {
        if let Some(new) = new(self) {
            *self = new;
            return;
        }
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter_mut().for_each(|part| part.substitute(new)),
            Self::Difference(pair) | Self::Intersection(pair) | Self::Fenced(pair) => {
                pair.iter_mut().for_each(|part| part.substitute(new));
            }
            Self::Repeat(inner, ..)
            | Self::Until(inner)
            | Self::UntilBefore(inner)
            | Self::Capture(_, inner)
            | Self::Named(inner)
            | Self::Regex(inner)
            | Self::Unclosed(inner) => inner.substitute(new),
            _ => {}
        }
    }

    /// Whether it is an `until` or a `nested`.
    #[must_use]
    pub fn is_delimited(&self) -> bool {
        matches!(self, Self::Until(_) | Self::UntilBefore(_) | Self::Nested(..))
    }

    /// Whether it has just one `until` or `nested`, and that where a capture may stand.
    #[must_use]
    pub fn has_body(&self) -> bool {
        let holders: Vec<_> = self.children().iter().filter(|child| child.has(Self::is_delimited)).collect();
        match (self, &holders[..]) {
            (_, []) => self.is_delimited(),
            (Self::Difference(pair), [_]) => pair[0].has_body(),
            (Self::Repeat(_, min, max), [only]) => (*min, *max) == (0, Some(1)) && only.has_body(),
            (_, [only]) => !self.is_delimited() && !matches!(self, Self::Intersection(_)) && only.has_body(),
            _ => false,
        }
    }

    /// Whether this pattern, or any inside it, passes `test`.
    #[must_use]
    pub fn has(&self, test: fn(&Self) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.has(test))
    }

    /// The numbers of the captures, each once.
    #[must_use]
    pub fn captures(&self) -> Vec<usize> {
        let mut found: Vec<usize> = self.children().iter().flat_map(Self::captures).collect();
        if let Self::Capture(number, _) = self {
            found.push(*number);
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Whether one of two captures lies in the other anywhere.
    #[must_use]
    pub fn captures_nest(&self, a: usize, b: usize) -> bool {
        let holds = |inner: &Self| inner.captures().contains(&a.max(b)) || (a.max(b) == BODY && inner.has_body());
        matches!(self, Self::Capture(outer, inner) if *outer == a.min(b) && holds(inner))
            || self.children().iter().any(|child| child.captures_nest(a, b))
    }

    /// This pattern, cut off in an `until` or a `nested`, if it has one.
    #[must_use]
    pub fn unclosed(&self) -> Option<Self> {
        let either = |ways: Vec<Self>| (!ways.is_empty()).then_some(Self::Choice(ways));
        match self {
            Self::Until(_) | Self::Nested(..) => Some(Self::Unclosed(Box::new(self.clone()))),
            Self::Choice(ways) => either(ways.iter().filter_map(Self::unclosed).collect()),
            Self::Sequence(parts) => {
                let cut_at = |at: usize| Some(Self::Sequence([&parts[..at], &[parts[at].unclosed()?]].concat()));
                either((0..parts.len()).filter_map(cut_at).collect())
            }
            Self::Fenced(pair) => Some(Self::Fenced(Box::new([pair[0].clone(), pair[1].unclosed()?]))),
            Self::Capture(number, inner) => Some(Self::Capture(*number, Box::new(inner.unclosed()?))),
            Self::Named(inner) | Self::Repeat(inner, _, Some(1)) => inner.unclosed(),
            Self::Repeat(inner, _, max) => {
                Some(Self::Sequence(vec![Self::Repeat(inner.clone(), 0, max.map(|max| max - 1)), inner.unclosed()?]))
            }
            _ => None,
        }
    }
}
