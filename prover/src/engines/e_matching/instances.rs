//! The clauses with variables, their instances in the ground solver, and the generations of terms.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::triggers::{self, Trigger, Triggering};
use crate::evidence::{Derivation, Rule};
use crate::ground::{GroundSolver, Wording};
use crate::input::InputClause;
use crate::logic::arithmetic::{Equations, normalise_clause};
use crate::logic::{Literal, Literals, StepId, Term, TermBank};

pub struct Quantified {
    pub clause: InputClause,
    pub variable_count: usize,
    pub triggers: Vec<Trigger>,
}

/// A clause's position, and a term for each of its variables.
pub type Instance = (usize, SmallVec<[Term; 4]>);

pub struct Instances {
    pub terms: TermBank,
    pub derivation: Derivation,
    pub solver: GroundSolver,
    pub quantified: Vec<Quantified>,
    pub taken: FxHashSet<Instance>,
    pub generations: FxHashMap<Term, u32>,
    pub generated: u64,
    /// For each clause that the solver was given: its parent, and the instance before its normal form.
    origins: Vec<(StepId, Option<Literals>)>,
}

/// What the clause's SInE level adds to a generation. Without SInE, it is 0.
pub fn distance(clause: &InputClause) -> u32 {
    u32::from(clause.lineage.level.saturating_sub(1) / 2).min(3)
}

impl Instances {
    /// Each clause comes with its number of variables.
    pub fn new(
        terms: TermBank,
        derivation: Derivation,
        clauses: Vec<(InputClause, usize)>,
        triggering: Triggering,
    ) -> Self {
        let solver = GroundSolver::with_theories(&terms.meter);
        let (quantified, taken, generations, origins) = Default::default();
        let mut this = Self {
            terms,
            derivation,
            solver,
            quantified,
            taken,
            generations,
            generated: 0,
            origins,
        };
        for (clause, variable_count) in clauses {
            if variable_count == 0 {
                this.add_clause(
                    &clause.literals,
                    (clause.step, None),
                    u32::from(distance(&clause) > 0),
                );
            } else {
                let triggers = triggers::choose(&this.terms, &clause.literals, triggering);
                this.quantified.push(Quantified { clause, variable_count, triggers });
            }
        }
        this
    }

    /// How many clauses the solver was given.
    pub fn len(&self) -> usize {
        self.origins.len()
    }

    /// Fails if the instance is known, true or too large.
    pub fn add(&mut self, instance: Instance, generation: u32) -> Option<()> {
        let (terms, clause) = (&mut self.terms, &self.quantified[instance.0].clause);
        let image = &mut |variable| instance.1[variable as usize];
        let literals: Literals = clause
            .literals
            .iter()
            .map(|it| it.with_atom(terms.substitute(it.atom(), image)))
            .collect();
        let parent = clause.step;
        (self.taken.insert(instance) && terms.is_within_limits(&literals)).then_some(())?;
        self.generated += 1;
        let normal = normalise_clause(terms, &literals, Equations::Kept)??;
        terms
            .is_within_limits(&normal)
            .then(|| self.add_clause(&normal, (parent, Some(literals)), generation))
    }

    fn add_clause(
        &mut self,
        literals: &[Literal],
        origin: (StepId, Option<Literals>),
        generation: u32,
    ) {
        self.terms.meter.charge(40 + 20 * literals.len());
        literals.iter().for_each(|literal| self.date(literal.atom(), generation));
        let clause: Vec<_> =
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

    pub fn record_refutation(&mut self) -> Option<StepId> {
        let given = |number: usize, literals: &Literals, derivation: &mut Derivation| {
            let (parent, instance) = &self.origins[number];
            let Some(instance) = instance else { return Some(*parent) };
            let step = derivation.add_clause(Rule::Instantiation, &[*parent], instance);
            Some(match instance == literals {
                true => step,
                false => derivation.add_clause(Rule::Arithmetic, &[step], literals),
            })
        };
        self.solver.record_refutation(
            &self.terms.meter,
            &mut self.derivation,
            Wording::Atoms,
            given,
        )
    }
}
