//! A DFA as direct code: the function `scan`, and the small ones that it calls.
//!
//! `at` is the offset that has been read up to, and `last` the result if the scan dies. Every
//! node's code ends in a `return`, a `break` or a `continue`.

use std::collections::{BTreeSet, HashMap};

use lexgen_runtime::private::GiveBack;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::byte_tests;
use super::emitter::{Emitter, number};
use crate::automata::{Accept, Dfa, Example, Rank, StateId, shortest_inputs};
use crate::optimize::flow::{Flow, FlowNode, On, Search};
use crate::optimize::layout::Layout;
use crate::optimize::{AutomatonPlan, Ending};

struct Direct<'a> {
    emitter: &'a Emitter<'a>,
    automaton: usize,
    plan: &'a AutomatonPlan,
    dfa: &'a Dfa,
    flow: &'a Flow,
    layout: &'a Layout,
    /// A shortest input for each state, for comments.
    examples: HashMap<StateId, Example>,
    /// The rules that have a function to finish their matches.
    finishers: BTreeSet<Rank>,
}

impl Emitter<'_> {
    fn scan_by_table(&self) -> TokenStream {
        let grammar = self.grammar_type();
        quote!(TABLES.scan::<#grammar>(condition, input, start))
    }

    /// For characters outside ASCII. With the table's sizes built in, a lexer of Unicode names is a fifth quicker.
    fn character_functions(&self, automaton: usize) -> TokenStream {
        let [step, run] = ["step_character", "run_characters"].map(|what| self.automaton_item(what, automaton));
        let table = self.dfa(automaton);
        quote! {
            #[inline(never)]
            fn #step(state: u32, input: &[u8], at: usize) -> (u32, usize) { #table.step_character(state, input, at) }

            #[inline(never)]
            fn #run(state: u32, input: &[u8], at: usize, ascii: fn(&[u8], usize) -> usize) -> usize {
                #table.run(state, input, at, ascii)
            }
        }
    }

    pub(super) fn scanner(&self, automaton: usize) -> TokenStream {
        let plan = &self.plan.automata[automaton];
        let (mut body, mut finishing) = (self.scan_by_table(), TokenStream::new());
        if let Some((flow, layout)) = &plan.direct {
            let dfa = &plan.hashed.dfa;
            let examples =
                if self.markers.are_used() { shortest_inputs(dfa, |_| true).collect() } else { HashMap::new() };
            let finishers = BTreeSet::new();
            let mut direct = Direct { emitter: self, automaton, plan, dfa, flow, layout, examples, finishers };
            body = direct.body();
            finishing = direct.finishers.iter().map(|&rank| direct.finisher(rank)).collect();
            finishing.extend(flow.reads_characters().then(|| self.character_functions(automaton)));
        }
        let inline = if plan.inlines_scan {
            quote!(cfg_attr(not(debug_assertions), inline(always)))
        } else {
            quote!(inline(never))
        };
        let (name, keywords) = (self.automaton_item("scan", automaton), self.keywords(automaton));
        quote! {
            #[#inline]
            fn #name(input: &[u8], start: usize, condition: rt::Start) -> (u16, usize) { #body }

            #finishing
            #keywords
        }
    }
}

