use lexgen_grammars::mozart::MozartGrammar as G;

use crate::support::{check, check_all_mixtures, check_own_kinds, spans};

#[test]
fn the_added_keywords_are_neither_atoms_nor_labels() {
    check_own_kinds::<G>("for do elseof .. ; ... if");
    check::<G>("for(fort(", "For LParen AtomLabel<fort> LParen");
}

#[test]
fn a_directive_is_a_token_and_its_arguments_follow() {
    check::<G>("\\ifdef A\n\\else", "Directive<\\ifdef> Variable<A> Directive<\\else>");
    check::<G>("A\\=b", "Variable<A> NotEq Atom<b>");
}

#[test]
fn numbers_after_periods_are_selections() {
    check::<G>("T.2.10.a 2.10", "Variable<T> Dot Int<2> Dot Int<10> Dot Atom<a> Float<2.1>");
    assert_eq!(spans::<G>("T.2.10"), ["T", ".", "2", ".", "10"]);
}

#[test]
fn two_periods_after_an_int_are_a_range() {
    check::<G>("~3..0x10", "Int<-3> DotDot Int<16>");
    check::<G>("T.1..T.2", "Variable<T> Dot Int<1> DotDot Variable<T> Dot Int<2>");
}

#[test]
fn any_character_may_stand_inside_quotes() {
    check::<G>("'λ' `λ` \"λ\" λ", "Atom<λ> Variable<`λ`> LBracket Int<955> RBracket error");
}

#[test]
fn any_mixture_of_pieces_is_lexed() {
    check_all_mixtures::<G>(&["'", "\"", "\\", "&", "0", "x", "~", ".", "\0", "😀"]);
}
