//! Tests of the public interface.

mod accepted;
mod encodings;
mod extended;
mod includes;
mod lenient;
mod limits;
mod questions;
mod refused;
mod round_trip;
mod scripts;
mod second_parser;
mod sweep;
mod types;

use refute_parser::{Error, Problem, Reader};

fn read(input: impl AsRef<[u8]>) -> Result<Problem, Error> {
    Reader::new().read_bytes("input.p", input.as_ref())
}

fn print(problem: &Problem) -> String {
    let lines: Vec<_> = problem.formulas().iter().map(ToString::to_string).collect();
    lines.join("\n")
}

fn reprint(input: impl AsRef<[u8]>) -> String {
    print(&read(input).unwrap_or_else(|error| panic!("{error}")))
}
