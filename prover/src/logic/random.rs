//! For property tests: seeded random terms and clauses, and naive algorithms to compare with.

use fastrand::Rng;
use refute_parser::Word;

use super::{Literal, Origin, SymbolKind, Term, TermBank};

pub const VARIABLES: u32 = 3;

pub fn seeded() -> Rng {
    Rng::with_seed(1965)
}

fn application(
    terms: &mut TermBank,
    random: &mut Rng,
    (name, arity): (&str, usize),
    kind: SymbolKind,
    depth: u32,
) -> Term {
    let symbol = terms.signature.intern(Origin::Input(Word::new(name)), kind, arity);
    let arguments: Vec<_> = (0..arity).map(|_| term(terms, random, depth)).collect();
    terms.apply(symbol, &arguments)
}

pub fn term(terms: &mut TermBank, random: &mut Rng, depth: u32) -> Term {
    const FUNCTIONS: [(&str, usize); 7] =
        [("a", 0), ("b", 0), ("f", 1), ("i", 1), ("g", 2), ("g", 2), ("h", 3)];
    if random.u32(..3) == 0 {
        return Term::variable(random.u32(..VARIABLES));
    }
    let function = FUNCTIONS[random.usize(..if depth == 0 { 2 } else { FUNCTIONS.len() })];
    application(terms, random, function, SymbolKind::Function, depth.saturating_sub(1))
}

pub fn literal(terms: &mut TermBank, random: &mut Rng, depth: u32) -> Literal {
    const PREDICATES: [(&str, usize); 3] = [("p", 1), ("q", 2), ("r", 0)];
    let positive = random.bool();
    match PREDICATES.get(random.usize(..=PREDICATES.len())) {
        Some(&predicate) => Literal::new(
            positive,
            application(terms, random, predicate, SymbolKind::Predicate, depth),
        ),
        None => {
            let sides = [(); 2].map(|()| term(terms, random, depth));
            terms.equation(positive, terms.signature.default_sort, sides)
        }
    }
}

/// The most general common instance, by Robinson's algorithm of repeated disagreement.
pub fn naive_unify(terms: &mut TermBank, mut left: Term, mut right: Term) -> Option<Term> {
    while left != right {
        let (mut s, mut t) = (left, right);
        while !s.is_variable() && !t.is_variable() {
            if terms.symbol(s) != terms.symbol(t) {
                return None;
            }
            (s, t) = std::iter::zip(terms.arguments(s), terms.arguments(t))
                .map(|(&s, &t)| (s, t))
                .find(|(s, t)| s != t)?;
        }
        let (variable, value) = if s.is_variable() { (s, t) } else { (t, s) };
        if terms.contains(value, variable) {
            return None;
        }
        [left, right] = [left, right].map(|term| terms.replace(term, variable, value));
    }
    Some(left)
}
