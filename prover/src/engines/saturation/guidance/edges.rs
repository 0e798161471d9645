//! The edges of terms: which symbol stands at which place under which other.
//!
//! Edges say more than symbols do. In a problem about sets, `member(_, union(…))` may be in the
//! goal, while `member(union(…), _)` is in no axiom, and so is likely nonsense.

use super::scale::log;
use crate::input::InputClause;
use crate::logic::{Literal, Term, TermBank};

/// Where a term stands: under a sign, or as an argument of a symbol.
#[derive(Clone, Copy)]
pub struct Place(u32);

impl Place {
    #[inline]
    pub fn of_atom(literal: Literal) -> Self {
        Self(u32::from(literal.is_positive()))
    }

    /// The place at the same position in literals of one sign only.
    #[inline]
    pub fn signed(self, positive: bool) -> Self {
        Self(self.0 | (2 + u32::from(positive)) << 30)
    }

    #[inline]
    pub fn arguments(terms: &TermBank, term: Term) -> impl Iterator<Item = (Self, Term)> {
        let symbol = terms.symbol(term);
        // The sides of an equation are in no meaningful order.
        let step = u32::from(!terms.signature.is_equality(symbol));
        let place = move |position: u32| Self(8 * (symbol.0 + 1) + step * position);
        (0..).map(place).zip(terms.arguments(term).iter().copied())
    }
}

#[derive(Clone, Copy, Default)]
pub struct Edge {
    pub is_in_input: bool,
    pub is_in_goal: bool,
    /// Eight times the logarithm of `activations`.
    pub familiarity: u8,
    /// Its occurrences in the clauses that have been activated.
    activations: u16,
}

/// A hash table without keys: the few edges that collide share their facts.
pub struct Edges(Vec<Edge>);

impl Edges {
    pub fn new(terms: &TermBank, clauses: &[InputClause]) -> Self {
        let size = (16 * terms.kept_count()).next_power_of_two().clamp(1 << 10, 1 << 18);
        let mut edges = Self(vec![Edge::default(); size]);
        for InputClause { literals, lineage, .. } in clauses {
            edges.change(terms, literals, |edge| {
                edge.is_in_input = true;
                edge.is_in_goal |= lineage.from_goal;
            });
        }
        edges
    }

    /// The edge down to a term. Variables are all alike, and have edges only from signed places.
    #[inline]
    pub fn get(&self, terms: &TermBank, place: Place, term: Term) -> Edge {
        self.0[self.index(terms, place, term)]
    }

    pub fn note_activation(&mut self, terms: &TermBank, literals: &[Literal]) {
        self.change(terms, literals, |edge| {
            edge.activations = edge.activations.saturating_add(1);
            edge.familiarity = (8.0 * log(edge.activations.into())) as u8;
        });
    }

    #[inline]
    fn index(&self, terms: &TermBank, place: Place, term: Term) -> usize {
        let symbol = if term.is_variable() { 0 } else { terms.symbol(term).0 };
        let key = u64::from(place.0) << 24 ^ u64::from(symbol);
        (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 46) as usize & (self.0.len() - 1)
    }

    fn change(&mut self, terms: &TermBank, literals: &[Literal], change: impl Fn(&mut Edge)) {
        let mut pending: Vec<_> =
            literals.iter().map(|&literal| (Place::of_atom(literal), literal.atom())).collect();
        for literal in literals {
            for (place, argument) in Place::arguments(terms, literal.atom()) {
                let index = self.index(terms, place.signed(literal.is_positive()), argument);
                change(&mut self.0[index]);
            }
        }
        while let Some((place, term)) = pending.pop() {
            let index = self.index(terms, place, term);
            change(&mut self.0[index]);
            pending.extend(Place::arguments(terms, term).filter(|(_, term)| !term.is_variable()));
        }
    }
}
