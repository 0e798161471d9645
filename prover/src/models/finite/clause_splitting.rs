//! Clause splitting, to cut the number of variables in each clause.
//!
//! ```text
//!         C ∨ D
//! ══════════════════════      S is new, and x̄ are the variables that C and D share
//! C ∨ S(x̄)     D ∨ ¬S(x̄)
//! ```
//!
//! Each of C and D must have a variable that the other lacks. C is what surrounds the variable
//! with the fewest neighbours, where neighbours occur in one literal. A part C that comes up in several
//! clauses has one S for all.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::flattening::{FlatClause, FlatLiteral};
use crate::logic::{Symbol, TermBank};

/// With fewer variables, the new predicate costs about as much as it saves.
const FEWEST_VARIABLES: usize = 3;

pub fn split(mut pending: Vec<FlatClause>, terms: &mut TermBank) -> Vec<FlatClause> {
    let (mut narrow, mut links) = (Vec::new(), FxHashMap::default());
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
        let mut arguments: Vec<_> = used_outside.filter(is_neighbour).collect();
        arguments.sort_unstable();
        arguments.dedup();
        // Without the literals that could stand on either side, C is likelier to come up again.
        let is_shared = |variable: &usize| arguments.binary_search(variable).is_ok();
        outside.extend(inside.extract_if(.., |literal| literal.arguments.iter().all(is_shared)));
        let in_order = inside.iter().flat_map(|literal| literal.arguments.iter().copied());
        let mut parameters = SmallVec::<[usize; 4]>::new();
        for variable in in_order.filter(is_shared) {
            parameters.extend((!parameters.contains(&variable)).then_some(variable));
        }
        let sorts: Vec<_> = parameters.iter().map(|&variable| sorts[variable]).collect();
        let link = |symbol, positive| FlatLiteral {
            positive,
            symbol,
            arguments: parameters.clone(),
            limits_domain: false,
        };
        inside.push(link(Symbol(0), true));
        let mut part = FlatClause::new(inside);
        let is_new = !links.contains_key(&part.literals);
        let symbol = *links
            .entry(part.literals.clone())
            .or_insert_with(|| terms.signature.new_predicate(&sorts));
        outside.push(link(symbol, false));
        pending.push(FlatClause::new(outside));
        if let Some(own) = part.literals.last_mut().filter(|_| is_new) {
            own.symbol = symbol;
            pending.push(part);
        }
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
    fn a_part_that_comes_up_again_is_stated_once() {
        let (clauses, mut terms) = flat(&["p(f(X0)) | q(g(X0)) | r(X0)", "p(f(X1)) | s(h(X1))"]);
        assert_eq!(super::split(clauses, &mut terms).len(), 3);
    }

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
