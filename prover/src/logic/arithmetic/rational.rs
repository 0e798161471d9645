//! Exact rational numbers. Nearly all fit in two machine words, and those never touch the heap.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_int::ops::BitTest;
use dashu_ratio::RBig;
use num_integer::Integer;

/// Equal numbers have equal representations.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational(Representation);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Representation {
    /// In lowest terms, with a positive denominator.
    Small(i64, i64),
    /// Only for what does not fit.
    Big(Box<RBig>),
}

use Representation::{Big, Small};

impl Rational {
    pub const ZERO: Self = Self(Small(0, 1));
    pub const ONE: Self = Self(Small(1, 1));
    pub const MINUS_ONE: Self = Self(Small(-1, 1));
    pub const HALF: Self = Self(Small(1, 2));

    /// A larger numerator or denominator would have more digits than a proof may hold.
    const MOST_BITS: usize = 3_321;

    /// From `n` or `n/d`.
    pub fn parse(text: &str) -> Option<Self> {
        text.parse::<RBig>().ok().map(Self::from)
    }

    /// The denominator is positive.
    #[inline]
    fn reduced(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator)) {
            (Ok(numerator), Ok(1)) => Self(Small(numerator, 1)),
            (Ok(numerator), Ok(denominator)) => {
                let divisor = numerator.unsigned_abs().gcd(&denominator.unsigned_abs()) as i64;
                Self(Small(numerator / divisor, denominator / divisor))
            }
            _ => RBig::from_parts(numerator.into(), denominator.unsigned_abs().into()).into(),
        }
    }

    fn big(&self) -> RBig {
        match &self.0 {
            Small(numerator, denominator) => {
                RBig::from_parts((*numerator).into(), denominator.unsigned_abs().into())
            }
            Big(value) => (**value).clone(),
        }
    }

    #[inline]
    fn words(&self, other: &Self) -> Option<[i128; 4]> {
        match (&self.0, &other.0) {
            (&Small(a, b), &Small(c, d)) => Some([a, b, c, d].map(i128::from)),
            _ => None,
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0, _))
    }

    #[inline]
    pub fn is_positive(&self) -> bool {
        *self > Self::ZERO
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        *self < Self::ZERO
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Small(_, denominator) => *denominator == 1,
            Big(value) => value.denominator().is_one(),
        }
    }

    /// Whether it is 1 or −1.
    pub fn is_unit(&self) -> bool {
        matches!(self.0, Small(1 | -1, 1))
    }

    /// About the bits in its longer part.
    #[inline]
    pub fn bits(&self) -> usize {
        match &self.0 {
            Small(..) => 64,
            Big(value) => value.numerator().bit_len().max(value.denominator().bit_len()),
        }
    }

    pub fn is_printable(&self) -> bool {
        self.bits() <= Self::MOST_BITS
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn floor(&self) -> Self {
        match &self.0 {
            Small(numerator, denominator) => numerator.div_euclid(*denominator).into(),
            Big(value) => RBig::from(value.floor()).into(),
        }
    }

    pub fn ceiling(&self) -> Self {
        -&(-self).floor()
    }

    pub fn truncate(&self) -> Self {
        if self.is_negative() { self.ceiling() } else { self.floor() }
    }

    /// The nearest integer, or of two, the even one.
    pub fn round(&self) -> Self {
        let raised = self + &Self::HALF;
        let is_odd_tie = raised.is_integer() && !(&raised * &Self::HALF).is_integer();
        if is_odd_tie { &raised - &Self::ONE } else { raised.floor() }
    }

    pub fn denominator(&self) -> Self {
        match &self.0 {
            Small(_, denominator) => (*denominator).into(),
            Big(value) => RBig::from(value.denominator().clone()).into(),
        }
    }

    /// As `-1.25`, if it has finitely many decimal places.
    pub fn decimal(&self) -> Option<String> {
        let (mut scaled, mut places) = (self.abs(), 0);
        while !scaled.is_integer() {
            let next = &scaled * &10.into();
            (next.denominator() != scaled.denominator()).then_some(())?;
            (scaled, places) = (next, places + 1);
        }
        let digits = format!("{:0>1$}", scaled.to_string(), places + 1);
        let (whole, decimals) = digits.split_at(digits.len() - places);
        Some(format!("{}{whole}.{decimals:0>1}", if self.is_negative() { "-" } else { "" }))
    }

    /// The greatest number of which both are integer multiples.
    pub fn common_measure(&self, other: &Self) -> Self {
        let (mut larger, mut smaller) = (self.abs(), other.abs());
        while !smaller.is_zero() {
            let remainder = &larger - &(&(&larger / &smaller).floor() * &smaller);
            (larger, smaller) = (smaller, remainder);
        }
        larger
    }
}

