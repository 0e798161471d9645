//! The settings of a proof attempt.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use refute_parser::with_deep_stack;
use refute_prover::{Budget, Intent, Portfolio, Refusal, Schedule, Strategy};
use web_time::Instant;

use super::attempt::{Attempt, Event};
use super::cancellation::Cancellation;
use super::census::Census;
use super::checking;
use super::input::{Axioms, Error, Problem, Query};
use super::limits::{self, Limits, Memory, Watch};
use super::networks::read_networks;
use super::solution::Solution;
use super::verification::Verification;

/// How to prove, and within what limits. One prover can serve many threads.
#[derive(Clone, Debug)]
pub struct Prover {
    schedule: Schedule,
    /// Present if the schedule is this strategy alone.
    strategy: Option<Strategy>,
    intent: Intent,
    pub(super) cores: NonZeroUsize,
    seed: Option<u64>,
    hints: Option<Arc<refute_parser::Problem>>,
    limits: Limits,
    work_limit: u64,
    answers: Option<usize>,
    is_checked: bool,
    says_contradictory_axioms: bool,
    minimises: bool,
}

impl Default for Prover {
    fn default() -> Self {
        Self::new()
    }
}

impl Prover {
    /// The built-in portfolio on one core, with 60 seconds. It plans for 4 GB of memory.
    pub fn new() -> Self {
        Self {
            schedule: Schedule::default(),
            strategy: None,
            intent: Intent::Either,
            cores: NonZeroUsize::MIN,
            seed: None,
            hints: None,
            limits: Limits {
                time: Some(Duration::from_secs(60)),
                memory: Memory::Planned(4 << 30),
                cancellation: Cancellation::new(),
            },
            work_limit: u64::MAX,
            answers: None,
            is_checked: true,
            says_contradictory_axioms: false,
            minimises: false,
        }
    }

    /// Limits the wall-clock time of each proof, its check included, or with `None`, lifts the limit.
    #[must_use]
    pub fn with_time_limit(mut self, limit: impl Into<Option<Duration>>) -> Self {
        self.limits.time = limit.into();
        self
    }

    /// Limits the work of each proof. On one core, the result is then the same on any machine.
    #[must_use]
    pub fn with_work_limit(self, work_limit: u64) -> Self {
        Self { work_limit, ..self }
    }

    /// Limits each proof to this many bytes. Near that it drops clauses and slices, and beyond it
    /// ends with `MemoryOut`.
    ///
    /// What is measured is how far the process's resident memory has grown since the proof began.
    /// Proofs that run at once on this prover or its clones pool their limits, and any other growth
    /// of the process counts against them.
    #[must_use]
    pub fn with_memory_limit(mut self, memory_limit: u64) -> Self {
        self.limits.memory = Memory::Growth(memory_limit, Arc::default());
        self
    }

    /// For a caller that holds the whole process to this many resident bytes itself. A proof drops
    /// clauses and slices as the process nears them, but goes on until it is cancelled.
    #[must_use]
    pub fn with_process_memory_limit(mut self, bytes: u64) -> Self {
        self.limits.memory = Memory::Process(bytes);
        self
    }

    /// Runs this many strategies at once for each proof.
    #[must_use]
    pub fn with_cores(self, cores: NonZeroUsize) -> Self {
        Self { cores, ..self }
    }

    /// Runs one strategy in place of a schedule.
    #[must_use]
    pub fn with_strategy(self, strategy: Strategy) -> Self {
        Self { schedule: Schedule::only(strategy.clone()), strategy: Some(strategy), ..self }
    }

    /// Runs another schedule than the built-in one.
    #[must_use]
    pub fn with_schedule(self, schedule: Schedule) -> Self {
        Self { schedule, strategy: None, ..self }
    }

    /// Narrows the schedule to proofs or to models.
    #[must_use]
    pub fn with_intent(self, intent: Intent) -> Self {
        Self { intent, ..self }
    }

