//! Errors and warnings about the input.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;

use crate::Span;
use crate::escape::escaped;

/// How bad a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The input is wrong.
    Error,
    /// The input was accepted, perhaps with a change.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}

/// An error or a warning about a part of the input.
///
/// `Display` gives one line, with control and invisible characters escaped so that it is safe to print.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic(Box<Details>); // Boxed, so that it does not widen the lexer's items.

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Details {
    severity: Severity,
    message: String,
    span: Span,
}

impl Diagnostic {
    /// A diagnostic about `span`.
    #[must_use]
    pub fn new(severity: Severity, message: String, span: Span) -> Self {
        Self(Box::new(Details { severity, message, span }))
    }

    /// Error or warning.
    #[must_use]
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// Whether the severity is [`Severity::Error`].
    #[must_use]
    pub fn is_error(&self) -> bool {
        self.0.severity == Severity::Error
    }

    /// The message as the spec words it. It may quote the input, control characters included.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The match that raised it.
    #[must_use]
    pub fn span(&self) -> Span {
        self.0.span
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {:?}: {}", self.severity(), self.span(), escaped(self.message()))
    }
}

impl core::error::Error for Diagnostic {}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::string::ToString;

    #[test]
    fn display_escapes_control_and_invisible_characters() {
        let diagnostic = Diagnostic::new(Severity::Error, "bad '\x1b\u{A0}\u{202E}'\n".into(), Span::new(2, 3));
        assert_eq!(diagnostic.to_string(), r"error at bytes 2..3: bad '\u{1b}\u{a0}\u{202e}'\n");
    }
}
