//! What the conditions on the way to a term say about the parameters of its function: which constructors have built
//! their parts, and which sums of them are not negative.

use std::collections::BTreeMap;

use dashu_int::ops::BitTest;
use dashu_ratio::RBig;

use super::term::{Head, SymbolId, Term};
use super::vocabulary::{INTEGER, SymbolKind, Vocabulary};
use crate::Operation;

/// In bits. Nothing is estimated from a longer one.
const LONGEST_NUMBER: usize = 512;

/// A parameter or a constant, or a part of it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Path {
    pub root: Root,
    /// Each a constructor and one of its fields, outermost first.
    pub fields: Vec<(SymbolId, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Root {
    Parameter(usize),
    Constant(SymbolId),
}

/// A linear polynomial in integers.
#[derive(Clone, Default, PartialEq)]
pub struct Sum {
    pub multiples: BTreeMap<Path, RBig>,
    pub constant: RBig,
}

impl Sum {
    fn of_constant(constant: RBig) -> Self {
        Self { multiples: BTreeMap::new(), constant }
    }

    #[must_use]
    pub fn plus(mut self, other: &Self, factor: &RBig) -> Self {
        for (path, multiple) in &other.multiples {
            *self.multiples.entry(path.clone()).or_default() += multiple * factor;
        }
        self.multiples.retain(|_, multiple| !multiple.is_zero());
        self.constant += &other.constant * factor;
        self
    }

    #[must_use]
    pub fn minus(self, other: &Self) -> Self {
        self.plus(other, &RBig::NEG_ONE)
    }

    pub fn as_constant(&self) -> Option<&RBig> {
        self.multiples.is_empty().then_some(&self.constant)
    }
}

/// What is known of a term's value.
#[derive(Clone)]
pub enum Estimate {
    Path(Path),
    Sum(Sum),
    /// It is an integer that is no greater.
    AtMost(Sum),
    Unknown,
}

impl Estimate {
    /// For a term of the sort of integers.
    pub fn into_sum(self) -> Option<Sum> {
        match self {
            Self::Path(path) => {
                Some(Sum { multiples: [(path, RBig::ONE)].into(), constant: RBig::ZERO })
            }
            Self::Sum(sum) => Some(sum),
            Self::AtMost(_) | Self::Unknown => None,
        }
    }
}

#[derive(Clone)]
pub struct Guards<'a> {
    vocabulary: &'a Vocabulary,
    /// One for each variable in scope.
    pub variables: Vec<Estimate>,
    /// Whether each constructor has built the path.
    tests: Vec<(Path, SymbolId, bool)>,
    pub not_negative: Vec<Sum>,
}

impl<'a> Guards<'a> {
    pub fn new(vocabulary: &'a Vocabulary, arity: usize) -> Self {
        let parameter =
            |position| Estimate::Path(Path { root: Root::Parameter(position), fields: Vec::new() });
        Self {
            vocabulary,
            variables: (0..arity).map(parameter).collect(),
            tests: Vec::new(),
            not_negative: Vec::new(),
        }
    }

    /// The numbers of what is known, by which it can be [forgotten](Self::forget).
    pub fn mark(&self) -> [usize; 3] {
        [self.variables.len(), self.tests.len(), self.not_negative.len()]
    }

    pub fn forget(&mut self, [variables, tests, sums]: [usize; 3]) {
        self.variables.truncate(variables);
        self.tests.truncate(tests);
        self.not_negative.truncate(sums);
    }

    /// Takes note of what it can of the formula's having this value.
    pub fn assume(&mut self, formula: &Term, value: bool) {
        let Term::Apply(head, operands) = formula else { return };
        match (*head, &operands[..]) {
            (Head::Not, [body]) => self.assume(body, !value),
            (Head::And | Head::Or, _) if (*head == Head::And) == value || operands.len() == 1 => {
                operands.iter().for_each(|it| self.assume(it, value));
            }
            (Head::Is(constructor), [operand]) => self.assume_test(operand, constructor, value),
            (Head::Less(INTEGER), [left, right]) => {
                let gap =
                    self.difference(right, left).map(|it| it.minus(&Sum::of_constant(RBig::ONE)));
                self.not_negative.extend(if value { gap } else { self.difference(left, right) });
            }
            (Head::Equal(INTEGER), [left, right]) if value => {
                let both = [self.difference(left, right), self.difference(right, left)];
                self.not_negative.extend(both.into_iter().flatten());
            }
            (Head::Equal(_), [left, right]) => {
                for (operand, other) in [(left, right), (right, left)] {
                    if let Term::Apply(Head::Symbol(constant), none) = other
                        && none.is_empty()
                        && self.vocabulary.is_constructor(*constant)
                    {
                        self.assume_test(operand, *constant, value);
                    }
                }
            }
            _ => {}
        }
    }

    fn assume_test(&mut self, operand: &Term, constructor: SymbolId, value: bool) {
        if let Estimate::Path(path) = self.estimate(operand) {
            self.tests.push((path, constructor, value));
        }
    }

    fn difference(&self, left: &Term, right: &Term) -> Option<Sum> {
        Some(self.estimate(left).into_sum()?.minus(&self.estimate(right).into_sum()?))
    }

