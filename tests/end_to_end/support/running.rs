//! A run that a test steers while it is in progress.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, Output, Stdio};

use wait_timeout::ChildExt;

use super::{PATIENCE, Run};

/// The binary, with pipes for all three streams. It is killed if the test fails first.
pub struct Running {
    child: Child,
    log: BufReader<ChildStderr>,
}

impl Running {
    /// Starts `command`. Its stdin stays open until `feed` or the end of the run.
    pub fn start(command: &mut Command) -> Self {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let log = BufReader::new(child.stderr.take().unwrap());
        Self { child, log }
    }

    pub fn take_stdin(&mut self) -> ChildStdin {
        self.child.stdin.take().unwrap()
    }

    pub fn take_stdout(&mut self) -> ChildStdout {
        self.child.stdout.take().unwrap()
    }

    /// Writes the whole input, and closes stdin.
    pub fn feed(&mut self, input: &str) {
        self.take_stdin().write_all(input.as_bytes()).unwrap();
    }

    /// Waits until the log of `-v` says `text`.
    #[cfg(unix)]
    pub fn await_log(&mut self, text: &str) {
        let mut lines = self.log.by_ref().lines();
        let found = lines.any(|line| line.unwrap().contains(text));
        assert!(found, "the log never said {text}");
    }

    #[cfg(unix)]
    pub fn signal(&self, signal: rustix::process::Signal) {
        let process = rustix::process::Pid::from_child(&self.child);
        rustix::process::kill_process(process, signal).unwrap();
    }

    /// Waits for the end of a run whose output fits in the pipes.
    pub fn finish(self) -> Run {
        Run::new(self.raw_output())
    }

    /// Like `finish`, but checks nothing.
    pub fn raw_output(mut self) -> Output {
        // Waiting would close stdin, and so end the input.
        let _still_open = self.child.stdin.take();
        let status = self.child.wait_timeout(PATIENCE).unwrap();
        let mut output = Output {
            status: status.expect("the run did not end"),
            stdout: Vec::new(),
            stderr: Vec::new(),
        };
        if let Some(stdout) = &mut self.child.stdout {
            stdout.read_to_end(&mut output.stdout).unwrap();
        }
        self.log.read_to_end(&mut output.stderr).unwrap();
        output
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // Either call fails only if the process has ended already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
