//! `$let([f: a > b, c: a], [f(X) := s, c := t], body)`, which means `(λf c. body) (λX. s) t`.
//! So the definitions are parallel, and none sees itself or another.

use super::elaboration::{Checked, Elaboration, quote};
use super::{Binder, Constructor, Primitive, Term, Type};
use crate::{Expression, Infix, Word};

const FORM: &str = "the form is `$let(name: type, name := value, body)`, or that with lists";

struct Definition<'e> {
    name: &'e Expression,
    type_: Type,
    value: Option<Term>,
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

fn word(name: &Expression) -> Option<&Word> {
    match name {
        Expression::Symbol(word) | Expression::Variable(word) => Some(word),
        _ => None,
    }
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
            definitions.push(Definition { name, type_: self.symbol_type(type_)?, value: None });
        }
        for [left, right] in assignments {
            match left {
                Expression::Tuple(names) => {
                    self.assign_components(names, right, &mut definitions)?
                }
                _ => self.assign(left, right, &mut definitions)?,
            }
        }
        let (outer, mut values) = (self.scope.len(), Vec::new());
        for Definition { name, type_, value } in definitions {
            let Some((word, value)) = word(name).zip(value) else {
                return self.fault(place, format!("`$let` gives `{}` no value", quote(name)));
            };
            self.bind(word, matches!(name, Expression::Variable(_)), type_)?;
            values.push(value);
        }
        let body = self.term(body, hint)?;
        let function = self.lambdas(outer, body.term);
        Ok((values.into_iter().fold(function, Term::applied), body.type_))
    }

    /// Ends the scope of all but the first `outer` locals.
    fn lambdas(&mut self, outer: usize, body: Term) -> Term {
        let locals = self.scope.drain(outer..);
        locals.rfold(body, |body, it| Term::bind(Binder::Lambda, it.name, it.type_, body))
    }

    /// The position of a name that is declared, and has no value yet.
    fn undefined(&mut self, name: &Expression, definitions: &[Definition]) -> Checked<usize> {
        let place = self.pass();
        match definitions.iter().position(|it| it.name == name && it.value.is_none()) {
            Some(position) => Ok(position),
            None => self.fault(place, format!("`$let` must declare and define `{name}` once")),
        }
    }

    fn assign(
        &mut self,
        left: &Expression,
        right: &Expression,
        definitions: &mut [Definition],
    ) -> Checked<()> {
        let (outer, (name, parameters)) = (self.scope.len(), left.spine());
        let definition = &mut definitions[self.undefined(name, definitions)?];
        let mut type_ = &definition.type_;
        for (count, parameter) in parameters.iter().enumerate() {
            let place = self.pass();
            match (parameter, type_.as_function()) {
                (Expression::Variable(variable), Some((domain, range)))
                    if !parameters[..count].contains(parameter) =>
                {
                    self.bind(variable, true, domain.clone())?;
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
        definition.value = Some(self.lambdas(outer, value));
        Ok(())
    }

    fn assign_components(
        &mut self,
        names: &[Expression],
        right: &Expression,
        definitions: &mut [Definition],
    ) -> Checked<()> {
        let positions = names.iter().map(|name| self.undefined(name, definitions));
        let positions = positions.collect::<Checked<Vec<_>>>()?;
        let types = positions.iter().map(|&position| definitions[position].type_.clone());
        let type_ = Type::Compound(Constructor::Tuple, types.collect());
        let found = self.term(right, Some(&type_))?;
        let place = found.place;
        let tuple = self.expect(found, &type_, || "the names that it defines are".to_owned())?;
        for (component, position) in positions.into_iter().enumerate() {
            let operand = [tuple.clone()].into();
            let value = Term::Primitive(Primitive::Projection(component), type_.clone(), operand);
            if definitions[position].value.replace(value).is_some() {
                return self.fault(place, "`$let` defines a name twice");
            }
        }
        Ok(())
    }
}
