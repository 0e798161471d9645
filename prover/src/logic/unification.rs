//! Unification of terms from two clauses, with no renamed copy of either.

use super::{Term, TermBank, Variable};

/// Keeps the variables of two clauses apart: variable `v` of a term in `Bank(n)` is variable
/// `n + v` of the conclusion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bank(pub u32);

impl Bank {
    /// Terms of this bank that the unifier does not touch stay the same shared terms.
    pub const FIRST: Self = Self(0);
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    term: Term,
    bank: Bank,
    /// The binding with the unifier applied, once it has been built.
    instance: Term,
    /// The last occurs check that followed this binding.
    visited: u64,
}

const UNBOUND: Slot =
    Slot { term: Term::NONE, bank: Bank::FIRST, instance: Term::NONE, visited: 0 };

#[derive(Debug, Default)]
pub struct Unifier {
    slots: Vec<Slot>,
    trail: Vec<Variable>,
    /// A summary of the bound variables, as in `TermBank::variable_mask`.
    bound_mask: u32,
    occurs_checks: u64,
}

impl Unifier {
    pub fn reset(&mut self) {
        for variable in self.trail.drain(..) {
            self.slots[variable as usize] = UNBOUND;
        }
        self.bound_mask = 0;
    }

    /// Finds the most general unifier, from an empty substitution.
    pub fn unify(&mut self, terms: &TermBank, left: (Term, Bank), right: (Term, Bank)) -> bool {
        self.reset();
        self.extend(terms, left, right)
    }

    /// Extends the unifier. No instance may have been built since the last reset.
    pub fn extend(&mut self, terms: &TermBank, left: (Term, Bank), right: (Term, Bank)) -> bool {
        let (left, right) = (self.resolve(left), self.resolve(right));
        let number =
            |(term, bank): (Term, Bank)| term.as_variable().map(|variable| variable + bank.0);
        match (number(left), number(right)) {
            (Some(first), Some(second)) => {
                if first != second {
                    self.bind(first.max(second), if first < second { left } else { right });
                }
                true
            }
            (Some(variable), None) => self.bind_checked(terms, variable, right),
            (None, Some(variable)) => self.bind_checked(terms, variable, left),
            (None, None) => {
                if left == right || terms.is_ground(left.0) && terms.is_ground(right.0) {
                    return left.0 == right.0;
                }
                terms.meter.charge(1);
                // Chains of bindings can make this loop exponential, hence the look at the meter.
                terms.symbol(left.0) == terms.symbol(right.0)
                    && !terms.meter.is_exhausted()
                    && std::iter::zip(terms.arguments(left.0), terms.arguments(right.0))
                        .all(|(&s, &t)| self.extend(terms, (s, left.1), (t, right.1)))
            }
        }
    }

    #[inline]
    fn resolve(&self, (mut term, mut bank): (Term, Bank)) -> (Term, Bank) {
        while let Some(variable) = term.as_variable() {
            match self.slots.get((variable + bank.0) as usize) {
                Some(slot) if slot.term != Term::NONE => (term, bank) = (slot.term, slot.bank),
                _ => break,
            }
        }
        (term, bank)
    }

    #[inline]
    fn bind(&mut self, variable: Variable, (term, bank): (Term, Bank)) {
        let index = variable as usize;
        if self.slots.len() <= index {
            self.slots.resize(index + 1, UNBOUND);
        }
        self.slots[index] = Slot { term, bank, ..UNBOUND };
        self.trail.push(variable);
        self.bound_mask |= 1 << (variable % 32);
    }

    fn bind_checked(&mut self, terms: &TermBank, variable: Variable, value: (Term, Bank)) -> bool {
        self.occurs_checks += 1;
        if self.occurs(terms, variable, value) {
            return false;
        }
        self.bind(variable, value);
        true
    }

    fn occurs(&mut self, terms: &TermBank, wanted: Variable, (term, bank): (Term, Bank)) -> bool {
        let relevant = self.bound_mask | 1 << (wanted % 32);
        if terms.variable_mask(term).rotate_left(bank.0) & relevant == 0 {
            return false;
        }
        let Some(variable) = term.as_variable() else {
            terms.meter.charge(1);
            return terms
                .arguments(term)
                .iter()
                .any(|&argument| self.occurs(terms, wanted, (argument, bank)));
        };
        let variable = variable + bank.0;
        match self.slots.get_mut(variable as usize) {
            Some(slot) if slot.term != Term::NONE && slot.visited != self.occurs_checks => {
                slot.visited = self.occurs_checks;
                let binding = (slot.term, slot.bank);
                self.occurs(terms, wanted, binding)
            }
            _ => variable == wanted,
        }
    }

    /// The term with the unifier applied.
    #[inline]
    pub fn instantiate(&mut self, terms: &mut TermBank, term: Term, bank: Bank) -> Term {
        let changed = if bank == Bank::FIRST { self.bound_mask } else { u32::MAX };
        if terms.variable_mask(term) & changed == 0 {
            term
        } else {
            self.rebuild(terms, term, bank)
        }
    }

    fn rebuild(&mut self, terms: &mut TermBank, term: Term, bank: Bank) -> Term {
        let Some(variable) = term.as_variable() else {
            return terms
                .map_arguments(term, |terms, argument| self.instantiate(terms, argument, bank));
        };
        let index = (variable + bank.0) as usize;
        match self.slots.get(index) {
            Some(slot) if slot.instance != Term::NONE => slot.instance,
            Some(&slot) if slot.term != Term::NONE => {
                let instance = self.instantiate(terms, slot.term, slot.bank);
                self.slots[index].instance = instance;
                instance
            }
            _ => Term::variable(index as u32),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::Matcher;
    use crate::logic::notation::bank;
    use crate::logic::random::{self, VARIABLES};

    #[test]
    fn agrees_with_robinsons_algorithm() {
        let (mut terms, mut random) = (bank(), random::seeded());
        let (mut unifier, mut matcher) = (Unifier::default(), Matcher::default());
        let mut unified = 0;
        for round in 0..20_000 {
            let [s, t] = [(); 2].map(|()| random::term(&mut terms, &mut random, 3));
            // Offset 31 makes the variable masks wrap around.
            let offset = [0, VARIABLES, 31][round % 3];
            let renamed = terms.substitute(t, &mut |variable| Term::variable(variable + offset));
            let expected = random::naive_unify(&mut terms, s, renamed);
            let found = unifier.unify(&terms, (s, Bank::FIRST), (t, Bank(offset)));
            assert_eq!(found, expected.is_some(), "{} and {}", terms.show(s), terms.show(renamed));
            if let Some(expected) = expected {
                let instance = unifier.instantiate(&mut terms, s, Bank::FIRST);
                assert_eq!(instance, unifier.instantiate(&mut terms, t, Bank(offset)));
                assert!(
                    matcher.matches(&terms, instance, expected)
                        && matcher.matches(&terms, expected, instance)
                );
                unified += 1;
            }
        }
        assert!(unified > 2_000);
    }

    #[test]
    fn matching_is_unification_with_a_frozen_target() {
        let (mut terms, mut random) = (bank(), random::seeded());
        let mut matcher = Matcher::default();
        for _ in 0..20_000 {
            let [pattern, target] =
                [2, 3].map(|depth| random::term(&mut terms, &mut random, depth));
            let constants = ["k0", "k1", "k2"].map(|name| terms.term(name));
            let frozen = terms.substitute(target, &mut |variable| constants[variable as usize]);
            let expected = random::naive_unify(&mut terms, pattern, frozen).is_some();
            assert_eq!(matcher.matches(&terms, pattern, target), expected);
        }
    }
}
