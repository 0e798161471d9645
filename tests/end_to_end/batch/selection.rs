//! Which problems a batch runs.

use super::*;

fn library() -> Bench {
    let bench = Bench::new();
    write(&bench.0, "library/Axioms/ABC001-0.ax", "cnf(a, axiom, p).");
    for (name, status, rating, goal) in [
        ("ABC/ABC001-1", "Unsatisfiable", "0.00", "cnf(g, negated_conjecture, ~p)."),
        ("ABC/ABC002+1", "CounterSatisfiable", "0.50", "fof(g, conjecture, q)."),
        ("DEF/DEF001+1.005", "Theorem", "0.75", "fof(g, conjecture, p)."),
    ] {
        let body =
            format!("% Rating   : {rating} v2, 1.00 v1\ninclude('Axioms/ABC001-0.ax').\n{goal}");
        bench.add(&format!("library/Problems/{name}.p"), status, &body);
    }
    bench
}

#[test]
fn names_domains_lists_and_filters_select_problems() {
    let [first, second, third] = ["ABC/ABC001-1", "ABC/ABC002+1", "DEF/DEF001+1.005"];
    for (arguments, expected) in [
        (&["DEF001+1.005", "ABC001-1.p"][..], &[first, third][..]),
        (&["ABC", "ABC001-1", "library/Problems/ABC"], &[first, second]),
        (&["lists/some"], &[second, third]),
        (&["library", "--status", "theorem,Unsatisfiable"], &[first, third]),
        (&["library", "--form", "FOF"], &[second, third]),
        (&["library", "--rating", "..0.5", "--form", "fof"], &[second]),
    ] {
        let bench = library();
        write(
            &bench.0,
            "lists/some",
            "\u{feff}# two\r\nDEF\r\n\r\n../library/Problems/ABC/ABC002+1.p",
        );
        bench.batch(arguments).succeeds();
        let expected: Vec<_> = expected.iter().map(|name| format!("Problems/{name}.p")).collect();
        assert_eq!(bench.column("problem"), expected, "{arguments:?}");
        assert!(bench.column("verdict").iter().all(|verdict| verdict == "solved"));
    }
}

#[test]
fn a_table_overrides_the_header_and_the_library() {
    let bench = library();
    write(&bench.0, "other/Axioms/ABC001-0.ax", "cnf(a, axiom, q).");
    write(&bench.0, "set.tsv", "division\tstatus\troot\tpath\nMINE\tTheorem\tother\tABC002+1\n");
    bench.batch(&["set.tsv"]).succeeds();
    assert_eq!(
        ["division", "domain", "verdict"].map(|field| bench.column(field)),
        [["MINE"], ["ABC"], ["solved"]]
    );
}

#[test]
fn a_bad_path_is_refused_before_anything_runs() {
    let bench = library();
    write(&bench.0, "list", "ABC\nXYZ001-1\n");
    bench.batch(&["list"]).exits(2, "list, line 2: XYZ001-1 is no file");
    bench.batch(&["ABC", "--rating", "1"]).exits(2, "no problems");
    assert!(!bench.path("out").exists());
}

#[test]
fn shards_split_a_batch_in_a_fixed_way_and_merge_again() {
    let bench = Bench::with_theorems(12);
    for shard in ["1", "2", "3"] {
        bench
            .run(&[
                "batch",
                "in",
                "--out",
                &format!("out/{shard}"),
                "--shard",
                &format!("{shard}/3"),
            ])
            .succeeds();
    }
    // Stored shards can be resumed only if this never changes.
    let first: Vec<_> = bench.rows("out/1").iter().map(|row| row["problem"].clone()).collect();
    assert_eq!(first, ["in/t10.p", "in/t7.p", "in/t9.p"]);
    assert_eq!(
        ["out/1", "out/2", "out/3"].map(|folder| bench.rows(folder).len()).iter().sum::<usize>(),
        12
    );
    assert_eq!(
        report::cells(&bench.run(&["report", "out"]).succeeds().stdout, "Solved"),
        ["12", "12"]
    );
    bench.run(&["report", "out/1", "out/3"]).exits(0, "only 2 of its 3 shards");
}
