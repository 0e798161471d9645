//! Evaluates the problem's own formulas in a finite interpretation.

use refute_parser::{AnnotatedFormula, Problem, Word};
use rustc_hash::FxHashMap;

use super::interpretation::{self, Interpretation, Table};
use crate::logic::clausification::miniscope;
use crate::logic::distinctness::are_all_different;
use crate::logic::formula::{Formula, Kind};
use crate::logic::fuel::Fuel;
use crate::logic::names::Names;
use crate::logic::term::{Symbol, Term, Variable};
use crate::logic::translation::translate;
use crate::rejection::Rejection;

/// Bounds the memory for remembered truth values.
const MOST_REMEMBERED: usize = 1 << 21;

/// Every axiom must be true, and some conjecture false if there are any.
pub fn check(problem: &Problem, model: &[AnnotatedFormula], fuel: &Fuel) -> Result<(), Rejection> {
    let refuse = |reason: String| Rejection::new(None, reason);
    let mut names = Names::of(problem).map_err(refuse)?;
    names.least_whole_distinct = Some(3);
    // The problem is translated first, so that the model cannot give its symbols other types.
    let stated = problem.formulas().iter().filter(|input| input.declaration().is_none());
    let formulas: Result<Vec<_>, _> = stated
        .map(|input| match translate(&mut names, &input.formula, true) {
            Ok(formula) => Ok((input, formula)),
            Err(reason) => Err(refuse(format!("the formula {} is refused: {reason}", input.name))),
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
            return Err(refuse(format!("the {role} {name} is false in the model")));
        }
    }
    require_values(&interpretation, &names)?;
    if is_refuted { Ok(()) } else { Err(refuse("the conjecture is true in the model".to_owned())) }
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
            let sort = names.sort_of(&Term::Variable(*variable));
            has_domains &= interpretation.sizes.contains_key(&sort);
        }
    });
    if !has_domains {
        return Err(Rejection::new(
            None,
            format!("the model lacks a domain for a variable of {name}"),
        ));
    }
    // With narrow scopes, few assignments need to be tried.
    let is_true = Evaluation::new(interpretation, names, fuel).holds(&miniscope(formula));
    let interruption = || Rejection::new(None, "the check was interrupted").inconclusive_if(true);
    fuel.refill().map(|()| is_true).ok_or_else(interruption)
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

/// The evaluation of one formula, whose subformulas are told apart by their addresses.
struct Evaluation<'a> {
    interpretation: &'a Interpretation,
    names: &'a Names,
    /// Only an interruption empties it, and then no truth value counts.
    fuel: &'a Fuel,
    /// Indexed by variable.
    assignment: Vec<usize>,
    scope: Vec<Variable>,
    free_variables: FxHashMap<*const Formula, Vec<Variable>>,
    remembered: FxHashMap<(*const Formula, usize), bool>,
}

impl<'a> Evaluation<'a> {
    fn new(interpretation: &'a Interpretation, names: &'a Names, fuel: &'a Fuel) -> Self {
        Self {
            interpretation,
            names,
            fuel,
            assignment: Vec::new(),
            scope: Vec::new(),
            free_variables: FxHashMap::default(),
            remembered: FxHashMap::default(),
        }
    }

    fn holds(&mut self, formula: &Formula) -> bool {
        match formula {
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
            Formula::Junction(Kind::All, parts) => parts.iter().all(|part| self.holds(part)),
            Formula::Junction(Kind::Any, parts) => parts.iter().any(|part| self.holds(part)),
            Formula::Equivalence(sides) => self.holds(&sides[0]) == self.holds(&sides[1]),
            Formula::Quantified(kind, variable, body) => {
                let key = self.key(formula);
                if let Some(&is_true) = key.and_then(|key| self.remembered.get(&key)) {
                    return is_true;
                }
                let is_true = self.quantify(*kind, *variable, body);
                if self.remembered.len() == MOST_REMEMBERED {
                    self.remembered.clear();
                }
                self.remembered.extend(key.map(|key| (key, is_true)));
                is_true
            }
        }
    }

    fn quantify(&mut self, kind: Kind, variable: Variable, body: &Formula) -> bool {
        if self.fuel.refill().is_none() {
            return false;
        }
        let slot = variable as usize;
        self.assignment.resize(self.assignment.len().max(slot + 1), 0);
        let (outer, mut elements) = (self.assignment[slot], 0..self.range(variable));
        self.scope.push(variable);
        let holds_of = |element| {
            self.assignment[slot] = element;
            self.holds(body)
        };
        let is_true =
            if kind == Kind::All { elements.all(holds_of) } else { elements.any(holds_of) };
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
                    .checked_add(self.assignment[variable as usize])
            },
        );
        Some((formula, values?))
    }

    fn range(&self, variable: Variable) -> usize {
        self.interpretation.sizes[&self.names.sort_of(&Term::Variable(variable))]
    }

    fn value(&self, term: &Term) -> usize {
        match term {
            Term::Variable(variable) => self.assignment[*variable as usize],
            Term::Application(symbol, arguments) => self.look_up(*symbol, arguments),
        }
    }

    fn look_up(&self, symbol: Symbol, arguments: &[Term]) -> usize {
        let Table { bases, cells } = &self.interpretation.tables[&symbol];
        let digits = arguments.iter().zip(bases);
        cells[digits.fold(0, |place, (term, base)| place * base + self.value(term))]
    }
}
