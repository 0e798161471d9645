//! The solver's model as a *candidate*: an interpretation in which every function is total.

use refute_parser::exact::{Domain, Domains, truth};
use refute_parser::typed::{Primitive, Term, Type};
use rustc_hash::FxHashMap;

use super::evaluation::{Evaluator, Unknown};
use super::tables::numeral;
use super::value::{Environment, Function, Value};
use crate::ground::circuit::Stop;

pub struct Candidate<'e, 'a> {
    evaluator: &'e Evaluator<'a>,
    pub domains: Domains,
    functions: FxHashMap<usize, Term>,
    values: FxHashMap<Value, Value>,
    environments: FxHashMap<Environment, Environment>,
}

impl<'e, 'a> Candidate<'e, 'a> {
    pub fn new(evaluator: &'e Evaluator<'a>) -> Self {
        let mut domains = evaluator.domains.clone();
        for (sort, presence) in &evaluator.presence {
            let size = presence.iter().filter(|&&it| evaluator.circuit.is_true(it)).count();
            domains.0.insert(sort.clone(), Domain::Finite(size));
        }
        let (functions, values, environments) = Default::default();
        Self { evaluator, domains, functions, values, environments }
    }

    /// A closed term for a value that the solver has chosen.
    pub fn term(&mut self, value: &Value, type_: &Type) -> Result<Term, Stop> {
        Ok(match value {
            Value::Bit(bit) => truth(self.evaluator.circuit.is_true(*bit)),
            Value::Tuple(parts) => {
                let parts =
                    parts.iter().zip(type_.as_tuple().ok_or(Stop)?).map(|it| self.term(it.0, it.1));
                Term::Primitive(Primitive::Tuple, type_.clone(), parts.collect::<Result<_, _>>()?)
            }
            Value::Function(function) => match *function.0 {
                Function::Unknown(number, _) => self.function(number)?,
                Function::Closure(..) => return Err(Stop),
            },
            _ => numeral(&self.evaluator.coordinate(value), type_),
        })
    }

    fn function(&mut self, number: usize) -> Result<Term, Stop> {
        if let Some(known) = self.functions.get(&number) {
            return Ok(known.clone());
        }
        let (evaluator, mut rows) = (self.evaluator, Vec::new());
        let Unknown { layout, points, usual, .. } = &evaluator.unknowns[number];
        for (features, value) in points {
            evaluator.circuit.spend(16 + 8 * features.len())?;
            let place: Vec<_> = features.iter().map(|it| evaluator.coordinate(it)).collect();
            let is_present = |(coordinate, (_, type_)): (_, &(_, Type))| {
                self.domains.count(type_).is_none_or(|count| coordinate < &(count as i64).into())
            };
            if place.iter().zip(&layout.features).all(is_present) {
                rows.push((place, self.term(value, &layout.range)?));
            }
        }
        let function = match usual {
            Some(usual) => layout.with_exceptions(rows, self.term(usual, &layout.range)?),
            None => layout.tabulate(rows, &self.domains, evaluator.setting.filling),
        };
        self.functions.insert(number, function.clone());
        Ok(function)
    }

    /// The same value, with nothing unknown in it.
    pub fn value(&mut self, value: &Value) -> Result<Value, Stop> {
        let circuit = &self.evaluator.circuit;
        circuit.spend(4)?;
        let function = match value {
            Value::Bit(bit) => return Ok(Value::truth(circuit.is_true(*bit))),
            Value::Element(bits) => {
                return Ok(Value::element(
                    bits.iter().position(|&it| circuit.is_true(it)).ok_or(Stop)?,
                ));
            }
            Value::Number(number) => return Ok(Value::number(circuit.value(number))),
            Value::Tuple(parts) => {
                return Ok(Value::Tuple(
                    parts.iter().map(|it| self.value(it)).collect::<Result<_, _>>()?,
                ));
            }
            Value::Function(_) if self.values.contains_key(value) => {
                return Ok(self.values[value].clone());
            }
            Value::Function(function) => match &*function.0 {
                Function::Closure(it, variables) => {
                    Function::Closure(it.clone(), self.environment(variables)?)
                }
                Function::Unknown(number, arguments) => {
                    self.partial_application(*number, arguments)?
                }
            },
        };
        Ok(self.values.entry(value.clone()).or_insert(Value::function(function)).clone())
    }

    fn partial_application(
        &mut self,
        number: usize,
        arguments: &[Value],
    ) -> Result<Function, Stop> {
        let (mut rest, mut variables) = (self.function(number)?, Environment::default());
        for argument in arguments {
            let Term::Abstraction(it) = rest else { return Err(Stop) };
            (rest, variables) = (it.body.clone(), variables.with(self.value(argument)?));
        }
        if let Term::Abstraction(it) = rest {
            Ok(Function::Closure(it, variables))
        } else {
            Err(Stop)
        }
    }

    pub fn environment(&mut self, variables: &Environment) -> Result<Environment, Stop> {
        let Some(link) = &variables.0 else { return Ok(Environment::default()) };
        if let Some(known) = self.environments.get(variables) {
            return Ok(known.clone());
        }
        let known = self.environment(&link.0.1)?.with(self.value(&link.0.0)?);
        self.environments.insert(variables.clone(), known.clone());
        Ok(known)
    }
}
