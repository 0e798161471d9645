//! A solution that is to be checked: its proofs, its model or its saturation, and what it claims.

use std::collections::HashSet;

use refute_checker::{Form, Rejection};
use refute_parser::{AnnotatedFormula, ErrorKind, Formula, Problem, Role, text};

use super::claims::Claims;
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

pub struct Stored {
    formulas: Problem,
    pub form: Form,
    pub claims: Claims,
}

impl Stored {
    /// Reads TPTP or JSON, with any comments around it, or says why there is nothing to check.
    pub fn parse(bytes: &[u8]) -> Result<Self, Fault> {
        let text =
            text::decode(bytes).map_err(|cause| format!("the solution cannot be read: {cause}"))?;
        let mut claims = Claims::default();
        let formulas = if text::split_leading_comments(&text).1.starts_with('{') {
            read_json(&text, &mut claims)?
        } else {
            text::comments(&text).into_iter().for_each(|comments| claims.read(comments));
            read_tptp(bytes)?
        };
        let form = form(formulas.formulas(), claims.is_saturation)?;
        Ok(Self { formulas, form, claims })
    }

    pub fn steps(&self) -> &[AnnotatedFormula] {
        self.formulas.formulas()
    }

    /// In a list of models, each starts with a statement of the same name.
    pub fn models(&self) -> Vec<&[AnnotatedFormula]> {
        self.steps().chunk_by(|_, next| next.name != self.steps()[0].name).collect()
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
        _ => Ok(Form::Proof),
    }
}

/// One document after another, with any comments between them.
fn read_json(text: &str, claims: &mut Claims) -> Result<Problem, Fault> {
    let (mut formulas, mut rest) = (Vec::new(), text);
    loop {
        let (comments, next) = text::split_leading_comments(rest);
        claims.read(comments);
        if next.is_empty() {
            return Ok(Problem::new(formulas));
        }
        let (document, length) = json::Document::parse(next).map_err(|cause| {
            let line = 1 + text[..text.len() - next.len()].matches('\n').count();
            format!("{cause}, in the document that starts on line {line}")
        })?;
        formulas.extend(document.formulas()?);
        claims.is_saturation |= document.claim.kind == json::Kind::Saturation;
        claims.statuses.push(document.claim.status);
        claims.answers.extend(document.claim.answer);
        rest = &next[length..];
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
