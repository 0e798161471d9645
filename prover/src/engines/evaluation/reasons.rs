//! Why a result is what it is: the choices and comparisons that it rests on, as a graph with shared parts.

use crate::ground::circuit::{Bit, Circuit, Stop};
use crate::logic::arithmetic::{Polynomial, Rational};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Reason(u32);

/// That of a result which holds for all values of the unknowns.
pub const ALWAYS: Reason = Reason(0);

pub enum Fact {
    Both(Reason, Reason),
    Bit(Bit),
    /// Whether the polynomial is negative.
    Negative(Polynomial, bool),
    /// Whether it is zero.
    Zero(Polynomial, bool),
}

#[derive(Default)]
pub struct Reasons(Vec<Fact>);

impl Reasons {
    pub fn add(&mut self, fact: Fact) -> Reason {
        self.0.push(fact);
        Reason(self.0.len() as u32)
    }

    pub fn both(&mut self, one: Reason, other: Reason) -> Reason {
        match (one, other) {
            (ALWAYS, only) | (only, ALWAYS) => only,
            _ if one == other => one,
            _ => self.add(Fact::Both(one, other)),
        }
    }

    /// The clause that says that one of the facts under the reason is false.
    pub fn denial(&self, reason: Reason, circuit: &mut Circuit) -> Result<Vec<Bit>, Stop> {
        let (mut is_met, mut waiting, mut clause) =
            (vec![false; self.0.len()], vec![reason], Vec::new());
        let (zero, denied) =
            (
                Polynomial::constant(Rational::ZERO),
                |bit: Bit, value| if value { bit.negated() } else { bit },
            );
        while let Some(Reason(number)) = waiting.pop() {
            circuit.spend(1)?;
            let Some(position) = (number as usize)
                .checked_sub(1)
                .filter(|&it| !std::mem::replace(&mut is_met[it], true))
            else {
                continue;
            };
            match &self.0[position] {
                Fact::Both(one, other) => waiting.extend([one, other]),
                Fact::Bit(bit) => clause.push(bit.negated()),
                Fact::Negative(polynomial, value) => {
                    clause.push(denied(circuit.less(polynomial, &zero)?, *value))
                }
                Fact::Zero(polynomial, value) => {
                    clause.push(denied(circuit.equal(polynomial, &zero)?, *value))
                }
            }
        }
        clause.sort_unstable();
        clause.dedup();
        Ok(clause)
    }
}
