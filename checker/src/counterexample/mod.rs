//! Counter-examples to problems with arithmetic.
//!
//! The evidence leads from the problem to clauses, as that of a saturation does, and those must be
//! ground. Its tables give the symbols values where the clauses need them:
//!
//! ```text
//! tff(table1, interpretation, f(3) = element1 & f(4) = element2).
//! tff(table2, interpretation, $quotient(1.0, 0.0) = 7.0).
//! ```
//!
//! A value is a number, a string, or a constant that no earlier formula has, and that stands for
//! itself. Numbers have their real meaning, so any values at all in the other cells give a model.
//! Only a symbol that a step takes away needs a particular [meaning](meanings).

mod meanings;

use dashu_ratio::RBig;
use refute_parser::{AnnotatedFormula, Operation, Problem, Relation, Role};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::distinctness::are_all_different;
use crate::logic::formula::{Formula, Kind};
use crate::logic::fuel::Fuel;
use crate::logic::names::{Meaning, Names};
use crate::logic::term::{Literal, Symbol, Term};
use crate::logic::translation::translate;
use crate::rejection::{Rejection, Verdict, at, require, whole};
use crate::saturation::{self, Certificate, is_tautology};
use refute_parser::exact::numbers::{cost, evaluate};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Value {
    Number(RBig),
    Element(Symbol),
    Truth(bool),
}

struct Tables<'a> {
    names: &'a Names,
    fuel: &'a Fuel,
    /// The constants from this number on are elements.
    first_element: usize,
    cells: FxHashMap<(Symbol, Vec<Value>), Value>,
}

/// Returns whether it states every meaning that is needed.
pub fn check(
    problem: &Problem,
    evidence: &[AnnotatedFormula],
    fuel: &Fuel,
) -> Result<bool, Rejection> {
    let certificate = Certificate::of_counterexample(evidence)?;
    let mut names = Names::of(problem).map_err(whole)?;
    let mut open = saturation::open_clauses(problem, &certificate, &mut names, fuel)?;
    let (first_element, own_symbols) = (names.symbol_count(), open.own_symbols);
    let read = |&step| statement(step, &mut names).map_err(at(step));
    let statements: Vec<_> = certificate.clauses.iter().map(read).collect::<Result<_, _>>()?;
    let read = |&step: &&AnnotatedFormula| {
        translate(&mut names, &step.formula, true).and_then(entries).map_err(at(step))
    };
    let interim: Vec<_> = certificate.interim.iter().map(read).collect::<Result<_, _>>()?;
    let is_own = |symbol: Symbol| symbol.number().is_some_and(|it| it < own_symbols);
    let mends = std::mem::take(&mut open.mends);
    let meanings = meanings::read(&statements, &mends, is_own, fuel).map_err(whole)?;
    let mut tables = Tables { names: &names, fuel, first_element, cells: FxHashMap::default() };
    let parts = certificate.clauses.iter().zip(statements).zip(meanings.is_meaning);
    for ((table, formula), _) in parts.filter(|(_, is_meaning)| !is_meaning) {
        let entries = entries(formula).map_err(at(table))?;
        entries.iter().try_for_each(|entry| tables.enter(entry)).map_err(at(table))?;
    }
    let tabulated: Vec<_> = tables.cells.keys().map(|(symbol, _)| *symbol).collect();
    for (step, entries) in certificate.interim.iter().zip(interim) {
        let is_mended = entries.iter().all(|entry| meanings.defined.contains(&entry.predicate));
        require(is_mended, "it is for a predicate with no meaning to replace it")
            .map_err(at(step))?;
        entries.iter().try_for_each(|entry| tables.enter(entry)).map_err(at(step))?;
    }
    let mut needed = FxHashSet::default();
    for (origin, clause) in open.into_clauses() {
        fuel.refill().map_err(whole)?;
        needed.extend(clause.iter().map(|literal| literal.predicate));
        let is_true = |it: &Literal| tables.value(&it.atom()) == Some(Value::Truth(it.positive));
        // Unfolding a definition can leave a tautology, which needs no tables.
        if !(clause.iter().any(is_true) || is_tautology(&clause)) {
            let clause = names.spell_clause(&clause);
            return Err(whole(format!(
                "the tables do not make {clause} true, which comes from {origin}"
            )));
        }
    }
    let is_taken = |symbol: &&Symbol| {
        meanings.defined.contains(symbol)
            || is_own(**symbol) && meanings.mended.contains(symbol) && !needed.contains(symbol)
    };
    match tabulated.iter().find(is_taken) {
        Some(&symbol) => Err(whole(format!(
            "{} has a table, but a step gives it its meaning",
            names.spell_symbol(symbol)
        ))),
        None => Ok(meanings.is_whole),
    }
}

