//! Predicate elimination, after Khasidashvili and Korovin.
//!
//! ```text
//! C₁ ∨ P(s̄₁)  …  Cₘ ∨ P(s̄ₘ)     D₁ ∨ ¬P(t̄₁)  …  Dₙ ∨ ¬P(t̄ₙ)
//! ══════════════════════════════════════════════════════════
//!          every (Cᵢ ∨ Dⱼ)σ, with σ = mgu(s̄ᵢ, t̄ⱼ)
//! ```
//!
//! These are all the clauses with P, and each has it once. Where a positive equation or arithmetic
//! could make different terms equal, every s̄ᵢ or every t̄ⱼ is a list of different variables. The
//! resolvents are no more than the clauses that they replace, and none is too long.

use std::collections::VecDeque;

use super::resolvent::{Resolvent, Resolver};
use crate::evidence::{Derivation, Omission, Step};
use crate::input::InputClause;
use crate::logic::{Literal, Symbol, TermBank};

/// With more pairs than this, too few of them would be tautologies.
const MOST_PAIRS: usize = 100;

/// Bounds the growth of terms, which repeated unification could make exponential.
const MOST_SYMBOLS_PER_LITERAL: u32 = 12;

/// A clause's position, and its literal with the predicate.
type Occurrence = (usize, Literal);

struct Eliminator<'a> {
    terms: &'a mut TermBank,
    clauses: Vec<Option<InputClause>>,
    /// For each predicate, some of them in clauses that are gone.
    occurrences: Vec<Vec<Occurrence>>,
    /// The predicates whose clauses have changed since they were last looked at.
    pending: VecDeque<Symbol>,
    is_pending: Vec<bool>,
    has_equations: bool,
    most_literals: u32,
    resolver: Resolver,
}

pub fn eliminate(
    clauses: &mut Vec<InputClause>,
    most_literals: u32,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) {
    let mut literals = clauses.iter().flat_map(|clause| &clause.literals);
    let mut eliminator = Eliminator {
        has_equations: terms.signature.has_arithmetic() || literals.any(|&it| terms.may_equate(it)),
        occurrences: vec![Vec::new(); terms.signature.len()],
        is_pending: vec![false; terms.signature.len()],
        terms,
        clauses: Vec::new(),
        pending: VecDeque::new(),
        most_literals,
        resolver: Resolver::default(),
    };
    clauses.drain(..).for_each(|clause| eliminator.add(clause));
    while let Some(predicate) = eliminator.pending.pop_front() {
        eliminator.is_pending[predicate.index()] = false;
        eliminator.attempt(predicate, derivation);
    }
    clauses.extend(eliminator.clauses.into_iter().flatten());
}

