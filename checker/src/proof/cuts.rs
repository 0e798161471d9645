//! Many literals cut in one step, for proofs that would repeat a wide clause for each.
//!
//! ```text
//! D ∨ ¬L₁σ₁ ∨ … ∨ ¬Lₙσₙ      L₁  …  Lₙ
//! ────────────────────────────────────      one unit may cut several literals
//!                  D
//! ```

use crate::logic::fuel::Fuel;
use crate::logic::index::{Index, Relation};
use crate::logic::substitution::Matcher;
use crate::logic::term::{Clause, Literal, Term};

/// The clause less each literal that contradicts an instance of a unit.
pub fn cut_literals(clause: &[Literal], units: &[Clause], fuel: &Fuel) -> Option<Clause> {
    let mut atoms: [Index<Term>; 2] = Default::default();
    for unit in units {
        let [unit] = &unit[..] else { return None };
        unit.readings().for_each(|it| atoms[usize::from(unit.positive)].insert(&it, it.clone()));
    }
    let stays = |literal: &&Literal| {
        let atom = literal.atom();
        let matches = |unit| Matcher::default().extend(unit, &atom, fuel).then_some(());
        atoms[usize::from(!literal.positive)].find(Relation::Generalises, &atom, matches).is_none()
    };
    Some(clause.iter().filter(stays).cloned().collect())
}
