//! Embeds the runtime's sources, which `lexgen run` compiles a spec against.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let root = Path::new(lexgen_runtime::PACKAGE_DIR.ok_or("lexgen-runtime was not built by Cargo")?).join("src");
    println!("cargo::rerun-if-changed={}", root.display());
    let mut list = String::from("&[\n");
    for path in files_under(&root)? {
        let name = path.strip_prefix(&root)?.to_string_lossy();
        writeln!(list, "    ({name:?}, include_bytes!({:?})),", path.to_string_lossy())?;
    }
    let folder = env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?;
    Ok(fs::write(Path::new(&folder).join("runtime_sources.rs"), list + "]")?)
}

/// Sorted, and without the hidden files that editors leave.
fn files_under(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            files.extend(files_under(&entry.path())?);
        } else if !entry.file_name().as_encoded_bytes().starts_with(b".") {
            files.push(entry.path());
        }
    }
    files.sort();
    Ok(files)
}
