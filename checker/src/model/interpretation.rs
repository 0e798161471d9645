//! Reads a finite interpretation: a domain for each sort, and a total table for each symbol.
//!
//! ```text
//! fof(domain, interpretation, ![X]: (X = "1" | X = "2")).
//! fof(table1, interpretation, f("1") = "2" & f("2") = "2").
//! fof(table2, interpretation, p("1") & ~p("2")).
//! ```
//!
//! The elements of `$i` are strings or numbers, and those of another sort are constants or its
//! strings. Each stands for itself. A sort's domain comes before the tables that need it.

use refute_parser::{self as syntax, AnnotatedFormula, Role};
use rustc_hash::FxHashMap;

use crate::finding::Tables;
use crate::logic::distinctness::are_all_different;
use crate::logic::formula::{Formula, Kind};
use crate::logic::names::Names;
use crate::logic::term::{INDIVIDUAL, Literal, Sort, Symbol, Term, Variable};
use crate::logic::translation::translate;
use crate::rejection::{Rejection, Verdict, require};

pub struct Interpretation {
    pub sizes: FxHashMap<Sort, usize>,
    pub tables: FxHashMap<Symbol, Table>,
    /// The position of each in its domain.
    elements: FxHashMap<Symbol, usize>,
}

impl Interpretation {
    /// Under the names of the problem, for the caller.
    pub fn spelled(self, names: &Names) -> Tables {
        let (sorts, mut spelled) = (names.sort_names(), Tables::default());
        let sort = |&number: &Sort| sorts[number as usize].clone();
        let mut elements: Vec<_> = self.elements.into_iter().collect();
        elements.sort_unstable_by_key(|&(_, position)| position);
        for (element, _) in elements {
            let domain = spelled.domains.entry(sort(&names.sorts_of(element)[0])).or_default();
            domain.push(names.spell_symbol(element));
        }
        for (symbol, Table { bases, cells }) in self.tables {
            let (arguments, value) = names.sorts_of(symbol).split_at(bases.len());
            if let syntax::Term::Application(name, _) = names.spell_symbol(symbol) {
                let key = (name, arguments.iter().map(sort).collect(), value.first().map(sort));
                spelled.cells.insert(key, cells);
            }
        }
        spelled
    }
}

pub struct Table {
    /// The size of each argument's domain. As digits to these bases, the arguments give the place
    /// of their value.
    pub bases: Vec<usize>,
    /// True is 1 and false is 0.
    pub cells: Vec<usize>,
}

#[derive(Default)]
struct Reading {
    sizes: FxHashMap<Sort, usize>,
    elements: FxHashMap<Symbol, usize>,
    /// For each symbol, the bases of its table, and the cells that it has.
    tables: FxHashMap<Symbol, (Vec<usize>, FxHashMap<usize, usize>)>,
}

pub fn read<'a>(
    formulas: impl IntoIterator<Item = &'a AnnotatedFormula>,
    names: &mut Names,
) -> Result<Interpretation, Rejection> {
    let mut reading = Reading::default();
    for part in formulas {
        reading.part(part, names).map_err(|reason| Rejection::new(Some(part), reason))?;
    }
    if reading.sizes.is_empty() {
        return Err(Rejection::new(None, "there is no model"));
    }
    let constant =
        |(&symbol, &element)| (symbol, Table { bases: Vec::new(), cells: vec![element] });
    let mut tables: FxHashMap<_, _> = reading.elements.iter().map(constant).collect();
    for (symbol, (bases, cells)) in reading.tables {
        let places = 0..bases.iter().product();
        let cells: Option<_> = places.map(|place| cells.get(&place).copied()).collect();
        let gap = || format!("the table of {} has a gap", names.spell_symbol(symbol));
        let cells = cells.ok_or_else(|| Rejection::new(None, gap()))?;
        tables.insert(symbol, Table { bases, cells });
    }
    Ok(Interpretation { sizes: reading.sizes, tables, elements: reading.elements })
}

