//! Matching: finding σ with pσ = t, where the variables of t count as constants.

use super::{Term, TermBank, Variable};

#[derive(Debug, Default)]
pub struct Matcher {
    bindings: Vec<Term>,
    trail: Vec<Variable>,
}

impl Matcher {
    /// Matches from an empty substitution.
    pub fn matches(&mut self, terms: &TermBank, pattern: Term, target: Term) -> bool {
        self.backtrack(0);
        self.extend(terms, pattern, target)
    }

    /// Extends the substitution. After a failure it holds partial bindings, for `backtrack`.
    pub fn extend(&mut self, terms: &TermBank, pattern: Term, target: Term) -> bool {
        if let Some(variable) = pattern.as_variable() {
            let index = variable as usize;
            if self.bindings.len() <= index {
                self.bindings.resize(index + 1, Term::NONE);
            }
            if self.bindings[index] == Term::NONE {
                self.bindings[index] = target;
                self.trail.push(variable);
            }
            return self.bindings[index] == target;
        }
        if terms.is_ground(pattern) {
            return pattern == target;
        }
        terms.meter.charge(1);
        // The size test also rules out a variable as the target.
        terms.size(pattern) <= terms.size(target)
            && terms.symbol(pattern) == terms.symbol(target)
            && self.extend_all(terms, terms.arguments(pattern), terms.arguments(target))
    }

    pub fn extend_all(&mut self, terms: &TermBank, patterns: &[Term], targets: &[Term]) -> bool {
        patterns.iter().zip(targets).all(|(&pattern, &target)| self.extend(terms, pattern, target))
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn backtrack(&mut self, mark: usize) {
        for variable in self.trail.drain(mark..) {
            self.bindings[variable as usize] = Term::NONE;
        }
    }

    /// The substitution, indexed by variable.
    pub fn bindings(&self) -> &[Term] {
        &self.bindings
    }
}