impl Eliminator<'_> {
    fn add(&mut self, clause: InputClause) {
        for &literal in &clause.literals {
            let predicate = self.terms.symbol(literal.atom());
            self.occurrences[predicate.index()].push((self.clauses.len(), literal));
        }
        self.revisit(&clause.literals);
        self.clauses.push(Some(clause));
    }

    fn revisit(&mut self, literals: &[Literal]) {
        for literal in literals {
            let predicate = self.terms.symbol(literal.atom());
            if !self.terms.signature.is_interpreted(predicate)
                && !std::mem::replace(&mut self.is_pending[predicate.index()], true)
            {
                self.pending.push_back(predicate);
            }
        }
    }

    fn attempt(&mut self, predicate: Symbol, derivation: &mut Derivation) -> Option<()> {
        let [positive, negative] = self.premises(predicate)?;
        let mut resolvents = Vec::new();
        for (&first, &second) in positive.iter().flat_map(|p| negative.iter().map(move |n| (p, n)))
        {
            let Some(resolvent) = self.resolvent(first, second) else { continue };
            if resolvent.is_tautology() {
                continue;
            }
            let merged = &resolvent.merged;
            if merged.len() > self.most_literals as usize
                || self.terms.clause_size(merged) > MOST_SYMBOLS_PER_LITERAL * self.most_literals
                || resolvents.len() == positive.len() + negative.len()
            {
                return None;
            }
            resolvents.push(([first.0, second.0], resolvent));
        }
        // Unification fails once the budget is spent, so resolvents may be missing.
        (!self.terms.meter.is_exhausted()).then_some(())?;
        for (positions, resolvent) in resolvents {
            let [first, second] = positions.map(|position| self.clause(position));
            let (literals, step) = resolvent.record(derivation, [first.step, second.step]);
            let mut lineage = first.lineage;
            lineage.include(second.lineage);
            lineage.age = 0;
            self.add(InputClause { literals, step, lineage });
        }
        if !positive.is_empty() || !negative.is_empty() {
            derivation.add(Step::Omission(predicate, Omission::PredicateElimination));
        }
        for (position, _) in positive.into_iter().chain(negative) {
            let removed = self.clauses[position].take()?;
            self.revisit(&removed.literals);
        }
        Some(())
    }

    fn clause(&self, position: usize) -> &InputClause {
        self.clauses[position].as_ref().expect("premises are removed last")
    }

    /// The positive and the negative occurrences, if they meet the side conditions.
    fn premises(&mut self, predicate: Symbol) -> Option<[Vec<Occurrence>; 2]> {
        let all = &mut self.occurrences[predicate.index()];
        self.terms.meter.charge(all.len());
        all.retain(|&(position, _)| self.clauses[position].is_some());
        if self.terms.meter.is_exhausted() || all.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return None;
        }
        let (positive, negative): (Vec<_>, Vec<_>) =
            all.iter().partition(|(_, literal)| literal.is_positive());
        let is_general =
            |&(_, literal): &Occurrence| self.terms.has_distinct_variable_arguments(literal.atom());
        let is_safe = !self.has_equations
            || positive.iter().all(is_general)
            || negative.iter().all(is_general);
        (is_safe && positive.len() * negative.len() <= MOST_PAIRS).then_some([positive, negative])
    }

    fn resolvent(&mut self, first: Occurrence, second: Occurrence) -> Option<Resolvent> {
        let premise = |(position, literal): Occurrence| {
            Some((&self.clauses[position].as_ref()?.literals[..], literal))
        };
        let most_symbols = 2 * MOST_SYMBOLS_PER_LITERAL * self.most_literals;
        self.resolver.resolve(self.terms, [premise(first)?, premise(second)?], most_symbols)
    }
}

#[cfg(test)]
mod tests {
    use refute_parser::Reader;

    use crate::search::clausify;

    /// The clauses that are left. `k` and equations are never eliminated here.
    fn left_of(clauses: &[&str]) -> Vec<String> {
        let all = clauses.iter().chain(&["k(X) | ~k(g(X))"]);
        let text: String = all.map(|clause| format!("cnf(c, axiom, {clause}).")).collect();
        let problem = Reader::new().read_bytes("test", text.as_bytes()).unwrap();
        let left = clausify(&problem, &"eliminate_predicates=3".parse().unwrap()).unwrap();
        let left = left.iter().map(|clause| clause.formula.to_string());
        left.filter(|clause| !clause.contains("g(")).collect()
    }

    #[test]
    fn replaces_clauses_by_their_resolvents() {
        assert_eq!(left_of(&["p(a)", "p(b)", "~p(X) | k(X)"]), ["k(a)", "k(b)"]);
        assert_eq!(left_of(&["p(a) | k(a)", "~p(X) | k(X)"]), ["k(a)"]);
        assert_eq!(left_of(&["p(a)", "~p(X) | q(X)", "~q(X)"]), ["$false"]);
        assert_eq!(left_of(&["p(a)", "~p(X) | k(X)", "a = b"]).len(), 2);
        assert!(left_of(&["p(X) | ~k(X)", "~p(X) | k(X)"]).is_empty());
        assert!(left_of(&["p(a)", "~p(b)"]).is_empty());
    }

    #[test]
    fn respects_its_side_conditions() {
        for clauses in [
            &["p(a)", "~p(X) | p(f(X))"][..],
            &["p(X) | p(Y)", "~p(a)"],
            &["p(a)", "~p(b)", "a = b"],
            &["p(X, X)", "~p(a, b)", "a = b"],
            &["p | k(a) | k(b)", "~p | k(c) | k(d)"],
            &["p | k(a)", "p | k(b)", "p | k(c)", "~p | k(d)", "~p | k(e)"],
        ] {
            assert_eq!(left_of(clauses).len(), clauses.len(), "{clauses:?}");
        }
    }
}
