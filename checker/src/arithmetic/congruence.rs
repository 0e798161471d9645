//! The rule `congruence`: a clause holds if, once its negative equations are assumed and closed
//! under congruence, they give one of its positive equations, make a positive and a negative atom
//! the same, or make two different numbers or strings equal. Variables count as constants.

use rustc_hash::FxHashMap;

use super::polynomial::Algebra;
use crate::logic::fuel::Fuel;
use crate::logic::names::Names;
use crate::logic::term::{Literal, Symbol, Term};

/// The subterms, each after its arguments, and which are known to be equal.
#[derive(Default)]
struct Classes {
    /// By a variable, or a symbol as a constant, and the positions of its arguments.
    positions: FxHashMap<(Term, Vec<usize>), usize>,
    terms: Vec<(Term, Vec<usize>)>,
    /// A class has one label, which is the position of a member.
    labels: Vec<usize>,
    /// For each label, the members.
    members: Vec<Vec<usize>>,
}

impl Classes {
    fn add(&mut self, term: &Term, fuel: &Fuel) -> Option<usize> {
        fuel.spend(8).ok()?;
        let arguments: Vec<_> =
            term.arguments().iter().map(|it| self.add(it, fuel)).collect::<Option<_>>()?;
        let head = term.symbol().map_or_else(|| term.clone(), Term::constant);
        Some(*self.positions.entry((head, arguments)).or_insert_with_key(|(_, arguments)| {
            let position = self.terms.len();
            self.labels.push(position);
            self.members.push(vec![position]);
            self.terms.push((term.clone(), arguments.clone()));
            position
        }))
    }

    /// Returns whether they were apart.
    fn merge(&mut self, one: usize, other: usize, fuel: &Fuel) -> Option<bool> {
        let mut labels = [self.labels[one], self.labels[other]];
        labels.sort_by_key(|&label| self.members[label].len());
        let [old, new] = labels;
        if old != new {
            let moved = std::mem::take(&mut self.members[old]);
            fuel.spend(moved.len()).ok()?;
            moved.iter().for_each(|&member| self.labels[member] = new);
            self.members[new].extend(moved);
        }
        Some(old != new)
    }

    fn close(&mut self, fuel: &Fuel) -> Option<()> {
        loop {
            let (mut first_with, mut has_grown) = (FxHashMap::default(), false);
            for position in 0..self.terms.len() {
                let (term, arguments) = &self.terms[position];
                fuel.spend(4 + arguments.len()).ok()?;
                let Some(symbol) = term.symbol() else { continue };
                let labels: Vec<_> = arguments.iter().map(|&it| self.labels[it]).collect();
                let twin = *first_with.entry((symbol, labels)).or_insert(position);
                has_grown |= self.merge(position, twin, fuel)?;
            }
            if !has_grown {
                return Some(());
            }
        }
    }

    fn equates_values(&self, names: &Names, fuel: &Fuel) -> bool {
        let (mut algebra, mut values) = (Algebra::new(names, fuel), FxHashMap::default());
        self.terms.iter().zip(&self.labels).any(|((term, _), label)| {
            let value = match term.symbol() {
                Some(number @ Symbol::Number(_)) if !names.is_typed => Some(Err(number)),
                Some(Symbol::Number(_) | Symbol::Arithmetic(_)) => {
                    term.is_ground().then(|| algebra.polynomial(term)?.value()).flatten().map(Ok)
                }
                Some(string @ Symbol::String(_)) => Some(Err(string)),
                _ => None,
            };
            // A number may equal a string.
            let kind = (label, matches!(term.symbol(), Some(Symbol::String(_))));
            value.is_some_and(|value| *values.entry(kind).or_insert(value.clone()) != value)
        })
    }
}

pub fn check(clause: &[Literal], names: &Names, fuel: &Fuel) -> Option<()> {
    let (mut classes, mut goals, mut atoms) =
        (Classes::default(), Vec::new(), [Vec::new(), Vec::new()]);
    for literal in clause {
        match literal.arguments() {
            [left, right] if literal.predicate.is_equality() => {
                let sides = [classes.add(left, fuel)?, classes.add(right, fuel)?];
                if literal.positive {
                    goals.push(sides);
                } else {
                    classes.merge(sides[0], sides[1], fuel)?;
                }
            }
            _ => atoms[usize::from(literal.positive)].push(classes.add(&literal.atom(), fuel)?),
        }
    }
    classes.close(fuel)?;
    fuel.spend(atoms[0].len() * atoms[1].len()).ok()?;
    let opposites =
        atoms[0].iter().flat_map(|&one| atoms[1].iter().map(move |&other| [one, other]));
    let mut pairs = goals.into_iter().chain(opposites);
    (pairs.any(|[one, other]| classes.labels[one] == classes.labels[other])
        || classes.equates_values(names, fuel))
    .then_some(())
}
