//! Rules and patterns as text.

use std::fmt::Write;

use super::{
    Action, BODY, Class, Clause, Function, Head, Most, Part, Pattern, Property, Rule, Spec, Statement, Trailing, Value,
};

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

pub struct Printer<'a> {
    spec: &'a Spec,
    /// The `let` items that the patterns so far need, and that are in no file yet.
    pub lets: String,
    let_count: usize,
}

pub fn joined<T>(items: &[T], separator: &str, print: impl FnMut(&T) -> String) -> String {
    items.iter().map(print).collect::<Vec<_>>().join(separator)
}

fn capture(number: usize) -> String {
    if number == BODY { "body".to_string() } else { format!("c{number}") }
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

impl<'a> Printer<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        Self { spec, lets: String::new(), let_count: 0 }
    }

    /// A `words` item. Its first rule says all but the words.
    pub fn words(&self, rules: &[Rule]) -> String {
        let blank = if rules.len().is_multiple_of(2) { " " } else { "\n\t" };
        let words = joined(rules, blank, |rule| rule.literal().unwrap_or_default().iter().collect());
        let list =
            if let Pattern::Caseless(_) = rules[0].pattern { format!("i\"{words}\"") } else { self.quoted(&words) };
        let prefix = match rules[0].head {
            Head::Word(prefix) if !prefix.is_empty() => format!(" prefix {prefix}"),
            _ => String::new(),
        };
        format!("words {list}{prefix}{};\n", rules[0].code().map_or(String::new(), |code| format!(" code {code}")))
    }

    pub fn rule(&mut self, rule: &Rule, in_group: bool) -> String {
        let name = rule.name().unwrap_or_default();
        let (token, sign) = (if in_group { "" } else { "token " }, if rule.adds { "|=" } else { "=" });
        let head = match rule.head {
            Head::Plain(_) | Head::Word(_) => format!("{token}{name} {sign}"),
            Head::Text(_) => format!("{token}{name}(text) {sign}"),
            Head::Value(_) => format!("{token}{name}(usize) {sign}"),
            Head::Parsed(primitive, _) => format!("{token}{name}({}) {sign}", format!("{primitive:?}").to_lowercase()),
            Head::Skip => "skip".to_string(),
            Head::NamedSkip(_) => format!("skip {name} {sign}"),
            Head::More => "more".to_string(),
            Head::On => "on".to_string(),
        };
        let pattern = self.whole_pattern(&rule.pattern);
        let trailing = match &rule.trailing {
            Some(Trailing::FollowedBy(tail)) => format!(" followed by {}", self.whole_pattern(tail)),
            Some(Trailing::NotFollowedBy(next)) => format!(" not followed by {}", self.whole_pattern(next)),
            None => String::new(),
        };
        let clauses = joined(&rule.clauses, "", |clause| format!(" {}", self.clause(clause)));
        let action = rule.action.as_ref().map_or(String::new(), |code| action(code, &rule.pattern.captures()));
        format!("{head} {pattern}{trailing}{clauses}{action};\n")
    }

    /// A message starts with `#`, which tells it from the runtime's own.
    fn message(&self, parts: &[Part]) -> String {
        let parts = joined(parts, "", |part| match part {
            Part::Literal(text) => (*text).to_string(),
            _ => format!("{{{}}}", self.part(part)),
        });
        self.quoted(&format!("#{parts}"))
    }

    fn part(&self, part: &Part) -> String {
        match part {
            Part::Literal(text) => self.quoted(text),
            Part::Capture(number) => capture(*number),
            Part::Whole => "text".to_string(),
            Part::Call(Function::Lower, inner) => format!("lower({})", self.part(inner)),
            Part::Call(Function::Upper, inner) => format!("upper({})", self.part(inner)),
            Part::Call(Function::Replace(from, to), inner) => {
                format!("replace({}, {}, {})", self.part(inner), self.literal(from), self.literal(to))
            }
            Part::Call(Function::Character(radix), inner) => format!("char({}, {radix})", self.part(inner)),
        }
    }

    fn clause(&mut self, clause: &Clause) -> String {
        match clause {
            Clause::Limit(number, most, severity, parts) => {
                let subject = number.map_or(String::new(), |number| capture(number) + " to ");
                let most = match most {
                    Most::Characters(count) => count.to_string(),
                    Most::Bytes(count) => format!("{count} bytes"),
                };
                format!("limit {subject}{most} {severity} {}", self.message(parts))
            }
            Clause::Text(parts) => format!("text {}", joined(parts, " ", |part| self.part(part))),
            Clause::Raise(severity, parts) => format!("{severity} {}", self.message(parts)),
            Clause::Unclosed(parts) => format!("unclosed error {}", self.message(parts)),
            Clause::Radix(radix) => format!("radix {radix}"),
            Clause::Code(code) => format!("code {code}"),
            Clause::Recover(pattern) => format!("recover to {}", self.whole_pattern(pattern)),
            Clause::Push(mode) => format!("push {}", Spec::mode_name(*mode)),
            Clause::Pop => "pop".to_string(),
            Clause::Goto(mode) => format!("goto {}", Spec::mode_name(*mode)),
        }
    }

    pub fn whole_pattern(&mut self, pattern: &Pattern) -> String {
        self.pattern(pattern, Level::Choice)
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
                self.let_count += 1;
                _ = writeln!(self.lets, "let p{} = {definition};", self.let_count);
                (Level::Atom, format!("p{}", self.let_count))
            }
            Pattern::Let(number) => (Level::Atom, format!("l{number}")),
            Pattern::Group(number) => (Level::Atom, format!("g{number}")),
            Pattern::Nested(open, close) => {
                (Level::Prefixed, format!("nested {} {}", self.literal(open), self.literal(close)))
            }
            Pattern::Regex(inner) => (Level::Atom, format!("/{}/", self.regex(inner))),
            Pattern::Literal(text) => (Level::Atom, self.literal(text)),
            Pattern::Caseless(text) => (Level::Atom, format!("i{}", self.escaped(text))),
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

    pub fn quoted(&self, text: &str) -> String {
        self.literal(&text.chars().collect::<Vec<_>>())
    }

    fn literal(&self, text: &[char]) -> String {
        // Only an escape gives a byte that is not ASCII. Rust allows no CR in a raw literal.
        let can_be_raw = text.iter().all(|&c| c != '\r' && (c.is_ascii() || !self.spec.is_bytes));
        if self.spec.style.has_raw_literals && can_be_raw {
            let text = String::from_iter(text);
            let mut hashes = String::new();
            while text.contains(&format!("\"{hashes}")) {
                hashes.push('#');
            }
            return format!("r{hashes}\"{text}\"{hashes}");
        }
        self.escaped(text)
    }

    fn escaped(&self, text: &[char]) -> String {
        let escape = |&c: &char| match c {
            '\u{80}'.. if self.spec.is_bytes => format!("\\x{:02X}", u32::from(c)),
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
            _ if c.is_ascii_alphanumeric() || (c.is_alphabetic() && !self.spec.is_bytes) => c.to_string(),
            _ if c.is_ascii_punctuation() && !"<>".contains(c) => format!("\\{c}"),
            ..='\u{FF}' => format!("\\x{:02X}", u32::from(c)),
            _ => format!("\\x{{{:X}}}", u32::from(c)),
        }
    }
}
