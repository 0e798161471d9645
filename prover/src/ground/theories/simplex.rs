//! Linear inequalities over the rationals, by the simplex method of Dutertre and de Moura.
//!
//! Each linear form has a variable of its own, so an assumption is only a bound on one variable. The
//! tableau gives each *basic* variable as a sum of the others, which always stay within their bounds.
//! When a basic variable is out of bounds and none in its row can move, the row is a conflict, and
//! its coefficients are those of Farkas's lemma.

use std::collections::BTreeSet;

use crate::logic::arithmetic::{Rational, collect_like_terms};
use crate::logic::{Meter, Proposition};

pub type Variable = u32;

/// Variables in their order, with coefficients other than 0.
pub type Form = Vec<(Variable, Rational)>;

/// A number plus a multiple of an infinitesimal, which makes a strict bound a weak one.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Value(pub Rational, pub Rational);

impl Value {
    fn add_multiple(&mut self, other: &Self, factor: &Rational) {
        self.0 = &self.0 + &(&other.0 * factor);
        if !other.1.is_zero() {
            self.1 = &self.1 + &(&other.1 * factor);
        }
    }

    fn less(&self, other: &Self) -> Self {
        Self(&self.0 - &other.0, &self.1 - &other.1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Lower,
    Upper,
}

impl Side {
    pub fn opposite(self) -> Self {
        if self == Self::Lower { Self::Upper } else { Self::Lower }
    }

    /// Whether the value is beyond a bound on this side.
    fn is_passed(self, value: &Value, bound: &Value) -> bool {
        if self == Self::Lower { value < bound } else { value > bound }
    }
}

/// Assumptions, with the side that each bounds and a positive multiplier. The sum is 0 < 0 or worse.
pub type Conflict = Vec<(Proposition, Side, Rational)>;

#[derive(Default)]
struct Unknown {
    value: Value,
    bounds: [Option<Bound>; 2],
    /// Present if it is basic.
    row: Option<Form>,
    /// The basic variables whose rows have it, and some whose rows once had.
    column: Vec<Variable>,
}

/// With the literal that sets it.
type Bound = (Value, Proposition);

#[derive(Default)]
pub struct Simplex {
    unknowns: Vec<Unknown>,
    /// The basic variables that may be out of bounds.
    suspects: BTreeSet<Variable>,
    trail: Vec<(Variable, Side, Option<Bound>)>,
    levels: Vec<usize>,
}

/// After this many pivots in one check, Bland's rule takes over, which cannot cycle.
const FREE_PIVOTS: usize = 100;

fn coefficient(form: &Form, variable: Variable) -> Option<&Rational> {
    form.binary_search_by_key(&variable, |entry| entry.0).ok().map(|at| &form[at].1)
}

/// `left + factor · right`. `added` sees the variables that `left` lacks.
pub fn combine(
    left: &Form,
    right: &Form,
    factor: &Rational,
    mut added: impl FnMut(Variable),
) -> Form {
    let (mut sum, mut left) =
        (Vec::with_capacity(left.len() + right.len()), left.iter().peekable());
    for (variable, coefficient) in right {
        while let Some(entry) = left.next_if(|entry| entry.0 < *variable) {
            sum.push(entry.clone());
        }
        let mut total = coefficient * factor;
        match left.next_if(|entry| entry.0 == *variable) {
            Some((_, own)) => total = &total + own,
            None => added(*variable),
        }
        sum.extend((!total.is_zero()).then_some((*variable, total)));
    }
    sum.extend(left.cloned());
    sum
}

impl Simplex {
    fn at(&self, variable: Variable) -> &Unknown {
        &self.unknowns[variable as usize]
    }

    fn at_mut(&mut self, variable: Variable) -> &mut Unknown {
        &mut self.unknowns[variable as usize]
    }

    pub fn add_variable(&mut self, value: Rational) -> Variable {
        self.unknowns.push(Unknown { value: Value(value, Rational::ZERO), ..Unknown::default() });
        self.unknowns.len() as Variable - 1
    }

    /// A variable that always has the value of the form.
    pub fn add_form(&mut self, form: &Form, meter: &Meter) -> Variable {
        let (slack, mut row, mut value) =
            (self.add_variable(Rational::ZERO), Form::new(), Value::default());
        for (variable, factor) in form {
            let own = vec![(*variable, Rational::ONE)];
            let summands = self.at(*variable).row.as_ref().unwrap_or(&own);
            row.extend(summands.iter().map(|(it, coefficient)| (*it, coefficient * factor)));
            value.add_multiple(&self.at(*variable).value, factor);
        }
        meter.charge(2 * row.len());
        let row = collect_like_terms(row);
        row.iter().for_each(|&(variable, _)| self.at_mut(variable).column.push(slack));
        (self.at_mut(slack).row, self.at_mut(slack).value) = (Some(row), value);
        slack
    }

    pub fn value(&self, variable: Variable) -> &Value {
        &self.at(variable).value
    }

    pub fn bound(&self, variable: Variable, side: Side) -> Option<&Value> {
        self.at(variable).bounds[side as usize].as_ref().map(|bound| &bound.0)
    }

    fn violated_side(&self, variable: Variable) -> Option<Side> {
        let is_passed = |&side: &Side| {
            self.bound(variable, side).is_some_and(|it| side.is_passed(self.value(variable), it))
        };
        [Side::Lower, Side::Upper].into_iter().find(is_passed)
    }

    pub fn assume(
        &mut self,
        variable: Variable,
        side: Side,
        bound: &Value,
        reason: Proposition,
        meter: &Meter,
    ) -> Result<(), Conflict> {
        if self.bound(variable, side).is_some_and(|old| !side.is_passed(old, bound)) {
            return Ok(());
        }
        if let Some((other, rival)) = &self.at(variable).bounds[side.opposite() as usize]
            && side.is_passed(other, bound)
        {
            return Err(vec![
                (reason, side, Rational::ONE),
                (*rival, side.opposite(), Rational::ONE),
            ]);
        }
        let old = self.at_mut(variable).bounds[side as usize].replace((bound.clone(), reason));
        self.trail.push((variable, side, old));
        if !side.is_passed(self.value(variable), bound) {
        } else if self.at(variable).row.is_some() {
            self.suspects.insert(variable);
        } else {
            self.shift(variable, &bound.less(self.value(variable)), meter);
        }
        Ok(())
    }

    /// The basic variables whose rows have this one, which is not basic.
    fn take_column(&mut self, variable: Variable) -> Vec<Variable> {
        let mut column = std::mem::take(&mut self.at_mut(variable).column);
        column.sort_unstable();
        column.dedup();
        column.retain(|&basic| {
            self.at(basic).row.as_ref().is_some_and(|row| coefficient(row, variable).is_some())
        });
        column
    }

    /// Moves a variable that is not basic, and with it all that depend on it.
    fn shift(&mut self, variable: Variable, change: &Value, meter: &Meter) {
        self.at_mut(variable).value.add_multiple(change, &Rational::ONE);
        let column = self.take_column(variable);
        meter.charge(3 * column.len() * (change.0.bits() / 64).pow(2));
        for &basic in &column {
            let Unknown { value, row, .. } = self.at_mut(basic);
            row.iter()
                .filter_map(|row| coefficient(row, variable))
                .for_each(|it| value.add_multiple(change, it));
            if self.violated_side(basic).is_some() {
                self.suspects.insert(basic);
            }
        }
        self.at_mut(variable).column = column;
    }

    /// Brings every variable within its bounds. It stops short if the budget is spent.
    pub fn check(&mut self, meter: &Meter) -> Result<(), Conflict> {
        let mut pivots = 0;
        while let Some(&basic) = self.suspects.first().filter(|_| !meter.is_exhausted()) {
            let (Some(side), Some(row)) = (self.violated_side(basic), &self.at(basic).row) else {
                self.suspects.remove(&basic);
                continue;
            };
            meter.charge(row.len());
            // The side towards which each variable of the row would have to move.
            let needed =
                |factor: &Rational| if factor.is_positive() { side.opposite() } else { side };
            let movable = row
                .iter()
                .filter(|(it, factor)| self.bound(*it, needed(factor)) != Some(self.value(*it)));
            let cost = |entry: &&(Variable, _)| {
                if pivots < FREE_PIVOTS { self.at(entry.0).column.len() } else { 0 }
            };
            let Some((entering, factor)) = movable.min_by_key(cost).cloned() else {
                let blocked = row.iter().map(|(it, factor)| (*it, needed(factor), factor.abs()));
                let with_reason = |(it, side, factor): (_, Side, _)| {
                    Some((self.at(it).bounds[side as usize].as_ref()?.1, side, factor))
                };
                return Err(blocked
                    .chain([(basic, side, Rational::ONE)])
                    .filter_map(with_reason)
                    .collect());
            };
            let mut change = Value::default();
            let gap = self.bound(basic, side).map(|bound| bound.less(self.value(basic)));
            change.add_multiple(&gap.unwrap_or_default(), &(&Rational::ONE / &factor));
            self.shift(entering, &change, meter);
            self.pivot(basic, entering, &factor, meter);
            self.suspects.insert(entering);
            pivots += 1;
        }
        Ok(())
    }

    fn pivot(&mut self, leaving: Variable, entering: Variable, factor: &Rational, meter: &Meter) {
        let row = self.at_mut(leaving).row.take().unwrap_or_default();
        // A form that is 0, in which the entering variable has the coefficient −1.
        let zero = combine(&row, &vec![(leaving, Rational::MINUS_ONE)], &Rational::ONE, |_| {});
        let mut zero = combine(&Form::new(), &zero, &(&Rational::MINUS_ONE / factor), |_| {});
        let effort = zero.iter().map(|(_, it)| (it.bits() / 64).pow(2)).sum::<usize>();
        for basic in self.take_column(entering) {
            let old = self.at_mut(basic).row.take().unwrap_or_default();
            let factor = coefficient(&old, entering).cloned().unwrap_or_default();
            meter.charge(4 + old.len() / 2 + 2 * effort * (factor.bits() / 64));
            let new =
                combine(&old, &zero, &factor, |it| self.unknowns[it as usize].column.push(basic));
            self.at_mut(basic).row = Some(new);
        }
        zero.retain(|entry| entry.0 != entering);
        zero.iter().for_each(|&(variable, _)| self.at_mut(variable).column.push(entering));
        self.at_mut(entering).row = Some(zero);
    }

    /// Each variable's value, with a number for the infinitesimal that keeps all within bounds.
    pub fn solution(&self) -> Vec<Rational> {
        let mut infinitesimal = Rational::ONE;
        for Unknown { value, bounds: [lower, upper], .. } in &self.unknowns {
            let gaps = [
                lower.as_ref().map(|it| value.less(&it.0)),
                upper.as_ref().map(|it| it.0.less(value)),
            ];
            for Value(room, rate) in gaps.into_iter().flatten().filter(|gap| gap.1.is_negative()) {
                infinitesimal = infinitesimal.min(&(&room / &-&rate) * &Rational::HALF);
            }
        }
        self.unknowns.iter().map(|it| &it.value.0 + &(&it.value.1 * &infinitesimal)).collect()
    }

    pub fn push_level(&mut self) {
        self.levels.push(self.trail.len());
    }

    /// The values stay, since looser bounds allow them too.
    pub fn pop_levels(&mut self, count: usize) {
        let Some(length) = self.levels.drain(self.levels.len() - count..).next() else { return };
        for (variable, side, old) in self.trail.drain(length..).rev() {
            self.unknowns[variable as usize].bounds[side as usize] = old;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::{Budget, random};

    /// Either result proves itself: a solution by its values, and a conflict by its sum.
    #[test]
    fn gives_a_solution_or_a_sum_that_is_contradictory() {
        let (mut random, meter) = (random::seeded(), Meter::new(Budget::unlimited()));
        let mut conflicts = 0;
        for _ in 0..300 {
            let (mut simplex, mut bounds) = (Simplex::default(), Vec::new());
            (0..4).for_each(|_| _ = simplex.add_variable(Rational::ZERO));
            for _ in 0..14 {
                let form: Form = (0..4).map(|it| (it, random.i64(-2..3).into())).collect();
                let form: Form = form.into_iter().filter(|(_, it)| !it.is_zero()).collect();
                let side = if random.bool() { Side::Lower } else { Side::Upper };
                let strictness = random.i64(0..2) * if side == Side::Lower { 1 } else { -1 };
                let bound = Value(random.i64(-4..5).into(), strictness.into());
                let (variable, reason) =
                    (simplex.add_form(&form, &meter), Proposition::new(bounds.len() as u32, true));
                simplex.push_level();
                let result = simplex
                    .assume(variable, side, &bound, reason, &meter)
                    .and_then(|()| simplex.check(&meter));
                bounds.push((form, side, bound));
                if let Err(conflict) = result {
                    let (mut sum, mut limit) = (Form::new(), Value::default());
                    for (reason, side, factor) in conflict {
                        let factor = if side == Side::Upper { factor } else { -&factor };
                        sum = combine(&sum, &bounds[reason.variable()].0, &factor, |_| {});
                        limit.add_multiple(&bounds[reason.variable()].2, &factor);
                    }
                    assert!(sum.is_empty() && limit < Value::default());
                    simplex.pop_levels(1);
                    bounds.pop();
                    simplex.check(&meter).unwrap();
                    conflicts += 1;
                }
                let values = simplex.solution();
                for (form, side, Value(bound, strictness)) in &bounds {
                    let value = form
                        .iter()
                        .fold(Rational::ZERO, |sum, (it, k)| &sum + &(k * &values[*it as usize]));
                    let gap = if *side == Side::Lower { &value - bound } else { bound - &value };
                    assert!(gap.is_positive() || gap.is_zero() && strictness.is_zero());
                }
            }
        }
        assert!(conflicts > 100);
    }
}
