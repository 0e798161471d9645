//! A finite model, as TPTP formulas.

use refute_parser::{
    AnnotatedFormula, Binder, Declaration, Formula, Language, Problem, Quantifier, Role, Sort,
    Term, Type, Word,
};

use super::{Domain, Model, Table};
use crate::evidence::with_declarations;
use crate::logic::Tuples;
use crate::logic::{Signature, Symbol};

/// The model whose sorts have these sizes, and whose cells are as [`Model::tabulate`] takes them.
/// `steps` introduce the further symbols that get tables, which are among the first `witnessed`.
pub fn model(
    signature: &Signature,
    sizes: &[usize],
    (witnessed, steps): (usize, Vec<AnnotatedFormula>),
    cell: impl FnMut(Symbol, &[usize]) -> usize,
) -> Model {
    let (mut model, witnesses) = Model::tabulate(signature, (sizes, witnessed), cell);
    let language = if signature.is_typed { Language::Tff } else { Language::Fof };
    let part = |name: String, formula| {
        AnnotatedFormula::new(language, Word::new(&name), Role::Interpretation, formula)
    };
    let mut parts = Vec::new();
    for (domain, number) in model.domains().iter().zip(1..) {
        let name = if signature.is_typed { format!("domain{number}") } else { "domain".to_owned() };
        parts.extend(element_declarations(domain, number));
        parts.push(part(name, domain_formula(domain)));
        if *domain.sort() != Sort::Individual && domain.elements().len() > 1 {
            let distinct = Formula::Distinct(domain.elements().to_vec());
            parts.push(part(format!("distinct{number}"), distinct));
        }
    }
    for (table, number) in model.tables().iter().chain(&witnesses).zip(1..) {
        parts.push(part(format!("table{number}"), table_formula(table, model.domains())));
    }
    parts.extend(steps);
    model.interpretation = Problem::new(with_declarations(signature, parts, 1));
    model
}

fn element_declarations(domain: &Domain, number: usize) -> impl Iterator<Item = AnnotatedFormula> {
    domain.elements().iter().zip(1..).filter_map(move |(element, position): (_, usize)| {
        let Term::Application(name, _) = element else { return None };
        let meaning = Type::Function(Vec::new(), domain.sort().clone());
        let declaration = Declaration::new(name.clone(), meaning);
        Some(AnnotatedFormula::declaring(
            Word::new(&format!("element{number}_{position}")),
            declaration,
        ))
    })
}

fn domain_formula(domain: &Domain) -> Formula {
    let mut binder = Binder::new(Word::new("X"));
    binder.sort = Some(domain.sort().clone()).filter(|sort| *sort != Sort::Individual);
    let case = |element: &Term| {
        Formula::Equal(Box::new([Term::Variable(binder.name.clone()), element.clone()]))
    };
    let cases = joined(domain.elements().iter().map(case).collect(), Formula::Or);
    Formula::Quantified(Quantifier::Forall, vec![binder], Box::new(cases))
}

fn table_formula(table: &Table, domains: &[Domain]) -> Formula {
    let ranges = || table.argument_domains().iter().map(|&domain| domains[domain].elements());
    let mut tuples = Tuples::below(ranges().map(<[_]>::len));
    let entries = table.cells().iter().filter_map(|&value| {
        let arguments = ranges().zip(tuples.advance()?).map(|(range, &at)| range[at].clone());
        let (name, arguments) = (table.name().clone(), arguments.collect());
        Some(match (table.value_domain(), value) {
            (None, 0) => Formula::Not(Box::new(Formula::Atom(name, arguments))),
            (None, _) => Formula::Atom(name, arguments),
            (Some(domain), _) => Formula::Equal(Box::new([
                Term::Application(name, arguments),
                domains[domain].elements()[value].clone(),
            ])),
        })
    });
    joined(entries.collect(), Formula::And)
}

fn joined(parts: Vec<Formula>, junction: fn(Vec<Formula>) -> Formula) -> Formula {
    <[Formula; 1]>::try_from(parts).map_or_else(junction, |[only]| only)
}
