//! What `?` raises in an action.
//!
//! An action's function returns the type of the spec's `error` item, or else one of the two types
//! here. Neither is `Display` itself, so that it can take all that are.

use alloc::string::{String, ToString};
use core::fmt::{self, Display};

use crate::{Diagnostic, Severity, Span};

/// Takes any error that is `Display`, even one that borrows, and keeps only its message.
pub struct Failure(Diagnostic);

impl<E: Display> From<E> for Failure {
    #[cold]
    fn from(error: E) -> Self {
        Self(Diagnostic::new(Severity::Error, error.to_string(), Span::default()))
    }
}

impl Failure {
    /// The failure that keeps `error`, with the message that `write` gives.
    #[cold]
    pub fn keeping<E: Send + Sync + 'static>(error: E, write: fn(&E, &mut dyn fmt::Write) -> fmt::Result) -> Self {
        Self(valued(Severity::Error, error, write))
    }

    /// The diagnostic for the match at `span`.
    #[cold]
    pub(crate) fn at(self, span: Span) -> Diagnostic {
        self.0.with_span(span)
    }
}

/// Takes any error that a [`Diagnostic`] can keep, in a spec whose clauses give values.
pub struct Kept(pub Failure);

impl<E: Display + Send + Sync + 'static> From<E> for Kept {
    #[cold]
    fn from(error: E) -> Self {
        Self(Failure::keeping(error, |error, out| write!(out, "{error}")))
    }
}

/// A diagnostic that keeps `value`, with the message that `write` gives. It has no span yet.
#[cold]
pub fn valued<E: Send + Sync + 'static>(
    severity: Severity,
    value: E,
    write: fn(&E, &mut dyn fmt::Write) -> fmt::Result,
) -> Diagnostic {
    let mut message = String::new();
    // If the value's own `Display` fails, what it has written is still the best message there is.
    let _ = write(&value, &mut message);
    Diagnostic::new(severity, message, Span::default()).with_value(value)
}
