//! The portfolio: many short searches by different strategies, on as many threads as there are cores.
//!
//! Search is chaotic, and most proofs that a strategy finds at all it finds soon. So a second is
//! better spent on a new strategy than on the one that has just failed.

mod inputs;
mod plan;
mod race;
mod schedule;
#[cfg(test)]
mod tests;

use std::num::NonZeroUsize;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crossbeam::channel::{Receiver, RecvTimeoutError, unbounded};
use refute_parser::{Problem, with_deep_stack};

pub use schedule::{Programme, Schedule, ScheduleError, Slice};

use crate::logic::Budget;
use crate::lowering::Cap;
use crate::models::Model;
use crate::preprocess::Refusal;
use crate::search::{Evidence, Outcome, Search};
use crate::strategy::{Class, Strategy};
use plan::Plan;
use race::{Ending, Race, Totals};

/// How often the cancellation flag and the memory are looked at.
const PAUSE: Duration = Duration::from_millis(4);

/// With less memory for each, more slices at once would only crowd each other.
const LEAST_SHARE_IN_BYTES: u64 = 128 << 20;

/// The rest of the memory is for what a slice allocates until it sees that it is cancelled.
const CROWDED_PERCENT: u64 = 80;

/// The work and the bytes for the model finder after a saturation. The bytes also bound the tables,
/// which are no help to a person once they are huge.
const BRIEF_TURN: (u64, u64) = (1_000_000, 64 << 20);
const LONG_TURN: (u64, u64) = (200_000_000, u64::MAX);

/// Which answer a portfolio should look for. It still reports the other, if it comes upon it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Intent {
    /// A proof or a model.
    #[default]
    Either,
    /// A proof: the model finder is left out.
    Proof,
    /// A model: every strategy is made complete.
    Model,
}

/// A schedule, and the terms on which it is run.
#[derive(Clone, Debug)]
pub struct Portfolio {
    schedule: Schedule,
    intent: Intent,
    cores: NonZeroUsize,
    seed: Option<u64>,
    memory_gauge: Option<fn() -> u64>,
    memory_baseline: u64,
}

