//! Skolemisation, read backwards: G[F{y ↦ t}] implies G[∃y F], whatever the term t, if ∃y F lies
//! under no equivalence and the variables of t are in scope there. So no symbol need be new.

use refute_parser::{GeneralTerm, Word};
use rustc_hash::FxHashMap;

use crate::logic::formula::{Formula, Kind};
use crate::logic::names::Names;
use crate::logic::term::{Term, Variable};
use crate::rejection::{Verdict, require};
use crate::source;

/// The formula with the witness that a detail `skolemize(Y, f(X1, X2))` gives each existential.
pub fn skolemised(
    formula: &Formula,
    details: &[GeneralTerm],
    names: &mut Names,
) -> Verdict<Formula> {
    // Otherwise a quantifier could capture a variable of a witness.
    require(formula.is_rectified(), "the parent binds one variable twice")?;
    let choices = details.iter().filter_map(source::application).filter(|it| it.0 == "skolemize");
    let choices = choices.filter_map(|(_, choice)| source::witness(choice));
    let choices = choices.map(|(variable, name, arguments)| (variable, (name, arguments)));
    let (scope, images) = Default::default();
    Witnesses { choices: choices.collect(), names, scope, images }.insert(formula)
}

struct Witnesses<'a> {
    choices: FxHashMap<&'a Word, (&'a Word, Vec<&'a Word>)>,
    names: &'a mut Names,
    /// The universal variables around the current position.
    scope: FxHashMap<Word, Variable>,
    images: FxHashMap<Variable, Term>,
}

impl Witnesses<'_> {
    fn insert(&mut self, formula: &Formula) -> Verdict<Formula> {
        Ok(match formula {
            Formula::Literal(literal) => Formula::Literal(
                literal.replace(&|term| self.images.get(&term.as_variable()?).cloned()),
            ),
            Formula::Junction(kind, parts) => {
                let parts: Verdict<Vec<_>> = parts.iter().map(|part| self.insert(part)).collect();
                Formula::junction(*kind, parts?)
            }
            Formula::Quantified(Kind::All, variable, body) => {
                let name = self.names.name_of(*variable).clone();
                self.scope.insert(name.clone(), *variable);
                let body = self.insert(body)?;
                self.scope.remove(&name);
                Formula::quantified(Kind::All, &[*variable], body)
            }
            Formula::Quantified(Kind::Any, variable, body) => {
                let witness = self.witness(*variable)?;
                self.images.insert(*variable, witness);
                self.insert(body)?
            }
            Formula::Equivalence(_) => return Err("the parent has an equivalence".to_owned()),
        })
    }

    fn witness(&mut self, variable: Variable) -> Verdict<Term> {
        let choice = self.choices.get(self.names.name_of(variable));
        let (name, arguments) = choice.ok_or("an existential variable gets no witness")?;
        let arguments = arguments.iter().map(|&name| Some(Term::Variable(*self.scope.get(name)?)));
        let arguments: Vec<_> = (arguments.collect::<Option<_>>())
            .ok_or("a witness takes a variable that is not in scope")?;
        let symbol = self.names.symbol(name, arguments.len(), false)?;
        let replaced = Term::Variable(variable);
        let sorts = arguments.iter().chain([&replaced]).map(|term| self.names.sort_of(term));
        let is_well_sorted = sorts.eq(self.names.sorts_of(symbol).iter().copied());
        require(is_well_sorted, "a witness has the wrong type")?;
        Ok(Term::Application(symbol, arguments.into()))
    }
}
