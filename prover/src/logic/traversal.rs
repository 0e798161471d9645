//! Walks over terms and clauses: substitution, replacement, and questions about their contents.

use super::{Literal, MAX_SIZE, Symbol, Term, TermBank, Variable};

impl TermBank {
    /// The term with each variable replaced by its `image`.
    pub fn substitute(&mut self, term: Term, image: &mut impl FnMut(Variable) -> Term) -> Term {
        match term.as_variable() {
            Some(variable) => image(variable),
            None if self.is_ground(term) => term,
            None => self.map_arguments(term, |terms, argument| terms.substitute(argument, image)),
        }
    }

    /// The term with every occurrence of `old` replaced by `new`.
    pub fn replace(&mut self, term: Term, old: Term, new: Term) -> Term {
        if term == old {
            new
        } else if self.may_properly_contain(term, old) {
            self.meter.charge(1);
            self.map_arguments(term, |terms, argument| terms.replace(argument, old, new))
        } else {
            term
        }
    }

    pub fn contains(&self, term: Term, subterm: Term) -> bool {
        term == subterm
            || self.may_properly_contain(term, subterm)
                && self.arguments(term).iter().any(|&argument| self.contains(argument, subterm))
    }

    #[inline]
    fn may_properly_contain(&self, term: Term, subterm: Term) -> bool {
        self.size(term) > self.size(subterm)
            && self.variable_mask(subterm) & !self.variable_mask(term) == 0
    }

    /// Visits each occurrence of a variable, from left to right.
    pub fn for_each_variable(&self, term: Term, visit: &mut impl FnMut(Variable)) {
        if let Some(variable) = term.as_variable() {
            visit(variable);
        } else if !self.is_ground(term) {
            for &argument in self.arguments(term) {
                self.for_each_variable(argument, visit);
            }
        }
    }

    /// The variables of a clause, in increasing order.
    pub fn variables_in(&self, literals: &[Literal]) -> Vec<Variable> {
        let mut variables = Vec::new();
        for literal in literals {
            self.for_each_variable(literal.atom(), &mut |variable| variables.push(variable));
        }
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// Visits each occurrence of a subterm that is not a variable, `term` itself first.
    pub fn for_each_subterm(&self, term: Term, visit: &mut impl FnMut(Term)) {
        if !term.is_variable() {
            visit(term);
            for &argument in self.arguments(term) {
                self.for_each_subterm(argument, visit);
            }
        }
    }

    /// The indices of the symbols in the literals, equality apart, each once and in increasing order.
    pub fn symbol_indices(&self, literals: &[Literal]) -> Vec<usize> {
        let mut symbols = Vec::new();
        for literal in literals {
            self.for_each_subterm(literal.atom(), &mut |term| symbols.push(self.symbol(term)));
        }
        symbols.sort_unstable();
        symbols.dedup();
        symbols.retain(|&symbol| !self.signature.is_equality(symbol));
        symbols.into_iter().map(Symbol::index).collect()
    }

    /// About how many tests a match of the term makes: all but first occurrences of variables count.
    #[inline]
    pub fn specificity(&self, term: Term) -> u32 {
        self.size(term) - self.variable_mask(term).count_ones()
    }

    /// Whether the arguments are all variables, and no two the same.
    pub fn has_distinct_variable_arguments(&self, term: Term) -> bool {
        let arguments = self.arguments(term);
        let is_new = |at: usize| !arguments[..at].contains(&arguments[at]);
        (0..arguments.len()).all(|at| arguments[at].is_variable() && is_new(at))
    }

    /// The number of symbols and variables in a clause.
    #[inline]
    pub fn clause_size(&self, literals: &[Literal]) -> u32 {
        literals.iter().fold(0, |sum, literal| sum.saturating_add(self.size(literal.atom())))
    }

    /// Whether the term is a number or a string.
    #[inline]
    pub fn is_value(&self, term: Term) -> bool {
        !term.is_variable() && self.signature.is_value(self.symbol(term))
    }

    /// Whether TPTP makes these two unequal: two different numbers, or two different strings.
    #[inline]
    pub fn are_distinct_values(&self, left: Term, right: Term) -> bool {
        [left, right].iter().all(|&term| !term.is_variable() && self.size(term) == 1)
            && self.signature.are_distinct_values(self.symbol(left), self.symbol(right))
    }

    /// Whether the literal's predicate is equality, `$distinct` or one of arithmetic.
    pub fn is_interpreted(&self, literal: Literal) -> bool {
        self.signature.is_interpreted(self.symbol(literal.atom()))
    }

    #[inline]
    pub fn is_answer_literal(&self, literal: Literal) -> bool {
        self.signature.answer == Some(self.symbol(literal.atom()))
    }

    /// Whether the clause has answer literals and no others.
    #[inline]
    pub fn is_answer(&self, literals: &[Literal]) -> bool {
        self.signature.answer.is_some()
            && !literals.is_empty()
            && literals.iter().all(|&literal| self.is_answer_literal(literal))
    }

    /// Whether a clause is small enough to work with, and shallow enough to be read back.
    #[inline]
    pub fn is_within_limits(&self, literals: &[Literal]) -> bool {
        const MAX_DEPTH: u32 = refute_parser::MAX_NESTING as u32;
        let size = self.clause_size(literals);
        size <= MAX_DEPTH
            || size <= MAX_SIZE
                && literals.iter().all(|literal| self.depth(literal.atom()) <= MAX_DEPTH)
    }

    /// A constant has depth 0.
    pub fn depth(&self, term: Term) -> u32 {
        if term.is_variable() {
            return 0;
        }
        self.meter.charge(1);
        self.arguments(term).iter().map(|&argument| 1 + self.depth(argument)).max().unwrap_or(0)
    }
}
