//! The terms of TSTP's annotations.

use refute_parser::{self as syntax, AnnotatedFormula, GeneralTerm, Number, Word};

use super::to_syntax;
use crate::logic::arithmetic::Rational;
use crate::logic::{Origin, Symbol, SymbolKind, TermBank};

pub fn apply<const N: usize>(functor: &str, arguments: [GeneralTerm; N]) -> GeneralTerm {
    GeneralTerm::Application(Word::new(functor), arguments.into())
}

pub fn atom(word: Word) -> GeneralTerm {
    GeneralTerm::Application(word, Vec::new())
}

/// The source of a leaf.
pub fn file(input: &AnnotatedFormula) -> GeneralTerm {
    let path = input.file.as_ref().map_or("unknown".into(), |path| path.to_string_lossy());
    apply("file", [atom(Word::quoted(&path)), atom(input.name.clone())])
}

pub fn inference(
    rule: &str,
    status: &str,
    details: Vec<GeneralTerm>,
    parents: impl IntoIterator<Item = Word>,
) -> GeneralTerm {
    let details = std::iter::once(apply("status", [apply(status, [])])).chain(details).collect();
    let parents = parents.into_iter().map(atom).collect();
    apply("inference", [apply(rule, []), GeneralTerm::List(details), GeneralTerm::List(parents)])
}

/// The source of a definition, with any further details.
pub fn definition(symbol: Word, more: Option<GeneralTerm>) -> GeneralTerm {
    introduced(
        "definition",
        [new_symbols("definition", [symbol])].into_iter().chain(more).collect(),
    )
}

/// The source of a `$true` that carries a part of a certificate. TPTP lists the kinds of
/// `introduced`, so our own kind is a detail.
pub fn remark(kind: &str, details: Vec<GeneralTerm>) -> GeneralTerm {
    introduced("tautology", vec![GeneralTerm::Application(Word::new(kind), details)])
}

/// The same for a formula that a certificate takes as true.
pub fn assumption(kind: &str, details: Vec<GeneralTerm>) -> GeneralTerm {
    introduced("assumption", vec![GeneralTerm::Application(Word::new(kind), details)])
}

fn introduced(kind: &str, details: Vec<GeneralTerm>) -> GeneralTerm {
    apply(
        "introduced",
        [apply(kind, []), GeneralTerm::List(details), GeneralTerm::List(Vec::new())],
    )
}

/// The kind is `definition` or `skolem`, which are all that the TPTP's verifier knows.
pub fn new_symbols(kind: &str, symbols: impl IntoIterator<Item = Word>) -> GeneralTerm {
    apply(
        "new_symbols",
        [apply(kind, []), GeneralTerm::List(symbols.into_iter().map(atom).collect())],
    )
}

pub fn number(value: usize) -> GeneralTerm {
    GeneralTerm::Number(Number::from(value))
}

pub fn fraction(value: &Rational) -> GeneralTerm {
    let text = value.to_string();
    Number::parse(&text).map_or_else(|| atom(Word::new(&text)), GeneralTerm::Number)
}

/// `function(name, arity, more…)` or `predicate(name, arity, more…)`.
pub fn describe_symbol(terms: &TermBank, symbol: Symbol, more: Option<GeneralTerm>) -> GeneralTerm {
    let signature = &terms.signature;
    let (kind, name) = match (signature.origin(symbol), signature.kind(symbol)) {
        (Origin::Number(value), _) => return GeneralTerm::Number(value.clone()),
        (Origin::DistinctObject(text), _) => return GeneralTerm::DistinctObject(text.clone()),
        (Origin::Distinct(sort), _) => match signature.sort_name(*sort) {
            syntax::Sort::Named(name) => ("distinct", name.clone()),
            _ => ("distinct", Word::new("$i")),
        },
        (_, SymbolKind::Function) => ("function", to_syntax::symbol(terms, symbol)),
        (_, SymbolKind::Predicate) => ("predicate", to_syntax::symbol(terms, symbol)),
    };
    let arguments = [atom(name), number(signature.arity(symbol))].into_iter().chain(more);
    GeneralTerm::Application(Word::new(kind), arguments.collect())
}
