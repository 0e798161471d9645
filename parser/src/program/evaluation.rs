//! Evaluates closed terms by the rules. Each value is stored once, so two are equal if their numbers are.

use std::collections::BTreeMap;

use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::definitions::Definitions;
use super::ranges::range;
use super::term::{Head, SortId, SymbolId, Term};
use super::vocabulary::{INTEGER, SortKind, SymbolKind, Vocabulary};
use crate::Quantifier;
use crate::exact::{Obstacle, numbers};

/// Terms and calls within each other. The stack has room for them.
const MOST_DEPTH: usize = 200_000;

const ILL_TYPED: Obstacle = Obstacle::Beyond("a term that is not well typed");

pub type ValueId = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Truth(bool),
    Number(RBig),
    Built(SymbolId, Vec<ValueId>),
    /// Its element at most indices, and those that differ from that. If the indices are finitely many, the first has
    /// that element. So an array has just one form.
    Array(ValueId, BTreeMap<ValueId, ValueId>),
}

type Outcome<T = ValueId> = Result<T, Obstacle>;

/// Gives the value of a call to which no rule applies.
pub type Oracle<'a> = &'a mut dyn FnMut(&mut Evaluator, SymbolId, &[ValueId]) -> Option<ValueId>;

pub struct Evaluator<'a> {
    pub vocabulary: &'a Vocabulary,
    definitions: &'a Definitions,
    values: Vec<Value>,
    ids: FxHashMap<Value, ValueId>,
    calls: FxHashMap<(SymbolId, Vec<ValueId>), ValueId>,
    oracle: Option<Oracle<'a>>,
    spend: &'a mut dyn FnMut(usize) -> bool,
    depth: usize,
}

impl<'a> Evaluator<'a> {
    /// `spend` is told of all work, and says whether to go on.
    pub fn new(
        vocabulary: &'a Vocabulary,
        definitions: &'a Definitions,
        oracle: Option<Oracle<'a>>,
        spend: &'a mut dyn FnMut(usize) -> bool,
    ) -> Self {
        let (values, ids, calls) = Default::default();
        Self { vocabulary, definitions, values, ids, calls, oracle, spend, depth: 0 }
    }

    pub fn value(&self, id: ValueId) -> &Value {
        &self.values[id]
    }

    pub fn intern(&mut self, value: Value) -> ValueId {
        *self.ids.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }

    fn spend(&mut self, work: usize) -> Outcome<()> {
        ((self.spend)(work) && self.depth < MOST_DEPTH).then_some(()).ok_or(Obstacle::OutOfWork)
    }

    pub fn is_true(&mut self, formula: &Term, variables: &mut Vec<ValueId>) -> Outcome<bool> {
        let value = self.evaluate(formula, variables)?;
        if let Value::Truth(truth) = self.values[value] { Ok(truth) } else { Err(ILL_TYPED) }
    }

    fn number(&self, value: ValueId) -> Outcome<RBig> {
        if let Value::Number(number) = &self.values[value] {
            Ok(number.clone())
        } else {
            Err(ILL_TYPED)
        }
    }

