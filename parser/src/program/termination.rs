//! The size-change principle (Lee, Jones and Ben-Amram, 2001): rules terminate if every endless sequence of calls would
//! make some measure fall without end. Terminating rules that do not overlap have a model.
//!
//! A *measure* is a parameter, which falls to its parts, or a sum of integers, which falls only where the conditions of the call
//! bound it below.

use std::collections::{BTreeMap, BTreeSet};

use dashu_ratio::RBig;

use super::definitions::Definitions;
use super::guards::{Estimate, Guards, Root, Sum};
use super::term::{Head, SymbolId, Term};
use super::vocabulary::Vocabulary;
use crate::exact::Obstacle;
use crate::theory::components::components;

type Spend<'a> = &'a mut dyn FnMut(usize) -> bool;

struct Call<'a> {
    caller: SymbolId,
    callee: SymbolId,
    arguments: Vec<Estimate>,
    guards: Guards<'a>,
}

/// For a measure of the caller and one of the callee that is no greater, whether that is less.
type Change = BTreeMap<(usize, usize), bool>;

/// A function that is not shown to terminate, if there is one.
pub fn first_doubtful(
    definitions: &Definitions,
    vocabulary: &Vocabulary,
    spend: Spend,
) -> Result<Option<SymbolId>, Obstacle> {
    let calls = recursive_calls(definitions, vocabulary, spend)?;
    let mut sums = vec![Vec::new(); vocabulary.symbols.len()];
    for call in &calls {
        for guard in &call.guards.not_negative {
            let measure = Sum { constant: RBig::ZERO, ..guard.clone() };
            if measure.multiples.keys().all(|it| it.fields.is_empty())
                && !sums[call.caller].contains(&measure)
            {
                sums[call.caller].push(measure);
            }
        }
    }
    let mut steps = vec![BTreeSet::new(); sums.len()];
    for call in &calls {
        spend(8 * sums[call.caller].len() * sums[call.callee].len())
            .then_some(())
            .ok_or(Obstacle::OutOfWork)?;
        steps[call.caller].insert((call.callee, change(call, &sums, vocabulary)));
    }
    for (function, first) in steps.iter().enumerate() {
        let (mut known, mut waiting) = (first.clone(), Vec::from_iter(first.iter().cloned()));
        while let Some((end, so_far)) = waiting.pop() {
            let falls = so_far.iter().any(|(&(from, to), &is_less)| from == to && is_less);
            if end == function && !falls && composed(&so_far, &so_far) == so_far {
                return Ok(Some(function));
            }
            for (callee, step) in &steps[end] {
                spend(8 + so_far.len() * step.len()).then_some(()).ok_or(Obstacle::OutOfWork)?;
                let longer = (*callee, composed(&so_far, step));
                waiting.extend(known.insert(longer.clone()).then_some(longer));
            }
        }
    }
    Ok(None)
}

fn composed(first: &Change, second: &Change) -> Change {
    let mut whole = Change::new();
    for (&(from, by), one) in first {
        for (&(_, to), other) in second.range((by, 0)..(by + 1, 0)) {
            *whole.entry((from, to)).or_default() |= one | other;
        }
    }
    whole
}

/// The parameters are the first measures, and the sums follow.
fn change(call: &Call, sums: &[Vec<Sum>], vocabulary: &Vocabulary) -> Change {
    let mut change = Change::new();
    for (position, argument) in call.arguments.iter().enumerate() {
        if let Estimate::Path(path) = argument
            && let Root::Parameter(parameter) = path.root
        {
            change.insert((parameter, position), !path.fields.is_empty());
        }
    }
    for (to, later) in (call.arguments.len()..).zip(&sums[call.callee]) {
        let Some(later) = upper_bound(later, &call.arguments) else { continue };
        for (from, earlier) in
            (vocabulary.symbols[call.caller].arguments.len()..).zip(&sums[call.caller])
        {
            if let Some(fall) =
                earlier.clone().minus(&later).as_constant().filter(|it| **it >= RBig::ZERO)
            {
                change.insert((from, to), !fall.is_zero() && call.guards.is_bounded_below(earlier));
            }
        }
    }
    change
}

