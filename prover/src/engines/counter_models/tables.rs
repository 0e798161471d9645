//! A function that is known at some points, as a total definition by cases.
//!
//! The *features* of its arguments are what a case can test: an element, a truth value or a number. A
//! tuple has those of its components, and a function those of its values, if it has few.

use std::sync::Arc;

use refute_parser::exact::numbers::value_of;
use refute_parser::exact::{Domains, equation, truth};
use refute_parser::typed::{Binder, Primitive, Term, Type};
use refute_parser::{self as syntax, Number, Relation, Word};

use crate::logic::arithmetic::Rational;

/// A function with more arguments than this has no features.
const MOST_VALUES: usize = 1 << 10;

/// The commonest value is taken from among this many.
const SAMPLE: usize = 32;

/// The features at a point, as numbers, and the value there.
pub type Row = (Vec<Rational>, Term);

/// What a function gives for a number that is none of its points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Filling {
    /// The value at the nearest point below, which suits a sorted array.
    FromBelow,
    FromAbove,
    /// One value for all such arguments, so that the points are exceptions.
    Uniform,
}

pub struct Layout {
    pub arguments: Vec<Type>,
    pub range: Type,
    /// Their variables are the arguments.
    pub features: Vec<(Term, Type)>,
}

/// A number, or the element at this position.
pub fn numeral(value: &Rational, type_: &Type) -> Term {
    let number = Number::parse(&value.to_string()).unwrap_or_else(|| Number::from(0));
    Term::Value(Arc::new((syntax::Term::Number(number), type_.clone())))
}

/// The inverse of [`numeral`].
pub fn constant(term: &Term) -> Option<Rational> {
    let Term::Value(value) = term else { return None };
    if let syntax::Term::Number(number) = &value.0 {
        value_of(number).map(Rational::from)
    } else {
        None
    }
}

pub fn less(type_: &Type, sides: [Term; 2]) -> Term {
    Term::Primitive(Primitive::Relation(Relation::Less), type_.clone(), sides.into())
}

fn negation(formula: Term) -> Term {
    match &formula {
        Term::Primitive(Primitive::Not, _, body) => body[0].clone(),
        _ => Term::connective(Primitive::Not, [formula]),
    }
}

/// A conditional, or something simpler that means the same.
pub fn either(type_: &Type, condition: Term, [one, other]: [Term; 2]) -> Term {
    let known = |term: &Term| [false, true].into_iter().find(|&it| *term == truth(it));
    let join = |sign, first, rest: Term| match &rest {
        Term::Primitive(own, _, parts) if *own == sign => Term::connective(
            sign,
            [first].into_iter().chain(parts.iter().cloned()).collect::<Vec<_>>(),
        ),
        _ => Term::connective(sign, [first, rest]),
    };
    match (known(&condition), known(&one), known(&other)) {
        (Some(true), ..) => one,
        (Some(false), ..) => other,
        _ if one == other => one,
        (_, Some(true), Some(false)) => condition,
        (_, Some(false), Some(true)) => negation(condition),
        (_, Some(true), _) => join(Primitive::Or, condition, other),
        (_, Some(false), _) => join(Primitive::And, negation(condition), other),
        (_, _, Some(true)) => join(Primitive::Or, negation(condition), one),
        (_, _, Some(false)) => join(Primitive::And, condition, one),
        _ => Term::Primitive(Primitive::Conditional, type_.clone(), [condition, one, other].into()),
    }
}

/// The function that gives the body, whose variables have these types.
pub fn abstracted(arguments: &[Type], body: Term) -> Term {
    arguments
        .iter()
        .rfold(body, |body, it| Term::bind(Binder::Lambda, Word::new("X"), it.clone(), body))
}

/// Some value of the type, for where none is needed.
pub fn any_value(type_: &Type) -> Term {
    if let Some((domain, range)) = type_.as_function() {
        abstracted(std::slice::from_ref(domain), any_value(range))
    } else if let Some(parts) = type_.as_tuple() {
        Term::Primitive(Primitive::Tuple, type_.clone(), parts.iter().map(any_value).collect())
    } else if type_.is_boolean() {
        truth(false)
    } else {
        numeral(&Rational::ZERO, type_)
    }
}