    /// Looks for this many answers to an existential conjecture. A question gets one otherwise.
    #[must_use]
    pub fn with_answers(self, count: usize) -> Self {
        Self { answers: Some(count), ..self }
    }

    /// Gives every slice of the schedule another seed. A lone strategy gets this one.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// Prefers the clauses that subsume one of these formulas, such as the steps of a similar proof. A hint is
    /// never assumed, so a false one only costs time. Formulas that are no clauses are passed over.
    #[must_use]
    pub fn with_hints(self, hints: &Problem) -> Self {
        Self { hints: Some(Arc::clone(hints.0.problem())), ..self }
    }

    /// Says `ContradictoryAxioms`, not `Theorem`, if a proof does not use the conjecture.
    #[must_use]
    pub fn with_contradictory_axioms(self) -> Self {
        Self { says_contradictory_axioms: true, ..self }
    }

    /// Goes on from a proof to one that can do without none of its axioms, as far as the limits allow.
    ///
    /// ```
    /// use refute::{Problem, Prover};
    ///
    /// let problem = Problem::parse(
    ///     "fof(a, axiom, p => q). fof(b, axiom, p). fof(c, axiom, ~p => q). fof(goal, conjecture, q).",
    /// )?;
    /// let solution = Prover::new().with_minimal_axioms().prove(&problem)?;
    /// assert_eq!(solution.used_axioms().len(), 2);
    /// assert_eq!(solution.needed_axioms(), Some(solution.used_axioms()));
    /// # Ok::<(), refute::Error>(())
    /// ```
    #[must_use]
    pub fn with_minimal_axioms(self) -> Self {
        Self { minimises: true, ..self }
    }

    /// Returns what the search finds without checking it.
    #[must_use]
    pub fn without_checking(self) -> Self {
        Self { is_checked: false, ..self }
    }

    /// Lets `cancellation` stop this prover's proofs and checks.
    #[must_use]
    pub fn with_cancellation(mut self, cancellation: &Cancellation) -> Self {
        self.limits.cancellation = cancellation.clone();
        self
    }

    /// Searches for a proof or a model.
    pub fn prove(&self, problem: &Problem) -> Result<Solution, Error> {
        self.prove_with(problem, |_| {})
    }

    /// The same, and shows `observer` each result as it comes, on the caller's thread.
    ///
    /// ```
    /// use refute::{Cancellation, Event, Problem, Prover};
    ///
    /// let problem = Problem::parse(
    ///     "cnf(zero, axiom, even(z)). cnf(step, axiom, ~even(X) | even(s(s(X)))).
    ///      fof(which, question, ?[X]: even(X)).",
    /// )?;
    /// // There is no end of answers, so stop at the third.
    /// let (enough, mut count) = (Cancellation::new(), 0);
    /// let prover = Prover::new().with_answers(usize::MAX).with_time_limit(None).with_cancellation(&enough);
    /// let solution = prover.prove_with(&problem, |event| {
    ///     count += usize::from(matches!(event, Event::Answer(..)));
    ///     if count == 3 {
    ///         enough.cancel();
    ///     }
    /// })?;
    /// assert_eq!(solution.answers().len(), 3);
    /// # Ok::<(), refute::Error>(())
    /// ```
    pub fn prove_with(
        &self,
        problem: &Problem,
        mut observer: impl FnMut(Event),
    ) -> Result<Solution, Error> {
        self.solve(&mut observer, |attempt| attempt.solve(&problem.0))
    }

    /// Searches for a proof of the query from the axioms, or for a model.
    pub fn ask(&self, axioms: &Axioms, query: &Query) -> Result<Solution, Error> {
        let needs_every_axiom = self.strategy.is_some() || self.intent == Intent::Model;
        let (axioms, query) = (&axioms.0, query.0.formulas());
        self.solve(&mut |_| {}, |attempt| match needs_every_axiom {
            true => attempt.solve(&axioms.clone().followed_by(query.to_vec())),
            false => attempt.solve_by_excerpts(axioms, query, self.work_limit),
        })
    }

