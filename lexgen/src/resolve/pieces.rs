//! Which rules can end the pieces that `more` rules leave.
//!
//! Only those rules pay for joining text. With `more "\"" push string;`, they are the rules of the
//! mode `string`, and the rules of `main` stay as they are.

use super::spec::{ModeId, Rule, Snippet, Spec, Step, Yields};

/// Sets `ends_pieces` on each rule that is active in a mode where pieces may be held.
pub fn mark_enders(spec: &mut Spec) {
    let mut may_hold = vec![false; spec.interface.modes.len()];
    let mut pops = false;
    for rule in spec.rules.iter().filter(|rule| rule.yields == Yields::Piece) {
        if action_may_change_mode(rule) {
            may_hold.fill(true);
            break;
        }
        match mode_steps(rule).last() {
            Some(Step::Push(target) | Step::Goto(target)) => mark(&mut may_hold, &[*target]),
            Some(_) => {
                // With nothing to return to, a `pop` stays where it is.
                pops = true;
                mark(&mut may_hold, &rule.modes);
                mark(&mut may_hold, &targets(mode_steps(rule)));
            }
            None => mark(&mut may_hold, &rule.modes),
        }
    }
    if pops {
        for rule in &spec.rules {
            mark_stacked(&mut may_hold, rule);
        }
    }
    for rule in &mut spec.rules {
        rule.ends_pieces = rule.yields != Yields::Piece && rule.modes.iter().any(|mode| may_hold[mode.index()]);
    }
}

/// Marks the modes that `rule` can leave on the stack, for a `pop` to return to.
fn mark_stacked(marks: &mut [bool], rule: &Rule) {
    let steps: Vec<_> = mode_steps(rule).collect();
    let last_push = steps.iter().rposition(|step| matches!(step, Step::Push(_)));
    let Some(before_push) = action_may_change_mode(rule).then_some(steps.len()).or(last_push) else { return };
    mark(marks, &rule.modes);
    // `goto a push b` leaves `a` there.
    mark(marks, &targets(steps[..before_push].iter().copied()));
}

fn mark(marks: &mut [bool], modes: &[ModeId]) {
    for mode in modes {
        marks[mode.index()] = true;
    }
}

fn action_may_change_mode(rule: &Rule) -> bool {
    rule.action.as_ref().is_some_and(Snippet::may_change_mode)
}

fn mode_steps(rule: &Rule) -> impl Iterator<Item = &Step> {
    rule.steps.iter().map(|(step, _)| step).filter(|step| matches!(step, Step::Push(_) | Step::Pop | Step::Goto(_)))
}

fn targets<'r>(steps: impl Iterator<Item = &'r Step>) -> Vec<ModeId> {
    steps.filter_map(|step| if let Step::Push(mode) | Step::Goto(mode) = step { Some(*mode) } else { None }).collect()
}
