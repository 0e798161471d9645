//! What follows from an atom `$distinct(t₁, …, tₙ)` that is kept whole, and not spelled out as a
//! disequation for each pair.

use rustc_hash::FxHashSet;

use super::fuel::{Fuel, Work};
use super::term::{Clause, Literal, Sort, Symbol, Term};

/// Pairs of arguments, among which are all that unify. Ground arguments cost linear time.
pub fn overlaps(arguments: &[Term]) -> impl Iterator<Item = [&Term; 2]> {
    let (ground, open): (Vec<_>, Vec<_>) = arguments.iter().partition(|term| term.is_ground());
    let mut seen = FxHashSet::default();
    let repeated = ground.iter().find(|&&term| !seen.insert(term)).map(|&term| [term, term]);
    let (first_open, all) = (ground.len(), [ground, open].concat());
    let places = (first_open..all.len()).flat_map(|later| (0..later).map(move |at| [at, later]));
    repeated.into_iter().chain(places.map(move |pair| pair.map(|at| all[at])))
}

/// The clause that says that some two of the arguments are equal, less its plainly false literals.
pub fn equations(arguments: &[Term], sort: Sort, fuel: &Fuel) -> Work<Clause> {
    let mut clause = Clause::new();
    for (position, right) in arguments.iter().enumerate() {
        fuel.spend(position)?;
        for left in arguments[..position].iter().filter(|left| !left.is_distinct_value_from(right))
        {
            fuel.spend(20)?;
            clause.push(Literal::new(
                true,
                Symbol::Equality(sort),
                vec![left.clone(), right.clone()],
            ));
        }
    }
    Ok(clause)
}

pub fn are_all_different<T: Eq + std::hash::Hash>(items: impl IntoIterator<Item = T>) -> bool {
    let mut seen = FxHashSet::default();
    items.into_iter().all(|item| seen.insert(item))
}
