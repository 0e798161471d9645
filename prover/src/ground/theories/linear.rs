//! Arithmetic terms and comparisons, as variables and bounds of the simplex.
//!
//! Each unknown of a polynomial is a variable, and so is each product of unknowns, which the simplex
//! takes for one more unknown. A coercion to a wider sort is the variable of its argument.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::integers::{content, eliminate, fractional_form};
use super::simplex::{Form, Side, Simplex, Value, Variable, combine};
use crate::logic::arithmetic::{Monomial, Polynomial, Rational, collect_like_terms};
use crate::logic::{Meter, Sort, Term, TermBank};

/// A form plus a constant.
pub type Affine = (Form, Rational);

enum Meaning {
    /// An unknown, or a product of several.
    Monomial(Monomial, Sort),
    Form(Form),
}

/// A comparison whose left side less its right is `factor · (variable − threshold)`.
#[derive(Clone)]
pub struct Comparison {
    pub variable: Variable,
    pub factor: Rational,
    pub threshold: Rational,
}

/// Which of the bounds that a solution meets are taken as equations, to find a cut.
#[derive(Clone, Copy, PartialEq)]
enum Met {
    /// Those that leave their variable one value, with at most one other.
    Fixed,
    /// Also those of sums, but not those that branching has put on single unknowns.
    Forms,
    All,
}

#[derive(Default)]
pub struct Linear {
    pub simplex: Simplex,
    /// For each variable, what it stands for, and whether that is an integer.
    meanings: Vec<(Meaning, bool)>,
    unknowns: FxHashMap<Term, Variable>,
    products: FxHashMap<SmallVec<[Variable; 2]>, Variable>,
    forms: FxHashMap<Form, Variable>,
    branchings: usize,
}

pub fn value_of((form, constant): &Affine, values: &[Rational]) -> Rational {
    form.iter().fold(constant.clone(), |sum, (it, factor)| &sum + &(factor * &values[*it as usize]))
}

impl Linear {
    pub fn is_integer(&self, variable: Variable) -> bool {
        self.meanings[variable as usize].1
    }

    /// Each starts with a value of its own, so that few are equal by chance.
    fn add_monomial(&mut self, terms: &TermBank, monomial: Monomial, value: Rational) -> Variable {
        let sort = terms.sort(monomial[0]);
        self.meanings.push((Meaning::Monomial(monomial, sort), terms.signature.is_integer(sort)));
        self.simplex.add_variable(value)
    }

    pub fn unknown(&mut self, terms: &TermBank, term: Term) -> Variable {
        self.unknowns.get(&term).copied().unwrap_or_else(|| {
            let value = (self.unknowns.len() as i64).into();
            let variable = self.add_monomial(terms, Monomial::from_slice(&[term]), value);
            self.unknowns.insert(term, variable);
            variable
        })
    }

    fn monomial(&mut self, terms: &TermBank, factors: &[Term]) -> Variable {
        let bare: Monomial = factors.iter().map(|&factor| terms.uncoerced(factor)).collect();
        let mut key: SmallVec<[_; 2]> =
            bare.iter().map(|&factor| self.unknown(terms, factor)).collect();
        key.sort_unstable();
        if let [only] = key[..] {
            return only;
        }
        self.products.get(&key).copied().unwrap_or_else(|| {
            // A product is related to its first factor and the product of the others.
            let parts = [self.monomial(terms, &factors[..1]), self.monomial(terms, &factors[1..])];
            let value = &self.simplex.value(parts[0]).0 * &self.simplex.value(parts[1]).0;
            let is_integer = key.iter().all(|&factor| self.is_integer(factor));
            let value = if value.bits() > 64 { Rational::ZERO } else { value.floor() };
            let variable =
                self.add_monomial(terms, if is_integer { bare } else { factors.into() }, value);
            self.products.insert(key, variable);
            variable
        })
    }

    /// The variable of a monomial, if it has one.
    pub fn find(&self, terms: &TermBank, factors: &[Term]) -> Option<Variable> {
        let key =
            factors.iter().map(|&factor| self.unknowns.get(&terms.uncoerced(factor)).copied());
        let mut key: SmallVec<[_; 2]> = key.collect::<Option<_>>()?;
        key.sort_unstable();
        if let [only] = key[..] { Some(only) } else { self.products.get(&key).copied() }
    }

    /// The products of several unknowns.
    pub fn products(&self) -> impl Iterator<Item = (&Monomial, Sort)> {
        let meanings =
            self.meanings.iter().take(if self.products.is_empty() { 0 } else { usize::MAX });
        meanings.filter_map(|(meaning, _)| match meaning {
            Meaning::Monomial(monomial, sort) if monomial.len() > 1 => Some((monomial, *sort)),
            _ => None,
        })
    }

    pub fn affine(&mut self, terms: &TermBank, polynomial: &Polynomial) -> Affine {
        let summand =
            |(monomial, it): &(Monomial, Rational)| (self.monomial(terms, monomial), it.clone());
        (
            collect_like_terms(polynomial.unknowns().iter().map(summand).collect()),
            polynomial.constant_term(),
        )
    }

