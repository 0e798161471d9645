//! Tables, CSV and HTML.

use serde_json::json;

use super::*;

/// The cells of a line of the text report.
pub fn cells<'a>(report: &'a str, label: &str) -> Vec<&'a str> {
    report.lines().find_map(|line| line.strip_prefix(label)).unwrap().split_whitespace().collect()
}

fn store(bench: &Bench, folder: &str, prover: &str, runs: &[(&str, &str, f64)]) {
    let line = |&(problem, status, seconds): &(&str, &str, f64)| {
        let verdict = if status == "Timeout" { "unsolved" } else { "solved" };
        let row = json!({
            "version": 1, "problem": problem, "division": &problem[..1], "domain": "any", "prover": prover,
            "status": status, "verdict": verdict, "wall_seconds": seconds, "cpu_seconds": seconds,
            "peak_megabytes": 1, "time_limit": 10, "output": "proof #1",
        });
        format!("{row}\n")
    };
    write(&bench.0, &format!("{folder}/results.jsonl"), runs.iter().map(line).collect::<String>());
    write(&bench.0, &format!("{folder}/proof #1"), "");
}

#[test]
fn the_table_compares_provers() {
    let bench = Bench::new();
    store(
        &bench,
        "x",
        "x",
        &[
            ("A1", "Theorem", 1.0),
            ("A2", "Theorem", 3.0),
            ("B1", "Timeout", 10.0),
            ("B2", "Theorem", 2.0),
        ],
    );
    store(
        &bench,
        "y",
        "y",
        &[("A1", "Theorem", 0.5), ("A2", "CounterSatisfiable", 4.0), ("B1", "Theorem", 0.5)],
    );
    let report = bench.run(&["report", "x", "y", "./x"]).succeeds().stdout;
    for (label, expected) in [
        ("Solved", "4 3 3 4"),
        ("Within 1 s", "1 2 2"),
        ("Mean time when solved", "2.00 s 1.67 s 1.50 s"),
        ("Unique solutions", "1 1"),
        ("Not run", "0 1"),
        ("B ", "2 1 1 2"),
        ("any", "4 3 3 4"),
        ("***", "A2: x says Theorem; y says CounterSatisfiable"),
    ] {
        assert_eq!(cells(&report, label).join(" "), expected, "{report}");
    }
}

#[test]
fn two_runs_of_one_prover_are_told_apart() {
    let bench = Bench::new();
    ["old", "new"].iter().for_each(|folder| store(&bench, folder, "x", &[("A", "Theorem", 1.0)]));
    let report = bench.run(&["report", "old", "new"]).succeeds().stdout;
    assert_eq!(cells(&report, "Overall").join(" "), "problems x (old) x (new) virtual best");
}

#[test]
fn names_stay_text_in_every_format() {
    let (bench, name) = (Bench::new(), "=</script><img src=a>\",\u{1b}[2J");
    store(&bench, "a:b", name, &[(name, "Theorem", 1.0)]);
    store(&bench, "y", "y", &[(name, "Satisfiable", 1.0)]);
    let ended = bench
        .run(&["report", "a:b", "y", "--csv", "r.csv", "--html", "r.html", "--cactus", "r.svg"])
        .succeeds();
    assert!(!ended.stdout.contains('\u{1b}'));
    assert!(
        bench.read("r.csv").lines().nth(1).unwrap().starts_with("\"'=</script><img src=a>\"\",")
    );
    let page = bench.read("r.html");
    assert!(!page.contains("<img") && !bench.read("r.svg").contains("<img"));
    assert_eq!((page.matches("</script>").count(), page.matches("<svg").count()), (3, 2));
    assert!(page.contains(r#""link":"a%3Ab/proof%20%231""#));
}
