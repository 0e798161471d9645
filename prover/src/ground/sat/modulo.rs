//! A theory that follows the SAT solver's assignment, and objects to it.

use crate::logic::{Meter, Proposition};

/// A failed check gives a lemma: a clause that holds in the theory, and whose literals are all false.
pub trait Theory {
    fn push_level(&mut self);

    fn pop_levels(&mut self, count: usize);

    /// Takes in these further literals, and checks them with the earlier ones.
    fn assume(&mut self, literals: &[Proposition], meter: &Meter) -> Result<(), Vec<Proposition>>;

    /// The assignment is total, and is about to be taken back.
    fn note_model(&mut self, meter: &Meter);
}

/// The theory of plain propositions.
pub struct NoTheory;

impl Theory for NoTheory {
    fn push_level(&mut self) {}

    fn pop_levels(&mut self, _: usize) {}

    fn assume(&mut self, _: &[Proposition], _: &Meter) -> Result<(), Vec<Proposition>> {
        Ok(())
    }

    fn note_model(&mut self, _: &Meter) {}
}
