//! Keeping a text's tokens up to date as it is edited.
//!
//! Tokens are kept in blocks, with spans relative to their block, so that an edit moves one number
//! a block and not one a token. A block records the modes and state that it starts in, and how far
//! into the text its matches looked. After an edit, lexing starts at the first block that looked at
//! the edited text, and stops where it meets an old block's start in the same modes and state.

mod blocks;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::characters::is_line_start;
use crate::lexer::carried::{Carried, default_store};
use crate::private::Holds;
use crate::{Context, Grammar, Lexer, Span};
pub use blocks::Kept;
use blocks::{Block, Mark, Run, moved, span_of};

/// What an edit did to the items. All before `old` and `new` are as they were; all after them are
/// as they were but for their offsets.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The indexes that the replaced items had.
    pub old: Range<usize>,
    /// The indexes of the items that replace them.
    pub new: Range<usize>,
    /// The part of the new text that holds the edit and the new items.
    pub span: Span,
}

/// The replaced range does not lie in the old text, or the new text is too short for the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InvalidEdit;

impl fmt::Display for InvalidEdit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the edit does not fit the text: give the range that was replaced, in the old text's offsets")
    }
}

impl core::error::Error for InvalidEdit {}

/// The items of a text, which [`edit`](Self::edit) keeps equal to those of a full lex. See
/// [`Lexer::relexer`].
///
/// It does not hold the text, so it keeps a `T` for each token that borrows nothing. Offsets in a payload
/// or in the spec's `state` are not moved along with the spans, so neither may hold any. For a layout
/// rule, keep [`lex.column()`](crate::Context::column) instead.
///
/// An edit lexes again only what it can affect. So the spec's actions must depend on nothing but the match, the
/// modes and the state.
///
/// ```
/// lexgen_macros::lexgen!(inline = r#"lexer Words; skip " "+; token Word(text) = [a-z]+;"#);
///
/// let mut tokens = Words::relexer("one two three");
/// // The `w`, at 5..6, has become a blank.
/// let change = tokens.edit("one t o three", 5..6)?;
/// assert_eq!((change.old, change.new.clone()), (1..2, 1..3));
///
/// let spans: Vec<_> = tokens.range(change.new).map(|item| item.unwrap().span.range()).collect();
/// assert_eq!(spans, [4..5, 6..7]);
/// # Ok::<(), lexgen_runtime::InvalidEdit>(())
/// ```
pub struct Relexer<G: Grammar, T = <G as Grammar>::Kind> {
    keep: fn(G::Token<'_>) -> T,
    /// One for each block. Apart from the blocks, so that an edit walks little memory.
    marks: Vec<Mark>,
    blocks: Vec<Block<G, T>>,
    text_len: usize,
    /// Whether any action has asked for its column, which an edit changes for the rest of its line.
    uses_columns: bool,
}

impl<G: Grammar> Lexer<'_, G> {
    /// Lexes `source`, and keeps each token's kind and span for relexing after edits.
    #[must_use]
    pub fn relexer(source: &G::Input) -> Relexer<G> {
        Self::relexer_keeping(source, |token| G::kind(&token))
    }

