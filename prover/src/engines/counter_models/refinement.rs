//! Model-based instantiation (Ge and de Moura, 2009), for the quantifiers that are not spelled out.
//!
//! One that the model has false gets new values that make its body false. For one that it has true, a
//! search of the same kind looks for values at which the [candidate](super::candidate) makes the body
//! false, and that instance is added. A number in it gives way to a *probe*, a term that has this value
//! now, so that the instance still bites when the solver moves its numbers.

use std::rc::Rc;
use std::sync::Arc;

use refute_parser::exact::Domains;
use refute_parser::typed::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

use super::candidate::Candidate;
use super::evaluation::{Evaluator, Universal, is_integer};
use super::value::Value;
use crate::ground::circuit::{Bit, Stop};
use crate::logic::arithmetic::{Polynomial, Rational};

/// A search for a false instance ends after this many models, and the quantifier is taken as true.
const MOST_INNER_ROUNDS: usize = 60;

/// A false instance is sought among this many values of probes.
const MOST_PROBES: usize = 48;

/// The next candidate may well mend the other false quantifiers too.
const INSTANCES_IN_A_ROUND: usize = 3;

/// For each value, the terms that have it, best first.
type Probes = Vec<(Rational, Vec<Rc<Polynomial>>)>;

pub struct Refinement<'a> {
    pub evaluator: Evaluator<'a>,
    /// The numbers of the universals that have values for being false.
    skolemised: FxHashSet<usize>,
    instances: FxHashSet<(usize, Vec<Value>)>,
    /// The universals are tested in turn, and this is the number to go on from.
    next: usize,
    /// Whether some quantifier has been taken as true without being shown so.
    pub is_doubtful: bool,
}

/// What an inner search needs of the candidate.
struct Fixed {
    domains: Domains,
    symbols: FxHashMap<Arc<Symbol>, Value>,
    probes: Probes,
}

impl<'a> Refinement<'a> {
    pub fn new(evaluator: Evaluator<'a>) -> Self {
        Self {
            evaluator,
            skolemised: FxHashSet::default(),
            instances: FxHashSet::default(),
            next: 0,
            is_doubtful: false,
        }
    }

    /// Whether all that has been asserted has a model, unless that takes more rounds.
    pub fn solve(&mut self, most_rounds: usize) -> Result<Option<bool>, Stop> {
        for _ in 0..most_rounds {
            if !self.evaluator.circuit.solve()? {
                return Ok(Some(false));
            }
            let relevant = self.evaluator.circuit.relevant_quantifiers();
            let is_changed = self.skolemise(&relevant)?
                || self.evaluator.circuit.refine()
                || self.evaluator.tie_points()?
                || self.instantiate(&relevant)?;
            if !is_changed {
                return self.evaluator.circuit.spend(0).map(|()| Some(true));
            }
        }
        Ok(None)
    }

    /// The body of the universal at these values.
    fn body(&mut self, universal: &Universal, values: &[Value]) -> Result<Bit, Stop> {
        let bit =
            self.evaluator.bit(&universal.body, &universal.variables.with_all(values.to_vec()))?;
        Ok(if universal.is_negated { bit.negated() } else { bit })
    }

    /// New values, and whether the body is false at them.
    fn counter_instance(&mut self, universal: &Universal) -> Result<(Vec<Value>, Bit), Stop> {
        let values = universal.types.iter().map(|it| self.evaluator.new_value(it));
        let values: Vec<_> = values.collect::<Result<_, _>>()?;
        values.iter().for_each(|it| self.evaluator.add_probe(it));
        self.body(universal, &values).map(|bit| (values, bit.negated()))
    }

    fn skolemise(&mut self, relevant: &[(usize, bool)]) -> Result<bool, Stop> {
        let known = self.skolemised.len();
        for &(number, is_true) in relevant {
            if !is_true && self.skolemised.insert(number) {
                let universal = self.evaluator.universals[number].clone();
                let (_, is_false) = self.counter_instance(&universal)?;
                let lemma = self.evaluator.circuit.or([universal.bit, is_false]);
                self.evaluator.circuit.assert(lemma);
            }
        }
        Ok(self.skolemised.len() > known)
    }

    fn instantiate(&mut self, relevant: &[(usize, bool)]) -> Result<bool, Stop> {
        let mut numbers: Vec<_> = relevant.iter().filter(|it| it.1).map(|it| it.0).collect();
        if numbers.is_empty() {
            return Ok(false);
        }
        let first = numbers.partition_point(|&it| it < self.next);
        numbers.rotate_left(first);
        let (fixed, universals) = self.fix(&numbers)?;
        let known = self.instances.len();
        self.is_doubtful = false;
        for (number, universal) in numbers.into_iter().zip(universals) {
            if let Some(values) = self.falsify(&universal, &fixed)? {
                self.add_instance(number, &values, &fixed.probes)?;
            }
            self.next = number + 1;
            if self.instances.len() >= known + INSTANCES_IN_A_ROUND {
                break;
            }
        }
        Ok(self.instances.len() > known)
    }

