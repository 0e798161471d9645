//! Polynomials with rational coefficients, whose unknowns are the terms that arithmetic cannot take
//! apart: variables, applications of other symbols, and operations such as `$floor`.

use refute_parser::Operation;
use smallvec::SmallVec;

use super::evaluation::evaluate;
use super::rational::Rational;
use crate::logic::{Sort, Term, TermBank};

/// A product of unknowns, in their order. The empty one is 1.
pub type Monomial = SmallVec<[Term; 2]>;

/// Multiplying out can grow exponentially, so a product beyond these bounds is given up.
const MOST_MONOMIALS: usize = 2_000;
const HIGHEST_DEGREE: usize = 64;

/// The monomials in their order, none with the coefficient 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(Vec<(Monomial, Rational)>);

/// A sum of multiples, in order, with each thing once and none of them zero.
pub fn collect_like_terms<T: Ord>(mut summands: Vec<(T, Rational)>) -> Vec<(T, Rational)> {
    summands.sort_by(|left, right| left.0.cmp(&right.0));
    summands.dedup_by(|later, kept| {
        let is_alike = later.0 == kept.0;
        if is_alike {
            kept.1 = &kept.1 + &later.1;
        }
        is_alike
    });
    summands.retain(|(_, coefficient)| !coefficient.is_zero());
    summands
}

impl Polynomial {
    pub fn constant(value: Rational) -> Self {
        Self::collect([(Monomial::new(), value)])
    }

    pub fn unknown(term: Term) -> Self {
        Self(vec![(Monomial::from_slice(&[term]), Rational::ONE)])
    }

    pub fn collect(monomials: impl IntoIterator<Item = (Monomial, Rational)>) -> Self {
        Self(collect_like_terms(monomials.into_iter().collect()))
    }

    /// The polynomial that a term stands for, unless it is too large. The arguments of its unknowns
    /// are in normal form. A term that is no number is one unknown.
    pub fn of(terms: &mut TermBank, term: Term) -> Option<Self> {
        use Operation::*;
        terms.meter.charge(4);
        if let Some(value) = terms.as_number(term) {
            return Some(Self::constant(value.clone()));
        }
        let Some((operation, sort)) = terms.as_operation(term) else {
            return Some(Self::unknown(Self::normalise_arguments(terms, term)?));
        };
        if matches!(operation, Sum | Difference | Negation) {
            let mut summands = Vec::new();
            Self::add_summands(terms, term, true, &mut summands)?;
            let sum = Self::collect(summands);
            return sum.as_constant().is_none_or(|it| it.is_printable()).then_some(sum);
        }
        let arguments = SmallVec::<[Term; 2]>::from_slice(terms.arguments(term));
        let parts: Option<SmallVec<[Self; 2]>> =
            arguments.iter().map(|&it| Self::of(terms, it)).collect();
        let parts = parts?;
        let values: Option<SmallVec<[Rational; 2]>> = parts.iter().map(Self::as_constant).collect();
        if let Some(value) = values.and_then(|values| evaluate(operation, &values)) {
            return value.is_printable().then(|| Self::constant(value));
        }
        let (is_integer, result) = (terms.signature.is_integer(sort), terms.sort(term));
        let divisor = parts.get(1).and_then(Self::as_constant).filter(|it| !it.is_zero());
        match (operation, &parts[..], divisor) {
            (Product, [x, y], _) => x.times(y, terms),
            (Quotient, [x, _], Some(y)) => {
                Some(x.widened(terms, sort, result).scaled(&(&Rational::ONE / &y)))
            }
            (Floor | Ceiling | Truncate | Round | ToInt, [x], _) if is_integer => Some(x.clone()),
            (_, [x], _) if terms.as_widening(term).is_some() => {
                Some(x.widened(terms, sort, result))
            }
            _ => {
                let built: Option<SmallVec<[Term; 2]>> =
                    parts.iter().map(|it| it.to_term(terms, sort)).collect();
                Some(Self::unknown(terms.apply(terms.symbol(term), &built?)))
            }
        }
    }

