//! Proofs by induction and counter-examples by evaluation, with the forgeries of them that `refute check` must refuse.

use crate::support::{Execute, Run, prove, refute, repository, write};

const NUMBERS: &str = "tff(nat, type-datatype, nat: $tType).
    tff(z, type-datatype_constructor, z: nat). tff(s, type-datatype_constructor, s: nat > nat).
    tff(add, type, add: (nat * nat) > nat). tff(base, axiom, ![Y: nat]: add(z, Y) = Y).
    tff(step, axiom, ![X: nat, Y: nat]: add(s(X), Y) = s(add(X, Y))).\n";

const LOOP: &str = "tff(f, type, f: $int > $int). tff(base, axiom, f(0) = 0).
    tff(step, axiom, ![N: $int]: ($lesseq(0, N) => f($sum(N, 1)) = $sum(f(N), 3))).
    tff(goal, conjecture, ![N: $int]: ($lesseq(0, N) => f(N) = $product(3, N))).";

fn about_numbers(goal: &str) -> String {
    format!("{NUMBERS}tff(goal, conjecture, {goal}).")
}

fn check(problem: &str, evidence: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let files = [write(&folder, "problem.p", problem), write(&folder, "evidence", evidence)];
    refute().arg("check").args(files).run()
}

/// Evidence that has passed the check.
#[track_caller]
fn evidence(problem: &str, strategy: &str, status: &str) -> String {
    let text =
        prove().args(["--strategy", strategy]).run_on(problem).assert_status(status).stdout.clone();
    check(problem, &text).assert_status("VerifiedGood");
    text
}

#[track_caller]
fn assert_refused(problem: &str, evidence: &str, reason: &str) {
    let run = check(problem, evidence);
    assert!(run.status != "VerifiedGood" && format!("{run:?}").contains(reason), "{run:?}");
}

#[track_caller]
fn changed(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "no {old} in {text}");
    text.replace(old, new)
}

#[test]
fn textbook_goals_need_no_help() {
    let twice = std::fs::read_to_string(repository("web/examples/induction.p")).unwrap();
    for problem in [
        about_numbers("![X: nat]: add(X, z) = X"),
        about_numbers("![X: nat, Y: nat]: add(X, Y) = add(Y, X)"),
        about_numbers("![X: nat]: add(X, add(X, X)) = add(add(X, X), X)"),
        about_numbers("![X: nat, Y: nat]: (add(X, Y) = Y => X = z)"),
        twice,
        LOOP.to_owned(),
    ] {
        prove().run_on(&*problem).assert_status("Theorem");
        assert!(evidence(&problem, "induction", "Theorem").contains("inference(induction"));
    }
}

#[test]
fn the_outline_has_a_base_case_and_a_step() {
    let run =
        prove().args(["--proof", "outline"]).run_on(about_numbers("![X: nat]: add(X, z) = X"));
    let (base, step) = (run.stdout.find("Base case"), run.stdout.find("Step"));
    assert!(base.is_some() && base < step, "{}", run.stdout);
}

#[test]
fn an_induction_needs_the_cases_of_the_real_datatype() {
    let problem = about_numbers("![X: nat]: add(X, z) = X");
    let proof = evidence(&problem, "induction", "Theorem");
    let plain_sort = problem.replace("-datatype_constructor", "").replace("-datatype", "");
    assert_refused(&plain_sort, &proof, "neither an integer nor of a datatype");
    let larger = changed(
        &problem,
        "tff(add, type",
        "tff(w, type-datatype_constructor, w: nat). tff(add, type",
    );
    assert_refused(&larger, &proof, "it needs 3 cases");
    assert_refused(&changed(&problem, "add(z, Y) = Y", "add(z, Y) = z"), &proof, "");
}

#[test]
fn a_forged_induction_is_refused() {
    for problem in [about_numbers("![X: nat]: add(X, z) = X"), LOOP.to_owned()] {
        let proof = evidence(&problem, "induction", "Theorem");
        let line = proof.lines().find(|it| it.contains("inference(induction")).unwrap();
        let (start, cases) = line.trim_end_matches("])).").rsplit_once('[').unwrap();
        let (cases, own): (Vec<_>, _) =
            (cases.split(',').collect(), line[4..].split(',').next().unwrap());
        let with =
            |cases: &[&str]| changed(&proof, line, &format!("{start}[{}])).", cases.join(",")));
        check(&problem, &with(&cases)).assert_status("VerifiedGood");
        assert_refused(&problem, &with(&cases[..cases.len() - 1]), "cases");
        assert_refused(
            &problem,
            &with(&[&cases[1..2], &cases[1..]].concat()),
            "number 1 is not the case",
        );
        assert_refused(&problem, &with(&[&[own], &cases[1..]].concat()), "not an earlier lemma");
        assert_refused(
            &problem,
            &changed(&proof, "parameters(0)", "parameters(1)"),
            "universal variable",
        );
        // The lemma says less than its cases, or more.
        assert_refused(
            &problem,
            &changed(&proof, line, &changed(line, " = ", " != ")),
            "is not the case",
        );
    }
}

