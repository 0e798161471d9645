//! Evaluates λ-terms while their symbols are still unknown, and so builds the circuit for a claim.
//!
//! A quantifier over few values is spelled out. Any other becomes a bit, which
//! [refinement](super::refinement) holds to its meaning.

use std::rc::Rc;
use std::sync::Arc;

use refute_parser::exact::numbers::value_of;
use refute_parser::exact::{Domains, agreement, by_zero, is_division, pointwise, unique_choice};
use refute_parser::typed::{Abstraction, Binder, Primitive, Symbol, Term, Type};
use refute_parser::{self as syntax, Operation, Quantifier, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::tables::{Filling, Layout};
use super::value::{Environment, Function, Value};
use crate::ground::circuit::{Bit, Circuit, Stop};
use crate::logic::TermBank;
use crate::logic::arithmetic::{Polynomial, Rational};

/// A row of quantifiers is spelled out if it has at most this many instances.
const MOST_INSTANCES: usize = 2_048;

/// The same for one over functions, counting the instances of those around it too.
const MOST_FUNCTIONS: usize = 600;

/// Calls of functions may nest this deep.
const DEEPEST: usize = 50_000;

/// What stays the same throughout the search in one scope.
pub struct Setting<'a> {
    /// The values of defined symbols: the problem's, and the templates.
    pub definitions: [&'a FxHashMap<Arc<Symbol>, Term>; 2],
    /// The position of each string in its domain.
    pub strings: &'a FxHashMap<Word, usize>,
    pub has_numbers: bool,
    pub filling: Filling,
}

/// A function whose values are chosen as they are needed.
pub struct Unknown {
    pub layout: Rc<Layout>,
    /// The features of some arguments, and the value there.
    pub points: Vec<(Vec<Value>, Value)>,
    /// The value at all the features that have come up.
    pub values: FxHashMap<Vec<Value>, Value>,
    /// Once this is set, it gets no more points, and has this value elsewhere.
    pub usual: Option<Value>,
}

/// `∀x̄. body`, or `∀x̄. ¬body`.
#[derive(Clone)]
pub struct Universal {
    pub bit: Bit,
    pub types: Vec<Type>,
    pub body: Term,
    pub is_negated: bool,
    pub variables: Environment,
}

pub struct Evaluator<'a> {
    pub circuit: Circuit<'a>,
    pub setting: &'a Setting<'a>,
    pub domains: Domains,
    /// For a sort that may be smaller than its domain, whether it has each element.
    pub presence: FxHashMap<Type, Vec<Bit>>,
    /// A bound on the size of the numbers that the solver chooses.
    pub radius: Option<i64>,
    pub symbols: FxHashMap<Arc<Symbol>, Value>,
    pub unknowns: Vec<Unknown>,
    pub universals: Vec<Universal>,
    /// The numbers that are worth trying for a variable, oldest first.
    pub probes: Vec<Rc<Polynomial>>,
    /// The value of what each witness is put into.
    pub witnessed: FxHashMap<Word, Option<Bit>>,
    known_probes: FxHashSet<Rc<Polynomial>>,
    applications: FxHashMap<[Value; 2], Value>,
    operations: FxHashMap<(Operation, Vec<Value>), Value>,
    constants: FxHashMap<(Type, usize), Value>,
    /// How many instances the quantifiers over functions around the current term have.
    instances: usize,
    depth: usize,
}

type Outcome<T = Value> = Result<T, Stop>;

impl<'a> Evaluator<'a> {
    pub fn new(terms: &'a mut TermBank, setting: &'a Setting<'a>, domains: Domains) -> Self {
        let (presence, symbols, unknowns, universals, probes, witnessed) = Default::default();
        let (known_probes, applications, operations, constants) = Default::default();
        Self {
            circuit: Circuit::new(terms, setting.has_numbers),
            setting,
            domains,
            presence,
            symbols,
            unknowns,
            universals,
            probes,
            witnessed,
            known_probes,
            applications,
            operations,
            constants,
            radius: None,
            instances: 1,
            depth: 0,
        }
    }

    pub fn bit(&mut self, formula: &Term, variables: &Environment) -> Outcome<Bit> {
        self.evaluate(formula, variables)?.as_bit()
    }

