//! What the workers of one portfolio share, and what each of them does.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use refute_parser::Problem;

use super::inputs::Inputs;
use super::lock;
use super::plan::{Assignment, Plan};
use crate::logic::Budget;
use crate::lowering::Cap;
use crate::preprocess::{PreprocessOptions, Preprocessed, Refusal, Source, axiom_index};
use crate::search::{Evidence, Outcome, Search};

/// On a problem far larger than a schedule was tuned for, a slice would end before its search began.
/// So it gets at least this many times the work of its preprocessing.
const LEAST_WORK_FACTOR: u64 = 10;

/// The opening takes about as long as starting the threads would.
const OPENING_WORK: u64 = 100_000;

/// With more formulas, the other cores should not wait for the first preprocessing.
const MOST_FORMULAS_FOR_OPENING: usize = 100;

type Accept<'b> = &'b (dyn Fn(&Outcome, Evidence) -> bool + Sync);

/// How a worker's last slice ended.
pub enum Ending<'a> {
    Searched(Outcome, Box<Search<'a>>),
    Refused(Refusal),
    Panicked,
}

impl Ending<'_> {
    pub fn is_decisive(&self) -> bool {
        matches!(self, Self::Searched(outcome, _) if outcome.is_decisive())
    }
}

#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub slices: u64,
    pub work: u64,
    pub preparation: Duration,
    /// One at which a strategy gave up, and that could go no higher.
    pub cap: Option<Cap>,
}

pub struct Race<'a, 'b> {
    source: Source<'a>,
    accept: Accept<'b>,
    /// The budget of each slice, but for its work and its flag.
    share: Budget,
    /// The same with the caller's flag, for a slice that no other thread watches.
    unwatched: Budget,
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
        mut plan: Plan,
        budget: &Budget,
        workers: u64,
        accept: Accept<'b>,
    ) -> Self {
        let (source, is_over) = (Source::new(problem), Arc::default());
        if source.is_very_large() {
            let formulas = problem.formulas();
            plan.advance_model_finder(formulas.len(), formulas.iter().any(axiom_index::is_goal));
        }
        let unwatched = (budget.clone().with_work_limit(u64::MAX))
            .with_memory_limit(budget.memory_limit() / workers);
        Self {
            source,
            accept,
            share: unwatched.clone().with_cancellation(Arc::clone(&is_over)),
            unwatched,
            is_over,
            inputs: (!plan.is_single()).then(Inputs::default),
            plan: Mutex::new(plan),
            running: Mutex::default(),
            totals: Mutex::default(),
        }
    }

    /// Tries to do without threads: runs a lone slice here, or else the beginning of the first.
    /// Returns nothing if the slices are still to be run.
    pub fn open(&self) -> Option<Ending<'a>> {
        let is_single = lock(&self.plan).is_single();
        (is_single || self.source.problem.formulas().len() <= MOST_FORMULAS_FOR_OPENING)
            .then_some(())?;
        let mut assignment = lock(&self.plan).next()?;
        if !is_single {
            assignment.ceiling = assignment.ceiling.min(OPENING_WORK);
        }
        let ending = self.attempt(&assignment, &self.unwatched, &self.unwatched);
        if !is_single && !ending.is_decisive() {
            lock(&self.plan).rewind(&assignment);
            return None;
        }
        self.record(assignment, &ending);
        Some(ending)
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
            let cancellable = self.share.clone().with_cancellation(Arc::clone(&flag));
            let ending = self.attempt(&assignment, &self.share, &cancellable);
            lock(&self.running).retain(|other| !Arc::ptr_eq(other, &flag));
            self.record(assignment, &ending);
            if ending.is_decisive() {
                return Some(ending);
            }
            last = Some(ending);
        }
        last
    }

    /// A worker's first slice starts even if the race is over, so that there is an outcome.
    fn next_assignment(&self, is_first: bool) -> Option<Assignment> {
        (is_first || !self.is_over.load(Ordering::SeqCst)).then_some(())?;
        loop {
            let assignment = lock(&self.plan).next()?;
            if !assignment.strategy.needs_every_axiom() || !self.is_narrowed(&assignment) {
                return Some(assignment);
            }
            lock(&self.plan).settle(&assignment, 0);
        }
    }

    /// Whether the slice gets only some of the axioms.
    fn is_narrowed(&self, assignment: &Assignment) -> bool {
        assignment.most_axioms < self.source.problem.formulas().len()
            && self.source.can_be_narrowed()
    }

    /// Preprocessing has a budget of its own, since it may serve later slices too.
    fn attempt(
        &self,
        assignment: &Assignment,
        preparing: &Budget,
        searching: &Budget,
    ) -> Ending<'a> {
        let search = AssertUnwindSafe(|| self.search(assignment, preparing, searching));
        panic::catch_unwind(search).unwrap_or(Ending::Panicked)
    }

    fn search(
        &self,
        assignment: &Assignment,
        preparing: &Budget,
        searching: &Budget,
    ) -> Ending<'a> {
        let started = Instant::now();
        let search = Search::start(self.source.problem, &assignment.strategy, |options| {
            let most_axioms =
                if self.is_narrowed(assignment) { assignment.most_axioms } else { usize::MAX };
            let options = &PreprocessOptions { most_axioms, ..options.clone() };
            let mut input = match &self.inputs {
                Some(inputs) => inputs.get(&self.source, options, preparing)?,
                None => Preprocessed::from_source(&self.source, options, preparing.clone())?,
            };
            let meter = &mut input.terms.meter;
            let work = assignment.work.max(LEAST_WORK_FACTOR * meter.work());
            meter.limit_to(&searching.clone().with_work_limit(assignment.ceiling), work);
            Ok(input)
        });
        lock(&self.totals).preparation += started.elapsed();
        match search {
            Ok(mut search) => Ending::Searched(search.run_checked(self.accept), Box::new(search)),
            Err(refusal) => Ending::Refused(refusal),
        }
    }

    fn record(&self, assignment: Assignment, ending: &Ending) {
        let (work, may_go_further) = match ending {
            Ending::Searched(outcome, search) => {
                let has_ended =
                    matches!(outcome, Outcome::GaveUp) && !self.is_narrowed(&assignment);
                (search.statistics().work(), !has_ended)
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
        let caps: Vec<_> = match ending {
            Ending::Searched(_, search) => search.caps().collect(),
            _ => Vec::new(),
        };
        if !may_go_further {
            if !plan.raise(&assignment, &caps) {
                totals.cap = caps.first().copied().into_iter().chain(totals.cap).min();
            }
            plan.retire(assignment);
        } else if caps == [Cap::TypeRounds] {
            // If only the rounds are short, the instances are few, and more of them cost little.
            plan.raise(&assignment, &caps);
        }
    }

    pub fn end(&self) {
        self.is_over.store(true, Ordering::SeqCst);
        lock(&self.running).iter().for_each(|flag| flag.store(true, Ordering::Relaxed));
    }

    /// Frees memory, at the cost of the slice that has run longest, and so is likely the largest.
    pub fn relieve(&self) {
        log::info!("ending a slice to stay within the memory limit");
        lock(&self.running).iter().take(1).for_each(|flag| flag.store(true, Ordering::Relaxed));
        self.inputs.iter().for_each(Inputs::clear);
    }
}