#[test]
fn a_lemma_needs_a_refutation_of_its_own_claim() {
    let problem = about_numbers("![X: nat]: add(X, z) = X");
    let proof = evidence(&problem, "induction", "Theorem");
    let first = proof.lines().find(|it| it.contains("inference(refutation")).unwrap();
    assert_refused(&problem, &changed(&proof, first, &changed(first, " = ", " != ")), "");
    let (_, later) = proof.split_once(first).unwrap();
    let heading = proof.lines().take(2).collect::<Vec<_>>().join("\n");
    assert_refused(
        &problem,
        &format!("{heading}\n{first}{later}"),
        "stands right after its $false",
    );
    // The claim of a lemma is no conjecture of the last section.
    let (earlier, _) = proof.split_once(first).unwrap();
    let end = proof.lines().last().unwrap();
    assert_refused(&about_numbers("z = s(z)"), &format!("{earlier}{end}\n"), "");
}

#[test]
fn a_false_property_gets_a_small_counter_example() {
    let problem = about_numbers("![X: nat]: add(X, X) = X");
    prove().run_on(&*problem).assert_status("CounterSatisfiable");
    let model = evidence(&problem, "evaluation", "CounterSatisfiable");
    assert!(model.contains(" = s(z)"), "{model}");
    assert_refused(&problem, &changed(&model, " = s(z)", " = z"), "goal");
    assert_refused(&problem, &changed(&model, "evaluation(1)", "evaluation(2)"), "version 1");
}

#[test]
fn a_model_by_evaluation_cannot_change_what_is_fixed() {
    let problem = about_numbers("![X: nat]: add(X, X) = X");
    let model = evidence(&problem, "evaluation", "CounterSatisfiable");
    for (statement, reason) in [
        ("add(z, z) = s(z)", "has another"),
        ("![X: nat]: add(X, z) = z", "may have some already"),
        ("s(z) = z", "neither a domain nor a rule"),
        ("![X: nat]: X = z", "has a meaning already"),
    ] {
        let added = format!("tff(forged, interpretation, {statement}).\n% SZS output end");
        assert_refused(&problem, &changed(&model, "% SZS output end", &added), reason);
    }
    for (axiom, reason) in [
        ("![X: nat]: f(X) = s(f(X))", "terminate"),
        ("![X: nat]: f(s(X)) = s(f(s(s(X))))", "terminate"),
        ("![X: nat]: (f(X) = z & f(s(X)) = s(z))", "cannot be evaluated"),
        ("![X: nat]: add(X, z) = z", "cannot be evaluated"),
    ] {
        let stronger = format!("{problem} tff(f, type, f: nat > nat). tff(more, axiom, {axiom}).");
        assert_refused(&stronger, &model, reason);
    }
}

#[test]
fn a_model_or_a_saturation_that_ignores_the_datatype_is_refused() {
    let declarations = NUMBERS.split_once("tff(add, type").unwrap().0;
    let problem = format!("{declarations} tff(goal, conjecture, ![X: nat]: s(X) != X).");
    let plain = problem.replace("-datatype_constructor", "").replace("-datatype", "");
    for (strategy, status) in [
        ("finite-model", "Inappropriate"),
        ("counter-model", "Inappropriate"),
        ("plain", "Theorem"),
    ] {
        assert_refused(
            &problem,
            &evidence(&plain, strategy, "CounterSatisfiable"),
            "no constructors build",
        );
        let run =
            prove().args(["--strategy", strategy, "--work-limit", "3000000"]).run_on(&*problem);
        run.assert_status(status);
    }
    refute().arg("clausify").run_on(problem).assert_status("InputError");
}

#[test]
fn stored_evidence_still_passes() {
    for name in ["commutativity", "short_list"] {
        let files = ["smt2", "evidence"]
            .map(|it| repository(&format!("tests/fixtures/scripts/{name}.{it}")));
        refute().arg("check").args(files).run().assert_status("VerifiedGood");
    }
}
