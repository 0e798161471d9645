//! TPTP's promise that different numbers are unequal, and so are different strings.
//!
//! ```text
//! C ∨ s = t
//! ─────────      σ makes s and t two different values, and s = t is maximal under σ
//!    Cσ
//! ```
//!
//! This takes the place of an axiom v ≠ w for each pair, after Schulz and Bonacina. Values are the
//! least terms, so only an equation between two of them could rewrite one, and that is maximal only
//! in a clause that has nothing but values and variables. The rule gives the whole instance, and
//! [`trivial_literals`](crate::rules::redundancy::trivial_literals) cuts the equation.
//!
//! TPTP does not say whether a string can equal a number. Where that matters, the search claims
//! neither, and is incomplete.

use crate::logic::{Bank, ClauseId, Literal, Term};
use crate::rules::base::{Inference, Premise, Workspace};

/// An equation between two variables has an instance for each pair of values.
const MOST_INSTANCES: usize = 1 << 20;

pub fn inferences(workspace: &mut Workspace, given: ClauseId, out: &mut Vec<Inference>) {
    let Workspace { terms, clauses, values, .. } = workspace;
    let is_simple = |side: &Term| side.is_variable() || terms.is_value(*side);
    let is_bare = |&it: &Literal| terms.sides(it).is_some_and(|sides| sides.iter().all(is_simple));
    if values.len() < 2 || !clauses[given].literals.iter().all(is_bare) {
        return;
    }
    for &literal in clauses[given].eligible().iter().filter(|literal| literal.is_positive()) {
        let Some(sides) = terms.sides(literal) else { continue };
        let sort = terms.equation_sort(literal);
        let values: Vec<_> = values.iter().copied().filter(|&it| terms.sort(it) == sort).collect();
        let [left, right] = sides
            .each_ref()
            .map(|it| if it.is_variable() { &values[..] } else { std::slice::from_ref(it) });
        let pairs = left.iter().flat_map(|&v| right.iter().map(move |&w| [v, w]));
        let premise = Premise { clause: given, literal };
        let pairs = pairs.take(MOST_INSTANCES).filter(|[v, w]| v != w);
        out.extend(pairs.map(|pair| Inference::DistinctValues(premise, pair)));
        workspace.is_incomplete |= left.len() * right.len() > MOST_INSTANCES;
    }
}

pub fn conclude(
    workspace: &mut Workspace,
    premise: Premise,
    [v, w]: [Term; 2],
    out: &mut Vec<Literal>,
) -> Option<()> {
    let Workspace { terms, unifier, .. } = workspace;
    let [s, t] = terms.sides(premise.literal)?;
    (unifier.unify(terms, (s, Bank::FIRST), (v, Bank::FIRST))
        && unifier.extend(terms, (t, Bank::FIRST), (w, Bank::FIRST)))
    .then_some(())?;
    workspace.carry_over(premise.clause, premise.literal, Bank::FIRST, out)?;
    let terms = &mut workspace.terms;
    if !terms.are_distinct_values(v, w) {
        let is_true =
            |&it: &Literal| terms.sides(it).is_some_and(|[s, t]| it.is_positive() && s == t);
        workspace.is_incomplete |= !out.iter().any(is_true);
        return None;
    }
    out.push(terms.equation(true, terms.sort(v), [v, w]));
    Some(())
}

#[cfg(test)]
mod tests {
    use crate::evidence::Rule::Instantiation;
    use crate::rules::fixture::Selection::{Maximal, Negative};
    use crate::rules::fixture::generates;

    #[test]
    fn makes_the_sides_of_an_equation_different_values() {
        generates(Instantiation, Maximal, &["X0 = 1 | X0 = 2"], &["1 = 2 | 1 = 1"]);
        generates(Instantiation, Maximal, &["X0 = X1 | 1 != 2"], &["1 = 2 | 1 != 2"; 0]);
    }

    #[test]
    fn respects_its_side_conditions() {
        generates(Instantiation, Maximal, &["X0 = 1 | X0 = 2 | p(X0)"], &[]);
        generates(Instantiation, Maximal, &["X0 = 1 | f(X0) = 2"], &[]);
        generates(Instantiation, Negative, &["X0 = 1 | X0 != 2"], &[]);
        generates(Instantiation, Maximal, &["X0 = 1 | X0 = \"x\""], &[]);
    }
}
