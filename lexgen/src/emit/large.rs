//! Other forms of some items, for a spec with very many tokens.
//!
//! rustc takes quadratic time and memory for a `match` with a temporary in each of thousands of arms,
//! which is also what `derive(Debug)` writes. These forms mean the same, and have none.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, ident};
use crate::resolve::spec::{Payload, Token};

/// Up to so many tokens, the usual forms compile quickly. They read better, and `plain` is faster.
const MANY_TOKENS: usize = 512;

impl Emitter<'_> {
    pub(super) fn has_many_tokens(&self) -> bool {
        self.interface.tokens.len() > MANY_TOKENS
    }

    /// The body of a method of `Kind`, as a list of what it gives. `None` where a `match` will do.
    pub(super) fn kind_list(&self, item: &TokenStream, value: impl Fn(&Token) -> TokenStream) -> Option<TokenStream> {
        (self.has_many_tokens() && self.kinds_are_outcomes()).then(|| {
            let values = self.interface.tokens.iter().map(value);
            quote!(const BY_KIND: &[#item] = &[#(#values),*]; BY_KIND[self as usize])
        })
    }

    /// `Debug` for both enums, as `derive` would print them. `owner` is the type of tokens.
    pub(super) fn debug_impls(&self, generics: &TokenStream, owner: &TokenStream) -> Option<TokenStream> {
        let (kind, fmt) = (self.kind_enum(), quote!(::core::fmt));
        let arms = self.interface.tokens.iter().filter(|token| !matches!(token.payload, Payload::None)).map(|token| {
            let (variant, name) = (ident(&token.name), &token.name);
            quote!(Self::#variant(value) => out.debug_tuple(#name).field(value).finish(),)
        });
        self.has_many_tokens().then(|| {
            quote! {
                impl #fmt::Debug for #kind {
                    fn fmt(&self, out: &mut #fmt::Formatter<'_>) -> #fmt::Result { out.write_str(Self::name(*self)) }
                }

                impl #generics #fmt::Debug for #owner {
                    fn fmt(&self, out: &mut #fmt::Formatter<'_>) -> #fmt::Result {
                        match self { #(#arms)* _ => out.write_str(#kind::name(self.kind())) }
                    }
                }
            }
        })
    }
}
