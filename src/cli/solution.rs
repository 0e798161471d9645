//! A solution that is to be checked: its proofs or its model, and what it claims.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::Read;

use flate2::bufread::MultiGzDecoder;
use refute_parser::{AnnotatedFormula, Formula, Problem, Role};

use super::evidence::json;
use super::evidence::origin::Origin;
use crate::checking;

const SATURATION: &str =
    "the solution holds a saturation, and only proofs and models can be checked";
const NO_PROOF: &str = "the solution holds no proof";

pub struct Solution {
    formulas: Problem,
    /// Every SZS status that the solution states.
    pub statuses: Vec<String>,
    /// Every answer that it states, as an SZS tuple.
    pub answers: Vec<String>,
}

impl Solution {
    /// Reads TPTP or JSON, with any comments around it, or says why there is nothing to check.
    pub fn parse(name: &str, bytes: &[u8]) -> Result<Self, String> {
        let text = decode(bytes)?;
        let (comments, rest): (Vec<&str>, Vec<&str>) =
            text.split(['\n', '\r']).map(str::trim).partition(|line| line.starts_with(['%', '#']));
        if words_after(&comments, &["SZS", "output", "start"]).any(|form| form == "Saturation") {
            return Err(SATURATION.to_owned());
        }
        let mut statuses: Vec<String> =
            words_after(&comments, &["SZS", "status"]).map(str::to_owned).collect();
        let mut answers: Vec<String> =
            comments.iter().filter_map(|line| stated_answer(line)).collect();

        let formulas = if rest.iter().find_map(|line| line.chars().next()) == Some('{') {
            let mut formulas = Vec::new();
            for document in json::Document::parse_all(&without_comments(&text))? {
                if document.is_saturation() {
                    return Err(SATURATION.to_owned());
                }
                statuses.push(document.status().to_owned());
                answers.extend(document.answer().map(str::to_owned));
                formulas.extend(document.formulas()?);
            }
            Problem::new(formulas)
        } else {
            read_tptp(name, bytes)?
        };
        let solution = Self { formulas, statuses, answers };
        match solution.steps() {
            [] => Err(NO_PROOF.to_owned()),
            steps if !solution.is_model() && steps.iter().all(|step| step.source.is_none()) => {
                Err(format!("{NO_PROOF}: like a problem or a saturation, it gives no sources"))
            }
            _ => Ok(solution),
        }
    }

    pub fn steps(&self) -> &[AnnotatedFormula] {
        self.formulas.formulas()
    }

    pub fn is_model(&self) -> bool {
        self.steps().iter().any(|step| step.role == Role::Interpretation)
    }

    /// There is one for each answer. A proof ends at a `$false` that no step cites.
    pub fn proofs(&self) -> Vec<&[AnnotatedFormula]> {
        let cited: HashSet<&str> =
            self.steps().iter().flat_map(|step| Origin::of(step).parents().to_vec()).collect();
        let is_root = |step: &AnnotatedFormula| {
            step.formula == Formula::False && !cited.contains(step.name.as_str())
        };
        self.steps().split_inclusive(is_root).collect()
    }
}

/// The tuple in `% SZS answers Tuple [[a]|_] for name`. If the line has another form, the whole of
/// it stands for an answer, which no proof will give.
fn stated_answer(comment: &str) -> Option<String> {
    words_after(&[comment], &["SZS", "answers"]).next()?;
    let rest = comment.split_once(" Tuple ").map_or(comment, |parts| parts.1);
    Some(rest.rsplit_once(" for ").map_or(rest, |parts| parts.0).trim().to_owned())
}

fn read_tptp(name: &str, bytes: &[u8]) -> Result<Problem, String> {
    checking::reader().read_bytes(name, bytes).map_err(|error| {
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
