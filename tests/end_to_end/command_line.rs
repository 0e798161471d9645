//! Options, and mistakes in them.

use crate::support::{Execute, TRIVIAL, prove, refute, repository};

#[test]
fn a_file_is_the_only_argument_needed() {
    let run = refute().arg(repository("problems/colonel_west.p")).run();
    assert_eq!(run.assert_status("Theorem").name, "colonel_west");
}

#[test]
fn help_and_version_print_no_status() {
    for arguments in
        [&["--help"][..], &["--version"], &["clausify", "--help"], &["check", "--help"]]
    {
        let output = refute().args(arguments).raw_output("");
        let stdout = String::from_utf8(output.stdout).unwrap();
        assert_eq!(output.status.code(), Some(0));
        assert!(stdout.contains("refute") && !stdout.contains("% SZS"));
    }
}

#[test]
fn a_usage_error_has_a_status_and_names_the_mistake() {
    for mistake in [
        "--no-such-option",
        "--time-limit=soon",
        "--time-limit=-1",
        "--time-limit=nan",
        "--memory-limit=1.5",
        "--cores=0",
        "--work-limit=many",
        "--proof=verse",
        "--strategy=no_such_name",
        "--strategy=ordering=alphabetical",
    ] {
        let file = repository("problems/socrates.p");
        let run = refute().arg(mistake).arg(file).run();
        let (option, _) = mistake.split_once('=').unwrap_or((mistake, ""));
        run.assert_status("InputError").assert_mentions(option);
        assert_eq!(run.name, "socrates");
    }
}

#[test]
fn the_options_of_a_harness_are_accepted() {
    for options in [
        "-t 600.5 -m 2000 --cores 8",
        "--time-limit 1e30 --memory-limit 18446744073709551615",
        "-m 0 --strategy default --seed 1 --proof tptp",
    ] {
        let run = prove().args(options.split(' ')).run_on(TRIVIAL);
        run.assert_status("Theorem");
    }
}

#[test]
fn the_strategy_and_the_seed_reach_the_search() {
    let strategy = |seed| {
        let options = ["--stats", "--strategy", "ordering=lpo", "--seed", seed];
        let run = prove().args(options).run_on(TRIVIAL);
        run.statistic("strategy").to_owned()
    };
    assert!(strategy("1").contains("ordering=lpo"));
    assert_ne!(strategy("1"), strategy("2"));
}

#[test]
fn several_files_are_one_problem() {
    let folder = tempfile::tempdir().unwrap();
    let axioms = crate::support::write(&folder, "facts.ax", "fof(a, axiom, p).");
    let goal = crate::support::write(&folder, "goal.p", "fof(g, conjecture, p).");
    let run = prove().args([&axioms, &goal]).run();
    assert_eq!(run.assert_status("Theorem").name, "goal");
    prove()
        .arg(&axioms)
        .arg("-")
        .run()
        .assert_status("InputError")
        .assert_mentions("several files");
    let overwriting = prove().arg("--proof-file").args([&axioms, &axioms, &goal]).run();
    overwriting.assert_status("InputError").assert_mentions("read from that file");
}
