//! A mode's DFA as direct code: the body of its `scan` function.
//!
//! `at` is the offset that has been read up to, and `last` the result if the scan dies. Every
//! node's code ends in a `return`, a `break` or a `continue`.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::{Emitter, byte_tests, number};
use crate::analyse::ModePlan;
use crate::analyse::flow::{Flow, Node, On};
use crate::analyse::layout::Layout;
use crate::analyse::outcomes::Trailing;
use crate::automata::{Accept, ByteSet};
use crate::lower::{Role, VariantId};
use crate::resolve::spec::ModeId;

struct Direct<'a> {
    emitter: &'a Emitter<'a>,
    id: ModeId,
    mode: &'a ModePlan,
    flow: &'a Flow,
    layout: &'a Layout,
    /// The sets that have a function to test for them.
    runs: BTreeMap<ByteSet, usize>,
    /// The variants that have a function to finish their matches.
    finishers: BTreeSet<VariantId>,
}

impl Emitter<'_> {
    /// The body of `scan`, and the functions that it calls.
    pub(super) fn direct_code(&self, id: ModeId) -> (TokenStream, TokenStream) {
        let mode = &self.plan.modes[id.index()];
        let Some((flow, layout)) = &mode.flow else {
            let automaton = self.mode_item("AUTOMATON", id);
            return (quote!(#automaton.scan_table(input, start)), TokenStream::new());
        };
        let mut direct =
            Direct { emitter: self, id, mode, flow, layout, runs: BTreeMap::new(), finishers: BTreeSet::new() };
        (direct.body(), direct.helpers())
    }
}

impl Direct<'_> {
    fn body(&mut self) -> TokenStream {
        let mut code = self.node(self.flow.entries[0], None);
        if self.flow.entries[1] != self.flow.entries[0] {
            let at_line_start = self.node(self.flow.entries[1], None);
            code = quote!(if rt::is_line_start(input, start) { #at_line_start } #code);
        }
        for region in (0..self.layout.regions.len()).filter(|&region| self.layout.regions[region].is_labelled) {
            let (label, after) = (self.label("to", region), self.region(region));
            code = quote!(#label: { #code } #after);
        }
        let state =
            self.layout.regions.iter().any(|region| region.heads.len() > 1).then(|| quote!(let mut state = 0u32;));
        quote! {
            let mut at = start;
            let mut last = (CAREFUL, start);
            #state
            #code
        }
    }

    fn label(&self, what: &str, region: usize) -> Lifetime {
        let state = self.flow.nodes[self.layout.regions[region].heads[0]].state;
        Lifetime::new(&format!("'{what}_{}", state.index()), Span::call_site())
    }

    fn region(&mut self, id: usize) -> TokenStream {
        let region = &self.layout.regions[id];
        let mut heads: Vec<_> = region.heads.iter().map(|&head| self.node(head, Some(id))).collect();
        let mut code = heads.pop().unwrap_or_default();
        if !heads.is_empty() {
            let numbers = (0..heads.len()).map(number);
            code = quote!(match state { #(#numbers => { #heads })* _ => { #code } });
        }
        let label = self.label("loop", id);
        if region.is_loop { quote!(#label: loop { #code }) } else { code }
    }

    /// Goes on at `target`, from code that is in the region `inside`.
    fn go_to(&mut self, target: usize, inside: Option<usize>) -> TokenStream {
        let Some(id) = self.layout.region_of[target] else { return self.node(target, inside) };
        let region = &self.layout.regions[id];
        let head = region.heads.iter().position(|&head| head == target).filter(|_| region.heads.len() > 1).map(number);
        let choose = head.map(|head| quote!(state = #head;));
        let jump = if inside == Some(id) {
            let label = self.label("loop", id);
            quote!(continue #label;)
        } else if region.is_labelled {
            let label = self.label("to", id);
            quote!(break #label;)
        } else {
            self.region(id)
        };
        quote!(#choose #jump)
    }

    fn node(&mut self, id: usize, inside: Option<usize>) -> TokenStream {
        let node = &self.flow.nodes[id];
        let nothing = Accept::default();
        let accept = if self.flow.is_entry(id) { &nothing } else { self.mode.dfa.accept(node.state) };
        if !accept.openers.is_empty() {
            return self.nested(node, accept);
        }
        let (run, exit) = (self.run(node), self.exit(accept));
        let (mut arms, mut characters) = (Vec::new(), Vec::new());
        for &(on, target) in &node.edges {
            let target_state = self.flow.nodes[target].state;
            let may_die = self.mode.dfa.accept(target_state).otherwise.is_none();
            let remember =
                may_die.then(|| self.accept_before_more(accept, &|result| quote!(last = #result;), TokenStream::new()));
            let next = self.go_to(target, inside);
            match on {
                On::Bytes(set) => {
                    let pattern =
                        if self.flow.is_entry(id) { byte_tests::listed(set) } else { byte_tests::ranges(set) };
                    arms.push(quote!(Some(#pattern) => { #remember at += 1; #next }));
                }
                On::AnyCharacter => {
                    arms.push(quote!(Some(lead @ 0x80..) => { #remember at += rt::utf8_len(lead); #next }));
                }
                On::Character => {
                    let state = number(target_state.0);
                    characters.push(quote!((#state, after) => { #remember at = after; #next }));
                }
            }
        }
        if !characters.is_empty() {
            let (table, state) = (self.emitter.mode_item("TABLE", self.id), number(node.state.0));
            arms.push(
                quote!(Some(0x80..) => match #table.step_character(#state, input, at) { #(#characters)* _ => {} },),
            );
        }
        let dispatch = (!arms.is_empty()).then(|| quote!(match rt::byte_at(input, at) { #(#arms)* _ => {} }));
        quote!(#run #dispatch #exit)
    }

    fn run(&mut self, node: &Node) -> Option<TokenStream> {
        if node.run.is_empty() && !node.run_has_characters {
            return None;
        }
        let count = self.runs.len();
        let index = *self.runs.entry(node.run).or_insert(count);
        let (test, table, state) =
            (self.run_test(index), self.emitter.mode_item("TABLE", self.id), number(node.state.0));
        Some(if node.run_has_characters {
            quote!(at = #table.run(#state, input, at, #test);)
        } else {
            quote!(at = rt::run(input, at, #test);)
        })
    }

    fn run_test(&self, index: usize) -> Ident {
        self.emitter.mode_item(&format!("run_{index}"), self.id)
    }

    /// Direct code takes a `nested` only where nothing else could match as far.
    fn nested(&mut self, node: &Node, accept: &Accept) -> TokenStream {
        let opener = accept.openers[0];
        match &self.emitter.variants[opener.index()].role {
            Role::Opener { open, close, .. }
                if accept.openers.len() == 1 && self.mode.dfa.edges(node.state).is_empty() =>
            {
                let (open, close, result) =
                    (Literal::byte_string(open), Literal::byte_string(close), self.result(opener));
                quote! {
                    let Some(at) = rt::nested_end(input, at, #open, #close) else { return (CAREFUL, at) };
                    return #result;
                }
            }
            _ => quote!(return (CAREFUL, at);),
        }
    }

    /// What a node returns when it has no edge for what comes next.
    fn exit(&mut self, accept: &Accept) -> TokenStream {
        let back_up = quote!(return rt::backed_up(last, at););
        let before_more = self.accept_before_more(accept, &|result| quote!(return #result;), back_up.clone());
        if accept.is_unconditional() {
            return before_more;
        }
        let at_end =
            accept.at_end.map(|variant| self.result(variant)).map_or(back_up, |result| quote!(return #result;));
        quote!(if at == input.len() { #at_end } #before_more)
    }

    /// Does `take` with what a state accepts before more input, or else `failing`.
    fn accept_before_more(
        &mut self,
        accept: &Accept,
        take: &dyn Fn(TokenStream) -> TokenStream,
        failing: TokenStream,
    ) -> TokenStream {
        let otherwise = accept.otherwise.map_or(failing, |variant| take(self.result(variant)));
        if accept.guarded.is_empty() {
            return otherwise;
        }
        let is_text = self.emitter.spec.is_text();
        let branches = accept.guarded.iter().map(|&variant| {
            let (class, taken) = (self.emitter.guard(variant), take(self.result(variant)));
            quote!(if !rt::is_followed_by(input, at, #is_text, #class) { #taken } else)
        });
        quote!(#(#branches)* { #otherwise })
    }

    /// The result of `scan` for a match of `variant` that the DFA ended at `at`.
    fn result(&mut self, variant: VariantId) -> TokenStream {
        let plan = &self.emitter.plan.variants[variant.index()];
        if plan.needs_care() {
            return quote!((CAREFUL, at));
        }
        if plan.shortcut.is_none() && plan.trailing == Trailing::None && !self.mode.hosts.contains(&variant) {
            let outcome = self.emitter.outcome(variant);
            return quote!((#outcome, at));
        }
        self.finishers.insert(variant);
        let finisher = self.finisher(variant);
        quote!(#finisher(input, start, at))
    }

    fn finisher(&self, variant: VariantId) -> Ident {
        format_ident!("finish_{}", self.emitter.variant_name(variant))
    }

    fn helpers(&self) -> TokenStream {
        let runs = self.runs.iter().map(|(&set, &index)| {
            let (name, test) = (self.run_test(index), byte_tests::vector(set));
            quote!(#[inline] fn #name(bytes: rt::Vector) -> rt::Mask { #test })
        });
        let finishers = self.finishers.iter().map(|&variant| {
            let (name, plan, is_text) = (self.finisher(variant), &self.emitter.plan.variants[variant.index()], self.emitter.spec.is_text());
            let give_back = match plan.trailing {
                Trailing::Characters(count) => quote!(let end = rt::give_back(input, end, #count, #is_text);),
                _ => TokenStream::new(),
            };
            let mut outcome = self.emitter.outcome(variant);
            if let Some(shortcut) = plan.shortcut {
                let (limit, kind) = (number(shortcut.limit), self.emitter.kind_outcome(shortcut.token));
                let (dropped, lower) = (byte_tests::ranges(shortcut.dropped), number(shortcut.limit_if_dropped));
                let limit = if shortcut.dropped.is_empty() { quote!(#limit) } else { quote!((match input[start] { #dropped => #lower, _ => #limit })) };
                outcome = quote!(if end - start <= #limit { #kind } else { #outcome });
            }
            if self.mode.hosts.contains(&variant) {
                let keywords = self.emitter.mode_item("KEYWORDS", self.id);
                outcome = quote!(#keywords.find(input, start, end, #outcome));
            }
            quote!(#[inline] fn #name(input: &[u8], start: usize, end: usize) -> (Outcome, usize) { #give_back (#outcome, end) })
        });
        runs.chain(finishers).collect()
    }
}
