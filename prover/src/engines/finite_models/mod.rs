//! The finite model finder, after McCune's Mace and Claessen and Sörensson's Paradox.
//!
//! The clauses are made flat and narrow. For given sizes of their sorts, their instances go to
//! the SAT solver. If it finds no model, the sorts that were too small grow, and it starts again.

mod candidate;
mod cells;
mod clause_splitting;
mod cost;
mod eager;
mod encoding;
mod flat_problem;
mod flattening;
mod isomorphism;
mod lazy;
mod listing;
mod mentions;
mod options;
mod repair;
mod rotation;
mod sorts;
mod symmetry;
mod witnesses;

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

use refute_parser::Problem;

use super::{Conclusion, Engine, Extent, Statistics};
use crate::evidence::{Model, extract_preparation};
use crate::ground::sat::Answer;
use crate::input::{Preprocessed, Removal};
use crate::logic::{Meter, TermBank};
use cells::Cells;
use cost::Cost;
use eager::Eager;
use encoding::Encoding;
pub use flat_problem::FlatProblem;
use lazy::Lazy;
pub use listing::{Listing, Shortage};
pub use options::ModelOptions;
use sorts::Sort;
use witnesses::Witnesses;

/// An impatient finder gives each constant of a free sort its own element, up to this many.
const MOST_FREE_CONSTANTS: usize = 32;

const OUT_OF_MEMORY: &str = "the next domain size would pass the memory limit";

pub struct ModelFinder {
    terms: TermBank,
    problem: Arc<FlatProblem>,
    removed: Arc<[Removal]>,
    witnesses: Option<Witnesses>,
    /// The number of elements of each sort.
    sizes: Vec<usize>,
    options: ModelOptions,
    /// The attempt at these sizes, while it is suspended.
    trial: Option<(Encoding, Instantiation)>,
    statistics: Statistics,
}

enum Instantiation {
    Eager(Eager),
    Lazy(Lazy),
}

impl ModelFinder {
    pub fn new(
        problem: &Problem,
        Preprocessed { set, mut terms, derivation, .. }: Preprocessed,
        options: ModelOptions,
    ) -> Self {
        // After a removal, the clauses no longer imply the problem.
        let witnesses = (set.removed.is_empty() && Witnesses::are_needed(problem))
            .then(|| Witnesses::new(&terms, derivation));
        let problem = Arc::new(FlatProblem::new(&set.clauses, &mut terms));
        let sizes = problem
            .sorts
            .all
            .iter()
            .map(|sort| options.first_size.min(sort.enough).max(sort.values).max(1))
            .collect();
        let statistics = Statistics { input: set.clauses.len() as u64, ..Statistics::default() };
        let mut finder = Self {
            terms,
            problem,
            removed: set.removed,
            witnesses,
            sizes,
            options,
            trial: None,
            statistics,
        };
        finder.stretch_rigid_sorts();
        finder
    }

    /// Starts on the present sizes, if their encoding can be finished.
    fn begin_trial(&self) -> ControlFlow<Conclusion, (Encoding, Instantiation)> {
        let (terms, options, domain_sizes) = (&self.terms, self.options, self.domain_sizes());
        let cells = Cells::new(&self.problem.sorts, &self.sizes);
        let cost = Cost::of_encoding(&self.problem, &cells, &terms.signature, options.is_lazy);
        if terms.meter.is_exhausted() {
            return Break(Conclusion::Exhausted);
        } else if !Model::is_printable(terms, &domain_sizes, self.witnessed_symbols()) {
            return Break(Conclusion::GaveUp(
                "the tables of a larger model would be too large to print",
            ));
        } else if !cost.fits_in_memory(&terms.meter) {
            return Break(Conclusion::GaveUp(OUT_OF_MEMORY));
        } else if !cost.fits_in_budget(&terms.meter) {
            return Break(Conclusion::Exhausted);
        }
        log::info!("trying a domain of {}", self.domain_size());
        let mut encoding = Encoding::new(terms, &self.problem, cells, &domain_sizes, options);
        let instantiation = match options.is_lazy {
            true => Instantiation::Lazy(Lazy::new(terms, &mut encoding)),
            false => Instantiation::Eager(Eager::new(terms, &mut encoding)),
        };
        Continue((encoding, instantiation))
    }

    /// Gives the model, or else moves on to larger sizes.
    fn end_trial(
        &mut self,
        problem: &Problem,
        encoding: Encoding,
        answer: Answer,
    ) -> ControlFlow<Conclusion> {
        self.statistics.generated += encoding.clause_count;
        self.statistics.models += 1;
        let too_small = match answer {
            Answer::Satisfiable => {
                let steps = |it: &Witnesses| {
                    extract_preparation(problem, &it.derivation, &mut self.terms.clone())
                };
                let witnesses = (
                    self.witnessed_symbols(),
                    self.witnesses.as_ref().map(steps).unwrap_or_default(),
                );
                let model = encoding.model(&self.terms, &self.removed, witnesses);
                return Break(model.map_or(Conclusion::Exhausted, Conclusion::Satisfied));
            }
            Answer::Unknown if self.terms.meter.is_exhausted() => {
                return Break(Conclusion::Exhausted);
            }
            Answer::Unknown if !encoding.fits_in_memory(&self.terms) => {
                return Break(Conclusion::GaveUp(OUT_OF_MEMORY));
            }
            Answer::Unsatisfiable if self.options.rotation.is_none() => encoding.sorts_too_small(),
            _ => encoding.sorts_that_may_grow(),
        };
        if too_small.is_empty() {
            return Break(Conclusion::GaveUp(match self.options.may_miss_models() {
                true => "no larger domain can help",
                false => "no domain size can help; the strategy default may find a proof",
            }));
        }
        self.grow(too_small);
        Continue(())
    }

    fn witnessed_symbols(&self) -> usize {
        self.witnesses.as_ref().map_or(0, |witnesses| witnesses.symbol_count)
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
}

impl Engine for ModelFinder {
    fn step(&mut self, problem: &Problem) -> ControlFlow<Conclusion> {
        let (mut encoding, mut instantiation) =
            self.trial.take().map_or_else(|| self.begin_trial(), Continue)?;
        let answer = match &mut instantiation {
            Instantiation::Eager(eager) => eager.solve(&self.terms, &mut encoding),
            Instantiation::Lazy(lazy) => lazy.solve(&self.terms, &mut encoding),
        };
        if answer == Some(Answer::Suspended) {
            self.trial = Some((encoding, instantiation));
            return Continue(());
        }
        self.end_trial(problem, encoding, answer.unwrap_or(Answer::Unknown))
    }

    fn meter(&mut self) -> &mut Meter {
        &mut self.terms.meter
    }

    fn bytes(&self) -> u64 {
        self.terms.bytes() + self.trial.as_ref().map_or(0, |(encoding, _)| encoding.bytes())
    }

    fn statistics(&self) -> Statistics {
        Statistics {
            work: self.terms.meter.work(),
            extent: Some(Extent {
                label: "domain size",
                greatest: "largest domain size tried",
                value: self.domain_size() as u64,
            }),
            ..self.statistics.clone()
        }
    }
}
