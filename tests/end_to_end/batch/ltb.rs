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
        ("", "in/none*.p a", "line 8: in/none*.p is no file"),
        ("", "in/t0.p", "line 8: expected a problem and an output file"),
        ("", "in/t0.p a\nin/t1.p a", "twice"),
        ("", "in/t0.p results.jsonl", "twice"),
        ("", "in/t0.p ../in/t0.p", "twice"),
    ] {
        write(&bench.0, "batch", specification(configuration, "", problems));
        bench.batch(&["batch"]).exits(2, message);
    }
}

#[test]
fn a_specification_of_casc_gives_each_version_its_own_axioms() {
    let bench = Bench::new();
    for (file, text) in [
        ("Axioms/ZOO001+1.ax", "fof(a, axiom, p)."),
        ("Axioms/ZOO001+2.ax", "fof(a, axiom, q)."),
        ("Axioms/ZOO001_1.ax", "tff(s, type, s: $tType). tff(r, type, r: s > $o)."),
        ("Problems/ZOO002+1.p", "include('Axioms/ZOO001+1.ax').\nfof(g, conjecture, p)."),
        ("Problems/ZOO002^1.p", "thf(g, conjecture, $true)."),
        ("Problems/ZOO003+2.p", "fof(g, conjecture, q)."),
        ("Problems/ZOO004+2.p", "fof(g, conjecture, p)."),
        ("Problems/ZOO005+3.p", "fof(g, conjecture, p | q)."),
        ("Problems/ZOO006_1.p", "tff(g, conjecture, ![X: s]: (r(X) => r(X)))."),
    ] {
        write(&bench.0, &format!("ltb/{file}"), text);
    }
    let problems: String = (2..=6).map(|n| format!("Problems/ZOO00{n}*.p ZOO00{n}\n")).collect();
    let heading = "division.category LTB.ZOO\ndivision.category.training_data Training.tgz\n";
    let batch =
        specification("execution.order unordered", "include('Axioms/ZOO001*.ax').", &problems);
    write(
        &bench.0,
        "ltb/batch",
        format!("{heading}{batch}% starexec-dependency Problems/ZOO002+1.p\n"),
    );
    bench.batch(&["ltb/batch", "--jobs", "2"]).succeeds();
    let (yes, no) = ("Theorem", "CounterSatisfiable");
    assert_eq!(bench.column("status"), [yes, yes, no, no, yes]);
    bench.run(&["check", "--include", "ltb", "ltb/Problems/ZOO002+1.p", "out/ZOO002"]).succeeds();

    write(&bench.0, "ltb/batch", batch.replace("ZOO001", "ZOO009"));
    bench.batch(&["ltb/batch"]).exits(2, "no version of the include Axioms/ZOO009*.ax");
}

/// The first solution takes the place of the axioms, so a later run could not read them again.
#[cfg(target_os = "linux")]
#[test]
fn shared_includes_are_read_once() {
    let bench = Bench::new();
    write(&bench.0, "out/shared.ax", "fof(a, axiom, p).");
    write(&bench.0, "first.p", "fof(g, conjecture, $true).");
    write(
        &bench.0,
        "repeats.p",
        "include( 'out/shared.ax' ). % The batch's.\nfof(g, conjecture, p).",
    );
    write(&bench.0, "lacks.p", "fof(g, conjecture, p).");
    let problems = "first.p shared.ax\nrepeats.p b\nlacks.p c";
    write(&bench.0, "batch", specification("", "include('out/shared.ax', *).", problems));
    bench.batch(&["batch"]).succeeds();
    assert_eq!(bench.column("status"), ["Theorem"; 3]);
    assert!(bench.read("out/b").contains("shared.ax',a)"));
}

#[test]
fn a_problem_is_read_as_it_would_be_without_the_sharing() {
    let bench = Bench::new();
    write(&bench.0, "Axioms/a.ax", "tff(p, type, p: $o). tff(a, axiom, p). tff(b, axiom, q).");
    write(&bench.0, "nested/Axioms/a.ax", "fof(other, axiom, r).");
    let cases = [
        ("a.p", "include('Axioms/a.ax', [p, a]).\nfof(g, conjecture, q).", "CounterSatisfiable"),
        ("b.p", "include('Axioms/a.ax'). fof(g, conjecture, r).", "CounterSatisfiable"),
        ("c.p", "include('Axioms/a.ax').\nfof(g, conjecture, p p).", "SyntaxError"),
        ("d.p", "include('Axioms/a.ax').\ntff(p, type, p: $i).", "TypeError"),
        ("nested/e.p", "include('Axioms/a.ax').\nfof(g, conjecture, r).", "Theorem"),
    ];
    cases.iter().for_each(|(file, text, _)| _ = write(&bench.0, file, text));
    let problems = cases.map(|(file, ..)| format!("{file} {file}.out\n")).concat();
    write(&bench.0, "batch", specification("", "include('Axioms/a.ax').", &problems));
    bench.batch(&["batch"]).succeeds();
    assert_eq!(bench.column("status"), cases.map(|(.., status)| status));
    for (row, place) in [(2, "c.p:2:"), (3, "d.p:2:")] {
        assert!(bench.rows("out")[row]["message"].as_str().unwrap().contains(place));
    }
}

#[test]
fn only_a_directive_that_the_parser_reads_counts_as_an_include() {
    let (goal, include) = ("fof(g, conjecture, p).", "include('a.ax', [1]).");
    let wrapped = format!("'{}' {{file}}", env!("CARGO_BIN_EXE_refute"));
    for prover in ["refute", &wrapped] {
        let bench = Bench::new();
        write(&bench.0, "a.ax", "fof(1, axiom, p). fof(2, axiom, q).");
        write(&bench.0, "a.p", format!("/*\n{include}\n*/\n{goal}"));
        write(&bench.0, "b.p", format!("% One\r{goal} include(\r'a.ax', [1]).\r"));
        write(&bench.0, "c.p", "fof(g, conjecture, q).");
        let includes = format!("/*\ninclude('none.ax').\n*/ {include}");
        let text = specification("", &includes, "a.p a\nb.p b\nc.p c").replace('\n', "\r");
        let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        write(&bench.0, "batch", wide);
        bench.batch(&["batch", "--prover", prover]).succeeds();
        assert_eq!(bench.column("status"), ["Theorem", "Theorem", "CounterSatisfiable"]);
        assert_eq!(fs::read_dir(bench.path("out/.inputs")).unwrap().count(), 2);

        write(&bench.0, "batch", specification("", &format!("{include}\n{goal}"), ""));
        bench.batch(&["batch"]).exits(2, "batch, line 6: expected include");
    }
}
