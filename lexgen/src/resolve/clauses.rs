//! A rule's pattern, clauses and action, checked against one another.

use super::patterns::Patterns;
use super::spec::{Lookahead, Message, MessagePiece, ModeId, Part, Payload, Rule, Spec, Step, TokenId, Yields};
use super::{is_unparsed, placement, rust, twice};
use crate::limits;
use crate::pattern::{CaptureId, Pattern};
use crate::report::Problem;
use crate::source::Location;
use crate::syntax::ast::{self, Clause, Expr, Name};

/// `None` for a `token Name;`, and after an error.
pub fn rule<'f>(
    written: &'f ast::Rule,
    token: Option<TokenId>,
    spec: &Spec,
    patterns: &mut Patterns<'f, '_>,
) -> Option<Rule> {
    let payload = token.map(|token| &spec.tokens[token.index()].payload);
    patterns.problems.take(check_form(written, payload))?;
    let expr = written.pattern.as_ref()?;
    let pattern = patterns.of_rule(expr)?;
    patterns.problems.take(placement::check_captures(&pattern, expr.at))?;
    patterns.problems.take(placement::check_line_start(&pattern, true, expr.at))?;
    let mut builder = Builder {
        rule: Rule {
            at: written.name.at,
            pattern_at: expr.at,
            preamble: written.preamble.clone(),
            modes: vec![written.mode.as_ref().and_then(|name| find_mode(spec, name)).unwrap_or_default()],
            yields: token.map_or(Yields::Skip(None), Yields::Token),
            after: None,
            is_otherwise: false,
            ends_pieces: false,
            pattern,
            context: None,
            steps: Vec::new(),
            text: None,
            recover: None,
            action: written.action.clone(),
        },
        spec,
        patterns,
    };
    // Every clause is checked, even after one has failed.
    let failures = written.clauses.iter().filter(|(clause, at)| builder.add(clause, *at).is_none()).count();
    let rule = builder.rule;
    patterns.problems.take(check_limits(&rule))?;
    (failures == 0).then_some(rule)
}

fn find_mode(spec: &Spec, name: &Name) -> Option<ModeId> {
    spec.modes.iter().position(|mode| mode.name.text == name.text).map(ModeId::new)
}

/// What can be checked without looking into a pattern.
fn check_form(rule: &ast::Rule, payload: Option<&Payload>) -> Result<(), Problem> {
    let name = &rule.name.text;
    let error = |at, message: &str, help: String| Err(Problem::error(at, message).help(help));
    if let Some((_, at)) = rule.clauses.get(limits::CAPTURES) {
        return error(
            *at,
            &format!("a rule may have at most {} clauses", limits::CAPTURES),
            "do the rest in the action".to_owned(),
        );
    }
    let once = |clause: &Clause| match clause {
        Clause::FollowedBy(_) | Clause::NotFollowedBy(_) => Some("what follows the rule"),
        Clause::Text(_) => Some("`text`"),
        Clause::Unclosed(_) => Some("`unclosed`"),
        Clause::Recover(_) => Some("`recover to`"),
        _ => None,
    };
    for (index, (clause, at)) in rule.clauses.iter().enumerate() {
        if let Some((what, (_, first))) =
            once(clause).zip(rule.clauses[..index].iter().find(|(earlier, _)| once(earlier) == once(clause)))
        {
            return Err(twice(what, *first, *at));
        }
        match clause {
            Clause::Code(_) if !rule.is_token => {
                return error(*at, "only a token has a code", "remove the clause".to_owned());
            }
            Clause::Code(_) => {}
            _ if rule.pattern.is_none() => {
                return error(*at, "this clause needs a pattern", format!("write `token {name} = PATTERN …`"));
            }
            Clause::Text(_) if rule.action.is_none() && !matches!(payload, Some(Payload::Text | Payload::Value(_))) => {
                let help = if rule.is_token {
                    format!("declare the token as `{name}(text)`")
                } else {
                    "remove the clause".to_owned()
                };
                return error(*at, "nothing takes this text", help);
            }
            _ => {}
        }
    }
    match (&rule.action, payload) {
        (Some(action), _) if rule.pattern.is_none() => {
            error(action.at, "this action needs a pattern", format!("write `token {name} = PATTERN => …`"))
        }
        (Some(action), _) => rust::check_code(action).map(drop),
        (None, Some(Payload::Value(payload))) if rule.pattern.is_some() => {
            let carry = format!("to carry the matched text, write `{name}(text)`");
            let help =
                match crate::syntax::word_at(payload.text.trim_start_matches("&'s").trim_start_matches(['&', ' '])) {
                    "str" => carry,
                    "String" => format!("{carry}; or, for a copy of it, add `=> {{ text.into() }}`"),
                    _ => format!("add one like `=> {{ text.parse()? }}`; or, {carry}"),
                };
            error(payload.at, &format!("no action computes this `{}`", payload.text), help)
        }
        (None, None) if name == "on" && !rule.is_token => {
            error(rule.name.at, "an `on` rule needs an action", "add `=> { … }`, or write `skip`".to_owned())
        }
        _ => Ok(()),
    }
}

fn check_limits(rule: &Rule) -> Result<(), Problem> {
    for (step, at) in &rule.steps {
        if matches!(step, Step::Limit { capture: Some(capture), .. } if !rule.holes_in(Some(*capture)).is_empty()) {
            return Err(
                Problem::error(*at, "this capture holds another that has a limit").help("limit only one of the two")
            );
        }
    }
    Ok(())
}

struct Builder<'a, 'f, 'p> {
    rule: Rule,
    spec: &'a Spec,
    patterns: &'a mut Patterns<'f, 'p>,
}

