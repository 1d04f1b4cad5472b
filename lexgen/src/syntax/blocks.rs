//! Opens and closes the blocks: `mode`, `after`, `tokens`, and the list of an `enum`.

use std::rc::Rc;

use super::ast::{AfterBlock, Name, Preamble};
use super::grammar::{Pair, Production, first, the};
use super::reader::Reader;
use crate::limits;
use crate::report::Problem;

impl Reader<'_, '_> {
    pub(super) fn open_group(&mut self, name: Name, preamble: Preamble) {
        self.group = Some(self.block(name.clone(), &preamble, Rc::new(name.clone())));
        self.file.groups.push((name, preamble));
    }

    pub(super) fn open_mode(&mut self, mut names: Vec<Name>, mut preamble: Preamble) {
        let name = names[0].clone();
        if let Some(outer) = self.after.take() {
            let problem = Problem::error(name.at, "a `mode` cannot stand inside `after`");
            let problem = problem.related(outer.name.at, "this block is still open");
            self.problems.push(problem.help("put the `after` block inside the mode: `mode name { after Name { … } }`"));
        } else if let Some(outer) = &self.mode {
            let problem = Problem::error(name.at, "modes do not nest").related(outer.name.at, "this one is still open");
            self.problems.push(problem.help("close it with `}` first; `push` and `pop` nest modes as the lexer runs"));
        }
        if let Some(excess) = names.get(limits::MODES) {
            let problem = Problem::error(excess.at, format!("a block may name at most {} modes", limits::MODES));
            self.problems.push(problem.help("keep what tells similar modes apart in `state`"));
            names.truncate(limits::MODES);
        }
        let block = self.block(name, &preamble, Rc::from(names.as_slice()));
        if names.len() > 1 {
            // The comment on a shared block is about its rules, not about any one mode.
            preamble = Preamble { docs: Vec::new(), allowed: block.allowed.clone() };
        }
        self.file.modes.extend(names.into_iter().map(|name| (name, preamble.clone())));
        self.mode = Some(block);
    }

    pub(super) fn open_after(&mut self, item: &Pair<'_>, names: Vec<Name>, preamble: Preamble) {
        let word = self.name(&the(item, Production::word_after));
        if let Some(outer) = &self.after {
            let problem = Problem::error(word.at, "`after` blocks do not nest");
            let problem = problem.related(outer.name.at, "this one is still open");
            self.problems.push(problem.help("only the last token is known: list all that it may be in one block"));
        }
        let negated = first(item, Production::word_not).is_some();
        let after = Rc::new(AfterBlock { at: word.at, names, negated, preamble });
        self.after = Some(self.block(word, &after.preamble, Rc::clone(&after)));
        self.file.afters.push(after);
    }

    pub(super) fn close_block(&mut self, brace: &Pair<'_>) {
        let end = self.offset + brace.as_str().len();
        // After an error, the block that this closes may be what was passed over.
        if !self.end_block(end) && self.problems.is_empty() {
            let problem = Problem::error(self.location(self.offset, self.offset + 1), "this `}` closes nothing");
            self.problems.push(problem.help("remove it").replace_with(""));
        }
    }

    /// Reports the blocks that are open at the end of the file, and lets them reach to there.
    pub(super) fn close_all_blocks(&mut self) {
        loop {
            let Some(name) = self.open_blocks().next().map(|(name, ..)| name.clone()) else { return };
            if self.searched_in_vain == 0 {
                let problem = Problem::error(name.at, format!("the block `{}` is never closed", name.text));
                let last = if self.variants.is_some() { "name" } else { "rule" };
                self.problems.push(problem.help(format!("add a `}}` after its last {last}")));
            }
            self.end_block(self.text.len());
        }
    }

    /// Ends the innermost block at `end`. Returns whether there was one.
    pub(super) fn end_block(&mut self, end: usize) -> bool {
        let Some((_, _, item)) = self.open_blocks().next() else { return false };
        self.file.items[item].at.end = self.location(end, end).end;
        if self.variants.take().is_none() && self.group.take().is_none() && self.after.take().is_none() {
            self.mode = None;
        }
        true
    }
}
