//! One lexer in a comparison: the states of its transducer, numbered, and their moves, worked out on demand.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use lexgen::internal::{LoweredRule, ModeId, Role, Yields};
use lexgen_runtime::private::Closer;

use super::clauses::Effect;
use super::lexicon::{Lexicon, Look};
use super::transducer::{Config, Move};
use crate::trace::Cause;
use crate::walk::closer_of;

pub type ConfigId = u32;

/// The moves from one state: for the end of the input, and then for each character of the alphabet.
pub struct Row {
    ends: Vec<u32>,
    moves: Vec<(Move, ConfigId)>,
}

impl Row {
    pub fn on(&self, look: usize) -> &[(Move, ConfigId)] {
        &self.moves[self.ends[look] as usize..self.ends[look + 1] as usize]
    }
}

struct Known {
    config: Rc<Config>,
    row: Option<Rc<Row>>,
    /// The state with only the top of its stack of modes.
    shortened: ConfigId,
    deepest_nest: usize,
}

/// A match that a user of the lexer can see. It ends where its move is made.
#[derive(PartialEq, Eq)]
pub struct Sighting<'a> {
    effect: Effect<'a>,
    failed_pops: u8,
    start: usize,
}

/// Where a lexer's unfinished work has begun, in characters.
#[derive(Clone, Copy, Default)]
pub struct Starts {
    pub of_match: usize,
    /// The first piece that `more` holds.
    pub of_pieces: Option<usize>,
}

pub struct Side<'a> {
    lexicon: &'a Lexicon<'a>,
    looks: &'a [Look],
    minds_lines: bool,
    /// How much of the stack one move can reach.
    reach: usize,
    effects: Vec<Effect<'a>>,
    ids: HashMap<Rc<Config>, ConfigId>,
    known: Vec<Known>,
    /// Bounds both the time and the memory taken so far.
    pub work: usize,
    /// Whether some moves were left out, as too many.
    pub has_lost_moves: bool,
    /// Whether a search for a delimiter that repeats a capture has been met.
    pub has_met_capture: bool,
}

impl<'a> Side<'a> {
    pub fn new(lexicon: &'a Lexicon<'a>, looks: &'a [Look]) -> Self {
        let program = lexicon.program;
        let changes = |rule: &LoweredRule| rule.operations.iter().filter(|it| it.changes_mode()).count();
        let otherwise = program.rules.iter().filter(|rule| rule.role == Role::Otherwise);
        Self {
            lexicon,
            looks,
            minds_lines: lexicon.minds_lines(),
            reach: program.rules.iter().map(changes).max().unwrap_or(0) + otherwise.map(changes).max().unwrap_or(0) + 1,
            effects: program.ranks().map(|rank| Effect::of(program, rank)).collect(),
            ids: HashMap::new(),
            known: Vec::new(),
            work: 0,
            has_lost_moves: false,
            has_met_capture: false,
        }
    }

    pub fn start(&mut self, mode: ModeId) -> ConfigId {
        self.intern(Config::new(mode))
    }

    fn intern(&mut self, config: Config) -> ConfigId {
        if let Some(&id) = self.ids.get(&config) {
            return id;
        }
        let shortened = config.modes.len().checked_sub(self.reach + 1).filter(|&excess| excess > 0).map(|excess| {
            let mut short = config.clone();
            short.modes.drain(..excess);
            short.modes[0] = ModeId::default();
            self.intern(short)
        });
        let id = ConfigId::try_from(self.known.len()).unwrap_or(ConfigId::MAX);
        let searches = config.attempts().flat_map(|attempt| &attempt.searches);
        let deepest_nest = searches.map(|search| search.depth).max().unwrap_or(0);
        self.work += 8 * config.weight();
        let config = Rc::new(config);
        self.ids.insert(Rc::clone(&config), id);
        self.known.push(Known { config, row: None, shortened: shortened.unwrap_or(id), deepest_nest });
        id
    }

    fn known(&self, id: ConfigId) -> &Known {
        &self.known[id as usize]
    }

    pub fn row(&mut self, id: ConfigId) -> Rc<Row> {
        if let Some(row) = &self.known(id).row {
            return Rc::clone(row);
        }
        let config = Rc::clone(&self.known(id).config);
        let mut row = Row { ends: vec![0], moves: Vec::new() };
        for &look in self.looks {
            let moves = config.moves(self.lexicon, look, self.minds_lines);
            self.has_lost_moves |= moves.is_none();
            for (step, next) in moves.into_iter().flatten() {
                let longest_text = next.attempts().filter_map(|attempt| Some(attempt.text.as_ref()?.len())).max();
                self.has_met_capture |= longest_text.is_some();
                if longest_text.is_none_or(|len| len <= self.lexicon.longest_opener) {
                    row.moves.push((step, if look.is_some() { self.intern(next) } else { id }));
                }
            }
            row.ends.push(u32::try_from(row.moves.len()).unwrap_or(u32::MAX));
        }
        self.work += self.looks.len() * config.weight() + row.moves.len();
        Rc::clone(self.known[id as usize].row.insert(Rc::new(row)))
    }

    /// What can be seen of a move that is made after `at` characters. Taking all of it brings
    /// `starts.of_pieces` up to date.
    pub fn sightings(&self, step: &Move, at: usize, starts: &mut Starts) -> impl Iterator<Item = Sighting<'a>> {
        let ended = step.ended.map(|event| (event, starts.of_match));
        ended.into_iter().chain(step.empty.iter().map(move |&event| (event, at))).filter_map(|(event, mut start)| {
            let effect = match event.cause {
                Cause::Unmatched => Effect::Diagnostic,
                Cause::Unfinished => {
                    start = starts.of_pieces.take()?;
                    Effect::Diagnostic
                }
                Cause::Rule(rank) => {
                    let rule = self.lexicon.program.rule(rank);
                    if rule.yields == Yields::Piece {
                        starts.of_pieces.get_or_insert(start);
                    } else if rule.ends_pieces {
                        start = starts.of_pieces.take().unwrap_or(start);
                    }
                    self.effects[rank.index()]
                }
            };
            let failed_pops = event.failed_pops;
            (effect != Effect::Nothing || failed_pops > 0).then_some(Sighting { effect, failed_pops, start })
        })
    }

    pub fn modes(&self, id: ConfigId) -> &[ModeId] {
        &self.known(id).config.modes
    }

    pub fn shortened(&self, id: ConfigId) -> ConfigId {
        self.known(id).shortened
    }

    pub fn deepest_nest(&self, id: ConfigId) -> usize {
        self.known(id).deepest_nest
    }

    /// The delimiters of the deepest `nested` that are open.
    pub fn deepest_delimiters(&self, id: ConfigId) -> BTreeSet<(&[u8], &[u8])> {
        let searches = self.known(id).config.attempts().flat_map(|attempt| &attempt.searches);
        let deepest = searches.filter(|search| search.depth == self.deepest_nest(id));
        let delimiters = deepest.filter_map(|search| match closer_of(self.lexicon.program, search.opener)? {
            Closer::Nested { open, close } => Some((&open[..], &close[..])),
            _ => None,
        });
        delimiters.collect()
    }
}
