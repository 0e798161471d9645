//! A set that is true where its facts are true, and no other atom is.
//!
//! The facts are the positive ground units. The domain is the ground terms, where constants that
//! facts equate count as one. An instance can be false only if its negative literals all match
//! facts, so those are joined, and then some positive literal must be true.

use std::slice::from_ref;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::fuel::{Fuel, Work, all, first};
use crate::logic::names::Names;
use crate::logic::substitution::{Matcher, Unifier};
use crate::logic::term::{Clause, INDIVIDUAL, Literal, Sort, Symbol, Term, Variable};

/// The position of a clause that is not shown to be true, and the reason.
pub fn first_false_clause(
    set: &[Clause],
    names: &Names,
    fuel: &Fuel,
) -> Work<Option<(usize, String)>> {
    let mut classes = Classes::default();
    for (position, fact) in set.iter().enumerate().filter_map(|(at, it)| Some((at, fact(it)?))) {
        if let Some(&[s, t]) = fact.orientations(true).first()
            && classes.merge(s, t).is_none()
        {
            return Ok(Some((
                position,
                "it equates two values, or a term with arguments".to_owned(),
            )));
        }
    }
    let represent = |literal: &Literal| literal.replace(&|term| classes.representative(term));
    let set: Vec<Clause> = set.iter().map(|it| it.iter().map(represent).collect()).collect();
    let world = World::new(&set, names, fuel);
    first(set.iter().enumerate(), |(position, clause)| {
        fuel.refill()?;
        let fault = || (position, "the facts do not make it true".to_owned());
        Ok((!world.satisfies(clause)?).then(fault))
    })
}

fn fact(clause: &[Literal]) -> Option<&Literal> {
    match clause {
        [unit] if unit.positive && unit.is_ground() => Some(unit),
        _ => None,
    }
}

/// For each constant that does not stand for its class, one that is nearer to the one that does.
#[derive(Default)]
struct Classes(FxHashMap<Term, Term>);

impl Classes {
    fn representative(&self, term: &Term) -> Option<Term> {
        term.arguments().is_empty().then_some(())?;
        std::iter::successors(self.0.get(term), |term| self.0.get(term)).last().cloned()
    }

    /// A value stands for its class, so two values cannot be merged.
    fn merge(&mut self, s: &Term, t: &Term) -> Option<()> {
        let mut pair = [s, t].map(|term| self.representative(term).unwrap_or_else(|| term.clone()));
        pair.sort_by_key(Term::is_value);
        let [other, representative] = pair;
        if other != representative {
            (!other.is_value() && s.arguments().is_empty() && t.arguments().is_empty())
                .then_some(())?;
            self.0.insert(other, representative);
        }
        Some(())
    }
}

/// A predicate, perhaps with a position and the argument there.
type Key<'a> = (Symbol, Option<(usize, &'a Term)>);

struct World<'a> {
    facts: FxHashSet<&'a Literal>,
    lists: FxHashMap<Key<'a>, Vec<&'a Literal>>,
    /// The elements of each sort, unless a function with arguments makes them endless.
    domains: Option<FxHashMap<Sort, Vec<Term>>>,
    /// The one element of a sort that has no constant.
    stand_in: Term,
    names: &'a Names,
    fuel: &'a Fuel,
}

impl<'a> World<'a> {
    fn new(set: &'a [Clause], names: &'a Names, fuel: &'a Fuel) -> Self {
        let facts: FxHashSet<_> = set.iter().filter_map(|clause| fact(clause)).collect();
        let mut lists = FxHashMap::<_, Vec<_>>::default();
        for &fact in &facts {
            for place in fact.arguments().iter().enumerate().map(Some).chain([None]) {
                lists.entry((fact.predicate, place)).or_default().push(fact);
            }
        }
        let values = names.values();
        let mut terms: FxHashSet<_> = values.iter().collect();
        set.iter().flatten().for_each(|it| it.for_each_term(&mut |term| _ = terms.insert(term)));
        let domains = terms.iter().all(|term| term.arguments().is_empty()).then(|| {
            let mut domains = FxHashMap::<_, Vec<_>>::default();
            for &constant in terms.iter().filter(|term| term.is_ground()) {
                domains.entry(names.sort_of(constant)).or_default().push(constant.clone());
            }
            domains
        });
        let stand_in = Term::Variable(Variable { number: Variable::PRIME, sort: INDIVIDUAL });
        Self { facts, lists, domains, stand_in, names, fuel }
    }

