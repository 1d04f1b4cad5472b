//! The methods of `Kind`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::emitter::{Emitter, ident, number};
use super::types::docs;
use crate::resolve::spec::{Group, Token};

impl Emitter<'_> {
    pub(super) fn kind_methods(&self) -> TokenStream {
        let (tokens, kind, runtime) = (&self.interface.tokens, self.kind_enum(), &self.runtime);
        let (variants, names) = (tokens.iter().map(|token| ident(&token.name)), tokens.iter().map(|token| &token.name));
        let codes = self.kind_lookup(|token| token.code.map(number));
        let option = quote!(::core::option::Option);
        let names = self
            .kind_list(&quote!(&str), |token| token.name.to_token_stream())
            .unwrap_or_else(|| quote!(match self { #(Self::#variants => #names,)* }));
        let spelling = |token: &Token| {
            token.spelling.as_ref().map_or_else(|| quote!(#option::None), |text| quote!(#option::Some(#text)))
        };
        let spellings = self
            .kind_list(&quote!(#option<&str>), spelling)
            .unwrap_or_else(|| self.kind_lookup(|token| token.spelling.clone()));
        let groups = self.interface.groups.iter().map(|group| self.group_test(group));
        let all = self.program.kinds().into_iter().map(|token| self.token_ident(token));
        let from_number = self.kind_from_number();
        quote! {
            impl #kind {
                #[doc = " The token's name in the spec."]
                #[must_use]
                pub const fn name(self) -> &'static str { #names }

                #[doc = " The number that the spec's `code` clause gives."]
                #[must_use]
                pub const fn code(self) -> #option<u32> { #codes }

                #[doc = " The token's text, if it has just one spelling."]
                #[must_use]
                pub const fn spelling(self) -> #option<&'static str> { #spellings }

                #(#groups)*
            }

            impl #runtime::TokenKind for #kind {
                fn all() -> &'static [Self] { &[#(Self::#all),*] }
                fn name(self) -> &'static str { self.name() }
                fn code(self) -> #option<u32> { self.code() }
                fn spelling(self) -> #option<&'static str> { self.spelling() }
                #from_number
            }
        }
    }

    fn group_test(&self, group: &Group) -> TokenStream {
        let name = format_ident!("is_{}", group.name);
        let docs = docs(&group.docs, &format!("Whether the kind is in the group `{}`.", group.name));
        let members = group.members.iter().map(|&member| self.token_ident(member));
        let test = if group.members.is_empty() {
            quote!(false)
        } else {
            quote!(match self { #(Self::#members)|* => true, _ => false })
        };
        quote!(#docs #[inline] #[must_use] pub const fn #name(self) -> bool { #test })
    }

    fn kind_lookup<T: ToTokens>(&self, value: impl Fn(&Token) -> Option<T>) -> TokenStream {
        let arms = self.interface.tokens.iter().filter_map(|token| {
            let (name, value) = (ident(&token.name), value(token)?);
            Some(quote!(Self::#name => Some(#value)))
        });
        quote! {
            use ::core::option::Option::{None, Some};
            match self { #(#arms,)* _ => None }
        }
    }

    /// The trait's own is right where kinds are numbered from 0.
    fn kind_from_number(&self) -> Option<TokenStream> {
        let listed = &self.interface.kind_enum.as_ref().filter(|_| !self.kinds_are_outcomes())?.variants;
        let numbers = listed.iter().map(|variant| number(variant.number));
        let names = listed.iter().map(|variant| self.token_ident(variant.token));
        Some(quote! {
            #[inline]
            fn from_number(number: u32) -> ::core::option::Option<Self> {
                use ::core::option::Option::{None, Some};
                match number { #(#numbers => Some(Self::#names),)* _ => None }
            }
        })
    }
}
