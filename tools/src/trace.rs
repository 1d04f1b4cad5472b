//! A run of the interpreter, told match by match.

use lexgen::internal::{ModeId, Rank, TokenId, Yields};
use lexgen_runtime::private::{NO_MATCH, UNFINISHED};
use lexgen_runtime::{Diagnostic, Input, Item, Lexer, Span};

use crate::interpret::{Interpreted, Interpreter};

/// What has made a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    /// A rule.
    Rule(Rank),
    /// No rule matches this character.
    Unmatched,
    /// The input ends while pieces from `more` are held.
    Unfinished,
}

impl Cause {
    /// The rule, if it is one.
    #[must_use]
    pub fn rank(self) -> Option<Rank> {
        if let Self::Rule(rank) = self { Some(rank) } else { None }
    }
}

/// What a match yields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Output {
    /// A token, or a named skip.
    Token {
        /// Its kind.
        id: TokenId,
        /// Its payload. With no payload, its spelling or else the input at its span.
        text: Vec<u8>,
        /// Whether an action would have had a say in the payload.
        is_computed: bool,
    },
    /// An error or a warning.
    Diagnostic(Diagnostic),
}

/// What decides which rules are active, and whether there is a mode to pop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Situation {
    /// The current mode.
    pub mode: ModeId,
    /// How many modes have been pushed.
    pub depth: usize,
    /// The last token.
    pub last: Option<TokenId>,
}

/// One match, and what came of it.
#[derive(Clone, Debug)]
pub struct Lexeme {
    /// What has made it.
    pub cause: Cause,
    /// The text that it took.
    pub span: Span,
    /// The span of what it yields. That is longer if it ends pieces from `more`.
    pub joined: Span,
    /// The lexer before it.
    pub before: Situation,
    /// The lexer after it.
    pub after: Situation,
    /// The limits that it passed, and a `char` that failed, as indexes into its rule's operations.
    pub passed_limits: Vec<usize>,
    /// Its diagnostics, then its token.
    pub outputs: Vec<Output>,
}

impl Interpreter {
    /// Every match of `input`, skips too, starting in `mode`. A text lexer stops at bytes that are not UTF-8.
    #[must_use]
    pub fn trace<'s>(&self, input: &'s [u8], mode: ModeId) -> Box<dyn Iterator<Item = Lexeme> + 's> {
        if self.program().is_text() {
            Box::new(Trace::<str>::new(self, input, mode))
        } else {
            Box::new(Trace::<[u8]>::new(self, input, mode))
        }
    }
}

struct Trace<'s, I: Input + ?Sized> {
    interpreter: Interpreter,
    lexer: Lexer<'s, Interpreted<I>>,
    last: Option<TokenId>,
    /// Where the held pieces start, and whether one of them has an action.
    pieces: Option<(usize, bool)>,
}

impl<'s, I: Input + ?Sized> Trace<'s, I> {
    fn new(interpreter: &Interpreter, input: &'s [u8], mode: ModeId) -> Self {
        let lexer = interpreter.lexer(I::valid_prefix(input).0).in_mode(mode.into()).with_warnings_in_band();
        Self { interpreter: interpreter.clone(), lexer, last: None, pieces: None }
    }

    fn situation(&self) -> Situation {
        Situation { mode: self.lexer.mode().into(), depth: self.lexer.depth(), last: self.last }
    }

    /// Holds a piece, or ends those that are held. Returns where the match's outputs start, and
    /// whether an action has a say in their text.
    fn join(&mut self, cause: Cause, start: usize) -> (usize, bool) {
        let rule = cause.rank().map(|rank| self.interpreter.program().rule(rank));
        let has_action =
            rule.is_some_and(|rule| rule.action.is_some() || self.interpreter.program().parses_by_rust(rule));
        let (first, is_computed) = self.pieces.map_or((start, has_action), |held| (held.0, held.1 || has_action));
        if rule.is_some_and(|rule| rule.yields == Yields::Piece) {
            self.pieces = Some((first, is_computed));
        } else if cause == Cause::Unfinished || rule.is_some_and(|rule| rule.ends_pieces) {
            self.pieces = None;
            return (first, is_computed);
        }
        (start, has_action)
    }

    fn output(&mut self, item: Item<'s, Interpreted<I>>, is_computed: bool) -> Output {
        let found = match item {
            Ok(found) => found,
            Err(diagnostic) => return Output::Diagnostic(diagnostic),
        };
        self.last = Some(found.token.id);
        let matched = self.lexer.source().slice(found.span.start, found.span.end);
        let text = found.token.bytes(self.interpreter.program(), matched).to_vec();
        Output::Token { id: found.token.id, text, is_computed: is_computed && found.token.text.is_some() }
    }
}

impl<I: Input + ?Sized> Iterator for Trace<'_, I> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let (before, mut items) = (self.situation(), Vec::new());
        let found = self.lexer.next_match(|item| items.push(item))?;
        let cause = match found.outcome {
            NO_MATCH => Cause::Unmatched,
            UNFINISHED => Cause::Unfinished,
            _ => Cause::Rule(Interpreter::rank_of(found)?),
        };
        let (first, is_computed) = self.join(cause, found.start);
        let (span, joined) = (Span::new(found.start, found.end), Span::new(first, found.end));
        let mut outputs: Vec<_> = items.into_iter().map(|item| self.output(item, is_computed)).collect();
        let yields = cause.rank().map(|rank| self.interpreter.program().rule(rank).yields);
        if let Some(Yields::Skip(Some(id))) = yields {
            let text = self.lexer.source().as_ref()[joined.range()].to_vec();
            outputs.push(Output::Token { id, text, is_computed: false });
        }
        let passed_limits = std::mem::take(&mut self.lexer.state_mut::<Interpreter>().passed_limits);
        Some(Lexeme { cause, span, joined, before, after: self.situation(), passed_limits, outputs })
    }
}
