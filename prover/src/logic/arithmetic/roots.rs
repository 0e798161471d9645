//! Values for a variable that no [test point](super::test_points) reaches, since it is widened or has an
//! unknown factor. They are at the root of a comparison, or beside it.
//!
//! | The comparison's left side less its right | The root |
//! |---|---|
//! | p · x + q, where p is not a number | −q / p, rounded if x is an integer |
//! | p · x + q, where x is an integer among rationals or reals | The floor of −q / p |

use refute_parser::Operation;

use super::polynomial::Polynomial;
use super::rational::Rational;
use crate::logic::{Literal, Sort, Term, TermBank};

/// The variable is of this sort. The values may have the clause's other variables.
pub fn near_roots(
    terms: &mut TermBank,
    literals: &[Literal],
    variable: Term,
    sort: Sort,
) -> Vec<Term> {
    let mut values = Vec::new();
    for &literal in literals {
        let Some(root) = root(terms, literal, variable, sort) else { continue };
        for offset in [Rational::ZERO, Rational::ONE, Rational::MINUS_ONE] {
            values.extend(root.shifted(&offset).to_term(terms, sort));
        }
    }
    values
}

fn root(terms: &mut TermBank, literal: Literal, variable: Term, own: Sort) -> Option<Polynomial> {
    let (sort, sides) =
        terms.as_comparison(literal).filter(|_| terms.contains(literal.atom(), variable))?;
    let [factor, rest] = Polynomial::of_difference(terms, sides)?.linear_in(terms, variable)?;
    let is_widened = sort != own && terms.signature.is_integer(own);
    (is_widened || sort == own && factor.as_constant().is_none()).then_some(())?;
    let operands =
        [rest.scaled(&Rational::MINUS_ONE).to_term(terms, sort)?, factor.to_term(terms, sort)?];
    let division =
        if terms.signature.is_integer(sort) { Operation::QuotientE } else { Operation::Quotient };
    let quotient = terms.operate(division, sort, &operands);
    let root =
        if is_widened { terms.operate(Operation::ToInt, sort, &[quotient]) } else { quotient };
    Polynomial::of(terms, root)
}

#[cfg(test)]
mod tests {
    use crate::{Budget, Outcome, Search, logic::notation::problem};

    #[test]
    fn a_witness_may_be_a_floor_a_quotient_or_a_negation() {
        for goal in [
            "![X: $real]: ?[N: $int]: $less(X, $to_real(N))",
            "![X: $rat]: ?[N: $int]: $less($to_rat(N), X)",
            "![X: $real]: ?[N: $int]: ($lesseq($product(3.0, $to_real(N)), X) & $less(X, $sum($product(3.0, $to_real(N)), 3.0)))",
            "![X: $rat, Z: $rat]: (X != 0/1 => ?[Y: $rat]: $product(X, Y) = Z)",
            "![X: $real, Z: $real]: ($less(0.0, X) => ?[Y: $real]: $less(Z, $product(X, Y)))",
            "![X: $int, Z: $int]: ($less(0, X) => ?[Y: $int]: $less(Z, $product(X, Y)))",
            "(![X: $int]: ($less(X, 1) => p($abs(X)))) => ![X: $int]: p($abs(X))",
            "(![X: $int]: ($lesseq(0, X) => p($product(X, X)))) => ![X: $int]: p($product(X, X))",
        ] {
            let problem =
                problem(&format!("tff(p, type, p: $int > $o). tff(g, conjecture, {goal})."));
            let budget = Budget::unlimited().with_work_limit(1_000_000);
            let outcome =
                Search::new(&problem, &"e-matching".parse().unwrap(), budget).unwrap().run();
            assert!(matches!(outcome, Outcome::Refuted(_)), "{goal}: {outcome:?}");
        }
    }
}
