//! The `default` strategy: settings chosen by a few broad syntactic features.

use refute_parser::{Formula, Problem, Quantifier};

/// What `default` goes on with if its first choice, which may be incomplete, runs out of clauses.
pub const COMPLETE: &str = "split=given,remove_unused=on";

const UNIT_EQUALITY: &str = "ac=on,weights=arity,precedence=constants_least,\
    queues=learned:4+goal:4+age:1,count_discarded=off";

const GENERAL: &str = "ac=on,ordering=lpo,precedence=constants_least,condense=on,naming=24,\
    split=given,selection=lookahead,queues=learned:5+level:1+goal/near1:1+goal/supported:1,\
    remove_unused=on,sine=150,count_discarded=off";

/// Settings, of which later ones override earlier ones.
pub fn choose(problem: &Problem) -> String {
    let is_unit_equality = problem.formulas().iter().all(|input| is_equation(&input.formula));
    if is_unit_equality { UNIT_EQUALITY } else { GENERAL }.to_owned()
}

fn is_equation(formula: &Formula) -> bool {
    match formula {
        Formula::Equal(_) | Formula::NotEqual(_) => true,
        Formula::Not(body)
        | Formula::Quantified(Quantifier::Forall | Quantifier::Exists, _, body) => {
            is_equation(body)
        }
        _ => false,
    }
}
