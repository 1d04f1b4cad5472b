//! The model as the text of a spec.

use std::fmt::{self, Display};

use super::{Action, Class, Clause, Head, Part, Pattern, Property, Rule, Spec, Statement, Trailing, Value};

/// How tightly a form binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Choice,
    SetOperation,
    Sequence,
    Prefixed,
    Repeated,
    Atom,
}

struct Printer {
    is_bytes: bool,
    lets: Vec<String>,
}

impl Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "lexer Random;")?;
        if self.is_bytes {
            writeln!(f, "input bytes;")?;
        }
        if self.has_state() {
            writeln!(f, "state u32;\ntoken Tick(u32);")?;
        }
        let mut printer = Printer { is_bytes: self.is_bytes, lets: Vec::new() };
        let blocks: Vec<_> = self.rules.chunk_by(|a, b| a.modes == b.modes).collect();
        let rules = joined(&blocks, "", |rules| printer.mode_block(rules));
        for (number, pattern) in printer.lets.iter().enumerate() {
            writeln!(f, "let p{number} = {pattern};")?;
        }
        f.write_str(&rules)
    }
}

fn joined<T>(items: &[T], separator: &str, print: impl FnMut(&T) -> String) -> String {
    items.iter().map(print).collect::<Vec<_>>().join(separator)
}

/// A message starts with `#`, which tells it from the runtime's own.
fn message(parts: &[Part]) -> String {
    let parts = joined(parts, "", |part| match part {
        Part::Literal(text) => (*text).to_string(),
        Part::Capture(number) => format!("{{c{number}}}"),
        Part::Whole => "{text}".to_string(),
    });
    format!("\"#{parts}\"")
}

fn action(action: &Action, captures: &[usize]) -> String {
    let statements = joined(&action.statements, "", |&code| statement(code) + " ");
    let value = match action.value {
        Value::Unit => String::new(),
        Value::Sum => format!("text.len(){} ", joined(captures, "", |number| format!(" + c{number}.len()"))),
        Value::Doubled => "text.repeat(2) ".to_string(),
        Value::Character(c) => format!("{c:?} "),
    };
    format!(" => {{ {statements}{value}}}")
}

fn statement(statement: Statement) -> String {
    let raise = |severity, span| format!("let at = lex.span(); lex.{severity}_at({span}, \"#at\");");
    match statement {
        Statement::Count => {
            "let n = (lex.state + 1) % 3; lex.state = n; for _ in 0..n { lex.emit(Token::Tick(n)); }".to_string()
        }
        Statement::Switch(mode) => {
            let mode = Spec::mode_name(mode);
            format!("if lex.state == 1 {{ lex.push(Mode::{mode}); }} else {{ lex.goto(Mode::{mode}); }}")
        }
        Statement::Fail => "(text.len() % 3).checked_sub(1).ok_or(\"#three\")?;".to_string(),
        Statement::RaiseAtCapture(severity, number) => {
            format!("if !c{number}.is_empty() {{ lex.{severity}_at(lex.span_of(c{number}), \"#at\"); }}")
        }
        Statement::RaiseAround(severity) => raise(severity, "at.start.saturating_sub(1)..at.end + 1"),
        Statement::RaiseBeyond(severity) => raise(severity, "at.end + 2..at.end + 4"),
        Statement::ShowColumn => "let column = lex.column(); lex.warning(format_args!(\"#{column}\"));".to_string(),
    }
}

