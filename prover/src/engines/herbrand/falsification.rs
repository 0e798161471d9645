//! Finds the instances of a clause that are false in the model.
//!
//! Its negative literals must all match facts, which is a join. The variables that this leaves
//! open range over the universe. Then no positive literal may be a fact.

use super::facts::{self, Fact, Facts};
use super::universe::Universe;
use crate::logic::Tuples;
use crate::logic::{Literal, Literals, Matcher, Sort, Term, TermBank, VariableSorts};

/// What the bound on depth may have hidden.
#[derive(Clone, Copy, Default)]
pub struct Reach {
    /// A false instance was too deep.
    was_cut: bool,
    /// A variable ranged over the universe.
    pub enumerates: bool,
}

impl Reach {
    /// With equality, the facts lack `t = t` for the terms beyond the universe.
    pub fn needs_deeper_terms(self, universe: &Universe, has_equality: bool) -> bool {
        self.was_cut || !universe.is_finite() && (self.enumerates || has_equality)
    }
}

pub struct Falsifier<'a> {
    pub terms: &'a mut TermBank,
    pub reach: Reach,
    /// What negative literals may match.
    facts: &'a Facts,
    /// What positive literals must not be.
    truths: &'a Facts,
    universe: &'a Universe,
    matcher: Matcher,
    clause: Literals,
    variables: Vec<(Term, Sort)>,
    found: Vec<Literals>,
    quota: usize,
}

impl<'a> Falsifier<'a> {
    pub fn new(
        terms: &'a mut TermBank,
        [facts, truths]: [&'a Facts; 2],
        universe: &'a Universe,
    ) -> Self {
        Self {
            terms,
            reach: Reach::default(),
            facts,
            truths,
            universe,
            matcher: Matcher::default(),
            clause: Literals::new(),
            variables: Vec::new(),
            found: Vec::new(),
            quota: 0,
        }
    }

    /// At most `quota` false instances of a clause that is not ground. With a `trigger`, only those in
    /// which that negative literal denies that atom.
    pub fn instances(
        &mut self,
        clause: &[Literal],
        trigger: Option<(Literal, Term)>,
        quota: usize,
    ) -> Vec<Literals> {
        self.matcher.backtrack(0);
        let is_other = |&&it: &&Literal| trigger.is_none_or(|(literal, _)| literal != it);
        if let Some((literal, atom)) = trigger {
            self.terms.meter.charge(4);
            if !self.matcher.extend(self.terms, literal.atom(), atom) {
                return Vec::new();
            }
        }
        self.terms.meter.charge(clause.len());
        let sorts = VariableSorts::in_clause(self.terms, clause);
        let variables = self.terms.variables_in(clause).into_iter();
        self.variables = variables.map(|each| (Term::variable(each), sorts.of(each))).collect();
        (self.clause, self.quota) = (clause.into(), quota);
        let negatives = clause.iter().filter(|literal| literal.is_negative()).filter(is_other);
        self.join(&mut negatives.map(|literal| literal.atom()).collect::<Vec<_>>());
        std::mem::take(&mut self.found)
    }

    /// Fails when it is time to stop.
    fn proceed(&self) -> Option<()> {
        self.terms.meter.charge(3);
        (self.found.len() < self.quota && !self.terms.meter.is_exhausted()).then_some(())
    }

    fn join(&mut self, patterns: &mut [Term]) -> Option<()> {
        let choices = patterns.iter().map(|&pattern| self.candidates(pattern)).enumerate();
        let Some((position, candidates)) = choices.min_by_key(|choice| choice.1.len()) else {
            return self.enumerate();
        };
        patterns.swap(0, position);
        let mark = self.matcher.mark();
        for &fact in candidates {
            self.proceed()?;
            let mut arguments = self.terms.arguments(patterns[0]).iter().enumerate();
            if arguments.all(|(at, &pattern)| {
                self.matcher.extend(self.terms, pattern, facts::argument(self.terms, fact, at))
            }) {
                self.join(&mut patterns[1..])?;
            }
            self.matcher.backtrack(mark);
        }
        Some(())
    }

    /// The shortest list that holds every fact that matches.
    fn candidates(&self, pattern: Term) -> &'a [Fact] {
        let arguments = self.terms.arguments(pattern);
        self.terms.meter.charge(2 + 2 * arguments.len());
        let known =
            arguments.iter().enumerate().filter_map(|(at, &term)| Some((at, self.value(term)?)));
        let places = known.map(Some).chain([None]);
        let lists = places.map(|place| self.facts.with((self.terms.symbol(pattern), place)));
        lists.min_by_key(|list| list.len()).unwrap_or_default()
    }

    /// A ground term, or the value of a bound variable.
    fn value(&self, term: Term) -> Option<Term> {
        match term.as_variable() {
            Some(variable) => self
                .matcher
                .bindings()
                .get(variable as usize)
                .copied()
                .filter(|&value| value != Term::NONE),
            None => self.terms.is_ground(term).then_some(term),
        }
    }

    fn enumerate(&mut self) -> Option<()> {
        let open: Vec<_> = self
            .variables
            .iter()
            .copied()
            .filter(|&(each, _)| self.value(each).is_none())
            .collect();
        self.reach.enumerates |= !open.is_empty();
        let (universe, mark) = (self.universe, self.matcher.mark());
        let mut tuples = Tuples::below(open.iter().map(|&(_, sort)| universe.terms(sort).len()));
        while let Some(tuple) = tuples.advance() {
            self.proceed()?;
            for (&(variable, sort), &at) in open.iter().zip(tuple) {
                self.matcher.extend(self.terms, variable, universe.terms(sort)[at]);
            }
            self.consider();
            self.matcher.backtrack(mark);
        }
        Some(())
    }

    /// Keeps the instance under the matcher, if it is false and within the bound.
    fn consider(&mut self) {
        let Self { terms, matcher, clause, truths, .. } = self;
        let instance = |terms: &mut TermBank, literal: &Literal| {
            let image = &mut |variable| matcher.bindings()[variable as usize];
            literal.with_atom(terms.substitute(literal.atom(), image))
        };
        let is_true = clause.iter().filter(|literal| literal.is_positive()).any(|literal| {
            let atom = instance(terms, literal).atom();
            truths.contains(terms, atom)
        });
        if !is_true {
            let literals: Literals =
                clause.iter().map(|literal| instance(terms, literal)).collect();
            let mut values = matcher.bindings().iter().filter(|&&value| value != Term::NONE);
            if terms.is_within_limits(&literals)
                && values.all(|&value| terms.depth(value) <= self.universe.depth)
            {
                terms.keep_scratch();
                return self.found.push(literals);
            }
            self.reach.was_cut = true;
        }
        if terms.scratch_count() > 0 {
            terms.discard_scratch();
        }
    }
}
