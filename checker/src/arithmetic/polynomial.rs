//! Terms as polynomials. Whatever is not a sum, a product or a number is an *unknown*, and two
//! unknowns are the same if their symbols and the polynomials of their arguments are.
//!
//! A polynomial stands for a value, whatever its sort, so a coercion that keeps the value vanishes.

use std::collections::BTreeMap;

use dashu_ratio::RBig;
use refute_parser::{self as syntax, Operation};
use rustc_hash::FxHashMap;

use crate::logic::fuel::Fuel;
use crate::logic::names::{Meaning, Names};
use crate::logic::term::{Symbol, Term, Variable};
use refute_parser::exact::numbers::{cost, evaluate};

/// The coefficient of each sorted product of unknowns. None is zero.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Polynomial(BTreeMap<Vec<usize>, RBig>);

impl Polynomial {
    pub fn constant(value: RBig) -> Self {
        let mut constant = Self::default();
        constant.add(Vec::new(), value);
        constant
    }

    fn add(&mut self, product: Vec<usize>, coefficient: RBig) {
        let sum = self.0.remove(&product).unwrap_or_default() + coefficient;
        self.0.extend((!sum.is_zero()).then_some((product, sum)));
    }

    pub fn constant_part(&self) -> RBig {
        self.0.get(&Vec::new()).cloned().unwrap_or_default()
    }

    /// Those of the products that have unknowns.
    pub fn coefficients(&self) -> impl Iterator<Item = &RBig> {
        self.0.iter().filter(|(product, _)| !product.is_empty()).map(|(_, it)| it)
    }

    /// Each product of unknowns, with its coefficient.
    pub fn terms(&self) -> impl Iterator<Item = (&[usize], &RBig)> {
        self.0.iter().map(|(product, coefficient)| (&product[..], coefficient))
    }

    pub fn value(&self) -> Option<RBig> {
        self.coefficients().next().is_none().then(|| self.constant_part())
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Unknown {
    Variable(Variable),
    Application(Symbol, Vec<Polynomial>),
}

/// The unknowns of one step. Its operations fail when the fuel runs out.
pub struct Algebra<'a> {
    pub names: &'a Names,
    fuel: &'a Fuel,
    unknowns: FxHashMap<Unknown, usize>,
    /// The first term that each unknown has stood for.
    terms: Vec<Term>,
}

impl<'a> Algebra<'a> {
    pub fn new(names: &'a Names, fuel: &'a Fuel) -> Self {
        Self { names, fuel, unknowns: FxHashMap::default(), terms: Vec::new() }
    }

    pub fn unknown(&self, number: usize) -> &Term {
        &self.terms[number]
    }

    pub fn polynomials(&mut self, terms: &[Term]) -> Option<Vec<Polynomial>> {
        terms.iter().map(|term| self.polynomial(term)).collect()
    }

    pub fn polynomial(&mut self, term: &Term) -> Option<Polynomial> {
        self.fuel.spend(8).ok()?;
        let mut parts = self.polynomials(term.arguments())?;
        let meaning = term.symbol().and_then(|symbol| self.names.meaning(symbol));
        // To copy a long sum at each of its levels would take quadratic time.
        match (meaning, &mut parts[..]) {
            (Some(Meaning::Operation(Operation::Sum)), [x, y]) => {
                let (long, short) = if x.0.len() < y.0.len() { (y, x) } else { (x, y) };
                return self.combine(std::mem::take(long), short, &RBig::ONE);
            }
            (Some(Meaning::Operation(Operation::Difference)), [x, y]) => {
                return self.combine(std::mem::take(x), y, &RBig::NEG_ONE);
            }
            _ => {}
        }
        let unknown = match term {
            Term::Variable(variable) => Unknown::Variable(*variable),
            Term::Application(symbol, _) => match self.absorb(*symbol, &parts) {
                Some(polynomial) => return Some(polynomial),
                None => Unknown::Application(*symbol, parts),
            },
        };
        let number = *self.unknowns.entry(unknown).or_insert(self.terms.len());
        if number == self.terms.len() {
            self.terms.push(term.clone());
        }
        Some(Polynomial([(vec![number], RBig::ONE)].into()))
    }

