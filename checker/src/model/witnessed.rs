//! A finite model that comes with its witnesses.
//!
//! Its steps lead from the problem to clauses, as those of a saturation do, and the symbols that they
//! introduce have tables too. No step may remove a formula of the problem, so the clauses imply the problem. If they
//! are true, the tables of the problem's own symbols are therefore a model of it.

use refute_parser::{AnnotatedFormula, Problem};

use super::evaluation::{self, require_values};
use super::interpretation;
use crate::finding::Tables;
use crate::logic::formula::{Formula, Kind};
use crate::logic::fuel::Fuel;
use crate::logic::names::Names;
use crate::logic::term::{Clause, variables_in};
use crate::rejection::{Rejection, whole};
use crate::saturation::{self, Certificate};
use crate::source::Source;

/// Whether the model has steps beside its tables.
pub fn has_steps(model: &[AnnotatedFormula]) -> bool {
    model
        .iter()
        .any(|it| matches!(Source::of(it), Some(Source::Inference { rule: "skolemize_all", .. })))
}

pub fn check(
    problem: &Problem,
    model: &[AnnotatedFormula],
    fuel: &Fuel,
) -> Result<Tables, Rejection> {
    let certificate = Certificate::of_model(model)?;
    let mut names = Names::of(problem).map_err(whole)?;
    let open = saturation::open_clauses(problem, &certificate, &mut names, fuel)?;
    evaluation::require_no_numbers(&names)?;
    let interpretation = interpretation::read(certificate.clauses, &mut names)?;
    for (origin, clause) in open.into_clauses() {
        if !evaluation::evaluate(&closure(&clause), origin, &interpretation, &names, fuel)? {
            let clause = names.spell_clause(&clause);
            return Err(whole(format!(
                "the model makes {clause} false, which comes from {origin}"
            )));
        }
    }
    require_values(&interpretation, &names)?;
    Ok(interpretation.spelled(&names))
}

fn closure(clause: &Clause) -> Formula {
    let disjunction =
        Formula::Junction(Kind::Any, clause.iter().cloned().map(Formula::Literal).collect());
    Formula::quantified(Kind::All, &Vec::from_iter(variables_in(clause)), disjunction)
}
