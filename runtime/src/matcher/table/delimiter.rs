//! `until` with a capture: finding a text that is known only once the match has begun.
//!
//! The text may be as long as the input, so the search is Knuth, Morris and Pratt's, which reads
//! each byte once. It can also stop at the end of a stream's part, and go on from there.

use alloc::vec::Vec;

use super::search::{OpenScan, Search};
use super::tables::{CapturePlan, DelimiterPart, Tables};
use crate::Span;
use crate::arch::Vector;
use crate::characters::is_line_start;
use crate::matcher::direct::run;

/// A delimiter of up to this many bytes needs no allocation.
const SHORT: usize = 32;

/// A byte of a delimiter, and the length of the longest shorter prefix that also ends with it.
#[derive(Clone, Copy, Default)]
pub(super) struct Link {
    byte: u8,
    fallback: usize,
}

impl Tables {
    /// Calls `with` on the delimiter for a match whose opener is `opener`.
    pub(super) fn with_delimiter<T>(
        &self,
        parts: &[DelimiterPart],
        captures: &CapturePlan,
        input: &[u8],
        opener: Span,
        with: impl FnOnce(&[Link]) -> T,
    ) -> T {
        let (mut short, mut long, mut len) = ([Link::default(); SHORT], Vec::new(), 0);
        for part in parts {
            let mut bytes: &[u8] = &[];
            match part {
                DelimiterPart::Literal(literal) => bytes = literal,
                DelimiterPart::Capture(wanted) => self.find_captures(captures, input, opener, &mut |id, span| {
                    if id == *wanted {
                        bytes = &input[span.range()];
                    }
                }),
            }
            for &byte in bytes {
                if len == SHORT {
                    long.extend(short);
                }
                match short.get_mut(len) {
                    Some(link) => link.byte = byte,
                    None => long.push(Link { byte, fallback: 0 }),
                }
                len += 1;
            }
        }
        let links = short.get_mut(..len).unwrap_or(&mut long);
        for index in 1..len {
            links[index].fallback = advance(links, links[index - 1].fallback, links[index].byte);
        }
        with(links)
    }
}

/// How much of the delimiter has matched after `byte`, if `matched` bytes of it had before.
fn advance(links: &[Link], mut matched: usize, byte: u8) -> usize {
    while matched > 0 && links.get(matched).is_none_or(|link| link.byte != byte) {
        matched = links[matched - 1].fallback;
    }
    matched + usize::from(links.get(matched).is_some_and(|link| link.byte == byte))
}

/// The end of the first delimiter from `at` on, where `matched` bytes of one stand before `at`.
/// If there is none, the error is how many stand before the end.
pub(super) fn find(
    links: &[Link],
    at_line_start: bool,
    input: &[u8],
    mut at: usize,
    mut matched: usize,
) -> Result<usize, usize> {
    loop {
        if matched == links.len() && (!at_line_start || is_line_start(input, at - matched)) {
            return Ok(at);
        }
        if let (0, Some(first)) = (matched, links.first()) {
            at = run(input, at, |bytes| !bytes.is(first.byte), |byte| byte != first.byte);
        }
        let Some(&byte) = input.get(at) else { return Err(matched) };
        (at, matched) = (at + 1, advance(links, matched, byte));
    }
}

impl Search<'_> {
    /// The end of the delimiter `links`, after `opener`. `id` is the closer's.
    pub(super) fn delimiter_end(
        &mut self,
        id: u32,
        links: &[Link],
        at_line_start: bool,
        opener: Span,
    ) -> Option<usize> {
        let end = find(links, at_line_start, self.input, opener.end, 0).ok();
        // After a CR, the next byte decides whether an empty delimiter is at the start of a line.
        let looks_on = links.is_empty() && at_line_start && end.is_some_and(|end| self.input[..end].ends_with(b"\r"));
        let reach = end.map_or(self.input.len() + 1, |end| end + usize::from(looks_on));
        self.memo.count(opener.end, reach);
        if reach > self.input.len() {
            let scan = if looks_on { OpenScan::Briefly } else { OpenScan::Closer(id, opener.start, opener.end) };
            self.open = self.open.or(Some(scan));
        }
        end
    }
}
