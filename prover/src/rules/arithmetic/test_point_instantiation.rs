//! Instances that make a clause's arithmetic false.
//!
//! ```text
//!     C
//! ────────      t is a test point of x in C
//! C{x ↦ t}
//! ```
//!
//! If some variable occurs only as a summand of comparisons, or in answer literals, then only it is
//! replaced, which eliminates it. Otherwise each variable is, by its ground test points.

use crate::logic::arithmetic::{is_shielded, test_points};
use crate::logic::{ClauseId, Literal, Literals, Term, TermBank};
use crate::rules::base::{Inference, Workspace};

pub fn inferences(workspace: &mut Workspace, given: ClauseId, out: &mut Vec<Inference>) {
    let Workspace { terms, clauses, .. } = workspace;
    if !terms.signature.has_arithmetic() {
        return;
    }
    let literals = &clauses[given].literals;
    let variables = (0..clauses[given].variable_count).map(Term::variable);
    let mut points: Vec<_> = variables.map(|it| (it, test_points(terms, literals, it))).collect();
    points.retain(|(_, values)| !values.is_empty());
    points.sort_by_key(|(_, values)| values.len());
    match points.iter().position(|&(variable, _)| is_exposed(terms, literals, variable)) {
        Some(position) => points = vec![points.swap_remove(position)],
        None => points.iter_mut().for_each(|(_, values)| values.retain(|&it| terms.is_ground(it))),
    }
    terms.keep_scratch();
    for (variable, values) in points {
        out.extend(values.into_iter().map(|value| Inference::TestPoint(given, [variable, value])));
    }
}

fn is_exposed(terms: &mut TermBank, literals: &[Literal], variable: Term) -> bool {
    let others: Literals =
        literals.iter().copied().filter(|&it| !terms.is_answer_literal(it)).collect();
    !is_shielded(terms, &others, variable)
}

pub fn conclude(
    workspace: &mut Workspace,
    premise: ClauseId,
    [variable, value]: [Term; 2],
    out: &mut Vec<Literal>,
) -> Option<()> {
    let Workspace { terms, clauses, .. } = workspace;
    let instance = |it: &Literal| it.with_atom(terms.replace(it.atom(), variable, value));
    out.extend(clauses[premise].literals.iter().map(instance));
    Some(())
}

#[cfg(test)]
mod tests {
    use crate::evidence::Rule::Instantiation;
    use crate::rules::fixture::Selection::Negative;
    use crate::rules::fixture::generates;

    #[test]
    fn takes_a_variable_to_its_bounds() {
        generates(Instantiation, Negative, &["$less(X0,3) | p(X0)"], &["$less(3,3) | p(3)"]);
        generates(Instantiation, Negative, &["$less(X0,X1) | p(X1)"], &["$less(X0,X0) | p(X0)"]);
        generates(Instantiation, Negative, &["~$less(X0,3) | p(X0)"], &["~$less(2,3) | p(2)"]);
    }

    #[test]
    fn respects_its_side_conditions() {
        generates(Instantiation, Negative, &["$less(X0,X1) | q(X0,X1)"], &[]);
        generates(Instantiation, Negative, &["$less(X0,f(X0))"], &[]);
        generates(Instantiation, Negative, &["$less($product(X0,X0),3)"], &[]);
    }
}
