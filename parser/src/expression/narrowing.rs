//! Expressions as first-order syntax, where that can hold them. The reader would give the same tree for their text.

use super::{Binding, Defined, Expression, Infix};
use crate::{Binder, Declaration, Formula, Sort, Term, Type};

impl Formula {
    /// The formula or declaration in TF0, or else as it is.
    #[doc(hidden)]
    pub fn narrowest(expression: Expression) -> Self {
        formula(&expression).unwrap_or_else(|| Self::Extended(Box::new(expression)))
    }
}

fn formula(expression: &Expression) -> Option<Formula> {
    let parts = |parts: &[Expression]| parts.iter().map(formula).collect::<Option<Vec<_>>>();
    let sides = |sides: &[Expression]| Some(Box::new(terms(sides)?.try_into().ok()?));
    Some(match expression {
        Expression::Defined(Defined::Truth(true)) => Formula::True,
        Expression::Defined(Defined::Truth(false)) => Formula::False,
        Expression::Symbol(name) => Formula::Atom(name.clone(), Vec::new()),
        Expression::Call(head, arguments) => match &**head {
            Expression::Symbol(name) => Formula::Atom(name.clone(), terms(arguments)?),
            Expression::Defined(Defined::Distinct) => Formula::Distinct(terms(arguments)?),
            Expression::Defined(Defined::Relation(it)) => Formula::Relation(*it, terms(arguments)?),
            _ => return None,
        },
        Expression::Not(body) => !formula(body)?,
        Expression::Infix(Infix::And, all) => Formula::And(parts(all)?),
        Expression::Infix(Infix::Or, all) => Formula::Or(parts(all)?),
        Expression::Infix(Infix::Connective(sign), all) => {
            Formula::Binary(*sign, Box::new(parts(all)?.try_into().ok()?))
        }
        Expression::Infix(Infix::Equal, all) => Formula::Equal(sides(all)?),
        Expression::Infix(Infix::NotEqual, all) => Formula::NotEqual(sides(all)?),
        Expression::Infix(Infix::Typing, all) => match &all[..] {
            [Expression::Symbol(name), meaning] => {
                Formula::Declaration(Box::new(Declaration::new(name.clone(), type_(meaning)?)))
            }
            _ => return None,
        },
        Expression::Binding(Binding::Quantifier(sign), variables, body) => {
            let binders = variables.iter().map(|(name, range)| {
                Some(Binder::new(name.clone()).with_sort(sort(range.as_ref()?)?))
            });
            Formula::Quantified(*sign, binders.collect::<Option<_>>()?, Box::new(formula(body)?))
        }
        _ => return None,
    })
}

fn terms(expressions: &[Expression]) -> Option<Vec<Term>> {
    expressions.iter().map(term).collect()
}

fn term(expression: &Expression) -> Option<Term> {
    Some(match expression {
        Expression::Variable(name) => Term::Variable(name.clone()),
        Expression::Symbol(name) => Term::Application(name.clone(), Vec::new()),
        Expression::Number(number) => Term::Number(number.clone()),
        Expression::Call(head, arguments) => match &**head {
            Expression::Symbol(name) => Term::Application(name.clone(), terms(arguments)?),
            Expression::Defined(Defined::Operation(it)) => Term::Operation(*it, terms(arguments)?),
            _ => return None,
        },
        _ => return None,
    })
}

fn sort(expression: &Expression) -> Option<Sort> {
    match expression {
        Expression::Symbol(name) => Some(Sort::Named(name.clone())),
        Expression::Defined(Defined::Sort(sort)) => Some(sort.clone()),
        _ => None,
    }
}

fn type_(expression: &Expression) -> Option<Type> {
    let (arguments, result) = match expression {
        Expression::Defined(Defined::Kind) => return Some(Type::Sort),
        Expression::Infix(Infix::Arrow, sides) => match &sides[..] {
            [Expression::Infix(Infix::Product, several), result] => (&several[..], result),
            [only, result] => (std::slice::from_ref(only), result),
            _ => return None,
        },
        _ => (&[][..], expression),
    };
    let arguments = arguments.iter().map(sort).collect::<Option<_>>()?;
    Some(match result {
        Expression::Defined(Defined::Boolean) => Type::Predicate(arguments),
        _ => Type::Function(arguments, sort(result)?),
    })
}
