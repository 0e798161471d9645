//! One attempt at a problem: the portfolio, the check, the status, and then a better model or the
//! answers.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

use refute_checker::Form;
use refute_parser::{self as syntax, AnnotatedFormula};
use refute_prover::{
    Answer, AnswerSearch, Budget, Finish, Outcome, Portfolio, PreparedInput, Refusal, Schedule,
    Search, Strategy,
};
use web_time::Instant;

use super::checking::{self, Gate};
use super::evidence::Evidence;
use super::limits::Watch;
use super::ranking::{self, Rank};
use super::solution::Solution;
use super::statistics::Statistics;
use super::status::Status;

const FAULT: &str = "an internal fault ended the search that followed the verdict";

/// What a proof attempt [reports as it goes](crate::Prover::prove_with).
#[non_exhaustive]
pub enum Event<'a> {
    /// The status is settled, and the search goes on for answers, a small model or fewer axioms. With
    /// the last, each better solution is reported in this way.
    Decided(&'a Solution),
    /// A checked answer, with its proof. The solution may leave it out in favour of better ones.
    Answer(&'a Answer, Evidence<'a>),
    /// The solution that will be returned, once the search has freed its memory.
    Finished(&'a Solution),
}

pub struct Attempt<'a> {
    pub portfolio: Portfolio,
    /// For answers.
    pub strategy: Strategy,
    pub answers: Option<usize>,
    pub is_checked: bool,
    pub says_contradictory_axioms: bool,
    pub watch: &'a Watch,
    pub budget: Budget,
    pub observer: &'a mut dyn FnMut(Event),
}

