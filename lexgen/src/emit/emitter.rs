//! What every part of the emitter has at hand, and the names of generated items.

use std::cell::RefCell;
use std::collections::BTreeMap;

use lexgen_runtime::private::{DEFER, Outcome, SKIP};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::verbatim::{Markers, lex};
use crate::automata::{ByteSet, Rank};
use crate::optimize::Plan;
use crate::optimize::outcomes::Code;
use crate::program::Program;
use crate::resolve::spec::Interface;
use crate::resolve::spec::{ModeId, TokenId, Yields};
use crate::source::Sources;

pub struct Emitter<'a> {
    pub program: &'a Program,
    pub interface: &'a Interface,
    pub plan: &'a Plan,
    /// For the file names and lines that generated code mentions.
    pub sources: &'a Sources,
    pub markers: Markers,
    /// See [`Program::ranks_by_origin`].
    pub ranks_by_origin: Vec<Vec<Rank>>,
    /// The path of the runtime.
    pub runtime: TokenStream,
    /// The `not followed by` classes that have been named so far, each with its number.
    pub guards: RefCell<BTreeMap<Vec<(u32, u32)>, usize>>,
    /// The same for the sets of bytes that have a function to pass over them.
    pub runs: RefCell<BTreeMap<ByteSet, usize>>,
}

/// An identifier for a name from the spec, raw if it is a keyword of any edition.
pub fn ident(name: &str) -> Ident {
    let may_be_keyword = name.len() <= 8 && name.bytes().all(|byte| byte.is_ascii_lowercase());
    if name == "gen" || (may_be_keyword && syn::parse_str::<Ident>(name).is_err()) {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}

pub fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

/// The test whether the variable `outcome` is one of these.
pub fn is_one_of(outcomes: Vec<Outcome>) -> TokenStream {
    let outcomes: Vec<_> = outcomes.into_iter().map(number).collect();
    if outcomes.is_empty() { quote!(false) } else { quote!(match outcome { #(#outcomes)|* => true, _ => false }) }
}

/// A runtime `List`.
pub fn list(items: impl IntoIterator<Item = impl ToTokens>) -> TokenStream {
    let items = items.into_iter();
    quote!(rt::List::Borrowed(&[#(#items),*]))
}

pub fn outcome_number(outcome: Outcome) -> TokenStream {
    match outcome {
        SKIP => quote!(rt::SKIP),
        DEFER => quote!(rt::DEFER),
        _ => number(outcome).into_token_stream(),
    }
}

impl<'a> Emitter<'a> {
    pub fn new(program: &'a Program, plan: &'a Plan, sources: &'a Sources, markers: Markers) -> Self {
        let interface = &program.interface;
        let runtime = interface.runtime.as_ref().map_or_else(|| quote!(::lexgen_runtime), |path| lex(&path.text));
        Self {
            program,
            interface,
            plan,
            sources,
            markers,
            runtime,
            ranks_by_origin: program.ranks_by_origin(),
            guards: RefCell::default(),
            runs: RefCell::default(),
        }
    }

    pub fn modes(&self) -> impl Iterator<Item = ModeId> + Clone + use<> {
        (0..self.interface.modes.len()).map(ModeId::new)
    }

    /// The type that implements `Grammar`.
    pub fn grammar_type(&self) -> Ident {
        format_ident!("{}Grammar", self.interface.name)
    }

    pub fn input_type(&self) -> TokenStream {
        if self.program.is_text() { quote!(str) } else { quote!([u8]) }
    }

    /// A literal of type `&'static Input`.
    pub fn input_literal(&self, bytes: &[u8]) -> TokenStream {
        if self.program.is_text() {
            return String::from_utf8_lossy(bytes).to_token_stream();
        }
        let bytes = Literal::byte_string(bytes);
        quote!(#bytes.as_slice())
    }

    /// The enum of tokens, without its lifetime.
    pub fn token_enum(&self) -> Ident {
        ident(self.interface.token_enum.as_ref().map_or("Token", |named| &named.name))
    }

    pub fn kind_enum(&self) -> Ident {
        ident(self.interface.kind_enum.as_ref().map_or("Kind", |named| &named.name))
    }

    pub fn token_ident(&self, token: TokenId) -> Ident {
        ident(&self.interface.tokens[token.index()].name)
    }

    /// Whether each kind's number is its outcome.
    pub fn kinds_are_outcomes(&self) -> bool {
        self.interface.kind_enum.as_ref().is_none_or(|named| named.variants.is_empty())
    }

    pub fn mode_value(&self, mode: ModeId) -> TokenStream {
        let name = ident(&self.interface.modes[mode.index()].name.text);
        if self.interface.modes.len() > 1 { quote!(Mode::#name) } else { quote!(()) }
    }

    /// The name of one of a mode's items.
    pub fn mode_item(&self, what: &str, mode: ModeId) -> Ident {
        format_ident!("{what}_{}", self.interface.modes[mode.index()].name.text)
    }

    /// The name of one of an automaton's items, which is named after its first mode.
    pub fn automaton_item(&self, what: &str, automaton: usize) -> Ident {
        self.mode_item(what, self.program.automata[automaton].modes[0])
    }

    /// The name of one of a lowered rule's items.
    pub fn rule_item(&self, what: &str, rank: Rank) -> Ident {
        format_ident!("{what}_{}_{}", self.program.rule_name(rank), rank.index())
    }

    /// A comment with the start of a rule, as the spec has it.
    pub fn rule_comment(&self, rank: Rank) -> Option<TokenStream> {
        self.markers.comment(|| {
            let at = self.program.rule(rank).at;
            let file = self.sources.path(at.file).file_name().unwrap_or_default().to_string_lossy();
            let written = self.sources.excerpt(at).split_whitespace().take(60).collect::<Vec<_>>().join(" ");
            format!("{file}:{}: {written}", self.sources.line(at))
        })
    }

    pub fn kind_outcome(&self, token: TokenId) -> TokenStream {
        let (kind, name) = (self.kind_enum(), self.token_ident(token));
        if self.kinds_are_outcomes() { quote!(#kind::#name as u16) } else { number(token.index()).into_token_stream() }
    }

    /// The outcome of a match that takes the rule's short cut.
    pub fn shortcut_outcome(&self, rank: Rank) -> TokenStream {
        match self.program.rule(rank).yields.token().filter(|_| !self.plan.outcomes.of(rank).computes()) {
            Some(token) => self.kind_outcome(token),
            None => self.rule_item("SHORT", rank).into_token_stream(),
        }
    }

    pub fn outcome(&self, rank: Rank) -> TokenStream {
        match self.program.rule(rank).yields {
            _ if self.plan.outcomes.of(rank).code != Code::None => self.rule_item("RULE", rank).into_token_stream(),
            Yields::Token(token) => self.kind_outcome(token),
            Yields::Skip(Some(token)) => {
                let kind = self.kind_outcome(token);
                quote!(rt::named_skip(#kind))
            }
            Yields::Skip(None) | Yields::Piece => quote!(rt::SKIP),
        }
    }
}
