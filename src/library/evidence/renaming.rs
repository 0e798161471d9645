//! Names for the variables of a proof's clauses, by which a reader can follow its unifiers.
//!
//! The search numbers the variables of each clause afresh, so a unifier that leads to the clause as it
//! is stated may replace X by Y and Y by X. Here a variable keeps the name that it has in the first
//! parent, and any other gets one that the first parent lacks. No variable that a unifier replaces is
//! then in the conclusion.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use refute_parser::{AnnotatedFormula, Formula, Term, Word};

use super::origin::{Numbering, Origin, Unifier};

/// A step as people are shown it.
pub struct Renamed<'a> {
    pub formula: Cow<'a, Formula>,
    pub unifier: Unifier,
}

/// Each variable of a clause with its new name, in the order of their occurrences.
type Names = Vec<(Word, Word)>;

/// There is a unifier for each step.
pub fn rename<'a>(steps: &'a [AnnotatedFormula], unifiers: &[Unifier]) -> Vec<Renamed<'a>> {
    let (numbering, mut all) = (Numbering::new(steps), Vec::<Names>::new());
    let show = |(step, unifier): (&'a AnnotatedFormula, &Unifier)| {
        let parents = numbering.parents(&Origin::of(step));
        let of_parent = |at: usize| {
            parents.get(at).and_then(|it| all.get(it - 1)).map_or(&[][..], Vec::as_slice)
        };
        let first = if step.language.is_clausal() { of_parent(0) } else { &[] };
        let second = if unifier.is_empty() { &[] } else { of_parent(1) };
        let (names, unifier) = inherit(&step.formula, [first, second], unifier);
        let mut formula = Cow::Borrowed(&step.formula);
        if names.iter().any(|(old, new)| old != new) {
            rename_formula(formula.to_mut(), &names.iter().cloned().collect());
        }
        all.push(names);
        Renamed { formula, unifier }
    };
    steps.iter().zip(unifiers).map(show).collect()
}

fn inherit(
    clause: &Formula,
    [first, second]: [&[(Word, Word)]; 2],
    unifier: &Unifier,
) -> (Names, Unifier) {
    let values: HashMap<_, _> = unifier.iter().map(|(variable, value)| (variable, value)).collect();
    let value = |variable: &Word| {
        values.get(variable).map_or(Term::Variable(variable.clone()), |&it| it.clone())
    };
    let mut renaming =
        Renaming { taken: first.iter().map(|it| it.1.clone()).collect(), ..Renaming::default() };
    for (old, shown) in first {
        if let Term::Variable(variable) = value(old) {
            renaming.names.entry(variable).or_insert_with(|| shown.clone());
        }
    }
    let (mut names, mut seen) = (Names::new(), HashSet::new());
    let mut note =
        |it: &Word| names.extend(seen.insert(it.clone()).then(|| (it.clone(), renaming.name(it))));
    clause.for_each_term(&mut |term| {
        if let Term::Variable(variable) = term {
            note(variable);
        }
    });
    if let Formula::Quantified(_, binders, _) = clause {
        binders.iter().for_each(|binder| note(&binder.name));
    }
    let prime = |it: &Word| Word::new(&format!("{}'", it.as_str()));
    let parents = first.iter().cloned().chain(second.iter().map(|it| (prime(&it.0), prime(&it.1))));
    let binding = |(old, shown): (Word, Word)| {
        let mut value = value(&old);
        rename_term(&mut value, &mut |it| renaming.name(it));
        (value != Term::Variable(shown.clone())).then_some((shown, value))
    };
    (names, parents.filter_map(binding).collect())
}

#[derive(Default)]
struct Renaming {
    names: HashMap<Word, Word>,
    taken: HashSet<Word>,
    /// `X0`, `X1` and so on are taken, up to this number.
    next: usize,
}

impl Renaming {
    /// A variable keeps its own name if it can.
    fn name(&mut self, variable: &Word) -> Word {
        let choose = || {
            let mut name = variable.clone();
            while !name.is_variable() || !self.taken.insert(name.clone()) {
                name = Word::new(&format!("X{}", self.next));
                self.next += 1;
            }
            name
        };
        self.names.entry(variable.clone()).or_insert_with(choose).clone()
    }
}

pub fn rename_term(term: &mut Term, name: &mut impl FnMut(&Word) -> Word) {
    match term {
        Term::Variable(variable) => *variable = name(variable),
        Term::Application(_, arguments) | Term::Operation(_, arguments) => {
            arguments.iter_mut().for_each(|argument| rename_term(argument, name));
        }
        _ => {}
    }
}

pub fn rename_formula(clause: &mut Formula, names: &HashMap<Word, Word>) {
    let terms = match clause {
        Formula::Quantified(_, binders, body) => {
            binders.iter_mut().for_each(|binder| binder.name = names[&binder.name].clone());
            return rename_formula(body, names);
        }
        Formula::Or(parts) => return parts.iter_mut().for_each(|it| rename_formula(it, names)),
        Formula::Not(atom) => return rename_formula(atom, names),
        Formula::Atom(_, terms) | Formula::Relation(_, terms) | Formula::Distinct(terms) => {
            &mut terms[..]
        }
        Formula::Equal(sides) | Formula::NotEqual(sides) => &mut sides[..],
        _ => return,
    };
    terms.iter_mut().for_each(|term| rename_term(term, &mut |it| names[it].clone()));
}
