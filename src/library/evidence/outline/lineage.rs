//! Which variable of a parent each variable of a rewritten formula is.
//!
//! The search numbers a formula's variables afresh at each step, and records no correspondence. So this
//! guesses from where they stand. A wrong guess costs only a name.

use std::collections::HashMap;

use refute_parser::{Binding, Defined, Expression, Infix, Relation, Word};

use super::terms::{Binder, call, head, parts, shape};

/// An atom is compared with no more than this many of the parents' that have its shape.
const MOST_CANDIDATES: usize = 32;

/// For some variables of a formula, the variables of its parents.
#[derive(Default)]
pub struct Lineage(pub HashMap<Word, Word>);

impl Lineage {
    /// Pairs the binders that stand in the same places, apart from those that the step has replaced.
    pub fn follow_binders(&mut self, child: &Expression, parent: &Expression, replaced: &[&Word]) {
        let [(new, child), (old, parent)] = [child, parent].map(prefix);
        let old = old.into_iter().filter(|it| !replaced.contains(it));
        self.0.extend(std::iter::zip(new.into_iter().cloned(), old.cloned()));
        let is_alike = match (child, parent) {
            (Expression::Infix(f, _), Expression::Infix(g, _)) => f == g,
            _ => head(child) == head(parent),
        };
        if is_alike && parts(child).len() == parts(parent).len() {
            std::iter::zip(parts(child), parts(parent))
                .for_each(|(child, parent)| self.follow_binders(child, parent, replaced));
        }
    }

    /// Pairs each atom with the next one of the parents that it can be a renaming of.
    pub fn follow_atoms<'a>(
        &mut self,
        child: &Expression,
        parents: impl Iterator<Item = &'a Expression>,
    ) {
        let (mut new, mut old) = (Vec::new(), Vec::new());
        add_atoms(child, &mut new);
        parents.for_each(|parent| add_atoms(parent, &mut old));
        let mut by_shape: HashMap<u64, (Vec<&Expression>, usize)> = HashMap::new();
        old.iter().for_each(|atom| by_shape.entry(shape(atom)).or_default().0.push(atom));
        // The sides of an equation may have changed places, so other atoms tell more.
        new.sort_by_key(|atom| matches!(atom, Expression::Infix(..)));
        for atom in &new {
            let Some((candidates, next)) = by_shape.get_mut(&shape(atom)) else { continue };
            let mut tries = (*next..).take(candidates.len().min(MOST_CANDIDATES));
            if let Some(found) = tries.find(|at| self.take(atom, candidates[at % candidates.len()]))
            {
                *next = found + 1;
            }
        }
    }

    fn take(&mut self, child: &Expression, parent: &Expression) -> bool {
        let mut attempt = |pairs: Vec<(&Expression, &Expression)>| {
            let mut added = Vec::new();
            let fits =
                pairs.into_iter().all(|(child, parent)| self.extend(child, parent, &mut added));
            added.iter().filter(|_| !fits).for_each(|variable| _ = self.0.remove(variable));
            fits
        };
        match child {
            Expression::Infix(..) => {
                attempt(parts(child).iter().zip(parts(parent)).collect())
                    || attempt(parts(child).iter().zip(parts(parent).iter().rev()).collect())
            }
            _ => attempt(vec![(child, parent)]),
        }
    }

    fn extend(&mut self, child: &Expression, parent: &Expression, added: &mut Vec<Word>) -> bool {
        let fits = match (head(child), head(parent)) {
            (Expression::Variable(new), Expression::Variable(old)) => {
                let add = || {
                    added.push(new.clone());
                    old.clone()
                };
                self.0.entry(new.clone()).or_insert_with(add) == old
            }
            (new @ (Expression::Variable(_) | Expression::Symbol(_)), old) => new == old,
            _ => true,
        };
        fits && std::iter::zip(parts(child), parts(parent)).all(|it| self.extend(it.0, it.1, added))
    }
}

/// The variables that are bound at the start, types apart, and what follows them and any negations.
fn prefix(mut formula: &Expression) -> (Vec<&Word>, &Expression) {
    let mut variables = Vec::new();
    loop {
        match formula {
            Expression::Binding(_, binders, _) => {
                let is_type = |it: &&Binder| it.1 == Some(Expression::Defined(Defined::Kind));
                variables.extend(binders.iter().filter(|it| !is_type(it)).map(|it| &it.0));
            }
            Expression::Not(_) => {}
            _ => return (variables, formula),
        }
        formula = &parts(formula)[0];
    }
}

/// Each comparison becomes one by `<`, as it does in a clause.
fn add_atoms(formula: &Expression, atoms: &mut Vec<Expression>) {
    match (formula, head(formula)) {
        (
            Expression::Not(_)
            | Expression::Binding(Binding::Quantifier(_) | Binding::Lambda, ..)
            | Expression::Infix(Infix::And | Infix::Or | Infix::Connective(_), _),
            _,
        ) => parts(formula).iter().for_each(|part| add_atoms(part, atoms)),
        (_, Expression::Defined(Defined::Relation(relation))) => {
            let mut sides = parts(formula).to_vec();
            if matches!(relation, Relation::Greater | Relation::LessEq) {
                sides.reverse();
            }
            atoms.push(call(Expression::Defined(Defined::Relation(Relation::Less)), sides));
        }
        _ => atoms.push(formula.clone()),
    }
}
