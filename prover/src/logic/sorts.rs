//! The sorts of terms, equations and variables.
//!
//! Every symbol has one type, and every sort its own equality, so a variable needs no sort of its
//! own: the places where it stands give it one. Terms in the same place have the same sort, and so
//! unification and matching keep sorts without looking at them. The exception is a variable as a
//! side of an equation, which would unify with anything.

use rustc_hash::FxHashMap;

use super::{Formula, Literal, Sort, Term, TermBank, Variable};

impl TermBank {
    /// The sort of a term that is not a variable.
    pub fn sort(&self, term: Term) -> Sort {
        self.signature.value_sort(self.symbol(term))
    }

    pub fn equation_sort(&self, equation: Literal) -> Sort {
        self.signature.sort_at(self.symbol(equation.atom()), 0)
    }

    /// Whether the sorts let `side` of the equation rewrite `term`, given that they unify.
    #[inline]
    pub fn sorts_allow(&self, equation: Literal, side: Term, term: Term) -> bool {
        !side.is_variable() || self.equation_sort(equation) == self.sort(term)
    }
}

/// The sorts of the variables of one clause or formula.
pub struct VariableSorts {
    found: FxHashMap<Variable, Sort>,
    /// For a variable that occurs nowhere, any sort will do, as none is empty.
    default: Sort,
}

impl VariableSorts {
    pub fn in_clause(terms: &TermBank, literals: &[Literal]) -> Self {
        let mut sorts = Self { found: FxHashMap::default(), default: terms.signature.default_sort };
        if terms.signature.sorts().len() > 1 {
            literals.iter().for_each(|literal| sorts.note(terms, literal.atom()));
        }
        sorts
    }

    /// Quantifiers that share a variable must agree on its sort.
    pub fn in_formula(terms: &TermBank, formula: &Formula) -> Self {
        let mut sorts = Self::in_clause(terms, &[]);
        if terms.signature.sorts().len() > 1 {
            formula.for_each_literal(&mut |literal| sorts.note(terms, literal.atom()));
        }
        sorts
    }

    fn note(&mut self, terms: &TermBank, term: Term) {
        for (place, &argument) in terms.arguments(term).iter().enumerate() {
            if let Some(variable) = argument.as_variable() {
                self.found.insert(variable, terms.signature.sort_at(terms.symbol(term), place));
            } else if !terms.is_ground(argument) {
                self.note(terms, argument);
            }
        }
    }

    pub fn of(&self, variable: Variable) -> Sort {
        self.found.get(&variable).copied().unwrap_or(self.default)
    }
}
