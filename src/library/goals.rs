//! A problem's conjectures as goals of their own, each with all the other formulas as its axioms.

use refute_parser::{AnnotatedFormula, Problem, Role, with_deep_stack};

/// The formulas that are no conjectures, and those that are.
pub fn split(problem: &Problem) -> (Problem, Problem) {
    let (goals, axioms) = with_deep_stack(|| {
        problem.formulas().iter().cloned().partition(|it| it.role.is_conjecture())
    });
    (Problem::new(axioms), Problem::new(goals))
}

/// A goal as an axiom for later ones. `proved_in` is the problem that its checked proof is of.
///
/// Without types, numerals only name individuals. What has been proved of those need not hold once a later
/// goal brings types, and with them arithmetic.
pub fn as_lemma(
    goal: &AnnotatedFormula,
    proved_in: &Problem,
    goals: &Problem,
) -> Option<AnnotatedFormula> {
    let may_change = proved_in.has_untyped_numbers()
        && goals.formulas().iter().any(AnnotatedFormula::needs_types);
    (!may_change).then(|| {
        let mut lemma = goal.clone();
        lemma.role = Role::Lemma;
        lemma
    })
}
