//! The traits through which the runtime drives a lexer.

use lexgen_runtime::InputKind;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::emitter::{Emitter, ident, number};
use crate::optimize::outcomes::Code;
use crate::resolve::spec::{ModeId, Payload, Snippet, TokenId};

impl Emitter<'_> {
    pub(super) fn grammar(&self) -> TokenStream {
        let (interface, runtime) = (self.interface, &self.runtime);
        let (grammar, name, input, kind) = (self.grammar_type(), &interface.name, self.input_type(), self.kind_enum());
        let (mode, mode_number) =
            if interface.modes.len() > 1 { (quote!(Mode), quote!(mode as u8)) } else { (quote!(()), quote!(0)) };
        let (token, store) = (self.token_type(), self.store_type());
        let move_store = if interface.state.as_ref().is_some_and(Snippet::borrows) {
            quote!(::core::unreachable!("the runtime refuses to move state that borrows"))
        } else {
            quote!(store)
        };
        let input_kind = match interface.input {
            InputKind::Latin1 => quote!(Latin1),
            InputKind::Bytes => quote!(Bytes),
            _ => quote!(Utf8),
        };
        let (has_after, has_blocks) =
            (self.program.after_count() > 1, self.plan.modes.iter().any(|mode| mode.blocks.is_some()));
        let (next_match, skip_blanks, cut) = (
            self.by_mode(|mode| self.next_match(mode)),
            self.by_mode(|mode| self.skip_blanks(mode)),
            self.cut_by_mode(),
        );
        let (payloads, outcome_of, plain, computed) =
            (self.payload_arms(), self.outcome_of(), self.plain(), self.computed());
        let apply = self.rules_with(|code| code == Code::Function).map(|rank| {
            let (outcome, function) = (self.outcome(rank), self.rule_item("apply", rank));
            quote!(#outcome => #function(lex),)
        });
        let changes_mode = self.changes_mode();
        let any_plain = interface.tokens.iter().position(|token| !matches!(token.payload, Payload::Value(_)));
        let any_plain = number(any_plain.unwrap_or_default());
        let option = quote!(::core::option::Option);
        quote! {
            impl #runtime::Grammar for #grammar {
                type Input = #input;
                type Token<'s> = #token;
                type Kind = #kind;
                type Mode = #mode;
                type Store<'s> = #store;

                const NAME: &'static str = #name;
                const INPUT: #runtime::InputKind = #runtime::InputKind::#input_kind;
                const HAS_AFTER: bool = #has_after;
                const HAS_BLOCKS: bool = #has_blocks && !::core::cfg!(debug_assertions);
                const ANY_PLAIN: u16 = #any_plain;
                const AFTER_CLASSES: rt::AfterClasses<'static> = rt::AfterClasses(AFTER_CLASSES);

                #[inline]
                fn kind(token: &Self::Token<'_>) -> #kind { token.kind() }

                #[inline]
                fn write_payload(token: &Self::Token<'_>, out: &mut dyn ::core::fmt::Write) -> #option<::core::fmt::Result> {
                    use #runtime::private::{ByDebug as _, ByDisplay as _};
                    match token { #payloads _ => None }
                }

                #[inline(always)]
                fn outcome_of(token: &Self::Token<'_>) -> u16 { #outcome_of }

                #[inline(always)]
                fn mode_number(mode: Self::Mode) -> u8 { #mode_number }

                #[inline]
                fn move_store<'to>(store: Self::Store<'_>) -> Self::Store<'to> { #move_store }

                #[inline(always)]
                fn tables<'a>(_: &'a Self::Store<'_>) -> &'a rt::Tables { TABLES }

                #[inline(always)]
                fn next_match(condition: rt::Start, input: &[u8], at: usize, keeps_skips: bool) -> rt::Match { #next_match }

                fn skip_blanks(condition: rt::Start, input: &[u8], at: usize) -> usize { #skip_blanks }

                #[inline(always)]
                fn cut(mode: u8, filler: &mut rt::Filler<'_>, scene: &rt::Scene<'_>) -> rt::Stop { #cut }

                #[inline(always)]
                fn changes_mode(outcome: u16) -> bool { #changes_mode }

                #[inline(always)]
                fn plain(outcome: u16, matched: #runtime::private::Matched<'_, #input>) -> #option<Self::Token<'_>> { #plain }

                #[inline(always)]
                fn computed(outcome: u16, matched: #runtime::private::Matched<'_, #input>) -> #option<::core::result::Result<Self::Token<'_>, #runtime::private::Failure>> {
                    #computed
                }

                #[inline]
                fn apply<'s>(outcome: u16, lex: &mut #runtime::Context<'s, Self>) -> #option<#runtime::Item<'s, Self>> {
                    match outcome { #(#apply)* _ => None }
                }
            }
        }
    }

    /// The expression for the mode of `condition`.
    fn by_mode(&self, code: impl Fn(ModeId) -> TokenStream) -> TokenStream {
        let mut all: Vec<_> = self.modes().map(code).collect();
        let (last, numbers) = (all.pop(), (0..all.len()).map(number));
        if all.is_empty() { quote!(#last) } else { quote!(match condition.mode { #(#numbers => #all,)* _ => #last }) }
    }

    fn cut_by_mode(&self) -> TokenStream {
        let arms = self.modes().filter(|mode| self.plan.modes[mode.index()].blocks.is_some()).map(|mode| {
            let (number, blocks) = (number(mode.index()), self.mode_item("BLOCKS", mode));
            quote!(#number => rt::cut_blocks(filler, scene, || #blocks),)
        });
        quote!(match mode { #(#arms)* _ => rt::Stop::Done })
    }

    fn changes_mode(&self) -> TokenStream {
        let outcomes: Vec<_> = self.plan.outcomes.mode_changes(self.program).into_iter().map(number).collect();
        if outcomes.is_empty() { quote!(false) } else { quote!(match outcome { #(#outcomes)|* => true, _ => false }) }
    }

    fn payload_arms(&self) -> TokenStream {
        let (runtime, token_enum) = (&self.runtime, self.token_enum());
        let arms = self.interface.tokens.iter().filter_map(|token| {
            let write = match token.payload {
                Payload::None => return None,
                Payload::Text | Payload::JoinedText => quote!(#runtime::Input::write(&**value, out)),
                Payload::Value(_) => quote!((&#runtime::private::Payload(value)).write_to(out)),
            };
            let name = ident(&token.name);
            Some(quote!(#token_enum::#name(value) => Some(#write),))
        });
        arms.collect()
    }

    fn outcome_of(&self) -> TokenStream {
        if self.interface.tokens.is_empty() {
            return quote!(match *token {});
        }
        if self.kinds_are_outcomes() {
            return quote!(token.kind() as u16);
        }
        let (token_enum, outcomes) = (self.token_enum(), (0..self.interface.tokens.len()).map(number));
        let names = self.interface.tokens.iter().map(|token| ident(&token.name));
        quote!(match token { #(#token_enum::#names { .. } => #outcomes,)* })
    }

    /// The token starts as one with text, and the `match` overwrites it. Every arm then leaves the
    /// same bytes after the tag, so that the optimizer can drop the branch.
    fn plain(&self) -> TokenStream {
        let (runtime, token_enum) = (&self.runtime, self.token_enum());
        let tokens = self.interface.tokens.iter().enumerate().filter_map(|(outcome, token)| {
            let name = ident(&token.name);
            let (order, value) = match token.payload {
                Payload::Text => (0, quote!(#token_enum::#name(text))),
                Payload::JoinedText => (1, quote!(#token_enum::#name(#runtime::Cow::Borrowed(text)))),
                Payload::None => (2, quote!(#token_enum::#name)),
                Payload::Value(_) => return None,
            };
            Some((order, number(outcome), value))
        });
        let mut tokens: Vec<_> = tokens.collect();
        tokens.sort_by_key(|token| token.0);
        let Some(((order, first_outcome, first), rest)) = tokens.split_first() else { return quote!(None) };
        let text = (*order < 2).then(|| quote!(let text = matched.text();));
        if self.has_many_tokens() {
            let arms = tokens.iter().map(|(_, outcome, value)| quote!(#outcome => #value,));
            return quote!(#text Some(match outcome { #(#arms)* _ => return None }));
        }
        // Assignment would first drop the old value, in every arm.
        let kept = format_ident!("{}Undropped", self.interface.name);
        let arms = rest.iter().map(|(_, outcome, value)| quote!(#outcome => token = #kept::new(#value),));
        quote! {
            use ::core::mem::ManuallyDrop as #kept;
            #text
            let mut token = #kept::new(#first);
            match outcome { #first_outcome => {} #(#arms)* _ => return None }
            Some(#kept::into_inner(token))
        }
    }

    fn computed(&self) -> TokenStream {
        let (grammar, token_enum, (_, to_failure)) = (self.grammar_type(), self.token_enum(), self.action_error());
        let arms = self.program.ranks().filter_map(|rank| {
            let (rule, planned) = (self.program.rule(rank), self.plan.outcomes.of(rank));
            let token: TokenId = rule.yields.token()?;
            let outcome = match planned.code {
                Code::Computed => self.outcome(rank),
                _ => planned.shortcut.and(rule.action.as_ref()).map(|_| self.shortcut_outcome(rank))?,
            };
            if rule.action.is_none() {
                let make = self.rule_item("make", rank);
                return Some(quote!(#outcome => Some(::core::result::Result::Ok(#make(matched))),));
            }
            let (action, name) = (self.action_name(rank), self.token_ident(token));
            let has_payload = !matches!(self.interface.tokens[token.index()].payload, Payload::None);
            let make = if has_payload { quote!(#token_enum::#name) } else { quote!(|()| #token_enum::#name) };
            Some(quote!(#outcome => Some(#grammar::#action(matched.text()).map(#make) #to_failure),))
        });
        quote!(match outcome { #(#arms)* _ => None })
    }
}
