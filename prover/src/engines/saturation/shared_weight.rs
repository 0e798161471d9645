//! The weight of a clause whose repeated subterms count once, after Smallbone's Twee.
//!
//! An instance of a short law repeats a large term, and is as useful as that term is small. The
//! larger side of an equation counts most, since the smaller is the rewriting's result.

use crate::logic::{Literal, Term, TermBank};

const SYMBOL: u32 = 7;
const VARIABLE: u32 = 6;

/// The factors for the larger side of an equation and for another atom. The smaller side has 1.
const LARGER_SIDE: u32 = 4;
const ATOM: u32 = 3;

/// The compound terms so far. Beyond these few, a repeat counts in full.
struct Seen([Term; 48], usize);

pub fn shared_weight(terms: &TermBank, literals: &[Literal]) -> u32 {
    let mut seen = Seen([Term::NONE; 48], 0);
    let weight = |&literal: &Literal| match terms.sides(literal) {
        Some(mut sides) => {
            sides.sort_by_key(|&side| std::cmp::Reverse(terms.size(side)));
            let [first, second] = sides.map(|side| seen.weigh(terms, side));
            LARGER_SIDE * first.max(second) + first.min(second)
        }
        None => ATOM * seen.weigh(terms, literal.atom()),
    };
    literals.iter().map(weight).sum()
}

impl Seen {
    fn weigh(&mut self, terms: &TermBank, term: Term) -> u32 {
        if term.is_variable() {
            return VARIABLE;
        } else if terms.size(term) == 1 || self.0[..self.1].contains(&term) {
            return SYMBOL;
        } else if let Some(place) = self.0.get_mut(self.1) {
            (*place, self.1) = (term, self.1 + 1);
        }
        SYMBOL + terms.arguments(term).iter().map(|&it| self.weigh(terms, it)).sum::<u32>()
    }
}

#[cfg(test)]
mod tests {
    use crate::logic::notation::bank;

    #[test]
    fn a_repeated_subterm_weighs_as_a_constant() {
        let weight = |text| {
            let mut terms = bank();
            let clause = terms.clause(text);
            super::shared_weight(&terms, &clause)
        };
        assert_eq!(weight("g(f(f(X0)), f(f(X0))) = f(X0)"), weight("g(f(f(X0)), a) = b"));
        assert_eq!(weight("f(f(X0)) = a"), 4 * 20 + 7);
        assert_eq!(weight("p(f(a)) | q(f(a))"), 3 * 21 + 3 * 14);
    }
}
