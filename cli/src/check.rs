//! `lexgen check`: a spec's errors and warnings, and what its automata show.

use anyhow::{Result, bail};
use lexgen_tools::check::facts;

use crate::spec::SpecName;
use crate::terminal::{self, BOLD, Status, counted, escaped, paint};

pub fn check(name: &SpecName, deny_warnings: bool) -> Result<Status> {
    let compiled = name.load()?.compiled;
    let (spec, warnings) = (&compiled.spec, compiled.warnings.problems.len());
    let counts = [
        (spec.interface.tokens.len(), "token"),
        (spec.rules.len(), "rule"),
        (spec.interface.tests.len(), "test"),
        (warnings, "warning"),
    ];
    let counts = counts.map(|(count, noun)| counted(count, noun)).join(", ");
    let mut lines = vec![format!("{}: lexer {}, {counts}", paint(BOLD, name), spec.interface.name)];
    for (mode, facts) in spec.interface.modes.iter().zip(facts(&compiled.program, &compiled.plan(), compiled.sources()))
    {
        lines.extend((spec.interface.modes.len() > 1).then(|| format!("mode {}", mode.name.text)));
        for fact in facts {
            for (index, line) in fact.lines.iter().enumerate() {
                lines.push(format!("  {:16} {}", if index == 0 { fact.label } else { "" }, escaped(line)));
            }
        }
    }
    terminal::print(&(lines.join("\n") + "\n"))?;
    if deny_warnings && warnings > 0 {
        bail!("`{name}` has {}, and --deny-warnings is given", counted(warnings, "warning"));
    }
    Ok(Status::Fine)
}
