//! Messages on standard input and output.

use std::io::{self, BufRead, Read, Write};
use std::sync::atomic::{AtomicU64, Ordering};

use serde_json::{Value, json};

/// Many times the largest spec, even with each of its bytes escaped.
const LONGEST_BODY: u64 = 64 << 20;
const LONGEST_HEADER: usize = 4096;

/// The protocol's codes for errors.
#[derive(Clone, Copy)]
pub enum Code {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
    ContentModified = -32801,
    RequestFailed = -32803,
}

/// A result, or why there is none.
pub type Answer<T = Value> = Result<T, (Code, String)>;

pub enum Message {
    Request {
        id: Value,
        method: String,
        params: Value,
    },
    Notification {
        method: String,
        params: Value,
    },
    /// The editor's answer to a [`request`].
    Response {
        id: Value,
        /// Why it did not do as it was asked.
        refusal: Option<String>,
    },
    /// Input that is no message. `id` is that of the request which was meant, or null.
    Malformed {
        id: Value,
        code: Code,
        why: String,
    },
}

/// The next message, or `None` at the end of the input.
pub fn receive(input: &mut impl BufRead) -> io::Result<Option<Message>> {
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
        return Ok(Some(Message::Malformed { id: Value::Null, code: Code::ParseError, why }));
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

fn parse(body: &str) -> Message {
    let mut value: Value = match body.parse() {
        Ok(value) => value,
        Err(error) => {
            return Message::Malformed { id: Value::Null, code: Code::ParseError, why: format!("not JSON: {error}") };
        }
    };
    let params = value.get_mut("params").map(Value::take).unwrap_or_default();
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned().unwrap_or_default();
    let is_id = id.is_string() || id.as_i64().is_some_and(|number| i32::try_from(number).is_ok());
    match value["method"].as_str().map(str::to_owned) {
        Some(method) if is_id => Message::Request { id, method, params },
        Some(method) if value["id"].is_null() => Message::Notification { method, params },
        // Even one with no id: to answer an error with an error could go on for ever.
        None if value.get("result").or(value.get("error")).is_some() => {
            Message::Response { id, refusal: refusal(&value) }
        }
        _ => Message::Malformed { id, code: Code::InvalidRequest, why: "not a JSON-RPC message".to_owned() },
    }
}

/// An editor that does not make an edit says so in a result, not in an error.
fn refusal(response: &Value) -> Option<String> {
    let (error, result) = (&response["error"], &response["result"]);
    let why = error["message"].as_str().or(result["failureReason"].as_str()).unwrap_or("it gave no reason");
    (!error.is_null() || result["applied"] == false).then(|| why.to_owned())
}

/// Does not wait for the answer. The id holds the method, so a refusal tells what was refused.
pub fn request(method: &str, params: &Value) -> io::Result<()> {
    static COUNT: AtomicU64 = AtomicU64::new(1);
    let id = format!("{method} {}", COUNT.fetch_add(1, Ordering::Relaxed));
    send(&json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }))
}

pub fn respond(id: &Value, answer: Answer) -> io::Result<()> {
    send(&match answer {
        Ok(result) => json!({ "jsonrpc": "2.0", "id": id, "result": result }),
        Err((code, why)) => json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": why } }),
    })
}

/// Any thread may call this.
pub fn notify(method: &str, params: &Value) -> io::Result<()> {
    send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }))
}

fn send(message: &Value) -> io::Result<()> {
    let (body, mut output) = (message.to_string(), io::stdout().lock());
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
