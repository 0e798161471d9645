//! Herbrand instantiation, led by the SAT solver's model.
//!
//! ```text
//! C
//! ──      Cσ is ground and false in the model, and no term in σ is deeper than the bound
//! Cσ
//! ```
//!
//! An atom that the solver has not met counts as false. The instances that the model falsifies
//! join the solver's clauses, and it finds another model, or a contradiction. When the model
//! falsifies no instance within the bound, the bound grows. If it falsifies none at all, it is a
//! model of the clauses.

mod equality_axioms;
mod facts;
mod falsification;
mod ground_clauses;
mod reachability;
mod universe;

use std::ops::ControlFlow::{self, Break, Continue};

use refute_parser::Problem;
use rustc_hash::FxHashSet;

use super::{Conclusion, Engine, Extent, Statistics};
use crate::evidence::{Calculus, Derivation, Model, Refutation, certified_listing, interpretation};
use crate::ground::sat::Answer;
use crate::input::{InputClause, Preprocessed};
use crate::logic::{Literal, Literals, Meter, TermBank};
use facts::Facts;
use falsification::Falsifier;
use ground_clauses::GroundClauses;
use reachability::Reachability;
use universe::Universe;

/// A clause's quota of instances in a round is this, and half as many as it has had so far.
const LEAST_QUOTA: usize = 16;

/// Each round of eager grounding doubles the instances, and adds this many.
const FIRST_EAGER_ROUND: usize = 2_000;

/// An instance in the solver and in its log, with its share of atoms and their index.
const BYTES_PER_INSTANCE: u64 = 800;

pub struct Herbrand {
    terms: TermBank,
    derivation: Derivation,
    /// Each with the number of its instances so far. The ground ones come first, and need none.
    clauses: Vec<(InputClause, usize)>,
    ground_inputs: usize,
    has_equality: bool,
    /// Whether preprocessing has taken a step that no certificate can show.
    is_incomplete: bool,
    is_refuted: bool,
    universe: Universe,
    ground: GroundClauses,
    /// Present until eager grounding has found all that it can.
    reachability: Option<Reachability>,
    rounds: u64,
}

impl Herbrand {
    pub fn new(
        Preprocessed { mut set, mut terms, mut derivation, .. }: Preprocessed,
        is_eager: bool,
    ) -> Self {
        let has_equality = equality_axioms::add(&mut set.clauses, &mut terms, &mut derivation);
        let universe = Universe::new(&set.clauses, &mut terms);
        terms.keep_scratch();
        let (closed, open): (Vec<_>, Vec<_>) = (set.clauses.into_iter())
            .partition(|clause| clause.literals.iter().all(|each| terms.is_ground(each.atom())));
        let mut ground = GroundClauses::new();
        closed.iter().for_each(|clause| ground.add(&mut terms, clause.step, &clause.literals));
        let mut this = Self {
            terms,
            derivation,
            ground_inputs: closed.len(),
            clauses: closed.into_iter().chain(open).map(|clause| (clause, 0)).collect(),
            has_equality,
            is_incomplete: set.is_incomplete,
            is_refuted: false,
            universe,
            ground,
            reachability: None,
            rounds: 0,
        };
        if is_eager {
            let (equations, clauses) = (this.facts(), this.clauses.iter().map(|it| &it.0));
            this.reachability = Some(Reachability::new(&this.terms, clauses, equations));
        }
        this
    }

    /// Adds instances against the solver's model, or else deeper terms.
    fn instantiate(&mut self, problem: &Problem) -> ControlFlow<Conclusion> {
        let count = self.ground.len();
        if count as u64 * BYTES_PER_INSTANCE > self.terms.meter.memory_limit() {
            return Break(Conclusion::GaveUp("more instances would pass the memory limit"));
        }
        if let Some(reachability) = &mut self.reachability {
            let (bank, target) = ((&mut self.terms, &self.universe), 2 * count + FIRST_EAGER_ROUND);
            if !reachability.extend(bank, &self.clauses, &mut self.ground, target) {
                self.reachability = None;
            }
            return Continue(());
        }
        let facts = self.facts();
        let reach = self.add_false_instances(&facts);
        if self.ground.len() > count || self.terms.meter.is_exhausted() {
            Continue(())
        } else if !reach.needs_deeper_terms(&self.universe, self.has_equality) {
            Break(self.model(problem, &facts))
        } else if self.universe.deepen(&mut self.terms, reach.enumerates || self.has_equality) {
            Continue(())
        } else {
            Break(Conclusion::GaveUp("the terms of the next depth would pass the limits"))
        }
    }

    fn facts(&mut self) -> Facts {
        let mut facts = Facts::default();
        self.ground.solver.true_atoms().for_each(|atom| facts.insert(&self.terms, atom));
        for sort in self.terms.signature.sorts().filter(|_| self.has_equality) {
            for &term in self.universe.terms(sort) {
                let reflexivity = self.terms.equation(true, sort, [term; 2]);
                facts.insert(&self.terms, reflexivity.atom());
            }
        }
        self.terms.keep_scratch();
        facts
    }

