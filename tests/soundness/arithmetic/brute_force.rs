//! Decides a boxed problem by trying every value, with machine integers.

use refute_parser::{Connective, Formula, Operation, Problem, Quantifier, Relation, Term};

use super::random_formula::BOUND;

type Values<'a> = Vec<(&'a str, i64)>;

pub fn is_satisfiable(problem: &Problem) -> bool {
    let range = || -BOUND..=BOUND;
    let mut points =
        range().flat_map(|a| range().flat_map(move |b| range().map(move |c| [a, b, c])));
    points.any(|point| {
        let mut values = ["a", "b", "c"].into_iter().zip(point).collect();
        let mut stated = problem.formulas().iter().filter(|it| it.declaration().is_none());
        stated.all(|it| holds(&it.formula, &mut values) != it.role.is_conjecture())
    })
}

fn holds<'a>(formula: &'a Formula, values: &mut Values<'a>) -> bool {
    match formula {
        Formula::Equal(sides) => value(&sides[0], values) == value(&sides[1], values),
        Formula::NotEqual(sides) => value(&sides[0], values) != value(&sides[1], values),
        Formula::Relation(relation, sides) => {
            let [left, right] = [0, 1].map(|at| value(&sides[at], values));
            match relation {
                Relation::Less => left < right,
                Relation::LessEq => left <= right,
                Relation::Greater => left > right,
                _ => left >= right,
            }
        }
        Formula::Not(body) => !holds(body, values),
        Formula::And(parts) => parts.iter().all(|part| holds(part, values)),
        Formula::Or(parts) => parts.iter().any(|part| holds(part, values)),
        Formula::Binary(Connective::Implies, sides) => {
            !holds(&sides[0], values) || holds(&sides[1], values)
        }
        Formula::Binary(Connective::Equivalent, sides) => {
            holds(&sides[0], values) == holds(&sides[1], values)
        }
        Formula::Quantified(quantifier, binders, body) => {
            let deciding = *quantifier == Quantifier::Exists;
            let is_decided = (-BOUND..=BOUND).any(|value| {
                values.push((binders[0].name.as_str(), value));
                let is_true = holds(body, values);
                values.pop();
                is_true == deciding
            });
            is_decided == deciding
        }
        _ => panic!("no boxed problem has {formula}"),
    }
}

fn value(term: &Term, values: &Values) -> i64 {
    let (operation, arguments) = match term {
        Term::Operation(operation, arguments) => (operation, arguments),
        Term::Number(number) => return number.as_str().parse().unwrap(),
        _ => return values.iter().rfind(|it| it.0 == term.to_string()).unwrap().1,
    };
    let (x, y) = (value(&arguments[0], values), arguments.get(1).map_or(1, |it| value(it, values)));
    let floored = || (x * y.signum()).div_euclid(y.abs());
    match operation {
        Operation::Negation => -x,
        Operation::Abs => x.abs(),
        Operation::Sum => x + y,
        Operation::Difference => x - y,
        Operation::Product => x * y,
        Operation::QuotientE => x.div_euclid(y),
        Operation::RemainderE => x.rem_euclid(y),
        Operation::QuotientT => x / y,
        Operation::RemainderT => x % y,
        Operation::QuotientF => floored(),
        Operation::RemainderF => x - y * floored(),
        _ => x,
    }
}
