//! Prints what each pass makes of the spec in `docs/architecture.md`, and holds the page to it.

use std::path::Path;

use lexgen::internal::ast::{Expr, ExprKind};
use lexgen::internal::{
    Analysis, Compiled, Message, MessagePiece, Node, Operation, Origin, Pattern, analyze, read_file,
};

fn page() -> String {
    std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/architecture.md")).unwrap()
}

/// The page's code blocks in one language.
fn blocks(language: &str) -> Vec<String> {
    page().split("```").filter_map(|block| Some(block.strip_prefix(language)?.trim().to_string())).collect()
}

fn analysis() -> Analysis {
    analyze(Origin::Text { name: Path::new("tiny.lex"), text: &blocks("lex\n")[0] }, &mut read_file)
}

fn compiled() -> Compiled {
    analysis().compile().unwrap_or_else(|report| panic!("{report}"))
}

#[track_caller]
fn assert_shown(output: &str) {
    assert!(blocks("text\n").iter().any(|block| block == output), "the page lacks:\n{output}");
}

#[test]
fn the_syntax_tree_is_as_shown() {
    fn show(expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Repeat { inner, min, max } => format!("Repeat({}, {min}, {max:?})", show(inner)),
            ExprKind::Name(name) => format!("Name({})", name.text),
            other => format!("{other:?}"),
        }
    }
    let analysis = analysis();
    let rule = &analysis.files[0].rules[2];
    let clauses: Vec<_> = rule.clauses.iter().map(|&(_, at)| analysis.sources.excerpt(at)).collect();
    assert_shown(&format!("{}: {}, clauses {clauses:?}", rule.name.text, show(rule.pattern.as_ref().unwrap())));
}

#[test]
fn the_resolved_pattern_is_as_shown() {
    fn show(pattern: &Pattern) -> String {
        match pattern.node() {
            Node::Repeat(inner, min, max) => format!("Repeat({}, {min}, {max:?})", show(inner)),
            Node::Class(_) => "Class".to_string(),
            other => format!("{other:?}"),
        }
    }
    let pattern = &compiled().spec.rules[2].pattern;
    assert_shown(&format!("Name: {}, at least {} byte", show(pattern), pattern.facts().min_len));
}

#[test]
fn the_lowered_rules_are_as_shown() {
    let text = |message: &Message| match &message.pieces[..] {
        [MessagePiece::Literal(text)] => text.clone(),
        other => format!("{other:?}"),
    };
    let show = |operation: &Operation| match operation {
        Operation::Raise(message) => format!("Raise({})", text(message)),
        Operation::RaiseIfLonger(None, count, message) => {
            format!("RaiseIfLonger({}, {})", count.least(), text(message))
        }
        other => format!("{other:?}"),
    };
    let compiled = compiled();
    let lines = compiled.program.rules.iter().enumerate().map(|(rank, rule)| {
        let operations: Vec<_> = rule.operations.iter().map(show).collect();
        format!("rank {rank}, line {}: [{}]", compiled.sources().line(rule.at), operations.join(", "))
    });
    assert_shown(&lines.collect::<Vec<_>>().join("\n"));
}

#[test]
fn the_dfa_accepts_as_shown() {
    let dfa = &compiled().program.automata[0].built.dfa;
    let winner = |text: &str| {
        let state = text.bytes().fold(dfa.starts[0][0], |state, byte| dfa.step(state, byte));
        let rank = dfa.accept(state).certain().map_or("none".to_string(), |rank| format!("rank {}", rank.index()));
        format!("{text:?} → {rank}")
    };
    assert_shown(&["i", "if", "ifs", "'a", "'a'"].map(winner).join(", "));
}

#[test]
fn the_plan_is_as_shown() {
    let compiled = compiled();
    let plan = compiled.plan();
    let hashed = &plan.automata[0].hashed;
    let words: Vec<_> = hashed.keywords.iter().map(|keyword| String::from_utf8_lossy(&keyword.word.bytes)).collect();
    // As `lexgen check` counts them: without the dead state.
    let [before, after] = [&compiled.program.automata[0].built.dfa, &hashed.dfa].map(|dfa| dfa.state_count() - 1);
    let has_blocks = plan.modes[0].blocks.is_some();
    assert_shown(&format!("hashed {words:?}, {before} states → {after}, block scanner: {has_blocks}"));
}

#[cfg(feature = "build")]
#[test]
fn the_generated_code_has_the_lines_shown() {
    let source = compiled().source();
    for line in blocks("rust\n")[0].lines().filter(|&line| line != "…") {
        assert!(source.contains(line), "the code lacks:\n{line}");
    }
}