    fn add_false_instances(&mut self, facts: &Facts) -> falsification::Reach {
        let mut falsifier = Falsifier::new(&mut self.terms, [facts; 2], &self.universe);
        for (clause, count) in &mut self.clauses[self.ground_inputs..] {
            for instance in falsifier.instances(&clause.literals, None, LEAST_QUOTA + *count / 2) {
                self.ground.add(falsifier.terms, clause.step, &instance);
                *count += 1;
            }
        }
        falsifier.reach
    }

    fn refutation(&mut self, problem: &Problem) -> Conclusion {
        let is_repeat = std::mem::replace(&mut self.is_refuted, true);
        let root = self.ground.refutation(&self.terms.meter, &mut self.derivation);
        match root.filter(|_| !is_repeat) {
            Some(root) => Conclusion::Refuted(Refutation::extract(
                problem,
                &self.derivation,
                &mut self.terms,
                root,
                1,
            )),
            None => Conclusion::GaveUp("the strategy finds only one proof"),
        }
    }

    /// A finite model if the universe is finite and its tables are printable.
    fn model(&mut self, problem: &Problem, facts: &Facts) -> Conclusion {
        if facts.equates_values(&self.terms) {
            return Conclusion::GaveUp("its model makes a number equal to a string");
        }
        if !self.universe.is_finite() {
            return self.saturation(problem);
        }
        let signature = self.terms.signature.clone();
        let quotient = |sort| facts.quotient(&self.terms, sort, self.universe.terms(sort));
        let (elements, element_of): (Vec<_>, Vec<_>) = signature.sorts().map(quotient).unzip();
        let sizes: Vec<_> = elements.iter().map(Vec::len).collect();
        if !Model::is_printable(&self.terms, &sizes, 0) {
            return self.saturation(problem);
        }
        Conclusion::Satisfied(interpretation::model(
            &signature,
            &sizes,
            (0, Vec::new()),
            |symbol, arguments| {
                let places = signature.argument_sorts(symbol).zip(arguments);
                let arguments: Vec<_> =
                    places.map(|(sort, &at)| elements[sort.index()][at]).collect();
                let term = self.terms.apply(symbol, &arguments);
                if signature.is_function(symbol) {
                    // A function that is in no clause may have any value.
                    element_of[signature.value_sort(symbol).index()]
                        .get(&term)
                        .copied()
                        .unwrap_or(0)
                } else {
                    usize::from(facts.contains(&self.terms, term))
                }
            },
        ))
    }

    /// The clauses and the true atoms.
    fn saturation(&mut self, problem: &Problem) -> Conclusion {
        if self.is_incomplete {
            return Conclusion::GaveUp(
                "its model is too large to print, and the strategy is incomplete",
            );
        }
        let facts: Vec<Literals> = self
            .ground
            .solver
            .true_atoms()
            .map(|atom| [Literal::new(true, atom)][..].into())
            .collect();
        let merged = |(clause, _): &(InputClause, _)| {
            let mut seen = FxHashSet::default();
            clause.literals.iter().copied().filter(|&literal| seen.insert(literal)).collect()
        };
        let clauses: Vec<Literals> = self.clauses.iter().map(merged).chain(facts).collect();
        let set: Vec<_> = clauses.iter().map(|literals| (&literals[..], Vec::new())).collect();
        let (listing, start) = certified_listing(
            problem,
            &self.derivation,
            &mut self.terms,
            &set,
            Calculus::ClosedWorld,
        );
        Conclusion::Saturated(listing, start)
    }
}

impl Engine for Herbrand {
    fn step(&mut self, problem: &Problem) -> ControlFlow<Conclusion> {
        if self.terms.meter.is_exhausted() {
            return Break(Conclusion::Exhausted);
        }
        let answer = self.ground.solver.solve(&self.terms.meter);
        self.rounds += u64::from(answer != Answer::Suspended);
        match answer {
            Answer::Satisfiable => self.instantiate(problem),
            Answer::Unsatisfiable => Break(self.refutation(problem)),
            Answer::Unknown => Break(Conclusion::Exhausted),
            Answer::Suspended => Continue(()),
        }
    }

    fn meter(&mut self) -> &mut Meter {
        &mut self.terms.meter
    }

    fn bytes(&self) -> u64 {
        self.terms.bytes() + self.ground.len() as u64 * BYTES_PER_INSTANCE
    }

    fn statistics(&self) -> Statistics {
        Statistics {
            input: self.clauses.len() as u64,
            generated: self.ground.len() as u64,
            models: self.rounds,
            terms: self.terms.kept_count() as u64,
            work: self.terms.meter.work(),
            extent: Some(Extent {
                label: "term depth",
                greatest: "greatest term depth tried",
                value: u64::from(self.universe.depth),
            }),
            ..Statistics::default()
        }
    }
}
