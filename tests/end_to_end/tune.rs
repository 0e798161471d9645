//! `refute tune`.

use std::fs;

use crate::support::{Execute, prove, refute, repository, write};

const PROBLEMS: [&str; 5] =
    ["set_cantor", "lattice_median", "group_homomorphism", "monoid_not_commutative", "socrates"];

#[test]
fn tuning_writes_a_schedule_that_can_be_used_and_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let files = PROBLEMS.map(|name| repository(&format!("problems/{name}.p")));
    let tune = |trials| {
        let options = ["--work-limit", "200000", "--hold-out", "30", "--trials", trials, "--out"];
        let output =
            refute().arg("tune").args(&files).args(options).arg(folder.path()).raw_output("");
        let [report, progress] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        assert!(output.status.success() && report.contains("Held-out"), "{report}{progress}");
        progress
    };
    assert!(tune("3").contains("by 3 strategies"));
    let progress = tune("7");
    assert!(progress.contains("by 7 strategies") && !progress.contains("by 3 strategies"));
    let schedule = folder.path().join("schedule.json");
    assert!(fs::read_to_string(&schedule).unwrap().contains(r#""version": 1"#));
    for (file, status) in [(&files[0], "Theorem"), (&files[3], "CounterSatisfiable")] {
        prove().arg("--schedule").arg(&schedule).arg(file).run().assert_status(status);
    }
}

#[test]
fn long_runs_solve_what_the_slices_do_not() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = refute();
    command.args(["tune", "--work-limit", "1000", "--hold-out", "0", "--trials", "2"]);
    command.args(["--long-work-limit", "20000000", "--out"]).arg(folder.path());
    let output = command.arg(repository("problems/steamroller.p")).raw_output("");
    let [report, progress] =
        [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert!(progress.contains("1 of the other 1 solved by long runs"), "{progress}");
    assert!(report.contains("Simulated"), "{report}");
}

#[test]
fn tuning_on_nothing_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = refute();
    command.arg("tune").arg(folder.path()).arg("--out").arg(folder.path().join("out"));
    assert_eq!(command.raw_output("").status.code(), Some(2));
}

#[test]
fn an_extension_keeps_the_slices_and_adds_others_for_what_they_miss() {
    let folder = tempfile::tempdir().unwrap();
    let start = r#"{"format": "refute-schedule", "version": 1, "classes": {"any": {
        "slices": [{"work": 1000, "strategy": "finite-model"}], "afterwards": ["default"]}}}"#;
    let (start, problem) =
        (write(&folder, "start.json", start), repository("problems/lattice_median.p"));
    let mut command = refute();
    command.args([
        "tune",
        "--extend",
        "--work-limit",
        "1000000",
        "--hold-out",
        "0",
        "--trials",
        "2",
        "--from",
    ]);
    command.arg(start).arg("--out").arg(folder.path().join("out")).arg(problem);
    assert!(command.raw_output("").status.success());
    let schedule: refute::Schedule =
        fs::read_to_string(folder.path().join("out/schedule.json")).unwrap().parse().unwrap();
    let names = |class| {
        schedule
            .programme(class)
            .slices
            .iter()
            .map(|it| it.strategy.to_string())
            .collect::<Vec<_>>()
    };
    assert_eq!(names(refute_prover::Class::UnitEquality), ["finite-model", "default"]);
    assert_eq!(names(refute_prover::Class::Equality), ["finite-model"]);
}

#[test]
fn a_suggestion_goes_before_the_later_slices_only_if_it_solves_several_problems() {
    let folder = tempfile::tempdir().unwrap();
    let start = r#"{"format": "refute-schedule", "version": 1, "classes": {"any": {"slices": [
        {"work": 1000, "strategy": "finite-model"}, {"work": 1000, "strategy": "counter-model"}]}}}"#;
    let start = write(&folder, "start.json", start);
    let tuned = |names: &[&str]| {
        let (out, mut command) = (folder.path().join(names.len().to_string()), refute());
        command.args(
            "tune --extend --after 1500 --try general --work-limit 1000000 --hold-out 0 --trials 1"
                .split(' '),
        );
        command.arg("--from").arg(&start).arg("--out").arg(&out);
        command.args(names.iter().map(|it| repository(&format!("problems/{it}.p"))));
        assert!(command.raw_output("").status.success());
        let schedule: refute::Schedule =
            fs::read_to_string(out.join("schedule.json")).unwrap().parse().unwrap();
        let slices = schedule.programme(refute_prover::Class::UnitEquality).slices;
        slices.iter().map(|it| it.strategy.to_string()).collect::<Vec<_>>()
    };
    assert_eq!(tuned(&["group_exponent_two"]), ["finite-model", "counter-model", "general"]);
    let both = tuned(&["group_exponent_two", "group_right_identity"]);
    assert_eq!(both, ["finite-model", "general", "counter-model"]);
}
