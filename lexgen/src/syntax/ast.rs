//! A spec file as it is written: names are not looked up, and patterns not checked.

use std::collections::HashSet;
use std::rc::Rc;

use lexgen_runtime::Severity;

pub use super::expr::{Expr, ExprKind, Literal, Name, Unit};
pub use super::snippet::Snippet;
use crate::source::{FileId, Location};

/// The doc comment and the attributes before an item.
#[derive(Clone, Debug, Default)]
pub struct Preamble {
    /// The lines after `///`.
    pub docs: Vec<String>,
    /// The warnings named in `#[allow(…)]`, here or on an enclosing block.
    pub allowed: Vec<Name>,
}

impl Preamble {
    /// Whether a warning is silenced.
    #[must_use]
    pub fn allows(&self, lint: &str) -> bool {
        self.allowed.iter().any(|name| name.text == lint)
    }
}

/// One file's items, sorted by kind. [`items`](Self::items) has them in written order.
#[derive(Debug, Default)]
pub struct File {
    /// Its text in the sources.
    pub id: FileId,
    /// Its outline, with the items that have syntax errors too.
    pub items: Vec<Item>,
    /// The name after `lexer`; empty if there is none.
    pub name: Name,
    /// What stands before the `lexer` item.
    pub preamble: Preamble,
    /// The path after `extends`.
    pub base: Option<Name>,
    /// The word of each `input` item.
    pub inputs: Vec<Name>,
    /// The `let` items.
    pub lets: Vec<Let>,
    /// The rules, and the tokens that have none.
    pub rules: Vec<RuleItem>,
    /// The name of each `tokens` block.
    pub groups: Vec<(Name, Preamble)>,
    /// Each name of each `mode` block.
    pub modes: Vec<(Name, Preamble)>,
    /// The `after` blocks.
    pub afters: Vec<Rc<AfterBlock>>,
    /// The type of each `state` item.
    pub states: Vec<Snippet>,
    /// The type of each `error` item.
    pub errors: Vec<Snippet>,
    /// The path of each `runtime` item.
    pub runtimes: Vec<Snippet>,
    /// The `rust` items.
    pub rust: Vec<RustItem>,
    /// The names in `remove` items.
    pub removed: Vec<Name>,
    /// The `derive` items.
    pub derives: Vec<Derive>,
    /// The `enum` items.
    pub enums: Vec<EnumItem>,
    /// The `test` items.
    pub tests: Vec<Test>,
    /// The files that it includes, at any depth, each with its outline.
    pub included: Vec<(FileId, Vec<Item>)>,
    /// The `include` items. Once the spec is loaded, the lists here also hold the items of those files.
    pub includes: Vec<Include>,
    /// Whether `r"…"` is a raw literal in it. It is not if the spec has a pattern or a capture called `r`.
    pub has_raw_literals: bool,
    /// Whether it gives that name itself.
    pub names_r: bool,
    /// What items with syntax errors may have defined. No use of these is reported as unknown.
    pub unparsed_names: HashSet<String>,
    /// Whether its base, or a part of the file itself, was not read. No name at all is then reported as unknown.
    pub is_incomplete: bool,
}

/// An entry in a file's outline.
#[derive(Clone, Debug)]
pub struct Item {
    /// What it is.
    pub kind: ItemKind,
    /// The name that it defines; for a block of several modes, the first.
    pub name: Option<Name>,
    /// All of it, from its doc comment to its `;` or `}`. A block that is never closed reaches to the end of the file.
    pub at: Location,
    /// The block that it stands in, as an index into [`File::items`].
    pub parent: Option<usize>,
    /// Whether a syntax error kept it out of the rest of the tree.
    pub is_broken: bool,
}

/// What an [`Item`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    /// `lexer`.
    Lexer,
    /// `let`.
    Let,
    /// `token`, or an entry of a `tokens` block.
    Token,
    /// `tokens`.
    Group,
    /// `words`.
    Words,
    /// `skip`.
    Skip,
    /// `more`.
    More,
    /// `on`.
    On,
    /// `mode`.
    Mode,
    /// `after` or `not after`.
    After,
    /// `rust`.
    Rust,
    /// `enum`.
    Enum,
    /// An entry in the list of an `enum`.
    Variant,
    /// `test`.
    Test,
    /// `input`, `state`, `error`, `runtime`, `derive`, `remove` or `include`.
    Setting,
    /// Text that starts no item.
    Unknown,
}

