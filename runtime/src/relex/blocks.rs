//! Lexing a stretch of text into blocks.

use alloc::vec::Vec;

use crate::lexer::carried::Carried;
use crate::{Context, Diagnostic, Grammar, Lexer, Span, Spanned};

/// What a [`Relexer`](crate::Relexer) keeps of an item. Warnings are `Err` items too.
pub type Kept<T> = Result<Spanned<T>, Diagnostic>;

/// Matches in a block. Fewer make each edit move more marks; more make it lex more.
const MATCHES: usize = 256;

/// Where a block stands.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    /// The offset of its first match.
    pub start: usize,
    /// The index of its first item.
    pub first: usize,
    /// Its items depend on no more than so many bytes from `start`. The end counts as a byte.
    pub looked: usize,
}

pub(super) struct Block<G: Grammar, T> {
    pub carried: Carried<G>,
    /// With spans from the block's start.
    pub items: Vec<Kept<T>>,
}

pub(super) fn span_of<T>(item: &Kept<T>) -> Span {
    item.as_ref().map_or_else(Diagnostic::span, |token| token.span)
}

/// The item with `by` added to its offsets, wrapping.
pub(super) fn moved<T>(item: Kept<T>, by: usize) -> Kept<T> {
    let Span { start, end } = span_of(&item);
    let span = Span::new(start.wrapping_add(by), end.wrapping_add(by));
    match item {
        Ok(token) => Ok(Spanned { span, ..token }),
        Err(diagnostic) => Err(diagnostic.with_span(span)),
    }
}

/// Fresh items, and the places at which they will be cut into blocks.
pub(super) struct Run<G: Grammar, T> {
    pub items: Vec<Kept<T>>,
    /// Whether an action asked for its column.
    pub used_columns: bool,
    cuts: Vec<(Mark, Carried<G>)>,
}

impl<G: Grammar, T> Run<G, T> {
    /// Lexes from `start` to the end, or to the first end of a match where it `rejoins` the old blocks.
    pub fn lex<'s>(
        source: &'s G::Input,
        start: usize,
        carried: Carried<G>,
        keep: fn(G::Token<'_>) -> T,
        mut rejoins: impl FnMut(usize, &Context<'s, G>) -> bool,
    ) -> Self {
        let cuts = alloc::vec![(Mark { start, first: 0, looked: 0 }, carried.clone())];
        let mut run = Self { items: Vec::new(), used_columns: false, cuts };
        let mut lexer = Lexer::resume(carried.into_context(source, start));
        lexer.prepare_to_drain();
        let kept = |Spanned { token, span }| Spanned { token: keep(token), span };
        let mut matches = 0;
        while let Some(found) = lexer.next_match(|item| run.items.push(item.map(kept))) {
            matches += 1;
            // A block that started after `eof` would fire it again, and one that started among
            // pieces would need a copy of them.
            if found.start == found.end || lexer.lex.pieces().is_some() {
                continue;
            }
            let at = lexer.position();
            if rejoins(at, &lexer.lex) {
                break;
            }
            // Comparing a deep mode stack at every block would take quadratic time.
            if matches >= MATCHES + lexer.depth() {
                run.close_block(lexer.reach());
                let mark = Mark { start: at, first: run.items.len(), looked: 0 };
                run.cuts.push((mark, lexer.lex.clone().into()));
                matches = 0;
            }
        }
        run.used_columns = *lexer.lex.wants_columns.get_mut();
        // A short last block joins the one before, so that typing does not leave ever smaller ones.
        if matches < MATCHES / 2 && run.cuts.len() > 1 {
            run.cuts.pop();
        }
        run.close_block(lexer.reach());
        run
    }

    fn close_block(&mut self, reach: usize) {
        if let Some((mark, _)) = self.cuts.last_mut() {
            mark.looked = mark.looked.max(reach - mark.start);
        }
    }

    /// The blocks, for a run whose first item has the index `first`.
    pub fn into_blocks(self, first: usize) -> (Vec<Mark>, Vec<Block<G, T>>) {
        let ends: Vec<usize> = self.cuts.iter().skip(1).map(|(mark, _)| mark.first).chain([self.items.len()]).collect();
        let mut items = self.items.into_iter();
        let block = |((mark, carried), end): ((Mark, Carried<G>), usize)| {
            let items =
                items.by_ref().take(end - mark.first).map(|item| moved(item, mark.start.wrapping_neg())).collect();
            (Mark { first: first + mark.first, ..mark }, Block { carried, items })
        };
        self.cuts.into_iter().zip(ends).map(block).unzip()
    }
}
