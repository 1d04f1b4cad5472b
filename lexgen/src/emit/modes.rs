//! A mode's scanner, and the data that both engines read.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::tables::table_name;
use super::{Emitter, byte_tests, option, outcome_number};
use crate::analyse::ModePlan;
use crate::analyse::outcomes::Trailing;
use crate::lower::VariantId;
use crate::resolve::spec::ModeId;

impl Emitter<'_> {
    /// The name of one of a mode's items.
    pub(super) fn mode_item(&self, what: &str, mode: ModeId) -> Ident {
        format_ident!("{what}_{}", self.spec.modes[mode.index()].name.text)
    }

    /// The expression that finds the next match in a mode.
    pub(super) fn next_match(&self, id: ModeId) -> TokenStream {
        let (singles, scan) = (self.mode_item("SINGLES", id), self.mode_item("scan", id));
        let blanks = byte_tests::vector(self.plan.modes[id.index()].singles.blanks);
        quote!(rt::next_match(input, at, &#singles, |at| rt::run(input, at, |bytes| #blanks), #[inline(always)] |input, at| #scan(input, at)))
    }

    pub(super) fn mode(&self, id: ModeId) -> TokenStream {
        let mode = &self.plan.modes[id.index()];
        let [scan, automaton, table, singles] =
            ["scan", "AUTOMATON", "TABLE", "SINGLES"].map(|what| self.mode_item(what, id));
        let (body, helpers) = self.direct_code(id);
        let (table_value, ranked) = self.mode_table(&mode.dfa);
        let rules = ranked.iter().map(|&variant| self.careful_rule(mode, variant));
        let reference =
            |what: &str, is_there: bool| option(is_there.then(|| self.mode_item(what, id)).map(|name| quote!(&#name)));
        let (keywords, words) = (reference("KEYWORDS", mode.hash.is_some()), reference("WORDS", mode.words.is_some()));
        let (keyword_table, word_tables) = (self.keywords(id), self.words(id));
        let eof = mode.eof.map(|variant| option(variant.map(|variant| self.outcome(variant))));
        let outcomes = mode.singles.outcomes.map(outcome_number);
        let inline = if self.plan.is_small() {
            quote!(cfg_attr(not(debug_assertions), inline(always)))
        } else {
            quote!(inline(never))
        };
        quote! {
            #[#inline]
            fn #scan(input: &[u8], start: usize) -> (Outcome, usize) { #body }

            #helpers

            static #automaton: rt::Automaton = rt::Automaton {
                table: &#table,
                scan: #scan,
                singles: &#singles,
                keywords: #keywords,
                words: #words,
                eof: [#(#eof),*],
                rules: &[#(#rules),*],
            };
            static #singles: rt::Singles = [#(#outcomes),*];
            #keyword_table
            #word_tables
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
}
