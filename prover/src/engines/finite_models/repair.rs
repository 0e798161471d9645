//! Makes a model of the preprocessed clauses into one of the problem.
//!
//! Each removal of a formula came with a meaning for one predicate that makes the formula true, and
//! keeps true all that remained. These meanings are applied from the last removal to the first.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::input::Removal;
use crate::logic::Tuples;
use crate::logic::{Formula, Junction, Quantifier, Symbol, Term, TermBank, VariableSorts};

/// The element that each variable stands for.
type Valuation = FxHashMap<Term, usize>;

pub struct Repaired<'a, F> {
    terms: &'a TermBank,
    /// The size of each sort's domain.
    sizes: &'a [usize],
    /// The cells before the repair.
    original: F,
    tables: FxHashMap<Symbol, Vec<bool>>,
}

impl<'a, F: Fn(Symbol, &[usize]) -> usize> Repaired<'a, F> {
    /// Fails if the budget runs out.
    pub fn new(
        terms: &'a TermBank,
        sizes: &'a [usize],
        original: F,
        removed: &[Removal],
    ) -> Option<Self> {
        let mut model = Self { terms, sizes, original, tables: FxHashMap::default() };
        for Removal { predicate, parameters, meaning } in removed.iter().rev() {
            let sorts = VariableSorts::in_formula(terms, meaning);
            let mut tuples = Tuples::below(model.bounds(*predicate));
            let (mut table, mut valuation) = (Vec::new(), Valuation::default());
            while let Some(tuple) = tuples.advance() {
                valuation.extend(parameters.iter().copied().zip(tuple.iter().copied()));
                table.push(model.holds(meaning, &sorts, &mut valuation)?);
            }
            model.tables.insert(*predicate, table);
        }
        Some(model)
    }

    /// A function's value, or 1 or 0 for a predicate.
    pub fn cell(&self, symbol: Symbol, arguments: &[usize]) -> usize {
        let Some(table) = self.tables.get(&symbol) else {
            return (self.original)(symbol, arguments);
        };
        let places = self.bounds(symbol).zip(arguments);
        usize::from(table[places.fold(0, |index, (size, element)| index * size + element)])
    }

    fn bounds(&self, symbol: Symbol) -> impl Iterator<Item = usize> {
        self.terms.signature.argument_sorts(symbol).map(|sort| self.sizes[sort.index()])
    }

    fn holds(
        &self,
        formula: &Formula,
        sorts: &VariableSorts,
        valuation: &mut Valuation,
    ) -> Option<bool> {
        self.terms.meter.charge(2);
        (!self.terms.meter.is_exhausted()).then_some(())?;
        match formula {
            Formula::Constant(value) => Some(*value),
            Formula::Literal(literal) => {
                let is_true = match self.terms.sides(*literal) {
                    Some([left, right]) => {
                        self.value(left, valuation) == self.value(right, valuation)
                    }
                    None => self.value(literal.atom(), valuation) == 1,
                };
                Some(is_true == literal.is_positive())
            }
            Formula::Equivalence(sides) => Some(
                self.holds(&sides[0], sorts, valuation)?
                    == self.holds(&sides[1], sorts, valuation)?,
            ),
            Formula::Junction(junction, parts) => {
                let truths = parts.iter().map(|part| self.holds(part, sorts, valuation));
                all_or_any(*junction == Junction::And, truths)
            }
            Formula::Quantified(quantifier, variable, body) => {
                let truths = (0..self.sizes[sorts.of(*variable).index()]).map(|element| {
                    valuation.insert(Term::variable(*variable), element);
                    self.holds(body, sorts, valuation)
                });
                all_or_any(*quantifier == Quantifier::Forall, truths)
            }
        }
    }

    fn value(&self, term: Term, valuation: &Valuation) -> usize {
        if term.is_variable() {
            return valuation[&term];
        }
        self.terms.meter.charge(2);
        let arguments = self.terms.arguments(term).iter();
        let values: SmallVec<[usize; 4]> = arguments.map(|&it| self.value(it, valuation)).collect();
        self.cell(self.terms.symbol(term), &values)
    }
}

fn all_or_any(needs_all: bool, mut truths: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    truths.find(|&truth| truth != Some(needs_all)).unwrap_or(Some(needs_all))
}