    /// Takes a whole nest of sums at once, since to add at each level would take quadratic time.
    fn add_summands(
        terms: &mut TermBank,
        term: Term,
        is_added: bool,
        summands: &mut Vec<(Monomial, Rational)>,
    ) -> Option<()> {
        let signs: &[bool] = match terms.as_operation(term) {
            Some((Operation::Sum, _)) => &[true, true],
            Some((Operation::Difference, _)) => &[true, false],
            Some((Operation::Negation, _)) => &[false],
            _ => {
                let signed =
                    |(monomial, it): (_, Rational)| (monomial, if is_added { it } else { -&it });
                summands.extend(Self::of(terms, term)?.0.into_iter().map(signed));
                return Some(());
            }
        };
        signs.iter().enumerate().try_for_each(|(position, &sign)| {
            let part = terms.arguments(term)[position];
            terms.meter.charge(if terms.as_operation(part).is_some() { 4 } else { 0 });
            Self::add_summands(terms, part, sign == is_added, summands)
        })
    }

    /// The left side less the right.
    pub fn of_difference(terms: &mut TermBank, [left, right]: [Term; 2]) -> Option<Self> {
        Some(Self::of(terms, left)?.plus(&Self::of(terms, right)?, &Rational::MINUS_ONE))
    }

    /// The term with each numeric subterm as the term of its polynomial.
    pub fn normalise(terms: &mut TermBank, term: Term) -> Option<Term> {
        if terms.as_operation(term).is_none() {
            return Self::normalise_arguments(terms, term);
        }
        let sort = terms.sort(term);
        Self::of(terms, term)?.to_term(terms, sort)
    }

    fn normalise_arguments(terms: &mut TermBank, term: Term) -> Option<Term> {
        if terms.size(term) == 1 {
            return Some(term);
        }
        terms.meter.charge(1);
        let mut fits = true;
        let result = terms.map_arguments(term, |terms, argument| {
            let normal = Self::normalise(terms, argument);
            fits &= normal.is_some();
            normal.unwrap_or(argument)
        });
        fits.then_some(result)
    }

    /// The same value in a wider sort, with the coercion around each unknown.
    fn widened(&self, terms: &mut TermBank, from: Sort, to: Sort) -> Self {
        if from == to {
            return self.clone();
        }
        let is_real = *terms.signature.sort_name(to) == refute_parser::Sort::Real;
        let coercion = if is_real { Operation::ToReal } else { Operation::ToRat };
        Self::collect(self.0.iter().map(|(monomial, coefficient)| {
            let widen = |&factor: &Term| {
                let (inner, sort) = terms.as_widening(factor).unwrap_or((factor, from));
                terms.operate(coercion, sort, &[inner])
            };
            let mut factors: Monomial = monomial.iter().map(widen).collect();
            factors.sort_unstable();
            (factors, coefficient.clone())
        }))
    }

    /// A sum with the constant last, unless a number is too large to print.
    pub fn to_term(&self, terms: &mut TermBank, sort: Sort) -> Option<Term> {
        let (constant, mut sum) = (self.constant_term(), None);
        if !constant.is_zero() || self.unknowns().is_empty() {
            sum = Some(constant.is_printable().then(|| terms.numeral(sort, constant))?);
        }
        for (monomial, coefficient) in self.unknowns().iter().rev() {
            let mut summand = Self::product(terms, sort, monomial)?;
            if *coefficient == Rational::MINUS_ONE {
                summand = terms.operate(Operation::Negation, sort, &[summand]);
            } else if *coefficient != Rational::ONE {
                let numeral =
                    coefficient.is_printable().then(|| terms.numeral(sort, coefficient.clone()))?;
                summand = terms.operate(Operation::Product, sort, &[numeral, summand]);
            }
            sum = Some(
                sum.map_or(summand, |rest| terms.operate(Operation::Sum, sort, &[summand, rest])),
            );
        }
        sum
    }

    /// The product of the factors, if there are any.
    pub fn product(terms: &mut TermBank, sort: Sort, factors: &[Term]) -> Option<Term> {
        let factors = factors.iter().rev().copied();
        factors.reduce(|rest, factor| terms.operate(Operation::Product, sort, &[factor, rest]))
    }

