//! One core's part in a race: it takes a slice, runs it a turn at a time, and takes the next.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::plan::Assignment;
use super::race::{Ending, Race};
use crate::search::{Outcome, Search};

/// The work between two looks at the memory. It takes about as long as starting the threads would.
const TURN: u64 = 100_000;
/// A search that reaches its limit cannot go on. So one that is to be resumed stops short of that, by
/// this part of its work.
const MARGIN: u64 = 16;

#[derive(Default)]
pub struct Worker<'a> {
    slice: Option<Running<'a>>,
    /// How its last slice ended.
    pub ending: Option<Ending<'a>>,
}

struct Running<'a> {
    assignment: Assignment,
    /// Set when the slice must end.
    dismissal: Arc<AtomicBool>,
    search: Option<Box<Search<'a>>>,
    /// What the search had done in earlier slices.
    earlier_work: u64,
}

impl<'a> Worker<'a> {
    /// Runs slices until one decides the problem, or there are none to run.
    pub fn work(mut self, race: &Race<'a, '_>) -> Option<Ending<'a>> {
        while self.take_turn(race) {}
        self.ending
    }

    /// Returns whether there may be more to do.
    pub fn take_turn(&mut self, race: &Race<'a, '_>) -> bool {
        let Some(mut slice) = self.slice.take().or_else(|| self.next_slice(race)) else {
            return false;
        };
        race.watch_memory();
        let turn = panic::catch_unwind(AssertUnwindSafe(|| slice.take_turn(race)));
        let Some(ending) = turn.unwrap_or(Some(Ending::Panicked)) else {
            self.slice = Some(slice);
            return true;
        };
        race.discharge(&slice.dismissal);
        !self.ending.insert(race.record(slice.assignment, slice.earlier_work, ending)).is_decisive()
    }

    /// The first slice starts even if the race is over, so that there is an outcome.
    fn next_slice(&mut self, race: &Race) -> Option<Running<'a>> {
        (self.ending.is_none() || !race.is_over()).then_some(())?;
        let assignment = race.next_assignment()?;
        // Its memory is needed now.
        self.ending = None;
        Some(Running { assignment, dismissal: race.enlist(), search: None, earlier_work: 0 })
    }
}

impl<'a> Running<'a> {
    fn take_turn(&mut self, race: &Race<'a, '_>) -> Option<Ending<'a>> {
        let mut search = match self.search.take() {
            Some(search) => search,
            None => match race.start(&self.assignment, &self.dismissal) {
                Ok((search, earlier_work)) => {
                    self.earlier_work = earlier_work;
                    search
                }
                Err(refusal) => return Some(Ending::Refused(refusal)),
            },
        };
        let meter = search.meter();
        let turn = match race.will_resume(&self.assignment) && !meter.is_exhausted() {
            true => {
                meter.work_left().saturating_sub(meter.budget().work_limit() / MARGIN).min(TURN)
            }
            false => TURN,
        };
        if turn == 0 {
            race.take_lemmas(&search);
            return Some(Ending::Suspended(Some(search)));
        }
        let outcome = search.run_checked_for(turn, race.accept);
        race.note_progress(&search);
        if matches!(outcome, Some(Outcome::OutOfWork)) {
            race.take_lemmas(&search);
        }
        match outcome {
            Some(outcome) => return Some(Ending::Searched(outcome, search)),
            None => self.search = Some(search),
        }
        None
    }
}
