//! Evaluates the problem's own formulas in a finite interpretation.

use refute_parser::{AnnotatedFormula, Problem, Word};
use rustc_hash::FxHashMap;

use super::interpretation::{self, Interpretation, Table};
use crate::finding::Tables;
use crate::logic::clausification::miniscope;
use crate::logic::distinctness::are_all_different;
use crate::logic::formula::{Formula, Kind};
use crate::logic::fuel::{Fuel, Work, all};
use crate::logic::names::Names;
use crate::logic::term::{Symbol, Term, Variable};
use crate::logic::translation::translate;
use crate::rejection::{Rejection, whole};

/// Bounds the memory for remembered truth values.
const MOST_REMEMBERED: usize = 1 << 21;

/// Every axiom must be true, and some conjecture false if there are any.
pub fn check(
    problem: &Problem,
    model: &[AnnotatedFormula],
    fuel: &Fuel,
) -> Result<Tables, Rejection> {
    let mut names = Names::of(problem).map_err(whole)?;
    names.least_whole_distinct = Some(3);
    // The problem is translated first, so that the model cannot give its symbols other types.
    let stated = problem.formulas().iter().filter(|input| input.declaration().is_none());
    let formulas: Result<Vec<_>, _> = stated
        .map(|input| match translate(&mut names, &input.formula, true) {
            Ok(formula) => Ok((input, formula)),
            Err(reason) => Err(whole(format!("the formula {} is refused: {reason}", input.name))),
        })
        .collect();
    let formulas = formulas?;
    require_no_numbers(&names)?;
    let interpretation = interpretation::read(model, &mut names)?;
    let mut is_refuted = !problem.has_conjecture();
    for (AnnotatedFormula { name, role, .. }, formula) in formulas {
        let is_true = evaluate(&formula, name, &interpretation, &names, fuel)?;
        is_refuted |= !is_true;
        if !is_true && !role.is_conjecture() {
            return Err(whole(format!("the {role} {name} is false in the model")));
        }
    }
    require_values(&interpretation, &names)?;
    if !is_refuted {
        return Err(whole("the conjecture is true in the model"));
    }
    Ok(interpretation.spelled(&names))
}

pub fn require_no_numbers(names: &Names) -> Result<(), Rejection> {
    let refusal = || Rejection::new(None, "no finite model stands for the numbers");
    if names.has_met_numbers() { Err(refusal()) } else { Ok(()) }
}

/// A string that is only declared needs an element too.
pub fn require_values(interpretation: &Interpretation, names: &Names) -> Result<(), Rejection> {
    let mut values = names.values().into_iter().filter_map(|value| value.symbol());
    let missing = values.find(|value| !interpretation.tables.contains_key(value));
    missing.map_or(Ok(()), |value| Err(lack(value, names)))
}

fn lack(symbol: Symbol, names: &Names) -> Rejection {
    Rejection::new(None, format!("the model lacks {}", names.spell_symbol(symbol)))
}

/// The truth of a closed formula, which has this name or comes from one that has.
pub fn evaluate(
    formula: &Formula,
    name: &Word,
    interpretation: &Interpretation,
    names: &Names,
    fuel: &Fuel,
) -> Result<bool, Rejection> {
    if let Some(symbol) = uninterpreted(formula, interpretation) {
        return Err(lack(symbol, names));
    }
    let mut has_domains = true;
    formula.for_each(&mut |part| {
        if let Formula::Quantified(_, variable, _) = part {
            has_domains &= interpretation.sizes.contains_key(&variable.sort);
        }
    });
    if !has_domains {
        return Err(Rejection::new(
            None,
            format!("the model lacks a domain for a variable of {name}"),
        ));
    }
    // With narrow scopes, few assignments need to be tried.
    Evaluation::new(interpretation, fuel).holds(&miniscope(formula)).map_err(whole)
}

fn uninterpreted(formula: &Formula, interpretation: &Interpretation) -> Option<Symbol> {
    let mut symbols = Vec::new();
    formula.for_each(&mut |part| {
        let Formula::Literal(literal) = part else { return };
        symbols.push(literal.predicate);
        for argument in literal.arguments() {
            argument.for_each(&mut |term| {
                if let Term::Application(symbol, _) = term {
                    symbols.push(*symbol);
                }
            });
        }
    });
    let is_known = |symbol| {
        matches!(symbol, Symbol::Equality(_) | Symbol::Distinct(_))
            || interpretation.tables.contains_key(&symbol)
    };
    symbols.into_iter().find(|&symbol| !is_known(symbol))
}

