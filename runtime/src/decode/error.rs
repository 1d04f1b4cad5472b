//! Why decoding fails.

use core::fmt;

use crate::Diagnostic;

/// Why bytes are not text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// They hold too many control characters.
    Binary,
    /// Some are not valid in their encoding. The span is that of the first U+FFFD that stands for them.
    /// If a `Decoder` has already read them in another encoding, it is empty, where the decoder changed its guess.
    Malformed(Diagnostic),
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Binary => f.write_str("this is a binary file, not text"),
            Self::Malformed(diagnostic) => f.write_str(diagnostic.message()),
        }
    }
}

impl core::error::Error for DecodeError {}
