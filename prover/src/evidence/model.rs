//! A finite model, as tables.

use refute_parser::{self as syntax, AnnotatedFormula, Problem, Term, Word};
use rustc_hash::FxHashSet;

use crate::logic::Tuples;
use crate::logic::{Origin, Signature, Sort, Symbol, TermBank};

/// Beyond this, printing and checking the tables takes longer than most searches.
const MOST_CELLS: f64 = (1 << 21) as f64;

/// A cell as a formula, as text, and as read back by the checker.
const BYTES_PER_CELL: f64 = 1000.0;

/// A finite domain for each sort, and a table for each function and predicate of the problem.
#[derive(Debug)]
pub struct Model {
    domains: Vec<Domain>,
    tables: Vec<Table>,
    pub(super) interpretation: Problem,
}

/// The elements of one sort.
#[derive(Debug)]
pub struct Domain {
    sort: syntax::Sort,
    elements: Vec<Term>,
}

/// The meaning of one symbol.
#[derive(Debug)]
pub struct Table {
    pub(super) name: Word,
    pub(super) argument_domains: Vec<usize>,
    pub(super) value_domain: Option<usize>,
    pub(super) cells: Vec<usize>,
}

impl Model {
    /// Whether the tables are small enough to print, with sorts of these sizes. The symbols that were
    /// introduced among the first `witnessed` have tables too.
    pub(crate) fn is_printable(terms: &TermBank, sizes: &[usize], witnessed: usize) -> bool {
        let size = |sort: Sort| sizes[sort.index()];
        let cells = |(symbol, _)| Tuples::count(terms.signature.argument_sorts(symbol).map(size));
        let most = MOST_CELLS.min(terms.meter.memory_limit() as f64 / BYTES_PER_CELL);
        let symbols =
            input_symbols(&terms.signature).chain(introduced(&terms.signature, witnessed));
        symbols.map(cells).sum::<f64>() <= most
    }

    /// `cell` gives a function's value, or 1 or 0 for a predicate. Different numbers and strings
    /// must have different values. Gives apart the tables of the introduced symbols.
    pub(super) fn tabulate(
        signature: &Signature,
        (sizes, witnessed): (&[usize], usize),
        mut cell: impl FnMut(Symbol, &[usize]) -> usize,
    ) -> (Self, Vec<Table>) {
        let domains = name_elements(signature, sizes, |value| cell(value, &[]));
        let mut table = |(symbol, name): (Symbol, &Word)| {
            let argument_domains: Vec<_> =
                signature.argument_sorts(symbol).map(Sort::index).collect();
            let mut tuples = Tuples::below(argument_domains.iter().map(|&domain| sizes[domain]));
            let cells = std::iter::from_fn(|| Some(cell(symbol, tuples.advance()?))).collect();
            let value_domain =
                signature.is_function(symbol).then(|| signature.value_sort(symbol).index());
            Table { name: name.clone(), argument_domains, value_domain, cells }
        };
        let tables = input_symbols(signature).map(&mut table).collect();
        let others = introduced(signature, witnessed).map(table).collect();
        (Self { domains, tables, interpretation: Problem::new(Vec::new()) }, others)
    }

    /// One for each sort. An untyped problem has only that of `$i`.
    pub fn domains(&self) -> &[Domain] {
        &self.domains
    }

    /// The tables of the problem's symbols, other than numbers and strings.
    pub fn tables(&self) -> &[Table] {
        &self.tables
    }

    /// The domains and then the tables, as formulas with the role `interpretation`. In a typed
    /// problem, declarations come first. If the problem has a row of over 100 quantified variables, tables
    /// for its Skolem symbols may follow, and the steps that introduce them.
    pub fn interpretation(&self) -> &[AnnotatedFormula] {
        self.interpretation.formulas()
    }
}

impl Domain {
    /// The sort that it is the domain of.
    pub fn sort(&self) -> &syntax::Sort {
        &self.sort
    }

    /// The problem's numbers and strings stand for themselves. The rest are new strings in `$i`, and
    /// new constants in another sort.
    pub fn elements(&self) -> &[Term] {
        &self.elements
    }
}

impl Table {
    /// The symbol's name.
    pub fn name(&self) -> &Word {
        &self.name
    }

    /// For each argument, a position in [`Model::domains`].
    pub fn argument_domains(&self) -> &[usize] {
        &self.argument_domains
    }

    /// For a function, the position of its values' domain. A predicate has none.
    pub fn value_domain(&self) -> Option<usize> {
        self.value_domain
    }

    /// The value for each tuple of arguments, with the last argument changing fastest: a position
    /// in the domain of the values, or for a predicate 1 if it holds and 0 if not.
    pub fn cells(&self) -> &[usize] {
        &self.cells
    }
}

fn input_symbols(signature: &Signature) -> impl Iterator<Item = (Symbol, &Word)> {
    signature.symbols().filter_map(|symbol| match signature.origin(symbol) {
        Origin::Input(name) => Some((symbol, name)),
        _ => None,
    })
}

fn introduced(signature: &Signature, count: usize) -> impl Iterator<Item = (Symbol, &Word)> {
    signature.symbols().take(count).filter_map(|symbol| match signature.origin(symbol) {
        Origin::Skolem(name) | Origin::Definition(name) => Some((symbol, name)),
        _ => None,
    })
}

fn name_elements(
    signature: &Signature,
    sizes: &[usize],
    mut element_of: impl FnMut(Symbol) -> usize,
) -> Vec<Domain> {
    let sort_names = signature.sorts().filter_map(|sort| match signature.sort_name(sort) {
        syntax::Sort::Named(name) => Some(name),
        _ => None,
    });
    let taken: FxHashSet<_> =
        input_symbols(signature).map(|pair| pair.1).chain(sort_names).collect();
    let values: Vec<_> =
        signature.symbols().filter_map(|symbol| value(signature, symbol)).collect();
    let texts: FxHashSet<_> = values.iter().map(|(_, text, _)| *text).collect();
    let domain = |(sort, &size): (Sort, &usize)| {
        let mut names = vec![None; size];
        for (symbol, _, value) in values.iter().filter(|it| signature.value_sort(it.0) == sort) {
            names[element_of(*symbol)] = Some(value.clone());
        }
        let sort = signature.sort_name(sort).clone();
        let mut fresh = (1_u64..).filter_map(|number| match &sort {
            syntax::Sort::Named(sort) => Some(Word::new(&format!("{}_{number}", sort.as_str())))
                .filter(|name| !taken.contains(name))
                .map(|name| Term::Application(name, Vec::new())),
            _ => Some(number.to_string())
                .filter(|text| !texts.contains(text.as_str()))
                .map(|text| Term::DistinctObject(Word::new(&text))),
        });
        let elements = names.into_iter().filter_map(|name| name.or_else(|| fresh.next())).collect();
        Domain { sort, elements }
    };
    signature.sorts().zip(sizes).map(domain).collect()
}

/// The symbol with its text and its term, if it is a number or a string.
fn value(signature: &Signature, symbol: Symbol) -> Option<(Symbol, &str, Term)> {
    Some(match signature.origin(symbol) {
        Origin::Number(number) => (symbol, number.as_str(), Term::Number(number.clone())),
        Origin::DistinctObject(text) => (symbol, text.as_str(), Term::DistinctObject(text.clone())),
        _ => return None,
    })
}
