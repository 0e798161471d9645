//! Schemes that derive a precedence and KBO weights from how symbols are used.

use crate::logic::{Origin, Signature, Symbol, SymbolKind};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Precedence {
    /// Rare symbols are greatest, so rewriting and resolution get rid of them first.
    #[default]
    InverseFrequency,
    /// As `InverseFrequency`, but with constants least.
    ConstantsLeast,
    /// Common symbols are greatest.
    Frequency,
    /// More arguments are greater.
    Arity,
    /// Unary functions are greatest, as group theory wants its inverse; then by arity.
    UnaryFirst,
    /// Fewer arguments are greater.
    InverseArity,
    /// Symbols met later in the input are greater.
    Occurrence,
}

impl Precedence {
    /// A different rank for each symbol, given how often each occurs. A seed other than 0 breaks
    /// ties at random.
    pub fn ranks(self, signature: &Signature, occurrences: &[u32], seed: u64) -> Vec<u32> {
        let mut symbols: Vec<Symbol> = signature.symbols().collect();
        if seed != 0 {
            fastrand::Rng::with_seed(seed).shuffle(&mut symbols);
        }
        symbols.sort_by_cached_key(|&symbol| {
            let arity = signature.arity(symbol) as i64;
            let count = i64::from(occurrences[symbol.index()]);
            let key = match self {
                Self::InverseFrequency => (-count, arity),
                Self::ConstantsLeast => (arity.min(1), -count),
                Self::Frequency => (count, arity),
                Self::Arity => (arity, -count),
                Self::UnaryFirst => (if arity == 1 { i64::MAX } else { arity }, -count),
                Self::InverseArity => (-arity, -count),
                Self::Occurrence => (0, 0),
            };
            // A name for a term must be less than the term, and atoms lie above their terms.
            let layer = match (signature.kind(symbol), signature.origin(symbol)) {
                // The rule for distinct values needs them to be the least terms.
                _ if signature.is_value(symbol) => -2,
                // So that equations rewrite other symbols into arithmetic, which can be evaluated.
                (_, Origin::Operation(..)) => -1,
                (SymbolKind::Function, Origin::Definition(_)) => 0,
                // An answer should be rewritten to the input's names, and not away from them.
                (SymbolKind::Function, Origin::Skolem(_)) if signature.answer.is_some() => 2,
                (SymbolKind::Function, _) => 1,
                (SymbolKind::Predicate, _) => 3,
            };
            (layer, key)
        });
        let mut ranks = vec![0; symbols.len()];
        for (rank, symbol) in (1..).zip(symbols) {
            ranks[symbol.index()] = rank;
        }
        ranks
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SymbolWeights {
    /// Every symbol weighs 1.
    #[default]
    Constant,
    /// A symbol weighs 1 more than its arity.
    Arity,
    /// Constants weigh 1, and other symbols their place when ordered from common to rare.
    InverseFrequency,
}

impl SymbolWeights {
    /// With `MAX_SIZE`, this keeps the weight of a term within 32 bits.
    const MAXIMUM: usize = 1000;

    pub fn weights(self, signature: &Signature, occurrences: &[u32]) -> Vec<u32> {
        let mut counts = occurrences.to_vec();
        counts.sort_unstable_by(|a, b| b.cmp(a));
        counts.dedup();
        let weight = |symbol: Symbol| match self {
            Self::Constant => 1,
            _ if signature.arity(symbol) == 0 => 1,
            Self::Arity => 1 + signature.arity(symbol),
            Self::InverseFrequency => {
                1 + counts.partition_point(|&count| count > occurrences[symbol.index()])
            }
        };
        signature.symbols().map(|symbol| weight(symbol).min(Self::MAXIMUM) as u32).collect()
    }
}
