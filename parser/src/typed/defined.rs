//! The words and signs that TPTP defines. One that lacks operands is a λ that waits for them.

use super::elaboration::{Checked, Elaboration};
use super::terms::join;
use super::{Binder, Primitive, Term, Type};
use crate::{Binding, Defined, Expression, Infix, Sort, Word};

type Arguments<'s, 'e> = &'s [&'e Expression];

impl Elaboration<'_> {
    /// Takes its operands off the front of `arguments`.
    pub(super) fn defined(
        &mut self,
        defined: &Defined,
        arguments: &mut Arguments,
        hint: Option<&Type>,
    ) -> Checked<(Term, Type)> {
        let (place, boolean) = (self.passed, Type::boolean());
        // How many operands it has, and which is the first whose type is not fixed.
        let (arity, free) = match defined {
            Defined::Let => return self.local_definitions(arguments, hint),
            Defined::Truth(_) => (0, None),
            Defined::Not => (1, None),
            Defined::Infix(Infix::And | Infix::Or | Infix::Connective(_)) => (2, None),
            Defined::Infix(Infix::Equal | Infix::NotEqual) | Defined::TypedEqual => (2, Some(0)),
            Defined::Conditional => (3, Some(1)),
            Defined::Distinct => (arguments.len().max(1), Some(0)),
            Defined::Operation(operation) => (operation.arity(), Some(0)),
            Defined::Relation(relation) => (relation.arity(), Some(0)),
            Defined::Binding(_) => (1, Some(0)),
            _ => return self.fault(place, format!("`{defined}` is not a term")),
        };
        let mut operand = free.is_none().then(Type::boolean).or(self.stated(defined, arguments)?);
        let type_at = |position, operand: &Option<Type>| match free {
            Some(free) if position < free => Some(Type::boolean()),
            _ => operand.clone(),
        };
        let (given, rest) = arguments.split_at(arity.min(arguments.len()));
        *arguments = rest;
        let mut operands = Vec::new();
        for (position, argument) in given.iter().enumerate() {
            let wanted = type_at(position, &operand);
            let branch = hint.filter(|_| *defined == Defined::Conditional && given.len() == arity);
            let found = self.term(argument, wanted.as_ref().or(branch))?;
            let wanted = wanted.unwrap_or_else(|| operand.insert(found.type_.clone()).clone());
            let why = || format!("argument {} of `{defined}` must be", position + 1);
            operands.push(self.expect(found, &wanted, why)?);
        }
        let from_hint = || {
            let rest = (given.len()..free?).try_fold(hint?, |it, _| Some(it.as_function()?.1))?;
            Some(rest.as_function()?.0.clone())
        };
        let Some(operand) = operand.or_else(from_hint) else {
            return self.fault(place, format!("nothing shows which type `{defined}` is used at"));
        };
        let Some(result) = result(defined, &operand) else {
            let kind = if let Defined::Binding(_) = defined { "a predicate" } else { "numbers" };
            let cause = format!("`{defined}` takes {kind}, and not `{}`", self.spell(&operand));
            return self.fault(place, cause);
        };
        if given.len() == arity && !matches!(defined, Defined::Binding(_)) {
            return Ok((saturated(defined, operand, operands), result));
        }
        let variables = (0..arity).rev().map(Term::Variable).collect();
        let types: Vec<_> = (0..arity).map(|it| type_at(it, &Some(operand.clone()))).collect();
        let types: Vec<_> = types.into_iter().map(|it| it.unwrap_or(boolean.clone())).collect();
        let function = types.iter().rfold(saturated(defined, operand, variables), |body, type_| {
            Term::bind(Binder::Lambda, Word::new("X"), type_.clone(), body)
        });
        let type_ = Type::curried(types.into_iter().skip(given.len()), result);
        Ok((operands.into_iter().fold(function, Term::applied), type_))
    }

    /// The type of the operands, if a type argument gives it, as in `!! @ $i @ p`.
    fn stated(&mut self, defined: &Defined, arguments: &mut Arguments) -> Checked<Option<Type>> {
        let Some((first, rest)) = arguments.split_first() else { return Ok(None) };
        let is_binding = matches!(defined, Defined::Binding(_));
        if *defined != Defined::TypedEqual && !(is_binding && self.is_type(first)) {
            return Ok(None);
        }
        *arguments = rest;
        let type_ = self.type_(first)?;
        Ok(Some(if is_binding { Type::function(type_, Type::boolean()) } else { type_ }))
    }
}

/// The type of its value, if it takes operands of this type.
fn result(defined: &Defined, operand: &Type) -> Option<Type> {
    let numeric = || operand.as_sort().filter(|sort| Sort::is_numeric(sort));
    match defined {
        Defined::Conditional => Some(operand.clone()),
        Defined::Operation(operation) => Some(Type::sort(operation.result(numeric()?))),
        Defined::Relation(_) => numeric().map(|_| Type::boolean()),
        Defined::Binding(sign) => {
            let (domain, range) = operand.as_function().filter(|it| it.1.is_boolean())?;
            Some(if let Binding::Quantifier(_) = sign { range } else { domain }.clone())
        }
        _ => Some(Type::boolean()),
    }
}

/// The operand of a binding sign is always the nearest variable.
fn saturated(defined: &Defined, type_: Type, operands: Vec<Term>) -> Term {
    let primitive = match *defined {
        Defined::Infix(sign) => return join(sign, type_, operands),
        Defined::Binding(sign) => {
            let binder = match sign {
                Binding::Quantifier(quantifier) => Binder::Quantifier(quantifier),
                Binding::Choice => Binder::Choice,
                _ => Binder::Description,
            };
            let domain = type_.as_function().map_or(&type_, |it| it.0).clone();
            let body = Term::Variable(1).applied(Term::Variable(0));
            return Term::bind(binder, Word::new("X"), domain, body);
        }
        Defined::Truth(true) => Primitive::And,
        Defined::Truth(false) => Primitive::Or,
        Defined::Not => Primitive::Not,
        Defined::Conditional => Primitive::Conditional,
        Defined::Distinct => Primitive::Distinct,
        Defined::Operation(operation) => Primitive::Operation(operation),
        Defined::Relation(relation) => Primitive::Relation(relation),
        _ => Primitive::Equal,
    };
    Term::Primitive(primitive, type_, operands.into())
}
