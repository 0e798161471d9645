//! Bounds on a number that is defined by cases, as a conditional is.
//!
//! ```text
//! C₁ ∨ t = a₁   …   Cₙ ∨ t = aₙ
//! ─────────────────────────────     if the premises imply it; and likewise t ≤ aᵢ
//!            t ≥ aᵢ
//! ```
//!
//! The simplex explains a conflict by the values that the cases have now. Without these bounds, a sum
//! of n conditionals therefore has its 2ⁿ combinations refuted one at a time.

use std::collections::BTreeMap;

use crate::evidence::Derivation;
use crate::ground::sat::Answer;
use crate::ground::{GroundSolver, Wording};
use crate::input::InputClause;
use crate::logic::arithmetic::{Equations, Normal, normalise_literal};
use crate::logic::{Literal, Literals, StepId, Term, TermBank};

/// The combinations of fewer are soon tried.
const MANY_TERMS: usize = 10;
const CASES: std::ops::RangeInclusive<usize> = 2..=8;
const LONGEST_CASE: usize = 8;

/// Each clause comes with its number of variables.
pub fn derive(
    clauses: &[(InputClause, usize)],
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Vec<InputClause> {
    let mut definitions = BTreeMap::<Term, Vec<(Term, &InputClause)>>::new();
    let is_case =
        |it: &&(InputClause, _)| it.1 == 0 && (2..=LONGEST_CASE).contains(&it.0.literals.len());
    for (clause, _) in clauses.iter().filter(is_case) {
        let equations = clause.literals.iter().filter(|it| it.is_positive());
        for [left, right] in equations.filter_map(|&it| terms.sides(it)) {
            for [term, value] in [[left, right], [right, left]] {
                if terms.signature.is_numeric(terms.sort(term))
                    && !terms.is_polynomial(term)
                    && !terms.is_value(term)
                {
                    definitions.entry(term).or_default().push((value, clause));
                }
            }
        }
    }
    definitions.retain(|_, cases| CASES.contains(&cases.len()));
    if definitions.len() < MANY_TERMS {
        return Vec::new();
    }
    let mut bounds = Vec::new();
    for (term, cases) in definitions {
        let premises: Vec<_> = cases.iter().map(|case| case.1).collect();
        for [small, large] in cases.iter().flat_map(|&(value, _)| [[value, term], [term, value]]) {
            let bound = terms.less(terms.sort(term), large, small).negated();
            if let Some(Normal::Literal(bound)) = normalise_literal(terms, bound, Equations::Kept)
                && let Some(step) = prove(bound, &premises, terms, derivation)
            {
                let (literals, lineage) = (Literals::from_slice(&[bound]), premises[0].lineage);
                bounds.push(InputClause { literals, step, lineage });
            }
        }
    }
    bounds
}

fn prove(
    bound: Literal,
    premises: &[&InputClause],
    terms: &mut TermBank,
    derivation: &mut Derivation,
) -> Option<StepId> {
    let (mut solver, denial) = (GroundSolver::with_theories(&terms.meter), [bound.negated()]);
    for literals in premises.iter().map(|it| &it.literals[..]).chain([&denial[..]]) {
        let clause: Vec<_> = literals.iter().map(|&it| solver.name(terms, it, None)).collect();
        solver.add_clause(&clause);
    }
    matches!(solver.solve(&terms.meter), Answer::Unsatisfiable).then_some(())?;
    let given = |position: usize, _: &_, _: &mut _| Some(premises.get(position)?.step);
    solver.record_refutation(&terms.meter, derivation, Wording::Towards(bound), given)
}
