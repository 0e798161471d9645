//! Short ways to build expressions, in the notation of TFF.

use super::{Binding, Defined, Expression, Infix};
use crate::{
    AnnotatedFormula, Connective, Formula, Language, Operation, Quantifier, Relation, Role, Word,
};

/// A variable and its sort.
pub type Typed = (Word, Expression);

/// `$true` or `$false`
pub fn truth(value: bool) -> Expression {
    Expression::Defined(Defined::Truth(value))
}

/// `head(arguments)`, or the head alone.
pub fn call(head: Expression, arguments: Vec<Expression>) -> Expression {
    if arguments.is_empty() { head } else { Expression::Call(Box::new(head), arguments) }
}

/// `name(arguments)`
pub fn apply(name: &Word, arguments: impl IntoIterator<Item = Expression>) -> Expression {
    call(Expression::Symbol(name.clone()), arguments.into_iter().collect())
}

/// `$sum(a, b)`, and the like.
pub fn operate(operation: Operation, operands: impl Into<Vec<Expression>>) -> Expression {
    call(Expression::Defined(Defined::Operation(operation)), operands.into())
}

/// `$less(a, b)`, and the like.
pub fn relate(relation: Relation, operands: impl Into<Vec<Expression>>) -> Expression {
    call(Expression::Defined(Defined::Relation(relation)), operands.into())
}

/// `$ite(condition, one, other)`
pub fn conditional(operands: [Expression; 3]) -> Expression {
    call(Expression::Defined(Defined::Conditional), operands.into())
}

/// `left = right`, or `left <=> right` if the sides are formulas.
pub fn equal(are_formulas: bool, left: Expression, right: Expression) -> Expression {
    let sign = if are_formulas { Infix::Connective(Connective::Equivalent) } else { Infix::Equal };
    Expression::infix(sign, left, right)
}

/// The negation, with no double one.
pub fn not(body: Expression) -> Expression {
    match body {
        Expression::Not(inner) => *inner,
        Expression::Infix(Infix::Equal, sides) => Expression::Infix(Infix::NotEqual, sides),
        Expression::Infix(Infix::NotEqual, sides) => Expression::Infix(Infix::Equal, sides),
        _ => Expression::Not(Box::new(body)),
    }
}

/// The conjunction of any number of parts.
pub fn all(parts: impl IntoIterator<Item = Expression>) -> Expression {
    junction(Infix::And, parts.into_iter().collect())
}

/// Their disjunction.
pub fn any(parts: impl IntoIterator<Item = Expression>) -> Expression {
    junction(Infix::Or, parts.into_iter().collect())
}

fn junction(sign: Infix, parts: Vec<Expression>) -> Expression {
    match <[_; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) if parts.is_empty() => truth(sign == Infix::And),
        Err(parts) => Expression::Infix(sign, parts),
    }
}

/// That the premises together imply the conclusion, or that alone if there are none.
pub fn implies(premises: impl Into<Vec<Expression>>, conclusion: Expression) -> Expression {
    match premises.into() {
        none if none.is_empty() => conclusion,
        premises => {
            Expression::infix(Infix::Connective(Connective::Implies), all(premises), conclusion)
        }
    }
}

/// The body under a quantifier, if there are any variables.
pub fn quantify(quantifier: Quantifier, variables: &[Typed], body: Expression) -> Expression {
    if variables.is_empty() {
        return body;
    }
    let variables = variables.iter().map(|(name, sort)| (name.clone(), Some(sort.clone())));
    Expression::Binding(Binding::Quantifier(quantifier), variables.collect(), Box::new(body))
}

/// `![variables]: body`
pub fn forall(variables: &[Typed], body: Expression) -> Expression {
    quantify(Quantifier::Forall, variables, body)
}

/// The variables as terms.
pub fn variables(variables: &[Typed]) -> impl Iterator<Item = Expression> + Clone {
    variables.iter().map(|it| Expression::Variable(it.0.clone()))
}

/// `tff(name, role, formula).`, in TF0 if that can say it.
pub fn statement(name: Word, role: Role, formula: Expression) -> AnnotatedFormula {
    AnnotatedFormula::new(Language::Tff, name, role, Formula::narrowest(formula))
}

/// `tff(label, type, name: (arguments) > result).`
pub fn declaration(
    label: Word,
    name: &Word,
    arguments: Vec<Expression>,
    result: Expression,
) -> AnnotatedFormula {
    let type_ = match arguments.is_empty() {
        true => result,
        false => Expression::infix(Infix::Arrow, junction(Infix::Product, arguments), result),
    };
    statement(
        label,
        Role::Type,
        Expression::infix(Infix::Typing, Expression::Symbol(name.clone()), type_),
    )
}
