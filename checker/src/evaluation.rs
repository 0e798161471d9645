//! Models in which the problem's own recursive definitions stand, and its other formulas are evaluated.

use refute_parser::exact::Obstacle;
use refute_parser::program::{Fault, Model};
use refute_parser::{AnnotatedFormula, Problem};

use crate::interpretation;
use crate::logic::fuel::Fuel;
use crate::rejection::{Rejection, whole};

pub fn check(problem: &Problem, model: &[AnnotatedFormula], fuel: &Fuel) -> Result<(), Rejection> {
    if matches!(problem.signature(), Ok(None)) {
        return Err(whole("only a typed problem has a model by evaluation"));
    }
    Model::check(problem, model, &mut |work| fuel.spend(work).is_ok()).map_err(
        |fault| match fault {
            Fault::Statement(position, reason) => Rejection::new(model.get(position), reason),
            Fault::Formula(position, obstacle) => {
                interpretation::fault(&problem.formulas()[position], obstacle)
            }
            Fault::Endless(function) => {
                whole(format!("the rules of {function} are not shown to terminate"))
                    .inconclusive_if(true)
            }
            Fault::Whole(Obstacle::OutOfWork) => whole("").for_lack_of_work(),
            Fault::Whole(Obstacle::Missing(what)) => {
                whole(format!("the interpretation lacks {what}"))
            }
            Fault::Whole(Obstacle::Beyond(what)) => {
                whole(format!("the model cannot be evaluated: it has {what}")).inconclusive_if(true)
            }
        },
    )
}
