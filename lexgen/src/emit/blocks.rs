//! A mode's tables for the block scanner.

use lexgen_runtime::private::Buckets;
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
    let (bytes, hard_before, max_len) = (class(run.bytes), class(run.hard_before), number(run.max_len.min(128)));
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
        let [name, by_first] = ["BLOCKS", "BY_FIRST"].map(|what| self.mode_item(what, mode));
        let [words, numbers, blanks] = [plan.words, plan.numbers, plan.blanks].map(run);
        let [skipped, hard_firsts] = [plan.skipped, plan.hard_firsts].map(class);
        let (pairs, (statics, table)) = (self.buckets(&plan.pairs), self.word_table(&name, &plan.table));
        let after_classes = if plan.depends_on_after() { quote!(AFTER_CLASSES) } else { quote!(&[]) };
        let outcomes = self.markers.numbers(plan.by_first);
        Some(quote! {
            const #name: &rt::BlockTables = &rt::BlockTables {
                words: #words,
                numbers: #numbers,
                blanks: #blanks,
                skipped: #skipped,
                hard_firsts: #hard_firsts,
                pairs: #pairs,
                table: #table,
                by_first: &#by_first,
                after_classes: rt::AfterClasses(#after_classes),
            };
            static #by_first: [u16; 256] = #outcomes;
            #statics
        })
    }
}
