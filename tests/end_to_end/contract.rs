//! What harnesses rely on, beyond the status line and exit code that every run is held to.

use std::io::{BufRead, BufReader};

use crate::support::{Execute, Running, TRIVIAL, prove, repository, write};

#[test]
fn contradictory_axioms_give_theorem_and_a_comment() {
    let file = repository("tests/cases/contradictory_axioms.p");
    let run = prove().arg(file).run();
    run.assert_status("Theorem");
    assert!(run.stdout.contains("% The axioms are contradictory"));
    assert!(!run.stdout.contains("ContradictoryAxioms"));
}

#[test]
fn a_flag_asks_for_the_status_contradictory_axioms() {
    for (file, status) in [
        ("tests/cases/contradictory_axioms.p", "ContradictoryAxioms"),
        ("tests/cases/true_conjecture.p", "Theorem"),
        ("problems/socrates.p", "Theorem"),
        ("problems/barber_paradox.p", "Unsatisfiable"),
    ] {
        let file = repository(file);
        let run = prove().arg("--contradictory-axioms").arg(file).run();
        run.assert_status(status);
    }
}

#[test]
fn proof_none_prints_the_status_alone() {
    for problem in [TRIVIAL, "fof(a, axiom, p)."] {
        let run = prove().args(["--proof", "none"]).run_on(problem);
        assert_eq!(run.stdout.lines().count(), 1, "{}", run.stdout);
    }
}

#[test]
fn logs_go_to_stderr_and_only_on_request() {
    let quiet = prove().run_on(TRIVIAL);
    let verbose = prove().arg("-vvv").run_on(TRIVIAL);
    assert_eq!(quiet.stderr, "");
    verbose.assert_mentions("searching");
    assert_eq!(quiet.stdout, verbose.stdout);
}

#[test]
fn statistics_are_comments() {
    let plain = prove().run_on(TRIVIAL);
    let run = prove().arg("--stats").run_on(TRIVIAL);
    assert_eq!(run.formulas(), plain.formulas());
    for label in ["generated clauses", "kept clauses", "work"] {
        assert!(run.statistic(label).parse::<u64>().is_ok());
    }
    assert!(run.statistic("total time").ends_with(" s"));
    assert!(run.statistic("peak memory").ends_with(" MB"));
}

#[cfg(unix)]
#[test]
fn an_odd_file_name_stays_one_harmless_word() {
    let folder = tempfile::tempdir().unwrap();
    for (file, name) in [
        ("PUZ001+1.p", "PUZ001+1"),
        ("SYN000-1.005.p", "SYN000-1.005"),
        ("it's.p", "it's"),
        ("two words.p", "two_words"),
        ("two\nlines\r.p", "two_lines_"),
    ] {
        let run = prove().arg(write(&folder, file, TRIVIAL)).run();
        assert_eq!(run.assert_status("Theorem").name, name);
        assert_eq!(run.evidence("CNFRefutation").len(), run.formulas().len());
    }
}

#[test]
fn the_same_options_give_the_same_proof() {
    let file = repository("problems/steamroller.p");
    let run = || prove().args(["--seed", "7"]).arg(&file).run();
    assert_eq!(run().assert_status("Theorem").stdout, run().stdout);
}

#[test]
fn the_printed_strategy_repeats_the_search() {
    let (file, options) = (repository("problems/set_cantor.p"), ["--stats", "--strategy"]);
    let first = prove().args(["--stats", "--seed", "7"]).arg(&file).run();
    let second = prove().args(options).arg(first.statistic("strategy")).arg(&file).run();
    assert_eq!(first.assert_status("Theorem").formulas(), second.formulas());
    for label in ["strategy", "generated clauses", "kept clauses", "work"] {
        assert_eq!(first.statistic(label), second.statistic(label), "{label}");
    }
}

#[test]
fn a_closed_stdout_ends_the_run_quietly() {
    let mut running = Running::start(&mut prove());
    drop(running.take_stdout());
    running.feed(TRIVIAL);
    let output = running.raw_output();
    assert_eq!(output.status.code(), Some(0));
    assert_eq!(output.stderr, b"");
}

#[test]
fn a_reader_may_leave_after_the_status_line() {
    let (running, stdout) = start_printing_a_long_proof();
    drop(stdout);
    let output = running.raw_output();
    assert_eq!(output.status.code(), Some(0));
    assert_eq!(output.stderr, b"");
}

#[cfg(unix)]
#[test]
fn a_signal_ends_a_run_whose_output_is_not_read() {
    let (running, _unread) = start_printing_a_long_proof();
    running.signal(rustix::process::Signal::TERM);
    assert_eq!(running.raw_output().status.code(), Some(1));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full");
    let output =
        prove().arg(repository("problems/socrates.p")).stdout(full.unwrap()).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"));
}

/// Reads the status line of a proof that is too long for any pipe to hold.
fn start_printing_a_long_proof() -> (Running, impl BufRead) {
    let atom = "p".repeat(1 << 20);
    let mut running = Running::start(&mut prove());
    running.feed(&format!("cnf(a, axiom, {atom}). cnf(b, axiom, ~{atom})."));
    let mut stdout = BufReader::new(running.take_stdout());
    let mut line = String::new();
    stdout.read_line(&mut line).unwrap();
    assert_eq!(line, "% SZS status Unsatisfiable for stdin\n");
    (running, stdout)
}
