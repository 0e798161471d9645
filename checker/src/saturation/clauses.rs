//! Clauses whose variables have numbers and no names.

use std::cell::RefCell;

use refute_parser::AnnotatedFormula;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::formula::{Formula, Kind};
use crate::logic::fuel::{Fuel, Work};
use crate::logic::names::Names;
use crate::logic::term::{Clause, Literal, Term, Variable};
use crate::logic::translation::translate;
use crate::rejection::{Verdict, require};

/// A clause of the saturated set, with its literals in their order.
pub fn read(stated: &AnnotatedFormula, names: &mut Names) -> Verdict<Clause> {
    let clause = translate(names, &stated.formula, true)?.as_clause();
    let clause = clause.ok_or("it has no source, and is not a clause")?;
    require(!clause.is_empty(), "the empty clause has no model")?;
    Ok(renumbered(&clause))
}

/// The clause with its variables numbered from zero, in the order of their first occurrences.
pub fn renumbered(clause: &[Literal]) -> Clause {
    let numbers = RefCell::new(FxHashMap::default());
    let renumber = |term: &Term| {
        let (variable, mut numbers) = (term.as_variable()?, numbers.borrow_mut());
        let next = variable.numbered(numbers.len() as u32);
        Some(Term::Variable(*numbers.entry(variable).or_insert(next)))
    };
    let rename = |literal: &Literal| {
        if literal.is_ground() { literal.clone() } else { literal.replace(&renumber) }
    };
    clause.iter().map(rename).collect()
}

/// Each literal once, or nothing if the clause has a literal and its complement.
pub fn merged(mut clause: Clause) -> Option<Clause> {
    let mut seen = FxHashSet::default();
    clause.retain(|literal| seen.insert(literal.clone()));
    (!clause.iter().any(|literal| seen.contains(&literal.negated()))).then_some(clause)
}

/// Clauses that are equivalent to the formula, by distribution.
pub fn distributed(formula: &Formula, fuel: &Fuel) -> Verdict<Vec<Clause>> {
    Distribution { images: FxHashMap::default(), variables: 0, fuel }.clauses(formula)
}

struct Distribution<'a> {
    /// Each quantifier gets a variable of its own.
    images: FxHashMap<Variable, Term>,
    variables: u32,
    fuel: &'a Fuel,
}

impl Distribution<'_> {
    fn clauses(&mut self, formula: &Formula) -> Verdict<Vec<Clause>> {
        Ok(match formula {
            Formula::Literal(literal) => {
                vec![vec![literal.replace(&|term| self.images.get(&term.as_variable()?).cloned())]]
            }
            Formula::Quantified(Kind::All, variable, body) => {
                let outer = self
                    .images
                    .insert(*variable, Term::Variable(variable.numbered(self.variables)));
                self.variables += 1;
                let clauses = self.clauses(body)?;
                self.images.extend(outer.map(|outer| (*variable, outer)));
                clauses
            }
            Formula::Junction(Kind::All, parts) => {
                let parts = parts.iter().map(|part| self.clauses(part));
                parts.collect::<Verdict<Vec<_>>>()?.into_iter().flatten().collect()
            }
            Formula::Junction(Kind::Any, parts) => {
                let mut product = vec![Clause::new()];
                for part in parts {
                    let factor = self.clauses(part)?;
                    product = self.multiply(product, &factor)?;
                }
                product
            }
            _ => {
                return Err(
                    "no step takes away its equivalences and existential quantifiers".into()
                );
            }
        })
    }

    fn multiply(&self, product: Vec<Clause>, factor: &[Clause]) -> Work<Vec<Clause>> {
        let Some((last, others)) = factor.split_last() else { return Ok(Vec::new()) };
        let mut result = Vec::new();
        for mut left in product {
            for right in others {
                self.fuel.spend(4 * (1 + left.len() + right.len()))?;
                result.push([&left[..], right].concat());
            }
            self.fuel.spend(4 * last.len())?;
            left.extend_from_slice(last);
            result.push(left);
        }
        Ok(result)
    }
}
