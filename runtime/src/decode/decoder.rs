//! Decoding input that arrives in parts.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use super::encoding::Next;
use super::end_mark::{CTRL_Z, EndMark};
use super::sniff::{self, Census};
use super::tally::Tally;
use super::{DecodeError, Encoding};
use crate::{Diagnostic, InputKind, Severity, Span};

/// Bytes that are decoded at a time.
pub(super) const BLOCK: usize = 64 * 1024;

/// Where the decoder has its encoding from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Basis {
    /// Nowhere yet: nothing but ASCII has come.
    Undecided,
    /// From the bytes so far that are not ASCII.
    Guessed,
    /// From all such bytes, which a first pass has counted.
    Surveyed,
    /// From a byte-order mark, or the zero bytes of UTF-16 or UTF-32.
    Evident,
    /// From the caller.
    Given,
}

/// What is reported only the first time.
#[derive(Clone, Copy, Debug)]
enum Finding {
    Malformed,
    NotUtf8,
    PartlyUtf8,
    WindowsPunctuation,
}

/// A decoder for input that cannot be read twice. It guesses from the first part that is not
/// all ASCII, and reports later bytes that contradict the guess. Parts may be cut anywhere.
#[derive(Clone, Debug)]
pub struct Decoder {
    encoding: Encoding,
    basis: Basis,
    /// For what is not UTF-8.
    fallback: Encoding,
    is_past_head: bool,
    /// The first [`sniff::HEAD`] bytes until they are complete, and later an unfinished character.
    held: Vec<u8>,
    /// Bytes decoded, and the length of their text.
    read: u64,
    written: usize,
    census: Census,
    tally: Tally,
    end_mark: EndMark,
    /// Which kinds of [`Finding`] have been reported.
    found: [bool; 4],
    warnings: Vec<Diagnostic>,
    error: Option<Diagnostic>,
}

impl Decoder {
    /// A decoder that guesses, for a lexer whose [`INPUT`](crate::Grammar::INPUT) is `input`.
    #[must_use]
    pub fn new(input: InputKind) -> Self {
        let fallback = if input == InputKind::Utf8 { Encoding::Windows1252 } else { Encoding::Latin1 };
        Self { fallback, ..Self::starting(Encoding::Utf8, Basis::Undecided) }
    }

    /// A decoder that does not guess, and takes nothing for binary. A byte-order mark is still
    /// dropped, and still decides the byte order of UTF-16 and UTF-32.
    #[must_use]
    pub fn with_encoding(encoding: Encoding) -> Self {
        Self::starting(encoding, Basis::Given)
    }

    fn starting(encoding: Encoding, basis: Basis) -> Self {
        Self {
            encoding,
            basis,
            fallback: encoding,
            is_past_head: false,
            held: Vec::new(),
            read: 0,
            written: 0,
            census: Census::default(),
            tally: Tally::default(),
            end_mark: EndMark::default(),
            found: [false; 4],
            warnings: Vec::new(),
            error: None,
        }
    }

