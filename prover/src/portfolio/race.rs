//! What the workers of one portfolio share: the plan, the input, the suspended searches, the lemmas and the memory.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use refute_parser::Problem;
use web_time::Instant;

use super::plan::{Assignment, Plan};
use super::pool::Pool;
use super::progress::Progress;
use super::shelf::Shelf;
use crate::input::lowering::Cap;
use crate::input::{CommonGround, Refusal, Source, hints, lock};
use crate::logic::Budget;
use crate::search::{Evidence, Outcome, Search};

/// On a problem far larger than a schedule was tuned for, a slice would end before its search began.
/// So it gets at least this many times the work of its preprocessing.
const LEAST_WORK_FACTOR: u64 = 10;
/// The rest of the memory is for what a slice allocates until it sees that it must end.
const CROWDED_PERCENT: u64 = 80;

/// Suspended searches may keep this much of it.
const SHELF_PERCENT: u64 = 33;

type Accept<'b> = &'b (dyn Fn(&Outcome, Evidence) -> bool + Sync);

/// What the caller lets a portfolio know of the world.
#[derive(Clone, Copy, Debug, Default)]
pub struct Instruments {
    pub clock: Option<fn() -> Instant>,
    pub memory_gauge: Option<fn() -> u64>,
    pub memory_baseline: u64,
}

