//! Many models of one problem, and what is known of the others.

use std::ops::RangeInclusive;
use std::sync::Arc;

use refute_prover::{Discovery, Evidence, Intent, ModelSearch, Outcome, PreparedInput, Refusal};

use super::attempt::Attempt;
use super::solution::Solution;
use super::statistics::Statistics;
use super::status::Status;

/// While there is no model, a proof that there is none gets as much work as the models have had, and at
/// least this much.
const LEAST_PROOF_WORK: u64 = 2_000_000;

/// How far a [list of models](crate::Prover::list_models) has come.
///
/// Each model is checked. That no two are isomorphic, and that none is missing, is the search's word,
/// unless there is a [`refutation`](Self::refutation).
#[derive(Debug)]
pub struct Census {
    status: Status,
    count: usize,
    finished: Vec<(usize, usize)>,
    open_size: Option<usize>,
    obstacle: Option<&'static str>,
    refutation: Option<Solution>,
    work: u64,
}

impl Census {
    /// The status that the models or the refutation show. With neither, it is `GaveUp` or a limit.
    pub fn status(&self) -> Status {
        self.status
    }

    /// How many models have been given.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The sizes whose models have all been given, each with their number.
    pub fn finished_sizes(&self) -> &[(usize, usize)] {
        &self.finished
    }

    /// The first size that may have more models. There is none if the list is complete.
    pub fn open_size(&self) -> Option<usize> {
        self.open_size
    }

    /// Why the search has stopped short, unless it has found as many models as were wanted.
    pub fn obstacle(&self) -> Option<&str> {
        self.obstacle
    }

    /// A checked proof that there is no model of any size.
    pub fn refutation(&self) -> Option<&Solution> {
        self.refutation.as_ref()
    }

    /// The work that it has taken.
    pub fn work(&self) -> u64 {
        self.work
    }
}

impl Attempt<'_> {
    pub fn list_models(
        &mut self,
        input: &PreparedInput,
        (sizes, most): (RangeInclusive<usize>, usize),
        work_limit: u64,
        observer: &mut dyn FnMut(&Census, Option<Solution>),
    ) -> Result<Census, Refusal> {
        let (problem, is_wanted) = (input.problem(), |size: &usize| sizes.contains(size));
        let mut search = ModelSearch::new(problem, sizes.clone(), most == 1, self.budget.clone())?;
        let open_size = Some(*sizes.start().max(&1)).filter(is_wanted);
        let mut census = Census {
            status: Status::GaveUp,
            count: 0,
            finished: Vec::new(),
            open_size,
            obstacle: None,
            refutation: None,
            work: 0,
        };
        let (mut earlier, mut proof_work) = (0, 0);
        observer(&census, None);
        while census.count < most && census.open_size.is_some() && census.obstacle.is_none() {
            let mut model = None;
            match search.next() {
                Some(Discovery::Model(outcome)) => {
                    model = self.checked_model(input, *outcome);
                    census.count += usize::from(model.is_some());
                    census.status = model.as_ref().map_or(census.status, Solution::status);
                    census.obstacle = model.is_none().then_some("a model was not verified");
                }
                Some(Discovery::End(size)) => {
                    census
                        .finished
                        .push((size, census.count - std::mem::replace(&mut earlier, census.count)));
                    census.open_size = size.checked_add(1).filter(is_wanted);
                }
                Some(Discovery::Obstacle(obstacle)) => census.obstacle = Some(obstacle),
                _ => break,
            }
            census.work = search.work() + proof_work;
            observer(&census, model);
            let is_over = census.open_size.is_none() || census.obstacle.is_some();
            if census.count == 0 && (is_over || search.work() > 2 * proof_work + LEAST_PROOF_WORK) {
                let work =
                    search.work().max(LEAST_PROOF_WORK).min(work_limit.saturating_sub(census.work));
                proof_work += work;
                if let Some(solution) = self.brief_proof(input, work) {
                    return Ok(Census {
                        status: solution.status,
                        open_size: None,
                        obstacle: None,
                        refutation: Some(solution),
                        ..census
                    });
                }
            }
        }
        if let Some(limit) = self.watch.interruption().filter(|_| census.obstacle.is_some()) {
            census.obstacle = Some("a limit ended the search");
            census.status = if census.count == 0 { limit } else { census.status };
        }
        Ok(census)
    }

    fn checked_model(&self, input: &PreparedInput, outcome: Outcome) -> Option<Solution> {
        let (problem, gate) = (input.problem(), self.gate(input.problem(), None));
        let statements = match &outcome {
            Outcome::Satisfied(model) => model.interpretation(),
            Outcome::Counterexample(values) => values.statements(),
            _ => return None,
        };
        gate.accepts(&outcome, Evidence::Model(statements)).then_some(())?;
        let (outcome, status) = self.judge(problem, outcome, None, &gate);
        Some(Solution::new(
            Arc::clone(problem),
            (outcome, status),
            self.is_checked,
            Statistics::default(),
        ))
    }

    fn brief_proof(&mut self, input: &PreparedInput, work: u64) -> Option<Solution> {
        (work > 0 && self.watch.interruption().is_none()).then_some(())?;
        self.portfolio = self.portfolio.clone().with_intent(Intent::Proof);
        (self.budget, self.answers) = (self.budget.clone().with_work_limit(work), Some(0));
        self.solve(input).ok().filter(|solution| solution.proof().is_some())
    }
}
