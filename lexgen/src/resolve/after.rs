//! The tokens that `after` blocks name.

use std::collections::HashMap;

use super::errors::should_report;
use super::merge::Merged;
use super::spec::{After, Spec, TokenId};
use super::tokens::TokenIds;
use crate::limits;
use crate::report::{Problem, Problems};
use crate::source::Location;
use crate::syntax::ast::{AfterBlock, File, Name};

/// Every block's condition, by the place of its word `after`.
pub struct Afters {
    blocks: HashMap<Location, After>,
    /// What counts toward [`limits::AFTER_TOKENS`] so far.
    size: usize,
}

impl Afters {
    pub fn new(files: &[File], merged: &Merged<'_>, ids: &TokenIds<'_>, spec: &Spec, problems: &mut Problems) -> Self {
        let groups: HashMap<&str, &[TokenId]> =
            spec.interface.groups.iter().map(|group| (group.name.as_str(), group.members.as_slice())).collect();
        let mut this = Self { blocks: HashMap::new(), size: 0 };
        for block in files.iter().flat_map(|file| &file.afters) {
            let mut tokens = Vec::new();
            for name in &block.names {
                let id = ids.get(name.text.as_str());
                let token = id.filter(|id| !spec.interface.tokens[id.index()].is_skip).map(std::slice::from_ref);
                // A dialect may remove a token that its base names here, or make it a skip.
                let is_gone = name.at.is_inherited() && (id.is_some() || merged.removed.contains(name.text.as_str()));
                match token.or_else(|| groups.get(name.text.as_str()).copied()) {
                    Some(members) if this.charge(members.len(), name.at, problems) => tokens.extend(members),
                    None if !is_gone && should_report(name, files, problems) => {
                        problems.push(unknown(name, id.is_some(), ids.keys().chain(groups.keys()).copied()));
                    }
                    _ => {}
                }
            }
            tokens.sort_unstable();
            tokens.dedup();
            this.blocks.insert(block.at, After { tokens, negated: block.negated });
        }
        this
    }

    /// A block's condition, for one more rule in it.
    pub fn for_rule(&mut self, block: &AfterBlock, problems: &mut Problems) -> Option<After> {
        let len = self.blocks.get(&block.at)?.tokens.len();
        self.charge(len, block.at, problems).then(|| self.blocks[&block.at].clone())
    }

    /// Counts `len` more tokens. Returns whether they are within the limit.
    fn charge(&mut self, len: usize, at: Location, problems: &mut Problems) -> bool {
        let was_within = self.size <= limits::AFTER_TOKENS;
        self.size = self.size.saturating_add(len);
        if was_within && self.size > limits::AFTER_TOKENS {
            let message = format!("counted for each rule, `after` blocks pass {} tokens here", limits::AFTER_TOKENS);
            problems.push(Problem::error(at, message).help("name the other tokens with `not after`, or use a mode"));
        }
        self.size <= limits::AFTER_TOKENS
    }
}

fn unknown<'a>(name: &Name, is_skip: bool, known: impl Iterator<Item = &'a str>) -> Problem {
    if is_skip {
        let problem = Problem::error(name.at, format!("`{}` is a skip, so it is never the last token", name.text));
        return problem.help("`after` looks past skips: name the tokens before it, or make it a `token`");
    }
    let problem = Problem::error(name.at, format!("no token or group is called `{}`", name.text));
    problem.suggest(&name.text, known, "`after` takes the names of tokens and of `tokens` blocks")
}
