//! What the workers of one portfolio share, and what each of them does.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use refute_parser::{Problem, with_deep_stack};

use super::inputs::Inputs;
use super::lock;
use super::plan::{Assignment, Plan};
use crate::logic::Budget;
use crate::preprocess::{Preprocessed, Refusal};
use crate::search::{Outcome, Search};

/// On a problem far larger than a schedule was tuned for, a slice would end before its search began.
/// So it gets at least this many times the work of its preprocessing.
const LEAST_WORK_FACTOR: u64 = 10;

/// How a worker's last slice ended.
pub enum Ending<'a> {
    Searched(Outcome, Box<Search<'a>>),
    Refused(Refusal),
    Panicked,
}

#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub slices: u64,
    pub work: u64,
    pub preparation: Duration,
}

pub struct Race<'a, 'b> {
    problem: &'a Problem,
    accept: &'b (dyn Fn(&Outcome) -> bool + Sync),
    /// The budget of each slice, but for its work and its flag.
    share: Budget,
    is_over: Arc<AtomicBool>,
    pub plan: Mutex<Plan>,
    /// Absent if there is only one slice.
    inputs: Option<Inputs>,
    /// The flags that cancel the running slices, oldest first.
    running: Mutex<Vec<Arc<AtomicBool>>>,
    pub totals: Mutex<Totals>,
}

impl<'a, 'b> Race<'a, 'b> {
    pub fn new(
        problem: &'a Problem,
        plan: Plan,
        memory_share: u64,
        accept: &'b (dyn Fn(&Outcome) -> bool + Sync),
    ) -> Self {
        let is_over = Arc::default();
        Self {
            problem,
            accept,
            share: Budget::unlimited()
                .with_memory_limit(memory_share)
                .with_cancellation(Arc::clone(&is_over)),
            is_over,
            inputs: (!plan.is_single()).then(Inputs::default),
            plan: Mutex::new(plan),
            running: Mutex::default(),
            totals: Mutex::default(),
        }
    }

    /// Runs slices until one decides the problem, or there are none to run.
    pub fn work(&self) -> Option<Ending<'a>> {
        let mut last = None;
        while let Some(assignment) = self.next_assignment(last.is_none()) {
            // Its memory is needed now.
            drop(last.take());
            let flag = Arc::new(AtomicBool::new(false));
            lock(&self.running).push(Arc::clone(&flag));
            flag.fetch_or(self.is_over.load(Ordering::SeqCst), Ordering::Relaxed);
            let attempt = AssertUnwindSafe(|| self.attempt(&assignment, &flag));
            let ending = panic::catch_unwind(attempt).unwrap_or(Ending::Panicked);
            lock(&self.running).retain(|other| !Arc::ptr_eq(other, &flag));
            self.record(assignment, &ending);
            if matches!(&ending, Ending::Searched(outcome, _) if outcome.is_decisive()) {
                return Some(ending);
            }
            last = Some(ending);
        }
        last
    }

    /// A worker's first slice starts even if the race is over, so that there is an outcome.
    fn next_assignment(&self, is_first: bool) -> Option<Assignment> {
        (is_first || !self.is_over.load(Ordering::SeqCst)).then(|| lock(&self.plan).next())?
    }

    fn attempt(&self, assignment: &Assignment, flag: &Arc<AtomicBool>) -> Ending<'a> {
        let started = Instant::now();
        let search = Search::start(self.problem, &assignment.strategy, |options| {
            let mut input = match &self.inputs {
                Some(inputs) => inputs.get(self.problem, options, &self.share)?,
                None => Preprocessed::new(self.problem, options, self.share.clone())?,
            };
            let meter = &mut input.terms.meter;
            let work = assignment.work.max(LEAST_WORK_FACTOR * meter.work());
            let budget = self.share.clone().with_cancellation(Arc::clone(flag));
            meter.limit_to(&budget, work.min(assignment.ceiling));
            Ok(input)
        });
        lock(&self.totals).preparation += started.elapsed();
        match search {
            Ok(mut search) => Ending::Searched(search.run_until(self.accept), Box::new(search)),
            Err(refusal) => Ending::Refused(refusal),
        }
    }

    fn record(&self, assignment: Assignment, ending: &Ending) {
        let (work, may_go_further) = match ending {
            Ending::Searched(outcome, search) => {
                (search.statistics().work(), !matches!(outcome, Outcome::GaveUp))
            }
            Ending::Refused(_) => (0, false),
            Ending::Panicked => {
                log::warn!("an internal fault ended the search with {}", assignment.strategy);
                (0, false)
            }
        };
        let (mut totals, mut plan) = (lock(&self.totals), lock(&self.plan));
        totals.slices += 1;
        totals.work += work;
        plan.settle(&assignment, work);
        if !may_go_further {
            plan.retire(assignment);
        }
    }

    pub fn end(&self) {
        self.is_over.store(true, Ordering::SeqCst);
        lock(&self.running).iter().for_each(|flag| flag.store(true, Ordering::Relaxed));
    }

    /// Drops the clauses that were kept for later slices.
    pub fn release(&self) {
        self.inputs.iter().for_each(Inputs::clear);
    }

    /// Frees memory, at the cost of the slice that has run longest, and so is likely the largest.
    pub fn relieve(&self) {
        if !lock(&self.plan).is_single() {
            log::info!("ending a slice to stay within the memory limit");
            lock(&self.running).iter().take(1).for_each(|flag| flag.store(true, Ordering::Relaxed));
            with_deep_stack(|| self.release());
        }
    }
}
