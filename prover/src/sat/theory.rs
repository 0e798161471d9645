//! A theory that follows the SAT solver's assignment, and objects to it.

use batsat::{Lit, TheoryArg};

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

/// How much of the solver's trail the theory has seen, now and at the start of each level.
#[derive(Default)]
pub struct Progress {
    seen: usize,
    levels: Vec<usize>,
}

pub struct Adapter<'a, T> {
    pub theory: &'a mut T,
    pub progress: &'a mut Progress,
    pub is_negated: Vec<bool>,
    pub meter: &'a Meter,
    pub lemmas: Vec<Vec<Proposition>>,
}

impl<T: Theory> Adapter<'_, T> {
    fn is_consistent(&mut self, solver: &mut TheoryArg) -> bool {
        let ours = |literal: &Lit| {
            let variable = literal.var().idx();
            Proposition::new(variable, literal.sign() != self.is_negated[variable as usize])
        };
        let new: Vec<_> = solver.model()[self.progress.seen..].iter().map(ours).collect();
        self.progress.seen += new.len();
        self.meter.charge(2 + 2 * new.len());
        let Err(lemma) = self.theory.assume(&new, self.meter) else { return true };
        let theirs = |literal: &Proposition| {
            let variable = batsat::Var::unsafe_from_idx(literal.variable() as u32);
            Lit::new(variable, literal.is_positive() != self.is_negated[literal.variable()])
        };
        solver.raise_conflict(&lemma.iter().map(theirs).collect::<Vec<_>>(), false);
        self.lemmas.push(lemma);
        false
    }
}

impl<T: Theory> batsat::Theory for Adapter<'_, T> {
    fn partial_check(&mut self, solver: &mut TheoryArg) {
        self.is_consistent(solver);
    }

    fn final_check(&mut self, solver: &mut TheoryArg) {
        if self.is_consistent(solver) {
            self.theory.note_model(self.meter);
        }
    }

    fn create_level(&mut self) {
        self.progress.levels.push(self.progress.seen);
        self.theory.push_level();
    }

    fn pop_levels(&mut self, count: usize) {
        let levels = &mut self.progress.levels;
        self.progress.seen =
            levels.drain(levels.len() - count..).next().unwrap_or(self.progress.seen);
        self.theory.pop_levels(count);
    }

    fn n_levels(&self) -> usize {
        self.progress.levels.len()
    }

    /// The theory propagates nothing.
    fn explain_propagation(&mut self, _: Lit) -> &[Lit] {
        &[]
    }
}
