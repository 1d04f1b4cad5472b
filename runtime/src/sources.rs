//! This crate's own sources. The command line compiles a spec against them, with `rustc` alone.
//!
//! They are handed over from here because a published package can read no file of another. A build
//! script could write the list, but every user of the runtime would have to build and run it.

/// The oldest Rust that compiles them.
pub const RUST_VERSION: &str = env!("CARGO_PKG_RUST_VERSION");

macro_rules! files {
    ($($path:literal,)*) => {
        &[$(($path, include_bytes!($path))),*]
    };
}

/// Each file's path under `src`, and its contents.
pub static FILES: &[(&str, &[u8])] = files![
    "arch/aarch64.rs",
    "arch/mod.rs",
    "arch/portable.rs",
    "arch/tests.rs",
    "arch/vector.rs",
    "arch/x86_64.rs",
    "buffer.rs",
    "characters.rs",
    "cold.rs",
    "decode/decoder.rs",
    "decode/encoding.rs",
    "decode/end_mark.rs",
    "decode/error.rs",
    "decode/mod.rs",
    "decode/reader.rs",
    "decode/sniff.rs",
    "decode/tally.rs",
    "decode/tests.rs",
    "diagnostic.rs",
    "escape.rs",
    "grammar.rs",
    "input.rs",
    "kind.rs",
    "lazy_drop.rs",
    "lexer/adapters.rs",
    "lexer/carried.rs",
    "lexer/column.rs",
    "lexer/context.rs",
    "lexer/mod.rs",
    "lexer/modes.rs",
    "lexer/notes.rs",
    "lexer/peek.rs",
    "lexer/pending.rs",
    "lexer/pieces.rs",
    "lexer/rule.rs",
    "lexer/stack.rs",
    "lexer/step.rs",
    "lexer/warnings.rs",
    "lib.rs",
    "line_index/mod.rs",
    "line_index/tabs.rs",
    "lossless.rs",
    "matcher/blocks/back_off.rs",
    "matcher/blocks/chunk.rs",
    "matcher/blocks/fill.rs",
    "matcher/blocks/masks.rs",
    "matcher/blocks/mod.rs",
    "matcher/blocks/tables.rs",
    "matcher/blocks/window.rs",
    "matcher/direct.rs",
    "matcher/keywords.rs",
    "matcher/mod.rs",
    "matcher/outcome.rs",
    "matcher/scanners.rs",
    "matcher/scene.rs",
    "matcher/table/captures.rs",
    "matcher/table/delimiter.rs",
    "matcher/table/dfa.rs",
    "matcher/table/layers.rs",
    "matcher/table/longest.rs",
    "matcher/table/memo.rs",
    "matcher/table/mod.rs",
    "matcher/table/nested.rs",
    "matcher/table/search.rs",
    "matcher/table/tables.rs",
    "matcher/table/watch.rs",
    "message.rs",
    "miette.rs",
    "private/failure.rs",
    "private/functions.rs",
    "private/matched.rs",
    "private/mod.rs",
    "private/payload.rs",
    "private/piece.rs",
    "private/store.rs",
    "private/text.rs",
    "relex/blocks.rs",
    "relex/mod.rs",
    "render.rs",
    "shared.rs",
    "sources.rs",
    "span.rs",
    "stream/buffer.rs",
    "stream/feeder.rs",
    "stream/mod.rs",
    "stream/reader.rs",
    "testing.rs",
    "token_text.rs",
    "version.rs",
];

#[cfg(test)]
mod tests {
    use std::path::{Path, PathBuf};
    use std::vec::Vec;
    use std::{fs, vec};

    use super::FILES;

    fn files_under(path: PathBuf) -> Vec<PathBuf> {
        let Ok(entries) = fs::read_dir(&path) else { return vec![path] };
        // Editors leave hidden files.
        let shown = entries.map(Result::unwrap).filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
        shown.flat_map(|entry| files_under(entry.path())).collect()
    }

    #[test]
    fn every_source_file_is_listed() {
        // Cargo runs a test in the folder of its package.
        let root = Path::new("src");
        let mut found = files_under(root.into());
        found.retain(|path| path.extension().is_some_and(|extension| extension == "rs"));
        for path in &found {
            let is_listed = FILES.iter().any(|(name, _)| root.join(name) == *path);
            assert!(is_listed, "add {} to the list in src/sources.rs", path.display());
        }
        assert_eq!(found.len(), FILES.len());
    }
}
