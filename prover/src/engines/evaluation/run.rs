//! One evaluation under the present choices, and how it looks at values: their constructors, their equality and their elements.

use std::rc::Rc;

use refute_parser::program::{Reading, SortId, SortKind, SymbolId, Term};
use rustc_hash::FxHashMap;

use super::reasons::{ALWAYS, Fact, Reason, Reasons};
use super::unknowns::{Choice, Unknown, Unknowns};
use super::value::{Form, Identity, UnknownId, Value};
use crate::ground::circuit::{Circuit, Stop};
use crate::logic::arithmetic::Rational;

/// A quantifier over a finite sort, or an array on it, lists at most so many values.
const MOST_LISTED: usize = 4_096;

pub enum Halt {
    OutOfWork,
    /// This one evaluation has taken too many steps.
    TooLong,
    Beyond(&'static str),
}

impl From<Stop> for Halt {
    fn from(_: Stop) -> Self {
        Self::OutOfWork
    }
}

pub type Outcome<T = Value> = Result<T, Halt>;

/// Keys, and the value at them.
pub type Row = (Vec<Value>, Value);

pub type Call = (SymbolId, Vec<(Identity, Reason)>);

/// The values of terms that depend on no unknown, by their addresses.
pub type Fixed = FxHashMap<*const Term, Value>;

pub struct Run<'r, 'u, 'c> {
    pub reading: &'r Reading,
    pub unknowns: &'r mut Unknowns<'u>,
    pub circuit: &'r mut Circuit<'c>,
    pub reasons: Reasons,
    pub constants: FxHashMap<SymbolId, Value>,
    /// The calls to which no rule has applied.
    pub open_calls: Vec<(SymbolId, Row)>,
    /// The calls that one function has made of another, and whether each has met a doubt. A row keeps its arguments alive.
    pub calls: FxHashMap<Call, (Row, bool)>,
    /// The function whose rule is being evaluated.
    pub caller: Option<SymbolId>,
    pub fixed: &'r mut Fixed,
    /// How often it has met what may depend on an unknown.
    pub doubts: usize,
    pub steps: u64,
    pub depth: usize,
}

impl<'r, 'u, 'c> Run<'r, 'u, 'c> {
    pub fn new(
        reading: &'r Reading,
        unknowns: &'r mut Unknowns<'u>,
        circuit: &'r mut Circuit<'c>,
        fixed: &'r mut Fixed,
    ) -> Self {
        let (reasons, constants, open_calls, calls, caller) = Default::default();
        Self {
            reading,
            unknowns,
            circuit,
            reasons,
            constants,
            open_calls,
            calls,
            caller,
            fixed,
            doubts: 0,
            steps: 0,
            depth: 0,
        }
    }

    /// The value, which now rests on this reason too.
    pub fn because(&mut self, value: &Value, reason: Reason) -> Value {
        Value { form: value.form.clone(), reason: self.reasons.both(value.reason, reason) }
    }

    fn consult(&mut self, (bit, value): Choice, so_far: &mut Reason) -> bool {
        let fact = self.reasons.add(Fact::Bit(if value { bit } else { bit.negated() }));
        *so_far = self.reasons.both(*so_far, fact);
        value
    }

    fn unknown(&mut self, unknown: UnknownId) -> Value {
        match &self.unknowns.all[unknown] {
            &Unknown::Truth(choice) => {
                let mut reason = ALWAYS;
                Value::truth(self.consult(choice, &mut reason), reason)
            }
            Unknown::Number(polynomial, value) => {
                Form::Number(value.clone(), Some(Rc::clone(polynomial))).into()
            }
            _ => Form::Unknown(unknown).into(),
        }
    }

    /// The constructor of a datatype's value, its arguments, and why.
    pub fn open(&mut self, value: &Value) -> Outcome<(SymbolId, Rc<[Value]>, Reason)> {
        let unknown = match &value.form {
            Form::Built(constructor, fields) => {
                return Ok((*constructor, Rc::clone(fields), value.reason));
            }
            Form::Unknown(unknown) => *unknown,
            _ => return Err(Halt::OutOfWork),
        };
        let Unknown::Data { simplest, rivals, .. } = &self.unknowns.all[unknown] else {
            return Err(Halt::OutOfWork);
        };
        let (simplest, rivals, mut reason) = (*simplest, rivals.clone(), value.reason);
        self.circuit.spend(2 + rivals.len())?;
        let constructor = rivals
            .into_iter()
            .find(|it| self.consult(it.1, &mut reason))
            .map_or(simplest, |it| it.0);
        let fields = self.unknowns.fields(unknown, constructor, self.circuit)?;
        Ok((constructor, fields.iter().map(|&it| self.unknown(it)).collect(), reason))
    }

