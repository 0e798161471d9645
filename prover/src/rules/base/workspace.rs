//! What every rule works with.

use crate::evidence::Derivation;
use crate::index::Machine;
use crate::logic::{
    Bank, ClauseId, Clauses, Comparison, Literal, MAX_SIZE, Matcher, Renaming, Term, TermBank,
    TermOrdering, Unifier,
};

use super::premise::Link;

pub struct Workspace {
    pub terms: TermBank,
    pub ordering: TermOrdering,
    pub clauses: Clauses,
    pub derivation: Derivation,
    /// The premises of clashes, which vary in number and so do not fit in an `Inference`.
    pub links: Vec<Link>,
    /// The problem's strings, and its numbers if it has no arithmetic.
    pub values: Vec<Term>,
    pub unifier: Unifier,
    pub matcher: Matcher,
    pub machine: Machine,
    pub(super) renaming: Renaming,
    /// Set by anything that may lose a refutation. Saturation then proves nothing.
    pub is_incomplete: bool,
}

impl Workspace {
    pub fn new(mut terms: TermBank, ordering: TermOrdering, derivation: Derivation) -> Self {
        let signature = &terms.signature;
        let is_name =
            |&it: &_| signature.is_value(it) && !signature.is_numeric(signature.value_sort(it));
        let values: Vec<_> = signature.symbols().filter(is_name).collect();
        let values = values.into_iter().map(|value| terms.apply(value, &[])).collect();
        terms.keep_scratch();
        Self {
            values,
            terms,
            ordering,
            derivation,
            clauses: Clauses::default(),
            links: Vec::new(),
            unifier: Unifier::default(),
            matcher: Matcher::default(),
            machine: Machine::default(),
            renaming: Renaming::default(),
            is_incomplete: false,
        }
    }

    /// A term under the current unifier, unless it is too large to work with.
    #[inline]
    pub fn instance(&mut self, term: Term, bank: Bank) -> Option<Term> {
        let instance = self.unifier.instantiate(&mut self.terms, term, bank);
        if self.terms.size(instance) > MAX_SIZE {
            self.is_incomplete = true;
            return None;
        }
        Some(instance)
    }

    /// Whether left ⋠ right, the usual side condition on the sides of an equation.
    #[inline]
    pub fn may_be_greater(&mut self, left: Term, right: Term) -> bool {
        left != right && !self.ordering.greater(&self.terms, right, left)
    }

    /// Appends the instances of a premise's literals other than `used`. Fails if `used` was
    /// eligible only for being maximal, and is no longer maximal under the unifier.
    #[inline]
    pub fn carry_over(
        &mut self,
        premise: ClauseId,
        used: Literal,
        bank: Bank,
        out: &mut Vec<Literal>,
    ) -> Option<()> {
        let clause = &self.clauses[premise];
        let rivals = if clause.has_selection { 0 } else { clause.eligible_count as usize };
        let mut used_instance = None;
        for position in 0..clause.literals.len() {
            let literal = self.clauses[premise].literals[position];
            if literal == used {
                continue;
            }
            let instance = literal.with_atom(self.instance(literal.atom(), bank)?);
            if position < rivals {
                if used_instance.is_none() {
                    used_instance = Some(used.with_atom(self.instance(used.atom(), bank)?));
                }
                if self.ordering.compare_literals(&self.terms, instance, used_instance?)
                    == Comparison::Greater
                {
                    return None;
                }
            }
            out.push(instance);
        }
        Some(())
    }
}
