//! Values that the solver chooses. An unknown function gets a new value for each tuple of arguments that
//! comes up. Only when a model gives two such points the same place are their values tied together.

use std::rc::Rc;

use refute_parser::typed::Type;
use rustc_hash::FxHashMap;

use super::circuit::{Bit, Circuit, Stop};
use super::evaluation::{Evaluator, Unknown, is_integer};
use super::tables::Layout;
use super::value::{Environment, Function, Value};
use crate::logic::Tuples;
use crate::logic::arithmetic::Rational;

/// Arguments that can be this many tuples of constants select among the cells of a table.
const MOST_CELLS: usize = 128;

impl Evaluator<'_> {
    /// Any value of the type.
    pub fn new_value(&mut self, type_: &Type) -> Result<Value, Stop> {
        self.circuit.spend(8)?;
        Ok(if type_.as_function().is_some() {
            let layout = Rc::new(Layout::new(type_, &self.domains));
            self.circuit.spend(8 * layout.features.len())?;
            self.unknowns.push(Unknown {
                layout,
                points: Vec::new(),
                places: FxHashMap::default(),
            });
            Value::function(Function::Unknown(self.unknowns.len() - 1, Vec::new()))
        } else if let Some(parts) = type_.as_tuple() {
            Value::Tuple(parts.iter().map(|it| self.new_value(it)).collect::<Result<_, _>>()?)
        } else if type_.is_boolean() {
            Value::Bit(self.circuit.new_bit())
        } else if self.domains.is_numeric(type_) {
            Value::Number(Rc::new(self.circuit.new_number(is_integer(type_))))
        } else {
            self.new_element(type_, usize::MAX)?
        })
    }

    /// Any of the first `most` elements of the sort.
    pub fn new_element(&mut self, sort: &Type, most: usize) -> Result<Value, Stop> {
        let count = self.domains.count(sort).ok_or(Stop)?.min(most);
        let bits: Vec<_> = match count {
            1 => return Ok(Value::element(0)),
            2 => [self.circuit.new_bit()].into_iter().flat_map(|it| [it.negated(), it]).collect(),
            _ => (0..count).map(|_| self.circuit.new_bit()).collect(),
        };
        self.circuit.constrain(&bits);
        for (position, bit) in bits.iter().enumerate() {
            bits[..position]
                .iter()
                .for_each(|other| self.circuit.constrain(&[bit.negated(), other.negated()]));
            if let Some(presence) = self.presence.get(sort) {
                self.circuit.constrain(&[bit.negated(), presence[position]]);
            }
        }
        Ok(Value::Element(bits.into()))
    }

    /// Lets the sort have any size from `least` to that of its domain.
    pub fn make_elastic(&mut self, sort: &Type, least: usize) {
        let is_present =
            |position| if position < least { Circuit::truth(true) } else { self.circuit.new_bit() };
        let presence: Vec<_> = (0..self.domains.count(sort).unwrap_or(0)).map(is_present).collect();
        presence.windows(2).for_each(|pair| self.circuit.constrain(&[pair[0], pair[1].negated()]));
        self.presence.insert(sort.clone(), presence);
    }

    pub fn apply_unknown(&mut self, number: usize, arguments: Vec<Value>) -> Result<Value, Stop> {
        let layout = Rc::clone(&self.unknowns[number].layout);
        if arguments.len() < layout.arguments.len() {
            return Ok(Value::function(Function::Unknown(number, arguments)));
        }
        let arguments = Environment::default().with_all(arguments);
        let features = layout.features.iter().map(|it| self.evaluate(&it.0, &arguments));
        let features: Vec<_> = features.collect::<Result<_, _>>()?;
        let cases: Vec<_> = features.iter().map(Value::cases).collect();
        if Tuples::count(cases.iter().map(Vec::len)) > MOST_CELLS as f64 {
            features.iter().flat_map(Value::cases).for_each(|it| self.circuit.observe(it.0));
            return self.point(number, features);
        }
        let (mut tuples, mut cells) = (Tuples::below(cases.iter().map(Vec::len)), Vec::new());
        while let Some(tuple) = tuples.advance() {
            let (guards, constants): (Vec<Bit>, _) =
                cases.iter().zip(tuple).map(|(it, &at)| it[at].clone()).unzip();
            cells.push((self.circuit.and(guards), self.point(number, constants)?));
        }
        self.select(cells, &layout.range)
    }

    fn point(&mut self, number: usize, features: Vec<Value>) -> Result<Value, Stop> {
        self.circuit.spend(4 + 2 * features.len())?;
        let Unknown { layout, points, places } = &self.unknowns[number];
        if let Some(&place) = places.get(&features) {
            return Ok(points[place].1.clone());
        }
        let value = self.new_value(&Rc::clone(layout).range)?;
        features.iter().for_each(|it| self.add_probe(it));
        let Unknown { points, places, .. } = &mut self.unknowns[number];
        places.insert(features.clone(), points.len());
        points.push((features, value.clone()));
        Ok(value)
    }

    /// The value in the model of a bit, an element or a number.
    pub fn coordinate(&self, value: &Value) -> Rational {
        match value {
            Value::Bit(bit) => i64::from(self.circuit.is_true(*bit)).into(),
            Value::Element(bits) => {
                (bits.iter().position(|&it| self.circuit.is_true(it)).unwrap_or(0) as i64).into()
            }
            Value::Number(number) => self.circuit.value(number),
            _ => Rational::ZERO,
        }
    }

    fn differ(&self, one: &Value, other: &Value) -> bool {
        match (one, other) {
            (Value::Tuple(ones), Value::Tuple(others)) => {
                ones.iter().zip(&**others).any(|it| self.differ(it.0, it.1))
            }
            _ => self.coordinate(one) != self.coordinate(other),
        }
    }

    /// Adds x̄ = ȳ ⇒ f x̄ = f ȳ where the model has it false, and returns whether it has.
    pub fn tie_points(&mut self) -> Result<bool, Stop> {
        let mut clashes = Vec::new();
        for Unknown { layout, points, .. } in &self.unknowns {
            let mut first_at = FxHashMap::default();
            for point in points {
                self.circuit.spend(4 + point.0.len())?;
                let place: Vec<_> = point.0.iter().map(|it| self.coordinate(it)).collect();
                let first = *first_at.entry(place).or_insert(point);
                if self.differ(&first.1, &point.1) {
                    clashes.push((Rc::clone(layout), first.clone(), point.clone()));
                }
            }
        }
        for (layout, one, other) in &clashes {
            let mut clause = vec![self.equal([&one.1, &other.1], &layout.range)?];
            for ((left, right), (_, type_)) in one.0.iter().zip(&other.0).zip(&layout.features) {
                clause.push(self.equal([left, right], type_)?.negated());
            }
            self.circuit.constrain(&clause);
        }
        Ok(!clashes.is_empty())
    }
}