    /// Comparisons whose forms are multiples of each other share a variable. A constant has none.
    pub fn comparison(&mut self, (form, constant): &Affine, meter: &Meter) -> Option<Comparison> {
        let content = content(form);
        let factor = if form.first()?.1.is_negative() { -&content } else { content };
        let primitive = combine(&Form::new(), form, &(&Rational::ONE / &factor), |_| {});
        let variable = match primitive[..] {
            [(only, _)] => only,
            _ => self.forms.get(&primitive).copied().unwrap_or_else(|| {
                let variable = self.simplex.add_form(&primitive, meter);
                let is_integer = primitive.iter().all(|&(it, _)| self.is_integer(it));
                self.meanings.push((Meaning::Form(primitive.clone()), is_integer));
                self.forms.insert(primitive, variable);
                variable
            }),
        };
        Some(Comparison { variable, threshold: -&(constant / &factor), factor })
    }

    /// The bound that holds where the left side is less than the right, or where it is not.
    pub fn bound(&self, comparison: &Comparison, is_less: bool) -> (Side, Value) {
        let Comparison { variable, factor, threshold } = comparison;
        let side = if factor.is_positive() == is_less { Side::Upper } else { Side::Lower };
        let inwards = if side == Side::Upper { Rational::MINUS_ONE } else { Rational::ONE };
        let value = match (self.is_integer(*variable), side) {
            (false, _) => Value(threshold.clone(), if is_less { inwards } else { Rational::ZERO }),
            _ if is_less && threshold.is_integer() => Value(threshold + &inwards, Rational::ZERO),
            (_, Side::Upper) => Value(threshold.floor(), Rational::ZERO),
            (_, Side::Lower) => Value(threshold.ceiling(), Rational::ZERO),
        };
        (side, value)
    }

    /// Integer forms whose values are fractional, each with its value: those to branch on.
    pub fn branches(&mut self, values: &[Rational], meter: &Meter) -> Vec<(Form, Rational)> {
        /// To branch on many variables at once saves rounds.
        const MOST_BRANCHES: usize = 8;
        let is_fractional = |&it: &Variable| {
            matches!(self.meanings[it as usize], (Meaning::Monomial(..), true))
                && !values[it as usize].is_integer()
        };
        let mut fractional: Vec<_> = (0..values.len() as Variable).filter(is_fractional).collect();
        if fractional.is_empty() {
            return Vec::new();
        }
        self.branchings += 1;
        // Cuts alone may not end, so every other branching has only the surest kind.
        let kinds = [Met::Fixed, Met::Forms, Met::All];
        let mut kinds =
            kinds.into_iter().take(if self.branchings.is_multiple_of(2) { 3 } else { 1 });
        if let Some(cut) = kinds.find_map(|kind| self.cut(values, kind, meter)) {
            return vec![cut];
        }
        let first = self.branchings * MOST_BRANCHES % fractional.len();
        fractional.rotate_left(first);
        let branch = |it: Variable| (vec![(it, Rational::ONE)], values[it as usize].clone());
        fractional.into_iter().take(MOST_BRANCHES).map(branch).collect()
    }

    fn cut(&self, values: &[Rational], kind: Met, meter: &Meter) -> Option<(Form, Rational)> {
        /// Cuts with larger coefficients breed ever larger ones.
        const LARGEST_COEFFICIENT: i64 = 1 << 10;
        let (mut equations, mut bounded) = (Vec::new(), Vec::new());
        for (it, (meaning, is_integer)) in (0..).zip(&self.meanings).take(values.len()) {
            let is_met = |side| self.simplex.bound(it, side) == Some(self.simplex.value(it));
            let met = [Side::Lower, Side::Upper].into_iter().filter(|&side| is_met(side)).count();
            let (form, is_taken) = match meaning {
                _ if met == 0 => continue,
                Meaning::Form(form) => (form.clone(), kind != Met::Fixed),
                Meaning::Monomial(..) => (vec![(it, Rational::ONE)], kind == Met::All),
            };
            if is_taken || met == 2 {
                equations.push((form, values[it as usize].clone()));
            } else if kind == Met::Fixed && *is_integer {
                bounded.push((form, values[it as usize].clone()));
            }
        }
        let equations = eliminate(equations, |it| !self.is_integer(it), meter);
        let cut = fractional_form(equations, bounded, values.len() as Variable, meter)?;
        let is_small = cut.0.iter().all(|(_, it)| it.abs() <= LARGEST_COEFFICIENT.into());
        (kind == Met::Fixed || is_small).then_some(cut)
    }

    /// The polynomial of a form of integer variables, and their sort.
    pub fn polynomial(&self, form: &Form) -> Option<(Polynomial, Sort)> {
        let mut found = None;
        let monomials = form.iter().filter_map(|(variable, coefficient)| {
            let Meaning::Monomial(monomial, sort) = &self.meanings[*variable as usize].0 else {
                return None;
            };
            let mut monomial = monomial.clone();
            monomial.sort_unstable();
            found = Some(*sort);
            Some((monomial, coefficient.clone()))
        });
        Some((Polynomial::collect(monomials.collect::<Vec<_>>()), found?))
    }
}
