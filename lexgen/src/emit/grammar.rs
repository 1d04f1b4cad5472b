//! The traits through which the runtime drives a lexer.

use lexgen_runtime::InputKind;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Emitter, ident, number};
use crate::lower::VariantId;
use crate::resolve::spec::{ModeId, Payload};

impl Emitter<'_> {
    pub(super) fn grammar(&self) -> TokenStream {
        let spec = self.spec;
        let (grammar, name, input) = (self.grammar_type(), &spec.name, self.input_type());
        let mode = if spec.modes.len() > 1 { quote!(Mode) } else { quote!(()) };
        let store = format_ident!("{name}Store");
        let store = if spec.state.is_some() { quote!(#store) } else { quote!(()) };
        let input_kind = match spec.input {
            InputKind::Latin1 => quote!(Latin1),
            InputKind::Bytes => quote!(Bytes),
            _ => quote!(Utf8),
        };
        let modes: Vec<_> = (0..spec.modes.len()).map(ModeId::new).collect();
        let values: Vec<_> = modes.iter().map(|&mode| self.mode_value(mode)).collect();
        let matches = modes.iter().map(|&mode| self.next_match(mode));
        let storage =
            if self.plan.modes.iter().any(|mode| mode.words.is_some()) { quote!(rt::WordStorage) } else { quote!(()) };
        let automata = modes.iter().map(|&mode| self.mode_item("AUTOMATON", mode));
        let kinds = spec.tokens.iter().map(|token| ident(&token.name));
        let kind_count = number(spec.tokens.len());
        let (payloads, plain, apply) = (self.payload_arms(), self.plain(), self.apply_arms());
        quote! {
            impl ::lexgen_runtime::TokenKind for Kind {
                fn all() -> &'static [Self] { &[#(Self::#kinds),*] }
                fn name(self) -> &'static str { self.name() }
                fn code(self) -> Option<u32> { self.code() }
                fn spelling(self) -> Option<&'static str> { self.spelling() }
            }

            impl ::lexgen_runtime::Grammar for #grammar {
                type Input = #input;
                type Token<'s> = Token<'s>;
                type Kind = Kind;
                type Mode = #mode;
                type Store = #store;
                type Storage = #storage;

                const NAME: &'static str = #name;
                const INPUT: ::lexgen_runtime::InputKind = ::lexgen_runtime::InputKind::#input_kind;
                const KINDS: Outcome = #kind_count;

                #[inline]
                fn kind(token: &Token<'_>) -> Kind { token.kind() }

                #[inline]
                fn write_payload(token: &Token<'_>, out: &mut dyn ::core::fmt::Write) -> Option<::core::fmt::Result> {
                    match token { #payloads _ => None }
                }

                #[inline(always)]
                fn next_match(mode: Self::Mode, input: &[u8], at: usize) -> rt::Match {
                    match mode { #(#values => #matches,)* }
                }

                #[inline]
                fn automaton(mode: Self::Mode) -> &'static rt::Automaton {
                    match mode { #(#values => &#automata,)* }
                }

                #[inline(always)]
                fn plain(outcome: Outcome, text: &#input) -> Option<Token<'_>> {
                    #plain
                }

                #[inline]
                fn apply<'s>(outcome: Outcome, lex: &mut Context<'s, Self>) -> Option<Item<'s, Self>> {
                    match outcome { #apply _ => None }
                }
            }
        }
    }

    fn payload_arms(&self) -> TokenStream {
        let arms = self.spec.tokens.iter().filter_map(|token| {
            let name = ident(&token.name);
            match token.payload {
                Payload::None => None,
                Payload::Text | Payload::JoinedText => {
                    Some(quote!(Token::#name(text) => Some(::lexgen_runtime::Input::write(&**text, out)),))
                }
                Payload::Value(_) => Some(quote!(Token::#name(value) => Some((&rt::Payload(value)).write_to(out)),)),
            }
        });
        arms.collect()
    }

    /// The token starts as one with text, and the `match` overwrites it. Every arm then leaves the
    /// same bytes after the tag, so that the optimizer can drop the branch.
    fn plain(&self) -> TokenStream {
        let tokens = self.spec.tokens.iter().enumerate().filter_map(|(outcome, token)| {
            let name = ident(&token.name);
            let (rank, value) = match token.payload {
                Payload::Text => (0, quote!(Token::#name(text))),
                Payload::JoinedText => (1, quote!(Token::#name(::lexgen_runtime::Cow::Borrowed(text)))),
                Payload::None => (2, quote!(Token::#name)),
                Payload::Value(_) => return None,
            };
            Some((rank, number(outcome), value))
        });
        let mut tokens: Vec<_> = tokens.collect();
        tokens.sort_by_key(|token| token.0);
        let Some(((_, first_outcome, first), rest)) = tokens.split_first() else { return quote!(None) };
        // Assignment would first drop the old value, in every arm.
        let arms = rest.iter().map(|(_, outcome, value)| quote!(#outcome => token = Kept::new(#value),));
        quote! {
            use ::core::mem::ManuallyDrop as Kept;
            let mut token = Kept::new(#first);
            match outcome { #first_outcome => {} #(#arms)* _ => return None }
            Some(Kept::into_inner(token))
        }
    }

    fn apply_arms(&self) -> TokenStream {
        let arm = |variant: VariantId| {
            let (outcome, function) = (self.outcome(variant), self.rule_function(variant));
            quote!(#outcome => #function(lex),)
        };
        self.variants_with_code().map(arm).collect()
    }
}
