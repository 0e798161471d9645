//! `refute completions SHELL` and `refute man`: both are made from the definitions of the options.

use std::process::ExitCode;

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::cli::printing::output;
use crate::cli::printing::status::Status;

pub fn completions(mut command: Command, shell: Shell) -> ExitCode {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "refute", &mut script);
    output::exit_code(Status::Success, output::print(&String::from_utf8_lossy(&script)))
}

pub fn page(mut command: Command, subcommand: Option<&str>) -> ExitCode {
    command.build();
    let chosen = subcommand.map_or(Some(&command), |name| command.find_subcommand(name));
    let Some(chosen) = chosen else {
        output::print_error("there is no such subcommand; `refute --help` lists them");
        return Status::InputError.exit_code();
    };
    let mut page = Vec::new();
    let rendered = Man::new(chosen.clone()).render(&mut page);
    output::exit_code(
        Status::Success,
        rendered.and_then(|()| output::print(&String::from_utf8_lossy(&page))),
    )
}
