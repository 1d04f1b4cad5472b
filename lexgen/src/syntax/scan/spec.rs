//! Cuts a spec into words, literals, signs and Rust code.

use super::rust;
use crate::syntax::words::word_at;

/// What a [`Lexeme`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name or a keyword.
    Word,
    /// A number, or a count with its braces.
    Number,
    /// A literal, with its `i` or `r` if it has one.
    String,
    /// A class or a regex.
    Regex,
    /// `//` and the rest of its line.
    Comment,
    /// `#[…]`.
    Attribute,
    /// Rust code, with the brackets around it.
    Rust,
    /// Anything else.
    Sign,
}

/// A part of a spec.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme<'t> {
    /// What it is.
    pub kind: Kind,
    /// As written.
    pub text: &'t str,
    /// Its offset in the scanned text.
    pub start: usize,
    /// False if its closing quote, slash or bracket is missing.
    pub is_closed: bool,
}

impl Lexeme<'_> {
    /// The offset after it.
    #[must_use]
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

/// As much of an item as it takes to tell whether a bracket opens Rust.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    /// At the start of an item.
    Nothing,
    /// `token`.
    Token,
    /// The name of a token, which a payload may follow.
    TokenName,
    /// The `(` of a payload, or the first word of a `state` or `error` item.
    TypeStart,
    /// The first word of a `rust` item, or `=>`.
    BlockWord,
    /// `push` or `goto`.
    ModeWord,
    /// `error` or `warning`, or a `::` in the value after it.
    Severity,
    /// A name in that value, which arguments may follow.
    Value,
    Other,
}

/// An iterator over the lexemes of a text that starts with an item.
#[derive(Clone)]
#[allow(clippy::struct_excessive_bools, reason = "they are independent")]
pub struct Scanner<'t> {
    text: &'t str,
    offset: usize,
    /// Whether the item is an entry of a `tokens` block or of the list of an `enum`.
    is_entry: bool,
    /// The item's first word, and `token` for an entry.
    item: &'t str,
    after: After,
    /// Whether every `{` is taken for the start of Rust.
    skips_blocks: bool,
    /// Whether a literal was never closed. Then no later one can be, so its end is not looked for.
    has_open_literal: bool,
    /// Whether `r"…"` is a raw literal, and not a name and a literal.
    has_raw_literals: bool,
}

impl<'t> Scanner<'t> {
    /// `is_entry` says whether the first item stands in a `tokens` block or in the list of an `enum`.
    #[must_use]
    pub fn new(text: &'t str, is_entry: bool) -> Self {
        Self {
            text,
            offset: 0,
            is_entry,
            item: "",
            after: After::Nothing,
            skips_blocks: false,
            has_open_literal: false,
            has_raw_literals: true,
        }
    }

    /// Says whether `r"…"` is a raw literal: see `File::has_raw_literals`. `r#"…"#` always is one.
    #[must_use]
    pub fn with_raw_literals(self, has_raw_literals: bool) -> Self {
        Self { has_raw_literals, ..self }
    }

    /// Takes all that stands in braces for one lexeme, as suits an item whose form is not known.
    pub(crate) fn skipping_blocks(self) -> Self {
        Self { skips_blocks: true, ..self }
    }

    /// Whether the next lexeme starts an item.
    pub(crate) fn is_between_items(&self) -> bool {
        self.after == After::Nothing
    }

    /// The kind and the length of the lexeme that `rest` starts with. For one that is not closed, the length is an `Err`.
    fn cut(&mut self, rest: &str) -> Option<(Kind, Result<usize, usize>)> {
        let (first, is_type) = (rest.chars().next()?, self.after == After::TypeStart);
        let opens_rust = match first {
            '{' => self.skips_blocks || is_type || matches!(self.after, After::BlockWord | After::Value),
            '(' => is_type || self.after == After::Value,
            _ => first == '[' && is_type,
        };
        let hashes = raw_hashes(rest).filter(|&hashes| hashes > 0 || self.has_raw_literals);
        Some(match rest.as_bytes() {
            _ if opens_rust => (Kind::Rust, rust::bracketed_len(rest, 0)),
            [b'#', b'[', ..] if !is_type => (Kind::Attribute, rust::bracketed_len(rest, 1)),
            [b'/', b'/', ..] => (Kind::Comment, Ok(line_len(rest))),
            [b'/', b'*', ..] | [b'=', b'>', ..] | [b'|', b'=', ..] => (Kind::Sign, Ok(2)),
            [b'[' | b'/', ..] if !is_type => (Kind::Regex, regex_len(rest)),
            bytes if hashes.is_some() || matches!(bytes, [b'"', ..] | [b'i', b'"', ..]) => {
                let len = if self.has_open_literal { None } else { literal_len(rest, hashes) };
                self.has_open_literal = len.is_none();
                (Kind::String, len.ok_or_else(|| line_len(rest)))
            }
            [b'\'', b';' | b'"' | b'[' | b'/' | b'{' | b'}', b'\'', ..] => (Kind::Sign, Ok(3)),
            [b'{', b'0'..=b'9', ..] if !self.opens_block() => (Kind::Number, Ok(count_len(rest))),
            [b'0', b'x', digit, ..] if digit.is_ascii_hexdigit() => {
                (Kind::Number, Ok(2 + run_len(&rest[2..], |c| c.is_ascii_hexdigit())))
            }
            [b'0'..=b'9', ..] => (Kind::Number, Ok(run_len(rest, |c| c.is_ascii_digit() || c == '_'))),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => (Kind::Word, Ok(word_at(rest).len())),
            _ => (Kind::Sign, Ok(first.len_utf8())),
        })
    }

