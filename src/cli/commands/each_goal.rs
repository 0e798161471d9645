//! `refute --each-goal FILE`: gives each conjecture a status of its own.

use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

use refute::{Error, Problem, Prover, Solution};

use crate::cli::printing::goals::Goals;
use crate::cli::printing::output;
use crate::cli::printing::presentation::Presentation;
use crate::cli::printing::report::Report;
use crate::cli::printing::statistics::Statistics;
use crate::cli::printing::status::Status;
use crate::cli::supervision::supervisor::Controls;

/// `style` says how a result is shown. Goals that are left without one get the status of the report.
pub fn prove(
    prover: &Prover,
    problem: &Problem,
    (style, has_lemmas, prints_statistics): (&Presentation, bool, bool),
    controls: &Controls,
) -> Report {
    let conjectures = problem.formulas().iter().filter(|it| it.role.is_conjecture());
    let goals = Goals {
        problem: style.name.clone(),
        names: conjectures.map(|it| it.name.clone()).collect(),
        is_json: style.format == Some(refute::Format::Json),
        has_lemmas,
    };
    if goals.names.is_empty() {
        return Report::failure(
            Status::InputError,
            "--each-goal needs a conjecture, and the problem has none",
        );
    }
    controls.expect(goals.clone());
    let show = |goal: usize, result: Result<Solution, Error>| {
        let (report, solution) = match result {
            Ok(solution) => {
                let format = style.format.filter(|_| !goals.is_json);
                let (inputs, name) = (solution.formulas(), goals.name(goal));
                let mut report =
                    Presentation { inputs, name, format, rendered: Default::default(), ..*style }
                        .report(&solution);
                if prints_statistics {
                    report.statistics = Statistics::of_search(&solution, Duration::ZERO);
                }
                (report, Some(solution))
            }
            Err(error) => {
                output::print_error(&format!("goal {}: {error}", goals.names[goal]));
                (Report::from(error), None)
            }
        };
        controls.send_goal(goal, report.status, goals.text(goal, &report, solution.as_ref()));
    };
    // A fault in showing one result must not cost the others.
    let show = |goal, result| _ = panic::catch_unwind(AssertUnwindSafe(|| show(goal, result)));
    if has_lemmas {
        prover.prove_in_turn(problem, show)
    } else {
        prover.prove_each(problem, show)
    }
    Report::new(Status::Error)
}
