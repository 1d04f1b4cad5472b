//! A spec with its bases merged in, its names looked up and its items checked.

pub use lexgen_runtime::private::Limit;
use lexgen_runtime::{InputKind, Severity};

pub use super::text::{Function, TextPart};
use crate::id::id;
use crate::pattern::{CaptureId, Class, Pattern, Word};
use crate::source::Location;
pub use crate::syntax::ast::{Expected, Name, Preamble, Snippet};

id! {
    /// A token in [`Interface::tokens`], which is also the value of its `Kind`.
    TokenId
}

id! {
    /// A rule in [`Spec::rules`].
    RuleId
}

id! {
    /// A mode in [`Interface::modes`]. `main` is the first.
    ModeId
}

/// See the module's docs.
#[derive(Debug)]
pub struct Spec {
    /// The names and types that its user sees.
    pub interface: Interface,
    /// Best first.
    pub rules: Vec<Rule>,
    /// The names of captures.
    pub captures: Vec<String>,
    /// The `let` items that no rule reaches.
    pub unused_lets: Vec<(Name, Preamble)>,
}

/// The declarations of a spec, apart from its rules.
#[derive(Clone, Debug)]
pub struct Interface {
    /// The name after `lexer`.
    pub name: String,
    /// Its doc comment.
    pub docs: Vec<String>,
    /// The `input` item.
    pub input: InputKind,
    /// In the order of their first declaration.
    pub tokens: Vec<Token>,
    /// The `tokens` blocks.
    pub groups: Vec<Group>,
    /// `main`, then the `mode` blocks.
    pub modes: Vec<Mode>,
    /// The type after `state`.
    pub state: Option<Snippet>,
    /// The type after `error`.
    pub error: Option<Snippet>,
    /// Whether some clause gives a value in place of a message. `?` then keeps its error's value too.
    pub has_error_values: bool,
    /// The path after `runtime`.
    pub runtime: Option<Snippet>,
    /// The `enum … for Token` item.
    pub token_enum: Option<NamedEnum>,
    /// The `enum … for Kind` item.
    pub kind_enum: Option<NamedEnum>,
    /// What `derive` adds to `Token`.
    pub token_derives: Vec<String>,
    /// What `derive` adds to `Kind`.
    pub kind_derives: Vec<String>,
    /// The `rust` blocks and files.
    pub rust: Vec<Snippet>,
    /// The `test` items.
    pub tests: Vec<Test>,
}

impl Spec {
    /// Whether the lexer takes `&str`.
    #[must_use]
    pub fn is_text(&self) -> bool {
        self.interface.input != InputKind::Bytes
    }

    /// How a message names a rule.
    #[must_use]
    pub fn label(&self, rule: &Rule) -> String {
        rule.yields.label(&self.interface.tokens, rule.action.is_some())
    }
}

/// An `enum` item, which gives `Token` or `Kind` the user's own name and attributes.
#[derive(Clone, Debug)]
pub struct NamedEnum {
    /// Its name.
    pub name: String,
    /// Its visibility as written, which may be empty.
    pub visibility: String,
    /// Its doc comment.
    pub docs: Vec<String>,
    /// The text inside each `#[ ]`.
    pub attributes: Vec<String>,
    /// The variants that it lists, in written order; none if it has no list.
    pub variants: Vec<EnumVariant>,
}

/// An entry in the list of a [`NamedEnum`].
#[derive(Clone, Debug)]
pub struct EnumVariant {
    /// The token that it stands for.
    pub token: TokenId,
    /// The text inside each `#[ ]`.
    pub attributes: Vec<String>,
    /// Its discriminant as Rust would give it: the one written, or one more than the last.
    pub number: u32,
}

/// A kind of token.
#[derive(Clone, Debug)]
pub struct Token {
    /// Its name.
    pub name: String,
    /// Its doc comment.
    pub docs: Vec<String>,
    /// What it carries.
    pub payload: Payload,
    /// Its `code` clause.
    pub code: Option<u32>,
    /// The one text that all its rules match.
    pub spelling: Option<String>,
    /// The literals that its rules are made of, if they are no more than that.
    pub literals: Vec<Word>,
    /// Whether it is a named skip, which only `lossless()` yields.
    pub is_skip: bool,
}

