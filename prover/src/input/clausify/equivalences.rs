//! Expansion of equivalences, the last stage of negation normal form.
//!
//! ```text
//!   F ↔ G    becomes  (¬F ∨ G) ∧ (F ∨ ¬G)
//! ¬(F ↔ G)   becomes  (¬F ∨ ¬G) ∧ (F ∨ G)
//! ```
//!
//! Both are conjunctions, so distribution makes no tautologies of them. Each side is copied, so
//! naming must come first.

use crate::logic::{Formula, Junction};

pub fn expand(formula: &Formula) -> Formula {
    let Formula::Equivalence(sides) = formula else { return formula.map_parts(expand) };
    let [[left, not_left], [right, not_right]] =
        sides.each_ref().map(|side| [expand(side), expand(&side.clone().negated())]);
    let halves =
        [[not_left, right], [left, not_right]].map(|half| Formula::junction(Junction::Or, half));
    Formula::junction(Junction::And, halves)
}
