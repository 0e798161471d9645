//! The functions of the theories Core, Ints, Reals and ArraysEx.
//!
//! `div` and `mod` are Euclidean. A division by zero has an unknown value that depends on the dividend, as in TPTP. An
//! integer that stands beside a real is converted.

use super::context::{ARRAY, Context, Member};
use super::s_expression::{Read, SExpression};
use super::term::{BOOLEAN, INTEGER, Local, REAL, Shape, SortId, Term, apply, bind};
use crate::error::abbreviate;
use crate::{
    Connective, Defined, ErrorKind, Expression, Infix, Number, Operation, Relation, build,
};

/// Each with the least and the greatest number of its operands.
const OPERATORS: [(&str, usize, usize); 26] = {
    const ANY: usize = usize::MAX;
    [
        ("true", 0, 0),
        ("false", 0, 0),
        ("not", 1, 1),
        ("and", 1, ANY),
        ("or", 1, ANY),
        ("=>", 2, ANY),
        ("xor", 2, ANY),
        ("=", 2, ANY),
        ("distinct", 2, ANY),
        ("ite", 3, 3),
        ("+", 1, ANY),
        ("-", 1, ANY),
        ("*", 1, ANY),
        ("/", 2, ANY),
        ("div", 2, ANY),
        ("mod", 2, 2),
        ("abs", 1, 1),
        ("<", 2, ANY),
        ("<=", 2, ANY),
        (">", 2, ANY),
        (">=", 2, ANY),
        ("to_real", 1, 1),
        ("to_int", 1, 1),
        ("is_int", 1, 1),
        ("select", 2, 2),
        ("store", 3, 3),
    ]
};

/// The first ten belong to every logic, so no script may declare them.
pub fn is_core(name: &str) -> bool {
    OPERATORS[..10].iter().any(|it| it.0 == name)
}

pub fn is_operator(name: &str) -> bool {
    OPERATORS.iter().any(|it| it.0 == name)
}

pub fn operate(operation: Operation, operands: Vec<Term>, sort: SortId) -> Term {
    Shape::Call(Expression::Defined(Defined::Operation(operation)), operands).of_sort(sort)
}

fn relate(relation: Relation, operands: Vec<Term>) -> Term {
    Shape::Call(Expression::Defined(Defined::Relation(relation)), operands).of_sort(BOOLEAN)
}

fn junction(sign: Infix, mut parts: Vec<Term>) -> Term {
    if parts.len() == 1 { parts.remove(0) } else { Shape::Infix(sign, parts).of_sort(BOOLEAN) }
}

fn connect(connective: Connective, sides: Vec<Term>) -> Term {
    Shape::Infix(Infix::Connective(connective), sides).of_sort(BOOLEAN)
}

pub fn equal(sides: Vec<Term>) -> Term {
    match sides[0].sort {
        BOOLEAN => connect(Connective::Equivalent, sides),
        _ => Shape::Infix(Infix::Equal, sides).of_sort(BOOLEAN),
    }
}

/// An associative operation. A long row becomes a balanced tree, which is not deep.
fn fold(operands: &[Term], join: &impl Fn(Vec<Term>) -> Term) -> Term {
    let middle = if operands.len() > 16 { operands.len() / 2 } else { operands.len() - 1 };
    if let [only] = operands {
        only.clone()
    } else {
        join(vec![fold(&operands[..middle], join), fold(&operands[middle..], join)])
    }
}

/// That each operand is related to the next.
fn chain(operands: Vec<Term>, relate: impl Fn(Vec<Term>) -> Term) -> Term {
    if operands.len() == 2 {
        return relate(operands);
    }
    let locals: Vec<_> = operands.into_iter().map(|it| Local::new("operand", it)).collect();
    let links =
        locals.windows(2).map(|it| relate(it.iter().map(Local::mention).collect())).collect();
    bind(locals, junction(Infix::And, links))
}

/// The numeral with this text around it, if the term is one.
fn respelled(term: &Term, before: &str, after: &str, sort: SortId) -> Option<Term> {
    let Shape::Leaf(Expression::Number(number)) = &term.shape else { return None };
    Some(
        Shape::Leaf(Expression::Number(Number::parse(&format!("{before}{number}{after}"))?))
            .of_sort(sort),
    )
}

impl Context {
    /// The term, if it has the sort or can be converted to it.
    pub fn expect(
        &self,
        term: Term,
        sort: SortId,
        place: &SExpression,
        what: impl Fn() -> String,
    ) -> Read<Term> {
        match (term.sort, sort) {
            _ if term.sort == sort => Ok(term),
            (INTEGER, REAL) => Ok(respelled(&term, "", ".0", REAL)
                .unwrap_or_else(|| operate(Operation::ToReal, vec![term], REAL))),
            _ => {
                let [found, wanted] = [term.sort, sort].map(|it| self.sort_name(it));
                place.fault(
                    ErrorKind::Type,
                    format!("{} has sort `{found}`, but must have `{wanted}`", what()),
                )
            }
        }
    }

