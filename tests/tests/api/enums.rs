//! Enums that a spec names and numbers.

use std::mem::size_of;

use lexgen_runtime::TokenKind;

use crate::lexer;

lexer!(
    tree,
    r#"
    lexer Tree;
    #[derive(Default)]
    pub enum Tok for Token { #[default] Root }
    #[repr(u8)]
    pub(crate) enum Syntax for Kind { Number = 7, If, Blank = 2, Name = 40, Root }

    skip Blank = " "+;
    skip "+-*/<=>()[].,;";
    token If = "if" code 300;
    token Name = [a-z]+;
    token Number(u8) = [0-9]+ => { text.parse()? };
    "#
);

lexer!(
    reordered,
    r#"
    lexer Tree;
    pub enum Borrowing for Token;
    pub enum Syntax for Kind { Number = 7, If, Blank = 2, Name = 40, Root }
    rust { pub struct Token; pub struct Kind; }

    token Number(text) = [0-9]+;
    token If = "if";
    token Name = [a-z]+;
    skip Blank = " "+;
    "#
);

#[test]
fn a_named_enum_has_a_lifetime_only_if_it_borrows_and_can_be_glob_imported() {
    use reordered::Borrowing::{self, Number as Digits};
    #[allow(clippy::enum_glob_use, reason = "an alias would not allow it")]
    use tree::Tok::*;

    struct Parser(Vec<tree::Tok>);
    let parser = Parser(tree::Tree::new(&String::from("if x 12")).map(|item| item.unwrap().token).collect());
    assert_eq!(parser.0, [If, Name, Number(12)]);
    let borrowed: Borrowing<'static> = reordered::Tree::new("12").next().unwrap().unwrap().token;
    assert_eq!(borrowed, Digits("12"));
}

#[test]
fn the_names_token_and_kind_are_then_free() {
    assert_eq!([size_of_val(&reordered::Token), size_of_val(&reordered::Kind)], [0, 0]);
}

#[test]
fn attributes_reach_the_enums_and_their_variants() {
    assert_eq!(tree::Tok::default(), tree::Tok::Root);
    assert_eq!(size_of::<tree::Syntax>(), 1);
}

#[test]
fn numbers_stay_put_when_rules_are_reordered() {
    // The block scanner has its own table of kinds. It takes a long input, and a spec with many sorts of byte.
    assert!(<tree::TreeGrammar as lexgen_runtime::private::BlockScanners>::mode_has_blocks(0));
    let source = "if x 12 ".repeat(1000);
    let numbers: Vec<_> = tree::Tree::new(&source).map(|item| item.unwrap().token.kind() as u32).collect();
    let others: Vec<_> = reordered::Tree::new(&source).map(|item| item.unwrap().token.kind() as u32).collect();
    assert_eq!(numbers, [8, 40, 7].repeat(1000));
    assert_eq!(others, numbers);
}

#[test]
fn a_kind_comes_from_its_number_or_its_code() {
    use tree::Syntax;

    let found: Vec<_> = (0..300).filter_map(|number| Some((number, Syntax::from_number(number)?.name()))).collect();
    assert_eq!(found, [(2, "Blank"), (7, "Number"), (8, "If"), (40, "Name"), (41, "Root")]);
    assert_eq!([300, 8].map(Syntax::from_code), [Some(Syntax::If), None]);
}

#[test]
fn kinds_without_a_list_are_numbered_as_declared() {
    lexer!(spec, r#"lexer L; token A = "a"; token B = "b";"#);
    assert_eq!([0, 1, 2].map(spec::Kind::from_number), [Some(spec::Kind::A), Some(spec::Kind::B), None]);
}
