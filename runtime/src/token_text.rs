//! A token's text for people to read.

use alloc::string::String;
use core::fmt::{self, Write};

use crate::escape::{escaped, escaped_byte};
use crate::{Grammar, Input, Lexer, Spanned};

impl<G: Grammar> Lexer<'_, G> {
    /// A token's text as `lexgen run` shows it, on one line and safe to print.
    ///
    /// That is its payload. Without one, it is the kind's spelling if it has just one, and else what the token
    /// matched in `source`. Control and invisible characters are escaped. With `input bytes`, a byte that is not
    /// UTF-8 is `\xFF`, and a backslash is doubled. [`Grammar::write_text`] gives the text without escapes.
    ///
    /// ```
    /// lexgen_macros::lexgen!(inline = r#"
    ///     lexer Sql;
    ///     skip " "+;
    ///     token Select = i"select";
    ///     token Number(u32) = [0-9]+;
    ///     token Text(text) = "'" until "'" text body;
    /// "#);
    ///
    /// let source = "Select 007 'a\nb'";
    /// let texts: Vec<_> = Sql::new(source).flatten().map(|found| Sql::token_text(&found, source)).collect();
    /// assert_eq!(texts, ["Select", "7", r"a\nb"]);
    /// ```
    #[must_use]
    pub fn token_text(found: &Spanned<G::Token<'_>>, source: &G::Input) -> String {
        let mut text = Text { written: String::new(), is_bytes: !G::Input::IS_TEXT };
        // Only a payload's own `Display` can fail, and what it wrote before that is the best there is.
        let _ = G::write_text(&found.token, source.slice(found.span.start, found.span.end), &mut text);
        escaped(&text.written).into_owned()
    }
}

/// Bytes as text. One that is not UTF-8 is `\xFF`, and a backslash is doubled, so that the two differ.
#[must_use]
pub fn unambiguous(bytes: &[u8]) -> String {
    let mut text = Text { written: String::new(), is_bytes: true };
    // Writing to a string cannot fail.
    let _ = Input::write(bytes, &mut text);
    text.written
}

struct Text {
    written: String,
    is_bytes: bool,
}

impl Write for Text {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        if self.is_bytes && escaped_byte(piece).is_none() {
            self.written.write_str(&piece.replace('\\', r"\\"))
        } else {
            self.written.write_str(piece)
        }
    }
}
