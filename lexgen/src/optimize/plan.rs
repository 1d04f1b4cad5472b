//! Runs each optimization, and gathers what they decide.

use lexgen_runtime::private::{GiveBack, Needs, Tables};

use super::blocks::{self, Blocks, Obstacle};
use super::flow::Flow;
use super::keywords::{self, Hashed};
use super::layout::Layout;
use super::needs;
use super::outcomes::Outcomes;
use super::perfect_hash::KeywordTable;
use super::singles::{self, Singles};
use super::view::ModeView;
use crate::automata::Budget;
use crate::program::{Automaton, Program, TableRule};

/// Direct code of up to so many nodes, about 3 kB of machine code, is inlined wherever the iterator is called.
const MOST_INLINED_NODES: usize = 48;

/// How a program's generated code will run.
pub struct Plan {
    /// One for each of the program's automata.
    pub automata: Vec<AutomatonPlan>,
    /// One for each mode.
    pub modes: Vec<ModePlan>,
    /// What it needs of the runtime.
    pub needs: Needs,
    pub(crate) outcomes: Outcomes,
    /// By rank.
    pub(crate) endings: Vec<Ending>,
    /// For the table engine. A condition's keywords are not in it, but in its automaton's plan.
    pub(crate) tables: Tables,
    /// Whether direct code is inlined into the iterator. If not, it is one call, with the scan inlined into it.
    pub(crate) inlines_direct_code: bool,
}

/// What direct code does where the DFA ends a rule's match.
#[derive(Clone, Copy)]
pub enum Ending {
    /// It returns the rule's outcome.
    Return,
    /// It first gives trailing context back, takes the short cut past limits, or looks a keyword up.
    Finish,
    /// It leaves the match to the table engine.
    Defer,
}

/// How one automaton will run.
pub struct AutomatonPlan {
    /// The DFA that runs, and the keywords that were taken out of it.
    pub hashed: Hashed,
    /// The distinct tables of those.
    pub(crate) keyword_tables: Vec<KeywordTable>,
    /// For each of the DFA's starts, its table.
    pub(crate) keywords_of_start: Vec<Option<usize>>,
    /// `None` if the table engine stands in for direct code.
    pub(crate) direct: Option<(Flow, Layout)>,
    /// Whether its scan is inlined, which copies it for each mode that uses it.
    pub(crate) inlines_scan: bool,
}

/// The short cuts of one mode.
pub struct ModePlan {
    pub(crate) singles: Singles,
    /// `None` if the mode has no block scanner.
    pub blocks: Option<Blocks>,
    /// Why it has none.
    pub obstacle: Option<Obstacle>,
}

pub fn optimize(program: &Program, budget: &mut Budget) -> Plan {
    let outcomes = Outcomes::assign(program);
    let mut automata: Vec<_> =
        program.automata.iter().map(|automaton| plan_automaton(program, automaton, &outcomes, budget)).collect();
    let mut modes = Vec::new();
    for conditions in &program.conditions {
        let index = conditions[0].automaton;
        let view = |places| ModeView::new(program, &outcomes, &automata[index].hashed, conditions, places);
        // The block scanner leaves the input's first match to direct code.
        let blocks = blocks::derive(&view(2), &program.automata[index].built.dfa);
        let obstacle = blocks.as_ref().err().copied();
        modes.push(ModePlan { singles: singles::find(&view(2), &view(3)), blocks: blocks.ok(), obstacle });
    }

    let dfas: Vec<_> = automata.iter().map(|automaton| &automaton.hashed.dfa).collect();
    let decide = |rank| TableRule {
        outcome: outcomes.of(rank).outcome,
        may_be_keyword: automata.iter().any(|automaton| automaton.hashed.identifier_rules.contains(&rank)),
    };
    let tables = Tables { after_classes: outcomes.after_classes(program).into(), ..program.tables(&dfas, &decide) };

    // The code of an automaton that several modes share would be inlined once for each.
    let nodes = |conditions: &Vec<crate::program::Condition>| {
        automata[conditions[0].automaton].direct.as_ref().map(|(flow, _)| flow.nodes.len())
    };
    let inlines_direct_code = modes.iter().all(|mode| mode.blocks.is_none())
        && program.conditions.iter().map(nodes).sum::<Option<usize>>().is_some_and(|nodes| nodes <= MOST_INLINED_NODES);
    let ending = |rank| match program.rule(rank) {
        rule if matches!(rule.give_back, GiveBack::Split(..)) || rule.recover.is_some() => Ending::Defer,
        rule if !rule.ends_with_match() || outcomes.of(rank).shortcut.is_some() || decide(rank).may_be_keyword => {
            Ending::Finish
        }
        _ => Ending::Return,
    };
    let endings = program.ranks().map(ending).collect();
    let direct: Option<Vec<_>> = automata.iter().map(|it| Some((&it.hashed.dfa, &it.direct.as_ref()?.0))).collect();
    let needs = needs::find(program, &outcomes, direct.as_deref());
    for automaton in &mut automata {
        automaton.inlines_scan |= inlines_direct_code;
    }
    Plan { automata, modes, needs, outcomes, endings, tables, inlines_direct_code }
}

fn plan_automaton(program: &Program, automaton: &Automaton, outcomes: &Outcomes, budget: &mut Budget) -> AutomatonPlan {
    let hashed = keywords::extract(program, automaton, budget);
    let (mut sets, mut keyword_tables, mut keywords_of_start) = (Vec::new(), Vec::new(), Vec::new());
    for start in 0..hashed.dfa.starts.len() {
        let set: Vec<bool> = hashed.keywords.iter().map(|keyword| keyword.is_active[start]).collect();
        if set.contains(&true) && !sets.contains(&set) {
            let active = hashed.keywords.iter().filter(|keyword| keyword.is_active[start]);
            keyword_tables.push(KeywordTable::new(active.map(|it| (&it.word, outcomes.of(it.rank).outcome))));
            sets.push(set.clone());
        }
        keywords_of_start.push(sets.iter().position(|known| *known == set));
    }
    let direct = Flow::new(program, &hashed.dfa).map(|flow| {
        let layout = Layout::of(&flow);
        (flow, layout)
    });
    AutomatonPlan { hashed, keyword_tables, keywords_of_start, direct, inlines_scan: automaton.modes.len() == 1 }
}
