//! A mode's tables for the block scanner.

use lexgen_runtime::engine::Buckets;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::emitter::{Emitter, number};
use crate::automata::ByteSet;
use crate::optimize::blocks::RunPlan;
use crate::resolve::spec::ModeId;

/// A set with any byte outside ASCII is written with all of them.
fn class(set: ByteSet) -> TokenStream {
    let ascii = Literal::byte_string(&(set & ByteSet::ASCII).bytes().collect::<Vec<_>>());
    let non_ascii = !ByteSet::ASCII.covers(set);
    quote!(rt::ByteClass::new(#ascii, #non_ascii))
}

fn run(run: RunPlan) -> TokenStream {
    let (bytes, hard_before, max_len) = (class(run.bytes), class(run.hard_before), number(run.max_len.min(64)));
    quote!(rt::Run { bytes: #bytes, hard_before: #hard_before, max_len: #max_len })
}

impl Emitter<'_> {
    fn buckets(&self, tables: &[Buckets]) -> TokenStream {
        let tables = tables.iter().map(|table| table.map(|nibbles| self.markers.numbers(nibbles)));
        let tables = tables.map(|nibbles| quote!([#(#nibbles),*]));
        quote!(&[#(#tables),*])
    }

    pub(super) fn blocks(&self, mode: ModeId) -> Option<TokenStream> {
        let plan = self.plan.modes[mode.index()].blocks.as_ref()?;
        let (name, firsts) = (self.mode_item("BLOCKS", mode), self.mode_item("FIRSTS", mode));
        let [words, numbers, blanks] = [plan.words, plan.numbers, plan.blanks].map(run);
        let [skipped, hard_firsts, depend_on_after] = [plan.skipped, plan.hard_firsts, plan.depend_on_after].map(class);
        let (pairs, hard_pairs) = (self.buckets(&plan.pair_buckets), self.buckets(&plan.hard_pair_buckets));
        let ((statics, table), tags) = (self.word_table(&name, &plan.table), self.markers.numbers(plan.firsts));
        let (has_doubts, first_mode_change) = (plan.has_doubts, number(self.plan.outcomes.first_mode_change));
        Some(quote! {
            const #name: &rt::BlockTables = &rt::BlockTables {
                words: #words,
                numbers: #numbers,
                blanks: #blanks,
                skipped: #skipped,
                hard_firsts: #hard_firsts,
                pairs: #pairs,
                hard_pairs: #hard_pairs,
                depend_on_after: #depend_on_after,
                table: #table,
                firsts: &#firsts,
                has_doubts: #has_doubts,
                first_mode_change: #first_mode_change,
            };
            static #firsts: [u32; 128] = #tags;
            #statics
        })
    }
}
