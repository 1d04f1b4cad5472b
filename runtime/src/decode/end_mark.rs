//! Dropping the Ctrl-Z with which DOS and CP/M end a file, and the padding after it.

use alloc::string::String;
use core::mem;

pub(super) const CTRL_Z: u8 = 0x1A;
/// What may follow the mark: the filling of a disk block, or the line end that a later editor adds.
const PADDING: [char; 4] = [CTRL_Z as char, '\0', '\r', '\n'];
/// A longer ending is taken for text, so that holding it back takes bounded memory.
const LONGEST: usize = 1 << 20;

/// A whole text without its end mark.
pub(super) fn strip(text: &str) -> &str {
    let body = text.trim_end_matches(PADDING).len();
    let mark = text[body..].find(char::from(CTRL_Z)).map(|index| body + index);
    mark.filter(|mark| text.len() - mark <= LONGEST).map_or(text, |mark| &text[..mark])
}

/// [`strip`] for text that comes in parts. It holds what is the end mark unless more text follows.
#[derive(Clone, Debug, Default)]
pub(super) struct EndMark(String);

impl EndMark {
    /// `out[start..]` is the next part. Afterwards it is the text that is now known to come before the end mark.
    pub fn hold_back(&mut self, out: &mut String, start: usize) {
        let part = &out[start..];
        if !self.0.is_empty() && self.0.len() + part.len() <= LONGEST && part.trim_end_matches(PADDING).is_empty() {
            self.0.push_str(part);
            return out.truncate(start);
        }
        if !self.0.is_empty() {
            out.insert_str(start, &mem::take(&mut self.0));
        }
        self.0 = out.split_off(start + strip(&out[start..]).len());
    }
}
