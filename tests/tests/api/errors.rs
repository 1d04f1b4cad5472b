//! Errors that keep their value.

use std::num::{IntErrorKind, ParseIntError};

use lexgen_runtime::{Diagnostic, Span};

use crate::lexer;

lexer!(
    typed,
    r#"
    lexer Typed;
    error Mistake;
    rust {
        #[derive(Debug, PartialEq)]
        pub enum Mistake { Comment, Number, Long(String) }

        impl From<std::num::ParseIntError> for Mistake {
            fn from(_: std::num::ParseIntError) -> Self { Self::Number }
        }

        impl std::fmt::Display for Mistake {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { write!(f, "bad {self:?}") }
        }
    }

    token Byte(u8) = [0-9]+ => { text.parse()? };
    token Name(text) = "$" name:[a-z]+ limit name to 2 warning Mistake::Long(name.to_owned());
    skip "/*" until "*/" unclosed error Mistake::Comment;
    skip "!" error "only a message";
    "#
);
use typed::{Mistake, Typed};

fn first(source: &str) -> Diagnostic {
    Typed::tokenize(source).diagnostics.remove(0)
}

#[test]
fn a_question_mark_and_a_clause_keep_their_values() {
    let found = Typed::tokenize("256$abc!?/*").diagnostics;
    let values: Vec<_> = found.iter().map(Diagnostic::downcast_ref::<Mistake>).collect();
    let long = Mistake::Long("ab".into());
    assert_eq!(values, [Some(&Mistake::Number), Some(&long), None, None, Some(&Mistake::Comment)]);
    assert_eq!((found[0].message(), found[0].span()), ("bad Number", Span::new(0, 3)));
    assert!(!found[1].is_error());
}

#[test]
fn an_action_raises_values_and_still_gives_its_token() {
    lexer!(
        spec,
        r#"lexer L; token Name(text) = "$" name:"é" => { lex.raise(1_u8); lex.raise_at(lex.span_of(name), 'x'); name };"#
    );
    let all = spec::L::tokenize("$é");
    let [whole, part] = &all.diagnostics[..] else { panic!("{:?}", all.diagnostics) };
    assert_eq!((whole.downcast_ref(), whole.message(), whole.span()), (Some(&1_u8), "1", Span::new(0, 3)));
    assert_eq!((part.downcast_ref(), part.is_error(), part.span()), (Some(&'x'), true, Span::new(1, 3)));
    assert_eq!(all.tokens[0].token, spec::Token::Name("é".into()));
}

#[test]
fn unmatched_input_is_told_apart_without_its_message() {
    assert_eq!(["?", "!", "256"].map(|source| first(source).is_unmatched()), [true, false, false]);
}

#[test]
fn a_value_can_be_owned_and_another_type_gives_the_diagnostic_back() {
    let diagnostic = first("256").downcast::<ParseIntError>().unwrap_err();
    assert_eq!(diagnostic.downcast::<Mistake>(), Ok(Mistake::Number));
}

#[test]
fn a_value_survives_streams_and_relexing() {
    let streamed = Typed::stream(&b"256"[..]).map(|item| item.unwrap_err()).next().unwrap().unwrap();
    let relexed = Typed::relexer("256").items().next().unwrap().unwrap_err();
    assert_eq!([streamed.downcast_ref(), relexed.downcast_ref()], [Some(&Mistake::Number); 2]);
}

#[test]
fn without_an_error_item_a_question_mark_keeps_its_own_type_only_beside_a_clause_with_a_value() {
    lexer!(valued, r#"lexer L; token Byte(u8) = [0-9]+ => { text.parse()? }; skip "!" error std::fmt::Error;"#);
    lexer!(plain, r#"lexer L; token Byte(u8) = [0-9]+ => { text.parse().map_err(|_| text)? };"#);
    let kept = valued::L::tokenize("256").diagnostics.remove(0);
    assert_eq!(kept.downcast_ref().map(ParseIntError::kind), Some(&IntErrorKind::PosOverflow));
    assert_eq!(plain::L::tokenize("256").diagnostics[0].message(), "256");
}
