//! `$let([f: a > b, c: a], [f(X) := s, c := t], body)`, which means `(λf c. body) (λX. s) t`.
//! So the definitions are parallel, and none sees itself or another. `[x, y] := t` binds one
//! variable to t, and `x` and `y` are its projections. A polymorphic definition has
//! [a variable for each instance](super::instances).

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::elaboration::{Checked, Elaboration, quote};
use super::scope::Local;
use super::{Binder, Constructor, Term, Type};
use crate::{Expression, Infix, Word};

const FORM: &str = "the form is `$let(name: type, name := value, body)`, or that with lists";

/// The names that are declared and have no value yet, each with its types and their parameters, the
/// first last.
type Pending<'e> = FxHashMap<&'e Expression, Vec<(Type, Range<usize>)>>;

/// The two sides of each entry, of which there may be a list.
fn entries(list: &Expression, wanted: Infix) -> Option<Vec<&[Expression; 2]>> {
    let items = match list {
        Expression::Tuple(items) => &items[..],
        _ => std::slice::from_ref(list),
    };
    let sides = items.iter().map(|item| match item {
        Expression::Infix(sign, sides) if *sign == wanted => sides[..].try_into().ok(),
        _ => None,
    });
    sides.collect()
}

impl Elaboration<'_> {
    /// Takes the three parts of `$let` off the front of `arguments`.
    pub(super) fn local_definitions<'e>(
        &mut self,
        arguments: &mut &[&'e Expression],
        hint: Option<&Type>,
    ) -> Checked<(Term, Type)> {
        let place = self.passed;
        let [typings, assignments, body, rest @ ..] = *arguments else {
            return self.fault(place, FORM);
        };
        *arguments = rest;
        let Some((typings, assignments)) =
            entries(typings, Infix::Typing).zip(entries(assignments, Infix::Assignment))
        else {
            return self.fault(place, FORM);
        };
        let (outer_types, known_variables) = (self.type_scope.len(), self.type_variables.len());
        let mut pending = Pending::default();
        for [name, type_] in &typings {
            self.pass();
            let first = self.type_variables.len();
            let type_ = self.polymorphism(type_).and_then(|it| self.symbol_type(it))?;
            self.type_scope.truncate(outer_types);
            pending.entry(name).or_default().insert(0, (type_, first..self.type_variables.len()));
        }
        let assign = |[left, right]: &'e [Expression; 2]| match left {
            Expression::Tuple(_) => self.assign_components(left, right, &mut pending),
            _ => self.assign(left, right, &mut pending),
        };
        let (locals, values): (Vec<_>, Vec<_>) =
            assignments.into_iter().map(assign).collect::<Checked<_>>()?;
        if let Some([name, _]) = typings.iter().find(|[name, _]| !pending[name].is_empty()) {
            return self.fault(place, format!("`$let` gives `{}` no value", quote(name)));
        }
        let outer = self.scope.len();
        locals.into_iter().try_for_each(|local| self.bind(local))?;
        let body = self.term(body, hint)?;
        self.type_variables.truncate(known_variables);
        let (mut function, mut operands) = (body.term, Vec::new());
        let definitions = self.scope.split_off(outer).into_iter().zip(values).enumerate();
        for (number, (local, value)) in definitions.rev() {
            if local.type_parameters.is_empty() {
                function = Term::bind(Binder::Lambda, local.name, local.type_, function);
                operands.push(value);
            } else {
                let values;
                (function, values) =
                    self.bind_instances((&local, outer + number), &value, &function)?;
                operands.extend(values.into_iter().rev());
            }
        }
        Ok((operands.into_iter().rfold(function, Term::applied), body.type_))
    }

    /// Gives the type of a name that is declared and has no value yet, and takes it as defined.
    fn define<'e>(&mut self, name: &'e Expression, pending: &mut Pending<'e>) -> Checked<Local> {
        let place = self.pass();
        match (name, pending.get_mut(name).and_then(Vec::pop)) {
            (Expression::Symbol(word), Some((type_, type_parameters))) => {
                Ok(Local { is_variable: false, type_parameters, ..Local::variable(word, type_) })
            }
            (Expression::Variable(word), Some((type_, parameters))) if parameters.is_empty() => {
                Ok(Local::variable(word, type_))
            }
            _ => {
                self.fault(place, format!("`$let` must declare and define `{}` once", quote(name)))
            }
        }
    }

    fn assign<'e>(
        &mut self,
        left: &'e Expression,
        right: &Expression,
        pending: &mut Pending<'e>,
    ) -> Checked<(Local, Term)> {
        let (outer, outer_types) = (self.scope.len(), self.type_scope.len());
        let (name, parameters) = left.spine();
        let local = self.define(name, pending)?;
        let (mut type_, mut seen) = (&local.type_, FxHashSet::default());
        let mut types = local.type_parameters.clone().map(Type::Variable);
        for parameter in parameters {
            let place = self.pass();
            match (parameter, seen.insert(parameter), types.next(), type_.as_function()) {
                (Expression::Variable(variable), true, Some(parameter), _) => {
                    self.type_scope.push((variable.clone(), parameter));
                }
                (Expression::Variable(variable), true, None, Some((domain, range))) => {
                    self.bind(Local::variable(variable, domain.clone()))?;
                    type_ = range;
                }
                _ => {
                    let cause = format!("`{name}` needs a new variable for each of its arguments");
                    return self.fault(place, cause);
                }
            }
        }
        let found = self.at_types(right, &types.collect::<Vec<_>>(), Some(type_))?;
        let value = self.expect(found, type_, || format!("`{}` is", quote(left)))?;
        self.type_scope.truncate(outer_types);
        let bind = |body, it: Local| Term::bind(Binder::Lambda, it.name, it.type_, body);
        Ok((local, self.scope.split_off(outer).into_iter().rfold(value, bind)))
    }

    /// A name, or a tuple of such patterns.
    fn pattern<'e>(
        &mut self,
        written: &'e Expression,
        pending: &mut Pending<'e>,
        seen: &mut FxHashSet<&'e Expression>,
    ) -> Checked<Local> {
        let Expression::Tuple(items) = written else {
            let (place, local) = (self.passed, self.define(written, pending)?);
            if !seen.insert(written) {
                return self.fault(place, format!("`{written}` names two parts of the tuple"));
            }
            if !local.type_parameters.is_empty() {
                return self.fault(place, "a part of a tuple cannot be polymorphic");
            }
            return Ok(local);
        };
        let components = items.iter().map(|item| self.pattern(item, pending, seen));
        let components = components.collect::<Checked<Vec<_>>>()?;
        let types = components.iter().map(|component| component.type_.clone());
        let type_ = Type::Compound(Constructor::Tuple, types.collect());
        // No variable has the empty name.
        Ok(Local { components, ..Local::variable(&Word::new(""), type_) })
    }

    fn assign_components<'e>(
        &mut self,
        left: &'e Expression,
        right: &Expression,
        pending: &mut Pending<'e>,
    ) -> Checked<(Local, Term)> {
        let local = self.pattern(left, pending, &mut FxHashSet::default())?;
        let found = self.term(right, Some(&local.type_))?;
        let tuple =
            self.expect(found, &local.type_, || "the names that it defines are".to_owned())?;
        Ok((local, tuple))
    }
}
