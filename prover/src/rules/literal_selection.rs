//! Literal selection: which literals of a clause may take part in inferences.
//!
//! The calculus stays complete if we select any one negative literal, or else let all maximal
//! literals take part. A good choice has few partners.

use std::cmp::Reverse;

use super::Workspace;
use crate::logic::{ClauseId, Comparison, Literal, Literals, TermBank};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    /// Selects nothing.
    Maximal,
    /// The largest negative literal.
    Negative,
    /// A ground negative literal if there is one, and else the most lopsided one.
    GroundNegative,
    /// The best negative literal, unless all the maximal literals are better.
    Best,
}

/// Moves the eligible literals of the clause to its front.
pub fn select_literals(workspace: &mut Workspace, id: ClauseId, selection: Selection) {
    let mut literals = workspace.clauses[id].literals.clone();
    let terms = &workspace.terms;
    let negatives = literals.iter().copied().filter(|literal| literal.is_negative());
    let selected = match selection {
        _ if literals.len() == 1 => None,
        Selection::Maximal => None,
        Selection::Negative => negatives.max_by_key(|&literal| terms.size(literal.atom())),
        Selection::GroundNegative => negatives.max_by_key(|&literal| {
            let ground_size =
                terms.is_ground(literal.atom()).then(|| Reverse(terms.size(literal.atom())));
            (ground_size, lopsidedness(terms, literal))
        }),
        Selection::Best => {
            let best = negatives.max_by_key(|&literal| quality(terms, literal));
            let maximal = maximal_literals(workspace, &literals);
            let terms = &workspace.terms;
            best.filter(|&best| {
                maximal.iter().any(|&other| quality(terms, other) <= quality(terms, best))
            })
        }
    };
    let eligible = selected.map_or_else(
        || maximal_literals(workspace, &literals),
        |literal| Literals::from_slice(&[literal]),
    );
    if eligible.len() < literals.len() {
        literals.retain(|literal| !eligible.contains(literal));
        literals.insert_from_slice(0, &eligible);
    }
    let clause = &mut workspace.clauses[id];
    (clause.literals, clause.eligible_count, clause.has_selection) =
        (literals, eligible.len() as u32, selected.is_some());
}

/// Disequations are best, as they often vanish; then large literals, as they unify with little.
fn quality(terms: &TermBank, literal: Literal) -> impl Ord + use<> {
    (
        literal.is_negative() && terms.sides(literal).is_some(),
        terms.size(literal.atom()),
        literal.is_negative(),
    )
}

/// How much larger one side is than the other. An atom counts as an equation with `$true`.
fn lopsidedness(terms: &TermBank, literal: Literal) -> u32 {
    match terms.sides(literal) {
        Some([left, right]) => terms.size(left).abs_diff(terms.size(right)),
        None => terms.size(literal.atom()) - 1,
    }
}

fn maximal_literals(workspace: &mut Workspace, literals: &[Literal]) -> Literals {
    let Workspace { terms, ordering, .. } = workspace;
    let mut maximal = Literals::new();
    for &literal in literals {
        let mut is_dominated = false;
        maximal.retain(|&mut other| {
            is_dominated || {
                let comparison = ordering.compare_literals(terms, other, literal);
                is_dominated = comparison == Comparison::Greater;
                comparison != Comparison::Less
            }
        });
        if !is_dominated {
            maximal.push(literal);
        }
    }
    maximal
}

#[cfg(test)]
mod tests {
    use super::Selection::*;
    use crate::rules::fixture::Fixture;

    #[test]
    fn each_function_picks_its_literals() {
        let table = [
            (Maximal, "p(X0) | ~p(f(X0)) | p(X1)", "~p(f(X0)) | p(X1)"),
            (Maximal, "f(f(X0)) = a | p(X0)", "p(X0)"),
            (Negative, "~p(a) | ~p(f(X0)) | q(f(f(X0)))", "~p(f(X0))"),
            (Negative, "p(X0) | p(f(X0))", "p(f(X0))"),
            (GroundNegative, "~p(a) | ~p(f(X0)) | q(f(f(X0)))", "~p(a)"),
            (Best, "~p(X0) | q(f(X0))", "q(f(X0))"),
            (Best, "~p(X0) | q(f(X1)) | q(X2)", "~p(X0)"),
            (Best, "X0 != a | q(f(f(X0)))", "X0 != a"),
        ];
        for (selection, clause, expected) in table {
            let mut fixture = Fixture::new(&[clause, expected]);
            let id = fixture.store(clause);
            super::select_literals(&mut fixture.workspace, id, selection);
            let eligible = fixture.workspace.clauses[id].eligible().to_vec();
            assert_eq!(
                fixture.workspace.terms.canonical(&eligible),
                fixture.canonical(expected),
                "{selection:?}"
            );
        }
    }
}
