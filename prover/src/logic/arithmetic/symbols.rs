//! Making and recognising the terms and atoms of arithmetic.

use refute_parser::{Operation, Relation};

use super::rational::Rational;
use crate::logic::{Literal, Origin, Sort, Term, TermBank};

impl TermBank {
    pub fn numeral(&mut self, sort: Sort, value: Rational) -> Term {
        let symbol = self.signature.numeral(sort, value);
        self.apply(symbol, &[])
    }

    /// `sort` is that of the arguments.
    pub fn operate(&mut self, operation: Operation, sort: Sort, arguments: &[Term]) -> Term {
        let symbol = self.signature.operation(operation, sort);
        self.apply(symbol, arguments)
    }

    /// The comparisons all become `$less`.
    pub fn relate(&mut self, relation: Relation, sort: Sort, arguments: &[Term]) -> Literal {
        let (relation, positive, is_reversed) = match relation {
            Relation::Greater => (Relation::Less, true, true),
            Relation::LessEq => (Relation::Less, false, true),
            Relation::GreaterEq => (Relation::Less, false, false),
            other => (other, true, false),
        };
        let symbol = self.signature.relation(relation, sort);
        match *arguments {
            [left, right] if is_reversed => {
                Literal::new(positive, self.apply(symbol, &[right, left]))
            }
            _ => Literal::new(positive, self.apply(symbol, arguments)),
        }
    }

    pub fn less(&mut self, sort: Sort, left: Term, right: Term) -> Literal {
        self.relate(Relation::Less, sort, &[left, right])
    }

    pub fn as_number(&self, term: Term) -> Option<&Rational> {
        match self.signature.origin((!term.is_variable()).then(|| self.symbol(term))?) {
            Origin::Numeral(_, value) => Some(value),
            _ => None,
        }
    }

    /// The operation at the top of the term, and the sort of its arguments.
    pub fn as_operation(&self, term: Term) -> Option<(Operation, Sort)> {
        match self.signature.origin((!term.is_variable()).then(|| self.symbol(term))?) {
            &Origin::Operation(operation, sort) => Some((operation, sort)),
            _ => None,
        }
    }

    pub fn as_relation(&self, atom: Term) -> Option<(Relation, Sort)> {
        match self.signature.origin(self.symbol(atom)) {
            &Origin::Relation(relation, sort) => Some((relation, sort)),
            _ => None,
        }
    }

    /// The sort and the sides of an inequality, or of an equation between numbers.
    pub fn as_comparison(&self, literal: Literal) -> Option<(Sort, [Term; 2])> {
        let symbol = self.symbol(literal.atom());
        let is_comparison = self.signature.is_equality(symbol)
            || matches!(self.as_relation(literal.atom()), Some((Relation::Less, _)));
        let sort = is_comparison.then(|| self.signature.sort_at(symbol, 0))?;
        let sides = self.arguments(literal.atom());
        self.signature.is_numeric(sort).then(|| (sort, [sides[0], sides[1]]))
    }

    /// Whether the term is a numeral, or has an operation at its top that polynomials absorb.
    pub fn is_polynomial(&self, term: Term) -> bool {
        use Operation::{Difference, Negation, Product, Sum};
        self.as_number(term).is_some()
            || matches!(self.as_operation(term), Some((Sum | Difference | Negation | Product, _)))
            || self.as_widening(term).is_some()
    }

    /// The term without a coercion that keeps its value.
    pub fn uncoerced(&self, term: Term) -> Term {
        self.as_widening(term).map_or(term, |(inner, _)| inner)
    }

    /// The argument of a coercion that keeps the value, and its sort.
    pub fn as_widening(&self, term: Term) -> Option<(Term, Sort)> {
        let (operation, sort) = self.as_operation(term)?;
        let widens = operation == Operation::ToReal
            || operation == Operation::ToRat
                && *self.signature.sort_name(sort) != refute_parser::Sort::Real;
        widens.then(|| (self.arguments(term)[0], sort))
    }
}
