//! LTB batch specifications.

use super::*;

fn specification(configuration: &str, includes: &str, problems: &str) -> String {
    [("Configuration", configuration), ("Includes", includes), ("Problems", problems)]
        .map(|(name, lines)| format!("% SZS start Batch{name}\n{lines}\n% SZS end Batch{name}\n"))
        .concat()
}

#[test]
fn each_problem_is_announced_and_has_the_includes() {
    let bench = Bench::new();
    write(&bench.0, "ltb/Axioms/shared.ax", "fof(a, axiom, p).");
    write(&bench.0, "ltb/Problems/A+1.p", "include('Axioms/shared.ax').\nfof(g, conjecture, p).");
    write(&bench.0, "ltb/Problems/it's.p", "fof(g, conjecture, p).");
    let configuration =
        "division.category LTB.ABC\nexecution.order ordered\nlimit.time.problem.wc 50";
    let problems = "Problems/A*.p A\nProblems/it's.p deep/B";
    let first = specification(configuration, "include('Axioms/shared.ax').", problems);
    write(&bench.0, "ltb/Problems/C.p", "fof(g, conjecture, p).");
    write(&bench.0, "ltb/batch", first + &specification("", "", "Problems/C.p C"));

    let stdout = bench.batch(&["ltb/batch"]).succeeds().stdout;
    let expected = [("A*.p", "Theorem"), ("it's.p", "Theorem"), ("C.p", "CounterSatisfiable")].map(
        |(name, status)| {
            ["Started", status, "Ended"]
                .map(|word| format!("% SZS status {word} for Problems/{name}\n"))
                .concat()
        },
    );
    assert!(stdout.starts_with(&expected.concat()), "{stdout}");
    assert!(["out/A", "out/deep/B"].iter().all(|file| bench.read(file).contains("CNFRefutation")));
    assert_eq!(bench.rows("out")[0]["time_limit"], 50.0);
    assert!(!bench.batch(&["ltb/batch"]).succeeds().stdout.contains("Started"));
}

#[test]
fn the_overall_limit_is_shared_out() {
    let bench = Bench::new();
    ["a.p", "b.p", "c.p"].iter().for_each(|name| bench.add(name, "Theorem", "sleep 1000"));
    let configuration = "limit.time.problem.wc 0\nlimit.time.overall.wc 0.6";
    write(&bench.0, "batch", specification(configuration, "", "a.p a\nb.p b\nc.p c"));
    assert_eq!(
        bench.batch(&["batch", "--prover", SCRIPTED]).succeeds().stdout.matches("Ended").count(),
        3
    );
    assert_eq!(bench.column("status"), ["Timeout"; 3]);
    assert!(bench.rows("out").iter().all(|row| row["time_limit"].as_f64() <= Some(0.2)));
}

#[test]
fn a_bad_specification_is_refused_with_its_line() {
    let bench = Bench::with_theorems(2);
    for (configuration, problems, message) in [
        ("limit.time.overall.wc soon", "in/t0.p a", "batch, line 2: expected seconds"),
        ("", "in/t0.p", "line 8: expected a problem and an output file"),
        ("", "in/t0.p a\nin/t1.p a", "twice"),
        ("", "in/t0.p results.jsonl", "twice"),
        ("", "in/t0.p ../in/t0.p", "twice"),
    ] {
        write(&bench.0, "batch", specification(configuration, "", problems));
        bench.batch(&["batch"]).exits(2, message);
    }
}
