//! Where a step comes from, as its TSTP source says.

use std::collections::HashMap;

use refute_parser::{AnnotatedFormula, GeneralTerm, Term, Word};

/// The bindings under which the checker replayed a step.
pub type Unifier = Vec<(Word, Term)>;

pub enum Origin<'a> {
    /// `file(path, name)`
    Input { file: &'a str, name: &'a Word },
    /// `introduced(kind, details, [])`. A kind that TPTP does not list is the one detail of a kind that it does.
    Introduced { kind: &'a str, details: &'a [GeneralTerm] },
    /// `inference(rule, details, parents)`
    Inference { rule: &'a str, details: &'a [GeneralTerm], parents: Vec<&'a str> },
    /// A clause of a saturated set.
    Unstated,
}

impl<'a> Origin<'a> {
    pub fn of(step: &'a AnnotatedFormula) -> Self {
        use GeneralTerm::{Application, List};
        let Some(Application(functor, arguments)) = &step.source else { return Self::Unstated };
        match (functor.as_str(), &arguments[..]) {
            ("file", [Application(file, _), Application(name, _)]) => {
                Self::Input { file: file.as_str(), name }
            }
            ("introduced", [Application(kind, _), List(details), ..]) => {
                match (kind.as_str(), &details[..]) {
                    ("tautology" | "assumption", [Application(own, details)]) => {
                        Self::Introduced { kind: own.as_str(), details }
                    }
                    (kind, details) => Self::Introduced { kind, details },
                }
            }
            ("inference", [Application(rule, _), List(details), List(parents)]) => {
                let parents = parents.iter().filter_map(name).collect();
                Self::Inference { rule: rule.as_str(), details, parents }
            }
            _ => Self::Unstated,
        }
    }

    pub fn parents(&self) -> &[&'a str] {
        match self {
            Self::Inference { parents, .. } => parents,
            _ => &[],
        }
    }

    /// The arguments of the detail with this functor, such as `status`.
    pub fn detail(&self, functor: &str) -> Option<&'a [GeneralTerm]> {
        self.details(functor).next()
    }

    /// Those of each such detail.
    pub fn details(&self, functor: &str) -> impl Iterator<Item = &'a [GeneralTerm]> {
        let details = match self {
            Self::Introduced { details, .. } | Self::Inference { details, .. } => *details,
            _ => &[],
        };
        details.iter().filter_map(move |detail| match detail {
            GeneralTerm::Application(word, arguments) if word.as_str() == functor => {
                Some(&arguments[..])
            }
            _ => None,
        })
    }

    /// The symbols that the step says it introduces.
    pub fn new_symbols(&self) -> impl Iterator<Item = &'a Word> + use<'a> {
        let listed = match self.detail("new_symbols") {
            Some([_, GeneralTerm::List(symbols)]) => &symbols[..],
            _ => &[],
        };
        listed.iter().filter_map(|symbol| match symbol {
            GeneralTerm::Application(name, _) => Some(name),
            _ => None,
        })
    }

    /// A few words for people, such as `axiom socrates_is_human` or `equality resolution`.
    pub fn caption(&self, step: &AnnotatedFormula) -> Option<String> {
        let in_words = |name: &str| name.replace('_', " ");
        match self {
            Self::Input { name, .. } => {
                Some(format!("{} {name}", in_words(&step.role.to_string())))
            }
            Self::Introduced { kind, .. } => Some(in_words(kind)),
            Self::Inference { rule, .. } => Some(in_words(rule)),
            Self::Unstated => None,
        }
    }
}

fn name(term: &GeneralTerm) -> Option<&str> {
    match term {
        GeneralTerm::Application(word, _) => Some(word.as_str()),
        GeneralTerm::Number(number) => Some(number.as_str()),
        _ => None,
    }
}

/// The number of each step, counted from 1, by its name.
pub struct Numbering<'a>(HashMap<&'a str, usize>);

impl<'a> Numbering<'a> {
    pub fn new(steps: &'a [AnnotatedFormula]) -> Self {
        Self(steps.iter().map(|step| step.name.as_str()).zip(1..).collect())
    }

    pub fn parents(&self, origin: &Origin) -> Vec<usize> {
        origin.parents().iter().filter_map(|parent| self.0.get(parent).copied()).collect()
    }
}
