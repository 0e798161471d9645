//! Unification and matching.

use rustc_hash::FxHashMap;

use super::fuel::Fuel;
use super::term::{Clause, Literal, Term, Variable};

/// A most general unifier. A binding may mention variables that are bound themselves.
pub struct Unifier<'a> {
    bindings: FxHashMap<Variable, &'a Term>,
    fuel: &'a Fuel,
}

impl<'a> Unifier<'a> {
    /// Unifies the terms pairwise.
    pub fn of(left: &'a [Term], right: &'a [Term], fuel: &'a Fuel) -> Option<Self> {
        let mut unifier = Self { bindings: FxHashMap::default(), fuel };
        unifier.unify_all(left, right)?;
        Some(unifier)
    }

    fn unify_all(&mut self, left: &'a [Term], right: &'a [Term]) -> Option<()> {
        std::iter::zip(left, right).try_for_each(|(s, t)| self.unify(s, t))
    }

    fn unify(&mut self, left: &'a Term, right: &'a Term) -> Option<()> {
        match (self.resolve(left)?, self.resolve(right)?) {
            (Term::Variable(x), Term::Variable(y)) if x == y => Some(()),
            (term, Term::Variable(variable)) | (Term::Variable(variable), term) => {
                self.avoid(*variable, term)?;
                self.bindings.insert(*variable, term);
                Some(())
            }
            (Term::Application(f, left), Term::Application(g, right)) if f == g => {
                self.unify_all(left, right)
            }
            _ => None,
        }
    }

    fn resolve<'t>(&self, term: &'t Term) -> Option<&'t Term>
    where
        'a: 't,
    {
        self.fuel.spend(1)?;
        match term.as_variable().and_then(|variable| self.bindings.get(&variable)) {
            Some(binding) => self.resolve(binding),
            None => Some(term),
        }
    }

    /// The occurs check.
    fn avoid(&self, variable: Variable, term: &Term) -> Option<()> {
        match self.resolve(term)? {
            Term::Variable(other) => (*other != variable).then_some(()),
            Term::Application(_, arguments) => {
                arguments.iter().try_for_each(|argument| self.avoid(variable, argument))
            }
        }
    }

    pub fn apply(&self, term: &Term) -> Option<Term> {
        // Building costs memory too, so it is dearer.
        self.fuel.spend(4)?;
        Some(match self.resolve(term)? {
            Term::Application(symbol, arguments) if !arguments.is_empty() => {
                Term::Application(*symbol, self.apply_all(arguments)?.into())
            }
            other => other.clone(),
        })
    }

    fn apply_all(&self, terms: &[Term]) -> Option<Vec<Term>> {
        terms.iter().map(|term| self.apply(term)).collect()
    }

    pub fn apply_to_clause<'l>(
        &self,
        literals: impl IntoIterator<Item = &'l Literal>,
    ) -> Option<Clause> {
        let apply = |literal: &Literal| {
            self.fuel.spend(4)?;
            Some(Literal::new(
                literal.positive,
                literal.predicate,
                self.apply_all(literal.arguments())?,
            ))
        };
        literals.into_iter().map(apply).collect()
    }

    pub fn bindings(&self) -> Option<Vec<(Variable, Term)>> {
        let mut variables: Vec<_> = self.bindings.keys().copied().collect();
        variables.sort_unstable();
        variables
            .into_iter()
            .map(|variable| Some((variable, self.apply(&Term::Variable(variable))?)))
            .collect()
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
    pub fn extend(&mut self, pattern: &Term, target: &'a Term, fuel: &Fuel) -> bool {
        match (pattern, target) {
            _ if fuel.spend(1).is_none() => false,
            (Term::Variable(variable), _) => {
                let binding = self.bindings.entry(*variable).or_insert_with(|| {
                    self.trail.push(*variable);
                    target
                });
                std::ptr::eq(*binding, target) || *binding == target
            }
            (Term::Application(f, patterns), Term::Application(g, targets)) => {
                f == g
                    && patterns
                        .iter()
                        .zip(&targets[..])
                        .all(|(pattern, target)| self.extend(pattern, target, fuel))
            }
            _ => false,
        }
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
                fuel.spend(image.size()).map(|()| image.clone())
            }
            Term::Application(_, arguments) if arguments.is_empty() => Some(pattern.clone()),
            Term::Application(symbol, arguments) => {
                fuel.spend(4)?;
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
