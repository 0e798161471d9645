//! The few broad kinds of problem that call for different strategies.

use refute_parser::{AnnotatedFormula, Formula, Language, Problem, Role, Term, with_deep_stack};

use super::horn;

/// From this many formulas on, choosing among the axioms matters more than their form.
const MANY_FORMULAS: usize = 400;

/// A goal of a few equations is proved one equation at a time, so the search is still among units.
const MOST_GOAL_EQUATIONS: usize = 8;

/// A higher-order problem with this many axioms comes from a proof assistant's library.
const MANY_HIGHER_ORDER_AXIOMS: usize = 60;

/// With this many axioms, a problem comes from a library, and its proof is seldom an induction.
const MANY_AXIOMS_FOR_INDUCTION: usize = 60;

/// A syntactic class of problems. A problem is in the first that fits it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Class {
    /// Every formula is one equation or disequation, but for a goal that may join a few.
    UnitEquality,
    /// There are 400 formulas or more.
    Large,
    /// There is no equation.
    NoEquality,
    /// All others without arithmetic.
    Equality,
    /// Some formula has a number, or a term or variable of a numeric sort. This comes before the
    /// others of first-order logic.
    Arithmetic,
    /// It is in TFF, with conditionals, Boolean terms, tuples or polymorphism.
    Extended,
    /// It is in THF.
    HigherOrder,
    /// It is in THF, and has 60 axioms or more, not counting definitions.
    LargeHigherOrder,
    /// A part of `NoEquality`: its clauses have at most one positive literal each, and a function has
    /// arguments. Only [`Class::narrowest`] gives it.
    HornWithFunctions,
    /// A part of `Equality`: there is no conjecture, negated or not, so the question is mostly whether
    /// the axioms have a model. Only [`Class::narrowest`] gives it.
    EqualityWithoutGoal,
    /// A part of `UnitEquality`: an axiom makes a function an if-then-else, as when Horn clauses are
    /// written as equations. Only [`Class::narrowest`] gives it.
    EncodedHorn,
    /// It declares a datatype or a sort of arrays, and is in neither THF nor the next class. This comes before `Extended`.
    Theories,
    /// It has a recursive datatype, and fewer than 60 formulas that are no definitions.
    Inductive,
}

impl Class {
    pub(crate) const ALL: [Self; 13] = [
        Self::Inductive,
        Self::Theories,
        Self::LargeHigherOrder,
        Self::HigherOrder,
        Self::Extended,
        Self::Arithmetic,
        Self::EncodedHorn,
        Self::UnitEquality,
        Self::Large,
        Self::HornWithFunctions,
        Self::NoEquality,
        Self::EqualityWithoutGoal,
        Self::Equality,
    ];

