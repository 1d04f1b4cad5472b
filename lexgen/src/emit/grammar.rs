//! The trait through which the runtime makes tokens and runs rules.

use lexgen_runtime::InputKind;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::emitter::{Emitter, ident, is_one_of, number};
use crate::resolve::spec::{Payload, Snippet, TokenId};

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
        let has_after = self.program.after_count() > 1;
        let mode_bits = number(interface.modes.len().next_power_of_two().ilog2().max(1));
        let mode_with_number = self.by_mode(&quote!(number), |mode| self.mode_value(mode));
        let (scanners, kinds, pieces) = (self.scanners(), self.kind_conversions(), self.piece_methods());
        let (payloads, plain, computed) = (self.payload_arms(), self.plain(), self.computed());
        let apply =
            self.program.ranks().filter(|&rank| self.plan.outcomes.has_function(self.program, rank)).map(|rank| {
                let (outcome, function) = (self.outcome(rank), self.rule_item("apply", rank));
                quote!(#outcome => #function(lex),)
            });
        let action_lasts = is_one_of(self.plan.outcomes.lasting_actions(self.program));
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
                const MODE_BITS: u32 = #mode_bits;
                const ANY_PLAIN: u16 = #any_plain;

                #[inline]
                fn kind(token: &Self::Token<'_>) -> #kind { token.kind() }

                #[inline]
                fn write_payload(token: &Self::Token<'_>, out: &mut dyn ::core::fmt::Write) -> #option<::core::fmt::Result> {
                    use #runtime::private::{ByDebug as _, ByDisplay as _};
                    match token { #payloads _ => None }
                }

                #kinds

                #[inline(always)]
                fn mode_with_number(number: u8) -> Self::Mode { #mode_with_number }

                #[inline(always)]
                fn mode_number(mode: Self::Mode) -> u8 { #mode_number }

                #[inline]
                fn move_store<'to>(store: Self::Store<'_>) -> Self::Store<'to> { #move_store }

                #[inline(always)]
                fn tables<'a>(_: &'a Self::Store<'_>) -> &'a rt::Tables { TABLES }

                #[inline]
                fn action_lasts(outcome: u16) -> bool { #action_lasts }

                #pieces

                #[inline(always)]
                fn plain(outcome: u16, matched: #runtime::private::Matched<'_, #input>) -> #option<Self::Token<'_>> { #plain }

                #[inline(always)]
                fn computed(outcome: u16, matched: #runtime::private::Matched<'_, #input>) -> #option<::core::result::Result<Self::Token<'_>, #runtime::private::Failure>> {
                    #computed
                }

                #[inline]
                fn apply<'s>(outcome: u16, lex: &mut #runtime::Context<'s, Self>) -> #option<rt::Yield<Self::Token<'s>>> {
                    match outcome { #(#apply)* _ => None }
                }
            }

            #scanners
        }
    }

    /// Between tokens, kinds and outcomes. The optimizer drops each `match` that changes no number.
    fn kind_conversions(&self) -> TokenStream {
        let (kind, token_enum, tokens) = (self.kind_enum(), self.token_enum(), &self.interface.tokens);
        let names: Vec<_> = tokens.iter().map(|token| ident(&token.name)).collect();
        let outcomes: Vec<_> = (0..tokens.len()).map(number).collect();
        let outcome_of_kind = self.outcome_of_kind(&quote!(kind));
        let plain = tokens.iter().zip(&names).zip(&outcomes);
        let plain = plain.filter(|((token, _), _)| !matches!(token.payload, Payload::Value(_)));
        let plain = plain.map(|((_, name), outcome)| quote!(#outcome => #kind::#name,));
        let put_off = &self.plan.outcomes.put_off;
        let buffered = (!put_off.is_empty()).then(|| self.buffered_methods(&names));
        let is_made_of = names.iter().enumerate().filter_map(|(index, name)| match tokens[index].payload {
            _ if put_off.contains_key(&TokenId::new(index)) => Some(quote!(#token_enum::#name { .. } => false,)),
            Payload::None => None,
            Payload::Text | Payload::JoinedText => {
                Some(quote!(#token_enum::#name(ref own) => rt::is_same_slice(&**own, text),))
            }
            Payload::Value(_) => Some(quote!(#token_enum::#name(_) => false,)),
        });
        let (runtime, input) = (&self.runtime, self.input_type());
        quote! {
            #[inline(always)]
            fn outcome_of(token: &Self::Token<'_>) -> u16 { <Self as #runtime::Grammar>::outcome_of_kind(token.kind()) }

            #[inline(always)]
            fn outcome_of_kind(kind: #kind) -> u16 { #outcome_of_kind }

            #[inline]
            fn plain_kind(outcome: u16) -> ::core::option::Option<#kind> { Some(match outcome { #(#plain)* _ => return None }) }

            #[inline]
            fn is_made_of(token: &Self::Token<'_>, text: &#input) -> bool { match *token { #(#is_made_of)* _ => true } }

            #buffered
        }
    }

    /// For the tokens whose `text` clause a buffer puts off. `names` are those of all tokens.
    fn buffered_methods(&self, names: &[Ident]) -> TokenStream {
        let (runtime, kind, put_off) = (&self.runtime, self.kind_enum(), &self.plan.outcomes.put_off);
        let names = put_off.keys().map(|token| &names[token.index()]);
        let own = put_off.keys().map(|token| number(token.index()));
        let computed: Vec<_> = put_off.values().map(|&outcome| number(outcome)).collect();
        quote! {
            #[inline(always)]
            fn buffered_kind(outcome: u16) -> ::core::option::Option<#kind> {
                #(let outcome = ::core::hint::select_unpredictable(outcome == #computed, #own, outcome);)*
                <Self as #runtime::Grammar>::plain_kind(outcome)
            }

            #[inline]
            fn buffered_outcome(kind: #kind) -> u16 {
                match kind { #(#kind::#names => #computed,)* _ => <Self as #runtime::Grammar>::outcome_of_kind(kind) }
            }
        }
    }

    /// What becomes of a match that needs no code of its own, when pieces are held.
    fn piece_methods(&self) -> TokenStream {
        let (runtime, token_enum, input) = (&self.runtime, self.token_enum(), self.input_type());
        let enders = || self.program.ranks().filter(|&rank| self.program.rule(rank).ends_pieces);
        let shortcuts = enders().filter_map(|rank| {
            let (short, outcome) = (number(self.plan.outcomes.of(rank).shortcut?.outcome), self.outcome(rank));
            Some(quote!(#short => #outcome,))
        });
        let joined = self.interface.tokens.iter().filter(|token| matches!(token.payload, Payload::JoinedText));
        let joined: Vec<_> = joined.filter(|_| enders().next().is_some()).map(|token| ident(&token.name)).collect();
        quote! {
            #[inline]
            fn outcome_with_pieces(outcome: u16) -> u16 { match outcome { #(#shortcuts)* _ => outcome } }

            #[inline]
            fn with_joined_text<'s>(token: Self::Token<'s>, text: #runtime::Cow<'s, #input>) -> Self::Token<'s> {
                match token { #(#token_enum::#joined(_) => #token_enum::#joined(text),)* _ => token }
            }
        }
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
        let arms = self.program.ranks().filter(|&rank| self.plan.outcomes.of(rank).computes()).map(|rank| {
            let is_short = self.plan.outcomes.of(rank).shortcut.is_some();
            let outcome = if is_short { self.shortcut_outcome(rank) } else { self.outcome(rank) };
            let make = self.rule_item("make", rank);
            quote!(#outcome => Some(#make(matched)),)
        });
        quote!(match outcome { #(#arms)* _ => None })
    }
}
