//! Reading what a prover prints.

use std::io::{self, BufRead, BufReader, Read, Write};

use super::szs::has_model;

/// A longer line is read in pieces.
const LONGEST_LINE: u64 = 1 << 16;

/// More output than this is not kept, so that one prover cannot fill the disk.
const MOST_KEPT: usize = 1 << 30;

const MESSAGE_BYTES: usize = 600;

/// Copies the output, and returns its SZS status: an answer outranks any other.
pub fn copy_and_find_status(
    output: impl Read,
    mut copy: impl Write,
    is_script: bool,
) -> io::Result<Option<String>> {
    let (mut output, mut line) = (BufReader::new(output), Vec::new());
    let (mut status, mut length, mut is_line_start) = (None::<String>, 0, true);
    let mut is_inconsistent = false;
    while output.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line)? > 0 {
        length += line.len();
        if length <= MOST_KEPT {
            copy.write_all(&line)?;
        }
        if let Some(new) = status_in(&line, is_script).filter(|_| is_line_start) {
            match (status.as_deref().and_then(has_model), has_model(new)) {
                (Some(first), Some(second)) => is_inconsistent |= first != second,
                (Some(_), None) => {}
                (None, _) => status = Some(new.to_owned()),
            }
        }
        is_line_start = line.ends_with(b"\n");
        line.clear();
    }
    copy.flush()?;
    Ok(if is_inconsistent { Some("Inconsistent".to_owned()) } else { status })
}

/// For a script, the response of an SMT solver counts as a status.
fn status_in(line: &[u8], is_script: bool) -> Option<&str> {
    match line.trim_ascii_end() {
        b"sat" if is_script => return Some("Satisfiable"),
        b"unsat" if is_script => return Some("Unsatisfiable"),
        b"unknown" if is_script => return Some("GaveUp"),
        _ => {}
    }
    let comment = line.strip_prefix(b"%").or(line.strip_prefix(b"#"))?;
    let rest = comment.trim_ascii_start().strip_prefix(b"SZS status ")?.trim_ascii_start();
    let word = rest.split(|byte| !byte.is_ascii_alphabetic()).next()?;
    str::from_utf8(word).ok().filter(|word| !["", "Started", "Ended"].contains(word))
}

/// The start of the stream, which is read to its end.
pub fn message(mut errors: impl Read) -> String {
    let mut start = Vec::new();
    // What could be read is all that there is to show.
    let _ = errors.by_ref().take(MESSAGE_BYTES as u64).read_to_end(&mut start);
    let _ = io::copy(&mut errors, &mut io::sink());
    String::from_utf8_lossy(&start).trim().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_answer_outranks_other_statuses() {
        for (output, status) in [
            ("% SZS status Theorem for a\n", Some("Theorem")),
            ("success\nunsat\n", Some("Unsatisfiable")),
            ("text\n# SZS status ResourceOut", Some("ResourceOut")),
            ("% SZS status GaveUp\n% SZS status Theorem\n% SZS status Timeout\n", Some("Theorem")),
            ("% SZS status Theorem\n% SZS status CounterSatisfiable\n", Some("Inconsistent")),
            ("% SZS status Started for a\nfof('% SZS status Theorem',axiom,p).\n", None),
        ] {
            let mut copy = Vec::new();
            let found = copy_and_find_status(output.as_bytes(), &mut copy, true).unwrap();
            assert_eq!((found.as_deref(), &copy[..]), (status, output.as_bytes()));
        }
    }
}
