//! A mode's keyword table, and its tables for cutting words.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Emitter, number};
use crate::analyse::perfect_hash::Entry;
use crate::automata::ByteSet;
use crate::resolve::spec::ModeId;

fn nibbles(set: ByteSet) -> TokenStream {
    let mut rows = [0; 16];
    set.bytes().for_each(|byte| rows[usize::from(byte & 0x0F)] |= 1 << (byte >> 4));
    let rows = Literal::byte_string(&rows);
    quote!(*#rows)
}

fn slot(entry: &Entry) -> TokenStream {
    let (bytes, caseless, verdict) = (Literal::byte_string(&entry.bytes), entry.caseless, number(entry.verdict.0));
    quote!(rt::Slot::new(#bytes, #caseless, rt::Verdict(#verdict)))
}

impl Emitter<'_> {
    pub(super) fn keywords(&self, id: ModeId) -> Option<TokenStream> {
        let mode = &self.plan.modes[id.index()];
        let (name, hash) = (self.mode_item("KEYWORDS", id), mode.hash.as_ref()?);
        let spare = slot(&hash.entries.first()?.1);
        let (places, slots): (Vec<_>, Vec<_>) =
            hash.entries.iter().map(|(place, entry)| (number(*place), slot(entry))).unzip();
        let long_keyword = |&index: &usize| {
            let keyword = &mode.keywords[index];
            let (bytes, caseless, outcome) =
                (Literal::byte_string(&keyword.bytes), keyword.caseless, self.outcome(keyword.variant));
            quote!(rt::LongKeyword(#bytes, #caseless, #outcome))
        };
        let long = hash.long.iter().map(|group| group.iter().map(long_keyword)).map(|group| quote!(&[#(#group),*]));
        let (seed, caseless, count) = (number(hash.seed), hash.caseless, number(hash.slot_count));
        let displacements = hash.displacements.iter().copied().map(number);
        Some(quote! {
            static #name: rt::Keywords = rt::Keywords {
                seed: #seed,
                caseless: #caseless,
                displacements: &[#(#displacements),*],
                slots: &{
                    let mut slots = [#spare; #count];
                    #(slots[#places] = #slots;)*
                    slots
                },
                long: &[#(#long),*],
            };
        })
    }

    pub(super) fn words(&self, id: ModeId) -> Option<TokenStream> {
        let mode = &self.plan.modes[id.index()];
        let (name, keywords, words) =
            (self.mode_item("WORDS", id), self.mode_item("KEYWORDS", id), mode.words.as_ref()?);
        let firsts = words.firsts.map(|verdict| number(verdict.0));
        let sets_of = |byte| {
            words
                .sets
                .iter()
                .enumerate()
                .filter(|(_, set)| set.contains(byte))
                .fold(0, |bits, (bit, _)| bits | 1 << bit)
        };
        let nexts = (0..=u8::MAX).map(|byte| number(lexgen_runtime::engine::Verdict::new(0, sets_of(byte), 0).0));
        let [blanks, letters, digits] = [mode.singles.blanks, words.letters, words.digits].map(nibbles);
        let (operators, first_stop) = (words.operator_bytes.map(nibbles), number(self.plan.first_stop));
        Some(quote! {
            static #name: rt::Words = rt::Words {
                keywords: &#keywords,
                first_stop: #first_stop,
                blanks: #blanks,
                letters: #letters,
                digits: #digits,
                operators: [#(#operators),*],
                firsts: [#(#firsts),*],
                nexts: [#(#nexts),*],
            };
        })
    }
}
