//! `$let([f: a > b, c: a], [f(X) := s, c := t], body)`, which means `(λf c. body) (λX. s) t`.
//! So the definitions are parallel, and none sees itself or another. `[x, y] := t` binds one
//! variable to t, and `x` and `y` are its projections.

use super::elaboration::{Checked, Elaboration, Local, quote};
use super::{Binder, Constructor, Term, Type};
use crate::{Expression, Infix, Word};

const FORM: &str = "the form is `$let(name: type, name := value, body)`, or that with lists";

struct Definition<'e> {
    name: &'e Expression,
    type_: Type,
    is_defined: bool,
}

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
    pub(super) fn local_definitions(
        &mut self,
        arguments: &mut &[&Expression],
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
        let mut definitions = Vec::new();
        for [name, type_] in typings {
            self.pass();
            definitions.push(Definition {
                name,
                type_: self.symbol_type(type_)?,
                is_defined: false,
            });
        }
        let assign = |[left, right]: &[Expression; 2]| match left {
            Expression::Tuple(names) => self.assign_components(names, right, &mut definitions),
            _ => self.assign(left, right, &mut definitions),
        };
        let (locals, values): (Vec<_>, Vec<_>) =
            assignments.into_iter().map(assign).collect::<Checked<_>>()?;
        if let Some(Definition { name, .. }) = definitions.iter().find(|it| !it.is_defined) {
            return self.fault(place, format!("`$let` gives `{}` no value", quote(name)));
        }
        let outer = self.scope.len();
        locals.into_iter().try_for_each(|local| self.bind(local))?;
        let body = self.term(body, hint)?;
        let function = self.lambdas(outer, body.term);
        Ok((values.into_iter().fold(function, Term::applied), body.type_))
    }

    /// Ends the scope of all but the first `outer` locals.
    fn lambdas(&mut self, outer: usize, body: Term) -> Term {
        let locals = self.scope.drain(outer..);
        locals.rfold(body, |body, it| Term::bind(Binder::Lambda, it.name, it.type_, body))
    }

    /// Gives the type of a name that is declared and has no value yet, and takes it as defined.
    fn define(&mut self, name: &Expression, definitions: &mut [Definition]) -> Checked<Local> {
        let place = self.pass();
        match (name, definitions.iter_mut().find(|it| it.name == name && !it.is_defined)) {
            (Expression::Symbol(word) | Expression::Variable(word), Some(definition)) => {
                definition.is_defined = true;
                let is_variable = matches!(name, Expression::Variable(_));
                Ok(Local { is_variable, ..Local::variable(word, definition.type_.clone()) })
            }
            _ => {
                self.fault(place, format!("`$let` must declare and define `{}` once", quote(name)))
            }
        }
    }

    fn assign(
        &mut self,
        left: &Expression,
        right: &Expression,
        definitions: &mut [Definition],
    ) -> Checked<(Local, Term)> {
        let (outer, (name, parameters)) = (self.scope.len(), left.spine());
        let local = self.define(name, definitions)?;
        let mut type_ = &local.type_;
        for (count, parameter) in parameters.iter().enumerate() {
            let place = self.pass();
            match (parameter, type_.as_function()) {
                (Expression::Variable(variable), Some((domain, range)))
                    if !parameters[..count].contains(parameter) =>
                {
                    self.bind(Local::variable(variable, domain.clone()))?;
                    type_ = range;
                }
                _ => {
                    let cause = format!("`{name}` needs a new variable for each of its arguments");
                    return self.fault(place, cause);
                }
            }
        }
        let found = self.term(right, Some(type_))?;
        let value = self.expect(found, type_, || format!("`{}` is", quote(left)))?;
        Ok((local, self.lambdas(outer, value)))
    }

    fn assign_components(
        &mut self,
        names: &[Expression],
        right: &Expression,
        definitions: &mut [Definition],
    ) -> Checked<(Local, Term)> {
        let components = names.iter().map(|name| self.define(name, definitions));
        let components = components.collect::<Checked<Vec<_>>>()?;
        let types = components.iter().map(|component| component.type_.clone());
        let type_ = Type::Compound(Constructor::Tuple, types.collect());
        let found = self.term(right, Some(&type_))?;
        let tuple = self.expect(found, &type_, || "the names that it defines are".to_owned())?;
        // No variable has the empty name.
        Ok((Local { components, ..Local::variable(&Word::new(""), type_) }, tuple))
    }
}
