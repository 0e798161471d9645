//! A solution that is to be checked: its proof, and the statuses that it claims.

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::MultiGzDecoder;
use refute_parser::{AnnotatedFormula, Problem, Reader};

use super::evidence::json;

const SATURATION: &str = "the solution holds a saturation, and only proofs can be checked";
const NO_PROOF: &str = "the solution holds no proof";

pub struct Solution {
    proof: Problem,
    claims: Vec<String>,
}

impl Solution {
    /// Reads a proof in TPTP or JSON, with any comments around it, or says why there is none.
    pub fn parse(name: &str, bytes: &[u8]) -> Result<Self, String> {
        let text = decode(bytes)?;
        let (comments, rest): (Vec<&str>, Vec<&str>) =
            text.split(['\n', '\r']).map(str::trim).partition(|line| line.starts_with(['%', '#']));
        if words_after(&comments, &["SZS", "output", "start"]).any(|form| form == "Saturation") {
            return Err(SATURATION.to_owned());
        }
        let mut claims: Vec<String> =
            words_after(&comments, &["SZS", "status"]).map(str::to_owned).collect();

        let proof = if rest.iter().find_map(|line| line.chars().next()) == Some('{') {
            let document = json::Document::parse(&without_comments(&text))?;
            if document.is_saturation() {
                return Err(SATURATION.to_owned());
            }
            claims.push(document.status().to_owned());
            Problem::new(document.formulas()?)
        } else {
            read_tptp(name, bytes)?
        };
        match proof.formulas() {
            [] => Err(NO_PROOF.to_owned()),
            steps if steps.iter().all(|step| step.source.is_none()) => {
                Err(format!("{NO_PROOF}: like a problem or a saturation, it gives no sources"))
            }
            _ => Ok(Self { proof, claims }),
        }
    }

    pub fn steps(&self) -> &[AnnotatedFormula] {
        self.proof.formulas()
    }

    /// Every SZS status that the solution states.
    pub fn claims(&self) -> &[String] {
        &self.claims
    }
}

fn read_tptp(name: &str, bytes: &[u8]) -> Result<Problem, String> {
    Reader::new().without_includes().read_bytes(name, bytes).map_err(|error| {
        let place = match error.line().zip(error.column()) {
            Some((line, column)) => format!("line {line}, column {column}: "),
            None => String::new(),
        };
        format!("the solution is neither TPTP nor JSON: {place}{}", error.message())
    })
}

/// The reader drops comments, so they are found here, in every encoding that it takes.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let mut bytes = Cow::Borrowed(bytes);
    if bytes.starts_with(b"\x1f\x8b") {
        let mut unpacked = Vec::new();
        MultiGzDecoder::new(&*bytes)
            .read_to_end(&mut unpacked)
            .map_err(|cause| format!("the solution's gzip data is damaged: {cause}"))?;
        bytes = Cow::Owned(unpacked);
    }
    // A byte-order mark overrides UTF-8. UTF-16 without one leaves a zero beside each ASCII byte.
    Ok(encoding_rs::UTF_8.decode(&bytes).0.replace('\0', ""))
}

/// The word that follows `phrase`, wherever a comment has it.
fn words_after<'a>(comments: &[&'a str], phrase: &[&str]) -> impl Iterator<Item = &'a str> {
    comments.iter().filter_map(move |comment| {
        let words: Vec<&str> = comment.trim_start_matches(['%', '#']).split_whitespace().collect();
        let found = words.windows(phrase.len() + 1).find(|window| window.starts_with(phrase))?;
        found.last().copied()
    })
}

/// Comments become empty lines, so that errors still give the right line.
fn without_comments(text: &str) -> String {
    let is_comment = |line: &str| line.trim_start().starts_with(['%', '#']);
    text.split_inclusive('\n').map(|line| if is_comment(line) { "\n" } else { line }).collect()
}
