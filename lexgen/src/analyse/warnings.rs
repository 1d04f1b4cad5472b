//! What is legal in a spec but most likely a mistake.
//!
//! Only the spec's own items are warned of: a dialect may well shadow a rule of its base.

use super::{Example, shortest_inputs};
use crate::automata::{Budget, Dfa, ModeDfa, StateId, pattern_dfa};
use crate::lower::{Role, Variant, VariantId};
use crate::pattern::{CaptureId, Node};
use crate::report::{Problem, Problems};
use crate::resolve::spec::{Lookahead, Part, Preamble, Rule, Spec, Step};
use crate::source::Location;

struct Checker<'a> {
    spec: &'a Spec,
    variants: &'a [Variant],
    automata: &'a [ModeDfa],
    found: Problems,
}

pub(crate) fn warnings(spec: &Spec, variants: &[Variant], automata: &[ModeDfa], budget: &mut Budget) -> Problems {
    let mut checker = Checker { spec, variants, automata, found: Problems::default() };
    let wins = checker.winners();
    for own in variants.chunk_by(|a, b| a.rule == b.rule) {
        let rule = &spec.rules[own[0].rule.index()];
        if !wins[own[0].rule.index()] && !rule.at.is_inherited() && !checker.found.is_full() {
            checker.never_wins(rule, own, budget);
        }
        checker.empty_match(rule);
        checker.quoted_regex(rule);
        checker.useless_limits(rule);
    }
    for (name, preamble) in &spec.unused_lets {
        let problem = Problem::warning(name.at, format!("no rule uses the pattern `{}`", name.text));
        checker.warn(
            "unused_let",
            preamble,
            problem.help(format!("remove it; or, to match it, add a rule like `token Name = {};`", name.text)),
        );
    }
    checker.unused_modes();
    checker.found
}

