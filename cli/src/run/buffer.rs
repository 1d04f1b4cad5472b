//! Output that waits to be written.
//!
//! A row is a few short pieces of varying length, and copying each exactly would cost a mispredicted
//! branch. So a piece is copied at a fixed size, and the next one overwrites the excess.
#![expect(clippy::inline_always, reason = "a row's length must stay in a register, and a literal's size be known")]

/// The size of one copy.
const CHUNK: usize = 32;
/// The most that [`Row::number`] writes.
pub const NUMBER: usize = 24;

/// The four digits of each number below 10,000, the first in the lowest byte.
///
/// A JSON row has four numbers. With `itoa` for all of them, `run c sqlite3.c --format json` takes 14%
/// more CPU time (best of 21 runs), so `itoa` gets only those of more than eight digits.
static DIGITS: [u32; 10_000] = {
    let (mut table, mut n) = ([0; 10_000], 0);
    while n < 10_000 {
        table[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
        n += 1;
    }
    table
};

#[derive(Default)]
pub struct Buffer {
    /// Output up to `len`, then room for more.
    bytes: Vec<u8>,
    len: usize,
}

/// Text that many rows hold, padded for copying.
pub struct Piece {
    chunks: Vec<[u8; CHUNK]>,
    len: usize,
}

/// A number that is ready to write. Converting all of a row's numbers before writing any lets the
/// processor work on them side by side.
#[derive(Clone, Copy)]
pub enum Number {
    /// Up to eight ASCII digits, the first in the lowest byte.
    Short {
        digits: u64,
        len: usize,
    },
    Long(usize),
}

/// A line that is being written at the end of a [`Buffer`]. Dropping it adds it to the buffer.
pub struct Row<'a> {
    room: &'a mut [u8],
    len: usize,
    buffer_len: &'a mut usize,
}

impl Buffer {
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    pub fn push(&mut self, bytes: &[u8]) {
        self.row(bytes.len()).bytes(bytes);
    }

    /// Room for up to `most` bytes.
    #[inline(always)]
    pub fn row(&mut self, most: usize) -> Row<'_> {
        let end = self.len + most + CHUNK;
        if self.bytes.len() < end {
            self.bytes.resize(end, 0);
        }
        Row { room: &mut self.bytes[self.len..end], len: 0, buffer_len: &mut self.len }
    }
}

impl Piece {
    pub fn new(text: &[u8]) -> Self {
        let pad = |chunk: &[u8]| std::array::from_fn(|index| chunk.get(index).copied().unwrap_or(0));
        Self { chunks: text.chunks(CHUNK).map(pad).collect(), len: text.len() }
    }

    pub fn len(&self) -> usize {
        self.len
    }
}

impl Row<'_> {
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn bytes(&mut self, bytes: &[u8]) {
        self.room[self.len..self.len + bytes.len()].copy_from_slice(bytes);
        self.len += bytes.len();
    }

    #[inline(always)]
    pub fn piece(&mut self, piece: &Piece) {
        let end = self.len + piece.len;
        for chunk in &piece.chunks {
            self.bytes(chunk);
        }
        self.len = end;
    }

    /// Up to eight blanks.
    #[inline(always)]
    pub fn blanks(&mut self, count: usize) {
        self.bytes(&[b' '; 8]);
        self.len -= 8 - count;
    }

    /// Adds `text` if all of its bytes are plain, and returns whether they are.
    #[inline(always)]
    pub fn plain(&mut self, text: &[u8], is_plain: &[bool; 256]) -> bool {
        for (to, &byte) in self.room[self.len..self.len + text.len()].iter_mut().zip(text) {
            if !is_plain[usize::from(byte)] {
                return false;
            }
            *to = byte;
        }
        self.len += text.len();
        true
    }

    #[inline(always)]
    pub fn number(&mut self, number: Number) {
        match number {
            Number::Short { digits, len } => {
                self.bytes(&digits.to_le_bytes());
                self.len -= 8 - len;
            }
            Number::Long(value) => self.bytes(itoa::Buffer::new().format(value).as_bytes()),
        }
    }
}

impl Drop for Row<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.buffer_len += self.len;
    }
}

impl Number {
    #[inline(always)]
    pub fn new(value: usize) -> Self {
        if value >= 100_000_000 {
            return Self::Long(value);
        }
        let digits = u64::from(DIGITS[value / 10_000]) | u64::from(DIGITS[value % 10_000]) << 32;
        // The leading zeros are the low bytes. The bit that is set keeps the last digit, for the number 0.
        let zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
        Self::Short { digits: (digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros), len: 8 - zeros }
    }
}

/// For [`Row::plain`]: printable ASCII, but for `special`.
pub const fn printable_except(mut special: &[u8]) -> [bool; 256] {
    let (mut table, mut byte) = ([false; 256], b' ');
    while byte <= b'~' {
        table[byte as usize] = true;
        byte += 1;
    }
    while let [first, rest @ ..] = special {
        (table[*first as usize], special) = (false, rest);
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_pieces_of_every_length_join_without_their_padding() {
        let (mut buffer, mut expected) = (Buffer::default(), String::new());
        let powers = (0..=usize::MAX.ilog10()).map(|exponent| 10_usize.pow(exponent));
        for (len, value) in powers.flat_map(|power| [power - 1, power, power + 1, power / 7]).enumerate() {
            let text = "x".repeat(len);
            let mut row = buffer.row(len + NUMBER);
            row.piece(&Piece::new(text.as_bytes()));
            row.number(Number::new(value));
            expected.extend([text, value.to_string()]);
        }
        assert_eq!(str::from_utf8(buffer.as_bytes()), Ok(&*expected));
    }
}
