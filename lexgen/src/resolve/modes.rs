//! The modes, gathered from the blocks that name them.

use std::collections::HashMap;

use super::names;
use super::spec::{Mode, ModeId};
use crate::limits;
use crate::report::{Problem, Problems};
use crate::syntax::ast::{File, Name, Preamble, RuleItem};

/// The modes by name.
pub struct ModeIds<'f>(HashMap<&'f str, ModeId>);

impl ModeIds<'_> {
    pub fn get(&self, name: &Name) -> Option<ModeId> {
        self.0.get(name.text.as_str()).copied()
    }

    /// The modes that a rule is written in, sorted.
    pub fn of_rule(&self, rule: &RuleItem) -> Vec<ModeId> {
        let mut ids: Vec<_> = rule.blocks.modes.iter().filter_map(|name| self.get(name)).collect();
        if ids.is_empty() {
            ids.push(ModeId::default());
        }
        ids.sort_unstable();
        ids.dedup();
        ids
    }
}

/// `main`, then the others in the order in which they are first named.
pub fn declare<'f>(files: &'f [File], problems: &mut Problems) -> (Vec<Mode>, ModeIds<'f>) {
    let main = Name { text: "main".to_owned(), at: files[0].name.at };
    let mut modes = vec![Mode { name: main, preamble: Preamble::default() }];
    let mut ids = HashMap::from([("main", ModeId::default())]);
    for (name, preamble) in files.iter().flat_map(|file| &file.modes) {
        if let Some(id) = ids.get(name.text.as_str()) {
            let docs = &mut modes[id.index()].preamble.docs;
            if docs.is_empty() {
                docs.clone_from(&preamble.docs);
            }
            continue;
        }
        if modes.len() == limits::MODES {
            let problem = Problem::error(name.at, format!("a spec may have at most {} modes", limits::MODES));
            problems.push(problem.help("keep what tells similar modes apart in `state`"));
            break;
        }
        problems.take(names::check_variant(name, "mode"));
        ids.insert(&name.text, ModeId::new(modes.len()));
        modes.push(Mode { name: name.clone(), preamble: preamble.clone() });
    }
    (modes, ModeIds(ids))
}