    /// The monomials other than the constant.
    pub fn unknowns(&self) -> &[(Monomial, Rational)] {
        &self.0[usize::from(self.0.first().is_some_and(|first| first.0.is_empty()))..]
    }

    pub fn constant_term(&self) -> Rational {
        self.0.first().filter(|first| first.0.is_empty()).map_or(Rational::ZERO, |it| it.1.clone())
    }

    pub fn as_constant(&self) -> Option<Rational> {
        self.unknowns().is_empty().then(|| self.constant_term())
    }

    /// The greatest number that the coefficients of the unknowns are integer multiples of.
    pub fn content(&self) -> Rational {
        self.unknowns().iter().fold(Rational::ZERO, |measure, (_, it)| measure.common_measure(it))
    }

    /// The coefficient of an unknown that occurs in a monomial of its own and nowhere else, not even
    /// inside another unknown, and the rest of the polynomial.
    pub fn isolate(&self, terms: &TermBank, unknown: Term) -> Option<(Rational, Self)> {
        let position = self.0.iter().position(|(monomial, _)| monomial[..] == [unknown])?;
        let mut rest = self.clone();
        let (_, coefficient) = rest.0.remove(position);
        let mut factors = rest.0.iter().flat_map(|(monomial, _)| monomial);
        (!factors.any(|&factor| terms.contains(factor, unknown))).then_some((coefficient, rest))
    }

    /// p and q without the variable, such that this is p · variable + q. The variable may be widened.
    pub fn linear_in(&self, terms: &TermBank, variable: Term) -> Option<[Self; 2]> {
        let is_variable = |&it: &Term| terms.uncoerced(it) == variable;
        let mut parts = [Vec::new(), Vec::new()];
        for (monomial, coefficient) in &self.0 {
            let (mut others, position) = (monomial.clone(), monomial.iter().position(is_variable));
            position.into_iter().for_each(|at| _ = others.remove(at));
            others.iter().all(|&it| !terms.contains(it, variable)).then_some(())?;
            parts[usize::from(position.is_none())].push((others, coefficient.clone()));
        }
        (!parts[0].is_empty()).then(|| parts.map(Self::collect))
    }

    /// `self + factor · other`
    pub fn plus(&self, other: &Self, factor: &Rational) -> Self {
        let scaled = other.0.iter().map(|(monomial, it)| (monomial.clone(), it * factor));
        Self::collect(self.0.iter().cloned().chain(scaled))
    }

    pub fn shifted(&self, by: &Rational) -> Self {
        self.plus(&Self::constant(Rational::ONE), by)
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        Self::default().plus(self, factor)
    }

    pub fn times(&self, other: &Self, terms: &TermBank) -> Option<Self> {
        let degree = |it: &Self| it.0.iter().map(|(monomial, _)| monomial.len()).max().unwrap_or(0);
        let count = self.0.len() * other.0.len();
        (count <= MOST_MONOMIALS && degree(self) + degree(other) <= HIGHEST_DEGREE).then_some(())?;
        terms.meter.charge(4 * count);
        let pairs = self.0.iter().flat_map(|left| other.0.iter().map(move |right| (left, right)));
        let product = Self::collect(pairs.map(|(left, right)| {
            let mut monomial: Monomial = left.0.iter().chain(&right.0).copied().collect();
            monomial.sort_unstable();
            (monomial, &left.1 * &right.1)
        }));
        product.0.iter().all(|(_, coefficient)| coefficient.is_printable()).then_some(product)
    }

    /// Two polynomials whose difference this is, and whose unknowns have positive coefficients.
    pub fn sides(&self) -> [Self; 2] {
        let left = Self(self.unknowns().iter().filter(|it| it.1.is_positive()).cloned().collect());
        let left = if left.0.is_empty() { Self::constant(self.constant_term()) } else { left };
        let right = left.plus(self, &Rational::MINUS_ONE);
        [left, right]
    }
}
