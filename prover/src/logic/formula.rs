//! Formulas on their way to clauses: negation stands only in literals.

pub use refute_parser::Quantifier;

use super::{Literal, Term, TermBank, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Junction {
    And,
    Or,
}

impl Junction {
    /// The junction itself under a positive sign, and its De Morgan dual under a negative one.
    pub fn signed(self, positive: bool) -> Self {
        if (self == Self::And) == positive { Self::And } else { Self::Or }
    }
}

/// Built through its constructors, a formula is flat and holds no constant below the top.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    Constant(bool),
    Literal(Literal),
    Junction(Junction, Vec<Formula>),
    Equivalence(Box<[Formula; 2]>),
    Quantified(Quantifier, Variable, Box<Formula>),
}

impl Formula {
    pub fn junction(junction: Junction, parts: impl IntoIterator<Item = Self>) -> Self {
        let neutral = junction == Junction::And;
        let mut flat = Vec::new();
        let mut absorbed = false;
        for part in parts {
            match part {
                Self::Constant(value) => absorbed |= value != neutral,
                Self::Junction(inner, parts) if inner == junction && flat.is_empty() => {
                    flat = parts
                }
                Self::Junction(inner, parts) if inner == junction => flat.extend(parts),
                other => flat.push(other),
            }
        }
        match flat.len() {
            _ if absorbed => Self::Constant(!neutral),
            0 | 1 => flat.pop().unwrap_or(Self::Constant(neutral)),
            _ => Self::Junction(junction, flat),
        }
    }

    pub fn equivalence(left: Self, right: Self) -> Self {
        match (left, right) {
            (Self::Constant(true), other) | (other, Self::Constant(true)) => other,
            (Self::Constant(false), other) | (other, Self::Constant(false)) => other.negated(),
            (left, right) => Self::Equivalence(Box::new([left, right])),
        }
    }

    pub fn quantified(quantifier: Quantifier, variable: Variable, body: Self) -> Self {
        match body {
            Self::Constant(_) => body,
            _ => Self::Quantified(quantifier, variable, Box::new(body)),
        }
    }

    pub fn forall(variables: &[Variable], body: Self) -> Self {
        variables
            .iter()
            .rfold(body, |body, &variable| Self::quantified(Quantifier::Forall, variable, body))
    }

    /// The literal, for all values of its variables.
    pub fn closure(terms: &TermBank, literal: Literal) -> Self {
        Self::forall(&terms.variables_in(&[literal]), Self::Literal(literal))
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Literal(literal) => Self::Literal(literal.negated()),
            Self::Junction(junction, parts) => Self::Junction(
                junction.signed(false),
                parts.into_iter().map(Self::negated).collect(),
            ),
            Self::Equivalence(sides) => {
                let [left, right] = *sides;
                Self::Equivalence(Box::new([left, right.negated()]))
            }
            Self::Quantified(quantifier, variable, body) => {
                let dual = match quantifier {
                    Quantifier::Forall => Quantifier::Exists,
                    Quantifier::Exists => Quantifier::Forall,
                };
                Self::Quantified(dual, variable, Box::new(body.negated()))
            }
        }
    }

    /// The immediate subformulas.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Constant(_) | Self::Literal(_) => &[],
            Self::Junction(_, parts) => parts,
            Self::Equivalence(sides) => &sides[..],
            Self::Quantified(_, _, body) => std::slice::from_ref(body),
        }
    }

    /// The formula with `change` applied to each immediate subformula.
    pub fn map_parts(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Constant(_) | Self::Literal(_) => self.clone(),
            Self::Junction(junction, parts) => Self::junction(*junction, parts.iter().map(change)),
            Self::Equivalence(sides) => Self::equivalence(change(&sides[0]), change(&sides[1])),
            Self::Quantified(quantifier, variable, body) => {
                Self::quantified(*quantifier, *variable, change(body))
            }
        }
    }

    /// Whether some subformula, this one included, passes `test`.
    pub fn any(&self, test: &mut impl FnMut(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    /// Visits every subformula, this one first.
    pub fn for_each(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        self.parts().iter().for_each(|part| part.for_each(visit));
    }

    pub fn for_each_literal(&self, visit: &mut impl FnMut(Literal)) {
        self.for_each(&mut |formula| {
            if let Self::Literal(literal) = formula {
                visit(*literal);
            }
        });
    }

    /// The indices of its symbols, equality apart, each once and in increasing order.
    pub fn symbol_indices(&self, terms: &TermBank) -> Vec<usize> {
        let mut literals = Vec::new();
        self.for_each_literal(&mut |literal| literals.push(literal));
        terms.symbol_indices(&literals)
    }

    pub fn mentions(&self, terms: &TermBank, variable: Variable) -> bool {
        self.any(&mut |formula| {
            matches!(formula, Self::Literal(literal) if terms.contains(literal.atom(), Term::variable(variable)))
        })
    }

    /// The free variables in increasing order. No variable may be both free and bound.
    pub fn free_variables(&self, terms: &TermBank) -> Vec<Variable> {
        let (mut seen, mut bound) = (Vec::new(), Vec::new());
        self.for_each(&mut |formula| match formula {
            Self::Literal(literal) => {
                terms.for_each_variable(literal.atom(), &mut |variable| seen.push(variable))
            }
            Self::Quantified(_, variable, _) => bound.push(*variable),
            _ => {}
        });
        seen.sort_unstable();
        seen.dedup();
        bound.sort_unstable();
        seen.retain(|variable| bound.binary_search(variable).is_err());
        seen
    }
}
