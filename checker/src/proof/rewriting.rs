//! Many rewrites in one step, for proofs that would be too long with a step for each.

use crate::logic::fuel::Fuel;
use crate::logic::substitution::Matcher;
use crate::logic::term::{Clause, Literal, Term};

/// D and C₁ ∨ l₁ = r₁, …, Cₙ ∨ lₙ = rₙ give D↓ ∨ C₁ ∨ … ∨ Cₙ, where each Cᵢ is propositional and
/// D↓ is D rewritten from the inside out, with each equation in the direction that shrinks terms.
pub fn normalise(clause: &[Literal], equations: &[Clause], fuel: &Fuel) -> Option<Clause> {
    let (mut rules, mut result) = (Vec::new(), Clause::new());
    for equation in equations {
        let (conditions, rest): (Vec<_>, Vec<_>) =
            equation.iter().partition(|literal| literal.arguments().is_empty());
        let [equation] = rest[..] else { return None };
        let shrinks = |[left, right]: &[&Term; 2]| {
            left.size() > right.size() && !copies_a_variable(left, right)
        };
        rules.push(equation.orientations(true).into_iter().find(shrinks)?);
        result.extend(conditions.into_iter().cloned());
    }
    for literal in clause {
        let arguments =
            literal.arguments().iter().map(|argument| rewrite(argument, None, &rules, fuel));
        result.push(Literal::new(
            literal.positive,
            literal.predicate,
            arguments.collect::<Option<_>>()?,
        ));
    }
    Some(result)
}

/// The normal form of a term, or of its instance under a matcher whose values are normal already.
fn rewrite(
    term: &Term,
    values: Option<&Matcher>,
    rules: &[[&Term; 2]],
    fuel: &Fuel,
) -> Option<Term> {
    fuel.spend(100).ok()?;
    let redex = match (term, values) {
        (Term::Variable(_), None) => return Some(term.clone()),
        (Term::Variable(variable), Some(values)) => return values.image(*variable).cloned(),
        (Term::Application(symbol, arguments), _) => {
            let arguments = arguments.iter().map(|argument| rewrite(argument, values, rules, fuel));
            Term::Application(*symbol, arguments.collect::<Option<_>>()?)
        }
    };
    for [left, right] in rules {
        let mut matcher = Matcher::default();
        if matcher.extend(left, &redex, fuel) {
            return rewrite(right, Some(&matcher), rules, fuel);
        }
    }
    Some(redex)
}

fn copies_a_variable(left: &Term, right: &Term) -> bool {
    let count = |side: &Term, variable: &Term| {
        let mut count = 0;
        side.for_each(&mut |term| count += usize::from(term == variable));
        count
    };
    right.any(&mut |term| term.as_variable().is_some() && count(right, term) > count(left, term))
}
