//! What the tests share: random specs and inputs, and a reference lexer that says how they lex.

pub mod model;
pub mod random;
pub mod reference;

use lexgen_runtime::{Grammar, Item, Severity, Span, TokenKind};

/// Runs the examples on that page.
#[cfg(doctest)]
#[doc = include_str!("../../docs/rust.md")]
struct RustPage;

/// What a lexer yields, in a form that does not depend on the spec.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// A token's name and its payload.
    Token(String, Option<String>, Span),
    /// A diagnostic, and its message if that starts with `#`, as those of the random specs do.
    Diagnostic(Severity, Option<String>, Span),
    /// Text that made no token.
    Skipped(Span),
}

impl Event {
    /// The event for an item.
    #[must_use]
    pub fn of<G: Grammar>(item: &Item<'_, G>) -> Self {
        match item {
            Ok(found) => {
                let mut text = String::new();
                let payload = G::write_payload(&found.token, &mut text).map(|_| text);
                Self::Token(G::kind(&found.token).name().to_string(), payload, found.span)
            }
            Err(raised) => {
                Self::Diagnostic(raised.severity(), raised.message().strip_prefix('#').map(From::from), raised.span())
            }
        }
    }

    /// The same event in another place.
    #[must_use]
    pub fn at(mut self, place: Span) -> Self {
        let (Self::Token(.., span) | Self::Diagnostic(.., span) | Self::Skipped(span)) = &mut self;
        *span = place;
        self
    }

    /// Where it stands.
    #[must_use]
    pub fn span(&self) -> Span {
        let (Self::Token(.., span) | Self::Diagnostic(.., span) | Self::Skipped(span)) = self;
        *span
    }
}
