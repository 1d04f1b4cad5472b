//! Tokens that a dialect takes from its base without saying so: by a rule that outranks theirs, or
//! by replacing them in only some of their modes.
//!
//! A token counts as lost in a mode if it wins there in the base, and not in the dialect. So the
//! base is built too, but only once some token is seen not to win.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::checker::Checker;
use super::winners::{Input, dfa_of, winner, winners, winners_at, winners_without_reading};
use crate::automata::{Budget, Rank, TooBig, shortest_inputs_from};
use crate::program::{self, Program, Role};
use crate::report::{Problem, Problems};
use crate::resolve::resolve;
use crate::resolve::spec::{ModeId, Rule, Spec, Yields};
use crate::source::Location;
use crate::syntax::ast::File;

/// How many tokens one warning names.
const NAMED: usize = 3;

/// A token that wins in a mode of the base.
struct Win<'a> {
    name: &'a str,
    /// The base's rule.
    at: Location,
    input: Input,
    /// Whether a search, such as `nested`, goes on from the end of that input.
    is_opener: bool,
}

impl Checker<'_> {
    /// Says nothing if the base does not compile alone, or if the budget runs out.
    pub(super) fn tokens_lost_from_base(&mut self, files: &[File], budget: &mut Budget) -> Option<()> {
        let (own, bases) = files.split_last().filter(|(_, bases)| !bases.is_empty())?;
        let mut errors = Problems::default();
        let (base, _) = resolve(bases, &mut errors);
        errors.is_empty().then_some(())?;

        // The first of the dialect's own rules for each token.
        let own_rules = self.spec.rules.iter().rev().filter(|rule| !rule.at.is_inherited());
        let own_rules: HashMap<_, _> = own_rules.filter_map(|rule| Some((name(self.spec, rule)?, rule))).collect();
        let removed: HashSet<&str> = own.removed.iter().map(|name| name.text.as_str()).collect();
        let mut base_program = None;
        // A dialect's modes start with those of its base.
        for mode in (0..base.interface.modes.len()).map(ModeId::new) {
            budget.spend(dfa_of(self.program, mode).next.len()).ok()?;
            let winners = winners(self.program, &[mode]).into_iter();
            let winning: HashSet<_> = winners.filter_map(|rank| name(self.spec, self.source(rank))).collect();
            let rules = rules_by_name(self.spec, mode);
            let is_suspect = |name: &&str| match rules.get(name) {
                Some(rule) => rule.at.is_inherited() && !winning.contains(name),
                None => own_rules.contains_key(name) && !removed.contains(name),
            };
            let suspects: HashSet<&str> = rules_by_name(&base, mode).into_keys().filter(is_suspect).collect();
            if suspects.is_empty() {
                continue;
            }
            if base_program.is_none() {
                base_program = program::build(&base, budget).ok();
            }
            // The shadowed tokens, by the dialect's rule that wins in their place.
            let mut shadowed: BTreeMap<_, Vec<_>> = BTreeMap::new();
            for win in shortest_wins(&base, base_program.as_ref()?, mode, &suspects, budget).ok()? {
                let Some(loser) = rules.get(win.name) else {
                    self.dropped(own_rules[win.name], mode, &win);
                    continue;
                };
                let culprit = winner(self.program, loser, mode, &win.input).map(|rank| self.program.rule(rank).origin);
                let culprit = culprit.filter(|rule| !self.spec.rules[rule.index()].at.is_inherited());
                shadowed.entry(culprit).or_default().push(win);
            }
            for (culprit, wins) in shadowed {
                self.shadows_base(own, culprit.map(|rule| &self.spec.rules[rule.index()]), mode, &wins);
            }
        }
        Some(())
    }

    fn dropped(&mut self, replacement: &Rule, mode: ModeId, win: &Win<'_>) {
        let (name, mode) = (win.name, &self.spec.interface.modes[mode.index()].name.text);
        let message = format!("replacing `{name}` drops the base's rules for it in the mode `{mode}`");
        let help = format!("write `|=` to keep the base's rules, or give `{name}` a rule in `mode {mode} {{ … }}` too");
        let problem = Problem::warning(replacement.at, message).related(win.at, win.label());
        self.warn("dropped_rule", &replacement.preamble, problem.help(help));
    }

    /// With no `culprit`, the dialect has changed what the base's own rules match, or their order.
    fn shadows_base(&mut self, own: &File, culprit: Option<&Rule>, mode: ModeId, wins: &[Win<'_>]) {
        let names: Vec<_> = wins.iter().take(NAMED).map(|win| format!("`{}`", win.name)).collect();
        let more = if wins.len() > NAMED { format!(" and {} more", wins.len() - NAMED) } else { String::new() };
        let place = match &self.spec.interface.modes[..] {
            [_] => String::new(),
            modes => format!(" in the mode `{}`", modes[mode.index()].name.text),
        };
        let (subject, at, preamble, help) = match culprit {
            Some(rule) => (
                self.spec.label(rule),
                rule.at.to(rule.pattern_at),
                &rule.preamble,
                "a dialect's rules outrank the base's: leave that text out, as in `PATTERN - \"text\"` or \
                 `PATTERN - group`, or `remove` the tokens that should go",
            ),
            None => (
                "this dialect".to_owned(),
                own.name.at,
                &own.preamble,
                "a `let` of the dialect changes the base's rules too: give it a new name, or `remove` the tokens \
                 that should go",
            ),
        };
        let message = format!("{subject} leaves the base's {}{more} unable to win{place}", names.join(", "));
        self.warn(
            "shadows_base",
            preamble,
            Problem::warning(at, message).related(wins[0].at, wins[0].label()).help(help),
        );
    }
}

