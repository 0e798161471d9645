//! The planner's terms, among which formulas are those of the sort of truth values. Each is stored once, and is made in a
//! normal form: what constructors, connectives and sums settle by themselves is settled.

use std::collections::BTreeMap;
use std::sync::Arc;

use refute_parser::program::{BOOLEAN, Head, SortId, SymbolId, SymbolKind, Vocabulary};
use refute_parser::{Operation, Word};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::logic::Meter;
use crate::logic::arithmetic::{Rational, evaluate};

/// A term with its share of the tables that are keyed by terms.
const BYTES_PER_TERM: u64 = 250;

/// A product of sums is not multiplied out into more summands.
const MOST_SUMMANDS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

pub const FALSE: Term = Term(0);
pub const TRUE: Term = Term(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Top {
    /// With the position of its name.
    Variable(u32),
    /// With the position of its value. In a test, an element of an uninterpreted sort is a number too.
    Number(u32),
    Head(Head),
    /// Its parts are a variable and a body.
    Forall,
}

pub type Parts = SmallVec<[Term; 4]>;
pub type Bindings = SmallVec<[(Term, Term); 6]>;

/// For each product of terms, its coefficient.
type Polynomial = BTreeMap<Vec<Term>, Rational>;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    top: Top,
    parts: Parts,
    sort: SortId,
}

pub struct Terms {
    pub vocabulary: Arc<Vocabulary>,
    pub meter: Meter,
    /// Each with its size.
    nodes: Vec<(Node, u32)>,
    ids: FxHashMap<Node, Term>,
    names: Vec<Word>,
    numbers: Vec<Rational>,
    number_ids: FxHashMap<Rational, u32>,
    /// The variables that an induction hypothesis binds.
    pub hypothetical: FxHashSet<Term>,
}

impl Terms {
    pub fn new(vocabulary: Vocabulary, meter: Meter) -> Self {
        let (nodes, ids, names, numbers, number_ids, hypothetical) = Default::default();
        let mut this = Self {
            vocabulary: Arc::new(vocabulary),
            meter,
            nodes,
            ids,
            names,
            numbers,
            number_ids,
            hypothetical,
        };
        for head in [Head::Or, Head::And] {
            this.intern(Top::Head(head), &[], BOOLEAN);
        }
        this
    }

    pub fn bytes(&self) -> u64 {
        self.nodes.len() as u64 * BYTES_PER_TERM
    }

    fn intern(&mut self, top: Top, parts: &[Term], sort: SortId) -> Term {
        self.meter.charge(2);
        *self.ids.entry(Node { top, parts: parts.into(), sort }).or_insert_with_key(|node| {
            let size = parts
                .iter()
                .fold(1_u32, |size, it| size.saturating_add(self.nodes[it.0 as usize].1));
            self.meter.charge(4);
            self.nodes.push((node.clone(), size));
            Term(self.nodes.len() as u32 - 1)
        })
    }

    pub fn top(&self, term: Term) -> Top {
        self.nodes[term.0 as usize].0.top
    }

    pub fn parts(&self, term: Term) -> Parts {
        self.nodes[term.0 as usize].0.parts.clone()
    }

    pub fn sort(&self, term: Term) -> SortId {
        self.nodes[term.0 as usize].0.sort
    }

    pub fn size(&self, term: Term) -> usize {
        self.nodes[term.0 as usize].1 as usize
    }

    pub fn new_variable(&mut self, name: Word, sort: SortId) -> Term {
        self.names.push(name);
        self.intern(Top::Variable(self.names.len() as u32 - 1), &[], sort)
    }

    /// One with the name and the sort of another.
    pub fn copy_variable(&mut self, variable: Term) -> Term {
        self.new_variable(self.name(variable), self.sort(variable))
    }

    pub fn name(&self, term: Term) -> Word {
        if let Top::Variable(number) = self.top(term) {
            self.names[number as usize].clone()
        } else {
            Word::new("X")
        }
    }

    pub fn is_variable(&self, term: Term) -> bool {
        matches!(self.top(term), Top::Variable(_))
    }

    pub fn number(&mut self, value: Rational, sort: SortId) -> Term {
        let number = *self.number_ids.entry(value).or_insert_with_key(|value| {
            self.numbers.push(value.clone());
            self.numbers.len() as u32 - 1
        });
        self.intern(Top::Number(number), &[], sort)
    }

    pub fn as_number(&self, term: Term) -> Option<&Rational> {
        if let Top::Number(number) = self.top(term) {
            Some(&self.numbers[number as usize])
        } else {
            None
        }
    }

    fn symbol_of_kind(&self, term: Term, kind: SymbolKind) -> Option<SymbolId> {
        let Top::Head(Head::Symbol(symbol)) = self.top(term) else { return None };
        (self.vocabulary.symbols[symbol].kind == kind).then_some(symbol)
    }