fn repetition(min: usize, max: Option<usize>) -> String {
    match (min, max) {
        (0, None) => "*".to_string(),
        (1, None) => "+".to_string(),
        (0, Some(1)) => "?".to_string(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if min == max => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

impl Printer {
    /// Rules that are in the same modes.
    fn mode_block(&mut self, rules: &[Rule]) -> String {
        let blocks: Vec<_> = rules.chunk_by(|a, b| a.after == b.after).collect();
        let text = joined(&blocks, "", |rules| self.after_block(rules));
        match &rules[0].modes[..] {
            [0] => text,
            modes => format!("mode {} {{\n{text}}}\n", joined(modes, ", ", |&mode| Spec::mode_name(mode))),
        }
    }

    /// Rules that ask the same of the last token.
    fn after_block(&mut self, rules: &[Rule]) -> String {
        let text = joined(rules, "", |rule| self.rule(rule));
        let Some(after) = &rules[0].after else { return text };
        format!("{}after {} {{\n{text}}}\n", if after.negated { "not " } else { "" }, after.tokens.join(", "))
    }

    fn rule(&mut self, rule: &Rule) -> String {
        let name = rule.head.name().unwrap_or_default();
        let head = match rule.head {
            Head::Plain(_) => format!("token {name} ="),
            Head::Text(_) => format!("token {name}(text) ="),
            Head::Value(_) => format!("token {name}(usize) ="),
            Head::Skip => "skip".to_string(),
            Head::NamedSkip(_) => format!("skip {name} ="),
            Head::More => "more".to_string(),
            Head::On => "on".to_string(),
        };
        let pattern = self.pattern(&rule.pattern, Level::Choice);
        let trailing = match &rule.trailing {
            Some(Trailing::FollowedBy(tail)) => format!(" followed by {}", self.pattern(tail, Level::Choice)),
            Some(Trailing::NotFollowedBy(class)) => format!(" not followed by {}", self.class(class)),
            None => String::new(),
        };
        let clauses = joined(&rule.clauses, "", |clause| format!(" {}", self.clause(clause)));
        let action = rule.action.as_ref().map_or(String::new(), |code| action(code, &rule.pattern.captures()));
        format!("{head} {pattern}{trailing}{clauses}{action};\n")
    }

    fn clause(&mut self, clause: &Clause) -> String {
        let part = |part: &Part| match part {
            Part::Literal(text) => format!("{text:?}"),
            Part::Capture(number) => format!("c{number}"),
            Part::Whole => unreachable!("only a message has the whole match"),
        };
        match clause {
            Clause::Limit(None, limit, severity, parts) => format!("limit {limit} {severity} {}", message(parts)),
            Clause::Limit(Some(number), limit, severity, parts) => {
                format!("limit c{number} to {limit} {severity} {}", message(parts))
            }
            Clause::Text(parts) => format!("text {}", joined(parts, " ", part)),
            Clause::Raise(severity, parts) => format!("{severity} {}", message(parts)),
            Clause::Unclosed(parts) => format!("unclosed error {}", message(parts)),
            Clause::Recover(pattern) => format!("recover to {}", self.pattern(pattern, Level::Choice)),
            Clause::Push(mode) => format!("push {}", Spec::mode_name(*mode)),
            Clause::Pop => "pop".to_string(),
            Clause::Goto(mode) => format!("goto {}", Spec::mode_name(*mode)),
        }
    }

    /// The pattern, in parentheses if it binds looser than `context`.
    fn pattern(&mut self, pattern: &Pattern, context: Level) -> String {
        let mut list = |separator, level| joined(pattern.children(), separator, |part| self.pattern(part, level));
        let (level, text) = match pattern {
            Pattern::Choice(_) => (Level::Choice, list(" | ", Level::SetOperation)),
            Pattern::Difference(_) => (Level::SetOperation, list(" - ", Level::Sequence)),
            Pattern::Intersection(_) => (Level::SetOperation, list(" & ", Level::Sequence)),
            Pattern::Sequence(_) => (Level::Sequence, list(" ", Level::Prefixed)),
            Pattern::Fenced(_) => (Level::Sequence, list(" ", Level::Sequence)),
            Pattern::UntilBefore(_) => (Level::Choice, format!("until followed by {}", list("", Level::Choice))),
            Pattern::Until(_) => (Level::Prefixed, format!("until {}", list("", Level::Repeated))),
            Pattern::Capture(number, _) => (Level::Prefixed, format!("c{number}:{}", list("", Level::Repeated))),
            Pattern::Repeat(_, min, max) => (Level::Repeated, list("", Level::Atom) + &repetition(*min, *max)),
            Pattern::Named(_) => {
                let definition = list("", Level::Choice);
                self.lets.push(definition);
                (Level::Atom, format!("p{}", self.lets.len() - 1))
            }
            Pattern::Nested(open, close) => {
                (Level::Prefixed, format!("nested {} {}", self.literal(open), self.literal(close)))
            }
            Pattern::Regex(inner) => (Level::Atom, format!("/{}/", self.regex(inner))),
            Pattern::Literal(text) => (Level::Atom, self.literal(text)),
            Pattern::Caseless(text) => (Level::Atom, format!("i{}", self.literal(text))),
            Pattern::Class(class) => (Level::Atom, self.class(class)),
            Pattern::Any => (Level::Atom, "any".to_string()),
            Pattern::Eof => (Level::Atom, "eof".to_string()),
            Pattern::LineStart => (Level::Atom, "line_start".to_string()),
            Pattern::InputStart => (Level::Atom, "input_start".to_string()),
            Pattern::Otherwise => (Level::Atom, "otherwise".to_string()),
            Pattern::Same(number) => (Level::Atom, format!("c{number}")),
            Pattern::Unclosed(_) => unreachable!("no spec can write it"),
        };
        if level < context { format!("({text})") } else { text }
    }

    fn regex(&self, pattern: &Pattern) -> String {
        let list = |separator| format!("(?:{})", joined(pattern.children(), separator, |part| self.regex(part)));
        match pattern {
            Pattern::Literal(text) => joined(text, "", |&c| self.regex_character(c)),
            Pattern::Class(class) => self.class(class),
            Pattern::Any => "(?s:.)".to_string(),
            Pattern::Sequence(_) => list(""),
            Pattern::Choice(_) => list("|"),
            Pattern::Repeat(_, min, max) => list("") + &repetition(*min, *max),
            _ => unreachable!("a regex cannot say {pattern:?}"),
        }
    }

    fn literal(&self, text: &[char]) -> String {
        let escape = |&c: &char| match c {
            '\u{80}'.. if self.is_bytes => format!("\\x{:02X}", u32::from(c)),
            _ => c.escape_debug().to_string(),
        };
        format!("\"{}\"", joined(text, "", escape))
    }

    fn class(&self, class: &Class) -> String {
        let ranges = joined(&class.ranges, "", |&(first, last)| {
            let ends = [first, last].map(|c| self.regex_character(c));
            ends[..=usize::from(first != last)].join("-")
        });
        let property = match class.property {
            Some(Property::Alphabetic) => r"\p{Alphabetic}",
            Some(Property::WhiteSpace) => r"\p{White_Space}",
            None => "",
        };
        format!("[{}{ranges}{property}]", if class.negated { "^" } else { "" })
    }

    fn regex_character(&self, c: char) -> String {
        match c {
            '\n' => r"\n".to_string(),
            _ if c.is_ascii_alphanumeric() || (c.is_alphabetic() && !self.is_bytes) => c.to_string(),
            _ if c.is_ascii_punctuation() && !"<>".contains(c) => format!("\\{c}"),
            ..='\u{FF}' => format!("\\x{:02X}", u32::from(c)),
            _ => format!("\\x{{{:X}}}", u32::from(c)),
        }
    }
}
