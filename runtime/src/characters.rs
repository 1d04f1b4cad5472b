//! Stepping over characters and lines in input that is known to be valid.

/// Whether a byte of UTF-8 is not the first of its character.
#[inline(always)]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The length of the UTF-8 character that starts with `lead`.
#[inline]
#[must_use]
pub fn utf8_len(lead: u8) -> usize {
    1 + usize::from(lead >= 0xC0) + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
}

/// Whether a line starts at `at`. The middle of a CRLF is no line start.
#[inline]
#[must_use]
pub fn is_line_start(input: &[u8], at: usize) -> bool {
    match input.get(at.wrapping_sub(1)) {
        None | Some(b'\n') => true,
        Some(b'\r') => input.get(at) != Some(&b'\n'),
        Some(_) => false,
    }
}

/// The code of the character at `at`.
#[inline]
pub(crate) fn code_at(input: &[u8], at: usize, is_text: bool) -> Option<u32> {
    let lead = *input.get(at)?;
    if !is_text || lead < 0x80 {
        return Some(lead.into());
    }
    let len = utf8_len(lead);
    let mut code = u32::from(lead) & (0x7F >> len);
    for index in at + 1..at + len {
        code = code << 6 | u32::from(input.get(index)? & 0x3F);
    }
    Some(code)
}

/// Whether there is a character at `at`, and it is in one of the sorted `ranges`.
#[inline]
#[must_use]
pub fn is_followed_by(input: &[u8], at: usize, is_text: bool, ranges: &[(u32, u32)]) -> bool {
    let Some(code) = code_at(input, at, is_text) else { return false };
    ranges.get(ranges.partition_point(|&(_, last)| last < code)).is_some_and(|&(first, _)| first <= code)
}

/// The offset `count` characters after `at`, or the end.
#[inline]
#[must_use]
pub fn boundary_after(input: &[u8], mut at: usize, count: usize, is_text: bool) -> usize {
    for _ in 0..count {
        let Some(&lead) = input.get(at) else { break };
        at += if is_text { utf8_len(lead) } else { 1 };
    }
    at
}

/// The offset `count` characters before `at`, or the start.
#[inline]
#[must_use]
pub fn boundary_before(input: &[u8], mut at: usize, count: usize, is_text: bool) -> usize {
    for _ in 0..count {
        at = at.saturating_sub(1);
        while is_text && at > 0 && input.get(at).is_some_and(|&byte| is_continuation(byte)) {
            at -= 1;
        }
    }
    at
}

/// The first character boundary from `at` on, or the end.
#[inline]
pub(crate) fn boundary_at_or_after(input: &[u8], at: usize, is_text: bool) -> usize {
    (at..input.len()).find(|&at| !is_text || !is_continuation(input[at])).unwrap_or(input.len())
}

/// The number of characters.
pub(crate) fn count_characters(input: &[u8], is_text: bool) -> usize {
    // A sum that fits a byte is compiled to far quicker vector code.
    let count = |part: &[u8]| usize::from(part.iter().map(|&byte| u8::from(!is_continuation(byte))).sum::<u8>());
    if is_text { input.chunks(128).map(count).sum() } else { input.len() }
}
