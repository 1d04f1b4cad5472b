//! A rule's pattern and clauses, checked against one another.

use lexgen_runtime::Severity;

use super::errors::should_report;
use super::merge::Ranked;
use super::modes::ModeIds;
use super::patterns::Patterns;
use super::spec::{
    Limit, Lookahead, Message, MessagePiece, ModeId, Parse, Payload, Rule, Spec, Step, TextPart, TokenId, Yields,
};
use super::{body, form, otherwise, placement, rust, text};
use crate::pattern::{CaptureId, Node, Pattern, Word};
use crate::report::Problem;
use crate::source::Location;
use crate::syntax::ast::{self, Clause, Expr, ExprKind, Head, Name, RuleItem};

/// The rule, still without its `after` and `ends_pieces`. `None` for a `token Name;`, and after an error.
pub fn rule<'f>(
    ranked: &Ranked<'f>,
    token: Option<TokenId>,
    spec: &Spec,
    modes: &ModeIds<'_>,
    patterns: &mut Patterns<'f, '_>,
) -> Option<Rule> {
    let written = ranked.rule;
    if ranked.is_split {
        // Each entry is a whole copy, its Rust included.
        let ends = written.clauses.iter().map(|(_, at)| *at).chain(written.pattern.iter().map(|expr| expr.at));
        let end = ends.chain(written.action.iter().map(|action| action.at)).max().unwrap_or(written.name.at).end;
        patterns.charge(end - written.name.at.start, written.name.at)?;
    }
    let payload = token.map(|token| &spec.interface.tokens[token.index()].payload);
    let is_well_formed = patterns.problems.take(form::check(written, payload)).is_some();
    let expr = written.pattern.as_ref()?;
    let is_otherwise = patterns.is_otherwise(expr);
    let pattern = if is_otherwise {
        patterns.problems.take(otherwise::check_rule(written, expr.at))?;
        Pattern::new(Node::Sequence(Vec::new()), spec.is_text())
    } else {
        patterns.of_rule(expr)?
    };
    is_well_formed.then_some(())?;
    let literals = literals(expr, &pattern);
    let (pattern, body) = with_body(written, pattern, patterns)?;
    let has_unclosed = written.clauses.iter().any(|(clause, _)| matches!(clause, Clause::Unclosed(_)));
    patterns.problems.take(placement::check_captures(&pattern, expr.at))?;
    patterns.problems.take(placement::check_line_start(&pattern, true, expr.at))?;
    patterns.problems.take(placement::check_delimiters(&pattern, has_unclosed, expr.at))?;
    let rule = Rule {
        at: written.name.at,
        pattern_at: expr.at,
        preamble: written.preamble.clone(),
        modes: ranked.modes.clone(),
        yields: match written.head {
            Head::Token | Head::Word | Head::Listed => Yields::Token(token?),
            Head::NamedSkip | Head::Skip | Head::On => Yields::Skip(token),
            Head::More => Yields::Piece,
        },
        after: None,
        is_otherwise,
        ends_pieces: false,
        pattern,
        literals,
        body,
        context: None,
        steps: Vec::new(),
        text: None,
        recover: None,
        action: written.action.clone(),
        parse: (written.action.is_none() && matches!(payload, Some(Payload::Value(_)))).then_some(Parse::FromStr),
    };
    let captures = rule.pattern.captures().into_iter().map(|(id, _)| id).collect();
    let mut builder = Builder { rule, captures, spec, modes, patterns };
    // Every clause is checked, even after one has failed.
    let failures = written.clauses.iter().filter(|(clause, at)| builder.add(clause, *at).is_none()).count();
    let rule = builder.rule;
    patterns.problems.take(check_limits(&rule))?;
    (failures == 0).then_some(rule)
}

/// The literals that a pattern is written as; or else the one word that it matches, if it is so simple.
fn literals(expr: &Expr, pattern: &Pattern) -> Vec<Word> {
    let choices = if let ExprKind::Alternatives(choices) = &expr.kind { choices } else { std::slice::from_ref(expr) };
    let word = |choice: &Expr| match &choice.kind {
        ExprKind::Literal { literal, caseless } => {
            Some(Word { bytes: literal.bytes(pattern.facts().is_text), caseless: *caseless })
        }
        _ => None,
    };
    let only = || pattern.words().filter(|words| words.len() == 1);
    choices.iter().map(word).collect::<Option<_>>().or_else(only).unwrap_or_default()
}

/// Adds the capture `body`, if a clause names it and the pattern has none of that name.
fn with_body(
    rule: &RuleItem,
    pattern: Pattern,
    patterns: &mut Patterns<'_, '_>,
) -> Option<(Pattern, Option<CaptureId>)> {
    let mut named = rule.clauses.iter().flat_map(|(clause, _)| clause.captures());
    let Some(name) = named.find(|name| name.text == "body") else { return Some((pattern, None)) };
    let id = patterns.capture_id(name);
    if pattern.captures().iter().any(|capture| capture.0 == id) {
        return Some((pattern, None));
    }
    Some((patterns.problems.take(body::capture(&pattern, id, name.at))?, Some(id)))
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

fn check_can_be_unclosed(pattern: &Pattern, at: Location) -> Result<(), Problem> {
    let searches = pattern.searches();
    if !pattern.facts().has_until && searches.is_empty() && pattern.starts_with_captures().is_none() {
        let problem = Problem::error(at, "for `unclosed`, this pattern has too many parts before its last capture");
        return Err(problem.help("put brackets around parts that hold no capture, or split the rule with `more`"));
    }
    let can_end_early = |search: &&Node| !matches!(search, Node::UntilBefore(_));
    if pattern.facts().has_until || searches.is_empty() || searches.iter().any(can_end_early) {
        return Ok(());
    }
    let problem = Problem::error(at, "`until followed by` is never unclosed: it also ends with the input");
    Err(problem.help("remove the clause; to require the closer and take it, write `until` without `followed by`"))
}

fn no_character(is_text: bool) -> Message {
    let tail = if is_text { "' is the code of no character" } else { "' is the code of no byte" };
    let pieces = vec![MessagePiece::Literal("'".into()), MessagePiece::Match, MessagePiece::Literal(tail.into())];
    Message { severity: Severity::Error, pieces, value: None }
}

struct Builder<'a, 'f, 'p> {
    rule: Rule,
    captures: Vec<CaptureId>,
    spec: &'a Spec,
    modes: &'a ModeIds<'a>,
    patterns: &'a mut Patterns<'f, 'p>,
}

