//! The certificate of a saturation: what the checker needs beside the clauses. It leads from the
//! problem to the clauses that the search began with, and says by which calculus the set is closed.

use refute_parser::{self as syntax, AnnotatedFormula, GeneralTerm, Problem, Role, Word};

use super::annotation::{apply, describe_symbol, number, remark};
use super::{Derivation, extraction, to_syntax, with_declarations};
use crate::logic::{Literal, OrderingKind, TermBank, TermOrdering};

/// Why a set of clauses has a model.
pub enum Calculus<'a> {
    /// It is saturated under this ordering.
    Superposition(&'a TermOrdering),
    /// It is true where its positive ground units are true, and no other atom is.
    ClosedWorld,
}

/// A clause of the set, and the positions of its selected literals.
pub type Member<'a> = (&'a [Literal], Vec<usize>);

/// The declarations that the clauses need, the clauses, and then the certificate, which starts at
/// the position that is returned.
pub fn certified_listing(
    problem: &Problem,
    derivation: &Derivation,
    terms: &mut TermBank,
    set: &[Member],
    calculus: Calculus,
) -> (Vec<AnnotatedFormula>, usize) {
    let mut listing =
        super::clause_listing(terms, set.iter().map(|member| (Role::Plain, member.0)));
    let mut steps = extraction::extract_preparation(problem, derivation, terms);
    let mut state = |kind: &str, details| {
        let (language, name) = (to_syntax::formula_language(terms), Word::new(kind));
        let statement = AnnotatedFormula::new(language, name, Role::Plain, syntax::Formula::True);
        steps.push(statement.with_source(remark(kind, details)));
    };
    let signature = &terms.signature;
    if let Some(least) = signature.smallest_distinction() {
        state("whole_distinct", vec![number(least)]);
    }
    match calculus {
        Calculus::Superposition(ordering) => {
            state("ordering", describe(ordering, terms));
            state("selection", (1..).zip(set).filter_map(selection).collect());
        }
        Calculus::ClosedWorld => state("closed_world", Vec::new()),
    }
    let start = listing.len();
    let declared: rustc_hash::FxHashSet<_> = listing
        .iter()
        .filter(|it| it.declaration().is_some())
        .map(|it| it.formula.clone())
        .collect();
    let steps = with_declarations(signature, steps, declared.len() + 1);
    listing.extend(
        steps
            .into_iter()
            .filter(|it| it.declaration().is_none() || !declared.contains(&it.formula)),
    );
    (listing, start)
}

/// The kind of ordering, and the symbols from the least to the greatest, with their weights.
fn describe(ordering: &TermOrdering, terms: &TermBank) -> Vec<GeneralTerm> {
    let kind = match ordering.kind() {
        OrderingKind::Kbo => "kbo",
        OrderingKind::LayeredKbo => "layered_kbo",
        OrderingKind::Lpo => "lpo",
    };
    let symbols = ordering.precedence().into_iter().filter(|&it| !terms.signature.is_equality(it));
    let weight = |symbol| number(terms.symbol_weights(symbol).ordering as usize);
    let entries = symbols.map(|symbol| describe_symbol(terms, symbol, Some(weight(symbol))));
    let direction = ordering.is_right_to_left().then(|| apply("right_to_left", []));
    [apply(kind, []), GeneralTerm::List(entries.collect())].into_iter().chain(direction).collect()
}

fn selection((position, (_, selected)): (usize, &Member)) -> Option<GeneralTerm> {
    let places = GeneralTerm::List(selected.iter().map(|place| number(place + 1)).collect());
    (!selected.is_empty()).then(|| apply("selected", [apply(&format!("c{position}"), []), places]))
}
