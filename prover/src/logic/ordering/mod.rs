//! Simplification orderings on terms, and their extension to literals.
//!
//! Arguments are compared from the left, or on request from the right. That turns an associative law
//! round, and can make a proof exponentially shorter: a binary counter's rules combine into jumps
//! only if its lowest bit is compared first.

mod dependencies;
mod instance;
mod kbo;
mod lpo;
mod precedence;
#[cfg(test)]
mod tests;

pub use dependencies::raise_expanding;
use instance::Instance;
use kbo::Kbo;
pub use precedence::{Precedence, SymbolWeights};

use super::{Literal, Symbol, Term, TermBank};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    Equal,
    Greater,
    Incomparable,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum OrderingKind {
    #[default]
    Kbo,
    /// KBO, except that atoms compare by their predicates first, as they do in LPO.
    LayeredKbo,
    Lpo,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct OrderingOptions {
    pub kind: OrderingKind,
    pub is_right_to_left: bool,
    pub precedence: Precedence,
    pub multiplies_out: bool,
    pub weights: SymbolWeights,
}

#[derive(Debug)]
pub struct TermOrdering {
    kind: OrderingKind,
    ranks: Ranks,
    kbo: Kbo,
}

#[derive(Debug)]
struct Ranks {
    /// The place of each symbol in the precedence. Symbols made later rank below these.
    of_symbols: Vec<u32>,
    /// Whether a term's last argument counts most.
    is_right_to_left: bool,
}

impl Ranks {
    /// Whether the top symbol of `left` precedes that of `right`.
    #[inline]
    fn exceeds(&self, terms: &TermBank, left: Term, right: Term) -> bool {
        let rank = |term| {
            let symbol = terms.symbol(term);
            self.of_symbols
                .get(symbol.index())
                .map_or(-i64::from(symbol.0), |&rank| i64::from(rank))
        };
        rank(left) > rank(right)
    }

    /// The arguments of two terms with one top symbol, those that count most first.
    // As a call, it costs a search among equations 3% more instructions.
    #[inline(always)]
    fn pairs<'a>(
        &self,
        terms: &'a TermBank,
        left: Term,
        right: Instance<'a>,
    ) -> impl Iterator<Item = (Term, Instance<'a>)> + use<'a> {
        let (lefts, rights) = (terms.arguments(left), terms.arguments(right.term));
        let is_right_to_left = self.is_right_to_left;
        (0..lefts.len()).map(move |step| {
            let position = if is_right_to_left { lefts.len() - 1 - step } else { step };
            (lefts[position], right.part(terms, rights[position]))
        })
    }
}

impl TermOrdering {
    /// `ranks` gives each symbol a different number. KBO takes its weights from the term bank.
    pub fn new(kind: OrderingKind, ranks: Vec<u32>) -> Self {
        Self {
            kind,
            ranks: Ranks { of_symbols: ranks, is_right_to_left: false },
            kbo: Kbo::default(),
        }
    }

    pub fn with_direction(mut self, is_right_to_left: bool) -> Self {
        self.ranks.is_right_to_left = is_right_to_left;
        self
    }

    pub fn is_right_to_left(&self) -> bool {
        self.ranks.is_right_to_left
    }

    pub fn kind(&self) -> OrderingKind {
        self.kind
    }

    /// The symbols that have ranks, from the least to the greatest.
    pub fn precedence(&self) -> Vec<Symbol> {
        let mut symbols: Vec<_> = (0..self.ranks.of_symbols.len() as u32).map(Symbol).collect();
        symbols.sort_by_key(|symbol| self.ranks.of_symbols[symbol.index()]);
        symbols
    }

    pub fn compare(&mut self, terms: &TermBank, left: Term, right: Term) -> Comparison {
        let exceeds = |s, t| lpo::greater(terms, &self.ranks, s, Instance::plain(t));
        match self.kind {
            _ if left == right => Comparison::Equal,
            OrderingKind::Kbo | OrderingKind::LayeredKbo => {
                self.kbo.compare(terms, &self.ranks, left, Instance::plain(right))
            }
            OrderingKind::Lpo if exceeds(left, right) => Comparison::Greater,
            OrderingKind::Lpo if exceeds(right, left) => Comparison::Less,
            OrderingKind::Lpo => Comparison::Incomparable,
        }
    }

    /// Whether left ≻ right.
    pub fn greater(&mut self, terms: &TermBank, left: Term, right: Term) -> bool {
        self.greater_than_instance(terms, left, right, &[])
    }

    /// Whether left ≻ pattern·σ, without building the instance. σ is indexed by variable.
    pub fn greater_than_instance(
        &mut self,
        terms: &TermBank,
        left: Term,
        pattern: Term,
        substitution: &[Term],
    ) -> bool {
        let right = Instance::new(terms, pattern, substitution);
        match self.kind {
            OrderingKind::Kbo | OrderingKind::LayeredKbo => {
                self.kbo.greater(terms, &self.ranks, left, right)
            }
            OrderingKind::Lpo => lpo::greater(terms, &self.ranks, left, right),
        }
    }

    /// Equations compare as the multisets {s, t} for s = t and {s, s, t, t} for s ≠ t. Other
    /// literals lie above all equations, and compare by their atoms, with ¬A ≻ A.
    pub fn compare_literals(
        &mut self,
        terms: &TermBank,
        left: Literal,
        right: Literal,
    ) -> Comparison {
        if left.atom() == right.atom() {
            return match (left.is_positive(), right.is_positive()) {
                (false, true) => Comparison::Greater,
                (true, false) => Comparison::Less,
                _ => Comparison::Equal,
            };
        }
        match (terms.sides(left), terms.sides(right)) {
            (None, None)
                if self.kind == OrderingKind::LayeredKbo
                    && terms.symbol(left.atom()) != terms.symbol(right.atom()) =>
            {
                if self.ranks.exceeds(terms, left.atom(), right.atom()) {
                    Comparison::Greater
                } else {
                    Comparison::Less
                }
            }
            (None, None) => self.compare(terms, left.atom(), right.atom()),
            (None, Some(_)) => Comparison::Greater,
            (Some(_), None) => Comparison::Less,
            (Some(first), Some(second)) => {
                let copies = |literal: Literal| [1 + u8::from(literal.is_negative()); 2];
                self.compare_multisets(terms, (first, copies(left)), (second, copies(right)))
            }
        }
    }

    fn compare_multisets(
        &mut self,
        terms: &TermBank,
        (left, mut left_copies): ([Term; 2], [u8; 2]),
        (right, mut right_copies): ([Term; 2], [u8; 2]),
    ) -> Comparison {
        let table = left.map(|s| right.map(|t| self.compare(terms, s, t)));
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            if left[i] == right[j] {
                let common = left_copies[i].min(right_copies[j]);
                left_copies[i] -= common;
                right_copies[j] -= common;
            }
        }
        let left_rest = || (0..2).filter(|&i| left_copies[i] > 0);
        let right_rest = || (0..2).filter(|&j| right_copies[j] > 0);
        if right_rest().all(|j| left_rest().any(|i| table[i][j] == Comparison::Greater)) {
            Comparison::Greater
        } else if left_rest().all(|i| right_rest().any(|j| table[i][j] == Comparison::Less)) {
            Comparison::Less
        } else {
            Comparison::Incomparable
        }
    }
}
