//! Decoding from a [`Read`].

use alloc::string::String;
use alloc::vec::Vec;
use std::io::{self, BufRead, ErrorKind, Read, Seek, SeekFrom};

use super::DecodeError;
use super::decoder::{BLOCK, Decoder};
use crate::InputKind;

/// Gives another reader's text as UTF-8, in bounded memory: what [`Lexer::stream`](crate::Lexer::stream) takes.
///
/// A [`DecodeError`] comes inside an error of the kind `InvalidData`. After `Binary` the input
/// ends. After `Malformed`, which comes before the text that it is about, reading may go on.
/// The other reader's error comes after the text that it gave, and reading may go on too.
///
/// ```
/// use lexgen_runtime::decode::{Decoder, Reader};
/// use lexgen_runtime::InputKind;
///
/// let pipe: &[u8] = b"\xFF\xFEh\0i\0";
/// assert_eq!(std::io::read_to_string(Reader::new(pipe, Decoder::new(InputKind::Utf8)))?, "hi");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Reader<R> {
    inner: R,
    decoder: Decoder,
    bytes: Vec<u8>,
    text: String,
    /// How much of `text` has been handed out.
    taken: usize,
    /// The inner reader's error, which waits until `text` has been handed out.
    failure: Option<io::Error>,
    is_done: bool,
}

impl<R: Read> Reader<R> {
    /// Reads `inner` once, through `decoder`.
    pub fn new(inner: R, decoder: Decoder) -> Self {
        let bytes = alloc::vec![0; BLOCK];
        Self { inner, decoder, bytes, text: String::new(), taken: 0, failure: None, is_done: false }
    }

    /// Reads `inner` to its end and seeks back, so that the guess is that of [`decode`](super::decode).
    ///
    /// # Errors
    /// The reader's, and `InvalidData` for a binary file.
    pub fn surveying(inner: R, input: InputKind) -> io::Result<Self>
    where
        R: Seek,
    {
        let mut reader = Self::new(inner, Decoder::new(input));
        let start = reader.inner.stream_position()?;
        while let len @ 1.. = reader.read_block()? {
            reader.decoder.survey(&reader.bytes[..len]).map_err(invalid_data)?;
        }
        reader.inner.seek(SeekFrom::Start(start))?;
        Ok(Self { decoder: reader.decoder.second_pass().map_err(invalid_data)?, ..reader })
    }

    /// The decoder, for its encoding and its warnings.
    pub fn decoder(&mut self) -> &mut Decoder {
        &mut self.decoder
    }

    fn read_block(&mut self) -> io::Result<usize> {
        loop {
            match self.inner.read(&mut self.bytes) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return result.map(|len| len.min(BLOCK)),
            }
        }
    }
}

impl<R: Read> BufRead for Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.taken == self.text.len() && !self.is_done {
            self.failure.take().map_or(Ok(()), Err)?;
            self.text.clear();
            self.taken = 0;
            let result = match self.read_block() {
                Ok(0) => {
                    self.is_done = true;
                    self.decoder.finish(&mut self.text)
                }
                Ok(len) => self.decoder.push(&self.bytes[..len], &mut self.text),
                Err(error) if error.kind() == ErrorKind::WouldBlock => return Err(error),
                Err(error) => {
                    self.failure = Some(error);
                    self.decoder.stop_waiting(&mut self.text)
                }
            };
            self.is_done |= result == Err(DecodeError::Binary);
            result.map_err(invalid_data)?;
        }
        Ok(&self.text.as_bytes()[self.taken..])
    }

    fn consume(&mut self, amount: usize) {
        self.taken = self.taken.saturating_add(amount).min(self.text.len());
    }
}

impl<R: Read> Read for Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.fill_buf()?.read(buffer)?;
        self.consume(len);
        Ok(len)
    }
}

fn invalid_data(error: DecodeError) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, error)
}
