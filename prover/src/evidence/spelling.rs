//! λ-terms and their types as expressions of THF or of TFF.

use refute_parser::exact::numbers::{numeral, value_of};
use refute_parser::typed::{Binder, Primitive, Symbol, Term, Type};
use refute_parser::{
    self as syntax, Binding, Connective, Defined, Expression, Infix, Number, Relation, Sort, Word,
};
use rustc_hash::FxHashMap;

use crate::logic::arithmetic::Rational;

pub struct Spelling {
    pub is_higher_order: bool,
    /// The elements of each finite sort.
    pub elements: FxHashMap<Type, Vec<Expression>>,
}

/// The variable that is bound inside this many others.
pub fn variable(level: usize) -> Word {
    ["X", "Y", "Z"]
        .get(level)
        .map_or_else(|| Word::new(&format!("X{}", level + 1)), |name| Word::new(name))
}

pub fn infix<const N: usize>(sign: Infix, operands: [Expression; N]) -> Expression {
    Expression::Infix(sign, operands.into())
}

impl Spelling {
    pub fn apply(&self, head: Expression, arguments: Vec<Expression>) -> Expression {
        match (arguments.is_empty(), self.is_higher_order) {
            (true, _) => head,
            (_, true) => Expression::Application(Box::new(head), arguments),
            (_, false) => Expression::Call(Box::new(head), arguments),
        }
    }

    pub fn type_(&self, type_: &Type) -> Expression {
        type_.spell(&|head, arguments| self.apply(head, arguments))
    }

    pub fn symbol(&self, symbol: &Symbol, arguments: Vec<Expression>) -> Expression {
        let types = symbol.type_arguments.iter().map(|it| self.type_(it));
        self.apply(Expression::Symbol(symbol.name.clone()), types.chain(arguments).collect())
    }

    /// The term stands inside `depth` variables.
    pub fn term(&self, term: &Term, depth: usize) -> Option<Expression> {
        let (head, arguments) = term.spine();
        let arguments =
            arguments.into_iter().map(|it| self.term(it, depth)).collect::<Option<_>>()?;
        let head = match head {
            Term::Symbol(symbol) => return Some(self.symbol(symbol, arguments)),
            Term::Variable(index) => Expression::Variable(variable(depth.checked_sub(index + 1)?)),
            Term::Value(value) => self.constant(&value.0, &value.1)?,
            Term::Abstraction(it) => {
                let sign = match it.binder {
                    Binder::Quantifier(quantifier) => Binding::Quantifier(quantifier),
                    Binder::Lambda => Binding::Lambda,
                    Binder::Choice => Binding::Choice,
                    Binder::Description => Binding::Description,
                };
                let bound = vec![(variable(depth), Some(self.type_(&it.domain)))];
                Expression::Binding(sign, bound, Box::new(self.term(&it.body, depth + 1)?))
            }
            Term::Primitive(primitive, type_, operands) => self.primitive(
                *primitive,
                type_,
                operands.iter().map(|it| self.term(it, depth)).collect::<Option<_>>()?,
            )?,
            Term::Application(_) => return None,
        };
        Some(self.apply(head, arguments))
    }

    fn constant(&self, constant: &syntax::Term, type_: &Type) -> Option<Expression> {
        let syntax::Term::Number(number) = constant else { return Some(constant.clone().into()) };
        if let Some(elements) = self.elements.get(type_) {
            return elements.get(number.as_str().parse::<usize>().ok()?).cloned();
        }
        let (value, sort) = (value_of(number)?, type_.as_sort().unwrap_or(&Sort::Integer));
        let decimal = Rational::from(value.clone()).decimal().filter(|_| *sort == Sort::Real);
        Some(
            match decimal
                .and_then(|it| Number::parse(&it))
                .map(syntax::Term::Number)
                .or_else(|| numeral(&value, sort))?
            {
                syntax::Term::Operation(operation, sides) => self.apply(
                    Expression::Defined(Defined::Operation(operation)),
                    sides.into_iter().map(Into::into).collect(),
                ),
                numeral => numeral.into(),
            },
        )
    }

    fn primitive(
        &self,
        primitive: Primitive,
        type_: &Type,
        mut operands: Vec<Expression>,
    ) -> Option<Expression> {
        let call =
            |defined, operands| Expression::Call(Box::new(Expression::Defined(defined)), operands);
        let relation =
            |relation, sides| self.apply(Expression::Defined(Defined::Relation(relation)), sides);
        Some(match primitive {
            Primitive::Not => match operands.pop()? {
                Expression::Infix(Infix::Equal, sides) => Expression::Infix(Infix::NotEqual, sides),
                body => match body.spine() {
                    (Expression::Defined(Defined::Relation(Relation::Less)), sides)
                        if sides.len() == 2 =>
                    {
                        relation(Relation::GreaterEq, sides.into_iter().cloned().collect())
                    }
                    _ => Expression::Not(Box::new(body)),
                },
            },
            Primitive::And | Primitive::Or if operands.len() < 2 => operands
                .pop()
                .unwrap_or(Expression::Defined(Defined::Truth(primitive == Primitive::And))),
            Primitive::And => Expression::Infix(Infix::And, operands),
            Primitive::Or => Expression::Infix(Infix::Or, operands),
            Primitive::Implies => {
                Expression::Infix(Infix::Connective(Connective::Implies), operands)
            }
            Primitive::Equivalent => {
                Expression::Infix(Infix::Connective(Connective::Equivalent), operands)
            }
            Primitive::Equal => Expression::Infix(Infix::Equal, operands),
            Primitive::Distinct => call(Defined::Distinct, operands),
            Primitive::Conditional => call(Defined::Conditional, operands),
            Primitive::Tuple => Expression::Tuple(operands),
            Primitive::Operation(operation) => {
                self.apply(Expression::Defined(Defined::Operation(operation)), operands)
            }
            Primitive::Relation(sign) => relation(sign, operands),
            // TPTP takes a tuple apart only by `$let`.
            Primitive::Projection(position) => {
                let name = |position: usize| {
                    Expression::Variable(Word::new(&format!("C{}", position + 1)))
                };
                let parts = type_.as_tuple()?.iter().enumerate();
                let typings = parts
                    .clone()
                    .map(|(position, it)| infix(Infix::Typing, [name(position), self.type_(it)]));
                let pattern = Expression::Tuple(parts.map(|it| name(it.0)).collect());
                let assignment = infix(Infix::Assignment, [pattern, operands.pop()?]);
                call(
                    Defined::Let,
                    vec![Expression::Tuple(typings.collect()), assignment, name(position)],
                )
            }
        })
    }
}