fn statement(step: &AnnotatedFormula, names: &mut Names) -> Verdict<Formula> {
    require(step.role == Role::Interpretation, "it has no source, and is not an interpretation")?;
    translate(names, &step.formula, true)
}

fn entries(table: Formula) -> Verdict<Vec<Literal>> {
    let parts = match table {
        Formula::Junction(Kind::All, parts) => parts,
        entry => vec![entry],
    };
    let as_literal = |part| match part {
        Formula::Literal(literal) => Ok(literal),
        _ => Err("it is not a conjunction of literals, nor a meaning that a step gives".to_owned()),
    };
    parts.into_iter().map(as_literal).collect()
}

impl Tables<'_> {
    fn enter(&mut self, entry: &Literal) -> Verdict<()> {
        let (application, value) = if entry.predicate.is_equality() {
            let mut orientations = entry.orientations(true).into_iter();
            let found =
                orientations.find_map(|[left, right]| Some((left.clone(), self.plain(right)?)));
            found.ok_or("an equation does not give a function a value")?
        } else {
            (entry.atom(), Value::Truth(entry.positive))
        };
        let arguments: Option<Vec<_>> =
            application.arguments().iter().map(|it| self.plain(it)).collect();
        let cell = application.symbol().zip(arguments).ok_or("an argument is not a value")?;
        require(self.fixed(cell.0, &cell.1).is_none(), "it gives a value to what has one already")?;
        require(
            *self.cells.entry(cell).or_insert(value.clone()) == value,
            "it gives one cell two values",
        )
    }

    /// The value of a numeral, a quotient of numerals, a string or an element.
    fn plain(&self, term: &Term) -> Option<Value> {
        let symbol = term.symbol()?;
        let is_quotient =
            matches!(self.names.meaning(symbol), Some(Meaning::Operation(Operation::Quotient)));
        (is_quotient || term.arguments().is_empty()).then_some(())?;
        let arguments: Option<Vec<_>> = term.arguments().iter().map(|it| self.plain(it)).collect();
        self.fixed(symbol, &arguments?)
    }

    /// The value, where no table has a say in it.
    fn fixed(&self, symbol: Symbol, arguments: &[Value]) -> Option<Value> {
        let number =
            |value: &Value| if let Value::Number(it) = value { Some(it.clone()) } else { None };
        let numbers: Vec<_> = arguments.iter().filter_map(number).collect();
        Some(match (symbol, self.names.meaning(symbol)) {
            (Symbol::Equality(_), _) => Value::Truth(arguments.first() == arguments.last()),
            (Symbol::Distinct(_), _) => Value::Truth(are_all_different(arguments)),
            (Symbol::String(_), _) => Value::Element(symbol),
            (_, Some(Meaning::Number(value))) => Value::Number(value.clone()),
            (_, Some(Meaning::Operation(operation))) => {
                Value::Number(evaluate(*operation, &numbers)?)
            }
            (_, Some(Meaning::Relation(Relation::Less))) => {
                Value::Truth(numbers.first() < numbers.last())
            }
            (_, Some(Meaning::Relation(Relation::IsInt))) => {
                Value::Truth(numbers.first()?.is_int())
            }
            (_, Some(Meaning::Relation(_))) => Value::Truth(true),
            _ => match self.names.sorts_of(symbol) {
                &[sort] if arguments.is_empty() && !self.names.is_numeric(sort) => {
                    (symbol.number()? >= self.first_element).then_some(Value::Element(symbol))?
                }
                _ => return None,
            },
        })
    }

    fn value(&self, term: &Term) -> Option<Value> {
        let (symbol, arguments) =
            (term.symbol()?, term.arguments().iter().map(|it| self.value(it)));
        let arguments: Vec<_> = arguments.collect::<Option<_>>()?;
        let value = self
            .fixed(symbol, &arguments)
            .or_else(|| self.cells.get(&(symbol, arguments)).cloned())?;
        self.fuel.spend(if let Value::Number(number) = &value { cost(number) } else { 1 }).ok()?;
        Some(value)
    }
}
