//! What a spec's Rust takes from outside the spec as it is compiled, as by `include_str!` and `env!`.

use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{env, fs};

use super::cache::key;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Includes {
    files: Vec<PathBuf>,
    variables: Vec<String>,
}

impl Includes {
    /// Reads the output of `rustc --emit=dep-info`. The files in `scratch` are lexgen's own.
    pub fn from_dep_info(text: &str, scratch: &Path) -> Self {
        let mut includes = Self::default();
        for line in text.lines() {
            if let Some(setting) = line.strip_prefix("# env-dep:") {
                includes.variables.push(setting.split_once('=').map_or(setting, |(name, _)| name).into());
            } else if let Some(file) = line.strip_suffix(':') {
                includes.files.push(file.replace("\\ ", " ").into());
            }
        }
        includes.files.retain(|file| file.parent() != Some(scratch));
        includes
    }

    pub fn from_json(json: &[u8]) -> Option<Self> {
        serde_json::from_slice(json).ok().map(|(files, variables)| Self { files, variables })
    }

    pub fn to_json(&self) -> Vec<u8> {
        serde_json::to_vec(&(&self.files, &self.variables)).unwrap_or_default()
    }

    /// A hash of what the files and variables hold now.
    pub fn key(&self) -> String {
        let files = self.files.iter().map(|file| fs::read(file).ok());
        let variables = self.variables.iter().map(|name| Some(env::var_os(name)?.into_encoded_bytes()));
        key(files.chain(variables).collect::<Vec<_>>())
    }

    /// Whether a file has been written between `start` and now.
    pub fn changed_since(&self, start: SystemTime) -> bool {
        let mut times = self.files.iter().filter_map(|file| fs::metadata(file).ok()?.modified().ok());
        times.any(|time| (start..=SystemTime::now()).contains(&time))
    }
}
