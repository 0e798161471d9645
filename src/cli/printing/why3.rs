//! Whether Why3 may be told that a goal is invalid.
//!
//! A counter-model of the encoded task is one of the goal only if the encoding has lost nothing. Why3 does not
//! say when it has, but each lossy step leaves formulas or symbols with names of its own.

use refute::syntax::{
    AnnotatedFormula, Binding, Expression, Infix, Quantifier, Word, with_deep_stack,
};

/// The words by which Why3's drivers know an invalid goal.
pub const REFUTED: &str = "Completion found: the goal is invalid.";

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

/// Functions as a plain sort, polymorphic values as one sort for all, and ranges or floats without their bounds.
fn is_mark(name: &Word) -> bool {
    matches!(stem(name), "infix_at" | "t2tb")
        || ["qtint", "qtreal"].iter().any(|it| stem(name).ends_with(it))
}

/// An inversion says all there is to an enumeration or a record. Of a recursive type or an inductive
/// predicate, it leaves out that there is nothing more than the rules build.
fn is_whole_story(inversion: &Expression) -> bool {
    let is_constant = |case: &Expression| matches!(case, Expression::Infix(Infix::Equal, sides) if matches!(sides[..], [_, Expression::Symbol(_)]));
    match inversion {
        Expression::Binding(Binding::Quantifier(Quantifier::Forall), _, body) => {
            is_whole_story(body)
        }
        Expression::Infix(Infix::Or, cases) => cases.iter().all(|it| {
            is_constant(it) || matches!(it, Expression::Infix(Infix::Or, _)) && is_whole_story(it)
        }),
        Expression::Infix(Infix::Equal, _) => true,
        _ => false,
    }
}