impl From<i64> for Rational {
    fn from(value: i64) -> Self {
        Self(Small(value, 1))
    }
}

impl From<RBig> for Rational {
    fn from(value: RBig) -> Self {
        match (i64::try_from(value.numerator()), i64::try_from(value.denominator())) {
            (Ok(numerator), Ok(denominator)) => Self(Small(numerator, denominator)),
            _ => Self(Big(Box::new(value))),
        }
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Add for &Rational {
    type Output = Rational;

    #[inline]
    fn add(self, other: Self) -> Rational {
        match self.words(other) {
            Some([a, b, c, d]) => Rational::reduced(a * d + c * b, b * d),
            None => (self.big() + other.big()).into(),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;

    #[inline]
    fn sub(self, other: Self) -> Rational {
        match self.words(other) {
            Some([a, b, c, d]) => Rational::reduced(a * d - c * b, b * d),
            None => (self.big() - other.big()).into(),
        }
    }
}

impl Mul for &Rational {
    type Output = Rational;

    #[inline]
    fn mul(self, other: Self) -> Rational {
        match self.words(other) {
            Some([a, b, c, d]) => Rational::reduced(a * c, b * d),
            None => (self.big() * other.big()).into(),
        }
    }
}

/// The divisor is not zero.
impl Div for &Rational {
    type Output = Rational;

    #[inline]
    fn div(self, other: Self) -> Rational {
        match self.words(other) {
            Some([a, b, c, d]) => Rational::reduced(a * d * c.signum(), b * c.abs()),
            None => (self.big() / other.big()).into(),
        }
    }
}

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        &Rational::ZERO - self
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match self.words(other) {
            Some([a, b, c, d]) => (a * d).cmp(&(c * b)),
            None => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// As `n` or `n/d`.
impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.big().fmt(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::random;

    #[test]
    fn the_fast_path_agrees_with_big_numbers_at_the_edges_of_a_word() {
        let mut random = random::seeded();
        let mut number = || {
            let mut word = || match random.u8(..3) {
                0 => i64::MIN + random.i64(0..3),
                1 => i64::MAX - random.i64(0..3),
                _ => random.i64(-9..10),
            };
            Rational::from(RBig::from_parts(word().into(), word().unsigned_abs().max(1).into()))
        };
        for _ in 0..5_000 {
            let (x, y) = (number(), number());
            assert_eq!(&x + &y, (x.big() + y.big()).into());
            assert_eq!(&x - &y, (x.big() - y.big()).into());
            assert_eq!(&x * &y, (x.big() * y.big()).into());
            assert!(y.is_zero() || &x / &y == (x.big() / y.big()).into());
            assert_eq!(x.cmp(&y), x.big().cmp(&y.big()));
            assert_eq!(x.ceiling(), RBig::from(x.big().ceil()).into());
        }
    }

    #[test]
    fn a_tie_rounds_to_even() {
        for (number, rounded) in [("5/2", 2), ("7/2", 4), ("-5/2", -2), ("-7/2", -4), ("-8/3", -3)]
        {
            assert_eq!(Rational::parse(number).unwrap().round(), rounded.into());
        }
    }
}
