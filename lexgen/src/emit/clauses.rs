//! The function that runs a variant's clauses and action, and makes its token.

use lexgen_runtime::Severity;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::tables::table_name;
use super::{Emitter, number};
use crate::analyse::captures::{Cut, Take, in_action};
use crate::analyse::outcomes::steps;
use crate::lower::VariantId;
use crate::pattern::CaptureId;
use crate::resolve::spec::{Message, MessagePiece, Part, Payload, Rule, Step};

/// The least of a rule's limits on a capture, or on its text.
fn limit(rule: &Rule, on: Option<CaptureId>) -> Option<usize> {
    let count = |(step, _): &(Step, _)| {
        if let Step::Limit { capture, count, .. } = step { (*capture == on).then_some(*count) } else { None }
    };
    rule.steps.iter().filter_map(count).min()
}

impl Emitter<'_> {
    pub(super) fn variants_with_code(&self) -> impl Iterator<Item = VariantId> {
        (0..self.variants.len()).filter(|&index| self.plan.variants[index].has_code).map(VariantId::new)
    }

    pub(super) fn rule_function(&self, variant: VariantId) -> Ident {
        format_ident!("apply_{}", self.variant_name(variant))
    }

    pub(super) fn rule_functions(&self) -> TokenStream {
        self.variants_with_code().map(|variant| self.function(variant)).collect()
    }

    /// A local variable for a capture: its `span`, the `excess` past its limit, or its cut `text`.
    fn local(&self, what: &str, capture: CaptureId) -> Ident {
        format_ident!("{what}_of_{}", self.spec.captures[capture.index()])
    }

    fn function(&self, id: VariantId) -> TokenStream {
        let (rule, plan) = (self.rule(id), &self.plan.variants[id.index()]);
        let (name, constant, outcome, grammar) =
            (self.rule_function(id), self.outcome(id), number(plan.outcome), self.grammar_type());
        let spans = plan.captures.used.iter().map(|&capture| self.local("span", capture));
        let take = self.take(&plan.captures.plan);
        let excesses = rule.limited_captures().into_iter().filter_map(|capture| {
            let (excess, span, count) =
                (self.local("excess", capture), self.local("span", capture), number(limit(rule, Some(capture))?));
            Some(quote!(let #excess = rt::excess(source, #span, #count);))
        });
        let texts = plan.captures.used.iter().map(|&capture| {
            let (name, text) = (self.local("text", capture), self.cut_text(rule, Some(capture)));
            quote!(let #name = #text;)
        });
        let text = self.text(rule);
        let steps = steps(rule, &self.variants[id.index()]).map(|step| self.step(step));
        let cut = limit(rule, None).map(number).map(|count| {
            if rule.joins_text() {
                quote!(let text = rt::cut_joined(text, #count);)
            } else {
                quote!(let text = rt::cut(text, #count);)
            }
        });
        let token = self.token(id);
        quote! {
            const #constant: Outcome = #outcome;

            fn #name<'s>(lex: &mut Context<'s, #grammar>) -> Option<Item<'s, #grammar>> {
                let (source, whole) = lex.matched();
                #(let mut #spans = Span::default();)*
                let span = whole;
                #take
                #(#excesses)*
                #(#texts)*
                let text = #text;
                #(#steps)*
                #cut
                #token
            }
        }
    }

    /// Sets the spans of the captures in `span`.
    fn take(&self, take: &Take) -> TokenStream {
        match take {
            Take::Nothing => TokenStream::new(),
            Take::Capture(capture, inner) => {
                let (name, inner) = (self.local("span", *capture), self.take(inner));
                quote!(#name = span; #inner)
            }
            Take::IfFilled(inner) => {
                let inner = self.take(inner);
                quote!(if !span.is_empty() { #inner })
            }
            Take::Parts(parts) => {
                let parts = parts.iter().map(|(cut, take)| {
                    let (cut, take) = (Self::cut(cut), self.take(take));
                    quote!(let span = Span::new(rest.start, #cut); rest.start = span.end; #take)
                });
                quote!({ let mut rest = span; #(#parts)* })
            }
            Take::Choice(choices) => {
                let choice = |(test, take): &(Option<_>, Take)| {
                    let take = self.take(take);
                    test.map(table_name).map_or_else(
                        || quote!({ #take }),
                        |table| quote!(if #table.matches(source.as_ref(), span) { #take } else),
                    )
                };
                choices.iter().map(choice).collect()
            }
        }
    }

    fn cut(cut: &Cut) -> TokenStream {
        match *cut {
            Cut::FromEnd(0) => quote!(rest.end),
            Cut::FromEnd(count) => quote!(rt::boundary_before(source, rest.end, #count)),
            Cut::FromStart(count) => quote!(rt::boundary_after(source, rest.start, #count)),
            Cut::Between(head, tail) => {
                let (head, tail) = (table_name(head), table_name(tail));
                quote!(#head.split(&#tail, source.as_ref(), rest))
            }
        }
    }

    /// A capture or the whole match, less what limits on captures cut from it.
    fn cut_text(&self, rule: &Rule, capture: Option<CaptureId>) -> TokenStream {
        let span = capture.map_or_else(|| format_ident!("whole"), |capture| self.local("span", capture));
        let holes: Vec<_> = rule.holes_in(capture).into_iter().map(|hole| self.local("excess", hole)).collect();
        match capture.filter(|_| limit(rule, capture).is_some()).map(|capture| self.local("excess", capture)) {
            Some(excess) => quote!(rt::slice(source, Span::new(#span.start, #excess.start))),
            None if holes.is_empty() => quote!(rt::slice(source, #span)),
            None => quote!(rt::without(source, #span, &mut [#(#holes),*])),
        }
    }

    /// The token's text before `limit N` cuts it: a `Cow` if the rule joins text, else a slice.
    fn text(&self, rule: &Rule) -> TokenStream {
        let part = |part: &Part| match part {
            Part::Literal(bytes) => self.input_literal(bytes),
            Part::Capture(capture) => {
                let text = self.local("text", *capture);
                quote!(&*#text)
            }
        };
        match rule.text.as_deref() {
            None => self.cut_text(rule, None),
            Some([only]) if !rule.joins_text() => part(only),
            Some(parts) => {
                let parts = parts.iter().map(part);
                quote!(rt::join(source, &[#(#parts),*]))
            }
        }
    }

    fn step(&self, step: &Step) -> TokenStream {
        let raise = step.message().map(|message| self.raise(message));
        match *step {
            Step::Limit { capture, count, .. } => {
                let (count, span) = (number(count), capture.map(|capture| self.local("span", capture)));
                let text = span.map_or_else(|| quote!(&*text), |span| quote!(rt::slice(source, #span)));
                quote!(if rt::exceeds(#text, #count) { #raise })
            }
            Step::Raise(_) | Step::Unclosed(_) => quote!(#raise),
            Step::Pop => quote!(lex.pop();),
            Step::Push(mode) | Step::Goto(mode) => {
                let mode = self.mode_value(mode);
                if matches!(step, Step::Push(_)) { quote!(lex.push(#mode);) } else { quote!(lex.goto(#mode);) }
            }
        }
    }

    fn raise(&self, message: &Message) -> TokenStream {
        let (mut template, mut spans) = (String::new(), Vec::new());
        for piece in &message.pieces {
            match piece {
                MessagePiece::Literal(text) => template += &text.replace('{', "{{").replace('}', "}}"),
                MessagePiece::Match => spans.push(format_ident!("whole")),
                MessagePiece::Capture(capture) => spans.push(self.local("span", *capture)),
            }
            template += if matches!(piece, MessagePiece::Literal(_)) { "" } else { "{}" };
        }
        let method = if message.severity == Severity::Error { quote!(error) } else { quote!(warning) };
        quote!(lex.#method(::core::format_args!(#template #(, rt::Shown(rt::slice(source, #spans)))*));)
    }

    /// Runs the action, and returns the token.
    fn token(&self, id: VariantId) -> TokenStream {
        let rule = self.rule(id);
        let action = rule.action.as_ref().map(|_| {
            let (grammar, name) = (self.grammar_type(), Self::action_name(self.variants[id.index()].rule));
            let captures = in_action(self.spec, rule).into_iter().map(|capture| self.local("text", capture));
            quote! {
                let result = #grammar::#name(lex, &*text #(, &*#captures)*);
                let value = lex.settle(result)?;
            }
        });
        let token = rule.token().map(|token| {
            let name = self.token_ident(token);
            match self.spec.tokens[token.index()].payload {
                Payload::None => quote!(Token::#name),
                _ if action.is_some() => quote!(Token::#name(value)),
                Payload::JoinedText if !rule.joins_text() => {
                    quote!(Token::#name(::lexgen_runtime::Cow::Borrowed(text)))
                }
                _ => quote!(Token::#name(text)),
            }
        });
        let token = token.map_or_else(|| quote!(None), |token| quote!(lex.finish(#token)));
        quote!(#action #token)
    }
}
