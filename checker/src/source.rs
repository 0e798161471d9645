//! What a step's source annotation claims. None of it is trusted.

use refute_parser::{AnnotatedFormula, GeneralTerm, Word};

pub const NOT_UNDERSTOOD: &str = "its source is not file(…), introduced(definition, …) or inference(…) in a form that can be replayed";

pub enum Source<'a> {
    /// `file(path, name)`
    Input(Word),
    /// `introduced(definition, [new_symbols(definition, [symbol])], [])`
    Definition(&'a Word),
    /// `inference(rule, [status(status), details…], [parents…])`
    Inference { rule: &'a str, status: &'a str, details: &'a [GeneralTerm], parents: Vec<Word> },
}

pub fn application(term: &GeneralTerm) -> Option<(&str, &[GeneralTerm])> {
    match term {
        GeneralTerm::Application(functor, arguments) => Some((functor.as_str(), arguments)),
        _ => None,
    }
}

pub fn word(term: &GeneralTerm) -> Option<&Word> {
    match term {
        GeneralTerm::Application(word, arguments) if arguments.is_empty() => Some(word),
        _ => None,
    }
}

pub fn formula_name(term: &GeneralTerm) -> Option<Word> {
    match term {
        GeneralTerm::Number(number) => Some(Word::new(number.as_str())),
        _ => word(term).cloned(),
    }
}

/// The arguments of the detail with this functor.
fn detail<'a>(details: &'a [GeneralTerm], functor: &str) -> Option<&'a [GeneralTerm]> {
    details.iter().filter_map(application).find(|detail| detail.0 == functor).map(|detail| detail.1)
}

/// The one symbol in `new_symbols(kind, [symbol])`.
pub fn new_symbol(details: &[GeneralTerm]) -> Option<&Word> {
    match detail(details, "new_symbols")? {
        [_, GeneralTerm::List(symbols)] if symbols.len() == 1 => word(&symbols[0]),
        _ => None,
    }
}

/// The list in `multipliers([…])`.
pub fn multipliers(details: &[GeneralTerm]) -> Option<&[GeneralTerm]> {
    match detail(details, "multipliers")? {
        [GeneralTerm::List(multipliers)] => Some(multipliers),
        _ => None,
    }
}

/// The variable, the symbol and its arguments in `skolemize(Y, symbol(X1, X2))`.
pub fn skolem_choice(details: &[GeneralTerm]) -> Option<(&Word, &Word, Vec<&Word>)> {
    witness(detail(details, "skolemize")?)
}

/// The same, from the arguments of that detail.
pub fn witness(choice: &[GeneralTerm]) -> Option<(&Word, &Word, Vec<&Word>)> {
    let [GeneralTerm::Variable(variable), GeneralTerm::Application(symbol, arguments)] = choice
    else {
        return None;
    };
    let arguments = arguments.iter().map(|argument| match argument {
        GeneralTerm::Variable(name) => Some(name),
        _ => None,
    });
    Some((variable, symbol, arguments.collect::<Option<_>>()?))
}

/// Whether the step has `new_symbols(abbreviation, …)`, as a definition of the lowering does.
pub fn is_abbreviation(step: &AnnotatedFormula) -> bool {
    let kind = || word(detail(introduction(step)?.1, "new_symbols")?.first()?);
    kind().is_some_and(|kind| kind.as_str() == "abbreviation")
}

/// The kind and the details in `introduced(kind, [details…], [])`, whose last list may be absent.
pub fn introduction(step: &AnnotatedFormula) -> Option<(&str, &[GeneralTerm])> {
    match application(step.source.as_ref()?)? {
        ("introduced", [kind, GeneralTerm::List(details)]) => Some((word(kind)?.as_str(), details)),
        ("introduced", [kind, GeneralTerm::List(details), GeneralTerm::List(parents)]) => {
            parents.is_empty().then_some((word(kind)?.as_str(), details))
        }
        _ => None,
    }
}

impl<'a> Source<'a> {
    pub fn of(step: &'a AnnotatedFormula) -> Option<Self> {
        match application(step.source.as_ref()?)? {
            ("file", [_, name]) => Some(Self::Input(formula_name(name)?)),
            ("introduced", _) => match introduction(step)? {
                ("definition", details) => Some(Self::Definition(new_symbol(details)?)),
                _ => None,
            },
            ("inference", [rule, GeneralTerm::List(details), GeneralTerm::List(parents)]) => {
                Some(Self::Inference {
                    rule: word(rule)?.as_str(),
                    status: word(detail(details, "status")?.first()?)?.as_str(),
                    details,
                    parents: parents.iter().map(formula_name).collect::<Option<_>>()?,
                })
            }
            _ => None,
        }
    }

    pub fn introduces(&self) -> Option<&'a Word> {
        match self {
            Self::Input(_) => None,
            Self::Definition(symbol) => Some(symbol),
            Self::Inference { details, .. } => new_symbol(details),
        }
    }
}
