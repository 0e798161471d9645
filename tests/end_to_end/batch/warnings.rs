//! Results that would mislead: by their versions, their schedules or the machine's load.

use super::*;
use crate::support::repository;

const PROVES: &str = "echo '% SZS status Theorem'\n";

#[test]
fn a_changed_prover_is_noticed_on_resuming_and_in_the_report() {
    let bench = Bench::with_theorems(3);
    let run = |problem| bench.batch(&[problem, "--prover", "sh prover {file}"]);
    write(&bench.0, "prover", PROVES);
    run("in/t0.p").succeeds();
    write(&bench.0, "prover", PROVES);
    assert!(!run("in/t1.p").succeeds().stderr.contains("warning"));
    write(&bench.0, "prover", PROVES.repeat(2));
    run("in/t2.p").exits(0, "earlier runs were by").exits(0, "mix versions");
    let versions = bench.column("prover_version");
    assert!(versions[0] == versions[1] && versions[1] != versions[2]);
    let options = ["report", "out", "--html", "r.html", "--csv", "r.csv"];
    bench.run(&options).exits(0, &format!("2 by {}", versions[0]));
    assert!(bench.read("r.html").contains("mix versions"));
    assert!(bench.read("r.csv").trim_end().ends_with(&versions[2]));
}

#[test]
fn a_prover_that_changes_during_a_batch_gets_another_version() {
    let bench = Bench::with_theorems(2);
    write(&bench.0, "prover", format!("{PROVES}echo >>prover\n"));
    bench.batch(&["in", "-j1", "--prover", "sh prover {file}"]).exits(0, "mix versions");
}

fn write_network(bench: &Bench, name: &str, number: usize) {
    write(&bench.0, name, refute_prover::Network::built_in(number).unwrap().as_bytes());
}

#[test]
fn the_network_of_a_strategy_is_part_of_the_version() {
    let bench = Bench::with_theorems(2);
    write_network(&bench, "a.network", 1);
    bench.batch(&["in/t0.p", "--strategy", "network=a.network"]).succeeds();
    write_network(&bench, "a.network", 2);
    bench.batch(&["in", "--strategy", "network=a.network"]).exits(0, "mix versions");
}

#[test]
fn a_report_warns_of_strategies_from_different_builds() {
    let bench = Bench::with_theorems(1);
    bench.batch(&["in"]).succeeds();
    bench.run(&["batch", "in", "--out", "other", "--strategy", "plain"]).succeeds();
    assert_eq!(bench.run(&["report", "out", "other"]).succeeds().stderr, "");
    let version = &bench.column("prover_version")[0];
    assert!(version.starts_with(concat!(env!("CARGO_PKG_VERSION"), "+")));
    write(&bench.0, "out/results.jsonl", bench.read("out/results.jsonl").replace(version, "old"));
    bench.run(&["report", "out", "other"]).exits(0, "compares versions of refute: refute is old");
}

#[test]
fn idle_timeouts_and_a_prover_that_solves_nothing_are_pointed_out() {
    let bench = Bench::new();
    bench.add("a.p", "Theorem", "sleep 1000");
    for ended in
        [bench.batch(&["a.p", "-t", "0.1", "--prover", SCRIPTED]), bench.run(&["report", "out"])]
    {
        ended.exits(0, "1 of the 1 timeouts").exits(0, "solved nothing");
    }
    let mut row = bench.rows("out").remove(0);
    row["cpu_seconds"] = row["wall_seconds"].clone();
    write(&bench.0, "out/results.jsonl", format!("{row}\n"));
    assert!(!bench.run(&["report", "out"]).succeeds().stderr.contains("overloaded"));
}

#[test]
fn a_schedule_is_a_prover_until_it_or_its_network_changes() {
    let bench = Bench::with_theorems(2);
    let network = |number| write_network(&bench, "own/a.network", number);
    let schedule =
        fs::read_to_string(repository("tests/fixtures/schedule_version_1.json")).unwrap();
    let mut schedule: Value = serde_json::from_str(&schedule).unwrap();
    for programme in schedule["classes"].as_object_mut().unwrap().values_mut() {
        programme["afterwards"] = ["network=a.network"].as_slice().into();
    }
    let run = |problem| bench.batch(&[problem, "--schedule", "own/s.json", "--prover", "refute"]);
    write(&bench.0, "own/s.json", schedule.to_string());
    run("in/t0.p").exits(2, "own/s.json: cannot read the schedule");
    network(1);
    run("in/t0.p").succeeds();
    assert_eq!(bench.column("prover"), ["refute --schedule own/s.json", "refute"]);
    network(2);
    run("in").exits(2, "the schedule own/s.json, or a network of it, has changed");
    network(1);
    write(&bench.0, "own/s.json", schedule.to_string().replace("network=", "seed=2,network="));
    run("in").exits(2, "has changed");
    write(&bench.0, "own/s.json", schedule.to_string());
    run("in").succeeds();
    assert_eq!(bench.column("verdict"), ["solved"; 4]);

    let writer = "sh -c 'echo >>own/s.json' {file}";
    let options = ["-j1", "--schedule", "own/s.json", "--prover", writer];
    bench.run(&[&["batch", "in", "--out", "other"], &options[..]].concat()).exits(2, "has changed");
    assert!(bench.rows("other").iter().all(|row| row["problem"] == "in/t0.p"));
}
