//! Errors and warnings about the input.

use alloc::boxed::Box;
use alloc::string::String;
use core::any::Any;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::mem::ManuallyDrop;
use core::panic::AssertUnwindSafe;

use crate::Span;
use crate::escape::escaped;
use crate::lazy_drop::LazyDrop;
use crate::message::Message;
use crate::shared::{AnyValue, Shared};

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
/// Two are equal if their severities, messages and spans are.
///
/// For a file's name, line and column, and the line itself, use `render`, or hand the diagnostic to `miette`. Each
/// needs [the feature](crate#features) of that name.
///
/// A spec can raise a value of your own in place of a message:
///
/// ```
/// #[derive(Debug, PartialEq)]
/// struct OpenString;
///
/// impl std::fmt::Display for OpenString {
///     fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
///         f.write_str("the closing quote is missing")
///     }
/// }
///
/// lexgen_macros::lexgen!(inline = r#"
///     lexer Quotes;
///     token Text(text) = "'" until "'" unclosed error self::OpenString;
/// "#);
///
/// # fn main() {
/// let errors = Quotes::tokenize("?'a").diagnostics;
/// assert!(errors[0].is_unmatched());
/// assert_eq!(errors[1].to_string(), "error at bytes 1..3: the closing quote is missing");
/// assert_eq!(errors[1].downcast_ref(), Some(&OpenString));
/// # }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic(Box<Details>); // Boxed, so that it does not widen the lexer's items.

#[derive(Clone)]
struct Details {
    severity: Severity,
    message: ManuallyDrop<Message>,
    span: Span,
    is_unmatched: bool,
    value: LazyDrop<Option<Value>>,
}

/// It is never changed, so a panic cannot leave it broken.
struct Value(AssertUnwindSafe<Shared<AnyValue>>);

impl Clone for Value {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Shared::clone(&self.0)))
    }
}

/// Tells the optimizer that a loop over items seldom meets an error.
impl Drop for Details {
    #[cold]
    #[inline]
    fn drop(&mut self) {
        *self.message = Message::Any(String::new());
    }
}

impl Details {
    fn compared(&self) -> (Severity, &str, Span) {
        (self.severity, self.message.as_str(), self.span)
    }
}

impl PartialEq for Details {
    fn eq(&self, other: &Self) -> bool {
        self.compared() == other.compared()
    }
}

impl Eq for Details {}

impl Hash for Details {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.compared().hash(state);
    }
}

impl fmt::Debug for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (severity, message, span) = self.compared();
        f.debug_struct("Details").field("severity", &severity).field("message", &message).field("span", &span).finish()
    }
}

impl Diagnostic {
    /// A diagnostic about `span`.
    #[must_use]
    pub fn new(severity: Severity, message: String, span: Span) -> Self {
        let message = ManuallyDrop::new(Message::Any(message));
        Self(Box::new(Details { severity, message, span, is_unmatched: false, value: LazyDrop::default() }))
    }

    /// The error for a character that no rule matches, or else for such a byte.
    #[cold]
    #[inline]
    pub(crate) fn unmatched(character: Result<char, u8>, span: Span) -> Self {
        let message = ManuallyDrop::new(if character.is_ok() { Message::CHARACTER } else { Message::BYTE });
        let mut details = Box::new(Details {
            severity: Severity::Error,
            message,
            span,
            is_unmatched: true,
            value: LazyDrop::default(),
        });
        details.message.quote(character.unwrap_or_else(char::from));
        Self(details)
    }

    pub(crate) fn with_span(mut self, span: Span) -> Self {
        self.0.span = span;
        self
    }

    pub(crate) fn with_value(mut self, value: impl Any + Send + Sync) -> Self {
        *self.0.value = Some(Value(AssertUnwindSafe(Shared::new(value))));
        self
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
        self.0.message.as_str()
    }

    /// The match that raised it.
    #[must_use]
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// Whether it is the error for a character that no rule matches.
    #[must_use]
    pub fn is_unmatched(&self) -> bool {
        self.0.is_unmatched
    }

    /// The value that a clause gave in place of a message, or that an action raised, if it is an `E`.
    ///
    /// `?` keeps its value in a spec that has an `error` item, or a clause with a value.
    #[must_use]
    pub fn downcast_ref<E: Any>(&self) -> Option<&E> {
        self.0.value.as_ref()?.0.downcast_ref()
    }

    /// Takes the value that [`downcast_ref`](Self::downcast_ref) shows.
    ///
    /// # Errors
    /// The diagnostic, if it has no `E`, or if a clone of it still shares the value.
    pub fn downcast<E: Any + Send + Sync>(mut self) -> Result<E, Self> {
        let Some(Value(AssertUnwindSafe(value))) = self.0.value.take() else { return Err(self) };
        let kept = match value.downcast::<E>().map(Shared::try_unwrap) {
            Ok(Ok(value)) => return Ok(value),
            Ok(Err(shared)) => shared,
            Err(other) => other,
        };
        *self.0.value = Some(Value(AssertUnwindSafe(kept)));
        Err(self)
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
    fn a_value_can_be_owned_once_no_clone_shares_it() {
        let plain = Diagnostic::new(Severity::Error, "bad".into(), Span::new(2, 3));
        let valued = plain.clone().with_value(7u8);
        assert_eq!((&valued, valued.downcast_ref(), valued.downcast_ref::<u16>()), (&plain, Some(&7u8), None));
        let clone = valued.clone();
        let valued = valued.downcast::<u8>().unwrap_err().downcast::<u16>().unwrap_err();
        drop(clone);
        assert_eq!(valued.downcast::<u8>(), Ok(7));
        assert!(Diagnostic::unmatched(Ok('?'), Span::default()).downcast::<u8>().unwrap_err().is_unmatched());
    }

    #[test]
    fn it_can_cross_threads_and_unwinding() {
        fn takes<T: Send + Sync + Unpin + core::panic::UnwindSafe + core::panic::RefUnwindSafe>(value: T) -> T {
            value
        }
        assert!(takes(Diagnostic::unmatched(Ok('?'), Span::default())).is_error());
    }

    #[test]
    fn display_escapes_control_and_invisible_characters() {
        let diagnostic = Diagnostic::new(Severity::Error, "bad '\x1b\u{A0}\u{202E}'\n".into(), Span::new(2, 3));
        assert_eq!(diagnostic.to_string(), r"error at bytes 2..3: bad '\u{1b}\u{a0}\u{202e}'\n");
    }
}
