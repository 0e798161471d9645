//! A conjecture that asks for values.

use std::collections::{HashMap, HashSet};

use crate::{Binder, Connective, Formula, Problem, Quantifier, Term, Word};

/// The conjecture `? [X, Y] : body`, which asks for `X` and `Y`. That may stand under universal
/// quantifiers and to the right of `=>`, as in `! [A] : (hypothesis => ? [X] : body)`.
///
/// The universal variables are the *parameters*. An answer for new constants in their places, under
/// the hypothesis for those constants, is an answer for all values.
#[derive(Clone, Debug)]
pub struct Question<'a> {
    parameters: Vec<&'a Binder>,
    hypotheses: Vec<&'a Formula>,
    binders: Vec<&'a Binder>,
    body: &'a Formula,
}

impl Problem {
    /// The question, if the problem has just one conjecture and that has wanted variables. Those
    /// must all differ, and so must the parameters.
    pub fn question(&self) -> Option<Question<'_>> {
        let mut conjectures = self.formulas().iter().filter(|input| input.role.is_conjecture());
        let mut body = &conjectures.next()?.formula;
        let (mut parameters, mut hypotheses, mut binders) = (Vec::new(), Vec::new(), Vec::new());
        loop {
            body = match body {
                Formula::Quantified(Quantifier::Forall, universal, rest) => {
                    parameters.extend(universal);
                    rest
                }
                Formula::Binary(arrow @ (Connective::Implies | Connective::ImpliedBy), sides) => {
                    let premise = usize::from(*arrow == Connective::ImpliedBy);
                    hypotheses.push(&sides[premise]);
                    &sides[1 - premise]
                }
                _ => break,
            };
        }
        while let Formula::Quantified(Quantifier::Exists, existential, rest) = body {
            binders.extend(existential);
            body = rest;
        }
        let is_clear = conjectures.next().is_none() && differ(&binders) && differ(&parameters);
        (is_clear && !binders.is_empty()).then_some(Question {
            parameters,
            hypotheses,
            binders,
            body,
        })
    }
}

fn differ(binders: &[&Binder]) -> bool {
    let mut names = HashSet::new();
    binders.iter().all(|binder| names.insert(&binder.name))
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

    /// The universal variables that an answer may depend on, outermost first.
    pub fn parameters(&self) -> &[&'a Binder] {
        &self.parameters
    }

    /// What an answer may assume. The parameters are free in these.
    pub fn hypotheses(&self) -> &[&'a Formula] {
        &self.hypotheses
    }

    /// What an answer must satisfy.
    pub fn body(&self) -> &'a Formula {
        self.body
    }

    /// `! [X, Y] : (predicate(X, Y) <=> body)`, by which `predicate` holds of just the answers. The
    /// parameters are free in it.
    pub fn definition(&self, predicate: &Word) -> Formula {
        let arguments = self.variables().cloned().map(Term::Variable).collect();
        let sides = [Formula::Atom(predicate.clone(), arguments), self.body.clone()];
        Formula::Quantified(
            Quantifier::Forall,
            self.binders.iter().copied().cloned().collect(),
            Box::new(Formula::Binary(Connective::Equivalent, Box::new(sides))),
        )
    }

    /// The formula with `constants` in the places of the parameters.
    pub fn instantiate(&self, mut formula: Formula, constants: &[Word]) -> Formula {
        let names = self.parameters.iter().map(|parameter| parameter.name.clone());
        substitute(&mut formula, &mut names.zip(constants).collect());
        formula
    }

    /// Puts the parameters back in the places of `constants`, in a value of an answer. A variable that
    /// could be taken for a parameter gets underscores after its name.
    pub fn generalise(&self, value: &mut Term, constants: &[Word]) {
        let (name, arguments) = match value {
            Term::Application(name, arguments) => (Some(&*name), arguments),
            Term::Operation(_, arguments) => (None, arguments),
            Term::Variable(name) => return *name = self.apart_from_parameters(name),
            _ => return,
        };
        let mut pairs = constants.iter().zip(&self.parameters);
        match pairs.find(|(constant, _)| arguments.is_empty() && Some(*constant) == name) {
            Some((_, parameter)) => *value = Term::Variable(parameter.name.clone()),
            None => arguments.iter_mut().for_each(|argument| self.generalise(argument, constants)),
        }
    }

    /// Names that differ only in their last underscores all move on together, so that no two meet.
    fn apart_from_parameters(&self, variable: &Word) -> Word {
        fn split(name: &Word) -> (&str, usize) {
            let stem = name.as_str().trim_end_matches('_');
            (stem, name.as_str().len() - stem.len())
        }
        let (stem, own) = split(variable);
        let kin = self.parameters.iter().map(|it| split(&it.name)).filter(|it| it.0 == stem);
        match kin.clone().map(|it| it.1).min().zip(kin.map(|it| it.1).max()) {
            Some((least, most)) if own >= least => {
                Word::new(&format!("{}{}", variable.as_str(), "_".repeat(most - least + 1)))
            }
            _ => variable.clone(),
        }
    }
}

/// Replaces free variables by constants.
fn substitute(formula: &mut Formula, constants: &mut HashMap<Word, &Word>) {
    let (parts, terms): (&mut [Formula], &mut [Term]) = match formula {
        Formula::Quantified(_, binders, body) => {
            let hidden: Vec<_> =
                binders.iter().filter_map(|binder| constants.remove_entry(&binder.name)).collect();
            substitute(body, constants);
            return constants.extend(hidden);
        }
        Formula::Not(body) => return substitute(body, constants),
        Formula::And(parts) | Formula::Or(parts) => (parts, &mut []),
        Formula::Binary(_, sides) => (&mut sides[..], &mut []),
        Formula::Atom(_, terms) | Formula::Relation(_, terms) | Formula::Distinct(terms) => {
            (&mut [], terms)
        }
        Formula::Equal(sides) | Formula::NotEqual(sides) => (&mut [], &mut sides[..]),
        Formula::True | Formula::False | Formula::Declaration(_) | Formula::Extended(_) => return,
    };
    parts.iter_mut().for_each(|part| substitute(part, constants));
    terms.iter_mut().for_each(|term| substitute_in_term(term, constants));
}

fn substitute_in_term(term: &mut Term, constants: &HashMap<Word, &Word>) {
    match term {
        Term::Variable(name) => {
            if let Some(&constant) = constants.get(name) {
                *term = Term::Application(constant.clone(), Vec::new());
            }
        }
        Term::Application(_, arguments) | Term::Operation(_, arguments) => {
            arguments.iter_mut().for_each(|argument| substitute_in_term(argument, constants));
        }
        Term::Number(_) | Term::DistinctObject(_) => {}
    }
}
