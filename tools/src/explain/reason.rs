//! One line of an explanation.

use lexgen::internal::RuleId;

/// What a [`Reason`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    /// The rule that made the match.
    Won,
    /// A rule that also matched.
    Lost,
    /// A rule that would have won, but for a condition.
    Barred,
    /// A rule for which the DFA read on in vain.
    Tried,
    /// Where the DFA stopped.
    Stop,
    /// A clause that fired.
    Clause,
    /// A change of mode.
    Mode,
    /// Rust that was not run.
    Rust,
    /// What the explanation leaves out.
    Note,
}

impl Topic {
    /// The word that starts the line.
    #[must_use]
    pub fn word(self) -> &'static str {
        match self {
            Self::Won => "won",
            Self::Lost => "lost",
            Self::Barred => "barred",
            Self::Tried => "tried",
            Self::Stop => "stop",
            Self::Clause => "clause",
            Self::Mode => "mode",
            Self::Rust => "rust",
            Self::Note => "note",
        }
    }
}

/// One thing that had a part in a match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason {
    /// What it is about.
    pub topic: Topic,
    /// The spec's rule, if it is about one.
    pub rule: Option<RuleId>,
    /// The rest, on one line, with no control characters. It may be empty.
    pub detail: String,
}

impl Reason {
    pub(super) fn new(topic: Topic, detail: impl Into<String>) -> Self {
        Self { topic, rule: None, detail: detail.into() }
    }

    pub(super) fn about(rule: RuleId, topic: Topic, detail: impl Into<String>) -> Self {
        Self { rule: Some(rule), ..Self::new(topic, detail) }
    }
}