/// Of a measure of the callee, in the terms of the caller.
fn upper_bound(measure: &Sum, arguments: &[Estimate]) -> Option<Sum> {
    measure.multiples.iter().try_fold(Sum::default(), |sum, (path, multiple)| {
        let value = match path.root {
            Root::Parameter(position) => match arguments[position].clone() {
                Estimate::AtMost(bound) if *multiple > RBig::ZERO => bound,
                other => other.into_sum()?,
            },
            Root::Constant(_) => Estimate::Path(path.clone()).into_sum()?,
        };
        Some(sum.plus(&value, multiple))
    })
}

fn callee(term: &Term, vocabulary: &Vocabulary) -> Option<SymbolId> {
    match *term {
        Term::Apply(Head::Symbol(symbol), _) => Some(symbol),
        Term::Apply(Head::Operation(operation, sort), _) => vocabulary.by_zero(operation, sort),
        _ => None,
    }
}

/// The calls that can lead back to their callers.
fn recursive_calls<'a>(
    definitions: &Definitions,
    vocabulary: &'a Vocabulary,
    spend: Spend,
) -> Result<Vec<Call<'a>>, Obstacle> {
    let callees = |function| {
        let mut all = Vec::new();
        for term in
            definitions.of(function).iter().flat_map(|it| it.conditions.iter().chain([&it.value]))
        {
            term.any(&mut |part| {
                all.extend(callee(part, vocabulary));
                false
            });
        }
        all
    };
    let graph: Vec<_> = (0..vocabulary.symbols.len()).map(callees).collect();
    let mut walk = Walk { vocabulary, groups: components(&graph), calls: Vec::new(), spend };
    for (function, callees) in graph.iter().enumerate() {
        let is_recursive = callees.iter().any(|&it| walk.groups[it] == walk.groups[function]);
        for rule in definitions.of(function).iter().filter(|_| is_recursive) {
            let mut guards = Guards::new(vocabulary, vocabulary.symbols[function].arguments.len());
            for condition in &rule.conditions {
                walk.visit(function, condition, &mut guards)?;
                guards.assume(condition, true);
            }
            walk.visit(function, &rule.value, &mut guards)?;
        }
    }
    Ok(walk.calls)
}

struct Walk<'a, 's> {
    vocabulary: &'a Vocabulary,
    groups: Vec<usize>,
    calls: Vec<Call<'a>>,
    spend: Spend<'s>,
}

impl<'a> Walk<'a, '_> {
    /// In the order of evaluation, since an operand may rely on those before it.
    fn visit(
        &mut self,
        caller: SymbolId,
        term: &Term,
        guards: &mut Guards<'a>,
    ) -> Result<(), Obstacle> {
        let mark = guards.mark();
        (self.spend)(1 + mark.iter().sum::<usize>()).then_some(()).ok_or(Obstacle::OutOfWork)?;
        match term {
            Term::Let(parts) => {
                self.visit(caller, &parts[0], guards)?;
                guards.variables.push(guards.estimate(&parts[0]));
                self.visit(caller, &parts[1], guards)?;
            }
            Term::Quantified(.., body) => {
                guards.variables.push(Estimate::Unknown);
                self.visit(caller, body, guards)?;
            }
            Term::Apply(Head::Conditional, parts) => {
                self.visit(caller, &parts[0], guards)?;
                for (branch, value) in parts[1..].iter().zip([true, false]) {
                    guards.assume(&parts[0], value);
                    self.visit(caller, branch, guards)?;
                    guards.forget(mark);
                }
            }
            Term::Apply(head @ (Head::And | Head::Or), parts) => {
                for part in parts {
                    self.visit(caller, part, guards)?;
                    guards.assume(part, *head == Head::And);
                }
            }
            _ => term.parts().iter().try_for_each(|part| self.visit(caller, part, guards))?,
        }
        guards.forget(mark);
        if let Some(callee) =
            callee(term, self.vocabulary).filter(|&it| self.groups[it] == self.groups[caller])
        {
            let operands =
                term.parts().iter().take(self.vocabulary.symbols[callee].arguments.len());
            self.calls.push(Call {
                caller,
                callee,
                arguments: operands.map(|it| guards.estimate(it)).collect(),
                guards: guards.clone(),
            });
        }
        Ok(())
    }
}
