//! The values that are sought, as the solver's bits and numbers. Each part is made when it is first looked at, and has
//! its simplest value until the solver has heard of it.

use std::rc::Rc;

use refute_parser::Operation;
use refute_parser::program::{INTEGER, SortId, SortKind, SymbolId, Vocabulary};
use rustc_hash::FxHashMap;

use super::value::UnknownId;
use crate::ground::circuit::{Bit, Circuit, Stop};
use crate::logic::arithmetic::{Polynomial, Rational};

/// A bit, and its present value.
pub type Choice = (Bit, bool);

pub enum Unknown {
    Truth(Choice),
    Number(Rc<Polynomial>, Rational),
    /// The first of the rivals whose bit is set has built it, or else the simplest constructor.
    Data {
        simplest: SymbolId,
        rivals: Vec<(SymbolId, Choice)>,
        fields: FxHashMap<SymbolId, Rc<[UnknownId]>>,
        depth: usize,
    },
    /// A function or an array: the value of the first entry with the wanted key, or else the usual one. The
    /// entries end at the first whose bit is not set.
    Table {
        keys: Vec<SortId>,
        result: SortId,
        entries: Vec<Entry>,
        usual: UnknownId,
        depth: usize,
    },
}

#[derive(Clone)]
pub struct Entry {
    pub presence: Choice,
    pub keys: Rc<[UnknownId]>,
    pub value: UnknownId,
}

pub struct Unknowns<'a> {
    vocabulary: &'a Vocabulary,
    pub all: Vec<Unknown>,
    /// The table of each function, for the calls to which no rule applies.
    functions: FxHashMap<SymbolId, UnknownId>,
    /// The results of operations that no polynomial can say.
    pub operations: FxHashMap<(Operation, Vec<Polynomial>), Polynomial>,
    /// For each sort, the least depth of its values.
    heights: Vec<usize>,
    /// How deep a value may be, how many entries a table may have, and how many elements an uninterpreted sort has.
    pub bound: usize,
    pub has_met_bound: bool,
}

impl<'a> Unknowns<'a> {
    pub fn new(vocabulary: &'a Vocabulary, bound: usize) -> Self {
        let (all, functions, operations) = Default::default();
        Self {
            vocabulary,
            all,
            functions,
            operations,
            heights: vocabulary.heights(),
            bound,
            has_met_bound: false,
        }
    }

    pub fn take_values(&mut self, circuit: &Circuit) {
        let read = |choice: &mut Choice| choice.1 = circuit.is_true(choice.0);
        circuit.terms.meter.charge(self.all.len());
        for unknown in &mut self.all {
            match unknown {
                Unknown::Truth(choice) => read(choice),
                Unknown::Number(polynomial, value) => *value = circuit.value(polynomial),
                Unknown::Data { rivals, .. } => rivals.iter_mut().for_each(|it| read(&mut it.1)),
                Unknown::Table { entries, .. } => {
                    entries.iter_mut().for_each(|it| read(&mut it.presence))
                }
            }
        }
    }

    /// Against values that make evaluation too long: no number may be more than half as large as the largest is now.
    pub fn shrink_numbers(&mut self, circuit: &mut Circuit) -> Result<(), Stop> {
        let numbers = || {
            self.all.iter().filter_map(|it| {
                if let Unknown::Number(polynomial, value) = it {
                    Some((polynomial, value))
                } else {
                    None
                }
            })
        };
        let largest =
            numbers().map(|it| it.1.abs()).max().filter(|it| *it > Rational::ONE).ok_or(Stop)?;
        let limit = Polynomial::constant(&largest * &Rational::HALF);
        for (number, _) in numbers() {
            for signed in [Polynomial::clone(number), number.scaled(&Rational::MINUS_ONE)] {
                let is_beyond = circuit.less(&limit, &signed)?;
                circuit.constrain(&[is_beyond.negated()]);
            }
        }
        self.has_met_bound = true;
        Ok(())
    }

