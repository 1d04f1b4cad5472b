//! What the names in patterns stand for: `let` items and groups.

use std::collections::{BTreeMap, HashSet};

use super::names;
use crate::pattern::Pattern;
use crate::report::{Problem, Problems};
use crate::syntax::ast::{File, Let, Name};

/// A `let` or a group.
pub struct Definition<'f> {
    pub name: &'f Name,
    /// `None` for a group.
    pub item: Option<&'f Let>,
    /// The base's definition of this name, which is what the name means inside this one.
    pub replaces: Option<usize>,
    pub value: Value,
}

/// A definition is resolved when it is first used.
pub enum Value {
    Unused,
    Resolving,
    /// `None` after an error.
    Done(Option<Pattern>),
}

#[derive(Default)]
pub struct Definitions<'f> {
    pub all: Vec<Definition<'f>>,
    /// Those that no dialect has replaced, as indexes into `all`.
    pub by_name: BTreeMap<&'f str, usize>,
}

impl<'f> Definitions<'f> {
    pub fn new(files: &'f [File], problems: &mut Problems) -> Self {
        let (mut this, mut groups) = (Self::default(), HashSet::new());
        for file in files {
            for item in &file.lets {
                problems.take(names::check_pattern(&item.name));
                problems.take(this.define(&item.name, Some(item)));
            }
            // A group called `text` or `error` does no harm; it just cannot be used as a pattern.
            for (name, _) in file.groups.iter().filter(|(name, _)| groups.insert(&name.text)) {
                problems.take(this.define(name, None));
            }
        }
        this
    }

    fn define(&mut self, name: &'f Name, item: Option<&'f Let>) -> Result<(), Problem> {
        let replaces = self.by_name.insert(&name.text, self.all.len());
        self.all.push(Definition { name, item, replaces, value: Value::Unused });
        let Some(first) = replaces.map(|index| self.all[index].name.at).filter(|at| at.file == name.at.file) else {
            return Ok(());
        };
        let problem = Problem::error(first.max(name.at), format!("`{}` is defined twice", name.text));
        Err(problem.related(first.min(name.at), "first here").help("rename one; a `tokens` block names a pattern too"))
    }

    pub fn has(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// What `name` means inside the definition `within`.
    pub fn find(&self, name: &str, within: Option<usize>) -> Option<usize> {
        let own = within.map(|index| &self.all[index]).filter(|own| own.name.text == name);
        own.and_then(|own| own.replaces).or_else(|| self.by_name.get(name).copied())
    }

    /// The definitions in force that nothing has used.
    pub fn unused(&self) -> Vec<usize> {
        self.by_name.values().copied().filter(|&index| matches!(self.all[index].value, Value::Unused)).collect()
    }
}
