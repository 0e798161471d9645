//! A λ over a type, and a polymorphic symbol that still lacks types. Neither is a value of any
//! type, so each is read only where it is given its types:
//!
//! ```text
//! (λA. t) τ     means  t{A ↦ τ}
//! s = t         means  ∀A. s A = t A
//! ```

use super::elaboration::{Checked, Elaboration, Typed, quote};
use super::terms::Position;
use super::types::is_kind;
use super::{Term, Type};
use crate::{Binding, Expression};

impl Elaboration<'_> {
    /// How many types it must be given before it is a term.
    pub(super) fn missing_types(&self, written: &Expression) -> usize {
        match written.spine() {
            (Expression::Binding(Binding::Lambda, variables, body), arguments) => {
                let kinds = variables.iter().take_while(|it| is_kind(it.1.as_ref())).count();
                let further = if kinds == variables.len() { self.missing_types(body) } else { 0 };
                (kinds + further).saturating_sub(arguments.len())
            }
            (Expression::Symbol(name), arguments) if self.is_higher_order => {
                let wanted = match self.scope.find(name, false) {
                    Some((_, local, _)) => local.type_parameters.len(),
                    None => self.signature.type_arity(name),
                };
                wanted.saturating_sub(arguments.len())
            }
            _ => 0,
        }
    }

    /// The term that it is once it is given the types.
    pub(super) fn at_types<'e>(
        &mut self,
        written: &'e Expression,
        types: &[Type],
        hint: Option<&Type>,
    ) -> Checked<Typed<'e>> {
        let place = self.passed;
        if types.is_empty() {
            return self.term(written, hint);
        } else if self.missing_types(written) != types.len() {
            let cause = format!("`{}` must take {} types", quote(written), types.len());
            return self.fault(place, cause);
        }
        let Expression::Binding(Binding::Lambda, variables, body) = written else {
            let (term, type_) = self.application(written, types, hint)?;
            return Ok(Typed { term, type_, written, place });
        };
        let (outer, count) = (self.type_scope.len(), types.len().min(variables.len()));
        self.passed += count;
        self.type_scope.extend(variables.iter().map(|it| it.0.clone()).zip(types.to_vec()));
        let (term, type_) = match &variables[count..] {
            [] => self.at_types(body, &types[count..], hint).map(|it| (it.term, it.type_))?,
            rest => self.binding(Binding::Lambda, rest, body, hint, Position::INSIDE)?,
        };
        self.type_scope.truncate(outer);
        Ok(Typed { term, type_, written, place })
    }

    /// The head of an application, which takes the types that it lacks off the front of
    /// `arguments`, and the rest from `further`.
    pub(super) fn head(
        &mut self,
        head: &Expression,
        arguments: &mut &[&Expression],
        further: &[Type],
    ) -> Checked<(Term, Type)> {
        let (start, count) = (self.passed, self.missing_types(head));
        let types = self.type_arguments(count, arguments, further, start, || quote(head))?;
        let words = std::mem::replace(&mut self.passed, start) - start;
        let found = self.at_types(head, &types, None)?;
        self.passed += words;
        Ok((found.term, found.type_))
    }

    /// Takes `count` types in the same way, for the head at this place.
    pub(super) fn type_arguments(
        &mut self,
        count: usize,
        arguments: &mut &[&Expression],
        further: &[Type],
        place: usize,
        head: impl Fn() -> String,
    ) -> Checked<Vec<Type>> {
        let split = count.checked_sub(further.len()).and_then(|it| arguments.split_at_checked(it));
        let Some((written, rest)) = split else {
            let cause = format!("`{}` takes {count} types as its first arguments", head());
            return self.fault(place, cause);
        };
        *arguments = rest;
        written.iter().map(|it| self.type_(it)).chain(further.iter().cloned().map(Ok)).collect()
    }
}