impl Attempt<'_> {
    pub fn solve(&mut self, input: &PreparedInput) -> Result<Solution, Refusal> {
        self.run(input, &self.portfolio.clone())
    }

    /// Tries excerpts of the axioms before the whole. They can give a proof and answers, but no model.
    pub fn solve_by_excerpts(
        &mut self,
        axioms: &PreparedInput,
        query: &[AnnotatedFormula],
        mut work_left: u64,
    ) -> Result<Solution, Refusal> {
        let brief = Portfolio::new(Schedule::only(Strategy::default())).with_clock(Instant::now);
        // A proof that lacks some answers is still better than a later search that fails.
        let mut proved: Option<Solution> = None;
        let better = |earlier: Option<Solution>, later: Solution| {
            let merit = |it: &Solution| {
                let definite = it.answers.iter().filter(|answer| answer.tuples().len() == 1);
                (it.proof().is_some(), named_answers(it), definite.count(), it.answers.len())
            };
            earlier.filter(|it| merit(it) > merit(&later)).unwrap_or(later)
        };
        for excerpt in axioms.excerpts(query) {
            self.budget =
                self.budget.clone().with_work_limit(PreparedInput::EXCERPT_WORK.min(work_left));
            let mut solution = self.run(&PreparedInput::new(excerpt), &brief)?;
            work_left = work_left.saturating_sub(solution.statistics.work());
            if solution.proof().is_some() && !self.lacks_answers(&solution) {
                return Ok(solution);
            } else if self.watch.interruption() == Some(solution.status) {
                return Ok(better(proved, solution));
            } else if solution.proof().is_some() {
                let wanted = ranking::wanted(&solution.problem, self.answers).unwrap_or(0);
                let is_short = (1..wanted).contains(&solution.answers.len());
                solution.further_answers =
                    is_short.then_some("only some of the axioms gave answers");
                proved = Some(better(proved, solution));
            }
        }
        self.budget = self.budget.clone().with_work_limit(work_left);
        match self.solve(&axioms.clone().followed_by(query.to_vec())) {
            Ok(whole) => Ok(better(proved, whole)),
            Err(Refusal::ClauseTooLarge) => proved.ok_or(Refusal::ClauseTooLarge),
            Err(refusal) => Err(refusal),
        }
    }

    /// Whether more axioms might give more answers, or better ones.
    fn lacks_answers(&self, solution: &Solution) -> bool {
        let Solution { problem, has_contradictory_axioms, .. } = solution;
        Some(named_answers(solution)) < ranking::wanted(problem, self.answers)
            && !has_contradictory_axioms
            && ranking::can_have_answers(problem)
    }

    fn run(&mut self, input: &PreparedInput, portfolio: &Portfolio) -> Result<Solution, Refusal> {
        let (problem, budget) = (input.problem(), &self.budget.clone());
        // Once one slice has won, the checks of the others are not worth waiting for.
        let is_won = Arc::new(AtomicBool::new(false));
        let gate = self.gate(problem, Some(&is_won));
        let (started, checking) = (Instant::now(), AtomicU64::new(0));
        let accept = |outcome: &Outcome, evidence: refute_prover::Evidence| {
            let found = Instant::now();
            let is_accepted = gate.accepts(outcome, evidence);
            checking.fetch_add(found.elapsed().as_nanos() as u64, Ordering::Relaxed);
            is_accepted
        };
        portfolio.run_prepared(input, budget, accept, |finish| {
            is_won.store(true, Ordering::Relaxed);
            let (finish, checking) =
                (finish?, Duration::from_nanos(checking.load(Ordering::Relaxed)));
            let statistics = Statistics::new(&finish, started.elapsed(), checking);
            let Finish { outcome, mut search, cap, .. } = finish;
            let (outcome, status) = self.judge(problem, outcome, search.as_ref(), &gate);
            let obstacle = (status == Status::GaveUp).then(|| {
                obstacle(&outcome, search.as_ref().filter(|_| statistics.slices() == 1), cap)
            });
            let saturation = (search.as_ref().filter(|_| matches!(outcome, Outcome::Saturated)))
                .map(|search| syntax::Problem::new(search.certified_saturation().to_vec()));
            let shown = if self.says_contradictory_axioms { status } else { status.widened() };
            let mut solution = Solution {
                saturation,
                has_contradictory_axioms: status == Status::ContradictoryAxioms,
                obstacle,
                ..Solution::new(Arc::clone(problem), (outcome, shown), self.is_checked, statistics)
            };
            self.improve(input, &mut solution, &mut search, portfolio);
            Ok(solution)
        })
    }

    pub fn gate<'p>(
        &self,
        problem: &'p syntax::Problem,
        is_won: Option<&Arc<AtomicBool>>,
    ) -> Gate<'p> {
        let flags = [&self.watch.flag].into_iter().chain(is_won).cloned().collect();
        Gate::new(problem, self.is_checked, flags)
    }

    /// The most exact status. An outcome that the gate has not accepted is dropped.
    pub fn judge(
        &self,
        problem: &syntax::Problem,
        outcome: Outcome,
        search: Option<&Search>,
        gate: &Gate,
    ) -> (Outcome, Status) {
        let statements = match &outcome {
            Outcome::Refuted(proof) => proof.steps(),
            Outcome::Satisfied(model) => model.interpretation(),
            Outcome::Counterexample(values) => values.statements(),
            Outcome::Saturated => search.map_or(&[][..], Search::certified_saturation),
            Outcome::Cancelled => {
                return (outcome, self.watch.interruption().unwrap_or(Status::GaveUp));
            }
            _ => return (outcome, Status::GaveUp),
        };
        match gate.shown_by(statements) {
            Some(shown) => (outcome, Status::of_shown(shown)),
            None if self.is_checked => (Outcome::GaveUp, Status::GaveUp),
            None => {
                let status = self.unchecked_status(problem, &outcome);
                (outcome, status)
            }
        }
    }

    fn unchecked_status(&self, problem: &syntax::Problem, outcome: &Outcome) -> Status {
        match (outcome, problem.has_conjecture()) {
            (Outcome::Refuted(_), false) => Status::Unsatisfiable,
            (Outcome::Refuted(proof), true) if proof.uses_conjecture() => Status::Theorem,
            // Only the checker can say whether it needs the conjecture's values or types.
            (Outcome::Refuted(proof), true) => {
                checking::checker(vec![Arc::clone(&self.watch.flag)])
                    .examine(problem, Form::Proof, proof.steps())
                    .map_or(Status::Theorem, |finding| Status::of_shown(finding.status()))
            }
            (_, false) => Status::Satisfiable,
            (_, true) => Status::CounterSatisfiable,
        }
    }

    /// Looks for what people want beyond the status. A limit or a fault only ends that, and loses nothing.
    fn improve(
        &mut self,
        input: &PreparedInput,
        solution: &mut Solution,
        search: &mut Option<Search>,
        portfolio: &Portfolio,
    ) {
        let problem = Arc::clone(&solution.problem);
        match (&solution.outcome, ranking::wanted(&problem, self.answers)) {
            (Outcome::Saturated, _) if portfolio.prefers_models(&problem) => {
                self.find_model(solution, portfolio)
            }
            (Outcome::Counterexample(values), _)
                if !values.is_total() && portfolio.prefers_models(&problem) =>
            {
                self.find_model(solution, portfolio)
            }
            (Outcome::Refuted(_), Some(wanted @ 1..))
                if problem.has_conjecture() && !solution.has_contradictory_axioms =>
            {
                solution.missing_answers = Some("none was found within the limits".to_owned());
                (self.observer)(Event::Decided(solution));
                *search = None;
                return self.find_answers(input, solution, wanted);
            }
            _ => {}
        }
        (self.observer)(Event::Finished(solution));
    }

    /// Puts a model that people can read in the place of other evidence.
    fn find_model(&mut self, solution: &mut Solution, portfolio: &Portfolio) {
        (self.observer)(Event::Decided(solution));
        let (problem, budget) = (&*Arc::clone(&solution.problem), &self.budget);
        let gate = self.gate(problem, None);
        let accept =
            |outcome: &Outcome, evidence: refute_prover::Evidence| gate.accepts(outcome, evidence);
        let found = surviving(|| match problem.is_extended() || problem.has_arithmetic() {
            true => {
                portfolio.find_interpretation(problem, budget, accept).map(Outcome::Counterexample)
            }
            false => portfolio.find_small_model(problem, budget, accept).map(Outcome::Satisfied),
        });
        if let Some((outcome, _)) = found.flatten().map(|it| self.judge(problem, it, None, &gate))
            && outcome.is_decisive()
        {
            (solution.outcome, solution.saturation) = (outcome, None);
        }
    }

    fn find_answers(&mut self, input: &PreparedInput, solution: &mut Solution, wanted: usize) {
        let problem = Arc::clone(&solution.problem);
        let mut search = surviving(|| {
            AnswerSearch::prepared(input, &self.strategy, self.budget.clone(), wanted)
        });
        match &mut search {
            Some(Ok(search)) => {
                let (gate, mut answers, mut loss) = (self.gate(&problem, None), Vec::new(), None);
                for position in 0.. {
                    match surviving(|| search.next().map(|it| (gate.accepts_answer(&it), it))) {
                        Some(Some((true, answer))) => {
                            (self.observer)(Event::Answer(&answer, solution.evidence_for(&answer)));
                            answers.push((Rank::new(&answer, position), answer));
                        }
                        Some(Some((false, _))) => loss = Some("one was not verified"),
                        Some(None) => break,
                        None => {
                            loss = Some(FAULT);
                            break;
                        }
                    }
                }
                ranking::drop_superseded(&mut answers, search);
                solution.answers = ranking::best(answers, wanted);
                solution.missing_answers.take_if(|_| !solution.answers.is_empty());
                let is_short = (1..wanted).contains(&solution.answers.len());
                solution.further_answers = search.obstacle().or(loss).filter(|_| is_short);
            }
            Some(Err(refusal)) => solution.missing_answers = Some(refusal.to_string()),
            None => solution.missing_answers = Some(FAULT.to_owned()),
        }
        (self.observer)(Event::Finished(solution));
    }
}

/// How many of its answers are definite, and have no witness.
fn named_answers(solution: &Solution) -> usize {
    solution.answers.iter().filter(|it| it.tuples().len() == 1 && it.witnesses().is_empty()).count()
}

/// Why the attempt gave up. `lone` is the search, if there was only one.
fn obstacle(outcome: &Outcome, lone: Option<&Search>, cap: Option<&str>) -> String {
    match (outcome, lone.and_then(Search::obstacle), cap) {
        (Outcome::OutOfWork, ..) => "The work limit was reached.".to_owned(),
        (_, Some(reason), _) => format!("The search gave up: {reason}."),
        (_, _, Some(cap)) => format!("No strategy can go further: {cap}."),
        _ => "No strategy can go further.".to_owned(),
    }
}

/// The result of work that follows the verdict, unless it panics.
fn surviving<T>(work: impl FnOnce() -> T) -> Option<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).inspect_err(|_| log::warn!("{FAULT}")).ok()
}
