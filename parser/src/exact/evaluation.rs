//! Evaluates λ-terms as far as the meanings of their symbols allow.
//!
//! A quantifier over a finite domain is tried at every value, and any other stays. A choice takes the
//! first value that will do, or else the last. A conjunction with a false part is false, even if another part has no value.

use std::sync::Arc;

use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::definition::Definition;
use super::numbers::value_of;
use super::residue::{Residue, SYMBOL_WORK};
use super::terms::{agreement, bound, by_zero, is_division, unique_choice};
use super::value::{
    Environment, ILL_TYPED, Obstacle, Outcome, Value, equivalence, implication, junction, negation,
};
use crate::stack::with_room;
use crate::typed::{Abstraction, Binder, Primitive, Symbol, Term, Type};
use crate::{Formula, Operation, Quantifier, Word};

/// Calls of functions may nest this deep.
const DEEPEST: usize = 200_000;

/// A choice may have to keep all its candidates in memory.
const MOST_CHOICES: usize = 1 << 12;

/// What is known of symbols and strings.
#[derive(Clone, Debug, Default)]
pub(super) struct Meanings {
    pub definitions: FxHashMap<Word, Vec<Definition>>,
    /// The position of each string in its domain.
    pub strings: FxHashMap<Word, usize>,
}

impl Meanings {
    pub fn add(&mut self, definition: Definition) {
        self.definitions.entry(definition.symbol.name.clone()).or_default().push(definition);
    }

    pub fn value_of(&self, symbol: &Symbol) -> Option<Term> {
        self.definitions.get(&symbol.name)?.iter().find_map(|it| it.value_of(symbol))
    }
}