    pub fn constructor(&self, term: Term) -> Option<SymbolId> {
        self.symbol_of_kind(term, SymbolKind::Constructor)
    }

    /// The function that it calls, if no theory gives that its meaning.
    pub fn function(&self, term: Term) -> Option<SymbolId> {
        self.symbol_of_kind(term, SymbolKind::Function)
    }

    /// The atom, and whether the literal is that.
    pub fn atom(&self, literal: Term) -> (Term, bool) {
        if self.top(literal) == Top::Head(Head::Not) {
            (self.parts(literal)[0], false)
        } else {
            (literal, true)
        }
    }

    pub fn sides(&self, atom: Term) -> Option<[Term; 2]> {
        matches!(self.top(atom), Top::Head(Head::Equal(_)))
            .then(|| [0, 1].map(|it| self.parts(atom)[it]))
    }

    pub fn is_hypothesis(&self, literal: Term) -> bool {
        matches!(self.atom(literal), (atom, false) if self.top(atom) == Top::Forall && self.hypothetical.contains(&self.parts(atom)[0]))
    }

    /// The different subterms, each after its parts.
    pub fn subterms(&self, terms: &[Term]) -> Vec<Term> {
        fn visit(this: &Terms, term: Term, met: &mut FxHashSet<Term>, all: &mut Vec<Term>) {
            if met.insert(term) {
                this.nodes[term.0 as usize]
                    .0
                    .parts
                    .iter()
                    .for_each(|&it| visit(this, it, met, all));
                all.push(term);
            }
        }
        let (mut met, mut all) = (FxHashSet::default(), Vec::new());
        terms.iter().for_each(|&it| visit(self, it, &mut met, &mut all));
        self.meter.charge(2 * all.len());
        all
    }

    /// The free ones, in the order of their first occurrences. No variable is both free and bound.
    pub fn variables(&self, terms: &[Term]) -> Vec<Term> {
        let all = self.subterms(terms);
        let bound: Vec<_> = all
            .iter()
            .filter(|&&it| self.top(it) == Top::Forall)
            .map(|&it| self.parts(it)[0])
            .collect();
        all.into_iter().filter(|it| self.is_variable(*it) && !bound.contains(it)).collect()
    }

    pub fn contains(&self, whole: Term, part: Term) -> bool {
        whole == part
            || self.size(whole) > self.size(part) && self.subterms(&[whole]).contains(&part)
    }

    /// Puts the values for the outermost occurrences of their keys, which may be any terms.
    pub fn substitute(&mut self, term: Term, bindings: &[(Term, Term)]) -> Term {
        self.meter.charge(1);
        match bindings.iter().find(|it| it.0 == term) {
            Some(&(_, value)) => value,
            None if self.meter.is_exhausted() && self.size(term) > 1_000 => term,
            None => self.map(term, |this, part| this.substitute(part, bindings)),
        }
    }

    pub fn substitute_all(&mut self, terms: &[Term], bindings: &[(Term, Term)]) -> Vec<Term> {
        terms.iter().map(|&it| self.substitute(it, bindings)).collect()
    }

    pub fn map(&mut self, term: Term, mut change: impl FnMut(&mut Self, Term) -> Term) -> Term {
        let old = self.parts(term);
        let new: Parts = old.iter().map(|&it| change(self, it)).collect();
        if new == old { term } else { self.remake(term, &new) }
    }

    /// The term with other parts.
    pub fn remake(&mut self, term: Term, parts: &[Term]) -> Term {
        match self.top(term) {
            Top::Head(head) => self.make(head, parts),
            Top::Forall => self.forall(parts[0], parts[1]),
            _ => term,
        }
    }

    /// Extends the bindings so that the pattern becomes the term. Only the given variables may be bound.
    pub fn matches(
        &self,
        pattern: Term,
        term: Term,
        variables: &[Term],
        bindings: &mut Bindings,
    ) -> bool {
        self.meter.charge(1);
        let (own, other) = (&self.nodes[pattern.0 as usize].0, &self.nodes[term.0 as usize].0);
        if matches!(own.top, Top::Variable(_)) && variables.contains(&pattern) {
            let known = bindings.iter().find(|it| it.0 == pattern).map(|it| it.1);
            bindings.extend(known.is_none().then_some((pattern, term)));
            return own.sort == other.sort && known.is_none_or(|it| it == term);
        } else if (own.top, own.sort, own.parts.len()) != (other.top, other.sort, other.parts.len())
        {
            return false;
        }
        let known = bindings.len();
        own.parts
            .iter()
            .zip(&other.parts)
            .all(|(&pattern, &term)| self.matches(pattern, term, variables, bindings))
            || matches!(own.top, Top::Head(Head::Equal(_))) && {
                bindings.truncate(known);
                own.parts
                    .iter()
                    .zip(other.parts.iter().rev())
                    .all(|(&pattern, &term)| self.matches(pattern, term, variables, bindings))
            }
    }