    fn opens_block(&self) -> bool {
        matches!(self.item, "tokens" | "enum" | "pub" | "mode" | "after" | "not")
    }

    /// Goes past a lexeme.
    fn pass(&mut self, kind: Kind, text: &'t str) -> After {
        if self.after == After::Nothing {
            self.item = if self.is_entry { "token" } else { text };
        }
        let is_rule = matches!(self.item, "token" | "skip" | "more" | "on");
        match (self.after, text) {
            (_, ";") => After::Nothing,
            (After::Nothing, "}") => {
                self.is_entry = false;
                After::Nothing
            }
            (_, "{") if self.opens_block() => {
                self.is_entry = matches!(self.item, "tokens" | "enum" | "pub");
                After::Nothing
            }
            (After::BlockWord, _) if kind == Kind::Rust && self.item == "rust" => After::Nothing,
            (After::Nothing, _) if self.is_entry => After::TokenName,
            (After::Nothing, "token") => After::Token,
            (After::Nothing, "state" | "error") | (After::TokenName, "(") => After::TypeStart,
            (After::Token, _) => After::TokenName,
            (After::TypeStart, _) if text != ")" => After::TypeStart,
            (After::Nothing, "rust") | (_, "=>") => After::BlockWord,
            (After::Severity | After::Value, ":") => After::Severity,
            (After::Severity, _) if kind == Kind::Word => After::Value,
            (After::ModeWord, _) => After::Other,
            (_, "push" | "goto") if is_rule => After::ModeWord,
            (_, "error" | "warning") if is_rule => After::Severity,
            _ => After::Other,
        }
    }
}

impl<'t> Iterator for Scanner<'t> {
    type Item = Lexeme<'t>;

    fn next(&mut self) -> Option<Lexeme<'t>> {
        let rest = self.text[self.offset..].trim_start();
        let (kind, found) = self.cut(rest)?;
        let (Ok(len) | Err(len)) = found;
        let lexeme = Lexeme { kind, text: &rest[..len], start: self.text.len() - rest.len(), is_closed: found.is_ok() };
        self.offset = lexeme.end();
        if !matches!(kind, Kind::Comment | Kind::Attribute) {
            self.after = self.pass(kind, lexeme.text);
        }
        Some(lexeme)
    }
}

/// Whether a spec, read as if it had no raw literals, gives the name `r` to a pattern, a group or a capture.
pub(crate) fn defines_r(text: &str) -> bool {
    let mut last = "";
    let mut lexemes = Scanner::new(text, false).with_raw_literals(false).filter(|lexeme| lexeme.kind != Kind::Comment);
    lexemes.any(|next| {
        matches!((std::mem::replace(&mut last, next.text), next.text), ("let" | "tokens", "r") | ("r", ":"))
    })
}

fn run_len(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(belongs).len()
}

fn line_len(text: &str) -> usize {
    run_len(text, |c| !matches!(c, '\n' | '\r'))
}

/// If `text` starts a raw literal, the number of hashes before its quote.
fn raw_hashes(text: &str) -> Option<usize> {
    let hashes = run_len(text.strip_prefix('r')?, |c| c == '#');
    text[1 + hashes..].starts_with('"').then_some(hashes)
}

/// `hashes` is given for a raw literal.
fn literal_len(text: &str, hashes: Option<usize>) -> Option<usize> {
    let body = text.find('"')? + 1;
    let Some(hashes) = hashes else { return Some(body + rust::quoted_len(&text[body..])?) };
    Some(body + text[body..].find(&format!("\"{}", "#".repeat(hashes)))? + 1 + hashes)
}

/// The length of a class or a regex. One that is not closed ends with its line.
fn regex_len(text: &str) -> Result<usize, usize> {
    let (mut at, mut depth) = (usize::from(text.starts_with('/')), 0);
    loop {
        at += match text.as_bytes()[at..] {
            [] | [b'\n' | b'\r', ..] => return Err(at),
            [b'/', ..] if depth == 0 => return Ok(at + 1),
            [b']', ..] if depth == 1 && text.starts_with('[') => return Ok(at + 1),
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', _, ..] => 2,
            [b'[', ..] => {
                depth += 1;
                // A `]` right after `[` or `[^` is itself.
                ["[^]", "[]"].into_iter().find(|start| text[at..].starts_with(start)).map_or(1, str::len)
            }
            [b']', ..] if depth > 0 => {
                depth -= 1;
                1
            }
            _ => 1,
        };
    }
}

/// The length of `{m,n}`.
fn count_len(text: &str) -> usize {
    let len = 1 + run_len(&text[1..], |c| c.is_ascii_hexdigit() || ",_x ".contains(c));
    len + usize::from(text[len..].starts_with('}'))
}
