//! The finite model finder, after McCune's Mace and Claessen and Sörensson's Paradox.
//!
//! The clauses are made flat and narrow. For given sizes of their sorts, their instances go to
//! the SAT solver. If it finds no model, the sorts that were too small grow, and it starts again.

mod candidate;
mod cells;
mod clause_splitting;
mod cost;
mod encoding;
mod flat_problem;
mod flattening;
mod lazy;
mod mentions;
mod options;
mod repair;
mod rotation;
mod sorts;
mod symmetry;

use std::sync::Arc;

use refute_parser::Problem;

use super::witnesses::Witnesses;
use super::{Conclusion, Model};
use crate::logic::TermBank;
use crate::preprocess::{Preprocessed, Removal};
use crate::proof::extract_preparation;
use crate::sat::Answer;
use crate::saturation::Statistics;
use cells::Cells;
use cost::Cost;
use encoding::Encoding;
use flat_problem::FlatProblem;
pub use options::ModelOptions;
use sorts::Sort;

/// An impatient finder gives each constant of a free sort its own element, up to this many.
const MOST_FREE_CONSTANTS: usize = 32;

const OUT_OF_MEMORY: &str = "the next domain size would pass the memory limit";

pub struct ModelFinder {
    pub terms: TermBank,
    problem: FlatProblem,
    removed: Arc<[Removal]>,
    witnesses: Witnesses,
    /// The number of elements of each sort.
    sizes: Vec<usize>,
    options: ModelOptions,
    statistics: Statistics,
}

impl ModelFinder {
    pub fn new(
        Preprocessed { set, mut terms, derivation, .. }: Preprocessed,
        options: ModelOptions,
    ) -> Self {
        let witnesses = Witnesses::new(&terms, derivation);
        let problem = FlatProblem::new(&set.clauses, &mut terms, options.crowd);
        let sizes = problem
            .sorts
            .all
            .iter()
            .map(|sort| options.first_size.min(sort.enough).max(sort.values).max(1))
            .collect();
        let statistics = Statistics { input: set.clauses.len() as u64, ..Statistics::default() };
        let mut finder =
            Self { terms, problem, removed: set.removed, witnesses, sizes, options, statistics };
        finder.stretch_rigid_sorts();
        finder
    }

    pub fn run(&mut self, problem: &Problem) -> Conclusion {
        // After a removal, the clauses no longer imply the problem.
        let has_witnesses = self.removed.is_empty() && Witnesses::are_needed(problem);
        let witnessed = if has_witnesses { self.witnesses.symbol_count } else { 0 };
        while !self.terms.meter.is_exhausted() {
            let domain_sizes = self.domain_sizes();
            if !Model::is_printable(&self.terms, &domain_sizes, witnessed) {
                return Conclusion::GaveUp(
                    "the tables of a larger model would be too large to print",
                );
            }
            let (terms, options) = (&self.terms, self.options);
            let cells = Cells::new(&self.problem.sorts, &self.sizes);
            let cost = Cost::of_encoding(&self.problem, &cells, &terms.signature, options.is_lazy);
            if !cost.fits_in_memory(&terms.meter) {
                return Conclusion::GaveUp(OUT_OF_MEMORY);
            }
            if !cost.fits_in_budget(&terms.meter) {
                break;
            }
            log::info!("trying a domain of {}", self.domain_size());
            let mut encoding = Encoding::new(terms, &self.problem, cells, &domain_sizes, options);
            let answer =
                if options.is_lazy { lazy::solve(&mut encoding) } else { encoding.solve_eagerly() };
            self.statistics.generated += encoding.clause_count;
            self.statistics.models += 1;
            let too_small = match answer.unwrap_or(Answer::Unknown) {
                Answer::Satisfiable => {
                    let steps = || {
                        extract_preparation(
                            problem,
                            &self.witnesses.derivation,
                            &mut self.terms.clone(),
                        )
                    };
                    let steps = (witnessed > 0).then(steps).unwrap_or_default();
                    return encoding
                        .model(&self.removed, (witnessed, steps))
                        .map_or(Conclusion::Exhausted, Conclusion::Satisfied);
                }
                Answer::Unknown if self.terms.meter.is_exhausted() => break,
                Answer::Unknown if !encoding.fits_in_memory() => {
                    return Conclusion::GaveUp(OUT_OF_MEMORY);
                }
                Answer::Unsatisfiable if self.options.rotation.is_none() => {
                    encoding.sorts_too_small()
                }
                _ => encoding.sorts_that_may_grow(),
            };
            drop(encoding);
            if too_small.is_empty() && self.options.may_miss_models() {
                return Conclusion::GaveUp("no larger domain can help");
            } else if too_small.is_empty() {
                return Conclusion::GaveUp(
                    "no domain size can help; the strategy default may find a proof",
                );
            }
            self.grow(too_small);
        }
        Conclusion::Exhausted
    }

    fn domain_size(&self) -> usize {
        self.sizes.iter().copied().max().unwrap_or(1)
    }

    /// The size of each declared sort.
    fn domain_sizes(&self) -> Vec<usize> {
        let mut domain_sizes = vec![1; self.terms.signature.sorts().len()];
        for (&size, sort) in self.sizes.iter().zip(&self.problem.sorts.all) {
            let domain_size = &mut domain_sizes[sort.declared.index()];
            *domain_size = size.max(*domain_size);
        }
        domain_sizes
    }

    /// The domain grows only when the smaller sorts are not to blame, so no size is skipped that a
    /// rigid sort might need. Other sorts lose no model by growing, and take longer strides.
    fn grow(&mut self, mut too_small: Vec<Sort>) {
        let domain_size = self.domain_size();
        let ceiling = if too_small.iter().any(|&sort| self.sizes[sort] < domain_size) {
            domain_size
        } else if self.problem.sorts.all.iter().any(|sort| sort.is_rigid) {
            domain_size + 1
        } else {
            usize::MAX
        };
        too_small.retain(|&sort| self.sizes[sort] < ceiling);
        for sort in too_small {
            let (size, facts) = (self.sizes[sort], &self.problem.sorts.all[sort]);
            let leaps =
                self.options.patience > 0 && facts.is_free && facts.enough <= MOST_FREE_CONSTANTS;
            // Whether there is a rotation depends on the factors of the size.
            let stride = if self.options.rotation.is_some() { 1 } else { 1 + size / 8 };
            self.sizes[sort] =
                if leaps { facts.enough } else { (size + stride).min(ceiling).min(facts.enough) };
        }
        self.stretch_rigid_sorts();
    }

    fn stretch_rigid_sorts(&mut self) {
        let domain_sizes = self.domain_sizes();
        for (size, sort) in self.sizes.iter_mut().zip(&self.problem.sorts.all) {
            if sort.is_rigid {
                *size = domain_sizes[sort.declared.index()];
            }
        }
    }

    pub fn statistics(&self) -> Statistics {
        Statistics {
            work: self.terms.meter.work(),
            extent: Some(("domain size", self.domain_size() as u64)),
            ..self.statistics.clone()
        }
    }
}
