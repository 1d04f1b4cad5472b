//! The spec's own Rust: actions and `rust` blocks. They see the names around the lexer, and no others.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, ident, snippets};
use crate::analyse::captures::in_action;
use crate::resolve::spec::{Payload, Rule, RuleId, Snippet};

impl Emitter<'_> {
    pub(super) fn rust_items(&self) -> TokenStream {
        self.spec.rust.iter().map(|block| self.items(block)).collect()
    }

    pub(super) fn action_name(rule: RuleId) -> Ident {
        format_ident!("action_{}", rule.index())
    }

    pub(super) fn actions(&self) -> TokenStream {
        let action = |(index, rule): (usize, &Rule)| Some(self.action(RuleId::new(index), rule, rule.action.as_ref()?));
        self.spec.rules.iter().enumerate().filter_map(action).collect()
    }

    fn action(&self, id: RuleId, rule: &Rule, code: &Snippet) -> TokenStream {
        let (name, grammar, input) = (Self::action_name(id), self.grammar_type(), self.input_type());
        // Joined text may live only as long as the call.
        let slice = |is_joined: bool| if is_joined { quote!(&#input) } else { quote!(&'s #input) };
        let text = slice(rule.joins_text());
        let captures = in_action(self.spec, rule).into_iter().map(|capture| {
            let (name, slice) =
                (ident(&self.spec.captures[capture.index()]), slice(!rule.holes_in(Some(capture)).is_empty()));
            quote!(#name: #slice)
        });
        let payload = rule.token().map_or(&Payload::None, |token| &self.spec.tokens[token.index()].payload);
        let value_type = self.payload_type(payload).unwrap_or_else(|| quote!(()));
        let body = snippets::statements(self.route, code);
        let value = if let Payload::JoinedText = payload {
            quote!(let value = { #body }; let value = ::core::convert::Into::into(value);)
        } else {
            quote!(let value: #value_type = { #body };)
        };
        let function = quote! {
            #[allow(unused_variables, unused_braces, unreachable_code, non_snake_case, clippy::all, clippy::pedantic, clippy::nursery)]
            impl #grammar {
                #[inline]
                fn #name<'s>(lex: &mut ::lexgen_runtime::Context<'s, Self>, text: #text #(, #captures)*)
                    -> ::core::result::Result<#value_type, ::lexgen_runtime::engine::Failure>
                {
                    #value
                    ::core::result::Result::Ok(value)
                }
            }
        };
        self.located("action", &code.text, code.at, function)
    }
}
