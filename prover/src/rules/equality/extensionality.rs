//! Extensionality resolution, after Gupta, Kovács, Kragl and Voronkov.
//!
//! ```text
//! C ∨ x = t     D ∨ u ≠ v
//! ───────────────────────      σ = mgu(x = u, t = v)
//!        (C ∨ D)σ
//! ```
//!
//! The first premise is an input clause, x is a variable, and x = t is not eligible, so that
//! superposition would never start from it. u ≠ v is ground and eligible. The rule only adds to the
//! others: it proves two sets equal by their members as soon as their equality is in question.

use crate::logic::{Bank, ClauseId, Literal};
use crate::rules::base::{Inference, Side, Workspace};

/// Each equation is filed by its side x, and each disequation by both sides. There are few of either.
#[derive(Default)]
pub struct ExtensionalityIndex {
    equations: Vec<Side>,
    disequations: Vec<Side>,
}

/// The sides of the clause that can be x, and those that can be u.
fn roles(Workspace { terms, clauses, .. }: &Workspace, id: ClauseId) -> [Vec<Side>; 2] {
    let (clause, mut equations, mut disequations) = (&clauses[id], Vec::new(), Vec::new());
    for (position, &literal) in clause.literals.iter().enumerate() {
        let Some([first, second]) = terms.sides(literal) else { continue };
        let side = |is_second| Side { clause: id, literal, is_second, is_oriented: false };
        if position < clause.eligible().len() {
            if literal.is_negative() && terms.is_ground(literal.atom()) {
                disequations.extend([false, true].map(side));
            }
        } else if literal.is_positive()
            && clause.lineage.age == 0
            && (first.is_variable() || second.is_variable())
        {
            equations.push(side(!first.is_variable()));
        }
    }
    [equations, disequations]
}

impl ExtensionalityIndex {
    pub fn update(&mut self, workspace: &Workspace, clause: ClauseId, present: bool) {
        let lists = [&mut self.equations, &mut self.disequations];
        for (list, sides) in lists.into_iter().zip(roles(workspace, clause)) {
            if present {
                list.extend(sides);
            } else if !sides.is_empty() {
                workspace.terms.meter.charge(list.len() / 8);
                list.retain(|side| side.clause != clause);
            }
        }
    }

    pub fn inferences(&self, workspace: &mut Workspace, given: ClauseId, out: &mut Vec<Inference>) {
        let [equations, disequations] = roles(workspace, given);
        let others = || self.equations.iter().filter(|equation| equation.clause != given);
        let as_first = equations.iter().flat_map(|e| self.disequations.iter().map(move |d| (e, d)));
        let as_second = disequations.iter().flat_map(|d| others().map(move |e| (e, d)));
        for (&equation, &disequation) in as_first.chain(as_second) {
            if unify(workspace, equation, disequation).is_some() {
                out.push(Inference::Extensionality(equation, disequation));
            }
        }
    }
}

/// Returns the bank of the second premise.
fn unify(workspace: &mut Workspace, equation: Side, disequation: Side) -> Option<Bank> {
    let Workspace { terms, unifier, clauses, .. } = workspace;
    terms.meter.charge(1);
    let ([x, t], [u, v]) = (equation.terms(terms), disequation.terms(terms));
    let bank = Bank(clauses[equation.clause].variable_count);
    (terms.equation_sort(equation.literal) == terms.equation_sort(disequation.literal)
        && unifier.unify(terms, (t, Bank::FIRST), (v, bank))
        && unifier.extend(terms, (x, Bank::FIRST), (u, bank)))
    .then_some(bank)
}

pub fn conclude(
    workspace: &mut Workspace,
    equation: Side,
    disequation: Side,
    out: &mut Vec<Literal>,
) -> Option<()> {
    let bank = unify(workspace, equation, disequation)?;
    for literal in workspace.clauses[equation.clause].literals.clone() {
        if literal != equation.literal {
            out.push(literal.with_atom(workspace.instance(literal.atom(), Bank::FIRST)?));
        }
    }
    workspace.carry_over(disequation.clause, disequation.literal, bank, out)
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::by_extensionality;

    const ANTISYMMETRY: &str = "~s(X0, X1) | ~s(X1, X0) | X0 = X1";

    #[test]
    fn resolves_a_ground_disequation_either_way_round() {
        by_extensionality(&[ANTISYMMETRY, "a != b"], &["~s(a, b) | ~s(b, a)"; 2]);
        by_extensionality(&["~p(X0, X1) | X0 = f(X1)", "f(a) != b"], &["~p(b, a)"]);
        by_extensionality(&["~p(X0, X1) | X0 = f(X1)", "g(a) != b"], &[]);
    }

    #[test]
    fn the_equation_has_a_variable_side_and_is_not_eligible() {
        by_extensionality(&["~p(X0, X1) | g(X0) = f(X1)", "g(a) != f(b)"], &[]);
        by_extensionality(&["X0 = f(X1)", "a != f(b)"], &[]);
    }

    #[test]
    fn the_disequation_is_ground_eligible_and_of_the_same_sort() {
        by_extensionality(&[ANTISYMMETRY, "f(X0) != b"], &[]);
        by_extensionality(&[ANTISYMMETRY, "a != b | ~p(f(f(f(a))))"], &[]);
        by_extensionality(&[ANTISYMMETRY, "other != other2"], &[]);
    }
}
