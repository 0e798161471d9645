//! Small problems that are made of some formulas of a large one, as the lemmas of a proof need them.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::{AnnotatedFormula, Expression, Infix, Problem, Role, Word};

/// The file that a lemma is said to come from, in a problem that has it.
pub const LEMMAS: &str = "lemmas of the proof";

/// The declarations of a problem, by the names that they declare.
pub struct Excerpts(FxHashMap<Expression, Vec<usize>>);

impl Excerpts {
    pub fn new(problem: &Problem) -> Self {
        let mut positions = FxHashMap::<_, Vec<_>>::default();
        for (position, input) in
            problem.formulas().iter().enumerate().filter(|it| it.1.role == Role::Type)
        {
            if let Expression::Infix(Infix::Typing, mut sides) = input.expression() {
                positions.entry(sides.swap_remove(0)).or_default().push(position);
            }
        }
        Self(positions)
    }

    /// The formulas after the declarations that they need. Those lose their subroles, so it has no theories.
    pub fn of(&self, problem: &Problem, formulas: Vec<AnnotatedFormula>) -> Problem {
        let (mut needed, mut waiting) =
            (BTreeSet::new(), Vec::from_iter(formulas.iter().map(AnnotatedFormula::expression)));
        while let Some(expression) = waiting.pop() {
            expression.for_each(&mut |part| {
                let is_name = matches!(part, Expression::Symbol(_) | Expression::DistinctObject(_));
                for &position in is_name.then(|| self.0.get(part)).flatten().into_iter().flatten() {
                    waiting.extend(
                        needed.insert(position).then(|| problem.formulas()[position].expression()),
                    );
                }
            });
        }
        let declarations = needed
            .into_iter()
            .map(|it| AnnotatedFormula { subrole: None, ..problem.formulas()[it].clone() });
        // With no declaration and no sort, the numbers of the formulas would be mere names.
        let typed = crate::build::declaration(
            Word::new("typed"),
            &Word::new(LEMMAS),
            Vec::new(),
            Expression::Defined(crate::Defined::Kind),
        );
        Problem::new(std::iter::once(typed).chain(declarations).chain(formulas).collect())
    }
}
