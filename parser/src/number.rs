//! Numerals, compared by their exact values.
//!
//! Every non-zero rational is `n / d * 10^e` in exactly one way such that `d` is coprime to
//! `n` and to 10, and 10 does not divide `n`. That form never expands an exponent.

use std::fmt::{self, Display, Formatter};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use smol_str::{SmolStr, format_smolstr};

use crate::Sort;

/// Arithmetic on fractions and exponents takes quadratic time, so their length is bounded.
pub(crate) const MAX_DIGITS: usize = 1_000;

/// An integer, rational or real. Numbers are equal when their values are.
#[derive(Clone, Debug)]
pub struct Number(Arc<Spellings>);

#[derive(Debug)]
struct Spellings {
    written: SmolStr,
    canonical: SmolStr,
}

impl Number {
    /// Reads a TPTP numeral such as `-3`, `2/4` or `1.5e10`.
    ///
    /// Gives `None` for other text, and for a numerator, denominator or exponent of more than
    /// 1,000 digits.
    ///
    /// ```
    /// # use refute_parser::Number;
    /// assert_eq!(Number::parse("2/4"), Number::parse("0.5"));
    /// assert_eq!(Number::parse("1/0"), None);
    /// ```
    pub fn parse(text: &str) -> Option<Self> {
        let magnitude = match without_sign(text).split_once('/') {
            Some((numerator, denominator)) => canonical_fraction(numerator, denominator)?,
            None => canonical_decimal(without_sign(text))?,
        };
        let canonical = if text.starts_with('-') && magnitude != "0" {
            format_smolstr!("-{magnitude}")
        } else {
            magnitude
        };
        Some(Self(Arc::new(Spellings { written: text.into(), canonical })))
    }

    /// The number as it was written.
    pub fn as_str(&self) -> &str {
        &self.0.written
    }

    /// Its sort in a typed problem, which its spelling gives: `2`, `2/1` or `2.0`.
    pub fn sort(&self) -> Sort {
        match self.as_str() {
            text if text.contains('/') => Sort::Rational,
            text if text.contains(['.', 'e', 'E']) => Sort::Real,
            _ => Sort::Integer,
        }
    }

    /// Its value as `n/d` in lowest terms, unless either has more than 1,000 digits.
    ///
    /// ```
    /// # use refute_parser::Number;
    /// assert_eq!(Number::parse("-1.5e1").unwrap().fraction().unwrap(), "-15/1");
    /// assert_eq!(Number::parse("1e1000").unwrap().fraction(), None);
    /// ```
    pub fn fraction(&self) -> Option<String> {
        // A power of two with that many digits has under four times as many decimal places.
        const MOST_PLACES: usize = 4 * MAX_DIGITS;
        let Some((mantissa, exponent)) = self.0.canonical.split_once('e') else {
            return Some("0/1".to_owned());
        };
        let exponent: IBig = exponent.parse().ok()?;
        let places = usize::try_from((&exponent).unsigned_abs()).ok()?;
        (places <= MOST_PLACES && mantissa.len() <= MOST_PLACES + MAX_DIGITS).then_some(())?;
        let (mantissa, scale) = (mantissa.parse::<RBig>().ok()?, UBig::from(10_u8).pow(places));
        let value = if exponent < IBig::ZERO { mantissa / scale } else { mantissa * scale };
        let parts = [value.numerator().to_string(), value.denominator().to_string()];
        parts.iter().all(|part| without_sign(part).len() <= MAX_DIGITS).then(|| parts.join("/"))
    }
}

impl From<usize> for Number {
    fn from(count: usize) -> Self {
        Self::parse(&format_smolstr!("{count}")).expect("a count is a short numeral")
    }
}

impl Display for Number {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.write_str(self.as_str())
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.0.canonical == other.0.canonical
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.canonical.hash(state);
    }
}

pub(crate) fn is_integer(text: &str) -> bool {
    is_natural(without_sign(text))
}

/// Whether `text` has the form of a number, however long its parts are.
pub(crate) fn is_numeral(text: &str) -> bool {
    let mut run = 0;
    let is_early = |character: &char| {
        run = if character.is_ascii_digit() { run + 1 } else { 0 };
        run <= 2
    };
    Number::parse(&text.chars().filter(is_early).collect::<String>()).is_some()
}

fn is_natural(text: &str) -> bool {
    is_digits(text) && (text == "0" || !text.starts_with('0'))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn without_sign(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn canonical_decimal(text: &str) -> Option<SmolStr> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    let exponent_digits = without_sign(exponent);
    let is_valid = is_natural(whole) && is_digits(decimals) && is_digits(exponent_digits);
    if !is_valid || exponent_digits.len() > MAX_DIGITS {
        return None;
    }
    let exponent = exponent.parse::<IBig>().ok()? - decimals.len();
    Some(spell(&[whole, decimals].concat(), "1", exponent))
}

fn canonical_fraction(numerator: &str, denominator: &str) -> Option<SmolStr> {
    let is_valid = |part: &str| is_natural(part) && part.len() <= MAX_DIGITS;
    if !is_valid(numerator) || !is_valid(denominator) || denominator == "0" {
        return None;
    }
    let mut numerator: UBig = numerator.parse().ok()?;
    let mut denominator: UBig = denominator.parse().ok()?;
    let divisor = (&numerator).gcd(&denominator);
    numerator /= &divisor;
    denominator /= &divisor;
    let mut exponent = IBig::ZERO;
    // 1/2 is 5/10 and 1/5 is 2/10, which moves these factors into the exponent.
    for (factor, cofactor) in [(2_u32, 5_u32), (5, 2)] {
        while &denominator % factor == 0 {
            denominator /= factor;
            numerator *= cofactor;
            exponent -= 1;
        }
    }
    Some(spell(&numerator.to_string(), &denominator.to_string(), exponent))
}

fn spell(digits: &str, denominator: &str, exponent: IBig) -> SmolStr {
    let digits = digits.trim_start_matches('0');
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return "0".into();
    }
    let exponent = exponent + (digits.len() - significant.len());
    format_smolstr!("{significant}/{denominator}e{exponent}")
}
