//! Reading a token's tag without a `match`.
//!
//! An item's `None` and `Err` live in spare values of that tag. The optimizer would merge a caller's
//! tests for them with a `match` that finds the kind, into a jump that is mispredicted on most tokens.

use core::hash::{Hash, Hasher};

/// Keeps the one number that a discriminant hashes.
struct Tag(u16);

impl Hasher for Tag {
    #[inline(always)]
    fn write_u16(&mut self, tag: u16) {
        self.0 = tag;
    }

    fn write(&mut self, _: &[u8]) {
        unreachable!("the discriminant of a `repr(u16)` enum is a `u16`");
    }

    #[inline(always)]
    fn finish(&self) -> u64 {
        self.0.into()
    }
}

/// The number of the variant, for an enum that is `repr(u16)`.
#[inline(always)]
pub fn tag<T>(token: &T) -> usize {
    let mut tag = Tag(0);
    core::mem::discriminant(token).hash(&mut tag);
    tag.0.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tag_is_the_number_of_its_variant() {
        #[repr(u16)]
        enum Only {
            One(#[allow(dead_code)] bool),
        }
        #[repr(u16)]
        enum Token {
            First,
            Text(#[allow(dead_code)] &'static str),
            Far = 300,
        }
        assert_eq!([Token::First, Token::Text("a"), Token::Far].map(|token| tag(&token)), [0, 1, 300]);
        assert_eq!(tag(&Only::One(true)), 0);
    }
}
