//! The given-clause loop as an engine: what its stops show.

use std::ops::ControlFlow;

use refute_parser::Problem;

use super::given_clause::BYTES_PER_STORED_CLAUSE;
use super::{Saturation, Stop};
use crate::engines::{Conclusion, Engine, Statistics};
use crate::evidence::{Calculus, Refutation, certified_listing};
use crate::input::{CommonGround, Lemmas};
use crate::logic::{ClauseId, Meter};
use crate::rules::Workspace;

impl Engine for Saturation {
    fn step(&mut self, problem: &Problem) -> ControlFlow<Conclusion> {
        self.advance().map_break(|stop| self.conclusion(problem, stop))
    }

    fn meter(&mut self) -> &mut Meter {
        &mut self.workspace.terms.meter
    }

    fn bytes(&self) -> u64 {
        self.passive.bytes()
            + self.workspace.terms.bytes()
            + (self.workspace.clauses.len() * BYTES_PER_STORED_CLAUSE) as u64
    }

    fn lemmas(&self, ground: CommonGround) -> Option<Lemmas> {
        Some(self.best_lemmas(ground))
    }

    fn statistics(&self) -> Statistics {
        let terms = &self.workspace.terms;
        let (work, splits) = (terms.meter.work(), self.splitter.split_count() as u64);
        Statistics { work, splits, terms: terms.kept_count() as u64, ..self.statistics.clone() }
    }
}

impl Saturation {
    fn conclusion(&mut self, problem: &Problem, stop: Stop) -> Conclusion {
        let Workspace { terms, derivation, is_incomplete, .. } = &mut self.workspace;
        match stop {
            Stop::Refuted(root) => {
                Conclusion::Refuted(Refutation::extract(problem, derivation, terms, root, 1))
            }
            Stop::Saturated if !*is_incomplete => self.saturated_set(problem),
            Stop::Saturated | Stop::Answered(_) => {
                Conclusion::GaveUp("it ran out of clauses, but was not complete")
            }
            Stop::Exhausted => Conclusion::Exhausted,
        }
    }

    /// The active clauses, each with its selected literals.
    fn saturated_set(&mut self, problem: &Problem) -> Conclusion {
        let is_hyper = self.options.generation.hyper_resolution;
        let active: Vec<_> = self.active_clauses().collect();
        let Workspace { terms, clauses, derivation, ordering, .. } = &mut self.workspace;
        let member = |id: ClauseId| {
            let clause = &clauses[id];
            let is_selected = |&place: &usize| {
                clause.literals[place].is_negative()
                    && (is_hyper || clause.has_selection && place < clause.eligible().len())
            };
            (&clause.literals[..], (0..clause.literals.len()).filter(is_selected).collect())
        };
        let set: Vec<_> = active.into_iter().map(member).collect();
        let (listing, start) =
            certified_listing(problem, derivation, terms, &set, Calculus::Superposition(ordering));
        Conclusion::Saturated(listing, start)
    }
}
