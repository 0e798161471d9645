//! Instantiation by E-matching, modulo equality and arithmetic, as SMT solvers do it.
//!
//! ```text
//! C
//! ──      σ makes a trigger of C match the model's terms, and Cσ is not true in the model
//! Cσ
//! ```
//!
//! The ground solver finds a model of the ground clauses, the instances join them, and so on until
//! there is none. A term's *generation* is the length of the chain of instances that brought it in.
//! Instances are taken by generation, so that no trigger that feeds itself starves the others.

mod assignments;
mod case_bounds;
mod enumeration;
mod matcher;
mod preparation;
mod triggers;

use refute_parser::Problem;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::logic::arithmetic::{Equations, normalise_clause};
use crate::logic::{Literal, Literals, Proposition, StepId, Term, TermBank};
use crate::models::{Conclusion, Counterexample};
use crate::preprocess::{ClauseSet, InputClause, Preprocessed};
use crate::proof::{Derivation, Refutation, Rule};
use crate::sat::Answer;
use crate::saturation::Statistics;
use crate::theories::{Element, GroundSolver, World};
use enumeration::Enumeration;
use matcher::{Bindings, Matcher};
use triggers::Trigger;
pub use triggers::Triggering;

/// A clause in the solver and in its log, with its share of atoms, nodes and rows.
const BYTES_PER_CLAUSE: u64 = 1_000;

/// The theories may refine their model this often in a row before instances get a turn.
const MOST_REFINEMENTS: u32 = 12;

/// The work for matching one trigger in one round is this, and a share of all the work so far.
const MATCHING_WORK: (u64, u64) = (20_000, 200);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MatchingOptions {
    pub triggering: Triggering,
    /// Whether an instance that is true in the model is taken too, a generation later.
    pub is_eager: bool,
    /// The instances of a round are this many, and an eighth as many as there have been.
    pub quota: usize,
    /// Enumeration gets a turn after this many rounds of matching; with 0, only when that stalls.
    pub enumeration_period: u64,
}

struct Quantified {
    clause: InputClause,
    variable_count: usize,
    triggers: Vec<Trigger>,
}

/// A clause's position, and a term for each of its variables.
type Instance = (usize, SmallVec<[Term; 4]>);

struct Candidate {
    instance: Instance,
    generation: u32,
    /// Lower is sooner.
    priority: (u32, usize),
}

pub struct Matching {
    pub terms: TermBank,
    derivation: Derivation,
    options: MatchingOptions,
    /// The input clauses, if they may have a counter-example.
    ground_problem: Option<ClauseSet>,
    quantified: Vec<Quantified>,
    solver: GroundSolver,
    /// For each clause that the solver was given: its parent, and the instance before its normal form.
    origins: Vec<(StepId, Option<Literals>)>,
    taken: FxHashSet<Instance>,
    generations: FxHashMap<Term, u32>,
    /// What enumeration tries beside the terms of the model.
    seeds: Vec<Term>,
    /// How many tuples enumeration tries for each clause.
    reach: usize,
    is_refuted: bool,
    statistics: Statistics,
}

impl Matching {
    pub fn new(
        Preprocessed { set, mut terms, mut derivation, .. }: Preprocessed,
        options: MatchingOptions,
    ) -> Self {
        let ground_problem = Counterexample::obligations(&set, &terms, &derivation);
        let mut prepared = preparation::prepare(&set.clauses, &mut terms, &mut derivation);
        if terms.signature.has_arithmetic() {
            assignments::substitute(&mut prepared, &mut terms, &mut derivation);
            let bounds = case_bounds::derive(&prepared, &mut terms, &mut derivation);
            prepared.extend(bounds.into_iter().map(|bound| (bound, 0)));
        }
        let literals = prepared.iter().flat_map(|(clause, _)| &clause.literals);
        let mut this = Self {
            seeds: enumeration::seeds(&mut terms, literals),
            solver: GroundSolver::with_theories(&terms.meter),
            statistics: Statistics { input: set.clauses.len() as u64, ..Statistics::default() },
            terms,
            derivation,
            options,
            ground_problem,
            quantified: Vec::new(),
            origins: Vec::new(),
            taken: FxHashSet::default(),
            generations: FxHashMap::default(),
            reach: 4,
            is_refuted: false,
        };
        for (clause, variable_count) in prepared {
            if variable_count == 0 {
                this.add(&clause.literals, (clause.step, None), u32::from(distance(&clause) > 0));
            } else {
                let triggers = triggers::choose(&this.terms, &clause.literals, options.triggering);
                this.quantified.push(Quantified { clause, variable_count, triggers });
            }
        }
        this
    }

