//! The steps that take a symbol out of the clauses. After each, a model of what is left becomes one
//! of what was there, once the symbol is given a suitable meaning.

use std::cell::RefCell;

use refute_parser::{AnnotatedFormula, GeneralTerm, Word};
use rustc_hash::FxHashMap;

use super::certificate;
use super::clauses::{distributed, merged, renumbered};
use super::mends::{Meaning, Mend};
use crate::logic::distinctness::are_all_different;
use crate::logic::formula::Formula;
use crate::logic::fuel::Fuel;
use crate::logic::names::Names;
use crate::logic::substitution::{Matcher, Unifier};
use crate::logic::term::{Clause, Literal, Symbol, Term, primed};
use crate::logic::translation::translate;
use crate::rejection::{Verdict, require};
use crate::source;

/// A clause, after the name of the formula that it comes from.
type Open<'a> = (&'a Word, Clause);

#[derive(Default)]
pub struct OpenClauses<'a> {
    clauses: Vec<Option<Open<'a>>>,
    /// For each predicate, a position for each occurrence. Some are of clauses that are gone.
    holders: FxHashMap<Symbol, Vec<usize>>,
    /// How many literals could make two different terms equal.
    equations: usize,
    /// The head and the body for each function that is to be unfolded.
    definitions: FxHashMap<Symbol, [Term; 2]>,
    /// For each step so far that takes something away, on formulas or on clauses.
    pub mends: Vec<Mend>,
    /// The symbols below this number are the problem's.
    pub own_symbols: usize,
}

fn may_equate(literal: &&Literal) -> bool {
    match literal.predicate {
        Symbol::Equality(_) => literal.positive,
        Symbol::Distinct(_) => !literal.positive,
        _ => false,
    }
}

fn are_different_variables(terms: &[Term]) -> bool {
    terms.iter().all(|term| term.as_variable().is_some()) && are_all_different(terms)
}

impl<'a> OpenClauses<'a> {
    pub fn new(formulas: impl Iterator<Item = (&'a Word, Formula)>, fuel: &Fuel) -> Verdict<Self> {
        let mut this = Self::default();
        for (origin, formula) in formulas {
            fuel.refill()?;
            let clauses = distributed(&formula, fuel)
                .map_err(|reason| format!("{origin} is not accounted for: {reason}"))?;
            clauses.into_iter().for_each(|clause| this.add(origin, clause));
        }
        Ok(this)
    }

    /// The laws of arithmetic equate different terms, and no step removes them.
    pub fn assume_arithmetic(&mut self) {
        self.equations += 1;
    }

    pub fn into_clauses(self) -> impl Iterator<Item = Open<'a>> {
        self.clauses.into_iter().flatten()
    }

    fn add(&mut self, origin: &'a Word, clause: Clause) {
        let Some(clause) = merged(clause) else { return };
        for literal in &clause {
            self.holders.entry(literal.predicate).or_default().push(self.clauses.len());
        }
        self.equations += clause.iter().filter(may_equate).count();
        self.clauses.push(Some((origin, clause)));
    }

