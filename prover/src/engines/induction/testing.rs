//! Evaluates conjectures on small random values, to weed out the false ones. It may miss a false one.

use std::hash::BuildHasher;

use refute_parser::program::{Head, SortId, SortKind, SymbolId, SymbolKind};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::knowledge::Knowledge;
use super::terms::{Bindings, FALSE, Parts, TRUE, Term, Terms, Top};

pub const SAMPLES: usize = 160;

/// One test may take so many calls.
const MOST_CALLS: usize = 1_500;

#[derive(Default)]
pub struct Tester {
    /// For a sort and the position of a variable among those of that sort, a value for each sample.
    samples: FxHashMap<(SortId, usize), Vec<Term>>,
    calls: FxHashMap<Term, Option<Term>>,
    heights: Vec<usize>,
    calls_left: usize,
}

impl Tester {
    /// Whether some values make every literal false. An induction hypothesis is taken to be true.
    pub fn refutes(&mut self, terms: &mut Terms, knowledge: &Knowledge, clause: &[Term]) -> bool {
        let mut literals: Vec<_> =
            clause.iter().copied().filter(|&it| !terms.is_hypothesis(it)).collect();
        literals.sort_by_key(|&it| terms.size(it));
        let (variables, mut unknown) = (terms.variables(&literals), 0);
        for sample in 0..if variables.is_empty() { 1 } else { SAMPLES } {
            let values = self.assignment(terms, &variables, sample);
            match literals
                .iter()
                .map(|&it| self.value(terms, knowledge, it, &values))
                .find(|&it| it != Some(FALSE))
            {
                None => return true,
                Some(None) if unknown > 8 + sample / 2 || terms.meter.is_exhausted() => break,
                Some(value) => unknown += usize::from(value.is_none()),
            }
        }
        false
    }

    pub fn assignment(&mut self, terms: &mut Terms, variables: &[Term], sample: usize) -> Bindings {
        if self.heights.is_empty() {
            self.heights = terms.vocabulary.heights();
        }
        let bind = |(position, &variable): (usize, &Term)| {
            let sort = terms.sort(variable);
            let rank = variables[..position].iter().filter(|&&it| terms.sort(it) == sort).count();
            let values = self.samples.entry((sort, rank)).or_insert_with(|| {
                let mut random = fastrand::Rng::with_seed((sort * 1_009 + rank) as u64);
                let value = |sample: usize| {
                    let size = random.usize(0..=2 + sample % 4);
                    generate(terms, &self.heights, &mut random, sort, [size, 2])
                };
                (0..SAMPLES).map(value).collect()
            });
            (variable, values[sample])
        };
        variables.iter().enumerate().map(bind).collect()
    }

    /// There is none if the definitions do not give one soon.
    pub fn value(
        &mut self,
        terms: &mut Terms,
        knowledge: &Knowledge,
        term: Term,
        values: &[(Term, Term)],
    ) -> Option<Term> {
        self.calls_left = MOST_CALLS;
        self.evaluate(terms, knowledge, term, values)
    }

    fn evaluate(
        &mut self,
        terms: &mut Terms,
        knowledge: &Knowledge,
        term: Term,
        values: &[(Term, Term)],
    ) -> Option<Term> {
        terms.meter.charge(1);
        let (parts, head) = match terms.top(term) {
            Top::Variable(_) => return Some(values.iter().find(|it| it.0 == term)?.1),
            Top::Number(_) => return Some(term),
            Top::Forall => return None,
            Top::Head(head) => (terms.parts(term), head),
        };
        let mut evaluate = |part: Term| self.evaluate(terms, knowledge, part, values);
        match head {
            Head::Conditional => {
                let branch = if evaluate(parts[0])? == TRUE { parts[1] } else { parts[2] };
                evaluate(branch)
            }
            Head::And | Head::Or => {
                let neutral = Some(if head == Head::And { TRUE } else { FALSE });
                parts.into_iter().map(evaluate).find(|&it| it != neutral).unwrap_or(neutral)
            }
            _ => {
                let operands: Parts = parts.into_iter().map(evaluate).collect::<Option<_>>()?;
                self.apply(terms, knowledge, head, &operands)
            }
        }
    }

    /// On values.
    pub fn apply(
        &mut self,
        terms: &mut Terms,
        knowledge: &Knowledge,
        head: Head,
        operands: &[Term],
    ) -> Option<Term> {
        let result = terms.make(head, operands);
        match terms.top(result) {
            Top::Head(Head::Symbol(symbol))
                if terms.function(result).is_some() && head == Head::Symbol(symbol) =>
            {
                self.call(terms, knowledge, symbol, result)
            }
            Top::Head(Head::Symbol(symbol))
                if matches!(terms.vocabulary.symbols[symbol].kind, SymbolKind::Selector(..)) =>
            {
                None
            }
            Top::Head(Head::Symbol(_)) | Top::Number(_) => Some(result),
            _ => (result <= TRUE).then_some(result),
        }
    }

