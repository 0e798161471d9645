//! `--proof text`, `dot` and `json`, and `--proof-file`.

use std::fs;

use serde_json::{Value, json};

use crate::check::{assert_bad, check};
use crate::support::{ENDLESS, Execute, TRIVIAL, problem_files, prove, refute, repository, write};

/// Under this strategy, which never changes, the problems below give known evidence.
const PLAIN: [&str; 2] = ["--strategy", "plain"];
const ONE_STEP: &str = "cnf(all, axiom, p(X, a)). cnf(goal, negated_conjecture, ~p(f(b), X)).";
const SATISFIABLE: &str = "cnf(a, axiom, p(a) | a != b).";

/// Names that mean something in TPTP, DOT or JSON.
const AWKWARD: &str = r#"
    cnf('a"]; 9 -> 9', axiom, 'é \\N &lt; ~|'("\"")).
    cnf(b, axiom, ~'é \\N &lt; ~|'(X)).
"#;

fn evidence(format: &str, form: &str, problem: &str) -> String {
    prove().args(PLAIN).args(["--proof", format]).run_on(problem).evidence(form).join("\n")
}

fn refutation(format: &str, problem: &str) -> String {
    evidence(format, "CNFRefutation", problem)
}

fn document(problem: &str) -> Value {
    serde_json::from_str(&refutation("json", problem)).unwrap()
}

#[test]
fn text_shows_rule_parents_unifier_and_axioms() {
    let text = refutation("text", ONE_STEP);
    let expected = [
        "1. p(X,a)      [axiom all]",
        "2. ¬p(f(b),X)  [negated conjecture goal]",
        "3. ⊥           [resolution 2, 1 with {X ↦ a, X' ↦ f(b)}]",
        "",
        "In a unifier, X' is the variable X of the second parent.",
        "Axioms used: all",
    ];
    assert_eq!(text, expected.join("\n"));
}

#[test]
fn text_shows_skolem_terms_and_only_the_axioms_that_are_used() {
    let problem =
        "fof(some, axiom, ?[X]: p(X)). fof(idle, axiom, q). fof(none, axiom, ![X]: ~p(X)).";
    let text = refutation("text", problem);
    assert!(text.contains("∃X p(X)") && text.contains("[skolemize ") && text.contains(" ↦ sK"));
    assert!(text.ends_with("Axioms used: some, none"), "{text}");
}

#[test]
fn dot_has_a_node_for_each_step_and_an_arrow_for_each_parent() {
    let problem = fs::read_to_string(repository("problems/steamroller.p")).unwrap();
    let (dot, document) = (refutation("dot", &problem), document(&problem));
    let steps = document["steps"].as_array().unwrap();
    let number = |name| 1 + steps.iter().position(|step| step["name"] == name).unwrap();
    let mut arrows = Vec::new();
    for step in steps {
        for parent in step["parents"].as_array().unwrap() {
            arrows.push(format!(
                "  {} -> {};",
                number(parent.clone()),
                number(step["name"].clone())
            ));
        }
    }
    assert!(dot.starts_with("digraph proof {\n") && dot.ends_with("\n}"));
    assert_eq!(dot.matches("[label=").count(), steps.len());
    assert_eq!(dot.lines().filter(|line| line.contains(" -> ")).collect::<Vec<_>>(), arrows);
}

#[test]
fn names_stay_text_in_every_format() {
    let atom = r#"'é \\N &lt; ~|'("\"")"#;
    assert!(refutation("text", AWKWARD).contains(atom));

    let dot = refutation("dot", AWKWARD);
    let label = r#"'é \\\\N &amp;lt; ~|'(\"\\\"\")\n" + "axiom 'a\"]; 9 -> 9'\n""#;
    assert!(dot.contains(label), "{dot}");

    let document = document(AWKWARD);
    assert_eq!(document["steps"][0]["formula"], atom);
    assert_eq!(document["steps"][0]["input"]["name"], "a\"]; 9 -> 9");
    check(AWKWARD, document.to_string()).assert_status("VerifiedGood");
}

#[test]
fn a_saturation_has_every_format() {
    let text = evidence("text", "Saturation", SATISFIABLE);
    assert!(text.starts_with("1. ") && text.contains(" ≠ ") && !text.contains("Axioms"), "{text}");
    let dot = evidence("dot", "Saturation", SATISFIABLE);
    assert!(dot.contains(" ≠ ") && !dot.contains("->"), "{dot}");
    let json = evidence("json", "Saturation", SATISFIABLE);
    let document: Value = serde_json::from_str(&json).unwrap();
    assert_eq!([&document["kind"], &document["status"]], ["saturation", "Satisfiable"]);
    assert_eq!(
        (&document["checked"], &document["steps"][0]["source"]),
        (&json!(true), &json!(null))
    );
    assert!(!text.contains('⊤') && document["certificate"].is_array(), "{text}");
    check(SATISFIABLE, json).assert_status("VerifiedGood");
}

#[test]
fn json_says_whether_the_proof_was_checked() {
    let run = prove().args(["--proof", "json", "--no-check"]).run_on(TRIVIAL);
    let unchecked: Value = serde_json::from_str(&run.evidence("CNFRefutation").concat()).unwrap();
    assert_eq!([&document(TRIVIAL)["checked"], &unchecked["checked"]], [true, false]);
}

