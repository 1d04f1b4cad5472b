//! Hopcroft's minimization.
//!
//! Transitions into the dead state are left out, which most are. That is sound once every state
//! that cannot accept has been made dead, and every first block is used as a splitter.

use super::dfa::{Dfa, StateId};

/// For each state, the transitions into it: their source and class.
struct Incoming {
    offsets: Vec<usize>,
    transitions: Vec<(u32, u8)>,
}

impl Incoming {
    fn of(dfa: &Dfa) -> Self {
        let mut offsets = vec![0; dfa.state_count() + 1];
        for target in &dfa.next {
            offsets[target.0 as usize] += usize::from(target.0 != 0);
        }
        for state in 1..offsets.len() {
            offsets[state] += offsets[state - 1];
        }
        // Each offset is now the end of its list, and moves down to the start as the list fills.
        let mut transitions = vec![(0, 0); offsets[dfa.state_count()]];
        for source in dfa.states() {
            let mut class = 0u8;
            for target in dfa.row(source) {
                if target.0 != 0 {
                    offsets[target.0 as usize] -= 1;
                    transitions[offsets[target.0 as usize]] = (source.0, class);
                }
                class = class.wrapping_add(1);
            }
        }
        Self { offsets, transitions }
    }

    fn to(&self, state: usize) -> &[(u32, u8)] {
        &self.transitions[self.offsets[state]..self.offsets[state + 1]]
    }
}

/// A range of `Partition::members`, whose first `marked` are marked.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

/// The live states, in blocks of those not yet told apart.
struct Partition {
    members: Vec<usize>,
    /// Each state's place in `members`.
    places: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

impl Partition {
    fn by_accept(dfa: &Dfa, mut members: Vec<usize>) -> Self {
        members.sort_by_key(|&state| dfa.accept_of[state]);
        let (mut places, mut block_of, mut blocks) =
            (vec![0; dfa.state_count()], vec![usize::MAX; dfa.state_count()], Vec::new());
        let mut start = 0;
        for block in members.chunk_by(|&a, &b| dfa.accept_of[a] == dfa.accept_of[b]) {
            for (index, &state) in block.iter().enumerate() {
                (places[state], block_of[state]) = (start + index, blocks.len());
            }
            blocks.push(Block { start, end: start + block.len(), marked: 0 });
            start += block.len();
        }
        Self { members, places, block_of, blocks }
    }

    /// Parts `states`, which are distinct, from the rest of their blocks. The smaller part of a
    /// block is the new one, so a state is in a splitter only a logarithmic number of times.
    fn split(&mut self, states: &[usize]) {
        let mut touched = Vec::new();
        let (members, places, blocks) = (&mut self.members[..], &mut self.places[..], &mut self.blocks[..]);
        for &state in states {
            let id = self.block_of[state];
            let block = &mut blocks[id];
            if block.marked == 0 {
                touched.push(id);
            }
            let (from, to) = (places[state], block.start + block.marked);
            let other = members[to];
            (members[from], members[to], places[other], places[state]) = (other, state, from, to);
            block.marked += 1;
        }
        for id in touched {
            let Block { start, end, marked } = self.blocks[id];
            let mut parts =
                [Block { start, end: start + marked, marked: 0 }, Block { start: start + marked, end, marked: 0 }];
            if 2 * marked < end - start {
                parts.reverse();
            }
            let [larger, smaller] = parts;
            self.blocks[id] = larger;
            if smaller.start < smaller.end {
                for &state in &self.members[smaller.start..smaller.end] {
                    self.block_of[state] = self.blocks.len();
                }
                self.blocks.push(smaller);
            }
        }
    }
}

/// The states from which something can be accepted.
fn live_states(dfa: &Dfa, incoming: &Incoming) -> Vec<usize> {
    let mut is_live: Vec<bool> = dfa.accept_of.iter().map(|&accept| accept != 0).collect();
    let mut live: Vec<usize> = (0..dfa.state_count()).filter(|&state| is_live[state]).collect();
    let mut done = 0;
    while done < live.len() {
        for &(source, _) in incoming.to(live[done]) {
            if !is_live[source as usize] {
                is_live[source as usize] = true;
                live.push(source as usize);
            }
        }
        done += 1;
    }
    live
}

/// The smallest DFA that accepts the same, with its states numbered breadth first.
pub fn minimize(mut dfa: Dfa) -> Dfa {
    dfa.merge_classes();
    let incoming = Incoming::of(&dfa);
    let mut partition = Partition::by_accept(&dfa, live_states(&dfa, &incoming));
    let mut sources = vec![Vec::new(); dfa.class_bytes.len()];
    // Blocks from `done` on are the splitters that wait.
    let mut done = 0;
    while done < partition.blocks.len() {
        let Block { start, end, .. } = partition.blocks[done];
        let mut classes = Vec::new();
        for &state in &partition.members[start..end] {
            for &(source, class) in incoming.to(state) {
                let list = &mut sources[class as usize];
                if list.is_empty() {
                    classes.push(class as usize);
                }
                list.push(source as usize);
            }
        }
        for class in classes {
            partition.split(&sources[class]);
            sources[class].clear();
        }
        done += 1;
    }
    quotient(dfa, &partition)
}

fn quotient(dfa: Dfa, partition: &Partition) -> Dfa {
    let mut ids = vec![StateId::DEAD; partition.blocks.len()];
    let mut representatives = vec![StateId::DEAD];
    let mut rename = |state: StateId, representatives: &mut Vec<StateId>| {
        let block = partition.block_of[state.0 as usize];
        if block == usize::MAX {
            return StateId::DEAD;
        }
        if ids[block].0 == 0 {
            ids[block] = StateId::new(representatives.len());
            representatives.push(state);
        }
        ids[block]
    };
    let starts = dfa.starts.iter().map(|starts| starts.map(|start| rename(start, &mut representatives))).collect();
    let (mut next, mut accept_of) = (Vec::new(), Vec::new());
    while let Some(&state) = representatives.get(accept_of.len()) {
        for &target in dfa.row(state) {
            next.push(rename(target, &mut representatives));
        }
        accept_of.push(dfa.accept_of[state.index()]);
    }
    let mut minimal = Dfa { next, accept_of, starts, ..dfa };
    minimal.merge_classes();
    minimal
}
