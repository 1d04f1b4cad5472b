//! All of a mode's rules on their way through one match.

use lexgen::internal::{Condition, Place, Rank, StateId};
use lexgen_runtime::Span;
use lexgen_runtime::private::{Closer, DelimiterPart};

use super::lexicon::{Lexicon, Look, LookaheadId};
use super::open_search::OpenSearch;
use crate::alphabet::{self, Character};
use crate::walk::{self, closer_of};

/// The last place that an attempt accepts is the end of the match, and what it accepts there is the winner.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Attempt {
    pub automaton: usize,
    pub state: StateId,
    pub searches: Vec<OpenSearch>,
    /// The best rule whose search has ended here.
    pub closed: Option<Rank>,
    /// What it has read, for as long as a capture in that may become a delimiter.
    pub text: Option<Vec<Character>>,
}

impl Attempt {
    pub fn new(lexicon: &Lexicon<'_>, condition: &Condition, place: Place) -> Self {
        let (automaton, state) =
            (condition.automaton, lexicon.program.dfa(condition).starts[condition.start][place as usize]);
        let text = lexicon.may_capture[automaton][state.index()].then(Vec::new);
        let mut attempt = Self { automaton, state, searches: Vec::new(), closed: None, text };
        attempt.open_searches(lexicon);
        attempt
    }

    pub fn is_dead(&self) -> bool {
        self.state == StateId::DEAD && self.searches.is_empty() && self.closed.is_none()
    }

    /// Reads a character that stands at `place`.
    pub fn step(&mut self, lexicon: &Lexicon<'_>, character: Character, place: Place) {
        self.state = character.step(lexicon.dfa(self.automaton), self.state);
        self.text = self.text.take().filter(|_| lexicon.may_capture[self.automaton][self.state.index()]);
        if let Some(text) = &mut self.text {
            text.push(character);
        }
        // Of the places where an opener with a capture may end, only the last counts.
        let openers = &lexicon.dfa(self.automaton).accept(self.state).openers;
        self.searches.retain(|search| !(openers.contains(&search.opener) && lexicon.repeats_capture(search.opener)));
        self.closed = None;
        self.close_where(|search| {
            closer_of(lexicon.program, search.opener).is_some_and(|closer| search.closes(closer, character, place))
        });
        self.open_searches(lexicon);
    }

    fn close_where(&mut self, mut ends: impl FnMut(&mut OpenSearch) -> bool) {
        let ended = self.searches.extract_if(.., |search| ends(search)).map(|search| search.opener);
        self.closed = ended.chain(self.closed).min();
    }

    fn open_searches(&mut self, lexicon: &Lexicon<'_>) {
        for &opener in &lexicon.dfa(self.automaton).accept(self.state).openers {
            let mut delimiter = Vec::new();
            if let Some(Closer::Delimiter { at_line_start, parts, captures }) = closer_of(lexicon.program, opener) {
                let text = alphabet::bytes(self.text.as_deref().unwrap_or_default());
                for part in parts.iter() {
                    match part {
                        DelimiterPart::Literal(bytes) => delimiter.extend_from_slice(bytes),
                        DelimiterPart::Capture(_) if text.is_empty() => {}
                        DelimiterPart::Capture(wanted) => {
                            let mut found =
                                |id, span: Span| delimiter.extend(text[span.range()].iter().filter(|_| id == *wanted));
                            lexicon.interpreter.tables().find_captures(
                                captures,
                                &text,
                                Span::new(0, text.len()),
                                &mut found,
                            );
                        }
                    }
                }
                if delimiter.is_empty() && (!at_line_start || matches!(text.last(), Some(b'\n' | b'\r'))) {
                    self.closed = self.closed.into_iter().chain([opener]).min();
                    continue;
                }
            }
            self.searches.push(OpenSearch::new(opener, delimiter));
        }
        self.searches.sort_unstable();
        self.searches.dedup();
    }

    /// Takes note of a guess: whether a lookahead matches here.
    pub fn assume(&mut self, lexicon: &Lexicon<'_>, id: LookaheadId, matches: bool) {
        self.close_where(|search| match closer_of(lexicon.program, search.opener) {
            _ if lexicon.asks[search.opener.index()] != Some(id) => false,
            Some(Closer::Before(_)) => matches,
            _ => {
                search.opens_next = Some(matches);
                false
            }
        });
    }

    /// The best rule whose match, trailing context included, ends here.
    pub fn accepted(&self, lexicon: &Lexicon<'_>, look: Look) -> Option<Rank> {
        let regular = walk::accepted(lexicon.program, lexicon.dfa(self.automaton).accept(self.state), look);
        let at_end = self.searches.iter().filter(|_| look.is_none());
        at_end.filter_map(|search| lexicon.left_open(search.opener)).chain(regular).chain(self.closed).min()
    }
}
