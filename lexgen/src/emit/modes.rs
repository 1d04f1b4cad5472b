//! The traits through which the runtime finds matches, and each mode's short cuts around direct code.

use lexgen_runtime::private::Needs;
use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, is_one_of, number};
use crate::optimize::Singles;
use crate::resolve::spec::ModeId;

impl Emitter<'_> {
    pub(super) fn scanners(&self) -> TokenStream {
        let (grammar, is_text, mode) = (self.grammar_type(), self.program.is_text(), quote!(condition.mode));
        let after_blanks = self.by_mode(&mode, |mode| {
            let (singles, blanks) =
                (self.mode_item("SINGLES", mode), self.run(self.plan.modes[mode.index()].singles.blanks));
            let scan = self.automaton_item("scan", self.program.conditions[mode.index()][0].automaton);
            let Singles { blanks_may_go_on, hold_at_start, .. } = self.plan.modes[mode.index()].singles;
            let singles = quote!((&#singles, #blanks_may_go_on, #hold_at_start));
            quote!(rt::after_blanks(input, at, condition, keeps_skips, #singles, #blanks, #scan))
        });
        let skip_blanks = self.by_mode(&mode, |mode| {
            let singles = &self.plan.modes[mode.index()].singles;
            let blanks = self.run(singles.blanks);
            match singles {
                Singles { blanks_may_go_on: true, .. } => quote!(at),
                Singles { hold_at_start: true, .. } => quote!(#blanks(input, at)),
                _ => quote!(if at == 0 { at } else { #blanks(input, at) }),
            }
        });
        let stops = is_one_of(self.plan.outcomes.mode_changes(self.program));
        let with_blocks = self.modes().filter(|mode| self.plan.modes[mode.index()].blocks.is_some());
        let (numbers, tables): (Vec<_>, Vec<_>) =
            with_blocks.map(|mode| (number(mode.index()), self.mode_item("BLOCKS", mode))).unzip();
        let Needs { table_engine, nested, delimiter, first_match, split, prospects, rule_code, pieces } =
            self.plan.needs;
        let inline = if self.plan.inlines_direct_code { quote!(always) } else { quote!(never) };
        let has_blocks = !numbers.is_empty();
        let unoptimized = self.markers.comment(|| "Unoptimized, direct code is faster.".into());
        quote! {
            impl rt::Scanners for #grammar {
                const NEEDS: rt::Needs = rt::Needs {
                    table_engine: #table_engine,
                    nested: #nested,
                    delimiter: #delimiter,
                    first_match: #first_match,
                    split: #split,
                    prospects: #prospects,
                    rule_code: #rule_code,
                    pieces: #pieces,
                };
                const READS_TEXT: bool = #is_text;
                const AFTER_CLASSES: rt::AfterClasses<'static> = rt::AfterClasses(AFTER_CLASSES);

                #[cfg_attr(debug_assertions, inline(always))]
                #[cfg_attr(not(debug_assertions), inline(#inline))]
                fn after_blanks(condition: rt::Start, input: &[u8], at: &mut usize, keeps_skips: bool) -> (u16, usize) {
                    #after_blanks
                }

                fn skip_blanks(condition: rt::Start, input: &[u8], at: usize) -> usize { #skip_blanks }

                #[inline(always)]
                fn stops_reading_ahead(outcome: u16) -> bool { #stops }
            }

            #unoptimized
            impl rt::BlockScanners for #grammar {
                const HAS_BLOCKS: bool = #has_blocks && (!::core::cfg!(debug_assertions) || rt::IS_FUZZING);

                #[inline]
                fn mode_has_blocks(mode: u8) -> bool { match mode { #(#numbers => true,)* _ => false } }

                #[inline]
                fn fill_by_mode(mode: u8, fill: rt::Fill<'_>) {
                    match mode { #(#numbers => fill.with::<Self>(|| #tables),)* _ => {} }
                }
            }
        }
    }

    /// The expression for the mode with this number.
    pub(super) fn by_mode(&self, mode: &TokenStream, code: impl Fn(ModeId) -> TokenStream) -> TokenStream {
        let mut all: Vec<_> = self.modes().map(code).collect();
        let (last, numbers) = (all.pop(), (0..all.len()).map(number));
        if all.is_empty() { quote!(#last) } else { quote!(match #mode { #(#numbers => #all,)* _ => #last }) }
    }

    pub(super) fn mode(&self, mode: ModeId) -> TokenStream {
        let singles = &self.plan.modes[mode.index()].singles;
        let (name, outcomes) = (self.mode_item("SINGLES", mode), self.markers.numbers(singles.outcomes));
        let blocks = self.blocks(mode);
        quote! {
            static #name: rt::Singles = #outcomes;
            #blocks
        }
    }
}
