//! The parts of a clause that share no variables.

use smallvec::SmallVec;

use crate::logic::{Literal, Literals, Partition, Renaming, Term, TermBank};

/// The components, in as many parts as possible. Each ground literal is one.
pub fn components(terms: &TermBank, literals: &[Literal]) -> Vec<Literals> {
    // The literals are joined through the first holder of each variable.
    let (mut partition, mut holders) = (Partition::default(), SmallVec::<[usize; 32]>::new());
    partition.add(literals.len());
    for (position, literal) in literals.iter().enumerate() {
        terms.for_each_variable(literal.atom(), &mut |variable| {
            let variable = variable as usize;
            holders.resize(holders.len().max(variable + 1), usize::MAX);
            holders[variable] = holders[variable].min(position);
            partition.merge(holders[variable], position);
        });
    }
    let mut parts = vec![Literals::new(); literals.len()];
    for (position, &literal) in literals.iter().enumerate() {
        parts[partition.find(position)].push(literal);
    }
    parts.retain(|part| !part.is_empty());
    parts
}

/// Puts the literals in an order that ignores variable names, and renames the variables. Most
/// variants then become identical; those that do not only cost a second name.
pub fn canonicalise(terms: &mut TermBank, renaming: &mut Renaming, literals: &mut [Literal]) {
    if literals.len() > 1 {
        literals
            .sort_by_cached_key(|literal| (shape(terms, literal.atom()), literal.is_positive()));
    }
    renaming.normalise(terms, literals);
}

fn shape(terms: &TermBank, term: Term) -> u64 {
    if term.is_variable() {
        return 0;
    }
    let symbol = terms.symbol(term);
    let shapes = terms.arguments(term).iter().map(|&argument| shape(terms, argument));
    // The sides of an equation are in no meaningful order.
    let multiplier = if terms.signature.is_equality(symbol) { 1 } else { 1_000_003 };
    shapes.fold(u64::from(symbol.0) + 1, |hash, shape| {
        hash.wrapping_mul(multiplier).wrapping_add(shape)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::notation::bank;

    #[test]
    fn literals_are_joined_through_shared_variables() {
        let mut terms = bank();
        let clause = terms.clause("p(X0) | r | p(X1) | p(X33) | q(X1, X2) | q(X2, X0) | p(a)");
        let lengths: Vec<_> = components(&terms, &clause).iter().map(|part| part.len()).collect();
        assert_eq!(lengths, [4, 1, 1, 1]);
    }

    #[test]
    fn variants_get_one_form() {
        let mut terms = bank();
        let [first, second] = ["~p(X3) | q(X1, X3)", "q(X0, X1) | ~p(X1)"].map(|text| {
            let mut clause = terms.clause(text);
            canonicalise(&mut terms, &mut Renaming::default(), &mut clause);
            clause
        });
        assert_eq!(first, second);
    }
}
