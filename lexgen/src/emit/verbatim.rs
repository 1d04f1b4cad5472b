//! What tokens cannot carry through a formatter: comments, the spec's Rust as it was written, and
//! long literals in lines. In source, a marker stands for each until the rest is formatted.

use std::cell::RefCell;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::resolve::spec::Snippet;

#[cfg_attr(not(feature = "build"), allow(dead_code, reason = "only source has markers"))]
pub enum Verbatim {
    Comment(String),
    Code(Snippet),
    Bytes(Vec<u8>),
    Numbers(Vec<u64>),
}

/// What the markers stand for. `None` for the macro, which needs none.
pub struct Markers(pub Option<RefCell<Vec<Verbatim>>>);

impl Markers {
    pub fn are_used(&self) -> bool {
        self.0.is_some()
    }

    fn marker(&self, verbatim: impl FnOnce() -> Verbatim) -> Option<TokenStream> {
        let mut all = self.0.as_ref()?.borrow_mut();
        all.push(verbatim());
        let index = Literal::usize_unsuffixed(all.len() - 1);
        Some(quote!(lexgen_verbatim!(#index)))
    }

    /// A comment before an item or a statement.
    pub fn comment(&self, text: impl FnOnce() -> String) -> Option<TokenStream> {
        self.marker(|| Verbatim::Comment(text())).map(|marker| quote!(#marker;))
    }

    /// The spec's Rust, as items or as the statements of a block.
    pub fn code(&self, snippet: &Snippet) -> TokenStream {
        self.marker(|| Verbatim::Code(snippet.clone())).map_or_else(|| lex(&snippet.text), |marker| quote!(#marker;))
    }

    /// A byte string.
    pub fn bytes(&self, bytes: &[u8]) -> TokenStream {
        self.marker(|| Verbatim::Bytes(bytes.to_vec())).unwrap_or_else(|| {
            let literal = Literal::byte_string(bytes);
            quote!(#literal)
        })
    }

    /// An array of numbers.
    pub fn numbers(&self, numbers: impl IntoIterator<Item = impl Into<u64>>) -> TokenStream {
        let numbers: Vec<u64> = numbers.into_iter().map(Into::into).collect();
        self.marker(|| Verbatim::Numbers(numbers.clone())).unwrap_or_else(|| {
            let literals = numbers.into_iter().map(Literal::u64_unsuffixed);
            quote!([#(#literals),*])
        })
    }
}

/// Code that has been checked to be tokens.
pub fn lex(code: &str) -> TokenStream {
    code.parse().unwrap_or_default()
}
