//! Walks over a formula.

use crate::{Expression, Formula, Term, Word};

impl Formula {
    /// Visits every subformula, this one first.
    pub fn for_each<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        let parts = match self {
            Self::Not(body) | Self::Quantified(_, _, body) => std::slice::from_ref(&**body),
            Self::And(parts) | Self::Or(parts) => parts,
            Self::Binary(_, sides) => &sides[..],
            _ => &[],
        };
        parts.iter().for_each(|part| part.for_each(visit));
    }

    /// Visits every term and subterm, outer ones first.
    pub fn for_each_term<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        self.for_each(&mut |part| part.arguments().iter().for_each(|term| term.for_each(visit)));
    }

    /// Visits the name of each predicate and function, wherever it is applied. In an
    /// [expression](Self::Extended), the names of types are visited too.
    pub fn for_each_symbol<'a>(&'a self, visit: &mut impl FnMut(&'a Word)) {
        self.for_each(&mut |part| {
            if let Self::Atom(name, _) = part {
                visit(name);
            } else if let Self::Extended(expression) = part {
                expression.for_each(&mut |part| {
                    if let Expression::Symbol(name) = part {
                        visit(name);
                    }
                });
            }
            for argument in part.arguments() {
                argument.for_each(&mut |term| {
                    if let Term::Application(name, _) = term {
                        visit(name);
                    }
                });
            }
        });
    }

    fn arguments(&self) -> &[Term] {
        match self {
            Self::Atom(_, terms) | Self::Relation(_, terms) | Self::Distinct(terms) => terms,
            Self::Equal(sides) | Self::NotEqual(sides) => &sides[..],
            _ => &[],
        }
    }
}

impl Term {
    pub(crate) fn for_each<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        if let Self::Application(_, arguments) | Self::Operation(_, arguments) = self {
            arguments.iter().for_each(|argument| argument.for_each(visit));
        }
    }
}
