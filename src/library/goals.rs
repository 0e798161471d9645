//! A problem's conjectures as goals of their own, each with all the other formulas as its axioms.

use std::collections::HashSet;

use refute_parser::{AnnotatedFormula, Defined, Expression, Problem, Role, with_deep_stack};

/// The formulas that are no conjectures, and those that are.
pub fn split(problem: &Problem) -> (Problem, Problem) {
    let (goals, axioms) = with_deep_stack(|| {
        problem.formulas().iter().cloned().partition(|it| it.role.is_conjecture())
    });
    (Problem::new(axioms), Problem::new(goals))
}

/// Which proved goals may join the axioms.
///
/// A formula says more than it states. Its strings and untyped numerals are different individuals, its
/// language gives type variables their range, and its types make numerals into numbers. So a goal is a lemma
/// only if it brings none of these that the axioms lack.
pub struct Lemmas<'a> {
    problem: &'a Problem,
    goals: Vec<&'a AnnotatedFormula>,
    /// Those of the axioms.
    values: HashSet<Expression>,
    has_typed_axioms: bool,
    /// Whether numerals are individuals for some goals, and numbers for others.
    is_mixed: bool,
    is_polymorphic: bool,
}

fn values(input: &AnnotatedFormula, with_numerals: bool) -> Vec<Expression> {
    let mut values = Vec::new();
    input.expression().for_each(&mut |part| match part {
        Expression::Number(_) if !with_numerals => {}
        Expression::Number(_) | Expression::DistinctObject(_) => values.push(part.clone()),
        _ => {}
    });
    values
}

fn has_type_variable(input: &AnnotatedFormula) -> bool {
    let mut has_one = false;
    input.expression().for_each(&mut |part| has_one |= *part == Expression::Defined(Defined::Kind));
    has_one && input.role != Role::Type
}

impl<'a> Lemmas<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let (goals, axioms): (Vec<_>, Vec<_>) =
            problem.formulas().iter().partition(|it| it.role.is_conjecture());
        let has_typed_axioms = axioms.iter().any(|it| it.needs_types());
        let mut untyped = problem.formulas().iter().filter(|it| !it.needs_types());
        let has_numeral =
            |it| values(it, true).iter().any(|it| matches!(it, Expression::Number(_)));
        Self {
            values: axioms.iter().flat_map(|it| values(it, true)).collect(),
            is_mixed: !has_typed_axioms
                && goals.iter().any(|it| it.needs_types())
                && untyped.any(has_numeral),
            is_polymorphic: problem.formulas().iter().any(has_type_variable),
            problem,
            goals,
            has_typed_axioms,
        }
    }

    /// The conjecture at this position among them, as an axiom.
    pub fn of(&self, position: usize) -> Option<AnnotatedFormula> {
        let goal = self.goals[position];
        let own = values(goal, !self.has_typed_axioms && !goal.needs_types());
        (!self.is_mixed && own.iter().all(|it| self.values.contains(it))).then_some(())?;
        if self.is_polymorphic {
            let (typed, inputs) = (self.problem.typed().ok()?, self.problem.formulas());
            let with_goal =
                typed.universe(inputs, |it| !it.role.is_conjecture() || std::ptr::eq(it, goal));
            (with_goal == typed.universe(inputs, |it| !it.role.is_conjecture())).then_some(())?;
        }
        let mut lemma = goal.clone();
        lemma.role = Role::Lemma;
        Some(lemma)
    }
}