    /// Removes the clauses that have the predicate.
    fn take(&mut self, predicate: Symbol) -> Vec<Open<'a>> {
        let positions = self.holders.remove(&predicate).unwrap_or_default();
        let taken: Vec<_> =
            positions.into_iter().filter_map(|at| self.clauses[at].take()).collect();
        self.equations -= taken.iter().flat_map(|(_, clause)| clause).filter(may_equate).count();
        taken
    }

    pub fn take_step(
        &mut self,
        step: &AnnotatedFormula,
        names: &mut Names,
        fuel: &Fuel,
    ) -> Verdict<()> {
        fuel.refill()?;
        let Some((rule, [symbol])) = source::introduction(step) else {
            return Err("it does not name one symbol".to_owned());
        };
        let is_function =
            matches!(symbol, GeneralTerm::Application(it, _) if it.as_str() == "function");
        require(is_function == (rule == "unfolding"), "it names the wrong kind of symbol")?;
        let symbol = certificate::symbol(symbol, names)?.0.ok_or("no formula has its symbol")?;
        let mend = match rule {
            "pure_predicate" => self.remove_pure(symbol, names)?,
            "predicate_elimination" => {
                self.eliminate(symbol, fuel)?;
                vec![Meaning { symbol, definition: None }]
            }
            _ => {
                let definition = translate(names, &step.formula, true)?;
                self.define(symbol, &definition)?;
                vec![Meaning::defined(symbol, definition)]
            }
        };
        self.mends.push(mend);
        Ok(())
    }

    /// A predicate that has only one sign can be made true, or false, everywhere.
    fn remove_pure(&mut self, predicate: Symbol, names: &Names) -> Verdict<Mend> {
        let taken = self.take(predicate);
        let literals = taken.iter().flat_map(|(_, clause)| clause);
        let mut signs = literals.filter(|it| it.predicate == predicate).map(|it| it.positive);
        let first = signs.next();
        require(signs.all(|sign| Some(sign) == first), "the predicate occurs with both signs")?;
        let values = [true, false].into_iter().filter(|&value| first != Some(!value));
        Ok(values.map(|value| Meaning::constant(predicate, value, names)).collect())
    }

    /// The clauses of a predicate give way to their resolvents on it, if each has it once. Where
    /// different terms may be equal, unification finds every clash only if on one side the
    /// arguments are always different variables.
    fn eliminate(&mut self, predicate: Symbol, fuel: &Fuel) -> Verdict<()> {
        let has_equations = self.equations > 0;
        let (mut positive, mut negative) = (Vec::new(), Vec::new());
        for (origin, clause) in self.take(predicate) {
            let occurrences = || clause.iter().filter(|literal| literal.predicate == predicate);
            require(occurrences().count() == 1, "a clause has the predicate twice")?;
            let is_positive = occurrences().all(|literal| literal.positive);
            let mut clause = if is_positive { clause } else { primed(&clause) };
            clause.sort_by_key(|literal| literal.predicate != predicate);
            if is_positive { &mut positive } else { &mut negative }.push((origin, clause));
        }
        let is_general = |(_, clause): &Open| are_different_variables(clause[0].arguments());
        require(
            !has_equations || positive.iter().all(is_general) || negative.iter().all(is_general),
            "equations could make its arguments equal where they do not unify",
        )?;
        for (origin, first) in &positive {
            for (_, second) in &negative {
                fuel.spend(100 * (first.len() + second.len()))?;
                if let Some(unifier) =
                    Unifier::of(first[0].arguments(), second[0].arguments(), fuel)?
                {
                    let resolvent =
                        unifier.apply_to_clause(first[1..].iter().chain(&second[1..]))?;
                    self.add(origin, renumbered(&resolvent));
                }
            }
        }
        Ok(())
    }

    /// Any function may be given the meaning f(x̄) = t, where x̄ are different variables and t has
    /// no others, as long as all the clauses take it.
    fn define(&mut self, function: Symbol, formula: &Formula) -> Verdict<()> {
        let defines = |[head, body]: &[&Term; 2]| {
            let is_foreign =
                &mut |term: &Term| term.as_variable().is_some() && !head.arguments().contains(term);
            head.symbol() == Some(function)
                && are_different_variables(head.arguments())
                && !body.any(is_foreign)
        };
        let definition = match formula.under_universals().1 {
            Formula::Literal(equation) => equation.orientations(true).into_iter().find(defines),
            _ => None,
        };
        let definition = definition.ok_or("it is not an equation that defines the function")?;
        let earlier = self.definitions.insert(function, definition.map(Term::clone));
        require(earlier.is_none(), "the function is defined twice")
    }

    /// Puts each definition's body in place of its head, once all the other steps are taken.
    pub fn unfold(&mut self, fuel: &Fuel) -> Verdict<()> {
        if self.definitions.is_empty() {
            return Ok(());
        }
        let unfolding =
            Unfolding { definitions: &self.definitions, entered: RefCell::default(), fuel };
        // Even a definition that no clause needs must not be circular.
        for [head, _] in self.definitions.values() {
            fuel.refill()?;
            unfolding.apply(head)?;
        }
        for (_, clause) in self.clauses.iter_mut().flatten() {
            fuel.refill()?;
            for literal in clause {
                let arguments = literal.arguments().iter().map(|term| unfolding.apply(term));
                let arguments = arguments.collect::<Verdict<_>>()?;
                *literal = Literal::new(literal.positive, literal.predicate, arguments);
            }
        }
        Ok(())
    }
}

struct Unfolding<'a> {
    definitions: &'a FxHashMap<Symbol, [Term; 2]>,
    /// The unfolded body of each definition that has been entered, once it is known.
    entered: RefCell<FxHashMap<Symbol, Option<Term>>>,
    fuel: &'a Fuel,
}

impl Unfolding<'_> {
    fn apply(&self, term: &Term) -> Verdict<Term> {
        let Term::Application(symbol, arguments) = term else { return Ok(term.clone()) };
        let arguments = arguments.iter().map(|argument| self.apply(argument));
        let term = Term::Application(*symbol, arguments.collect::<Verdict<_>>()?);
        let Some([head, body]) = self.definitions.get(symbol) else { return Ok(term) };
        let known = self.entered.borrow().get(symbol).cloned();
        let body = match known {
            Some(body) => body.ok_or("the unfolded definitions are circular")?,
            None => {
                self.entered.borrow_mut().insert(*symbol, None);
                let body = self.apply(body)?;
                self.entered.borrow_mut().insert(*symbol, Some(body.clone()));
                body
            }
        };
        let mut matcher = Matcher::default();
        let instance =
            matcher.extend(head, &term, self.fuel).then(|| matcher.apply(&body, self.fuel));
        Ok(instance.flatten().ok_or("an unfolded term is too large")?)
    }
}