impl Direct<'_> {
    fn body(&mut self) -> TokenStream {
        let mut code = self.node(0, None);
        for region in (0..self.layout.regions.len()).filter(|&region| self.layout.regions[region].is_labelled) {
            let (label, after) = (self.label("to", region), self.region(region));
            code = quote!(#label: { #code } #after);
        }
        let state =
            self.layout.regions.iter().any(|region| region.heads.len() > 1).then(|| quote!(let mut state = 0u32;));
        quote! {
            let mut at = start;
            let mut last = (rt::NO_MATCH, start);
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
        let accept = if self.flow.is_entry(id) { &nothing } else { self.dfa.accept(node.state) };
        let example = self.examples.get(&node.state).filter(|_| !self.flow.is_entry(id));
        let comment = example.and_then(|example| self.emitter.markers.comment(|| self.describe(node.state, example)));
        if let Some(search) = &node.search {
            let search = self.search(search);
            return quote!(#comment #search);
        }
        let (run, exit) = (self.run(node), self.exit(accept));
        let (mut arms, mut characters) = (Vec::new(), Vec::new());
        for &(on, target) in &node.edges {
            let target_state = self.flow.nodes[target].state;
            let may_die = self.dfa.accept(target_state).unguarded.is_none();
            let remember =
                may_die.then(|| self.accept_before_more(accept, &|result| quote!(last = #result;), TokenStream::new()));
            let next = self.go_to(target, inside);
            match on {
                On::Bytes(set) => {
                    let pattern = if id == 0 { byte_tests::listed(set) } else { byte_tests::ranges(set) };
                    arms.push(quote!(#pattern => { #remember at += 1; #next }));
                }
                On::AnyCharacter => arms.push(quote!(lead @ 0x80.. => { #remember at += rt::utf8_len(lead); #next })),
                On::Character => {
                    let state = number(target_state.0);
                    characters.push(quote!((#state, after) => { #remember at = after; #next }));
                }
            }
        }
        if !characters.is_empty() {
            let (step, state) = (self.emitter.automaton_item("step_character", self.automaton), number(node.state.0));
            arms.push(quote!(0x80.. => match #step(#state, input, at) { #(#characters)* _ => {} },));
        }
        if id == 0 && self.flow.entry_count > 1 {
            arms.push(self.contested());
        }
        let dispatch =
            (!arms.is_empty()).then(|| quote!(if at < input.len() { match input[at] { #(#arms)* _ => {} } }));
        quote!(#comment #run #dispatch #exit)
    }

    /// A state's shortest input, and the rule that it accepts.
    fn describe(&self, state: StateId, example: &Example) -> String {
        let accepted = self.dfa.accept(state).ranks().next().map(|rank| {
            let line = self.emitter.sources.line(self.emitter.program.rule(rank).at);
            format!(": {}, line {line}", self.emitter.program.rule_name(rank))
        });
        format!("state {}, after {}{}", state.index(), example.quoted(), accepted.unwrap_or_default())
    }

    /// The arm for the first bytes whose meaning depends on the mode, the last token or the place.
    fn contested(&mut self) -> TokenStream {
        let pattern = byte_tests::ranges(self.flow.contested);
        let starts = (1..self.flow.entry_count).map(|entry| {
            let (state, code) = (number(self.flow.nodes[entry].state.0), self.node(entry, None));
            quote!(#state => { #code })
        });
        quote!(#pattern => match TABLES.start_state(condition, input, start) { #(#starts)* _ => {} },)
    }

    fn run(&self, node: &FlowNode) -> Option<TokenStream> {
        if node.run.is_empty() && !node.run_has_characters {
            return None;
        }
        let (run, state) = (self.emitter.run(node.run), number(node.state.0));
        let characters = self.emitter.automaton_item("run_characters", self.automaton);
        Some(if node.run_has_characters {
            quote!(at = #run(input, at); if at < input.len() && input[at] >= 0x80 { at = #characters(#state, input, at, #run); })
        } else {
            quote!(at = #run(input, at);)
        })
    }

    fn search(&mut self, search: &Search) -> TokenStream {
        let Search::Nested(rank, open, close) = search else {
            let scan = self.emitter.scan_by_table();
            return quote!(return #scan;);
        };
        let (open, close, result) = (Literal::byte_string(open), Literal::byte_string(close), self.result(*rank));
        quote! {
            let Some(at) = rt::nested_end(input, at, #open, #close) else { return (rt::DEFER, start) };
            return #result;
        }
    }

    /// What a node returns when it has no edge for what comes next.
    fn exit(&mut self, accept: &Accept) -> TokenStream {
        let back_up = quote!(return rt::backed_up(last, start, at););
        let before_more = self.accept_before_more(accept, &|result| quote!(return #result;), back_up.clone());
        if accept.is_unconditional() {
            return before_more;
        }
        let at_end = accept.at_end.map(|rank| self.result(rank)).map_or(back_up, |result| quote!(return #result;));
        quote!(if at == input.len() { #at_end } #before_more)
    }

    /// Does `take` with what a state accepts before more input, or else `failing`.
    fn accept_before_more(
        &mut self,
        accept: &Accept,
        take: &dyn Fn(TokenStream) -> TokenStream,
        failing: TokenStream,
    ) -> TokenStream {
        let unguarded = accept.unguarded.map_or(failing, |rank| take(self.result(rank)));
        if accept.guarded.is_empty() {
            return unguarded;
        }
        let (emitter, is_text) = (self.emitter, self.emitter.program.is_text());
        let branches = accept.guarded.iter().filter_map(|&rank| {
            let (class, taken) =
                (emitter.guard(&emitter.program.rule(rank).guard.as_ref()?.ranges), take(self.result(rank)));
            Some(quote!(if !rt::is_followed_by(input, at, #is_text, &#class) { #taken } else))
        });
        quote!(#(#branches)* { #unguarded })
    }

    /// The result of `scan` for a match of a rule that the DFA ended at `at`.
    fn result(&mut self, rank: Rank) -> TokenStream {
        let (outcome, finisher) = (self.emitter.outcome(rank), self.emitter.rule_item("finish", rank));
        match self.emitter.plan.endings[rank.index()] {
            Ending::Return => quote!((#outcome, at)),
            Ending::Defer => quote!((rt::DEFER, start)),
            Ending::Finish => {
                self.finishers.insert(rank);
                quote!(#finisher(input, start, at, condition))
            }
        }
    }

    /// Gives trailing context back, takes the short cut past limits, and looks up keywords.
    fn finisher(&self, rank: Rank) -> TokenStream {
        let (emitter, is_text) = (self.emitter, self.emitter.program.is_text());
        let give_back = match emitter.program.rule(rank).give_back {
            GiveBack::Characters(count) => Some(quote!(let end = rt::boundary_before(input, end, #count, #is_text);)),
            _ => None,
        };
        let mut outcome = emitter.outcome(rank);
        if let Some(shortcut) = emitter.plan.outcomes.of(rank).shortcut {
            let (limit, kind) = (number(shortcut.limit), emitter.shortcut_outcome(rank));
            let (dropped, lower) = (byte_tests::ranges(shortcut.dropped), number(shortcut.limit_if_dropped));
            let limit = if shortcut.dropped.is_empty() {
                quote!(#limit)
            } else {
                quote!((match input[start] { #dropped => #lower, _ => #limit }))
            };
            outcome = quote!(if end - start <= #limit { #kind } else { #outcome });
        }
        if self.plan.hashed.identifier_rules.contains(&rank) {
            let keywords = emitter.keywords_name(self.automaton, 0);
            outcome = if self.plan.keywords_of_start.iter().all(|&table| table == Some(0)) {
                quote!(#keywords.find(input, start, end, #outcome))
            } else {
                let arms = self.keyword_arms();
                quote!({ let outcome = #outcome; match (condition.mode, condition.after) { #arms _ => outcome } })
            };
        }
        let (comment, name) = (emitter.rule_comment(rank), emitter.rule_item("finish", rank));
        quote! {
            #comment
            #[inline]
            fn #name(input: &[u8], start: usize, end: usize, condition: rt::Start) -> (u16, usize) { #give_back (#outcome, end) }
        }
    }

    /// An arm for each keyword table, with the start conditions that it is for.
    fn keyword_arms(&self) -> TokenStream {
        let program = self.emitter.program;
        let mut conditions = vec![Vec::new(); self.plan.keyword_tables.len()];
        for mode in &program.automata[self.automaton].modes {
            for (after, condition) in program.conditions[mode.index()].iter().enumerate() {
                if let Some(table) = self.plan.keywords_of_start[condition.start] {
                    let (mode, after) = (number(mode.index()), number(after));
                    conditions[table].push(quote!((#mode, #after)));
                }
            }
        }
        let arm = |(table, conditions): (usize, &Vec<TokenStream>)| {
            let keywords = self.emitter.keywords_name(self.automaton, table);
            quote!(#(#conditions)|* => #keywords.find(input, start, end, outcome),)
        };
        conditions.iter().enumerate().map(arm).collect()
    }
}
