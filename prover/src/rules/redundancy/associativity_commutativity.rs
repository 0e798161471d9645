//! Redundancy modulo associativity and commutativity.
//!
//! ```text
//! C ∨ s = t
//! ═════════      s and t differ only in the order and grouping of arguments of AC symbols
//! ```
//!
//! A symbol is AC once both laws for it have been unconditional active units. Equations with at
//! most three operands stay, as ordered rewriting needs them to sort the others. Nothing here
//! checks that they are all present, so a deletion counts as a loss of completeness.

use smallvec::SmallVec;

use crate::logic::{Clause, Symbol, Term, TermBank};
use crate::rules::base::{Draft, Verdict, Workspace};

#[derive(Default)]
pub struct AcSymbols {
    associative: Vec<Symbol>,
    commutative: Vec<Symbol>,
    both: Vec<Symbol>,
}

impl AcSymbols {
    /// Takes note of the clause if it is one of the laws.
    pub fn notice(&mut self, terms: &TermBank, clause: &Clause) {
        let unit = clause
            .as_unit()
            .filter(|literal| literal.is_positive() && clause.assumptions.is_empty());
        let Some([left, right]) = unit.and_then(|literal| terms.sides(literal)) else { return };
        if left.is_variable() || terms.size(left) > 5 || terms.arguments(left).len() != 2 {
            return;
        }
        let symbol = terms.symbol(left);
        let [mut first, mut second] = [left, right].map(|side| operands(terms, symbol, side));
        let is_same_order = first == second;
        first.sort_unstable();
        second.sort_unstable();
        if first != second
            || first.len() != clause.variable_count as usize
            || !first.iter().all(|term| term.is_variable())
        {
            return;
        }
        match first.len() {
            2 => self.commutative.push(symbol),
            // With commutativity, any regrouping that parts the inner pair gives associativity.
            _ if is_same_order || inner_pair(terms, left) != inner_pair(terms, right) => {
                self.associative.push(symbol)
            }
            _ => {}
        }
        if self.associative.contains(&symbol)
            && self.commutative.contains(&symbol)
            && !self.both.contains(&symbol)
        {
            self.both.push(symbol);
        }
    }

    pub fn simplify(&self, workspace: &mut Workspace, draft: &Draft) -> Verdict {
        if self.both.is_empty() {
            return Verdict::Unchanged;
        }
        let terms = &mut workspace.terms;
        for &literal in draft.literals.iter().filter(|literal| literal.is_positive()) {
            if let Some([left, right]) = terms.sides(literal)
                && terms.size(left) > 5
                && terms.size(left) == terms.size(right)
                && terms.symbol(left) == terms.symbol(right)
                && self.normalise(terms, left) == self.normalise(terms, right)
            {
                workspace.is_incomplete = true;
                return Verdict::Redundant;
            }
        }
        Verdict::Unchanged
    }

    fn normalise(&self, terms: &mut TermBank, term: Term) -> Term {
        if terms.size(term) == 1 {
            return term;
        }
        let symbol = terms.symbol(term);
        if !self.both.contains(&symbol) {
            return terms.map_arguments(term, |terms, argument| self.normalise(terms, argument));
        }
        let mut sorted = operands(terms, symbol, term);
        sorted.iter_mut().for_each(|operand| *operand = self.normalise(terms, *operand));
        sorted.sort_unstable();
        sorted.into_iter().reduce(|left, right| terms.apply(symbol, &[left, right])).unwrap_or(term)
    }
}

/// The terms that `symbol` joins at the top of `term`, from left to right.
fn operands(terms: &TermBank, symbol: Symbol, term: Term) -> SmallVec<[Term; 8]> {
    let (mut found, mut pending) = (SmallVec::new(), SmallVec::<[Term; 8]>::from_slice(&[term]));
    while let Some(term) = pending.pop() {
        if !term.is_variable() && terms.symbol(term) == symbol {
            pending.extend(terms.arguments(term).iter().rev().copied());
        } else {
            found.push(term);
        }
    }
    found
}

/// The variables of the inner application, in a term of three operands.
fn inner_pair(terms: &TermBank, term: Term) -> Option<u32> {
    terms
        .arguments(term)
        .iter()
        .find(|argument| !argument.is_variable())
        .map(|&inner| terms.variable_mask(inner))
}

#[cfg(test)]
mod tests {
    use crate::rules::fixture::{REDUNDANT, simplifies_with};

    #[test]
    fn deletes_permutations_once_both_laws_are_known() {
        let laws = ["g(X0, X1) = g(X1, X0)", "g(g(X0, X1), X2) = g(X0, g(X1, X2))"];
        let check = |active, clause, expected| {
            simplifies_with(|options| options.ac_redundancy = true, active, clause, expected)
        };
        let permutation = "g(X0, g(X1, g(X2, X3))) = g(X3, g(X0, g(X2, X1)))";
        check(&laws, permutation, REDUNDANT);
        check(&laws[..1], permutation, permutation);
        for kept in [
            "g(X0, g(X1, X2)) = g(X1, g(X0, X2))",
            "g(X0, g(X1, g(X2, X2))) = g(X1, g(X0, g(X1, X2)))",
        ] {
            check(&laws, kept, kept);
        }
    }
}
