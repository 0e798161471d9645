//! Literal selection: which literals of a clause may take part in inferences.
//!
//! The calculus stays complete if we select any one negative literal, or else let all maximal
//! literals take part. A good choice has few partners.

use std::cmp::Reverse;

use super::partners::Partners;
use crate::logic::{ClauseId, Comparison, Literal, Literals, TermBank};
use crate::rules::Workspace;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Selection {
    /// Selects nothing.
    #[default]
    Maximal,
    /// The largest negative literal.
    Negative,
    /// A ground negative literal if there is one, and else the most lopsided one.
    GroundNegative,
    /// Nothing in a Horn clause with one maximal literal, and otherwise as `GroundNegative`. A rule
    /// that concludes a witness then runs backwards, so it makes no witness that nothing asks for.
    HornMaximal,
    /// The best negative literal, unless all the maximal literals are better.
    Best,
    /// The best literal, whatever its sign. This is incomplete.
    AnyBest,
    /// Of the negative literals and the maximal ones together, whichever has the fewest partners.
    Lookahead,
    /// The literal with the fewest partners, whatever its sign. This is incomplete.
    AnyLookahead,
    /// Every literal, so that no ordering restricts the clause.
    All,
}

/// Moves the eligible literals of the clause to its front.
pub fn select_literals(
    workspace: &mut Workspace,
    partners: &Partners,
    id: ClauseId,
    selection: Selection,
) {
    let mut literals = workspace.clauses[id].literals.clone();
    let mut candidates = literals.clone();
    // Answer literals only collect bindings, until nothing else is left.
    candidates.retain(|literal| !workspace.terms.is_answer_literal(*literal));
    if workspace.terms.signature.has_arithmetic() {
        postpone_arithmetic(&workspace.terms, &mut candidates);
    }
    let (eligible, has_selection) = if candidates.is_empty() {
        (literals.clone(), true)
    } else if candidates.len() == 1 || selection == Selection::All {
        // Simplification is only known to keep completeness under an ordering.
        workspace.is_incomplete |= candidates.len() > 1;
        (candidates, true)
    } else if let Some(selected) = select_one(workspace, partners, id, &candidates, selection) {
        workspace.is_incomplete |= selected.is_positive();
        (Literals::from_slice(&[selected]), true)
    } else {
        (maximal_literals(workspace, &candidates), false)
    };
    if eligible.len() < literals.len() {
        literals.retain(|literal| !eligible.contains(literal));
        literals.insert_from_slice(0, &eligible);
    }
    let clause = &mut workspace.clauses[id];
    (clause.literals, clause.eligible_count, clause.has_selection) =
        (literals, eligible.len() as u32, has_selection);
}

/// Resolution says little about inequalities, so they wait until other literals have bound their
/// variables.
fn postpone_arithmetic(terms: &TermBank, literals: &mut Literals) {
    let is_constraint = |&literal: &Literal| match terms.as_comparison(literal) {
        Some((_, sides)) if terms.sides(literal).is_some() => {
            sides.iter().all(|&side| side.is_variable() || terms.is_polynomial(side))
        }
        comparison => comparison.is_some(),
    };
    if !literals.iter().all(is_constraint) {
        literals.retain(|literal| !is_constraint(literal));
    }
}

fn select_one(
    workspace: &mut Workspace,
    partners: &Partners,
    id: ClauseId,
    literals: &[Literal],
    selection: Selection,
) -> Option<Literal> {
    let terms = &workspace.terms;
    let negatives = literals.iter().copied().filter(|literal| literal.is_negative());
    match selection {
        Selection::Maximal | Selection::All => None,
        Selection::Negative => negatives.max_by_key(|&literal| terms.size(literal.atom())),
        Selection::GroundNegative => negatives.max_by_key(|&literal| {
            let ground_size =
                terms.is_ground(literal.atom()).then(|| Reverse(terms.size(literal.atom())));
            (ground_size, lopsidedness(terms, literal))
        }),
        Selection::HornMaximal => {
            let is_horn = literals.iter().filter(|literal| literal.is_positive()).count() <= 1;
            (!is_horn || maximal_literals(workspace, literals).len() > 1).then_some(())?;
            select_one(workspace, partners, id, literals, Selection::GroundNegative)
        }
        Selection::Best => {
            let best = negatives.max_by_key(|&literal| quality(terms, literal));
            let maximal = maximal_literals(workspace, literals);
            let terms = &workspace.terms;
            best.filter(|&best| {
                maximal.iter().any(|&other| quality(terms, other) <= quality(terms, best))
            })
        }
        Selection::AnyBest => {
            literals.iter().copied().max_by_key(|&literal| quality(terms, literal))
        }
        Selection::Lookahead => {
            let best = least_prolific(workspace, partners, id, negatives);
            let maximal = maximal_literals(workspace, literals);
            let partner_count =
                |&literal: &Literal| count_partners(workspace, partners, id, literal);
            let is_worth_selecting =
                |&(_, count): &_| count <= maximal.iter().map(partner_count).sum();
            best.filter(is_worth_selecting).map(|best| best.0)
        }
        Selection::AnyLookahead => {
            least_prolific(workspace, partners, id, literals.iter().copied()).map(|best| best.0)
        }
    }
}

