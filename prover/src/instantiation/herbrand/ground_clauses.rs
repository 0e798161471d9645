//! Ground clauses in the SAT solver, with a variable for each atom.

use rustc_hash::FxHashMap;

use crate::logic::{Literal, Literals, Meter, Proposition, StepId, Term, TermBank};
use crate::proof::{Derivation, Rule};
use crate::sat::{Answer, Lemma, Solver};

pub struct GroundClauses {
    solver: Solver,
    variables: FxHashMap<Term, Proposition>,
    /// Indexed by variable.
    atoms: Vec<Term>,
    /// For each clause of the solver, the step that it is an instance of.
    parents: Vec<StepId>,
    /// The instances that the solver has less their plainly false literals.
    unreduced: FxHashMap<usize, Literals>,
}

impl GroundClauses {
    pub fn new() -> Self {
        Self {
            solver: Solver::default().newest_first(),
            variables: FxHashMap::default(),
            atoms: Vec::new(),
            parents: Vec::new(),
            unreduced: FxHashMap::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.parents.len()
    }

    /// Leaves out `t ≠ t` and equations between distinct values, and the whole of a tautology.
    pub fn add(&mut self, terms: &TermBank, parent: StepId, literals: &[Literal]) {
        terms.meter.charge(20 + 10 * literals.len());
        let mut clause = Vec::new();
        for &literal in literals {
            let settled =
                terms.sides(literal).filter(|&[s, t]| s == t || terms.are_distinct_values(s, t));
            match settled {
                Some([s, t]) if (s == t) == literal.is_positive() => return,
                Some(_) => continue,
                None => {}
            }
            let variable = *self.variables.entry(literal.atom()).or_insert_with(|| {
                self.atoms.push(literal.atom());
                self.solver.new_variable(false)
            });
            clause.push(if literal.is_positive() { variable } else { variable.negated() });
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

    pub fn solve(&mut self, meter: &Meter) -> Answer {
        self.solver.solve(meter)
    }

    pub fn true_atoms(&self) -> impl Iterator<Item = Term> {
        let is_true = |&(variable, _): &_| self.solver.is_true(Proposition::new(variable, true));
        (0..).zip(self.atoms.iter().copied()).filter(is_true).map(|(_, atom)| atom)
    }

    /// Records the instances and lemmas that the contradiction needs, and returns the last step.
    pub fn refutation(&self, meter: &Meter, derivation: &mut Derivation) -> Option<StepId> {
        let mut steps: Vec<StepId> = Vec::new();
        for Lemma { clause, input, parents } in self.solver.refutation(meter)? {
            let literals: Literals = clause
                .iter()
                .map(|each| Literal::new(each.is_positive(), self.atoms[each.variable()]))
                .collect();
            let (rule, parents) = match input {
                Some(input) if self.unreduced.contains_key(&input) => {
                    let (parent, whole) = (self.parents[input], &self.unreduced[&input]);
                    let instance = derivation.add_clause(Rule::Instantiation, &[parent], whole);
                    (Rule::RemoveLiterals, vec![instance])
                }
                Some(input) => (Rule::Instantiation, vec![self.parents[input]]),
                None => (Rule::UnitPropagation, parents.iter().map(|&at| steps[at]).collect()),
            };
            steps.push(derivation.add_clause(rule, &parents, &literals));
        }
        steps.pop()
    }
}