    /// The class of a problem.
    pub fn of(problem: &Problem) -> Self {
        let stated = || problem.formulas().iter().filter(|input| input.role != Role::Type);
        with_deep_stack(|| {
            let is_higher_order =
                problem.formulas().iter().any(|input| input.language == Language::Thf);
            if problem.theories().is_ok_and(|it| it.has_recursion())
                && count_axioms(problem.without_laws()) < MANY_AXIOMS_FOR_INDUCTION
            {
                Self::Inductive
            } else if problem.has_theories() && !is_higher_order {
                Self::Theories
            } else if is_higher_order {
                let axioms = stated().filter(|input| input.role != Role::Definition).count();
                if axioms >= MANY_HIGHER_ORDER_AXIOMS {
                    Self::LargeHigherOrder
                } else {
                    Self::HigherOrder
                }
            } else if problem.is_extended() {
                Self::Extended
            } else if problem.has_arithmetic() {
                Self::Arithmetic
            } else if is_equational(stated()) {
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

    /// As [`Class::of`], or a part of that class if the problem is in one. A portfolio goes by this.
    pub fn narrowest(problem: &Problem) -> Self {
        match Self::of(problem) {
            Self::Equality if !problem.formulas().iter().any(is_goal) => Self::EqualityWithoutGoal,
            Self::NoEquality if with_deep_stack(|| horn::is_horn_with_functions(problem)) => {
                Self::HornWithFunctions
            }
            Self::UnitEquality
                if problem.formulas().iter().any(|it| is_conditional(&it.formula)) =>
            {
                Self::EncodedHorn
            }
            class => class,
        }
    }

    /// The class that it is a part of, if any.
    pub(crate) fn wider(self) -> Option<Self> {
        match self {
            Self::HornWithFunctions => Some(Self::NoEquality),
            Self::EqualityWithoutGoal => Some(Self::Equality),
            Self::EncodedHorn => Some(Self::UnitEquality),
            _ => None,
        }
    }

    /// Its name in a schedule.
    pub fn name(self) -> &'static str {
        match self {
            Self::UnitEquality => "unit_equality",
            Self::Large => "large",
            Self::NoEquality => "no_equality",
            Self::Equality => "equality",
            Self::Arithmetic => "arithmetic",
            Self::Extended => "extended",
            Self::HigherOrder => "higher_order",
            Self::LargeHigherOrder => "large_higher_order",
            Self::HornWithFunctions => "horn_with_functions",
            Self::EqualityWithoutGoal => "equality_without_goal",
            Self::EncodedHorn => "encoded_horn",
            Self::Theories => "theories",
            Self::Inductive => "inductive",
        }
    }

    /// Whether a finite model or a saturation can decide a problem of this class.
    pub fn is_first_order(self) -> bool {
        let whole = self.wider().unwrap_or(self);
        matches!(whole, Self::UnitEquality | Self::Large | Self::NoEquality | Self::Equality)
    }
}

fn count_axioms(problem: &Problem) -> usize {
    problem
        .formulas()
        .iter()
        .filter(|input| !matches!(input.role, Role::Type | Role::Definition))
        .count()
}

fn is_goal(input: &AnnotatedFormula) -> bool {
    input.role.is_conjecture() || input.role == Role::NegatedConjecture
}

fn is_equational<'a>(inputs: impl Iterator<Item = &'a AnnotatedFormula>) -> bool {
    let (mut equations, mut has_atom) = (0, false);
    for input in inputs.filter(|input| !is_equation(&input.formula)) {
        if !is_goal(input) {
            return false;
        }
        input.formula.for_each(&mut |part| {
            equations += usize::from(matches!(part, Formula::Equal(_) | Formula::NotEqual(_)));
            has_atom |= matches!(part, Formula::Atom(..) | Formula::Distinct(_));
        });
    }
    !has_atom && equations <= MOST_GOAL_EQUATIONS
}

fn is_equation(formula: &Formula) -> bool {
    match formula {
        Formula::Equal(_) | Formula::NotEqual(_) => true,
        Formula::Not(body) | Formula::Quantified(_, _, body) => is_equation(body),
        _ => false,
    }
}

/// Whether it is like `f(X,X,Y,Z) = Y`.
fn is_conditional(mut formula: &Formula) -> bool {
    while let Formula::Quantified(_, _, body) = formula {
        formula = body;
    }
    let is_variable = |term: &Term| matches!(term, Term::Variable(_));
    let chooses = |term: &Term| matches!(term, Term::Application(_, all) if all.len() > 3 && all.iter().all(is_variable));
    matches!(formula, Formula::Equal(sides) if sides.iter().any(is_variable) && sides.iter().any(chooses))
}

fn has_equation(formula: &Formula) -> bool {
    let mut is_found = false;
    formula.for_each(&mut |part| {
        is_found |= matches!(part, Formula::Equal(_) | Formula::NotEqual(_) | Formula::Distinct(_));
    });
    is_found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::notation::problem;

    #[test]
    fn only_the_goal_of_an_equational_problem_may_join_equations() {
        let many = ["a = b"; MOST_GOAL_EQUATIONS + 1].join(" & ");
        for (role, formula, class) in [
            ("conjecture", "a = b & (b = c => a = c)", Class::UnitEquality),
            ("conjecture", "a = b & p", Class::Equality),
            ("conjecture", &many, Class::Equality),
            ("axiom", "a = b | b = c", Class::Equality),
        ] {
            let text = format!("fof(a, axiom, ![X]: f(X) = X). fof(b, {role}, {formula}).");
            assert_eq!(Class::of(&problem(&text)), class, "{text}");
        }
    }

    #[test]
    fn equations_with_an_if_then_else_are_a_class_of_their_own() {
        for (law, class) in [
            ("i(X,X,Y,Z) = Y", Class::EncodedHorn),
            ("Y = i(X,X,Y,Z)", Class::EncodedHorn),
            ("i(X,X,Y) = Y", Class::UnitEquality),
            ("i(X,X,Y,a) = Y", Class::UnitEquality),
        ] {
            let problem = problem(&format!("fof(a, axiom, ![X,Y,Z]: {law})."));
            assert_eq!(
                (Class::of(&problem), Class::narrowest(&problem)),
                (Class::UnitEquality, class)
            );
        }
    }

    #[test]
    fn axioms_with_equations_are_a_class_of_their_own_until_they_get_a_goal() {
        for (role, class) in [
            ("axiom", Class::EqualityWithoutGoal),
            ("hypothesis", Class::EqualityWithoutGoal),
            ("conjecture", Class::Equality),
            ("negated_conjecture", Class::Equality),
        ] {
            let problem = problem(&format!("fof(a, axiom, a = b | p). fof(b, {role}, q)."));
            assert_eq!((Class::of(&problem), Class::narrowest(&problem)), (Class::Equality, class));
        }
    }
}