    /// Like [`relexer`](Self::relexer), but keeps what `keep` makes of each token.
    #[must_use]
    pub fn relexer_keeping<T>(source: &G::Input, keep: fn(G::Token<'_>) -> T) -> Relexer<G, T> {
        Self::relexer_with_store(source, keep, default_store::<G>())
    }

    /// For the interpreter, which keeps its program in the state.
    #[doc(hidden)]
    pub fn relexer_with_store<T>(
        source: &G::Input,
        keep: fn(G::Token<'_>) -> T,
        store: G::Store<'static>,
    ) -> Relexer<G, T> {
        let run = Run::lex(source, 0, Carried::new(store), keep, |_, _| false);
        let uses_columns = run.used_columns;
        let (marks, blocks) = run.into_blocks(0);
        Relexer { keep, marks, blocks, text_len: source.as_ref().len(), uses_columns }
    }
}

impl<G: Grammar, T: Clone> Relexer<G, T> {
    /// The number of items.
    #[must_use]
    pub fn len(&self) -> usize {
        self.marks.last().zip(self.blocks.last()).map_or(0, |(mark, block)| mark.first + block.items.len())
    }

    /// Whether there are no items.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// All the items.
    pub fn items(&self) -> impl Iterator<Item = Kept<T>> {
        self.range(0..self.len())
    }

    /// The items with these indexes, as far as there are any.
    pub fn range(&self, indexes: Range<usize>) -> impl Iterator<Item = Kept<T>> {
        let block = self.marks.partition_point(|mark| mark.first <= indexes.start) - 1;
        let items = self.marks[block..]
            .iter()
            .zip(&self.blocks[block..])
            .flat_map(|(mark, block)| block.items.iter().map(|item| (item, mark.start)));
        items
            .skip(indexes.start - self.marks[block].first)
            .take(indexes.len())
            .map(|(item, by)| moved(item.clone(), by))
    }

    /// The index of the first item that ends after `offset`, or else [`len`](Self::len).
    #[must_use]
    pub fn index_at(&self, offset: usize) -> usize {
        let first = self.marks[self.marks.partition_point(|mark| mark.start <= offset) - 1].first;
        first + self.range(first..self.len()).take_while(|item| span_of(item).end <= offset).count()
    }

    /// Brings the items up to date with `source`, which is the old text with the bytes `replaced`
    /// changed to others. The spec's `state`, if it has one, must be `PartialEq`.
    ///
    /// The bound says that `S` is [the type of that state](crate::Lexer#state).
    ///
    /// # Errors
    /// If no such edit could have led from the old text's length to the new. Nothing is changed.
    pub fn edit<S: PartialEq>(&mut self, source: &G::Input, replaced: impl Into<Span>) -> Result<Change, InvalidEdit>
    where
        G::Store<'static>: Holds<S>,
        T: PartialEq,
    {
        let (replaced, new_len) = (replaced.into(), source.as_ref().len());
        let kept_after =
            self.text_len.checked_sub(replaced.end).filter(|_| replaced.start <= replaced.end).ok_or(InvalidEdit)?;
        let inserted = Span::new(
            replaced.start,
            new_len.checked_sub(kept_after).filter(|&end| end >= replaced.start).ok_or(InvalidEdit)?,
        );
        // What to add to an offset after the edit, wrapping.
        let shift = new_len.wrapping_sub(self.text_len);

        let first = self
            .marks
            .iter()
            .position(|mark| mark.start + mark.looked > replaced.start)
            .unwrap_or(self.marks.len() - 1);
        let (mut next, mut end) = (first, self.marks.len());
        // The byte before a block must be unchanged too, for `line_start`; for columns, all of its line.
        let mut unchanged = inserted.end + 1;
        while self.uses_columns && unchanged <= new_len && !is_line_start(source.as_ref(), unchanged) {
            unchanged += 1;
        }
        let rejoins = |at: usize, lex: &Context<'_, G>| {
            while at >= unchanged && self.marks.get(next).is_some_and(|mark| mark.start <= at.wrapping_sub(shift)) {
                next += 1;
                if self.marks[next - 1].start == at.wrapping_sub(shift)
                    && self.blocks[next - 1].carried.same_as(&lex.clone().into())
                {
                    end = next - 1;
                    return true;
                }
            }
            false
        };
        let Mark { start, first: first_item, .. } = self.marks[first];
        let run = Run::lex(source, start, self.blocks[first].carried.clone(), self.keep, rejoins);

        let old: Vec<_> = self.range(first_item..self.marks.get(end).map_or(self.len(), |mark| mark.first)).collect();
        let change = narrow(&old, &run.items, first_item, inserted, shift);
        let more_items = run.items.len().wrapping_sub(old.len());
        for mark in &mut self.marks[end..] {
            (mark.start, mark.first) = (mark.start.wrapping_add(shift), mark.first.wrapping_add(more_items));
        }
        self.uses_columns |= run.used_columns;
        let (marks, blocks) = run.into_blocks(first_item);
        self.marks.splice(first..end, marks);
        self.blocks.splice(first..end, blocks);
        self.text_len = new_len;
        Ok(change)
    }
}

/// The change from `old` to `new`, which both start at the index `first`, less the items at either
/// end that are clear of the edit and have not changed.
fn narrow<T: Clone + PartialEq>(
    old: &[Kept<T>],
    new: &[Kept<T>],
    first: usize,
    inserted: Span,
    shift: usize,
) -> Change {
    let before = old.iter().zip(new).take_while(|(old, new)| span_of(new).end <= inserted.start && old == new).count();
    let from_the_end = old[before..].iter().rev().zip(new[before..].iter().rev());
    let after = from_the_end
        .take_while(|&(old, new)| span_of(new).start >= inserted.end && moved(old.clone(), shift) == *new)
        .count();
    let cover = |all: Span, item: Span| Span::new(all.start.min(item.start), all.end.max(item.end));
    Change {
        old: first + before..first + old.len() - after,
        new: first + before..first + new.len() - after,
        span: new[before..new.len() - after].iter().map(span_of).fold(inserted, cover),
    }
}