impl<'f> Builder<'_, 'f, '_> {
    fn fail<T>(&mut self, problem: Problem) -> Option<T> {
        self.patterns.problems.take(Err(problem))
    }

    fn add(&mut self, clause: &'f Clause, at: Location) -> Option<()> {
        let step = match clause {
            Clause::Limit { capture, count, in_bytes, message } => {
                let capture = match capture {
                    Some(name) => Some(self.capture(name)?),
                    None => None,
                };
                let limit = if *in_bytes && self.spec.is_text() { Limit::bytes } else { Limit::characters };
                Step::Limit { capture, limit: limit(*count as usize), message: self.message(message)? }
            }
            Clause::Raise(message) => Step::Raise(self.message(message)?),
            Clause::Unclosed(message) => {
                self.patterns.problems.take(check_can_be_unclosed(&self.rule.pattern, at))?;
                Step::Unclosed(self.message(message)?)
            }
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
                let message =
                    format!("a rule with {} cannot look at what follows", placement::search_name(&self.rule.pattern));
                return self.fail(Problem::error(at, message).help("remove the clause").replace_with(""));
            }
            Clause::FollowedBy(expr) => {
                self.rule.context = Some(Lookahead::FollowedBy(self.regular(expr, "in `followed by`", false)?));
            }
            Clause::NotFollowedBy(expr) => self.rule.context = Some(self.not_followed_by(expr)?),
            Clause::Radix(radix) => self.rule.parse = Some(Parse::Radix(*radix)),
            Clause::Recover(expr) => self.rule.recover = Some(self.regular(expr, "in `recover to`", true)?),
            Clause::Text(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.part(part)).collect::<Option<_>>()?;
                if parts.iter().any(TextPart::reads_code) {
                    self.rule.steps.push((Step::NoCharacter(no_character(self.spec.is_text())), at));
                }
                self.rule.text = Some(parts);
            }
            _ => {}
        }
        Some(())
    }

    fn part(&mut self, part: &ast::Part) -> Option<TextPart> {
        match part {
            ast::Part::Capture(name) => self.capture(name).map(TextPart::Capture),
            ast::Part::Literal(literal) => Some(TextPart::Literal(literal.bytes(self.spec.is_text()))),
            ast::Part::Whole => Some(TextPart::Whole),
            ast::Part::Call(call) => {
                let subject = self.part(&call.subject)?;
                self.patterns.problems.take(text::call(call, subject, self.spec.is_text()))
            }
        }
    }

    fn not_followed_by(&mut self, expr: &'f Expr) -> Option<Lookahead> {
        let pattern = self.regular(expr, "in `not followed by`", false)?;
        if let Some(class) = pattern.as_class() {
            return Some(Lookahead::NotFollowedBy(class));
        }
        self.patterns.problems.take(placement::check_short(&pattern, expr.at))?;
        Some(Lookahead::NotFollowedByText(pattern))
    }

    fn regular(&mut self, expr: &'f Expr, place: &str, leading: bool) -> Option<Pattern> {
        let pattern = self.patterns.of_rule(expr)?;
        self.patterns.problems.take(placement::check_lookahead(&pattern, expr.at, place, leading))?;
        Some(pattern)
    }

    fn mode(&mut self, name: &Name) -> Option<ModeId> {
        self.modes.get(name).or_else(|| {
            should_report(name, self.patterns.files, self.patterns.problems).then_some(())?;
            let known = self.spec.interface.modes.iter().map(|mode| mode.name.text.as_str());
            let problem = Problem::error(name.at, format!("no mode is called `{}`", name.text));
            self.fail(problem.suggest(&name.text, known, &format!("declare it with `mode {} {{ … }}`", name.text)))
        })
    }

    fn capture(&mut self, name: &Name) -> Option<CaptureId> {
        let id = self.patterns.capture(&name.text).filter(|id| self.captures.contains(id));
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

    fn message(&mut self, message: &ast::Message) -> Option<Message> {
        if let Some(value) = &message.value {
            self.patterns.problems.take(rust::check_code(value))?;
            if value.may_change_mode() {
                let problem = Problem::error(value.at, "the value of a diagnostic cannot change the mode");
                return self.fail(problem.help("hand it what it needs, like `lex.span()` or `text`, and not `lex`"));
            }
        }
        let mut pieces = Vec::new();
        for piece in &message.pieces {
            pieces.push(match piece {
                ast::MessagePiece::Text(text) => MessagePiece::Literal(text.clone()),
                ast::MessagePiece::Name(name) if name.text == "text" => MessagePiece::Match,
                ast::MessagePiece::Name(name) => MessagePiece::Capture(self.capture(name)?),
            });
        }
        Some(Message { severity: message.severity, pieces, value: message.value.clone() })
    }
}
