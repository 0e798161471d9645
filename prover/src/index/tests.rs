//! Each index against a linear scan, under random insertions and removals.

use fastrand::Rng;

use super::*;
use crate::logic::notation::bank;
use crate::logic::{Bank, Literal, Matcher, Term, TermBank, Unifier, random};

/// Removes a random entry of `stored` a third of the time, and more often when it is long.
fn victim<T>(random: &mut Rng, stored: &mut Vec<T>) -> Option<T> {
    let removes = !stored.is_empty() && (random.u32(..3) == 0 || stored.len() > 150);
    removes.then(|| stored.swap_remove(random.usize(..stored.len())))
}

#[test]
fn the_discrimination_tree_finds_all_unifiers_and_instances() {
    let (mut terms, mut random) = (bank(), random::seeded());
    let (mut unifier, mut matcher) = (Unifier::default(), Matcher::default());
    let (mut tree, mut stored) = (DiscriminationTree::default(), Vec::new());
    for value in 0..2_000 {
        let term = random::term(&mut terms, &mut random, 1 + value % 6);
        tree.insert(&terms, term, value);
        stored.push((term, value));
        if let Some((term, value)) = victim(&mut random, &mut stored) {
            tree.remove(&terms, term, value);
        }
        let query = random::term(&mut terms, &mut random, 3);
        for relation in [Relation::Unifiable, Relation::Instance] {
            let mut is_related = |&(term, _): &(Term, u32)| match relation {
                Relation::Unifiable => {
                    unifier.unify(&terms, (query, Bank::FIRST), (term, Bank(random::VARIABLES)))
                }
                Relation::Instance => matcher.matches(&terms, query, term),
            };
            let mut found = Vec::new();
            tree.retrieve(&terms, relation, query, |term, values| {
                found.extend(values.iter().map(|&v| (term, v)))
            });
            found.retain(&mut is_related);
            found.sort();
            let mut expected: Vec<_> = stored.iter().copied().filter(is_related).collect();
            expected.sort();
            assert_eq!(found, expected);
        }
    }
}

#[test]
fn the_code_tree_finds_exactly_the_recent_generalisations_and_their_bindings() {
    let (mut terms, mut random) = (bank(), random::seeded());
    let (mut machine, mut matcher) = (Machine::default(), Matcher::default());
    let (mut tree, mut stored) = (CodeTree::default(), Vec::new());
    for date in 1..2_000 {
        let pattern = random::term(&mut terms, &mut random, 2);
        let value = (date, CodeTree::<()>::in_registers(&mut terms, pattern, pattern).unwrap());
        tree.insert_term(&terms, pattern, value, date);
        stored.push((pattern, value));
        if let Some((pattern, value)) = victim(&mut random, &mut stored) {
            tree.remove_term(&terms, pattern, value);
        }
        let (query, since) = (random::term(&mut terms, &mut random, 3), random.u32(..date));
        let mut found = Vec::new();
        tree.find_generalisation(&terms, &mut machine, query, since, |value, registers| {
            found.push((value, registers.to_vec()));
            false
        });
        found.sort();
        for ((_, template), registers) in &found {
            assert_eq!(
                terms.substitute(*template, &mut |register| registers[register as usize]),
                query
            );
        }
        let is_expected = |(pattern, value): &&(Term, (u32, Term))| {
            value.0 > since && matcher.matches(&terms, *pattern, query)
        };
        let mut expected: Vec<_> = stored.iter().filter(is_expected).map(|entry| entry.1).collect();
        expected.sort();
        assert_eq!(found.into_iter().map(|entry| entry.0).collect::<Vec<_>>(), expected);
    }
}

/// Tries every substitution of the query's subterms for the variables.
fn naive_subsumes(terms: &mut TermBank, general: &[Literal], query: &[Literal]) -> bool {
    let mut values: Vec<Term> = (0..random::VARIABLES).map(Term::variable).collect();
    for &argument in query.iter().flat_map(|literal| terms.arguments(literal.atom())) {
        terms.for_each_subterm(argument, &mut |subterm| values.push(subterm));
    }
    values.sort();
    values.dedup();
    (0..values.len().pow(random::VARIABLES)).any(|code| {
        let mut unused = query.to_vec();
        general.iter().all(|literal| {
            let atom = terms.substitute(literal.atom(), &mut |v| {
                values[code / values.len().pow(v) % values.len()]
            });
            let position = unused.iter().position(|&other| other == literal.with_atom(atom));
            position.map(|position| unused.swap_remove(position)).is_some()
        })
    })
}

#[test]
fn the_code_tree_finds_subsumers_and_prefers_them_to_resolvers() {
    let (mut terms, mut random) = (bank(), random::seeded());
    let (mut machine, mut tree) = (Machine::default(), CodeTree::default());
    let mut stored: Vec<(Vec<Literal>, u32)> = Vec::new();
    let mut seen = [0; 3];
    for value in 0..600 {
        let clause: Vec<_> =
            (0..random.usize(2..4)).map(|_| random::literal(&mut terms, &mut random, 0)).collect();
        tree.update_clause(&terms, &clause, value, true);
        stored.push((clause, value));
        if stored.len() > 12 {
            let (clause, value) = stored.swap_remove(random.usize(..stored.len()));
            tree.update_clause(&terms, &clause, value, false);
        }
        let query: Vec<_> = (0..4).map(|_| random::literal(&mut terms, &mut random, 0)).collect();
        let flipped = |literal: Literal| {
            let mut copy = query.clone();
            copy[query.iter().position(|&other| other == literal).unwrap()] = literal.negated();
            copy
        };
        let found = tree.find_subsumer(&terms, &mut machine, &query, true, |_| true);
        let mut subsumers = |query: &[Literal]| -> Vec<u32> {
            stored
                .iter()
                .filter(|entry| naive_subsumes(&mut terms, &entry.0, query))
                .map(|entry| entry.1)
                .collect()
        };
        match found {
            Some(Subsumer { value, resolved: None }) => assert!(subsumers(&query).contains(&value)),
            Some(Subsumer { value, resolved: Some(literal) }) => {
                assert!(
                    subsumers(&query).is_empty() && subsumers(&flipped(literal)).contains(&value)
                );
            }
            None => assert!(
                subsumers(&query).is_empty()
                    && query.iter().all(|&l| subsumers(&flipped(l)).is_empty())
            ),
        }
        seen[found.map_or(0, |subsumer| 1 + usize::from(subsumer.resolved.is_some()))] += 1;
    }
    assert!(seen.iter().all(|&count| count > 20), "{seen:?}");
}