    pub fn refuel(&mut self) {
        self.calls_left = MOST_CALLS;
    }

    fn call(
        &mut self,
        terms: &mut Terms,
        knowledge: &Knowledge,
        symbol: SymbolId,
        call: Term,
    ) -> Option<Term> {
        if let Some(&known) = self.calls.get(&call) {
            return known;
        }
        self.calls_left = self.calls_left.checked_sub(1)?;
        let (function, mut value, mut has_matched) = (&knowledge.functions[symbol], None, false);
        for rule in &function.definition {
            let mut bindings = Bindings::new();
            let is_match = terms.matches(rule.left, call, &rule.variables, &mut bindings);
            has_matched |= is_match;
            if is_match
                && rule
                    .conditions
                    .iter()
                    .all(|&it| self.evaluate(terms, knowledge, it, &bindings) == Some(TRUE))
            {
                value = self.evaluate(terms, knowledge, rule.right, &bindings);
                break;
            }
        }
        if function.definition.is_empty()
            && knowledge
                .functions
                .iter()
                .any(|it| it.definition.iter().any(|rule| has_in_pattern(terms, rule.left, symbol)))
        {
            value = Some(call);
        } else if value.is_none()
            && self.calls_left > 0
            && function.axioms.is_empty()
            && !(function.is_recursive && has_matched)
            && (function.definition.is_empty() || is_opaque(terms, call))
        {
            // Where nothing is said of it, any value will do, as long as it is always the same.
            let mut random = fastrand::Rng::with_seed(FxBuildHasher.hash_one(call));
            value = Some(generate(terms, &self.heights, &mut random, terms.sort(call), [1, 1]));
        }
        if value.is_some() || self.calls_left > 0 {
            self.calls.insert(call, value);
        }
        value
    }
}

fn has_in_pattern(terms: &Terms, left: Term, symbol: SymbolId) -> bool {
    terms.parts(left).iter().any(|&it| terms.function(it) == Some(symbol))
}

/// Whether an argument is a random element of an uninterpreted sort, which no pattern could have.
fn is_opaque(terms: &Terms, call: Term) -> bool {
    terms.parts(call).iter().any(|&it| {
        terms.as_number(it).is_some() && !terms.vocabulary.sorts[terms.sort(it)].type_.is_numeric()
    })
}

/// A value with `size` constructors that hold its own sort. Other sorts may be nested within it `nesting` deep.
fn generate(
    terms: &mut Terms,
    heights: &[usize],
    random: &mut fastrand::Rng,
    sort: SortId,
    [size, nesting]: [usize; 2],
) -> Term {
    let vocabulary = std::sync::Arc::clone(&terms.vocabulary);
    let constructors = match &vocabulary.sorts[sort].kind {
        SortKind::Boolean => return if random.bool() { TRUE } else { FALSE },
        SortKind::Number => {
            return terms
                .number(random.i64(-1 - size as i64 / 2..=2 + size as i64 / 2).into(), sort);
        }
        SortKind::Datatype(constructors) => constructors,
        _ => return terms.number(random.i64(0..3).into(), sort),
    };
    let is_recursive = |it: &SymbolId| vocabulary.symbols[*it].arguments.contains(&sort);
    let wants_recursion = size > 0 && constructors.iter().any(is_recursive);
    let fits = |it: &&SymbolId| {
        is_recursive(it) == wants_recursion
            && (nesting > 0 || wants_recursion || vocabulary.height(**it, heights) == heights[sort])
    };
    let fitting: Vec<_> = constructors.iter().filter(fits).collect();
    let constructor = *fitting[random.usize(..fitting.len())];
    let (fields, mut left) = (&vocabulary.symbols[constructor].arguments, size.saturating_sub(1));
    let field = |(position, &own): (usize, &SortId)| {
        if own != sort {
            let size = random.usize(0..=nesting.min(2));
            return generate(terms, heights, random, own, [size, nesting.saturating_sub(1)]);
        }
        let share =
            if fields[position + 1..].contains(&sort) { random.usize(0..=left) } else { left };
        left -= share;
        generate(terms, heights, random, own, [share, nesting])
    };
    let fields: Parts = fields.iter().enumerate().map(field).collect();
    terms.make(Head::Symbol(constructor), &fields)
}
