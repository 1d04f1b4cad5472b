//! `lexgen generate`: a lexer's source, printed or kept in a file.

use anyhow::{Error, Result};
use lexgen::internal::keep;

use crate::args::Generate;
use crate::spec::SpecName;
use crate::terminal::{self, Status};

pub fn generate(arguments: &Generate) -> Result<Status> {
    let spec = SpecName::new(&arguments.spec)?;
    let source = spec.load()?.compiled.source();
    let Some(path) = &arguments.output else { return terminal::print(&source).map(|()| Status::Fine) };
    let Some(stale) = keep(&source, path, !arguments.check).map_err(Error::msg)? else { return Ok(Status::Fine) };
    terminal::error(&format!("{stale}; run `lexgen generate {spec} --output {}`", path.display()));
    Ok(Status::Found)
}
