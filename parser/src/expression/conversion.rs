//! First-order syntax as expressions, since a problem may mix the languages.

use super::{Binding, Defined, Expression, Infix};
use crate::{AnnotatedFormula, Declaration, Formula, Quantifier, Sort, Term, Type, Word};

fn call(head: Expression, arguments: Vec<Term>) -> Expression {
    if arguments.is_empty() { head } else { Expression::Call(head.into(), all(arguments)) }
}

fn all(parts: impl IntoIterator<Item = impl Into<Expression>>) -> Vec<Expression> {
    parts.into_iter().map(Into::into).collect()
}

impl From<Term> for Expression {
    fn from(term: Term) -> Self {
        match term {
            Term::Variable(name) => Self::Variable(name),
            Term::Application(name, arguments) => call(Self::Symbol(name), arguments),
            Term::Number(number) => Self::Number(number),
            Term::DistinctObject(text) => Self::DistinctObject(text),
            Term::Operation(operation, arguments) => {
                call(Self::Defined(Defined::Operation(operation)), arguments)
            }
        }
    }
}

impl From<Sort> for Expression {
    fn from(sort: Sort) -> Self {
        match sort {
            Sort::Named(name) => Self::Symbol(name),
            _ => Self::Defined(Defined::Sort(sort)),
        }
    }
}

impl Expression {
    pub(super) fn of_type(meaning: &Type) -> Self {
        let value = match meaning.value() {
            Some(sort) => sort.clone().into(),
            None if *meaning == Type::Sort => Self::Defined(Defined::Kind),
            None => Self::Defined(Defined::Boolean),
        };
        match meaning.arguments() {
            [] => value,
            [only] => Self::infix(Infix::Arrow, only.clone().into(), value),
            several => {
                Self::infix(Infix::Arrow, Self::Infix(Infix::Product, all(several.to_vec())), value)
            }
        }
    }
}

impl From<Declaration> for Expression {
    fn from(Declaration { name, meaning }: Declaration) -> Self {
        let is_string = matches!(meaning, Type::DistinctObject(_));
        let name = if is_string { Self::DistinctObject(name) } else { Self::Symbol(name) };
        Self::infix(Infix::Typing, name, Self::of_type(&meaning))
    }
}

impl From<Formula> for Expression {
    fn from(formula: Formula) -> Self {
        let junction = |sign, neutral, parts: Vec<Formula>| match <[_; 1]>::try_from(parts) {
            Ok([only]) => only.into(),
            Err(parts) if parts.is_empty() => Self::Defined(Defined::Truth(neutral)),
            Err(parts) => Self::Infix(sign, all(parts)),
        };
        match formula {
            Formula::Extended(expression) => *expression,
            Formula::True => Self::Defined(Defined::Truth(true)),
            Formula::False => Self::Defined(Defined::Truth(false)),
            Formula::Atom(name, arguments) => call(Self::Symbol(name), arguments),
            Formula::Equal(sides) => Self::Infix(Infix::Equal, all(*sides)),
            Formula::NotEqual(sides) => Self::Infix(Infix::NotEqual, all(*sides)),
            Formula::Distinct(terms) => call(Self::Defined(Defined::Distinct), terms),
            Formula::Relation(relation, terms) => {
                call(Self::Defined(Defined::Relation(relation)), terms)
            }
            Formula::Not(body) => Self::Not(Box::new((*body).into())),
            Formula::And(parts) => junction(Infix::And, true, parts),
            Formula::Or(parts) => junction(Infix::Or, false, parts),
            Formula::Binary(sign, sides) => Self::Infix(Infix::Connective(sign), all(*sides)),
            Formula::Quantified(quantifier, binders, body) => Self::Binding(
                Binding::Quantifier(quantifier),
                binders.into_iter().map(|it| (it.name, it.sort.map(Into::into))).collect(),
                Box::new((*body).into()),
            ),
            Formula::Declaration(declaration) => (*declaration).into(),
        }
    }
}

impl AnnotatedFormula {
    /// Its formula as an expression. The free variables of a clause get a quantifier.
    pub fn expression(&self) -> Expression {
        let mut free: Vec<(Word, _)> = Vec::new();
        self.formula.for_each_term(&mut |term| match term {
            Term::Variable(name) if self.language.is_clausal() && !self.binds(name) => {
                free.extend(free.iter().all(|it| it.0 != *name).then(|| (name.clone(), None)));
            }
            _ => {}
        });
        let body = self.formula.clone().into();
        if free.is_empty() {
            return body;
        }
        Expression::Binding(Binding::Quantifier(Quantifier::Forall), free, Box::new(body))
    }

    fn binds(&self, name: &Word) -> bool {
        matches!(&self.formula, Formula::Quantified(_, bound, _) if bound.iter().any(|it| it.name == *name))
    }
}
