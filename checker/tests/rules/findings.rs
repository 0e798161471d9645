//! Which status the evidence shows.

use refute_checker::{Checker, Form, Shown};

use crate::table::read;

/// What a proof shows that cites `a` and `b`, and resolves them.
fn shown_by_clash(problem: &str) -> Shown {
    let proof = read(
        "cnf(s1, axiom, p, file(row, a)). cnf(s2, axiom, ~p, file(row, b)).
         cnf(s3, plain, $false, inference(resolution, [status(thm)], [s1, s2])).",
    );
    let problem = read(&format!("cnf(a, axiom, p). cnf(b, axiom, ~p). {problem}"));
    Checker::new().examine(&problem, Form::Proof, proof.formulas()).unwrap().status()
}

#[test]
fn a_proof_without_the_conjecture_shows_that_the_axioms_clash() {
    assert_eq!(shown_by_clash(""), Shown::Unsatisfiable);
    assert_eq!(shown_by_clash("fof(g, conjecture, q)."), Shown::ContradictoryAxioms);
    assert_eq!(shown_by_clash(r#"fof(g, conjecture, q("x"))."#), Shown::ContradictoryAxioms);
}

#[test]
fn a_model_shows_that_a_conjecture_does_not_follow() {
    let model = refute_parser::Reader::new().with_interpretations().read_bytes(
        "model",
        br#"fof(d, interpretation, ![X]: X = "1"). fof(t, interpretation, ~p)."#,
    );
    let model = model.unwrap();
    for (problem, status) in [
        ("fof(a, axiom, ~p).", Shown::Satisfiable),
        ("fof(g, conjecture, p).", Shown::CounterSatisfiable),
    ] {
        let examine = |it: Checker| it.examine(&read(problem), Form::Model, model.formulas());
        assert_eq!(examine(Checker::new()).unwrap().status(), status);
        assert!(examine(Checker::new().with_fuel(0)).unwrap_err().is_inconclusive());
    }
}
