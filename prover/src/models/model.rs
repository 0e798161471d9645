//! A finite model, as tables and as a TPTP interpretation.

use std::iter::repeat_n;

use refute_parser::{AnnotatedFormula, Binder, Formula, Language, Quantifier, Role, Term, Word};

use super::tuples::Tuples;
use crate::logic::{Origin, Signature, Symbol, TermBank};

/// Beyond this, printing and checking the tables takes longer than most searches.
const MOST_CELLS: f64 = (1 << 21) as f64;

/// A cell as a formula, as text, and as read back by the checker.
const BYTES_PER_CELL: f64 = 1000.0;

/// A finite domain, and a table for each function and predicate of the problem.
#[derive(Debug)]
pub struct Model {
    domain: Vec<Term>,
    tables: Vec<Table>,
    interpretation: Vec<AnnotatedFormula>,
}

/// The meaning of one symbol.
#[derive(Debug)]
pub struct Table {
    name: Word,
    arity: usize,
    is_predicate: bool,
    cells: Vec<usize>,
}

impl Model {
    /// Whether the tables over a domain of this size are small enough to print.
    pub(super) fn is_printable(terms: &TermBank, size: usize) -> bool {
        let cells = |(symbol, _)| Tuples::count(repeat_n(size, terms.signature.arity(symbol)));
        let most = MOST_CELLS.min(terms.meter.memory_limit() as f64 / BYTES_PER_CELL);
        input_symbols(&terms.signature).map(cells).sum::<f64>() <= most
    }

    /// `cell` gives a function's value, or 1 or 0 for a predicate. Different numbers and strings
    /// must have different values.
    pub(super) fn new(
        signature: &Signature,
        size: usize,
        mut cell: impl FnMut(Symbol, &[usize]) -> usize,
    ) -> Self {
        let domain = name_elements(signature, size, |value| cell(value, &[]));
        let mut tables = Vec::new();
        for (symbol, name) in input_symbols(signature) {
            let arity = signature.arity(symbol);
            let (mut tuples, mut cells) = (Tuples::below(repeat_n(size, arity)), Vec::new());
            while let Some(arguments) = tuples.advance() {
                cells.push(cell(symbol, arguments));
            }
            let is_predicate = !signature.is_function(symbol);
            tables.push(Table { name: name.clone(), arity, is_predicate, cells });
        }
        let part = |name: &str, formula| {
            AnnotatedFormula::new(Language::Fof, Word::new(name), Role::Interpretation, formula)
        };
        let mut interpretation = vec![part("domain", domain_formula(&domain))];
        for (table, number) in tables.iter().zip(1..) {
            interpretation.push(part(&format!("table{number}"), table.formula(&domain)));
        }
        Self { domain, tables, interpretation }
    }

    /// The elements. The problem's numbers and strings stand for themselves; the rest are new strings.
    pub fn domain(&self) -> &[Term] {
        &self.domain
    }

    /// The tables of the problem's other symbols.
    pub fn tables(&self) -> &[Table] {
        &self.tables
    }

    /// The domain and then the tables, as formulas with the role `interpretation`.
    pub fn interpretation(&self) -> &[AnnotatedFormula] {
        &self.interpretation
    }
}

impl Table {
    /// The symbol's name.
    pub fn name(&self) -> &Word {
        &self.name
    }

    /// How many arguments it takes.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// Whether it is a predicate, and not a function.
    pub fn is_predicate(&self) -> bool {
        self.is_predicate
    }

    /// The value for each tuple of arguments, with the last argument changing fastest: a position
    /// in the domain, or for a predicate 1 if it holds and 0 if not.
    pub fn cells(&self) -> &[usize] {
        &self.cells
    }

    fn formula(&self, domain: &[Term]) -> Formula {
        let mut tuples = Tuples::below(repeat_n(domain.len(), self.arity));
        let entries = self.cells.iter().filter_map(|&value| {
            let arguments = tuples.advance()?.iter().map(|&at| domain[at].clone()).collect();
            let name = self.name.clone();
            Some(match (self.is_predicate, value) {
                (true, 0) => Formula::Not(Box::new(Formula::Atom(name, arguments))),
                (true, _) => Formula::Atom(name, arguments),
                _ => Formula::Equal(Box::new([
                    Term::Application(name, arguments),
                    domain[value].clone(),
                ])),
            })
        });
        joined(entries.collect(), Formula::And)
    }
}

fn input_symbols(signature: &Signature) -> impl Iterator<Item = (Symbol, &Word)> {
    signature.symbols().filter_map(|symbol| match signature.origin(symbol) {
        Origin::Input(name) => Some((symbol, name)),
        _ => None,
    })
}

fn name_elements(
    signature: &Signature,
    size: usize,
    mut element_of: impl FnMut(Symbol) -> usize,
) -> Vec<Term> {
    let (mut names, mut taken) = (vec![None; size], rustc_hash::FxHashSet::default());
    for symbol in signature.symbols() {
        let (text, value) = match signature.origin(symbol) {
            Origin::Number(number) => (number.as_str(), Term::Number(number.clone())),
            Origin::DistinctObject(text) => (text.as_str(), Term::DistinctObject(text.clone())),
            _ => continue,
        };
        taken.insert(text);
        names[element_of(symbol)] = Some(value);
    }
    let mut fresh = (1_u64..)
        .map(|number| number.to_string())
        .filter(|text| !taken.contains(text.as_str()))
        .map(|text| Term::DistinctObject(Word::new(&text)));
    names.into_iter().filter_map(|name| name.or_else(|| fresh.next())).collect()
}

fn domain_formula(domain: &[Term]) -> Formula {
    let variable = Word::new("X");
    let case = |element: &Term| {
        Formula::Equal(Box::new([Term::Variable(variable.clone()), element.clone()]))
    };
    let cases = joined(domain.iter().map(case).collect(), Formula::Or);
    Formula::Quantified(Quantifier::Forall, vec![Binder::new(variable)], Box::new(cases))
}

fn joined(parts: Vec<Formula>, junction: fn(Vec<Formula>) -> Formula) -> Formula {
    <[Formula; 1]>::try_from(parts).map_or_else(junction, |[only]| only)
}
