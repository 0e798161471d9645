//! The orderings against their textbook definitions.

use super::*;
use crate::logic::notation::bank;
use crate::logic::{Weights, random};

fn set_up(kind: OrderingKind) -> (TermBank, TermOrdering) {
    let mut terms = bank();
    terms.clause("p(h(a, b, f(i(g(a, a))))) | q(a, a) | r");
    let weight = |index: usize| Weights { ordering: 1 + u32::from(index % 4 == 1), heuristic: 1 };
    terms.set_weights((0..terms.signature.len()).map(weight).collect(), Weights::UNIT);
    let ranks = (1..=terms.signature.len() as u32).collect();
    (terms, TermOrdering::new(kind, ranks))
}

fn naive_greater(terms: &TermBank, kind: OrderingKind, s: Term, t: Term) -> bool {
    if s.is_variable() || t.is_variable() {
        return s != t && terms.contains(s, t);
    }
    let greater = |s, t| naive_greater(terms, kind, s, t);
    let first_difference =
        std::iter::zip(terms.arguments(s), terms.arguments(t)).find(|(s, t)| s != t);
    let by_head = terms.symbol(s) > terms.symbol(t)
        || terms.symbol(s) == terms.symbol(t)
            && first_difference.is_some_and(|(&s, &t)| greater(s, t));
    match kind {
        OrderingKind::Lpo => {
            terms.arguments(s).iter().any(|&argument| argument == t || greater(argument, t))
                || by_head && terms.arguments(t).iter().all(|&argument| greater(s, argument))
        }
        OrderingKind::Kbo | OrderingKind::LayeredKbo => {
            let mut balance = [0; random::VARIABLES as usize];
            terms.for_each_variable(s, &mut |variable| balance[variable as usize] += 1);
            terms.for_each_variable(t, &mut |variable| balance[variable as usize] -= 1);
            let [left, right] = [s, t].map(|term| terms.weights(term).ordering);
            balance.iter().all(|&count| count >= 0) && (left > right || left == right && by_head)
        }
    }
}

#[test]
fn terms_compare_as_defined() {
    for kind in [OrderingKind::Kbo, OrderingKind::Lpo] {
        let (mut terms, mut ordering) = set_up(kind);
        let mut random = random::seeded();
        for round in 0..40_000 {
            let [s, pattern] =
                [1 + round % 3; 2].map(|depth| random::term(&mut terms, &mut random, depth));
            let substitution =
                [round % 2; 3].map(|depth| random::term(&mut terms, &mut random, depth));
            let t = terms.substitute(pattern, &mut |variable| substitution[variable as usize]);
            let expected =
                match (naive_greater(&terms, kind, s, t), naive_greater(&terms, kind, t, s)) {
                    _ if s == t => Comparison::Equal,
                    (true, _) => Comparison::Greater,
                    (_, true) => Comparison::Less,
                    _ => Comparison::Incomparable,
                };
            let context = format!("{kind:?}: {} and {}", terms.show(s), terms.show(t));
            assert_eq!(ordering.compare(&terms, s, t), expected, "{context}");
            let greater = ordering.greater_than_instance(&terms, s, pattern, &substitution);
            assert_eq!(greater, expected == Comparison::Greater, "{context}");
        }
    }
}

fn mirrored(terms: &mut TermBank, term: Term) -> Term {
    if term.is_variable() {
        return term;
    }
    let arguments = terms.arguments(term).to_vec();
    let arguments: Vec<_> = arguments.into_iter().rev().map(|it| mirrored(terms, it)).collect();
    terms.apply(terms.symbol(term), &arguments)
}

#[test]
fn from_the_right_terms_compare_as_their_mirror_images_do() {
    for kind in [OrderingKind::Kbo, OrderingKind::Lpo] {
        let (mut terms, mut plain) = set_up(kind);
        let (mut random, mut turned) = (random::seeded(), set_up(kind).1.with_direction(true));
        for round in 0..20_000 {
            let [s, t] =
                [1 + round % 2; 2].map(|depth| random::term(&mut terms, &mut random, depth));
            let [left, right] = [s, t].map(|term| mirrored(&mut terms, term));
            assert_eq!(turned.compare(&terms, s, t), plain.compare(&terms, left, right));
        }
    }
}

#[test]
fn the_literal_ordering_is_stable_and_total_on_ground_literals() {
    for kind in [OrderingKind::Kbo, OrderingKind::LayeredKbo, OrderingKind::Lpo] {
        let (mut terms, mut ordering) = set_up(kind);
        let mut random = random::seeded();
        let values = ["a", "b", "f(a)", "g(b, a)"].map(|text| terms.term(text));
        for _ in 0..40_000 {
            let literals = [(); 2].map(|()| random::literal(&mut terms, &mut random, 1));
            let grounding = [(); 3].map(|()| values[random.usize(..values.len())]);
            let [left, right] = literals.map(|literal| {
                literal.with_atom(
                    terms.substitute(literal.atom(), &mut |variable| grounding[variable as usize]),
                )
            });
            let general = ordering.compare_literals(&terms, literals[0], literals[1]);
            let ground = ordering.compare_literals(&terms, left, right);
            assert_ne!(ground, Comparison::Incomparable);
            assert!(general == ground || general == Comparison::Incomparable);
        }
    }
}
