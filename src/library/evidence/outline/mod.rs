//! A proof as a person would tell it.
//!
//! The steps, with the checker's elaboration of them, become an [`Argument`]. Passes rearrange that, and each
//! leaves alone what it cannot improve. Then the facts that deserve a line are chosen, and put into words.

// Each module imports only from those listed below it.
mod sections;

mod wording;

mod line;

mod notation;

mod statement;

mod phrasing;

mod directness;

mod layout;

mod folding;

mod chains;

mod sums;

mod forwards;

mod unfolding;

mod cases;

mod case_search;

mod witnesses;

mod import;

mod vocabulary;

mod lineage;

mod argument;

mod literal;

mod terms;

#[cfg(test)]
mod tests;

use refute_parser::{AnnotatedFormula, Problem};

use argument::Argument;
pub use line::{OutlineLine, render};
pub use notation::Notation;
use statement::Statement;
use vocabulary::Vocabulary;

pub fn outline(problem: &Problem, proof: &[AnnotatedFormula]) -> Vec<OutlineLine> {
    match refute_checker::has_lemmas(proof).then(|| refute_checker::sections(problem, proof)) {
        Some(Ok(all)) => sections::lines(&all, refutation),
        _ => refutation(problem.axiomatised(), proof),
    }
}

fn refutation(problem: &Problem, proof: &[AnnotatedFormula]) -> Vec<OutlineLine> {
    let (statements, vocabulary) = statements(problem, proof);
    let (type_arguments, has_arithmetic) = (vocabulary.type_arguments(), vocabulary.has_arithmetic);
    wording::lines(&statements, &Notation { type_arguments, has_arithmetic })
}

fn statements(problem: &Problem, proof: &[AnnotatedFormula]) -> (Vec<Statement>, Vocabulary) {
    let mut elaborations = Default::default();
    if let Err(rejection) = refute_checker::elaborate(problem, proof, &mut elaborations) {
        log::warn!("the outline has less detail, as the proof cannot be replayed: {rejection}");
    }
    let mut vocabulary = Vocabulary::new(problem, proof);
    let mut argument = import::import(proof, elaborations, &mut vocabulary);
    witnesses::gather(&mut argument);
    let by_cases = cases::by_cases(&argument).map(tell);
    let flat = tell(argument);
    // Cases repeat what they have in common, which can make them far longer than implications.
    (by_cases.filter(|it| it.len() <= 3 * flat.len() + 8).unwrap_or(flat), vocabulary)
}

fn tell(mut argument: Argument) -> Vec<Statement> {
    unfolding::unfold(&mut argument);
    forwards::run_forwards(&mut argument);
    sums::support_sums(&mut argument);
    chains::link(&mut argument);
    let mut entries = layout::lay_out(&argument, folding::fold(&argument));
    let denial = directness::make_direct(&mut argument, &mut entries);
    statement::statements(&argument, &entries, denial)
}
