//! Ordered resolution with selection.
//!
//! ```text
//! C ∨ A     D ∨ ¬B
//! ────────────────      σ = mgu(A, B)
//!     (C ∨ D)σ
//! ```
//!
//! Each of A and ¬B is selected, or nothing is selected in its clause and it is maximal there
//! under σ. A and B are not equations.

use crate::index::{DiscriminationTree, Relation};
use crate::logic::{Bank, ClauseId, Literal};
use crate::rules::base::{Inference, Premise, Workspace};

/// The eligible atoms of the active clauses: the negative ones, and the positive ones.
#[derive(Default)]
pub struct ResolutionIndex([DiscriminationTree<ClauseId>; 2]);

impl ResolutionIndex {
    pub fn update(&mut self, workspace: &Workspace, clause: ClauseId, present: bool) {
        self.update_literals(workspace, clause, workspace.clauses[clause].eligible(), present);
    }

    pub fn update_literals(
        &mut self,
        Workspace { terms, .. }: &Workspace,
        clause: ClauseId,
        literals: &[Literal],
        present: bool,
    ) {
        for &literal in literals.iter().filter(|&&literal| terms.sides(literal).is_none()) {
            self.0[usize::from(literal.is_positive())].update(
                terms,
                literal.atom(),
                clause,
                present,
            );
        }
    }

    pub fn inferences(
        &self,
        workspace: &mut Workspace,
        given: ClauseId,
        literal: Literal,
        out: &mut Vec<Inference>,
    ) {
        let Workspace { terms, clauses, unifier, .. } = workspace;
        if terms.sides(literal).is_some() {
            return;
        }
        let other_bank = Bank(clauses[given].variable_count);
        let opposite = &self.0[usize::from(literal.is_negative())];
        opposite.retrieve(terms, Relation::Unifiable, literal.atom(), |atom, partners| {
            if unifier.unify(terms, (literal.atom(), Bank::FIRST), (atom, other_bank)) {
                // The given clause meets itself from both literals, and once is enough.
                for &clause in
                    partners.iter().filter(|&&partner| partner != given || literal.is_positive())
                {
                    let partner = Premise { clause, literal: literal.negated().with_atom(atom) };
                    out.push(Inference::Resolution(Premise { clause: given, literal }, partner));
                }
            }
        });
    }
}

pub fn conclude(
    workspace: &mut Workspace,
    first: Premise,
    second: Premise,
    out: &mut Vec<Literal>,
) -> Option<()> {
    let [first, second] = in_order_of_banks(workspace, first, second);
    let bank = Bank(workspace.clauses[first.clause].variable_count);
    workspace
        .unifier
        .unify(&workspace.terms, (first.literal.atom(), Bank::FIRST), (second.literal.atom(), bank))
        .then_some(())?;
    workspace.carry_over(first.clause, first.literal, Bank::FIRST, out)?;
    workspace.carry_over(second.clause, second.literal, bank, out)
}

/// Terms of the first bank are rebuilt least, so the longer clause goes there.
#[inline]
pub fn in_order_of_banks(workspace: &Workspace, first: Premise, second: Premise) -> [Premise; 2] {
    let length = |premise: Premise| workspace.clauses[premise.clause].literals.len();
    if length(first) >= length(second) { [first, second] } else { [second, first] }
}

#[cfg(test)]
mod tests {
    use crate::evidence::Rule::Resolution;
    use crate::rules::fixture::Selection::{Maximal, Negative};
    use crate::rules::fixture::generates;

    #[test]
    fn resolves_eligible_literals() {
        generates(Resolution, Maximal, &["q(a)", "~q(X0) | p(X0)"], &["p(a)"]);
        generates(Resolution, Maximal, &["q(X0, a)", "~q(b, X0)"], &["$false"]);
        generates(Resolution, Negative, &["p(a)", "~p(X0) | q(f(X0))"], &["q(f(a))"]);
    }

    #[test]
    fn respects_its_side_conditions() {
        // The occurs check; a literal that is not maximal; one beside a selected literal.
        generates(Resolution, Maximal, &["q(X0, f(X0))", "~q(X0, X0)"], &[]);
        generates(Resolution, Maximal, &["p(a)", "~p(X0) | q(f(X0))"], &[]);
        generates(Resolution, Negative, &["~q(f(a))", "~p(X0) | q(f(X0))"], &[]);
        // A literal that is maximal before the unifier is applied, and not after.
        generates(Resolution, Maximal, &["~q(a, f(a))", "q(X0, X1) | q(X1, X0)"], &[]);
    }
}
