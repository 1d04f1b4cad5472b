//! Lexing a stretch of text into blocks.

use alloc::string::ToString;
use alloc::vec::Vec;

use super::Kept;
use crate::context::Carried;
use crate::{Diagnostic, Grammar, Lexer, Span, Spanned};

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
        Err(diagnostic) => Err(Diagnostic::new(diagnostic.severity(), diagnostic.message().to_string(), span)),
    }
}

/// Fresh items, and the places at which they will be cut into blocks.
pub(super) struct Run<G: Grammar, T> {
    pub items: Vec<Kept<T>>,
    cuts: Vec<(Mark, Carried<G>)>,
}

impl<G: Grammar, T> Run<G, T> {
    /// Lexes from `start` to the end, or to the first end of a match that `rejoins` holds of.
    pub fn lex(
        source: &G::Input,
        start: usize,
        carried: Carried<G>,
        keep: fn(G::Token<'_>) -> T,
        mut rejoins: impl FnMut(usize, &Carried<G>) -> bool,
    ) -> Self {
        let mut run =
            Self { items: Vec::new(), cuts: alloc::vec![(Mark { start, first: 0, looked: 0 }, carried.clone())] };
        let mut lexer = Lexer::<G>::resume(source, start, carried);
        let kept = |Spanned { token, span }| Spanned { token: keep(token), span };
        let mut matches = 0;
        while let Some(found) = lexer.next_match() {
            run.items.extend(lexer.run(found).map(|item| item.map(kept)));
            while let Some(item) = lexer.lex.queue.pop_front() {
                run.items.push(item.map(kept));
            }
            let at = lexer.matcher.position();
            // An empty match is `eof`, which a block that started after it would fire again.
            if found.span.is_empty() || rejoins(at, &lexer.lex.carried) {
                break;
            }
            matches += 1;
            // Copying a deep mode stack at every block would take quadratic time.
            if matches >= MATCHES + lexer.lex.depth() {
                run.close_block(lexer.matcher.reach());
                run.cuts.push((Mark { start: at, first: run.items.len(), looked: 0 }, lexer.lex.carried.clone()));
                matches = 0;
            }
        }
        // A short last block joins the one before, so that typing does not leave ever smaller ones.
        if matches < MATCHES / 2 && run.cuts.len() > 1 {
            run.cuts.pop();
        }
        run.close_block(lexer.matcher.reach());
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
