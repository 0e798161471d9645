//! A prover that misbehaves costs one row, and never outlives the batch.

use std::io::{BufRead, BufReader, Read};
use std::process::Stdio;

use super::*;

#[test]
fn a_crash_or_silence_costs_one_row() {
    let bench = Bench::new();
    bench.add("in/a.p", "Theorem", "echo '% SZS status Theorem'; kill -SEGV $$");
    bench.add("in/b.p", "Theorem", "echo no licence >&2; exit 3");
    bench.add("in/c.p", "Theorem", "echo '# SZS status Theorem'");
    bench.add("in/d.p", "Theorem", "echo '# SZS status ResourceOut'; exit 8");
    bench.batch(&["in", "--prover", SCRIPTED]).succeeds();
    assert_eq!(bench.column("verdict"), ["error", "error", "solved", "unsolved"]);
    assert_eq!(bench.rows("out")[1]["message"], "no SZS status, and exit code 3\nno licence");
}

#[test]
fn the_warnings_of_a_run_that_ends_normally_are_kept() {
    let bench = Bench::new();
    bench.add("in/a.p", "Theorem", "echo a proof was dropped >&2; echo '% SZS status GaveUp'");
    bench.add("in/b.p", "Theorem", "echo '% SZS status Theorem'");
    bench.batch(&["in", "--prover", SCRIPTED]).succeeds();
    let rows = bench.rows("out");
    assert_eq!(rows[0]["warnings"], "a proof was dropped");
    assert!(rows[0]["message"].is_null() && rows[1].get("warnings").is_none());
}

#[test]
fn a_hang_is_a_timeout() {
    let bench = Bench::new();
    bench.add("in/a.p", "Theorem", "trap '' TERM; sleep 1000 & sleep 1000");
    bench.batch(&["in", "-t", "0.1", "--prover", SCRIPTED]).succeeds();
    assert_eq!(bench.column("status"), ["Timeout"]);
}

#[cfg(target_os = "linux")]
#[test]
fn the_memory_of_a_grandchild_counts() {
    let bench = Bench::new();
    bench.add("in/a.p", "Theorem", "(head -c 200000000 /dev/zero; sleep 1000) | tail -n 1");
    bench.batch(&["in", "-m", "30", "--prover", SCRIPTED]).succeeds();
    assert_eq!(bench.column("status"), ["MemoryOut"]);
}

#[test]
fn a_prover_that_cannot_start_stops_the_batch_and_leaves_no_row() {
    let bench = Bench::with_theorems(3);
    bench.batch(&["in", "--prover", "./absent {file}"]).exits(2, "cannot run ./absent");
    assert!(bench.rows("out").is_empty());
    bench.batch(&["in"]).succeeds();
}

#[cfg(target_os = "linux")]
#[test]
fn after_sigkill_no_process_is_left_and_the_batch_resumes() {
    let bench = Bench::new();
    bench.add("in/a.p", "Theorem", "echo '% SZS status Theorem'");
    bench.add(
        "in/b.p",
        "Theorem",
        "exec 3>alive; setsid sh -c 'echo detached >&3; sleep 1000' & sleep 1000",
    );
    assert!(Command::new("mkfifo").arg(bench.path("alive")).status().unwrap().success());
    let arguments = ["batch", "in", "--out", "out", "-j", "1", "-t", "1000", "--prover", SCRIPTED];
    let mut batch = bench.command(&arguments).stderr(Stdio::null()).spawn().unwrap();
    let mut alive = BufReader::new(fs::File::open(bench.path("alive")).unwrap());
    alive.read_line(&mut String::new()).unwrap();
    bench.run(&arguments).exits(2, "another batch is writing");

    batch.kill().unwrap();
    batch.wait().unwrap();
    // The pipe ends when the last process that holds it does.
    let (sender, ended) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(alive.read_to_end(&mut Vec::new())));
    ended.recv_timeout(std::time::Duration::from_secs(300)).unwrap().unwrap();

    bench.add("in/b.p", "Theorem", "echo '% SZS status GaveUp'");
    bench.run(&arguments).succeeds();
    assert_eq!(bench.column("status"), ["Theorem", "GaveUp"]);
}

#[test]
fn a_run_that_a_signal_stops_is_left_for_resuming() {
    let bench = Bench::new();
    let bodies = ["kill -TERM $$", "sh -c 'kill -HUP $$'; exit $?", "echo '% SZS status User'"];
    let add = |number, body| bench.add(&format!("in/{number}.p"), "Theorem", body);
    bodies.into_iter().enumerate().for_each(|(number, body)| add(number, body));
    add(3, "echo '% SZS status Timeout'");
    bench.batch(&["in", "--prover", SCRIPTED]).exits(2, "3 runs were interrupted");
    assert_eq!(bench.column("problem"), ["in/3.p"]);
    (0..3).for_each(|number| add(number, "echo '% SZS status Theorem'"));
    bench.batch(&["in", "--prover", SCRIPTED]).succeeds();
    assert_eq!(bench.column("status"), ["Theorem", "Theorem", "Theorem", "Timeout"]);
}

#[cfg(target_os = "linux")]
#[test]
fn sigterm_to_refute_alone_is_no_timeout() {
    use rustix::process::{Pid, Signal, kill_process};

    let children = |process: &str| -> String {
        let threads = fs::read_dir(format!("/proc/{}/task", process.trim())).unwrap().flatten();
        threads.flat_map(|thread| fs::read_to_string(thread.path().join("children"))).collect()
    };
    let bench = Bench::new();
    bench.add("a.p", "Unsatisfiable", crate::support::ENDLESS);
    let mut command = bench.command(&["batch", "a.p", "--out", "out", "-j1", "-t", "200"]);
    let mut batch = command.stderr(Stdio::null()).stdout(Stdio::null()).spawn().unwrap();
    // It has a second thread only once it handles the signal.
    let prover = loop {
        assert!(batch.try_wait().unwrap().is_none());
        let keeper = children(&batch.id().to_string());
        let prover = if keeper.is_empty() { keeper } else { children(&keeper) };
        let threads = fs::read_dir(format!("/proc/{}/task", prover.trim()));
        if threads.is_ok_and(|threads| threads.count() > 1) {
            break Pid::from_raw(prover.trim().parse().unwrap()).unwrap();
        }
        std::thread::sleep(std::time::Duration::from_millis(10));
    };
    kill_process(prover, Signal::TERM).unwrap();
    assert_eq!(batch.wait().unwrap().code(), Some(2));
    assert!(bench.rows("out").is_empty());
}
