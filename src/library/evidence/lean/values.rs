//! The values of a parent's variables, from the checker's elaboration of a step. That has no types, so each is found
//! from the place where its term stands.

use std::sync::Arc;

use refute_parser::typed::{self, Primitive, Symbol, Type};
use refute_parser::{self as syntax, Defined, Expression, Sort, Word};
use rustc_hash::FxHashMap;

use super::clause::Clause;
use super::term::{Local, Shape, Term};

/// The symbols of the steps so far, at each of their types.
#[derive(Default)]
pub struct Symbols(FxHashMap<Word, Vec<Arc<Symbol>>>);

impl Symbols {
    pub fn has(&self, name: &Word) -> bool {
        self.0.contains_key(name)
    }

    pub fn add_those_of(&mut self, formula: &typed::Term) {
        formula.for_each(&mut |part| {
            if let typed::Term::Symbol(symbol) = part {
                let instances = self.0.entry(symbol.name.clone()).or_default();
                instances.extend((!instances.contains(symbol)).then(|| Arc::clone(symbol)));
            }
        });
    }
}

pub struct Reader<'a> {
    pub symbols: &'a Symbols,
    /// The conclusion's.
    pub variables: &'a [Local],
    /// The parents', by which one that the conclusion has lost gets its type.
    pub lost: Vec<&'a Local>,
}

impl Reader<'_> {
    /// A variable without a binding has the conclusion's of its name.
    pub fn values(&self, parent: &Clause, bindings: &[(Word, Expression)]) -> Option<Vec<Term>> {
        let value = |it: &Local| match bindings.iter().find(|(name, _)| *name == it.hint.0) {
            Some((_, value)) => self.term(value, &it.type_),
            None => self.term(&Expression::Variable(it.hint.0.clone()), &it.type_),
        };
        parent.variables.iter().map(value).collect()
    }

    pub fn term(&self, expression: &Expression, type_: &Type) -> Option<Term> {
        let (mut head, mut arguments) = (expression, Vec::new());
        while let Expression::Call(function, more) = head {
            arguments.splice(0..0, more);
            head = function;
        }
        let value = |it| Shape::Value(Arc::new((it, type_.clone()))).into();
        match head {
            Expression::Variable(name) => match self.variables.iter().find(|it| it.hint.0 == *name)
            {
                Some(local) if local.type_ == *type_ || !arguments.is_empty() => {
                    self.applied(local.into(), &local.type_, &arguments, type_)
                }
                _ if arguments.is_empty() => Some(Shape::Arbitrary(type_.clone()).into()),
                _ => {
                    let mut namesakes = self.lost.iter().filter(|it| {
                        name.as_str().trim_end_matches(['\'', '_']) == it.hint.0.as_str()
                    });
                    namesakes.find_map(|it| {
                        self.applied(
                            Shape::Arbitrary(it.type_.clone()).into(),
                            &it.type_,
                            &arguments,
                            type_,
                        )
                    })
                }
            },
            Expression::Symbol(name) => self.symbols.0.get(name)?.iter().find_map(|symbol| {
                let (types, arguments) = arguments.split_at_checked(symbol.type_arguments.len())?;
                std::iter::zip(types, &symbol.type_arguments)
                    .all(|it| **it.0 == it.1.spell(&call))
                    .then_some(())?;
                self.applied(
                    Shape::Symbol(Arc::clone(symbol)).into(),
                    &symbol.type_,
                    arguments,
                    type_,
                )
            }),
            Expression::Number(number) => Some(value(syntax::Term::Number(number.clone()))),
            Expression::DistinctObject(text) => {
                Some(value(syntax::Term::DistinctObject(text.clone())))
            }
            Expression::Defined(Defined::Operation(operation)) => {
                let operand =
                    arguments.iter().find_map(|it| self.numeric_type(it)).unwrap_or(type_.clone());
                let operands =
                    arguments.iter().map(|it| self.term(it, &operand)).collect::<Option<_>>()?;
                Some(Shape::Primitive(Primitive::Operation(*operation), operand, operands).into())
            }
            _ => None,
        }
    }

    fn applied(
        &self,
        mut term: Term,
        mut type_: &Type,
        arguments: &[&Expression],
        wanted: &Type,
    ) -> Option<Term> {
        let range = arguments.iter().try_fold(type_, |it, _| Some(it.as_function()?.1))?;
        (range == wanted).then_some(())?;
        for argument in arguments {
            let (domain, range) = type_.as_function()?;
            (term, type_) = (term.applied(self.term(argument, domain)?), range);
        }
        Some(term)
    }

    /// An operand need not have the type of the operation's result.
    fn numeric_type(&self, operand: &Expression) -> Option<Type> {
        use syntax::Operation::{Quotient, ToInt, ToRat, ToReal};
        match operand {
            Expression::Number(number) => Some(Type::sort(number.sort())),
            Expression::Variable(name) => Some(
                self.variables.iter().find(|it| it.hint.0 == *name)?.type_.uncurried().1.clone(),
            ),
            Expression::Symbol(name) => self
                .symbols
                .0
                .get(name)?
                .iter()
                .map(|it| it.type_.uncurried().1)
                .find(|it| it.is_numeric())
                .cloned(),
            Expression::Call(head, operands) => match **head {
                Expression::Defined(Defined::Operation(ToInt)) => Some(Type::sort(Sort::Integer)),
                Expression::Defined(Defined::Operation(ToRat | Quotient)) => {
                    Some(Type::sort(Sort::Rational))
                }
                Expression::Defined(Defined::Operation(ToReal)) => Some(Type::sort(Sort::Real)),
                Expression::Defined(_) => operands.iter().find_map(|it| self.numeric_type(it)),
                _ => self.numeric_type(head),
            },
            _ => None,
        }
    }
}

fn call(head: Expression, arguments: Vec<Expression>) -> Expression {
    if arguments.is_empty() { head } else { Expression::Call(head.into(), arguments) }
}
