//! TPTP's operations on numbers that are not known yet. Each that no polynomial can say gets a new
//! unknown, with constraints that leave it one value.

use refute_parser::{Operation, Relation};

use super::circuit::{Bit, Circuit, Stop};
use crate::logic::arithmetic::{Polynomial, Rational, evaluate};

fn constant(value: i64) -> Polynomial {
    Polynomial::constant(value.into())
}

fn negative(number: &Polynomial) -> Polynomial {
    number.scaled(&Rational::MINUS_ONE)
}

impl Circuit<'_> {
    /// The number whose guard holds. Just one does.
    pub fn select_number(
        &mut self,
        cases: &[(Bit, &Polynomial)],
        is_integer: bool,
    ) -> Result<Polynomial, Stop> {
        let result = self.new_number(is_integer);
        for &(guard, number) in cases {
            let is_equal = self.equal(&result, number)?;
            self.constrain(&[guard.negated(), is_equal]);
            self.observe(guard);
        }
        Ok(result)
    }

    pub fn relation(&mut self, relation: Relation, operands: &[&Polynomial]) -> Result<Bit, Stop> {
        match (relation, operands) {
            (Relation::Less, [x, y]) | (Relation::Greater, [y, x]) => self.less(x, y),
            (Relation::GreaterEq, [x, y]) | (Relation::LessEq, [y, x]) => {
                Ok(self.less(x, y)?.negated())
            }
            (Relation::IsInt, [x]) => self.floor(x).and_then(|floor| self.equal(x, &floor)),
            // Only rational values are sought.
            _ => Ok(Self::truth(true)),
        }
    }

    /// The value of a division by zero is left open.
    pub fn operation(
        &mut self,
        operation: Operation,
        operands: &[&Polynomial],
        is_integer: bool,
    ) -> Result<Polynomial, Stop> {
        use Operation::*;
        let known: Option<Vec<_>> = operands.iter().map(|it| it.as_constant()).collect();
        if let Some(value) = known.and_then(|it| evaluate(operation, &it)) {
            return value.is_printable().then(|| Polynomial::constant(value)).ok_or(Stop);
        }
        Ok(match (operation, operands) {
            (Negation, [x]) => negative(x),
            (Sum, [x, y]) => x.plus(y, &Rational::ONE),
            (Difference, [x, y]) => x.plus(y, &Rational::MINUS_ONE),
            (Product, [x, y]) => x.times(y, self.terms).ok_or(Stop)?,
            (Abs, [x]) => self.by_sign(x, [&negative(x), x], is_integer)?,
            (Floor | ToInt, [x]) if !is_integer => self.floor(x)?,
            (Ceiling, [x]) if !is_integer => negative(&self.floor(&negative(x))?),
            (Truncate, [x]) if !is_integer => self.divide(QuotientT, x, &constant(1))?.0,
            (Round, [x]) if !is_integer => self.round(x)?,
            (_, [x]) => (*x).clone(),
            (Quotient, [x, y]) => self.exact_quotient(x, y)?,
            (RemainderE, [x, y]) => self.divide(QuotientE, x, y)?.1,
            (RemainderT, [x, y]) => self.divide(QuotientT, x, y)?.1,
            (RemainderF, [x, y]) => self.divide(QuotientF, x, y)?.1,
            (_, [x, y]) => self.divide(operation, x, y)?.0,
            _ => return Err(Stop),
        })
    }

    /// The first if x is negative, and otherwise the second.
    fn by_sign(
        &mut self,
        x: &Polynomial,
        [one, other]: [&Polynomial; 2],
        is_integer: bool,
    ) -> Result<Polynomial, Stop> {
        match self.less(x, &constant(0))? {
            bit if bit == Self::truth(true) => Ok(one.clone()),
            bit if bit == Self::truth(false) => Ok(other.clone()),
            bit => self.select_number(&[(bit, one), (bit.negated(), other)], is_integer),
        }
    }

    fn floor(&mut self, x: &Polynomial) -> Result<Polynomial, Stop> {
        Ok(self.divide(Operation::QuotientF, x, &constant(1))?.0)
    }

    /// An integer within a half of x, which is even at a tie.
    fn round(&mut self, x: &Polynomial) -> Result<Polynomial, Stop> {
        let (nearest, half) = (self.new_number(true), &Rational::ONE / &Rational::from(2));
        let parity = self.divide(Operation::QuotientF, &nearest, &constant(2))?.1;
        let is_even = self.equal(&parity, &constant(0))?;
        for [lower, upper] in [[x, &nearest], [&nearest, x]] {
            let upper = upper.shifted(&half);
            let [is_near, is_far] = [self.less(lower, &upper)?, self.less(&upper, lower)?];
            self.constrain(&[is_far.negated()]);
            self.constrain(&[is_near, is_even]);
        }
        Ok(nearest)
    }

    fn exact_quotient(&mut self, x: &Polynomial, y: &Polynomial) -> Result<Polynomial, Stop> {
        if let Some(divisor) = y.as_constant().filter(|it| !it.is_zero()) {
            return Ok(x.scaled(&(&Rational::ONE / &divisor)));
        }
        let quotient = self.new_number(false);
        let product = quotient.times(y, self.terms).ok_or(Stop)?;
        let clause = [self.equal(y, &constant(0))?, self.equal(&product, x)?];
        self.constrain(&clause);
        Ok(quotient)
    }

    /// A whole quotient and its remainder, which is smaller than y and has the sign that the kind wants.
    fn divide(
        &mut self,
        kind: Operation,
        x: &Polynomial,
        y: &Polynomial,
    ) -> Result<(Polynomial, Polynomial), Stop> {
        let (quotient, zero) = (self.new_number(true), constant(0));
        let remainder = x.plus(&quotient.times(y, self.terms).ok_or(Stop)?, &Rational::MINUS_ONE);
        for size in [y, &negative(y)] {
            let is_size = self.less(&zero, size)?;
            for bounded in [&remainder, &negative(&remainder)] {
                let is_smaller = self.less(bounded, size)?;
                self.constrain(&[is_size.negated(), is_smaller]);
            }
        }
        let is_downward = match kind {
            Operation::QuotientE => Self::truth(false),
            Operation::QuotientF => self.less(y, &zero)?,
            _ => self.less(x, &zero)?,
        };
        let is_open = self.equal(y, &zero)?;
        let [is_negative, is_positive] =
            [self.less(&remainder, &zero)?, self.less(&zero, &remainder)?];
        self.constrain(&[is_open, is_downward, is_negative.negated()]);
        self.constrain(&[is_open, is_downward.negated(), is_positive.negated()]);
        Ok((quotient, remainder))
    }
}
