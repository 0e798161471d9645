//! Evaluates terms as [the checker does](refute_parser::program::Evaluator), and keeps the reason for each result.

use std::rc::Rc;

use refute_parser::program::{Head, INTEGER, SortId, SymbolId, SymbolKind, Term, range};
use refute_parser::{Operation, Quantifier};

use super::reasons::{ALWAYS, Reason};
use super::run::{Halt, Outcome, Run};
use super::value::{Form, Value};
use crate::logic::arithmetic::{Rational, evaluate};

/// One evaluation may take this part of its round's work, and go so deep.
const PART_OF_ROUND: u64 = 8;
const MOST_DEPTH: usize = 20_000;

const MOST_KEPT_CALLS: usize = 100_000;

impl<'r> Run<'r, '_, '_> {
    /// Counts a step, one level deeper.
    pub fn descend(&mut self) -> Outcome<()> {
        self.circuit.spend(1)?;
        (self.steps, self.depth) = (self.steps + 1, self.depth + 1);
        if self.steps > self.circuit.terms.meter.budget().work_limit() / PART_OF_ROUND
            || self.depth > MOST_DEPTH
        {
            return Err(Halt::TooLong);
        }
        Ok(())
    }

    /// A term that has no variable and needs no unknown is evaluated only once in a round.
    pub fn evaluate(&mut self, term: &Term, variables: &mut Vec<Value>) -> Outcome {
        match term {
            Term::Variable(level) => return Ok(variables[*level].clone()),
            _ if !variables.is_empty() => return self.compute(term, variables),
            _ => {}
        }
        if let Some(known) = self.fixed.get(&std::ptr::from_ref(term)) {
            return Ok(known.clone());
        }
        let doubts = self.doubts;
        let value = self.compute(term, variables)?;
        if self.doubts == doubts {
            self.fixed.insert(term, value.clone());
        }
        Ok(value)
    }

    pub fn evaluate_all(
        &mut self,
        terms: &[Term],
        variables: &mut Vec<Value>,
    ) -> Outcome<Vec<Value>> {
        let mut values = Vec::with_capacity(terms.len() + 2);
        for term in terms {
            values.push(self.evaluate(term, variables)?);
        }
        Ok(values)
    }

    fn compute(&mut self, term: &Term, variables: &mut Vec<Value>) -> Outcome {
        self.descend()?;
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
            // Rules ask for these all the time, so they do without a list of operands.
            Term::Apply(Head::Is(constructor), parts) => {
                let whole = self.evaluate(&parts[0], variables)?;
                let (own, _, reason) = self.open(&whole)?;
                Value::truth(own == *constructor, reason)
            }
            Term::Apply(Head::Field(_, position), parts) => {
                let whole = self.evaluate(&parts[0], variables)?;
                let (_, fields, reason) = self.open(&whole)?;
                self.because(&fields[*position], reason)
            }
            Term::Apply(head, parts) => {
                let operands = self.evaluate_all(parts, variables)?;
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
            _ if self.caller == Some(symbol) => self.call(symbol, operands, ALWAYS),
            _ => self.call_once(symbol, operands),
        }
    }

    /// The rules that come from one `match` each ask for its subject again.
    fn call_once(&mut self, function: SymbolId, arguments: Vec<Value>) -> Outcome {
        self.circuit.spend(2 + arguments.len())?;
        let call = (function, arguments.iter().map(Value::identity).collect());
        if let Some(((_, value), has_doubt)) = self.calls.get(&call) {
            self.doubts += usize::from(*has_doubt);
            return Ok(value.clone());
        }
        let (doubts, caller) = (self.doubts, self.caller.replace(function));
        let value = self.call(function, arguments.clone(), ALWAYS)?;
        self.caller = caller;
        if self.calls.len() < MOST_KEPT_CALLS {
            self.calls.insert(call, ((arguments, value.clone()), self.doubts != doubts));
        }
        Ok(value)
    }

    pub fn constant(&mut self, symbol: SymbolId) -> Outcome {
        if let Some(known) = self.constants.get(&symbol) {
            self.doubts += 1;
            return Ok(known.clone());
        }
        let value = self.call(symbol, Vec::new(), ALWAYS)?;
        self.constants.insert(symbol, value.clone());
        Ok(value)
    }

    /// The right side of the rule that applies, if one does, and why. The rules do not overlap, so that one applies needs no
    /// word of the others.
    pub fn choose_rule(
        &mut self,
        function: SymbolId,
        arguments: &mut Vec<Value>,
    ) -> Outcome<(Option<&'r Term>, Reason)> {
        let mut none_applies = ALWAYS;
        for rule in self.reading.definitions.of(function) {
            let applies =
                self.junction(true, &rule.conditions, |this, it| this.evaluate(it, arguments))?;
            if applies.is_true() {
                return Ok((Some(&rule.value), applies.reason));
            }
            none_applies = self.reasons.both(none_applies, applies.reason);
        }
        Ok((None, none_applies))
    }

    fn call(&mut self, function: SymbolId, mut arguments: Vec<Value>, outer: Reason) -> Outcome {
        let (body, reason) = self.choose_rule(function, &mut arguments)?;
        let reason = self.reasons.both(outer, reason);
        if let Some(body) = body {
            let value = self.evaluate(body, &mut arguments)?;
            return Ok(self.because(&value, reason));
        }
        self.doubts += 1;
        let table = self.unknowns.function(function, self.circuit)?;
        let value = self.look_up(
            table,
            &arguments,
            &self.reading.vocabulary.symbols[function].arguments,
            reason,
        )?;
        self.open_calls.push((function, (arguments, value.clone())));
        Ok(value)
    }
}
