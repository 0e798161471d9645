//! A solution that is to be checked: its proofs, its model or its saturation, and what it claims.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::Read;

use flate2::bufread::MultiGzDecoder;
use refute_checker::Rejection;
use refute_parser::{AnnotatedFormula, ErrorKind, Formula, Problem, Role};

use super::evidence::json;
use super::evidence::origin::Origin;
use crate::checking;

const NO_PROOF: &str = "the solution holds no proof";

/// Why a solution is not verified.
pub struct Fault {
    pub reason: String,
    /// Whether it may be right all the same.
    pub is_inconclusive: bool,
}

impl From<String> for Fault {
    fn from(reason: String) -> Self {
        Self { reason, is_inconclusive: false }
    }
}

impl From<Rejection> for Fault {
    fn from(rejection: Rejection) -> Self {
        Self { reason: rejection.to_string(), is_inconclusive: rejection.is_inconclusive() }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Proofs,
    Model,
    Saturation,
}

pub struct Solution {
    formulas: Problem,
    pub form: Form,
    /// Every SZS status that the solution states.
    pub statuses: Vec<String>,
    /// Every answer that it states, as an SZS tuple.
    pub answers: Vec<String>,
}

impl Solution {
    /// Reads TPTP or JSON, with any comments around it, or says why there is nothing to check.
    pub fn parse(name: &str, bytes: &[u8]) -> Result<Self, Fault> {
        let (comments, rest) = separate_comments(&decode(bytes)?);
        let comments: Vec<&str> = comments.iter().flat_map(|it| it.split(['\n', '\r'])).collect();
        let mut is_saturation =
            words_after(&comments, &["SZS", "output", "start"]).any(|form| form == "Saturation");
        let mut statuses: Vec<String> =
            words_after(&comments, &["SZS", "status"]).map(str::to_owned).collect();
        let mut answers: Vec<String> =
            comments.iter().filter_map(|line| stated_answer(line)).collect();

        let formulas = if rest.trim_start().starts_with('{') {
            let mut formulas = Vec::new();
            for document in json::Document::parse_all(&rest)? {
                is_saturation |= document.is_saturation();
                statuses.push(document.status().to_owned());
                answers.extend(document.answer().map(str::to_owned));
                formulas.extend(document.formulas()?);
            }
            Problem::new(formulas)
        } else {
            read_tptp(name, bytes)?
        };
        let form = form(formulas.formulas(), is_saturation)?;
        Ok(Self { formulas, form, statuses, answers })
    }

    pub fn steps(&self) -> &[AnnotatedFormula] {
        self.formulas.formulas()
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

fn form(steps: &[AnnotatedFormula], is_called_saturation: bool) -> Result<Form, String> {
    let names_calculus = |step| {
        matches!(Origin::of(step), Origin::Introduced { kind: "ordering" | "closed_world", .. })
    };
    match steps {
        _ if steps.iter().any(|step| step.role == Role::Interpretation) => Ok(Form::Model),
        _ if is_called_saturation || steps.iter().any(names_calculus) => Ok(Form::Saturation),
        [] => Err(NO_PROOF.to_owned()),
        _ if steps.iter().all(|step| step.source.is_none()) => {
            Err(format!("{NO_PROOF}: like a problem, it gives no sources"))
        }
        _ => Ok(Form::Proofs),
    }
}

fn read_tptp(name: &str, bytes: &[u8]) -> Result<Problem, Fault> {
    checking::reader().read_bytes(name, bytes).map_err(|error| {
        let place = match error.line().zip(error.column()) {
            Some((line, column)) => format!("line {line}, column {column}: "),
            None => String::new(),
        };
        let is_inconclusive = error.kind() == ErrorKind::Inappropriate;
        let fault =
            if is_inconclusive { "is beyond the checker" } else { "is neither TPTP nor JSON" };
        Fault {
            reason: format!("the solution {fault}: {place}{}", error.message()),
            is_inconclusive,
        }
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
    comments.iter().flat_map(move |comment| {
        let is_gap = |it: char| it.is_whitespace() || matches!(it, '%' | '#' | '*' | '/');
        let words: Vec<&str> = comment.split(is_gap).filter(|word| !word.is_empty()).collect();
        let found = words.windows(phrase.len() + 1).filter(|window| window.starts_with(phrase));
        found.map(|window| window[phrase.len()]).collect::<Vec<_>>()
    })
}

/// The comments, wherever they stand, and the rest. That keeps their line breaks, so that errors
/// still give the right line.
fn separate_comments(mut text: &str) -> (Vec<String>, String) {
    let (mut comments, mut rest) = (Vec::new(), String::new());
    while let Some(start) = text.find(['%', '#', '/', '\'', '"']) {
        rest += &text[..start];
        text = &text[start..];
        let (length, is_comment) = match text.as_bytes() {
            [b'/', b'*', ..] => (text[2..].find("*/").map_or(text.len(), |end| end + 4), true),
            [b'/', ..] => (1, false),
            [b'%' | b'#', ..] => (text.find(['\n', '\r']).unwrap_or(text.len()), true),
            _ => (quoted_length(text.as_bytes()), false),
        };
        let piece;
        (piece, text) = text.split_at(length);
        if is_comment {
            comments.push(piece.to_owned());
            rest.extend(piece.matches('\n'));
        } else {
            rest += piece;
        }
    }
    (comments, rest + text)
}

/// With both quotes. One that is not closed ends with its line.
fn quoted_length(text: &[u8]) -> usize {
    let mut is_escaped = false;
    let is_last = |&byte: &u8| {
        let is_last = byte == b'\n' || byte == text[0] && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        is_last
    };
    text[1..].iter().position(is_last).map_or(text.len(), |end| end + 2)
}
