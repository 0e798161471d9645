//! How the callers of other provers expect a problem to be understood, and a result to be written.

use std::fmt::Display;

use refute::syntax::{AnnotatedFormula, GeneralTerm};

use super::status::Status;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Own,
    /// Why3 finds a driver of ours only from one working folder. So it is given its driver for E,
    /// which knows the common statuses, and a comment tells it the others in E's words.
    Why3,
    E {
        /// Why3's driver for E reads a verdict in words, and not the status after a `#`.
        is_for_why3: bool,
    },
    Vampire,
}

impl Dialect {
    /// The status line.
    pub fn verdict(self, status: Status, name: impl Display) -> String {
        let (mark, status_word) = match (self, status) {
            (Self::E { .. }, Status::Timeout | Status::MemoryOut) => ('#', "ResourceOut".into()),
            (Self::E { .. }, _) => ('#', status.to_string()),
            _ => ('%', status.to_string()),
        };
        let words = self.words(status).map_or(String::new(), |words| format!("{mark} {words}\n"));
        format!("{mark} SZS status {status_word} for {name}\n{words}")
    }

    fn words(self, status: Status) -> Option<String> {
        use Status::*;
        let is_e_for_why3 = self == Self::E { is_for_why3: true };
        Some(match (self, status) {
            (Self::Own | Self::Vampire, _) => return None,
            (_, Timeout) => "CPU time limit exceeded".into(),
            (_, MemoryOut) => "Out of Memory".into(),
            (Self::E { is_for_why3: false }, _) => return None,
            (_, Theorem | ContradictoryAxioms | Unsatisfiable) if is_e_for_why3 => {
                "Proof found!".into()
            }
            (_, Theorem | ContradictoryAxioms | Unsatisfiable) => return None,
            (_, CounterSatisfiable | Satisfiable | GaveUp | User) => "No proof found!".into(),
            _ => format!("Failure: {status}"),
        })
    }

    /// The SZS output form of a proof.
    pub fn refutation_form(self) -> &'static str {
        if self == Self::Vampire { "Proof" } else { "CNFRefutation" }
    }

    /// E's comments start with `#`.
    pub fn adapt(self, body: &mut String) {
        if let Self::E { .. } = self {
            let line = |line: &str| {
                line.strip_prefix('%').map_or(line.to_owned(), |text| format!("#{text}"))
            };
            *body = body.split_inclusive('\n').map(line).collect();
        }
    }

    /// CoqHammer finds the role and the name of E's leaves by counting from their commas.
    pub fn spell(self, step: &AnnotatedFormula) -> String {
        let AnnotatedFormula { language, name, role, formula, source, .. } = step;
        if let (Self::E { .. }, Some(leaf @ GeneralTerm::Application(functor, arguments))) =
            (self, source)
            && let ("file", [path, _]) = (functor.as_str(), &arguments[..])
        {
            let (leaf, start) = (leaf.to_string(), format!("file({path},"));
            return format!(
                "{language}({name}, {role}, {formula}, {start} {}).",
                &leaf[start.len()..]
            );
        }
        step.to_string()
    }

    /// E proves several conjectures if it proves their disjunction, and Sledgehammer relies on that.
    pub fn takes_any_conjecture(self) -> bool {
        matches!(self, Self::E { .. })
    }
}
