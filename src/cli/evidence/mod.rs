//! A proof, a model or a saturated set, in each format of `--proof`.
//!
//! The formats know no rule by name: they show what each step's source says.

mod dot;
pub mod json;
mod notation;
pub mod origin;
mod tables;
mod text;

use clap::ValueEnum;
use refute_parser::{AnnotatedFormula, Problem, Term, Word};
use refute_prover::Model;

use super::compat::Dialect;
use super::output::ProblemName;
use super::status::Status;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// A TSTP derivation
    Tptp,
    /// Numbered steps in logic notation
    Text,
    /// For programs; versioned
    Json,
    /// A graph for Graphviz
    Dot,
    /// The status alone
    None,
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    /// With the answer that it gives, as an SZS tuple.
    Refutation {
        answer: Option<&'a str>,
    },
    Model(&'a Model),
    Saturation,
}

/// What backs a status.
pub struct Evidence<'a> {
    pub problem: &'a Problem,
    pub name: &'a ProblemName,
    pub status: Status,
    pub kind: Kind<'a>,
    pub is_checked: bool,
    pub dialect: Dialect,
    pub steps: &'a [AnnotatedFormula],
}

type Unifier = Vec<(Word, Term)>;

impl Evidence<'_> {
    /// The SZS output form.
    pub fn form(&self) -> &'static str {
        match self.kind {
            Kind::Refutation { .. } => self.dialect.refutation_form(),
            Kind::Model(_) => "FiniteModel",
            Kind::Saturation => "Saturation",
        }
    }

    /// Whole lines of text.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Tptp => self.steps.iter().map(|step| self.dialect.spell(step) + "\n").collect(),
            Format::Text => match self.kind {
                Kind::Model(model) => tables::render(model),
                _ => text::render(&self.without_certificate()),
            },
            Format::Json => json::render(self),
            Format::Dot => dot::render(&self.without_certificate()),
            Format::None => String::new(),
        }
    }

    /// Only the checker needs the certificate of a saturation, which follows its clauses.
    fn without_certificate(&self) -> Self {
        let is_clause = |step: &AnnotatedFormula| step.language.is_clausal();
        let end = match self.kind {
            Kind::Saturation => self.steps.iter().rposition(is_clause).map_or(0, |last| last + 1),
            _ => self.steps.len(),
        };
        Self { steps: &self.steps[..end], ..*self }
    }

    /// One for each step. The search records none, so they come from the checker's replay.
    fn unifiers(&self) -> Vec<Unifier> {
        let none = || vec![Unifier::new(); self.steps.len()];
        if !matches!(self.kind, Kind::Refutation { .. }) {
            return none();
        }
        refute_checker::unifiers(self.problem, self.steps).unwrap_or_else(|rejection| {
            log::warn!("the unifiers are left out, as the proof cannot be replayed: {rejection}");
            none()
        })
    }
}

/// An answer as SZS writes it: `[[a,b]|_]`, or `[([a]|[b])|_]` if it is disjunctive.
pub fn answer_tuple(tuples: &[Vec<Term>]) -> String {
    let spell = |tuple: &Vec<Term>| {
        format!("[{}]", tuple.iter().map(Term::to_string).collect::<Vec<_>>().join(","))
    };
    match tuples {
        [only] => format!("[{}|_]", spell(only)),
        _ => format!("[({})|_]", tuples.iter().map(spell).collect::<Vec<_>>().join("|")),
    }
}
