//! Evaluates terms as [the checker does](refute_parser::program::Evaluator), and keeps the reason for each result.

use std::rc::Rc;

use refute_parser::exact::Claim;
use refute_parser::program::{Head, INTEGER, SortId, SymbolId, SymbolKind, Term, range};
use refute_parser::{Operation, Quantifier};

use super::reasons::{ALWAYS, Reason};
use super::run::{Halt, Outcome, Run};
use super::value::{Form, Value};
use crate::logic::arithmetic::{Rational, evaluate};

/// One evaluation may take this part of its round's work, and go so deep.
const PART_OF_ROUND: u64 = 8;
const MOST_DEPTH: usize = 20_000;

impl<'r> Run<'r, '_, '_> {
    /// If the present values are a counter-example, the denial that they make true, if there are any. Otherwise the solver
    /// learns why they are not.
    pub fn try_claims(&mut self) -> Outcome<Option<Option<&'r Claim>>> {
        let (mut faults, mut failing, mut holding) = (Vec::new(), None, None);
        for (claim, term) in self.reading.claims.iter() {
            if claim.is_denial && failing.is_some() {
                continue;
            }
            let value = self.evaluate(term, &mut Vec::new())?;
            match (claim.is_denial, value.is_true()) {
                (true, true) => failing = Some(claim),
                (true, false) => {
                    holding = Some(self.reasons.both(holding.unwrap_or(ALWAYS), value.reason))
                }
                (false, is_true) => faults.extend((!is_true).then_some(value.reason)),
            }
        }
        faults.extend(holding.filter(|_| failing.is_none()));
        for &fault in &faults {
            let clause = self.reasons.denial(fault, self.circuit)?;
            self.circuit.constrain(&clause);
        }
        Ok(faults.is_empty().then_some(failing))
    }

    fn evaluate(&mut self, term: &Term, variables: &mut Vec<Value>) -> Outcome {
        self.circuit.spend(1)?;
        (self.steps, self.depth) = (self.steps + 1, self.depth + 1);
        if self.steps > self.circuit.terms.meter.budget().work_limit() / PART_OF_ROUND
            || self.depth > MOST_DEPTH
        {
            return Err(Halt::TooLong);
        }
        let value = match term {
            Term::Variable(level) => variables[*level].clone(),
            Term::Number(number, _) => Value::constant(number.clone().into()),
            Term::Let(parts) => {
                let value = self.evaluate(&parts[0], variables)?;
                self.with_variable(value, &parts[1], variables)?
            }
            Term::Quantified(sign, _, INTEGER, body) => {
                self.over_integers(*sign, body, variables)?
            }
            Term::Quantified(sign, _, sort, body) => {
                let values = self.all_values(*sort)?;
                self.junction(*sign == Quantifier::Forall, values, |this, it| {
                    this.with_variable(it, body, variables)
                })?
            }
            Term::Apply(head @ (Head::And | Head::Or), parts) => {
                self.junction(*head == Head::And, parts, |this, it| this.evaluate(it, variables))?
            }
            Term::Apply(Head::Conditional, parts) => {
                let condition = self.evaluate(&parts[0], variables)?;
                let value =
                    self.evaluate(&parts[if condition.is_true() { 1 } else { 2 }], variables)?;
                self.because(&value, condition.reason)
            }
            Term::Apply(head, parts) => {
                let operands =
                    parts.iter().map(|it| self.evaluate(it, variables)).collect::<Outcome<_>>()?;
                self.apply(*head, operands)?
            }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn with_variable(&mut self, value: Value, body: &Term, variables: &mut Vec<Value>) -> Outcome {
        variables.push(value);
        let result = self.evaluate(body, variables);
        variables.pop();
        result
    }

    /// A part that decides it is its only reason.
    fn junction<T>(
        &mut self,
        neutral: bool,
        parts: impl IntoIterator<Item = T>,
        mut evaluate: impl FnMut(&mut Self, T) -> Outcome,
    ) -> Outcome {
        let mut reason = ALWAYS;
        for part in parts {
            let value = evaluate(self, part)?;
            if value.is_true() != neutral {
                return Ok(value);
            }
            reason = self.reasons.both(reason, value.reason);
        }
        Ok(Value::truth(neutral, reason))
    }

    fn over_integers(
        &mut self,
        sign: Quantifier,
        body: &Term,
        variables: &mut Vec<Value>,
    ) -> Outcome {
        let no_bounds = Halt::Beyond(
            "a formula that is no definition has a quantifier over integers with no bounds",
        );
        let [least, greatest] = range(sign, variables.len(), body).ok_or(no_bounds)?;
        let (mut next, greatest) =
            (self.evaluate(least, variables)?, self.evaluate(greatest, variables)?);
        let (neutral, mut reason) = (sign == Quantifier::Forall, ALWAYS);
        while next.number() <= greatest.number() {
            let value = self.with_variable(next.clone(), body, variables)?;
            if value.is_true() != neutral {
                return Ok(value);
            }
            reason = self.reasons.both(reason, value.reason);
            next =
                self.operate(Operation::Sum, INTEGER, &[next, Value::constant(Rational::ONE)])?;
        }
        let is_past = self.compare(&greatest, &next, true);
        Ok(Value::truth(neutral, self.reasons.both(reason, is_past.reason)))
    }

    fn apply(&mut self, head: Head, operands: Vec<Value>) -> Outcome {
        Ok(match head {
            Head::Symbol(symbol) => return self.apply_symbol(symbol, operands),
            Head::Is(constructor) => self
                .open(&operands[0])
                .map(|(own, _, reason)| Value::truth(own == constructor, reason))?,
            Head::Field(_, position) => {
                let (_, fields, reason) = self.open(&operands[0])?;
                self.because(&fields[position], reason)
            }
            Head::Equal(sort) => self.equal(&operands[0], &operands[1], sort)?,
            Head::Less(_) => self.compare(&operands[0], &operands[1], true),
            Head::IsInteger(sort) => {
                let floor = self.operate(Operation::Floor, sort, &operands)?;
                self.compare(&floor, &operands[0], false)
            }
            Head::Operation(operation, sort) => self.operate(operation, sort, &operands)?,
            _ => Value::truth(!operands[0].is_true(), operands[0].reason),
        })
    }

    fn operate(&mut self, operation: Operation, sort: SortId, operands: &[Value]) -> Outcome {
        let mut reason =
            operands.iter().fold(ALWAYS, |so_far, it| self.reasons.both(so_far, it.reason));
        if let Some(by_zero) = self.reading.vocabulary.by_zero(operation, sort) {
            let is_zero = self.compare(&operands[1], &Value::constant(Rational::ZERO), false);
            reason = self.reasons.both(reason, is_zero.reason);
            if is_zero.is_true() {
                return self.call(by_zero, operands[..1].to_vec(), reason);
            }
        }
        let numbers: Vec<_> = operands.iter().map(Value::number).collect();
        let number =
            evaluate(operation, &numbers).filter(Rational::is_printable).ok_or(Halt::TooLong)?;
        if !operands.iter().any(Value::is_symbolic) {
            return Ok(Value { form: Form::Number(number, None), reason });
        }
        self.circuit.spend(8)?;
        let key = (operation, operands.iter().map(Value::polynomial).collect::<Vec<_>>());
        if !self.unknowns.operations.contains_key(&key) {
            let result = self.circuit.operation(
                operation,
                &key.1.iter().collect::<Vec<_>>(),
                sort == INTEGER,
            )?;
            self.unknowns.operations.insert(key.clone(), result);
        }
        Ok(Value {
            form: Form::Number(number, Some(Rc::new(self.unknowns.operations[&key].clone()))),
            reason,
        })
    }

    fn apply_symbol(&mut self, symbol: SymbolId, mut operands: Vec<Value>) -> Outcome {
        let meaning = &self.reading.vocabulary.symbols[symbol];
        match meaning.kind {
            SymbolKind::Constructor => Ok(Form::Built(symbol, operands.into()).into()),
            SymbolKind::Selector(constructor, position) => match self.open(&operands[0])? {
                (own, fields, reason) if own == constructor => {
                    Ok(self.because(&fields[position], reason))
                }
                (.., reason) => self.call(symbol, operands, reason),
            },
            SymbolKind::Select => self.select(&operands[0], &operands[1], meaning.arguments[1]),
            SymbolKind::Store => {
                Ok(Form::Stored(Rc::new([0, 1, 2].map(|it| operands[it].clone()))).into())
            }
            SymbolKind::ConstantArray => {
                Ok(Form::ConstantArray(Rc::new(operands.remove(0))).into())
            }
            _ if operands.is_empty() => self.constant(symbol),
            _ => self.call(symbol, operands, ALWAYS),
        }
    }

    pub fn constant(&mut self, symbol: SymbolId) -> Outcome {
        if let Some(known) = self.constants.get(&symbol) {
            return Ok(known.clone());
        }
        let value = self.call(symbol, Vec::new(), ALWAYS)?;
        self.constants.insert(symbol, value.clone());
        Ok(value)
    }

    /// The rules do not overlap, so that one applies needs no word of the others.
    fn call(&mut self, function: SymbolId, mut arguments: Vec<Value>, outer: Reason) -> Outcome {
        let (reading, mut none_applies) = (self.reading, outer);
        for rule in reading.definitions.of(function) {
            let applies = self
                .junction(true, &rule.conditions, |this, it| this.evaluate(it, &mut arguments))?;
            if applies.is_true() {
                let (value, reason) = (
                    self.evaluate(&rule.value, &mut arguments)?,
                    self.reasons.both(outer, applies.reason),
                );
                return Ok(self.because(&value, reason));
            }
            none_applies = self.reasons.both(none_applies, applies.reason);
        }
        let table = self.unknowns.function(function, self.circuit)?;
        let value = self.look_up(
            table,
            &arguments,
            &reading.vocabulary.symbols[function].arguments,
            none_applies,
        )?;
        self.open_calls.push((function, (arguments, value.clone())));
        Ok(value)
    }
}
