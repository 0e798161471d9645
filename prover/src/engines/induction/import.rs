//! From the problem's formulas to the planner's terms, and from those to clauses.

use refute_parser::Quantifier;
use refute_parser::program::{self, Head};

use super::terms::{TRUE, Term, Terms, Top};

/// A larger formula takes no part in an argument.
pub const LARGEST_FORMULA: usize = 2_000;

/// A disjunction, whose free variables are universal.
pub type Clause = Vec<Term>;

pub fn import(
    terms: &mut Terms,
    formula: &program::Term,
    variables: &mut Vec<Term>,
) -> Option<Term> {
    let term = match formula {
        program::Term::Variable(level) => variables[*level],
        program::Term::Number(value, sort) => terms.number(value.clone().into(), *sort),
        program::Term::Apply(head, parts) => {
            let parts: Vec<_> =
                parts.iter().map(|it| import(terms, it, variables)).collect::<Option<_>>()?;
            terms.make(*head, &parts)
        }
        program::Term::Let(parts) => {
            let value = import(terms, &parts[0], variables)?;
            under(terms, value, &parts[1], variables)?
        }
        program::Term::Quantified(sign, name, sort, body) => {
            let variable = terms.new_variable(name.clone(), *sort);
            let body = under(terms, variable, body, variables)?;
            let signed = |terms: &mut Terms, it| {
                if *sign == Quantifier::Forall { it } else { terms.not(it) }
            };
            let body = signed(terms, body);
            let universal = terms.forall(variable, body);
            signed(terms, universal)
        }
    };
    (terms.size(term) <= LARGEST_FORMULA).then_some(term)
}

fn under(
    terms: &mut Terms,
    value: Term,
    body: &program::Term,
    variables: &mut Vec<Term>,
) -> Option<Term> {
    variables.push(value);
    let body = import(terms, body, variables);
    variables.pop();
    body
}

/// The disjuncts of the formulas, with new variables for those of universal ones. There are none if one is true.
pub fn flatten(terms: &mut Terms, formulas: &[Term]) -> Option<Clause> {
    let (mut clause, mut waiting) = (Clause::new(), Vec::from_iter(formulas.iter().rev().copied()));
    while let Some(formula) = waiting.pop() {
        let (atom, is_positive) = terms.atom(formula);
        let parts = terms.parts(atom);
        match (terms.top(atom), is_positive) {
            _ if formula == TRUE || clause.contains(&terms.not(formula)) => return None,
            (Top::Head(Head::Or), true) => waiting.extend(parts.iter().rev()),
            (Top::Head(Head::And), false) => {
                waiting.extend(parts.iter().rev().map(|&it| terms.not(it)))
            }
            (Top::Forall, true) => {
                let variable = terms.copy_variable(parts[0]);
                waiting.push(terms.substitute(parts[1], &[(parts[0], variable)]));
            }
            _ => clause.extend((!clause.contains(&formula)).then_some(formula)),
        }
    }
    Some(clause)
}

/// Its conjuncts, if the literal is a conjunction.
pub fn conjuncts(terms: &mut Terms, literal: Term) -> Option<Vec<Term>> {
    let (atom, is_positive) = terms.atom(literal);
    match (terms.top(atom), is_positive) {
        (Top::Head(Head::And), true) => Some(terms.parts(atom).to_vec()),
        (Top::Head(Head::Or), false) => {
            Some(terms.parts(atom).iter().map(|&it| terms.not(it)).collect())
        }
        _ => None,
    }
}

/// Clauses that say as much as the formula. Only a conjunction that it concludes with is taken apart.
pub fn clauses(terms: &mut Terms, formulas: &[Term]) -> Vec<Clause> {
    let Some(clause) = flatten(terms, formulas) else { return Vec::new() };
    match clause.split_last().and_then(|(&last, rest)| Some((conjuncts(terms, last)?, rest))) {
        Some((parts, rest)) => {
            parts.into_iter().flat_map(|it| clauses(terms, &[rest, &[it]].concat())).collect()
        }
        None => vec![clause],
    }
}
