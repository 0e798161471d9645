//! Any formula as a clause, whose atoms are the subformulas that are no disjunctions.

use refute_parser::{Defined, Expression, Infix};

use super::terms::{Binder, FORALL, IMPLIES, Substitution, fingerprint, negation, substitute};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub is_positive: bool,
    pub atom: Expression,
}

impl Literal {
    pub fn new(is_positive: bool, formula: Expression) -> Self {
        match formula {
            Expression::Not(_) | Expression::Infix(Infix::NotEqual, _) => {
                Self::new(!is_positive, negation(formula))
            }
            atom => Self { is_positive, atom },
        }
    }

    pub fn equation(is_positive: bool, sides: [Expression; 2]) -> Self {
        Self { is_positive, atom: Expression::Infix(Infix::Equal, sides.into()) }
    }

    pub fn negated(&self) -> Self {
        Self { is_positive: !self.is_positive, atom: self.atom.clone() }
    }

    pub fn formula(&self) -> Expression {
        if self.is_positive { self.atom.clone() } else { negation(self.atom.clone()) }
    }

    pub fn sides(&self) -> Option<&[Expression; 2]> {
        match &self.atom {
            Expression::Infix(Infix::Equal, sides) => sides[..].try_into().ok(),
            _ => None,
        }
    }

    /// Whether it is `t = t` or `t ≠ t`.
    pub fn is_reflexive(&self) -> bool {
        self.sides().is_some_and(|[s, t]| s == t)
    }

    /// An equation with its sides swapped.
    pub fn mirrored(&self) -> Option<Self> {
        self.sides().map(|[s, t]| Self::equation(self.is_positive, [t.clone(), s.clone()]))
    }

    /// A form that is the same for `s = t` and `t = s`.
    pub fn key(&self) -> Self {
        let is_turned = self.sides().is_some_and(|[s, t]| fingerprint(s) > fingerprint(t));
        is_turned.then(|| self.mirrored()).flatten().unwrap_or_else(|| self.clone())
    }

    pub fn substituted(&self, values: &Substitution) -> Self {
        Self::new(self.is_positive, substitute(&self.atom, values))
    }
}

/// The formula's leading universal variables, and the disjuncts of what follows them.
pub fn clause_of(mut formula: &Expression) -> (Vec<Binder>, Vec<Literal>) {
    let mut variables = Vec::new();
    while let Expression::Binding(FORALL, binders, body) = formula {
        variables.extend_from_slice(binders);
        formula = body;
    }
    (variables, disjuncts(formula, true))
}

/// Those of the formula, or of its negation.
pub fn disjuncts(formula: &Expression, is_positive: bool) -> Vec<Literal> {
    let mut literals = Vec::new();
    add_disjuncts(formula, is_positive, &mut literals);
    literals
}

fn add_disjuncts(formula: &Expression, is_positive: bool, literals: &mut Vec<Literal>) {
    match (formula, is_positive) {
        (Expression::Not(body), _) => add_disjuncts(body, !is_positive, literals),
        (Expression::Defined(Defined::Truth(value)), _) if *value != is_positive => {}
        (Expression::Infix(Infix::Or, parts), true)
        | (Expression::Infix(Infix::And, parts), false) => {
            parts.iter().for_each(|part| add_disjuncts(part, is_positive, literals));
        }
        (Expression::Infix(IMPLIES, sides), true) => {
            sides
                .iter()
                .zip([false, true])
                .for_each(|(it, sign)| add_disjuncts(it, sign, literals));
        }
        _ => literals.push(Literal::new(is_positive, formula.clone())),
    }
}
