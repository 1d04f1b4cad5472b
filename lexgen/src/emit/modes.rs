//! A mode's scanner, and the data that both engines read.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::tables::table_name;
use super::{Emitter, byte_tests, number, option, outcome_number};
use crate::analyse::outcomes::Trailing;
use crate::analyse::{ModePlan, perfect_hash};
use crate::lower::VariantId;
use crate::resolve::spec::ModeId;

impl Emitter<'_> {
    /// The name of one of a mode's items.
    pub(super) fn mode_item(&self, what: &str, mode: ModeId) -> Ident {
        format_ident!("{what}_{}", self.spec.modes[mode.index()].name.text)
    }

    pub(super) fn mode(&self, id: ModeId) -> TokenStream {
        let mode = &self.plan.modes[id.index()];
        let [scanner, automaton, table, starts, keywords] =
            ["Scanner", "AUTOMATON", "TABLE", "STARTS", "KEYWORDS"].map(|what| self.mode_item(what, id));
        let (first_stop, max_word) = (number(self.plan.first_stop), number(mode.starts.max_word));
        let (blanks, words) = (byte_tests::vector(mode.starts.blanks), byte_tests::vector(mode.starts.words));
        let (scan, helpers) = self.direct_code(id);
        let (table_value, ranked) = self.mode_table(&mode.dfa);
        let rules = ranked.iter().map(|&variant| self.careful_rule(mode, variant));
        let keyword_table = option(mode.hash.as_ref().map(|hash| self.keywords(mode, hash)));
        let eof = mode.eof.map(|variant| option(variant.map(|variant| self.outcome(variant))));
        let outcomes = mode.starts.outcomes.map(outcome_number);
        let (unless, next) = (mode.starts.unless.map(number), mode.starts.next.map(number));
        quote! {
            struct #scanner;

            impl rt::Scanner for #scanner {
                const FIRST_STOP: Outcome = #first_stop;
                const STARTS: &'static rt::Starts = &#starts;
                const KEYWORDS: Option<&'static rt::Keywords> = #keywords;
                const MAX_WORD: usize = #max_word;

                #[inline]
                fn blanks(bytes: rt::Vector) -> rt::Mask { #blanks }

                #[inline]
                fn words(bytes: rt::Vector) -> rt::Mask { #words }

                #[inline(always)]
                fn scan(input: &[u8], start: usize) -> (Outcome, usize) { #scan }
            }

            #helpers

            static #automaton: rt::Automaton =
                rt::Automaton { table: &#table, rules: &[#(#rules),*], keywords: #keywords, starts: &#starts, eof: [#(#eof),*] };
            const #keywords: Option<&rt::Keywords> = #keyword_table;
            static #starts: rt::Starts = rt::Starts { outcomes: [#(#outcomes),*], unless: [#(#unless),*], next: [#(#next),*] };
            static #table: rt::Table = #table_value;
        }
    }

    fn careful_rule(&self, mode: &ModePlan, variant: VariantId) -> TokenStream {
        let (plan, outcome) = (&self.plan.variants[variant.index()], self.outcome(variant));
        let covers_keywords = mode.hosts.contains(&variant);
        if plan.ends_with_match() && !covers_keywords {
            return quote!(rt::Rule::plain(#outcome));
        }
        let trailing = match plan.trailing {
            Trailing::None => quote!(None),
            Trailing::Characters(count) => quote!(Characters(#count)),
            Trailing::Split(head, tail) => {
                let (head, tail) = (table_name(head), table_name(tail));
                quote!(Split(&#head, &#tail))
            }
        };
        let recover = option(plan.recover.map(table_name).map(|table| quote!(&#table)));
        quote!(rt::Rule { outcome: #outcome, covers_keywords: #covers_keywords, trailing: rt::Trailing::#trailing, recover: #recover })
    }

    fn keywords(&self, mode: &ModePlan, hash: &perfect_hash::Table) -> TokenStream {
        let arguments = |index: usize| {
            let keyword = &mode.keywords[index];
            let (bytes, caseless, outcome) =
                (Literal::byte_string(&keyword.bytes), keyword.caseless, self.outcome(keyword.variant));
            quote!((#bytes, #caseless, #outcome))
        };
        let filled = hash.slots.iter().enumerate().filter_map(|(slot, keyword)| {
            let (slot, arguments) = (number(slot), arguments((*keyword)?));
            Some(quote!(slots[#slot] = rt::Slot::new #arguments;))
        });
        let long = hash.long.iter().map(|&index| arguments(index));
        let (seeds, caseless, count) = (hash.seeds.map(number), hash.caseless, number(hash.slots.len()));
        let displacements = hash.displacements.iter().copied().map(number);
        quote! {
            &rt::Keywords {
                seeds: [#(#seeds),*],
                caseless: #caseless,
                displacements: &[#(#displacements),*],
                slots: &{
                    let mut slots = [rt::Slot::EMPTY; #count];
                    #(#filled)*
                    slots
                },
                long: &[#(rt::LongKeyword #long),*],
            }
        }
    }
}
