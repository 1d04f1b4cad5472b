//! A spec means the same whatever its line ends are, so the parser reads a copy in which each is
//! LF. Places must still count in the file's own text, where a CRLF is one byte longer.

/// The offsets, in a text with LF line ends, of those that are CRLF in the file.
#[derive(Clone, Debug, Default)]
pub struct Crlfs(Vec<usize>);

impl Crlfs {
    /// `text` with each line end made LF, and the way back.
    pub fn remove_from(text: &str) -> (String, Self) {
        let offsets = text.match_indices("\r\n").enumerate().map(|(earlier, (at, _))| at - earlier).collect();
        (text.replace("\r\n", "\n").replace('\r', "\n"), Self(offsets))
    }

    /// Where an offset of the copy is in the original.
    pub fn original(&self, offset: usize) -> usize {
        offset + self.count_before(offset)
    }

    /// Those in a part of the copy, counted from its start.
    pub fn within(&self, start: usize, end: usize) -> Self {
        Self(self.0[self.count_before(start)..self.count_before(end)].iter().map(|at| at - start).collect())
    }

    fn count_before(&self, offset: usize) -> usize {
        self.0.partition_point(|&at| at < offset)
    }
}
