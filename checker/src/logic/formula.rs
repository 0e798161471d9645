//! Closed formulas, with negation only in literals.

use rustc_hash::FxHashSet;

use super::term::{Clause, Literal, Term, Variable};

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

    pub fn constant(value: bool) -> Self {
        Self::Junction(Kind::All.signed(value), Vec::new())
    }

    fn as_constant(&self) -> Option<bool> {
        match self {
            Self::Junction(kind, parts) if parts.is_empty() => Some(*kind == Kind::All),
            _ => None,
        }
    }

    /// An equivalent formula with no truth constant below the top.
    pub fn simplified(self) -> Self {
        match self {
            Self::Literal(_) => self,
            Self::Junction(kind, parts) => {
                let parts: Vec<_> = parts.into_iter().map(Self::simplified).collect();
                let deciding = kind == Kind::Any;
                if parts.iter().any(|part| part.as_constant() == Some(deciding)) {
                    Self::constant(deciding)
                } else {
                    Self::junction(kind, parts)
                }
            }
            Self::Equivalence(sides) => {
                let [left, right] = sides.map(Self::simplified);
                match (left.as_constant(), right.as_constant()) {
                    (Some(sign), _) => right.signed(sign),
                    (_, Some(sign)) => left.signed(sign),
                    _ => Self::Equivalence(Box::new([left, right])),
                }
            }
            Self::Quantified(kind, variable, body) => match body.simplified() {
                body if body.as_constant().is_some() => body,
                body => Self::Quantified(kind, variable, Box::new(body)),
            },
        }
    }

    /// The formula if `positive`, and its negation if not.
    pub fn signed(self, positive: bool) -> Self {
        let negated = |part: Self| part.signed(false);
        match self {
            _ if positive => self,
            Self::Literal(literal) => Self::Literal(literal.negated()),
            Self::Junction(kind, parts) => {
                Self::Junction(kind.signed(false), parts.into_iter().map(negated).collect())
            }
            Self::Equivalence(sides) => {
                let [left, right] = *sides;
                Self::Equivalence(Box::new([left, negated(right)]))
            }
            Self::Quantified(kind, variable, body) => {
                Self::Quantified(kind.signed(false), variable, Box::new(negated(*body)))
            }
        }
    }

    pub fn quantified(kind: Kind, variables: &[Variable], body: Self) -> Self {
        let bind = |body, &variable| Self::Quantified(kind, variable, Box::new(body));
        variables.iter().rfold(body, bind)
    }

    /// Whether each quantifier has a variable of its own.
    pub fn is_rectified(&self) -> bool {
        let (mut bound, mut is_rectified) = (FxHashSet::default(), true);
        self.for_each(&mut |part| {
            if let Self::Quantified(_, variable, _) = part {
                is_rectified &= bound.insert(*variable);
            }
        });
        is_rectified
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