    pub fn forall(&mut self, variable: Term, body: Term) -> Term {
        if self.contains(body, variable) {
            self.intern(Top::Forall, &[variable, body], BOOLEAN)
        } else {
            body
        }
    }

    pub fn not(&mut self, formula: Term) -> Term {
        match (formula, self.atom(formula)) {
            (TRUE, _) => FALSE,
            (FALSE, _) => TRUE,
            (_, (atom, false)) => atom,
            _ => self.intern(Top::Head(Head::Not), &[formula], BOOLEAN),
        }
    }

    pub fn equal(&mut self, left: Term, right: Term) -> Term {
        let sort = self.sort(left);
        match (left.max(right), left.min(right)) {
            _ if left == right => TRUE,
            (other, TRUE) => other,
            (other, FALSE) => self.not(other),
            _ if self.as_number(left).is_some() && self.as_number(right).is_some() => FALSE,
            _ if self.vocabulary.sorts[sort].type_.is_numeric() => {
                self.compare(Head::Equal(sort), left, right)
            }
            (greater, less) => match (self.constructor(left), self.constructor(right)) {
                (Some(one), Some(other)) if one != other => FALSE,
                (Some(_), Some(_)) => {
                    let fields: Parts = self
                        .parts(left)
                        .into_iter()
                        .zip(self.parts(right))
                        .map(|(one, other)| self.equal(one, other))
                        .collect();
                    self.make(Head::And, &fields)
                }
                _ => self.intern(Top::Head(Head::Equal(sort)), &[greater, less], BOOLEAN),
            },
        }
    }

    pub fn make(&mut self, head: Head, parts: &[Term]) -> Term {
        let truth = |value| if value { TRUE } else { FALSE };
        let sort = match (head, parts) {
            (Head::Not, _) => return self.not(parts[0]),
            (Head::And | Head::Or, _) => return self.junction(head, parts),
            (Head::Equal(_), _) => return self.equal(parts[0], parts[1]),
            (Head::Less(_), _) => return self.compare(head, parts[0], parts[1]),
            (Head::Conditional, &[TRUE, one, _] | &[FALSE, _, one]) => return one,
            (Head::Conditional, &[_, one, other]) if one == other => return one,
            (Head::Conditional, _) => self.sort(parts[1]),
            (Head::Is(constructor), _) => match self.constructor(parts[0]) {
                Some(own) => return truth(own == constructor),
                None => BOOLEAN,
            },
            (Head::IsInteger(_), _) => match self.as_number(parts[0]) {
                Some(number) => return truth(number.is_integer()),
                None => BOOLEAN,
            },
            (Head::Operation(operation, sort), _) => match self.operate(operation, sort, parts) {
                Some(result) => return result,
                None => self.vocabulary.result(operation, sort),
            },
            (Head::Field(constructor, position), _) => {
                self.vocabulary.symbols[constructor].arguments[position]
            }
            (Head::Symbol(symbol), _) => match self.take_apart(symbol, parts) {
                Some(result) => return result,
                None => self.vocabulary.symbols[symbol].result,
            },
        };
        self.intern(Top::Head(head), parts, sort)
    }

    /// A selector of its constructor, or the reading of an array that has just been made.
    fn take_apart(&mut self, symbol: SymbolId, parts: &[Term]) -> Option<Term> {
        match self.vocabulary.symbols[symbol].kind {
            SymbolKind::Selector(constructor, position) => {
                (self.constructor(parts[0])? == constructor).then(|| self.parts(parts[0])[position])
            }
            SymbolKind::Select
                if self.symbol_of_kind(parts[0], SymbolKind::ConstantArray).is_some() =>
            {
                Some(self.parts(parts[0])[0])
            }
            SymbolKind::Select => {
                let stored = self
                    .symbol_of_kind(parts[0], SymbolKind::Store)
                    .map(|_| self.parts(parts[0]))?;
                let cases = [
                    self.equal(stored[1], parts[1]),
                    stored[2],
                    self.make(Head::Symbol(symbol), &[stored[0], parts[1]]),
                ];
                Some(self.make(Head::Conditional, &cases))
            }
            _ => None,
        }
    }

    fn junction(&mut self, head: Head, parts: &[Term]) -> Term {
        let (absorbing, mut flat) = (if head == Head::And { FALSE } else { TRUE }, Parts::new());
        for &part in parts {
            let own = if self.top(part) == Top::Head(head) {
                self.parts(part)
            } else {
                [part][..].into()
            };
            self.meter.charge(own.len() * flat.len() / 8);
            own.into_iter().for_each(|it| flat.extend((!flat.contains(&it)).then_some(it)));
        }
        match flat[..] {
            _ if flat.contains(&absorbing) => absorbing,
            [only] => only,
            _ => self.intern(Top::Head(head), &flat, BOOLEAN),
        }
    }

