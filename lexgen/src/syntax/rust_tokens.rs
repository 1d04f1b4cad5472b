//! Splits Rust code into names and punctuation, with their offsets.
//!
//! `proc_macro2` does this too, but it cannot say where a token stands, and it refuses code that
//! is still being typed.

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
pub fn rust_tokens(code: &str) -> Vec<RustToken<'_>> {
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = code[start..].chars().next() {
        let rest = &code[start..];
        if let Some(len) = blank_len(rest) {
            start += len;
        } else if let Some(len) = string_len(rest) {
            tokens.push(RustToken { text: "\"", start });
            push_format_names(&rest[..len], start, &mut tokens);
            start += len;
        } else if let Some(len) = character_len(rest) {
            tokens.push(RustToken { text: "\"", start });
            start += len;
        } else if rest.starts_with("r#") && name_len(&rest[2..]) > 0 {
            start += 2;
        } else {
            let len = if first == '\'' { 1 + name_len(&rest[1..]) } else { name_len(rest).max(first.len_utf8()) };
            tokens.push(RustToken { text: &rest[..len], start });
            start += len;
        }
    }
    tokens
}

/// The length of the Rust in brackets that `code` starts with. If they are never closed, all of it.
#[must_use]
pub fn bracketed_len(code: &str) -> usize {
    let (mut len, mut depth) = (0, 0);
    while let Some(first) = code[len..].chars().next() {
        let rest = &code[len..];
        let opaque = blank_len(rest).or_else(|| string_len(rest)).or_else(|| character_len(rest));
        len += opaque.unwrap_or_else(|| name_len(rest).max(first.len_utf8()));
        match first {
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' if depth <= 1 => break,
            '}' | ')' | ']' => depth -= 1,
            _ => {}
        }
    }
    len
}

fn name_len(text: &str) -> usize {
    text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())
}

/// The length of the white space or the comment that `text` starts with.
pub fn blank_len(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(text.find(['\n', '\r']).unwrap_or(text.len()));
    }
    if !text.starts_with("/*") {
        return Some(text.len() - text.trim_start().len()).filter(|&len| len > 0);
    }
    let (mut depth, mut len) = (1, 2);
    while depth > 0 && len < text.len() {
        match &text.as_bytes()[len..] {
            [b'/', b'*', ..] => (depth, len) = (depth + 1, len + 2),
            [b'*', b'/', ..] => (depth, len) = (depth - 1, len + 2),
            _ => len += 1,
        }
    }
    Some(len)
}

/// The length of the string that `text` starts with. One that is not closed runs to the end.
fn string_len(text: &str) -> Option<usize> {
    let unprefixed = text.strip_prefix(['b', 'c']).unwrap_or(text);
    if let Some(raw) = unprefixed.strip_prefix('r') {
        let hashes = &raw[..raw.len() - raw.trim_start_matches('#').len()];
        let body = raw[hashes.len()..].strip_prefix('"')?;
        let closer = format!("\"{hashes}");
        return Some(body.find(&closer).map_or(text.len(), |len| text.len() - body.len() + len + closer.len()));
    }
    let mut body = unprefixed.strip_prefix('"')?.chars();
    while let Some(character) = body.next() {
        match character {
            '"' => break,
            '\\' => _ = body.next(),
            _ => {}
        }
    }
    Some(text.len() - body.as_str().len())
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
