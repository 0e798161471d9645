//! The logical laws that a comparison may use, at any depth. Each replaces a formula by one that
//! has the same truth value.
//!
//! ```text
//! s = (if c then a else b)       if c then s = a else s = b, and likewise on the left
//! if c then P else Q             (c → P) ∧ (¬c → Q)
//! [s₁, …, sₙ] = [t₁, …, tₙ]      s₁ = t₁ ∧ … ∧ sₙ = tₙ
//! P = Q                          P ↔ Q
//! P ↔ Q                          (P → Q) ∧ (Q → P)
//! f = g                          ∀x. f x = g x                    extensionality
//! s = t                          ∀P. P s → P t, or that with ↔    Leibniz's law
//! ```

use refute_parser::typed::{Primitive, Type};

use super::values::{Evaluator, Value};

/// The formulas that the laws without a quantifier give for this one.
pub fn expansions(formula: &Value) -> Vec<Value> {
    let Value::Primitive(primitive, type_, operands) = formula else { return Vec::new() };
    let implies =
        |a: &Value, b: &Value| Value::connective(Primitive::Implies, [a.clone(), b.clone()]);
    let mut found = Vec::new();
    match (primitive, &operands[..]) {
        (Primitive::Equal, sides) => {
            for (position, side) in sides.iter().enumerate() {
                let Value::Primitive(Primitive::Conditional, _, parts) = side else { continue };
                let equation = |branch: &Value| {
                    let mut sides = sides.to_vec();
                    sides[position] = branch.clone();
                    Value::Primitive(Primitive::Equal, type_.clone(), sides.into())
                };
                let cases = [parts[0].clone(), equation(&parts[1]), equation(&parts[2])];
                found.push(Value::connective(Primitive::Conditional, cases));
            }
            if let [
                Value::Primitive(Primitive::Tuple, _, left),
                Value::Primitive(Primitive::Tuple, _, right),
            ] = sides
            {
                let types = type_.as_tuple().unwrap_or_default();
                let equations =
                    types.iter().zip(left.iter().zip(right.iter())).map(|(type_, (s, t))| {
                        Value::Primitive(
                            Primitive::Equal,
                            type_.clone(),
                            [s.clone(), t.clone()].into(),
                        )
                    });
                found.push(Value::connective(Primitive::And, equations.collect::<Vec<_>>()));
            }
            found.extend(
                type_.is_boolean().then(|| Value::connective(Primitive::Equivalent, sides)),
            );
        }
        (Primitive::Conditional, [condition, then, otherwise]) if type_.is_boolean() => {
            let denial = Value::connective(Primitive::Not, [condition.clone()]);
            let cases = [implies(condition, then), implies(&denial, otherwise)];
            found.push(Value::connective(Primitive::And, cases));
        }
        (Primitive::Equivalent, [left, right]) => {
            found.push(Value::connective(
                Primitive::And,
                [implies(left, right), implies(right, left)],
            ));
        }
        _ => {}
    }
    found
}

/// The formulas F for which an equation says the same as ∀x. F, where x is `parameter`.
pub fn generalisations(
    evaluator: &Evaluator,
    equation: &Value,
    parameter: &Value,
    domain: &Type,
) -> Option<Vec<Value>> {
    let Value::Primitive(Primitive::Equal, type_, sides) = equation else { return None };
    if let Some((_, range)) = type_.as_function().filter(|it| it.0 == domain) {
        let sides = sides.iter().map(|side| evaluator.apply(side, parameter.clone()));
        let sides = sides.collect::<Option<_>>()?;
        return Some(vec![Value::Primitive(Primitive::Equal, range.clone(), sides)]);
    }
    domain.as_function().filter(|it| it.0 == type_ && it.1.is_boolean())?;
    let sides = sides.iter().map(|side| evaluator.apply(parameter, side.clone()));
    let sides: Vec<_> = sides.collect::<Option<_>>()?;
    Some(
        [Primitive::Implies, Primitive::Equivalent]
            .map(|it| Value::connective(it, &sides[..]))
            .into(),
    )
}
