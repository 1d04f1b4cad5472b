//! Where the loop for words is worth running.
//!
//! A token that it leaves to the DFA costs more than if the DFA had run alone, so on data that is
//! mostly strings and fractions it loses. It then pauses, for twice as long each time that it fails.

use super::WINDOW;

/// What it costs to start a batch, and to branch a second time on an entry that has a rule to run,
/// in units of the gain on one token.
const BATCH_COST: i32 = 6;
const RULE_COST: i32 = 2;
const FIRST_CREDIT: i32 = 24;
const MOST_CREDIT: i32 = 256;
/// In bytes.
const FIRST_PAUSE: u32 = 256;
const LONGEST_PAUSE: u32 = 1 << 16;

/// The account of one input.
#[derive(Clone)]
pub(in crate::engine) struct Payoff {
    /// A batch may start from this offset on, and before the next.
    from: usize,
    until: usize,
    /// The gain so far. The loop ends its batch when this falls below zero.
    pub credit: i32,
    pause: u32,
}

impl Payoff {
    #[inline(always)]
    pub fn new(len: usize) -> Self {
        Self { from: 0, until: len.saturating_sub(WINDOW), credit: FIRST_CREDIT, pause: FIRST_PAUSE }
    }

    /// Whether a batch is to start at `at`.
    #[inline(always)]
    pub fn allows(&self, at: usize) -> bool {
        self.from <= at && at < self.until
    }

    /// Allows no further batch.
    pub fn close(&mut self) {
        self.until = 0;
    }

    /// Counts an entry that has a rule to run.
    #[inline]
    pub fn count_rule(&mut self) {
        self.credit -= RULE_COST;
    }

    /// Settles the account after a batch that ended at `at`.
    #[inline]
    pub fn settle(&mut self, at: usize) {
        self.credit -= BATCH_COST;
        if self.credit < 0 {
            (self.from, self.credit) = (at.saturating_add(self.pause as usize), FIRST_CREDIT);
            self.pause = LONGEST_PAUSE.min(2 * self.pause);
        } else if self.credit >= MOST_CREDIT {
            (self.credit, self.pause) = (MOST_CREDIT, FIRST_PAUSE);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The length of the pause after a batch with this gain.
    fn pause(payoff: &mut Payoff, gain: i32) -> usize {
        let at = payoff.from;
        payoff.credit += gain;
        payoff.settle(at);
        (at..usize::MAX).take_while(|&at| !payoff.allows(at)).count()
    }

    #[test]
    fn each_loss_doubles_the_pause_until_the_loop_has_paid_again() {
        let mut payoff = Payoff::new(1 << 20);
        let pauses = [10, -99, -99, 10, -99, 300, -99, -300].map(|gain| pause(&mut payoff, gain));
        assert_eq!(pauses, [0, 256, 512, 0, 1024, 0, 0, 256]);
    }

    #[test]
    fn no_batch_starts_without_a_whole_window() {
        assert_eq!([0, 27, 28].map(|at| Payoff::new(100).allows(at)), [true, true, false]);
        assert!(!Payoff::new(50).allows(0));
    }
}
