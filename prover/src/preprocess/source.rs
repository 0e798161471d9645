//! A problem as its searches share it, with what they need to select axioms before translating any.

use std::sync::OnceLock;

use refute_parser::Problem;

use super::PreprocessOptions;
use super::axiom_index::{AxiomIndex, TOLERANCE};

/// With more formulas than this, a problem is very large, and even SInE selects before translation.
const MANY_FORMULAS: usize = 20_000;

pub struct Source<'a> {
    pub problem: &'a Problem,
    index: OnceLock<AxiomIndex>,
    ranking: OnceLock<Vec<usize>>,
}

impl<'a> Source<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, index: OnceLock::new(), ranking: OnceLock::new() }
    }

    pub fn is_very_large(&self) -> bool {
        self.problem.formulas().len() > MANY_FORMULAS && !self.problem.is_extended()
    }

    /// The index, if the problem is first-order and has a goal to select axioms by.
    fn index(&self) -> Option<&AxiomIndex> {
        (!self.problem.is_extended()).then_some(())?;
        Some(self.index.get_or_init(|| AxiomIndex::new(self.problem))).filter(|it| it.has_goal())
    }

    /// Whether a limit on the axioms nearest to the goal applies.
    pub fn can_be_narrowed(&self) -> bool {
        self.is_very_large() && self.index().is_some()
    }

    /// The positions and levels of the formulas to translate, unless that is all of them.
    pub(super) fn selection(&self, options: &PreprocessOptions) -> Option<Vec<(usize, u8)>> {
        let PreprocessOptions { sine_tolerance, sine_depth, most_axioms, relevant_axioms, .. } =
            *options;
        let count = self.problem.formulas().len();
        if (1..count).contains(&relevant_axioms) {
            let index = self.index()?;
            let ranking = self.ranking.get_or_init(|| index.ranking(MANY_FORMULAS));
            return Some(index.most_relevant(ranking, relevant_axioms));
        }
        let has_depth = sine_tolerance > 0 && sine_depth > 0;
        (self.is_very_large() && (has_depth || most_axioms < count)).then_some(())?;
        let tolerance = if sine_tolerance > 0 { sine_tolerance } else { TOLERANCE };
        let depth = if has_depth { sine_depth } else { u8::MAX };
        Some(self.index()?.nearest(tolerance, depth, most_axioms))
    }
}