    /// `places` has one for each operand.
    pub fn expect_all(
        &self,
        name: &str,
        operands: Vec<Term>,
        sorts: impl IntoIterator<Item = SortId>,
        places: &[SExpression],
    ) -> Read<Vec<Term>> {
        let each = operands.into_iter().zip(sorts).zip(places).zip(1..);
        each.map(|(((term, sort), place), number)| {
            self.expect(term, sort, place, || {
                format!("argument {number} of `{}`", abbreviate(name))
            })
        })
        .collect()
    }

    pub fn operator(
        &mut self,
        name: &str,
        operands: Vec<Term>,
        whole: &SExpression,
        places: &[SExpression],
    ) -> Read<Term> {
        if !OPERATORS.iter().any(|it| it.0 == name && (it.1..=it.2).contains(&operands.len())) {
            return whole.fault(
                ErrorKind::Type,
                format!("`{name}` cannot have {} arguments", operands.len()),
            );
        }
        let widest =
            |terms: &[Term]| if terms.iter().any(|it| it.sort == REAL) { REAL } else { INTEGER };
        let common =
            |terms: &[Term]| if terms[0].sort == INTEGER { widest(terms) } else { terms[0].sort };
        let sort = match name {
            "select" | "store" => return self.array_operator(name, operands, places),
            "true" | "false" | "not" | "and" | "or" | "=>" | "xor" => BOOLEAN,
            "=" | "distinct" => common(&operands),
            "ite" => common(&operands[1..]),
            "div" | "mod" => INTEGER,
            "/" | "to_real" | "to_int" | "is_int" => REAL,
            _ => widest(&operands),
        };
        let sorts = (name == "ite").then_some(BOOLEAN).into_iter().chain(std::iter::repeat(sort));
        let mut operands = self.expect_all(name, operands, sorts, places)?;
        let binary = |operation| move |sides| operate(operation, sides, sort);
        let comparison = |relation, operands| chain(operands, |sides| relate(relation, sides));
        Ok(match (name, operands.len()) {
            ("true" | "false", _) => Shape::Leaf(build::truth(name == "true")).of_sort(BOOLEAN),
            ("not", _) => Shape::Not(operands.remove(0)).of_sort(BOOLEAN),
            ("and", _) => junction(Infix::And, operands),
            ("or", _) => junction(Infix::Or, operands),
            ("=>", count) => {
                let conclusion = operands.remove(count - 1);
                connect(Connective::Implies, vec![junction(Infix::And, operands), conclusion])
            }
            ("xor", _) => fold(&operands, &|sides| connect(Connective::NotEquivalent, sides)),
            ("=", _) => chain(operands, equal),
            ("distinct", 2) => Shape::Not(equal(operands)).of_sort(BOOLEAN),
            ("distinct", _) if sort == BOOLEAN => Shape::Leaf(build::truth(false)).of_sort(BOOLEAN),
            ("distinct", _) => {
                Shape::Call(Expression::Defined(Defined::Distinct), operands).of_sort(BOOLEAN)
            }
            ("ite", _) => {
                Shape::Conditional([0, 1, 2].map(|it| operands[it].clone())).of_sort(sort)
            }
            ("+", _) => fold(&operands, &binary(Operation::Sum)),
            ("*", _) => fold(&operands, &binary(Operation::Product)),
            ("-", 1) => respelled(&operands[0], "-", "", sort)
                .unwrap_or_else(|| operate(Operation::Negation, operands, sort)),
            ("-", _) => binary(Operation::Difference)(vec![
                operands[0].clone(),
                fold(&operands[1..], &binary(Operation::Sum)),
            ]),
            ("/" | "div", count) => {
                let divide =
                    binary(if name == "/" { Operation::Quotient } else { Operation::QuotientE });
                if count > crate::MAX_NESTING {
                    return Err(crate::error::Fault::too_deep(whole.span.clone()));
                }
                operands[1..]
                    .iter()
                    .fold(operands[0].clone(), |left, right| divide(vec![left, right.clone()]))
            }
            ("mod", _) => operate(Operation::RemainderE, operands, sort),
            ("abs", _) => operate(Operation::Abs, operands, sort),
            ("<", _) => comparison(Relation::Less, operands),
            ("<=", _) => comparison(Relation::LessEq, operands),
            (">", _) => comparison(Relation::Greater, operands),
            (">=", _) => comparison(Relation::GreaterEq, operands),
            ("to_real", _) => operands.remove(0),
            ("to_int", _) => operate(Operation::ToInt, operands, INTEGER),
            _ => relate(Relation::IsInt, operands),
        })
    }

    fn array_operator(
        &mut self,
        name: &str,
        operands: Vec<Term>,
        places: &[SExpression],
    ) -> Read<Term> {
        let sort = operands[0].sort;
        if self.sorts[sort].head != ARRAY {
            return places[0].fault(
                ErrorKind::Type,
                format!("`{name}` takes an array, and not `{}`", self.sort_name(sort)),
            );
        }
        let symbol =
            self.member(sort, if name == "select" { Member::Select } else { Member::Store });
        Ok(apply(
            &symbol.word,
            self.expect_all(name, operands, symbol.arguments.iter().copied(), places)?,
            symbol.result,
        ))
    }
}
