//! Finds what has a meaning but is usually a slip: a name for several symbols, a sort that is not
//! declared, the role `unknown`, or no formulas at all.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{AnnotatedFormula, Declaration, Formula, Role, Sort, Term, Type, Word, typed};

/// One warning for each slip, in the order of the input. Slips in types get one for each kind.
/// An extended problem comes with its signature.
pub(crate) fn describe(
    formulas: &[AnnotatedFormula],
    extended: Option<&typed::Signature>,
) -> Vec<String> {
    let mut survey = Survey::default();
    if formulas.iter().all(|input| input.role == Role::Type) {
        survey.warnings.push("the problem has no formulas, so it is trivially satisfiable".into());
    }
    for input in formulas {
        if input.role == Role::Unknown {
            survey
                .warnings
                .push(format!("{} has the role `unknown`, and is taken as an axiom", input.name));
        }
        // Beside extended formulas, an argument may be a type, and types are declared elsewhere.
        if extended.is_none() {
            survey.formula(&input.formula, &input.name);
        }
    }
    survey.used_sorts.extend(extended.into_iter().flat_map(typed::Signature::undeclared_sorts));
    let reused: Vec<_> = extended.into_iter().flat_map(|it| &it.overloaded).collect();
    let undeclared = survey.used_sorts.iter().filter(|sort| !survey.declared_sorts.contains(*sort));
    let summaries = [
        summarise("a sort is used without a declaration `name: $tType`", undeclared),
        summarise(
            "a name is declared at several arities, as different symbols",
            &survey.overloaded,
        ),
        summarise(
            "a name has several arities, or is a predicate and a function, and so is several symbols",
            &reused,
        ),
    ];
    survey.warnings.extend(summaries.into_iter().flatten());
    survey.warnings
}

/// The slip and the first few of the names that have it, if any do.
fn summarise<'a>(slip: &str, names: impl IntoIterator<Item = &'a &'a Word>) -> Option<String> {
    const SHOWN: usize = 5;
    let mut seen = FxHashSet::default();
    let names: Vec<_> = names.into_iter().filter(|name| seen.insert(**name)).collect();
    let shown: Vec<_> = names.iter().take(SHOWN).map(|name| format!("`{name}`")).collect();
    let more = match names.len() - shown.len() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    (!names.is_empty()).then(|| format!("{slip}: {}{more}", shown.join(", ")))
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
    declared_sorts: FxHashSet<&'a Word>,
    /// The sorts that were used before any declaration.
    used_sorts: Vec<&'a Word>,
    declared_arities: FxHashMap<&'a Word, usize>,
    overloaded: Vec<&'a Word>,
    warnings: Vec<String>,
}

impl<'a> Survey<'a> {
    fn formula(&mut self, formula: &'a Formula, place: &'a Word) {
        match formula {
            Formula::True | Formula::False | Formula::Extended(_) => {}
            Formula::Declaration(declaration) => self.declaration(declaration),
            Formula::Atom(name, arguments) => self.application(name, arguments, true, place),
            Formula::Equal(sides) | Formula::NotEqual(sides) => self.terms(&**sides, place),
            Formula::Distinct(terms) | Formula::Relation(_, terms) => self.terms(terms, place),
            Formula::Not(body) => self.formula(body, place),
            Formula::Quantified(_, binders, body) => {
                binders.iter().for_each(|binder| self.sort(binder.range()));
                self.formula(body, place);
            }
            Formula::And(parts) | Formula::Or(parts) => {
                parts.iter().for_each(|part| self.formula(part, place));
            }
            Formula::Binary(_, sides) => sides.iter().for_each(|side| self.formula(side, place)),
        }
    }

    fn declaration(&mut self, Declaration { name, meaning }: &'a Declaration) {
        meaning.arguments().iter().chain(meaning.value()).for_each(|sort| self.sort(sort));
        let arity = meaning.arguments().len();
        if *meaning == Type::Sort {
            self.declared_sorts.insert(name);
        } else if meaning.is_of_symbol()
            && *self.declared_arities.entry(name).or_insert(arity) != arity
        {
            self.overloaded.push(name);
        }
    }

    fn sort(&mut self, sort: &'a Sort) {
        if let Sort::Named(name) = sort
            && !self.declared_sorts.contains(name)
        {
            self.used_sorts.push(name);
        }
    }

    fn terms(&mut self, terms: &'a [Term], place: &'a Word) {
        for term in terms {
            match term {
                Term::Application(name, arguments) => {
                    self.application(name, arguments, false, place);
                }
                Term::Operation(_, arguments) => self.terms(arguments, place),
                _ => {}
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
        if first.shape != shape && !first.is_reported && !self.declared_arities.contains_key(name) {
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
