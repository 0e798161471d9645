//! Refuting a formula from facts that deny enough of its parts, as the literals of one of its clauses do.

use refute_parser::Word;
use rustc_hash::FxHashMap;

use super::scope::Scope;
use super::signed::{Fact, View};
use super::term::{Local, Shape, Term};

#[derive(Clone, Default)]
pub struct Known {
    /// The proof of each formula, or of its negation.
    proofs: FxHashMap<(bool, Term), String>,
    /// What a universal variable of each name is taken at. Any other is taken at an arbitrary element.
    pub values: FxHashMap<Word, Local>,
}

impl Known {
    pub fn add(&mut self, fact: &Fact) {
        let fact = fact.bare();
        if let View::Atom(atom) = fact.view() {
            self.proofs.insert((atom.is_true, atom.formula), atom.proof);
        }
        self.proofs.insert((fact.is_true, fact.formula), fact.proof);
    }

    pub fn assume(&mut self, is_true: bool, atom: &Term, proof: String) {
        self.proofs.insert((is_true, atom.clone()), proof);
    }

    pub fn facts(&self) -> Vec<Fact> {
        let fact = |((is_true, formula), proof): (&(bool, Term), &String)| Fact {
            is_true: *is_true,
            ..Fact::new(formula, proof)
        };
        let mut facts: Vec<_> = self.proofs.iter().map(fact).collect();
        facts.sort_by(|one, other| one.proof.cmp(&other.proof));
        facts
    }

    /// A proof of the formula or of its negation, as one argument. Lean may not be able to infer its type.
    pub fn proof(&self, scope: &mut Scope, is_true: bool, formula: &Term) -> Option<String> {
        if let Some(proof) = self.proofs.get(&(is_true, formula.clone())) {
            return Some(proof.clone());
        }
        let (_, [left, right]) = formula.sides()?;
        match self.proofs.get(&(is_true, formula.mirrored()?)) {
            Some(proof) => Some(format!("({}.symm {proof})", if is_true { "Eq" } else { "Ne" })),
            None if is_true => (left == right).then(|| "rfl".to_owned()),
            None => scope.difference(formula),
        }
    }

    /// `False`, if what is known contradicts the fact.
    pub fn refute(&self, scope: &mut Scope, fact: &Fact) -> Option<String> {
        scope.spend(2).ok()?;
        let directly = |scope: &mut Scope, fact: &Fact| {
            let opposite = self.proof(scope, !fact.is_true, &fact.formula)?;
            Some(fact.against(&Fact { is_true: !fact.is_true, ..fact.with_proof(&opposite) }))
        };
        let mut fact = fact.bare();
        if let Some(proof) = directly(scope, &fact) {
            return Some(proof);
        }
        let start = scope.shorten(&mut fact.proof);
        let rest = match fact.view() {
            View::Absurd(proof) => proof,
            View::Atom(atom) if atom.formula != fact.formula => directly(scope, &atom)?,
            View::Both(parts) => parts.iter().find_map(|part| self.refute(scope, part))?,
            View::Either(lemma, cases) => scope
                .split(&lemma, &cases, |scope, case| self.refute(scope, &case).ok_or("".into()))
                .ok()?,
            View::Every(function, every) => {
                let (hint, type_) = every.variable()?;
                let local = self.values.get(&hint.0).filter(|it| it.type_ == *type_);
                let value =
                    local.map_or_else(|| Shape::Arbitrary(type_.clone()).into(), Term::from);
                let instance = scope.instantiate(&function, &every, &value);
                self.refute(scope, &instance)?
            }
            _ => return None,
        };
        Some(start + &rest)
    }
}
