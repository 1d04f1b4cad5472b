//! `lexgen diff`: a proof that two specs agree, or an input that they tokenize differently.

use anyhow::{Error, Result};
use lexgen_tools::diff::{self, Conclusion, Version};

use crate::spec::SpecName;
use crate::terminal::{self, Status};

pub fn diff(old: &SpecName, new: &SpecName) -> Result<Status> {
    let (names, specs) = ([old, new].map(ToString::to_string), [old.load()?.compiled, new.load()?.compiled]);
    let [old, new] = [0, 1].map(|side| Version {
        name: &names[side],
        program: &specs[side].program,
        sources: specs[side].sources(),
    });
    let (conclusion, report) = diff::diff(old, new, &terminal::toned).map_err(Error::msg)?;
    terminal::print(&report)?;
    Ok(match conclusion {
        Conclusion::Same => Status::Fine,
        Conclusion::Different => Status::Found,
        Conclusion::Unknown => Status::Failed,
    })
}
