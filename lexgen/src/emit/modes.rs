//! A mode's short cuts around direct code.

use proc_macro2::TokenStream;
use quote::quote;

use super::byte_tests;
use super::emitter::Emitter;
use crate::resolve::spec::ModeId;

impl Emitter<'_> {
    /// The expression that finds the next match in a mode.
    pub(super) fn next_match(&self, mode: ModeId) -> TokenStream {
        let (singles, blanks) = (self.mode_item("SINGLES", mode), self.mode_item("blanks", mode));
        let scan = self.automaton_item("scan", self.program.conditions[mode.index()][0].automaton);
        quote!(rt::next_match(input, at, condition, keeps_skips, &#singles, #blanks, #scan))
    }

    pub(super) fn skip_blanks(&self, mode: ModeId) -> TokenStream {
        let blanks = self.mode_item("blanks", mode);
        quote!(#blanks(input, at))
    }

    pub(super) fn mode(&self, mode: ModeId) -> TokenStream {
        let singles = &self.plan.modes[mode.index()].singles;
        let (name, outcomes) = (self.mode_item("SINGLES", mode), self.markers.numbers(singles.outcomes));
        let blanks = byte_tests::run_function(&self.mode_item("blanks", mode), singles.blanks);
        let blocks = self.blocks(mode);
        quote! {
            static #name: rt::Singles = #outcomes;
            #blanks
            #blocks
        }
    }
}
