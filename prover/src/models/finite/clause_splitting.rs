//! Clause splitting, to cut the number of variables in each clause.
//!
//! ```text
//!         C ∨ D
//! ══════════════════════      S is new, and x̄ are the variables that C and D share
//! C ∨ S(x̄)     D ∨ ¬S(x̄)
//! ```
//!
//! Each of C and D must have a variable that the other lacks. C is what surrounds the variable
//! with the fewest neighbours, where neighbours occur in one literal.

use smallvec::SmallVec;

use super::flattening::{FlatClause, FlatLiteral};
use crate::logic::TermBank;

/// With fewer variables, the new predicate costs about as much as it saves.
const FEWEST_VARIABLES: usize = 3;

pub fn split(mut pending: Vec<FlatClause>, terms: &mut TermBank) -> Vec<FlatClause> {
    let mut narrow = Vec::new();
    pending.reverse();
    while let Some(clause) = pending.pop() {
        let Some(neighbours) = smallest_neighbourhood(&clause, terms) else {
            narrow.push(clause);
            continue;
        };
        let sorts = clause.variable_sorts(&terms.signature);
        let is_neighbour = |variable: &usize| neighbours.binary_search(variable).is_ok();
        let (mut inside, mut outside): (Vec<_>, Vec<_>) = (clause.literals.into_iter())
            .partition(|literal| literal.arguments.iter().all(is_neighbour));
        let used_outside = outside.iter().flat_map(|literal| literal.arguments.iter().copied());
        let mut arguments: SmallVec<_> = used_outside.filter(is_neighbour).collect();
        arguments.sort_unstable();
        arguments.dedup();
        let sorts: Vec<_> = arguments.iter().map(|&variable| sorts[variable]).collect();
        let symbol = terms.signature.new_predicate(&sorts);
        let link = FlatLiteral { positive: true, symbol, arguments, limits_domain: false };
        outside.push(FlatLiteral { positive: false, ..link.clone() });
        inside.push(link);
        pending.extend([outside, inside].map(FlatClause::new));
    }
    narrow
}

/// A variable with its neighbours, in order, if they are not all the variables.
fn smallest_neighbourhood(clause: &FlatClause, terms: &TermBank) -> Option<Vec<usize>> {
    if clause.variable_count < FEWEST_VARIABLES || terms.meter.is_exhausted() {
        return None;
    }
    let mut neighbourhoods = vec![Vec::new(); clause.variable_count];
    for FlatLiteral { arguments, .. } in &clause.literals {
        if arguments.len() >= clause.variable_count
            && (0..clause.variable_count).all(|variable| arguments.contains(&variable))
        {
            return None;
        }
        terms.meter.charge(10 + arguments.len().pow(2));
        arguments
            .iter()
            .for_each(|&variable| neighbourhoods[variable].extend_from_slice(arguments));
    }
    for neighbours in &mut neighbourhoods {
        neighbours.sort_unstable();
        neighbours.dedup();
    }
    let smallest = neighbourhoods.into_iter().min_by_key(Vec::len)?;
    (smallest.len() < clause.variable_count).then_some(smallest)
}

#[cfg(test)]
mod tests {
    use super::super::flattening::tests::flat;

    #[test]
    fn splits_only_where_both_parts_are_narrower() {
        for (clause, widest) in [
            ("p(X0, X1) | p(X1, X2) | p(X2, X3) | p(X3, X4)", 2),
            ("p(X0, X1) | p(X1, X2) | p(X2, X3) | p(X3, X0)", 3),
            ("~p(X0, X1) | ~p(X1, X2) | p(X0, X2)", 3),
            ("q(X0, X1, X2, X3) | p(X0, X1)", 4),
            ("r(f(f(f(f(X0)))))", 2),
        ] {
            let (clauses, mut terms) = flat(&[clause]);
            let parts = super::split(clauses, &mut terms);
            assert_eq!(
                parts.iter().map(|part| part.variable_count).max(),
                Some(widest),
                "{clause}"
            );
        }
    }
}
