//! A lowered rule: one regular pattern, and what to do with its match.

use lexgen_runtime::private::{CapturePlan, GiveBack, TableId};

use crate::automata::{Acceptance, Competitor, Rank};
use crate::pattern::{CaptureId, Class, Pattern};
use crate::resolve::spec::{Limit, Message, ModeId, Parse, RuleId, Snippet, TextPart, Yields};
use crate::source::Location;

/// One way in which a spec's rule matches. A back end runs it in the order of these steps:
///
/// 1. It finds the [`captures`](Self::captures) by the [`capture_plan`](Self::capture_plan), and trims the [`body`](Self::body).
/// 2. It makes the text: the [`text`](Self::text) parts, or else the match less its [`holes`](Self::holes).
/// 3. If the rule [`ends_pieces`](Self::ends_pieces), it puts those before the text and the match.
/// 4. It does the [`operations`](Self::operations).
/// 5. It cuts the text to its [`limit`](Self::limit).
/// 6. It runs the [`action`](Self::action) or does the [`parse`](Self::parse), and makes what the rule [`yields`](Self::yields).
#[derive(Clone, Debug)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
pub struct LoweredRule {
    /// The spec's rule that it comes from.
    pub origin: RuleId,
    /// That rule's name and pattern.
    pub at: Location,
    /// What the DFA matches, trailing context included.
    pub pattern: Pattern,
    /// What the token's own text matches.
    pub shape: Pattern,
    /// What it means when the DFA accepts.
    pub role: Role,
    /// Whether it is the one that raises the rule's `unclosed` diagnostic.
    pub is_unclosed: bool,
    /// The `not followed by` class.
    pub guard: Option<Class>,
    /// The `followed by` pattern.
    pub trailing: Option<Pattern>,
    /// How to take that off the match.
    pub give_back: GiveBack,
    /// The `recover to` pattern.
    pub recover: Option<TableId>,
    /// The captures that something uses. No other is worked out.
    pub captures: Vec<Capture>,
    /// How to find them.
    pub capture_plan: CapturePlan,
    /// How to trim the one that stands for `body`.
    pub body: Option<Body>,
    /// The `text` clause.
    pub text: Option<Vec<TextPart>>,
    /// The captures with a limit, whose excess is left out of the whole match.
    pub holes: Vec<CaptureId>,
    /// Whether the text may be joined from parts that are not side by side in the input.
    pub joins_text: bool,
    /// Whether pieces from `more` may be held when it matches.
    pub ends_pieces: bool,
    /// The diagnostics and changes of mode, in order.
    pub operations: Vec<Operation>,
    /// The most that the text keeps.
    pub limit: Option<Limit>,
    /// Its Rust code.
    pub action: Option<Snippet>,
    /// How its token gets a value without that.
    pub parse: Option<Parse>,
    /// What becomes of the match.
    pub yields: Yields,
}

/// What it means when the DFA accepts a lowered rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A match, if the guard allows it.
    Match,
    /// The match goes on to where a search ends.
    Opener {
        /// What to search for, as an index into `Program::closers`.
        closer: u32,
        /// What matches the rest of the input if the search fails.
        unclosed: Option<Rank>,
    },
    /// The DFA never accepts it; a failed search leads to it.
    Rest,
    /// The DFA never accepts it; it matches the empty text where nothing else matches.
    Otherwise,
}

/// A capture that a rule uses.
#[derive(Clone, Debug)]
pub struct Capture {
    /// Its number in plans, messages and text parts.
    pub id: CaptureId,
    /// Its name.
    pub name: String,
    /// The most that it keeps.
    pub limit: Option<Limit>,
    /// The captures inside it that have a limit, whose excess is left out of it.
    pub holes: Vec<CaptureId>,
}

/// The capture for `body`, which is first found with its delimiters. If it is empty, it has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Body {
    /// The capture.
    pub id: CaptureId,
    /// The bytes to take off its front.
    pub opener: usize,
    /// Where its closer starts.
    pub end: BodyEnd,
}

/// Where the closer of a [`Body`] starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BodyEnd {
    /// So many bytes before the end, and as many more as these captures have.
    Known(usize, Vec<CaptureId>),
    /// Where this table first matches.
    FirstMatch(TableId),
}

/// What a clause does when its rule matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    /// Raises the message.
    Raise(Message),
    /// Raises the message if a capture, or else the text, passes the limit before it is cut.
    RaiseIfLonger(Option<CaptureId>, Limit, Message),
    /// Raises the message if a `char` in the text was given the code of no character.
    RaiseIfNoCharacter(Message),
    /// Enters a mode, and remembers the current one.
    Push(ModeId),
    /// Returns to the mode before the last push, or raises an error if there is none.
    Pop,
    /// Replaces the current mode.
    Goto(ModeId),
}

impl Operation {
    /// What it may raise.
    #[must_use]
    pub fn message(&self) -> Option<&Message> {
        match self {
            Self::Raise(message) | Self::RaiseIfLonger(.., message) | Self::RaiseIfNoCharacter(message) => {
                Some(message)
            }
            Self::Push(_) | Self::Pop | Self::Goto(_) => None,
        }
    }

    /// Whether it changes the mode.
    #[must_use]
    pub fn changes_mode(&self) -> bool {
        matches!(self, Self::Push(_) | Self::Pop | Self::Goto(_))
    }
}

impl LoweredRule {
    /// Whether its match is the token as the DFA found it, with nothing to give back or to drop.
    #[must_use]
    pub fn ends_with_match(&self) -> bool {
        self.give_back == GiveBack::Nothing && self.recover.is_none()
    }

    /// The rule as it runs on a match that passes no limit, and so is not cut.
    #[must_use]
    pub(crate) fn without_limits(&self) -> Self {
        let uncut = |capture: &Capture| Capture { limit: None, holes: Vec::new(), ..capture.clone() };
        Self { captures: self.captures.iter().map(uncut).collect(), holes: Vec::new(), limit: None, ..self.clone() }
    }

    /// The spec's Rust that it runs: the values of its messages, then its action.
    pub fn snippets(&self) -> impl Iterator<Item = &Snippet> {
        self.operations.iter().filter_map(|operation| operation.message()?.value.as_ref()).chain(&self.action)
    }

    /// Whether its payload is worked out from its text, by an action or by parsing.
    #[must_use]
    pub fn has_value(&self) -> bool {
        self.action.is_some() || self.parse.is_some()
    }

    /// Whether a clause changes the mode.
    #[must_use]
    pub fn changes_mode(&self) -> bool {
        self.operations.iter().any(Operation::changes_mode)
    }

    /// Whether it has an action that needs `lex`: one that names it, or that holds a piece.
    #[must_use]
    pub fn takes_lex(&self) -> bool {
        self.action.as_ref().is_some_and(|action| self.yields == Yields::Piece || action.uses("lex"))
    }

    /// How it competes in a DFA, where it has this rank.
    #[must_use]
    pub fn competitor(&self, rank: Rank) -> Competitor {
        let acceptance = match self.role {
            Role::Opener { .. } => Acceptance::Opener,
            _ if self.guard.is_some() => Acceptance::Guarded,
            _ => Acceptance::Plain,
        };
        Competitor { rank, pattern: self.pattern.clone(), acceptance }
    }
}
