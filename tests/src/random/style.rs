//! Random ways to write a spec.

use fastrand::Rng;

use super::chance::one_in;
use crate::model::{Block, Layer, Style};

/// Chooses a style, and moves some rules to included files.
pub fn style(rng: &mut Rng, layers: &mut [Layer]) -> Style {
    for layer in layers {
        let mut rules = &mut layer.rules[..];
        for depth in 1..=2 {
            if rules.is_empty() || !one_in(rng, 4 - depth) {
                break;
            }
            // Each rule may need a file of its own, and a spec has only so many.
            let start = rng.usize(..rules.len());
            let end = rng.usize(start + 1..=rules.len().min(start + 8));
            rules = &mut rules[start..end];
            for rule in &mut *rules {
                rule.include_depth = depth;
            }
        }
    }
    let mut nesting = vec![Block::Modes, Block::After, Block::Group];
    let inner = rng.usize(..=3);
    nesting.insert(inner, Block::Include(2));
    nesting.insert(rng.usize(..=inner), Block::Include(1));
    Style { has_raw_literals: one_in(rng, 3), nesting }
}
