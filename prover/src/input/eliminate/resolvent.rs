//! Resolution between two input clauses, before there is a search.

use crate::evidence::{Derivation, Rule};
use crate::logic::{Bank, Literal, Literals, Renaming, StepId, TermBank, Unifier};

pub struct Resolvent {
    /// As the rule gives them.
    pub literals: Literals,
    /// Each of them once.
    pub merged: Literals,
}

impl Resolvent {
    pub fn is_tautology(&self) -> bool {
        self.merged.windows(2).any(|pair| pair[0].atom() == pair[1].atom())
    }

    /// The merged literals, and their step.
    pub fn record(self, derivation: &mut Derivation, parents: [StepId; 2]) -> (Literals, StepId) {
        let mut step = derivation.add_clause(Rule::Resolution, &parents, &self.literals);
        if self.merged.len() < self.literals.len() {
            step = derivation.add_clause(Rule::RemoveLiterals, &[step], &self.merged);
        }
        (self.merged, step)
    }
}

#[derive(Default)]
pub struct Resolver {
    unifier: Unifier,
}

impl Resolver {
    /// Each premise comes with the literal that it loses. There is no resolvent if those do not unify.
    /// One of more than `most_symbols` is not worth a walk, and keeps the unifier's variables.
    pub fn resolve(
        &mut self,
        terms: &mut TermBank,
        [first, second]: [(&[Literal], Literal); 2],
        most_symbols: u32,
    ) -> Option<Resolvent> {
        let bank = Bank(terms.variables_in(first.0).last().map_or(0, |last| last + 1));
        let atoms = [(first.1.atom(), Bank::FIRST), (second.1.atom(), bank)];
        self.unifier.unify(terms, atoms[0], atoms[1]).then_some(())?;
        let mut literals = Literals::new();
        for ((premise, used), bank) in [(first, Bank::FIRST), (second, bank)] {
            for &literal in premise.iter().filter(|&&it| it != used) {
                let atom = self.unifier.instantiate(terms, literal.atom(), bank);
                literals.push(literal.with_atom(atom));
            }
        }
        if terms.clause_size(&literals) <= most_symbols {
            Renaming::default().normalise(terms, &mut literals);
        }
        Some(Resolvent { merged: merged(&literals), literals })
    }
}

/// Each literal once, and beside its complement.
pub fn merged(literals: &[Literal]) -> Literals {
    let mut merged = Literals::from_slice(literals);
    merged.sort_unstable();
    merged.dedup();
    merged
}