impl Win<'_> {
    fn label(&self) -> String {
        let start = if self.is_opener { "text that starts with " } else { "" };
        format!("in the base, `{}` wins on {start}{}", self.name, self.input.shown())
    }
}

/// The name of a rule's token, or of its named skip.
fn name<'a>(spec: &'a Spec, rule: &Rule) -> Option<&'a str> {
    let (Yields::Token(token) | Yields::Skip(Some(token))) = rule.yields else { return None };
    Some(&spec.interface.tokens[token.index()].name)
}

/// For each token with rules in a mode, the last of them, which is the base's if any is.
fn rules_by_name(spec: &Spec, mode: ModeId) -> BTreeMap<&str, &Rule> {
    let rules = spec.rules.iter().filter(|rule| rule.modes.binary_search(&mode).is_ok());
    rules.filter_map(|rule| Some((name(spec, rule)?, rule))).collect()
}

/// For each of the `wanted` tokens that wins in a mode, a shortest input on which it does. The shortest come first.
fn shortest_wins<'a>(
    spec: &'a Spec,
    program: &Program,
    mode: ModeId,
    wanted: &HashSet<&str>,
    budget: &mut Budget,
) -> Result<Vec<Win<'a>>, TooBig> {
    let (dfa, conditions) = (dfa_of(program, mode), &program.conditions[mode.index()]);
    let wanted_name =
        |rank: Rank| name(spec, &spec.rules[program.rule(rank).origin.index()]).filter(|name| wanted.contains(name));
    let (mut wins, mut seen) = (Vec::new(), HashSet::new());
    let mut add = |rank: Rank, input: Input| {
        let name = wanted_name(rank).filter(|&name| seen.insert(name));
        let (at, is_opener) = (program.rule(rank).at, matches!(program.rule(rank).role, Role::Opener { .. }));
        wins.extend(name.map(|name| Win { name, at, input, is_opener }));
    };
    budget.spend(dfa.next.len())?;
    let has_wanted = |state| dfa.accept(state).ranks().any(|rank| wanted_name(rank).is_some());
    for (state, example) in shortest_inputs_from(dfa, conditions.iter().map(|it| it.start).collect(), has_wanted) {
        budget.spend(example.bytes.len())?;
        let accept = dfa.accept(state);
        for rank in winners_at(program, accept) {
            let needs_eof = accept.at_end == Some(rank) && accept.unguarded != Some(rank);
            add(rank, Input::Text { example: example.clone(), needs_eof });
        }
    }
    for (rank, input) in conditions.iter().flat_map(|condition| winners_without_reading(program, condition)) {
        add(rank, input);
    }
    Ok(wins)
}
