//! Writing to stdout and stderr.

use std::io::{self, Write as _};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use super::dialect::Dialect;
use super::report::{ProblemName, Report};
use super::status::Status;
use super::verdict::Verdict;

/// Prints the verdict unless it `is_announced`, and any diagnostic, and then what follows them, the body by `print_body`.
pub fn print_report(
    report: Report,
    (name, dialect): (&ProblemName, Dialect),
    (elapsed, is_announced): (Duration, bool),
    print_body: impl FnOnce(String) -> io::Result<()>,
) -> io::Result<()> {
    let Verdict { opening, closing } = Verdict::new(&report, name, dialect, elapsed);
    let printed = print(if is_announced { "" } else { &opening });
    if let Some(diagnostic) = &report.diagnostic {
        print_error(&dialect.defuse(diagnostic));
    }
    let mut statistics = report.statistics.to_string();
    dialect.adapt(&mut statistics);
    printed.and_then(|()| print_body(report.body)).and_then(|()| print(&(statistics + &closing)))
}

/// Ends a run that could not begin.
pub fn print_failure(report: Report, name: &ProblemName, dialect: Dialect) -> ExitCode {
    let status = report.status;
    exit_code(
        status,
        print_report(report, (name, dialect), (Duration::ZERO, false), |body| print(&body)),
    )
}

/// Sends all that is printed from now on to a file, which must not be one of `inputs`.
pub fn redirect(path: &Path, inputs: &[PathBuf]) -> Result<(), String> {
    let refuse =
        |cause: &dyn std::fmt::Display| format!("cannot write {}: {cause}", path.display());
    if let Ok(target) = path.canonicalize()
        && inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target))
    {
        return Err(refuse(&"the problem is read from that file"));
    }
    replace_stdout(path).map_err(|error| refuse(&error))
}

#[cfg(unix)]
fn replace_stdout(path: &Path) -> io::Result<()> {
    Ok(nix::unistd::dup2_stdout(std::fs::File::create(path)?)?)
}

#[cfg(not(unix))]
fn replace_stdout(_: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Writes to stdout. Unlike `print!`, it does not panic when stdout is closed.
pub fn print(text: &str) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes())?;
    stdout.flush()
}

/// The exit code of a run that ended with `status`, given how printing went.
pub fn exit_code(status: Status, printed: io::Result<()>) -> ExitCode {
    match printed {
        // A reader that has left, as `head` does, has all that it wanted.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            print_error(&format!("cannot write the result: {error}"));
            Status::Error.exit_code()
        }
        _ => status.exit_code(),
    }
}

/// Ends a subcommand that has no status line.
#[cfg(unix)]
pub fn refuse(error: &anyhow::Error) -> ExitCode {
    print_error(&format!("{error:#}"));
    Status::InputError.exit_code()
}

pub fn print_note(message: &str) {
    let _ = writeln!(io::stderr(), "note: {message}");
}

pub fn print_error(message: &str) {
    // Some libraries label their messages and some do not.
    let message = message.strip_prefix("error: ").unwrap_or(message);
    // If stderr fails too, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "error: {}", message.trim_end());
}
