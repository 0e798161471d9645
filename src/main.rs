//! The `refute` command.

#[cfg(unix)]
mod batch;
mod checking;
mod cli;
mod ranking;
#[cfg(unix)]
mod tune;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::run()
}
