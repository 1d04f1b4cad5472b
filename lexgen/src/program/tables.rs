//! A program's automata in the form that the runtime's table engine reads.

use std::collections::{BTreeSet, HashMap};

use lexgen_runtime::private::{self as rt, Numbers, Outcome, RuleEntry, Table, Tables};

use super::data::{Condition, Program};
use super::rule::{Operation, Role};
use crate::automata::{Accept, Dfa, Rank, StateId};

/// What a back end has decided for a rule.
#[derive(Clone, Copy)]
pub struct TableRule {
    /// What its match leads to.
    pub outcome: Outcome,
    /// Whether its match may be a hashed keyword instead.
    pub may_be_keyword: bool,
}

fn narrow<T: TryFrom<usize>>(number: usize) -> T {
    T::try_from(number).ok().expect("the limits on a spec keep the number small")
}

impl Program {
    /// The tables, with `dfas` standing for [`automata`](Self::automata). They have no keywords and
    /// no after classes, which depend on how the back end numbers its outcomes.
    pub fn tables(&self, dfas: &[&Dfa], decide: &dyn Fn(Rank) -> TableRule) -> Tables {
        let mut named: BTreeSet<Rank> = dfas.iter().flat_map(|dfa| &dfa.accepts).flat_map(Accept::ranks).collect();
        for rank in named.clone() {
            if let Role::Opener { unclosed, .. } = self.rule(rank).role {
                named.extend(unclosed);
            }
        }
        let named: Vec<Rank> = named.into_iter().collect();
        let (mut endings, mut known) = (Vec::new(), HashMap::new());
        let entry = |&rank: &Rank| {
            let (rule, TableRule { outcome, may_be_keyword }) = (self.rule(rank), decide(rank));
            let ending = known.entry((rule.give_back, rule.recover)).or_insert_with_key(|&ending| {
                endings.push(ending);
                narrow(endings.len() - 1)
            });
            RuleEntry(outcome, may_be_keyword, *ending)
        };
        let condition = |condition: &Condition| {
            let otherwise = |&rank: &Rank| rt::Otherwise {
                outcome: decide(rank).outcome,
                pops: self.rule(rank).operations.contains(&Operation::Pop),
            };
            rt::Condition {
                table: narrow(self.rule_dfas.len() + condition.automaton),
                starts: dfas[condition.automaton].starts[condition.start].map(|state| state.0),
                keywords: None,
                eof: condition.eof.map(|rank| rank.map(|rank| decide(rank).outcome)),
                otherwise: condition.otherwise.iter().map(otherwise).collect(),
            }
        };
        let rule_tables = self.rule_dfas.iter().map(|dfa| self.table(dfa, &[Rank(0)]));
        Tables {
            dfas: rule_tables.chain(dfas.iter().map(|dfa| self.table(dfa, &named))).collect(),
            conditions: self.conditions.iter().flatten().map(condition).collect(),
            after_count: self.after_count(),
            after_classes: Vec::new().into(),
            rules: named.iter().map(entry).collect(),
            endings: endings.into(),
            closers: self.closers.clone().into(),
        }
    }

    /// The table numbers each rule by its place in `named`.
    fn table(&self, dfa: &Dfa, named: &[Rank]) -> Table {
        let number = |rank: Rank| narrow::<u16>(named.partition_point(|&other| other < rank));
        let (mut accepts, mut accept_cells) = (Vec::new(), Vec::new());
        for accept in &dfa.accepts {
            if accept.is_unconditional() {
                accept_cells.push(accept.unguarded.map_or(0, |rank| 2 * usize::from(number(rank)) + 1));
            } else {
                accepts.push(self.conditional_accept(accept, &number));
                accept_cells.push(2 * accepts.len());
            }
        }
        let (rows, starts, groups) = grouped(dfa, &accept_cells);
        let classes = dfa.classes.map(usize::from);
        Table {
            columns: classes.map(|class| narrow(class / Table::GROUP)),
            cells: numbers(&classes.map(|class| starts[class / Table::GROUP] + narrow::<u32>(class % Table::GROUP))),
            row_len: starts.len() + 1,
            rows: numbers(&rows),
            groups: numbers(&groups),
            starts: dfa.starts[0].map(|state| state.0),
            accepts: accepts.into(),
            is_text: self.is_text(),
        }
    }

    fn conditional_accept(&self, accept: &Accept, number: &dyn Fn(Rank) -> u16) -> rt::Accept {
        let guard = |&rank: &Rank| Some(rt::Guard(number(rank), self.rule(rank).guard.as_ref()?.ranges.clone().into()));
        let opener = |&rank: &Rank| match self.rule(rank).role {
            Role::Opener { closer, unclosed } => {
                Some(rt::Opener { closer, closed: number(rank), unclosed: unclosed.map(number) })
            }
            _ => None,
        };
        rt::Accept {
            guards: accept.guarded.iter().filter_map(guard).collect(),
            unguarded: accept.unguarded.map(number),
            at_end: accept.at_end.map(number),
            openers: accept.openers.iter().filter_map(opener).collect(),
        }
    }
}

/// A table's rows, the start of each column's groups, and the groups.
fn grouped(dfa: &Dfa, accept_cells: &[usize]) -> (Vec<u32>, Vec<u32>, Vec<u32>) {
    let (mut rows, mut columns) = (Vec::new(), Vec::<(Vec<u32>, HashMap<_, _>)>::new());
    for (state, &accept) in dfa.accept_of.iter().enumerate() {
        let parts = dfa.row(StateId::new(state)).chunks(Table::GROUP);
        columns.resize_with(parts.len(), Default::default);
        for (part, (groups, known)) in parts.zip(&mut columns) {
            let mut group = [0; Table::GROUP];
            for (cell, target) in group.iter_mut().zip(part) {
                *cell = target.0;
            }
            rows.push(*known.entry(group).or_insert_with(|| {
                groups.extend(group);
                narrow(groups.len() / Table::GROUP - 1)
            }));
        }
        rows.push(narrow(accept_cells[accept]));
    }
    let (mut starts, mut groups) = (Vec::new(), Vec::new());
    for (column, _) in columns {
        starts.push(narrow(groups.len()));
        groups.extend(column);
    }
    (rows, starts, groups)
}

fn numbers(values: &[u32]) -> Numbers {
    let width = values.iter().max().and_then(|most| most.checked_ilog(256)).unwrap_or(0) as usize + 1;
    let width = width.next_power_of_two();
    let mut bytes = Vec::with_capacity(values.len() * width);
    for value in values {
        bytes.extend_from_slice(&value.to_le_bytes()[..width]);
    }
    Numbers { width, bytes: bytes.into() }
}