    /// What the input is taken for so far.
    #[must_use]
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// Removes and returns the reasons to doubt the encoding, with spans in the whole text.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        mem::take(&mut self.warnings)
    }

    /// Appends the text of the next part to `out`. A few bytes may be held back for the next call.
    ///
    /// # Errors
    /// [`DecodeError::Binary`] ends the input, and appends nothing. [`DecodeError::Malformed`]
    /// comes once: such bytes become U+FFFD, the whole part is decoded, and more may follow.
    pub fn push(&mut self, bytes: &[u8], out: &mut String) -> Result<(), DecodeError> {
        self.run(bytes, false, out)
    }

    /// Ends the input, and appends what was held back.
    ///
    /// # Errors
    /// As for [`push`](Self::push).
    pub fn finish(&mut self, out: &mut String) -> Result<(), DecodeError> {
        self.run(&[], true, out)
    }

    /// Appends the head, which was held back to guess from, since no more may come.
    #[cfg(feature = "std")]
    pub(super) fn stop_waiting(&mut self, out: &mut String) -> Result<(), DecodeError> {
        if self.is_past_head || sniff::may_become_a_mark(&self.held) {
            return Ok(());
        }
        let head = mem::take(&mut self.held);
        let body = self.read_head(&head);
        self.push(body, out)
    }

    /// Looks at a part of an input that will be read again.
    pub(super) fn survey(&mut self, bytes: &[u8]) -> Result<(), DecodeError> {
        only_binary(self.push(bytes, &mut String::new()))
    }

    /// Ends the survey, and gives a decoder whose guess rests on all of the input.
    pub(super) fn second_pass(mut self) -> Result<Self, DecodeError> {
        only_binary(self.finish(&mut String::new()))?;
        let (encoding, basis) = match self.basis {
            Basis::Guessed if self.tally.is_utf8() => (Encoding::Utf8, Basis::Surveyed),
            Basis::Guessed => (self.fallback, Basis::Surveyed),
            basis => (self.encoding, basis),
        };
        let tally = if basis == Basis::Surveyed { self.tally } else { Tally::default() };
        Ok(Self { fallback: self.fallback, tally, ..Self::starting(encoding, basis) })
    }

    fn run(&mut self, bytes: &[u8], is_last: bool, out: &mut String) -> Result<(), DecodeError> {
        let mut held = mem::take(&mut self.held);
        let mut rest = if held.is_empty() {
            bytes
        } else {
            held.extend_from_slice(bytes);
            &held
        };
        let before = out.len();
        if !self.is_past_head && (is_last || rest.len() >= sniff::HEAD || sniff::is_whole_lines(rest)) {
            rest = self.read_head(rest);
        }
        if self.is_past_head {
            self.guess(rest, is_last);
            rest = self.read_body(rest, is_last, out);
        }
        self.held = rest.to_vec();
        self.end_mark.hold_back(out, before);

        self.census.count(&out[before..]);
        let is_valid_unicode = !self.encoding.mark().is_empty() && !self.has_found(Finding::Malformed);
        if self.basis != Basis::Given && self.census.is_binary(is_valid_unicode) {
            out.truncate(before);
            self.warnings.clear();
            return Err(DecodeError::Binary);
        }
        self.error.take().map_or(Ok(()), |error| Err(DecodeError::Malformed(error)))
    }

    /// Learns what the start of the input tells, and returns it without its mark.
    fn read_head<'a>(&mut self, head: &'a [u8]) -> &'a [u8] {
        self.is_past_head = true;
        let marked = sniff::marked(head);
        if self.basis == Basis::Undecided {
            if let Some(encoding) = marked.or_else(|| sniff::unmarked(head)) {
                (self.encoding, self.basis) = (encoding, Basis::Evident);
            }
        } else if let Some(marked) = marked.filter(|_| self.basis == Basis::Given) {
            if marked.unit() > 1 && marked.unit() == self.encoding.unit() {
                self.encoding = marked;
            } else if marked != self.encoding {
                let message =
                    format!("the input has the byte-order mark of {marked}, but is read as {}", self.encoding);
                self.warnings.push(Diagnostic::new(Severity::Warning, message, Span::default()));
            }
        }
        let body = head.strip_prefix(self.encoding.mark()).unwrap_or(head);
        self.read += (head.len() - body.len()) as u64;
        body
    }

    /// Chooses between UTF-8 and the fallback, before `bytes` are decoded. UTF-8 is never given up, since
    /// each bad byte then costs one character, where a wrong fallback would garble all the others.
    fn guess(&mut self, bytes: &[u8], is_last: bool) {
        if !matches!(self.basis, Basis::Undecided | Basis::Guessed) {
            return;
        }
        self.tally.count(bytes, self.read, is_last);
        let is_utf8 = self.tally.is_utf8();
        match (self.basis, self.tally.first_bad) {
            (Basis::Undecided, None) if !self.tally.began_as_utf8 => {}
            (Basis::Undecided, _) => {
                self.basis = Basis::Guessed;
                self.encoding = if is_utf8 { Encoding::Utf8 } else { self.fallback };
            }
            (_, Some((byte, offset))) if is_utf8 && self.encoding != Encoding::Utf8 => {
                let message = format!("{}, and was read as {}", self.bad_utf8(byte, offset), self.encoding);
                self.error = Some(Diagnostic::new(Severity::Error, message, Span::new(self.written, self.written)));
                self.found[Finding::Malformed as usize] = true;
                self.encoding = Encoding::Utf8;
            }
            _ => {}
        }
    }

    /// Decodes all but an unfinished character, which it returns.
    fn read_body<'a>(&mut self, mut rest: &'a [u8], is_last: bool, out: &mut String) -> &'a [u8] {
        loop {
            let same = self.unchanged_prefix(rest);
            out.push_str(same);
            rest = self.advance(rest, same.len(), same.len());
            if rest.is_empty() {
                return rest;
            }
            let Some((c, len)) = self.read_char(rest, is_last) else { return rest };
            out.push(c);
            rest = self.advance(rest, len, c.len_utf8());
        }
    }

    fn advance<'a>(&mut self, bytes: &'a [u8], read: usize, written: usize) -> &'a [u8] {
        self.read += read as u64;
        self.written = self.written.saturating_add(written);
        &bytes[read..]
    }

    /// The bytes at the start that are their own text.
    fn unchanged_prefix<'a>(&self, bytes: &'a [u8]) -> &'a str {
        let len = match self.encoding {
            Encoding::Utf8 => match str::from_utf8(bytes) {
                Ok(text) => return text,
                Err(error) => error.valid_up_to(),
            },
            encoding if encoding.unit() > 1 => 0,
            _ if bytes.is_ascii() => bytes.len(),
            _ => bytes.iter().take_while(|byte| byte.is_ascii()).count(),
        };
        str::from_utf8(&bytes[..len]).unwrap_or_default()
    }

    /// The next character and its length, unless that takes more input.
    fn read_char(&mut self, bytes: &[u8], is_last: bool) -> Option<(char, usize)> {
        if self.is_guess() && self.encoding != Encoding::Utf8 {
            let is_utf8 = match Encoding::Utf8.next(bytes) {
                Next::Char(..) => true,
                Next::Incomplete if !is_last => return None,
                _ => false,
            };
            self.warn_of_fallback(bytes[0], is_utf8);
        }
        let len = match self.encoding.next(bytes) {
            Next::Char(c, len) => return Some((c, len)),
            Next::Incomplete if !is_last => return None,
            // DOS tools append the mark as one byte, whatever the encoding.
            Next::Incomplete if bytes == [CTRL_Z] => return Some((CTRL_Z.into(), 1)),
            Next::Incomplete => bytes.len(),
            Next::Malformed(len) => len,
        };
        if self.encoding.unit() > 1 {
            // Random data has few control characters when it is read as UTF-16, but many of these.
            self.census.count_broken_unit();
        }
        self.report(Finding::Malformed, char::REPLACEMENT_CHARACTER, bytes[0]);
        Some((char::REPLACEMENT_CHARACTER, len))
    }

    /// Gives the reasons to doubt the fallback at a byte that is not ASCII. `is_utf8` if it starts a UTF-8 character.
    fn warn_of_fallback(&mut self, byte: u8, is_utf8: bool) {
        let Next::Char(c, _) = self.encoding.next(&[byte]) else { return };
        match (self.encoding, is_utf8) {
            (_, true) => self.report(Finding::PartlyUtf8, c, byte),
            (Encoding::Windows1252, false) => self.report(Finding::NotUtf8, c, byte),
            _ if byte < 0xA0 && !self.has_found(Finding::PartlyUtf8) => {
                self.report(Finding::WindowsPunctuation, c, byte);
            }
            _ => {}
        }
    }

    fn is_guess(&self) -> bool {
        matches!(self.basis, Basis::Guessed | Basis::Surveyed)
    }

    fn bad_utf8(&self, byte: u8, offset: u64) -> String {
        let evidence = if self.tally.began_as_utf8 { "the input began as" } else { "later text is" };
        format!("{evidence} UTF-8, but the byte 0x{byte:02X} at offset {offset} is not UTF-8")
    }

    fn has_found(&self, finding: Finding) -> bool {
        self.found[finding as usize]
    }

    /// Reports the character `c` that is about to be written, whose first byte is `byte`.
    fn report(&mut self, finding: Finding, c: char, byte: u8) {
        if mem::replace(&mut self.found[finding as usize], true) {
            return;
        }
        let Self { encoding, read, .. } = *self;
        let message = match finding {
            Finding::Malformed if self.is_guess() => self.bad_utf8(byte, read),
            Finding::Malformed => format!("the input is not valid {encoding} at offset {read}"),
            Finding::NotUtf8 => format!("the input is not UTF-8 (byte 0x{byte:02X}), so it is read as {encoding}"),
            Finding::PartlyUtf8 => {
                format!("this looks like UTF-8, but other bytes are not, so all of the input is read as {encoding}")
            }
            Finding::WindowsPunctuation => {
                format!("the byte 0x{byte:02X} is read as a Latin-1 control character; the input may be Windows-1252")
            }
        };
        let span = Span::new(self.written, self.written.saturating_add(c.len_utf8()));
        match finding {
            Finding::Malformed => self.error = Some(Diagnostic::new(Severity::Error, message, span)),
            _ => self.warnings.push(Diagnostic::new(Severity::Warning, message, span)),
        }
    }
}

fn only_binary(result: Result<(), DecodeError>) -> Result<(), DecodeError> {
    if result == Err(DecodeError::Binary) { result } else { Ok(()) }
}
