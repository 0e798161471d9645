//! The answer that a checked proof gives to the problem's question.
//!
//! The proof defines a predicate that holds of just the answers. A clause of its atoms alone is
//! an answer, provided that it does not rest on the negated conjecture, from which anything follows.

use refute_parser::{AnnotatedFormula, Formula, Language, Problem, Quantifier, Term, Word};
use rustc_hash::FxHashSet;

use crate::source::Source;

/// The tuples in the last such clause.
pub fn find(problem: &Problem, proof: &[AnnotatedFormula]) -> Option<Vec<Vec<Term>>> {
    let question = problem.question()?;
    let (mut predicate, mut answer, mut rests_on_conjecture) = (None, None, FxHashSet::default());
    for step in proof.iter().filter(|step| step.declaration().is_none()) {
        let mut parents = Vec::new();
        match Source::of(step)? {
            Source::Definition(symbol) if step.formula == question.definition(symbol) => {
                predicate = Some(symbol);
            }
            Source::Inference { parents: names, .. } => parents = names,
            _ => {}
        }
        if step.role.is_conjecture()
            || parents.iter().any(|name| rests_on_conjecture.contains(name))
        {
            rests_on_conjecture.insert(&step.name);
        } else if let Some(predicate) = predicate {
            let clause = match (step.language, &step.formula) {
                (Language::Tcf, Formula::Quantified(Quantifier::Forall, _, clause)) => clause,
                (_, formula) => formula,
            };
            answer = tuples(clause, predicate, question.variables().count()).or(answer);
        }
    }
    answer
}

fn tuples(clause: &Formula, predicate: &Word, arity: usize) -> Option<Vec<Vec<Term>>> {
    let tuple = |literal: &Formula| match literal {
        Formula::Atom(name, arguments) if name == predicate && arguments.len() == arity => {
            Some(arguments.clone())
        }
        _ => None,
    };
    match clause {
        Formula::Or(literals) => literals.iter().map(tuple).collect(),
        literal => Some(vec![tuple(literal)?]),
    }
}
