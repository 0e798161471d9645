//! `$distinct(t₁, …, tₙ)`, which says that no two of its arguments are equal.
//!
//! A small one becomes a disequation for each pair. That is quadratic, so a large one stays one atom,
//! a *distinction*. Only saturation takes those, with the rules in `rules/distinct/`. To the rest of
//! the prover, a distinction is an atom of an [interpreted](TermBank::is_interpreted) predicate.

use super::{
    Formula, Junction, Literal, Origin, Signature, Sort, Symbol, SymbolKind, Term, TermBank,
};

/// Up to this many arguments become pairs for a saturation.
pub const MOST_PAIRED_FOR_SATURATION: usize = 32;
/// The engines that use the SAT solver need the pairs, and refuse more arguments than this.
pub const MOST_PAIRED_FOR_SAT: usize = 400;

impl Signature {
    pub fn distinction(&mut self, sort: Sort, arity: usize) -> Symbol {
        self.defined(Origin::Distinct(sort), SymbolKind::Predicate, &vec![sort; arity])
    }

    #[inline]
    pub fn is_distinction(&self, symbol: Symbol) -> bool {
        matches!(self.origin(symbol), Origin::Distinct(_))
    }

    /// The fewest arguments of a distinction, if there is one.
    pub fn smallest_distinction(&self) -> Option<usize> {
        self.symbols().filter(|&it| self.is_distinction(it)).map(|it| self.arity(it)).min()
    }
}

impl TermBank {
    /// `$distinct` of terms of the sort, or its negation. Up to `most_paired` of them become pairs.
    pub fn distinct(
        &mut self,
        positive: bool,
        sort: Sort,
        arguments: &[Term],
        most_paired: usize,
    ) -> Formula {
        if arguments.len() > most_paired {
            let symbol = self.signature.distinction(sort, arguments.len());
            return Formula::Literal(Literal::new(positive, self.apply(symbol, arguments)));
        }
        let pairs = arguments
            .iter()
            .enumerate()
            .flat_map(|(at, &t)| arguments[..at].iter().map(move |&s| [s, t]));
        let differ = |pair| Formula::Literal(self.equation(!positive, sort, pair));
        Formula::junction(Junction::And.signed(positive), pairs.map(differ))
    }

    #[inline]
    pub fn is_distinction(&self, literal: Literal) -> bool {
        self.signature.is_distinction(self.symbol(literal.atom()))
    }

    /// Whether the literal can make two different terms equal, as a denied distinction does.
    pub fn may_equate(&self, literal: Literal) -> bool {
        if literal.is_positive() {
            self.sides(literal).is_some()
        } else {
            self.is_distinction(literal)
        }
    }
}
