//! The portfolio: many short searches by different strategies, on as many threads as there are cores.
//!
//! Search is chaotic, and most proofs that a strategy finds at all it finds soon. So a second is
//! better spent on a new strategy than on the one that has just failed.

#[cfg(test)]
mod tests;

// Each module imports only from those listed below it.
mod worker;

mod race;

mod progress;

mod pool;

mod shelf;

mod plan;

mod variations;

mod long_searches;

mod schedule;

use std::num::NonZeroUsize;
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use refute_parser::{Problem, with_deep_stack};
use web_time::Instant;

pub use plan::Intent;
pub use schedule::{Programme, Schedule, ScheduleError, Slice};

use crate::evidence::{Counterexample, Model};
use crate::input::lowering::Cap;
use crate::input::{PreparedInput, Refusal, Source, lock};
use crate::logic::Budget;
use crate::search::{Evidence, Outcome, Search};
use crate::strategy::{Class, Strategy};
use plan::Plan;
use race::{Ending, Instruments, Race, Totals};
use worker::Worker;

/// With more formulas, the other cores should not wait for the first preprocessing.
const MOST_FORMULAS_FOR_OPENING: usize = 100;

/// With less memory for each, more slices at once would only crowd each other.
const LEAST_SHARE_IN_BYTES: u64 = 128 << 20;

/// The work and the bytes for the model finder after a saturation. The bytes also bound the tables,
/// which are no help to a person once they are huge.
const BRIEF_TURN: (u64, u64) = (1_000_000, 64 << 20);
const LONG_TURN: (u64, u64) = (200_000_000, u64::MAX);

/// The least work for a total interpretation, after another kind of evidence has decided the problem.
const INTERPRETATION_WORK: u64 = 20_000_000;

