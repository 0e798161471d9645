//! Substitutes along chains of equations, such as a program's assignments give.
//!
//! ```text
//! c = t     C[c]
//! ══════════════      c is a numeric constant that is not in t, t is small, and C is ground
//! c = t     C[t]
//! ```
//!
//! The simplex would write each link as a sum of all those before it, in quadratic time and memory.

use rustc_hash::FxHashMap;

use super::preparation::normalised;
use crate::evidence::{Derivation, Rewrite, Rule, Step};
use crate::input::InputClause;
use crate::logic::arithmetic::Polynomial;
use crate::logic::{Literal, Literals, StepId, Term, TermBank};

/// With fewer, the simplex is quick, and triggers match best the terms as they are written.
const MANY_ASSIGNMENTS: usize = 100;
const LARGEST_VALUE: u32 = 16;
/// Each rewrite is a step that repeats the clause.
const MOST_REWRITES: usize = 8;

/// Each clause comes with its number of variables.
pub fn substitute(
    clauses: &mut Vec<(InputClause, usize)>,
    terms: &mut TermBank,
    derivation: &mut Derivation,
) {
    let is_assignment =
        |it: &&(InputClause, _)| it.1 == 0 && assignments(terms, &it.0).next().is_some();
    if clauses.iter().filter(is_assignment).count() < MANY_ASSIGNMENTS {
        return;
    }
    let mut solver = Solver { terms, derivation, values: FxHashMap::default() };
    let assigned: Vec<_> =
        clauses.iter().map(|it| (it.1 == 0).then(|| solver.assign(&it.0))?).collect();
    let rewrite = |((clause, variables), constant): ((InputClause, _), Option<Term>)| {
        let clause = match constant.and_then(|it| Some((it, solver.value_of(it)?))) {
            Some((constant, (value, step))) => {
                InputClause { literals: solver.equation(constant, value), step, ..clause }
            }
            None if variables > 0 => clause,
            None => {
                let (literals, step) = solver.rewritten(&clause.literals, clause.step, None);
                normalised(
                    InputClause { literals, step, ..clause },
                    solver.terms,
                    solver.derivation,
                )?
            }
        };
        Some((clause, variables))
    };
    *clauses = std::mem::take(clauses).into_iter().zip(assigned).filter_map(rewrite).collect();
}

fn is_unknown(terms: &TermBank, term: Term) -> bool {
    terms.size(term) == 1 && !terms.is_value(term) && terms.signature.is_numeric(terms.sort(term))
}

/// Each way to read a ground clause as a constant and its value.
fn assignments(terms: &TermBank, clause: &InputClause) -> impl Iterator<Item = [Term; 2]> {
    let sides = match clause.literals[..] {
        [only] if only.is_positive() => terms.sides(only),
        _ => None,
    };
    let readings = sides.into_iter().flat_map(|[left, right]| [[left, right], [right, left]]);
    readings.filter(|&[it, value]| is_unknown(terms, it) && terms.size(value) <= LARGEST_VALUE)
}

struct Solver<'a> {
    terms: &'a mut TermBank,
    derivation: &'a mut Derivation,
    /// For a constant, its value and the step that says so. No value leads back to its constant.
    values: FxHashMap<Term, (Term, StepId)>,
}

impl Solver<'_> {
    fn equation(&mut self, constant: Term, value: Term) -> Literals {
        let sort = self.terms.sort(constant);
        Literals::from_slice(&[self.terms.equation(true, sort, [constant, value])])
    }

    /// The constant that the clause gives a value to, if any.
    fn assign(&mut self, clause: &InputClause) -> Option<Term> {
        let [constant, value] =
            assignments(self.terms, clause).find(|it| !self.values.contains_key(&it[0]))?;
        let solved = self.solved(constant, (value, clause.step))?;
        self.values.insert(constant, solved);
        Some(constant)
    }

    /// Its value in constants that have none. That is kept, so each chain is walked only once.
    fn value_of(&mut self, constant: Term) -> Option<(Term, StepId)> {
        let known = self.values.remove(&constant)?;
        let solved = self.solved(constant, known)?;
        self.values.insert(constant, solved);
        Some(solved)
    }

    fn solved(&mut self, constant: Term, (value, step): (Term, StepId)) -> Option<(Term, StepId)> {
        let before = self.equation(constant, value);
        let (literals, rewritten) = self.rewritten(&before, step, Some(constant));
        let [left, right] = self.terms.sides(literals[0])?;
        let value = Polynomial::normalise(self.terms, if left == constant { right } else { left })?;
        (self.terms.size(value) <= LARGEST_VALUE && !self.terms.contains(value, constant))
            .then_some(())?;
        let after = self.equation(constant, value);
        Some(match after == literals {
            true => (value, rewritten),
            false => (value, self.derivation.add_clause(Rule::Arithmetic, &[rewritten], &after)),
        })
    }

    /// The clause with the values of all its constants but the one that is `kept`.
    fn rewritten(
        &mut self,
        clause: &[Literal],
        step: StepId,
        kept: Option<Term>,
    ) -> (Literals, StepId) {
        let mut constants = Vec::new();
        for literal in clause {
            self.terms.meter.charge(self.terms.size(literal.atom()) as usize);
            self.terms.for_each_subterm(literal.atom(), &mut |term| {
                constants.extend(
                    (Some(term) != kept && self.values.contains_key(&term)).then_some(term),
                );
            });
        }
        constants.sort_unstable();
        constants.dedup();
        // A value is small, so an assignment is always rewritten in full.
        if kept.is_none() && constants.len() > MOST_REWRITES {
            constants.clear();
        }
        let (mut literals, mut rewrites) = (Literals::from_slice(clause), Vec::new());
        for redex in constants {
            let Some((contractum, equation)) = self.value_of(redex) else { continue };
            for literal in &mut literals {
                *literal = literal.with_atom(self.terms.replace(literal.atom(), redex, contractum));
            }
            rewrites.push(Rewrite { equation, redex, contractum, side: None });
        }
        if rewrites.is_empty() {
            return (literals, step);
        }
        let record =
            Step::Rewriting { parent: step, literals: Literals::from_slice(clause), rewrites };
        (literals, self.derivation.add(record))
    }
}
