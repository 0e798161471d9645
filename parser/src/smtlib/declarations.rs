//! The commands that declare and define sorts and functions.

use std::rc::Rc;

use super::context::{Constructor, Context, Declared, Function, HeadKind, Member, Origin};
use super::s_expression::{Read, SExpression};
use super::term::{INTEGER, SortId};
use super::terms::{Terms, require_different};
use crate::error::abbreviate;
use crate::{ErrorKind, Problem, Role};

/// A name, its parameters with their sorts, and its result.
type Signature<'s, 'a> = [&'s SExpression<'a>; 3];

fn names<'a>(list: &SExpression<'a>) -> Read<Vec<&'a str>> {
    let items = list.list("a list of parameters")?;
    require_different(items)?;
    items.iter().map(SExpression::symbol).collect()
}

/// The parameters of a datatype, and its constructors.
fn parts<'s, 'a>(definition: &'s SExpression<'a>) -> Read<(Vec<&'a str>, &'s [SExpression<'a>])> {
    let (parameters, constructors) = match definition.after("par") {
        Some([parameters, constructors]) => (names(parameters)?, constructors),
        _ => (Vec::new(), definition),
    };
    Ok((parameters, constructors.list("a list of constructors")?))
}

impl Context {
    pub fn declare_sort(&mut self, name: &SExpression, arity: usize, kind: HeadKind) -> Read<()> {
        // A logic without arrays leaves their name free.
        if self
            .head_names
            .get(name.symbol()?)
            .is_some_and(|&it| !matches!(self.heads[it].kind, HeadKind::Array))
        {
            return name.fault(
                ErrorKind::Type,
                format!("the sort `{}` is declared already", abbreviate(name.symbol()?)),
            );
        }
        self.add_head(name.symbol()?, arity, kind);
        Ok(())
    }

    pub fn define_sort(
        &mut self,
        name: &SExpression,
        parameters: &SExpression,
        meaning: &SExpression,
    ) -> Read<()> {
        let parameters = names(parameters)?;
        let meaning = self.template(meaning, &parameters)?;
        self.declare_sort(name, parameters.len(), HeadKind::Alias(Rc::new(meaning)))
    }

    /// Each has a name, the number of its parameters if that is stated apart, and a definition.
    pub fn declare_datatypes(
        &mut self,
        family: &[(&SExpression, Option<usize>, &SExpression)],
    ) -> Read<()> {
        let first = self.heads.len();
        for &(name, arity, definition) in family {
            let count = parts(definition)?.0.len();
            if arity.is_some_and(|it| it != count) {
                return definition.fault(
                    ErrorKind::Type,
                    "the number of parameters is not the one that is declared",
                );
            }
            self.declare_sort(name, count, HeadKind::Plain)?;
        }
        for (head, &(_, _, definition)) in (first..).zip(family) {
            let (parameters, written) = parts(definition)?;
            let mut constructors = Vec::new();
            for (number, constructor) in written.iter().enumerate() {
                let ((name, selectors), mut fields) =
                    (constructor.items().split_first().unwrap_or((constructor, &[])), Vec::new());
                self.add_function(name, Function::Member(head, Member::Constructor(number)))?;
                for (position, selector) in selectors.iter().enumerate() {
                    let [name, sort] = selector.tuple("`(selector sort)`")?;
                    self.add_function(
                        name,
                        Function::Member(head, Member::Selector(number, position)),
                    )?;
                    fields.push((name.symbol()?.to_owned(), self.template(sort, &parameters)?));
                }
                constructors.push(Constructor { name: name.symbol()?.to_owned(), fields });
            }
            self.heads[head].kind = HeadKind::Datatype(constructors.into());
        }
        self.try_out(first, family.iter().map(|it| it.0))
    }

    /// Judges an instance of each new datatype, which is then taken back: one that is never used costs nothing.
    fn try_out<'s, 'a: 's>(
        &mut self,
        first: usize,
        names: impl Iterator<Item = &'s SExpression<'a>>,
    ) -> Read<()> {
        let (mark, known, mut last) = (self.mark(), self.formulas.len(), None);
        for (head, name) in (first..).zip(names) {
            self.instance(head, vec![INTEGER; self.heads[head].arity], name)?;
            last = Some(name);
        }
        // A sort that was declared before cannot hold a new one, so it may as well be uninterpreted.
        let trial = Problem::new(
            self.formulas[known..].iter().filter(|it| it.role == Role::Type).cloned().collect(),
        );
        self.restore(mark);
        match (trial.theories(), last) {
            (Err(error), Some(place)) => place.fault(error.kind, &error.cause),
            _ => Ok(()),
        }
    }

    pub fn declare_function(
        &mut self,
        name: &SExpression,
        arguments: Vec<SortId>,
        result: SortId,
        is_free: bool,
    ) -> Read<Rc<Declared>> {
        let word = self.new_word(name.symbol()?, Origin::Symbol(name.symbol()?.to_owned()));
        let declared = Rc::new(Declared { word, arguments, result });
        self.add_function(name, Function::Declared(Rc::clone(&declared), is_free))?;
        self.declare(&declared, None);
        Ok(declared)
    }

    pub fn define_function<'a>(
        &mut self,
        [name, parameters, result]: Signature<'_, 'a>,
        body: &SExpression<'a>,
    ) -> Read<()> {
        let result = self.sort(result)?;
        let mut terms = Terms::new(self);
        let (parameters, sorts): (Vec<_>, _) =
            terms.bind_variables(parameters)?.into_iter().unzip();
        let term = terms.of_sort(body, result)?;
        let declared = self.declare_function(name, sorts, result, false)?;
        self.define(&declared, &parameters, &term, body, false)
    }

    pub fn define_recursively<'a>(
        &mut self,
        family: &[(Signature<'_, 'a>, &SExpression<'a>)],
    ) -> Read<()> {
        let declare = |([name, parameters, result], _): &(Signature<'_, 'a>, _)| {
            let sorts =
                Terms::new(self).bind_variables(parameters)?.into_iter().map(|it| it.1).collect();
            let result = self.sort(result)?;
            self.declare_function(name, sorts, result, false)
        };
        let functions: Vec<_> = family.iter().map(declare).collect::<Read<_>>()?;
        for (declared, ([_, parameters, _], body)) in functions.iter().zip(family) {
            let mut terms = Terms::new(self);
            let parameters: Vec<_> =
                terms.bind_variables(parameters)?.into_iter().map(|it| it.0).collect();
            let term = terms.of_sort(body, declared.result)?;
            self.define(declared, &parameters, &term, body, true)?;
        }
        Ok(())
    }
}