/// What a token carries.
#[derive(Clone, Debug)]
pub enum Payload {
    /// Nothing.
    None,
    /// Its text, as a slice of the input.
    Text,
    /// Its text, as a `Cow`, since a rule may join or compute it.
    JoinedText,
    /// What its actions return, or else what its text is parsed as.
    Value(Snippet),
}

impl Payload {
    /// The name of its type, if that is one of Rust's numbers, `bool` or `char`.
    #[must_use]
    pub fn primitive(&self) -> Option<&str> {
        let Self::Value(written) = self else { return None };
        Some(written.text.trim()).filter(|&name| name != "str" && super::names::PRIMITIVES.contains(&name))
    }
}

/// How a rule with no action gets its token's value from its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parse {
    /// By `FromStr`.
    FromStr,
    /// As an integer in this base.
    Radix(u32),
}

/// A `tokens` block.
#[derive(Clone, Debug)]
pub struct Group {
    /// Its name.
    pub name: String,
    /// Its doc comment.
    pub docs: Vec<String>,
    /// Its tokens.
    pub members: Vec<TokenId>,
}

/// A mode.
#[derive(Clone, Debug)]
pub struct Mode {
    /// Its name, where it is first declared.
    pub name: Name,
    /// Its doc comment and attributes.
    pub preamble: Preamble,
}

/// What a rule's match becomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Yields {
    /// A token.
    Token(TokenId),
    /// Nothing: a `skip`, with its kind if it is named, or an `on` rule, which has an action.
    Skip(Option<TokenId>),
    /// A piece of the next match: `more`.
    Piece,
}

impl Yields {
    /// How a message names a rule that yields this.
    pub(crate) fn label(self, tokens: &[Token], has_action: bool) -> String {
        match self {
            Self::Token(token) | Self::Skip(Some(token)) => format!("the rule for `{}`", tokens[token.index()].name),
            Self::Piece => "the `more` rule".to_owned(),
            Self::Skip(None) if has_action => "the `on` rule".to_owned(),
            Self::Skip(None) => "the `skip` rule".to_owned(),
        }
    }

    /// The token, unless this is a skip or a piece.
    #[must_use]
    pub fn token(self) -> Option<TokenId> {
        if let Self::Token(token) = self { Some(token) } else { None }
    }
}

/// What an `after` block asks of the last token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct After {
    /// The tokens, sorted, with groups expanded.
    pub tokens: Vec<TokenId>,
    /// Whether the last token must be none of them: `not after`.
    pub negated: bool,
}

/// A `token`, `skip`, `more` or `on` rule.
#[derive(Debug)]
pub struct Rule {
    /// The token's name, or the word `skip`, `more` or `on`.
    pub at: Location,
    /// Where its pattern is written.
    pub pattern_at: Location,
    /// Its doc comment and attributes.
    pub preamble: Preamble,
    /// The modes that it is active in, sorted.
    pub modes: Vec<ModeId>,
    /// What its match becomes.
    pub yields: Yields,
    /// The `after` block that it stands in.
    pub after: Option<After>,
    /// Whether its pattern is `otherwise`. `pattern` is then the empty sequence.
    pub is_otherwise: bool,
    /// Whether `more` rules may have left pieces for it to end.
    pub ends_pieces: bool,
    /// What it matches.
    pub pattern: Pattern,
    /// The literals that it is made of, if it is no more than that.
    pub literals: Vec<Word>,
    /// The capture that stands for `body`. In `pattern`, it is around all of the `until` or the `nested`.
    pub body: Option<CaptureId>,
    /// What must or must not come next.
    pub context: Option<Lookahead>,
    /// The clauses that raise diagnostics or change the mode, as they are written.
    pub steps: Vec<(Step, Location)>,
    /// The `text` clause.
    pub text: Option<Vec<TextPart>>,
    /// The `recover to` clause.
    pub recover: Option<Pattern>,
    /// Its Rust code.
    pub action: Option<Snippet>,
    /// What stands in for that, where its token has a value.
    pub parse: Option<Parse>,
}

