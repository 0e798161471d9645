//! Expressions as types.

use super::elaboration::{Checked, Elaboration, quote};
use super::{Constructor, Type};
use crate::{Binding, Defined, Expression, Infix, Sort, Word};

pub(super) const DEPENDENT: &str = "dependent types are not supported";

pub(super) fn is_kind(expression: Option<&Expression>) -> bool {
    expression == Some(&Expression::Defined(Defined::Kind))
}

/// The domains of `a > b > c` or `(a * b) > c`, and its range.
pub(super) fn arrows(mut range: &Expression) -> (Vec<&Expression>, &Expression) {
    let mut domains = Vec::new();
    while let Expression::Infix(Infix::Arrow, sides) = range
        && let [domain, rest] = &sides[..]
    {
        push_factors(domain, &mut domains);
        range = rest;
    }
    (domains, range)
}

fn push_factors<'e>(product: &'e Expression, factors: &mut Vec<&'e Expression>) {
    match product {
        Expression::Infix(Infix::Product, parts) => {
            parts.iter().for_each(|part| push_factors(part, factors));
        }
        _ => factors.push(product),
    }
}

impl Elaboration<'_> {
    pub(super) fn bind_type_variable(&mut self, name: &Word) {
        self.type_scope.push((name.clone(), Type::Variable(self.type_variables.len())));
        self.type_variables.push(name.clone());
    }

    pub(super) fn type_variable(&self, name: &Word) -> Option<&Type> {
        self.type_scope.iter().rfind(|it| it.0 == *name).map(|it| &it.1)
    }

    /// Binds the variables of each leading `!>`, and gives the type under them.
    pub(super) fn polymorphism<'e>(
        &mut self,
        mut type_: &'e Expression,
    ) -> Checked<&'e Expression> {
        while let Expression::Binding(Binding::Polymorphism, variables, body) = type_ {
            for (variable, range) in variables {
                let place = self.pass();
                if !is_kind(range.as_ref()) {
                    return self.unsupported(place, DEPENDENT);
                }
                self.bind_type_variable(variable);
            }
            type_ = body;
        }
        Ok(type_)
    }

    /// Whether an argument that may be a type or a term is a type.
    pub(super) fn is_type(&self, expression: &Expression) -> bool {
        match expression.spine().0 {
            Expression::Variable(name) => self.type_variable(name).is_some(),
            Expression::Symbol(name) => self.signature.constructors.contains_key(name),
            Expression::Defined(Defined::Boolean | Defined::Sort(_)) => true,
            head => matches!(head, Expression::Infix(Infix::Arrow, _)),
        }
    }

    /// The type of a symbol, which may be a function in any language.
    pub(super) fn symbol_type(&mut self, expression: &Expression) -> Checked<Type> {
        let (domains, range) = arrows(expression);
        if let Expression::Infix(Infix::Arrow, sides) = expression
            && sides.last().is_some_and(|rest| !std::ptr::eq(rest, range))
        {
            self.require_higher_order()?;
        }
        let domains: Vec<_> =
            domains.into_iter().map(|it| self.type_(it)).collect::<Checked<_>>()?;
        Ok(Type::curried(domains.into_iter(), self.type_(range)?))
    }

    fn require_higher_order(&self) -> Checked<()> {
        let cause = "a higher-order type needs `thf`; a function of two arguments is `(a * b) > c`";
        if self.is_higher_order { Ok(()) } else { self.unsupported(self.passed, cause) }
    }

    /// The type of a value.
    pub(super) fn type_(&mut self, expression: &Expression) -> Checked<Type> {
        let (place, (head, arguments)) = (self.passed, expression.spine());
        match (head, &arguments[..]) {
            (Expression::Symbol(name), _) => self.constructed(name, &arguments),
            (Expression::Defined(Defined::Boolean), []) => Ok(Type::boolean()),
            (Expression::Defined(Defined::Sort(sort)), []) => Ok(Type::sort(sort.clone())),
            (Expression::Variable(name), []) => {
                self.pass();
                match self.type_variable(name) {
                    Some(type_) => Ok(type_.clone()),
                    None => self.fault(place, format!("`{head}` is not a variable of `$tType`")),
                }
            }
            (Expression::Infix(Infix::Arrow, _), []) => {
                self.require_higher_order()?;
                self.symbol_type(head)
            }
            (Expression::Tuple(parts) | Expression::Infix(Infix::Product, parts), []) => {
                let parts = parts.iter().map(|part| self.type_(part)).collect::<Checked<_>>()?;
                Ok(Type::Compound(Constructor::Tuple, parts))
            }
            (Expression::Binding(Binding::Polymorphism, variables, _), [])
                if !variables.iter().all(|it| is_kind(it.1.as_ref())) =>
            {
                self.unsupported(place, DEPENDENT)
            }
            (Expression::Binding(Binding::Polymorphism, ..), [])
            | (Expression::Defined(Defined::Kind), []) => {
                self.unsupported(place, "polymorphism inside a type is not supported")
            }
            _ => self.fault(place, format!("`{}` is not a type", quote(expression))),
        }
    }

    fn constructed(&mut self, name: &Word, arguments: &[&Expression]) -> Checked<Type> {
        let place = self.pass();
        let arity = match self.signature.constructors.get(name) {
            Some(&arity) => arity,
            // As in TF0, a sort needs no declaration. In THF, a symbol here is a term out of place.
            None if arguments.is_empty()
                && !(self.is_higher_order && self.signature.has_name(name)) =>
            {
                self.signature.undeclared_sorts.push(name.clone());
                *self.signature.constructors.entry(name.clone()).or_default()
            }
            None => return self.fault(place, format!("`{name}` is not declared as a type")),
        };
        if arguments.len() != arity {
            let count = arguments.len();
            return self
                .fault(place, format!("the type `{name}` takes {arity} types, not {count}"));
        }
        let arguments = arguments.iter().map(|it| self.type_(it)).collect::<Checked<_>>()?;
        Ok(Type::Compound(Constructor::Sort(Sort::Named(name.clone())), arguments))
    }
}
