//! The loop over a file's items.

use std::collections::HashSet;

use super::ast::{File, Head, RuleItem, Snippet};
use super::grammar::parse_as;
use super::line_ends::Crlfs;
use super::reader::Reader;
use super::scan::{Kind, defines_r};
use crate::limits;
use crate::report::Problems;
use crate::source::FileId;

/// Parses as much of a spec's file as it can.
pub(crate) fn parse(id: FileId, text: &str, has_raw_literals: bool, problems: &mut Problems) -> File {
    let (text, crlfs) = Crlfs::remove_from(text);
    let mut reader = Reader::new(id, &text, &crlfs, problems);
    (reader.file.has_raw_literals, reader.file.names_r) = (has_raw_literals, defines_r(&text));
    while reader.skip_to_item() && !reader.problems.is_full() {
        let written = reader.item_text(reader.offset);
        match parse_as(reader.next_production(), &written.text) {
            Ok(item) => {
                reader.item(&item);
                reader.offset = reader.end(&item);
            }
            Err(failure) => reader.recover(&written, &failure),
        }
        if reader.searched_in_vain > limits::VAIN_SEARCH {
            reader.file.is_incomplete = true;
            break;
        }
    }
    reader.finish()
}

/// The items of the file that a `rust "…";` names.
pub(crate) fn parse_rust_file(id: FileId, text: &str, problems: &mut Problems) -> Option<Snippet> {
    let (text, crlfs) = Crlfs::remove_from(text);
    Reader::new(id, &text, &crlfs, problems).rust_file()
}

impl Reader<'_, '_> {
    /// Passes blanks and comments, and keeps doc comments. Returns whether an item follows.
    fn skip_to_item(&mut self) -> bool {
        loop {
            let rest = self.text[self.offset..].trim_start();
            self.offset = self.text.len() - rest.len();
            let Some(comment) = self.scan(self.offset).next().filter(|lexeme| lexeme.kind == Kind::Comment) else {
                return !rest.is_empty();
            };
            if let Some(doc) = comment.text.strip_prefix("///").filter(|doc| !doc.starts_with('/')) {
                self.pending.start.get_or_insert(self.offset);
                self.pending.docs.push(doc.to_owned());
            }
            self.offset += comment.text.len();
        }
    }

    fn finish(mut self) -> File {
        self.take_preamble();
        self.close_all_blocks();
        self.file
    }
}

/// A name that only the list for `Kind` has counts as a `token Name;`.
pub(crate) fn declare_listed_kinds(file: &mut File) {
    let mut known: HashSet<&str> = file.rules.iter().filter_map(RuleItem::token).collect();
    let lists = file.enums.iter().filter(|item| item.target.text == "Kind").filter_map(|item| item.variants.as_ref());
    let mut declared = Vec::new();
    for variant in lists.flatten() {
        if known.insert(&variant.name.text) {
            declared.push(RuleItem::new(Head::Listed, variant.name.clone()));
        }
    }
    file.rules.extend(declared);
}
