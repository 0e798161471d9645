//! Values that the solver chooses. An unknown function gets a new value for each tuple of arguments that
//! comes up. Only when a model gives two such points the same place are their values tied together.

use std::rc::Rc;

use refute_parser::typed::Type;
use rustc_hash::FxHashMap;

use super::evaluation::{Evaluator, Unknown, is_integer};
use super::tables::Layout;
use super::value::{Environment, Function, Value};
use crate::ground::circuit::{Bit, Circuit, Stop};
use crate::logic::Tuples;
use crate::logic::arithmetic::{Polynomial, Rational};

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
                values: FxHashMap::default(),
                usual: None,
            });
            Value::function(Function::Unknown(self.unknowns.len() - 1, Vec::new()))
        } else if let Some(parts) = type_.as_tuple() {
            Value::Tuple(parts.iter().map(|it| self.new_value(it)).collect::<Result<_, _>>()?)
        } else if type_.is_boolean() {
            Value::Bit(self.circuit.new_bit())
        } else if self.domains.is_numeric(type_) {
            let number = self.circuit.new_number(is_integer(type_));
            for radius in self.radius.map(|it| Polynomial::constant(it.into())).iter() {
                for signed in [&number, &number.scaled(&Rational::MINUS_ONE)] {
                    let is_beyond = self.circuit.less(radius, signed)?;
                    self.circuit.constrain(&[is_beyond.negated()]);
                }
            }
            Value::Number(Rc::new(number))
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
        let Unknown { layout, points, values, usual } = &self.unknowns[number];
        if let Some(value) = values.get(&features) {
            return Ok(value.clone());
        }
        let (layout, usual) = (Rc::clone(layout), usual.clone());
        let value = if let Some(usual) = usual {
            let (mut cases, mut is_elsewhere) = (Vec::new(), Circuit::truth(true));
            for (place, value) in points.clone() {
                let is_there = self.coincide([&place, &features], &layout)?;
                cases.push((self.circuit.and([is_elsewhere, is_there]), value));
                is_elsewhere = self.circuit.and([is_elsewhere, is_there.negated()]);
            }
            cases.push((is_elsewhere, usual));
            self.select(cases, &layout.range)?
        } else {
            let value = self.new_value(&layout.range)?;
            features.iter().for_each(|it| self.add_probe(it));
            self.unknowns[number].points.push((features.clone(), value.clone()));
            value
        };
        self.unknowns[number].values.insert(features, value.clone());
        Ok(value)
    }

    fn coincide(&mut self, [one, other]: [&[Value]; 2], layout: &Layout) -> Result<Bit, Stop> {
        let features = one.iter().zip(other).zip(&layout.features);
        let bits = features.map(|((left, right), (_, type_))| self.equal([left, right], type_));
        bits.collect::<Result<Vec<_>, _>>().map(|it| self.circuit.and(it))
    }

    /// Gives the functions on numbers no more points than they have.
    pub fn freeze_points(&mut self) -> Result<(), Stop> {
        for number in 0..self.unknowns.len() {
            let layout = Rc::clone(&self.unknowns[number].layout);
            if layout.features.iter().any(|it| self.domains.is_numeric(&it.1)) {
                self.unknowns[number].usual = Some(self.new_value(&layout.range)?);
            }
        }
        Ok(())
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
            let clause = [
                self.coincide([&one.0, &other.0], layout)?.negated(),
                self.equal([&one.1, &other.1], &layout.range)?,
            ];
            self.circuit.constrain(&clause);
        }
        Ok(!clashes.is_empty())
    }
}
