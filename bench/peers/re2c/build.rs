//! Runs re2c on each spec.

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::process::Command;

use regex_syntax::hir::{Class, HirKind};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=specs");
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let (start, rest) = (class("XID_Start")?, class("XID_Continue")?);
    std::fs::write(out.join("xid.re"), format!("xid_start = {start};\nxid_continue = {rest};\n"))?;
    for name in ["c", "json", "oberon", "oz", "sql", "unicode"] {
        let mut re2c = Command::new("re2c");
        re2c.args(["--lang", "rust", &format!("specs/{name}.re"), "-I"]).arg(&out);
        if !re2c.arg("-o").arg(out.join(format!("{name}.rs"))).status()?.success() {
            return Err(format!("re2c failed on {name}.re").into());
        }
    }
    Ok(())
}

/// A Unicode property in re2c's syntax, from the tables that lexgen and logos use.
fn class(property: &str) -> Result<String, Box<dyn Error>> {
    let hir = regex_syntax::parse(&format!(r"\p{{{property}}}"))?;
    let HirKind::Class(Class::Unicode(class)) = hir.kind() else {
        return Err("a property is a class".into());
    };
    let mut ranges = String::new();
    for range in class.ranges() {
        write!(ranges, r"\U{:08X}-\U{:08X}", u32::from(range.start()), u32::from(range.end()))?;
    }
    Ok(format!("[{ranges}]"))
}
