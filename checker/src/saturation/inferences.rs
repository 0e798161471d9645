//! The inferences that the completeness of superposition needs, each from its main premise.
//!
//! A literal takes part if it is selected, or if nothing is and it is maximal under the unifier σ.
//! A positive literal that is resolved or superposed must be strictly maximal. Every side condition
//! here only drops inferences that no ground instance needs.

use std::slice::from_ref;

use rustc_hash::FxHashSet;

use super::clauses::renumbered;
use super::ordering::Ordering;
use super::selection::Member;
use crate::logic::distinctness;
use crate::logic::fuel::{Fuel, Work, first};
use crate::logic::index::{Index, Relation};
use crate::logic::names::Names;
use crate::logic::substitution::Unifier;
use crate::logic::term::{Clause, Literal, Symbol, Term, primed};

/// An eligible positive literal of a side premise: its clause, and its place there.
type Partner = (usize, usize);

/// Says whether to stop at a conclusion.
type Test<'a> = &'a dyn Fn(&[Literal]) -> Work<bool>;

/// The first conclusion that passes the test. There is none only if all have been made.
type Found = Work<Option<Clause>>;

/// A rule with one premise, at one of its literals.
type OwnRule<Rules> = fn(&Rules, &Member, usize, Test) -> Found;

/// Ends the inference at hand if a side condition fails.
macro_rules! given {
    ($condition:expr) => {
        match $condition {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}

fn offer(conclusion: Option<Clause>, test: Test) -> Found {
    let conclusion = given!(conclusion);
    Ok(test(&conclusion)?.then_some(conclusion))
}

/// The first result, over the candidates for a unifier with the term.
fn among<T>(index: &Index<T>, term: &Term, attempt: impl Fn(&T) -> Found) -> Found {
    index.find(Relation::Unifies, term, |candidate| attempt(candidate).transpose()).transpose()
}

pub struct Inferences<'a> {
    /// The clauses without a selection, with variables of their own.
    side_premises: Vec<Member>,
    atoms: Index<Partner>,
    /// Equations, by each side that may be the greater, with the position of that side.
    equations: Index<(Partner, usize)>,
    values: Vec<Term>,
    ordering: &'a Ordering,
    names: &'a Names,
    fuel: &'a Fuel,
}

impl<'a> Inferences<'a> {
    pub fn new(
        members: &[Member],
        ordering: &'a Ordering,
        names: &'a Names,
        fuel: &'a Fuel,
    ) -> Work<Self> {
        let unselected = members.iter().filter(|member| !member.has_selection);
        let side_premises: Vec<_> =
            unselected.map(|it| Member { literals: primed(&it.literals), ..*it }).collect();
        let (mut atoms, mut equations) = (Index::default(), Index::default());
        for (position, member) in side_premises.iter().enumerate() {
            fuel.refill()?;
            let eligible = member.literals[..member.eligible].iter().enumerate();
            for (place, literal) in eligible.filter(|(_, literal)| literal.positive) {
                if !literal.predicate.is_equality() {
                    atoms.insert(&literal.atom(), (position, place));
                }
                for (side, [left, right]) in literal.orientations(true).into_iter().enumerate() {
                    if ordering.may_be_greater(left, right, fuel) {
                        equations.insert(left, ((position, place), side));
                    }
                }
            }
        }
        Ok(Self { side_premises, atoms, equations, values: names.values(), ordering, names, fuel })
    }

    /// The first conclusion from this main premise that passes the test.
    pub fn find(&self, main: &Member, test: Test) -> Found {
        self.fuel.refill()?;
        if main.has_selection && main.eligible > 1 {
            return self.hyper_resolution(&main.literals, main.eligible, test);
        }
        first(0..main.eligible, |place| {
            let literal = &main.literals[place];
            let own_rules: &[OwnRule<Self>] = match (literal.predicate, literal.positive) {
                (Symbol::Equality(_), false) => &[Self::equality_resolution],
                (Symbol::Equality(_), true) => &[Self::equality_factoring, Self::distinct_values],
                (Symbol::Distinct(_), false) => &[Self::indistinct_arguments],
                (Symbol::Distinct(_), true) => &[Self::distinct_arguments, Self::factoring],
                (_, false) => &[Self::resolution],
                (_, true) => &[Self::factoring],
            };
            match first(own_rules, |rule| rule(self, main, place, test))? {
                None => self.superposition(main, place, test),
                found => Ok(found),
            }
        })
    }

    fn unify<'t>(&'t self, s: &'t Term, t: &'t Term) -> Work<Option<Unifier<'t>>> {
        Unifier::of(from_ref(s), from_ref(t), self.fuel)
    }

    /// The instance of the premise less the literal at `place`, if that is eligible in it.
    fn rest(
        &self,
        premise: &Member,
        place: usize,
        unifier: &Unifier,
        is_strict: bool,
    ) -> Work<Option<Clause>> {
        let mut instance = unifier.apply_to_clause(&premise.literals)?;
        let used = instance.remove(place);
        let rivals = if premise.has_selection { 0 } else { premise.eligible - 1 };
        let outranks = |rival: &Literal| {
            is_strict && *rival == used || self.ordering.greater_literal(rival, &used, self.fuel)
        };
        Ok((!instance[..rivals].iter().any(outranks)).then_some(instance))
    }

    /// C ∨ ¬A and D ∨ B give (C ∨ D)σ, for σ = mgu(A, B).
    fn resolution(&self, main: &Member, place: usize, test: Test) -> Found {
        let literal = &main.literals[place];
        among(&self.atoms, &literal.atom(), |&(side, at)| {
            let side = &self.side_premises[side];
            let unifier =
                given!(Unifier::of(literal.arguments(), side.literals[at].arguments(), self.fuel)?);
            let mut conclusion = given!(self.rest(main, place, &unifier, false)?);
            conclusion.extend(given!(self.rest(side, at, &unifier, true)?));
            offer(Some(conclusion), test)
        })
    }

    /// Resolves each of the first `open` literals, starting with the one that has fewest partners.
    fn hyper_resolution(&self, clause: &[Literal], open: usize, test: Test) -> Found {
        let mut best: Option<(usize, Vec<Partner>)> = None;
        for (place, literal) in clause[..open].iter().enumerate() {
            let most = best.as_ref().map_or(usize::MAX, |(_, partners)| partners.len());
            let mut partners = Vec::new();
            let too_many = self.atoms.find(Relation::Unifies, &literal.atom(), |&partner| {
                partners.push(partner);
                (partners.len() >= most).then_some(())
            });
            best = if too_many.is_some() { best } else { Some((place, partners)) };
        }
        let Some((place, partners)) = best else { return offer(Some(clause.to_vec()), test) };
        first(partners, |(side, at)| {
            let (side, arguments) = (&self.side_premises[side], clause[place].arguments());
            let unifier = given!(Unifier::of(arguments, side.literals[at].arguments(), self.fuel)?);
            let mut resolvent =
                unifier.apply_to_clause(clause[..place].iter().chain(&clause[place + 1..]))?;
            resolvent.extend(given!(self.rest(side, at, &unifier, true)?));
            self.hyper_resolution(&renumbered(&resolvent), open - 1, test)
        })
    }

    /// C ∨ A ∨ B gives (C ∨ B)σ, for σ = mgu(A, B).
    fn factoring(&self, main: &Member, place: usize, test: Test) -> Found {
        let literal = &main.literals[place];
        let is_alike = |other: &&Literal| other.positive && other.predicate == literal.predicate;
        first(main.literals[place + 1..main.eligible].iter().filter(is_alike), |other| {
            let unifier = given!(Unifier::of(literal.arguments(), other.arguments(), self.fuel)?);
            offer(self.rest(main, place, &unifier, false)?, test)
        })
    }

    /// C ∨ s ≠ t gives Cσ, for σ = mgu(s, t).
    fn equality_resolution(&self, main: &Member, place: usize, test: Test) -> Found {
        let [s, t] = main.literals[place].arguments() else { return Ok(None) };
        offer(self.rest(main, place, &given!(self.unify(s, t)?), false)?, test)
    }

    /// C ∨ s = t ∨ u = v gives (C ∨ t ≠ v ∨ u = v)σ, for σ = mgu(s, u) with sσ ⋠ tσ.
    fn equality_factoring(&self, main: &Member, place: usize, test: Test) -> Found {
        let literal = &main.literals[place];
        let others = main.literals.iter().enumerate();
        let others =
            others.filter(|&(at, other)| at != place && other.predicate == literal.predicate);
        first(others.flat_map(|(_, other)| other.orientations(true)), |[u, v]| {
            first(literal.orientations(true), |[s, t]| {
                let unifier = given!(self.unify(s, u)?);
                let (s, t, v) = (unifier.apply(s)?, unifier.apply(t)?, unifier.apply(v)?);
                given!(self.ordering.may_be_greater(&s, &t, self.fuel).then_some(()));
                let mut conclusion = given!(self.rest(main, place, &unifier, false)?);
                conclusion.push(Literal::new(false, literal.predicate, vec![t, v]));
                offer(Some(conclusion), test)
            })
        })
    }

    /// D ∨ L[u] and C ∨ l = r give (D ∨ L)σ[lσ ↦ rσ] ∨ Cσ, for σ = mgu(u, l). Here u is not a
    /// variable and lσ ⋠ rσ. If L is an equation, u lies in a side s, and sσ ⋠ tσ for the other.
    fn superposition(&self, main: &Member, place: usize, test: Test) -> Found {
        let literal = &main.literals[place];
        if self.equations.is_empty() {
            return Ok(None);
        }
        if !literal.predicate.is_equality() {
            return self.superpose_into(main, place, literal.arguments(), None, test);
        }
        first(literal.orientations(literal.positive), |sides @ [s, t]| {
            given!(self.ordering.may_be_greater(s, t, self.fuel).then_some(()));
            self.superpose_into(main, place, from_ref(s), Some(sides), test)
        })
    }

    fn superpose_into(
        &self,
        main: &Member,
        place: usize,
        terms: &[Term],
        sides: Option<[&Term; 2]>,
        test: Test,
    ) -> Found {
        let mut subterms = FxHashSet::default();
        terms.iter().for_each(|term| term.for_each(&mut |part| _ = subterms.insert(part)));
        first(subterms.into_iter().filter(|term| term.as_variable().is_none()), |subterm| {
            let equality = Symbol::Equality(self.names.sort_of(subterm));
            among(&self.equations, subterm, |&((side, at), left)| {
                let side = &self.side_premises[side];
                let equation =
                    given!(Some(&side.literals[at]).filter(|it| it.predicate == equality));
                let unifier = given!(self.unify(subterm, &equation.arguments()[left])?);
                let old = unifier.apply(subterm)?;
                let new = unifier.apply(&equation.arguments()[1 - left])?;
                given!(self.ordering.may_be_greater(&old, &new, self.fuel).then_some(()));
                if let Some([s, t]) = sides {
                    let (s, t) = (unifier.apply(s)?, unifier.apply(t)?);
                    given!(self.ordering.may_be_greater(&s, &t, self.fuel).then_some(()));
                }
                let target = &main.literals[place];
                let mut rewritten = given!(self.rest(main, place, &unifier, target.positive)?);
                rewritten.extend(unifier.apply_to_clause([target])?);
                let mut conclusion = given!(self.rest(side, at, &unifier, true)?);
                for literal in rewritten {
                    conclusion.push(literal.rewritten([&old, &new], self.fuel)?);
                }
                offer(Some(conclusion), test)
            })
        })
    }

    /// C ∨ s = t gives Cσ, where σ makes s and t two different values. Values are the least terms,
    /// so that equation is maximal only in a clause that has no other symbol.
    fn distinct_values(&self, main: &Member, place: usize, test: Test) -> Found {
        let is_bare = |literal: &Literal| {
            let is_simple = |term: &Term| term.is_value() || term.as_variable().is_some();
            literal.predicate.is_equality() && literal.arguments().iter().all(is_simple)
        };
        let literal = &main.literals[place];
        given!(main.literals.iter().all(is_bare).then_some(()));
        let is_of_sort =
            |value: &&Term| literal.predicate == Symbol::Equality(self.names.sort_of(value));
        let values: Vec<_> = self.values.iter().filter(is_of_sort).cloned().collect();
        let [left, right] = [0, 1].map(|at| match &literal.arguments()[at] {
            Term::Variable(_) => &values[..],
            value => from_ref(value),
        });
        let pairs =
            left.iter().flat_map(|v| right.iter().filter(move |&w| v != w).map(move |w| [v, w]));
        first(pairs, |pair| {
            let pair = pair.map(Term::clone);
            let unifier = given!(Unifier::of(literal.arguments(), &pair, self.fuel)?);
            offer(self.rest(main, place, &unifier, false)?, test)
        })
    }

    /// C ∨ $distinct(…s…t…) gives Cσ, for σ = mgu(s, t).
    fn distinct_arguments(&self, main: &Member, place: usize, test: Test) -> Found {
        first(distinctness::overlaps(main.literals[place].arguments()), |[s, t]| {
            offer(self.rest(main, place, &given!(self.unify(s, t)?), false)?, test)
        })
    }

    /// C ∨ ¬$distinct(t̄) gives C and an equation for each pair.
    fn indistinct_arguments(&self, main: &Member, place: usize, test: Test) -> Found {
        let mut conclusion = main.literals.clone();
        let literal = conclusion.remove(place);
        let sort = *given!(self.names.sorts_of(literal.predicate).first());
        conclusion.extend(distinctness::equations(literal.arguments(), sort, self.fuel)?);
        offer(Some(conclusion), test)
    }
}
