//! The public types: the lexer, `Token`, `Kind` and `Mode`, and the store for the spec's `state`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::emitter::{Emitter, ident, number};
use super::verbatim::lex;
use crate::resolve::spec::{NamedEnum, Payload, Snippet, Token};

pub fn docs(written: &[String], otherwise: &str) -> TokenStream {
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

/// What stands in the brackets of an attribute with this name.
fn arguments<'a>(attribute: &'a str, name: &str) -> Option<&'a str> {
    attribute.trim().strip_prefix(name)?.trim_start().strip_prefix('(')?.strip_suffix(')')
}

/// An enum's docs and attributes. It derives `always`, and each trait that the spec adds to those.
/// `Debug` is written by hand, since with thousands of variants its derive takes rustc quadratic time.
fn preamble(named: Option<&NamedEnum>, about: &str, always: &[&str], added: &[String]) -> TokenStream {
    let attributes = named.iter().flat_map(|named| &named.attributes);
    let listed =
        attributes.clone().filter_map(|attribute| arguments(attribute, "derive")).flat_map(|list| list.split(','));
    let mut derives: Vec<&str> = always.to_vec();
    for path in added.iter().map(String::as_str).chain(listed).map(str::trim).filter(|path| !path.is_empty()) {
        if !derives.iter().any(|known| known.rsplit("::").next() == path.rsplit("::").next()) {
            derives.push(path);
        }
    }
    derives.retain(|&path| path.rsplit("::").next() != Some("Debug"));
    let (docs, derives) = (docs(named.map_or(&[], |named| &named.docs), about), derives.into_iter().map(lex));
    let others =
        attributes.filter(|attribute| arguments(attribute, "derive").is_none()).map(|attribute| lex(attribute));
    let lints = lints();
    quote!(#docs #[derive(#(#derives),*)] #(#[#others])* #lints)
}

fn visibility(named: Option<&NamedEnum>) -> &str {
    named.map_or("pub", |named| &named.visibility)
}

/// A type's name is the spec's to choose, and the user's crate need not use all of it.
fn lints() -> TokenStream {
    quote!(#[allow(dead_code, non_camel_case_types, private_interfaces, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)])
}

impl Emitter<'_> {
    pub(super) fn types(&self) -> TokenStream {
        let (interface, runtime) = (self.interface, &self.runtime);
        let (name, grammar, lints) = (ident(&interface.name), self.grammar_type(), lints());
        let docs =
            docs(&interface.docs, &format!("The lexer `{}`: an iterator over tokens and errors.", interface.name));
        let grammar_docs = format!(" The spec of `{}`, for code that works with any lexer.", interface.name);
        // The grammar names both enums, so it can be no more visible than either.
        let both = [interface.token_enum.as_ref(), interface.kind_enum.as_ref()].map(visibility);
        let width = |written: &&str| match &*written.replace(' ', "") {
            "" | "pub(self)" => 0,
            "pub(super)" => 1,
            "pub(crate)" => 3,
            "pub" => 4,
            _ => 2,
        };
        let visibility = lex(both.into_iter().min_by_key(width).unwrap_or_default());
        let (token, kind, mode, store) = (self.token_item(), self.kind_item(), self.mode_enum(), self.store_item());
        quote! {
            #docs
            #lints
            #visibility type #name<'s> = #runtime::Lexer<'s, #grammar>;

            #[doc = #grammar_docs]
            #[derive(Clone, Copy, Debug)]
            #lints
            #visibility struct #grammar {}

            #token
            #kind
            #mode
            #store
        }
    }

    /// The methods of those types.
    pub(super) fn methods(&self) -> TokenStream {
        let (name, kind) = (self.token_enum(), self.kind_enum());
        let variants = self.interface.tokens.iter().map(|token| ident(&token.name));
        let (owner, generics) = match (self.tokens_borrow(), &self.interface.token_enum) {
            (true, _) => (name, quote!(<'s>)),
            (false, Some(_)) => (name, quote!()),
            (false, None) => (format_ident!("{}Token", self.interface.name), quote!()),
        };
        let fmt = quote!(::core::fmt);
        let with_payloads = self.interface.tokens.iter().filter(|token| !matches!(token.payload, Payload::None));
        let shown = with_payloads.map(|token| {
            let (variant, name) = (ident(&token.name), &token.name);
            quote!(Self::#variant(ref value) => out.debug_tuple(#name).field(value).finish(),)
        });
        let (kind_methods, store_methods) = (self.kind_methods(), self.store_methods());
        quote! {
            impl #generics #owner #generics {
                #[doc = " The token's kind."]
                #[inline]
                #[must_use]
                pub const fn kind(&self) -> #kind {
                    match *self { #(Self::#variants { .. } => #kind::#variants,)* }
                }
            }

            impl #generics #fmt::Debug for #owner #generics {
                fn fmt(&self, out: &mut #fmt::Formatter<'_>) -> #fmt::Result {
                    match *self { #(#shown)* _ => out.write_str(self.kind().name()) }
                }
            }

            #kind_methods
            #store_methods
        }
    }

    pub(super) fn payload_type(&self, payload: &Payload) -> Option<TokenStream> {
        let (input, runtime) = (self.input_type(), &self.runtime);
        match payload {
            Payload::None => None,
            Payload::Text => Some(quote!(&'s #input)),
            Payload::JoinedText => Some(quote!(#runtime::Cow<'s, #input>)),
            Payload::Value(written) => Some(lex(&written.text)),
        }
    }

    fn tokens_borrow(&self) -> bool {
        self.interface.tokens.iter().any(|token| match &token.payload {
            Payload::None => false,
            Payload::Text | Payload::JoinedText => true,
            Payload::Value(written) => written.borrows(),
        })
    }

    /// The type of tokens from input with the lifetime `'s`.
    pub(super) fn token_type(&self) -> TokenStream {
        let name = self.token_enum();
        if self.interface.token_enum.is_some() && !self.tokens_borrow() { quote!(#name) } else { quote!(#name<'s>) }
    }

    fn token_item(&self) -> TokenStream {
        let (tokens, named) = (&self.interface.tokens, self.interface.token_enum.as_ref());
        let any = |test: fn(&Payload) -> bool| tokens.iter().any(|token| test(&token.payload));
        let always: &[&str] = if any(|payload| matches!(payload, Payload::Value(_))) {
            &["Clone", "PartialEq"]
        } else if any(|payload| matches!(payload, Payload::JoinedText)) {
            &["Clone", "PartialEq", "Eq", "Hash"]
        } else {
            &["Clone", "Copy", "PartialEq", "Eq", "Hash"]
        };
        let mut attributes = vec![&[][..]; tokens.len()];
        for variant in named.iter().flat_map(|named| &named.variants) {
            attributes[variant.token.index()] = &variant.attributes;
        }
        let variants = tokens.iter().zip(attributes).map(|(token, attributes)| {
            let (docs, name, attributes) = (token_docs(token), ident(&token.name), attributes.iter().map(|it| lex(it)));
            let payload = self.payload_type(&token.payload).map(|payload| quote!((#payload)));
            quote!(#docs #(#[#attributes])* #name #payload)
        });
        let about = "A token, with its payload if it has one.";
        let (preamble, visibility) =
            (preamble(named, about, always, &self.interface.token_derives), lex(visibility(named)));
        // With the tag a plain number, a token is made from its kind without a branch.
        let has_repr = named.is_some_and(|named| named.attributes.iter().any(|it| arguments(it, "repr").is_some()));
        let repr = (!tokens.is_empty() && !has_repr).then(|| quote!(#[repr(u16)]));

        // An enum may not have a lifetime that it does not use, but an alias may.
        let (owned, docs, lints) = (format_ident!("{}Token", self.interface.name), docs(&[], about), lints());
        let is_alias = named.is_none() && !self.tokens_borrow();
        let name = if is_alias { quote!(#owned) } else { self.token_type() };
        let alias = is_alias.then(|| quote!(#docs #lints pub type Token<'s> = #owned;));
        quote! {
            #preamble
            #repr
            #visibility enum #name { #(#variants,)* }

            #alias
        }
    }

    fn kind_item(&self) -> TokenStream {
        let named = self.interface.kind_enum.as_ref();
        let variants = self.program.kinds().into_iter().enumerate().map(|(index, token)| {
            let (docs, name) = (token_docs(&self.interface.tokens[token.index()]), self.token_ident(token));
            let Some(listed) = named.and_then(|named| named.variants.get(index)) else { return quote!(#docs #name) };
            let (attributes, number) =
                (listed.attributes.iter().map(|attribute| lex(attribute)), number(listed.number));
            quote!(#docs #(#[#attributes])* #name = #number)
        });
        let about = if self.kinds_are_outcomes() {
            "A token without its payload. Kinds are numbered from 0, in the order of declaration."
        } else {
            "A token without its payload."
        };
        let always = ["Clone", "Copy", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];
        let preamble = preamble(named, about, &always, &self.interface.kind_derives);
        let (name, visibility) = (self.kind_enum(), lex(visibility(named)));
        quote!(#preamble #visibility enum #name { #(#variants,)* })
    }

    fn mode_enum(&self) -> Option<TokenStream> {
        let variants = self.interface.modes.iter().enumerate().map(|(index, mode)| {
            let (name, docs) =
                (ident(&mode.name.text), docs(&mode.preamble.docs, &format!("The mode `{}`.", mode.name.text)));
            let default = (index == 0).then(|| quote!(#[default]));
            quote!(#docs #default #name)
        });
        let lints = lints();
        (self.interface.modes.len() > 1).then(|| {
            quote! {
                #[doc = " A set of rules that are active together."]
                #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
                #lints
                pub enum Mode { #(#variants,)* }
            }
        })
    }

    /// The grammar's `Store<'s>`.
    pub(super) fn store_type(&self) -> TokenStream {
        let name = format_ident!("{}Store", self.interface.name);
        match self.interface.state.as_ref().map(Snippet::borrows) {
            None => quote!(()),
            Some(false) => quote!(#name),
            Some(true) => quote!(#name<'s>),
        }
    }

    fn store_item(&self) -> Option<TokenStream> {
        let (state, store, lints) = (lex(&self.interface.state.as_ref()?.text), self.store_type(), lints());
        Some(quote! {
            #[doc(hidden)]
            #[allow(missing_debug_implementations, missing_copy_implementations)]
            #lints
            pub struct #store { pub state: #state }
        })
    }

    fn store_methods(&self) -> Option<TokenStream> {
        let written = self.interface.state.as_ref()?;
        let (state, store, runtime, borrows) =
            (lex(&written.text), self.store_type(), &self.runtime, written.borrows());
        let generics = borrows.then(|| quote!(<'s>));
        let probe = |constant: TokenStream| quote!({ use #runtime::private::Lacks as _; <#runtime::private::Probe<Self, #state>>::#constant });
        let (default, clone) = (probe(quote!(DEFAULT)), probe(quote!(CLONE)));
        Some(quote! {
            impl #generics #runtime::private::Store for #store {
                const DEFAULT: ::core::option::Option<fn() -> Self> = #default;
                const CLONE: ::core::option::Option<fn(&Self) -> Self> = #clone;
                const BORROWS: bool = #borrows;
            }

            impl #generics #runtime::private::Holds<#state> for #store {
                #[inline]
                fn wrap(state: #state) -> Self { Self { state } }
                fn into_inner(self) -> #state { self.state }
                #[inline]
                fn get(&self) -> &#state { &self.state }
                fn get_mut(&mut self) -> &mut #state { &mut self.state }
            }
        })
    }
}
