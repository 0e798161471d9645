//! Expressions as terms and formulas. Every type argument is written out, so nothing is inferred.

use std::sync::Arc;

use super::elaboration::{Checked, Elaboration, Typed, quote};
use super::instances::use_of;
use super::scope::Local;
use super::types::is_kind;
use super::{Binder, Constructor, Formula, Primitive, Symbol, Term, Type};
use crate::number::MAX_DIGITS;
use crate::{Binding, Connective, ErrorKind, Expression, Infix, Quantifier, Sort, Word};

/// Where a formula stands, as far as that lets a quantifier over types move to the front.
#[derive(Clone, Copy)]
pub(super) struct Position {
    /// Absent inside an equivalence or a term.
    pub polarity: Option<bool>,
    /// Whether an existential quantifier is in effect around it, and whether a universal one.
    is_under: [bool; 2],
}

impl Position {
    pub const TOP: Self = Self { polarity: Some(true), is_under: [false; 2] };
    pub const INSIDE: Self = Self { polarity: None, ..Self::TOP };

    fn negated(self) -> Self {
        Self { polarity: self.polarity.map(|it| !it), ..self }
    }
}

impl Elaboration<'_> {
    pub(super) fn whole_formula(&mut self, formula: &Expression) -> Checked<Formula> {
        let body = self.formula(formula, Position::TOP)?;
        Ok(Formula {
            type_quantifier: self.type_quantifier,
            type_variables: self.type_variables.len(),
            body,
        })
    }

    pub(super) fn formula(&mut self, formula: &Expression, position: Position) -> Checked<Term> {
        let found = self.at(formula, Some(&Type::boolean()), position)?;
        self.expect(found, &Type::boolean(), || "a formula is".to_owned())
    }

    /// `hint` is the type that the place wants, for what does not show its own.
    pub(super) fn term<'e>(
        &mut self,
        written: &'e Expression,
        hint: Option<&Type>,
    ) -> Checked<Typed<'e>> {
        self.at(written, hint, Position::INSIDE)
    }

    fn at<'e>(
        &mut self,
        written: &'e Expression,
        hint: Option<&Type>,
        position: Position,
    ) -> Checked<Typed<'e>> {
        let place = self.passed;
        let (term, type_) = match written {
            Expression::Not(body) => {
                let body = self.formula(body, position.negated())?;
                (Term::connective(Primitive::Not, [body]), Type::boolean())
            }
            Expression::Infix(sign, operands) => {
                (self.infix(*sign, operands, written, position)?, Type::boolean())
            }
            Expression::Binding(sign, variables, body) => {
                self.binding(*sign, variables, body, hint, position)?
            }
            Expression::Tuple(items) => self.tuple(items, hint)?,
            Expression::Number(number) if number.fraction().is_none() => {
                let cause =
                    format!("`{}` exceeds the limit of {MAX_DIGITS} digits", quote(written));
                return Err(self.error(ErrorKind::Input, place, cause));
            }
            Expression::Number(number) => {
                let sort =
                    if self.signature.is_untyped { crate::Sort::Individual } else { number.sort() };
                self.value(crate::Term::Number(number.clone()), Type::sort(sort))
            }
            Expression::DistinctObject(text) => {
                let type_ = self.signature.use_string(text);
                self.value(crate::Term::DistinctObject(text.clone()), type_)
            }
            _ => self.application(written, &[], hint)?,
        };
        let typed = Typed { term, type_, written, place };
        if typed.type_.as_function().is_some() && !self.is_higher_order {
            return self.fault(place, format!("{}, so it lacks arguments", self.describe(&typed)));
        }
        Ok(typed)
    }

    fn value(&mut self, value: crate::Term, type_: Type) -> (Term, Type) {
        self.pass();
        (Term::Value(Arc::new((value, type_.clone()))), type_)
    }

    fn tuple(&mut self, items: &[Expression], hint: Option<&Type>) -> Checked<(Term, Type)> {
        let (mut terms, mut types) = (Vec::new(), Vec::new());
        for (position, item) in items.iter().enumerate() {
            let found = self.term(item, hint.and_then(|it| it.as_tuple()?.get(position)))?;
            terms.push(found.term);
            types.push(found.type_);
        }
        let type_ = Type::Compound(Constructor::Tuple, types.into());
        Ok((Term::Primitive(Primitive::Tuple, type_.clone(), terms.into()), type_))
    }

    fn infix(
        &mut self,
        sign: Infix,
        operands: &[Expression],
        written: &Expression,
        position: Position,
    ) -> Checked<Term> {
        let (same, opposite) = (position, position.negated());
        let [first, others] = match (sign, operands) {
            (Infix::Equal | Infix::NotEqual, [left, right]) => {
                return self.equation(sign, [left, right], position);
            }
            (Infix::And | Infix::Or, _) => [same; 2],
            (Infix::Connective(connective), [_, _]) => match connective {
                Connective::Implies => [opposite, same],
                Connective::ImpliedBy => [same, opposite],
                Connective::Nor | Connective::Nand => [opposite; 2],
                Connective::Equivalent | Connective::NotEquivalent => [Position::INSIDE; 2],
            },
            (Infix::Typing, _) if self.passed == 0 => {
                let cause = "a declaration needs the role `type`";
                return Err(self.error(ErrorKind::Semantic, 0, cause));
            }
            _ => {
                let advice = match sign {
                    Infix::Arrow => ": to compare numbers, write `$greater(a,b)`",
                    Infix::Product => ": to multiply numbers, write `$product(a,b)`",
                    _ => "",
                };
                return self
                    .fault(self.passed, format!("`{}` is not a term{advice}", quote(written)));
            }
        };
        if let (Infix::Connective(Connective::ImpliedBy), [left, right]) = (sign, operands) {
            let left = self.at(left, Some(&Type::boolean()), first)?;
            let why = match left.type_.as_sort().is_some_and(Sort::is_numeric) {
                true => "`<=` is an implication, and not `$lesseq(a,b)`, so it takes",
                false => "a formula is",
            };
            let left = self.expect(left, &Type::boolean(), || why.to_owned())?;
            return Ok(join(sign, Type::boolean(), vec![left, self.formula(right, others)?]));
        }
        let positions = [first].into_iter().chain(std::iter::repeat(others));
        let operands = operands.iter().zip(positions).map(|(it, at)| self.formula(it, at));
        Ok(join(sign, Type::boolean(), operands.collect::<Checked<_>>()?))
    }

    pub(super) fn binding(
        &mut self,
        sign: Binding,
        variables: &[(Word, Option<Expression>)],
        body: &Expression,
        mut hint: Option<&Type>,
        mut position: Position,
    ) -> Checked<(Term, Type)> {
        let (outer, outer_types) = (self.scope.len(), self.type_scope.len());
        let binder = match sign {
            Binding::Quantifier(quantifier) => Binder::Quantifier(quantifier),
            Binding::Lambda => Binder::Lambda,
            Binding::Choice if variables.len() == 1 => Binder::Choice,
            Binding::Description if variables.len() == 1 => Binder::Description,
            Binding::Polymorphism => return self.fault(self.passed, "`!>` belongs in a type"),
            _ => return self.fault(self.passed, "a choice or a description binds one variable"),
        };
        let is_universal = match binder {
            Binder::Quantifier(sign) => {
                position.polarity.map(|it| it == (sign == Quantifier::Forall))
            }
            _ => None,
        };
        position.polarity = position.polarity.filter(|_| is_universal.is_some());
        for (name, range) in variables {
            let place = self.pass();
            if is_kind(range.as_ref()) {
                self.quantify_type(name, place, is_universal, position)?;
                continue;
            }
            let type_ = range.as_ref().map(|range| self.type_(range)).transpose()?;
            self.bind(Local::variable(
                name,
                type_.unwrap_or_else(|| Type::sort(Sort::Individual)),
            ))?;
            position.is_under[usize::from(is_universal == Some(true))] = true;
            hint = hint.and_then(|it| Some(it.as_function()?.1));
        }
        let (mut term, mut type_) = match binder {
            Binder::Lambda => self.term(body, hint).map(|found| (found.term, found.type_))?,
            _ => (self.formula(body, position)?, Type::boolean()),
        };
        self.type_scope.truncate(outer_types);
        for local in self.scope.split_off(outer).into_iter().rev() {
            type_ = match binder {
                Binder::Quantifier(_) => type_,
                Binder::Lambda => Type::function(local.type_.clone(), type_),
                Binder::Choice | Binder::Description => local.type_.clone(),
            };
            term = Term::bind(binder, local.name, local.type_, term);
        }
        Ok((term, type_))
    }

    /// A quantifier moves out past connectives, and past quantifiers of its own kind.
    pub(super) fn quantify_type(
        &mut self,
        name: &Word,
        place: usize,
        is_universal: Option<bool>,
        position: Position,
    ) -> Checked<()> {
        let quantifier = is_universal
            .filter(|&it| !position.is_under[usize::from(!it)])
            .map(|it| if it { Quantifier::Forall } else { Quantifier::Exists })
            .filter(|&it| *self.type_quantifier.get_or_insert(it) == it);
        if quantifier.is_none() {
            let cause = "type variables are supported only where their quantifiers can move to \
                the front of the formula, and are then all universal or all existential";
            return self.unsupported(place, cause);
        }
        self.bind_type_variable(name);
        Ok(())
    }

    /// `types` follow its written arguments, which must then be types too.
    pub(super) fn application(
        &mut self,
        written: &Expression,
        types: &[Type],
        hint: Option<&Type>,
    ) -> Checked<(Term, Type)> {
        let (place, (head, arguments)) = (self.passed, written.spine());
        let mut rest = &arguments[..];
        let (mut term, mut type_) = match head {
            Expression::Variable(name) => self.variable(name)?,
            Expression::Symbol(name) => self.symbol(name, &mut rest, types, hint)?,
            Expression::Defined(defined) => self.defined(defined, &mut rest, hint)?,
            _ => self.head(head, &mut rest, types)?,
        };
        for (argument, number) in rest.iter().zip(arguments.len() - rest.len() + 1..) {
            let Some((domain, range)) = type_.as_function() else {
                let (head, type_) = (quote(head), self.spell(&type_));
                let cause = format!("`{head}` gives `{type_}`, which takes no argument {number}");
                return self.fault(place, cause);
            };
            let found = self.term(argument, Some(domain))?;
            let why = || format!("argument {number} of `{}` must be", quote(head));
            (term, type_) = (term.applied(self.expect(found, domain, why)?), range.clone());
        }
        Ok((term, type_))
    }

    fn variable(&mut self, name: &Word) -> Checked<(Term, Type)> {
        let (place, spelled) = (self.pass(), name.as_str());
        match self.scope.find(name, true) {
            Some((term, local, _)) => Ok((term, local.type_.clone())),
            None if self.type_variable(name).is_some() => {
                self.fault(place, format!("`{spelled}` is a type, where a term belongs"))
            }
            None => {
                let cause = format!("the variable `{spelled}` is free: bind it with a quantifier");
                Err(self.error(ErrorKind::Semantic, place, cause))
            }
        }
    }

    /// Takes its type arguments off the front of `arguments`.
    fn symbol(
        &mut self,
        name: &Word,
        arguments: &mut &[&Expression],
        types: &[Type],
        hint: Option<&Type>,
    ) -> Checked<(Term, Type)> {
        let (place, spelled) = (self.pass(), || name.to_string());
        if let Some((term, local, position)) = self.scope.find(name, false) {
            if local.type_parameters.is_empty() {
                return Ok((term, local.type_.clone()));
            }
            let local = local.clone();
            let count = local.type_parameters.len();
            let types = self.type_arguments(count, arguments, types, place, spelled)?;
            return Ok(use_of(&local, position, types));
        }
        let is_formula = hint.is_some_and(Type::is_boolean);
        let general =
            (self.signature.resolve(name, arguments.len(), is_formula, self.is_higher_order))
                .or_else(|cause| self.fault(place, format!("`{name}` {cause}")))?;
        let count = general.type_arguments.len();
        let type_arguments = self.type_arguments(count, arguments, types, place, spelled)?;
        if count == 0 {
            return Ok((Term::Symbol(Arc::clone(&general)), general.type_.clone()));
        }
        let type_ = general.type_.substituted(&|number| type_arguments[number].clone());
        let symbol = Symbol { name: name.clone(), type_arguments, type_: type_.clone() };
        Ok((Term::Symbol(Arc::new(symbol)), type_))
    }
}

/// A connective, `=` or `!=` on operands of the type.
pub(super) fn join(sign: Infix, type_: Type, mut operands: Vec<Term>) -> Term {
    let (primitive, is_negated) = match sign {
        Infix::And => (Primitive::And, false),
        Infix::Or => (Primitive::Or, false),
        Infix::Connective(Connective::Nand) => (Primitive::And, true),
        Infix::Connective(Connective::Nor) => (Primitive::Or, true),
        Infix::Connective(Connective::Equivalent) => (Primitive::Equivalent, false),
        Infix::Connective(Connective::NotEquivalent) => (Primitive::Equivalent, true),
        Infix::Connective(Connective::Implies) => (Primitive::Implies, false),
        Infix::Connective(Connective::ImpliedBy) => {
            operands.reverse();
            (Primitive::Implies, false)
        }
        _ => (Primitive::Equal, sign == Infix::NotEqual),
    };
    let term = Term::Primitive(primitive, type_, operands.into());
    if is_negated { Term::connective(Primitive::Not, [term]) } else { term }
}
