//! Whether a term can be given a name, which stands for it outside the binders around it.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::term::{Local, Shape, Term};
use crate::{Expression, Word};

/// The definition of a name writes out the locals that are bound around its term. Each may have so many parts.
const LARGEST_OUTER_VALUE: usize = 10_000;

pub enum Flaw {
    FreeVariable,
    TooLarge,
}

#[derive(Default)]
struct Walk<'t> {
    variables: Vec<&'t Word>,
    locals: FxHashSet<*const Local>,
    /// How many more parts the value of the present outer local may have.
    room: Option<usize>,
}

pub fn check(term: &Term) -> Result<(), Flaw> {
    Walk::default().visit(term)
}

impl<'t> Walk<'t> {
    fn visit(&mut self, term: &'t Term) -> Result<(), Flaw> {
        self.room = self.room.map(|it| it.checked_sub(1).ok_or(Flaw::TooLarge)).transpose()?;
        let (bound, is_outside) = (self.variables.len(), self.room.is_some());
        match &term.shape {
            Shape::Leaf(Expression::Variable(name))
                if !self.variables.iter().rev().any(|it| *it == name) =>
            {
                return Err(Flaw::FreeVariable);
            }
            Shape::Local(local) if self.locals.contains(&Rc::as_ptr(local)) => return Ok(()),
            Shape::Local(_) => _ = self.room.get_or_insert(LARGEST_OUTER_VALUE),
            Shape::Quantified(_, own, _) => self.variables.extend(own.iter().map(|it| &it.0)),
            Shape::Let(own, _) => {
                own.iter().try_for_each(|it| self.visit(&it.value))?;
                self.locals.extend(own.iter().map(Rc::as_ptr));
            }
            _ => {}
        }
        term.shape.parts().iter().try_for_each(|it| self.visit(it))?;
        self.variables.truncate(bound);
        self.room = self.room.filter(|_| is_outside);
        Ok(())
    }
}
