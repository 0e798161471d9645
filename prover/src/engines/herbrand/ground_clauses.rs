//! The instances in the SAT solver, and the clauses that they come from.

use rustc_hash::FxHashMap;

use crate::evidence::{Derivation, Rule};
use crate::ground::{GroundSolver, Wording};
use crate::logic::{Literal, Literals, Meter, StepId, TermBank};

pub struct GroundClauses {
    pub solver: GroundSolver,
    /// For each clause of the solver, the step that it is an instance of.
    parents: Vec<StepId>,
    /// The instances that the solver has less their plainly false literals.
    unreduced: FxHashMap<usize, Literals>,
}

impl GroundClauses {
    pub fn new() -> Self {
        Self {
            solver: GroundSolver::for_instances(),
            parents: Vec::new(),
            unreduced: FxHashMap::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.parents.len()
    }

    /// Leaves out `t ≠ t` and equations between distinct values, and the whole of a tautology.
    pub fn add(&mut self, terms: &mut TermBank, parent: StepId, literals: &[Literal]) {
        terms.meter.charge(20 + 10 * literals.len());
        let mut clause = Vec::new();
        for &literal in literals {
            match terms.sides(literal).filter(|&[s, t]| s == t || terms.are_distinct_values(s, t)) {
                Some([s, t]) if (s == t) == literal.is_positive() => return,
                Some(_) => {}
                None => clause.push(self.solver.name(terms, literal, None)),
            }
        }
        let is_reduced = clause.len() < literals.len();
        clause.sort_unstable();
        clause.dedup();
        if clause.windows(2).all(|pair| pair[0].variable() != pair[1].variable()) {
            self.solver.add_clause(&clause);
            self.unreduced.extend(is_reduced.then(|| (self.parents.len(), literals.into())));
            self.parents.push(parent);
        }
    }

    pub fn refutation(&self, meter: &Meter, derivation: &mut Derivation) -> Option<StepId> {
        self.solver.record_refutation(
            meter,
            derivation,
            Wording::Atoms,
            |number, literals, derivation| {
                let whole = self.unreduced.get(&number);
                let instance = derivation.add_clause(
                    Rule::Instantiation,
                    &[self.parents[number]],
                    whole.unwrap_or(literals),
                );
                Some(whole.map_or(instance, |_| {
                    derivation.add_clause(Rule::RemoveLiterals, &[instance], literals)
                }))
            },
        )
    }
}
