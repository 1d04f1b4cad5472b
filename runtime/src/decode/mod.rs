//! Turning the bytes of a file into the text that a lexer takes.
//!
//! A byte-order mark is honoured and dropped, and so is a final Ctrl-Z. UTF-8 is UTF-8, even with a
//! few bad bytes, which are an error. Anything else is Latin-1 for a spec with `input latin1`, and
//! otherwise Windows-1252, with a warning. A lexer with `input bytes` needs none of this.
//!
//! | input | use |
//! |---|---|
//! | in memory | [`decode`] |
//! | a file or a pipe | `Reader`, with the feature `std` |
//! | parts that you are handed | [`Decoder`] |

mod decoder;
mod encoding;
mod end_mark;
mod error;
#[cfg(feature = "std")]
mod reader;
mod sniff;
mod tally;
#[cfg(test)]
mod tests;

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use decoder::BLOCK;
pub use decoder::Decoder;
pub use encoding::{Encoding, UnknownEncoding};
pub use error::DecodeError;
#[cfg(feature = "std")]
pub use reader::Reader;

use crate::{Diagnostic, InputKind};

/// The text of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<'a> {
    /// The text, without a byte-order mark or a final Ctrl-Z. UTF-8 is borrowed.
    pub text: Cow<'a, str>,
    /// What the bytes were taken for.
    pub encoding: Encoding,
    /// Reasons to doubt that, with spans in `text`.
    pub warnings: Vec<Diagnostic>,
}

/// Decodes a whole file for a lexer whose [`INPUT`](crate::Grammar::INPUT) is `input`.
///
/// ```
/// use lexgen_runtime::{InputKind, decode::decode};
///
/// let decoded = decode(b"caf\xE9", InputKind::Utf8)?;
/// assert_eq!(decoded.text, "café");
/// assert!(decoded.warnings[0].message().contains("Windows-1252"));
/// # Ok::<(), lexgen_runtime::decode::DecodeError>(())
/// ```
///
/// # Errors
/// For a binary file, for one that breaks the encoding that its start declares, and for UTF-8 with a bad byte.
pub fn decode(bytes: &[u8], input: InputKind) -> Result<Decoded<'_>, DecodeError> {
    let mut survey = Decoder::new(input);
    for block in bytes.chunks(BLOCK) {
        survey.survey(block)?;
    }
    let mut decoder = survey.second_pass()?;
    if decoder.encoding() == Encoding::Utf8
        && let Ok(text) = str::from_utf8(bytes)
    {
        let text = Cow::Borrowed(end_mark::strip(text.strip_prefix('\u{FEFF}').unwrap_or(text)));
        return Ok(Decoded { text, encoding: Encoding::Utf8, warnings: Vec::new() });
    }
    let mut text = String::with_capacity(bytes.len());
    for block in bytes.chunks(BLOCK) {
        decoder.push(block, &mut text)?;
    }
    decoder.finish(&mut text)?;
    Ok(Decoded { text: Cow::Owned(text), encoding: decoder.encoding(), warnings: decoder.take_warnings() })
}
