//! What stands for the types that generated code has.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use lexgen::internal::{ModeId, Program, TokenId};
use lexgen_runtime::{Input, TokenKind};

/// The `Grammar` of every program whose input is `I`. The lexer's state says which program it is.
pub struct Interpreted<I: ?Sized>(PhantomData<I>);

/// A token of an interpreted program.
pub struct Token<'s, I: Input + ?Sized> {
    /// Its kind.
    pub id: TokenId,
    /// Its text, if its kind has a payload.
    pub text: Option<Cow<'s, I>>,
}

impl<I: Input + ?Sized> Token<'_, I> {
    /// Writes its text as `Grammar::write_text` does for generated code. `matched` is the input at its span.
    ///
    /// # Errors
    /// When `out` fails.
    pub fn write_text(&self, program: &Program, matched: &I, out: &mut dyn fmt::Write) -> fmt::Result {
        I::valid_prefix(self.bytes(program, matched)).0.write(out)
    }

    /// The same text, as it is.
    #[must_use]
    pub fn bytes<'a>(&'a self, program: &'a Program, matched: &'a I) -> &'a [u8] {
        let spelling = program.interface.tokens[self.id.index()].spelling.as_deref().map(str::as_bytes);
        self.text.as_deref().map(I::as_ref).or(spelling).unwrap_or(matched.as_ref())
    }
}

impl<I: Input + ?Sized> Clone for Token<'_, I> {
    fn clone(&self) -> Self {
        Self { id: self.id, text: self.text.clone() }
    }
}

impl<I: Input + ?Sized> fmt::Debug for Token<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.text.as_deref().map(|text| text.as_ref().escape_ascii().to_string());
        f.debug_tuple("Token").field(&self.id).field(&text).finish()
    }
}

/// A `TokenKind` is fixed when Rust is compiled, so to the runtime all interpreted tokens are of this
/// one. [`Token::id`] tells them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AnyKind;

impl TokenKind for AnyKind {
    fn all() -> &'static [Self] {
        &[Self]
    }

    fn name(self) -> &'static str {
        "token"
    }

    fn code(self) -> Option<u32> {
        None
    }

    fn spelling(self) -> Option<&'static str> {
        None
    }
}

/// A mode of an interpreted program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mode(pub(super) u8);

impl From<ModeId> for Mode {
    fn from(mode: ModeId) -> Self {
        Self(u8::try_from(mode.index()).expect("a spec has at most 256 modes"))
    }
}

impl From<Mode> for ModeId {
    fn from(mode: Mode) -> Self {
        Self::new(mode.0.into())
    }
}
