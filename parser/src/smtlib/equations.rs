//! A definition as equations: one for each case of a `match` on its parameters, and of the conditionals around that.
//!
//! ```text
//! (define-fun-rec half ((n Nat)) Nat (match n ((zero zero) ((succ m) (ite (even m) …)))))
//!
//! half(zero) = zero        ∀M. even(M) → half(succ(M)) = …        ∀M. ¬even(M) → half(succ(M)) = …
//! ```

use std::rc::Rc;

use super::context::{Context, Declared, Member};
use super::emission::Emitter;
use super::s_expression::{Read, SExpression};
use super::term::{BOOLEAN, Match, Shape, Term, variable_stem};
use crate::build::{self, Typed};
use crate::{Defined, Expression, Role, Word};

/// Each equation repeats the conditions on its way, and a case for several constructors is repeated for each.
const MOST_CONDITIONS: usize = 8;
const MOST_EQUATIONS: usize = 400;

impl Context {
    pub fn define(
        &mut self,
        function: &Declared,
        parameters: &[Typed],
        body: &Term,
        place: &SExpression,
        is_recursive: bool,
    ) -> Read<()> {
        let head = build::apply(&function.word, build::variables(parameters));
        let splits_conditionals = is_recursive || matches!(body.shape, Shape::Match(..));
        let emitter = Emitter::new(self, body, place);
        let mut splitter = Splitter {
            emitter,
            head,
            variables: parameters.to_vec(),
            conditions: Vec::new(),
            splits_conditionals,
            equations: Vec::new(),
        };
        splitter.split(body)?;
        let (name, count) = (function.word.as_str(), splitter.equations.len());
        for (number, equation) in (1..).zip(splitter.equations) {
            self.state(
                &if count == 1 { format!("{name}_definition") } else { format!("{name}_{number}") },
                Role::Definition,
                equation,
            );
        }
        Ok(())
    }
}

struct Splitter<'a> {
    emitter: Emitter<'a>,
    head: Expression,
    /// With those that have become patterns.
    variables: Vec<Typed>,
    conditions: Vec<(Term, bool)>,
    splits_conditionals: bool,
    equations: Vec<Expression>,
}

impl Splitter<'_> {
    fn split(&mut self, body: &Term) -> Read<()> {
        let has_room = self.equations.len() < MOST_EQUATIONS;
        match &body.shape {
            Shape::Let(locals, inner)
                if locals.iter().all(|it| self.emitter.is_written_out(it)) =>
            {
                return self.split(inner);
            }
            Shape::Match(cases, _) if has_room && self.split_cases(cases)? => return Ok(()),
            Shape::Match(_, meaning) => return self.split(meaning),
            Shape::Conditional([test, one, other])
                if has_room
                    && self.splits_conditionals
                    && self.conditions.len() < MOST_CONDITIONS =>
            {
                for (branch, value) in [(one, true), (other, false)] {
                    self.conditions.push((test.clone(), value));
                    self.split(branch)?;
                    self.conditions.pop();
                }
                return Ok(());
            }
            _ => {}
        }
        let signed = |(test, value): &(Term, bool)| {
            self.emitter.emit(test).map(|it| if *value { it } else { build::not(it) })
        };
        let conditions = self.conditions.iter().map(signed).collect::<Read<Vec<_>>>()?;
        let head = self.emitter.refined(&self.head);
        let equation = match self.emitter.emit(body)? {
            Expression::Defined(Defined::Truth(value)) => {
                if value {
                    head
                } else {
                    build::not(head)
                }
            }
            value => build::equal(body.sort == BOOLEAN, head, value),
        };
        let variables: Vec<_> = self
            .variables
            .iter()
            .filter(|it| !self.emitter.patterns.contains_key(&it.0))
            .cloned()
            .collect();
        self.equations.push(build::forall(&variables, build::implies(conditions, equation)));
        Ok(())
    }

    /// Returns whether the subject is a variable, so that it could.
    fn split_cases(&mut self, Match { subject, cases }: &Match) -> Read<bool> {
        let is_name = matches!(subject.value.shape, Shape::Leaf(_) | Shape::Local(_));
        let Some(Expression::Variable(variable)) =
            is_name.then(|| self.emitter.emit(&subject.value)).transpose()?
        else {
            return Ok(false);
        };
        let (context, sort, outer) =
            (self.emitter.context, subject.value.sort, self.variables.len());
        for (number, constructor) in context.constructors(sort).iter().enumerate() {
            let case = cases.iter().find(|it| it.constructor.is_none_or(|it| it == number));
            let (Some(case), Some(symbol)) =
                (case, context.members.get(&(sort, Member::Constructor(number))))
            else {
                unreachable!("the cases are exhaustive")
            };
            for (position, &sort) in symbol.arguments.iter().enumerate() {
                let local = case.fields.get(position);
                let stem = variable_stem(
                    local.map_or(&constructor.fields[position].0, |it| it.name.as_str()),
                );
                let name = self.new_variable(&stem, &case.body);
                self.emitter
                    .locals
                    .extend(local.map(|it| (Rc::as_ptr(it), Expression::Variable(name.clone()))));
                self.variables.push((name, context.sorts[sort].expression.clone()));
            }
            self.emitter.patterns.insert(
                variable.clone(),
                build::apply(&symbol.word, build::variables(&self.variables[outer..])),
            );
            self.split(&case.body)?;
            self.variables.truncate(outer);
            case.fields.iter().for_each(|it| _ = self.emitter.locals.remove(&Rc::as_ptr(it)));
        }
        self.emitter.patterns.remove(&variable);
        Ok(true)
    }

    /// It differs from the other variables, and no quantifier can capture it.
    fn new_variable(&mut self, stem: &str, body: &Term) -> Word {
        fn has_quantifier(term: &Term) -> bool {
            matches!(term.shape, Shape::Quantified(..))
                || term.shape.parts().iter().any(has_quantifier)
        }
        let mut terms = self.conditions.iter().map(|it| &it.0).chain([body]);
        let is_free = self.emitter.writes_out_all
            && !terms.any(has_quantifier)
            && self.variables.iter().all(|it| it.0.as_str() != stem);
        Word::new(&if is_free {
            stem.to_owned()
        } else {
            format!("{stem}__{}", self.emitter.next_number())
        })
    }
}
