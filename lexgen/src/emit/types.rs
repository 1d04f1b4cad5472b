//! The public types: the lexer, `Token`, `Kind` and `Mode`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::snippets::lex;
use super::{Emitter, ident, number};
use crate::resolve::spec::{Payload, Token};

fn docs(written: &[String], otherwise: &str) -> TokenStream {
    let otherwise = [format!(" {otherwise}")];
    let lines = if written.iter().all(|line| line.trim().is_empty()) { &otherwise } else { written };
    // A code block shows the spec's language, so rustdoc must not run it as Rust.
    if lines.iter().any(|line| ["```", "~~~", "    ", "\t"].iter().any(|opener| line.contains(opener))) {
        return quote!(#(#[cfg_attr(not(doctest), doc = #lines)])*);
    }
    quote!(#(#[doc = #lines])*)
}

fn token_docs(token: &Token) -> TokenStream {
    let shown =
        token.spelling.as_ref().filter(|spelling| spelling.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'`'));
    docs(&token.docs, &format!("`{}`", shown.filter(|spelling| !spelling.is_empty()).unwrap_or(&token.name)))
}

/// The derives that a type always has, and those of the spec's that are not among them.
fn derives(always: &[&str], added: &[String]) -> TokenStream {
    let mut all: Vec<&str> = always.to_vec();
    for path in added {
        if !all.iter().any(|known| known.rsplit("::").next() == path.rsplit("::").next()) {
            all.push(path);
        }
    }
    let paths = all.into_iter().map(lex);
    quote!(#[derive(#(#paths),*)])
}

fn lints() -> TokenStream {
    quote!(#[allow(dead_code, non_camel_case_types, non_snake_case, private_interfaces, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)])
}

impl Emitter<'_> {
    pub(super) fn types(&self) -> TokenStream {
        let (name, grammar, lints) = (ident(&self.spec.name), self.grammar_type(), lints());
        let docs =
            docs(&self.spec.docs, &format!("The lexer `{}`: an iterator over tokens and errors.", self.spec.name));
        let grammar_docs = format!(" The spec of `{}`, for code that works with any lexer.", self.spec.name);
        let (token, kind, mode, store) = (self.token_type(), self.kind_type(), self.mode_type(), self.store_type());
        quote! {
            #docs
            #lints
            pub type #name<'s> = ::lexgen_runtime::Lexer<'s, #grammar>;

            #[doc = #grammar_docs]
            #[derive(Clone, Copy, Debug)]
            #lints
            pub struct #grammar {}

            #token
            #kind
            #mode
            #store
        }
    }

    pub(super) fn payload_type(&self, payload: &Payload) -> Option<TokenStream> {
        let input = self.input_type();
        match payload {
            Payload::None => None,
            Payload::Text => Some(quote!(&'s #input)),
            Payload::JoinedText => Some(quote!(::lexgen_runtime::Cow<'s, #input>)),
            Payload::Value(written) => Some(lex(&written.text)),
        }
    }

    fn token_type(&self) -> TokenStream {
        let tokens = &self.spec.tokens;
        let any = |test: fn(&Payload) -> bool| tokens.iter().any(|token| test(&token.payload));
        let always: &[&str] = if any(|payload| matches!(payload, Payload::Value(_))) {
            &["Clone", "Debug", "PartialEq"]
        } else if any(|payload| matches!(payload, Payload::JoinedText)) {
            &["Clone", "Debug", "PartialEq", "Eq", "Hash"]
        } else {
            &["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash"]
        };
        let borrows = any(|payload| match payload {
            Payload::None => false,
            Payload::Text | Payload::JoinedText => true,
            Payload::Value(written) => written.text.split('\'').skip(1).any(|rest| crate::syntax::word_at(rest) == "s"),
        });
        let variants = tokens.iter().map(|token| {
            let (docs, name) = (token_docs(token), ident(&token.name));
            let payload = self.payload_type(&token.payload).map(|payload| quote!((#payload)));
            quote!(#docs #name #payload)
        });
        let kinds = tokens.iter().map(|token| ident(&token.name));
        let (derives, lints) = (derives(always, &self.spec.token_derives), lints());
        // With the tag a plain number, a token is made from its kind without a branch.
        let repr = (!tokens.is_empty()).then(|| quote!(#[repr(u16)]));
        let docs = docs(&[], "A token, with its payload if it has one.");

        // An enum may not have a lifetime that it does not use, but an alias may.
        let owned = format_ident!("{}Token", self.spec.name);
        let (name, generics) = if borrows { (quote!(Token), quote!(<'s>)) } else { (quote!(#owned), quote!()) };
        let alias = (!borrows).then(|| quote!(#docs #lints pub type Token<'s> = #owned;));
        quote! {
            #docs
            #derives
            #repr
            #lints
            pub enum #name #generics { #(#variants,)* }

            #alias

            #lints
            impl #generics #name #generics {
                #[doc = " The token's kind."]
                #[inline]
                #[must_use]
                pub fn kind(&self) -> Kind {
                    const KINDS: &[Kind] = &[#(Kind::#kinds),*];
                    KINDS[::lexgen_runtime::engine::tag(self)]
                }
            }
        }
    }

    fn kind_type(&self) -> TokenStream {
        let tokens = &self.spec.tokens;
        let (variants, docs): (Vec<_>, Vec<_>) =
            tokens.iter().map(|token| (ident(&token.name), token_docs(token))).unzip();
        let names = tokens.iter().map(|token| &token.name);
        let codes = self.kind_lookup(|token| token.code.map(number));
        let spellings = self.kind_lookup(|token| token.spelling.clone());
        let groups = self.spec.groups.iter().map(|group| {
            let (name, docs) = (
                format_ident!("is_{}", group.name),
                self::docs(&group.docs, &format!("Whether the kind is in the group `{}`.", group.name)),
            );
            let members = group.members.iter().map(|&member| self.token_ident(member));
            let test = if group.members.is_empty() {
                quote!(false)
            } else {
                quote!(::core::matches!(self, #(Self::#members)|*))
            };
            quote!(#docs #[inline] #[must_use] pub const fn #name(self) -> bool { #test })
        });
        let always = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];
        let (derives, lints) = (derives(&always, &self.spec.kind_derives), lints());
        quote! {
            #[doc = " A token without its payload. Kinds are numbered from 0, in the order of declaration."]
            #derives
            #lints
            pub enum Kind { #(#docs #variants,)* }

            #lints
            #[allow(unreachable_patterns)]
            impl Kind {
                #[doc = " The token's name in the spec."]
                #[must_use]
                pub const fn name(self) -> &'static str {
                    match self { #(Self::#variants => #names,)* }
                }

                #[doc = " The number that the spec's `code` clause gives."]
                #[must_use]
                pub const fn code(self) -> ::core::option::Option<u32> { #codes }

                #[doc = " The token's text, if it has just one spelling."]
                #[must_use]
                pub const fn spelling(self) -> ::core::option::Option<&'static str> { #spellings }

                #(#groups)*
            }
        }
    }

    fn kind_lookup<T: quote::ToTokens>(&self, value: impl Fn(&Token) -> Option<T>) -> TokenStream {
        let arms = self.spec.tokens.iter().filter_map(|token| {
            let (name, value) = (ident(&token.name), value(token)?);
            Some(quote!(Self::#name => Some(#value)))
        });
        quote! {
            #[allow(unused_imports)]
            use ::core::option::Option::{None, Some};
            match self { #(#arms,)* _ => None }
        }
    }

    fn mode_type(&self) -> Option<TokenStream> {
        let variants = self.spec.modes.iter().enumerate().map(|(index, mode)| {
            let (name, docs) =
                (ident(&mode.name.text), docs(&mode.preamble.docs, &format!("The mode `{}`.", mode.name.text)));
            let default = (index == 0).then(|| quote!(#[default]));
            quote!(#docs #default #name)
        });
        let lints = lints();
        (self.spec.modes.len() > 1).then(|| {
            quote! {
                #[doc = " A set of rules that are active together."]
                #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
                #lints
                pub enum Mode { #(#variants,)* }
            }
        })
    }

    fn store_type(&self) -> Option<TokenStream> {
        let state = lex(&self.spec.state.as_ref()?.text);
        let (store, lints) = (format_ident!("{}Store", self.spec.name), lints());
        Some(quote! {
            #[doc(hidden)]
            #[derive(Clone, Default)]
            #[allow(missing_debug_implementations, missing_copy_implementations)]
            #lints
            pub struct #store { pub state: #state }

            #lints
            impl ::lexgen_runtime::engine::Holds<#state> for #store {
                fn get(&self) -> &#state { &self.state }
                fn get_mut(&mut self) -> &mut #state { &mut self.state }
            }
        })
    }
}
