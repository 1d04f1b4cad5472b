//! Puts the items of an included file among those of the file that includes it.

use std::rc::Rc;

use super::ast::{File, Head, Include, RuleItem};
use crate::limits;
use crate::report::{Problem, Problems};

/// Adds `included` to `file`, at the place of its `include` item with this index. No later one may move that place,
/// so the last is added first.
pub(crate) fn splice(file: &mut File, index: usize, included: File, problems: &mut Problems) {
    let File {
        preamble: _,
        base: _,
        includes: _,
        has_raw_literals: _,
        id,
        items,
        included: deeper,
        name,
        inputs,
        lets,
        mut rules,
        groups,
        modes,
        afters,
        states,
        errors,
        runtimes,
        rust,
        removed,
        derives,
        enums,
        tests,
        unparsed_names,
        is_incomplete,
        names_r,
    } = included;
    file.includes[index].file = Some(id);
    file.included.extend(deeper.into_iter().chain([(id, items)]));
    let include = &file.includes[index];
    if !name.text.is_empty() {
        let problem = Problem::error(name.at, "an included file has no `lexer` item");
        let help = "remove the item; or, to start from that spec, write `lexer Name extends \"…\";`";
        problems.push(problem.related(include.path.at, "it is included here").help(help));
    }
    if rules.len() * include.blocks.modes.len() > limits::SHARED_RULES {
        let message = format!("counted once for each of their modes, these rules pass {}", limits::SHARED_RULES);
        return problems.push(Problem::error(include.path.at, message).help("share fewer rules, or among fewer modes"));
    }
    problems.take(rules.iter_mut().try_for_each(|rule| enclose(rule, include)));
    file.rules.splice(include.rank..include.rank, rules);
    file.inputs.extend(inputs);
    file.lets.extend(lets);
    file.groups.extend(groups);
    file.modes.extend(modes);
    file.afters.extend(afters);
    file.states.extend(states);
    file.errors.extend(errors);
    file.runtimes.extend(runtimes);
    file.rust.extend(rust);
    file.removed.extend(removed);
    file.derives.extend(derives);
    file.enums.extend(enums);
    file.tests.extend(tests);
    file.unparsed_names.extend(unparsed_names);
    file.is_incomplete |= is_incomplete;
    file.names_r |= names_r;
}

/// Puts a rule in the blocks that stand around the `include`.
fn enclose(rule: &mut RuleItem, include: &Include) -> Result<(), Problem> {
    let (inner, outer) = (&mut rule.blocks, &include.blocks);
    let clash = match () {
        () if outer.group.is_some() && !matches!(rule.head, Head::Token | Head::Word) => Some("this is no token"),
        () if outer.group.is_some() && inner.group.is_some() => Some("`tokens` blocks do not nest"),
        () if outer.after.is_some() && inner.after.is_some() => Some("`after` blocks do not nest"),
        () if !outer.modes.is_empty() && !inner.modes.is_empty() => Some("modes do not nest"),
        () => None,
    };
    if let Some(clash) = clash {
        let problem = Problem::error(rule.name.at, format!("this rule cannot be included in a block: {clash}"));
        return Err(problem
            .related(include.path.at, "its file is included here")
            .help("move the `include` out of its block"));
    }
    if inner.modes.is_empty() {
        inner.modes = Rc::clone(&outer.modes);
    }
    inner.after = inner.after.take().or_else(|| outer.after.clone());
    inner.group = inner.group.take().or_else(|| outer.group.clone());
    rule.preamble.allowed.extend(include.allowed.iter().cloned());
    Ok(())
}
