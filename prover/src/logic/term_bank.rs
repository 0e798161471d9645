//! The arena of shared terms.
//!
//! New terms start as *scratch* terms. The search builds a conclusion, tests it, and then either
//! keeps all scratch terms or discards them all, so a conclusion that dies leaves nothing behind.

use hashbrown::HashTable;

use super::{Budget, Literal, Meter, Signature, Sort, Symbol, Term};

/// The most symbols that a clause may hold. It also bounds the depth of every recursion.
pub const MAX_SIZE: u32 = 1 << 20;

/// The two weights that are summed over a term and cached with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Weights {
    /// For the Knuth-Bendix ordering.
    pub ordering: u32,
    /// For clause selection.
    pub heuristic: u32,
}

impl Weights {
    pub const UNIT: Self = Self { ordering: 1, heuristic: 1 };

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self {
            ordering: self.ordering.saturating_add(other.ordering),
            heuristic: self.heuristic.saturating_add(other.heuristic),
        }
    }
}

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Node {
    symbol: Symbol,
    arity: u32,
    /// Up to two arguments. For more, the first entry is their offset in `long_arguments`.
    arguments: [Term; 2],
    size: u32,
    weights: Weights,
    /// Bit `v % 32` is set for each variable `v` in the term.
    variables: u32,
}

impl Node {
    #[inline]
    fn arguments<'a>(&'a self, long_arguments: &'a [Term]) -> &'a [Term] {
        let arity = self.arity as usize;
        if arity <= 2 {
            &self.arguments[..arity]
        } else {
            &long_arguments[self.arguments[0].0 as usize..][..arity]
        }
    }
}

/// What rewriting remembers about a term.
#[derive(Clone, Copy)]
struct Memo {
    /// A term that this one rewrites to, or `Term::NONE`.
    reduct: Term,
    /// The number of rewrite rules at the last time that the term was found irreducible.
    irreducible_at: u32,
}

#[derive(Clone)]
pub struct TermBank {
    pub signature: Signature,
    /// Every inner loop has the terms at hand, so the meter lives here.
    pub meter: Meter,
    nodes: Vec<Node>,
    long_arguments: Vec<Term>,
    memos: Vec<Memo>,
    kept: HashTable<Term>,
    scratch: HashTable<Term>,
    kept_nodes: usize,
    kept_long_arguments: usize,
    /// Kept terms whose remembered reduct is a scratch term.
    scratch_reducts: Vec<Term>,
    symbol_weights: Vec<Weights>,
    variable_weights: Weights,
    stack: Vec<Term>,
}

#[inline]
fn hash(symbol: Symbol, arguments: &[Term]) -> u64 {
    const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
    let mut hash = u64::from(symbol.0).wrapping_mul(MULTIPLIER);
    for argument in arguments {
        hash = (hash.rotate_left(23) ^ u64::from(argument.0)).wrapping_mul(MULTIPLIER);
    }
    hash ^ hash >> 32
}

impl TermBank {
    pub fn new(budget: Budget) -> Self {
        Self {
            signature: Signature::default(),
            meter: Meter::new(budget),
            nodes: Vec::new(),
            long_arguments: Vec::new(),
            memos: Vec::new(),
            kept: HashTable::new(),
            scratch: HashTable::new(),
            kept_nodes: 0,
            kept_long_arguments: 0,
            scratch_reducts: Vec::new(),
            symbol_weights: Vec::new(),
            variable_weights: Weights::UNIT,
            stack: Vec::new(),
        }
    }

    /// The term `symbol(arguments)`. The sides of an equation are put in a fixed order, so that
    /// `s = t` and `t = s` are one atom.
    #[inline]
    pub fn apply(&mut self, symbol: Symbol, arguments: &[Term]) -> Term {
        match *arguments {
            [left, right] if self.signature.is_equality(symbol) && left < right => {
                self.share(symbol, &[right, left])
            }
            _ => self.share(symbol, arguments),
        }
    }

    pub fn equation(&mut self, positive: bool, sort: Sort, sides: [Term; 2]) -> Literal {
        Literal::new(positive, self.apply(sort.equality(), &sides))
    }