/// How a slice ended.
pub enum Ending<'a> {
    Searched(Outcome, Box<Search<'a>>),
    /// A later slice will go on with the search, which the race takes for that.
    Suspended(Option<Box<Search<'a>>>),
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
    pub accept: Accept<'b>,
    instruments: Instruments,
    /// The budget of each slice, but for its work.
    share: Budget,
    is_over: Arc<AtomicBool>,
    pub plan: Mutex<Plan>,
    is_single: bool,
    /// The flags that end the running slices, oldest first.
    running: Mutex<Vec<Arc<AtomicBool>>>,
    suspended: Mutex<Shelf<'a>>,
    /// Present if some slice may take lemmas.
    pool: Option<Pool>,
    hints: Option<Arc<Problem>>,
    memory_limit: u64,
    /// The bytes in use beyond which memory must be freed.
    crowded: AtomicU64,
    pub totals: Mutex<Totals>,
    pub progress: Mutex<Progress>,
}

impl<'a, 'b> Race<'a, 'b> {
    pub fn new(
        source: Source<'a>,
        plan: Plan,
        budget: &Budget,
        workers: u64,
        instruments: Instruments,
        accept: Accept<'b>,
    ) -> Self {
        let (is_over, memory_limit) = (Arc::default(), budget.memory_limit());
        let share =
            budget.clone().with_work_limit(u64::MAX).with_memory_limit(memory_limit / workers);
        Self {
            source,
            accept,
            instruments,
            share: share.with_dismissal(&is_over),
            is_over,
            is_single: plan.is_single(),
            pool: plan.needs_lemmas().then(Pool::default),
            hints: None,
            plan: Mutex::new(plan),
            running: Mutex::default(),
            suspended: Mutex::new(Shelf::new(memory_limit / 100 * SHELF_PERCENT)),
            memory_limit,
            crowded: AtomicU64::new(memory_limit / 100 * CROWDED_PERCENT),
            totals: Mutex::default(),
            progress: Mutex::default(),
        }
    }

    pub fn with_hints(self, hints: Option<Arc<Problem>>) -> Self {
        Self { hints, ..self }
    }

    pub fn next_assignment(&self) -> Option<Assignment> {
        loop {
            let mut assignment = lock(&self.plan).next()?;
            assignment.affordable =
                assignment.affordable.and_then(|it| self.source.selector.narrowing(it));
            if !assignment.strategy.needs_every_axiom() || assignment.affordable.is_none() {
                return Some(assignment);
            }
            lock(&self.plan).pass_over(&assignment);
        }
    }

    pub fn will_resume(&self, assignment: &Assignment) -> bool {
        lock(&self.plan).repeats(assignment)
    }

    /// Resumes the same search if it is suspended, or else begins it. Gives its earlier work too.
    pub fn start(
        &self,
        assignment: &Assignment,
        dismissal: &Arc<AtomicBool>,
    ) -> Result<(Box<Search<'a>>, u64), Refusal> {
        let budget = |earlier: u64| {
            self.share
                .clone()
                .with_dismissal(dismissal)
                .with_work_limit(assignment.ceiling.saturating_add(earlier))
        };
        let earlier = lock(&self.suspended).take(assignment);
        if let Some(mut search) = earlier {
            let work = search.meter().work();
            search.meter().limit_to(&budget(work), assignment.work.max(work + work / 4));
            return Ok((search, work));
        }
        let (started, mut ground) = (self.instruments.clock.map(|now| now()), None);
        // Preprocessing is not dismissed with the slice, since it may serve later ones too.
        let search = Search::start(self.source.problem, &assignment.strategy, |all| {
            let mut options = all.preprocess.clone();
            options.axioms.affordable = assignment.affordable;
            let preprocess = if self.is_single { Source::preprocess } else { Source::share };
            let mut input = preprocess(&self.source, &options, &self.share)?;
            let meter = &mut input.terms.meter;
            meter.limit_to(&budget(0), assignment.work.max(LEAST_WORK_FACTOR * meter.work()));
            if let Some(given) = self.hints.as_ref().filter(|_| assignment.strategy.is_saturation())
            {
                input.hints = hints::read(given, &mut input.terms);
            }
            if let Some(pool) = &self.pool {
                let ground = ground.insert(CommonGround::new(&options, &input));
                pool.lend(&mut input, ground, all.lemmas);
            }
            Ok(input)
        });
        if let Some((now, started)) = self.instruments.clock.zip(started) {
            lock(&self.totals).preparation += now() - started;
        }
        let mut search = Box::new(search?);
        search.ground = ground;
        Ok((search, 0))
    }

    /// The search has had its slice without deciding the problem.
    pub fn take_lemmas(&self, search: &Search) {
        if let Some(pool) = self.pool.as_ref().filter(|_| !self.is_over()) {
            search.lemmas().into_iter().for_each(|lemmas| pool.leave(lemmas));
        }
    }

    /// Tells the plan how the slice has ended, and keeps its search if that is suspended.
    pub fn record(
        &self,
        assignment: Assignment,
        earlier_work: u64,
        mut ending: Ending<'a>,
    ) -> Ending<'a> {
        let (search, may_go_further) = match &ending {
            Ending::Searched(Outcome::GaveUp, search) => {
                (Some(search), assignment.affordable.is_some())
            }
            Ending::Searched(_, search) => (Some(search), true),
            Ending::Suspended(search) => (search.as_ref(), true),
            Ending::Refused(_) => (None, false),
            Ending::Panicked => {
                log::warn!("an internal fault ended the search with {}", assignment.strategy);
                (None, false)
            }
        };
        let work = search.map_or(0, |search| search.statistics().work() - earlier_work);
        let caps: Vec<_> = search.into_iter().flat_map(|search| search.caps()).collect();
        let (mut totals, mut plan) = (lock(&self.totals), lock(&self.plan));
        totals.slices += 1;
        totals.work += work;
        plan.settle(&assignment, work);
        if !may_go_further {
            if !plan.raise(&assignment, &caps) {
                totals.cap = caps.first().copied().into_iter().chain(totals.cap).min();
            }
            plan.retire(&assignment);
        } else if caps == [Cap::TypeRounds] {
            // If only the rounds are short, the instances are few, and more of them cost little.
            plan.raise(&assignment, &caps);
        }
        let lost = match &mut ending {
            Ending::Suspended(search @ Some(_)) => search.take().map_or_else(Vec::new, |search| {
                lock(&self.suspended).put((assignment, search), |it| plan.expendability(it))
            }),
            _ => vec![assignment],
        };
        lost.iter().for_each(|it| plan.note_loss(it));
        ending
    }

    /// Notes how far a search has come after a turn, and logs that from time to time.
    pub fn note_progress(&self, search: &Search) {
        let mut progress = lock(&self.progress);
        progress.note(&search.statistics());
        let clock = self.instruments.clock.filter(|_| log::log_enabled!(log::Level::Info));
        if let Some(report) =
            clock.and_then(|now| progress.report(now(), lock(&self.totals).slices))
        {
            log::info!("{report}");
        }
    }

    /// The flag for a slice that starts now.
    pub fn enlist(&self) -> Arc<AtomicBool> {
        let mut running = lock(&self.running);
        let flag = Arc::new(AtomicBool::new(self.is_over()));
        running.push(Arc::clone(&flag));
        flag
    }

    pub fn discharge(&self, flag: &Arc<AtomicBool>) {
        lock(&self.running).retain(|other| !Arc::ptr_eq(other, flag));
    }

    pub fn is_over(&self) -> bool {
        self.share.is_cancelled()
    }

    pub fn end(&self) {
        let running = lock(&self.running);
        running.iter().chain([&self.is_over]).for_each(|flag| flag.store(true, Ordering::Relaxed));
    }

    /// Near the limit, frees all that is kept, and ends the slice that has run longest, as that is
    /// likely the largest.
    pub fn watch_memory(&self) {
        let Some(gauge) = self.instruments.memory_gauge.filter(|_| !self.is_single) else { return };
        let bytes = gauge().saturating_sub(self.instruments.memory_baseline);
        // The allocator may keep what is freed, so only further growth counts.
        let next = |crowded| {
            (bytes > crowded).then(|| bytes + self.memory_limit.saturating_sub(bytes) / 8)
        };
        if self.crowded.fetch_update(Ordering::Relaxed, Ordering::Relaxed, next).is_ok() {
            log::info!("ending a slice to stay within the memory limit");
            lock(&self.running).iter().take(1).for_each(|flag| flag.store(true, Ordering::Relaxed));
            let lost = lock(&self.suspended).clear();
            lost.iter().for_each(|it| lock(&self.plan).note_loss(it));
            self.pool.iter().for_each(Pool::clear);
            self.source.forget();
        }
    }
}
