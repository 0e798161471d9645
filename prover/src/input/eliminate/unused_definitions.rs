//! Removal of the unused halves of predicate definitions.
//!
//! Take ∀x̄ (p(x̄) ↔ F), where x̄ are different variables and p is not in F. If p occurs elsewhere
//! only positively, then p(x̄) → F is enough; if only negatively, F → p(x̄); and if not at all,
//! nothing is. A model of what is left becomes one of the whole by letting p be F.

use crate::evidence::{Derivation, Rule};
use crate::input::{Assertion, Removal};
use crate::logic::{Formula, Junction, Literal, Quantifier, Term, TermBank, Variable};

/// For each predicate, its negative and its positive occurrences.
struct Occurrences(Vec<[i64; 2]>);

impl Occurrences {
    fn count(&mut self, terms: &TermBank, formula: &Formula, change: i64) {
        match formula {
            Formula::Literal(literal) => {
                self.0[terms.symbol(literal.atom()).index()][usize::from(literal.is_positive())] +=
                    change
            }
            Formula::Equivalence(_) => formula.for_each_literal(&mut |literal| {
                self.0[terms.symbol(literal.atom()).index()]
                    .iter_mut()
                    .for_each(|count| *count += change);
            }),
            _ => formula.parts().iter().for_each(|part| self.count(terms, part, change)),
        }
    }
}

/// Later definitions mostly use earlier ones, so a few backward passes find nearly everything.
const PASSES: usize = 12;

pub fn remove(
    assertions: &mut [Assertion],
    terms: &TermBank,
    derivation: &mut Derivation,
) -> Vec<Removal> {
    let mut removals = Vec::new();
    let mut occurrences = Occurrences(vec![[0; 2]; terms.signature.len()]);
    assertions.iter().for_each(|assertion| occurrences.count(terms, &assertion.formula, 1));
    for _ in 0..PASSES {
        let mut has_changed = false;
        for assertion in assertions.iter_mut().rev() {
            let Some((rule, weaker, removal)) = weaken(terms, &assertion.formula, &occurrences)
            else {
                continue;
            };
            removals.push(removal);
            occurrences.count(terms, &assertion.formula, -1);
            occurrences.count(terms, &weaker, 1);
            assertion.step = derivation.add_formula(rule, &[assertion.step], weaker.clone());
            assertion.formula = weaker;
            has_changed = true;
        }
        if !has_changed {
            break;
        }
    }
    removals
}

fn weaken(
    terms: &TermBank,
    formula: &Formula,
    occurrences: &Occurrences,
) -> Option<(Rule, Formula, Removal)> {
    let (mut variables, mut matrix) = (Vec::new(), formula);
    while let Formula::Quantified(Quantifier::Forall, variable, body) = matrix {
        variables.push(*variable);
        matrix = body;
    }
    let counts = |literal: Literal| occurrences.0[terms.symbol(literal.atom()).index()];
    let pure = |part: &Formula| match *part {
        Formula::Literal(literal) if !terms.is_interpreted(literal) => {
            let is_pure = counts(literal)[usize::from(literal.is_negative())] == 0;
            is_pure.then(|| Removal::of_pure(terms.symbol(literal.atom()), literal.is_positive()))
        }
        _ => None,
    };
    match matrix {
        // What is left of a definition goes too, once its predicate has lost its last use.
        Formula::Junction(Junction::Or, parts) => {
            Some((Rule::PureLiteral, Formula::Constant(true), parts.iter().find_map(pure)?))
        }
        Formula::Equivalence(sides) => {
            [(&sides[0], &sides[1]), (&sides[1], &sides[0])].into_iter().find_map(|(head, body)| {
                let &Formula::Literal(head) = head else { return None };
                // The head itself counts once with each sign, and an occurrence in the body would too.
                let [opposite, same] = [head.is_negative(), head.is_positive()]
                    .map(|sign| counts(head)[usize::from(sign)] > 1);
                let half = match (same, opposite) {
                    _ if !is_head(terms, head, &variables) => return None,
                    (true, true) => return None,
                    (false, false) => vec![Formula::Constant(true)],
                    (true, false) => vec![Formula::Literal(head.negated()), body.clone()],
                    (false, true) => vec![Formula::Literal(head), body.clone().negated()],
                };
                let removal = Removal {
                    predicate: terms.symbol(head.atom()),
                    parameters: terms.arguments(head.atom()).to_vec(),
                    meaning: if head.is_positive() { body.clone() } else { body.clone().negated() },
                };
                let half = Formula::forall(&variables, Formula::junction(Junction::Or, half));
                Some((Rule::DefinitionHalf, half, removal))
            })
        }
        _ => None,
    }
}

fn is_head(terms: &TermBank, literal: Literal, variables: &[Variable]) -> bool {
    let arguments = terms.arguments(literal.atom());
    !terms.is_interpreted(literal)
        && arguments.len() == variables.len()
        && variables.iter().all(|&variable| arguments.contains(&Term::variable(variable)))
}
