//! The Knuth-Bendix ordering. s ≻ t when no variable occurs more often in t than in s, and
//!
//! 1. s weighs more than t, or
//! 2. they weigh the same and the top symbol of s precedes that of t, or
//! 3. they weigh the same, have the same top symbol, and the first arguments that differ are
//!    ordered by ≻.
//!
//! Every symbol weighs at least 1 and every variable 1. Weights are cached, and one balance of
//! variables is carried back up the recursion, so a comparison takes linear time.

use super::{Comparison, Instance, Ranks};
use crate::logic::{Term, TermBank, Variable};

#[derive(Debug, Default)]
pub struct Kbo {
    /// For each variable, its occurrences on the left less those on the right.
    balance: Vec<i32>,
    touched: Vec<Variable>,
    surpluses: u32,
    deficits: u32,
}

impl Kbo {
    pub fn compare(
        &mut self,
        terms: &TermBank,
        ranks: &Ranks,
        left: Term,
        right: Instance,
    ) -> Comparison {
        let verdict = decide_ignoring_variables(terms, ranks, left, right);
        if right.is_plain() {
            let [left_mask, right_mask] = [left, right.term].map(|term| terms.variable_mask(term));
            match verdict {
                Comparison::Greater if right_mask == 0 => return verdict,
                Comparison::Less if left_mask == 0 => return verdict,
                Comparison::Greater if right_mask & !left_mask != 0 => {
                    return Comparison::Incomparable;
                }
                Comparison::Less if left_mask & !right_mask != 0 => {
                    return Comparison::Incomparable;
                }
                _ => {}
            }
        }
        self.confirm(terms, ranks, verdict, left, right)
    }

    pub fn greater(
        &mut self,
        terms: &TermBank,
        ranks: &Ranks,
        left: Term,
        right: Instance,
    ) -> bool {
        let verdict = decide_ignoring_variables(terms, ranks, left, right);
        verdict == Comparison::Greater
            && self.confirm(terms, ranks, verdict, left, right) == verdict
    }

    fn confirm(
        &mut self,
        terms: &TermBank,
        ranks: &Ranks,
        verdict: Comparison,
        left: Term,
        right: Instance,
    ) -> Comparison {
        if matches!(verdict, Comparison::Equal | Comparison::Incomparable) {
            return verdict;
        }
        let holds = self.variables_allow(terms, ranks, verdict, left, right);
        for variable in self.touched.drain(..) {
            self.balance[variable as usize] = 0;
        }
        (self.surpluses, self.deficits) = (0, 0);
        if holds { verdict } else { Comparison::Incomparable }
    }

    /// Checks the variable condition at each level of the path that led to the verdict.
    fn variables_allow(
        &mut self,
        terms: &TermBank,
        ranks: &Ranks,
        verdict: Comparison,
        left: Term,
        right: Instance,
    ) -> bool {
        if ties(terms, left, right) {
            let mut pairs = ranks.pairs(terms, left, right);
            if let Some((s, t)) = pairs.find(|&(s, t)| !t.equals(terms, s))
                && !self.variables_allow(terms, ranks, verdict, s, t)
            {
                return false;
            }
            for (s, t) in pairs {
                self.count(terms, Instance::plain(s), 1);
                self.count(terms, t, -1);
            }
        } else {
            self.count(terms, Instance::plain(left), 1);
            self.count(terms, right, -1);
        }
        if verdict == Comparison::Greater { self.deficits == 0 } else { self.surpluses == 0 }
    }

    fn count(&mut self, terms: &TermBank, instance: Instance, change: i32) {
        if let Some(variable) = instance.term.as_variable() {
            let index = variable as usize;
            if self.balance.len() <= index {
                self.balance.resize(index + 1, 0);
            }
            let old = self.balance[index];
            let new = old + change;
            self.balance[index] = new;
            if old == 0 {
                self.touched.push(variable);
            }
            self.surpluses = self.surpluses + u32::from(new > 0) - u32::from(old > 0);
            self.deficits = self.deficits + u32::from(new < 0) - u32::from(old < 0);
        } else if !terms.is_ground(instance.term) {
            terms.meter.charge(1);
            for argument in instance.arguments(terms) {
                self.count(terms, argument, change);
            }
        }
    }
}

/// Whether only the arguments can decide: the top symbols and the weights are the same.
#[inline]
fn ties(terms: &TermBank, left: Term, right: Instance) -> bool {
    !left.is_variable()
        && !right.term.is_variable()
        && terms.symbol(left) == terms.symbol(right.term)
        && u64::from(terms.weights(left).ordering) == right.weight(terms)
}

/// The only way in which the terms can be ordered, if the variable condition allows it.
fn decide_ignoring_variables(
    terms: &TermBank,
    ranks: &Ranks,
    left: Term,
    right: Instance,
) -> Comparison {
    terms.meter.charge(1);
    if right.is_plain() && left == right.term {
        return Comparison::Equal;
    }
    match u64::from(terms.weights(left).ordering).cmp(&right.weight(terms)) {
        std::cmp::Ordering::Greater => Comparison::Greater,
        std::cmp::Ordering::Less => Comparison::Less,
        _ if left.is_variable() || right.term.is_variable() => Comparison::Incomparable,
        _ if terms.symbol(left) == terms.symbol(right.term) => ranks
            .pairs(terms, left, right)
            .map(|(s, t)| decide_ignoring_variables(terms, ranks, s, t))
            .find(|&verdict| verdict != Comparison::Equal)
            .unwrap_or(Comparison::Equal),
        _ if ranks.exceeds(terms, left, right.term) => Comparison::Greater,
        _ => Comparison::Less,
    }
}
