//! The expected status, however a table, a header or the filter spells it.

use super::*;

fn with_a_proof_of(name: &str) -> Bench {
    let bench = Bench::new();
    write(&bench.0, name, TRIVIAL);
    bench
}

#[test]
fn a_table_is_read_as_people_and_spreadsheets_write_it() {
    let wide = "\u{feff}path\tstatus\r\na b.p\tCSA\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    let tables = [
        "path\tstatus\na b.p\tcountersatisfiable\n",
        "Status\tPATH\ncsa\ta b.p",
        "\"path\"\t\"status\"\r\"a b.p\"\t\"CSA\"\r",
        "# The \"hard ones\n\npath\t status\t\n\t\t\npath\tstatus\t\na b.p\tCSA \t\n",
        "#\tpath\tstatus\n1\ta b.p\tCSA\n",
        "path,status,note\na b.p,CSA,\"one, two\"\n",
        "path;status\na b.p;CSA\n",
    ];
    for table in tables.map(Vec::from).into_iter().chain([wide.collect()]) {
        let bench = with_a_proof_of("a b.p");
        write(&bench.0, "set", table);
        bench.batch(&["set"]).exits(1, "WRONG: it should be CounterSatisfiable");
        assert_eq!(bench.column("verdict"), ["wrong"]);
    }
}

#[test]
fn a_table_that_could_be_misread_is_refused_with_its_line() {
    let bench = with_a_proof_of("a.p");
    for (table, message) in [
        ("path\tstatus\r\r# One\ra.p\tTheorme", "set, line 4: \"Theorme\" is no SZS status"),
        ("path\tstatus\tStatus\n", "set, line 1: two columns are named status"),
        ("path\tstatus\n\tTheorem\n", "set, line 2: the path is missing"),
        ("path\tstatus\na.p\t\tCSA\n", "set, line 2: no column is named for \"CSA\""),
        ("path\tnote\na.p\t\"\nb.p\t\"\n", "set, line 2: a quoted cell does not end"),
        ("a.p\tCSA\n", "set, line 1: the status CSA would be ignored"),
    ] {
        write(&bench.0, "set", table);
        bench.batch(&["set"]).exits(2, message);
    }
}

#[test]
fn a_status_that_is_not_used_gets_one_warning() {
    let bench = with_a_proof_of("a.p");
    write(&bench.0, "b.p", format!("% File : b\n% Status : Non-Theorem\n{TRIVIAL}"));
    write(&bench.0, "misspelt", "path\tstaus\na.p\tCSA\n");
    write(&bench.0, "again", "path\tstatus\na.p\tCSA\n");
    let stderr = bench.batch(&["misspelt", "again", "b.p"]).succeeds().stderr;
    for warning in ["and not \"staus\"", "a.p is given again", "b.p, line 2: \"Non-Theorem\""] {
        assert_eq!(stderr.matches(warning).count(), 1, "{stderr}");
    }
}

#[test]
fn headers_and_the_filter_take_any_spelling() {
    let bench = Bench::with_theorems(1);
    bench.add("in/u.p", "csa", TRIVIAL);
    bench.batch(&["in", "--status", "Theorme"]).exits(2, "is no SZS status");
    bench.batch(&["in", "--status", "countersatisfiable"]).exits(1, "1 WRONG");
    assert_eq!(bench.column("problem"), ["in/u.p"]);
    bench.batch(&["in", "--status", "THM"]).succeeds();
    assert_eq!(bench.column("expected"), ["Theorem", "CounterSatisfiable"]);
}

#[test]
fn a_wrong_answer_that_is_stored_as_solved_is_found() {
    let bench = Bench::with_theorems(1);
    bench.batch(&["in"]).succeeds();
    write(&bench.0, "set", "path\tstatus\nin/t0.p\tCSA\n");
    bench.batch(&["set"]).exits(1, "stored as solved contradicts CounterSatisfiable");

    let rows = bench.read("out/results.jsonl");
    let rows = rows.replace(r#""expected":"Theorem""#, r#""expected":"CSA""#);
    write(&bench.0, "out/results.jsonl", rows);
    let report = bench.run(&["report", "out"]).succeeds().stdout;
    assert!(report.contains("expected CounterSatisfiable; refute says Theorem"), "{report}");
}
