//! When a search restarts, and when it changes its mode.
//!
//! In the *focused* mode it restarts whenever its latest clauses are worse than usual, which finds
//! refutations. In the *stable* mode it restarts seldom and aims at a target, which finds models.
//! The two take turns of equal work, after Oh, unless the solver is told to stay stable.

/// The conflicts of the first turn, which is focused.
const FIRST_TURN: u64 = 1000;

/// A stable search restarts after this many conflicts, times the next number of Luby's sequence.
const STABLE_RUN: u64 = 1024;

/// The nth reset of the phases comes after n times this many conflicts.
const RESET_INTERVAL: u64 = 1000;

#[derive(Default)]
pub struct Pace {
    pub is_stable: bool,
    conflicts: u64,
    since_restart: u64,
    stable_restarts: u64,
    /// Moving averages of the learnt clauses' glue.
    recent_glue: f64,
    usual_glue: f64,
    turns: u64,
    /// The work of the first turn, and that at which this one ends.
    first_work: u64,
    turn_end: u64,
    resets: u64,
}

/// 1, 1, 2, 1, 1, 2, 4, 1, …, from position 1.
fn luby(mut position: u64) -> u64 {
    while !(position + 1).is_power_of_two() {
        position -= (1 << position.ilog2()) - 1;
    }
    position.div_ceil(2)
}

impl Pace {
    pub fn new(stays_stable: bool) -> Self {
        let turn_end = if stays_stable { u64::MAX } else { 0 };
        Self { is_stable: stays_stable, turn_end, ..Self::default() }
    }

    pub fn note_conflict(&mut self, glue: usize) {
        self.conflicts += 1;
        self.since_restart += 1;
        for (average, window) in [(&mut self.recent_glue, 32), (&mut self.usual_glue, 16_384)] {
            *average += (glue as f64 - *average) / self.conflicts.min(window) as f64;
        }
    }

    pub fn should_restart(&mut self) -> bool {
        let is_due = if self.is_stable {
            self.since_restart >= STABLE_RUN * luby(self.stable_restarts + 1)
        } else {
            self.since_restart >= 2 && self.recent_glue > 1.1 * self.usual_glue
        };
        if is_due {
            self.since_restart = 0;
            self.stable_restarts += u64::from(self.is_stable);
        }
        is_due
    }

    /// Changes the mode if its turn is over, now that the search has done this much work.
    pub fn takes_turns(&mut self, work: u64) -> bool {
        if self.conflicts < FIRST_TURN || work < self.turn_end {
            return false;
        }
        if self.turns == 0 {
            self.first_work = work;
        }
        self.turns += 1;
        self.is_stable = !self.is_stable;
        self.turn_end = work + self.first_work * (1 + self.turns / 2).pow(2);
        true
    }

    /// The number of the reset of the phases that is due, if one is.
    pub fn next_reset(&mut self) -> Option<u64> {
        let count = self.resets + 1;
        (self.is_stable && self.conflicts >= RESET_INTERVAL * count * (count + 1) / 2).then(|| {
            self.resets = count;
            count
        })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn lubys_sequence_repeats_itself_and_then_doubles() {
        let numbers: Vec<_> = (1..=15).map(super::luby).collect();
        assert_eq!(numbers, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
