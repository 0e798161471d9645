//! The `default` strategy: settings chosen by a few broad syntactic features.

use refute_parser::Problem;

use super::{Class, Procedure};

const UNIT_EQUALITY: &str = "ac=on,weights=arity,precedence=constants_least,unfold=on,split=given,\
    name_goal=on,queues=learned:6+shared:2+level:1,count_discarded=off,network=9";

/// On top of the strategy `general`.
const OTHERS: &str = "ac=on,network=5";

const LOWERING: &str = "axioms=128,apply=needed,matched=4,abstracted=2,enumerated=6";

/// From this many formulas on, those far from the goal cost more than they give.
const MANY_FORMULAS: usize = 3_000;

/// Settings, of which later ones override earlier ones.
pub fn choose(problem: &Problem) -> String {
    let general = format!("{},{OTHERS}", Procedure::General.settings());
    if problem.is_extended() {
        format!("{general},{LOWERING}")
    } else if Class::of(problem) == Class::UnitEquality {
        UNIT_EQUALITY.to_owned()
    } else if problem.formulas().len() >= MANY_FORMULAS {
        format!("{general},sine_depth=4")
    } else {
        general
    }
}

/// What `default` goes on with if its first choice, which may be incomplete, runs out of clauses.
pub fn complete() -> String {
    format!("{},{OTHERS},ac=off", Procedure::General.settings())
}
