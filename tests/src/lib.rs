//! What the tests share: random specs and inputs, and a reference lexer that says how they lex.

pub mod model;
pub mod random;
pub mod reference;

use lexgen_runtime::{Severity, Span};

/// Runs the examples on that page.
#[cfg(doctest)]
#[doc = include_str!("../../docs/rust.md")]
struct RustPage;

/// Declares a module with an inline spec.
#[macro_export]
macro_rules! lexer {
    ($module:ident, $spec:literal) => {
        mod $module {
            lexgen_macros::lexgen!(inline = $spec);
        }
    };
}

/// The whole specs that the README and the language's reference show.
pub fn specs_in_the_manual() -> impl Iterator<Item = &'static str> {
    let pages = [include_str!("../../README.md"), include_str!("../../docs/language.md")];
    pages.into_iter().flat_map(|page| page.split("```lex\n").skip(1)).filter_map(|rest| rest.split("```").next())
}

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
