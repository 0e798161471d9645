//! The `default` strategy: settings chosen by a few broad syntactic features.

use refute_parser::Problem;

use super::Class;

const UNIT_EQUALITY: &str = "ac=on,weights=arity,precedence=constants_least,unfold=on,split=given,\
    name_goal=on,queues=learned:6+shared:2+level:1,count_discarded=off,network=7";

const GENERAL: &str = "ac=on,ordering=lpo,precedence=constants_least,condense=on,naming=24,\
    split=given,selection=lookahead,queues=learned:5+level:1+goal/near1:1+goal/supported:1,\
    remove_unused=on,sine=150,count_discarded=off,network=5";

const LOWERING: &str = "axioms=128,apply=needed,matched=4,abstracted=2,enumerated=6";

/// From this many formulas on, those far from the goal cost more than they give.
const MANY_FORMULAS: usize = 3_000;

/// Settings, of which later ones override earlier ones.
pub fn choose(problem: &Problem) -> String {
    if problem.is_extended() {
        format!("{GENERAL},{LOWERING}")
    } else if Class::of(problem) == Class::UnitEquality {
        UNIT_EQUALITY.to_owned()
    } else if problem.formulas().len() >= MANY_FORMULAS {
        format!("{GENERAL},sine_depth=4")
    } else {
        GENERAL.to_owned()
    }
}

/// What `default` goes on with if its first choice, which may be incomplete, runs out of clauses.
pub fn complete() -> String {
    format!("{GENERAL},ac=off")
}
