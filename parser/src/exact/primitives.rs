//! Conditionals, comparisons, operations and unknown symbols, on the values of their operands.

use std::rc::Rc;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::numbers::{cost, evaluate, holds};
use super::residue::{Residue, SYMBOL_WORK};
use super::terms::pointwise;
use super::value::{Environment, ILL_TYPED, Outcome, Value, either};
use crate::typed::{self, Symbol, Type};
use crate::{Formula, Operation, Relation, Term};

type Operands = Vec<(Value, Type)>;

fn numbers(operands: &Operands) -> Option<Vec<RBig>> {
    let number =
        |it: &(Value, Type)| if let Value::Number(it) = &it.0 { Some(it.clone()) } else { None };
    operands.iter().map(number).collect()
}

impl Residue<'_> {
    pub fn conditional(
        &mut self,
        condition: Formula,
        [one, other]: [Value; 2],
        type_: &Type,
    ) -> Outcome {
        let condition = match condition {
            Formula::True => return Ok(one),
            Formula::False => return Ok(other),
            open => self.share_formula(open)?,
        };
        self.spend(SYMBOL_WORK * super::value::size(&condition))?;
        if let Some((domain, range)) = type_.as_function() {
            let typed::Term::Abstraction(function) = pointwise(domain, range) else {
                return Err(ILL_TYPED);
            };
            return Ok(Value::Closure(
                function,
                Environment::of([Value::Formula(condition), one, other]),
            ));
        }
        Ok(match (one, other) {
            (Value::Formula(one), Value::Formula(other)) => {
                Value::Formula(either(condition, [one, other]))
            }
            (Value::Number(one), Value::Number(other)) if one == other => Value::Number(one),
            (Value::Tuple(ones), Value::Tuple(others)) => {
                let parts = ones.iter().zip(&*others).zip(type_.as_tuple().ok_or(ILL_TYPED)?);
                let part = |((one, other), type_): ((&Value, &Value), _)| {
                    let value =
                        self.conditional(condition.clone(), [one.clone(), other.clone()], type_)?;
                    self.share(value, type_)
                };
                Value::Tuple(parts.map(part).collect::<Outcome<_>>()?)
            }
            (one, other) => Value::Cases(Rc::new((condition, [one, other]))),
        })
    }

    /// What `combine` gives, of type `result`, in each case of the operands.
    fn by_cases(
        &mut self,
        mut operands: Operands,
        result: &Type,
        combine: &dyn Fn(&mut Self, Operands) -> Outcome,
    ) -> Outcome {
        if operands.iter().any(|it| matches!(it.0, Value::Cases(_))) {
            self.limit_cases(&mut operands)?;
        }
        let first = operands.iter().enumerate().find_map(|(position, it)| match &it.0 {
            Value::Cases(cases) => Some((position, Rc::clone(cases))),
            _ => None,
        });
        let Some((position, cases)) = first else { return combine(self, operands) };
        let mut branch = |case: &Value| {
            let mut operands = operands.clone();
            operands[position].0 = case.clone();
            self.spend(SYMBOL_WORK * operands.iter().map(|it| it.0.size()).sum::<usize>())?;
            self.by_cases(operands, result, combine)
        };
        let branches = [branch(&cases.1[0])?, branch(&cases.1[1])?];
        self.conditional(cases.0.clone(), branches, result)
    }

    fn terms(&mut self, operands: Operands) -> Outcome<Vec<Term>> {
        self.spend(SYMBOL_WORK * (1 + operands.len()))?;
        operands.into_iter().map(|(value, type_)| self.term(value, &type_)).collect()
    }

    /// For numbers and terms.
    pub fn equation(&mut self, sides: [Value; 2], type_: &Type) -> Outcome {
        if let [Value::Number(left), Value::Number(right)] = &sides {
            return Ok(Value::truth(left == right));
        }
        self.by_cases(
            sides.map(|it| (it, type_.clone())).into(),
            &Type::boolean(),
            &|this, sides| {
                if let Some(numbers) = numbers(&sides) {
                    return Ok(Value::truth(numbers[0] == numbers[1]));
                }
                let sides: [Term; 2] = this.terms(sides)?.try_into().map_err(|_| ILL_TYPED)?;
                let is_trivial = this.domains.is_some() && sides[0] == sides[1];
                Ok(Value::Formula(if is_trivial {
                    Formula::True
                } else {
                    Formula::Equal(Box::new(sides))
                }))
            },
        )
    }

    pub fn distinction(&mut self, operands: Operands) -> Outcome {
        self.by_cases(operands, &Type::boolean(), &|this, operands| {
            Ok(Value::Formula(Formula::Distinct(this.terms(operands)?)))
        })
    }

    pub fn relation(&mut self, relation: Relation, operands: Operands) -> Outcome {
        self.by_cases(operands, &Type::boolean(), &|this, operands| {
            Ok(match numbers(&operands).and_then(|it| holds(relation, &it)) {
                Some(is_true) => Value::truth(is_true),
                None => Value::Formula(Formula::Relation(relation, this.terms(operands)?)),
            })
        })
    }

    pub fn operation(
        &mut self,
        operation: Operation,
        operands: Operands,
        result: &Type,
    ) -> Outcome {
        self.by_cases(operands, result, &|this, operands| {
            let numbers = numbers(&operands);
            this.spend(numbers.iter().flatten().map(cost).sum())?;
            Ok(match numbers.and_then(|it| evaluate(operation, &it)) {
                Some(number) => Value::Number(number),
                None => Value::Term(Term::Operation(operation, this.terms(operands)?)),
            })
        })
    }

    /// The value of an unknown symbol that has all its arguments.
    pub fn application(&mut self, symbol: &Arc<Symbol>, arguments: Vec<Value>) -> Outcome {
        let (names, (domains, range)) = (self.symbols(symbol)?, symbol.type_.uncurried());
        let mut operands = Vec::new();
        for (argument, domain) in arguments.into_iter().zip(domains) {
            self.flatten(argument, domain, &mut operands)?;
        }
        if range.as_tuple().is_some() {
            self.limit_cases(&mut operands)?;
        }
        self.assemble(range, &mut names.into_iter(), &mut operands)
    }

    fn assemble(
        &mut self,
        type_: &Type,
        names: &mut std::vec::IntoIter<crate::Word>,
        operands: &mut Operands,
    ) -> Outcome {
        if let Some(parts) = type_.as_tuple() {
            let part =
                |part| self.assemble(part, names, operands).and_then(|it| self.share(it, part));
            return Ok(Value::Tuple(parts.iter().map(part).collect::<Outcome<_>>()?));
        }
        let name = names.next().ok_or(ILL_TYPED)?;
        let operands = if names.len() == 0 { std::mem::take(operands) } else { operands.clone() };
        self.by_cases(operands, type_, &|this, operands| {
            Ok(match (type_.is_boolean(), this.terms(operands)?) {
                (true, arguments) => Value::Formula(Formula::Atom(name.clone(), arguments)),
                (false, arguments) => Value::Term(Term::Application(name.clone(), arguments)),
            })
        })
    }

    /// An argument as terms: a tuple gives its components, and a formula one of two constants.
    fn flatten(&mut self, value: Value, type_: &Type, operands: &mut Operands) -> Outcome<()> {
        let value = match value {
            Value::Tuple(parts) => {
                let mut parts = parts.iter().zip(type_.as_tuple().ok_or(ILL_TYPED)?);
                return parts
                    .try_for_each(|(part, type_)| self.flatten(part.clone(), type_, operands));
            }
            Value::Formula(formula) => match (formula, self.truth_value(true)?) {
                (Formula::Equal(sides), truth) if sides[1] == truth => {
                    Value::Term(sides[0].clone())
                }
                (formula, truth) => {
                    let cases = [truth, self.truth_value(false)?].map(Value::Term);
                    self.conditional(formula, cases, type_)?
                }
            },
            other => other,
        };
        operands.push((value, type_.clone()));
        Ok(())
    }
}
