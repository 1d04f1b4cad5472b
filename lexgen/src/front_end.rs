//! The passes up to [`Spec`], as one step that never fails. The compiler goes on from its result,
//! and an editor reads it.

use std::collections::HashMap;
use std::io;
use std::path::Path;

use crate::load::{Loader, Origin};
use crate::pattern::Pattern;
use crate::report::{Problem, Problems, Report};
use crate::resolve::spec::Spec;
use crate::resolve::{check_rust_names, check_spelling, resolve};
use crate::source::{Location, Sources};
use crate::syntax::ast::File;

/// All that can be told of a spec without building its automata, however broken it is.
#[derive(Debug)]
pub struct Analysis {
    /// The files that could be read.
    pub sources: Sources,
    /// The syntax tree of each spec among them: the deepest base first, the spec's own last.
    pub files: Vec<File>,
    /// Errors and warnings, in source order.
    pub problems: Vec<Problem>,
    /// The spec, less its rules with errors. `None` only if its own file could not be read.
    pub spec: Option<Spec>,
    /// What each `let` and group matches, by the place of its name, and each rule's and clause's pattern by its own
    /// place. One is missing if it has an error or is `otherwise`, or if a dialect has replaced its rule.
    pub patterns: HashMap<Location, Pattern>,
}

/// Reads, parses and resolves a spec. Files come from `read`, which is
/// [`read_file`](crate::load::read_file) for the disk.
pub fn analyze(origin: Origin<'_>, read: &mut dyn FnMut(&Path) -> io::Result<Vec<u8>>) -> Analysis {
    let (mut sources, mut errors, mut warnings) = (Sources::default(), Problems::default(), Problems::default());
    let files = Loader { read, sources: &mut sources, errors: &mut errors, warnings: &mut warnings }.load(origin);
    let (mut spec, mut patterns) = Default::default();
    if let Some(own) = files.last() {
        let resolved;
        (resolved, patterns) = resolve(&files, &mut errors);
        check_spelling(own, &sources, &mut warnings);
        check_rust_names(&files, &mut warnings);
        spec = Some(resolved);
    }
    let mut problems = [errors.into_sorted(), warnings.into_sorted()].concat();
    problems.sort_by_key(|problem| problem.at);
    Analysis { sources, files, problems, spec, patterns }
}

impl Analysis {
    /// The spec with its warnings, for the later passes.
    ///
    /// # Errors
    /// The errors, if there are any.
    pub fn into_spec(self) -> Result<(Spec, Report), Report> {
        let (warnings, errors): (Vec<_>, Vec<_>) = self.problems.into_iter().partition(|problem| problem.is_warning);
        match self.spec {
            Some(spec) if errors.is_empty() => Ok((spec, Report { problems: warnings, sources: self.sources })),
            _ => Err(Report { problems: errors, sources: self.sources }),
        }
    }
}
