//! The list of passes.

use std::io;
use std::path::Path;

use proc_macro2::TokenStream;

use crate::analyse::{self, Plan};
use crate::automata::{self, Budget, Dfa, ModeDfa};
use crate::emit;
use crate::front_end::analyze;
use crate::load::Origin;
use crate::lower::{Variant, VariantId, lower};
use crate::report::{Problems, Report};
use crate::resolve::spec::Spec;
use crate::source::Sources;

/// The result of every pass but the last, which is [`tokens`](Self::tokens) or `source`.
#[derive(Debug)]
pub struct Compiled {
    /// The spec, merged with its bases.
    pub spec: Spec,
    /// What the automata match, best first.
    pub variants: Vec<Variant>,
    /// Each mode's minimal DFA, with all of its rules.
    pub automata: Vec<ModeDfa>,
    /// How the lexer will run.
    pub plan: Plan,
    /// The warnings, and the files that were read.
    pub warnings: Report,
}

/// Compiles a spec. Files come from `read`, which is [`read_file`](crate::load::read_file) for the disk.
///
/// # Errors
/// What is wrong with the spec.
pub fn compile(origin: Origin<'_>, read: &mut dyn FnMut(&Path) -> io::Result<Vec<u8>>) -> Result<Compiled, Report> {
    let (spec, Report { problems: early_warnings, sources }) = analyze(origin, read).into_spec()?;
    let mut problems = Problems::default();
    let budget = &mut Budget::default();
    let passes = || {
        let variants = lower(&spec, &mut problems);
        problems.is_empty().then_some(())?;
        // NFA, DFA, minimization.
        let automata = problems.take(automata::for_modes(&spec, &variants, budget))?;
        let plan = problems.take(analyse::plan(&spec, &variants, &automata, budget))?;
        let mut warnings = analyse::warnings(&spec, &variants, &automata, budget);
        for warning in early_warnings {
            warnings.push(warning);
        }
        Some((spec, variants, automata, plan, warnings))
    };
    match passes() {
        Some((spec, variants, automata, plan, warnings)) => Ok(Compiled {
            spec,
            variants,
            automata,
            plan,
            warnings: Report { problems: warnings.into_sorted(), sources },
        }),
        None => Err(Report { problems: problems.into_sorted(), sources }),
    }
}

impl Compiled {
    /// The files that were read.
    #[must_use]
    pub fn sources(&self) -> &Sources {
        &self.warnings.sources
    }

    /// The minimal DFA of some of the variants, best first. `None` if it would pass a limit.
    #[must_use]
    pub fn dfa_of(&self, ids: &[VariantId]) -> Option<Dfa> {
        let patterns: Vec<_> = ids.iter().map(|id| &self.variants[id.index()].pattern).collect();
        let built = automata::for_variants(&self.spec, &self.variants, ids, &patterns, &mut Budget::default());
        built.ok().map(|mode| mode.dfa)
    }

    /// The lexer, for a macro to expand to.
    #[must_use]
    pub fn tokens(&self) -> TokenStream {
        emit::tokens(&self.spec, &self.variants, &self.plan, self.sources())
    }

    /// The lexer as formatted source. Each line of the spec's own Rust ends in a comment that
    /// names its file and line, so that rustc's errors show them.
    #[cfg(feature = "build")]
    #[must_use]
    pub fn source(&self) -> String {
        emit::source(&self.spec, &self.variants, &self.plan, self.sources())
    }
}
