//! A lexicographic path ordering, in which a variable counts as a least constant. A function is greater than those that it
//! is defined by, so a lemma rewrites towards the simpler ones.

use refute_parser::program::Head;

use super::terms::{Term, Terms, Top};

/// `ranks` has one for each symbol.
pub fn is_greater(terms: &Terms, ranks: &[usize], one: Term, other: Term) -> bool {
    terms.meter.charge(2);
    if one == other || terms.meter.is_exhausted() {
        return false;
    }
    let (lefts, rights) = (terms.parts(one), terms.parts(other));
    let has_greater_part =
        |parts: &[Term]| parts.iter().any(|&it| it == other || is_greater(terms, ranks, it, other));
    let exceeds_all = |parts: &[Term]| parts.iter().all(|&it| is_greater(terms, ranks, one, it));
    match precedence(terms, ranks, one).cmp(&precedence(terms, ranks, other)) {
        std::cmp::Ordering::Greater => exceeds_all(&rights),
        std::cmp::Ordering::Less => has_greater_part(&lefts),
        std::cmp::Ordering::Equal => {
            match lefts.iter().zip(&rights).position(|(left, right)| left != right) {
                Some(at) if is_greater(terms, ranks, lefts[at], rights[at]) => {
                    exceeds_all(&rights[at + 1..])
                }
                Some(at) => has_greater_part(&lefts[at + 1..]),
                None => lefts.len() > rights.len(),
            }
        }
    }
}

fn precedence(terms: &Terms, ranks: &[usize], term: Term) -> (u8, usize, Option<Head>) {
    match terms.top(term) {
        Top::Number(number) => (0, number as usize, None),
        Top::Variable(number) => (2, number as usize, None),
        Top::Head(head @ Head::Symbol(symbol)) if terms.function(term).is_some() => {
            (5, ranks[symbol], Some(head))
        }
        Top::Head(head) if terms.parts(term).is_empty() => (1, 0, Some(head)),
        Top::Head(head) if terms.constructor(term).is_some() => (3, 0, Some(head)),
        Top::Head(head) => (4, 0, Some(head)),
        Top::Forall => (6, 0, None),
    }
}
