//! Lemmas: clauses that one search has derived, with their proofs, for others to start from.
//!
//! Searches that preprocess alike have the same symbols and the same first steps. So a lemma may speak
//! of Skolem symbols and follow from the negated goal, and its proof only has to reach back to those steps.

use rustc_hash::{FxHashMap, FxHashSet};

use super::InputClause;
use super::preprocessing::{PreprocessOptions, Preprocessed};
use crate::evidence::{Derivation, Transplant};
use crate::logic::{Budget, Origin, Signature, Symbol, TermBank};

/// What the searches that can trade lemmas have in common.
#[derive(Clone, PartialEq)]
pub struct CommonGround {
    options: PreprocessOptions,
    pub steps: usize,
    symbols: usize,
}

impl CommonGround {
    /// The input must be fresh from preprocessing with these options.
    pub fn new(options: &PreprocessOptions, input: &Preprocessed) -> Self {
        let (steps, symbols) = (input.derivation.len(), input.terms.signature.len());
        Self { options: PreprocessOptions { seed: 0, ..options.clone() }, steps, symbols }
    }
}

/// Those of one search, the best first. It holds nothing else of that search.
pub struct Lemmas {
    pub ground: CommonGround,
    clauses: Vec<InputClause>,
    terms: TermBank,
    derivation: Derivation,
    /// The numerals and operations that came up during the search.
    later_symbols: FxHashMap<Symbol, Origin>,
}

impl Lemmas {
    pub fn new(
        ground: CommonGround,
        clauses: impl Iterator<Item = InputClause>,
        source: (&TermBank, &Derivation),
    ) -> Self {
        let (signature, mut later_symbols) = (&source.0.signature, FxHashMap::default());
        let mut terms = TermBank::new(Budget::unlimited());
        let sorts: Vec<_> = signature.sorts().map(|it| signature.sort_name(it).clone()).collect();
        terms.signature = Signature::with_sorts(&sorts);
        let mut derivation = Derivation::after(ground.steps);
        let keep = |symbol: Symbol, _: &mut Signature| {
            if symbol.index() >= ground.symbols {
                later_symbols.insert(symbol, signature.origin(symbol).clone());
            }
            Some(symbol)
        };
        let mut transplant =
            Transplant::new(source, (&mut terms, &mut derivation), ground.steps, keep);
        let clauses = clauses.filter_map(|it| copied(&it, &mut transplant)).collect();
        Self { ground, clauses, terms, derivation, later_symbols }
    }

    /// Copies of the best, in the terms of another search.
    fn best(&self, count: usize, input: &mut Preprocessed) -> Vec<InputClause> {
        let find = |symbol, signature: &mut Signature| match self.later_symbols.get(&symbol) {
            None => Some(symbol),
            Some(Origin::Numeral(sort, value)) => Some(signature.numeral(*sort, value.clone())),
            Some(&Origin::Operation(operation, sort)) => Some(signature.operation(operation, sort)),
            Some(&Origin::Relation(relation, sort)) => Some(signature.relation(relation, sort)),
            Some(_) => None,
        };
        let (source, target) =
            ((&self.terms, &self.derivation), (&mut input.terms, &mut input.derivation));
        let mut transplant = Transplant::new(source, target, self.ground.steps, find);
        self.clauses.iter().filter_map(|it| copied(it, &mut transplant)).take(count).collect()
    }
}

fn copied(
    clause: &InputClause,
    transplant: &mut Transplant<impl FnMut(Symbol, &mut Signature) -> Option<Symbol>>,
) -> Option<InputClause> {
    Some(InputClause {
        step: transplant.step(clause.step)?,
        literals: transplant.literals(&clause.literals)?,
        lineage: clause.lineage,
    })
}

/// Gives the input, which must have their common ground, as many lemmas from each source. Each is a hint
/// too, so that it is selected at once, or else whatever it has been rewritten to.
pub fn take(input: &mut Preprocessed, sources: &[&Lemmas], count: usize) {
    let (share, mut seen) = (count.div_ceil(sources.len().max(1)), FxHashSet::default());
    for source in sources {
        let mut lemmas = source.best(share, input);
        lemmas.retain(|it| seen.insert(it.literals.clone()));
        input.hints.extend(lemmas.iter().map(|it| it.literals.clone()));
        input.lemmas.extend(lemmas);
    }
    input.terms.keep_scratch();
}