    fn share(&mut self, symbol: Symbol, arguments: &[Term]) -> Term {
        self.meter.charge(2);
        let key = hash(symbol, arguments);
        let (nodes, long_arguments) = (&self.nodes, &self.long_arguments);
        let is_wanted = |term: &Term| {
            let node = &nodes[term.0 as usize];
            node.symbol == symbol
                && node.arguments(long_arguments).iter().zip(arguments).all(|(a, b)| a == b)
        };
        if !arguments.iter().any(|&argument| self.is_scratch(argument))
            && let Some(&term) = self.kept.find(key, is_wanted)
        {
            return term;
        }
        if let Some(&term) = self.scratch.find(key, is_wanted) {
            return term;
        }

        let mut node = self.measure(symbol, arguments);
        match *arguments {
            [] => {}
            [only] => node.arguments[0] = only,
            [first, second] => node.arguments = [first, second],
            _ => {
                node.arguments[0] = Term(self.long_arguments.len() as u32);
                self.long_arguments.extend_from_slice(arguments);
            }
        }
        let term = Term(self.nodes.len() as u32);
        self.nodes.push(node);
        self.memos.push(Memo { reduct: Term::NONE, irreducible_at: 0 });
        self.scratch.insert_unique(key, term, hasher(&self.nodes, &self.long_arguments));
        term
    }

    #[inline]
    fn measure(&self, symbol: Symbol, arguments: &[Term]) -> Node {
        let mut node = Node {
            symbol,
            arity: arguments.len() as u32,
            arguments: [Term::NONE; 2],
            size: 1,
            weights: self.symbol_weights(symbol),
            variables: 0,
        };
        for &argument in arguments {
            node.size = node.size.saturating_add(self.size(argument));
            node.weights = node.weights.plus(self.weights(argument));
            node.variables |= self.variable_mask(argument);
        }
        node
    }

    #[inline]
    pub fn symbol_weights(&self, symbol: Symbol) -> Weights {
        self.symbol_weights.get(symbol.index()).copied().unwrap_or(Weights::UNIT)
    }

    /// Sets the weights of symbols and variables, and reweighs the terms that exist.
    pub fn set_weights(&mut self, symbols: Vec<Weights>, variables: Weights) {
        self.symbol_weights = symbols;
        self.variable_weights = variables;
        for index in 0..self.nodes.len() {
            let term = Term(index as u32);
            self.nodes[index].weights =
                self.measure(self.symbol(term), self.arguments(term)).weights;
        }
    }

    #[inline]
    pub fn is_scratch(&self, term: Term) -> bool {
        !term.is_variable() && term.0 as usize >= self.kept_nodes
    }

    pub fn scratch_count(&self) -> usize {
        self.nodes.len() - self.kept_nodes
    }

    pub fn kept_count(&self) -> usize {
        self.kept_nodes
    }

    /// About how much memory the terms take.
    pub fn bytes(&self) -> u64 {
        (self.nodes.capacity() * (size_of::<Node>() + size_of::<Memo>() + 2 * size_of::<Term>()))
            as u64
    }

    /// Makes all scratch terms last.
    pub fn keep_scratch(&mut self) {
        let hasher = hasher(&self.nodes, &self.long_arguments);
        self.kept.reserve(self.nodes.len() - self.kept_nodes, &hasher);
        for index in self.kept_nodes..self.nodes.len() {
            let term = Term(index as u32);
            self.kept.insert_unique(hasher(&term), term, &hasher);
        }
        drop(hasher);
        self.kept_nodes = self.nodes.len();
        self.kept_long_arguments = self.long_arguments.len();
        self.scratch_reducts.clear();
        self.clear_scratch_table();
    }

    /// Drops all scratch terms. Their handles must not be used again.
    pub fn discard_scratch(&mut self) {
        for term in self.scratch_reducts.drain(..) {
            self.memos[term.0 as usize].reduct = Term::NONE;
        }
        self.nodes.truncate(self.kept_nodes);
        self.memos.truncate(self.kept_nodes);
        self.long_arguments.truncate(self.kept_long_arguments);
        self.clear_scratch_table();
    }

    fn clear_scratch_table(&mut self) {
        // Clearing takes time in the capacity, which one burst of terms must not leave high.
        if self.scratch.capacity() > 4096 && self.scratch.capacity() > 64 * self.scratch.len() {
            self.scratch = HashTable::with_capacity(1024);
        } else {
            self.scratch.clear();
        }
    }

    #[inline]
    fn node(&self, term: Term) -> &Node {
        &self.nodes[term.0 as usize]
    }

    /// The top symbol of a term that is not a variable.
    #[inline]
    pub fn symbol(&self, term: Term) -> Symbol {
        self.node(term).symbol
    }

    /// The arguments of a term that is not a variable.
    #[inline]
    pub fn arguments(&self, term: Term) -> &[Term] {
        self.node(term).arguments(&self.long_arguments)
    }

