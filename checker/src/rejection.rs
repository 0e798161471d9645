//! Why a proof or a model was refused.

use refute_parser::{AnnotatedFormula, Word};

/// Why a proof or a model was refused.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}{reason}", step.as_ref().map_or(String::new(), |step| format!("step {step}: ")))]
pub struct Rejection {
    step: Option<Word>,
    reason: String,
}

impl Rejection {
    pub(crate) fn new(step: Option<&AnnotatedFormula>, reason: impl Into<String>) -> Self {
        Self { step: step.map(|step| step.name.clone()), reason: reason.into() }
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