    pub fn run(&mut self, problem: &Problem) -> Conclusion {
        let mut refinements = 0;
        loop {
            self.terms.keep_scratch();
            match self.solver.solve(&self.terms.meter) {
                Answer::Satisfiable => {}
                Answer::Unsatisfiable => return self.refutation(problem),
                Answer::Unknown => return Conclusion::Exhausted,
            }
            if self.solver.len() as u64 * BYTES_PER_CLAUSE > self.terms.meter.memory_limit() {
                return Conclusion::GaveUp("more instances would pass the memory limit");
            }
            let relevant = self.solver.relevant_literals(&self.terms.meter);
            let mut world = self.solver.world(&self.terms, &relevant);
            if let Some(found) = self.counterexample(problem, &world) {
                return Conclusion::Counterexample(found);
            }
            let is_refined = self.solver.refine(&mut self.terms, &relevant, &world);
            refinements += 1;
            if !is_refined || refinements >= MOST_REFINEMENTS {
                refinements = 0;
                if !self.instantiate(&mut world, !is_refined)
                    && !is_refined
                    && !self.terms.meter.is_exhausted()
                {
                    return Conclusion::GaveUp("it has no more instances to try");
                }
            }
        }
    }

    fn counterexample(&mut self, problem: &Problem, world: &World) -> Option<Counterexample> {
        let clauses = self.ground_problem.as_ref()?;
        let found =
            Counterexample::find(problem, &self.derivation, &mut self.terms, clauses, world)?;
        self.ground_problem = None;
        Some(found)
    }

    /// Returns whether there is a new instance. Those of last resort are tried only if `must`.
    fn instantiate(&mut self, world: &mut World, must: bool) -> bool {
        self.statistics.models += 1;
        let (count, period) = (self.origins.len(), self.options.enumeration_period);
        self.add_best(|this| this.matches(world, this.options.is_eager));
        if must && self.origins.len() == count && !self.options.is_eager {
            self.add_best(|this| this.matches(world, true));
        }
        let is_due = self.statistics.models.checked_rem(period) == Some(0);
        if is_due || must && self.origins.len() == count {
            self.enumerate(world, must.then_some(count));
        }
        self.origins.len() > count
    }

    /// Takes the candidates of the lowest generation, up to the quota, until some say anything new.
    fn add_best(&mut self, find: impl FnOnce(&mut Self) -> Vec<Candidate>) {
        let mut candidates = find(self);
        candidates.sort_by_key(|candidate| candidate.priority);
        let (count, quota) = (self.origins.len(), self.options.quota + self.taken.len() / 8);
        let mut last_generation = 0;
        for Candidate { instance, generation, priority } in candidates {
            let added = self.origins.len() - count;
            if added >= quota
                || added > self.options.quota / 4 && priority.0 > last_generation.max(1)
            {
                break;
            }
            last_generation = priority.0;
            self.add_instance(instance, generation);
        }
    }

    fn matches(&mut self, world: &mut World, takes_true: bool) -> Vec<Candidate> {
        let Self { terms, quantified, taken, generations, .. } = self;
        let (mut candidates, mut seen) = (Vec::new(), FxHashSet::default());
        let allowance = MATCHING_WORK.0 + terms.meter.work() / MATCHING_WORK.1;
        for (position, Quantified { clause, variable_count, triggers }) in
            quantified.iter().enumerate()
        {
            seen.clear();
            let is_true = |&it: &Literal| {
                terms.is_ground(it.atom()) && world.truth(terms, it, &|_| None) == Some(true)
            };
            if terms.meter.is_exhausted() || clause.literals.iter().any(is_true) {
                continue;
            }
            for trigger in triggers {
                let visit = |terms: &mut TermBank,
                             world: &mut World,
                             bindings: &Bindings,
                             matched: &[Term]| {
                    let instance = (position, bindings.iter().flatten().map(|it| it.0).collect());
                    let elements: SmallVec<[Element; 4]> =
                        bindings.iter().flatten().map(|it| it.1).collect();
                    terms.meter.charge(8);
                    if !seen.insert(elements.clone()) || taken.contains(&instance) {
                        return;
                    }
                    let oldest = matched.iter().filter_map(|term| generations.get(term)).max();
                    let generation = oldest.unwrap_or(&0) + 1 + trigger.penalty + distance(clause);
                    let priority = match open_literals(terms, world, &clause.literals, &elements) {
                        Some(0) => (0, 0),
                        Some(open) => (generation, open),
                        None if takes_true => (generation + 1, usize::MAX),
                        None => return,
                    };
                    candidates.push(Candidate { instance, generation, priority });
                };
                let deadline = terms.meter.work() + allowance;
                let unwanted = if takes_true { &[][..] } else { &clause.literals };
                Matcher { terms, world, visit, unwanted, deadline }
                    .run(&trigger.patterns, *variable_count);
            }
        }
        candidates
    }

    /// Adds an instance of each clause. With a count, reaches further until there are more clauses.
    fn enumerate(&mut self, world: &mut World, beyond: Option<usize>) {
        const LONGEST_REACH: usize = 1 << 14;
        let generation = |term| self.generations.get(&term).copied().unwrap_or(0);
        let enumeration = Enumeration::new(&mut self.terms, world, &self.seeds, generation);
        let mut takes_true = false;
        loop {
            self.add_best(|this| {
                let clauses = 0..this.quantified.len();
                clauses
                    .filter_map(|position| {
                        this.first_tuple(world, &enumeration, position, takes_true)
                    })
                    .collect()
            });
            if beyond != Some(self.origins.len())
                || self.reach >= LONGEST_REACH
                || self.terms.meter.is_exhausted()
            {
                return;
            }
            self.reach *= if takes_true { 2 } else { 1 };
            takes_true = !takes_true;
        }
    }