#[test]
fn json_proofs_pass_the_check() {
    let mut proofs = 0;
    for file in [problem_files("tests/cases"), problem_files("problems")].concat() {
        let run =
            prove().args(["--proof=json", "--stats", "--work-limit=1000000"]).arg(&file).run();
        if run.stdout.contains("CNFRefutation") {
            refute()
                .arg("check")
                .arg(file)
                .arg("-")
                .run_on(run.stdout)
                .assert_status("VerifiedGood");
            proofs += 1;
        }
    }
    assert!(proofs >= 40, "{proofs}");
}

/// The stored files are never regenerated: they stand for the proofs that users have kept.
#[test]
fn a_stored_proof_of_version_1_is_still_read() {
    let files = ["tests/fixtures/version_1.p", "tests/fixtures/version_1.json"].map(repository);
    refute().arg("check").args(files).run().assert_status("VerifiedGood");
}

#[test]
fn json_still_has_every_field_of_version_1() {
    let read = |path| fs::read_to_string(repository(path)).unwrap();
    let stored: Value = serde_json::from_str(&read("tests/fixtures/version_1.json")).unwrap();
    let written = document(&read("tests/fixtures/version_1.p"));
    for field in ["format", "version", "status", "kind", "checked"] {
        assert_eq!(written[field], stored[field], "{field}");
    }
    for pointer in ["", "/steps/0", "/steps/0/input"] {
        for (field, value) in stored.pointer(pointer).unwrap().as_object().unwrap() {
            let now = written.pointer(&format!("{pointer}/{field}"));
            assert_eq!(
                now.map(std::mem::discriminant),
                Some(std::mem::discriminant(value)),
                "{field}"
            );
        }
    }
    let unifier = &document(ONE_STEP)["steps"][2]["unifier"];
    assert_eq!(
        *unifier,
        json!([{"variable": "X", "term": "a"}, {"variable": "X'", "term": "f(b)"}])
    );
}

#[test]
fn an_altered_json_proof_is_bad() {
    let good = document(ONE_STEP);
    for (pointer, value, reason) in [
        ("/version", json!(2), "version 2"),
        ("/format", json!("other"), "format"),
        ("/status", json!("Satisfiable"), "says Satisfiable"),
        ("/kind", json!("two\nlines"), "not a JSON proof"),
        ("/steps", json!([]), "no proof"),
        ("/steps/0/formula", json!("p(X,Y)"), "step s1: the problem has no such axiom"),
        ("/steps/0/formula", json!("p(X,"), "step s1: "),
        ("/steps/0/formula", json!("p(X,a),note"), "more than a formula"),
        ("/steps/0/formula", json!("p(X,a)). cnf(x,axiom,q"), "more than one formula"),
        ("/steps/0/role", json!("axiom,p(X,a))./*"), "single words"),
        ("/steps/0/input/name", json!("goal"), "not those of its source"),
        ("/steps/2/parents", json!(["s1"]), "not those of its source"),
        ("/steps/2/rule", json!("factoring"), "not those of its source"),
    ] {
        let mut altered = good.clone();
        *altered.pointer_mut(pointer).unwrap() = value;
        assert_bad(&check(ONE_STEP, altered.to_string()), reason);
    }
    assert_bad(&check(ONE_STEP, &good.to_string()[..100]), "not a JSON proof");
}

#[test]
fn a_proof_file_holds_the_evidence_alone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("proof");
    for (problem, form) in [(TRIVIAL, "CNFRefutation"), (SATISFIABLE, "Saturation")] {
        for format in ["tptp", "text", "dot", "json"] {
            let run = prove()
                .args(PLAIN)
                .args(["--proof", format, "--proof-file"])
                .arg(&file)
                .run_on(problem);
            assert!(run.formulas().is_empty() && !run.stdout.contains("SZS output"));
            assert_eq!(fs::read_to_string(&file).unwrap(), evidence(format, form, problem) + "\n");
        }
    }
}

#[test]
fn an_undecided_run_leaves_no_older_proof_in_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = write(&folder, "proof", "an older proof");
    let run = prove().args(["--work-limit=1000", "--proof-file"]).arg(&file).run_on(ENDLESS);
    run.assert_status("GaveUp");
    assert_eq!(fs::read(file).unwrap(), b"");
}

#[test]
fn a_proof_file_that_cannot_be_used_is_refused_and_the_problem_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let facts = write(&folder, "facts.ax", TRIVIAL);
    write(&folder, "problem.p", "include('facts.ax').");
    for (options, cause) in [
        ("--proof-file no_such_folder/proof", "no_such_folder"),
        ("--proof-file ./problem.p", "is read from that file"),
        ("--proof-file facts.ax", "is read from that file"),
        ("--proof-file proof --proof none", "nothing to write"),
    ] {
        let run = prove().current_dir(&folder).args(options.split(' ')).arg("problem.p").run();
        run.assert_status("InputError").assert_mentions(cause);
    }
    assert_eq!(fs::read_to_string(facts).unwrap(), TRIVIAL);
}

#[cfg(target_os = "linux")]
#[test]
fn a_proof_file_on_a_full_disk_is_an_error() {
    let output = prove().args(["--proof-file", "/dev/full"]).raw_output(TRIVIAL);
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write the result: /dev/full"));
}
