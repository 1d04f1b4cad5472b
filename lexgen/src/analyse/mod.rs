//! Decides how the lexer will run, so that the emitter has only to write it down; and finds warnings.

pub mod captures;
mod examples;
mod exceptions;
pub mod flow;
mod keywords;
pub mod layout;
pub mod outcomes;
pub mod perfect_hash;
pub mod singles;
mod walk;
mod warnings;
pub mod words;

use std::collections::BTreeSet;

use crate::automata::{self, Budget, Dfa, ModeDfa, TooBig};
use crate::id::id;
use crate::lower::{Variant, VariantId};
use crate::pattern::Pattern;
use crate::report::Problem;
use crate::resolve::spec::Spec;
pub use examples::{Example, shortest_inputs};
pub use keywords::Keyword;
use outcomes::VariantPlan;
pub(crate) use warnings::warnings;

/// A DFA that tells fewer ASCII bytes apart mispredicts too little for the loop for words to pay.
const FEWEST_CLASSES_FOR_WORDS: u8 = 14;
/// About 3 kB of machine code.
const MOST_INLINED_NODES: usize = 48;

id! {
    /// A DFA in `Plan::tables`.
    TableId
}

/// How the lexer will run.
#[derive(Debug)]
pub struct Plan {
    /// One for each mode.
    pub modes: Vec<ModePlan>,
    pub(crate) variants: Vec<VariantPlan>,
    /// Outcomes from this one up may change the mode.
    pub(crate) first_stop: u16,
    /// The DFAs for captures, trailing context and recovery.
    pub(crate) tables: Vec<Dfa>,
}

impl Plan {
    /// Whether the direct code is short enough to stand wherever the iterator is called.
    pub(crate) fn is_small(&self) -> bool {
        let nodes = |mode: &ModePlan| Some(mode.flow.as_ref().filter(|_| mode.words.is_none())?.0.nodes.len());
        self.modes.iter().map(nodes).sum::<Option<usize>>().is_some_and(|nodes| nodes <= MOST_INLINED_NODES)
    }
}

/// How one mode will run.
#[derive(Debug)]
pub struct ModePlan {
    /// The DFA that runs: the mode's, less the hashed keywords.
    pub dfa: Dfa,
    /// The keywords that are looked up after another rule has matched.
    pub keywords: Vec<Keyword>,
    /// What `eof` fires, within a line and at the start of one.
    pub eof: [Option<VariantId>; 2],
    /// The variants whose matches may be keywords.
    pub(crate) hosts: BTreeSet<VariantId>,
    pub(crate) hash: Option<perfect_hash::Table>,
    pub(crate) singles: singles::Singles,
    /// `None` if too few of its tokens are words.
    pub(crate) words: Option<words::Words>,
    /// `None` if the DFA is too large for direct code.
    pub(crate) flow: Option<(flow::Flow, layout::Layout)>,
}

/// Builds the small DFAs that rules need besides their mode's.
pub(crate) struct Tables<'b> {
    dfas: Vec<Dfa>,
    budget: &'b mut Budget,
}

impl Tables<'_> {
    /// A table of its own for each use, since the runtime remembers results by table.
    fn add(&mut self, pattern: &Pattern) -> Result<TableId, TooBig> {
        self.dfas.push(automata::pattern_dfa(pattern, self.budget)?);
        Ok(TableId::new(self.dfas.len() - 1))
    }
}

pub(crate) fn plan(
    spec: &Spec,
    variants: &[Variant],
    automata: &[ModeDfa],
    budget: &mut Budget,
) -> Result<Plan, Problem> {
    let mut tables = Tables { dfas: Vec::new(), budget };
    let (plans, first_stop) = outcomes::assign(spec, variants, &mut tables)?;
    let mut plan = Plan { modes: Vec::new(), variants: plans, first_stop, tables: tables.dfas };
    for (ids, full) in automata::by_mode(spec, variants).iter().zip(automata) {
        let hashed = keywords::extract(spec, variants, &plan, ids, budget);
        let keywords::Hashed { dfa, keywords, hosts } = hashed.unwrap_or_else(|| keywords::Hashed {
            dfa: full.dfa.clone(),
            keywords: Vec::new(),
            hosts: BTreeSet::new(),
        });
        let eof = [false, true].map(|at_line_start| fired_at_eof(spec, variants, plan.modes.len(), at_line_start));
        let walker = walk::Walker { dfa: &dfa, plan: &plan };
        let singles = singles::find(walker, &hosts);
        let is_varied = full.dfa.classes[..0x80].iter().any(|&class| class >= FEWEST_CLASSES_FOR_WORDS - 1);
        let words = is_varied.then(|| words::find(walker, singles.blanks, &keywords, &hosts)).flatten();
        let hash = perfect_hash::Table::new(&keywords, &plan, words.as_ref());
        let settled = singles.settled() & !words.as_ref().map(|words| words.letters).unwrap_or_default();
        let flow = flow::Flow::new(spec, variants, &dfa, settled).map(|flow| {
            let layout = layout::Layout::of(&flow);
            (flow, layout)
        });
        plan.modes.push(ModePlan { dfa, keywords, eof, hosts, hash, singles, words, flow });
    }
    Ok(plan)
}

/// The variant that fires when the input ends in a mode.
fn fired_at_eof(spec: &Spec, variants: &[Variant], mode: usize, at_line_start: bool) -> Option<VariantId> {
    let fires = |variant: &Variant| {
        variant.pattern.facts().fires_at_eof(crate::pattern::Place::ALL[usize::from(at_line_start)])
            && !variant.unclosed
            && spec.rules[variant.rule.index()].modes[0].index() == mode
    };
    variants.iter().position(fires).map(VariantId::new)
}
