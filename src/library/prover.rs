//! The settings of a proof attempt, and the attempt itself.

use std::num::NonZeroUsize;
use std::time::Duration;

use refute_parser::{self as syntax, with_deep_stack};
use refute_prover::{
    Answer, AnswerSearch, Budget, Evidence, Intent, Outcome, Portfolio, Schedule, Search, Strategy,
};

use super::{Axioms, Cancellation, Error, Problem, Query, Solution, Status};
use crate::checking;
use crate::ranking::{self, Rank};

/// The work for each excerpt of the axioms: some tens of milliseconds.
const EXCERPT_WORK: u64 = 3_000_000;

/// How to prove, and within what limits. One prover can serve many threads.
#[derive(Clone, Debug)]
pub struct Prover {
    schedule: Schedule,
    /// Present if the schedule is this strategy alone.
    strategy: Option<Strategy>,
    intent: Intent,
    cores: NonZeroUsize,
    time_limit: Option<Duration>,
    work_limit: u64,
    memory_limit: u64,
    answers: Option<usize>,
    cancellation: Cancellation,
}

impl Default for Prover {
    fn default() -> Self {
        Self::new()
    }
}

impl Prover {
    /// The built-in portfolio on one core, with 60 seconds and 4 GB.
    pub fn new() -> Self {
        Self {
            schedule: Schedule::default(),
            strategy: None,
            intent: Intent::Either,
            cores: NonZeroUsize::MIN,
            time_limit: Some(Duration::from_secs(60)),
            work_limit: u64::MAX,
            memory_limit: 4 << 30,
            answers: None,
            cancellation: Cancellation::new(),
        }
    }

    /// Limits the wall-clock time of each proof, or with `None`, lifts the limit. The check of a
    /// proof or a model that is found in time is never cut short.
    #[must_use]
    pub fn with_time_limit(self, limit: impl Into<Option<Duration>>) -> Self {
        Self { time_limit: limit.into(), ..self }
    }

    /// Limits the work of each proof. On one core, the result is then the same on any machine.
    #[must_use]
    pub fn with_work_limit(self, work_limit: u64) -> Self {
        Self { work_limit, ..self }
    }

    /// The bytes that each proof plans for. The library cannot see the allocator, so this bounds
    /// the waiting clauses and the SAT problems, and is no hard limit.
    #[must_use]
    pub fn with_memory_limit(self, memory_limit: u64) -> Self {
        Self { memory_limit, ..self }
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

    /// Lets `cancellation` stop this prover's proofs.
    #[must_use]
    pub fn with_cancellation(self, cancellation: &Cancellation) -> Self {
        Self { cancellation: cancellation.clone(), ..self }
    }

    /// Searches for a proof or a model.
    pub fn prove(&self, problem: &Problem) -> Result<Solution, Error> {
        self.within_limits(|budget| self.solve(&problem.0, &budget))
    }

    /// Searches for a proof of the query from the axioms, or for a model.
    pub fn ask(&self, axioms: &Axioms, query: &Query) -> Result<Solution, Error> {
        let formulas = query.0.formulas();
        // An excerpt can give a proof, but no model and not every answer.
        let tries_excerpts = self.strategy.is_none()
            && self.intent != Intent::Model
            && ranking::wanted(&query.0, self.answers).is_none_or(|wanted| wanted == 0);
        self.within_limits(|budget| {
            let mut work_left = self.work_limit;
            for excerpt in axioms.0.excerpts(formulas).take_while(|_| tries_excerpts) {
                let brief = budget.clone().with_work_limit(EXCERPT_WORK.min(work_left));
                let mut search = Search::new(&excerpt, &Strategy::default(), brief)?;
                match search.run_checked(|outcome, evidence| {
                    matches!(outcome, Outcome::Saturated) || checking::accepts(&excerpt, evidence)
                }) {
                    outcome @ (Outcome::Refuted(_) | Outcome::Cancelled) => {
                        return Ok(self.solution(&excerpt, outcome));
                    }
                    _ => work_left = work_left.saturating_sub(search.statistics().work()),
                }
            }
            self.solve(&axioms.0.whole(formulas), &budget.with_work_limit(work_left))
        })
    }

    fn within_limits(
        &self,
        attempt: impl FnOnce(Budget) -> Result<Solution, Error>,
    ) -> Result<Solution, Error> {
        let budget = Budget::unlimited()
            .with_work_limit(self.work_limit)
            .with_memory_limit(self.memory_limit);
        let attempt = |flag| with_deep_stack(|| attempt(budget.with_cancellation(flag)));
        self.cancellation.watch(self.time_limit, attempt)?
    }

    fn solve(&self, problem: &syntax::Problem, budget: &Budget) -> Result<Solution, Error> {
        let portfolio =
            Portfolio::new(self.schedule.clone()).with_cores(self.cores).with_intent(self.intent);
        let accept = |_: &Outcome, evidence: Evidence| checking::accepts(problem, evidence);
        let finish = portfolio.run_checked(problem, budget, accept, |finish| finish)?;
        if matches!(finish.outcome, Outcome::Saturated)
            && let Some((model, _)) = portfolio.find_small_model(problem, budget, accept)
        {
            return Ok(self.solution(problem, model));
        }
        let mut solution = self.solution(problem, finish.outcome);
        match (&solution.outcome, ranking::wanted(problem, self.answers)) {
            (Outcome::Saturated, _) => {
                solution.saturation =
                    finish.search.map(|search| syntax::Problem::new(search.saturation()));
            }
            (Outcome::Refuted(refutation), Some(wanted)) if refutation.uses_conjecture() => {
                drop(finish.search);
                solution.answers = self.find_answers(problem, budget, wanted);
            }
            _ => {}
        }
        Ok(solution)
    }

    fn find_answers(
        &self,
        problem: &syntax::Problem,
        budget: &Budget,
        wanted: usize,
    ) -> Vec<Answer> {
        let strategy = self.strategy.clone().unwrap_or_default();
        let Ok(mut search) = AnswerSearch::new(problem, &strategy, budget.clone(), wanted) else {
            return Vec::new();
        };
        let checked = search
            .by_ref()
            .enumerate()
            .filter(|(_, answer)| checking::accepts_answer(problem, answer));
        let mut answers =
            checked.map(|(position, answer)| (Rank::new(&answer, position), answer)).collect();
        ranking::drop_superseded(&mut answers, &search);
        ranking::best(answers, wanted)
    }

    fn solution(&self, problem: &syntax::Problem, outcome: Outcome) -> Solution {
        let status = match (&outcome, problem.has_conjecture()) {
            (Outcome::Refuted(_), true) => Status::Theorem,
            (Outcome::Refuted(_), false) => Status::Unsatisfiable,
            (Outcome::Satisfied(_) | Outcome::Saturated, true) => Status::CounterSatisfiable,
            (Outcome::Satisfied(_) | Outcome::Saturated, false) => Status::Satisfiable,
            (Outcome::Cancelled, _) if self.cancellation.is_cancelled() => Status::Cancelled,
            (Outcome::Cancelled, _) => Status::Timeout,
            _ => Status::GaveUp,
        };
        Solution { status, outcome, saturation: None, answers: Vec::new() }
    }
}
