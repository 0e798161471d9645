//! Why a proof, a model or a saturation was refused.

use refute_parser::{AnnotatedFormula, Word};

/// Why a proof, a model or a saturation was refused.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}{reason}", step.as_ref().map_or(String::new(), |step| format!("step {step}: ")))]
pub struct Rejection {
    step: Option<Word>,
    reason: String,
    is_inconclusive: bool,
}

impl Rejection {
    pub(crate) fn new(step: Option<&AnnotatedFormula>, reason: impl Into<String>) -> Self {
        let step = step.map(|step| step.name.clone());
        Self { step, reason: reason.into(), is_inconclusive: false }
    }

    pub(crate) fn inconclusive_if(self, is_inconclusive: bool) -> Self {
        Self { is_inconclusive, ..self }
    }

    /// Whether the evidence may be right, though the checker cannot replay it: it has another
    /// prover's rules, or needs too much work.
    pub fn is_inconclusive(&self) -> bool {
        self.is_inconclusive
    }

    /// The name of the first step that is at fault, if the fault lies in one.
    pub fn step(&self) -> Option<&Word> {
        self.step.as_ref()
    }

    /// What is wrong.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

pub type Verdict<T> = Result<T, String>;

pub fn require(condition: bool, reason: &str) -> Verdict<()> {
    if condition { Ok(()) } else { Err(reason.to_owned()) }
}
