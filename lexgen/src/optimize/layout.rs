//! Lays a [`Flow`] out for a language without `goto`.
//!
//! A node with one way in is written where that edge is. The others are the heads of regions. A
//! region is a strongly connected component: a loop if it has a cycle, with a `match` if it has
//! several heads. A region with several ways in follows a labelled block, which they break out of:
//!
//! ```text
//! 'to_5: { match byte { b'0' => { …; break 'to_5 } b'1'..=b'9' => { …; break 'to_5 } } }
//! // The code of state 5, which both arms lead to.
//! ```

use super::flow::Flow;

/// How deep nodes are written inside one another. Compilers and formatters recurse on that.
const DEEPEST: usize = 10;
/// Past so many labelled blocks, which also nest, all heads share one loop.
const MOST_LABELS: usize = 48;

#[derive(Debug)]
pub struct Layout {
    /// In an order in which edges lead only forward.
    pub regions: Vec<Region>,
    /// For each head, its region.
    pub region_of: Vec<Option<usize>>,
}

#[derive(Debug, Default)]
pub struct Region {
    pub heads: Vec<usize>,
    pub is_loop: bool,
    pub is_labelled: bool,
}

impl Layout {
    pub fn of(flow: &Flow) -> Self {
        let component = components(flow);
        let mut regions: Vec<Region> = component.iter().map(|_| Region::default()).collect();
        let (mut ways_in, mut ways_into_region) = (vec![0; component.len()], vec![0; component.len()]);
        for (source, node) in flow.nodes.iter().enumerate() {
            for &(_, target) in &node.edges {
                ways_in[target] += 1;
                if component[source] == component[target] {
                    regions[component[target]].is_loop = true;
                } else {
                    ways_into_region[component[target]] += 1;
                }
            }
        }

        let mut region_of = vec![None; component.len()];
        let mut region_depth = vec![None; component.len()];
        let mut pending: Vec<(usize, usize)> = (0..flow.entry_count).map(|entry| (entry, 0)).collect();
        while let Some((node, depth)) = pending.pop() {
            for &(_, target) in &flow.nodes[node].edges {
                let (id, reached) = (component[target], &flow.nodes[target]);
                let only_returns = reached.edges.is_empty() && reached.run.is_empty() && !reached.run_has_characters;
                if only_returns || region_of[target].is_some() {
                    continue;
                }
                if ways_in[target] == 1 && depth < DEEPEST {
                    pending.push((target, depth + 1));
                    continue;
                }
                let region = &mut regions[id];
                let depth = *region_depth[id].get_or_insert_with(|| {
                    region.is_labelled = ways_into_region[id] > 1 || depth + 2 >= DEEPEST;
                    if region.is_labelled { 0 } else { depth + 2 }
                });
                region.heads.push(target);
                region_of[target] = Some(id);
                pending.push((target, depth));
            }
        }

        if regions.iter().filter(|region| region.is_labelled).count() > MOST_LABELS {
            let heads = regions.into_iter().flat_map(|region| region.heads).collect();
            regions = vec![Region { heads, is_loop: true, is_labelled: true }];
            region_of.iter_mut().flatten().for_each(|region| *region = 0);
        }
        Self { regions, region_of }
    }
}

/// Each node's strongly connected component, numbered so that no edge leads to a lower one (Kosaraju).
fn components(flow: &Flow) -> Vec<usize> {
    let count = flow.nodes.len();
    let mut sources = vec![Vec::new(); count];
    let (mut finished, mut seen) = (Vec::new(), vec![false; count]);
    let mut stack: Vec<(usize, usize)> = (0..flow.entry_count).map(|entry| (entry, 0)).collect();
    while let Some((node, edge)) = stack.pop() {
        let Some(&(_, target)) = flow.nodes[node].edges.get(edge) else {
            finished.push(node);
            continue;
        };
        sources[target].push(node);
        stack.push((node, edge + 1));
        if !std::mem::replace(&mut seen[target], true) {
            stack.push((target, 0));
        }
    }
    let mut component = vec![usize::MAX; count];
    for (number, &root) in finished.iter().rev().enumerate() {
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            if component[node] == usize::MAX {
                component[node] = number;
                pending.extend(&sources[node]);
            }
        }
    }
    component
}