/// Whether all the items hold, or any.
fn combine<T>(
    kind: Kind,
    items: impl IntoIterator<Item = T>,
    mut holds: impl FnMut(T) -> Work<bool>,
) -> Work<bool> {
    let neutral = kind == Kind::All;
    Ok(all(items, |item| Ok(holds(item)? == neutral))? == neutral)
}

/// The evaluation of one formula, whose subformulas are told apart by their addresses.
struct Evaluation<'a> {
    interpretation: &'a Interpretation,
    /// It is refilled at each quantifier, so only an interruption empties it.
    fuel: &'a Fuel,
    /// Indexed by variable.
    assignment: Vec<usize>,
    scope: Vec<Variable>,
    free_variables: FxHashMap<*const Formula, Vec<Variable>>,
    remembered: FxHashMap<(*const Formula, usize), bool>,
}

impl<'a> Evaluation<'a> {
    fn new(interpretation: &'a Interpretation, fuel: &'a Fuel) -> Self {
        Self {
            interpretation,
            fuel,
            assignment: Vec::new(),
            scope: Vec::new(),
            free_variables: FxHashMap::default(),
            remembered: FxHashMap::default(),
        }
    }

    fn holds(&mut self, formula: &Formula) -> Work<bool> {
        Ok(match formula {
            Formula::Literal(literal) => {
                let is_true = match (literal.predicate, literal.arguments()) {
                    (Symbol::Equality(_), [left, right]) => self.value(left) == self.value(right),
                    (Symbol::Distinct(_), arguments) => {
                        are_all_different(arguments.iter().map(|term| self.value(term)))
                    }
                    (predicate, arguments) => self.look_up(predicate, arguments) == 1,
                };
                is_true == literal.positive
            }
            Formula::Junction(kind, parts) => combine(*kind, parts, |part| self.holds(part))?,
            Formula::Equivalence(sides) => self.holds(&sides[0])? == self.holds(&sides[1])?,
            Formula::Quantified(kind, variable, body) => {
                let key = self.key(formula);
                if let Some(&is_true) = key.and_then(|key| self.remembered.get(&key)) {
                    return Ok(is_true);
                }
                let is_true = self.quantify(*kind, *variable, body)?;
                if self.remembered.len() == MOST_REMEMBERED {
                    self.remembered.clear();
                }
                self.remembered.extend(key.map(|key| (key, is_true)));
                is_true
            }
        })
    }

    fn quantify(&mut self, kind: Kind, variable: Variable, body: &Formula) -> Work<bool> {
        self.fuel.refill()?;
        let slot = variable.number as usize;
        self.assignment.resize(self.assignment.len().max(slot + 1), 0);
        let outer = self.assignment[slot];
        self.scope.push(variable);
        let is_true = combine(kind, 0..self.range(variable), |element| {
            self.assignment[slot] = element;
            self.holds(body)
        });
        self.scope.pop();
        self.assignment[slot] = outer;
        is_true
    }

    /// The subformula with the values of its free variables. That can come up again only if it
    /// ignores some variable in scope.
    fn key(&mut self, formula: &Formula) -> Option<(*const Formula, usize)> {
        let free = self.free_variables.entry(formula).or_insert_with(|| {
            self.scope.iter().copied().filter(|&variable| formula.has_free(variable)).collect()
        });
        (free.len() < self.scope.len()).then_some(())?;
        let values = self.free_variables[&(formula as *const _)].iter().try_fold(
            0_usize,
            |values, &variable| {
                values
                    .checked_mul(self.range(variable))?
                    .checked_add(self.assignment[variable.number as usize])
            },
        );
        Some((formula, values?))
    }

    fn range(&self, variable: Variable) -> usize {
        self.interpretation.sizes[&variable.sort]
    }

    fn value(&self, term: &Term) -> usize {
        match term {
            Term::Variable(variable) => self.assignment[variable.number as usize],
            Term::Application(symbol, arguments) => self.look_up(*symbol, arguments),
        }
    }

    fn look_up(&self, symbol: Symbol, arguments: &[Term]) -> usize {
        let Table { bases, cells } = &self.interpretation.tables[&symbol];
        let digits = arguments.iter().zip(bases);
        cells[digits.fold(0, |place, (term, base)| place * base + self.value(term))]
    }
}
