//! Embeds the runtime's sources, which `lexgen run` compiles a spec against.
//!
//! It keeps no absolute path, so a checkout may be moved together with its `target` folder.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The first is a symbolic link to the second, which `cargo package` turns into a copy. The second
/// serves a checkout that has no links, as on Windows.
const FOLDERS: [&str; 2] = ["runtime-src", "../runtime/src"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let root = FOLDERS.iter().map(Path::new).find(|path| path.is_dir()).ok_or("the runtime's sources are missing")?;
    println!("cargo::rerun-if-changed={}", root.display());
    let mut list = String::from("&[\n");
    for path in files_under(root)? {
        let name = path.strip_prefix(root)?.to_string_lossy();
        writeln!(list, "    ({name:?}, b\"{}\"),", fs::read(&path)?.escape_ascii())?;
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
