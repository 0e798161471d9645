//! Truth values and numbers that are not known yet, as gates and polynomials over a ground solver.

use refute_parser::{self as syntax, Operation};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ground::sat::Answer;
use crate::ground::{GroundSolver, World};
use crate::logic::arithmetic::{
    Equations, Monomial, Normal, Polynomial, Rational, normalise_literal,
};
use crate::logic::{Proposition, Signature, Sort, Term, TermBank};

/// A clause in the solver, with its share of gates and values.
const BYTES_PER_CLAUSE: u64 = 300;

const SORTS: [syntax::Sort; 3] =
    [syntax::Sort::Integer, syntax::Sort::Rational, syntax::Sort::Real];
const INTEGER: Sort = Sort(0);
/// It serves for the rationals too.
const REAL: Sort = Sort(2);

/// The work or the memory has run out, or a number is too large.
#[derive(Debug)]
pub struct Stop;

pub type Bit = Proposition;

pub fn signature() -> Signature {
    Signature::with_sorts(&SORTS)
}

/// A bit whose value depends on a quantifier that has not been spelled out.
enum Gate {
    And(Box<[Bit]>),
    Quantifier(usize),
}

pub struct Circuit<'a> {
    pub terms: &'a mut TermBank,
    solver: GroundSolver,
    conjunctions: FxHashMap<Vec<Bit>, Bit>,
    comparisons: FxHashMap<Polynomial, Bit>,
    gates: FxHashMap<usize, Gate>,
    /// The bits that a model must have right, whatever the others are.
    roots: Vec<Bit>,
}

impl<'a> Circuit<'a> {
    pub fn new(terms: &'a mut TermBank, has_numbers: bool) -> Self {
        terms.meter.charge(200);
        let mut solver = if has_numbers {
            GroundSolver::with_theories(&terms.meter)
        } else {
            GroundSolver::default()
        };
        let truth = solver.new_variable(true);
        solver.add_clause(&[truth]);
        let (conjunctions, comparisons, gates, roots) = Default::default();
        Self { terms, solver, conjunctions, comparisons, gates, roots }
    }

    pub fn truth(value: bool) -> Bit {
        Proposition::new(0, value)
    }

    pub fn spend(&self, work: usize) -> Result<(), Stop> {
        let meter = &self.terms.meter;
        meter.charge(work);
        let is_full = self.solver.len() as u64 * BYTES_PER_CLAUSE > meter.memory_limit();
        if meter.is_exhausted() || is_full { Err(Stop) } else { Ok(()) }
    }

    pub fn new_bit(&mut self) -> Bit {
        self.solver.new_variable(false)
    }

    /// A bit for the quantifier with this number.
    pub fn new_quantifier(&mut self, number: usize) -> Bit {
        let bit = self.new_bit();
        self.gates.insert(bit.variable(), Gate::Quantifier(number));
        bit
    }

    /// Adds a clause that only defines its bits.
    pub fn constrain(&mut self, clause: &[Bit]) {
        self.terms.meter.charge(2 + clause.len());
        self.solver.add_clause(clause);
    }

    pub fn assert(&mut self, bit: Bit) {
        self.constrain(&[bit]);
        self.observe(bit);
    }

    /// Notes that something other than a gate depends on the bit.
    pub fn observe(&mut self, bit: Bit) {
        self.roots.extend(self.gates.contains_key(&bit.variable()).then_some(bit));
    }

    pub fn and(&mut self, parts: impl IntoIterator<Item = Bit>) -> Bit {
        let mut parts: Vec<_> = parts.into_iter().filter(|&it| it != Self::truth(true)).collect();
        self.terms.meter.charge(1 + parts.len());
        parts.sort_unstable();
        parts.dedup();
        if parts.contains(&Self::truth(false))
            || parts.windows(2).any(|it| it[0] == it[1].negated())
        {
            return Self::truth(false);
        } else if parts.len() < 2 {
            return parts.pop().unwrap_or(Self::truth(true));
        } else if let Some(&known) = self.conjunctions.get(&parts) {
            return known;
        }
        let whole = self.new_bit();
        parts.iter().for_each(|&part| self.constrain(&[whole.negated(), part]));
        self.constrain(&parts.iter().map(|it| it.negated()).chain([whole]).collect::<Vec<_>>());
        if parts.iter().any(|it| self.gates.contains_key(&it.variable())) {
            self.gates.insert(whole.variable(), Gate::And(parts[..].into()));
        }
        self.conjunctions.insert(parts, whole);
        whole
    }

    pub fn or(&mut self, parts: impl IntoIterator<Item = Bit>) -> Bit {
        self.and(parts.into_iter().map(Bit::negated)).negated()
    }

    pub fn implies(&mut self, premise: Bit, conclusion: Bit) -> Bit {
        self.or([premise.negated(), conclusion])
    }

    pub fn equivalent(&mut self, left: Bit, right: Bit) -> Bit {
        let halves = [self.implies(left, right), self.implies(right, left)];
        self.and(halves)
    }

    pub fn new_number(&mut self, is_integer: bool) -> Polynomial {
        let constant = self.terms.signature.new_constant(if is_integer { INTEGER } else { REAL });
        Polynomial::unknown(self.terms.apply(constant, &[]))
    }

