//! Telling UTF-8 with a few bad bytes from text in a one-byte encoding.

/// With this many characters in its favour, UTF-8 is beyond doubt, and counting stops.
const ENOUGH: u64 = 1024;
/// Input that began as UTF-8 stays so with up to this many bad bytes for each character.
const TOLERANCE: u64 = 4;

/// The evidence for and against UTF-8, in the bytes that are not ASCII.
#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    /// Characters that are unlikely to be valid by accident.
    characters: u64,
    bad_bytes: u64,
    /// Whether the first bytes that are not ASCII are a character.
    pub began_as_utf8: bool,
    /// The first bad byte and its offset.
    pub first_bad: Option<(u8, u64)>,
}

impl Tally {
    /// Counts `bytes`, which stand at `offset`. An unfinished character at their end is left for the next call.
    pub fn count(&mut self, bytes: &[u8], mut offset: u64, is_last: bool) {
        if (self.characters >= ENOUGH && self.is_utf8()) || bytes.is_ascii() {
            return;
        }
        let end = offset + bytes.len() as u64;
        for chunk in bytes.utf8_chunks() {
            for c in chunk.valid().chars().filter(|c| !c.is_ascii()) {
                self.began_as_utf8 |= self.first_bad.is_none();
                self.characters += u64::from(!may_be_accident(c));
            }
            let bad = chunk.invalid();
            offset += (chunk.valid().len() + bad.len()) as u64;
            let may_go_on = offset == end && !is_last && is_utf8_so_far(bad);
            if !bad.is_empty() && !may_go_on {
                self.first_bad.get_or_insert((bad[0], offset - bad.len() as u64));
                self.bad_bytes += 1;
            }
        }
    }

    /// Whether the input so far is best read as UTF-8.
    pub fn is_utf8(&self) -> bool {
        let allowed = if self.began_as_utf8 { TOLERANCE * self.characters.max(1) } else { self.characters };
        self.bad_bytes <= allowed
    }
}

/// Whether `bytes` are UTF-8, but perhaps for an unfinished last character.
pub(super) fn is_utf8_so_far(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).err().is_none_or(|error| error.error_len().is_none())
}

/// Whether the character's bytes, read as Windows-1252, are the end of a word and punctuation. The
/// end of `“CAFÉ”` is C9 94, for example, which is also UTF-8 for `ɔ`.
fn may_be_accident(c: char) -> bool {
    // … ’ “ ” – — ™, the no-break space, « ® »
    const PUNCTUATION: &[u8] = b"\x85\x92\x93\x94\x96\x97\x99\xA0\xAB\xAE\xBB";
    // Â, Ã and â seldom end a word, and start the commonest characters of UTF-8.
    const UNLIKELY_LETTERS: &[u8] = b"\xC2\xC3\xE2";
    let mut buffer = [0; 4];
    let bytes = c.encode_utf8(&mut buffer).as_bytes();
    !UNLIKELY_LETTERS.contains(&bytes[0]) && bytes[1..].iter().all(|byte| PUNCTUATION.contains(byte))
}