    fn add(
        &mut self,
        sort: SortId,
        depth: usize,
        circuit: &mut Circuit,
    ) -> Result<UnknownId, Stop> {
        circuit.spend(20)?;
        let unknown = match &self.vocabulary.sorts[sort].kind {
            SortKind::Boolean => Unknown::Truth((circuit.new_bit(), false)),
            SortKind::Number => {
                Unknown::Number(Rc::new(circuit.new_number(sort == INTEGER)), Rational::ZERO)
            }
            SortKind::Uninterpreted => {
                let (element, size) = (
                    circuit.new_number(true),
                    Polynomial::constant(Rational::from(self.bound as i64)),
                );
                let bounds = [
                    circuit.less(&element, &Polynomial::constant(Rational::ZERO))?.negated(),
                    circuit.less(&element, &size)?,
                ];
                bounds.iter().for_each(|&it| circuit.constrain(&[it]));
                self.has_met_bound = true;
                Unknown::Number(Rc::new(element), Rational::ZERO)
            }
            SortKind::Datatype(constructors) => {
                let height = |it: &SymbolId| self.vocabulary.height(*it, &self.heights);
                let simplest = constructors.iter().copied().min_by_key(height).ok_or(Stop)?;
                let fits = |it: &&SymbolId| {
                    **it != simplest && (depth < self.bound || height(it) == height(&simplest))
                };
                let rivals: Vec<_> = constructors
                    .iter()
                    .filter(fits)
                    .map(|&it| (it, (circuit.new_bit(), false)))
                    .collect();
                self.has_met_bound |= rivals.len() + 1 < constructors.len();
                Unknown::Data { simplest, rivals, fields: FxHashMap::default(), depth }
            }
            &SortKind::Array(index, element) => {
                return self.add_table(vec![index], element, depth, circuit);
            }
        };
        self.all.push(unknown);
        Ok(self.all.len() - 1)
    }

    fn add_table(
        &mut self,
        keys: Vec<SortId>,
        result: SortId,
        depth: usize,
        circuit: &mut Circuit,
    ) -> Result<UnknownId, Stop> {
        let usual = self.add(result, depth, circuit)?;
        self.all.push(Unknown::Table { keys, result, entries: Vec::new(), usual, depth });
        Ok(self.all.len() - 1)
    }

    fn add_all(
        &mut self,
        sorts: &[SortId],
        depth: usize,
        circuit: &mut Circuit,
    ) -> Result<Rc<[UnknownId]>, Stop> {
        sorts.iter().map(|&it| self.add(it, depth, circuit)).collect()
    }

    pub fn function(
        &mut self,
        function: SymbolId,
        circuit: &mut Circuit,
    ) -> Result<UnknownId, Stop> {
        if let Some(&known) = self.functions.get(&function) {
            return Ok(known);
        }
        let symbol = &self.vocabulary.symbols[function];
        let table = self.add_table(symbol.arguments.clone(), symbol.result, 0, circuit)?;
        self.functions.insert(function, table);
        Ok(table)
    }

    /// The arguments that the value has if this constructor has built it.
    pub fn fields(
        &mut self,
        value: UnknownId,
        constructor: SymbolId,
        circuit: &mut Circuit,
    ) -> Result<Rc<[UnknownId]>, Stop> {
        let Unknown::Data { fields, depth, .. } = &self.all[value] else { return Err(Stop) };
        if let Some(known) = fields.get(&constructor) {
            return Ok(Rc::clone(known));
        }
        let made =
            self.add_all(&self.vocabulary.symbols[constructor].arguments, depth + 1, circuit)?;
        if let Unknown::Data { fields, .. } = &mut self.all[value] {
            fields.insert(constructor, Rc::clone(&made));
        }
        Ok(made)
    }

    /// The entry at a position up to the number of those so far, unless the table cannot have so many.
    pub fn entry(
        &mut self,
        table: UnknownId,
        position: usize,
        circuit: &mut Circuit,
    ) -> Result<Option<Entry>, Stop> {
        let Unknown::Table { keys, result, entries, depth, .. } = &self.all[table] else {
            return Err(Stop);
        };
        if keys.is_empty() || position < entries.len() {
            return Ok(entries.get(position).cloned());
        } else if position >= self.bound {
            self.has_met_bound = true;
            return Ok(None);
        }
        let (keys, result, depth) = (keys.clone(), *result, *depth);
        let entry = Entry {
            presence: (circuit.new_bit(), false),
            keys: self.add_all(&keys, depth, circuit)?,
            value: self.add(result, depth, circuit)?,
        };
        if let Unknown::Table { entries, .. } = &mut self.all[table] {
            entries.push(entry.clone());
        }
        Ok(Some(entry))
    }
}
