//! The few broad kinds of problem that call for different strategies.

use refute_parser::{Formula, Problem, with_deep_stack};

/// From this many formulas on, choosing among the axioms matters more than their form.
const MANY_FORMULAS: usize = 400;

/// A syntactic class of problems. A problem is in the first that fits it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Class {
    /// Every formula is one equation or disequation.
    UnitEquality,
    /// There are 400 formulas or more.
    Large,
    /// There is no equation.
    NoEquality,
    /// All others.
    Equality,
}

impl Class {
    pub(crate) const ALL: [Self; 4] =
        [Self::UnitEquality, Self::Large, Self::NoEquality, Self::Equality];

    /// The class of a problem.
    pub fn of(problem: &Problem) -> Self {
        let stated = || problem.formulas().iter().filter(|input| input.declaration().is_none());
        with_deep_stack(|| {
            if stated().all(|input| is_equation(&input.formula)) {
                Self::UnitEquality
            } else if stated().count() >= MANY_FORMULAS {
                Self::Large
            } else if stated().any(|input| has_equation(&input.formula)) {
                Self::Equality
            } else {
                Self::NoEquality
            }
        })
    }

    /// Its name in a schedule.
    pub fn name(self) -> &'static str {
        match self {
            Self::UnitEquality => "unit_equality",
            Self::Large => "large",
            Self::NoEquality => "no_equality",
            Self::Equality => "equality",
        }
    }
}

fn is_equation(formula: &Formula) -> bool {
    match formula {
        Formula::Equal(_) | Formula::NotEqual(_) => true,
        Formula::Not(body) | Formula::Quantified(_, _, body) => is_equation(body),
        _ => false,
    }
}

fn has_equation(formula: &Formula) -> bool {
    let mut is_found = false;
    formula.for_each(&mut |part| {
        is_found |= matches!(part, Formula::Equal(_) | Formula::NotEqual(_) | Formula::Distinct(_));
    });
    is_found
}
