//! Shrinking the axioms that a proof uses, until none can go.
//!
//! Each in turn is left out. A proof without it gives a smaller set. A model without it shows that it is
//! needed, in this set and so in every smaller one. The rest are tried again with more work.

use std::collections::HashSet;
use std::sync::Arc;

use refute_parser::{AnnotatedFormula, Formula, Language, Problem, Role, Word};
use refute_prover::{PreparedInput, Refusal, Refutation};

use super::attempt::{Attempt, Event};
use super::checking;
use super::solution::{Minimality, Solution, identity};
use super::status::Status;

/// The work for an axiom in the first round is this much more than the proof took.
const LEAST_WORK: u64 = 1_000_000;
const GROWTH: u64 = 4;

impl Attempt<'_> {
    /// What `solve` finds, with the fewest axioms. The observer sees each better solution.
    pub fn minimised(
        &mut self,
        work_limit: u64,
        solve: impl FnOnce(&mut Attempt) -> Result<Solution, Refusal>,
    ) -> Result<Solution, Refusal> {
        let mut solution = solve(&mut self.unobserved(&mut |_| {}, work_limit))?;
        if solution.proof().is_some() {
            self.shrink(&mut solution, work_limit);
        }
        (self.observer)(Event::Finished(&solution));
        Ok(solution)
    }

    fn shrink(&mut self, solution: &mut Solution, work_limit: u64) {
        let mut work_left = work_limit.saturating_sub(solution.statistics.work());
        let (mut work, mut given_up) = (LEAST_WORK + solution.statistics.work(), HashSet::new());
        solution.minimality = Some(Minimality::default());
        self.announce(solution);
        let mut needed = HashSet::new();
        loop {
            let mut open = used(solution);
            open.retain(|it| !needed.contains(it) && !given_up.contains(it));
            if open.is_empty() {
                return;
            }
            for axiom in open {
                let mut rest = used(solution);
                if work_left == 0 || self.watch.interruption().is_some() {
                    return;
                } else if rest.extract_if(.., |it| *it == axiom).count() == 0 {
                    continue;
                }
                let rest = PreparedInput::new(in_language_of(
                    &solution.problem,
                    only(&solution.problem, &rest),
                ));
                let trial = self.unobserved(&mut |_| {}, work.min(work_left)).solve(&rest).ok();
                let spent = trial.as_ref().map_or(0, |it| it.statistics.work());
                work_left = work_left.saturating_sub(spent.max(1));
                match trial {
                    Some(trial)
                        if matches!(
                            trial.status,
                            Status::CounterSatisfiable | Status::Satisfiable
                        ) =>
                    {
                        solution.minimality.get_or_insert_default().needed.insert(axiom.clone());
                        needed.insert(axiom);
                    }
                    Some(trial)
                        if trial.answers.len() >= solution.answers.len()
                            && self.holds_for(&trial, &solution.problem) =>
                    {
                        let Solution { problem, statistics, minimality, .. } = solution;
                        let (problem, statistics) = (Arc::clone(problem), statistics.clone());
                        *solution = Solution {
                            problem,
                            statistics,
                            minimality: minimality.take(),
                            ..trial
                        };
                        self.announce(solution);
                    }
                    Some(trial) if trial.is_out_of_work() => {}
                    _ => _ = given_up.insert(axiom),
                }
            }
            work = work.saturating_mul(GROWTH);
        }
    }

    fn announce(&mut self, solution: &mut Solution) {
        let alone = Problem::new(only(&solution.problem, &used(solution)));
        let needs_context =
            !self.holds_for(solution, &alone) && self.watch.interruption().is_none();
        solution.minimality.get_or_insert_default().needs_context = needs_context;
        (self.observer)(Event::Decided(solution));
    }

    /// Whether the solution's proofs are proofs of this problem. That they may not be is no fault.
    fn holds_for(&self, solution: &Solution, problem: &Problem) -> bool {
        let checker = checking::checker(vec![Arc::clone(&self.watch.flag)]);
        let proves = |proof: &Refutation| checker.proof(problem, proof.steps());
        solution.proof().is_some_and(|it| proves(it).is_ok())
            && solution.answers.iter().all(|it| {
                proves(it.refutation()).is_ok_and(|given| given.as_deref() == Some(it.tuples()))
            })
    }

    fn unobserved<'b>(&'b self, observer: &'b mut dyn FnMut(Event), work: u64) -> Attempt<'b> {
        let budget = self.budget.clone().with_work_limit(work);
        Attempt {
            portfolio: self.portfolio.clone(),
            strategy: self.strategy.clone(),
            budget,
            observer,
            ..*self
        }
    }
}

fn used(solution: &Solution) -> Vec<String> {
    solution.leaves().into_iter().map(|it| identity(it.0, it.1)).collect()
}

/// The goal, the declarations, and these axioms.
fn only(problem: &Problem, axioms: &[String]) -> Vec<AnnotatedFormula> {
    let names: HashSet<_> = axioms.iter().filter_map(|it| it.lines().next()).collect();
    let axioms: HashSet<_> = axioms.iter().collect();
    let stays = |it: &&AnnotatedFormula| {
        it.role.is_conjecture()
            || matches!(it.role, Role::Type | Role::NegatedConjecture)
            || names.contains(it.name.as_str()) && axioms.contains(&identity(&it.name, it))
    };
    problem.formulas().iter().filter(stays).cloned().collect()
}

/// What numerals and type variables stand for depends on the languages that a problem has.
fn in_language_of(whole: &Problem, mut formulas: Vec<AnnotatedFormula>) -> Problem {
    for language in [Language::Thf, Language::Tff, Language::Tcf] {
        let has_it =
            |formulas: &[AnnotatedFormula]| formulas.iter().any(|it| it.language == language);
        if has_it(whole.formulas()) && !has_it(&formulas) {
            formulas.push(AnnotatedFormula::new(
                language,
                Word::new("truth"),
                Role::Axiom,
                Formula::True,
            ));
        }
    }
    Problem::new(formulas)
}
