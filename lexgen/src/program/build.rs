//! Builds a [`Program`]: lowers each rule, then builds a DFA for each set of modes.

use std::collections::{BTreeSet, HashMap};

use lexgen_runtime::private::{Closer, GiveBack};

use super::captures::{RuleDfas, searches};
use super::clauses::{closer, lowered_rule};
use super::conditions::{AfterClasses, is_active_after, mode_sets};
use super::data::{Automaton, Condition, Program};
use super::lower::{Branch, Ending, cut_short, lower};
use super::rule::Role;
use crate::automata::{Budget, Dfa, Rank, TooBig, competition, pattern_dfa};
use crate::limits;
use crate::pattern::Place;
use crate::report::Problem;
use crate::resolve::spec::{ModeId, Rule, RuleId, Spec};

pub fn build(spec: &Spec, budget: &mut Budget) -> Result<Program, Problem> {
    let classes = AfterClasses::of(spec)?;
    let mut program = Program {
        interface: spec.interface.clone(),
        rules: Vec::new(),
        automata: Vec::new(),
        conditions: vec![Vec::new(); spec.interface.modes.len()],
        after_classes: classes.of_token.clone(),
        rule_dfas: Vec::new(),
        rule_patterns: Vec::new(),
        closers: Vec::new(),
    };
    let mut dfas = RuleDfas { dfas: Vec::new(), patterns: Vec::new(), budget };
    let rules = || (0..).map(RuleId::new).zip(&spec.rules);
    let last = rules().filter_map(|(origin, rule)| Some((origin, Some(vec![cut_short(rule)?]))));
    for (origin, branches) in rules().map(|(origin, rule)| (origin, lower(rule))).chain(last) {
        add_branches(&mut program, spec, origin, branches, &mut dfas)?;
    }
    (program.rule_dfas, program.rule_patterns) = (dfas.dfas, dfas.patterns);
    for modes in mode_sets(spec) {
        add_automaton(&mut program, spec, modes, &classes, budget)?;
    }
    Ok(program)
}

/// The error for an automaton that is too big, on account of `rule` or else of the spec as a whole.
fn too_big(error: &TooBig, spec: &Spec, rule: Option<&Rule>) -> Problem {
    match rule.filter(|_| error.culprit.is_some()) {
        Some(rule) => {
            Problem::error(rule.at.to(rule.pattern_at), format!("{} needs {}", spec.label(rule), error.needs)).help(
                "each count copies its pattern, and doubles the states if what comes before it matches the same text; \
             repeat with `+` and add `limit N error \"…\"`, or check the text in an action",
            )
        }
        None => Problem::error(
            None,
            format!("the spec is too large as a whole: its rules together need {}", error.needs),
        )
        .help(
            "no one rule is to blame; match words, numbers and other small parts, and let the parser put them together",
        ),
    }
}

/// `branches` is `None` for a rule that has too many.
fn add_branches(
    program: &mut Program,
    spec: &Spec,
    origin: RuleId,
    branches: Option<Vec<Branch>>,
    dfas: &mut RuleDfas<'_>,
) -> Result<(), Problem> {
    let (rule, first) = (&spec.rules[origin.index()], program.rules.len());
    let Some(branches) = branches.filter(|branches| first + branches.len() <= limits::RULES) else {
        let (label, most) = (spec.label(rule), limits::RULES);
        let message = format!("{label} takes the spec past {most} rules, or has too many `nested` or `until`");
        return Err(Problem::error(rule.at, message)
            .help("join rules with `|`; give each `nested` and `until` a rule of its own"));
    };
    let blame = |error: TooBig| too_big(&error, spec, Some(rule));
    for branch in &branches {
        let role = match &branch.ending {
            _ if rule.is_otherwise => Role::Otherwise,
            Ending::Match => Role::Match,
            Ending::Rest => Role::Rest,
            Ending::Search(search, unclosed) => {
                let closer = add_closer(program, closer(&branch.pattern, search, dfas).map_err(blame)?);
                Role::Opener { closer, unclosed: unclosed.map(|index| Rank::new(first + index)) }
            }
            Ending::Unless(next) => {
                let closer = add_closer(program, Closer::Unless(dfas.add(next).map_err(blame)?));
                Role::Opener { closer, unclosed: None }
            }
        };
        let lowered = lowered_rule(spec, origin, branch, role, dfas).map_err(blame)?;
        // A DFA that cuts a match takes any opening delimiter for the start of the `nested`.
        if matches!((role, program.closers.last()), (Role::Opener { .. }, Some(Closer::Nested { .. })))
            && searches(&lowered.capture_plan)
            && can_match_twice(&pattern_dfa(&branch.pattern, dfas.budget).map_err(blame)?)
        {
            let message = "the captures are unclear, since the text before `nested` may hold its opener";
            return Err(
                Problem::error(rule.at, message).help("keep the opening delimiter out of that text, as in `[^(]*`")
            );
        }
        program.rules.push(lowered);
    }
    Ok(())
}

