//! How a model of what a step leaves is *mended* into a model of what it took away: one symbol
//! gets another meaning. The steps are mended from the last to the first.

use crate::logic::formula::{Formula, Kind};
use crate::logic::names::Names;
use crate::logic::term::{Literal, Symbol, Term, Variable};

/// For one step, the meanings of which any one will do.
pub type Mend = Vec<Meaning>;

pub struct Meaning {
    pub symbol: Symbol,
    /// A formula that gives the symbol that meaning everywhere, if the step has one.
    pub definition: Option<Formula>,
}

impl Meaning {
    pub fn defined(symbol: Symbol, definition: Formula) -> Self {
        Self { symbol, definition: Some(definition) }
    }

    pub fn is_of_function(&self) -> bool {
        let matrix = self.definition.as_ref().map(|it| it.under_universals().1);
        matches!(matrix, Some(Formula::Literal(literal)) if literal.predicate.is_equality())
    }

    /// The predicate has this truth value everywhere.
    pub fn constant(predicate: Symbol, value: bool, names: &Names) -> Self {
        let places = (0..).zip(names.sorts_of(predicate));
        let variables: Vec<_> = places.map(|(number, &sort)| Variable { number, sort }).collect();
        let arguments = variables.iter().copied().map(Term::Variable).collect();
        let literal = Formula::Literal(Literal::new(value, predicate, arguments));
        Self::defined(predicate, Formula::quantified(Kind::All, &variables, literal))
    }
}
