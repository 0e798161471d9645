//! Limits and signals end a run with one status line, in any phase.

use std::io::Write;

use crate::support::{ENDLESS, Execute, Running, prove, refute};

#[test]
fn the_work_limit_gives_up() {
    let run = prove().args(["--work-limit", "100000"]).run_on(ENDLESS);
    assert!(run.assert_status("GaveUp").formulas().is_empty());
}

#[test]
fn the_time_limit_ends_a_search_with_statistics() {
    let run = refute().args(["-t", "0.3", "--stats"]).run_on(ENDLESS);
    run.assert_status("Timeout");
    let seconds = run.statistic("total time").trim_end_matches(" s");
    assert!(seconds.parse::<f64>().unwrap() >= 0.3);
}

#[test]
fn the_time_limit_ends_a_wait_for_input() {
    for arguments in ["-t 0.1", "-t 0.1 --stats", "clausify -t 0.1"] {
        let running = Running::start(refute().args(arguments.split(' ')));
        running.finish().assert_status("Timeout");
    }
}

/// Each conclusion is selected and stays active, so there is nothing to drop.
const COUNTING: &str = "cnf(zero, axiom, n(z)). cnf(next, axiom, ~n(X) | n(f(X))).
    cnf(other, axiom, ~n(X) | n(g(X))).";

#[test]
fn the_memory_limit_ends_a_search() {
    let run = refute().args(["-t", "0", "-m", "48", "--strategy", "forward"]).run_on(COUNTING);
    run.assert_status("MemoryOut");
}

#[cfg(target_os = "linux")]
mod address_space {
    use std::process::Command;

    use super::*;
    use crate::support::TRIVIAL;

    fn within(megabytes: u32, options: &str) -> Command {
        let script = format!(r#"ulimit -v {} && exec "$0" -t 0 {options}"#, megabytes << 10);
        let mut shell = Command::new("sh");
        shell.args(["-c", &script]).arg(refute().get_program());
        shell
    }

    #[test]
    fn a_search_uses_most_of_it_and_ends_with_a_status() {
        let run = within(300, "-m 4000 --strategy forward --stats").run_on(COUNTING);
        let peak = run.assert_status("MemoryOut").statistic("peak memory");
        assert!(peak.trim_end_matches(" MB").parse::<u32>().unwrap() > 150, "{peak}");
    }

    #[test]
    fn an_easy_problem_is_solved_under_any_fair_limit() {
        for megabytes in (48..400).step_by(16) {
            within(megabytes, "").run_on(TRIVIAL).assert_status("Theorem");
        }
    }

    #[test]
    fn a_refused_allocation_ends_the_reading_of_input() {
        within(100, "/dev/zero").run().assert_status("MemoryOut");
    }

    #[test]
    fn input_too_deep_for_the_smaller_stack_ends_with_a_status() {
        let deep = format!("fof(a, axiom, {}p{}).", "(t => ".repeat(24_000), ")".repeat(24_000));
        within(200, "").run_on(deep).assert_status("MemoryOut");
    }
}

#[test]
fn near_the_memory_limit_a_search_drops_clauses_and_goes_on() {
    let trees = "cnf(leaf, axiom, n(z)). cnf(fork, axiom, ~n(X) | ~n(Y) | n(f(X, Y))).";
    let options = ["-m", "200", "--work-limit", "100000000", "--stats"];
    let run = prove().args(options).args(["--strategy", "selection=negative"]).run_on(trees);
    assert_ne!(run.assert_status("GaveUp").statistic("dropped clauses"), "0");
}

#[test]
fn the_memory_limit_ends_the_reading_of_input() {
    let mut running = Running::start(refute().args(["-t", "0", "-m", "48"]));
    let mut stdin = running.take_stdin();
    let chunk = "fof(a,axiom,p).\n".repeat(1 << 16);
    // The pipe breaks when the run ends. Until then it stays open, so reading cannot finish.
    let _ = (0..256).try_for_each(|_| stdin.write_all(chunk.as_bytes()));
    running.finish().assert_status("MemoryOut");
}

#[cfg(unix)]
mod signals {
    use rustix::process::Signal;

    use super::*;

    const SIGNALS: [(Signal, &str); 4] = [
        (Signal::XCPU, "Timeout"),
        (Signal::ALARM, "Timeout"),
        (Signal::TERM, "Timeout"),
        (Signal::INT, "User"),
    ];

    fn start() -> Running {
        Running::start(refute().args(["-t", "0", "-v", "--stats"]))
    }

    #[test]
    fn each_signal_ends_a_search() {
        for (signal, status) in SIGNALS {
            let mut running = start();
            running.feed(ENDLESS);
            running.await_log("searching");
            running.signal(signal);
            running.finish().assert_status(status);
        }
    }

    #[test]
    fn each_signal_ends_a_wait_for_input() {
        for (signal, status) in SIGNALS {
            let mut running = start();
            running.await_log("reading");
            running.signal(signal);
            running.finish().assert_status(status);
        }
    }

    #[test]
    fn input_that_an_interrupt_cuts_short_is_not_decided() {
        let mut running = start();
        running.await_log("reading");
        running.signal(Signal::INT);
        drop(running.take_stdin());
        running.finish().assert_status("User");
    }

    #[test]
    fn several_signals_give_one_status() {
        let mut running = start();
        running.await_log("reading");
        for signal in [Signal::TERM, Signal::XCPU, Signal::TERM] {
            running.signal(signal);
        }
        running.finish().assert_status("Timeout");
    }
}
