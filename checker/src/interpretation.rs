//! Reads a finite interpretation: a domain, and a total table for each symbol.
//!
//! ```text
//! fof(domain, interpretation, ![X]: (X = "1" | X = "2")).
//! fof(table1, interpretation, f("1") = "2" & f("2") = "2").
//! fof(table2, interpretation, p("1") & ~p("2")).
//! ```
//!
//! The elements are strings or numbers, and each stands for itself.

use refute_parser::{AnnotatedFormula, Role};
use rustc_hash::FxHashMap;

use crate::formula::{Formula, Kind};
use crate::rejection::{Rejection, Verdict, require};
use crate::term::{Literal, Symbol, Term};
use crate::translation::Names;

pub struct Interpretation {
    pub size: usize,
    /// The arguments, read as the digits of a number to the base `size`, give the place of their
    /// value. True is 1 and false is 0.
    pub tables: FxHashMap<Symbol, Vec<usize>>,
}

#[derive(Default)]
struct Reading {
    elements: FxHashMap<Symbol, usize>,
    /// For each symbol, how many cells its table needs, and those that it has.
    tables: FxHashMap<Symbol, (usize, FxHashMap<usize, usize>)>,
}

pub fn read(formulas: &[AnnotatedFormula], names: &mut Names) -> Result<Interpretation, Rejection> {
    let mut reading = Reading::default();
    for part in formulas {
        reading.part(part, names).map_err(|reason| Rejection::new(Some(part), reason))?;
    }
    if formulas.is_empty() {
        return Err(Rejection::new(None, "there is no model"));
    }
    let mut tables: FxHashMap<_, _> =
        reading.elements.iter().map(|(&symbol, &element)| (symbol, vec![element])).collect();
    for (symbol, (needed, cells)) in reading.tables {
        let table: Option<_> = (0..needed).map(|place| cells.get(&place).copied()).collect();
        let gap = || format!("the table of {} has a gap", names.spell_symbol(symbol));
        tables.insert(symbol, table.ok_or_else(|| Rejection::new(None, gap()))?);
    }
    Ok(Interpretation { size: reading.elements.len(), tables })
}

impl Reading {
    fn part(&mut self, part: &AnnotatedFormula, names: &mut Names) -> Verdict<()> {
        require(part.role == Role::Interpretation, "its role is not interpretation")?;
        let formula = names.translate(&part.formula, true).ok_or("its syntax is unknown")?;
        if self.elements.is_empty() {
            const SHAPE: &str =
                "it does not list the domain, as ![X]: (X = \"1\" | X = \"2\") does";
            return Ok(self.domain(&formula).ok_or(SHAPE)?);
        }
        let entries = match &formula {
            Formula::Junction(Kind::All, entries) => entries,
            entry => std::slice::from_ref(entry),
        };
        entries.iter().try_for_each(|entry| match entry {
            Formula::Literal(literal) => self.entry(literal),
            _ => Err("it is not a conjunction of literals".to_owned()),
        })
    }

    fn domain(&mut self, formula: &Formula) -> Option<()> {
        let [variable] = formula.under_universals().0[..] else { return None };
        for literal in formula.as_clause()? {
            let element = literal.orientations(true).into_iter().find_map(|sides| match sides {
                [left, Term::Application(element @ (Symbol::String(_) | Symbol::Number(_)), _)] => {
                    (*left == Term::Variable(variable)).then_some(*element)
                }
                _ => None,
            })?;
            let next = self.elements.len();
            self.elements.entry(element).or_insert(next);
        }
        (!self.elements.is_empty()).then_some(())
    }

    fn entry(&mut self, literal: &Literal) -> Verdict<()> {
        let (symbol, arguments, value) = if literal.predicate == Symbol::Equality {
            let mut orientations = literal.orientations(true).into_iter();
            let application = orientations.find_map(|[left, right]| match left {
                Term::Application(symbol @ Symbol::Named(_), arguments) => {
                    Some((*symbol, &arguments[..], self.element(right)?))
                }
                _ => None,
            });
            application.ok_or("an equation does not give a function an element as its value")?
        } else {
            (literal.predicate, literal.arguments(), usize::from(literal.positive))
        };
        let size = self.elements.len();
        let needed = size.checked_pow(arguments.len() as u32).ok_or("a table is too large")?;
        let place = arguments
            .iter()
            .try_fold(0, |place, argument| Some(place * size + self.element(argument)?))
            .ok_or("an argument is not an element of the domain")?;
        let (_, cells) = self.tables.entry(symbol).or_insert((needed, FxHashMap::default()));
        require(*cells.entry(place).or_insert(value) == value, "it gives one cell two values")
    }

    fn element(&self, term: &Term) -> Option<usize> {
        match term {
            Term::Application(symbol, _) => self.elements.get(symbol).copied(),
            Term::Variable(_) => None,
        }
    }
}
