//! A whole problem, with its includes resolved.

use std::fmt::{self, Debug, Formatter};
use std::sync::OnceLock;

use crate::{AnnotatedFormula, warnings, with_deep_stack};

/// The formulas of a problem in the order they were read.
///
/// A problem of any depth can be cloned and dropped on an ordinary stack.
pub struct Problem {
    formulas: Vec<AnnotatedFormula>,
    warnings: OnceLock<Vec<String>>,
}

impl Problem {
    /// The problem that consists of `formulas`.
    pub fn new(formulas: Vec<AnnotatedFormula>) -> Self {
        Self { formulas, warnings: OnceLock::new() }
    }

    /// The formulas, each included one in the place of its include.
    pub fn formulas(&self) -> &[AnnotatedFormula] {
        &self.formulas
    }

    /// Likely slips: each name that has two arities or is predicate and function, and each
    /// formula with the role `unknown`.
    pub fn warnings(&self) -> &[String] {
        self.warnings.get_or_init(|| with_deep_stack(|| warnings::describe(&self.formulas)))
    }

    /// Whether some formula is a conjecture or a question. A negated conjecture is neither.
    pub fn has_conjecture(&self) -> bool {
        self.formulas.iter().any(|input| input.role.is_conjecture())
    }
}

impl Clone for Problem {
    fn clone(&self) -> Self {
        Self::new(with_deep_stack(|| self.formulas.clone()))
    }
}

impl Debug for Problem {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        with_deep_stack(|| out.debug_tuple("Problem").field(&self.formulas).finish())
    }
}

impl Drop for Problem {
    fn drop(&mut self) {
        with_deep_stack(|| self.formulas.clear());
    }
}
