//! Superposition, in its simultaneous form.
//!
//! ```text
//! C ∨ l = r     D ∨ L[u]
//! ───────────────────────      σ = mgu(l, u)
//! Cσ ∨ (D ∨ L)σ[lσ ↦ rσ]
//! ```
//!
//! - u is not a variable, has the sort of l, and lσ ⋠ rσ.
//! - If L is an equation with u in its side s, and t is the other side, then sσ ⋠ tσ.
//! - Each of l = r and L is selected, or nothing is selected in its clause and it is maximal
//!   there under σ.
//!
//! Every occurrence of lσ in the second premise is replaced at once, which saves many inferences.

use smallvec::SmallVec;

use crate::index::{DiscriminationTree, Relation};
use crate::logic::{Bank, ClauseId, Literal, Term};
use crate::rules::base::{Inference, Side, Workspace};

#[derive(Default)]
pub struct SuperpositionIndex {
    /// The terms that can be l.
    sources: DiscriminationTree<Side>,
    /// The terms that can be u.
    targets: DiscriminationTree<Side>,
}

fn sources(workspace: &mut Workspace, clause: ClauseId, literal: Literal) -> SmallVec<[Side; 2]> {
    if literal.is_positive() { Side::maximal(workspace, clause, literal) } else { SmallVec::new() }
}

/// Each subterm that can be rewritten, once.
fn targets(
    workspace: &mut Workspace,
    clause: ClauseId,
    literal: Literal,
) -> SmallVec<[(Term, Side); 16]> {
    let mut found = SmallVec::<[(Term, Side); 16]>::new();
    let sides = Side::maximal(workspace, clause, literal);
    let terms = &workspace.terms;
    for &side in &sides {
        terms.for_each_subterm(side.terms(terms)[0], &mut |subterm| found.push((subterm, side)));
    }
    if sides.is_empty() {
        let whole = Side { clause, literal, is_second: false, is_oriented: true };
        for &argument in terms.arguments(literal.atom()) {
            terms.for_each_subterm(argument, &mut |subterm| found.push((subterm, whole)));
        }
    }
    found.sort_unstable_by_key(|&(subterm, side)| (subterm, side.is_second));
    found.dedup_by(|later, kept| {
        // A subterm of both sides lies in the greater one, whichever that turns out to be.
        kept.1.is_oriented |= later.0 == kept.0 && later.1.is_second != kept.1.is_second;
        later.0 == kept.0
    });
    found
}

impl SuperpositionIndex {
    pub fn update(&mut self, workspace: &mut Workspace, clause: ClauseId, present: bool) {
        for position in 0..workspace.clauses[clause].eligible().len() {
            let literal = workspace.clauses[clause].literals[position];
            for side in sources(workspace, clause, literal) {
                self.sources.update(
                    &workspace.terms,
                    side.terms(&workspace.terms)[0],
                    side,
                    present,
                );
            }
            for (subterm, side) in targets(workspace, clause, literal) {
                self.targets.update(&workspace.terms, subterm, side, present);
            }
        }
    }

    pub fn inferences(
        &self,
        workspace: &mut Workspace,
        given: ClauseId,
        literal: Literal,
        out: &mut Vec<Inference>,
    ) {
        let (sources, targets) =
            (sources(workspace, given, literal), targets(workspace, given, literal));
        let Workspace { terms, clauses, unifier, .. } = workspace;
        let other_bank = Bank(clauses[given].variable_count);
        for from in sources {
            let left = from.terms(terms)[0];
            self.targets.retrieve(terms, Relation::Unifiable, left, |subterm, places| {
                if unifier.unify(terms, (left, Bank::FIRST), (subterm, other_bank)) {
                    out.extend(places.iter().map(|&into| Inference::Superposition {
                        from,
                        into,
                        subterm,
                    }));
                }
            });
        }
        for (subterm, into) in targets {
            self.sources.retrieve(terms, Relation::Unifiable, subterm, |left, equations| {
                if unifier.unify(terms, (subterm, Bank::FIRST), (left, other_bank)) {
                    // Inferences of the given clause with itself were found above.
                    let others = equations.iter().filter(|from| from.clause != given);
                    out.extend(others.map(|&from| Inference::Superposition {
                        from,
                        into,
                        subterm,
                    }));
                }
            });
        }
    }
}

pub fn conclude(
    workspace: &mut Workspace,
    from: Side,
    into: Side,
    subterm: Term,
    out: &mut Vec<Literal>,
) -> Option<()> {
    let bank = Bank(workspace.clauses[into.clause].variable_count);
    let [left, right] = from.terms(&workspace.terms);
    workspace.terms.sorts_allow(from.literal, left, subterm).then_some(())?;
    workspace.unifier.unify(&workspace.terms, (subterm, Bank::FIRST), (left, bank)).then_some(())?;
    let (old, new) = (workspace.instance(subterm, Bank::FIRST)?, workspace.instance(right, bank)?);
    (from.is_oriented || workspace.may_be_greater(old, new)).then_some(())?;

    let atom = if into.is_oriented {
        workspace.instance(into.literal.atom(), Bank::FIRST)?
    } else {
        let [s, t] = into.terms(&workspace.terms).map(|side| workspace.instance(side, Bank::FIRST));
        workspace.may_be_greater(s?, t?).then_some(())?;
        workspace.terms.apply(workspace.terms.symbol(into.literal.atom()), &[s?, t?])
    };
    out.push(into.literal.with_atom(atom));
    workspace.carry_over(into.clause, into.literal, Bank::FIRST, out)?;
    let rewritten = out.len();
    workspace.carry_over(from.clause, from.literal, bank, out)?;
    for literal in &mut out[..rewritten] {
        *literal = literal.with_atom(workspace.terms.replace(literal.atom(), old, new));
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use crate::evidence::Rule::Superposition;
    use crate::rules::fixture::Selection::{Maximal, Negative};
    use crate::rules::fixture::generates;

    #[test]
    fn rewrites_every_occurrence_under_the_unifier() {
        generates(
            Superposition,
            Maximal,
            &["f(a) = b", "q(f(X0), X0) | p(f(X0))"],
            &["q(b, a) | p(b)"],
        );
        generates(
            Superposition,
            Maximal,
            &["f(X0) = a | X0 = b", "f(c) != c"],
            &["a != c | c = b"],
        );
    }

    #[test]
    fn overlaps_a_clause_with_itself() {
        generates(Superposition, Maximal, &["f(f(X0)) = a"], &["a = a", "f(a) = a"]);
    }

    #[test]
    fn respects_its_side_conditions() {
        // Not into a variable; not from the smaller side; not into the smaller side.
        generates(Superposition, Maximal, &["f(a) = b", "p(X0)"], &[]);
        generates(Superposition, Maximal, &["f(a) = b", "p(b)"], &[]);
        generates(Superposition, Maximal, &["b = a", "f(c) != b"], &[]);
        // The same, where only the unifier shows which side is smaller.
        generates(Superposition, Maximal, &["g(X0, X1) = g(X1, X0)", "p(g(a, b))"], &[]);
        generates(Superposition, Maximal, &["g(a, b) = c", "g(X0, X1) != g(X1, X0)"], &[]);
        // Not from a clause in which another literal is selected.
        generates(Superposition, Negative, &["f(a) = b | c != a", "p(f(a))"], &[]);
    }
}
