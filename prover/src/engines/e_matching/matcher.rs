//! E-matching: the ways in which patterns match terms of the model, up to its equalities.
//!
//! Numbers match by their values. A pattern such as `X + 1` is solved for its variable, so that
//! `f(X + 1)` matches `f(n)`.

use smallvec::SmallVec;

use crate::ground::{Element, World};
use crate::logic::arithmetic::{Polynomial, Rational};
use crate::logic::{Literal, Term, TermBank};

/// For each variable, its term and that term's element.
pub type Bindings = [Option<(Term, Element)>];

#[derive(Clone, Copy)]
enum Goal {
    /// The pattern matches some application.
    Anywhere(Term),
    /// It matches a term that is equal to this one.
    Against(Term, Term),
}

pub struct Matcher<'a, F> {
    pub terms: &'a mut TermBank,
    pub world: &'a mut World,
    /// Sees each match, and the applications that the patterns met.
    pub visit: F,
    /// A match is given up once it makes one of these true.
    pub unwanted: &'a [Literal],
    /// The work at which to stop.
    pub deadline: u64,
}

struct State {
    bindings: Vec<Option<(Term, Element)>>,
    matched: Vec<Term>,
}

type Goals = SmallVec<[Goal; 8]>;

impl<F: FnMut(&mut TermBank, &mut World, &Bindings, &[Term])> Matcher<'_, F> {
    pub fn run(&mut self, patterns: &[Term], variable_count: usize) {
        let goals = patterns.iter().rev().map(|&pattern| Goal::Anywhere(pattern)).collect();
        self.solve(goals, &mut State { bindings: vec![None; variable_count], matched: Vec::new() });
    }

    fn evaluate(&mut self, pattern: Term, state: &State) -> Option<Element> {
        self.world.evaluate(self.terms, pattern, &|it| Some(state.bindings[it as usize]?.1))
    }

    fn open_variables(&self, pattern: Term, state: &State) -> SmallVec<[Term; 4]> {
        let mut open = SmallVec::new();
        self.terms.for_each_variable(pattern, &mut |it| {
            let is_new =
                state.bindings[it as usize].is_none() && !open.contains(&Term::variable(it));
            open.extend(is_new.then_some(Term::variable(it)));
        });
        open
    }

    fn solve(&mut self, mut goals: Goals, state: &mut State) {
        self.terms.meter.charge(4);
        if self.terms.meter.work() > self.deadline {
            return;
        }
        // Arithmetic waits until the other goals have bound what they can.
        let is_plain =
            |goal: &Goal| !matches!(*goal, Goal::Against(it, _) if self.terms.is_polynomial(it));
        let Some(goal) =
            goals.iter().rposition(is_plain).map(|at| goals.remove(at)).or_else(|| goals.pop())
        else {
            return (self.visit)(self.terms, self.world, &state.bindings, &state.matched);
        };
        match goal {
            Goal::Anywhere(_) if self.is_unwanted(state) => {}
            Goal::Anywhere(pattern) => self.match_applications(pattern, None, &goals, state),
            Goal::Against(pattern, term) => _ = self.match_term(pattern, term, goals, state),
        }
    }

    fn is_unwanted(&mut self, state: &State) -> bool {
        let image = &|variable| Some(state.bindings[variable as usize]?.1);
        let is_true =
            |&literal: &Literal| self.world.truth(self.terms, literal, image) == Some(true);
        !state.matched.is_empty() && self.unwanted.iter().any(is_true)
    }

    fn match_term(
        &mut self,
        pattern: Term,
        term: Term,
        goals: Goals,
        state: &mut State,
    ) -> Option<()> {
        let element = self.evaluate(term, state)?;
        let open = self.open_variables(pattern, state);
        if open.is_empty() {
            (self.evaluate(pattern, state)? == element).then(|| self.solve(goals, state))
        } else if let Some(variable) = pattern.as_variable() {
            state.bindings[variable as usize] = Some((term, element));
            self.solve(goals, state);
            state.bindings[variable as usize].take().map(drop)
        } else if !self.terms.is_polynomial(pattern) {
            self.match_applications(pattern, Some(element), &goals, state);
            Some(())
        } else if let Some(value) = self.solution(pattern, &open, term, state) {
            self.match_term(open[0], value, goals, state)
        } else {
            (self.terms.symbol(pattern) == self.terms.symbol(term))
                .then(|| self.match_arguments(pattern, term, &goals, state))
        }
    }

    /// The value for the pattern's one open variable that makes it the term.
    fn solution(
        &mut self,
        pattern: Term,
        open: &[Term],
        term: Term,
        state: &State,
    ) -> Option<Term> {
        let (&[variable], sort) = (open, self.terms.sort(pattern)) else { return None };
        let image = &mut |it| state.bindings[it as usize].map_or(variable, |binding| binding.0);
        let instance = self.terms.substitute(pattern, image);
        let (coefficient, rest) = Polynomial::of_difference(self.terms, [instance, term])?
            .isolate(self.terms, variable)?;
        let value = rest.scaled(&(&Rational::MINUS_ONE / &coefficient));
        let is_whole = value.constant_term().is_integer() && value.content().is_integer();
        (is_whole || !self.terms.signature.is_integer(sort))
            .then(|| value.to_term(self.terms, sort))?
    }

    fn match_applications(
        &mut self,
        pattern: Term,
        value: Option<Element>,
        goals: &Goals,
        state: &mut State,
    ) {
        let (symbol, arguments) = (self.terms.symbol(pattern), self.terms.arguments(pattern));
        let known = |(place, argument): (usize, &Term)| match argument.as_variable() {
            Some(variable) => Some((place, state.bindings[variable as usize]?.1)),
            None => Some((place, self.world.element(*argument)?)),
        };
        let result = value.map(|value| (arguments.len(), value));
        let places =
            arguments.iter().enumerate().filter_map(known).chain(result).map(Some).chain([None]);
        let Some(place) =
            places.min_by_key(|&place| self.world.applications((symbol, place)).len())
        else {
            return;
        };
        for application in self.world.applications((symbol, place)).to_vec() {
            self.terms.meter.charge(1);
            if value.is_none() || value == self.world.element(application) {
                state.matched.push(application);
                self.match_arguments(pattern, application, goals, state);
                state.matched.pop();
            }
        }
    }

    fn match_arguments(&mut self, pattern: Term, term: Term, goals: &Goals, state: &mut State) {
        let pairs = self.terms.arguments(pattern).iter().zip(self.terms.arguments(term)).rev();
        let goals = goals
            .iter()
            .copied()
            .chain(pairs.map(|(&pattern, &term)| Goal::Against(pattern, term)));
        self.solve(goals.collect(), state);
    }
}
