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
    all_details(details, functor).next()
}

/// The symbols in `new_symbols(kind, [symbols…])`.
pub fn new_symbols(details: &[GeneralTerm]) -> Vec<&Word> {
    match detail(details, "new_symbols") {
        Some([_, GeneralTerm::List(symbols)]) => symbols.iter().filter_map(word).collect(),
        _ => Vec::new(),
    }
}

/// The one symbol in `new_symbols(kind, [symbol])`.
pub fn new_symbol(details: &[GeneralTerm]) -> Option<&Word> {
    <[_; 1]>::try_from(new_symbols(details)).ok().map(|[only]| only)
}

/// The arguments of each detail with this functor.
pub fn all_details<'a>(
    details: &'a [GeneralTerm],
    functor: &str,
) -> impl Iterator<Item = &'a [GeneralTerm]> {
    details.iter().filter_map(application).filter(move |it| it.0 == functor).map(|it| it.1)
}

pub fn count(term: &GeneralTerm) -> Option<usize> {
    match term {
        GeneralTerm::Number(number) => number.as_str().parse().ok(),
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

/// The same for every such detail.
pub fn skolem_choices(details: &[GeneralTerm]) -> impl Iterator<Item = (&Word, &Word, Vec<&Word>)> {
    all_details(details, "skolemize").filter_map(witness)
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

/// Whether the step is a definition of the lowering. That has the detail `abbreviation`, or in
/// stored proofs `new_symbols(abbreviation, …)`.
pub fn is_abbreviation(step: &AnnotatedFormula) -> bool {
    let details = introduction(step).map_or(&[][..], |it| it.1);
    let kind = detail(details, "new_symbols").and_then(<[_]>::first);
    details.iter().chain(kind).filter_map(word).any(|it| it.as_str() == "abbreviation")
}

/// The kind and the details in `introduced(kind, [details…], [])`, whose last list may be absent.
/// A kind that TPTP does not list is written inside one that it does, as in
/// `introduced(tautology, [kind(details…)], [])`.
pub fn introduction(step: &AnnotatedFormula) -> Option<(&str, &[GeneralTerm])> {
    let (kind, details) = match application(step.source.as_ref()?)? {
        ("introduced", [kind, GeneralTerm::List(details)]) => (kind, details),
        ("introduced", [kind, GeneralTerm::List(details), GeneralTerm::List(parents)])
            if parents.is_empty() =>
        {
            (kind, details)
        }
        _ => return None,
    };
    match (word(kind)?.as_str(), &details[..]) {
        ("tautology" | "assumption", [own]) => application(own).filter(|it| it.0 != "definition"),
        written => Some(written),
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

    pub fn introduces(&self) -> Vec<&'a Word> {
        match self {
            Self::Input(_) => Vec::new(),
            Self::Definition(symbol) => vec![symbol],
            Self::Inference { details, .. } => new_symbols(details),
        }
    }
}
