//! Evaluation, multiplying out and cancellation.
//!
//! ```text
//! C
//! ══      C′ has the normal form of each literal of C that is not false
//! C′
//! ```
//!
//! A clause with a true literal is deleted. A disequation is solved for a variable where it can be,
//! so that destructive equality resolution then performs Gaussian elimination.

use crate::logic::arithmetic::{Equations, normalise_clause};
use crate::rules::base::{Draft, Verdict, Workspace};

/// A clause whose numbers or polynomials grow too large is deleted too.
pub fn simplify(workspace: &mut Workspace, draft: &mut Draft) -> Verdict {
    let normal = normalise_clause(&mut workspace.terms, &draft.literals, Equations::Solved);
    let Some(normal) = normal.flatten() else { return Verdict::Redundant };
    if normal[..] == draft.literals {
        return Verdict::Unchanged;
    }
    let record = |step| workspace.derivation.add_arithmetic(step, &draft.literals, &normal);
    draft.step = draft.step.map(record);
    draft.literals = normal.into_vec();
    Verdict::Simplified
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::{REDUNDANT, simplifies, simplifies_with, stays};

    #[test]
    fn evaluates_and_cancels() {
        simplifies(&[], "p($sum($product(2,3),$difference(X0,X0))) | $less(2,1)", "p(6)");
        simplifies(&[], "$less($sum($product(2,a),b),$sum(b,5))", "$less(a,3)");
        simplifies(&[], "$product(2,a) = $sum($product(4,b),1) | r", "r");
        simplifies(&[], "$less(X0,$sum(X0,1)) | r", REDUNDANT);
        simplifies(&[], "$less(a,b) | $less(b,$sum(a,1))", REDUNDANT);
        simplifies(&["f(a) = 2"], "p($sum(f(a),1))", "p(3)");
    }

    #[test]
    fn solves_for_a_variable_where_that_keeps_it_an_integer() {
        let eliminating =
            |it: &mut crate::rules::fixture::SimplificationOptions| it.eliminate_variables = true;
        simplifies_with(eliminating, &[], "$sum(X0,2) != 5 | p(X0)", "p(3)");
        simplifies_with(
            eliminating,
            &[],
            "$product(2,X0) != $product(3,a) | p(X0)",
            "$product(2,X0) != $product(3,a) | p(X0)",
        );
    }

    #[test]
    fn leaves_a_division_by_zero() {
        stays(&[], "$less($quotient_e(1,0),1)");
    }
}
