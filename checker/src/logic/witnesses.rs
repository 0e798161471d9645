//! Skolemisation of all the existential quantifiers of a formula at once.
//!
//! G[F{y ↦ t}] implies G[∃y F] whatever the term t, if ∃y F lies under no equivalence and the
//! variables of t are in scope there. That is all that a model or a saturation needs. A proof
//! needs the other direction: t is a new symbol, over all the variables that ∃y F depends on.

use refute_parser::{GeneralTerm, Word};
use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{Formula, Kind};
use super::names::Names;
use super::term::{Term, Variable};
use crate::rejection::{Verdict, require};
use crate::source;

pub struct Skolemised {
    pub formula: Formula,
    /// Whether each witness takes every variable that it depends on.
    pub is_general: bool,
    /// The symbol of each witness.
    pub symbols: Vec<Word>,
}

/// The formula with the witness that a detail `skolemize(Y, f(X1, X2))` gives each existential.
pub fn skolemised(
    formula: &Formula,
    details: &[GeneralTerm],
    names: &mut Names,
) -> Verdict<Skolemised> {
    // Otherwise a quantifier could capture a variable of a witness.
    require(formula.is_rectified(), "the parent binds one variable twice")?;
    let choices = source::skolem_choices(details);
    let choices = choices.map(|(variable, name, arguments)| (variable, (name, arguments)));
    let (scope, images, symbols) = Default::default();
    let mut witnesses =
        Witnesses { choices: choices.collect(), names, scope, images, symbols, is_general: true };
    let (formula, _) = witnesses.insert(formula)?;
    Ok(Skolemised { formula, is_general: witnesses.is_general, symbols: witnesses.symbols })
}

struct Witnesses<'a> {
    choices: FxHashMap<&'a Word, (&'a Word, Vec<&'a Word>)>,
    names: &'a mut Names,
    /// The universal variables around the current position.
    scope: FxHashMap<Word, Variable>,
    images: FxHashMap<Variable, Term>,
    symbols: Vec<Word>,
    is_general: bool,
}

impl Witnesses<'_> {
    /// The formula with the witnesses in it, and the variables that are then free in it.
    fn insert(&mut self, formula: &Formula) -> Verdict<(Formula, FxHashSet<Variable>)> {
        let mut free = FxHashSet::default();
        let result = match formula {
            Formula::Literal(literal) => {
                let literal = literal.replace(&|it| self.images.get(&it.as_variable()?).cloned());
                literal.for_each_term(&mut |term| free.extend(term.as_variable()));
                Formula::Literal(literal)
            }
            Formula::Junction(kind, parts) => {
                let mut results = Vec::new();
                for part in parts {
                    let (result, mut more) = self.insert(part)?;
                    if more.len() > free.len() {
                        std::mem::swap(&mut more, &mut free);
                    }
                    free.extend(more);
                    results.push(result);
                }
                Formula::junction(*kind, results)
            }
            Formula::Quantified(Kind::All, variable, body) => {
                let name = self.names.name_of(*variable).clone();
                self.scope.insert(name.clone(), *variable);
                let (body, inside) = self.insert(body)?;
                self.scope.remove(&name);
                free = inside;
                free.remove(variable);
                Formula::quantified(Kind::All, &[*variable], body)
            }
            Formula::Quantified(Kind::Any, variable, body) => {
                let witness = self.witness(*variable)?;
                let taken: FxHashSet<_> =
                    witness.arguments().iter().filter_map(Term::as_variable).collect();
                self.images.insert(*variable, witness);
                let (body, inside) = self.insert(body)?;
                self.is_general &= inside.is_subset(&taken);
                free = inside;
                body
            }
            Formula::Equivalence(_) => return Err("the parent has an equivalence".to_owned()),
        };
        Ok((result, free))
    }

    fn witness(&mut self, variable: Variable) -> Verdict<Term> {
        let choice = self.choices.get(self.names.name_of(variable));
        let (name, arguments) = choice.ok_or("an existential variable gets no witness")?;
        let arguments: Option<Vec<_>> = arguments.iter().map(|&it| self.scope.get(it)).collect();
        let arguments = arguments.ok_or("a witness takes a variable that is not in scope")?;
        let symbol = self.names.symbol(name, arguments.len(), false)?;
        let sorts = arguments.iter().map(|it| it.sort).chain([variable.sort]);
        let is_well_sorted = sorts.eq(self.names.sorts_of(symbol).iter().copied());
        require(is_well_sorted, "a witness has the wrong type")?;
        self.symbols.push((*name).clone());
        Ok(Term::Application(symbol, arguments.into_iter().map(|&it| Term::Variable(it)).collect()))
    }
}
