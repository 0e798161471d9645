//! Unification and matching.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::fuel::{Fuel, Work, all};
use super::term::{Clause, Literal, Term, Variable};

/// A substitution whose bindings apply all at once.
pub type Bindings = BTreeMap<Variable, Term>;

/// A most general unifier. A binding may mention variables that are bound themselves.
pub struct Unifier<'a> {
    bindings: FxHashMap<Variable, &'a Term>,
    fuel: &'a Fuel,
}

impl<'a> Unifier<'a> {
    /// Unifies the terms pairwise. There is none if they do not unify.
    pub fn of(left: &'a [Term], right: &'a [Term], fuel: &'a Fuel) -> Work<Option<Self>> {
        let mut unifier = Self { bindings: FxHashMap::default(), fuel };
        Ok(unifier.unify_all(left, right)?.then_some(unifier))
    }

    fn unify_all(&mut self, left: &'a [Term], right: &'a [Term]) -> Work<bool> {
        all(std::iter::zip(left, right), |(s, t)| self.unify(s, t))
    }

    fn unify(&mut self, left: &'a Term, right: &'a Term) -> Work<bool> {
        match (self.resolve(left)?, self.resolve(right)?) {
            (Term::Variable(x), Term::Variable(y)) if x == y => Ok(true),
            (term, Term::Variable(variable)) | (Term::Variable(variable), term) => {
                let is_free = self.avoids(*variable, term)?;
                self.bindings.extend(is_free.then_some((*variable, term)));
                Ok(is_free)
            }
            (Term::Application(f, left), Term::Application(g, right)) => {
                Ok(f == g && self.unify_all(left, right)?)
            }
        }
    }

    fn resolve<'t>(&self, term: &'t Term) -> Work<&'t Term>
    where
        'a: 't,
    {
        self.fuel.spend(1)?;
        match term.as_variable().and_then(|variable| self.bindings.get(&variable)) {
            Some(binding) => self.resolve(binding),
            None => Ok(term),
        }
    }

    /// The occurs check.
    fn avoids(&self, variable: Variable, term: &Term) -> Work<bool> {
        match self.resolve(term)? {
            Term::Variable(other) => Ok(*other != variable),
            Term::Application(_, arguments) => all(&arguments[..], |it| self.avoids(variable, it)),
        }
    }

    pub fn apply(&self, term: &Term) -> Work<Term> {
        // Building costs memory too, so it is dearer.
        self.fuel.spend(4)?;
        Ok(match self.resolve(term)? {
            Term::Application(symbol, arguments) if !arguments.is_empty() => {
                Term::Application(*symbol, self.apply_all(arguments)?.into())
            }
            other => other.clone(),
        })
    }

    fn apply_all(&self, terms: &[Term]) -> Work<Vec<Term>> {
        terms.iter().map(|term| self.apply(term)).collect()
    }

    pub fn apply_to_clause<'l>(
        &self,
        literals: impl IntoIterator<Item = &'l Literal>,
    ) -> Work<Clause> {
        let apply = |literal: &Literal| {
            self.fuel.spend(4)?;
            let arguments = self.apply_all(literal.arguments())?;
            Ok(Literal::new(literal.positive, literal.predicate, arguments))
        };
        literals.into_iter().map(apply).collect()
    }

    pub fn bindings(&self) -> Work<Bindings> {
        let value = |&variable| Ok((variable, self.apply(&Term::Variable(variable))?));
        self.bindings.keys().map(value).collect()
    }
}

/// A substitution for the variables of patterns. The variables of targets count as constants.
#[derive(Default)]
pub struct Matcher<'a> {
    bindings: FxHashMap<Variable, &'a Term>,
    trail: Vec<Variable>,
}

impl<'a> Matcher<'a> {
    /// Extends the substitution. After a failure, it must be undone before further use.
    pub fn try_extend(&mut self, pattern: &Term, target: &'a Term, fuel: &Fuel) -> Work<bool> {
        fuel.spend(1)?;
        Ok(match (pattern, target) {
            (Term::Variable(variable), _) => {
                let binding = self.bindings.entry(*variable).or_insert_with(|| {
                    self.trail.push(*variable);
                    target
                });
                std::ptr::eq(*binding, target) || *binding == target
            }
            (Term::Application(f, patterns), Term::Application(g, targets)) => {
                let pairs = patterns.iter().zip(&targets[..]);
                f == g && all(pairs, |(pattern, target)| self.try_extend(pattern, target, fuel))?
            }
            _ => false,
        })
    }

    /// The same for a caller that needs a match, and learns nothing from the lack of one.
    pub fn extend(&mut self, pattern: &Term, target: &'a Term, fuel: &Fuel) -> bool {
        self.try_extend(pattern, target, fuel) == Ok(true)
    }

    pub fn bindings(&self) -> Bindings {
        self.bindings.iter().map(|(&variable, &term)| (variable, term.clone())).collect()
    }

    pub fn image(&self, variable: Variable) -> Option<&'a Term> {
        self.bindings.get(&variable).copied()
    }

    /// The instance of a pattern. It fails if a variable is not bound.
    pub fn apply(&self, pattern: &Term, fuel: &Fuel) -> Option<Term> {
        match pattern {
            Term::Variable(variable) => {
                let image = self.image(*variable)?;
                // The copy is shared, but later tests walk through it.
                fuel.spend(image.size()).ok().map(|()| image.clone())
            }
            Term::Application(_, arguments) if arguments.is_empty() => Some(pattern.clone()),
            Term::Application(symbol, arguments) => {
                fuel.spend(4).ok()?;
                let arguments = arguments.iter().map(|argument| self.apply(argument, fuel));
                Some(Term::Application(*symbol, arguments.collect::<Option<_>>()?))
            }
        }
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for variable in self.trail.drain(mark..) {
            self.bindings.remove(&variable);
        }
    }
}
