//! Rules.

use lexgen_runtime::Severity;

use super::{Action, Pattern, Statement};

/// What a rule yields. Tokens are told apart by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// `token P0`
    Plain(usize),
    /// `token T0(text)`
    Text(usize),
    /// `token V0(usize)`
    Value(usize),
    /// `token U8N0(u8)`, with no action.
    Parsed(Primitive, usize),
    /// A word of a `words` list with this prefix. The pattern is a literal, and gives the name.
    Word(&'static str),
    /// `skip`
    Skip,
    /// `skip S0 =`
    NamedSkip(usize),
    /// `more`
    More,
    /// `on`
    On,
}

impl Head {
    /// Whether every lexer yields it, and not just a lossless one.
    #[must_use]
    pub fn is_token(self) -> bool {
        matches!(self, Self::Plain(_) | Self::Text(_) | Self::Value(_) | Self::Parsed(..) | Self::Word(_))
    }
}

/// A type that a token's text is parsed as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    /// `u8`
    U8,
    /// `i64`
    I64,
    /// `f64`
    F64,
    /// `char`
    Char,
}

/// The `after` block that a rule stands in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct After {
    /// The names of tokens and groups. The rules in force have only tokens.
    pub tokens: Vec<String>,
    /// Whether it says `not after`.
    pub negated: bool,
}

/// What must or must not follow a match.
#[derive(Clone, Debug)]
pub enum Trailing {
    /// `followed by`
    FollowedBy(Pattern),
    /// `not followed by`
    NotFollowedBy(Pattern),
}

/// A part of a `text` clause or of a message.
#[derive(Clone, Debug)]
pub enum Part {
    /// Fixed text.
    Literal(&'static str),
    /// A capture, or [`BODY`](super::BODY).
    Capture(usize),
    /// `{text}` in a message, or `text` in a function.
    Whole,
    /// A function of a part, in a `text` clause.
    Call(Function, Box<Part>),
}

impl Part {
    /// Whether this part, or any inside it, passes `test`.
    #[must_use]
    pub fn has(&self, test: fn(&Self) -> bool) -> bool {
        test(self) || matches!(self, Self::Call(_, inner) if inner.has(test))
    }
}

/// A function in a `text` clause.
#[derive(Clone, Debug)]
pub enum Function {
    /// `lower`
    Lower,
    /// `upper`
    Upper,
    /// `replace`, with what it looks for and what it puts there.
    Replace(Vec<char>, Vec<char>),
    /// `char`, with its base.
    Character(u32),
}

/// What a `limit` allows.
#[derive(Clone, Copy, Debug)]
pub enum Most {
    /// `N`
    Characters(usize),
    /// `N bytes`
    Bytes(usize),
}

/// A clause that takes effect once its rule has won.
#[derive(Clone, Debug)]
pub enum Clause {
    /// `limit N`, or `limit capture to N`.
    Limit(Option<usize>, Most, Severity, Vec<Part>),
    /// `text`
    Text(Vec<Part>),
    /// `error` or `warning`
    Raise(Severity, Vec<Part>),
    /// `unclosed error`
    Unclosed(Vec<Part>),
    /// `radix`
    Radix(u32),
    /// `code`
    Code(u32),
    /// `recover to`
    Recover(Pattern),
    /// `push`
    Push(usize),
    /// `pop`
    Pop,
    /// `goto`
    Goto(usize),
}

/// A rule.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What it yields.
    pub head: Head,
    /// The modes that it is in.
    pub modes: Vec<usize>,
    /// What it asks of the last token.
    pub after: Option<After>,
    /// The `tokens` block that it stands in.
    pub group: Option<usize>,
    /// How many `include` items lead to its file.
    pub include_depth: usize,
    /// Whether it has `|=`.
    pub adds: bool,
    /// What it matches.
    pub pattern: Pattern,
    /// Its context.
    pub trailing: Option<Trailing>,
    /// Its other clauses, in order.
    pub clauses: Vec<Clause>,
    /// Its Rust code.
    pub action: Option<Action>,
}

impl Rule {
    /// A rule of `main`, with no clauses.
    #[must_use]
    pub fn new(head: Head, pattern: Pattern) -> Self {
        Self {
            head,
            modes: vec![0],
            after: None,
            group: None,
            include_depth: 0,
            adds: false,
            pattern,
            trailing: None,
            clauses: Vec::new(),
            action: None,
        }
    }

    /// The name of its token, or of its named skip.
    #[must_use]
    pub fn name(&self) -> Option<String> {
        match self.head {
            Head::Plain(number) => Some(format!("P{number}")),
            Head::Text(number) => Some(format!("T{number}")),
            Head::Value(number) => Some(format!("V{number}")),
            Head::Parsed(primitive, number) => Some(format!("{primitive:?}N{number}")),
            Head::Word(prefix) => Some(prefix.to_string() + &name_of_word(self.literal()?)),
            Head::NamedSkip(number) => Some(format!("S{number}")),
            Head::Skip | Head::More | Head::On => None,
        }
    }

    /// Its pattern's text, if that is one literal.
    #[must_use]
    pub fn literal(&self) -> Option<&[char]> {
        if let Pattern::Literal(text) | Pattern::Caseless(text) = &self.pattern { Some(text) } else { None }
    }

    /// The number in its `code` clause.
    #[must_use]
    pub fn code(&self) -> Option<u32> {
        self.clauses.iter().find_map(|clause| if let Clause::Code(code) = clause { Some(*code) } else { None })
    }

    /// Whether any part of its text or of its messages passes `test`.
    #[must_use]
    pub fn has_part(&self, test: fn(&Part) -> bool) -> bool {
        self.clauses.iter().any(|clause| match clause {
            Clause::Limit(.., parts) | Clause::Text(parts) | Clause::Raise(_, parts) | Clause::Unclosed(parts) => {
                parts.iter().any(|part| part.has(test))
            }
            _ => false,
        })
    }

    /// Adds a clause.
    #[must_use]
    pub fn with(mut self, clause: Clause) -> Self {
        self.clauses.push(clause);
        self
    }

    /// The statements of its action.
    #[must_use]
    pub fn statements(&self) -> &[Statement] {
        self.action.as_ref().map_or(&[], |action| &action.statements)
    }
}

/// A capital stands at the start, and in place of each `_` and the small letter after it.
fn name_of_word(word: &[char]) -> String {
    let mut name = String::from_iter(word);
    for small in 'a'..='z' {
        name = name.replace(&format!("_{small}"), &small.to_ascii_uppercase().to_string());
    }
    name[..1].make_ascii_uppercase();
    name
}
