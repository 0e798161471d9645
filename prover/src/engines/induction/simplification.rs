//! Simplifies a clause as far as it goes with no choice: each literal is rewritten where the others are false, and the clause
//! is split on its connectives and on the conditions of its definitions.

use refute_parser::program::{BOOLEAN, Head};

use super::import::{Clause, conjuncts, flatten};
use super::knowledge::{Fact, Knowledge};
use super::rewriting::Rewriter;
use super::splits::undecided_condition;
use super::terms::{TRUE, Term, Terms, Top};

/// The literals are rewritten in turn at most so often.
const MOST_PASSES: usize = 8;

pub enum Simplified {
    True,
    /// It holds if all of these do.
    Cases(Vec<Clause>),
    Stuck(Clause),
}

pub fn simplify(
    terms: &mut Terms,
    knowledge: &Knowledge,
    used: &mut Vec<Fact>,
    clause: &[Term],
) -> Simplified {
    let Some(clause) = rewrite_clause(terms, knowledge, used, clause) else {
        return Simplified::True;
    };
    for (position, &literal) in clause.iter().enumerate() {
        if let Some(parts) = conjuncts(terms, literal).or_else(|| directions(terms, literal)) {
            return Simplified::Cases(
                parts
                    .into_iter()
                    .map(|it| [&clause[..position], &[it], &clause[position + 1..]].concat())
                    .collect(),
            );
        }
    }
    match undecided_condition(terms, knowledge, used, &clause)
        .filter(|it| !clause.contains(it) && !clause.contains(&terms.not(*it)))
    {
        Some(condition) => Simplified::Cases(
            [terms.not(condition), condition].map(|it| [&[it], &clause[..]].concat()).into(),
        ),
        None => Simplified::Stuck(clause),
    }
}

/// The two implications of an equivalence, or of a conditional between formulas.
fn directions(terms: &mut Terms, literal: Term) -> Option<Vec<Term>> {
    let (atom, is_positive) = terms.atom(literal);
    let parts = terms.parts(atom);
    let branches = match terms.top(atom) {
        Top::Head(Head::Equal(BOOLEAN)) => [parts[1], terms.not(parts[1])],
        Top::Head(Head::Conditional) => [parts[1], parts[2]],
        _ => return None,
    };
    let tests = [terms.not(parts[0]), parts[0]];
    let direction = |(test, branch)| {
        let branch = if is_positive { branch } else { terms.not(branch) };
        terms.make(Head::Or, &[test, branch])
    };
    Some(tests.into_iter().zip(branches).map(direction).collect())
}

/// There is nothing left if it is true.
pub fn rewrite_clause(
    terms: &mut Terms,
    knowledge: &Knowledge,
    used: &mut Vec<Fact>,
    clause: &[Term],
) -> Option<Clause> {
    let mut clause = flatten(terms, clause)?;
    for _ in 0..MOST_PASSES {
        while let Some(binding) = clause.iter().find_map(|&it| solved_variable(terms, it)) {
            let substituted = terms.substitute_all(&clause, &[binding]);
            clause = flatten(terms, &substituted)?;
        }
        let before = clause.clone();
        for position in 0..clause.len() {
            let others = clause[..position].iter().chain(&clause[position + 1..]).copied();
            clause[position] =
                Rewriter::new(terms, knowledge, used, others).rewrite(clause[position]);
            (clause[position] != TRUE).then_some(())?;
        }
        if clause == before {
            break;
        }
        clause = flatten(terms, &clause)?;
    }
    Some(clause)
}

/// The value of a variable where the literal is false.
fn solved_variable(terms: &mut Terms, literal: Term) -> Option<(Term, Term)> {
    let (atom, is_positive) = terms.atom(literal);
    if terms.is_variable(atom) {
        return Some((atom, if is_positive { terms.not(TRUE) } else { TRUE }));
    }
    let [one, other] = terms.sides(atom).filter(|_| !is_positive)?;
    [(one, other), (other, one)]
        .into_iter()
        .find(|&(variable, value)| terms.is_variable(variable) && !terms.contains(value, variable))
}
