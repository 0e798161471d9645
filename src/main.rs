//! The `refute` command.

#[cfg(unix)]
mod batch;
mod cli;
#[cfg(unix)]
mod train;
#[cfg(unix)]
mod tune;

fn main() -> std::process::ExitCode {
    cli::run()
}
