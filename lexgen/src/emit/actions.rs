//! The spec's own Rust as functions: actions, and the values that clauses give in place of messages.

use lexgen_runtime::Severity;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::emitter::{Emitter, ident};
use super::verbatim::lex;
use crate::automata::Rank;
use crate::program::{Capture, LoweredRule};
use crate::resolve::spec::{Parse, Payload, Snippet, Yields};

/// The captures that a rule's Rust names.
pub fn captures_in<'r>(rule: &'r LoweredRule, code: &Snippet) -> impl Iterator<Item = &'r Capture> {
    rule.captures.iter().filter(|capture| code.mentions(&capture.name))
}

impl Emitter<'_> {
    /// The first of the lowered rules that share a rule's action, and so name its function.
    fn action_owner(&self, rank: Rank) -> Rank {
        self.ranks_by_origin[self.program.rule(rank).origin.index()][0]
    }

    pub(super) fn action_name(&self, rank: Rank) -> Ident {
        self.rule_item("action", self.action_owner(rank))
    }

    /// The function that raises the value of a rule's operation.
    pub(super) fn value_name(&self, rank: Rank, operation: usize) -> Ident {
        format_ident!("{}_{operation}", self.rule_item("raise", rank))
    }

    pub(super) fn actions(&self) -> TokenStream {
        let mut functions = TokenStream::new();
        for rank in self.program.ranks() {
            let rule = self.program.rule(rank);
            for (index, operation) in rule.operations.iter().enumerate() {
                if let Some((message, code)) = operation.message().and_then(|it| Some((it, it.value.as_ref()?))) {
                    functions.extend(self.value(rule, &self.value_name(rank, index), message.severity, code));
                }
            }
            if let Some(code) = rule.action.as_ref().filter(|_| self.action_owner(rank) == rank) {
                functions.extend(self.rule_comment(rank));
                functions.extend(self.action(rank, code));
            }
            if let Some(parse) = rule.parse.filter(|_| self.action_owner(rank) == rank) {
                functions.extend(self.rule_comment(rank));
                functions.extend(self.parser(rank, parse));
            }
        }
        functions
    }

    /// `text` and the captures that `code` names. Joined text may live only as long as the call.
    fn parameters(&self, rule: &LoweredRule, code: &Snippet) -> TokenStream {
        let input = self.input_type();
        let slice = |is_joined: bool| if is_joined { quote!(&#input) } else { quote!(&'s #input) };
        let text = slice(rule.joins_text);
        let captures = captures_in(rule, code).map(|capture| {
            let (name, slice) = (ident(&capture.name), slice(!capture.holes.is_empty()));
            quote!(#name: #slice)
        });
        quote!(text: #text #(, #captures)*)
    }

    /// The function that writes a value's message: its `Display`, or else its `Debug`.
    fn message_writer(&self) -> TokenStream {
        let runtime = &self.runtime;
        quote!(|value, out| {
            use #runtime::private::{ByDebug as _, ByDisplay as _};
            (&#runtime::private::Payload(value)).write_to(out)
        })
    }

    /// The type that `?` converts to, and the call that turns a `Result` with it into one with a `Failure`.
    pub(super) fn action_error(&self) -> (TokenStream, TokenStream) {
        let (runtime, write) = (&self.runtime, self.message_writer());
        match &self.interface.error {
            Some(error) => {
                (lex(&error.text), quote!(.map_err(|error| #runtime::private::Failure::keeping(error, #write))))
            }
            None if self.interface.has_error_values => {
                (quote!(#runtime::private::Kept), quote!(.map_err(|kept| kept.0)))
            }
            None => (quote!(#runtime::private::Failure), TokenStream::new()),
        }
    }

    fn action(&self, rank: Rank, code: &Snippet) -> TokenStream {
        let (rule, runtime) = (self.program.rule(rank), &self.runtime);
        let (name, grammar, parameters) = (self.action_name(rank), self.grammar_type(), self.parameters(rule, code));
        let lex = rule.takes_lex().then(|| quote!(lex: &mut #runtime::Context<'s, Self>,));
        let payload = rule.yields.token().map_or(&Payload::None, |token| &self.interface.tokens[token.index()].payload);
        let value_type = self.payload_type(payload).unwrap_or_else(|| quote!(()));
        let (body, (error, _), input) = (self.markers.code(code), self.action_error(), self.input_type());
        let value = match (rule.yields, payload) {
            (Yields::Piece, _) => quote! {
                let value = { #body };
                let value = #runtime::private::PieceText::<#input>::with_text(value, text, |text| lex.hold_piece(text));
            },
            (_, Payload::JoinedText) => quote!(let value = { #body }; let value = ::core::convert::Into::into(value);),
            _ => quote!(let value: #value_type = { #body };),
        };
        let function = quote! {
            impl #grammar {
                #[inline]
                #[warn(unused_must_use)]
                fn #name<'s>(#lex #parameters) -> ::core::result::Result<#value_type, #error> {
                    #value
                    ::core::result::Result::Ok(value)
                }
            }
        };
        self.located("action", &code.text, code.at, function)
    }

    /// The function that stands in for the action of a rule whose text is parsed.
    fn parser(&self, rank: Rank, parse: Parse) -> Option<TokenStream> {
        let payload = &self.interface.tokens[self.program.rule(rank).yields.token()?.index()].payload;
        let (Payload::Value(written), runtime) = (payload, &self.runtime) else { return None };
        let (name, grammar, input) = (self.action_name(rank), self.grammar_type(), self.input_type());
        let (value_type, (error, _)) = (self.payload_type(payload), self.action_error());
        let text = match payload.primitive() {
            _ if self.program.is_text() => quote!(text),
            Some(_) => quote!(#runtime::private::numeral(text)),
            None => quote!(::core::str::from_utf8(text)?),
        };
        let call = match parse {
            Parse::FromStr => quote!(<#value_type as ::core::str::FromStr>::from_str(#text)),
            Parse::Radix(radix) => quote!(<#value_type>::from_str_radix(#text, #radix)),
        };
        let function = quote! {
            impl #grammar {
                #[inline]
                fn #name(text: &#input) -> ::core::result::Result<#value_type, #error> {
                    let value = #call?;
                    ::core::result::Result::Ok(value)
                }
            }
        };
        Some(self.located("parse", &written.text, written.at, function))
    }

    fn value(&self, rule: &LoweredRule, name: &Ident, severity: Severity, code: &Snippet) -> TokenStream {
        let (runtime, grammar, parameters) = (&self.runtime, self.grammar_type(), self.parameters(rule, code));
        let (body, write) = (self.markers.code(code), self.message_writer());
        let severity = if severity == Severity::Error { quote!(Error) } else { quote!(Warning) };
        let function = quote! {
            impl #grammar {
                #[cold]
                fn #name<'s>(lex: &mut #runtime::Context<'s, Self>, #parameters) {
                    let value = { #body };
                    lex.raise_diagnostic(#runtime::private::valued(#runtime::Severity::#severity, value, #write));
                }
            }
        };
        self.located("value", &code.text, code.at, function)
    }
}
