//! Streaming from a [`Read`].

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use std::io::{self, ErrorKind, Read};

use super::feeder::Feeder;
use crate::private::Holds;
use crate::{Diagnostic, Grammar, Item, Lexer};

/// Bytes asked of the reader at a time.
const READ_SIZE: usize = 64 * 1024;

/// A lexer over a reader. See [`Lexer::stream`].
///
/// Tokens borrow from a buffer that is reused, so they are passed to a closure, which keeps what
/// it needs of them.
///
/// The tokens and spans are those of a [`Lexer`] on the whole input. Memory is bounded by the longest match and what
/// it looks at beyond its end. For text that may not be UTF-8, put a [`Reader`](crate::decode::Reader) in between.
///
/// ```
/// lexgen_macros::lexgen!(inline = r#"lexer Words; skip " "+; token Word(text) = [a-z]+;"#);
///
/// let mut lengths = Vec::new();
/// Words::stream("one three".as_bytes()).for_each(|item| lengths.push(item.unwrap().span.len()))?;
/// assert_eq!(lengths, [3, 5]);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Stream<G: Grammar, R> {
    feeder: Feeder<G>,
    reader: R,
    bytes: Vec<u8>,
}

impl<G: Grammar> Lexer<'_, G> {
    /// A lexer over a reader, which needs no buffering. A text lexer takes UTF-8.
    pub fn stream<R: Read>(reader: R) -> Stream<G, R> {
        Stream { feeder: Self::feeder(), reader, bytes: alloc::vec![0; READ_SIZE] }
    }
}

impl<G: Grammar, R: Read> Stream<G, R> {
    /// Yields warnings as `Err` items, like errors, instead of collecting them.
    #[must_use]
    pub fn with_warnings_in_band(self) -> Self {
        Self { feeder: self.feeder.with_warnings_in_band(), ..self }
    }

    /// Removes and returns the warnings raised so far.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.feeder.take_warnings()
    }

    /// The offset up to which items have been given.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.feeder.offset()
    }

    /// The mode after the items given so far.
    #[must_use]
    pub fn mode(&self) -> G::Mode {
        self.feeder.mode()
    }

    /// How many modes have been pushed and not yet popped.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.feeder.depth()
    }

    /// The spec's `state`.
    ///
    /// The bound says that `S` is [the type of that state](crate::Lexer#state).
    #[must_use]
    pub fn state<S>(&self) -> &S
    where
        G::Store<'static>: Holds<S>,
    {
        self.feeder.state()
    }

    /// The spec's `state`, to change.
    ///
    /// The bound says that `S` is [the type of that state](crate::Lexer#state).
    pub fn state_mut<S>(&mut self) -> &mut S
    where
        G::Store<'static>: Holds<S>,
    {
        self.feeder.state_mut()
    }

    /// Calls `each` with every item up to the end of the input.
    ///
    /// # Errors
    /// The reader's error; nothing is lost, and another call reads on. `InvalidData` around an
    /// [`InvalidUtf8`](crate::InvalidUtf8), which ends the stream.
    pub fn for_each(&mut self, mut each: impl FnMut(Item<'_, G>)) -> io::Result<()> {
        while !self.feeder.is_done() {
            self.step(&mut each)?;
        }
        Ok(())
    }

    /// An iterator over what `convert` makes of each item. It ends after the first read error.
    pub fn map<T, F: FnMut(Item<'_, G>) -> T>(self, convert: F) -> StreamMap<G, R, F, T> {
        StreamMap { stream: self, convert, ready: VecDeque::new(), failed: false }
    }

    fn step(&mut self, each: &mut impl FnMut(Item<'_, G>)) -> io::Result<()> {
        if !self.feeder.has_room(READ_SIZE) {
            return Err(io::Error::new(ErrorKind::FileTooLarge, "the stream is too long for this target's offsets"));
        }
        match self.reader.read(&mut self.bytes) {
            Ok(0) => self.feeder.close(),
            Ok(len) => self.feeder.push(&self.bytes[..len.min(READ_SIZE)]),
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            Err(error) => return Err(error),
        }
        self.feeder.drain(|item, _| each(item)).map_err(|error| io::Error::new(ErrorKind::InvalidData, error))
    }
}

/// The iterator that [`Stream::map`] returns.
pub struct StreamMap<G: Grammar, R, F, T> {
    stream: Stream<G, R>,
    convert: F,
    ready: VecDeque<io::Result<T>>,
    failed: bool,
}

impl<G: Grammar, R, F, T> StreamMap<G, R, F, T> {
    /// The stream underneath, for its warnings, offset, mode and state. It may be ahead of this iterator.
    pub fn stream(&mut self) -> &mut Stream<G, R> {
        &mut self.stream
    }
}

impl<G: Grammar, R: Read, F: FnMut(Item<'_, G>) -> T, T> Iterator for StreamMap<G, R, F, T> {
    type Item = io::Result<T>;

    fn next(&mut self) -> Option<io::Result<T>> {
        while self.ready.is_empty() && !self.failed && !self.stream.feeder.is_done() {
            let Self { stream, convert, ready, .. } = self;
            if let Err(error) = stream.step(&mut |item| ready.push_back(Ok(convert(item)))) {
                ready.push_back(Err(error));
                self.failed = true;
            }
        }
        self.ready.pop_front()
    }
}
