//! Evaluates a problem in an interpretation. What evaluation cannot settle are quantifiers over numbers.
//! Those are left as the *obligation*: a problem of arithmetic alone, whose conjectures need a proof.
//!
//! A type variable of a formula about all types is left too, as a sort of which nothing is known.

use super::claims::Claims;
use super::evaluation::Evaluator;
use super::interpretation::Interpretation;
use super::residue::Residue;
use super::value::{ILL_TYPED, Obstacle};
use crate::{Formula, Problem, Role, Word};

/// The obligation, if there is one, or the position of a formula that is not as it should be. That has
/// no obstacle if it has the wrong truth value. `spend` is told of all work, and says whether to go on.
pub fn obligation(
    problem: &Problem,
    interpretation: &Interpretation,
    spend: &mut dyn FnMut(usize) -> bool,
) -> Result<Option<Problem>, (usize, Option<Obstacle>)> {
    let Interpretation { domains, meanings, failing, .. } = interpretation;
    let typed = problem.typed().map_err(|_| (0, Some(ILL_TYPED)))?;
    let is_stated = |witness: &_| meanings.value_of(witness).is_some();
    let Claims { claims, names, .. } = Claims::new(problem.formulas(), typed, &is_stated);
    let mut evaluator = Evaluator::new(Residue::new(Some(domains), names, spend), meanings);
    let mut open = Vec::new();
    for claim in claims {
        let position = claim.position;
        let is_settled = match claim.is_denial {
            true => *failing != Some(position),
            false => typed.formulas[position].as_ref().is_some_and(|it| interpretation.states(it)),
        };
        if is_settled {
            continue;
        }
        match evaluator.closed(&claim.term).map_err(|it| (position, Some(it)))? {
            Formula::True => {}
            Formula::False => return Err((position, None)),
            rest => {
                open.push((Word::new(&format!("claim{}", position + 1)), Role::Conjecture, rest))
            }
        }
    }
    Ok((!open.is_empty()).then(|| Problem::new(evaluator.residue.finish(open, "obligation").0)))
}