pub(super) struct Evaluator<'a> {
    pub residue: Residue<'a>,
    meanings: &'a Meanings,
    values: FxHashMap<Arc<Symbol>, Value>,
    depth: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(residue: Residue<'a>, meanings: &'a Meanings) -> Self {
        Self { residue, meanings, values: FxHashMap::default(), depth: 0 }
    }

    /// The value of a closed formula.
    pub fn closed(&mut self, formula: &Term) -> Outcome<Formula> {
        self.formula(formula, &Environment::default())
    }

    fn formula(&mut self, formula: &Term, variables: &Environment) -> Outcome<Formula> {
        self.evaluate(formula, variables)?.into_formula()
    }

    fn evaluate(&mut self, term: &Term, variables: &Environment) -> Outcome {
        self.residue.spend(1)?;
        if self.depth >= DEEPEST {
            return Err(Obstacle::OutOfWork);
        }
        self.depth += 1;
        let value = with_room(|| match term {
            Term::Variable(index) => {
                let value = variables.get(*index).ok_or(ILL_TYPED)?;
                self.residue
                    .spend(index / 8 + SYMBOL_WORK * (value.size() - 1))
                    .map(|()| value.clone())
            }
            Term::Symbol(symbol) => self.symbol(symbol),
            Term::Value(value) => self.constant(&value.0),
            Term::Application(parts) => {
                let function = self.evaluate(&parts[0], variables)?;
                let argument = self.evaluate(&parts[1], variables)?;
                self.apply(function, argument)
            }
            Term::Abstraction(it) => match it.binder {
                Binder::Lambda => Ok(Value::Closure(Arc::clone(it), variables.clone())),
                Binder::Quantifier(sign) => {
                    self.quantified(sign, it, variables).map(Value::Formula)
                }
                Binder::Choice => self.choice(it, variables),
                Binder::Description => {
                    let property = Value::Closure(Arc::clone(it), variables.clone());
                    self.evaluate(&unique_choice(&it.domain), &Environment::of([property]))
                }
            },
            Term::Primitive(primitive, type_, operands) => {
                self.primitive(*primitive, type_, operands, variables)
            }
        });
        self.depth -= 1;
        value
    }

    fn constant(&mut self, constant: &crate::Term) -> Outcome {
        match constant {
            crate::Term::Number(number) => value_of(number).map(Value::Number).ok_or(ILL_TYPED),
            crate::Term::DistinctObject(text) if self.residue.domains.is_some() => {
                let position = self.meanings.strings.get(text);
                Ok(Value::Number(RBig::from(
                    *position.ok_or(Obstacle::Missing(constant.to_string()))?,
                )))
            }
            string => Ok(Value::Term(string.clone())),
        }
    }

    fn symbol(&mut self, symbol: &Arc<Symbol>) -> Outcome {
        if let Some(value) = self.values.get(symbol) {
            return self.residue.spend(SYMBOL_WORK * (value.size() - 1)).map(|()| value.clone());
        }
        // The value is kept for other scopes, so no name in it may take a variable of this one.
        let scope = std::mem::take(&mut self.residue.scope);
        let value = match self.meanings.value_of(symbol) {
            Some(term) => self.instance(&term).and_then(|it| self.residue.share(it, &symbol.type_)),
            None if self.residue.domains.is_some() => {
                Err(Obstacle::Missing(symbol.name.to_string()))
            }
            None => self.partial(symbol, Vec::new()),
        };
        self.residue.scope = scope;
        value.inspect(|value| _ = self.values.insert(Arc::clone(symbol), value.clone()))
    }

    /// Polymorphic definitions can double the size of a type, each in turn. So types are paid for.
    fn instance(&mut self, term: &Term) -> Outcome {
        fn pay(type_: &Type, residue: &mut Residue) -> Outcome<()> {
            let Type::Compound(_, parts) = type_ else { return Ok(()) };
            residue
                .spend(SYMBOL_WORK)
                .and_then(|()| parts.iter().try_for_each(|it| pay(it, residue)))
        }
        let mut types = Vec::new();
        term.for_each(&mut |part| types.extend(part.types()));
        types.into_iter().try_for_each(|type_| pay(type_, &mut self.residue))?;
        self.evaluate(term, &Environment::default())
    }

    fn partial(&mut self, symbol: &Arc<Symbol>, arguments: Vec<Value>) -> Outcome {
        match arguments.len() < symbol.type_.uncurried().0.len() {
            true => Ok(Value::Partial(Arc::clone(symbol), arguments)),
            false => self.residue.application(symbol, arguments),
        }
    }

    fn apply(&mut self, function: Value, argument: Value) -> Outcome {
        match function {
            Value::Closure(it, variables) => {
                let argument = self.residue.share(argument, &it.domain)?;
                self.evaluate(&it.body, &variables.with(argument))
            }
            Value::Partial(symbol, mut arguments) => {
                let domain = *symbol.type_.uncurried().0.get(arguments.len()).ok_or(ILL_TYPED)?;
                self.residue.spend(arguments.len())?;
                arguments.push(self.residue.share(argument, domain)?);
                self.partial(&symbol, arguments)
            }
            _ => Err(ILL_TYPED),
        }
    }

    /// A conjunction or a disjunction, whose parts are evaluated until one settles it.
    fn junction<T>(
        &mut self,
        is_conjunction: bool,
        parts: impl IntoIterator<Item = T>,
        mut evaluate: impl FnMut(&mut Self, T) -> Outcome<Formula>,
    ) -> Outcome<Formula> {
        let (mut open, mut obstacle) = (Vec::new(), None);
        for part in parts {
            match evaluate(self, part) {
                Ok(Formula::True) if is_conjunction => {}
                Ok(Formula::False) if !is_conjunction => {}
                Ok(settled @ (Formula::True | Formula::False)) => return Ok(settled),
                Ok(formula) => open.push(formula),
                Err(beyond @ Obstacle::Beyond(_)) => obstacle = Some(beyond),
                Err(other) => return Err(other),
            }
        }
        obstacle.map_or(Ok(junction(is_conjunction, open)), Err)
    }

    /// How many values the type has, if they can be listed.
    fn count(&self, type_: &Type) -> Option<usize> {
        self.residue.domains?.count(type_)
    }

    fn value_at(&mut self, type_: &Type, position: usize) -> Outcome {
        let constant = self.residue.domains.ok_or(ILL_TYPED)?.constant(type_, position);
        if type_.as_function().is_some() {
            constant.for_each(&mut |_| _ = self.residue.spend(2));
        }
        self.evaluate(&constant, &Environment::default())
    }

    fn quantified(
        &mut self,
        sign: Quantifier,
        it: &Abstraction,
        variables: &Environment,
    ) -> Outcome<Formula> {
        if let Some(count) = self.count(&it.domain) {
            return self.junction(sign == Quantifier::Forall, 0..count, |this, position| {
                let value = this.value_at(&it.domain, position)?;
                this.formula(&it.body, &variables.with(value))
            });
        } else if let Some(parts) = it.domain.as_tuple() {
            let body = bound(Binder::Lambda, &it.domain, it.body.clone());
            let predicate = self.evaluate(&body, variables)?;
            return self.formula(&over_components(sign, it, parts), &Environment::of([predicate]));
        } else if self.residue.domains.is_some_and(|domains| !domains.is_numeric(&it.domain))
            && !matches!(it.domain, Type::Variable(_))
        {
            return Err(Obstacle::Beyond(
                "a quantifier over too many functions, or over a sort with no domain",
            ));
        }
        let truth = it.domain.is_boolean().then(|| self.residue.truth_value(true)).transpose()?;
        let binder = self.residue.enter(&it.name, &it.domain)?;
        let value = match (crate::Term::Variable(binder.name.clone()), truth) {
            (variable, Some(truth)) => Value::Formula(variable.equals(truth)),
            (variable, None) => Value::Term(variable),
        };
        let body = self.formula(&it.body, &variables.with(value));
        self.residue.scope.remove(&binder.name);
        Ok(match body? {
            settled @ (Formula::True | Formula::False) if self.residue.domains.is_some() => settled,
            Formula::Quantified(inner, mut binders, body)
                if inner == sign && binders.iter().all(|other| other.name != binder.name) =>
            {
                binders.insert(0, binder);
                Formula::Quantified(sign, binders, body)
            }
            body => Formula::Quantified(sign, vec![binder], Box::new(body)),
        })
    }

    fn choice(&mut self, it: &Abstraction, variables: &Environment) -> Outcome {
        let count = self
            .count(&it.domain)
            .filter(|&it| it <= MOST_CHOICES)
            .ok_or(Obstacle::Beyond("a choice among too many values"))?;
        let mut chosen = self.value_at(&it.domain, count - 1)?;
        for position in (0..count - 1).rev() {
            let value = self.value_at(&it.domain, position)?;
            let will_do = self.formula(&it.body, &variables.with(value.clone()))?;
            chosen = self.residue.conditional(will_do, [value, chosen], &it.domain)?;
        }
        Ok(chosen)
    }

    fn primitive(
        &mut self,
        primitive: Primitive,
        type_: &Type,
        operands: &[Term],
        variables: &Environment,
    ) -> Outcome {
        let formula = match (primitive, operands) {
            (Primitive::Not, [body]) => negation(self.formula(body, variables)?),
            (Primitive::And | Primitive::Or, _) => {
                self.junction(primitive == Primitive::And, operands, |this, it| {
                    this.formula(it, variables)
                })?
            }
            (Primitive::Implies, [premise, conclusion]) => match self.formula(premise, variables) {
                Ok(Formula::False) => Formula::True,
                Ok(premise) => implication(premise, self.formula(conclusion, variables)?),
                Err(Obstacle::Beyond(_))
                    if self.formula(conclusion, variables)? == Formula::True =>
                {
                    Formula::True
                }
                Err(obstacle) => return Err(obstacle),
            },
            (Primitive::Conditional, [condition, one, other]) => {
                return match self.formula(condition, variables)? {
                    Formula::True => self.evaluate(one, variables),
                    Formula::False => self.evaluate(other, variables),
                    open => {
                        let branches =
                            [self.evaluate(one, variables)?, self.evaluate(other, variables)?];
                        self.residue.conditional(open, branches, type_)
                    }
                };
            }
            _ => {
                let values = operands.iter().map(|it| self.evaluate(it, variables));
                let values = values.collect::<Outcome<_>>()?;
                return self.strict(primitive, type_, values);
            }
        };
        Ok(Value::Formula(formula))
    }

    /// A primitive that needs the values of all its operands.
    fn strict(&mut self, primitive: Primitive, type_: &Type, values: Vec<Value>) -> Outcome {
        let typed = |values: Vec<Value>| values.into_iter().map(|it| (it, type_.clone())).collect();
        match primitive {
            Primitive::Equal | Primitive::Equivalent => {
                self.equation(values.try_into().map_err(|_| ILL_TYPED)?, type_).map(Value::Formula)
            }
            Primitive::Distinct => {
                let is_plain = type_.as_sort().is_some_and(|sort| !sort.is_numeric());
                match is_plain && self.residue.domains.is_none() && values.len() > 2 {
                    true => self.residue.distinction(typed(values)),
                    false => self.pairwise_distinct(values, type_).map(Value::Formula),
                }
            }
            Primitive::Tuple => {
                let parts = values.into_iter().zip(type_.as_tuple().ok_or(ILL_TYPED)?);
                let parts = parts.map(|(part, type_)| self.residue.share(part, type_));
                Ok(Value::Tuple(parts.collect::<Outcome<_>>()?))
            }
            Primitive::Projection(position) => {
                let component = values[0].components()?.get(position).ok_or(ILL_TYPED)?;
                self.residue.spend(SYMBOL_WORK * component.size()).map(|()| component.clone())
            }
            Primitive::Relation(relation) => self.residue.relation(relation, typed(values)),
            Primitive::Operation(operation) => self.operation(operation, type_, values),
            _ => Err(ILL_TYPED),
        }
    }

    fn operation(&mut self, operation: Operation, type_: &Type, mut values: Vec<Value>) -> Outcome {
        let result = &Type::sort(operation.result(type_.as_sort().ok_or(ILL_TYPED)?));
        let exception = is_division(operation).then(|| by_zero(operation, type_));
        let exception = exception.filter(|it| self.meanings.value_of(it).is_some());
        let typed = |values: Vec<Value>| values.into_iter().map(|it| (it, type_.clone())).collect();
        let Some(exception) = exception else {
            return self.residue.operation(operation, typed(values), result);
        };
        values =
            values.into_iter().map(|it| self.residue.share(it, type_)).collect::<Outcome<_>>()?;
        let is_zero = self.equation([values[1].clone(), Value::Number(RBig::ZERO)], type_)?;
        let exception = self.symbol(&exception).and_then(|it| self.apply(it, values[0].clone()))?;
        let usual = self.residue.operation(operation, typed(values), result)?;
        self.residue.conditional(is_zero, [exception, usual], result)
    }

    fn equation(&mut self, sides: [Value; 2], type_: &Type) -> Outcome<Formula> {
        if let Some((domain, range)) = type_.as_function() {
            return self.formula(&agreement(domain, range), &Environment::of(sides));
        }
        match sides {
            [Value::Formula(left), Value::Formula(right)] => Ok(equivalence(left, right)),
            [Value::Tuple(left), Value::Tuple(right)] => {
                let parts = left.iter().zip(&*right).zip(type_.as_tuple().ok_or(ILL_TYPED)?);
                self.junction(true, parts, |this, ((left, right), type_)| {
                    this.residue.spend(SYMBOL_WORK * (left.size() + right.size()))?;
                    this.equation([left.clone(), right.clone()], type_)
                })
            }
            sides => self.residue.equation(sides, type_)?.into_formula(),
        }
    }

    fn pairwise_distinct(&mut self, values: Vec<Value>, type_: &Type) -> Outcome<Formula> {
        let values = values.into_iter().map(|it| self.residue.share(it, type_));
        let values: &Vec<_> = &values.collect::<Outcome<_>>()?;
        let pairs =
            (0..values.len()).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
        self.junction(true, pairs, |this, pair| {
            this.residue.spend(pair.iter().map(|&it| SYMBOL_WORK * values[it].size()).sum())?;
            this.equation(pair.map(|it| values[it].clone()), type_).map(negation)
        })
    }
}

/// `Q x₁ … xₙ. P [x₁, …, xₙ]`, where P is the nearest variable.
fn over_components(sign: Quantifier, whole: &Abstraction, parts: &[Type]) -> Term {
    let components = (0..parts.len()).rev().map(Term::Variable).collect();
    let tuple = Term::Primitive(Primitive::Tuple, whole.domain.clone(), components);
    parts.iter().rfold(Term::Variable(parts.len()).applied(tuple), |body, part| {
        Term::bind(Binder::Quantifier(sign), whole.name.clone(), part.clone(), body)
    })
}