    /// The candidate, and the universals with its values for their free variables.
    fn fix(&self, numbers: &[usize]) -> Result<(Fixed, Vec<Universal>), Stop> {
        let (evaluator, mut symbols) = (&self.evaluator, FxHashMap::default());
        let mut candidate = Candidate::new(evaluator);
        for (symbol, value) in &evaluator.symbols {
            // A defined value may rest on a quantifier that the model has wrong, so it is worked out anew.
            if !evaluator.setting.definitions.iter().any(|it| it.contains_key(symbol)) {
                symbols.insert(Arc::clone(symbol), candidate.value(value)?);
            }
        }
        let fix = |&number: &usize| {
            let universal = &evaluator.universals[number];
            Ok(Universal {
                variables: candidate.environment(&universal.variables)?,
                ..universal.clone()
            })
        };
        let universals = numbers.iter().map(fix).collect::<Result<_, _>>()?;
        Ok((Fixed { domains: candidate.domains, symbols, probes: self.probes() }, universals))
    }

    /// Terms come before numerals, and old ones before new ones. Their neighbours come last.
    fn probes(&self) -> Probes {
        let Evaluator { probes, circuit, .. } = &self.evaluator;
        let (mut all, mut places) = (Probes::new(), FxHashMap::default());
        let probes: Vec<_> =
            probes.iter().take(8 * MOST_PROBES).map(|it| (it, circuit.value(it))).collect();
        for shift in [0, -1, 1].map(Rational::from) {
            for (probe, value) in &probes {
                let place = *places.entry(value + &shift).or_insert_with_key(|value: &Rational| {
                    all.push((value.clone(), Vec::new()));
                    all.len() - 1
                });
                if probe.as_constant().is_none() {
                    circuit.terms.meter.charge(8);
                    all[place].1.push(Rc::new(probe.shifted(&shift)));
                }
            }
        }
        all
    }

    /// Values at which the candidate makes the body false.
    fn falsify(
        &mut self,
        universal: &Universal,
        fixed: &Fixed,
    ) -> Result<Option<Vec<Value>>, Stop> {
        let Evaluator { circuit, setting, .. } = &mut self.evaluator;
        circuit.spend(2 * fixed.symbols.len())?;
        let mut inner =
            Refinement::new(Evaluator::new(circuit.terms, setting, fixed.domains.clone()));
        inner.evaluator.symbols.clone_from(&fixed.symbols);
        let (values, is_false) = inner.counter_instance(universal)?;
        inner.evaluator.circuit.assert(is_false);
        let verdict = inner.solve(MOST_INNER_ROUNDS)?;
        if verdict != Some(true) || inner.is_doubtful {
            self.is_doubtful |= verdict != Some(false);
            return Ok(None);
        }
        let first = inner.constants(&values)?;
        let is_probe = |value: &Value| match value {
            Value::Number(number) => {
                fixed.probes.iter().any(|it| number.as_constant().as_ref() == Some(&it.0))
            }
            _ => true,
        };
        if first.iter().all(is_probe) || fixed.probes.is_empty() {
            return Ok(Some(first));
        }
        for number in values.iter().filter_map(|it| it.as_number().ok()) {
            let circuit = &mut inner.evaluator.circuit;
            let cases = fixed
                .probes
                .iter()
                .take(MOST_PROBES)
                .map(|it| circuit.equal(number, &Polynomial::constant(it.0.clone())));
            let cases: Vec<_> = cases.collect::<Result<_, _>>()?;
            circuit.constrain(&cases);
        }
        Ok(Some(if inner.solve(MOST_INNER_ROUNDS)? == Some(true) {
            inner.constants(&values)?
        } else {
            first
        }))
    }

    fn constants(&self, values: &[Value]) -> Result<Vec<Value>, Stop> {
        let mut candidate = Candidate::new(&self.evaluator);
        values.iter().map(|it| candidate.value(it)).collect()
    }

    /// Adds the instance at the best probes for these constants that is new.
    fn add_instance(
        &mut self,
        number: usize,
        constants: &[Value],
        probes: &Probes,
    ) -> Result<(), Stop> {
        let universal = self.evaluator.universals[number].clone();
        let probe = |(constant, type_): (&Value, _)| {
            let value = constant.as_number().ok().and_then(Polynomial::as_constant);
            let terms =
                probes.iter().find(|it| Some(&it.0) == value.as_ref()).map_or(&[][..], |it| &it.1);
            let fits = |term: &&Rc<Polynomial>| {
                !is_integer(type_) || self.evaluator.circuit.is_integer(term)
            };
            terms.iter().find(fits).map_or(constant.clone(), |it| Value::Number(Rc::clone(it)))
        };
        let general: Vec<_> = constants.iter().zip(&universal.types).map(probe).collect();
        let mut choices = [general, constants.to_vec()].into_iter();
        let Some(values) = choices.find(|it| self.instances.insert((number, it.clone()))) else {
            self.is_doubtful = true;
            return Ok(());
        };
        let presence = values
            .iter()
            .zip(&universal.types)
            .map(|it| self.evaluator.is_present(it.0, it.1).negated());
        let mut clause: Vec<_> = presence.collect();
        clause.extend([universal.bit.negated(), self.body(&universal, &values)?]);
        let lemma = self.evaluator.circuit.or(clause);
        self.evaluator.circuit.assert(lemma);
        Ok(())
    }
}
