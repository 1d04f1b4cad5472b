//! A lowered rule's clauses, as a spec writes them.

use lexgen::internal::{CaptureId, LoweredRule, Message, MessagePiece, ModeId, Operation, Part, Program, Rank};

use crate::text::quoted;

/// The clauses that decide a rule's diagnostics and its text.
pub fn written(program: &Program, rank: Rank) -> Vec<String> {
    let rule = program.rule(rank);
    let raising = rule.operations.iter().filter(|it| !it.changes_mode());
    raising.map(|it| operation(program, rule, it)).chain(text(program, rule)).collect()
}

/// The clause that an operation of `rule` comes from. For `unclosed`, it is only the diagnostic.
pub fn operation(program: &Program, rule: &LoweredRule, operation: &Operation) -> String {
    let mode = |mode: ModeId| &program.interface.modes[mode.index()].name.text;
    match operation {
        Operation::Raise(raised) => message(rule, raised),
        Operation::RaiseIfLonger(None, count, raised) => format!("limit {count} {}", message(rule, raised)),
        Operation::RaiseIfLonger(Some(id), count, raised) => {
            format!("limit {} to {count} {}", capture(rule, *id), message(rule, raised))
        }
        Operation::Push(to) => format!("push {}", mode(*to)),
        Operation::Pop => "pop".into(),
        Operation::Goto(to) => format!("goto {}", mode(*to)),
    }
}

/// The `text` clause, if the rule has one.
pub fn text(program: &Program, rule: &LoweredRule) -> Option<String> {
    let part = |part: &Part| match part {
        Part::Capture(id) => capture(rule, *id).to_owned(),
        Part::Literal(bytes) => quoted(bytes, program.is_text()),
    };
    Some(format!("text {}", rule.text.as_ref()?.iter().map(part).collect::<Vec<_>>().join(" ")))
}

fn capture(rule: &LoweredRule, id: CaptureId) -> &str {
    rule.captures.iter().find(|capture| capture.id == id).map_or("", |capture| &capture.name)
}

fn message(rule: &LoweredRule, message: &Message) -> String {
    let piece = |piece: &MessagePiece| match piece {
        MessagePiece::Literal(text) => text.replace('{', "{{").replace('}', "}}"),
        MessagePiece::Match => "{text}".into(),
        MessagePiece::Capture(id) => format!("{{{}}}", capture(rule, *id)),
    };
    let text = match &message.value {
        Some(code) => code.text.split_whitespace().collect::<Vec<_>>().join(" "),
        None => quoted(message.pieces.iter().map(piece).collect::<String>().as_bytes(), true),
    };
    format!("{} {text}", message.severity)
}