/// A schedule, and the terms on which it is run.
#[derive(Clone, Debug)]
pub struct Portfolio {
    schedule: Schedule,
    intent: Intent,
    cores: NonZeroUsize,
    seed: Option<u64>,
    hints: Option<Arc<Problem>>,
    instruments: Instruments,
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
    /// Their time in preprocessing, if the portfolio has [a clock](Portfolio::with_clock).
    pub preparation: Duration,
    /// After [`Outcome::GaveUp`], the cap of the lowering that may be why, for people.
    pub cap: Option<&'static str>,
    /// The furthest that any slice has come by each of some measures, with its label.
    pub reached: Vec<(&'static str, u64)>,
}

impl Portfolio {
    /// Runs the schedule on one core, which is the caller's thread.
    pub fn new(schedule: Schedule) -> Self {
        let cores = NonZeroUsize::MIN;
        Self {
            schedule,
            intent: Intent::Either,
            cores,
            seed: None,
            hints: None,
            instruments: Instruments::default(),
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

    /// Has each saturation select first the clauses that subsume one of these formulas. They are not assumed,
    /// and those that are no clauses are passed over.
    #[must_use]
    pub fn with_hints(mut self, hints: Arc<Problem>) -> Self {
        self.hints = Some(hints);
        self
    }

    /// When `gauge`, the bytes in use, nears the budget's memory limit, a slice is ended early.
    #[must_use]
    pub fn with_memory_gauge(mut self, gauge: fn() -> u64) -> Self {
        self.instruments.memory_gauge = Some(gauge);
        self
    }

    /// The bytes on the gauge that do not count against the limit, since they were in use before.
    #[must_use]
    pub fn with_memory_baseline(mut self, bytes: u64) -> Self {
        self.instruments.memory_baseline = bytes;
        self
    }

    /// Lets it report [its time in preprocessing](Finish::preparation). No choice depends on the clock.
    #[must_use]
    pub fn with_clock(mut self, now: fn() -> Instant) -> Self {
        self.instruments.clock = Some(now);
        self
    }

    /// As [`run_checked`](Self::run_checked), but a saturation is returned unchecked.
    #[deprecated = "use `run_checked`, which offers saturations for checking too"]
    pub fn run<'a, T>(
        &self,
        problem: &'a Problem,
        budget: &Budget,
        accept: impl Fn(&Outcome) -> bool + Sync,
        conclude: impl FnOnce(Result<Finish<'a>, Refusal>) -> T,
    ) -> T {
        self.run_checked(
            problem,
            budget,
            |it, _| matches!(it, Outcome::Saturated) || accept(it),
            conclude,
        )
    }

    /// Runs slices, which share the budget, until one has evidence that `accept` takes. `conclude` gets
    /// the result at once, while the other slices are still ending.
    pub fn run_checked<'a, T>(
        &self,
        problem: &'a Problem,
        budget: &Budget,
        accept: impl Fn(&Outcome, Evidence) -> bool + Sync,
        conclude: impl FnOnce(Result<Finish<'a>, Refusal>) -> T,
    ) -> T {
        with_deep_stack(|| self.race(Source::new(problem), budget, &accept, conclude))
    }

    /// The same, with what has been made of the input so far.
    pub fn run_prepared<'a, T>(
        &self,
        input: &'a PreparedInput,
        budget: &Budget,
        accept: impl Fn(&Outcome, Evidence) -> bool + Sync,
        conclude: impl FnOnce(Result<Finish<'a>, Refusal>) -> T,
    ) -> T {
        with_deep_stack(|| self.race(input.source(), budget, &accept, conclude))
    }

    fn race<'a, T>(
        &self,
        source: Source<'a>,
        budget: &Budget,
        accept: &(dyn Fn(&Outcome, Evidence) -> bool + Sync),
        conclude: impl FnOnce(Result<Finish<'a>, Refusal>) -> T,
    ) -> T {
        let (plan, workers) = self.plan(&source, budget);
        let is_small = source.problem.formulas().len() <= MOST_FORMULAS_FOR_OPENING;
        let race = &Race::new(source, plan, budget, workers, self.instruments, accept)
            .with_hints(self.hints.clone());
        let (conclude, mut first) =
            (|ending| conclude(finish(ending, race, budget)), Worker::default());
        // Starting threads takes as long as a trivial proof, so a small problem gets a turn before that.
        if workers == 1 {
            conclude(first.work(race))
        } else if is_small && !first.take_turn(race) {
            conclude(first.ending)
        } else {
            run_on_threads(race, first, workers, conclude)
        }
    }

    /// The slices for the problem, and how many of them run at once.
    fn plan(&self, source: &Source, budget: &Budget) -> (Plan, u64) {
        let class = Class::narrowest(source.problem);
        log::info!("the problem's class is {}", class.name());
        let programme = self.schedule.programme(class);
        Strategy::warn_of_retired(
            programme.slices.iter().map(|it| &it.strategy).chain(&programme.afterwards),
        );
        let mut plan = Plan::new(programme, class, self.intent, self.seed, budget.work_limit());
        let room = (budget.memory_limit() / LEAST_SHARE_IN_BYTES).max(1);
        let workers = if plan.is_single() { 1 } else { room.min(self.cores.get() as u64) };
        plan.spread_over(workers as usize);
        source
            .selector
            .work_around_model()
            .into_iter()
            .for_each(|(before, own)| plan.advance_model_finder(before, own));
        (plan, workers)
    }

    /// Whether a saturation is followed by [a search for a model](Self::find_small_model). It is not
    /// for a lone strategy, which was chosen for its own kind of evidence.
    pub fn prefers_models(&self, problem: &Problem) -> bool {
        let plan =
            |class| Plan::new(self.schedule.programme(class), class, Intent::Either, None, 0);
        self.intent != Intent::Proof && !plan(Class::narrowest(problem)).is_single()
    }

    /// Gives the model finder a turn, since people would rather see a model than a saturation. The
    /// turn is brief unless the intent is a model.
    pub fn find_small_model(
        &self,
        problem: &Problem,
        budget: &Budget,
        accept: impl Fn(&Outcome, Evidence) -> bool,
    ) -> Option<Model> {
        match Search::new(problem, &Strategy::model_finder(), self.turn(budget))
            .ok()?
            .run_checked(accept)
        {
            Outcome::Satisfied(model) => Some(model),
            _ => None,
        }
    }

    /// The same for an interpretation by definitions, which people would rather see than a saturation of an
    /// extended problem, or a counter-example that is not [total](Counterexample::is_total).
    pub fn find_interpretation(
        &self,
        problem: &Problem,
        budget: &Budget,
        accept: impl Fn(&Outcome, Evidence) -> bool,
    ) -> Option<Counterexample> {
        let turn = self.turn(budget);
        let turn = turn
            .clone()
            .with_work_limit(turn.work_limit().max(budget.work_limit().min(INTERPRETATION_WORK)));
        match Search::new(problem, &Strategy::counter_model(), turn).ok()?.run_checked(accept) {
            Outcome::Counterexample(values) => Some(values),
            _ => None,
        }
    }

    fn turn(&self, budget: &Budget) -> Budget {
        let (work, memory) = if self.intent == Intent::Model { LONG_TURN } else { BRIEF_TURN };
        (budget.clone().with_work_limit(budget.work_limit().min(work)))
            .with_memory_limit(budget.memory_limit().min(memory))
    }
}

/// `conclude` gets a decisive ending as soon as there is one, or else one of the last.
fn run_on_threads<'a, T>(
    race: &Race<'a, '_>,
    first: Worker<'a>,
    count: u64,
    conclude: impl FnOnce(Option<Ending<'a>>) -> T,
) -> T {
    let (sender, endings) = mpsc::channel();
    let workers = [first].into_iter().chain(std::iter::repeat_with(Worker::default));
    thread::scope(|scope| {
        let spawn = |(worker, sender): (Worker<'a>, mpsc::Sender<_>)| {
            let work = move || _ = sender.send(with_deep_stack(|| worker.work(race)));
            // A thread that the system refuses costs at most one slice, as long as another starts.
            thread::Builder::new().name("slice".to_owned()).spawn_scoped(scope, work).ok()
        };
        let threads: Vec<_> =
            workers.zip(std::iter::repeat_n(sender, count as usize)).filter_map(spawn).collect();
        let mut best = None;
        for ending in endings.iter().flatten() {
            if ending.is_decisive() {
                best = Some(ending);
                break;
            } else if !matches!(best, Some(Ending::Searched(..))) {
                best = Some(ending);
            }
        }
        race.end();
        let conclusion = conclude(best);
        // A worker that panics outside its slices must not take the result with it.
        threads
            .into_iter()
            .filter_map(|it| it.join().err())
            .for_each(|_| log::warn!("an internal fault ended a worker"));
        conclusion
    })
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
    let reached = lock(&race.progress).reached().to_vec();
    Ok(Finish { outcome, search, slices, work, preparation, cap: cap.map(Cap::obstacle), reached })
}
