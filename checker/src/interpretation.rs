//! Interpretations by explicit definitions, which every language can have.
//!
//! The problem's own λ-terms are evaluated. Where a quantifier ranges over numbers, a statement of
//! arithmetic is left, and the steps that follow the definitions must prove it.

use refute_parser::exact::{FIRST_ORDER_FORM, Interpretation, Obstacle, obligation};
use refute_parser::{AnnotatedFormula, Problem, Role};

use crate::logic::fuel::Fuel;
use crate::proof::derivation;
use crate::rejection::{Rejection, whole};
use crate::source::{application, word};

pub fn check(
    problem: &Problem,
    evidence: &[AnnotatedFormula],
    fuel: &Fuel,
) -> Result<(), Rejection> {
    if problem.has_untyped_numbers() {
        return Err(whole(
            "the numbers of an untyped problem are names, and this reads them as values",
        ));
    }
    let end = evidence.iter().rposition(|it| it.role == Role::Interpretation);
    let (statements, proof) = evidence.split_at(1 + end.ok_or_else(|| whole("there is no model"))?);
    let interpretation = Interpretation::read(problem, statements)
        .map_err(|(position, reason)| Rejection::new(position.map(|it| &statements[it]), reason))?;
    let left = obligation(problem, &interpretation, &mut |work| fuel.spend(work).is_ok());
    match left.map_err(|(position, obstacle)| fault(&problem.formulas()[position], obstacle))? {
        None if proof.is_empty() => Ok(()),
        None => Err(Rejection::new(proof.first(), "nothing is left for it to prove")),
        Some(left) if proof.is_empty() => {
            let claim = left.formulas().last().map_or(String::new(), |it| it.formula.to_string());
            Err(whole(format!("no proof shows that {claim:.200}")))
        }
        Some(left) => derivation::check(&left, proof, fuel, None),
    }
}

pub fn fault(
    AnnotatedFormula { name, role, .. }: &AnnotatedFormula,
    obstacle: Option<Obstacle>,
) -> Rejection {
    match obstacle {
        None => whole(format!("the {role} {name} is {} in the model", role.is_conjecture())),
        Some(Obstacle::Missing(what)) => whole(format!("the interpretation lacks {what}")),
        Some(Obstacle::Beyond(what)) => {
            whole(format!("the {role} {name} cannot be evaluated: it has {what}"))
                .inconclusive_if(true)
        }
        Some(Obstacle::OutOfWork) => whole("").for_lack_of_work(),
    }
}

/// Whether the proof starts from the first-order form of its problem.
pub fn cites_first_order_form(proof: &[AnnotatedFormula]) -> bool {
    proof.iter().filter_map(|step| application(step.source.as_ref()?)).any(|source| {
        matches!(source, ("file", [path, _]) if word(path).is_some_and(|it| it.as_str() == FIRST_ORDER_FORM))
    })
}
