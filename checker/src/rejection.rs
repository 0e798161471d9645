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

    /// The same place, where the check could not go on.
    pub(crate) fn for_lack_of_work(self) -> Self {
        let reason = match self.step {
            Some(_) => "it takes too much work to replay",
            None => "the evidence takes too much work to check",
        };
        Self { reason: reason.to_owned(), is_inconclusive: true, ..self }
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

/// Blames the step.
pub fn at<R: Into<String>>(step: &AnnotatedFormula) -> impl Fn(R) -> Rejection {
    move |reason| Rejection::new(Some(step), reason)
}

/// Blames the evidence as a whole.
pub fn whole(reason: impl Into<String>) -> Rejection {
    Rejection::new(None, reason)
}

pub type Verdict<T> = Result<T, String>;

pub fn require(condition: bool, reason: &str) -> Verdict<()> {
    if condition { Ok(()) } else { Err(reason.to_owned()) }
}
