//! The methods of `Kind`.

use lexgen_runtime::private::compare_caseless;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::emitter::{self, Emitter, ident, number};
use super::types::docs;
use crate::resolve::spec::{Group, Token};

impl Emitter<'_> {
    pub(super) fn kind_methods(&self) -> TokenStream {
        let (tokens, kind, runtime) = (&self.interface.tokens, self.kind_enum(), &self.runtime);
        let (option, fmt) = (quote!(::core::option::Option), quote!(::core::fmt));
        let names = self.by_kind(&quote!(&str), |token| token.name.to_token_stream());
        let spellings = self.by_kind(&quote!(#option<&str>), |token| emitter::option(token.spelling.as_ref()));
        let codes = tokens.iter().filter_map(|token| {
            let (name, code) = (ident(&token.name), number(token.code?));
            Some(quote!(Self::#name => #option::Some(#code),))
        });
        let groups = self.interface.groups.iter().map(|group| self.group_test(group));
        let all = self.program.kinds().into_iter().map(|token| self.token_ident(token));
        let (from_number, literals) = (self.kind_from_number(), self.kind_literals());
        quote! {
            impl #kind {
                #[doc = " The token's name in the spec."]
                #[must_use]
                pub const fn name(self) -> &'static str { #names }

                #[doc = " The number that the spec's `code` clause gives."]
                #[must_use]
                pub const fn code(self) -> #option<u32> { match self { #(#codes)* _ => #option::None } }

                #[doc = " The token's text, if it has just one spelling."]
                #[must_use]
                pub const fn spelling(self) -> #option<&'static str> { #spellings }

                #(#groups)*
            }

            impl #fmt::Debug for #kind {
                fn fmt(&self, out: &mut #fmt::Formatter<'_>) -> #fmt::Result { out.write_str((*self).name()) }
            }

            impl #runtime::TokenKind for #kind {
                fn all() -> &'static [Self] { &[#(Self::#all),*] }
                fn name(self) -> &'static str { self.name() }
                fn code(self) -> #option<u32> { self.code() }
                fn spelling(self) -> #option<&'static str> { self.spelling() }
                #from_number
                #literals
            }
        }
    }

    /// The list behind `spec_literal` and `keyword_for`. A program that calls neither does not link it.
    fn kind_literals(&self) -> Option<TokenStream> {
        let mut literals = Vec::new();
        for token in self.interface.tokens.iter().filter(|token| !token.is_skip) {
            let texts = token.literals.iter().map(|word| Some((str::from_utf8(&word.bytes).ok()?, word.caseless)));
            let texts = texts.collect::<Option<Vec<_>>>().into_iter().flatten().enumerate();
            literals.extend(texts.map(|(index, (text, caseless))| (text, caseless, index == 0, ident(&token.name))));
        }
        literals.sort_by(|one, other| compare_caseless(one.0, other.0).then(one.1.cmp(&other.1)));
        let (runtime, entries) = (&self.runtime, literals.iter());
        let entries =
            entries.map(|(text, caseless, is_first, name)| quote!((#text, #caseless, #is_first, Self::#name)));
        let list = quote!(fn literals() -> &'static [#runtime::private::KindLiteral<Self>] { &[#(#entries),*] });
        (!literals.is_empty()).then_some(list)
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

    /// The body of a method that looks its result up in a list. With a `match`, rustc would take
    /// quadratic time for thousands of kinds.
    fn by_kind(&self, item: &TokenStream, value: impl Fn(&Token) -> TokenStream) -> TokenStream {
        let (values, outcome) = (self.interface.tokens.iter().map(value), self.outcome_of_kind(&quote!(self)));
        quote! {
            use ::core::option::Option::{None, Some};
            const BY_KIND: &[#item] = &[#(#values),*];
            BY_KIND[#outcome as ::core::primitive::usize]
        }
    }

    /// A kind's outcome, which is its token's place in the spec.
    pub(super) fn outcome_of_kind(&self, kind: &TokenStream) -> TokenStream {
        let (name, tokens) = (self.kind_enum(), &self.interface.tokens);
        if self.kinds_are_outcomes() && !tokens.is_empty() {
            return quote!(#kind as ::core::primitive::u16);
        }
        let (variants, outcomes) = (tokens.iter().map(|token| ident(&token.name)), (0..tokens.len()).map(number));
        quote!(match #kind { #(#name::#variants => #outcomes,)* })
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
