//! The index and the orderings, against their definitions, on random terms.

use std::slice::from_ref;

use fastrand::Rng;

use super::ordering::{Kind, Ordering};
use crate::logic::fuel::Fuel;
use crate::logic::index::{Index, Relation};
use crate::logic::substitution::{Matcher, Unifier};
use crate::logic::term::{INDIVIDUAL, Symbol, Term, Variable};

fn variable(number: u32) -> Term {
    Term::Variable(Variable { number, sort: INDIVIDUAL })
}

/// Symbol n has n % 3 arguments. None is listed, so each weighs 1, and they rank by their numbers.
fn term(random: &mut Rng, depth: u32, first_variable: u32) -> Term {
    let number = if depth == 0 { 3 * random.u32(..2) } else { random.u32(..6) };
    if random.u8(..4) == 0 {
        return variable(first_variable + random.u32(..3));
    }
    let arguments = (0..number % 3).map(|_| term(random, depth - 1, first_variable));
    Term::Application(Symbol::Named(number), arguments.collect())
}

#[test]
fn the_index_misses_nothing() {
    let (mut random, fuel) = (Rng::with_seed(1), Fuel::default());
    let keys: Vec<_> = (0..300).map(|_| term(&mut random, 3, Variable::PRIME)).collect();
    let mut index = Index::default();
    keys.iter().enumerate().for_each(|(position, key)| index.insert(key, position));
    for _ in 0..300 {
        let query = term(&mut random, 3, 0);
        for (position, key) in keys.iter().enumerate() {
            let has = |relation| index.find(relation, &query, |&it| (it == position).then_some(()));
            if Matcher::default().extend(key, &query, &fuel) {
                assert!(has(Relation::Generalises).is_some());
            }
            if Unifier::of(from_ref(key), from_ref(&query), &fuel).unwrap().is_some() {
                assert!(has(Relation::Unifies).is_some());
            }
        }
    }
}

fn lexicographically(s: &Term, t: &Term, greater: fn(&Term, &Term) -> bool) -> bool {
    let difference = s.arguments().iter().zip(t.arguments()).find(|(s, t)| s != t);
    s.symbol() > t.symbol()
        || s.symbol() == t.symbol() && difference.is_some_and(|(s, t)| greater(s, t))
}

fn lpo(s: &Term, t: &Term) -> bool {
    s.arguments().iter().any(|argument| argument == t || lpo(argument, t))
        || t.symbol().is_some()
            && t.arguments().iter().all(|argument| lpo(s, argument))
            && lexicographically(s, t, lpo)
}

fn kbo(s: &Term, t: &Term) -> bool {
    let count = |side: &Term, number| {
        let mut count = 0;
        side.for_each(&mut |part| count += usize::from(*part == variable(number)));
        count
    };
    (0..3).all(|variable| count(s, variable) >= count(t, variable))
        && (s.size() > t.size()
            || s.size() == t.size() && t.symbol().is_some() && lexicographically(s, t, kbo))
}

#[test]
fn the_orderings_follow_their_definitions() {
    let (mut random, fuel) = (Rng::with_seed(2), Fuel::default());
    for _ in 0..20_000 {
        let [s, t] = [(); 2].map(|()| term(&mut random, 3, 0));
        assert_eq!(Ordering::of_kind(Kind::Lpo).greater(&s, &t, &fuel), lpo(&s, &t), "{s:?} {t:?}");
        assert_eq!(Ordering::of_kind(Kind::Kbo).greater(&s, &t, &fuel), kbo(&s, &t), "{s:?} {t:?}");
    }
}
