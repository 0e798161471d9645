//! Applications of symbols. Which instance of a constructor is meant follows from its arguments, from `as`, or from its place.

use std::rc::Rc;

use super::context::{ARRAY, Context, Declared, Function, HeadId, HeadKind, Member, Template};
use super::operators::equal;
use super::s_expression::{Read, SExpression};
use super::term::{SortId, Term, apply};
use crate::ErrorKind;
use crate::error::abbreviate;

/// An application, with where it and its arguments stand.
pub struct Application<'s, 'a> {
    pub name: &'s str,
    pub whole: &'s SExpression<'a>,
    pub places: &'s [SExpression<'a>],
}

impl Context {
    pub fn apply_declared(
        &self,
        function: &Declared,
        operands: Vec<Term>,
        written: &Application,
    ) -> Read<Term> {
        if operands.len() != function.arguments.len() {
            let (name, wanted) = (abbreviate(written.name), function.arguments.len());
            return written.whole.fault(
                ErrorKind::Type,
                format!("`{name}` takes {wanted} arguments, but has {}", operands.len()),
            );
        }
        let operands = self.expect_all(
            written.name,
            operands,
            function.arguments.iter().copied(),
            written.places,
        )?;
        Ok(apply(&function.word, operands, function.result))
    }

    /// What the function takes at this position, as far as the earlier operands and the wanted sort show.
    pub fn hint(
        &self,
        function: &Function,
        earlier: &[Term],
        wanted: Option<SortId>,
    ) -> Option<SortId> {
        match *function {
            Function::Declared(ref declared, _) => declared.arguments.get(earlier.len()).copied(),
            Function::Member(head, Member::Constructor(number)) => {
                let HeadKind::Datatype(all) = &self.heads[head].kind else { return None };
                self.known_instance(
                    &all[number].fields.get(earlier.len())?.1,
                    &self.parameters(head, number, earlier, wanted),
                )
            }
            _ => None,
        }
    }

    fn known_instance(&self, template: &Template, parameters: &[Option<SortId>]) -> Option<SortId> {
        match template {
            Template::Parameter(position) => parameters[*position],
            Template::Apply(head, parts) => {
                let arguments = parts
                    .iter()
                    .map(|it| self.known_instance(it, parameters))
                    .collect::<Option<_>>()?;
                self.instances.get(&(*head, arguments)).copied()
            }
        }
    }

    fn parameters(
        &self,
        head: HeadId,
        constructor: usize,
        operands: &[Term],
        wanted: Option<SortId>,
    ) -> Vec<Option<SortId>> {
        let mut parameters = match wanted.map(|it| &self.sorts[it]).filter(|it| it.head == head) {
            Some(instance) => instance.arguments.iter().copied().map(Some).collect(),
            None => vec![None; self.heads[head].arity],
        };
        if let HeadKind::Datatype(all) = &self.heads[head].kind {
            all[constructor]
                .fields
                .iter()
                .zip(operands)
                .for_each(|(field, it)| self.infer(&field.1, it.sort, &mut parameters));
        }
        parameters
    }

    pub fn apply_member(
        &mut self,
        (head, member): (HeadId, Member),
        operands: Vec<Term>,
        wanted: Option<SortId>,
        written: &Application,
    ) -> Read<Term> {
        let (name, family) = (abbreviate(written.name), abbreviate(&self.heads[head].name));
        let sort = match (member, operands.first()) {
            (Member::Constructor(number), _) => {
                let Some(arguments) =
                    self.parameters(head, number, &operands, wanted).into_iter().collect()
                else {
                    return written.whole.fault(
                        ErrorKind::Type,
                        format!("nothing shows which `{family}` this is; write `(as {name} SORT)`"),
                    );
                };
                self.instance(head, arguments, written.whole)?
            }
            (Member::ConstantArray, _) => match wanted.filter(|&it| self.sorts[it].head == ARRAY) {
                Some(sort) => sort,
                None => {
                    return written.whole.fault(
                        ErrorKind::Type,
                        "a constant array is written `((as const (Array A B)) value)`",
                    );
                }
            },
            (_, Some(operand)) if operands.len() == 1 && self.sorts[operand.sort].head == head => {
                operand.sort
            }
            _ => {
                return written.whole.fault(
                    ErrorKind::Type,
                    format!("`{name}` takes one argument, of the sort `{family}`"),
                );
            }
        };
        match member {
            Member::Tester(number) => Ok(self.test(number, Rc::clone(&operands[0]))),
            _ => {
                let symbol = self.member(sort, member);
                self.apply_declared(&symbol, operands, written)
            }
        }
    }

    /// That the constructor at this position has built the value.
    pub fn test(&mut self, constructor: usize, value: Term) -> Term {
        let symbol = self.member(value.sort, Member::Constructor(constructor));
        if symbol.arguments.is_empty() {
            return equal(vec![value, apply(&symbol.word, Vec::new(), symbol.result)]);
        }
        let tester = self.member(value.sort, Member::Tester(constructor));
        apply(&tester.word, vec![value], tester.result)
    }
}