impl<'f> Builder<'_, 'f, '_> {
    fn fail<T>(&mut self, problem: Problem) -> Option<T> {
        self.patterns.problems.take(Err(problem))
    }

    fn add(&mut self, clause: &'f Clause, at: Location) -> Option<()> {
        let step = match clause {
            Clause::Limit { capture, count, message } => {
                let capture = match capture {
                    Some(name) => Some(self.capture(name)?),
                    None => None,
                };
                Step::Limit { capture, count: *count as usize, message: self.message(message)? }
            }
            Clause::Raise(message) => Step::Raise(self.message(message)?),
            Clause::Unclosed(_) if !self.rule.pattern.facts().has_until && !self.rule.pattern.facts().has_search => {
                let problem = Problem::error(at, "`unclosed` needs an `until` or a `nested` in the pattern");
                return self
                    .fail(problem.help("or add a second rule without the closing delimiter, with an `error` clause"));
            }
            Clause::Unclosed(message) => Step::Unclosed(self.message(message)?),
            Clause::Push(mode) => Step::Push(self.mode(mode)?),
            Clause::Goto(mode) => Step::Goto(self.mode(mode)?),
            Clause::Pop => Step::Pop,
            other => return self.set(other, at),
        };
        self.rule.steps.push((step, at));
        Some(())
    }

    /// The clauses whose order does not matter.
    fn set(&mut self, clause: &'f Clause, at: Location) -> Option<()> {
        match clause {
            Clause::FollowedBy(_) | Clause::NotFollowedBy(_) if self.rule.pattern.facts().has_search => {
                return self.fail(
                    Problem::error(at, "a rule with `nested` cannot look at what follows").help("remove the clause"),
                );
            }
            Clause::FollowedBy(expr) => {
                self.rule.context = Some(Lookahead::FollowedBy(self.regular(expr, "in `followed by`", false)?));
            }
            Clause::NotFollowedBy(expr) => {
                let problem = Problem::error(expr.at, "`not followed by` looks at one character").help(
                    "write a class; for a longer text, add a rule `followed by` it, which will win as the longer match",
                );
                let class = self.patterns.of_rule(expr)?.as_class().or_else(|| self.fail(problem))?;
                self.rule.context = Some(Lookahead::NotFollowedBy(class));
            }
            Clause::Recover(expr) => self.rule.recover = Some(self.regular(expr, "in `recover to`", true)?),
            Clause::Text(parts) => {
                let part = |part: &ast::Part| match part {
                    ast::Part::Capture(name) => self.capture(name).map(Part::Capture),
                    ast::Part::Literal(literal) => Some(Part::Literal(literal.bytes(self.spec.is_text()))),
                };
                self.rule.text = Some(parts.iter().map(part).collect::<Option<_>>()?);
            }
            _ => {}
        }
        Some(())
    }

    fn regular(&mut self, expr: &'f Expr, place: &str, leading: bool) -> Option<Pattern> {
        let pattern = self.patterns.of_rule(expr)?;
        self.patterns.problems.take(placement::refuse_in(
            &[&pattern],
            expr.at,
            place,
            "capture only in the rule's own pattern",
        ))?;
        self.patterns.problems.take(placement::check_line_start(&pattern, leading, expr.at))?;
        Some(pattern)
    }

    fn mode(&mut self, name: &Name) -> Option<ModeId> {
        find_mode(self.spec, name).or_else(|| {
            (!is_unparsed(self.patterns.files, name)).then_some(())?;
            let known = self.spec.modes.iter().map(|mode| mode.name.text.as_str());
            let problem = Problem::error(name.at, format!("no mode is called `{}`", name.text));
            self.fail(problem.suggest(&name.text, known, &format!("declare it with `mode {} {{ … }}`", name.text)))
        })
    }

    fn capture(&mut self, name: &Name) -> Option<CaptureId> {
        let id = self
            .patterns
            .capture(&name.text)
            .filter(|id| self.rule.pattern.captures().iter().any(|(own, _)| own == id));
        id.or_else(|| {
            (!self.patterns.problems.is_full()).then_some(())?;
            let help = format!(
                "name a part of the pattern, as in `{0}:[a-z]+`; in a message, `{{{{{0}}}}}` shows the braces",
                name.text
            );
            let known = self.patterns.capture_names(&self.rule.pattern).into_iter().chain(["text"]);
            let problem = Problem::error(name.at, format!("this rule has no capture `{}`", name.text))
                .suggest(&name.text, known, &help);
            self.fail(problem)
        })
    }

    /// `{name}` is a capture or the match, `{{` and `}}` are one brace, and any other brace is itself.
    fn message(&mut self, message: &ast::Message) -> Option<Message> {
        let (mut pieces, mut plain) = (Vec::new(), String::new());
        let mut rest = message.text.text.as_str();
        while let Some(character) = rest.chars().next() {
            let after = &rest[character.len_utf8()..];
            let name = if character == '{' { crate::syntax::word_at(after) } else { "" };
            if name.starts_with(|c: char| !c.is_ascii_digit()) && after[name.len()..].starts_with('}') {
                pieces.push(MessagePiece::Literal(std::mem::take(&mut plain)));
                pieces.push(match name {
                    "text" => MessagePiece::Match,
                    _ => MessagePiece::Capture(self.capture(&Name { text: name.to_owned(), at: message.text.at })?),
                });
                rest = &after[name.len() + 1..];
            } else {
                plain.push(character);
                rest = after.strip_prefix(character).filter(|_| matches!(character, '{' | '}')).unwrap_or(after);
            }
        }
        pieces.push(MessagePiece::Literal(plain));
        Some(Message { severity: message.severity, pieces, value: None })
    }
}
