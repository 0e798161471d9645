//! From the SAT solver's refutation to proof steps, for every engine that has one.

use super::sat::Lemma;
use super::solver::{GroundSolver, Source};
use super::theories::Justification;
use crate::evidence::{Derivation, Rule, Step};
use crate::logic::{Literal, Literals, Meter, Proposition, StepId};

/// How the steps state the solver's clauses.
#[derive(Clone, Copy)]
pub enum Wording<'a> {
    /// By the atoms of their variables.
    Atoms,
    /// Likewise, where one of the clauses denies this literal and has no step. Each derived clause
    /// then has the literal too.
    Towards(Literal),
    /// By the names that these steps define, one for each variable.
    Names(&'a [StepId]),
}

impl GroundSolver {
    /// After `Unsatisfiable`: records the clauses that the contradiction needs, and gives the last
    /// step. `given` has the step for one of the caller's clauses, from its number and its literals.
    pub fn record_refutation(
        &self,
        meter: &Meter,
        derivation: &mut Derivation,
        wording: Wording,
        mut given: impl FnMut(usize, &Literals, &mut Derivation) -> Option<StepId>,
    ) -> Option<StepId> {
        let mut steps = Vec::<Option<StepId>>::new();
        for Lemma { clause, input, parents } in self.sat.refutation(meter)? {
            let mut literals: Literals = clause.iter().filter_map(|&it| self.literal(it)).collect();
            let parents: Vec<_> = parents.iter().filter_map(|&at| steps[at]).collect();
            steps.push(match (input.map(|input| self.sources[input]), wording) {
                (Some(Source::Given(number)), _) => given(number, &literals, derivation),
                (Some(Source::Lemma(number)), Wording::Names(definitions)) => {
                    let lemma = self.record_lemma(number, &literals, derivation);
                    let definition = |name: &Proposition| definitions[name.variable()];
                    Some(derivation.add_split(lemma, clause.iter().map(definition), &clause))
                }
                (Some(Source::Lemma(number)), _) => {
                    Some(self.record_lemma(number, &literals, derivation))
                }
                (None, Wording::Names(_)) => Some(derivation.add(Step::Propositional {
                    rule: Rule::UnitPropagation,
                    parents,
                    clause,
                })),
                (None, _) => {
                    if let Wording::Towards(conclusion) = wording {
                        literals.push(conclusion);
                    }
                    Some(derivation.add_clause(Rule::UnitPropagation, &parents, &literals))
                }
            });
        }
        steps.pop()?
    }

    /// The step that states a theory's lemma, over its atoms.
    fn record_lemma(
        &self,
        number: usize,
        literals: &[Literal],
        derivation: &mut Derivation,
    ) -> StepId {
        let rule = match &self.justifications[number] {
            Justification::Congruence => Rule::Congruence,
            Justification::Trichotomy => Rule::ArithmeticAxiom,
            Justification::Evaluation => Rule::Arithmetic,
            Justification::Farkas(multipliers) => {
                let sum = multipliers
                    .iter()
                    .filter_map(|(name, it)| Some((self.literal(*name)?, it.clone())));
                return derivation.add(Step::Farkas(sum.collect()));
            }
            Justification::Axiom(instance) => {
                let axiom = derivation.add_clause(Rule::ArithmeticAxiom, &[], instance);
                return derivation.add_clause(Rule::Arithmetic, &[axiom], literals);
            }
        };
        derivation.add_clause(rule, &[], literals)
    }
}