    pub fn evaluate(&mut self, term: &Term, variables: &Environment) -> Outcome {
        self.circuit.spend(2)?;
        (self.depth < DEEPEST).then_some(()).ok_or(Stop)?;
        self.depth += 1;
        let value = match term {
            Term::Variable(index) => {
                self.circuit.spend(index / 16).and(variables.get(*index).cloned().ok_or(Stop))
            }
            Term::Symbol(symbol) => self.symbol(symbol),
            Term::Value(value) => self.constant(&value.0, &value.1),
            Term::Application(parts) => self.application(parts, variables),
            Term::Abstraction(it) => match it.binder {
                Binder::Lambda => {
                    Ok(Value::function(Function::Closure(Arc::clone(it), variables.clone())))
                }
                Binder::Quantifier(sign) => self.quantified(sign, it, variables).map(Value::Bit),
                Binder::Choice => self.choice(it, variables),
                Binder::Description => {
                    let property =
                        Value::function(Function::Closure(Arc::clone(it), variables.clone()));
                    self.evaluate(
                        &unique_choice(&it.domain),
                        &Environment::default().with(property),
                    )
                }
            },
            Term::Primitive(primitive, type_, operands) => {
                self.primitive(*primitive, type_, operands, variables)
            }
        };
        self.depth -= 1;
        value
    }

    fn symbol(&mut self, symbol: &Arc<Symbol>) -> Outcome {
        if let Some(value) = self.symbols.get(symbol) {
            return Ok(value.clone());
        }
        let definition =
            self.setting.definitions.iter().find_map(|it| it.get(symbol)).ok_or(Stop)?;
        let value = self.evaluate(definition, &Environment::default())?;
        self.symbols.insert(Arc::clone(symbol), value.clone());
        Ok(value)
    }

    fn constant(&mut self, constant: &syntax::Term, type_: &Type) -> Outcome {
        Ok(match constant {
            syntax::Term::DistinctObject(text) => {
                Value::element(*self.setting.strings.get(text).ok_or(Stop)?)
            }
            syntax::Term::Number(number) if self.domains.is_numeric(type_) => {
                Value::number(value_of(number).ok_or(Stop)?.into())
            }
            syntax::Term::Number(number) => {
                Value::element(number.as_str().parse().map_err(|_| Stop)?)
            }
            _ => return Err(Stop),
        })
    }

    fn application(
        &mut self,
        [function, argument]: &[Term; 2],
        variables: &Environment,
    ) -> Outcome {
        let operands = [self.evaluate(function, variables)?, self.evaluate(argument, variables)?];
        let value = self.apply(operands)?;
        if let (Term::Abstraction(_), Term::Symbol(symbol), Value::Bit(bit)) =
            (function, argument, &value)
            && let Some(place @ None) = self.witnessed.get_mut(&symbol.name)
        {
            *place = Some(*bit);
        }
        Ok(value)
    }

    fn apply(&mut self, operands: [Value; 2]) -> Outcome {
        if let Some(value) = self.applications.get(&operands) {
            return Ok(value.clone());
        }
        let [Value::Function(function), argument] = operands.clone() else { return Err(Stop) };
        self.circuit.spend(8)?;
        let value = match &*function.0 {
            Function::Closure(it, variables) => {
                self.evaluate(&it.body, &variables.with(argument))?
            }
            Function::Unknown(number, earlier) => {
                self.apply_unknown(*number, [&earlier[..], &[argument]].concat())?
            }
        };
        self.applications.insert(operands, value.clone());
        Ok(value)
    }

    fn value_at(&mut self, type_: &Type, position: usize) -> Outcome {
        let key = (type_.clone(), position);
        if let Some(value) = self.constants.get(&key) {
            return Ok(value.clone());
        }
        let value =
            self.evaluate(&self.domains.constant(type_, position), &Environment::default())?;
        self.constants.insert(key, value.clone());
        Ok(value)
    }

    /// Whether the sort has the value, if that is a constant.
    pub fn is_present(&self, value: &Value, type_: &Type) -> Bit {
        match (value, self.presence.get(type_)) {
            (Value::Element(bits), Some(presence)) => presence[bits.len() - 1],
            _ => Circuit::truth(true),
        }
    }

    fn quantified(
        &mut self,
        sign: Quantifier,
        outer: &Abstraction,
        variables: &Environment,
    ) -> Outcome<Bit> {
        let (mut types, mut body) = (vec![outer.domain.clone()], &outer.body);
        while let Term::Abstraction(inner) = body
            && inner.binder == outer.binder
        {
            types.push(inner.domain.clone());
            body = &inner.body;
        }
        let (is_negated, around) = (sign == Quantifier::Exists, self.instances);
        let count =
            types.iter().try_fold(1_usize, |count, it| count.checked_mul(self.domains.count(it)?));
        let has_functions = types.iter().any(|it| it.as_function().is_some());
        let most = if has_functions { MOST_FUNCTIONS / around } else { MOST_INSTANCES };
        let bit = if let Some(count) = count.filter(|&it| it <= most) {
            self.instances *= if has_functions { count } else { 1 };
            let bit = self.spell_out(&types, body, is_negated, variables);
            self.instances = around;
            bit?
        } else {
            let (bit, body) = (self.circuit.new_quantifier(self.universals.len()), body.clone());
            self.universals.push(Universal {
                bit,
                types,
                body,
                is_negated,
                variables: variables.clone(),
            });
            bit
        };
        Ok(if is_negated { bit.negated() } else { bit })
    }