    /// The application as a polynomial, unless it is an unknown.
    fn absorb(&self, symbol: Symbol, parts: &[Polynomial]) -> Option<Polynomial> {
        use Operation::*;
        let operation = match self.names.meaning(symbol)? {
            Meaning::Number(value) => return Some(Polynomial::constant(value.clone())),
            Meaning::Operation(operation) => *operation,
            Meaning::Relation(_) => return None,
        };
        if let Some(values) = parts.iter().map(Polynomial::value).collect::<Option<Vec<_>>>() {
            self.fuel.spend(values.iter().map(cost).sum()).ok()?;
            return evaluate(operation, &values).map(Polynomial::constant);
        }
        let takes = |sort| self.names.is_sort(self.names.sorts_of(symbol)[0], &sort);
        match (operation, parts) {
            (Negation, [x]) => self.scale(x, &RBig::NEG_ONE),
            (Product, [x, y]) => self.multiply(x, y),
            (Quotient, [x, y]) => self.scale(x, &evaluate(Quotient, &[RBig::ONE, y.value()?])?),
            (Floor | Ceiling | Truncate | Round | ToInt, [x]) => {
                takes(syntax::Sort::Integer).then(|| x.clone())
            }
            (ToRat, [x]) => (!takes(syntax::Sort::Real)).then(|| x.clone()),
            (ToReal, [x]) => Some(x.clone()),
            _ => None,
        }
    }

    /// The first term less the second.
    pub fn difference(&mut self, sides: &[Term]) -> Option<Polynomial> {
        let [left, right] = self.polynomials(sides)?.try_into().ok()?;
        self.combine(left, &right, &RBig::NEG_ONE)
    }

    /// sum + factor · y
    pub fn combine(
        &self,
        mut sum: Polynomial,
        y: &Polynomial,
        factor: &RBig,
    ) -> Option<Polynomial> {
        for (product, coefficient) in &y.0 {
            let old = sum.0.get(product).map_or(0, cost);
            self.fuel.spend(product.len() + old + cost(coefficient) + cost(factor)).ok()?;
            sum.add(product.clone(), coefficient * factor);
        }
        Some(sum)
    }

    pub fn scale(&self, x: &Polynomial, factor: &RBig) -> Option<Polynomial> {
        self.combine(Polynomial::default(), x, factor)
    }

    fn multiply(&self, x: &Polynomial, y: &Polynomial) -> Option<Polynomial> {
        let mut result = Polynomial::default();
        for ((s, a), (t, b)) in x.0.iter().flat_map(|left| y.0.iter().map(move |it| (left, it))) {
            self.fuel.spend(50 + s.len() + t.len() + cost(a) + cost(b)).ok()?;
            let mut product = [&s[..], t].concat();
            product.sort_unstable();
            result.add(product, a * b);
        }
        Some(result)
    }

    /// The positive g and the polynomial p with x = g · p, where the coefficients of p's unknowns are
    /// integers with no common factor.
    pub fn factorise(&self, x: &Polynomial) -> Option<(RBig, Polynomial)> {
        let mut measure = RBig::ZERO;
        for coefficient in x.coefficients() {
            let mut other = coefficient.clone();
            while !other.is_zero() {
                self.fuel.spend(cost(&other)).ok()?;
                (measure, other) =
                    (other.clone(), evaluate(Operation::RemainderE, &[measure, other])?);
            }
        }
        let measure = if measure.is_zero() { RBig::ONE } else { measure.clone().max(-measure) };
        let primitive = self.scale(x, &(RBig::ONE / &measure))?;
        Some((measure, primitive))
    }

    pub fn has_integer_unknowns(&self, x: &Polynomial) -> bool {
        let mut sorts =
            x.0.keys().flatten().map(|&unknown| self.names.sort_of(&self.terms[unknown]));
        sorts.all(|sort| self.names.is_sort(sort, &syntax::Sort::Integer))
    }

    /// If the unknowns are integers: the x′ with the same unknown part for which x′ ≤ 0 says just
    /// what x < 0 says, or x ≤ 0 if not `is_strict`, and which is greatest.
    pub fn tighten(&self, x: &Polynomial, is_strict: bool) -> Option<Polynomial> {
        self.has_integer_unknowns(x).then_some(())?;
        let (measure, primitive) = self.factorise(x)?;
        let constant = primitive.constant_part();
        let rounded = if is_strict { constant.floor() + 1_u8 } else { constant.ceil() };
        self.combine(x.clone(), &Polynomial::constant(RBig::from(rounded) - constant), &measure)
    }
}
