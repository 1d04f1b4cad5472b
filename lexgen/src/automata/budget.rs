//! The limits on building automata, which all of a spec's share.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::fragment::Fragment;
use crate::limits;
use crate::pattern::Pattern;

/// What is left of a spec's limits, and the work that need not be done twice.
#[derive(Default)]
pub struct Budget {
    work: usize,
    is_cancelled: Arc<AtomicBool>,
    pub(super) cells: usize,
    /// By the address of a pattern, which is kept alive so that no other can take the address.
    pub(super) fragments: HashMap<usize, (Pattern, Rc<Fragment>)>,
}

impl Budget {
    /// A budget with only so many steps left, for a caller that must answer at once.
    #[must_use]
    pub fn of_steps(steps: usize) -> Self {
        Self { work: limits::WORK.saturating_sub(steps), ..Self::default() }
    }

    /// A budget that runs out as soon as another thread sets the flag.
    #[must_use]
    pub fn until(is_cancelled: Arc<AtomicBool>) -> Self {
        Self { is_cancelled, ..Self::default() }
    }

    pub(crate) fn spend(&mut self, work: usize) -> Result<(), TooBig> {
        self.work += work;
        if self.work > limits::WORK || self.is_cancelled.load(Ordering::Relaxed) {
            return Err(TooBig::new("too much work to build".to_owned()));
        }
        Ok(())
    }
}

/// An automaton would pass a limit.
#[derive(Debug)]
pub struct TooBig {
    /// What it would need, such as "more than 100000 DFA states".
    pub needs: String,
    /// The pattern to blame, as an index into those that the automaton was built from. `None` if no
    /// one pattern is, and they are too much together.
    pub culprit: Option<usize>,
}

impl TooBig {
    pub(super) fn new(needs: String) -> Self {
        Self { needs, culprit: None }
    }
}
