//! An explanation as text.

use lexgen::internal::{Compiled, Lookahead, Payload, Program, RuleId, Yields};
use lexgen_runtime::escape::escaped;
use lexgen_runtime::{Position, Severity};

use super::reason::{Reason, Topic};
use crate::text::{Paint, Tone, abridged, file_and_line};
use crate::trace::{Lexeme, Output};

/// The most characters of a pattern that stand for its rule.
const LONGEST_PATTERN: usize = 44;

/// A rule in short, on one line: `Name = [a-z]+`, or `skip " "+`.
#[must_use]
pub fn rule_summary(compiled: &Compiled, id: RuleId) -> String {
    let (rule, sources) = (&compiled.spec.rules[id.index()], compiled.sources());
    let lines: Vec<_> = sources.excerpt(rule.pattern_at).split(['\r', '\n']).map(str::trim).collect();
    let mut pattern = lines.join(" ");
    // A word of a list is its own name and its own pattern.
    if let ([word], true) = (&rule.literals[..], rule.at == rule.pattern_at) {
        pattern = format!("{}\"{pattern}\"", if word.caseless { "i" } else { "" });
    }
    if let Some((cut, _)) = pattern.char_indices().nth(LONGEST_PATTERN) {
        pattern.replace_range(cut.., "…");
    } else if matches!(rule.context, Some(Lookahead::FollowedBy(_))) {
        pattern.push_str(" followed by …");
    }
    let head = match rule.yields {
        Yields::Token(token) | Yields::Skip(Some(token)) => {
            format!("{} =", compiled.spec.interface.tokens[token.index()].name)
        }
        Yields::Skip(None) | Yields::Piece => sources.excerpt(rule.at).to_owned(),
    };
    escaped(&format!("{head} {pattern}")).into_owned()
}

/// What came of a match: its diagnostics and its token, as a `test` item writes them.
#[must_use]
pub fn outcome(program: &Program, lexeme: &Lexeme, paint: Paint<'_>) -> String {
    let output = |output: &Output| match output {
        Output::Diagnostic(diagnostic) => {
            let tone = if diagnostic.severity() == Severity::Error { Tone::Bad } else { Tone::Caution };
            paint(tone, &format!("{} {}", diagnostic.severity(), abridged(diagnostic.message().as_bytes(), true)))
        }
        Output::Token { id, text, .. } => {
            let token = &program.interface.tokens[id.index()];
            match token.payload {
                _ if token.is_skip => format!("skipped as {}", token.name),
                Payload::None => paint(Tone::Good, &token.name),
                _ => paint(Tone::Good, &format!("{}({})", token.name, abridged(text, program.is_text()))),
            }
        }
    };
    let mut parts: Vec<_> = lexeme.outputs.iter().map(output).collect();
    // A caller that has run the action has put what it emitted among the outputs.
    let has_token = lexeme.outputs.iter().any(|output| matches!(output, Output::Token { .. }));
    match lexeme.cause.rank().map(|rank| program.rule(rank)) {
        Some(rule) if rule.yields == Yields::Piece => parts.push("held as a piece".into()),
        Some(rule) if rule.yields == Yields::Skip(None) && !has_token => {
            parts.push(if rule.action.is_some() { "what the action emits" } else { "skipped" }.into());
        }
        _ => {}
    }
    parts.join(", ")
}

/// A heading for the match at `position`, and a line for each reason.
#[must_use]
pub fn report(
    compiled: &Compiled,
    input: &[u8],
    (lexeme, position): (&Lexeme, Position),
    reasons: &[Reason],
    paint: Paint<'_>,
) -> String {
    let program = &compiled.program;
    let mut heading = vec![
        paint(Tone::Faint, &position.to_string()),
        paint(Tone::Strong, &abridged(&input[lexeme.span.range()], program.is_text())),
    ];
    if let modes @ [_, _, ..] = &*program.interface.modes {
        heading.push(paint(Tone::Faint, &format!("in {}", modes[lexeme.before.mode.index()].name.text)));
    }
    let mut lines = vec![format!("{} → {}", heading.join(" "), outcome(program, lexeme, paint))];

    let cells = |id: RuleId| {
        let place = file_and_line(compiled.sources(), compiled.spec.rules[id.index()].at);
        [escaped(&place).into_owned(), rule_summary(compiled, id)]
    };
    let rules: Vec<_> = reasons.iter().map(|reason| reason.rule.map(cells)).collect();
    let width = |column: usize| rules.iter().flatten().map(|cells| cells[column].chars().count()).max().unwrap_or(0);
    let (place_width, rule_width) = (width(0), width(1));
    for (reason, rule) in reasons.iter().zip(&rules) {
        let tone = match reason.topic {
            Topic::Won => Tone::Good,
            Topic::Rust | Topic::Note => Tone::Caution,
            _ => Tone::Faint,
        };
        let rule = rule.as_ref().map_or(String::new(), |[place, rule]| {
            format!("{}  {rule:rule_width$}  ", paint(Tone::Faint, &format!("{place:place_width$}")))
        });
        let line = format!("    {}  {rule}{}", paint(tone, &format!("{:6}", reason.topic.word())), reason.detail);
        lines.push(line.trim_end().to_owned());
    }
    lines.join("\n") + "\n"
}
