//! The `default` strategy: settings chosen by a few broad syntactic features.

use refute_parser::{Formula, Language, Problem};

#[derive(Clone, Copy, Debug)]
pub struct ProblemClass {
    is_unit_equality: bool,
}

impl ProblemClass {
    pub fn of(problem: &Problem) -> Self {
        let is_equation =
            |formula: &Formula| matches!(formula, Formula::Equal(_) | Formula::NotEqual(_));
        Self {
            is_unit_equality: problem
                .formulas()
                .iter()
                .all(|input| input.language == Language::Cnf && is_equation(&input.formula)),
        }
    }
}

pub fn choose(class: &ProblemClass) -> &'static str {
    if class.is_unit_equality { "precedence=unary_first" } else { "selection=best" }
}

pub const COMPLETE: &str = "split=given,remove_unused=on";
