// The values of `oz.lex`: decoded words, floats, and integers of any size.

/// The character that the first part of `text` stands for, and the part's length in bytes.
fn first_part(text: &str) -> (char, usize) {
    let code = |from, radix| {
        let digits = text.get(from..4).unwrap_or_default();
        (u8::from_str_radix(digits, radix).map_or('\0', char::from), 4)
    };
    match text.as_bytes() {
        [b'\\', b'0'..=b'3', ..] => code(1, 8),
        [b'\\', b'x' | b'X', ..] => code(2, 16),
        [b'\\', b'a', ..] => ('\x07', 2),
        [b'\\', b'b', ..] => ('\x08', 2),
        [b'\\', b'f', ..] => ('\x0C', 2),
        [b'\\', b'n', ..] => ('\n', 2),
        [b'\\', b'r', ..] => ('\r', 2),
        [b'\\', b't', ..] => ('\t', 2),
        [b'\\', b'v', ..] => ('\x0B', 2),
        [b'\\', itself, ..] => (char::from(*itself), 2),
        _ => text.chars().next().map_or(('\0', 1), |plain| (plain, plain.len_utf8())),
    }
}

fn parts(mut text: &str) -> impl Iterator<Item = (char, usize)> {
    std::iter::from_fn(move || {
        let (character, len) = first_part(text);
        text = text.get(len..)?;
        Some((character, len))
    })
}

fn decode(text: &str) -> std::borrow::Cow<'_, str> {
    if text.contains('\\') { parts(text).map(|(character, _)| character).collect() } else { text.into() }
}

fn float(text: &str) -> Result<f64, std::num::ParseFloatError> {
    if text.contains('~') { text.replace('~', "-").parse() } else { text.parse() }
}

/// An exact integer of any size. It prints in decimal and compares by value.
#[derive(Clone, Copy, Debug)]
pub struct Integer<'s>(Repr<'s>);

#[derive(Clone, Copy, Debug)]
enum Repr<'s> {
    Small(i64),
    /// A literal outside `i64`. Changing its base takes more than linear time, so that
    /// waits until the value is printed or compared.
    Large(&'s str),
}

impl<'s> Integer<'s> {
    fn from_literal(literal: &'s str) -> Self {
        let (negative, radix, digits) = split_literal(literal);
        let small = u64::from_str_radix(digits, radix).ok().and_then(|magnitude| {
            if negative { 0_i64.checked_sub_unsigned(magnitude) } else { magnitude.try_into().ok() }
        });
        Self(small.map_or(Repr::Large(literal), Repr::Small))
    }

    /// The value, if it fits in an `i64`.
    #[must_use]
    pub fn to_i64(self) -> Option<i64> {
        match self.0 {
            Repr::Small(value) => Some(value),
            Repr::Large(_) => None,
        }
    }
}

impl From<char> for Integer<'_> {
    fn from(character: char) -> Self {
        Self(Repr::Small(u32::from(character).into()))
    }
}

impl From<i64> for Integer<'_> {
    fn from(value: i64) -> Self {
        Self(Repr::Small(value))
    }
}

impl PartialEq for Integer<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self.0, other.0) {
            (Repr::Large(a), Repr::Large(b)) => a == b || self.to_string() == other.to_string(),
            _ => self.to_i64() == other.to_i64(),
        }
    }
}

impl Eq for Integer<'_> {}

impl std::fmt::Display for Integer<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.0 {
            Repr::Small(value) => std::fmt::Display::fmt(&value, f),
            Repr::Large(literal) => match split_literal(literal) {
                (negative, 10, digits) => f.pad_integral(!negative, "", digits),
                (negative, radix, digits) => f.pad_integral(!negative, "", &decimal::convert(digits, radix)),
            },
        }
    }
}

/// Whether an integer literal is negative, its radix, and its digits.
fn split_literal(literal: &str) -> (bool, u32, &str) {
    let unsigned = literal.trim_start_matches('~');
    let (radix, digits) = match unsigned.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &unsigned[2..]),
        [b'0', b'b' | b'B', ..] => (2, &unsigned[2..]),
        [b'0', ..] => (8, unsigned),
        _ => (10, unsigned),
    };
    (unsigned.len() < literal.len(), radix, digits)
}

/// Change of base by joining halves, in time n log² n. Taking a digit at a time would need
/// minutes for a literal of a megabyte.
mod decimal {
    use std::fmt::Write;

    /// A number is its digits in this base, the lowest first. The base is small enough that
    /// a sum of products of digits stays below `PRIME` for literals of gigabytes.
    const BASE: u64 = 100_000;
    /// 2^64 - 2^32 + 1. It has roots of unity of every order up to 2^32, all powers of 7.
    const PRIME: u64 = 0xFFFF_FFFF_0000_0001;

