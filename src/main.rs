//! The `refute` command.

#[cfg(unix)]
mod batch;
mod cli;
#[cfg(unix)]
mod tune;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::run()
}
