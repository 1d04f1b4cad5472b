//! Puts the spec's Rust into the output so that rustc's errors lead back to the spec.
//!
//! A stable macro cannot give its tokens a place in another file. But rustc names the macro that an
//! error comes from, so each action and item goes through a macro named after its file and line.
//! In generated source, each line ends in a comment instead.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::emitter::Emitter;
use super::verbatim::lex;
use crate::resolve::spec::Snippet;
use crate::source::Location;

/// The offsets at which a `rust` block can be cut between two items.
fn item_ends(block: &Snippet) -> impl Iterator<Item = usize> {
    let ends_item = |&end: &usize| {
        let (line, after) = (block.text[..end].rsplit('\n').next().unwrap_or("").trim_end(), &block.text[end..]);
        let next = after.trim_start();
        let starts_item = next.starts_with(|c: char| c.is_ascii_alphabetic() || c == '#') || next.starts_with("///");
        line.ends_with([';', '}'])
            && !line.contains("//")
            && starts_item
            && !["else", "as"].contains(&crate::syntax::word_at(next))
    };
    block
        .line_ends
        .iter()
        .filter(|&&(_, depth)| depth == 0)
        .map(|&(end, _)| end)
        .filter(ends_item)
        .chain([block.text.len()])
}

impl Emitter<'_> {
    pub(super) fn rust_items(&self) -> TokenStream {
        self.interface.rust.iter().map(|block| self.items(block)).collect()
    }

    fn items(&self, block: &Snippet) -> TokenStream {
        if self.markers.are_used() {
            return self.markers.code(block);
        }
        let mut start = 0;
        let item = |end: usize| {
            let code = &block.text[std::mem::replace(&mut start, end)..end];
            self.located("rust", code, block.location(end - code.trim_start().len(), end), lex(code))
        };
        item_ends(block).map(item).collect()
    }

    /// `items`, which hold the spec's `code`, by way of a macro that is named after `at`.
    pub(super) fn located(&self, what: &str, code: &str, at: Location, items: TokenStream) -> TokenStream {
        // The wrapper would take a `$` of the code's own macros for itself.
        if self.markers.are_used() || (code.contains('$') && code.contains("macro_rules")) {
            return items;
        }
        let file = self
            .sources
            .path(at.file)
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let name = format_ident!("{what}_at_{file}_line_{}", self.sources.line(at));
        quote! {
            macro_rules! #name { () => { #items }; }
            #name!();
        }
    }
}
