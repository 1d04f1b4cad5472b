//! Messages on standard input and output.
//!
//! `lsp_server` gives up at the first message that it cannot read, and allocates whatever length a
//! header claims. So only writing is left to it, and reading is done here.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification};
use serde_json::{Value, json};

use super::uri;

/// Many times the largest spec, even with each of its bytes escaped.
const LONGEST_BODY: u64 = 64 << 20;
const LONGEST_HEADER: usize = 4096;

/// Input that is no message.
pub struct Malformed {
    /// That of the request which was meant, or null.
    id: Value,
    code: ErrorCode,
    why: String,
}

/// The next message, or `None` at the end of the input.
pub fn receive(input: &mut impl BufRead) -> io::Result<Option<Result<Message, Malformed>>> {
    let mut length = None;
    let mut has_headers = false;
    loop {
        match header(input)? {
            None => return Ok(None),
            Some(line) if line.is_empty() && has_headers => break,
            Some(line) => {
                has_headers |= !line.is_empty();
                // The rest of a body whose length was wrong may stand before the header, on its line.
                if let Some((_, value)) = line.rsplit_once("content-length:") {
                    length = value.trim().parse::<u64>().ok();
                }
            }
        }
    }
    let Some(length) = length.filter(|&length| length <= LONGEST_BODY) else {
        let why = format!("a message needs a Content-Length of at most {LONGEST_BODY}");
        return Ok(Some(Err(Malformed { id: Value::Null, code: ErrorCode::ParseError, why })));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(Some(parse(&String::from_utf8_lossy(&body))))
}

/// The next line, trimmed and in lower case. Of a very long line, only the end is kept.
fn header(input: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut line = Vec::new();
    while !line.ends_with(b"\n") {
        line.drain(..line.len().saturating_sub(LONGEST_HEADER));
        if input.take(LONGEST_HEADER as u64).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
    }
    Ok(Some(String::from_utf8_lossy(&line).trim().to_ascii_lowercase()))
}

fn parse(body: &str) -> Result<Message, Malformed> {
    let not_json =
        |error| Malformed { id: Value::Null, code: ErrorCode::ParseError, why: format!("not JSON: {error}") };
    let mut value: Value = serde_json::from_str(body).map_err(not_json)?;
    uri::escape_all(&mut value);
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned().unwrap_or_default();
    match serde_json::from_value(value) {
        // A request with an `id` out of range would pass for a notification, and never be answered.
        Ok(message) if id.is_null() || !matches!(message, Message::Notification(_)) => Ok(message),
        _ => Err(Malformed { id, code: ErrorCode::InvalidRequest, why: "not a JSON-RPC message".to_owned() }),
    }
}

/// Any thread may call this.
pub fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

pub fn notify<N: lsp_types::notification::Notification>(params: N::Params) -> io::Result<()> {
    send(Notification::new(N::METHOD.to_owned(), params))
}

/// Answers with an error. An `lsp_server::Response` could not hold a null `id`.
pub fn refuse(Malformed { id, code, why }: &Malformed) -> io::Result<()> {
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": { "code": *code as i32, "message": why } }).to_string();
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
