//! The parser's state between two items.

use std::rc::Rc;

use super::ast::{AfterBlock, File, Item, ItemKind, Name, Preamble, Snippet};
use super::grammar::{Pair, Production};
use super::item_text::ItemText;
use super::line_ends::Crlfs;
use super::scan::Scanner;
use crate::report::Problems;
use crate::source::{FileId, Location};

/// A block whose `}` has not come yet.
pub struct Block<T> {
    /// What messages call it.
    pub name: Name,
    /// The warnings that are silenced for all that is in it.
    pub allowed: Vec<Name>,
    /// Its place in [`File::items`].
    pub item: usize,
    /// What it gives the rules in it.
    pub gives: T,
}

/// An attribute that waits for its item.
pub struct Attribute {
    /// The text inside `#[ ]`.
    pub code: Snippet,
    /// The warnings that it names, if it is a plain `allow`.
    pub allowed: Option<Vec<Name>>,
}

/// What has been read since the last item, and belongs to the next.
#[derive(Default)]
pub struct Pending {
    /// The offset of the first doc comment or attribute.
    pub start: Option<usize>,
    pub docs: Vec<String>,
    pub attributes: Vec<Attribute>,
}

/// All offsets here count in `text`. Only a [`Location`] counts in the file.
pub struct Reader<'t, 'p> {
    /// The file's text, with each line end made LF.
    pub text: &'t str,
    pub crlfs: &'t Crlfs,
    /// Where the current item starts. The spans that pest gives count from here.
    pub offset: usize,
    /// No place lies beyond this. It is the end of the text, except in an item that was given its missing `;`.
    pub limit: usize,
    pub file: File,
    pub pending: Pending,
    // The open blocks, from the outermost to the innermost.
    pub mode: Option<Block<Rc<[Name]>>>,
    pub after: Option<Block<Rc<AfterBlock>>>,
    pub group: Option<Block<Rc<Name>>>,
    pub variants: Option<Block<()>>,
    /// What counts toward [`limits::SHARED_RULES`](crate::limits::SHARED_RULES) so far.
    pub shared_rules: usize,
    /// Bytes read in looking for the ends of items that have none. After such an item, a block's
    /// `}` may have been passed over.
    pub searched_in_vain: usize,
    pub problems: &'p mut Problems,
}

impl<'t, 'p> Reader<'t, 'p> {
    pub fn new(id: FileId, text: &'t str, crlfs: &'t Crlfs, problems: &'p mut Problems) -> Self {
        let name = Name { text: String::new(), at: Location { file: id, start: 0, end: 0 } };
        Self {
            text,
            crlfs,
            offset: 0,
            limit: text.len(),
            file: File { id, name, ..File::default() },
            pending: Pending::default(),
            mode: None,
            after: None,
            group: None,
            variants: None,
            shared_rules: 0,
            searched_in_vain: 0,
            problems,
        }
    }

    /// What may stand next, which depends on the open block.
    pub fn next_production(&self) -> Production {
        if self.variants.is_some() {
            Production::list_entry
        } else if self.group.is_some() {
            Production::member
        } else {
            Production::item
        }
    }

    /// The lexemes from an item's start on. Their offsets count from there.
    pub fn scan(&self, start: usize) -> Scanner<'t> {
        Scanner::new(&self.text[start..], self.group.is_some() || self.variants.is_some())
            .with_raw_literals(self.file.has_raw_literals)
    }

    pub fn item_text(&self, start: usize) -> ItemText {
        ItemText::new(&self.text[start..], self.scan(start), self.variants.is_some())
    }

    pub fn location(&self, start: usize, end: usize) -> Location {
        let in_file = |offset: usize| self.crlfs.original(offset.min(self.limit));
        Location { file: self.file.id, start: in_file(start), end: in_file(end) }
    }

    pub fn start(&self, pair: &Pair<'_>) -> usize {
        self.offset + pair.as_span().start()
    }

    pub fn end(&self, pair: &Pair<'_>) -> usize {
        self.offset + pair.as_span().end()
    }

    pub fn at(&self, pair: &Pair<'_>) -> Location {
        self.location(self.start(pair), self.end(pair))
    }

    pub fn name(&self, pair: &Pair<'_>) -> Name {
        Name { text: pair.as_str().to_owned(), at: self.at(pair) }
    }

    /// The open blocks, the innermost first: each one's name, silenced warnings and place among the items.
    pub fn open_blocks(&self) -> impl Iterator<Item = (&Name, &[Name], usize)> {
        fn parts<T>(block: &Block<T>) -> (&Name, &[Name], usize) {
            (&block.name, &block.allowed, block.item)
        }
        let inner = self.variants.iter().map(parts).chain(self.group.iter().map(parts));
        inner.chain(self.after.iter().map(parts)).chain(self.mode.iter().map(parts))
    }

    /// Notes the current item in the file's outline.
    pub fn add_item(&mut self, kind: ItemKind, name: Option<Name>, end: usize, is_broken: bool) {
        let at = self.location(self.pending.start.unwrap_or(self.offset), end);
        let parent = self.open_blocks().next().map(|(_, _, item)| item);
        self.file.items.push(Item { kind, name, at, parent, is_broken });
    }

    /// A block for the item that was added last.
    pub fn block<T>(&self, name: Name, preamble: &Preamble, gives: T) -> Block<T> {
        Block { name, allowed: for_each_rule(preamble), item: self.file.items.len() - 1, gives }
    }
}

/// The warnings that an item of many rules silences. Each rule gets a copy, so the list must be short.
pub fn for_each_rule(preamble: &Preamble) -> Vec<Name> {
    // There are fewer warnings than this, and none has a longer name.
    const MOST: usize = 32;
    let mut allowed = preamble.allowed.clone();
    allowed.retain(|name| name.text.len() <= MOST);
    allowed.sort_by(|a, b| a.text.cmp(&b.text));
    allowed.dedup_by(|a, b| a.text == b.text);
    allowed.truncate(MOST);
    allowed
}
