//! Shrinking the axioms that a proof uses, until none can go.
//!
//! Each in turn is left out. A proof without it gives a smaller set. A model without it shows that it is
//! needed, in this set and so in every smaller one. The rest are tried again with more work.

use std::collections::HashSet;
use std::sync::Arc;

use refute_parser::{AnnotatedFormula, Formula, Language, Problem, Role, Word};
use refute_prover::{Evidence, PreparedInput, Refusal};

use super::attempt::{Attempt, Event};
use super::solution::Solution;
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
        solution.needed_axioms = Some(HashSet::new());
        (self.observer)(Event::Decided(solution));
        loop {
            let used = solution
                .used_axioms()
                .into_iter()
                .filter(|it| !solution.needs(it) && !given_up.contains(*it));
            let open: Vec<_> = used.map(str::to_owned).collect();
            if open.is_empty() {
                return;
            }
            for name in open {
                if work_left == 0 || self.watch.interruption().is_some() {
                    return;
                } else if !solution.used_axioms().contains(&name.as_str()) {
                    continue;
                }
                let (rest, limit) =
                    (PreparedInput::new(without(solution, &name)), work.min(work_left));
                let trial = self.unobserved(&mut |_| {}, limit).solve(&rest).ok();
                let spent = trial.as_ref().map_or(0, |it| it.statistics.work());
                work_left = work_left.saturating_sub(spent.max(1));
                match trial {
                    Some(trial)
                        if matches!(
                            trial.status,
                            Status::CounterSatisfiable | Status::Satisfiable
                        ) =>
                    {
                        solution.needed_axioms.get_or_insert_default().insert(name);
                    }
                    Some(trial) if self.holds_for(&trial, solution) => {
                        let Solution { problem, statistics, needed_axioms, .. } = solution;
                        let (problem, statistics) = (Arc::clone(problem), statistics.clone());
                        *solution = Solution {
                            problem,
                            statistics,
                            needed_axioms: needed_axioms.take(),
                            ..trial
                        };
                        (self.observer)(Event::Decided(solution));
                    }
                    Some(trial) if trial.is_out_of_work() => {}
                    _ => _ = given_up.insert(name),
                }
            }
            work = work.saturating_mul(GROWTH);
        }
    }

    /// Whether the trial has proofs for the whole problem, and loses no answer.
    fn holds_for(&self, trial: &Solution, whole: &Solution) -> bool {
        let gate = self.gate(&whole.problem, None);
        trial.proof().is_some_and(|it| gate.accepts(&trial.outcome, Evidence::Proof(it.steps())))
            && trial.answers.len() >= whole.answers.len()
            && trial.answers.iter().all(|it| gate.accepts_answer(it))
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

/// The goal, the declarations, and all the used axioms but one.
fn without(solution: &Solution, axiom: &str) -> Problem {
    let (all, used): (_, HashSet<_>) =
        (solution.problem.formulas(), solution.used_axioms().into_iter().collect());
    let stays = |it: &&AnnotatedFormula| {
        it.role.is_conjecture()
            || matches!(it.role, Role::Type | Role::NegatedConjecture)
            || it.name.as_str() != axiom && used.contains(it.name.as_str())
    };
    let mut formulas: Vec<_> = all.iter().filter(stays).cloned().collect();
    // What numerals and type variables stand for depends on the languages that a problem has.
    for language in [Language::Thf, Language::Tff, Language::Tcf] {
        let has_it =
            |formulas: &[AnnotatedFormula]| formulas.iter().any(|it| it.language == language);
        if has_it(all) && !has_it(&formulas) {
            formulas.push(AnnotatedFormula::new(
                language,
                Word::new(axiom),
                Role::Axiom,
                Formula::True,
            ));
        }
    }
    Problem::new(formulas)
}