    /// The two sides of a literal, if it is an equation.
    #[inline]
    pub fn sides(&self, literal: Literal) -> Option<[Term; 2]> {
        let node = self.node(literal.atom());
        self.signature.is_equality(node.symbol).then_some(node.arguments)
    }

    /// The number of symbols and variables in the term, written out as a tree.
    #[inline]
    pub fn size(&self, term: Term) -> u32 {
        if term.is_variable() { 1 } else { self.node(term).size }
    }

    #[inline]
    pub fn weights(&self, term: Term) -> Weights {
        if term.is_variable() { self.variable_weights } else { self.node(term).weights }
    }

    /// A summary of the term's variables: bit `v % 32` is set for each variable `v`.
    #[inline]
    pub fn variable_mask(&self, term: Term) -> u32 {
        match term.as_variable() {
            Some(variable) => 1 << (variable % 32),
            None => self.node(term).variables,
        }
    }

    #[inline]
    pub fn is_ground(&self, term: Term) -> bool {
        self.variable_mask(term) == 0
    }

    /// A term that `term` was rewritten to before.
    #[inline]
    pub fn reduct(&self, term: Term) -> Option<Term> {
        Some(self.memos[term.0 as usize].reduct).filter(|&reduct| reduct != Term::NONE)
    }

    #[inline]
    pub fn remember_reduct(&mut self, term: Term, reduct: Term) {
        if !self.is_scratch(term) && self.is_scratch(reduct) {
            self.scratch_reducts.push(term);
        }
        self.memos[term.0 as usize].reduct = reduct;
    }

    /// No rewrite rule up to this number applies anywhere in `term`.
    #[inline]
    pub fn irreducible_at(&self, term: Term) -> u32 {
        self.memos[term.0 as usize].irreducible_at
    }

    #[inline]
    pub fn remember_irreducible(&mut self, term: Term, rule_count: u32) {
        self.memos[term.0 as usize].irreducible_at = rule_count;
    }

    /// The term with `change` applied to each of its arguments.
    #[inline]
    pub fn map_arguments(
        &mut self,
        term: Term,
        mut change: impl FnMut(&mut Self, Term) -> Term,
    ) -> Term {
        let &Node { symbol, arity, arguments: old, .. } = self.node(term);
        match arity {
            0 => term,
            1 => {
                let new = change(self, old[0]);
                if new == old[0] { term } else { self.share(symbol, &[new]) }
            }
            2 => {
                let new = [change(self, old[0]), change(self, old[1])];
                if new == old { term } else { self.apply(symbol, &new) }
            }
            _ => {
                let start = self.stack.len();
                for position in 0..arity as usize {
                    let new = change(self, self.long_arguments[old[0].0 as usize + position]);
                    self.stack.push(new);
                }
                let mut stack = std::mem::take(&mut self.stack);
                let new = &stack[start..];
                let result =
                    if new == self.arguments(term) { term } else { self.share(symbol, new) };
                stack.truncate(start);
                self.stack = stack;
                result
            }
        }
    }
}

fn hasher<'a>(nodes: &'a [Node], long_arguments: &'a [Term]) -> impl Fn(&Term) -> u64 + 'a {
    |term| {
        let node = &nodes[term.0 as usize];
        hash(node.symbol, node.arguments(long_arguments))
    }
}

#[cfg(test)]
mod tests {
    use crate::logic::notation::bank;

    #[test]
    fn equal_terms_share_a_handle_across_keeping() {
        let mut terms = bank();
        let kept = terms.term("h(f(a), X0, b)");
        terms.keep_scratch();
        assert_eq!(terms.term("h(f(a), X0, b)"), kept);
        assert_eq!(terms.scratch_count(), 0);
        assert_eq!(terms.clause("a = f(b)"), terms.clause("f(b) = a"));
    }

    #[test]
    fn discarding_forgets_scratch_reducts() {
        let mut terms = bank();
        let kept = terms.term("f(a)");
        terms.keep_scratch();
        let scratch = terms.term("g(a, a)");
        terms.remember_reduct(kept, scratch);
        assert_eq!(terms.reduct(kept), Some(scratch));
        terms.discard_scratch();
        assert_eq!(terms.reduct(kept), None);
        assert_eq!((terms.kept_count(), terms.scratch_count()), (2, 0));
    }

    #[test]
    fn replacing_does_not_revisit_its_own_result() {
        let mut terms = bank();
        let [term, old, new] = ["g(f(f(a)), f(a))", "f(a)", "a"].map(|text| terms.term(text));
        assert_eq!(terms.replace(term, old, new), terms.term("g(f(a), a)"));
    }
}
