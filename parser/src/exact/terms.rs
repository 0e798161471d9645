//! Terms that explain a construct by simpler ones.

use std::sync::Arc;

use crate::typed::{Binder, Primitive, Symbol, Term, Type};
use crate::{Operation, Quantifier, Word};

pub fn truth(value: bool) -> Term {
    Term::connective(if value { Primitive::And } else { Primitive::Or }, [])
}

pub fn equation(type_: &Type, sides: [Term; 2]) -> Term {
    Term::Primitive(Primitive::Equal, type_.clone(), sides.into())
}

/// `if condition then one else other`, or `one` if the two are written alike.
pub(super) fn conditional(type_: &Type, condition: Term, [one, other]: [Term; 2]) -> Term {
    match one == other {
        true => one,
        false => {
            Term::Primitive(Primitive::Conditional, type_.clone(), [condition, one, other].into())
        }
    }
}

pub(super) fn bound(binder: Binder, domain: &Type, body: Term) -> Term {
    Term::bind(binder, Word::new("X"), domain.clone(), body)
}

/// The variables 2 and 1, each applied to the variable 0.
fn applications() -> [Term; 2] {
    [2, 1].map(|function| Term::Variable(function).applied(Term::Variable(0)))
}

/// `∀x. f x = g x`, where f and g are the two nearest variables.
pub fn agreement(domain: &Type, range: &Type) -> Term {
    bound(Binder::Quantifier(Quantifier::Forall), domain, equation(range, applications()))
}

/// `λx. if c then f x else g x`, where c, f and g are the three nearest variables.
pub fn pointwise(domain: &Type, range: &Type) -> Term {
    bound(Binder::Lambda, domain, conditional(range, Term::Variable(3), applications()))
}

/// A description as a choice: that of a value which is the only one with the property. That is the nearest variable.
pub fn unique_choice(domain: &Type) -> Term {
    let holds = Term::Variable(2).applied(Term::Variable(0));
    let only = Term::connective(
        Primitive::Equivalent,
        [holds, equation(domain, [0, 1].map(Term::Variable))],
    );
    bound(Binder::Choice, domain, bound(Binder::Quantifier(Quantifier::Forall), domain, only))
}

pub fn is_division(operation: Operation) -> bool {
    use Operation::{Difference, Product, Sum};
    operation.arity() == 2 && !matches!(operation, Sum | Difference | Product)
}

/// The unknown function that a division of numbers of this type is, where it divides by zero. No text
/// can spell its name.
pub fn by_zero(operation: Operation, type_: &Type) -> Arc<Symbol> {
    let range = type_.as_sort().map_or(type_.clone(), |sort| Type::sort(operation.result(sort)));
    let (name, type_) =
        (Word::bare(&format!("\0{operation}")), Type::function(type_.clone(), range));
    Arc::new(Symbol { name, type_arguments: Vec::new(), type_ })
}

/// The division whose values by zero the symbol gives, if it is one of those.
pub fn division_of(symbol: &Symbol) -> Option<Operation> {
    Operation::named(symbol.name.as_str().strip_prefix('\0')?)
}
