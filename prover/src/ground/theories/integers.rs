//! Cuts for integer variables, found as Dillig, Dillig and Aiken find them.
//!
//! To branch on one variable at a time need not end: x = 2y and x = 2z + 1 have ever larger rational
//! solutions. So the constraints that the solution meets exactly are solved over the integers. If
//! that fails, it is at a linear form with integer coefficients that must have a fractional value.
//! To branch on that form cuts off every such solution at once, and needs no rule of its own.
//!
//! If the equations alone have a solution, they may still allow a bounded form only every gth value, as
//! Griggio notes. A branch on the multiple of g then moves its bound by all those steps at once.

use super::simplex::{Form, Variable, combine};
use crate::logic::Meter;
use crate::logic::arithmetic::Rational;

/// The work after which the search for a cut is given up.
const MOST_WORK: u64 = 200_000;

/// What the equations say of the variables that are not `is_unwanted`, by Gaussian elimination.
pub fn eliminate(
    mut equations: Vec<(Form, Rational)>,
    is_unwanted: impl Fn(Variable) -> bool,
    meter: &Meter,
) -> Vec<(Form, Rational)> {
    let (mut kept, end) = (Vec::new(), meter.work() + MOST_WORK);
    while let Some((form, value)) = equations.pop().filter(|_| meter.work() < end) {
        let Some((pivot, coefficient)) = form.iter().find(|entry| is_unwanted(entry.0)) else {
            kept.push((form, value));
            continue;
        };
        let scale = &Rational::ONE / coefficient;
        substitute(
            &mut equations,
            *pivot,
            &combine(&Form::new(), &form, &scale, |_| {}),
            &(&value * &scale),
            meter,
        );
    }
    kept.reverse();
    kept
}

/// Takes `pivot` out of the equations by `form = value`, in which its coefficient is 1.
fn substitute(
    equations: &mut [(Form, Rational)],
    pivot: Variable,
    form: &Form,
    value: &Rational,
    meter: &Meter,
) {
    for (other, constant) in equations {
        meter.charge(1);
        if let Ok(at) = other.binary_search_by_key(&pivot, |entry| entry.0) {
            let factor = -&other[at].1;
            meter.charge(2 * (other.len() + form.len()) * (factor.bits() / 64).pow(2));
            (*other, *constant) =
                (combine(other, form, &factor, |_| {}), &*constant + &(value * &factor));
        }
    }
}

/// A form with integer coefficients and its value, which is not an integer, if the equations imply
/// one, alone or with one of the `bounded` forms. Their variables are integers, and lie below `first_new`.
pub fn fractional_form(
    mut equations: Vec<(Form, Rational)>,
    mut bounded: Vec<(Form, Rational)>,
    first_new: Variable,
    meter: &Meter,
) -> Option<(Form, Rational)> {
    // What each new variable stands for, in the old ones.
    let mut meanings: Vec<Form> = Vec::new();
    let meaning = |meanings: &[Form], form: &Form| {
        form.iter().fold(Form::new(), |sum, (variable, factor)| {
            let own = vec![(*variable, Rational::ONE)];
            let expanded =
                variable.checked_sub(first_new).map_or(&own, |new| &meanings[new as usize]);
            combine(&sum, expanded, factor, |_| {})
        })
    };
    let end = meter.work() + MOST_WORK;
    while let Some((form, value)) = equations.pop().filter(|_| meter.work() < end) {
        let Some((pivot, least)) = form.iter().min_by_key(|(_, it)| it.abs()).cloned() else {
            continue;
        };
        if let Some((primitive, value)) = indivisible(&form, &value) {
            return Some((meaning(&meanings, &primitive), value));
        }
        // The pivot plus multiples of the others, such that what is left of the equation is smaller.
        let quotients = form.iter().map(|(variable, it)| (*variable, (it / &least).round()));
        let mut zero: Form = quotients.filter(|(_, it)| !it.is_zero()).collect();
        let mut constant = &value / &least;
        if least.abs() != content(&form) {
            meanings.push(meaning(&meanings, &zero));
            zero.push((first_new + meanings.len() as Variable - 1, Rational::MINUS_ONE));
            constant = Rational::ZERO;
            equations.push((form, value));
        }
        substitute(&mut equations, pivot, &zero, &constant, meter);
        substitute(&mut bounded, pivot, &zero, &constant, meter);
    }
    bounded.sort_by_cached_key(|(form, _)| content(form));
    let (primitive, value) =
        bounded.iter().rev().find_map(|(form, value)| indivisible(form, value))?;
    Some((meaning(&meanings, &primitive), value))
}

/// The greatest common divisor of its coefficients.
pub fn content(form: &Form) -> Rational {
    form.iter().fold(Rational::ZERO, |measure, (_, it)| measure.common_measure(it))
}

/// The equation divided by its content, if that leaves a fraction for its value.
fn indivisible(form: &Form, value: &Rational) -> Option<(Form, Rational)> {
    let scale = form.first().map(|_| &Rational::ONE / &content(form))?;
    let value = value * &scale;
    (!value.is_integer()).then(|| (combine(&Form::new(), form, &scale, |_| {}), value))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::{Budget, random};

    #[test]
    fn finds_a_form_just_when_there_is_no_integer_solution_nearby() {
        let (mut random, meter, mut found) = (random::seeded(), Meter::new(Budget::unlimited()), 0);
        let value = |form: &Form, point: &[Rational]| {
            form.iter()
                .fold(Rational::ZERO, |sum, (it, factor)| &sum + &(factor * &point[*it as usize]))
        };
        for _ in 0..400 {
            let point: Vec<_> =
                (0..3).map(|_| &Rational::from(random.i64(-3..4)) * &Rational::HALF).collect();
            let mut equation = || {
                let form = (0..3).map(|it| (it, Rational::from(random.i64(-3..4))));
                let form: Form = form.filter(|(_, it)| !it.is_zero()).collect();
                (form.clone(), value(&form, &point))
            };
            let equations = [equation(), equation()];
            let (fixed, bounded) = equations.split_at(random.usize(1..=2));
            let mut lattice = (0..21 * 21 * 21)
                .map(|n| [n % 21, n / 21 % 21, n / 441].map(|it| Rational::from(it - 10)));
            let is_solvable = lattice
                .any(|it| equations.iter().all(|(form, wanted)| value(form, &it) == *wanted));
            match fractional_form(fixed.to_vec(), bounded.to_vec(), 3, &meter) {
                Some((form, wanted)) => {
                    assert!(!is_solvable && !wanted.is_integer() && value(&form, &point) == wanted);
                    assert!(form.iter().all(|(_, factor)| factor.is_integer()));
                    found += 1;
                }
                None => assert!(is_solvable),
            }
        }
        assert!(found > 50);
    }
}
