//! Clause splitting, to cut the number of variables in each clause.
//!
//! ```text
//!         C ∨ D
//! ══════════════════════      S is new, and x̄ are the variables that C and D share
//! C ∨ S(x̄)     D ∨ ¬S(x̄)
//! ```
//!
//! Each of C and D must have a variable that the other lacks. C is what surrounds the variable
//! with the fewest neighbours, where neighbours occur in one literal. C ∨ S(x̄) is a *part*, and S its
//! *link*. A part that comes up in several clauses has one link for all. Such a link costs nothing
//! more, so it also replaces its part where D has no variable of its own.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::flattening::{FlatClause, FlatLiteral};
use crate::logic::{Symbol, TermBank};

/// With fewer variables, the new predicate costs about as much as it saves.
const FEWEST_VARIABLES: usize = 3;

/// The link of each part, by the literals of the part with a placeholder for its link.
type Links = FxHashMap<Vec<FlatLiteral>, Symbol>;

/// A clause in two pieces, whose last literals await the symbol of their link.
struct Cut {
    part: FlatClause,
    rest: FlatClause,
    /// The link's arguments, as variables of the whole clause.
    shared: SmallVec<[usize; 4]>,
}

impl Cut {
    /// The part takes the literals that have a private variable.
    fn new(clause: &FlatClause, is_private: impl Fn(&usize) -> bool) -> Self {
        let (mut inside, mut outside): (Vec<_>, Vec<_>) = (clause.literals.iter().cloned())
            .partition(|literal| literal.arguments.iter().any(&is_private));
        let mut arguments = SmallVec::<[usize; 4]>::new();
        for variable in inside.iter().flat_map(|literal| &literal.arguments) {
            if !is_private(variable) && !arguments.contains(variable) {
                arguments.push(*variable);
            }
        }
        let link = FlatLiteral {
            positive: true,
            symbol: Symbol(0),
            arguments: arguments.clone(),
            limits_domain: false,
        };
        inside.push(link.clone());
        outside.push(FlatLiteral { positive: false, ..link });
        Self { part: FlatClause::new(inside), rest: FlatClause::new(outside), shared: arguments }
    }
}

fn linked(mut clause: FlatClause, link: Symbol) -> FlatClause {
    if let Some(last) = clause.literals.last_mut() {
        last.symbol = link;
    }
    clause
}

pub fn split(mut pending: Vec<FlatClause>, terms: &mut TermBank) -> Vec<FlatClause> {
    let (mut narrow, mut links) = (Vec::new(), Links::default());
    pending.reverse();
    while let Some(clause) = pending.pop() {
        let Some(neighbours) = smallest_neighbourhood(&clause, terms) else {
            narrow.push(clause);
            continue;
        };
        let mut is_private = vec![false; clause.variable_count];
        neighbours.iter().for_each(|&variable| is_private[variable] = true);
        for FlatLiteral { arguments, .. } in &clause.literals {
            if arguments.iter().any(|variable| neighbours.binary_search(variable).is_err()) {
                arguments.iter().for_each(|&variable| is_private[variable] = false);
            }
        }
        let Cut { part, rest, shared } = Cut::new(&clause, |&variable| is_private[variable]);
        let link = *links.entry(part.literals.clone()).or_insert_with(|| {
            let sorts = clause.variable_sorts(&terms.signature);
            let sorts: Vec<_> = shared.iter().map(|&variable| sorts[variable]).collect();
            let link = terms.signature.new_predicate(&sorts);
            narrow.push(FlatClause { link: Some(link), ..linked(part, link) });
            link
        });
        pending.push(linked(rest, link));
    }
    for clause in narrow.iter_mut().filter(|clause| clause.link.is_none()) {
        while let Some(rest) = without_known_part(clause, &links, terms) {
            *clause = rest;
        }
    }
    narrow
}

/// The clause with a link in place of the literals that have the value of one of its functions.
fn without_known_part(clause: &FlatClause, links: &Links, terms: &TermBank) -> Option<FlatClause> {
    (clause.variable_count >= FEWEST_VARIABLES && !terms.meter.is_exhausted()).then_some(())?;
    let cells = clause.literals.iter().filter(|it| terms.signature.is_function(it.symbol));
    cells.filter_map(|cell| cell.arguments.last()).find_map(|value| {
        terms.meter.charge(clause.literals.len() * clause.variable_count);
        let Cut { part, rest, .. } = Cut::new(clause, |variable| variable == value);
        links.get(&part.literals).map(|&link| linked(rest, link))
    })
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
    fn a_link_replaces_its_part_where_no_split_would_pay() {
        let widths = |texts: &[&str]| {
            let (clauses, mut terms) = flat(texts);
            let clauses = super::split(clauses, &mut terms);
            let unsplit = clauses.iter().filter(|clause| clause.link.is_none());
            unsplit.map(|clause| clause.variable_count).collect::<Vec<_>>()
        };
        let narrow = "p(f(X0, X1)) | r(X0, X1)";
        assert_eq!(widths(&[narrow]), [3]);
        assert_eq!(widths(&[narrow, "p(f(X0, X1)) | q(g(X0, X1))"]), [2, 3]);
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
