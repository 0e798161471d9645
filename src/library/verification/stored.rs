//! A solution that is to be checked: its proofs, its model or its saturation, and what it claims.

use std::collections::HashSet;

use refute_checker::Rejection;
use refute_parser::{AnnotatedFormula, ErrorKind, Formula, Problem, Role};

use super::comments::{decode, separate_comments, stated_answer, words_after};
use crate::library::checking;
use crate::library::evidence::json;
use crate::library::evidence::origin::Origin;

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

pub struct Stored {
    formulas: Problem,
    pub form: Form,
    /// Every SZS status that the solution states.
    pub statuses: Vec<String>,
    /// Every answer that it states, as an SZS tuple.
    pub answers: Vec<String>,
}

impl Stored {
    /// Reads TPTP or JSON, with any comments around it, or says why there is nothing to check.
    pub fn parse(bytes: &[u8]) -> Result<Self, Fault> {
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
                formulas.extend(document.formulas()?);
                is_saturation |= document.claim.kind == json::Kind::Saturation;
                statuses.push(document.claim.status);
                answers.extend(document.claim.answer);
            }
            Problem::new(formulas)
        } else {
            read_tptp(bytes)?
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

fn read_tptp(bytes: &[u8]) -> Result<Problem, Fault> {
    checking::reader().read_bytes("solution", bytes).map_err(|error| {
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
