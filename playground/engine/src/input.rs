//! Between the text in the input's editor and bytes: those of a file, and those that a lexer takes.
//!
//! An `input bytes` lexer may be given bytes that are not UTF-8. The editor holds each as a stand-in: the
//! private-use character U+F700 plus the byte.

use std::io::{BufRead, Cursor};

use lexgen_runtime::decode::{DecodeError, Reader};
use lexgen_runtime::{Diagnostic, InputKind, LineIndex};
use serde_json::{Value, json};

/// The byte that a character stands in for, if it is a stand-in.
pub fn byte_of(character: char) -> Option<u8> {
    u8::try_from(u32::from(character).checked_sub(0xF700)?).ok().filter(|byte| !byte.is_ascii())
}

fn stand_in(byte: u8) -> char {
    char::from_u32(0xF700 + u32::from(byte)).expect("these are private-use characters")
}

/// What a lexer takes for the editor's text.
pub fn bytes(text: &str, is_text: bool) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    for character in text.chars() {
        match byte_of(character).filter(|_| !is_text) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    bytes
}

/// The protocol's `Decoded`: a file as `lexgen run` reads it.
pub fn decode(file: &[u8], kind: InputKind) -> Value {
    if kind == InputKind::Bytes {
        return json!({ "text": with_stand_ins(file), "doubts": [] });
    }
    match read_text(file, kind) {
        Ok((text, doubts)) => {
            let lines = LineIndex::new(&text);
            let said = |doubt: &Diagnostic| {
                format!("{} at {}: {}", doubt.severity(), lines.position(doubt.span().start), doubt.message())
            };
            json!({ "text": text, "doubts": doubts.iter().map(said).collect::<Value>() })
        }
        Err(error) => json!({ "text": null, "doubts": [error.to_string()] }),
    }
}

/// Unlike the runtime's `decode`, a reader goes on after bad bytes.
fn read_text(file: &[u8], kind: InputKind) -> std::io::Result<(String, Vec<Diagnostic>)> {
    let mut reader = Reader::surveying(Cursor::new(file), kind)?;
    let (mut text, mut doubts) = (Vec::new(), Vec::new());
    loop {
        match reader.fill_buf() {
            Ok([]) => break,
            Ok(part) => {
                let len = part.len();
                text.extend(part);
                reader.consume(len);
            }
            Err(error) => match error.get_ref().and_then(|inner| inner.downcast_ref()) {
                Some(DecodeError::Malformed(diagnostic)) => doubts.push(diagnostic.clone()),
                _ => return Err(error),
            },
        }
    }
    doubts.extend(reader.decoder().take_warnings());
    Ok((String::from_utf8_lossy(&text).into_owned(), doubts))
}

fn with_stand_ins(file: &[u8]) -> String {
    let mut text = String::with_capacity(file.len());
    for chunk in file.utf8_chunks() {
        for character in chunk.valid().chars() {
            // A file's own copy of a stand-in must not be taken for one.
            if byte_of(character).is_some() {
                text.extend(character.encode_utf8(&mut [0; 4]).bytes().map(stand_in));
            } else {
                text.push(character);
            }
        }
        text.extend(chunk.invalid().iter().copied().map(stand_in));
    }
    text
}
