//! Works around a fault in `regex-syntax`: it negates a class with one range that ends at U+D7FF and
//! one that starts at U+E000 as if there were characters between them, and so takes in both.
//! A difference has no such fault, so `[^X]` becomes `[\x00-\x{10FFFF}--X]` where X may have those.

use regex_syntax::ast::{
    Ast, ClassBracketed, ClassSet, ClassSetBinaryOp, ClassSetBinaryOpKind, ClassSetItem, ClassSetRange, Literal,
    LiteralKind,
};

/// The parser has bounded the tree's depth.
pub fn rewrite(tree: &mut Ast) {
    match tree {
        Ast::ClassBracketed(class) => _ = in_class(class),
        Ast::Repetition(repetition) => rewrite(&mut repetition.ast),
        Ast::Group(group) => rewrite(&mut group.ast),
        Ast::Alternation(alternation) => alternation.asts.iter_mut().for_each(rewrite),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(rewrite),
        _ => {}
    }
}

/// This and the next two return whether a range may end at the surrogates.
fn in_class(class: &mut ClassBracketed) -> bool {
    let is_at_risk = in_set(&mut class.kind);
    if is_at_risk && class.negated {
        let span = class.span;
        let [start, end] = ['\0', char::MAX].map(|c| Literal { span, kind: LiteralKind::Verbatim, c });
        let all = ClassSet::Item(ClassSetItem::Range(ClassSetRange { span, start, end }));
        let set = std::mem::replace(&mut class.kind, ClassSet::Item(ClassSetItem::Empty(span)));
        let kind = ClassSetBinaryOpKind::Difference;
        class.kind = ClassSet::BinaryOp(ClassSetBinaryOp { span, kind, lhs: Box::new(all), rhs: Box::new(set) });
        class.negated = false;
    }
    is_at_risk
}

fn in_set(set: &mut ClassSet) -> bool {
    match set {
        ClassSet::Item(item) => in_item(item),
        ClassSet::BinaryOp(operation) => in_set(&mut operation.lhs) | in_set(&mut operation.rhs),
    }
}

fn in_item(item: &mut ClassSetItem) -> bool {
    match item {
        ClassSetItem::Literal(last) | ClassSetItem::Range(ClassSetRange { end: last, .. }) => last.c >= '\u{D7FF}',
        ClassSetItem::Unicode(_) => true,
        ClassSetItem::Bracketed(class) => in_class(class),
        ClassSetItem::Union(union) => union.items.iter_mut().fold(false, |any, item| any | in_item(item)),
        _ => false,
    }
}
