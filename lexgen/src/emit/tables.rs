//! DFAs as the runtime's `Table`.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, number, option};
use crate::analyse::TableId;
use crate::automata::{Accept, Dfa, StateId};
use crate::lower::{Role, VariantId};
use crate::pattern::Class;
use crate::resolve::spec::Lookahead;

pub(super) fn table_name(table: TableId) -> Ident {
    format_ident!("PART_{}", table.index())
}

fn class_ranges(class: &Class) -> TokenStream {
    let ranges = class
        .ranges
        .iter()
        .map(|&(first, last)| [number(first), number(last)])
        .map(|[first, last]| quote!((#first, #last)));
    quote!(&[#(#ranges),*])
}

impl Emitter<'_> {
    /// The tables for captures, trailing context and recovery.
    pub(super) fn rule_tables(&self) -> TokenStream {
        let item = |(index, dfa)| {
            let (name, value) = (table_name(TableId::new(index)), self.table(dfa, &[VariantId(0)]));
            quote!(static #name: rt::Table = #value;)
        };
        self.plan.tables.iter().enumerate().map(item).collect()
    }

    /// A mode's table, and the variants that it names, best first.
    pub(super) fn mode_table(&self, dfa: &Dfa) -> (TokenStream, Vec<VariantId>) {
        let mut named: BTreeSet<VariantId> = dfa.accepts.iter().flat_map(Accept::variants).collect();
        for opener in dfa.accepts.iter().flat_map(|accept| &accept.openers) {
            if let Role::Opener { unclosed, .. } = &self.variants[opener.index()].role {
                named.extend(unclosed);
            }
        }
        let ranked: Vec<_> = named.into_iter().collect();
        (self.table(dfa, &ranked), ranked)
    }

    fn table(&self, dfa: &Dfa, ranked: &[VariantId]) -> TokenStream {
        let rank = |variant: VariantId| ranked.partition_point(|&other| other < variant);
        let mut conditional = Vec::new();
        let mut encode = |accept: &Accept| {
            if accept.is_unconditional() {
                return accept.otherwise.map_or(0, |variant| 2 * rank(variant) + 1);
            }
            conditional.push(self.conditional_accept(accept, &|variant| number(rank(variant))));
            2 * conditional.len()
        };
        let accept_cells: Vec<usize> = dfa.accepts.iter().map(&mut encode).collect();
        let wide = accept_cells.iter().chain([&dfa.state_count()]).any(|&cell| cell > usize::from(u16::MAX));
        let mut cells = Vec::new();
        for (index, &accept) in dfa.accept_of.iter().enumerate() {
            for cell in dfa.row(StateId::new(index)).iter().map(|target| target.index()).chain([accept_cells[accept]]) {
                cells.extend_from_slice(&cell.to_le_bytes()[..if wide { 4 } else { 2 }]);
            }
        }
        let (classes, cells) = (Literal::byte_string(&dfa.classes), Literal::byte_string(&cells));
        let (row, starts, is_text) =
            (number(dfa.class_bytes.len() + 1), dfa.starts.map(|start| number(start.0)), self.spec.is_text());
        quote! {
            rt::Table { row: #row, wide: #wide, starts: [#(#starts),*], is_text: #is_text, accepts: &[#(#conditional),*], classes: #classes, cells: #cells }
        }
    }

    fn conditional_accept(&self, accept: &Accept, rank: &dyn Fn(VariantId) -> Literal) -> TokenStream {
        let guards = accept.guarded.iter().map(|&variant| {
            let (rule, ranges) = (rank(variant), self.guard(variant));
            quote!(rt::Guard(#rule, #ranges))
        });
        let openers = accept.openers.iter().filter_map(|&variant| {
            let Role::Opener { open, close, unclosed } = &self.variants[variant.index()].role else { return None };
            let (open, close, closed, unclosed) =
                (Literal::byte_string(open), Literal::byte_string(close), rank(variant), option(unclosed.map(rank)));
            Some(quote!(rt::Opener { open: #open, close: #close, closed: #closed, unclosed: #unclosed }))
        });
        let (otherwise, at_end) = (option(accept.otherwise.map(rank)), option(accept.at_end.map(rank)));
        quote!(rt::Accept { guards: &[#(#guards),*], otherwise: #otherwise, at_end: #at_end, openers: &[#(#openers),*] })
    }

    /// The name of the constant that holds a variant's `not followed by` class.
    pub(super) fn guard(&self, variant: VariantId) -> Ident {
        format_ident!("NOT_AFTER_{}", self.variant_name(variant))
    }

    pub(super) fn guards(&self) -> TokenStream {
        let item = |(index, variant): (usize, &crate::lower::Variant)| {
            let Some(Lookahead::NotFollowedBy(class)) = variant.context(self.spec) else { return None };
            let (name, ranges) = (self.guard(VariantId::new(index)), class_ranges(class));
            Some(quote!(const #name: &[(u32, u32)] = #ranges;))
        };
        self.variants.iter().enumerate().filter_map(item).collect()
    }
}
