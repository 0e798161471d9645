//! `refute train`, and networks in files.

use std::fs;
use std::path::Path;

use crate::support::{Execute, TRIVIAL, prove, refute, repository, write};

/// The exit code, the report and the notes.
fn train(folder: &Path, options: &[&str]) -> (Option<i32>, String, String) {
    let files = ["set_cantor", "lattice_median", "ring_cancellation", "steamroller", "socrates"];
    let mut command = refute();
    command.arg("train").args(files.map(|name| repository(&format!("problems/{name}.p"))));
    command
        .args(["--work-limit", "400000", "--steps", "20"])
        .args(options)
        .arg("--out")
        .arg(folder);
    let output = command.raw_output("");
    let [report, notes] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    (output.status.code(), report, notes)
}

#[test]
fn training_resumes_and_writes_networks_that_a_strategy_or_a_schedule_can_name() {
    let root = tempfile::tempdir().unwrap();
    let [folder, at_once] = ["in steps", "at once"].map(|name| root.path().join(name));
    let rounds = |folder, count| train(folder, &["--rounds", count, "--hold-out", "steamroller.p"]);
    assert_eq!(rounds(&folder, "1").0, Some(0));
    let searches = folder.join("searches.jsonl");
    fs::write(&searches, fs::read_to_string(&searches).unwrap() + r#"{"version":1,"pro"#).unwrap();
    let (code, report, notes) = rounds(&folder, "2");
    assert!(code == Some(0) && notes.contains("round 2") && !notes.contains("round 1"), "{notes}");
    let cells: Vec<_> = report.lines().nth(3).unwrap().split_whitespace().collect();
    assert_eq!([cells[0], cells[1], cells[4]], ["1", "4", "1"], "{report}");

    rounds(&at_once, "2");
    let networks = [(&folder, 1), (&folder, 2), (&at_once, 2)]
        .map(|(folder, round)| fs::read(folder.join(format!("{round}.network"))).unwrap());
    assert!(networks[0] != networks[1] && networks[1] == networks[2]);

    let problem = repository("problems/steamroller.p");
    let work = |network: &str| {
        let options = ["--stats", "--strategy", &format!("default,network={network}")];
        let run = prove().current_dir(&folder).args(options).arg(&problem).run();
        run.assert_status("Theorem").statistic("work").to_owned()
    };
    assert_ne!(work("2.network"), work("1"));
    let run = prove()
        .args(["--stats", "--schedule"])
        .arg(folder.join("schedule.json"))
        .arg(&problem)
        .run();
    assert!(run.assert_status("Theorem").statistic("strategy").contains("in steps/"));
}

#[test]
fn a_network_that_cannot_be_read_is_refused_with_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    write(&folder, "later.network", "refute-network 2\n");
    write(&folder, "short.network", "refute-network 1\n\x01\0");
    for (file, cause) in [("later", "version"), ("short", "damaged"), ("absent", "cannot read")] {
        let strategy = format!("default,network={file}.network");
        let run = prove().current_dir(&folder).args(["--strategy", &strategy]).run_on(TRIVIAL);
        run.assert_status("InputError")
            .assert_mentions(&format!("{file}.network"))
            .assert_mentions(cause);
    }
}

#[test]
fn training_on_nothing_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for (held_out, cause) in [("problems", "nothing to train on"), ("GRP", "no problem is in")] {
        let (code, _, notes) = train(folder.path(), &["--hold-out", held_out]);
        assert!(code == Some(2) && notes.contains(cause), "{notes}");
    }
}
