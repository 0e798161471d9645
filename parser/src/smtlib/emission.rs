//! From terms to expressions. Local names are written out where that costs little, since TF0 has no `$let`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::s_expression::{Read, SExpression};
use super::term::{BOOLEAN, Local, Shape, Term};
use crate::error::Fault;
use crate::{Defined, Expression, Infix, MAX_NESTING, Word, build};

/// Written out, a term may have this many symbols, and one for each byte of its text.
const LEAST_ALLOWANCE: usize = 500;

/// A conditional between formulas becomes two implications if its condition is no larger.
const LARGEST_REPEATED_CONDITION: usize = 24;

pub struct Emitter<'a> {
    pub context: &'a Context,
    place: &'a SExpression<'a>,
    pub writes_out_all: bool,
    /// What stands for each local that is not written out, by its address.
    pub locals: FxHashMap<*const Local, Expression>,
    /// The variables that have become patterns.
    pub patterns: FxHashMap<Word, Expression>,
    depth: usize,
    count: usize,
}

impl<'a> Emitter<'a> {
    /// For the term that was read at this place.
    pub fn new(context: &'a Context, term: &Term, place: &'a SExpression<'a>) -> Self {
        let writes_out_all =
            term.size <= LEAST_ALLOWANCE + place.span.len() && term.depth <= MAX_NESTING / 4;
        Self {
            context,
            place,
            writes_out_all,
            locals: FxHashMap::default(),
            patterns: FxHashMap::default(),
            depth: 0,
            count: 0,
        }
    }

    /// A number that it has not given before.
    pub fn next_number(&mut self) -> usize {
        self.count += 1;
        self.count
    }

    pub fn emit(&mut self, term: &Term) -> Read<Expression> {
        match &term.shape {
            Shape::Local(local) => match self.locals.get(&Rc::as_ptr(local)) {
                Some(known) => Ok(self.refined(known)),
                None => self.emit(&local.value),
            },
            Shape::Match(_, meaning) => self.emit(meaning),
            Shape::Let(locals, body) => self.with_locals(locals, body),
            _ => {
                // Printed, each level may take a pair of parentheses of its own.
                self.descend(2)?;
                let expression = self.compound(term)?;
                self.depth -= 2;
                Ok(expression)
            }
        }
    }

    fn descend(&mut self, levels: usize) -> Read<()> {
        self.depth += levels;
        if self.depth > 2 * MAX_NESTING {
            Err(Fault::too_deep(self.place.span.clone()))
        } else {
            Ok(())
        }
    }

    /// With the patterns for its variables.
    pub fn refined(&self, pattern: &Expression) -> Expression {
        match pattern {
            Expression::Variable(name) => {
                self.patterns.get(name).map_or_else(|| pattern.clone(), |it| self.refined(it))
            }
            Expression::Call(head, parts) => {
                Expression::Call(head.clone(), parts.iter().map(|it| self.refined(it)).collect())
            }
            _ => pattern.clone(),
        }
    }

    fn compound(&mut self, term: &Term) -> Read<Expression> {
        let mut parts =
            term.shape.parts().iter().map(|it| self.emit(it)).collect::<Read<Vec<_>>>()?;
        Ok(match &term.shape {
            Shape::Leaf(leaf) => self.refined(leaf),
            Shape::Call(head, _) => build::call(head.clone(), parts),
            Shape::Infix(sign, _) => Expression::Infix(*sign, parts),
            Shape::Not(_) => build::not(parts.remove(0)),
            Shape::Quantified(sign, variables, _) => {
                build::quantify(*sign, variables, parts.remove(0))
            }
            Shape::Conditional([test, ..])
                if term.sort == BOOLEAN && test.size <= LARGEST_REPEATED_CONDITION =>
            {
                let (other, one, test) = (parts.remove(2), parts.remove(1), parts.remove(0));
                build::all([
                    build::implies([test.clone()], one),
                    build::implies([build::not(test)], other),
                ])
            }
            _ => build::call(Expression::Defined(Defined::Conditional), parts),
        })
    }

    pub fn is_written_out(&self, local: &Rc<Local>) -> bool {
        let is_short = local.uses.get() <= 1 && local.value.depth <= MAX_NESTING / 4;
        self.writes_out_all
            || local.value.size == 1
            || local.uses.get() == 0
            || is_short
            || self.locals.contains_key(&Rc::as_ptr(local))
    }

    fn with_locals(&mut self, locals: &[Rc<Local>], body: &Term) -> Read<Expression> {
        let kept: Vec<_> = locals.iter().filter(|it| !self.is_written_out(it)).collect();
        if kept.is_empty() {
            return self.emit(body);
        }
        self.descend(2)?;
        let (mut typings, mut assignments) = (Vec::new(), Vec::new());
        for local in &kept {
            let value = self.emit(&local.value)?;
            let name = Expression::Symbol(self.new_symbol(&local.name));
            typings.push(Expression::infix(
                Infix::Typing,
                name.clone(),
                self.context.sorts[local.value.sort].expression.clone(),
            ));
            assignments.push(Expression::infix(Infix::Assignment, name.clone(), value));
            self.locals.insert(Rc::as_ptr(local), name);
        }
        let body = self.emit(body)?;
        kept.into_iter().for_each(|it| _ = self.locals.remove(&Rc::as_ptr(it)));
        self.depth -= 2;
        let list =
            |items: Vec<_>| <[_; 1]>::try_from(items).map_or_else(Expression::Tuple, |[only]| only);
        Ok(build::call(
            Expression::Defined(Defined::Let),
            vec![list(typings), list(assignments), body],
        ))
    }

    /// A name that hides neither a symbol nor another local.
    fn new_symbol(&mut self, stem: &Word) -> Word {
        loop {
            let word = Word::new(&format!("{}#{}", stem.as_str(), self.next_number()));
            if self.context.words.get(&word).is_none() {
                return word;
            }
        }
    }
}
