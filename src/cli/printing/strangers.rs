//! The symbols of a goal that no axiom has. A misspelt name is a common reason for a false goal.

use std::collections::HashSet;

use refute::syntax::{
    AnnotatedFormula, Defined, Expression, Formula, Infix, Role, Type, Word, with_deep_stack,
};

/// A nearest symbol is sought for this many, and the others are only listed.
const MOST_COMPARED: usize = 10;

/// Comparing names takes time in the product of their lengths, so only their starts count.
const LONGEST_START: usize = 64;

/// The comments, if the problem has an axiom with a symbol.
pub fn comments(inputs: &[AnnotatedFormula]) -> Vec<String> {
    let is_goal =
        |it: &AnnotatedFormula| it.role.is_conjecture() || it.role == Role::NegatedConjecture;
    let mut seen = with_deep_stack(|| names_of_no_symbols(inputs));
    let [known, strangers] = [false, true].map(|of_goal| {
        let mut names = Vec::new();
        for input in inputs.iter().filter(|it| it.role != Role::Type && is_goal(it) == of_goal) {
            with_deep_stack(|| {
                input
                    .formula
                    .for_each_symbol(&mut |name| names.extend(seen.insert(name).then_some(name)))
            });
        }
        names
    });
    let start = |name: &Word| name.as_str().chars().take(LONGEST_START).collect::<String>();
    let (first, others) = strangers.split_at(strangers.len().min(MOST_COMPARED));
    let comment = |name: &&Word| {
        let nearest =
            known.iter().min_by_key(|it| strsim::osa_distance(&start(name), &start(it)))?;
        Some(format!(
            "No axiom has the goal's symbol {name}. The nearest that one has is {nearest}."
        ))
    };
    let mut comments: Vec<_> = first.iter().filter_map(comment).collect();
    if !comments.is_empty() && !others.is_empty() {
        let others: Vec<_> = others.iter().map(ToString::to_string).collect();
        comments.push(format!("No axiom has these either: {}.", others.join(", ")));
    }
    // A name must not be able to add a status line.
    comments.into_iter().map(|it| it.replace("SZS", "SZS_")).collect()
}

/// Those of types, and those that a `$let` defines.
fn names_of_no_symbols(inputs: &[AnnotatedFormula]) -> HashSet<&Word> {
    let mut names = HashSet::new();
    for input in inputs {
        names.extend(input.declaration().filter(|it| it.meaning == Type::Sort).map(|it| &it.name));
        let Formula::Extended(expression) = &input.formula else { continue };
        expression.for_each(&mut |part| {
            if let Expression::Infix(Infix::Typing, sides) = part
                && let [Expression::Symbol(name), type_] = &sides[..]
                && (input.role != Role::Type || is_kind(type_))
            {
                names.insert(name);
            }
        });
    }
    names
}

fn is_kind(type_: &Expression) -> bool {
    match type_ {
        Expression::Infix(Infix::Arrow, sides) => sides.last().is_some_and(is_kind),
        _ => *type_ == Expression::Defined(Defined::Kind),
    }
}
