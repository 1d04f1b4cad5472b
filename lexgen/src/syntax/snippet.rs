//! Rust code from a spec, and what can be told of it from its tokens.

use super::line_ends::Crlfs;
use super::scan::rust::{pieces, rust_tokens};
use crate::source::Location;

/// The fields and methods of `lex` that leave the mode stack as it is.
const KEEP_THE_MODE: [&str; 14] = [
    "state",
    "span",
    "span_of",
    "column",
    "emit",
    "emit_at",
    "error",
    "error_at",
    "warning",
    "warning_at",
    "raise",
    "raise_at",
    "mode",
    "depth",
];

/// Rust code from a spec. Two snippets are equal if their text is, wherever they stand.
#[derive(Clone, Debug)]
pub struct Snippet {
    /// The code, without the braces around a block. Each line ends with LF, whatever the file has, so
    /// an offset in it becomes a place only through [`location`](Self::location).
    pub text: String,
    /// Where it is written.
    pub at: Location,
    /// The line ends that are in no literal or block comment: offset in `text`, and bracket depth.
    pub line_ends: Vec<(usize, usize)>,
    pub(super) crlfs: Crlfs,
}

impl PartialEq for Snippet {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Snippet {}

impl Snippet {
    /// Where a range of `text` is written.
    #[must_use]
    pub fn location(&self, start: usize, end: usize) -> Location {
        let in_file = |offset| self.at.start + self.crlfs.original(offset);
        Location { start: in_file(start), end: in_file(end), ..self.at }
    }

    /// Whether `word` stands in the code as a whole word, be it in a string. One in a comment does not count.
    #[must_use]
    pub fn mentions(&self, word: &str) -> bool {
        let has_word = |text: &str| text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|found| found == word);
        self.text.contains(word) && pieces(&self.text).any(|piece| !piece.is_gap() && has_word(piece.text))
    }

    /// Whether the code has the identifier `name`. One in a string's `{…}` counts; one in a comment does not.
    #[must_use]
    pub fn uses(&self, name: &str) -> bool {
        self.text.contains(name) && rust_tokens(&self.text).iter().any(|token| token.text == name)
    }

    /// Whether this type names `'s`, the input's lifetime.
    #[must_use]
    pub fn borrows(&self) -> bool {
        self.uses("'s")
    }

    /// Whether this action could change the mode. Handing `lex` to a function counts, since that could.
    #[must_use]
    pub fn may_change_mode(&self) -> bool {
        let tokens = rust_tokens(&self.text);
        tokens.iter().enumerate().any(|(index, token)| {
            let is_harmless =
                matches!(&tokens[index..], [_, dot, member, ..] if dot.text == "." && KEEP_THE_MODE.contains(&member.text));
            token.text == "lex" && !is_harmless
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn code(text: &str) -> Snippet {
        Snippet { text: text.to_owned(), at: Location::default(), line_ends: Vec::new(), crlfs: Crlfs::default() }
    }

    #[test]
    fn a_name_is_used_in_code_and_in_format_strings_only() {
        for text in ["x + 1", "r#x", r#"f!("{x:?}")"#, r#"f!("{:0x$}")"#, "'\"'; x", r##"r#"a"b"#; x"##, "'a: { x }"] {
            assert!(code(text).uses("x"), "{text}");
        }
        for text in ["xs", "// x", "/* /* */ x */", r#""x {{x}} \" x""#, "'x'", "&'x str", r#"f!("{:x}")"#] {
            assert!(!code(text).uses("x"), "{text}");
        }
    }

    #[test]
    fn only_a_type_with_the_inputs_lifetime_borrows() {
        assert!(code("Cow<'s, str>").borrows());
        assert!(!code("&'static str").borrows());
    }

    #[test]
    fn an_action_may_change_the_mode_unless_each_use_of_lex_is_known_not_to() {
        assert!(!code("lex.state += 1; lex . emit(A); // lex.pop()").may_change_mode());
        assert!(code("lex.span(); lex.pop()").may_change_mode());
        assert!(code("helper(lex)").may_change_mode());
    }
}