impl Rule {
    /// The token that it yields, unless it is a skip or a piece.
    #[must_use]
    pub fn token(&self) -> Option<TokenId> {
        self.yields.token()
    }

    /// Whether it has an `unclosed` clause.
    #[must_use]
    pub fn has_unclosed(&self) -> bool {
        self.steps.iter().any(|(step, _)| matches!(step, Step::Unclosed(_)))
    }

    /// The captures that have a limit.
    #[must_use]
    pub fn limited_captures(&self) -> Vec<CaptureId> {
        let limited =
            |(step, _): &(Step, Location)| if let Step::Limit { capture, .. } = step { *capture } else { None };
        let mut captures: Vec<_> = self.steps.iter().filter_map(limited).collect();
        captures.sort_unstable();
        captures.dedup();
        captures
    }

    /// The limited captures within a capture, or within the whole match. Their excess leaves holes in it.
    #[must_use]
    pub fn holes_in(&self, outer: Option<CaptureId>) -> Vec<CaptureId> {
        let mut holes = self.limited_captures();
        if let Some(outer) = outer {
            let patterns = self.pattern.captures().into_iter().filter(|(id, _)| *id == outer);
            let inside: Vec<_> = patterns.flat_map(|(_, pattern)| pattern.captures()).map(|(id, _)| id).collect();
            holes.retain(|hole| inside.contains(hole));
        }
        holes
    }

    /// Whether its text may be in pieces, or changed by a function.
    #[must_use]
    pub fn joins_text(&self) -> bool {
        match self.text.as_deref() {
            _ if self.ends_pieces => true,
            None => !self.holes_in(None).is_empty(),
            Some([TextPart::Literal(_)]) => false,
            Some([TextPart::Capture(capture)]) => !self.holes_in(Some(*capture)).is_empty(),
            Some(_) => true,
        }
    }
}

/// What a rule asks of the input after it.
#[derive(Debug, PartialEq)]
pub enum Lookahead {
    /// `followed by`.
    FollowedBy(Pattern),
    /// `not followed by`, with a pattern of one character.
    NotFollowedBy(Class),
    /// `not followed by`, with any other.
    NotFollowedByText(Pattern),
}

/// A clause with an effect.
#[derive(Debug, PartialEq, Eq)]
pub enum Step {
    /// `limit`.
    Limit {
        /// What it counts; `None` for the token's text.
        capture: Option<CaptureId>,
        /// The most characters or bytes.
        limit: Limit,
        /// What it raises.
        message: Message,
    },
    /// `error` or `warning`.
    Raise(Message),
    /// `unclosed`.
    Unclosed(Message),
    /// A `text` clause with `char`, which raises this if a code is that of no character.
    NoCharacter(Message),
    /// `push`.
    Push(ModeId),
    /// `pop`.
    Pop,
    /// `goto`.
    Goto(ModeId),
}

impl Step {
    /// What it may raise.
    #[must_use]
    pub fn message(&self) -> Option<&Message> {
        match self {
            Self::Limit { message, .. }
            | Self::Raise(message)
            | Self::Unclosed(message)
            | Self::NoCharacter(message) => Some(message),
            Self::Push(_) | Self::Pop | Self::Goto(_) => None,
        }
    }
}

/// A diagnostic that a clause raises.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// Error or warning.
    pub severity: Severity,
    /// Its text; empty if it has a value.
    pub pieces: Vec<MessagePiece>,
    /// The Rust value that is written in place of a text.
    pub value: Option<Snippet>,
}

/// A piece of a message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MessagePiece {
    /// Plain text.
    Literal(String),
    /// `{text}`.
    Match,
    /// `{capture}`.
    Capture(CaptureId),
}

/// A `test` item.
#[derive(Clone, Debug)]
pub struct Test {
    /// Where it is written.
    pub at: Location,
    /// What it lexes.
    pub input: Vec<u8>,
    /// The tokens and diagnostics, in order.
    pub expected: Vec<Expected>,
}