    fn operate(&mut self, operation: Operation, sort: SortId, parts: &[Term]) -> Option<Term> {
        if let Some(numbers) =
            parts.iter().map(|&it| self.as_number(it).cloned()).collect::<Option<Vec<_>>>()
        {
            let value = evaluate(operation, &numbers).filter(|it| it.bits() < 256)?;
            return Some(self.number(value, self.vocabulary.result(operation, sort)));
        }
        let polynomial = self.operation_as_polynomial(operation, parts)?;
        Some(self.of_polynomial(polynomial, sort))
    }

    fn operation_as_polynomial(&self, operation: Operation, parts: &[Term]) -> Option<Polynomial> {
        let (mut sum, signs): (_, &[_]) = match operation {
            Operation::Sum => (Polynomial::new(), &[Rational::ONE, Rational::ONE]),
            Operation::Difference => (Polynomial::new(), &[Rational::ONE, Rational::MINUS_ONE]),
            Operation::Negation => (Polynomial::new(), &[Rational::MINUS_ONE]),
            Operation::Product => (Polynomial::new(), &[]),
            _ => return None,
        };
        let mut add = |product: Vec<Term>, coefficient: Rational| {
            let old = sum.entry(product).or_default();
            *old = &*old + &coefficient;
        };
        let operands: Vec<_> = parts.iter().map(|&it| self.polynomial(it)).collect();
        for (operand, sign) in operands.iter().zip(signs) {
            operand
                .iter()
                .for_each(|(product, coefficient)| add(product.clone(), coefficient * sign));
        }
        if signs.is_empty() {
            (operands[0].len() * operands[1].len() <= MOST_SUMMANDS).then_some(())?;
            for (one, other) in
                operands[0].iter().flat_map(|one| operands[1].iter().map(move |other| (one, other)))
            {
                let mut product = [&one.0[..], other.0].concat();
                product.sort_unstable();
                let coefficient =
                    Some(one.1 * other.1).filter(|it| it.bits() < 256 && product.len() < 16)?;
                add(product, coefficient);
            }
        }
        sum.retain(|_, it| !it.is_zero());
        Some(sum)
    }

    fn polynomial(&self, term: Term) -> Polynomial {
        self.meter.charge(6);
        let spelled = match self.top(term) {
            Top::Head(Head::Operation(operation, _)) => {
                self.operation_as_polynomial(operation, &self.parts(term))
            }
            _ => self
                .as_number(term)
                .map(|it| (!it.is_zero()).then(|| (Vec::new(), it.clone())).into_iter().collect()),
        };
        spelled.unwrap_or_else(|| [(vec![term], Rational::ONE)].into())
    }

    fn of_polynomial(&mut self, polynomial: Polynomial, sort: SortId) -> Term {
        let mut sum = None;
        for (mut factors, coefficient) in polynomial.into_iter().rev() {
            if factors.is_empty() || coefficient != Rational::ONE {
                factors.insert(0, self.number(coefficient, sort));
            }
            let mut join = |operation, one, other| {
                self.intern(Top::Head(Head::Operation(operation, sort)), &[one, other], sort)
            };
            let summand = factors[1..]
                .iter()
                .fold(factors[0], |product, &it| join(Operation::Product, product, it));
            sum = Some(sum.map_or(summand, |it| join(Operation::Sum, it, summand)));
        }
        sum.unwrap_or_else(|| self.number(Rational::ZERO, sort))
    }

    /// What the sides have in common is cancelled, and no coefficient is negative.
    fn compare(&mut self, head: Head, left: Term, right: Term) -> Term {
        let (is_less, sort) = (matches!(head, Head::Less(_)), self.sort(left));
        let difference =
            self.operation_as_polynomial(Operation::Difference, &[left, right]).unwrap_or_default();
        if difference.keys().all(Vec::is_empty) {
            let holds = if is_less {
                difference.values().any(Rational::is_negative)
            } else {
                difference.is_empty()
            };
            return if holds { TRUE } else { FALSE };
        }
        let side = |is_left: bool| {
            difference
                .iter()
                .filter(|it| it.1.is_positive() == is_left)
                .map(|it| (it.0.clone(), it.1.abs()))
                .collect()
        };
        let mut sides = [true, false].map(|it| self.of_polynomial(side(it), sort));
        if !is_less && sides[0] < sides[1] {
            sides.reverse();
        }
        self.intern(Top::Head(head), &sides, BOOLEAN)
    }
}
