//! The part of a stream that is in memory. Each byte is checked for UTF-8 once, as it comes in.

use alloc::vec::Vec;

use crate::Input;

pub(super) struct Buffer<I: Input + ?Sized> {
    text: I::Owned,
    /// Where `text` starts in the stream.
    offset: usize,
    /// The first bytes of a character whose rest has not come yet.
    unfinished: Vec<u8>,
    /// Whether bytes have come after `text` that are not UTF-8. Nothing is added after them.
    is_broken: bool,
}

impl<I: Input + ?Sized> Buffer<I> {
    pub fn new() -> Self {
        Self { text: I::with_capacity(0), offset: 0, unfinished: Vec::new(), is_broken: false }
    }

    pub fn text(&self) -> &I {
        I::view(&self.text)
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Where the text ends in the stream.
    pub fn end(&self) -> usize {
        self.offset + self.text().as_ref().len()
    }

    pub fn is_broken(&self) -> bool {
        self.is_broken
    }

    /// Whether every byte pushed is in the text, or has been.
    pub fn is_whole(&self) -> bool {
        !self.is_broken && self.unfinished.is_empty()
    }

    pub fn push(&mut self, mut bytes: &[u8]) {
        while !self.unfinished.is_empty()
            && let Some(&byte) = bytes.split_off_first()
        {
            let mut character = core::mem::take(&mut self.unfinished);
            character.push(byte);
            self.append(&character);
        }
        if !bytes.is_empty() {
            self.append(bytes);
        }
    }

    fn append(&mut self, bytes: &[u8]) {
        if self.is_broken {
            return;
        }
        let (valid, is_broken) = I::valid_prefix(bytes);
        I::append(&mut self.text, valid);
        self.is_broken = is_broken;
        if !is_broken {
            self.unfinished.extend_from_slice(&bytes[valid.as_ref().len()..]);
        }
    }

    /// Drops the text before `end`, which is a character boundary.
    pub fn drop_front(&mut self, end: usize) {
        I::drop_front(&mut self.text, end);
        self.offset += end;
    }
}
