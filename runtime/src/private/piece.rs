//! What the action of a `more` rule may give as the piece's text.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

/// A piece's text, for input of the type `I`.
#[diagnostic::on_unimplemented(
    message = "the action of a `more` rule cannot give a `{Self}`",
    note = "it gives the piece's text: a string or a `char`, or with `input bytes` bytes or a `u8`; or `()` to keep the text"
)]
pub trait PieceText<I: ?Sized> {
    /// Calls `hold` with the text. `own` is what the piece has without an action.
    fn with_text(self, own: &I, hold: impl FnOnce(&I));
}

impl<I: ?Sized> PieceText<I> for () {
    fn with_text(self, own: &I, hold: impl FnOnce(&I)) {
        hold(own);
    }
}

impl PieceText<str> for char {
    fn with_text(self, _: &str, hold: impl FnOnce(&str)) {
        hold(self.encode_utf8(&mut [0; 4]));
    }
}

impl PieceText<[u8]> for u8 {
    fn with_text(self, _: &[u8], hold: impl FnOnce(&[u8])) {
        hold(&[self]);
    }
}

impl<const N: usize> PieceText<[u8]> for [u8; N] {
    fn with_text(self, _: &[u8], hold: impl FnOnce(&[u8])) {
        hold(&self);
    }
}

impl<const N: usize> PieceText<[u8]> for &[u8; N] {
    fn with_text(self, _: &[u8], hold: impl FnOnce(&[u8])) {
        hold(self);
    }
}

macro_rules! by_deref {
    ($input:ty: $($text:ty),*) => {$(
        impl PieceText<$input> for $text {
            fn with_text(self, _: &$input, hold: impl FnOnce(&$input)) {
                hold(&self);
            }
        }
    )*};
}

by_deref!(str: &str, String, Cow<'_, str>);
by_deref!([u8]: &[u8], Vec<u8>, Cow<'_, [u8]>);