/// The literal with the fewest partners, and their number.
fn least_prolific(
    workspace: &mut Workspace,
    partners: &Partners,
    id: ClauseId,
    literals: impl Iterator<Item = Literal>,
) -> Option<(Literal, usize)> {
    let counted: Vec<_> = literals
        .map(|literal| (literal, count_partners(workspace, partners, id, literal)))
        .collect();
    counted
        .into_iter()
        .max_by_key(|&(literal, count)| (Reverse(count), quality(&workspace.terms, literal)))
}

fn count_partners(
    workspace: &mut Workspace,
    partners: &Partners,
    id: ClauseId,
    literal: Literal,
) -> usize {
    // A positive equation between variables overlaps with everything, now and later.
    let sides = workspace.terms.sides(literal).filter(|_| literal.is_positive());
    let mut inferences = Vec::new();
    partners.binary_inferences(workspace, id, literal, &mut inferences);
    workspace.terms.meter.charge(inferences.len());
    inferences.len()
        + usize::from(sides.is_some_and(|sides| sides.iter().all(|side| side.is_variable())))
            * 1_000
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
    use crate::engines::saturation::calculus::Partners;
    use crate::rules::fixture::Fixture;

    #[test]
    fn each_function_picks_its_literals() {
        let table = [
            (Maximal, "p(X0) | ~p(f(X0)) | p(X1)", "~p(f(X0)) | p(X1)"),
            (Maximal, "f(f(X0)) = a | p(X0)", "p(X0)"),
            (Negative, "~p(a) | ~p(f(X0)) | q(f(f(X0)))", "~p(f(X0))"),
            (Negative, "p(X0) | p(f(X0))", "p(f(X0))"),
            (GroundNegative, "~p(a) | ~p(f(X0)) | q(f(f(X0)))", "~p(a)"),
            (HornMaximal, "~p(a) | ~p(X0) | q(f(X0))", "q(f(X0))"),
            (HornMaximal, "~p(a) | p(X0) | q(f(X0))", "~p(a)"),
            (HornMaximal, "~p(X1) | q(f(X0))", "~p(X1)"),
            (Best, "~p(X0) | q(f(X0))", "q(f(X0))"),
            (Best, "~p(X0) | q(f(X1)) | q(X2)", "~p(X0)"),
            (Best, "X0 != a | q(f(f(X0)))", "X0 != a"),
            (AnyBest, "~p(X0) | q(f(X1)) | q(X2)", "q(f(X1))"),
            (Lookahead, "~p(f(X0)) | ~q(X0) | r(f(f(X0)))", "~q(X0)"),
            (Lookahead, "~p(X0) | r(f(X0))", "r(f(X0))"),
            (AnyLookahead, "~p(f(X0)) | r(X0)", "r(X0)"),
            (All, "p(X0) | ~p(f(X0))", "p(X0) | ~p(f(X0))"),
        ];
        for (selection, clause, expected) in table {
            let mut fixture = Fixture::new(&[clause, expected]);
            let id = fixture.store(clause);
            let (fact, mut partners) =
                (fixture.store("p(X0)"), Partners::new(Default::default(), true));
            super::select_literals(&mut fixture.workspace, &partners, fact, selection);
            partners.update(&mut fixture.workspace, fact, true);
            super::select_literals(&mut fixture.workspace, &partners, id, selection);
            let eligible = fixture.workspace.clauses[id].eligible().to_vec();
            assert_eq!(
                fixture.workspace.terms.canonical(&eligible),
                fixture.canonical(expected),
                "{selection:?}"
            );
        }
    }
}