/// How a portfolio ended.
#[non_exhaustive]
pub struct Finish<'a> {
    /// The first decisive outcome, or the reason why there is none.
    pub outcome: Outcome,
    /// The search that was decisive, or else one of the last.
    pub search: Option<Search<'a>>,
    /// How many slices have ended.
    pub slices: u64,
    /// Their work together.
    pub work: u64,
    /// Their time in preprocessing.
    pub preparation: Duration,
    /// After [`Outcome::GaveUp`], the cap of the lowering that may be why, for people.
    pub cap: Option<&'static str>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Portfolio {
    /// Runs the schedule on one core.
    pub fn new(schedule: Schedule) -> Self {
        let cores = NonZeroUsize::MIN;
        Self {
            schedule,
            intent: Intent::Either,
            cores,
            seed: None,
            memory_gauge: None,
            memory_baseline: 0,
        }
    }

    /// Runs this many slices at once. Which of them ends first then varies from run to run.
    #[must_use]
    pub fn with_cores(mut self, cores: NonZeroUsize) -> Self {
        self.cores = cores;
        self
    }

    /// Narrows the schedule.
    #[must_use]
    pub fn with_intent(mut self, intent: Intent) -> Self {
        self.intent = intent;
        self
    }

    /// Gives every slice another seed. A lone strategy gets this one.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = Some(seed);
        self
    }

    /// When `gauge`, the bytes in use, nears the budget's memory limit, a slice is ended early.
    #[must_use]
    pub fn with_memory_gauge(mut self, gauge: fn() -> u64) -> Self {
        self.memory_gauge = Some(gauge);
        self
    }

    /// The bytes on the gauge that do not count against the limit, since they were in use before.
    #[must_use]
    pub fn with_memory_baseline(mut self, bytes: u64) -> Self {
        self.memory_baseline = bytes;
        self
    }

    /// Runs slices, which share the budget, until one saturates or has a proof or a model that
    /// `accept` takes. `conclude` gets the result at once, while the other slices are still ending.
    pub fn run<'a, T>(
        &self,
        problem: &'a Problem,
        budget: &Budget,
        accept: impl Fn(&Outcome) -> bool + Sync,
        conclude: impl FnOnce(Result<Finish<'a>, Refusal>) -> T,
    ) -> T {
        let accept = |outcome: &Outcome, evidence: Evidence| {
            matches!(evidence, Evidence::Saturation(_)) || accept(outcome)
        };
        self.run_checked(problem, budget, accept, conclude)
    }

    /// As [`run`](Self::run), where a saturation too counts only if `accept` takes its evidence.
    pub fn run_checked<'a, T>(
        &self,
        problem: &'a Problem,
        budget: &Budget,
        accept: impl Fn(&Outcome, Evidence) -> bool + Sync,
        conclude: impl FnOnce(Result<Finish<'a>, Refusal>) -> T,
    ) -> T {
        let class = Class::narrowest(problem);
        log::info!("the problem's class is {}", class.name());
        let programme = self.schedule.programme(class);
        let mut plan = Plan::new(programme, self.intent, self.seed, budget.work_limit());
        let room = (budget.memory_limit() / LEAST_SHARE_IN_BYTES).max(1);
        let workers = if plan.is_single() { 1 } else { room.min(self.cores.get() as u64) };
        plan.spread_over(workers as usize);
        with_deep_stack(|| {
            let race = &Race::new(problem, plan, budget, workers, &accept);
            match race.open() {
                Some(ending) => conclude(finish(Some(ending), race, budget)),
                None => self.run_on_threads(race, workers, budget, conclude),
            }
        })
    }

    /// Whether a saturation is followed by [a search for a model](Self::find_small_model). It is not
    /// for a lone strategy, which was chosen for its own kind of evidence.
    pub fn prefers_models(&self, problem: &Problem) -> bool {
        let programme = || self.schedule.programme(Class::narrowest(problem));
        self.intent != Intent::Proof && !Plan::new(programme(), Intent::Either, None, 0).is_single()
    }

    /// Gives the model finder a turn, since people would rather see a model than a saturation. The
    /// turn is brief unless the intent is a model.
    pub fn find_small_model(
        &self,
        problem: &Problem,
        budget: &Budget,
        accept: impl Fn(&Outcome, Evidence) -> bool,
    ) -> Option<Model> {
        let (work, memory) = if self.intent == Intent::Model { LONG_TURN } else { BRIEF_TURN };
        let turn = (budget.clone().with_work_limit(budget.work_limit().min(work)))
            .with_memory_limit(budget.memory_limit().min(memory));
        match Search::new(problem, &Strategy::model_finder(), turn).ok()?.run_checked(accept) {
            Outcome::Satisfied(model) => Some(model),
            _ => None,
        }
    }

    fn run_on_threads<'a, T>(
        &self,
        race: &Race<'a, '_>,
        workers: u64,
        budget: &Budget,
        conclude: impl FnOnce(Result<Finish<'a>, Refusal>) -> T,
    ) -> T {
        let ((sender, endings), mut conclusion) = (unbounded(), None);
        let joined = crossbeam::scope(|scope| {
            for sender in std::iter::repeat_n(sender, workers as usize) {
                let work = move |_: &_| _ = sender.send(with_deep_stack(|| race.work()));
                // With fewer threads than were asked for, the slices only take longer.
                drop(scope.builder().name("slice".to_owned()).spawn(work));
            }
            let ending = self.watch(race, &endings, budget);
            race.end();
            conclusion = Some(conclude(finish(ending, race, budget)));
        });
        // A worker that panics outside its slices must not take the result with it.
        if joined.is_err() {
            log::warn!("an internal fault ended a worker");
        }
        conclusion.expect("a panic in concluding has been passed on")
    }

    /// Waits for a decisive ending, or for all the workers.
    fn watch<'a>(
        &self,
        race: &Race,
        endings: &Receiver<Option<Ending<'a>>>,
        budget: &Budget,
    ) -> Option<Ending<'a>> {
        let (mut last, mut crowded) = (None, budget.memory_limit() / 100 * CROWDED_PERCENT);
        loop {
            if budget.is_cancelled() {
                race.end();
            }
            match endings.recv_timeout(PAUSE) {
                Ok(Some(ending)) if ending.is_decisive() => return Some(ending),
                Ok(ending) if !matches!(last, Some(Ending::Searched(..))) => last = ending.or(last),
                Ok(_) => {}
                Err(RecvTimeoutError::Disconnected) => return last,
                Err(RecvTimeoutError::Timeout) => {
                    let in_use =
                        self.memory_gauge.map(|gauge| gauge().saturating_sub(self.memory_baseline));
                    if let Some(bytes) = in_use.filter(|&bytes| bytes > crowded) {
                        race.relieve();
                        // The allocator may keep what is freed, so only further growth counts.
                        crowded = bytes + budget.memory_limit().saturating_sub(bytes) / 8;
                    }
                }
            }
        }
    }
}

fn finish<'a>(
    ending: Option<Ending<'a>>,
    race: &Race,
    budget: &Budget,
) -> Result<Finish<'a>, Refusal> {
    let Totals { slices, work, preparation, cap } = *lock(&race.totals);
    let (outcome, search) = match ending {
        Some(Ending::Searched(outcome, search)) => (Some(outcome), Some(*search)),
        Some(Ending::Refused(refusal)) if work == 0 => return Err(refusal),
        _ => (None, None),
    };
    let outcome = match outcome {
        Some(outcome) if outcome.is_decisive() => outcome,
        _ if budget.is_cancelled() => Outcome::Cancelled,
        // The model finder stops short of its limit once it sees that the next size would pass it.
        Some(Outcome::OutOfWork) => Outcome::OutOfWork,
        _ if lock(&race.plan).is_out_of_work() => Outcome::OutOfWork,
        _ => Outcome::GaveUp,
    };
    Ok(Finish { outcome, search, slices, work, preparation, cap: cap.map(Cap::obstacle) })
}
