//! Finds which conjecture a finite model makes false, and at which values of its variables.

use refute_parser::{
    Binder, Connective, Formula, Problem, Quantifier, Term, Word, with_deep_stack,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Failure, Model, Table};

/// It gives up after evaluating this many formulas, which takes some tenths of a second.
const MOST_STEPS: u64 = 10_000_000;

/// The domain of an element, and its position there.
type Element = (usize, usize);

struct Evaluation<'a> {
    model: &'a Model,
    /// By name, arity, and whether it is a predicate's.
    tables: FxHashMap<(&'a Word, usize, bool), &'a Table>,
    /// Innermost last. One with no value yet makes its atoms unknown.
    variables: Vec<(&'a Word, Option<Element>)>,
    steps: u64,
}

impl Model {
    /// The first conjecture of its problem that it makes false, unless that takes too long to find.
    pub fn failure(&self, problem: &Problem) -> Option<Failure> {
        let key = |it: &'_ Table| (it.argument_domains().len(), it.value_domain().is_none());
        let tables =
            self.tables().iter().map(|it| ((it.name(), key(it).0, key(it).1), it)).collect();
        let mut evaluation = Evaluation { model: self, tables, variables: Vec::new(), steps: 0 };
        let conjectures: Vec<_> =
            problem.formulas().iter().filter(|it| it.role.is_conjecture()).collect();
        with_deep_stack(|| {
            let found = conjectures.iter().find_map(|input| {
                let mut values = Vec::new();
                evaluation
                    .explain(&input.formula, false, &mut values)
                    .then_some((&input.name, values))
            });
            let (conjecture, values) = found.or(conjectures
                .first()
                .filter(|_| conjectures.len() == 1)
                .map(|it| (&it.name, Vec::new())))?;
            let spell = |(name, (domain, position)): (&Word, Element)| {
                (name.clone(), self.domains()[domain].elements()[position].clone().into())
            };
            Some(Failure {
                conjecture: conjecture.clone(),
                values: values.into_iter().map(spell).collect(),
            })
        })
    }
}

/// The parts of a junction, each with its polarity, and whether all of them must hold or just one.
fn parts(formula: &Formula) -> Option<(bool, Vec<(&Formula, bool)>)> {
    let (needs_all, polarities, sides) = match formula {
        Formula::True | Formula::False => return Some((*formula == Formula::True, Vec::new())),
        Formula::Not(body) => return Some((true, vec![(body, false)])),
        Formula::And(parts) => return Some((true, parts.iter().map(|it| (it, true)).collect())),
        Formula::Or(parts) => return Some((false, parts.iter().map(|it| (it, true)).collect())),
        Formula::Binary(Connective::Implies, sides) => (false, [false, true], sides),
        Formula::Binary(Connective::ImpliedBy, sides) => (false, [true, false], sides),
        Formula::Binary(Connective::Nand, sides) => (false, [false; 2], sides),
        Formula::Binary(Connective::Nor, sides) => (true, [false; 2], sides),
        _ => return None,
    };
    Some((needs_all, sides.iter().zip(polarities).collect()))
}

impl<'a> Evaluation<'a> {
    /// Whether the formula has the wanted value. If so, `values` gains those of the variables that show it.
    fn explain(
        &mut self,
        formula: &'a Formula,
        wanted: bool,
        values: &mut Vec<(&'a Word, Element)>,
    ) -> bool {
        let (known, outer) = (values.len(), self.variables.len());
        let is_shown = match (formula, parts(formula)) {
            (_, Some((needs_all, parts))) => {
                let shows = |(part, polarity)| self.explain(part, wanted == polarity, values);
                if needs_all == wanted {
                    parts.into_iter().all(shows)
                } else {
                    parts.into_iter().any(shows)
                }
            }
            (Formula::Quantified(sign, binders, body), _)
                if (*sign == Quantifier::Exists) == wanted =>
            {
                self.search(binders, body, wanted) == Some(true) && {
                    values.extend(
                        self.variables[outer..].iter().filter_map(|it| Some((it.0, it.1?))),
                    );
                    self.explain(body, wanted, values)
                }
            }
            _ => self.truth(formula) == Some(wanted),
        };
        self.variables.truncate(outer);
        values.truncate(if is_shown { values.len() } else { known });
        is_shown
    }

    /// Whether some values give the body the wanted value. They then stay in scope.
    fn search(&mut self, binders: &'a [Binder], body: &'a Formula, wanted: bool) -> Option<bool> {
        let outer = self.variables.len();
        self.variables.extend(binders.iter().map(|it| (&it.name, None)));
        self.assign(binders, outer, body, wanted)
    }

    fn assign(
        &mut self,
        binders: &'a [Binder],
        place: usize,
        body: &'a Formula,
        wanted: bool,
    ) -> Option<bool> {
        let Some((binder, others)) = binders.split_first() else {
            return Some(self.truth(body)? == wanted);
        };
        // A long row is cut short as soon as its first values rule the body out.
        if others.len() > 1 && self.truth(body) == Some(!wanted) {
            return Some(false);
        }
        let domain = self.model.domains().iter().position(|it| it.sort() == binder.range())?;
        for position in 0..self.model.domains()[domain].elements().len() {
            self.variables[place].1 = Some((domain, position));
            match self.assign(others, place + 1, body, wanted) {
                Some(false) => self.variables[place].1 = None,
                Some(true) => return Some(true),
                None => return self.variables[place].1.take().and(None),
            }
        }
        Some(false)
    }

    fn truth(&mut self, formula: &'a Formula) -> Option<bool> {
        self.steps += 1;
        (self.steps < MOST_STEPS).then_some(())?;
        if let Some((needs_all, parts)) = parts(formula) {
            let mut result = Some(needs_all);
            for (part, polarity) in parts {
                match self.truth(part).map(|it| it == polarity) {
                    Some(value) if value != needs_all => return Some(value),
                    value => result = result.and(value),
                }
            }
            return result;
        }
        match formula {
            Formula::Atom(name, arguments) => Some(self.cell(name, arguments, true)?.1 == 1),
            Formula::Equal(sides) => Some(self.value(&sides[0])? == self.value(&sides[1])?),
            Formula::NotEqual(sides) => Some(self.value(&sides[0])? != self.value(&sides[1])?),
            Formula::Distinct(terms) => Some(
                terms.iter().map(|it| self.value(it)).collect::<Option<FxHashSet<_>>>()?.len()
                    == terms.len(),
            ),
            Formula::Binary(sign, sides) => Some(
                (self.truth(&sides[0])? == self.truth(&sides[1])?)
                    == (*sign == Connective::Equivalent),
            ),
            Formula::Quantified(sign, binders, body) => {
                let (outer, is_existential) = (self.variables.len(), *sign == Quantifier::Exists);
                let is_found = self.search(binders, body, is_existential);
                self.variables.truncate(outer);
                Some(is_found? == is_existential)
            }
            _ => None,
        }
    }

    fn value(&self, term: &Term) -> Option<Element> {
        match term {
            Term::Variable(name) => self.variables.iter().rfind(|it| it.0 == name)?.1,
            Term::Application(name, arguments) => self.cell(name, arguments, false),
            _ => (0..).zip(self.model.domains()).find_map(|(domain, it)| {
                Some((domain, it.elements().iter().position(|element| element == term)?))
            }),
        }
    }

    fn cell(&self, name: &Word, arguments: &[Term], is_predicate: bool) -> Option<Element> {
        let table = self.tables.get(&(name, arguments.len(), is_predicate))?;
        let place = arguments.iter().try_fold(0, |place, argument| {
            let (domain, position) = self.value(argument)?;
            Some(place * self.model.domains()[domain].elements().len() + position)
        });
        Some((table.value_domain().unwrap_or(0), *table.cells().get(place?)?))
    }
}
