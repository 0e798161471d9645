//! Closed formulas, with negation only in literals.

use crate::term::{Clause, Literal, Term, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A conjunction, or a universal quantifier.
    All,
    /// A disjunction, or an existential quantifier.
    Any,
}

impl Kind {
    /// The kind itself under a positive sign, and its dual under a negative one.
    pub fn signed(self, positive: bool) -> Self {
        if (self == Self::All) == positive { Self::All } else { Self::Any }
    }
}

/// True is the empty conjunction, and false the empty disjunction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    Literal(Literal),
    Junction(Kind, Vec<Formula>),
    Equivalence(Box<[Formula; 2]>),
    Quantified(Kind, Variable, Box<Formula>),
}

impl Formula {
    pub fn junction(kind: Kind, parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::Junction(inner, parts) if inner == kind => flat.extend(parts),
                other => flat.push(other),
            }
        }
        match <[Self; 1]>::try_from(flat) {
            Ok([only]) => only,
            Err(flat) => Self::Junction(kind, flat),
        }
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Literal(_) => &[],
            Self::Junction(_, parts) => parts,
            Self::Equivalence(sides) => &sides[..],
            Self::Quantified(_, _, body) => std::slice::from_ref(body),
        }
    }

    pub fn map_parts(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Literal(_) => self.clone(),
            Self::Junction(kind, parts) => Self::junction(*kind, parts.iter().map(change)),
            Self::Equivalence(sides) => Self::Equivalence(Box::new(sides.each_ref().map(change))),
            Self::Quantified(kind, variable, body) => {
                Self::Quantified(*kind, *variable, Box::new(change(body)))
            }
        }
    }

    pub fn for_each(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        self.parts().iter().for_each(|part| part.for_each(visit));
    }

    pub fn has_free(&self, variable: Variable) -> bool {
        match self {
            Self::Literal(literal) => literal
                .arguments()
                .iter()
                .any(|argument| argument.any(&mut |term| *term == Term::Variable(variable))),
            Self::Quantified(_, bound, _) if *bound == variable => false,
            _ => self.parts().iter().any(|part| part.has_free(variable)),
        }
    }

    /// The leading universal variables, and what follows them.
    pub fn under_universals(&self) -> (Vec<Variable>, &Self) {
        let (mut variables, mut body) = (Vec::new(), self);
        while let Self::Quantified(Kind::All, variable, rest) = body {
            variables.push(*variable);
            body = rest;
        }
        (variables, body)
    }

    pub fn as_clause(&self) -> Option<Clause> {
        let as_literal = |formula: &Self| match formula {
            Self::Literal(literal) => Some(literal.clone()),
            _ => None,
        };
        match self.under_universals().1 {
            Self::Junction(Kind::Any, parts) => parts.iter().map(as_literal).collect(),
            other => Some(vec![as_literal(other)?]),
        }
    }
}