impl ItemKind {
    pub(super) fn of_word(word: &str) -> Self {
        match word {
            "lexer" => Self::Lexer,
            "let" => Self::Let,
            "token" => Self::Token,
            "tokens" => Self::Group,
            "words" => Self::Words,
            "skip" => Self::Skip,
            "more" => Self::More,
            "on" => Self::On,
            "mode" => Self::Mode,
            "after" => Self::After,
            "rust" => Self::Rust,
            "enum" => Self::Enum,
            "test" => Self::Test,
            _ => Self::Setting,
        }
    }

    /// Whether the first name in such an item is one that it defines.
    pub(super) fn defines_name(self) -> bool {
        matches!(
            self,
            Self::Lexer | Self::Let | Self::Token | Self::Group | Self::Skip | Self::Mode | Self::Enum | Self::Variant
        )
    }
}

/// A `let` item.
#[derive(Debug)]
pub struct Let {
    /// The name that it defines.
    pub name: Name,
    /// What the name stands for.
    pub pattern: Expr,
    /// Its doc comment and attributes.
    pub preamble: Preamble,
}

/// The head of an `after` block.
#[derive(Debug)]
pub struct AfterBlock {
    /// The word `after`.
    pub at: Location,
    /// Tokens and groups.
    pub names: Vec<Name>,
    /// Whether it is `not after`.
    pub negated: bool,
    /// Its doc comment and attributes.
    pub preamble: Preamble,
}

/// `rust { … }` or `rust "path";`.
#[derive(Debug)]
pub struct RustItem {
    /// The file that it names.
    pub path: Option<Name>,
    /// Its items; `None` if its file could not be read.
    pub code: Option<Snippet>,
}

/// An `include` item.
#[derive(Debug)]
pub struct Include {
    /// The file that it names.
    pub path: Name,
    /// That file, once it has been read.
    pub file: Option<FileId>,
    /// How many of its own file's rules stand before it.
    pub rank: usize,
    /// The blocks around it.
    pub blocks: Blocks,
    /// The warnings that are silenced for it.
    pub allowed: Vec<Name>,
}

/// The blocks that an item stands in.
#[derive(Clone, Debug, Default)]
pub struct Blocks {
    /// The names of the `mode` block; none outside such a block.
    pub modes: Rc<[Name]>,
    /// The `after` block.
    pub after: Option<Rc<AfterBlock>>,
    /// The name of the `tokens` block.
    pub group: Option<Rc<Name>>,
}

/// A `derive` item.
#[derive(Debug)]
pub struct Derive {
    /// The traits.
    pub paths: Vec<Name>,
    /// The name after `for`.
    pub target: Option<Name>,
}

/// An `enum` item.
#[derive(Debug)]
pub struct EnumItem {
    /// The name that it gives.
    pub name: Name,
    /// The name after `for`.
    pub target: Name,
    /// `pub`, with any brackets after it.
    pub visibility: Option<Name>,
    /// The lines after `///`.
    pub docs: Vec<String>,
    /// The text inside each `#[ ]`.
    pub attributes: Vec<Snippet>,
    /// Its list, if it has one.
    pub variants: Option<Vec<ListedVariant>>,
}

/// An entry in the list of an `enum` item.
#[derive(Debug)]
pub struct ListedVariant {
    /// The token.
    pub name: Name,
    /// The lines after `///`.
    pub docs: Vec<String>,
    /// The text inside each `#[ ]`.
    pub attributes: Vec<Snippet>,
    /// The number after `=`.
    pub number: Option<(u32, Location)>,
}

/// How a [`RuleItem`] starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// `token Name`, or an entry of a `tokens` block.
    Token,
    /// One word of a `words` item. Its name and its pattern are both placed at that word.
    Word,
    /// A name that stands in the list for `Kind`, and has no rule in its file.
    Listed,
    /// `skip Name =`.
    NamedSkip,
    /// `skip`.
    Skip,
    /// `more`.
    More,
    /// `on`.
    On,
}

/// A `token`, `skip`, `more` or `on` item.
#[derive(Debug)]
pub struct RuleItem {
    /// How it starts.
    pub head: Head,
    /// The name of its token or skip, or else its first word.
    pub name: Name,
    /// What stands in brackets after the name.
    pub payload: Option<Snippet>,
    /// Its `|=`, if it adds to a base's rules.
    pub adds: Option<Location>,
    /// `None` for a `token Name;`.
    pub pattern: Option<Expr>,
    /// In written order.
    pub clauses: Vec<(Clause, Location)>,
    /// The code after `=>`.
    pub action: Option<Snippet>,
    /// The blocks around it.
    pub blocks: Blocks,
    /// Its doc comment and attributes.
    pub preamble: Preamble,
}