impl Checker<'_> {
    fn warn(&mut self, lint: &'static str, preamble: &Preamble, mut problem: Problem) {
        if !preamble.allows(lint) && !problem.at.is_some_and(Location::is_inherited) {
            problem.lint = Some(lint);
            self.found.push(problem);
        }
    }

    fn rule_of(&self, variant: VariantId) -> &Rule {
        &self.spec.rules[self.variants[variant.index()].rule.index()]
    }

    /// For each rule, whether it wins on some input.
    fn winners(&self) -> Vec<bool> {
        let mut wins = vec![false; self.spec.rules.len()];
        for ModeDfa { dfa, .. } in self.automata {
            // A start state counts only if some input leads back to it.
            let is_reached = |state: &StateId| !dfa.starts.contains(state) || dfa.next.contains(state);
            for accept in dfa.states().filter(is_reached).map(|state| dfa.accept(state)) {
                let repeats = |list: &[VariantId], id| {
                    list.iter().take_while(|&&other| other != id).any(|&other| self.asks_the_same(other, id))
                };
                for id in
                    accept.variants().filter(|&id| !(accept.openers.contains(&id) && repeats(&accept.openers, id)))
                {
                    wins[self.variants[id.index()].rule.index()] |=
                        accept.at_end == Some(id) || !accept.guarded.contains(&id) || !repeats(&accept.guarded, id);
                }
            }
        }
        for mode in 0..self.spec.modes.len() {
            for id in [false, true]
                .into_iter()
                .filter_map(|at_line_start| super::fired_at_eof(self.spec, self.variants, mode, at_line_start))
            {
                wins[self.variants[id.index()].rule.index()] = true;
            }
        }
        wins
    }

    /// Whether `first` matches wherever `second` does, given that one state accepts both.
    fn asks_the_same(&self, first: VariantId, second: VariantId) -> bool {
        let (first, second) = (&self.variants[first.index()], &self.variants[second.index()]);
        match (&first.role, &second.role) {
            (
                Role::Opener { open, close, unclosed },
                Role::Opener { open: other_open, close: other_close, unclosed: other_unclosed },
            ) => (open, close) == (other_open, other_close) && (unclosed.is_some() || other_unclosed.is_none()),
            _ => first.context(self.spec) == second.context(self.spec),
        }
    }

    fn never_wins(&mut self, rule: &Rule, own: &[Variant], budget: &mut Budget) {
        let label = self.spec.label(rule);
        let Ok(dfas) = own.iter().map(|variant| pattern_dfa(&variant.pattern, budget)).collect::<Result<Vec<_>, _>>()
        else {
            return;
        };
        let first_match = |dfa: &Dfa| {
            shortest_inputs(dfa, |state| dfa.accept(state).variants().next().is_some())
                .next()
                .map(|(state, example)| (dfa.accept(state).otherwise.is_none(), example))
        };
        let example = dfas.iter().filter_map(first_match).min_by_key(|(_, example)| example.bytes.len());
        let (input, winner) = if let Some((needs_eof, example)) = example {
            (example.quoted(), self.winner(rule, &example, needs_eof))
        } else if let Some(at_line_start) = [false, true]
            .into_iter()
            .find(|&at| own[0].pattern.facts().fires_at_eof(crate::pattern::Place::ALL[usize::from(at)]))
        {
            (
                "the end of the input".to_owned(),
                super::fired_at_eof(self.spec, self.variants, rule.modes[0].index(), at_line_start),
            )
        } else {
            let help = if rule.pattern.facts().matches_empty() {
                "an empty match never counts; make it match a character"
            } else {
                "no text fits all of the pattern"
            };
            return self.warn(
                "no_match",
                &rule.preamble,
                Problem::warning(rule.pattern_at, format!("{label} matches nothing")).help(help),
            );
        };
        let mut problem = Problem::warning(rule.at.to(rule.pattern_at), format!("{label} can never win"));
        if let Some(winner) = winner.map(|winner| self.rule_of(winner)) {
            problem = problem.related(
                winner.at.to(winner.pattern_at),
                format!("{} comes first, and also matches {input}", self.spec.label(winner)),
            );
        }
        self.warn(
            "shadowed",
            &rule.preamble,
            problem.help("of two matches of one length the earlier rule wins: move this rule up, or remove it"),
        );
    }

    fn winner(&self, loser: &Rule, example: &Example, needs_eof: bool) -> Option<VariantId> {
        let dfa = &self.automata[loser.modes[0].index()].dfa;
        let accept = dfa.accept(
            example
                .bytes
                .iter()
                .fold(dfa.starts[usize::from(example.at_line_start)], |state, &byte| dfa.step(state, byte)),
        );
        let opener = accept.openers.first().filter(|_| loser.pattern.facts().has_search).copied();
        opener.or(accept.otherwise.filter(|_| !needs_eof)).or(accept.at_end)
    }

    fn empty_match(&mut self, rule: &Rule) {
        let facts = rule.pattern.facts();
        if facts.matches_empty() && facts.max_len != Some(0) && !matches!(rule.context, Some(Lookahead::FollowedBy(_)))
        {
            let problem =
                Problem::warning(rule.pattern_at, format!("{} matches the empty string \"\"", self.spec.label(rule)));
            self.warn(
                "empty_match",
                &rule.preamble,
                problem.help("an empty match never counts; to say so, write `+` for a `*`, or drop a `?`"),
            );
        }
    }

    /// A rule that is one literal, in which a class is repeated or holds a range: a regex, quoted as logos has it.
    fn quoted_regex(&mut self, rule: &Rule) {
        let Node::Literal { bytes, .. } = rule.pattern.node() else { return };
        let is_class = |opened: &[u8]| {
            opened.iter().position(|&byte| byte == b']').is_some_and(|end| {
                let is_range = |range: &[u8]| [b"a-z", b"A-Z", b"0-9"].iter().any(|known| range == *known);
                opened[..end].windows(3).any(is_range) || (end > 1 && matches!(opened.get(end + 1), Some(b'+' | b'*')))
            })
        };
        if bytes.split(|&byte| byte == b'[').skip(1).any(is_class) {
            let problem =
                Problem::warning(rule.pattern_at, "this looks like a regex, but a literal matches only itself");
            self.warn(
                "quoted_regex",
                &rule.preamble,
                problem.help(r"write slashes in place of the quotes, and `\/` for a slash inside"),
            );
        }
    }

    fn useless_limits(&mut self, rule: &Rule) {
        if rule.steps.iter().any(|(step, _)| matches!(step, Step::Unclosed(_))) {
            return;
        }
        let of_capture = |id: CaptureId| {
            let patterns = rule.pattern.captures().into_iter().filter(|(other, _)| *other == id);
            patterns.map(|(_, pattern)| pattern.facts().max_len).try_fold(0, |most, len| Some(len?.max(most)))
        };
        let limit_of = |id| {
            rule.steps.iter().filter_map(move |(step, _)| {
                if let Step::Limit { capture, count, .. } = step {
                    (*capture == Some(id)).then_some(*count)
                } else {
                    None
                }
            })
        };
        let of_part = |part: &Part| match part {
            Part::Capture(id) => of_capture(*id).into_iter().chain(limit_of(*id)).min(),
            Part::Literal(bytes) => {
                Some(if self.spec.is_text() { String::from_utf8_lossy(bytes).chars().count() } else { bytes.len() })
            }
        };
        let of_text = rule.text.as_ref().map_or(rule.pattern.facts().max_len, |parts| {
            parts.iter().try_fold(0usize, |sum, part| sum.checked_add(of_part(part)?))
        });
        let of_text = of_text.filter(|_| !rule.ends_pieces);
        for (step, at) in &rule.steps {
            if let Step::Limit { capture, count, .. } = step
                && let Some(longest) = capture.map_or(of_text, of_capture).filter(|longest| longest <= count)
            {
                let problem = Problem::warning(
                    *at,
                    format!("this limit can never fire: the text has at most {longest} characters"),
                );
                self.warn(
                    "useless_limit",
                    &rule.preamble,
                    problem.help("let the pattern match longer text, with `+` or `*`, or remove the limit"),
                );
            }
        }
    }

    fn unused_modes(&mut self) {
        let spec = self.spec;
        let named_in = |code: &crate::resolve::spec::Snippet| {
            (0..spec.modes.len()).filter(|&mode| code.mentions(&spec.modes[mode].name.text)).collect::<Vec<_>>()
        };
        let mut pending: Vec<usize> = spec.rust.iter().flat_map(named_in).chain([0]).collect();
        let mut is_entered = vec![false; spec.modes.len()];
        while let Some(mode) = pending.pop() {
            if std::mem::replace(&mut is_entered[mode], true) {
                continue;
            }
            for rule in spec.rules.iter().filter(|rule| rule.modes[0].index() == mode) {
                pending.extend(rule.steps.iter().filter_map(|(step, _)| {
                    if let Step::Push(to) | Step::Goto(to) = step { Some(to.index()) } else { None }
                }));
                pending.extend(rule.action.iter().filter(|action| action.mentions("lex")).flat_map(named_in));
            }
        }
        for (mode, _) in spec.modes.iter().zip(is_entered).filter(|(_, is_entered)| !is_entered) {
            let problem = Problem::warning(mode.name.at, format!("the mode `{}` is never entered", mode.name.text));
            self.warn(
                "unused_mode",
                &mode.preamble,
                problem.help(format!("add `push {}` to the rule that opens it", mode.name.text)),
            );
        }
    }
}
