//! One spec in a comparison: its configurations, numbered, and their moves, worked out on demand.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use lexgen::internal::{ModeId, Role, Step};

use super::clauses::{Yield, yield_of};
use super::guesser::{Config, Move};
use super::lexicon::{Lexicon, Look, Source};

pub type ConfigId = u32;

/// For the end and then for each character of the alphabet, a range of the moves.
pub struct Row {
    ends: Vec<u32>,
    moves: Vec<(Move, ConfigId)>,
}

impl Row {
    pub fn on(&self, symbol: usize) -> &[(Move, ConfigId)] {
        &self.moves[self.ends[symbol] as usize..self.ends[symbol + 1] as usize]
    }
}

struct Entry {
    config: Rc<Config>,
    row: Option<Rc<Row>>,
    /// The configuration with only the top of its stack of modes.
    shortened: ConfigId,
    deepest_nest: usize,
}

pub struct Side<'a> {
    lexicon: &'a Lexicon<'a>,
    looks: &'a [Look],
    minds_lines: bool,
    /// How much of the stack one match can reach.
    reach: usize,
    yields: Vec<Yield<'a>>,
    ids: HashMap<Rc<Config>, ConfigId>,
    entries: Vec<Entry>,
    /// Bounds both the time and the memory taken so far.
    pub work: usize,
}

impl<'a> Side<'a> {
    pub fn new(lexicon: &'a Lexicon<'a>, looks: &'a [Look]) -> Self {
        let changes_mode = |(step, _): &&(Step, _)| step.message().is_none();
        let changes = lexicon.compiled.spec.rules.iter().map(|rule| rule.steps.iter().filter(changes_mode).count());
        let sources = (0..).map(lexgen::internal::VariantId).take(lexicon.compiled.variants.len());
        Self {
            lexicon,
            looks,
            minds_lines: lexicon.minds_lines(),
            reach: changes.max().unwrap_or(0) + 1,
            yields: sources.map(|variant| yield_of(lexicon, variant)).collect(),
            ids: HashMap::new(),
            entries: Vec::new(),
            work: 0,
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
        let id = ConfigId::try_from(self.entries.len()).unwrap_or(ConfigId::MAX);
        let deepest_nest = config.nests().map(|nest| nest.depth).max().unwrap_or(0);
        self.work += 8 * config.weight();
        let config = Rc::new(config);
        self.ids.insert(Rc::clone(&config), id);
        self.entries.push(Entry { config, row: None, shortened: shortened.unwrap_or(id), deepest_nest });
        id
    }

    fn entry(&self, id: ConfigId) -> &Entry {
        &self.entries[id as usize]
    }

    pub fn row(&mut self, id: ConfigId) -> Rc<Row> {
        if let Some(row) = &self.entry(id).row {
            return Rc::clone(row);
        }
        let config = Rc::clone(&self.entry(id).config);
        let mut row = Row { ends: vec![0], moves: Vec::new() };
        for &look in self.looks {
            for (step, next) in config.moves(self.lexicon, look, self.minds_lines) {
                row.moves.push((step, if look.is_some() { self.intern(next) } else { id }));
            }
            row.ends.push(u32::try_from(row.moves.len()).unwrap_or(u32::MAX));
        }
        self.work += self.looks.len() * config.weight() + row.moves.len();
        Rc::clone(self.entries[id as usize].row.insert(Rc::new(row)))
    }

    pub fn yields(&self, source: Source) -> Yield<'a> {
        source.map_or(Yield::Diagnostic, |variant| self.yields[variant.index()])
    }

    pub fn modes(&self, id: ConfigId) -> &[ModeId] {
        &self.entry(id).config.modes
    }

    pub fn shortened(&self, id: ConfigId) -> ConfigId {
        self.entry(id).shortened
    }

    pub fn deepest_nest(&self, id: ConfigId) -> usize {
        self.entry(id).deepest_nest
    }

    /// The delimiters of the deepest nests.
    pub fn deepest_delimiters(&self, id: ConfigId) -> BTreeSet<(&[u8], &[u8])> {
        let deepest = self.entry(id).config.nests().filter(|nest| nest.depth == self.deepest_nest(id));
        let delimiters = deepest.filter_map(|nest| match &self.lexicon.variant(nest.opener).role {
            Role::Opener { open, close, .. } => Some((&open[..], &close[..])),
            _ => None,
        });
        delimiters.collect()
    }
}
