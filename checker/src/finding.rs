//! What accepted evidence shows.

use refute_parser::{Sort, Term, Word};
use rustc_hash::FxHashMap;

/// A status that evidence can show, spelled as in the SZS ontology.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shown {
    /// The conjecture follows from the axioms.
    Theorem,
    /// It does, because the axioms alone are contradictory.
    ContradictoryAxioms,
    /// There is no conjecture, and the axioms are contradictory.
    Unsatisfiable,
    /// The conjecture does not follow.
    CounterSatisfiable,
    /// There is no conjecture, and the axioms have a model.
    Satisfiable,
}

/// What the checker has accepted.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(crate) status: Shown,
    pub(crate) answer: Option<Vec<Vec<Term>>>,
    pub(crate) tables: Tables,
    pub(crate) is_whole: bool,
}

/// A finite model, as the checker has read it.
#[derive(Clone, Debug, Default)]
pub struct Tables {
    pub domains: FxHashMap<Sort, Vec<Term>>,
    /// By name, the sorts of the arguments, and that of a function's value.
    pub cells: FxHashMap<(Word, Vec<Sort>, Option<Sort>), Vec<usize>>,
}

impl Finding {
    pub(crate) fn new(status: Shown) -> Self {
        Self { status, answer: None, tables: Tables::default(), is_whole: true }
    }

    /// The most exact status that the evidence shows.
    pub fn status(&self) -> Shown {
        self.status
    }

    /// The answer that a proof gives, as [`check_answer`](crate::check_answer) describes it.
    pub fn answer(&self) -> Option<&[Vec<Term>]> {
        self.answer.as_deref()
    }

    /// Whether a counter-example states a meaning for each symbol that needs a particular one.
    #[doc(hidden)]
    pub fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// The elements of a sort in a finite model.
    #[doc(hidden)]
    pub fn domain(&self, sort: &Sort) -> Option<&[Term]> {
        self.tables.domains.get(sort).map(Vec::as_slice)
    }

    /// A symbol's table in a finite model, with the last argument changing fastest.
    #[doc(hidden)]
    pub fn table(
        &self,
        name: &Word,
        arguments: Vec<Sort>,
        value: Option<Sort>,
    ) -> Option<&[usize]> {
        self.tables.cells.get(&(name.clone(), arguments, value)).map(Vec::as_slice)
    }
}
