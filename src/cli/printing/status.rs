//! The SZS statuses that a run can end with.

use std::fmt;
use std::process::ExitCode;

use refute::syntax::ErrorKind;
use refute::{Error, Refusal};

/// How a run ended. Each variant is spelled as in the SZS ontology.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Theorem,
    ContradictoryAxioms,
    CounterSatisfiable,
    Unsatisfiable,
    Satisfiable,
    /// A subcommand that decides nothing did its job.
    Success,
    VerifiedGood,
    VerifiedBad,
    /// The checker can neither accept nor fault the solution.
    Unknown,
    Timeout,
    MemoryOut,
    GaveUp,
    User,
    /// A fault of the prover's own.
    Error,
    SyntaxError,
    SemanticError,
    TypeError,
    InputError,
    Inappropriate,
}

impl Status {
    /// Whether the input or the usage is refused.
    pub fn is_refusal(self) -> bool {
        self.exit_code() == Self::InputError.exit_code()
    }

    /// 0 when decided, 1 when undecided or a proof is bad, 2 when the input or the usage is refused.
    pub fn exit_code(self) -> ExitCode {
        ExitCode::from(match self {
            Self::Theorem
            | Self::ContradictoryAxioms
            | Self::CounterSatisfiable
            | Self::Unsatisfiable
            | Self::Satisfiable
            | Self::Success
            | Self::VerifiedGood => 0,
            Self::VerifiedBad | Self::Unknown => 1,
            Self::Timeout | Self::MemoryOut | Self::GaveUp | Self::User | Self::Error => 1,
            Self::SyntaxError
            | Self::SemanticError
            | Self::TypeError
            | Self::InputError
            | Self::Inappropriate => 2,
        })
    }
}

impl From<refute::Status> for Status {
    fn from(status: refute::Status) -> Self {
        use refute::Status as Found;
        match status {
            Found::Theorem => Self::Theorem,
            Found::ContradictoryAxioms => Self::ContradictoryAxioms,
            Found::CounterSatisfiable => Self::CounterSatisfiable,
            Found::Unsatisfiable => Self::Unsatisfiable,
            Found::Satisfiable => Self::Satisfiable,
            Found::VerifiedGood => Self::VerifiedGood,
            Found::VerifiedBad => Self::VerifiedBad,
            Found::Unknown => Self::Unknown,
            Found::Timeout => Self::Timeout,
            // Other limits are the supervisor's, which knows which of them cancelled the run.
            _ => Self::GaveUp,
        }
    }
}

impl From<&Error> for Status {
    fn from(error: &Error) -> Self {
        let kind = match error {
            Error::Input(error) => error.kind(),
            Error::Refused(Refusal::IllTyped(error)) => error.kind(),
            Error::Refused(Refusal::Unfit(_)) => ErrorKind::Inappropriate,
            Error::System(_) => return Self::Error,
            _ => ErrorKind::Input,
        };
        match kind {
            ErrorKind::Syntax => Self::SyntaxError,
            ErrorKind::Semantic => Self::SemanticError,
            ErrorKind::Type => Self::TypeError,
            ErrorKind::Inappropriate => Self::Inappropriate,
            _ => Self::InputError,
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, formatter)
    }
}
