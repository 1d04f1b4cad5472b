//! Tokens and diagnostics as JSON Lines. A general serializer would take longer than all the rest of a run.

use lexgen_runtime::{Position, Severity};

use crate::lexer::Kind;
use crate::lexer::wire::Record;

pub struct Json {
    /// `{"file":"a.c",`
    file: Vec<u8>,
    /// For each kind, `"kind":"Name","text":`.
    kinds: Vec<Vec<u8>>,
}

impl Json {
    pub fn new(kinds: &[Kind]) -> Self {
        let fields = |kind: &Kind| {
            let mut fields = b"\"kind\":".to_vec();
            string(&mut fields, kind.name.as_bytes());
            if let Some(code) = kind.code {
                number(&mut fields, b",\"code\":", code);
            }
            fields.extend_from_slice(b",\"text\":");
            fields
        };
        Self { file: Vec::new(), kinds: kinds.iter().map(fields).collect() }
    }

    pub fn start_file(&mut self, name: &str) {
        self.file = b"{\"file\":".to_vec();
        string(&mut self.file, name.as_bytes());
        self.file.push(b',');
    }

    #[inline]
    pub fn token(&self, out: &mut Vec<u8>, record: Record<'_>, at: Position) {
        self.line(out, &self.kinds[record.tag], record, at);
    }

    pub fn diagnostic(&self, out: &mut Vec<u8>, severity: Severity, record: Record<'_>, at: Position) {
        self.line(out, format!("\"severity\":\"{severity}\",\"message\":").as_bytes(), record, at);
    }

    #[inline]
    fn line(&self, out: &mut Vec<u8>, fields: &[u8], record: Record<'_>, at: Position) {
        out.extend_from_slice(&self.file);
        out.extend_from_slice(fields);
        string(out, record.text);
        number(out, b",\"start\":", record.start);
        number(out, b",\"end\":", record.end);
        number(out, b",\"line\":", at.line);
        number(out, b",\"column\":", at.column);
        out.extend_from_slice(b"}\n");
    }
}

#[inline]
fn number<const N: usize>(out: &mut Vec<u8>, key: &[u8; N], value: usize) {
    out.extend_from_slice(key);
    out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

/// `text` is UTF-8.
#[inline]
fn string(out: &mut Vec<u8>, text: &[u8]) {
    out.push(b'"');
    if text.iter().all(|&byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
        out.extend_from_slice(text);
    } else {
        escape(out, text);
    }
    out.push(b'"');
}

/// Escapes more than JSON demands, since the output may go to a terminal.
fn escape(out: &mut Vec<u8>, text: &[u8]) {
    for c in String::from_utf8_lossy(text).chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => out.extend(c.escape_default().flat_map(u8::try_from)),
            _ if crate::terminal::is_unsafe(c) => out.extend_from_slice(format!("\\u{:04x}", u32::from(c)).as_bytes()),
            _ => out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_character_survives_and_none_is_a_raw_control() {
        let text: String = ('\0'..='\u{2100}').chain(['\u{FEFF}', '😀']).collect();
        let mut out = Vec::new();
        super::string(&mut out, text.as_bytes());
        assert_eq!(serde_json::from_slice::<String>(&out).unwrap(), text);
        assert!(!String::from_utf8(out).unwrap().contains(char::is_control));
    }
}
