//! Products of unknowns, by lemmas about signs.
//!
//! ```text
//! p = 0 → p · q = 0        0 ≤ p ∧ 0 ≤ q → 0 ≤ p · q        0 < p ∧ 0 < q → 0 < p · q
//! ```
//!
//! The simplex takes a product for an unknown. Where its value is not that of its factors, instances
//! that the model violates are added, multiplied out. For p and q they take the factors, their
//! differences, and the comparisons that hold, which gives signs, monotonicity and congruence. If
//! none of those is violated, they take each factor less its value, which gives the tangent plane.

use super::linear::Linear;
use crate::logic::arithmetic::{Monomial, Operation, Polynomial, Rational};
use crate::logic::{Literal, Literals, Sort, TermBank};

/// Bounds on the facts that are multiplied in pairs, and on the lemmas of one round.
const MOST_FACTS: usize = 60;
const MOST_LEMMAS: usize = 30;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    Zero,
    NotNegative,
    Positive,
}

/// What the model says of a polynomial.
type Fact = (Polynomial, Sign);

pub struct Products<'a> {
    pub terms: &'a mut TermBank,
    pub linear: &'a Linear,
    pub values: &'a [Rational],
}

impl Products<'_> {
    /// Instances of the axioms that the model violates. `literals` are true, and matter.
    pub fn lemmas(&mut self, literals: &[Literal], round: u64) -> Vec<Literals> {
        let is_wrong = |(monomial, _): &(&Monomial, Sort)| {
            let [whole, first, rest] =
                [&monomial[..], &monomial[..1], &monomial[1..]].map(|it| self.value(it));
            whole != first.zip(rest).map(|(first, rest)| &first * &rest)
        };
        let mut wrong: Vec<_> = self.linear.products().filter(is_wrong).collect();
        let Some(first) = (round as usize).checked_rem(wrong.len()) else { return Vec::new() };
        wrong.rotate_left(first);
        let sort = wrong[0].1;
        let splits: Vec<_> =
            wrong.iter().filter(|it| it.1 == sort).flat_map(|it| splits(it.0)).collect();
        let facts = self.facts(&splits, literals, sort);
        let mut lemmas = self.violated_pairs(&facts, sort, 0);
        if lemmas.is_empty() && round.is_multiple_of(2) {
            lemmas = self.violated_pairs(&facts, sort, 2);
            lemmas.truncate(MOST_LEMMAS / 4);
        }
        if lemmas.is_empty() || round % 4 == 3 {
            splits
                .iter()
                .take(MOST_LEMMAS / 4)
                .for_each(|it| self.tangent_plane(it, sort, &mut lemmas));
        }
        lemmas
    }

    fn value(&self, monomial: &[crate::logic::Term]) -> Option<Rational> {
        self.values.get(self.linear.find(self.terms, monomial)? as usize).cloned()
    }

    /// With products as the simplex has them. Up to `unknown` of them may have no value yet, and
    /// are taken for what their factors give.
    fn evaluate(&self, polynomial: &Polynomial, mut unknown: usize) -> Option<Rational> {
        polynomial.unknowns().iter().try_fold(
            polynomial.constant_term(),
            |sum, (monomial, coefficient)| {
                let value = self.value(monomial).or_else(|| {
                    unknown = unknown.checked_sub(1)?;
                    monomial.iter().try_fold(Rational::ONE, |product, &it| {
                        Some(&product * &self.value(&[it])?)
                    })
                })?;
                Some(&sum + &(coefficient * &value))
            },
        )
    }

    fn fact(&self, polynomial: Polynomial) -> Option<Fact> {
        let value = self.evaluate(&polynomial, 0)?;
        Some(match value.cmp(&Rational::ZERO) {
            std::cmp::Ordering::Equal => (polynomial, Sign::Zero),
            std::cmp::Ordering::Greater => (polynomial, Sign::Positive),
            std::cmp::Ordering::Less => (polynomial.scaled(&Rational::MINUS_ONE), Sign::Positive),
        })
    }

    fn facts(&mut self, splits: &[[Polynomial; 2]], literals: &[Literal], sort: Sort) -> Vec<Fact> {
        let mut factors = Vec::new();
        for factor in splits.iter().take(MOST_FACTS / 4).flatten() {
            factors.extend((!factors.contains(&factor)).then_some(factor));
        }
        let mut facts: Vec<_> = factors.iter().filter_map(|&it| self.fact(it.clone())).collect();
        let mentions_factor = |polynomial: &Polynomial| {
            let mut unknowns = polynomial.unknowns().iter().flat_map(|(monomial, _)| monomial);
            unknowns.any(|it| factors.iter().any(|factor| factor.unknowns()[0].0.contains(it)))
        };
        let held: Vec<_> =
            literals.iter().filter_map(|&literal| self.held(literal, sort)).collect();
        facts.extend(held.into_iter().filter(|fact| mentions_factor(&fact.0)).take(MOST_FACTS / 2));
        let pairs = (0..factors.len()).flat_map(|later| (0..later).map(move |at| (at, later)));
        let differences =
            pairs.map(|(at, later)| factors[at].plus(factors[later], &Rational::MINUS_ONE));
        facts.extend(differences.filter_map(|difference| self.fact(difference)).take(MOST_FACTS));
        facts.truncate(MOST_FACTS);
        facts
    }

    /// What a true comparison says.
    fn held(&mut self, literal: Literal, sort: Sort) -> Option<Fact> {
        let (_, sides) = self.terms.as_comparison(literal).filter(|it| it.0 == sort)?;
        let difference = Polynomial::of_difference(self.terms, sides)?;
        match (self.terms.sides(literal), literal.is_positive()) {
            (Some(_), _) => self.fact(difference),
            (None, false) => Some((difference, Sign::NotNegative)),
            (None, true) if self.terms.signature.is_integer(sort) => Some((
                difference.shifted(&Rational::ONE).scaled(&Rational::MINUS_ONE),
                Sign::NotNegative,
            )),
            (None, true) => Some((difference.scaled(&Rational::MINUS_ONE), Sign::Positive)),
        }
    }

    fn violated_pairs(&mut self, facts: &[Fact], sort: Sort, unknown: usize) -> Vec<Literals> {
        let pairs = (0..facts.len()).flat_map(|later| (0..=later).map(move |at| [at, later]));
        let lemma = |pair: [usize; 2]| {
            let [p, q] = pair.map(|at| &facts[at]);
            let value = self.evaluate(&p.0.times(&q.0, self.terms)?, unknown)?;
            let holds = match p.1.min(q.1) {
                Sign::Zero => value.is_zero(),
                Sign::NotNegative => !value.is_negative(),
                Sign::Positive => value.is_positive(),
            };
            if holds { None } else { self.instance(p, q, sort) }
        };
        pairs.filter_map(lemma).take(MOST_LEMMAS).collect()
    }

    fn tangent_plane(&mut self, factors: &[Polynomial; 2], sort: Sort, lemmas: &mut Vec<Literals>) {
        let offset = |factor: &Polynomial| {
            let value = self.evaluate(factor, 0).filter(|value| value.bits() <= 64)?;
            Some(factor.shifted(&-&value))
        };
        let [Some(x), Some(y)] = factors.each_ref().map(offset) else { return };
        for (at, other) in [(&x, &factors[1]), (&y, &factors[0])] {
            lemmas.extend(self.instance(
                &(at.clone(), Sign::Zero),
                &(other.clone(), Sign::Positive),
                sort,
            ));
        }
        let both_ways = |it: &Polynomial| {
            [it.clone(), it.scaled(&Rational::MINUS_ONE)].map(|it| (it, Sign::NotNegative))
        };
        for p in both_ways(&x) {
            lemmas.extend(both_ways(&y).iter().filter_map(|q| self.instance(&p, q, sort)));
        }
    }

    fn instance(&mut self, p: &Fact, q: &Fact, sort: Sort) -> Option<Literals> {
        let ((p, q), terms) = (if p.1 <= q.1 { (p, q) } else { (q, p) }, &mut *self.terms);
        let (left, right) = (p.0.to_term(terms, sort)?, q.0.to_term(terms, sort)?);
        let product = terms.operate(Operation::Product, sort, &[left, right]);
        let zero = terms.numeral(sort, Rational::ZERO);
        let mut has_sign = |term| match p.1 {
            Sign::Zero => terms.equation(true, sort, [term, zero]),
            Sign::NotNegative => terms.less(sort, term, zero).negated(),
            Sign::Positive => terms.less(sort, zero, term),
        };
        let mut clause = Literals::from_slice(&[has_sign(left).negated(), has_sign(product)]);
        clause.extend((p.1 != Sign::Zero).then(|| has_sign(right).negated()));
        Some(clause)
    }
}

/// Each factor of the product, with the product of the others.
fn splits(monomial: &Monomial) -> impl Iterator<Item = [Polynomial; 2]> {
    let count = if monomial.len() == 2 { 1 } else { monomial.len() };
    (0..count).filter(|&at| at == 0 || monomial[at] != monomial[at - 1]).map(|at| {
        let mut rest = monomial.clone();
        let factor = rest.remove(at);
        rest.sort_unstable();
        [Polynomial::unknown(factor), Polynomial::collect([(rest, Rational::ONE)])]
    })
}
