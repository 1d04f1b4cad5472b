//! A diagnostic as `miette` takes it. The caller adds the text, by `Report::with_source_code`.

use alloc::boxed::Box;
use core::iter;

use miette::LabeledSpan;

use crate::{Diagnostic, Severity};

impl miette::Diagnostic for Diagnostic {
    fn severity(&self) -> Option<miette::Severity> {
        Some(match Self::severity(self) {
            Severity::Error => miette::Severity::Error,
            Severity::Warning => miette::Severity::Warning,
        })
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let span = (self.span().start, self.span().len());
        Some(Box::new(iter::once(LabeledSpan::new_primary_with_span(None, span))))
    }
}
