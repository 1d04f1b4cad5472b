//! A lowered rule's clauses, as a spec writes them.

use lexgen::internal::{
    CaptureId, Function, Limit, LoweredRule, Message, MessagePiece, ModeId, Operation, Parse, Program, Rank, TextPart,
};

use crate::text::quoted;

/// The clauses that decide a rule's diagnostics and its text.
pub fn written(program: &Program, rank: Rank) -> Vec<String> {
    let rule = program.rule(rank);
    let raising =
        rule.operations.iter().filter(|it| !it.changes_mode() && !matches!(it, Operation::RaiseIfNoCharacter(_)));
    raising.map(|it| operation(program, rule, it)).chain(text(program, rule)).chain(radix(rule)).collect()
}

/// The clause that an operation of `rule` comes from. For `unclosed`, it is only the diagnostic.
pub fn operation(program: &Program, rule: &LoweredRule, operation: &Operation) -> String {
    let mode = |mode: ModeId| &program.interface.modes[mode.index()].name.text;
    match operation {
        Operation::Raise(raised) | Operation::RaiseIfNoCharacter(raised) => message(rule, raised),
        Operation::RaiseIfLonger(None, limit, raised) => format!("limit {} {}", count(*limit), message(rule, raised)),
        Operation::RaiseIfLonger(Some(id), limit, raised) => {
            format!("limit {} to {} {}", capture(rule, *id), count(*limit), message(rule, raised))
        }
        Operation::Push(to) => format!("push {}", mode(*to)),
        Operation::Pop => "pop".into(),
        Operation::Goto(to) => format!("goto {}", mode(*to)),
    }
}

/// The `text` clause, if the rule has one.
pub fn text(program: &Program, rule: &LoweredRule) -> Option<String> {
    let parts: Vec<_> = rule.text.as_ref()?.iter().map(|it| part(program, rule, it)).collect();
    Some(format!("text {}", parts.join(" ")))
}

/// The `radix` clause, if the rule has one.
pub fn radix(rule: &LoweredRule) -> Option<String> {
    if let Parse::Radix(radix) = rule.parse? { Some(format!("radix {radix}")) } else { None }
}

fn count(limit: Limit) -> String {
    format!("{}{}", limit.least(), if limit.bytes.is_some() { " bytes" } else { "" })
}

fn part(program: &Program, rule: &LoweredRule, written: &TextPart) -> String {
    let literal = |bytes| quoted(bytes, program.is_text());
    let (function, subject) = match written {
        TextPart::Capture(id) => return capture(rule, *id).to_owned(),
        TextPart::Literal(bytes) => return literal(bytes),
        TextPart::Whole => return "text".into(),
        TextPart::Call(function, subject) => (function, part(program, rule, subject)),
    };
    match function {
        Function::Lower => format!("lower({subject})"),
        Function::Upper => format!("upper({subject})"),
        Function::Replace(from, to) => format!("replace({subject}, {}, {})", literal(from), literal(to)),
        Function::Character(radix) => format!("char({subject}, {radix})"),
    }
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