fn add_closer(program: &mut Program, closer: Closer) -> u32 {
    program.closers.push(closer);
    u32::try_from(program.closers.len() - 1).expect("there are no more closers than rules")
}

/// Whether one match of a pattern's DFA can be the start of another.
fn can_match_twice(dfa: &Dfa) -> bool {
    dfa.states().any(|state| dfa.accept(state).unguarded.is_some() && !dfa.live_bytes(state).is_empty())
}

fn add_automaton(
    program: &mut Program,
    spec: &Spec,
    modes: Vec<ModeId>,
    classes: &AfterClasses,
    budget: &mut Budget,
) -> Result<(), Problem> {
    let source = |rank: Rank| &spec.rules[program.rules[rank.index()].origin.index()];
    let (otherwise, matched): (Vec<Rank>, Vec<Rank>) = program
        .ranks()
        .filter(|&rank| modes.contains(&source(rank).modes[0]))
        .partition(|&rank| source(rank).is_otherwise);

    // Conditions with the same active rules share a start.
    let (mut starts, mut active) = (HashMap::new(), Vec::new());
    let mut conditions = Vec::new();
    for (&mode, &last) in modes.iter().flat_map(|mode| classes.examples.iter().map(move |last| (mode, last))) {
        budget.spend(4 * matched.len()).map_err(|error| too_big(&error, spec, None))?;
        let is_active =
            |rank: Rank| source(rank).modes.binary_search(&mode).is_ok() && is_active_after(source(rank), last);
        let indexes: Vec<usize> = (0..matched.len()).filter(|&index| is_active(matched[index])).collect();
        let fires = |place: Place| {
            let can_fire = |rank: &Rank| program.rule(*rank).role == Role::Match && !program.rule(*rank).is_unclosed;
            let mut ranks = indexes.iter().map(|&index| matched[index]).filter(can_fire);
            ranks.find(|&rank| program.rule(rank).pattern.facts().fires_at_eof(place))
        };
        let eof = Place::ALL.map(fires);
        let start = *starts.entry(indexes).or_insert_with_key(|indexes: &Vec<usize>| {
            active.push(indexes.clone());
            active.len() - 1
        });
        let otherwise = otherwise.iter().copied().filter(|&rank| is_active(rank)).collect();
        conditions.push((mode, Condition { automaton: program.automata.len(), start, eof, otherwise }));
    }

    let competitors: Vec<_> = matched.iter().map(|&rank| program.rule(rank).competitor(rank)).collect();
    let built = competition(&competitors, &active, budget)
        .map_err(|error| too_big(&error, spec, error.culprit.map(|index| source(matched[index]))))?;
    check_delimiters(program, &built.dfa)?;
    for (mode, condition) in conditions {
        program.conditions[mode.index()].push(condition);
    }
    program.automata.push(Automaton { modes, competitors, active, built });
    Ok(())
}

/// The search for a delimiter with a capture cannot be remembered, so it is linear only if the lexer
/// then takes all that it has read. A rule that wins and gives most of its match back would undo that,
/// unless it can do so only once, at the start of the input.
fn check_delimiters(program: &Program, dfa: &Dfa) -> Result<(), Problem> {
    let has_delimiter = |rank: &&Rank| match program.rule(**rank).role {
        Role::Opener { closer, .. } => matches!(program.closers[closer as usize], Closer::Delimiter { .. }),
        _ => false,
    };
    let later =
        dfa.starts.iter().flat_map(|starts| [Place::WithinLine, Place::LineStart].map(|it| starts[it as usize]));
    let mut reached: BTreeSet<_> = later.collect();
    let mut next: Vec<_> = reached.iter().copied().collect();
    while let Some(state) = next.pop() {
        next.extend(dfa.row(state).iter().filter(|&&target| reached.insert(target)));
    }
    let opened =
        reached.into_iter().filter_map(|state| Some((state, *dfa.accept(state).openers.iter().find(has_delimiter)?)));
    let (mut pending, mut seen): (Vec<_>, _) = (opened.collect(), BTreeSet::new());
    while let Some((state, opener)) = pending.pop() {
        if let Some(rival) =
            dfa.accept(state).ranks().find(|&rank| matches!(program.rule(rank).give_back, GiveBack::Split(..)))
        {
            let message = "this rule's `followed by` can read past the opener of a rule with a capture in `until`";
            return Err(Problem::error(program.rule(rival).at, message)
                .related(program.rule(opener).at, "that rule")
                .help("that could take quadratic time: look ahead by a fixed length of at most 8 characters, or at other text"));
        }
        pending.extend(dfa.row(state).iter().filter(|&&next| seen.insert(next)).map(|&next| (next, opener)));
    }
    Ok(())
}