    fn spell_out(
        &mut self,
        types: &[Type],
        body: &Term,
        is_negated: bool,
        variables: &Environment,
    ) -> Outcome<Bit> {
        let Some((type_, others)) = types.split_first() else {
            return self.bit(body, variables).map(|it| if is_negated { it.negated() } else { it });
        };
        self.conjunction(0..self.domains.count(type_).ok_or(Stop)?, |this, position| {
            let value = this.value_at(type_, position)?;
            let is_present = this.is_present(&value, type_);
            let instance = this.spell_out(others, body, is_negated, &variables.with(value))?;
            Ok(this.circuit.implies(is_present, instance))
        })
    }

    /// Stops at a part that is false.
    fn conjunction<T>(
        &mut self,
        parts: impl IntoIterator<Item = T>,
        mut evaluate: impl FnMut(&mut Self, T) -> Outcome<Bit>,
    ) -> Outcome<Bit> {
        let mut bits = Vec::new();
        for part in parts {
            bits.push(evaluate(self, part)?);
            if bits.last() == Some(&Circuit::truth(false)) {
                break;
            }
        }
        Ok(self.circuit.and(bits))
    }

    /// The first value that will do, as the checker has it.
    fn choice(&mut self, it: &Abstraction, variables: &Environment) -> Outcome {
        let count = self.domains.count(&it.domain).ok_or(Stop)?;
        (0..count - 1).try_rfold(self.value_at(&it.domain, count - 1)?, |later, position| {
            let value = self.value_at(&it.domain, position)?;
            let will_do = self.bit(&it.body, &variables.with(value.clone()))?;
            self.select(vec![(will_do, value), (will_do.negated(), later)], &it.domain)
        })
    }

    fn primitive(
        &mut self,
        primitive: Primitive,
        type_: &Type,
        operands: &[Term],
        variables: &Environment,
    ) -> Outcome {
        let bit = match (primitive, operands) {
            (Primitive::Not, [body]) => self.bit(body, variables)?.negated(),
            (Primitive::And, _) => {
                self.conjunction(operands, |this, it| this.bit(it, variables))?
            }
            (Primitive::Or | Primitive::Implies, _) => {
                let denial =
                    self.conjunction(operands.iter().enumerate(), |this, (position, it)| {
                        let is_premise = primitive == Primitive::Implies && position == 0;
                        this.bit(it, variables)
                            .map(|bit| if is_premise { bit } else { bit.negated() })
                    });
                denial?.negated()
            }
            (Primitive::Conditional, [condition, one, other]) => {
                let condition = self.bit(condition, variables)?;
                let cases = [(condition, one), (condition.negated(), other)].into_iter();
                let cases = cases.filter(|it| it.0 != Circuit::truth(false));
                let cases = cases.map(|(guard, it)| Ok((guard, self.evaluate(it, variables)?)));
                let cases = cases.collect::<Outcome<_>>()?;
                return self.select(cases, type_);
            }
            _ => {
                let values = operands.iter().map(|it| self.evaluate(it, variables));
                let values = values.collect::<Outcome<_>>()?;
                return self.strict(primitive, type_, values);
            }
        };
        Ok(Value::Bit(bit))
    }

    /// A primitive that needs the values of all its operands.
    fn strict(&mut self, primitive: Primitive, type_: &Type, values: Vec<Value>) -> Outcome {
        Ok(Value::Bit(match (primitive, &values[..]) {
            (Primitive::Equal | Primitive::Equivalent, [left, right]) => {
                values.iter().for_each(|it| self.add_probe(it));
                self.equal([left, right], type_)?
            }
            (Primitive::Distinct, _) => {
                let pairs =
                    (0..values.len()).flat_map(|later| (0..later).map(move |it| [it, later]));
                self.conjunction(pairs, |this, pair| {
                    Ok(this.equal(pair.map(|it| &values[it]), type_)?.negated())
                })?
            }
            (Primitive::Relation(relation), _) => {
                values.iter().for_each(|it| self.add_probe(it));
                let numbers: Vec<_> =
                    values.iter().map(Value::as_number).collect::<Outcome<_>>()?;
                self.circuit.relation(relation, &numbers)?
            }
            (Primitive::Operation(operation), _) => {
                return self.operation(operation, type_, values);
            }
            (Primitive::Projection(position), [tuple]) => return tuple.component(position),
            _ => return Ok(Value::Tuple(values.into())),
        }))
    }

