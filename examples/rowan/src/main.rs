//! Builds a rowan tree that holds every byte of the input: blanks, comments and mistakes too.

use lexgen_runtime::{Piece, Span, Spanned, TokenKind};
use rowan::{GreenNodeBuilder, Language, SyntaxNode};

lexgen_macros::lexgen!("src/lists.lex");

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Lisp {}

impl Language for Lisp {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        SyntaxKind::from_number(raw.0.into()).expect("the tree holds only these kinds")
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

/// The tree, and each error with its place.
fn parse(source: &str) -> (SyntaxNode<Lisp>, Vec<(String, Span)>) {
    let (mut tree, mut errors, mut open) = (GreenNodeBuilder::new(), Vec::new(), Vec::new());
    tree.start_node(Lisp::kind_to_raw(SyntaxKind::Root));
    for item in Lists::new(source).lossless() {
        let (kind, span) = match item {
            Ok(Spanned { token: Piece::Token(token), span }) => (token.kind(), span),
            // Every skip has a name, so this is text that no rule matches. Its error came before it.
            Ok(Spanned { token: Piece::Skipped, span }) => (SyntaxKind::Error, span),
            Err(error) => {
                errors.push((error.message().to_string(), error.span()));
                continue;
            }
        };
        if kind == SyntaxKind::Open {
            tree.start_node(Lisp::kind_to_raw(SyntaxKind::List));
            open.push(span);
        }
        tree.token(Lisp::kind_to_raw(kind), &source[span]);
        if kind == SyntaxKind::Close {
            match open.pop() {
                Some(_) => tree.finish_node(),
                None => errors.push(("no list is open".to_string(), span)),
            }
        }
    }
    for span in open {
        errors.push(("the list is never closed".to_string(), span));
        tree.finish_node();
    }
    tree.finish_node();
    (SyntaxNode::new_root(tree.finish()), errors)
}

fn main() {
    let (tree, errors) = parse("(* 2 (f #)) ; twice");
    print!("{tree:#?}");
    for (message, span) in errors {
        println!("{message}, at {span:?}");
    }
}

#[test]
fn the_tree_gives_faulty_input_back_unchanged() {
    let source = "a) ; é\r\n(b § (c)";
    let (tree, errors) = parse(source);
    assert_eq!(tree.to_string(), source);
    assert_eq!(errors.iter().map(|(_, span)| &source[*span]).collect::<Vec<_>>(), [")", "§", "("]);
}

#[test]
fn lists_are_nodes() {
    let lists = parse("(a (b)) c").0.descendants().filter(|node| node.kind() == SyntaxKind::List);
    assert_eq!(lists.map(|node| node.to_string()).collect::<Vec<_>>(), ["(a (b))", "(b)"]);
}