    /// `left < right`, or else `left = right`.
    pub fn compare(&mut self, left: &Value, right: &Value, is_less: bool) -> Value {
        let truth =
            if is_less { left.number() < right.number() } else { left.number() == right.number() };
        let mut reason = self.reasons.both(left.reason, right.reason);
        if left.is_symbolic() || right.is_symbolic() {
            self.circuit.terms.meter.charge(4);
            let difference = left.polynomial().plus(&right.polynomial(), &Rational::MINUS_ONE);
            let fact = self.reasons.add(if is_less {
                Fact::Negative(difference, truth)
            } else {
                Fact::Zero(difference, truth)
            });
            reason = self.reasons.both(reason, fact);
        }
        Value::truth(truth, reason)
    }

    pub fn equal(&mut self, left: &Value, right: &Value, sort: SortId) -> Outcome {
        self.circuit.spend(2)?;
        let (vocabulary, outer) =
            (&self.reading.vocabulary, self.reasons.both(left.reason, right.reason));
        match (&vocabulary.sorts[sort].kind, &left.form, &right.form) {
            (_, Form::Unknown(one), Form::Unknown(other)) if one == other => {
                Ok(Value::truth(true, outer))
            }
            (SortKind::Boolean, ..) => Ok(Value::truth(left.is_true() == right.is_true(), outer)),
            (SortKind::Number | SortKind::Uninterpreted, ..) => {
                Ok(self.compare(left, right, false))
            }
            (SortKind::Datatype(_), ..) => {
                let ((one, lefts, first), (other, rights, second)) =
                    (self.open(left)?, self.open(right)?);
                let reason = self.reasons.both(first, second);
                let same = if one == other {
                    self.all_equal(&lefts, &rights, &vocabulary.symbols[one].arguments)?
                } else {
                    Value::truth(false, ALWAYS)
                };
                Ok(self.because(&same, reason))
            }
            (&SortKind::Array(index, element), ..) => {
                self.equal_arrays([left, right], index, element)
            }
        }
    }

    /// A difference rests on the one pair that differs.
    fn all_equal(&mut self, lefts: &[Value], rights: &[Value], sorts: &[SortId]) -> Outcome {
        let mut reason = ALWAYS;
        for ((left, right), &sort) in lefts.iter().zip(rights).zip(sorts.iter().cycle()) {
            let same = self.equal(left, right, sort)?;
            if !same.is_true() {
                return Ok(same);
            }
            reason = self.reasons.both(reason, same.reason);
        }
        Ok(Value::truth(true, reason))
    }

    fn equal_arrays(&mut self, arrays: [&Value; 2], index: SortId, element: SortId) -> Outcome {
        let (mut sides, mut indices, mut reason) = ([Vec::new(), Vec::new()], Vec::new(), ALWAYS);
        if self.reading.vocabulary.sorts[index].is_infinite {
            for (side, array) in sides.iter_mut().zip(arrays) {
                let (rows, usual) = self.rows(array)?;
                indices.extend(rows.into_iter().flat_map(|it| it.0));
                reason = self.reasons.both(reason, usual.reason);
                side.push(usual);
            }
        } else {
            indices = self.all_values(index)?;
        }
        for at in &indices {
            for (side, array) in sides.iter_mut().zip(arrays) {
                side.push(self.select(array, at, index)?);
            }
        }
        let same = self.all_equal(&sides[0], &sides[1], &[element])?;
        Ok(self.because(&same, reason))
    }