    fn operation(&mut self, operation: Operation, type_: &Type, operands: Vec<Value>) -> Outcome {
        let key = (operation, operands);
        if let Some(value) = self.operations.get(&key) {
            return Ok(value.clone());
        }
        self.circuit.spend(8)?;
        let numbers: Vec<_> = key.1.iter().map(Value::as_number).collect::<Outcome<_>>()?;
        let mut value = Value::Number(Rc::new(self.circuit.operation(
            operation,
            &numbers,
            is_integer(type_),
        )?));
        if is_division(operation) && numbers[1].as_constant().is_none_or(|it| it.is_zero()) {
            let is_zero = self.circuit.equal(numbers[1], &Polynomial::constant(Rational::ZERO))?;
            let exception = by_zero(operation, type_);
            let function = self.symbol(&exception)?;
            let cases = vec![
                (is_zero, self.apply([function, key.1[0].clone()])?),
                (is_zero.negated(), value),
            ];
            value = self.select(cases, exception.type_.uncurried().1)?;
        }
        self.operations.insert(key, value.clone());
        Ok(value)
    }

    pub fn equal(&mut self, sides @ [left, right]: [&Value; 2], type_: &Type) -> Outcome<Bit> {
        self.circuit.spend(1)?;
        Ok(match sides {
            _ if left == right => Circuit::truth(true),
            [Value::Bit(left), Value::Bit(right)] => self.circuit.equivalent(*left, *right),
            [Value::Number(left), Value::Number(right)] => self.circuit.equal(left, right)?,
            [Value::Element(left), Value::Element(right)] => {
                let both: Vec<_> = left
                    .iter()
                    .zip(&**right)
                    .map(|(&one, &other)| self.circuit.and([one, other]))
                    .collect();
                self.circuit.or(both)
            }
            [Value::Tuple(left), Value::Tuple(right)] => {
                let parts = left.iter().zip(&**right).zip(type_.as_tuple().ok_or(Stop)?);
                self.conjunction(parts, |this, ((left, right), type_)| {
                    this.equal([left, right], type_)
                })?
            }
            _ => {
                let (domain, range) = type_.as_function().ok_or(Stop)?;
                self.bit(
                    &agreement(domain, range),
                    &Environment::default().with_all(sides.map(Value::clone)),
                )?
            }
        })
    }

    /// The value whose guard holds. Just one does.
    pub fn select(&mut self, mut cases: Vec<(Bit, Value)>, type_: &Type) -> Outcome {
        cases.retain(|it| it.0 != Circuit::truth(false));
        let (guard, first) = cases.first().cloned().ok_or(Stop)?;
        if cases.iter().all(|it| it.1 == first) {
            return Ok(first);
        }
        let mut any = |bit: &dyn Fn(&Value) -> Option<Bit>| {
            let both =
                cases.iter().filter_map(|(guard, it)| Some(self.circuit.and([*guard, bit(it)?])));
            let both: Vec<_> = both.collect();
            self.circuit.or(both)
        };
        Ok(match first {
            Value::Bit(_) => Value::Bit(any(&|it| it.as_bit().ok())),
            Value::Element(_) => {
                let at = |position| {
                    any(&|it| {
                        if let Value::Element(bits) = it {
                            bits.get(position).copied()
                        } else {
                            None
                        }
                    })
                };
                Value::Element((0..self.domains.count(type_).ok_or(Stop)?).map(at).collect())
            }
            Value::Number(_) => {
                let numbers = cases.iter().map(|(guard, it)| Ok((*guard, it.as_number()?)));
                let numbers: Vec<_> = numbers.collect::<Outcome<_>>()?;
                Value::Number(Rc::new(self.circuit.select_number(&numbers, is_integer(type_))?))
            }
            Value::Tuple(_) => {
                let part = |(position, type_)| {
                    let parts =
                        cases.iter().map(|(guard, it)| Ok((*guard, it.component(position)?)));
                    self.select(parts.collect::<Outcome<_>>()?, type_)
                };
                Value::Tuple(
                    type_
                        .as_tuple()
                        .ok_or(Stop)?
                        .iter()
                        .enumerate()
                        .map(part)
                        .collect::<Outcome<_>>()?,
                )
            }
            Value::Function(_) => {
                let ((domain, range), rest) =
                    (type_.as_function().ok_or(Stop)?, self.select(cases.split_off(1), type_)?);
                self.evaluate(
                    &pointwise(domain, range),
                    &Environment::default().with_all([Value::Bit(guard), first, rest]),
                )?
            }
        })
    }

    /// Only what is linear, since an instance should be no harder than its formula.
    pub fn add_probe(&mut self, value: &Value) {
        if let Value::Number(number) = value
            && number.unknowns().iter().all(|it| it.0.len() == 1)
            && self.known_probes.insert(Rc::clone(number))
        {
            self.probes.push(Rc::clone(number));
        }
    }
}

/// For a type of numbers.
pub fn is_integer(type_: &Type) -> bool {
    !matches!(type_.as_sort(), Some(syntax::Sort::Rational | syntax::Sort::Real))
}
