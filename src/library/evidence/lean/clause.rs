//! A clause `∀x. A ∨ ¬B` is stated as `∀x. ¬A → B → False`. To resolve two is then to apply one to the other.

use refute_parser::typed::Primitive;
use rustc_hash::FxHashMap;

use super::falsification::Known;
use super::printing::name_of;
use super::scope::Scope;
use super::signed::{Fact, by_less};
use super::term::{FORALL, Local, Shape, Term};

/// An atom's sign, and the atom.
pub type Literal = (bool, Term);

#[derive(Clone)]
pub struct Clause {
    pub variables: Vec<Local>,
    pub literals: Vec<Literal>,
}

impl Clause {
    /// Any subformula that is no disjunction counts as an atom.
    pub fn of(scope: &mut Scope, mut formula: &Term) -> Self {
        let (mut variables, mut literals) = (Vec::new(), Vec::new());
        while let Shape::Bind(FORALL, hint, type_, body) = formula.shape() {
            variables.push(scope.local(hint, type_));
            formula = body;
        }
        let values: Vec<_> = variables.iter().map(Term::from).collect();
        add_literals(true, &formula.with_values(0, &values), &mut literals);
        Self { variables, literals }
    }

    pub fn statement(&self) -> Term {
        let assume = |rest, (sign, atom): &Literal| {
            Term::connective(Primitive::Implies, [atom.signed(!sign), rest])
        };
        self.literals
            .iter()
            .rfold(Term::connective(Primitive::Or, []), assume)
            .bound(FORALL, &self.variables)
    }

    /// The start of a proof of the statement, and what is known in the rest of it.
    pub fn deny(&self, scope: &mut Scope) -> (String, Known) {
        let (mut known, mut names) =
            (Known::default(), self.variables.iter().map(name_of).collect::<Vec<_>>());
        known.values.extend(self.variables.iter().map(|it| (it.hint.0.clone(), it.clone())));
        for (sign, atom) in &self.literals {
            let name = scope.hypothesis();
            known.add(&Fact { is_true: !sign, ..Fact::new(atom, &name) });
            names.push(name);
        }
        (
            if names.is_empty() { String::new() } else { format!("fun {} => ", names.join(" ")) },
            known,
        )
    }

    /// There is a value for each variable.
    pub fn instance(&self, values: &[Term]) -> Vec<Literal> {
        let values: FxHashMap<_, _> =
            self.variables.iter().map(|it| it.number).zip(values).collect();
        let value = |it: &Term| match it.shape() {
            Shape::Local(local) => values.get(&local.number).map(|&it| it.clone()),
            _ => None,
        };
        let literal = |(sign, atom): &Literal| {
            (*sign, if values.is_empty() { atom.clone() } else { atom.replaced(&value) })
        };
        self.literals.iter().map(literal).collect()
    }

    /// Values for the variables that make each pattern one of the targets. Those that are left get arbitrary ones.
    pub fn matching(&self, patterns: &[Literal], targets: &[Literal]) -> Option<Vec<Term>> {
        let mut values = vec![None; self.variables.len()];
        self.embed(patterns, targets, &mut values).then(|| self.completed(values))
    }

    pub fn completed(&self, values: Vec<Option<Term>>) -> Vec<Term> {
        let value = |(value, it): (Option<Term>, &Local)| {
            value.unwrap_or_else(|| Shape::Arbitrary(it.type_.clone()).into())
        };
        values.into_iter().zip(&self.variables).map(value).collect()
    }

    fn embed(
        &self,
        patterns: &[Literal],
        targets: &[Literal],
        values: &mut Vec<Option<Term>>,
    ) -> bool {
        let Some(((sign, pattern), rest)) = patterns.split_first() else { return true };
        let atoms = targets
            .iter()
            .filter(|it| it.0 == *sign)
            .flat_map(|it| [Some(it.1.clone()), it.1.mirrored()]);
        atoms.flatten().any(|target| {
            let mut extended = values.clone();
            let fits = self.extend(pattern, &target, &mut extended)
                && self.embed(rest, targets, &mut extended);
            fits.then(|| *values = extended).is_some()
        })
    }

    pub fn extend(&self, pattern: &Term, target: &Term, values: &mut [Option<Term>]) -> bool {
        let is_alike = match (pattern.shape(), target.shape()) {
            (Shape::Local(local), _) => match self.variables.iter().position(|it| it == local) {
                Some(_) if target.type_().is_some_and(|it| *it != local.type_) => false,
                Some(position) => {
                    return values[position].get_or_insert_with(|| target.clone()) == target;
                }
                None => pattern == target,
            },
            (Shape::Apply(_), Shape::Apply(_)) => true,
            (Shape::Primitive(one, type_, parts), Shape::Primitive(other, same, more)) => {
                (one, type_, parts.len()) == (other, same, more.len())
            }
            _ => return pattern == target,
        };
        is_alike
            && std::iter::zip(pattern.parts(), target.parts())
                .all(|it| self.extend(it.0, it.1, values))
    }
}

fn add_literals(sign: bool, formula: &Term, literals: &mut Vec<Literal>) {
    match (formula.primitive(), sign) {
        (Some((Primitive::Not, [body])), _) => add_literals(!sign, body, literals),
        (Some((Primitive::Or, parts)), true) | (Some((Primitive::And, parts)), false) => {
            parts.iter().for_each(|it| add_literals(sign, it, literals));
        }
        (Some((Primitive::Implies, [a, b])), true) => {
            add_literals(false, a, literals);
            add_literals(true, b, literals);
        }
        _ => literals.push(
            by_less(formula).map_or((sign, formula.clone()), |(same, atom)| (same == sign, atom)),
        ),
    }
}