    fn first_tuple(
        &mut self,
        world: &mut World,
        enumeration: &Enumeration,
        position: usize,
        takes_true: bool,
    ) -> Option<Candidate> {
        let (terms, Quantified { clause, variable_count, .. }) =
            (&mut self.terms, &self.quantified[position]);
        (!self.derivation.is_axiom_of_arithmetic(clause.step) && !terms.meter.is_exhausted())
            .then_some(())?;
        let tuples = enumeration.tuples(terms, &clause.literals, *variable_count, self.reach);
        tuples.into_iter().find_map(|tuple| {
            let instance = (position, SmallVec::from_vec(tuple));
            (!self.taken.contains(&instance)).then_some(())?;
            let elements: Option<Vec<_>> =
                instance.1.iter().map(|&it| world.evaluate(terms, it, &|_| None)).collect();
            let open =
                elements.map_or(Some(1), |it| open_literals(terms, world, &clause.literals, &it));
            let oldest = instance.1.iter().filter_map(|term| self.generations.get(term)).max();
            let generation = oldest.unwrap_or(&0) + 2 + distance(clause);
            Some(Candidate {
                instance,
                generation,
                priority: (generation, open.or(takes_true.then_some(usize::MAX))?),
            })
        })
    }

    fn add_instance(&mut self, instance: Instance, generation: u32) -> Option<()> {
        let (terms, clause) = (&mut self.terms, &self.quantified[instance.0].clause);
        let image = &mut |variable| instance.1[variable as usize];
        let literals: Literals = clause
            .literals
            .iter()
            .map(|it| it.with_atom(terms.substitute(it.atom(), image)))
            .collect();
        let parent = clause.step;
        (self.taken.insert(instance) && terms.is_within_limits(&literals)).then_some(())?;
        self.statistics.generated += 1;
        let normal = normalise_clause(terms, &literals, Equations::Kept)??;
        terms
            .is_within_limits(&normal)
            .then(|| self.add(&normal, (parent, Some(literals)), generation))
    }

    fn add(&mut self, literals: &[Literal], origin: (StepId, Option<Literals>), generation: u32) {
        self.terms.meter.charge(40 + 20 * literals.len());
        literals.iter().for_each(|literal| self.date(literal.atom(), generation));
        let clause: Vec<Proposition> =
            literals.iter().map(|&it| self.solver.name(&mut self.terms, it, None)).collect();
        self.solver.add_clause(&clause);
        self.origins.push(origin);
    }

    fn date(&mut self, term: Term, generation: u32) {
        if self.generations.get(&term).is_none_or(|&known| generation < known) {
            self.generations.insert(term, generation);
            (0..self.terms.arguments(term).len())
                .for_each(|at| self.date(self.terms.arguments(term)[at], generation));
        }
    }

    fn refutation(&mut self, problem: &Problem) -> Conclusion {
        if std::mem::replace(&mut self.is_refuted, true) {
            return Conclusion::GaveUp("the strategy finds only one proof");
        }
        let given = |position: usize, literals: &Literals, derivation: &mut Derivation| {
            let (parent, instance) = &self.origins[position];
            let Some(instance) = instance else { return Some(*parent) };
            let step = derivation.add_clause(Rule::Instantiation, &[*parent], instance);
            Some(match instance == literals {
                true => step,
                false => derivation.add_clause(Rule::Arithmetic, &[step], literals),
            })
        };
        match self.solver.record_refutation(&self.terms.meter, &mut self.derivation, None, given) {
            Some(root) => Conclusion::Refuted(Refutation::extract(
                problem,
                &self.derivation,
                &mut self.terms,
                root,
                1,
            )),
            None => Conclusion::Exhausted,
        }
    }

    pub fn statistics(&self) -> Statistics {
        Statistics {
            kept: self.solver.len() as u64,
            terms: self.terms.kept_count() as u64,
            work: self.terms.meter.work(),
            ..self.statistics.clone()
        }
    }
}

/// What the clause's SInE level adds to a generation. Without SInE, it is 0.
fn distance(clause: &InputClause) -> u32 {
    u32::from(clause.lineage.level.saturating_sub(1) / 2).min(3)
}

/// How many literals of the instance the model says nothing of, unless it makes one true.
fn open_literals(
    terms: &TermBank,
    world: &mut World,
    literals: &[Literal],
    elements: &[Element],
) -> Option<usize> {
    literals.iter().try_fold(0, |open, &literal| {
        match world.truth(terms, literal, &|variable| elements.get(variable as usize).copied()) {
            Some(true) => None,
            truth => Some(open + usize::from(truth.is_none())),
        }
    })
}
