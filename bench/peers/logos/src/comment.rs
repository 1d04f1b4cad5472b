//! Nested comments, which no pattern of logos can match.

/// The length of the rest of a nested comment whose opener has been read. Delimiters are
/// `open *` and `* close`. An unclosed comment takes all of `rest` and counts as an error.
pub fn nested_comment(rest: &[u8], [open, close]: [u8; 2], errors: &mut usize) -> usize {
    let (mut at, mut depth) = (0, 1_usize);
    while let Some(distance) = memchr::memchr(b'*', &rest[at..]) {
        at += distance + 1;
        if distance > 0 && rest[at - 2] == open {
            depth += 1;
        } else if rest.get(at) == Some(&close) {
            at += 1;
            depth -= 1;
            if depth == 0 {
                return at;
            }
        }
    }
    *errors += 1;
    rest.len()
}
