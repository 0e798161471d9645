//! Finds what is legal but usually a slip: a name for several symbols, the role `unknown`, or no
//! formulas at all.

use rustc_hash::FxHashMap;

use crate::{AnnotatedFormula, Formula, Role, Term, Word};

/// One warning for each slip, in the order of the input.
pub(crate) fn describe(formulas: &[AnnotatedFormula]) -> Vec<String> {
    let mut survey = Survey::default();
    if formulas.iter().all(|input| input.declaration().is_some()) {
        survey.warnings.push("the problem has no formulas, so it is trivially satisfiable".into());
    }
    for input in formulas {
        if input.role == Role::Unknown {
            survey
                .warnings
                .push(format!("{} has the role `unknown`, and is taken as an axiom", input.name));
        }
        survey.formula(&input.formula, &input.name);
    }
    survey.warnings
}

#[derive(Clone, Copy, PartialEq)]
struct Shape {
    is_predicate: bool,
    arity: usize,
}

impl Shape {
    fn describe(self) -> String {
        match (self.is_predicate, self.arity) {
            (true, 0) => "a proposition".into(),
            (false, 0) => "a constant".into(),
            (true, arity) => format!("a predicate of arity {arity}"),
            (false, arity) => format!("a function of arity {arity}"),
        }
    }
}

struct FirstUse<'a> {
    shape: Shape,
    place: &'a Word,
    is_reported: bool,
}

#[derive(Default)]
struct Survey<'a> {
    first_uses: FxHashMap<&'a str, FirstUse<'a>>,
    warnings: Vec<String>,
}

impl<'a> Survey<'a> {
    fn formula(&mut self, formula: &'a Formula, place: &'a Word) {
        match formula {
            Formula::True | Formula::False | Formula::Declaration(_) => {}
            Formula::Atom(name, arguments) => self.application(name, arguments, true, place),
            Formula::Equal(sides) | Formula::NotEqual(sides) => self.terms(&**sides, place),
            Formula::Distinct(terms) => self.terms(terms, place),
            Formula::Not(body) | Formula::Quantified(_, _, body) => self.formula(body, place),
            Formula::And(parts) | Formula::Or(parts) => {
                parts.iter().for_each(|part| self.formula(part, place));
            }
            Formula::Binary(_, sides) => sides.iter().for_each(|side| self.formula(side, place)),
        }
    }

    fn terms(&mut self, terms: &'a [Term], place: &'a Word) {
        for term in terms {
            if let Term::Application(name, arguments) = term {
                self.application(name, arguments, false, place);
            }
        }
    }

    fn application(
        &mut self,
        name: &'a Word,
        arguments: &'a [Term],
        is_predicate: bool,
        place: &'a Word,
    ) {
        let shape = Shape { is_predicate, arity: arguments.len() };
        let first = self.first_uses.entry(name.as_str()).or_insert(FirstUse {
            shape,
            place,
            is_reported: false,
        });
        if first.shape != shape && !first.is_reported {
            first.is_reported = true;
            self.warnings.push(format!(
                "`{name}` is {} in formula `{}` and {} in formula `{}`; these are different symbols",
                first.shape.describe(),
                first.place.as_str(),
                shape.describe(),
                place.as_str(),
            ));
        }
        self.terms(arguments, place);
    }
}