    /// The rows of an array or a table, of which an earlier hides a later, and its usual value. That has the reason for the whole list.
    pub fn rows(&mut self, array: &Value) -> Outcome<(Vec<Row>, Value)> {
        let (mut rows, mut rest, mut reason) = (Vec::new(), array.clone(), array.reason);
        while let Form::Stored(parts) = rest.form.clone() {
            rows.push((vec![parts[1].clone()], parts[2].clone()));
            reason = self.reasons.both(reason, parts[0].reason);
            rest = parts[0].clone();
        }
        let usual = match rest.form {
            Form::ConstantArray(usual) => Value::clone(&usual),
            Form::Unknown(table) => {
                let stored = rows.len();
                while let Some(row) = self.row(table, rows.len() - stored, &mut reason)? {
                    rows.push(row);
                }
                self.usual(table)?
            }
            _ => return Err(Halt::OutOfWork),
        };
        self.circuit.spend(rows.len())?;
        Ok((rows, self.because(&usual, reason)))
    }

    fn row(
        &mut self,
        table: UnknownId,
        position: usize,
        reason: &mut Reason,
    ) -> Outcome<Option<Row>> {
        let entry = self
            .unknowns
            .entry(table, position, self.circuit)?
            .filter(|it| self.consult(it.presence, reason));
        Ok(entry.map(|it| {
            (it.keys.iter().map(|&key| self.unknown(key)).collect(), self.unknown(it.value))
        }))
    }

    fn usual(&mut self, table: UnknownId) -> Outcome {
        let Unknown::Table { usual, .. } = self.unknowns.all[table] else {
            return Err(Halt::OutOfWork);
        };
        Ok(self.unknown(usual))
    }

    pub fn look_up(
        &mut self,
        table: UnknownId,
        wanted: &[Value],
        sorts: &[SortId],
        mut reason: Reason,
    ) -> Outcome {
        let mut position = 0;
        while let Some((keys, value)) = self.row(table, position, &mut reason)? {
            let same = self.all_equal(wanted, &keys, sorts)?;
            reason = self.reasons.both(reason, same.reason);
            if same.is_true() {
                return Ok(self.because(&value, reason));
            }
            position += 1;
        }
        let usual = self.usual(table)?;
        Ok(self.because(&usual, reason))
    }

    pub fn select(&mut self, array: &Value, index: &Value, sort: SortId) -> Outcome {
        let (mut rest, mut reason) = (array.clone(), ALWAYS);
        loop {
            reason = self.reasons.both(reason, rest.reason);
            rest = match &rest.form {
                Form::Stored(parts) => {
                    let same = self.equal(index, &parts[1], sort)?;
                    reason = self.reasons.both(reason, same.reason);
                    if same.is_true() {
                        return Ok(self.because(&parts[2], reason));
                    }
                    parts[0].clone()
                }
                Form::ConstantArray(element) => return Ok(self.because(element, reason)),
                &Form::Unknown(table) => {
                    return self.look_up(table, std::slice::from_ref(index), &[sort], reason);
                }
                _ => return Err(Halt::OutOfWork),
            };
        }
    }

    /// In the checker's order, so that it asks for the same values.
    pub fn all_values(&mut self, sort: SortId) -> Outcome<Vec<Value>> {
        let vocabulary = &self.reading.vocabulary;
        let constructors = match &vocabulary.sorts[sort].kind {
            SortKind::Boolean => {
                return Ok([false, true].map(|it| Value::truth(it, ALWAYS)).into());
            }
            SortKind::Uninterpreted => {
                self.unknowns.has_met_bound = true;
                return Ok((0..self.unknowns.bound as i64)
                    .map(|it| Value::constant(it.into()))
                    .collect());
            }
            SortKind::Datatype(constructors) if !vocabulary.sorts[sort].is_infinite => constructors,
            _ => {
                return Err(Halt::Beyond(
                    "a formula that is no definition has a quantifier over infinitely many values",
                ));
            }
        };
        let mut all = Vec::new();
        for &constructor in constructors {
            let mut rows = vec![Vec::new()];
            for &field in &vocabulary.symbols[constructor].arguments {
                let values = self.all_values(field)?;
                if all.len() + rows.len() * values.len() > MOST_LISTED {
                    return Err(Halt::Beyond("a quantifier ranges over too many values"));
                }
                rows = rows
                    .iter()
                    .flat_map(|row| {
                        values.iter().map(|it| [&row[..], std::slice::from_ref(it)].concat())
                    })
                    .collect();
            }
            self.circuit.spend(rows.len())?;
            all.extend(
                rows.into_iter().map(|row| Value::from(Form::Built(constructor, row.into()))),
            );
        }
        Ok(all)
    }
}
