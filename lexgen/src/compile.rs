//! The list of passes.

use std::io;
use std::path::Path;

use proc_macro2::TokenStream;

use crate::automata::Budget;
use crate::front_end::{Analysis, analyze};
use crate::load::Origin;
use crate::optimize::{Plan, optimize};
use crate::program::{self, Program};
use crate::report::Report;
use crate::resolve::spec::Spec;
use crate::source::Sources;
use crate::{emit, lint};

/// A spec that can be interpreted or inspected. [`plan`](Self::plan) is the first step to generated code.
#[derive(Debug)]
pub struct Compiled {
    /// The spec, merged with its bases.
    pub spec: Spec,
    /// The lexer.
    pub program: Program,
    /// The warnings, and the files that were read.
    pub warnings: Report,
}

/// Compiles a spec. Files come from `read`, which is [`read_file`](crate::load::read_file) for the disk.
///
/// # Errors
/// What is wrong with the spec.
pub fn compile(origin: Origin<'_>, read: &mut dyn FnMut(&Path) -> io::Result<Vec<u8>>) -> Result<Compiled, Report> {
    analyze(origin, read).compile()
}

impl Analysis {
    /// Goes on from the front end.
    ///
    /// # Errors
    /// What is wrong with the spec.
    pub fn compile(self) -> Result<Compiled, Report> {
        self.compile_within(&mut Budget::default())
    }

    /// [`compile`](Self::compile), with a budget of the caller's.
    ///
    /// # Errors
    /// What is wrong with the spec, or that the budget ran out.
    pub fn compile_within(mut self, budget: &mut Budget) -> Result<Compiled, Report> {
        let files = std::mem::take(&mut self.files);
        let (spec, Report { problems: early_warnings, sources }) = self.into_spec()?;
        let program = match program::build(&spec, budget) {
            Ok(program) => program,
            Err(problem) => return Err(Report { problems: vec![problem], sources }),
        };
        let mut warnings = lint::warnings(&files, &spec, &program, budget);
        for warning in early_warnings {
            warnings.push(warning);
        }
        Ok(Compiled { spec, program, warnings: Report { problems: warnings.into_sorted(), sources } })
    }
}

impl Compiled {
    /// The files that were read.
    #[must_use]
    pub fn sources(&self) -> &Sources {
        &self.warnings.sources
    }

    /// Works out how generated code will run. The interpreter needs none of that.
    #[must_use]
    pub fn plan(&self) -> Plan {
        optimize(&self.program, &mut Budget::default())
    }

    /// The lexer, for a macro to expand to.
    #[must_use]
    pub fn tokens(&self) -> TokenStream {
        emit::tokens(&self.program, &self.plan(), self.sources())
    }

    /// The lexer as formatted source, with the map from that back to the spec.
    #[cfg(feature = "build")]
    #[must_use]
    pub fn generate(&self) -> emit::Generated {
        emit::source(&self.program, &self.plan(), self.sources())
    }

    /// The text of [`generate`](Self::generate).
    #[cfg(feature = "build")]
    #[must_use]
    pub fn source(&self) -> String {
        self.generate().text
    }
}
