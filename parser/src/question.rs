//! A conjecture that asks for values.

use std::collections::HashSet;

use crate::{Binder, Connective, Formula, Problem, Quantifier, Term, Word};

/// The conjecture `? [X, Y] : body`, which asks for `X` and `Y`.
#[derive(Clone, Debug)]
pub struct Question<'a> {
    binders: Vec<&'a Binder>,
    body: &'a Formula,
}

impl Problem {
    /// The question, if the problem has just one conjecture and that starts with existential
    /// variables, all different.
    pub fn question(&self) -> Option<Question<'_>> {
        let mut conjectures = self.formulas().iter().filter(|input| input.role.is_conjecture());
        let mut question = Question { binders: Vec::new(), body: &conjectures.next()?.formula };
        while let Formula::Quantified(Quantifier::Exists, binders, body) = question.body {
            question.binders.extend(binders);
            question.body = body;
        }
        let different = question.variables().collect::<HashSet<_>>().len();
        (conjectures.next().is_none() && different > 0 && different == question.binders.len())
            .then_some(question)
    }
}

impl<'a> Question<'a> {
    /// The wanted variables, outermost first.
    pub fn variables(&self) -> impl Iterator<Item = &'a Word> {
        self.binders.iter().map(|binder| &binder.name)
    }

    /// The wanted variables with their sorts.
    pub fn binders(&self) -> &[&'a Binder] {
        &self.binders
    }

    /// What an answer must satisfy.
    pub fn body(&self) -> &'a Formula {
        self.body
    }

    /// `! [X, Y] : (predicate(X, Y) <=> body)`, by which `predicate` holds of just the answers.
    pub fn definition(&self, predicate: &Word) -> Formula {
        let arguments = self.variables().cloned().map(Term::Variable).collect();
        let sides = [Formula::Atom(predicate.clone(), arguments), self.body.clone()];
        Formula::Quantified(
            Quantifier::Forall,
            self.binders.iter().copied().cloned().collect(),
            Box::new(Formula::Binary(Connective::Equivalent, Box::new(sides))),
        )
    }
}
