//! `lexgen graph`: a drawing of a spec's DFAs.

use anyhow::{Error, Result};
use lexgen_tools::graph::{self, Format, Selection};

use crate::args::{Graph, GraphFormat};
use crate::spec::SpecName;

pub fn graph(arguments: &Graph) -> Result<String> {
    let compiled = SpecName::new(&arguments.spec)?.load()?.compiled;
    let selection = Selection { mode: arguments.mode.as_deref(), rule: arguments.rule.as_deref() };
    let format = match arguments.format {
        GraphFormat::Dot => Format::Dot,
        GraphFormat::Mermaid => Format::Mermaid,
    };
    graph::graph(&compiled.program, &compiled.plan(), compiled.sources(), selection, format).map_err(Error::msg)
}