impl RuleItem {
    pub(super) fn new(head: Head, name: Name) -> Self {
        let (payload, adds, pattern, clauses, action, blocks, preamble) = Default::default();
        Self { head, name, payload, adds, pattern, clauses, action, blocks, preamble }
    }

    /// The name of its kind, if it is a token or a named skip.
    #[must_use]
    pub fn token(&self) -> Option<&str> {
        matches!(self.head, Head::Token | Head::Word | Head::Listed | Head::NamedSkip).then_some(&self.name.text)
    }

    /// Its own pattern, and those of its clauses.
    pub fn patterns(&self) -> impl Iterator<Item = &Expr> {
        self.pattern.iter().chain(self.clauses.iter().filter_map(|(clause, _)| match clause {
            Clause::FollowedBy(expr) | Clause::NotFollowedBy(expr) | Clause::Recover(expr) => Some(expr),
            _ => None,
        }))
    }
}

/// A clause of a rule.
#[derive(Debug)]
pub enum Clause {
    /// `followed by`.
    FollowedBy(Expr),
    /// `not followed by`.
    NotFollowedBy(Expr),
    /// `limit`.
    Limit {
        /// The name before `to`.
        capture: Option<Name>,
        /// The most characters or bytes.
        count: u32,
        /// Whether it counts bytes.
        in_bytes: bool,
        /// What it raises.
        message: Message,
    },
    /// `text`.
    Text(Vec<Part>),
    /// `error` or `warning`.
    Raise(Message),
    /// `unclosed`.
    Unclosed(Message),
    /// `recover to`.
    Recover(Expr),
    /// `code`.
    Code(u32),
    /// `radix`.
    Radix(u32),
    /// `push`.
    Push(Name),
    /// `pop`.
    Pop,
    /// `goto`.
    Goto(Name),
}

impl Clause {
    /// What it may raise.
    #[must_use]
    pub fn message(&self) -> Option<&Message> {
        match self {
            Self::Limit { message, .. } | Self::Raise(message) | Self::Unclosed(message) => Some(message),
            _ => None,
        }
    }

    /// The captures that it names, in its limit, its text or its message.
    #[must_use]
    pub fn captures(&self) -> Vec<&Name> {
        let mut names = match self {
            Self::Limit { capture, .. } => capture.iter().collect(),
            Self::Text(parts) => parts.iter().filter_map(Part::capture).collect(),
            _ => Vec::new(),
        };
        for piece in self.message().iter().flat_map(|message| &message.pieces) {
            names.extend(if let MessagePiece::Name(name) = piece { Some(name) } else { None });
        }
        names
    }
}

/// `error` or `warning`, with a text or a Rust value.
#[derive(Debug)]
pub struct Message {
    /// Error or warning.
    pub severity: Severity,
    /// Its text; empty if it has a value.
    pub pieces: Vec<MessagePiece>,
    /// A path, with any arguments.
    pub value: Option<Snippet>,
}

/// A piece of a message's text.
#[derive(Debug)]
pub enum MessagePiece {
    /// Plain text.
    Text(String),
    /// The name in `{name}`.
    Name(Name),
}

/// A part of a `text` clause.
#[derive(Debug)]
pub enum Part {
    /// A capture.
    Capture(Name),
    /// A literal.
    Literal(Literal),
    /// `text` inside a function: the whole match.
    Whole,
    /// A function of another part.
    Call(Box<Call>),
}

impl Part {
    fn capture(&self) -> Option<&Name> {
        match self {
            Self::Capture(name) => Some(name),
            Self::Call(call) => call.subject.capture(),
            Self::Literal(_) | Self::Whole => None,
        }
    }
}

/// A function in a `text` clause, such as `replace(inner, "''", "'")`.
#[derive(Debug)]
pub struct Call {
    /// The function.
    pub name: Name,
    /// Its first argument.
    pub subject: Part,
    /// The others.
    pub arguments: Vec<Argument>,
}

/// An argument of a [`Call`], after the first.
#[derive(Debug)]
pub enum Argument {
    /// A literal.
    Literal(Literal),
    /// A number.
    Number(u32, Location),
}

/// A `test` item.
#[derive(Debug)]
pub struct Test {
    /// What it lexes.
    pub input: Literal,
    /// What stands after `=>`.
    pub expected: Vec<Expected>,
    /// Where it is written.
    pub at: Location,
}

/// One thing that a `test` item expects.
#[derive(Clone, Debug)]
pub enum Expected {
    /// A token, and perhaps its text.
    Token(Name, Option<String>),
    /// A diagnostic, and perhaps its message.
    Diagnostic(Severity, Option<String>),
}
