//! A file or standard input, as the text or the bytes that a lexer takes.

use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind};
use std::path::Path;

use anyhow::{Result, anyhow};
use lexgen_runtime::decode::{DecodeError, Decoder, Encoding, Reader};
use lexgen_runtime::{Diagnostic, InputKind};

use super::window::Window;

pub enum Input {
    Text(Box<Reader<File>>),
    Bytes(BufReader<File>),
}

impl Input {
    pub fn open(path: &Path, kind: InputKind, encoding: Option<Encoding>) -> Result<Self> {
        let file = open(path)?;
        let data = file.metadata()?;
        Ok(Self::Text(Box::new(match encoding {
            _ if data.is_dir() => return Err(anyhow!("it is a folder; name the files in it")),
            _ if kind == InputKind::Bytes => return Ok(Self::Bytes(BufReader::with_capacity(64 * 1024, file))),
            Some(encoding) => Reader::new(file, Decoder::with_encoding(encoding)),
            None if data.is_file() => Reader::surveying(file, kind).map_err(explain)?,
            None => Reader::new(file, Decoder::new(kind)),
        })))
    }

    /// Adds the next part to `window`, and errors and warnings about its encoding to `doubts`. False at the end.
    pub fn read(&mut self, window: &mut Window, doubts: &mut Vec<Diagnostic>) -> Result<bool> {
        let reader: &mut dyn BufRead = match self {
            Self::Text(reader) => reader,
            Self::Bytes(reader) => reader,
        };
        let len = loop {
            match reader.fill_buf() {
                Ok(bytes) => {
                    window.extend(bytes);
                    break bytes.len();
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => match decode_error(&error) {
                    Some(DecodeError::Malformed(diagnostic)) => doubts.push(diagnostic.clone()),
                    _ => return Err(explain(error)),
                },
            }
        };
        reader.consume(len);
        if let Self::Text(reader) = self {
            doubts.extend(reader.decoder().take_warnings());
        }
        Ok(len > 0)
    }
}

/// The bytes of an input. `None` for a pipe, which does not tell.
pub fn size(path: &Path) -> Option<u64> {
    let data = if path == "-" { open(path).and_then(|file| file.metadata()) } else { path.metadata() };
    data.map_or(Some(0), |data| data.is_file().then_some(data.len()))
}

/// Opens `-` as a `File` too, so that input redirected from a file can be read twice to guess its encoding.
fn open(path: &Path) -> io::Result<File> {
    if path != "-" {
        return File::open(path);
    }
    #[cfg(windows)]
    let owned = std::os::windows::io::AsHandle::as_handle(&io::stdin()).try_clone_to_owned();
    #[cfg(not(windows))]
    let owned = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned();
    owned.map(File::from)
}

fn decode_error(error: &io::Error) -> Option<&DecodeError> {
    error.get_ref()?.downcast_ref()
}

fn explain(error: io::Error) -> anyhow::Error {
    match decode_error(&error) {
        Some(DecodeError::Binary) => anyhow!("{error}; to read it as text all the same, give an --encoding"),
        _ => error.into(),
    }
}