    pub(super) fn convert(digits: &str, radix: u32) -> String {
        let word = |digits: &[u8]| {
            let values = digits.iter().filter_map(|&digit| char::from(digit).to_digit(radix));
            carry(vec![values.fold(0, |high, low| high * u64::from(radix) + u64::from(low))])
        };
        let mut numbers: Vec<_> = digits.as_bytes().rchunks(15).map(word).collect();
        let mut weight = carry(vec![u64::from(radix).pow(15)]);
        while numbers.len() > 1 {
            numbers = numbers.chunks(2).map(|pair| join(pair, &weight)).collect();
            if numbers.len() > 1 {
                weight = carry(multiply(&weight, &weight));
            }
        }
        let mut text = String::new();
        for digit in numbers.iter().flatten().rev() {
            let width = if text.is_empty() { 0 } else { 5 };
            let _ = write!(text, "{digit:0width$}");
        }
        text
    }

    /// `low + high * weight`, where `high` may be missing and `low` is below `weight`.
    fn join(pair: &[Vec<u64>], weight: &[u64]) -> Vec<u64> {
        let mut sum = multiply(pair.get(1).map_or(&[], Vec::as_slice), weight);
        sum.iter_mut().zip(&pair[0]).for_each(|(sum, low)| *sum += low);
        carry(sum)
    }

    fn carry(mut number: Vec<u64>) -> Vec<u64> {
        number.extend([0; 3]);
        let mut carried = 0;
        for digit in &mut number {
            carried += *digit;
            (carried, *digit) = (carried / BASE, carried % BASE);
        }
        while number.pop_if(|digit| *digit == 0).is_some() {}
        number
    }

    /// The product, with nothing carried. Long numbers go through a number-theoretic transform.
    fn multiply(a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; a.len() + b.len()];
        if a.len() < 128 {
            for (place, digit) in a.iter().enumerate() {
                product[place..].iter_mut().zip(b).for_each(|(sum, other)| *sum += digit * other);
            }
            return product;
        }
        let len = product.len().next_power_of_two();
        let [mut a, mut b] = [a, b].map(|number| [number, &vec![0; len - number.len()]].concat());
        let inverse = |value| power(value, PRIME - 2);
        let mut roots = vec![(1, 1)];
        while roots.len() < len / 2 {
            let step = power(7, (PRIME - 1) / (4 * roots.len() as u64));
            let back = inverse(step);
            roots.extend(roots.clone().iter().map(|root| (times(root.0, step), times(root.1, back))));
        }
        convolve(&mut a, &mut b, &roots, 0);
        let scale = inverse(len as u64);
        a.iter().map(|&sum| times(sum, scale)).collect()
    }

    /// Leaves in `a` the product of two polynomials modulo x^len - r², times `len`, from their
    /// products modulo x^(len/2) ∓ r. `roots[node]` is r and its inverse.
    fn convolve(a: &mut [u64], b: &mut [u64], roots: &[(u64, u64)], node: usize) {
        if let ([a], [b]) = (&mut *a, &*b) {
            *a = times(*a, *b);
            return;
        }
        let (root, inverse) = roots[node];
        let [(a_low, a_high), (b_low, b_high)] = [a, b].map(|terms| {
            let (lows, highs) = terms.split_at_mut(terms.len() / 2);
            for (low, high) in lows.iter_mut().zip(&mut *highs) {
                (*low, *high) = sum_and_difference(*low, times(*high, root));
            }
            (lows, highs)
        });
        convolve(a_low, b_low, roots, 2 * node);
        convolve(a_high, b_high, roots, 2 * node + 1);
        for (low, high) in a_low.iter_mut().zip(a_high) {
            let (sum, difference) = sum_and_difference(*low, *high);
            (*low, *high) = (sum, times(difference, inverse));
        }
    }

    fn minus(a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(std::hint::select_unpredictable(a < b, PRIME, 0))
    }

    fn sum_and_difference(a: u64, b: u64) -> (u64, u64) {
        (minus(a, PRIME - b), minus(a, b))
    }

    /// Modulo `PRIME`, 2^64 is 2^32 - 1 and 2^96 is -1.
    #[allow(clippy::cast_possible_truncation, reason = "the product is split in halves")]
    fn times(a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let (low, high) = (product as u64, (product >> 64) as u64);
        let middle = (high & 0xFFFF_FFFF) * 0xFFFF_FFFF;
        minus(minus(minus(low, PRIME), high >> 32), PRIME - middle)
    }

    fn power(base: u64, exponent: u64) -> u64 {
        let bits = (0..64).rev().map(|place| exponent >> place & 1 == 1);
        bits.fold(1, |result, bit| times(times(result, result), if bit { base } else { 1 }))
    }
}