    fn satisfies(&self, clause: &[Literal]) -> Work<bool> {
        let is_disequation =
            |literal: &&Literal| !literal.positive && literal.predicate.is_equality();
        let sides = |at: usize| -> Vec<_> {
            clause.iter().filter(is_disequation).map(|it| it.arguments()[at].clone()).collect()
        };
        let (left, right) = (sides(0), sides(1));
        // Different terms are different elements, so a false instance is one of the unifier.
        let Some(unifier) = Unifier::of(&left, &right, self.fuel)? else { return Ok(true) };
        let rest = unifier.apply_to_clause(clause.iter().filter(|it| !is_disequation(it)))?;
        if clause.iter().any(|literal| matches!(literal.predicate, Symbol::Distinct(_))) {
            return Ok(false);
        }
        let (positive, mut negative): (Vec<_>, Vec<_>) = rest.iter().partition(|it| it.positive);
        let is_valid = |literal: &&Literal| {
            negative.contains(&&literal.negated()) || literal.negated().is_plainly_false()
        };
        Ok(positive.iter().any(is_valid)
            || self.join(&mut negative, &positive, &mut Matcher::default())?)
    }

    /// Whether a positive literal is true, however the negative ones match facts.
    fn join<'s>(
        &'s self,
        negative: &mut [&'s Literal],
        positive: &[&Literal],
        matcher: &mut Matcher<'s>,
    ) -> Work<bool> {
        let choices = negative.iter().map(|literal| self.candidates(literal, matcher)).enumerate();
        let Some((place, facts)) = choices.min_by_key(|(_, facts)| facts.len()) else {
            return Ok(self.has_true_literal(positive, matcher));
        };
        negative.swap(0, place);
        let mark = matcher.mark();
        all(facts, |fact| {
            self.fuel.spend(1)?;
            let pairs = negative[0].arguments().iter().zip(fact.arguments());
            let is_true =
                !all(pairs, |(pattern, term)| matcher.try_extend(pattern, term, self.fuel))?
                    || self.join(&mut negative[1..], positive, matcher)?;
            matcher.undo(mark);
            Ok(is_true)
        })
    }

    /// The shortest list that holds every fact that matches.
    fn candidates<'s>(&'s self, literal: &'s Literal, matcher: &Matcher<'s>) -> &'s [&'s Literal] {
        let known = literal.arguments().iter().enumerate().filter_map(|(at, term)| {
            let value = match term.as_variable() {
                Some(variable) => matcher.image(variable)?,
                None => Some(term).filter(|term| term.is_ground())?,
            };
            Some(Some((at, value)))
        });
        let lists: &FxHashMap<Key, _> = &self.lists;
        let list = |place| lists.get(&(literal.predicate, place)).map_or(&[][..], Vec::as_slice);
        known.chain([None]).map(list).min_by_key(|list| list.len()).unwrap_or_default()
    }

    /// Whether one of the literals is true, whatever the variables that are still open stand for.
    fn has_true_literal<'s>(&'s self, literals: &[&Literal], matcher: &mut Matcher<'s>) -> bool {
        let mut open = None;
        for literal in literals {
            let arguments = literal.arguments().iter().map(|term| matcher.apply(term, self.fuel));
            match arguments.collect::<Option<Vec<_>>>() {
                Some(sides) if literal.predicate.is_equality() && sides[0] == sides[1] => {
                    return true;
                }
                Some(arguments)
                    if self.facts.contains(&Literal::new(
                        true,
                        literal.predicate,
                        arguments.clone(),
                    )) =>
                {
                    return true;
                }
                Some(_) => {}
                None => open = open.or(Some(literal)),
            }
        }
        let (Some(literal), Some(domains), false) = (open, &self.domains, self.fuel.is_empty())
        else {
            return false;
        };
        let is_open =
            |term: &Term| term.as_variable().is_some_and(|it| matcher.image(it).is_none());
        let Some(place) = literal.arguments().iter().position(is_open) else { return false };
        let sort = match literal.predicate {
            Symbol::Equality(sort) => sort,
            predicate => self.names.sorts_of(predicate)[place],
        };
        let mark = matcher.mark();
        domains.get(&sort).map_or(from_ref(&self.stand_in), Vec::as_slice).iter().all(|element| {
            let is_true = matcher.extend(&literal.arguments()[place], element, self.fuel)
                && self.has_true_literal(literals, matcher);
            matcher.undo(mark);
            is_true
        })
    }
}
