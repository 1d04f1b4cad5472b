//! Showing payloads and input as text.

use core::fmt::{self, Debug, Display, Write};

use crate::{Input, Span};

/// The input at `span`, as part of a message.
pub fn shown<I: Input + ?Sized>(source: &I, span: Span) -> impl Display {
    Shown(source.slice(span.start, span.end))
}

struct Shown<'a, I: ?Sized>(&'a I);

impl<I: Input + ?Sized> Display for Shown<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write(f)
    }
}

/// A payload to write. `(&Payload(x)).write_to(out)` finds [`ByDisplay`] where the type allows
/// it, since that needs no further `&`, and [`ByDebug`] otherwise.
pub struct Payload<'a, T>(pub &'a T);

/// See [`Payload`].
pub trait ByDisplay {
    /// Writes the payload's `Display`.
    fn write_to(&self, out: &mut dyn Write) -> fmt::Result;
}

impl<T: Display> ByDisplay for Payload<'_, T> {
    fn write_to(&self, out: &mut dyn Write) -> fmt::Result {
        write!(out, "{}", self.0)
    }
}

/// See [`Payload`].
pub trait ByDebug {
    /// Writes the payload's `Debug`.
    fn write_to(&self, out: &mut dyn Write) -> fmt::Result;
}

impl<T: Debug> ByDebug for &Payload<'_, T> {
    fn write_to(&self, out: &mut dyn Write) -> fmt::Result {
        write!(out, "{:?}", self.0)
    }
}
