//! Writes a [`Plan`] down as Rust.
//!
//! The public types stand where the user asked for the lexer, with every path in them absolute, so
//! that no name of the user's can change their meaning. All else is in an unnamed constant, where
//! it can collide with nothing.

mod actions;
mod byte_tests;
mod clauses;
mod direct;
#[cfg(feature = "build")]
mod format;
mod grammar;
mod modes;
mod snippets;
mod spec_tests;
mod tables;
mod types;
mod words;

use lexgen_runtime::engine::{CAREFUL, Outcome, SKIP};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use crate::analyse::Plan;
use crate::lower::{Variant, VariantId};
use crate::resolve::spec::{ModeId, Rule, Spec, TokenId};
use crate::source::Sources;
use snippets::Route;

struct Emitter<'a> {
    spec: &'a Spec,
    variants: &'a [Variant],
    plan: &'a Plan,
    sources: &'a Sources,
    route: Route,
}

/// The lexer, for a macro to expand to.
pub(crate) fn tokens(spec: &Spec, variants: &[Variant], plan: &Plan, sources: &Sources) -> TokenStream {
    Emitter { spec, variants, plan, sources, route: Route::Macro }.lexer()
}

/// The lexer as formatted source.
#[cfg(feature = "build")]
pub(crate) fn source(spec: &Spec, variants: &[Variant], plan: &Plan, sources: &Sources) -> String {
    let emitter = Emitter { spec, variants, plan, sources, route: Route::Source };
    format::format(&emitter.lexer(), spec, sources)
}

/// An identifier for a name from the spec, raw if it is a keyword of any edition.
fn ident(name: &str) -> Ident {
    if name == "gen" || syn::parse_str::<Ident>(name).is_err() {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}

fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

impl Emitter<'_> {
    fn lexer(&self) -> TokenStream {
        let (types, rust, actions, tests) = (self.types(), self.rust_items(), self.actions(), self.spec_tests());
        let (grammar, rules, guards, tables) =
            (self.grammar(), self.rule_functions(), self.guards(), self.rule_tables());
        let modes = (0..self.spec.modes.len()).map(|mode| self.mode(ModeId::new(mode)));
        quote! {
            #types
            #rust
            #actions
            #[allow(unused, non_camel_case_types, non_snake_case, non_upper_case_globals, private_interfaces, unreachable_patterns)]
            #[allow(bindings_with_variant_name, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            const _: () = {
                use ::core::option::Option::{self, None, Some};
                use ::lexgen_runtime::engine::{self as rt, ByDebug as _, ByDisplay as _, CAREFUL, Outcome, SKIP};
                use ::lexgen_runtime::{Context, Item, Span};

                #grammar
                #(#modes)*
                #rules
                #guards
                #tables
            };
            #tests
        }
    }

    fn rule(&self, variant: VariantId) -> &Rule {
        &self.spec.rules[self.variants[variant.index()].rule.index()]
    }

    /// The type that implements `Grammar`.
    fn grammar_type(&self) -> Ident {
        format_ident!("{}Grammar", self.spec.name)
    }

    fn input_type(&self) -> TokenStream {
        if self.spec.is_text() { quote!(str) } else { quote!([u8]) }
    }

    /// A literal of type `&'static Input`.
    fn input_literal(&self, bytes: &[u8]) -> TokenStream {
        if self.spec.is_text() {
            let text = String::from_utf8_lossy(bytes);
            return quote!(#text);
        }
        let bytes = Literal::byte_string(bytes);
        quote!(#bytes.as_slice())
    }

    fn token_ident(&self, token: TokenId) -> Ident {
        ident(&self.spec.tokens[token.index()].name)
    }

    fn mode_value(&self, mode: ModeId) -> TokenStream {
        let name = ident(&self.spec.modes[mode.index()].name.text);
        if self.spec.modes.len() > 1 { quote!(Mode::#name) } else { quote!(()) }
    }

    /// What a variant's generated items are named after.
    fn variant_name(&self, variant: VariantId) -> String {
        let token = self.rule(variant).token().map_or("skip", |token| &self.spec.tokens[token.index()].name);
        format!("{token}_{}", variant.index())
    }

    fn kind_outcome(&self, token: TokenId) -> TokenStream {
        let name = self.token_ident(token);
        quote!(Kind::#name as Outcome)
    }

    fn outcome(&self, variant: VariantId) -> TokenStream {
        let plan = &self.plan.variants[variant.index()];
        if plan.has_code {
            let name = format_ident!("RULE_{}", self.variant_name(variant));
            return quote!(#name);
        }
        self.rule(variant).token().map_or_else(|| quote!(SKIP), |token| self.kind_outcome(token))
    }
}

fn outcome_number(outcome: Outcome) -> TokenStream {
    let literal = number(outcome);
    match outcome {
        SKIP => quote!(SKIP),
        CAREFUL => quote!(CAREFUL),
        _ => quote!(#literal),
    }
}