impl Reading {
    fn part(&mut self, part: &AnnotatedFormula, names: &mut Names) -> Verdict<()> {
        if let Some(declaration) = part.declaration() {
            return names.declare(declaration);
        }
        require(part.role == Role::Interpretation, "its role is not interpretation")?;
        let formula = translate(names, &part.formula, true)?;
        let is_new = |variable: &Variable| !self.sizes.contains_key(&variable.sort);
        if self.sizes.is_empty() || formula.under_universals().0.first().is_some_and(is_new) {
            const SHAPE: &str =
                "it does not list the domain, as ![X]: (X = \"1\" | X = \"2\") does";
            return Ok(self.domain(&formula).ok_or(SHAPE)?);
        }
        let entries = match &formula {
            Formula::Junction(Kind::All, entries) => entries,
            entry => std::slice::from_ref(entry),
        };
        entries.iter().try_for_each(|entry| match entry {
            Formula::Literal(literal) => self.entry(literal, names),
            _ => Err("it is not a conjunction of literals".to_owned()),
        })
    }

    fn domain(&mut self, formula: &Formula) -> Option<()> {
        let [variable] = formula.under_universals().0[..] else { return None };
        let (sort, mut size) = (variable.sort, 0);
        for literal in formula.as_clause()? {
            let element = literal.orientations(true).into_iter().find_map(|sides| match sides {
                [_, Term::Application(Symbol::Named(_), _)] if sort == INDIVIDUAL => None,
                [left, Term::Application(element, arguments)] if arguments.is_empty() => {
                    (*left == Term::Variable(variable)).then_some(*element)
                }
                _ => None,
            })?;
            self.elements.entry(element).or_insert_with(|| {
                size += 1;
                size - 1
            });
        }
        self.sizes.insert(sort, size);
        (size > 0).then_some(())
    }

    fn entry(&mut self, literal: &Literal, names: &Names) -> Verdict<()> {
        if let Some(&[left, right]) = literal.orientations(false).first()
            && self.element(left).zip(self.element(right)).is_some_and(|(one, other)| one != other)
        {
            return Ok(());
        }
        if let Symbol::Distinct(_) = literal.predicate {
            let elements = literal.arguments().iter().map(|term| self.element(term));
            let differ = elements.collect::<Option<Vec<_>>>().is_some_and(are_all_different);
            return require(literal.positive && differ, "it does not say that elements differ");
        }
        let (symbol, arguments, value) = if literal.predicate.is_equality() {
            let mut orientations = literal.orientations(true).into_iter();
            let application = orientations.find_map(|[left, right]| match left {
                Term::Application(symbol @ Symbol::Named(_), arguments)
                    if self.element(left).is_none() =>
                {
                    Some((*symbol, &arguments[..], self.element(right)?))
                }
                _ => None,
            });
            application.ok_or("an equation does not give a function an element as its value")?
        } else {
            (literal.predicate, literal.arguments(), usize::from(literal.positive))
        };
        let digit =
            |argument| Some((self.element(argument)?, self.sizes[&names.sort_of(argument)]));
        let digits: Option<Vec<_>> = arguments.iter().map(digit).collect();
        let digits = digits.ok_or("an argument is not an element of the domain")?;
        let bases = || digits.iter().map(|&(_, base)| base);
        bases().try_fold(1, usize::checked_mul).ok_or("a table is too large")?;
        let place = digits.iter().fold(0, |place, &(digit, base)| place * base + digit);
        let empty = || (bases().collect(), FxHashMap::default());
        let (_, cells) = self.tables.entry(symbol).or_insert_with(empty);
        require(*cells.entry(place).or_insert(value) == value, "it gives one cell two values")
    }

    fn element(&self, term: &Term) -> Option<usize> {
        match term {
            Term::Application(symbol, _) => self.elements.get(symbol).copied(),
            Term::Variable(_) => None,
        }
    }
}
