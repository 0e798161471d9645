//! What the library shares with the command: statistics, results as they come, rendered evidence,
//! and the check of a stored solution.

use refute::{Cancellation, Event, Format, Problem, Prover, Status};

const THEOREM: &str = "fof(all, axiom, ![X]: p(X)). fof(goal, conjecture, p(c)).";
const NON_THEOREM: &str = "fof(one, axiom, p(c)). fof(goal, conjecture, ![X]: p(X)).";
const INFINITE: &str = "fof(a, axiom, ![X, Y]: (s(X) != z & (s(X) = s(Y) => X = Y))).";

fn prover() -> Prover {
    Prover::new().with_time_limit(None).with_work_limit(1_000_000_000)
}

fn parse(text: &str) -> Problem {
    Problem::parse(text).unwrap()
}

fn events(prover: &Prover, text: &str) -> Vec<String> {
    let mut events = Vec::new();
    let describe = |event: Event| match event {
        Event::Decided(it) => format!("decided {}", it.status()),
        Event::Answer(_, evidence) => evidence.answer().unwrap(),
        Event::Finished(it) => format!("finished {}", it.status()),
        _ => unreachable!(),
    };
    prover.prove_with(&parse(text), |event| events.push(describe(event))).unwrap();
    events
}

#[test]
fn results_are_shown_as_they_come() {
    assert_eq!(events(&prover(), THEOREM), ["finished Theorem"]);
    assert_eq!(events(&prover(), INFINITE), ["decided Satisfiable", "finished Satisfiable"]);
    let question = "fof(one, axiom, p(c)). fof(which, question, ?[X]: p(X)).";
    assert_eq!(events(&prover(), question), ["decided Theorem", "[[c]|_]", "finished Theorem"]);
}

#[test]
fn a_cancellation_after_the_decision_loses_nothing() {
    let cancellation = Cancellation::new();
    let prover = prover().with_cancellation(&cancellation);
    let solution = prover.prove_with(&parse(NON_THEOREM), |_| cancellation.cancel()).unwrap();
    assert_eq!(solution.status(), Status::CounterSatisfiable);
    assert!(solution.saturation().is_some() && solution.model().is_none());
}

#[test]
fn every_kind_of_evidence_is_rendered_and_checked_again() {
    for (text, shown) in [(THEOREM, "[axiom all]"), (NON_THEOREM, "Domain"), (INFINITE, "≠")] {
        let (problem, other) = (parse(text), parse("fof(a, axiom, s(z) = z & p(c))."));
        let solution = prover().prove(&problem).unwrap();
        let evidence = solution.evidence().unwrap().named("example");
        assert!(evidence.render(Format::Text).contains(shown));
        assert!(evidence.render(Format::Dot).starts_with("digraph"));
        assert!(evidence.render(Format::Json).contains("\"problem\": \"example\""));
        for stored in [Format::Tptp, Format::Json].map(|format| evidence.render(format)) {
            assert_eq!(prover().check(&problem, &stored).unwrap().status(), Status::VerifiedGood);
            let refused = prover().check(&other, &stored).unwrap();
            assert!(refused.status() == Status::VerifiedBad && refused.reason().is_some());
        }
    }
}

#[test]
fn a_cancellation_stops_the_check_of_every_kind_of_evidence() {
    let cancellation = Cancellation::new();
    cancellation.cancel();
    for problem in [THEOREM, NON_THEOREM, INFINITE].map(parse) {
        let stored = prover().prove(&problem).unwrap().evidence().unwrap().render(Format::Tptp);
        let stopped = prover().with_cancellation(&cancellation).check(&problem, stored).unwrap();
        assert_eq!(stopped.status(), Status::Cancelled);
    }
}

/// In this model the axiom has 3⁴⁰ assignments, and the checker can pass over none.
#[test]
fn the_time_limit_stops_a_check() {
    let variables: Vec<_> = (0..40).map(|number| format!("X{number}")).collect();
    let term = variables.iter().fold("c".to_owned(), |term, it| format!("f({term},{it})"));
    let problem = parse(&format!("fof(a, axiom, ![{}]: {term} = c).", variables.join(",")));
    let cells = (0..9).map(|cell| format!(" & f(\"{}\",\"{}\") = \"0\"", cell / 3, cell % 3));
    let model = format!(
        "fof(d, interpretation, ![X]: (X = \"0\" | X = \"1\" | X = \"2\")).
         fof(t, interpretation, c = \"0\"{}).",
        cells.collect::<String>()
    );
    let prover = Prover::new().with_time_limit(std::time::Duration::from_millis(20));
    assert_eq!(prover.check(&problem, model).unwrap().status(), Status::Timeout);
}

/// Each conclusion is selected and stays active, so there is nothing to drop.
#[cfg(target_os = "linux")]
#[test]
fn the_memory_limit_holds() {
    let counting = parse(
        "cnf(a, axiom, n(z)). cnf(b, axiom, ~n(X) | n(f(X))). cnf(c, axiom, ~n(X) | n(g(X))).",
    );
    let prover = prover().with_strategy("forward".parse().unwrap()).with_memory_limit(40 << 20);
    assert_eq!(prover.prove(&counting).unwrap().status(), Status::MemoryOut);
}

#[test]
fn a_solution_says_what_it_cost_and_why_it_gave_up() {
    let solution = prover().with_strategy("plain".parse().unwrap()).prove(&parse(THEOREM)).unwrap();
    let statistics = solution.statistics();
    assert_eq!(
        (statistics.slices(), statistics.strategy().unwrap().to_string()),
        (1, "plain".into())
    );
    assert!(statistics.counts().contains(&("work", statistics.work())));
    assert!(statistics.counts().contains(&("input clauses", 2)));

    let finder = prover().with_strategy("finite-model".parse().unwrap()).with_work_limit(10_000);
    let solution = finder.prove(&parse(INFINITE)).unwrap();
    assert_eq!(solution.obstacle(), Some("The work limit was reached."));
    assert!(solution.evidence().is_none());
}

#[test]
fn contradictory_axioms_are_named_only_on_request() {
    let problem = parse("fof(a, axiom, p & ~p). fof(goal, conjecture, q).");
    let statuses = [prover(), prover().with_contradictory_axioms()]
        .map(|it| it.prove(&problem).unwrap().status());
    assert_eq!(statuses, [Status::Theorem, Status::ContradictoryAxioms]);
}
