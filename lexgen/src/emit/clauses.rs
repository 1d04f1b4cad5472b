//! The function that runs a lowered rule, step by step as `LoweredRule` lists them.

use lexgen_runtime::Severity;
use lexgen_runtime::private::{CapturePlan, Cut};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::actions::captures_in;
use super::emitter::{Emitter, number};
use crate::automata::Rank;
use crate::optimize::outcomes::Code;
use crate::pattern::CaptureId;
use crate::program::{Body, BodyEnd, Capture, LoweredRule, Operation};
use crate::resolve::spec::{Function, Limit, Message, MessagePiece, Payload, Snippet, TextPart, TokenId, Yields};

/// A local variable for a capture: its `span`, the `excess` past its limit, or its cut `text`.
fn local(what: &str, rule: &LoweredRule, id: CaptureId) -> Ident {
    let name = rule.captures.iter().find(|capture| capture.id == id).map_or("", |capture| &capture.name);
    format_ident!("{what}_of_{name}")
}

/// The arguments, after any `lex`, for a function that holds the spec's Rust.
fn arguments(rule: &LoweredRule, code: Option<&Snippet>) -> TokenStream {
    let captures =
        code.into_iter().flat_map(|code| captures_in(rule, code)).map(|capture| local("text", rule, capture.id));
    quote!(&*text #(, &*#captures)*)
}

impl Emitter<'_> {
    fn rules_with(&self, wanted: impl Fn(Code) -> bool) -> impl Iterator<Item = Rank> {
        self.program.ranks().filter(move |&rank| wanted(self.plan.outcomes.of(rank).code))
    }

    pub(super) fn rule_functions(&self) -> TokenStream {
        let item = |rank: Rank| {
            let (comment, planned) = (self.rule_comment(rank), self.plan.outcomes.of(rank));
            let (constant, outcome) = (self.outcome(rank), number(planned.outcome));
            let function = self.plan.outcomes.has_function(self.program, rank).then(|| self.function(rank));
            let make = planned.computes().then(|| self.make_function(rank));
            let short = planned.shortcut.filter(|shortcut| shortcut.is_computed).map(|shortcut| {
                let (constant, outcome) = (self.shortcut_outcome(rank), number(shortcut.outcome));
                quote!(const #constant: u16 = #outcome;)
            });
            quote!(#comment const #constant: u16 = #outcome; #short #function #make)
        };
        self.rules_with(|code| code != Code::None).map(item).collect()
    }

    fn function(&self, rank: Rank) -> TokenStream {
        let (rule, runtime) = (self.program.rule(rank), &self.runtime);
        let (name, grammar) = (self.rule_item("apply", rank), self.grammar_type());
        let (captures, text) = (self.captures(rule), self.text(rule));
        let operations = (0..rule.operations.len()).map(|index| self.operation(rank, index));
        let cut = rule.limit.map(|limit| self.limit(limit)).map(|count| {
            let cut = if rule.joins_text { quote!(cut_joined) } else { quote!(cut) };
            quote!(let text = #runtime::private::#cut(text, #count);)
        });
        let pieces = rule.ends_pieces.then(
            || quote!(let text = lex.join_pieces(::core::convert::Into::into(text)); let (_, whole) = lex.matched();),
        );
        let (result, token_type) = (self.result(rank), self.token_type());
        quote! {
            #[inline]
            fn #name<'s>(lex: &mut #runtime::Context<'s, #grammar>) -> ::core::option::Option<rt::Yield<#token_type>> {
                let (source, whole) = lex.matched();
                #captures
                #text
                #pieces
                #(#operations)*
                #cut
                #result
            }
        }
    }

    /// Makes a computed token, for a match that passes no limit and has no pieces before it.
    fn make_function(&self, rank: Rank) -> TokenStream {
        let (rule, runtime) = (&self.program.rule(rank).without_limits(), &self.runtime);
        let (name, input, token_type) = (self.rule_item("make", rank), self.input_type(), self.token_type());
        let (captures, text) = (self.captures(rule), self.text(rule));
        let value = self.action_call(rank).map(|call| quote!(let value = #call?;));
        let token = rule.yields.token().map(|token| self.token(rule, token));
        quote! {
            #[inline]
            fn #name<'s>(matched: rt::Matched<'s, #input>) -> ::core::result::Result<#token_type, #runtime::private::Failure> {
                let (source, whole) = matched.place();
                #captures
                #text
                #value
                ::core::result::Result::Ok(#token)
            }
        }
    }

    fn captures(&self, rule: &LoweredRule) -> Option<TokenStream> {
        rule.captures.first()?;
        let runtime = &self.runtime;
        let spans = rule.captures.iter().map(|capture| local("span", rule, capture.id));
        let find = self.find_captures(rule, &rule.capture_plan);
        let trim = rule.body.as_ref().map(|body| self.trim(rule, body));
        let excesses = rule.captures.iter().filter_map(|capture| {
            let (excess, span) = (local("excess", rule, capture.id), local("span", rule, capture.id));
            let count = self.limit(capture.limit?);
            Some(quote!(let #excess = #runtime::private::excess(source, #span, #count);))
        });
        let texts = rule.captures.iter().map(|capture| {
            let (name, text) = (local("text", rule, capture.id), self.capture_text(rule, capture));
            quote!(let #name = #text;)
        });
        Some(quote! {
            #(let mut #spans = #runtime::Span::new(whole.start, whole.start);)*
            let span = whole;
            #find
            #trim
            #(#excesses)*
            #(#texts)*
        })
    }

    /// Takes the delimiters off the span of `body`.
    fn trim(&self, rule: &LoweredRule, body: &Body) -> TokenStream {
        let (runtime, span, opener) = (&self.runtime, local("span", rule, body.id), number(body.opener));
        let closer = match &body.end {
            BodyEnd::Known(bytes, repeated) => {
                let (bytes, repeated) = (number(*bytes), repeated.iter().map(|&id| local("span", rule, id)));
                quote!(#bytes #(+ #repeated.len())*)
            }
            BodyEnd::FirstMatch(table) => quote!(TABLES.closer_len(#table, source.as_ref(), #span)),
        };
        quote!(#span = #runtime::private::trim(#span, #opener, #closer);)
    }

    fn limit(&self, limit: Limit) -> TokenStream {
        let runtime = &self.runtime;
        let [characters, bytes] = [limit.characters, limit.bytes].map(|count| count.map(number));
        let characters = characters.map(|count| quote!(#runtime::private::Limit::characters(#count)));
        let bytes = bytes.map(|count| quote!(#runtime::private::Limit::bytes(#count)));
        characters.into_iter().chain(bytes).reduce(|one, other| quote!(#one.and(#other))).unwrap_or_default()
    }

    /// The runtime's `Tables::find_captures`, unrolled for one plan.
    fn find_captures(&self, rule: &LoweredRule, plan: &CapturePlan) -> TokenStream {
        let runtime = &self.runtime;
        let all =
            |plans: &[CapturePlan]| plans.iter().map(|plan| self.find_captures(rule, plan)).collect::<TokenStream>();
        match plan {
            CapturePlan::Nothing => TokenStream::new(),
            CapturePlan::Capture(id, inner) => {
                let (name, inner) = (local("span", rule, CaptureId(*id)), all(inner));
                quote!(#name = span; #inner)
            }
            CapturePlan::Optional(inner) => {
                let inner = all(inner);
                quote!(if !span.is_empty() { #inner })
            }
            CapturePlan::Sequence(parts) => {
                let parts = parts.iter().map(|(cut, part)| {
                    let (cut, part) = (self.cut(*cut), self.find_captures(rule, part));
                    quote!(let span = #runtime::Span::new(rest.start, #cut); rest.start = span.end; #part)
                });
                quote!({ let mut rest = span; #(#parts)* })
            }
            CapturePlan::Choice(choices) => {
                let choice = |(test, choice): &(Option<_>, CapturePlan)| {
                    let choice = self.find_captures(rule, choice);
                    let Some(table) = test.map(number) else { return quote!({ #choice }) };
                    quote!(if TABLES.matches(#table, source.as_ref(), span) { #choice } else)
                };
                choices.iter().map(choice).collect()
            }
        }
    }

    fn cut(&self, cut: Cut) -> TokenStream {
        let is_text = self.program.is_text();
        match cut {
            Cut::FromEnd(0) => quote!(rest.end),
            Cut::FromEnd(count) => quote!(rt::boundary_before(source.as_ref(), rest.end, #count, #is_text)),
            Cut::FromStart(count) => quote!(rt::boundary_after(source.as_ref(), rest.start, #count, #is_text)),
            Cut::Between(head, tail) => quote!(TABLES.split(#head, #tail, source.as_ref(), rest)),
        }
    }

    fn capture_text(&self, rule: &LoweredRule, capture: &Capture) -> TokenStream {
        let (runtime, span) = (&self.runtime, local("span", rule, capture.id));
        if capture.limit.is_none() {
            return self.without_holes(rule, &span, &capture.holes);
        }
        let excess = local("excess", rule, capture.id);
        quote!(#runtime::private::slice(source, #runtime::Span::new(#span.start, #excess.start)))
    }

    fn without_holes(&self, rule: &LoweredRule, span: &Ident, holes: &[CaptureId]) -> TokenStream {
        let runtime = &self.runtime;
        if holes.is_empty() {
            return quote!(#runtime::private::slice(source, #span));
        }
        let holes = holes.iter().map(|&hole| local("excess", rule, hole));
        quote!(#runtime::private::without(source, #span, &mut [#(#holes),*]))
    }

    /// Sets `text` to the rule's own, before `limit N` cuts it: a slice, or a `Cow` if it may be joined.
    fn text(&self, rule: &LoweredRule) -> TokenStream {
        let runtime = &self.runtime;
        let has_holes = |id| rule.captures.iter().any(|capture| capture.id == id && !capture.holes.is_empty());
        let own = match rule.text.as_deref() {
            None => self.part(rule, &TextPart::Whole),
            Some([call @ TextPart::Call(..)]) => self.part(rule, call),
            Some([only]) if !only.capture().is_some_and(has_holes) => self.borrowed_part(rule, only),
            Some(parts) => {
                let parts = parts.iter().map(|part| self.borrowed_part(rule, part));
                quote!(#runtime::private::join(source, &[#(#parts),*]))
            }
        };
        let may_lack = rule.operations.iter().any(|operation| matches!(operation, Operation::RaiseIfNoCharacter(_)));
        let flag = may_lack.then(|| quote!(let mut lacks_character = false;));
        quote!(#flag let text = #own;)
    }

    fn borrowed_part(&self, rule: &LoweredRule, part: &TextPart) -> TokenStream {
        let text = match part {
            TextPart::Literal(_) => return self.part(rule, part),
            TextPart::Capture(id) => local("text", rule, *id).into_token_stream(),
            _ => self.part(rule, part),
        };
        quote!(&*#text)
    }

    /// A part of a `text` clause, as a slice or a `Cow`.
    fn part(&self, rule: &LoweredRule, part: &TextPart) -> TokenStream {
        let runtime = &self.runtime;
        let (function, subject) = match part {
            TextPart::Literal(bytes) => return self.input_literal(bytes),
            TextPart::Whole => return self.without_holes(rule, &format_ident!("whole"), &rule.holes),
            TextPart::Capture(id) => {
                let text = local("text", rule, *id);
                return quote!(::core::clone::Clone::clone(&#text));
            }
            TextPart::Call(function, subject) => (function, self.part(rule, subject)),
        };
        let subject = quote!(#runtime::Cow::from(#subject));
        match function {
            Function::Lower => quote!(#runtime::private::lower(source, #subject)),
            Function::Upper => quote!(#runtime::private::upper(source, #subject)),
            Function::Replace(from, to) => {
                let (from, to) = (self.input_literal(from), self.input_literal(to));
                quote!(#runtime::private::replace(#subject, #from, #to))
            }
            Function::Character(radix) => {
                quote!(#runtime::private::character(&*#subject, #radix, &mut lacks_character))
            }
        }
    }

    fn operation(&self, rank: Rank, index: usize) -> TokenStream {
        let (rule, runtime) = (self.program.rule(rank), &self.runtime);
        match &rule.operations[index] {
            Operation::Raise(message) => self.raise(rank, index, message),
            Operation::RaiseIfLonger(capture, count, message) => {
                let span = capture.map(|id| local("span", rule, id));
                let text = span.map_or_else(|| quote!(&*text), |span| quote!(#runtime::private::slice(source, #span)));
                let (count, raise) = (self.limit(*count), self.raise(rank, index, message));
                quote!(if #runtime::private::exceeds(#text, #count) { #raise })
            }
            Operation::RaiseIfNoCharacter(message) => {
                let raise = self.raise(rank, index, message);
                quote!(if lacks_character { #raise })
            }
            Operation::Pop => quote!(lex.pop();),
            Operation::Push(mode) => {
                let mode = self.mode_value(*mode);
                quote!(lex.push(#mode);)
            }
            Operation::Goto(mode) => {
                let mode = self.mode_value(*mode);
                quote!(lex.goto(#mode);)
            }
        }
    }

    fn raise(&self, rank: Rank, operation: usize, message: &Message) -> TokenStream {
        let (rule, runtime) = (self.program.rule(rank), &self.runtime);
        if let Some(code) = &message.value {
            let (grammar, name, arguments) =
                (self.grammar_type(), self.value_name(rank, operation), arguments(rule, Some(code)));
            return quote!(#grammar::#name(lex, #arguments););
        }
        let (mut template, mut spans) = (String::new(), Vec::new());
        for piece in &message.pieces {
            match piece {
                MessagePiece::Literal(text) => template += &text.replace('{', "{{").replace('}', "}}"),
                MessagePiece::Match => spans.push(format_ident!("whole")),
                MessagePiece::Capture(id) => spans.push(local("span", rule, *id)),
            }
            template += if matches!(piece, MessagePiece::Literal(_)) { "" } else { "{}" };
        }
        let method = if message.severity == Severity::Error { quote!(error) } else { quote!(warning) };
        quote!(lex.#method(::core::format_args!(#template #(, #runtime::private::shown(source, #spans))*));)
    }

    /// The call of a rule's action, which gives its value or a `Failure`.
    fn action_call(&self, rank: Rank) -> Option<TokenStream> {
        let rule = self.program.rule(rank);
        rule.has_value().then_some(())?;
        let (arguments, (_, to_failure)) = (arguments(rule, rule.action.as_ref()), self.action_error());
        let (grammar, name, lex) =
            (self.grammar_type(), self.action_name(rank), rule.takes_lex().then(|| quote!(lex,)));
        Some(quote!(#grammar::#name(#lex #arguments) #to_failure))
    }

    /// Runs the action, and makes what the rule yields.
    fn result(&self, rank: Rank) -> TokenStream {
        let (rule, token_enum) = (self.program.rule(rank), self.token_enum());
        let action =
            self.action_call(rank).map(|call| quote!(let result = #call; let value = lex.action_value(result)?;));
        match rule.yields {
            Yields::Skip(None) => quote!(#action None),
            // The action holds its own text. If it fails, the piece has none.
            Yields::Piece if action.is_some() => quote!(lex.hold_piece(&text[..0]); #action None),
            Yields::Piece => quote!(lex.hold_piece(&*text); None),
            Yields::Skip(Some(token)) => {
                let name = self.token_ident(token);
                quote!(#action Some(rt::Yield::Skip(#token_enum::#name)))
            }
            Yields::Token(token) => {
                let token = self.token(rule, token);
                quote!(#action Some(rt::Yield::Token(#token)))
            }
        }
    }

    /// A rule's token, from its action's `value` or its `text`.
    fn token(&self, rule: &LoweredRule, token: TokenId) -> TokenStream {
        let (runtime, token_enum, name) = (&self.runtime, self.token_enum(), self.token_ident(token));
        let payload = match self.interface.tokens[token.index()].payload {
            Payload::None => None,
            _ if rule.has_value() => Some(quote!((value))),
            Payload::JoinedText => Some(quote!((#runtime::Cow::from(text)))),
            _ => Some(quote!((text))),
        };
        quote!(#token_enum::#name #payload)
    }
}