    /// `left < right`
    pub fn less(&mut self, left: &Polynomial, right: &Polynomial) -> Result<Bit, Stop> {
        let difference = left.plus(right, &Rational::MINUS_ONE);
        self.terms.meter.charge(4);
        if let Some(value) = difference.as_constant() {
            return Ok(Self::truth(value.is_negative()));
        } else if let Some(&known) = self.comparisons.get(&difference) {
            return Ok(known);
        }
        let (sort, term) = self.spell(&difference).ok_or(Stop)?;
        let zero = self.terms.numeral(sort, Rational::ZERO);
        let literal = self.terms.less(sort, term, zero);
        let bit = match normalise_literal(self.terms, literal, Equations::Kept).ok_or(Stop)? {
            Normal::Truth(value) => Self::truth(value),
            Normal::Literal(literal) => {
                self.terms.keep_scratch();
                self.solver.name(self.terms, literal, None)
            }
        };
        self.comparisons.insert(difference, bit);
        Ok(bit)
    }

    /// Two inequalities, so that the simplex alone decides it.
    pub fn equal(&mut self, left: &Polynomial, right: &Polynomial) -> Result<Bit, Stop> {
        let sides = [self.less(left, right)?, self.less(right, left)?];
        Ok(self.or(sides).negated())
    }

    /// Whether its value is an integer in every model.
    pub fn is_integer(&self, polynomial: &Polynomial) -> bool {
        let is_whole = |(monomial, coefficient): &(Monomial, Rational)| {
            coefficient.is_integer() && monomial.iter().all(|&it| self.terms.sort(it) == INTEGER)
        };
        polynomial.constant_term().is_integer() && polynomial.unknowns().iter().all(is_whole)
    }

    fn spell(&mut self, polynomial: &Polynomial) -> Option<(Sort, Term)> {
        let terms = &mut *self.terms;
        if polynomial.unknowns().iter().flat_map(|it| &it.0).all(|&it| terms.sort(it) == INTEGER) {
            return Some((INTEGER, polynomial.to_term(terms, INTEGER)?));
        }
        let widened = polynomial.unknowns().iter().map(|(monomial, coefficient)| {
            let widen = |&it: &Term| match terms.sort(it) {
                INTEGER => terms.operate(Operation::ToReal, INTEGER, &[it]),
                _ => it,
            };
            (monomial.iter().map(widen).collect(), coefficient.clone())
        });
        let widened = Polynomial::collect(widened).shifted(&polynomial.constant_term());
        Some((REAL, widened.to_term(terms, REAL)?))
    }

    /// Whether the clauses have a model, in which integers may still be fractions.
    pub fn solve(&mut self) -> Result<bool, Stop> {
        self.terms.keep_scratch();
        match self.solver.solve(&self.terms.meter) {
            Answer::Satisfiable => Ok(true),
            Answer::Unsatisfiable => Ok(false),
            Answer::Unknown | Answer::Suspended => Err(Stop),
        }
    }

    /// Adds lemmas against fractions and wrong products in the model, and returns whether it has.
    pub fn refine(&mut self) -> bool {
        if !self.solver.has_theories() {
            return false;
        }
        let count = self.solver.variable_count();
        self.terms.meter.charge(count / 2);
        let bits = (0..count as u32).map(|it| Bit::new(it, self.is_true(Bit::new(it, true))));
        let literals: Vec<_> = bits.filter_map(|it| self.solver.literal(it)).collect();
        self.solver.refine(self.terms, &literals, &World::default())
    }

    pub fn is_true(&self, bit: Bit) -> bool {
        self.solver.is_true(bit)
    }

    /// In the model. An unknown that no clause has is 0.
    pub fn value(&self, polynomial: &Polynomial) -> Rational {
        self.terms.meter.charge(2 + 4 * polynomial.unknowns().len());
        polynomial.unknowns().iter().fold(
            polynomial.constant_term(),
            |sum, (monomial, coefficient)| {
                let factors = monomial.iter().map(|&it| self.solver.value(it).unwrap_or_default());
                &sum + &factors.fold(coefficient.clone(), |product, factor| &product * &factor)
            },
        )
    }

    /// The quantifiers that the model rests on, each with the value that it must really have. A false
    /// conjunction rests on just one false part.
    pub fn relevant_quantifiers(&self) -> Vec<(usize, bool)> {
        let (mut waiting, mut seen) = (self.roots.clone(), FxHashSet::default());
        let mut found = Vec::new();
        while let Some(bit) = waiting.pop() {
            self.terms.meter.charge(2);
            let is_true = self.is_true(Bit::new(bit.variable() as u32, true));
            match self.gates.get(&bit.variable()).filter(|_| seen.insert(bit.variable())) {
                None => {}
                Some(&Gate::Quantifier(number)) => found.push((number, is_true)),
                Some(Gate::And(parts)) if is_true => waiting.extend(parts),
                Some(Gate::And(parts)) => {
                    let is_new = |it: &Bit| {
                        self.gates.contains_key(&it.variable()) && !seen.contains(&it.variable())
                    };
                    waiting.extend(
                        parts.iter().copied().filter(|&it| !self.is_true(it)).min_by_key(is_new),
                    );
                }
            }
        }
        found.sort_unstable();
        found
    }
}
