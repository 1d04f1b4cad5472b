//! Sets of bytes as patterns and as vector tests.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::emitter::Emitter;
use crate::automata::ByteSet;

/// A pattern with ranges, which rustc tests one after another.
pub fn ranges(set: ByteSet) -> TokenStream {
    let range = |(first, last)| {
        let [low, high] = [first, last].map(Literal::byte_character);
        if first == last { quote!(#low) } else { quote!(#low..=#high) }
    };
    let ranges = set.ranges().into_iter().map(range);
    quote!(#(#ranges)|*)
}

/// A pattern that lists each byte, so that a `match` of these is one jump table.
pub fn listed(set: ByteSet) -> TokenStream {
    let bytes = set.bytes().map(Literal::byte_character);
    quote!(#(#bytes)|*)
}

impl Emitter<'_> {
    /// The name of the function that returns the end of a run of bytes in `set`.
    pub(super) fn run(&self, set: ByteSet) -> Ident {
        let mut runs = self.runs.borrow_mut();
        let next = runs.len();
        format_ident!("run_{}", *runs.entry(set).or_insert(next))
    }

    /// The functions that have been named so far.
    pub(super) fn run_functions(&self) -> TokenStream {
        let function = |(set, index): (ByteSet, usize)| {
            let (name, pattern, test) = (format_ident!("run_{index}"), ranges(set), vector(set));
            let body =
                if set.is_empty() { quote!(at) } else { quote!(rt::skip_run!(input, at, (#pattern), |bytes| #test)) };
            quote!(#[inline(always)] fn #name(input: &[u8], at: usize) -> usize { #body })
        };
        self.runs.take().into_iter().map(function).collect()
    }
}

/// The cheapest expression that tests the vector `bytes`.
fn vector(set: ByteSet) -> TokenStream {
    let (members, others) = (union(set), union(!set));
    if (!set).is_empty() || members.0 <= others.0 {
        return members.1;
    }
    let others = others.1;
    quote!(!(#others))
}

/// The operations in a test for `set`, and the test. Letters that come in both cases are tested once.
fn union(set: ByteSet) -> (usize, TokenStream) {
    let folded: ByteSet = (b'a'..=b'z').filter(|&letter| set.contains(letter) && set.contains(letter ^ 0x20)).collect();
    let rest = set & !folded & !folded.bytes().map(|letter| letter ^ 0x20).collect::<ByteSet>();
    let plain = terms(set, &quote!(bytes));
    let with_fold = [terms(folded, &quote!(bytes.fold())), terms(rest, &quote!(bytes))].concat();
    let cost = |terms: &[(usize, TokenStream)]| terms.iter().map(|term| term.0 + 1).sum::<usize>();
    let best = if cost(&with_fold) < cost(&plain) { with_fold } else { plain };
    let tests = best.iter().map(|term| &term.1);
    (cost(&best), quote!(#(#tests)|*))
}

fn terms(set: ByteSet, vector: &TokenStream) -> Vec<(usize, TokenStream)> {
    let term = |(first, last)| {
        let [low, high] = [first, last].map(Literal::byte_character);
        if first == last { (1, quote!(#vector.is(#low))) } else { (2, quote!(#vector.within(#low, #high))) }
    };
    set.ranges().into_iter().map(term).collect()
}
