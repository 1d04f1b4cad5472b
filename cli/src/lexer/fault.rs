//! Whose fault it is that `rustc` failed, and what the user can do.

use std::path::Path;

use lexgen_runtime::sources::RUST_VERSION;

/// Of several errors, the one that is last in this order is the likeliest cause of the others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// No code is named, as when the linker is missing or `rustc` is killed.
    Toolchain,
    /// Lines that were generated from the spec, but that its author did not write.
    Generated,
    /// The runtime or the host program, which are the same for every spec.
    Lexgen,
    /// The spec's own Rust.
    Spec,
    /// The standard library or the compiled runtime cannot be loaded.
    Library,
}

impl Fault {
    /// `failure` says how `rustc` ended, and `version` is what it calls itself.
    pub fn message(self, failure: &str, version: &str, cache: &Path) -> String {
        match self {
            Self::Toolchain => format!(
                "{failure}, but found no error in the code; check that it can build and link a program, or set RUSTC \
                 to one that can"
            ),
            Self::Generated => format!(
                "{version} refuses the code that lexgen generated; look for a name, type or derive of the spec that \
                 clashes with it (`lexgen generate` prints it), and if there is none, report this as a bug in lexgen"
            ),
            Self::Lexgen => format!(
                "{version} cannot compile lexgen's own code, and the spec is not at fault; choose another toolchain \
                 with RUSTUP_TOOLCHAIN or RUSTC, and report this as a bug in lexgen"
            ),
            Self::Spec => format!("cannot compile the spec's Rust: {failure}"),
            Self::Library => format!(
                "{version} cannot load a library, and the spec is not at fault; delete the cache in `{}`, and if that \
                 does not help, install Rust again",
                cache.display()
            ),
        }
    }
}

/// What to say if `version`, as `rustc --version` prints it, is older than the runtime needs.
pub fn too_old(version: &str) -> Option<String> {
    let number = version.strip_prefix("rustc ")?;
    (release(number)? < release(RUST_VERSION)?).then(|| {
        format!(
            "{version} is too old: lexgen needs Rust {RUST_VERSION} or later to compile a spec; run `rustup update`, \
             or set RUSTC to a newer one"
        )
    })
}

fn release(number: &str) -> Option<(u32, u32)> {
    let mut parts = number.split('.').map(|part| part.parse().ok());
    Some((parts.next()??, parts.next()??))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_are_compared_as_numbers_and_an_unknown_one_is_not_too_old() {
        for old in ["rustc 1.9.0", "rustc 1.87.0-nightly (0a1b2c3d4 2025-03-01)"] {
            assert!(too_old(old).is_some(), "{old}");
        }
        for other in [&format!("rustc {RUST_VERSION}.0"), "rustc 1.100.0", "rustc 2.0.0", "rustc 1", "gccrs 1.0.0", ""]
        {
            assert_eq!(too_old(other), None);
        }
    }
}
