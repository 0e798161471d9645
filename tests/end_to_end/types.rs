//! Typed problems, through every stage.

use crate::check::check;
use crate::support::{Execute, prove, repository};

const LIGHTS: &str = "tff(t, type, colour: $tType). tff(t, type, lamp: $tType).
    tff(t, type, red: colour). tff(t, type, green: colour). tff(t, type, blue: colour).
    tff(t, type, shows: lamp > colour). tff(t, type, is_lit: (lamp * colour) > $o).
    tff(t, type, unused: (colour * $i) > lamp).
    tff(colours, axiom, $distinct(red, green, blue)).
    tff(lit, axiom, ![L: lamp, C: colour]: (is_lit(L, C) <=> shows(L) = C)).";

#[test]
fn a_type_error_has_a_status_a_place_and_both_sorts() {
    let run = prove().run_on(format!("{LIGHTS}\ntff(g, conjecture, shows(red) = red)."));
    run.assert_status("TypeError").assert_mentions("stdin:7:26");
    run.assert_mentions("has sort `colour`, but `shows` takes `lamp`");
}

#[test]
fn sorts_have_sizes_of_their_own() {
    let problem = format!(
        "{LIGHTS} tff(one, axiom, ![L: lamp, M: lamp]: L = M).
         tff(three, axiom, ![C: colour]: (C = red | C = green | C = blue))."
    );
    let run = prove().args(["--strategy", "finite-model", "--proof", "text"]).run_on(problem);
    let lines = run.assert_status("Satisfiable").evidence("FiniteModel");
    assert_eq!(
        lines[..3],
        [
            "Domain of colour: colour_1, colour_2, colour_3",
            "Domain of lamp: lamp_1",
            "Domain of $i: 1"
        ]
    );
    assert!(lines.contains(&"is_lit │ colour_1 colour_2 colour_3"), "{lines:#?}");
}

#[test]
fn typed_evidence_stands_alone_and_passes_check() {
    let theorem = std::fs::read_to_string(repository("problems/typed_ownership.p")).unwrap();
    let question = format!(
        "{LIGHTS} tff(t, type, hall: lamp). tff(a, axiom, is_lit(hall, red)).
         tff(q, question, ?[L: lamp, C: colour]: (shows(L) = C & C != green & L = hall))."
    );
    for (problem, strategy, status) in [
        (theorem.as_str(), "default", "Theorem"),
        (&theorem, "ground", "Theorem"),
        (&question, "default", "Theorem"),
        (LIGHTS, "finite-model", "Satisfiable"),
    ] {
        for format in ["tptp", "json"] {
            let run = prove().args(["--strategy", strategy, "--proof", format]).run_on(problem);
            assert_eq!(run.assert_status(status).stderr, "");
            assert!(format == "json" || run.formulas()[0].declaration().is_some());
            assert_eq!(run.stdout.contains("Tuple [[hall,"), problem == question);
            check(problem, run.stdout.as_str()).assert_status("VerifiedGood");
        }
    }
}

#[test]
fn clausify_keeps_the_sorts() {
    for (file, status) in [
        ("tests/cases/tff_two_sort_sizes.p", "Satisfiable"),
        ("problems/typed_ownership.p", "Unsatisfiable"),
    ] {
        let clauses = crate::support::refute().arg("clausify").arg(repository(file)).run().stdout;
        assert!(clauses.contains("tcf(c1,"), "{clauses}");
        prove().run_on(clauses).assert_status(status);
    }
}
