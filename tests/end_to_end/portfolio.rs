//! The portfolio: cores, intents and schedule files.

use crate::support::{ENDLESS, Execute, TRIVIAL, prove, repository, write};

/// It has a model of two elements, and no finite saturation.
const ROBBINS_ALGEBRA: &str = "
    cnf(commutativity, axiom, or(X, Y) = or(Y, X)).
    cnf(associativity, axiom, or(or(X, Y), Z) = or(X, or(Y, Z))).
    cnf(robbins, axiom, not(or(not(or(X, Y)), not(or(X, not(Y))))) = X).
    cnf(not_trivial, axiom, a != b | a != c).
";

#[test]
fn any_number_of_cores_finds_checked_proofs_and_models() {
    let theorem = std::fs::read_to_string(repository("problems/lattice_median.p")).unwrap();
    for cores in ["1", "2", "7"] {
        for (problem, status) in [(theorem.as_str(), "Theorem"), (ROBBINS_ALGEBRA, "Satisfiable")] {
            let run =
                prove().args(["--work-limit", "100000000000", "--cores", cores]).run_on(problem);
            assert!(run.assert_status(status).stdout.contains("checked"));
        }
    }
}

#[test]
fn the_intent_to_prove_leaves_out_the_model_finder() {
    let schedule = repository("tests/fixtures/schedule_version_1.json");
    let run = |intent| {
        let options = ["--work-limit", "1000000", "--intent", intent, "--schedule"];
        prove().args(options).arg(&schedule).run_on(ROBBINS_ALGEBRA)
    };
    run("proof").assert_status("GaveUp");
    run("model").assert_status("Satisfiable").evidence("FiniteModel");
}

#[test]
fn a_schedule_of_version_1_is_followed() {
    let schedule = repository("tests/fixtures/schedule_version_1.json");
    let run = |problem| {
        let options = ["--work-limit", "300000", "--stats", "--schedule"];
        prove().args(options).arg(&schedule).run_on(problem)
    };
    let trivial = run(TRIVIAL);
    assert_eq!(trivial.assert_status("Theorem").statistic("strategy"), "plain,selection=none");
    let endless = run(ENDLESS);
    assert!(endless.assert_status("GaveUp").statistic("strategy").contains("jitter=20"));
    assert!(endless.statistic("slices").parse::<u64>().unwrap() > 2);
}

#[test]
fn a_bad_schedule_is_refused_with_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let with = |version: u8, classes: &str| {
        format!(r#"{{"format": "refute-schedule", "version": {version}, "classes": {classes}}}"#)
    };
    for (text, cause) in [
        ("{\n\"format\": oops".to_owned(), "line 2 column"),
        (with(2, "{}"), "the version is 2"),
        (with(1, r#"{"horn": {"slices": []}}"#), "is no class"),
        (with(1, r#"{"any": {"slices": []}}"#), "has no slices"),
        (with(1, r#"{"any": {"slices": [{"work": 0, "strategy": "plain"}]}}"#), "nonzero"),
        (with(1, r#"{"any": {"slices": [{"work": 1, "strategy": "odrering=lpo"}]}}"#), "odrering"),
    ] {
        let run = prove().arg("--schedule").arg(write(&folder, "own.json", text)).run_on(TRIVIAL);
        run.assert_status("InputError").assert_mentions("own.json").assert_mentions(cause);
    }
}

/// More formulas than are translated at once, around a chain of three that a goal may need.
fn knowledge_base(more: &str) -> String {
    let facts: String =
        (0..21_000).map(|n| format!("cnf(f, axiom, known(k{})).", n % 9_000)).collect();
    format!("{facts} fof(a, axiom, ?[X]: p(X)). fof(b, axiom, ![X]: (p(X) => q(X))). {more}")
}

#[test]
fn a_large_knowledge_base_is_translated_only_near_the_goal() {
    let problem = knowledge_base("fof(c, axiom, ~p(sK1)). fof(g, conjecture, ?[X]: q(X)).");
    let run = prove().args(["--work-limit", "1000000", "--stats"]).run_on(problem);
    assert!(run.assert_status("Theorem").statistic("input clauses").len() == 1);
}

#[test]
fn a_large_knowledge_base_with_a_small_model_is_soon_found_to_have_it() {
    for (more, status) in [("", "Satisfiable"), ("fof(g, conjecture, r).", "CounterSatisfiable")] {
        let run = prove().args(["--work-limit", "5000000"]).run_on(knowledge_base(more));
        run.assert_status(status);
    }
}

#[test]
fn the_axioms_far_from_the_goal_are_reached_in_the_end() {
    let problem = knowledge_base("fof(c, axiom, ~known(k7)). fof(g, conjecture, r).");
    prove().args(["--work-limit", "2000000000"]).run_on(problem).assert_status("Theorem");
}

#[test]
fn a_retired_key_or_network_is_accepted_with_one_warning() {
    let run = |settings: &str| {
        let strategy = format!("queues=learned,{settings}");
        prove().args(["--stats", "--strategy", &strategy, "problems/steamroller.p"]).run()
    };
    let (retired, current) = (run("horizon=3,refresh=on,network=7"), run("network=9"));
    assert_eq!(retired.assert_status("Theorem").statistic("work"), current.statistic("work"));
    for warning in ["key horizon is retired", "key refresh is retired", "network 9 takes its place"]
    {
        assert_eq!(retired.stderr.matches(warning).count(), 1, "{}", retired.stderr);
    }
    assert_eq!(current.stderr, "");
}

#[test]
fn the_statistics_of_an_undecided_run_say_what_was_reached() {
    let endless = "fof(a, axiom, ![X, Y]: (s(X) != z & (s(X) = s(Y) => X = Y))).";
    let run = prove()
        .args(["--stats", "--strategy", "finite-model", "--work-limit", "100000"])
        .run_on(endless);
    assert!(
        run.assert_status("GaveUp").statistic("largest domain size tried").parse::<u64>().unwrap()
            > 3
    );
}

#[test]
fn an_earlier_proof_as_hints_shortens_the_search() {
    let (folder, problem) =
        (tempfile::tempdir().unwrap(), repository("problems/ring_boolean_commutative.p"));
    let command = || {
        let mut command = prove();
        command.args(["--strategy", "default", "--stats"]).arg(&problem);
        command
    };
    let unaided = command().run();
    let aided = command().arg("--hints").arg(write(&folder, "proof.p", &unaided.stdout)).run();
    assert_eq!(aided.status, unaided.status);
    let [before, after] = [unaided, aided].map(|it| it.statistic("work").parse::<u64>().unwrap());
    assert!(after < before / 3, "{after} after {before}");
}

#[test]
fn a_hint_is_not_assumed_and_a_bad_file_of_them_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let run = |hints: &str| {
        let command = &mut prove();
        command.arg("--hints").arg(write(&folder, "hints.p", hints));
        command.run_on("fof(a, axiom, p(a)). fof(g, conjecture, p(b)).")
    };
    run("fof(h, axiom, p(b)). cnf(i, axiom, $false). tff(j, axiom, p(1) | b = $sum(a, 2)).")
        .assert_status("CounterSatisfiable");
    run("fof(h, axiom, p(b)").assert_status("SyntaxError").assert_mentions("hints.p:1:");
}
