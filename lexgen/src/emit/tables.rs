//! The runtime's `Tables`, as static data.

use std::collections::HashMap;

use lexgen_runtime::private::{
    Accept, CapturePlan, Closer, Condition, Cut, DelimiterPart, GiveBack, Numbers, Opener, Otherwise, RuleEntry, Table,
};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::emitter::{Emitter, list, number, option, outcome_number};

fn optional_number(value: Option<impl TryInto<u64>>) -> TokenStream {
    option(value.map(number))
}

fn rule_entry(RuleEntry(outcome, may_be_keyword, ending): RuleEntry) -> TokenStream {
    let (outcome, ending) = (outcome_number(outcome), number(ending));
    quote!(rt::RuleEntry(#outcome, #may_be_keyword, #ending))
}

fn ending(&(give_back, recover): &(GiveBack, Option<u32>)) -> TokenStream {
    let give_back = match give_back {
        GiveBack::Nothing => quote!(Nothing),
        GiveBack::Characters(count) => quote!(Characters(#count)),
        GiveBack::Split(head, tail) => quote!(Split(#head, #tail)),
    };
    let recover = optional_number(recover);
    quote!((rt::GiveBack::#give_back, #recover))
}

fn capture_plan(plan: &CapturePlan) -> TokenStream {
    let plans = |items: Vec<TokenStream>| quote!(rt::Plans::Borrowed(&[#(#items),*]));
    let cut = |cut: &Cut| match cut {
        Cut::FromStart(count) => quote!(rt::Cut::FromStart(#count)),
        Cut::FromEnd(count) => quote!(rt::Cut::FromEnd(#count)),
        Cut::Between(head, tail) => quote!(rt::Cut::Between(#head, #tail)),
    };
    let pair = |first: TokenStream, plan: &CapturePlan| {
        let plan = capture_plan(plan);
        quote!((#first, #plan))
    };
    let (variant, inner) = match plan {
        CapturePlan::Nothing => return quote!(rt::CapturePlan::Nothing),
        CapturePlan::Capture(id, inner) => {
            let inner = plans(inner.iter().map(capture_plan).collect());
            (quote!(Capture), quote!(#id, #inner))
        }
        CapturePlan::Optional(inner) => (quote!(Optional), plans(inner.iter().map(capture_plan).collect())),
        CapturePlan::Sequence(parts) => {
            (quote!(Sequence), plans(parts.iter().map(|(at, part)| pair(cut(at), part)).collect()))
        }
        CapturePlan::Choice(choices) => {
            (quote!(Choice), plans(choices.iter().map(|(test, choice)| pair(optional_number(*test), choice)).collect()))
        }
    };
    quote!(rt::CapturePlan::#variant(#inner))
}

impl Emitter<'_> {
    /// The DFA of an automaton.
    pub(super) fn dfa(&self, automaton: usize) -> TokenStream {
        let index = number(self.program.rule_dfas.len() + automaton);
        quote!(DFAS[#index])
    }

    /// The name of the static that holds a `not followed by` class.
    pub(super) fn guard(&self, ranges: &[(u32, u32)]) -> Ident {
        let mut guards = self.guards.borrow_mut();
        let next = guards.len();
        quote::format_ident!("GUARD_{}", *guards.entry(ranges.to_vec()).or_insert(next))
    }

    /// Comes last, since it writes the guards that all else has named.
    pub(super) fn tables(&self) -> TokenStream {
        let tables = &self.plan.tables;
        let (mut names, mut distinct) = (HashMap::new(), Vec::new());
        let mut name_of = |table| {
            let name = names.entry(table).or_insert_with(|| {
                let (name, table) = (quote::format_ident!("DFA_{}", distinct.len()), self.table(table));
                distinct.push(quote!(const #name: rt::Table = #table;));
                name
            });
            name.clone()
        };
        let dfas: Vec<_> = tables.dfas.iter().map(&mut name_of).collect();
        let sources = self.program.conditions.iter().flatten();
        let conditions = list(tables.conditions.iter().zip(sources).map(|(condition, source)| {
            let table = self.plan.automata[source.automaton].keywords_of_start[source.start];
            Self::condition(condition, table.map(|table| self.keywords_name(source.automaton, table)))
        }));
        let (rules, closers) =
            (tables.rules.iter().copied().map(rule_entry), tables.closers.iter().map(|closer| self.closer(closer)));
        let [dfa_count, rule_count, closer_count, after_count] =
            [tables.dfas.len(), tables.rules.len(), tables.closers.len(), tables.after_count].map(number);
        let endings = list(tables.endings.iter().map(ending));
        let after_classes = self.markers.numbers(tables.after_classes.iter().copied());
        let guards = self.guards.take().into_iter().map(|(ranges, index)| {
            let (name, count) = (quote::format_ident!("GUARD_{index}"), number(ranges.len()));
            let bounds = self.markers.numbers(ranges.iter().flat_map(|&(first, last)| [first, last]));
            quote!(static #name: [(u32, u32); #count] = rt::ranges(&#bounds);)
        });
        quote! {
            const AFTER_CLASSES: &[u8] = &#after_classes;
            const TABLES: &rt::Tables = &rt::Tables {
                dfas: rt::List::Borrowed(&DFAS),
                conditions: #conditions,
                after_count: #after_count,
                after_classes: rt::List::Borrowed(AFTER_CLASSES),
                rules: rt::List::Borrowed(&RULES),
                endings: #endings,
                closers: rt::List::Borrowed(&CLOSERS),
            };
            static RULES: [rt::RuleEntry; #rule_count] = [#(#rules),*];
            static CLOSERS: [rt::Closer; #closer_count] = [#(#closers),*];
            #(#guards)*
            static DFAS: [rt::Table; #dfa_count] = [#(#dfas),*];
            #(#distinct)*
        }
    }

    fn condition(condition: &Condition, keywords: Option<Ident>) -> TokenStream {
        let (table, starts, keywords) = (number(condition.table), condition.starts.map(number), option(keywords));
        let eof = condition.eof.map(|outcome| option(outcome.map(outcome_number)));
        let otherwise = list(condition.otherwise.iter().map(|&Otherwise { outcome, pops }| {
            let outcome = outcome_number(outcome);
            quote!(rt::Otherwise { outcome: #outcome, pops: #pops })
        }));
        quote!(rt::Condition { table: #table, starts: [#(#starts),*], keywords: #keywords, eof: [#(#eof),*], otherwise: #otherwise })
    }

    fn byte_list(&self, bytes: &[u8]) -> TokenStream {
        let bytes = self.markers.bytes(bytes);
        quote!(rt::List::Borrowed(#bytes))
    }

    fn table(&self, table: &Table) -> TokenStream {
        let [cells, rows, groups] = [&table.cells, &table.rows, &table.groups].map(|Numbers { width, bytes }| {
            let (width, bytes) = (number(*width), self.byte_list(bytes));
            quote!(rt::Numbers { width: #width, bytes: #bytes })
        });
        let (columns, row_len) = (self.markers.bytes(&table.columns), number(table.row_len));
        let (starts, is_text) = (table.starts.map(number), table.is_text);
        let accepts = list(table.accepts.iter().map(|accept| self.accept(accept)));
        quote! {
            rt::Table {
                is_text: #is_text,
                starts: [#(#starts),*],
                accepts: #accepts,
                columns: *#columns,
                cells: #cells,
                row_len: #row_len,
                rows: #rows,
                groups: #groups,
            }
        }
    }

    fn accept(&self, accept: &Accept) -> TokenStream {
        let guards = list(accept.guards.iter().map(|guard| {
            let (rule, ranges) = (number(guard.0), self.guard(&guard.1));
            // Before Rust 1.89, a list that refers to a static lives long enough only if that is in a `const` block.
            quote!(rt::Guard(#rule, const { rt::List::Borrowed(&#ranges) }))
        }));
        let openers = list(accept.openers.iter().map(|&Opener { closer, closed, unclosed }| {
            let (closer, closed, unclosed) = (number(closer), number(closed), optional_number(unclosed));
            quote!(rt::Opener { closer: #closer, closed: #closed, unclosed: #unclosed })
        }));
        let (unguarded, at_end) = (optional_number(accept.unguarded), optional_number(accept.at_end));
        quote!(rt::Accept { guards: #guards, unguarded: #unguarded, at_end: #at_end, openers: #openers })
    }

    fn closer(&self, closer: &Closer) -> TokenStream {
        match closer {
            Closer::Nested { open, close } => {
                let (open, close) = (self.byte_list(open), self.byte_list(close));
                quote!(rt::Closer::Nested { open: #open, close: #close })
            }
            Closer::Before(table) => quote!(rt::Closer::Before(#table)),
            Closer::Unless(table) => quote!(rt::Closer::Unless(#table)),
            Closer::Delimiter { at_line_start, parts, captures } => {
                let parts = list(parts.iter().map(|part| match part {
                    DelimiterPart::Capture(id) => quote!(rt::DelimiterPart::Capture(#id)),
                    DelimiterPart::Literal(bytes) => {
                        let bytes = self.byte_list(bytes);
                        quote!(rt::DelimiterPart::Literal(#bytes))
                    }
                }));
                let captures = capture_plan(captures);
                quote!(rt::Closer::Delimiter { at_line_start: #at_line_start, parts: #parts, captures: #captures })
            }
        }
    }
}