    pub fn evaluate(&mut self, term: &Term, variables: &mut Vec<ValueId>) -> Outcome {
        self.spend(4)?;
        self.depth += 1;
        let value = match term {
            Term::Variable(level) => *variables.get(*level).ok_or(ILL_TYPED)?,
            Term::Number(number, _) => self.intern(Value::Number(number.clone())),
            Term::Let(parts) => {
                let value = self.evaluate(&parts[0], variables)?;
                variables.push(value);
                let result = self.evaluate(&parts[1], variables)?;
                variables.pop();
                result
            }
            Term::Quantified(sign, _, sort, body) => {
                let truth = self.quantified(*sign, *sort, body, variables)?;
                self.intern(Value::Truth(truth))
            }
            Term::Apply(Head::Conditional, parts) => {
                let branch =
                    if self.is_true(&parts[0], variables)? { &parts[1] } else { &parts[2] };
                self.evaluate(branch, variables)?
            }
            Term::Apply(head @ (Head::And | Head::Or), parts) => {
                let neutral = *head == Head::And;
                let deciding = parts
                    .iter()
                    .map(|it| self.is_true(it, variables))
                    .find(|it| *it != Ok(neutral));
                self.intern(Value::Truth(deciding.unwrap_or(Ok(neutral))?))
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

    fn quantified(
        &mut self,
        sign: Quantifier,
        sort: SortId,
        body: &Term,
        variables: &mut Vec<ValueId>,
    ) -> Outcome<bool> {
        let deciding = sign == Quantifier::Exists;
        let candidates = if sort == INTEGER {
            let bounds = range(sign, variables.len(), body)
                .ok_or(Obstacle::Beyond("a quantifier over integers with no bounds"))?;
            let [least, greatest] =
                [self.evaluate(bounds[0], variables)?, self.evaluate(bounds[1], variables)?];
            let (mut next, greatest, mut all) =
                (self.number(least)?, self.number(greatest)?, Vec::new());
            while next <= greatest {
                self.spend(16 + numbers::cost(&next))?;
                all.push(self.intern(Value::Number(next.clone())));
                next += RBig::ONE;
            }
            all
        } else {
            self.all_values(sort)?
        };
        for candidate in candidates {
            variables.push(candidate);
            let truth = self.is_true(body, variables)?;
            variables.pop();
            if truth == deciding {
                return Ok(deciding);
            }
        }
        Ok(!deciding)
    }

    fn all_values(&mut self, sort: SortId) -> Outcome<Vec<ValueId>> {
        let vocabulary = self.vocabulary;
        let constructors = match &vocabulary.sorts[sort].kind {
            SortKind::Boolean => {
                return Ok([false, true].map(|it| self.intern(Value::Truth(it))).into());
            }
            SortKind::Datatype(constructors) if !vocabulary.sorts[sort].is_infinite => constructors,
            SortKind::Uninterpreted => {
                return Err(Obstacle::Missing("the domain of a sort".to_owned()));
            }
            _ => {
                return Err(Obstacle::Beyond(
                    "a quantifier over a sort whose values cannot be listed",
                ));
            }
        };
        let mut all = Vec::new();
        for &constructor in constructors {
            let mut rows = vec![Vec::new()];
            for &field in &vocabulary.symbols[constructor].arguments {
                let values = self.all_values(field)?;
                self.spend(
                    rows.len().saturating_mul(values.len()).saturating_mul(16 + rows[0].len()),
                )?;
                rows = rows
                    .iter()
                    .flat_map(|row| values.iter().map(|&it| [&row[..], &[it]].concat()))
                    .collect();
            }
            self.spend(4)?;
            all.extend(rows.into_iter().map(|row| self.intern(Value::Built(constructor, row))));
        }
        Ok(all)
    }

    /// For a head that needs all its operands.
    pub fn apply(&mut self, head: Head, operands: Vec<ValueId>) -> Outcome {
        let truth = match (head, operands.first().map(|&it| &self.values[it])) {
            (Head::Symbol(symbol), _) => return self.apply_symbol(symbol, operands),
            (Head::Field(constructor, position), Some(Value::Built(own, fields)))
                if *own == constructor =>
            {
                return Ok(fields[position]);
            }
            (Head::Operation(operation, sort), _) => {
                let numbers: Vec<_> =
                    operands.iter().map(|&it| self.number(it)).collect::<Outcome<_>>()?;
                self.spend(numbers.iter().map(numbers::cost).sum())?;
                return match numbers::evaluate(operation, &numbers) {
                    Some(number) => Ok(self.intern(Value::Number(number))),
                    None => self.call(
                        self.vocabulary.by_zero(operation, sort).ok_or(ILL_TYPED)?,
                        operands[..1].to_vec(),
                    ),
                };
            }
            (Head::Is(constructor), Some(Value::Built(own, _))) => *own == constructor,
            (Head::Not, Some(Value::Truth(truth))) => !truth,
            (Head::Equal(_), _) => operands[0] == operands[1],
            (Head::Less(_), Some(Value::Number(left))) => *left < self.number(operands[1])?,
            (Head::IsInteger(_), Some(Value::Number(number))) => number.is_int(),
            _ => return Err(ILL_TYPED),
        };
        Ok(self.intern(Value::Truth(truth)))
    }

    fn apply_symbol(&mut self, symbol: SymbolId, operands: Vec<ValueId>) -> Outcome {
        let meaning = &self.vocabulary.symbols[symbol];
        match (meaning.kind, operands.first().map(|&it| &self.values[it])) {
            (SymbolKind::Constructor, _) => Ok(self.intern(Value::Built(symbol, operands))),
            (SymbolKind::Selector(constructor, position), Some(Value::Built(own, fields)))
                if *own == constructor =>
            {
                Ok(fields[position])
            }
            (SymbolKind::Function | SymbolKind::Selector(..), _) => self.call(symbol, operands),
            (SymbolKind::Select, Some(Value::Array(usual, others))) => {
                Ok(*others.get(&operands[1]).unwrap_or(usual))
            }
            (SymbolKind::ConstantArray, _) => {
                Ok(self.intern(Value::Array(operands[0], BTreeMap::new())))
            }
            (SymbolKind::Store, _) => {
                self.store(meaning.arguments[1], operands[0], operands[1], operands[2])
            }
            _ => Err(ILL_TYPED),
        }
    }

    pub fn store(
        &mut self,
        indices: SortId,
        array: ValueId,
        index: ValueId,
        element: ValueId,
    ) -> Outcome {
        let Value::Array(mut usual, mut others) = self.values[array].clone() else {
            return Err(ILL_TYPED);
        };
        self.spend(4 * others.len())?;
        others.insert(index, element);
        if !self.vocabulary.sorts[indices].is_infinite {
            let all = self.all_values(indices)?;
            all.iter().for_each(|&it| _ = others.entry(it).or_insert(usual));
            usual = others[&all[0]];
        }
        others.retain(|_, it| *it != usual);
        Ok(self.intern(Value::Array(usual, others)))
    }

    fn call(&mut self, function: SymbolId, arguments: Vec<ValueId>) -> Outcome {
        let key = (function, arguments);
        if let Some(&known) = self.calls.get(&key) {
            return Ok(known);
        }
        self.spend(16)?;
        let (definitions, mut variables, mut found) = (self.definitions, key.1.clone(), None);
        for rule in definitions.of(function) {
            if rule
                .conditions
                .iter()
                .map(|it| self.is_true(it, &mut variables))
                .find(|it| *it != Ok(true))
                .unwrap_or(Ok(true))?
            {
                found = Some(self.evaluate(&rule.value, &mut variables)?);
                break;
            }
        }
        if let Some(oracle) = self.oracle.take_if(|_| found.is_none()) {
            found = oracle(self, function, &key.1);
            self.oracle = Some(oracle);
        }
        let name =
            || self.vocabulary.symbols[function].source.name.as_str().trim_start_matches('\0');
        let value = found.ok_or_else(|| Obstacle::Missing(format!("a value of {}", name())))?;
        self.calls.insert(key, value);
        Ok(value)
    }
}