impl Layout {
    pub fn new(type_: &Type, domains: &Domains) -> Self {
        let (arguments, range) = type_.uncurried();
        let arguments: Vec<_> = arguments.into_iter().cloned().collect();
        let mut this =
            Self { arguments: arguments.clone(), range: range.clone(), features: Vec::new() };
        for (argument, index) in arguments.iter().zip((0..arguments.len()).rev()) {
            this.add_features(Term::Variable(index), argument, domains, MOST_VALUES);
        }
        this
    }

    fn add_features(&mut self, term: Term, type_: &Type, domains: &Domains, most: usize) {
        if let Some((domain, range)) = type_.as_function() {
            let count = domains.count(domain).filter(|&it| it <= most).unwrap_or(0);
            for position in 0..count {
                let value = term.clone().applied(domains.constant(domain, position));
                self.add_features(value, range, domains, most / count);
            }
        } else if let Some(parts) = type_.as_tuple() {
            for (position, part) in parts.iter().enumerate() {
                let component = Term::Primitive(
                    Primitive::Projection(position),
                    type_.clone(),
                    [term.clone()].into(),
                );
                self.add_features(component, part, domains, most);
            }
        } else {
            self.features.push((term, type_.clone()));
        }
    }

    /// The function that has the usual value but at the rows.
    pub fn with_exceptions(&self, mut rows: Vec<Row>, usual: Term) -> Term {
        rows.retain(|row| row.1 != usual);
        rows.sort_by(|one, other| one.0.cmp(&other.0));
        rows.dedup();
        let body = rows.into_iter().rfold(usual, |rest, (place, value)| {
            let test = |((feature, type_), coordinate): (&(Term, Type), &Rational)| match type_
                .is_boolean()
            {
                true if coordinate.is_zero() => negation(feature.clone()),
                true => feature.clone(),
                false => equation(type_, [feature.clone(), numeral(coordinate, type_)]),
            };
            let tests: Vec<_> = self.features.iter().zip(&place).map(test).collect();
            either(&self.range, Term::connective(Primitive::And, tests), [value, rest])
        });
        abstracted(&self.arguments, body)
    }

    /// The function. Rows with the same features must have the same value.
    pub fn tabulate(&self, mut rows: Vec<Row>, domains: &Domains, filling: Filling) -> Term {
        rows.sort_by(|one, other| one.0.cmp(&other.0));
        abstracted(&self.arguments, self.decide(&rows, 0, domains, filling))
    }

    /// The rows agree on the features before this position.
    fn decide(&self, rows: &[Row], position: usize, domains: &Domains, filling: Filling) -> Term {
        let Some((_, first)) = rows.first() else { return any_value(&self.range) };
        let is_open = rows.iter().any(|row| row.1 != *first);
        let Some((feature, type_)) = self.features.get(position).filter(|_| is_open) else {
            return first.clone();
        };
        let groups = rows.chunk_by(|one, other| one.0[position] == other.0[position]);
        let branches: Vec<_> = groups
            .map(|it| (&it[0].0[position], self.decide(it, position + 1, domains, filling)))
            .collect();
        if let ([(_, one), (_, other)], true) = (&branches[..], type_.is_boolean()) {
            return either(&self.range, feature.clone(), [other.clone(), one.clone()]);
        } else if !domains.is_numeric(type_) {
            let count = |branch: &&Term| {
                branches.iter().rev().take(SAMPLE).filter(|it| it.1 == **branch).count()
            };
            let usual = branches
                .iter()
                .rev()
                .take(SAMPLE)
                .map(|it| &it.1)
                .max_by_key(count)
                .unwrap_or(first);
            return branches.iter().filter(|it| it.1 != *usual).rfold(
                usual.clone(),
                |rest, (value, branch)| {
                    either(
                        &self.range,
                        equation(type_, [feature.clone(), numeral(value, type_)]),
                        [branch.clone(), rest],
                    )
                },
            );
        }
        let steps = branches.iter().zip(&branches[1..]).filter(|(own, next)| own.1 != next.1);
        steps.rfold(branches[branches.len() - 1].1.clone(), |rest, ((own, branch), (next, _))| {
            let condition = match filling {
                Filling::FromAbove => negation(less(type_, [numeral(own, type_), feature.clone()])),
                _ => less(type_, [feature.clone(), numeral(next, type_)]),
            };
            either(&self.range, condition, [branch.clone(), rest])
        })
    }
}
