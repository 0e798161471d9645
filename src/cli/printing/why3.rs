//! Whether Why3 may be told that a goal is invalid.
//!
//! A counter-model of the encoded task is one of the goal only if the encoding has lost nothing. Why3 does not
//! say when it has, but each lossy step leaves formulas or symbols with names of its own.

use refute::syntax::{
    AnnotatedFormula, Binding, Connective, Expression, Infix, Quantifier, Word, with_deep_stack,
};

/// The words by which Why3's drivers know an invalid goal.
pub const REFUTED: &str = "Completion found: the goal is invalid.";

/// Of more constructors than this, Why3 does not say that they differ.
const MOST_CONSTRUCTORS: usize = 16;

pub fn has_lost_nothing(inputs: &[AnnotatedFormula]) -> bool {
    // Without types, numbers are plain symbols.
    let is_faithful = |input: &AnnotatedFormula| {
        let mut is_marked = false;
        input.formula.for_each_symbol(&mut |name| is_marked |= is_mark(name));
        let is_inversion = stem(&input.name).ends_with("_inversion");
        input.language.is_typed()
            && !is_marked
            && (!is_inversion || is_whole_story(&input.expression()))
    };
    with_deep_stack(|| inputs.iter().all(is_faithful))
}

/// Why3 numbers the names that it needs twice.
fn stem(name: &Word) -> &str {
    name.as_str().trim_end_matches(|it: char| it.is_ascii_digit())
}

/// Functions as a plain sort, polymorphic values as one sort for all, strings as plain constants, and ranges or floats
/// without their bounds.
fn is_mark(name: &Word) -> bool {
    matches!(stem(name), "infix_at" | "t2tb" | "rliteral")
        || ["qtint", "qtreal"].iter().any(|it| stem(name).ends_with(it))
}

/// An inversion says all there is to an enumeration or a record. Of a recursive type or an inductive
/// predicate, it leaves out that there is nothing more than the rules build.
fn is_whole_story(inversion: &Expression) -> bool {
    match inversion {
        Expression::Binding(Binding::Quantifier(Quantifier::Forall), _, body) => {
            is_whole_story(body)
        }
        Expression::Infix(Infix::Connective(Connective::Implies), sides) => {
            let is_guard =
                matches!(sides[0].spine().0, Expression::Symbol(name) if stem(name) == "sort");
            is_guard && is_whole_story(&sides[1])
        }
        Expression::Infix(Infix::Equal, _) => true,
        cases => constants(cases).is_some_and(|count| count <= MOST_CONSTRUCTORS),
    }
}

/// How many cases it has, if each is an equation with a constant.
fn constants(cases: &Expression) -> Option<usize> {
    match cases {
        Expression::Infix(Infix::Or, cases) => cases.iter().map(constants).sum(),
        Expression::Infix(Infix::Equal, sides) => {
            matches!(sides[..], [_, Expression::Symbol(_)]).then_some(1)
        }
        _ => None,
    }
}
