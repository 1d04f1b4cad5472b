//! Tokens and diagnostics as JSON Lines. A general serializer would take longer than all the rest of a run.

use std::fmt::Write;

use lexgen_runtime::escape::is_hidden;
use lexgen_runtime::{Position, Severity};

use super::buffer::{Buffer, NUMBER, Number, Piece, printable_except};
use crate::lexer::Kind;
use crate::lexer::wire::Record;
use crate::terminal;

static PLAIN: [bool; 256] = printable_except(b"\"\\");
/// The most bytes that follow a line's text.
const TAIL: usize = 4 * (NUMBER + r#"","column":"#.len());

pub struct Json {
    /// `{"file":"a.c",`
    file: Piece,
    /// For each kind, `"kind":"Name","text":"`.
    kinds: Vec<Piece>,
}

impl Json {
    pub fn new(kinds: &[Kind]) -> Self {
        let fields = |kind: &Kind| {
            let code = kind.code.map(|code| format!(r#""code":{code},"#)).unwrap_or_default();
            Piece::new(format!(r#""kind":"{}",{code}"text":""#, escaped(&kind.name)).as_bytes())
        };
        Self { file: Piece::new(b""), kinds: kinds.iter().map(fields).collect() }
    }

    pub fn start_file(&mut self, name: &str) {
        self.file = Piece::new(format!(r#"{{"file":"{}","#, escaped(name)).as_bytes());
    }

    #[inline]
    pub fn token(&self, out: &mut Buffer, record: Record<'_>, at: Position) {
        self.line(out, &self.kinds[record.tag], record, at);
    }

    pub fn diagnostic(&self, out: &mut Buffer, severity: Severity, record: Record<'_>, at: Position) {
        self.line(out, &Piece::new(format!(r#""severity":"{severity}","message":""#).as_bytes()), record, at);
    }

    #[inline(always)]
    #[expect(clippy::inline_always, reason = "the record must stay in registers")]
    fn line(&self, out: &mut Buffer, fields: &Piece, record: Record<'_>, at: Position) {
        let (start, end) = (Number::new(record.start), Number::new(record.end));
        let (line, column) = (Number::new(at.line), Number::new(at.column));
        let mut row = out.row(self.file.len() + fields.len() + record.text.len() + TAIL);
        row.piece(&self.file);
        row.piece(fields);
        if !row.plain(record.text, &PLAIN) {
            drop(row);
            out.push(escaped_with_bytes(record.text).as_bytes());
            row = out.row(TAIL);
        }
        row.bytes(br#"","start":"#);
        row.number(start);
        row.bytes(br#","end":"#);
        row.number(end);
        row.bytes(br#","line":"#);
        row.number(line);
        row.bytes(br#","column":"#);
        row.number(column);
        row.bytes(b"}\n");
    }
}

/// The inside of the string for `text`. If that is not UTF-8, the field `bytes` follows, up to its closing quote.
fn escaped_with_bytes(text: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(text) {
        return escaped(text);
    }
    let mut out = escaped(&terminal::lossless(text)) + r#"","bytes":""#;
    for byte in text {
        let _ = write!(out, "{byte:02x}");
    }
    out
}

/// The inside of a JSON string. It escapes more than JSON demands, since the output may go to a terminal.
fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len() + 16);
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => out.extend(c.escape_default()),
            _ if is_hidden(c) => {
                for unit in c.encode_utf16(&mut [0; 2]) {
                    let _ = write!(out, "\\u{unit:04x}");
                }
            }
            _ => out.push(c),
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_survives_and_none_is_a_raw_control() {
        let mut json = Json::new(&[Kind { name: "K".into(), code: Some(7) }]);
        for c in ('\0'..='\u{2100}').chain(['\u{FEFF}', '😀', '\u{E0041}']) {
            let (text, mut out, most) = (format!("a{c}"), Buffer::default(), usize::MAX);
            json.start_file(&text);
            let record = Record { tag: 0, start: most, end: most, text: text.as_bytes() };
            json.token(&mut out, record, Position { line: most, column: most });
            let line = str::from_utf8(out.as_bytes()).unwrap().strip_suffix('\n').unwrap();
            let expected = serde_json::json!({
                "file": text, "kind": "K", "code": 7, "text": text, "start": most, "end": most, "line": most, "column": most
            });
            assert_eq!(line.parse::<serde_json::Value>().unwrap(), expected);
            assert!(!line.contains(is_hidden));
        }
    }
}
