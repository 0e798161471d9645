//! Destructive equality resolution.
//!
//! ```text
//! C ∨ x ≠ t
//! ═════════      x does not occur in t
//! C{x ↦ t}
//! ```
//!
//! The premise must be an input clause, or t must be a variable. Without some such limit the rule
//! makes superposition incomplete, as Waldmann showed in 2024.

use crate::evidence::Rule;
use crate::rules::base::{Draft, Verdict, Workspace};

/// `any_term` lifts the limit on t.
pub fn simplify(workspace: &mut Workspace, draft: &mut Draft, any_term: bool) -> Verdict {
    let terms = &mut workspace.terms;
    let solved = draft.literals.iter().enumerate().find_map(|(position, &literal)| {
        let [left, right] = terms.sides(literal).filter(|_| literal.is_negative())?;
        let (variable, value) = if left.is_variable() { (left, right) } else { (right, left) };
        let is_solved = variable.is_variable()
            && (any_term || value.is_variable())
            && !terms.contains(value, variable);
        is_solved.then_some((position, variable, value))
    });
    let Some((position, variable, value)) = solved else { return Verdict::Unchanged };
    draft.literals.swap_remove(position);
    for literal in &mut draft.literals {
        *literal = literal.with_atom(terms.replace(literal.atom(), variable, value));
    }
    draft.simplified_by(workspace, Rule::EqualityResolution, None)
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::Effort;
    use crate::rules::fixture::{Fixture, simplifies, stays};

    #[test]
    fn eliminates_a_variable() {
        simplifies(&[], "X0 != X1 | q(X0, X1)", "q(X0, X0)");
        let mut fixture = Fixture::new(&["X0 != f(X1) | q(X0, X1)"]);
        assert_eq!(
            fixture.simplified("X0 != f(X1) | q(X0, X1)", Effort::Input),
            fixture.canonical("q(f(X1), X1)")
        );
    }

    #[test]
    fn respects_its_side_conditions() {
        stays(&[], "X0 != f(X1) | q(X0, X1)");
        stays(&[], "X0 = X1 | q(X0, X1)");
        let mut fixture = Fixture::new(&["X0 != f(X0) | p(X0)"]);
        assert_eq!(
            fixture.simplified("X0 != f(X0) | p(X0)", Effort::Input),
            fixture.canonical("X0 != f(X0) | p(X0)")
        );
    }
}
