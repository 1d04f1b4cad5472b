//! Cuts Rust code into pieces, and so finds where it ends.
//!
//! `proc_macro2` cuts Rust too, but it cannot say where a token stands, and it refuses code that
//! is still being typed.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Blank,
    Comment,
    String,
    Character,
    /// A name, a number, a lifetime or one punctuation character.
    Other,
}

/// A part of Rust code. A comment or a string that is not closed runs to the end.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'t> {
    pub(crate) kind: Kind,
    /// As written.
    pub text: &'t str,
    /// Its offset in the code.
    pub start: usize,
}

impl Piece<'_> {
    /// The offset after it.
    #[must_use]
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// Whether it is white space or a comment.
    #[must_use]
    pub fn is_gap(&self) -> bool {
        matches!(self.kind, Kind::Blank | Kind::Comment)
    }
}

/// All of `code`, piece by piece.
pub fn pieces(code: &str) -> impl Iterator<Item = Piece<'_>> {
    let mut rest = code;
    std::iter::from_fn(move || {
        let (kind, len) = cut(rest)?;
        let piece = Piece { kind, text: &rest[..len], start: code.len() - rest.len() };
        rest = &rest[len..];
        Some(piece)
    })
}

/// The pieces of `code`, each with the number of brackets that are open after it. That is -1 after one that closes nothing.
pub(crate) fn nested_pieces(code: &str) -> impl Iterator<Item = (Piece<'_>, isize)> {
    pieces(code).scan(0, |depth, piece| {
        *depth +=
            isize::from(matches!(piece.text, "{" | "(" | "[")) - isize::from(matches!(piece.text, "}" | ")" | "]"));
        Some((piece, *depth))
    })
}

/// The length of `text` up to the partner of the bracket at `open`. If that has none, the error is
/// the length up to a bracket of the wrong shape, or else all of it.
pub(crate) fn bracketed_len(text: &str, open: usize) -> Result<usize, usize> {
    let (last, _) = nested_pieces(&text[open..]).find(|&(_, depth)| depth == 0).ok_or(text.len())?;
    let is_pair = matches!((&text[open..=open], last.text), ("{", "}") | ("(", ")") | ("[", "]"));
    if is_pair { Ok(open + last.end()) } else { Err(open + last.end()) }
}

/// A name, a lifetime or one punctuation character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RustToken<'t> {
    /// As written, without the `r#` of a raw name. A literal is `"`, whatever it holds.
    pub text: &'t str,
    /// Its offset in the code.
    pub start: usize,
}

/// The tokens of `code`, without comments. A string is followed by the names in its `{…}`, since
/// `format!` would look those up.
#[must_use]
pub fn rust_tokens(code: &str) -> Vec<RustToken<'_>> {
    let mut tokens = Vec::new();
    for piece in pieces(code).filter(|piece| !piece.is_gap()) {
        let name = piece.text.trim_start_matches("r#");
        tokens.push(match piece.kind {
            Kind::Other => RustToken { text: name, start: piece.end() - name.len() },
            _ => RustToken { text: "\"", start: piece.start },
        });
        if piece.kind == Kind::String {
            push_format_names(piece.text, piece.start, &mut tokens);
        }
    }
    tokens
}

/// The kind and the length of the first piece.
fn cut(text: &str) -> Option<(Kind, usize)> {
    let first = text.chars().next()?;
    Some(match text.as_bytes() {
        _ if first.is_whitespace() => (Kind::Blank, text.len() - text.trim_start().len()),
        [b'/', b'/', ..] => (Kind::Comment, text.find(['\n', '\r']).unwrap_or(text.len())),
        [b'/', b'*', ..] => (Kind::Comment, block_comment_len(text)),
        [b'r', b'#', ..] if name_len(&text[2..]) > 0 => (Kind::Other, 2 + name_len(&text[2..])),
        _ => match (string_len(text), character_len(text)) {
            (Some(len), _) => (Kind::String, len),
            (_, Some(len)) => (Kind::Character, len),
            _ if first == '\'' => (Kind::Other, 1 + name_len(&text[1..])),
            _ => (Kind::Other, name_len(text).max(first.len_utf8())),
        },
    })
}

fn name_len(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())
}

fn block_comment_len(text: &str) -> usize {
    let (mut depth, mut len) = (1, 2);
    while depth > 0 && len < text.len() {
        match &text.as_bytes()[len..] {
            [b'/', b'*', ..] => (depth, len) = (depth + 1, len + 2),
            [b'*', b'/', ..] => (depth, len) = (depth - 1, len + 2),
            _ => len += 1,
        }
    }
    len
}

/// The length of the string that `text` starts with.
fn string_len(text: &str) -> Option<usize> {
    let unprefixed = text.strip_prefix(['b', 'c']).unwrap_or(text);
    if let Some(raw) = unprefixed.strip_prefix('r') {
        let hashes = &raw[..raw.len() - raw.trim_start_matches('#').len()];
        let body = raw[hashes.len()..].strip_prefix('"')?;
        let closer = format!("\"{hashes}");
        return Some(body.find(&closer).map_or(text.len(), |len| text.len() - body.len() + len + closer.len()));
    }
    let body = unprefixed.strip_prefix('"')?;
    Some(text.len() - body.len() + quoted_len(body).unwrap_or(body.len()))
}

/// The length of what follows an opening quote, the closing one included.
pub(super) fn quoted_len(body: &str) -> Option<usize> {
    let mut len = 0;
    loop {
        match body.as_bytes().get(len)? {
            b'"' => return Some(len + 1),
            b'\\' => len += 2,
            _ => len += 1,
        }
    }
}

/// The length of the character literal that `text` starts with; `None` for a lifetime.
fn character_len(text: &str) -> Option<usize> {
    const LONGEST_ESCAPE: usize = 16;
    let body = text.strip_prefix('b').unwrap_or(text).strip_prefix('\'')?;
    let len = match body.chars().next()? {
        '\\' => 2 + body.bytes().skip(2).take(LONGEST_ESCAPE).position(|byte| byte == b'\'')?,
        character => character.len_utf8(),
    };
    body[len..].starts_with('\'').then_some(text.len() - body.len() + len + 1)
}

/// Adds the `name` of `{name}`, `{name:?}` and `{:name$}`.
fn push_format_names<'t>(string: &'t str, offset: usize, tokens: &mut Vec<RustToken<'t>>) {
    let (mut at, mut is_in_braces) = (0, false);
    while let Some(first) = string[at..].chars().next() {
        let rest = &string[at..];
        let mut len = name_len(rest).max(first.len_utf8());
        if rest.starts_with("{{") {
            len = 2;
        } else if first == '{' || first == '}' {
            is_in_braces = first == '{';
        } else if is_in_braces && (string[..at].ends_with('{') || rest[len..].starts_with('$')) {
            let name = rest[..name_len(rest)].trim_start_matches(|c: char| c.is_ascii_digit());
            if !name.is_empty() {
                tokens.push(RustToken { text: name, start: offset + at + len - name.len() });
            }
        }
        at += len;
    }
}
