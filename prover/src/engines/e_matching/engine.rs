//! The loop: solve, refine the theories' model, and instantiate.

use std::ops::ControlFlow::{self, Break, Continue};

use refute_parser::Problem;

use super::instances::Instances;
use super::rounds::{MatchingOptions, Rounds};
use super::{assignments, case_bounds, counterexample, preparation};
use crate::engines::{Conclusion, Engine, Statistics};
use crate::evidence::Refutation;
use crate::ground::sat::Answer;
use crate::input::{ClauseSet, Preprocessed};
use crate::logic::Meter;

/// A clause in the solver and in its log, with its share of atoms, nodes and rows.
const BYTES_PER_CLAUSE: u64 = 1_000;
/// The theories may refine their model this often in a row before instances get a turn.
const MOST_REFINEMENTS: u32 = 12;

pub struct EMatching {
    instances: Instances,
    rounds: Rounds,
    /// The input clauses, if they may have a counter-example.
    ground_problem: Option<ClauseSet>,
    input_count: usize,
    /// Since instances last had a turn.
    refinements: u32,
    is_refuted: bool,
}

impl EMatching {
    pub fn new(
        Preprocessed { set, mut terms, mut derivation, .. }: Preprocessed,
        options: MatchingOptions,
    ) -> Self {
        let ground_problem = counterexample::obligations(&set, &terms, &derivation);
        let mut prepared = preparation::prepare(&set.clauses, &mut terms, &mut derivation);
        if terms.signature.has_arithmetic() {
            assignments::substitute(&mut prepared, &mut terms, &mut derivation);
            let bounds = case_bounds::derive(&prepared, &mut terms, &mut derivation);
            prepared.extend(bounds.into_iter().map(|bound| (bound, 0)));
        }
        Self {
            rounds: Rounds::new(&mut terms, &prepared, options),
            instances: Instances::new(terms, derivation, prepared, options.triggering),
            ground_problem,
            input_count: set.clauses.len(),
            refinements: 0,
            is_refuted: false,
        }
    }

    /// Takes the solver's model for a counter-example, or else adds something against it.
    fn examine_model(&mut self, problem: &Problem) -> ControlFlow<Conclusion> {
        let Instances { terms, derivation, solver, .. } = &mut self.instances;
        if solver.len() as u64 * BYTES_PER_CLAUSE > terms.meter.memory_limit() {
            return Break(Conclusion::GaveUp("more instances would pass the memory limit"));
        }
        let relevant = solver.relevant_literals(&terms.meter);
        let mut world = solver.world(terms, &relevant);
        if let Some(clauses) = &self.ground_problem
            && let Some(found) = counterexample::find(problem, derivation, terms, clauses, &world)
        {
            self.ground_problem = None;
            return Break(Conclusion::Counterexample(found));
        }
        let is_refined = solver.refine(terms, &relevant, &world);
        self.refinements += 1;
        if !is_refined || self.refinements >= MOST_REFINEMENTS {
            self.refinements = 0;
            let has_instances =
                self.rounds.instantiate(&mut self.instances, &mut world, !is_refined);
            if !has_instances && !is_refined && !self.meter().is_exhausted() {
                return Break(Conclusion::GaveUp("it has no more instances to try"));
            }
        }
        Continue(())
    }

    fn refutation(&mut self, problem: &Problem) -> Conclusion {
        if std::mem::replace(&mut self.is_refuted, true) {
            return Conclusion::GaveUp("the strategy finds only one proof");
        }
        let Some(root) = self.instances.record_refutation() else { return Conclusion::Exhausted };
        let Instances { terms, derivation, .. } = &mut self.instances;
        Conclusion::Refuted(Refutation::extract(problem, derivation, terms, root, 1))
    }
}

impl Engine for EMatching {
    fn step(&mut self, problem: &Problem) -> ControlFlow<Conclusion> {
        let Instances { terms, solver, .. } = &mut self.instances;
        terms.keep_scratch();
        match solver.solve(&terms.meter) {
            Answer::Satisfiable => self.examine_model(problem),
            Answer::Unsatisfiable => Break(self.refutation(problem)),
            Answer::Unknown => Break(Conclusion::Exhausted),
            Answer::Suspended => Continue(()),
        }
    }

    fn meter(&mut self) -> &mut Meter {
        &mut self.instances.terms.meter
    }

    fn bytes(&self) -> u64 {
        self.instances.terms.bytes() + self.instances.solver.len() as u64 * BYTES_PER_CLAUSE
    }

    fn statistics(&self) -> Statistics {
        let Instances { terms, solver, generated, .. } = &self.instances;
        Statistics {
            input: self.input_count as u64,
            generated: *generated,
            kept: solver.len() as u64,
            models: self.rounds.count,
            terms: terms.kept_count() as u64,
            work: terms.meter.work(),
            ..Statistics::default()
        }
    }
}
