//! Perfect hash tables of words.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::emitter::{Emitter, number, outcome_number};
use crate::optimize::perfect_hash::HashTable;
use crate::pattern::Word;

impl Emitter<'_> {
    /// The name of the constant for one of an automaton's keyword tables.
    pub(super) fn keywords_name(&self, automaton: usize, table: usize) -> Ident {
        self.automaton_item(&format!("KEYWORDS_{table}"), automaton)
    }

    pub(super) fn keywords(&self, automaton: usize) -> TokenStream {
        let mut items = TokenStream::new();
        for (index, keywords) in self.plan.automata[automaton].keyword_tables.iter().enumerate() {
            let name = self.keywords_name(automaton, index);
            let (statics, table) = self.word_table(&name, &keywords.table);
            let long_keyword = |(word, outcome): &(Word, _)| {
                let (bytes, caseless, outcome) =
                    (Literal::byte_string(&word.bytes), word.caseless, outcome_number(*outcome));
                quote!(rt::LongKeyword(#bytes, #caseless, #outcome))
            };
            let groups =
                keywords.long.iter().map(|group| group.iter().map(long_keyword)).map(|group| quote!(&[#(#group),*]));
            let (long, count) = (format_ident!("LONG_OF_{name}"), number(keywords.long.len()));
            items.extend(quote! {
                const #name: &rt::Keywords = &rt::Keywords { table: #table, long: &#long };
                #statics
                static #long: [&[rt::LongKeyword]; #count] = [#(#groups),*];
            });
        }
        items
    }

    /// The static data of a table, named after `owner`, and its value. That value is for a constant,
    /// so that the seed and the sizes are built into each lookup.
    pub(super) fn word_table(&self, owner: &Ident, table: &HashTable) -> (TokenStream, TokenStream) {
        let [keys, values, places, displacements, ignored] =
            ["KEYS", "VALUES", "PLACES", "DISPLACEMENTS", "IGNORED"].map(|what| format_ident!("{what}_OF_{owner}"));
        let words = table.entries.iter().map(|entry| {
            let (bytes, ignored) = (Literal::byte_string(&entry.bytes), number(entry.ignored));
            quote!(rt::WordTable::key(#bytes, #ignored))
        });
        let numbers = self.markers.numbers(table.entries.iter().map(|entry| entry.value));
        let masks: Vec<u64> = table.entries.iter().map(|entry| entry.ignored).filter(|_| table.is_caseless).collect();
        let [slot_count, place_count, bucket_count, mask_count] =
            [table.entries.len(), table.places.len(), table.displacements.len(), masks.len()].map(number);
        let [low, high] = [0, 1].map(|byte| table.places.iter().map(move |place| place.to_le_bytes()[byte]));
        let (low, high): (Vec<u8>, Vec<u8>) = (low.collect(), high.filter(|_| table.entries.len() > 256).collect());
        let (low, high) = (self.markers.bytes(&low), self.markers.bytes(&high));
        let shifts = self.markers.numbers(table.displacements.iter().copied());
        let (masks, seed) = (self.markers.numbers(masks), number(table.seed));
        let statics = quote! {
            static #keys: [u64; #slot_count] = [#(#words),*];
            static #values: [u32; #slot_count] = #numbers;
            static #places: [u8; #place_count] = *#low;
            static #displacements: [u16; #bucket_count] = #shifts;
            static #ignored: [u64; #mask_count] = #masks;
        };
        let fields = quote!(displacements: &#displacements, places: &#places, high_places: #high, keys: &#keys, values: &#values, ignored: &#ignored);
        (statics, quote!(rt::WordTable { seed: #seed, #fields }))
    }
}