    fn is_built_by(&self, path: &Path, constructor: SymbolId) -> bool {
        let is_known = |constructor, value| {
            self.tests.iter().any(|it| (&it.0, it.1, it.2) == (path, constructor, value))
        };
        let rivals = self.vocabulary.constructors(self.vocabulary.symbols[constructor].result);
        is_known(constructor, true)
            || rivals.iter().all(|&it| it == constructor || is_known(it, false))
    }

    /// Whether some constant is known to be no greater.
    pub fn is_bounded_below(&self, sum: &Sum) -> bool {
        self.not_negative.iter().any(|it| it.multiples == sum.multiples)
    }

    /// Whether no values of the parameters satisfy both.
    pub fn excludes(&self, other: &Self) -> bool {
        let clash = |one: &(Path, SymbolId, bool), other: &(Path, SymbolId, bool)| {
            one.0 == other.0 && if one.1 == other.1 { one.2 != other.2 } else { one.2 && other.2 }
        };
        let is_absurd = |one: &Sum, other| {
            one.clone().plus(other, &RBig::ONE).as_constant().is_some_and(|it| *it < RBig::ZERO)
        };
        self.tests.iter().any(|one| other.tests.iter().any(|other| clash(one, other)))
            || self
                .not_negative
                .iter()
                .any(|one| other.not_negative.iter().any(|other| is_absurd(one, other)))
    }

    pub fn estimate(&self, term: &Term) -> Estimate {
        let known = match term {
            Term::Variable(level) => self.variables.get(*level).cloned(),
            Term::Number(value, INTEGER) => Some(Estimate::Sum(Sum::of_constant(value.clone()))),
            Term::Apply(Head::Field(constructor, position), operands) => {
                self.field(*constructor, *position, &operands[0])
            }
            Term::Apply(Head::Symbol(symbol), operands) => {
                match (self.vocabulary.symbols[*symbol].kind, &operands[..]) {
                    (SymbolKind::Function, []) => Some(Estimate::Path(Path {
                        root: Root::Constant(*symbol),
                        fields: Vec::new(),
                    })),
                    (SymbolKind::Selector(constructor, position), [operand]) => {
                        self.field(constructor, position, operand)
                    }
                    (SymbolKind::Constructor, _) => self.rebuilt(*symbol, operands),
                    _ => None,
                }
            }
            Term::Apply(Head::Operation(operation, INTEGER), operands) => {
                self.operation(*operation, operands)
            }
            _ => None,
        };
        known.unwrap_or(Estimate::Unknown)
    }

    /// What a selector gives for another constructor may be as large as it likes.
    fn field(&self, constructor: SymbolId, position: usize, operand: &Term) -> Option<Estimate> {
        let Estimate::Path(mut path) = self.estimate(operand) else { return None };
        self.is_built_by(&path, constructor).then_some(())?;
        path.fields.push((constructor, position));
        Some(Estimate::Path(path))
    }

    /// The path that has these very fields.
    fn rebuilt(&self, constructor: SymbolId, fields: &[Term]) -> Option<Estimate> {
        let mut owners = fields.iter().enumerate().map(|(position, field)| {
            let Estimate::Path(mut path) = self.estimate(field) else { return None };
            (path.fields.pop()? == (constructor, position)).then_some(path)
        });
        let owner = owners.next()??;
        owners.all(|it| it.as_ref() == Some(&owner)).then_some(Estimate::Path(owner))
    }

    fn operation(&self, operation: Operation, operands: &[Term]) -> Option<Estimate> {
        let sums: Vec<_> =
            operands.iter().map(|it| self.estimate(it).into_sum()).collect::<Option<_>>()?;
        let scaled =
            |sum: &Sum, factor: &Sum| Some(Sum::default().plus(sum, factor.as_constant()?));
        // A chain of squares would double the length of its numbers at each step.
        let is_short =
            |it: &RBig| it.numerator().bit_len() + it.denominator().bit_len() <= LONGEST_NUMBER;
        sums.iter()
            .flat_map(|it| it.multiples.values().chain([&it.constant]))
            .all(is_short)
            .then_some(())?;
        Some(Estimate::Sum(match (operation, &sums[..]) {
            (Operation::Negation, [x]) => Sum::default().minus(x),
            (Operation::Sum, [x, y]) => x.clone().plus(y, &RBig::ONE),
            (Operation::Difference, [x, y]) => x.clone().minus(y),
            (Operation::Product, [x, y]) => scaled(x, y).or_else(|| scaled(y, x))?,
            (Operation::QuotientE | Operation::QuotientF | Operation::QuotientT, [x, divisor]) => {
                let less_one = x.clone().minus(&Sum::of_constant(RBig::ONE));
                let shows_positive = |it: &Sum| {
                    less_one.clone().minus(it).as_constant().is_some_and(|it| *it >= RBig::ZERO)
                };
                let shrinks = *divisor.as_constant()? > RBig::ONE
                    && self.not_negative.iter().any(shows_positive);
                return shrinks.then_some(Estimate::AtMost(less_one));
            }
            _ => return None,
        }))
    }
}