    /// Lists up to `most` finite models of the axioms and the negated conjecture, of which no two are
    /// isomorphic. The size of a model is that of its largest domain, and smaller ones come first.
    ///
    /// `observer` gets each checked model as it is found, and is also called when a size has no more.
    ///
    /// ```
    /// use refute::{Problem, Prover};
    ///
    /// let involutions = Problem::parse("fof(twice, axiom, ![X]: f(f(X)) = X).")?;
    /// let mut models = Vec::new();
    /// let census = Prover::new().list_models(&involutions, 1..=4, usize::MAX, |_, model| models.extend(model))?;
    /// assert_eq!(census.finished_sizes(), [(1, 1), (2, 2), (3, 2), (4, 3)]);
    /// assert_eq!((models.len(), census.open_size()), (8, None));
    /// # Ok::<(), refute::Error>(())
    /// ```
    pub fn list_models(
        &self,
        problem: &Problem,
        sizes: RangeInclusive<usize>,
        most: usize,
        mut observer: impl FnMut(&Census, Option<Solution>),
    ) -> Result<Census, Error> {
        self.attempt(&mut |_| {}, |attempt| {
            attempt.list_models(&problem.0, (sizes, most), self.work_limit, &mut observer)
        })
    }

    /// Checks a stored solution of the problem: proofs, a model or a saturation, as TPTP or JSON,
    /// alone or with the rest of what the `refute` command printed.
    pub fn check(
        &self,
        problem: &Problem,
        solution: impl AsRef<[u8]>,
    ) -> Result<Verification, Error> {
        Ok(self.limits.watch(|watch| {
            let checker = checking::checker(vec![Arc::clone(&watch.flag)]);
            with_deep_stack(|| {
                Verification::of(problem.0.problem(), solution.as_ref(), &checker, watch)
            })
        })?)
    }

    fn solve(
        &self,
        observer: &mut dyn FnMut(Event),
        solve: impl FnOnce(&mut Attempt) -> Result<Solution, Refusal>,
    ) -> Result<Solution, Error> {
        self.attempt(observer, |attempt| {
            if self.minimises { attempt.minimised(self.work_limit, solve) } else { solve(attempt) }
        })
    }

    fn attempt<T>(
        &self,
        observer: &mut dyn FnMut(Event),
        solve: impl FnOnce(&mut Attempt) -> Result<T, Refusal>,
    ) -> Result<T, Error> {
        let (mut schedule, mut strategy) = (self.schedule.clone(), self.strategy.clone());
        read_networks(schedule.strategies_mut().chain(&mut strategy), Path::new(""))?;
        Ok(self.limits.watch(|watch| {
            let strategy = strategy.unwrap_or_default();
            let mut attempt = Attempt {
                portfolio: self.portfolio(schedule, watch),
                strategy: self.seed.into_iter().fold(strategy, Strategy::with_seed),
                answers: self.answers,
                is_checked: self.is_checked,
                says_contradictory_axioms: self.says_contradictory_axioms,
                watch,
                budget: (Budget::unlimited().with_work_limit(self.work_limit))
                    .with_memory_limit(watch.memory_limit)
                    .with_cancellation(Arc::clone(&watch.flag)),
                observer,
            };
            with_deep_stack(|| solve(&mut attempt))
        })??)
    }

    fn portfolio(&self, schedule: Schedule, watch: &Watch) -> Portfolio {
        let portfolio = Portfolio::new(schedule)
            .with_clock(Instant::now)
            .with_cores(self.cores)
            .with_intent(self.intent);
        let portfolio = self.seed.into_iter().fold(portfolio, Portfolio::with_seed);
        let portfolio = self.hints.iter().cloned().fold(portfolio, Portfolio::with_hints);
        match watch.memory_baseline {
            Some(bytes) => {
                portfolio.with_memory_gauge(limits::resident_bytes).with_memory_baseline(bytes)
            }
            None => portfolio,
        }
    }
}
