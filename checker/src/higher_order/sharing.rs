//! The rule `name_shared`, which unfolds `$let` at a cost that stays linear.
//!
//! ```text
//! F[(λv. b) t]      ∀ȳ. c ȳ = t
//! ─────────────────────────────
//!        F[b{v ↦ c ȳ}]
//! ```
//!
//! The detail `shared(n, [i, …])` says that the next definition is for the nth abstraction of the
//! parent, counted from 0 in preorder, and gives ȳ by their de Bruijn indices there. No definition is
//! unfolded: each is compared with its t, in which the enclosing and the inner ones have their names.

use std::sync::Arc;

use refute_parser::GeneralTerm;
use refute_parser::typed::{Abstraction, Binder, Symbol, Term, Type};
use rustc_hash::FxHashMap;

use super::comparison::Comparison;
use super::values::{Environment, Evaluator, Name, Value};
use crate::logic::fuel::Fuel;
use crate::source;

/// Whether the stated formula follows. Each definition is a symbol, and a term that it equals.
pub fn check(
    parent: &Term,
    definitions: Vec<(Arc<Symbol>, Term)>,
    details: &[GeneralTerm],
    stated: &Term,
    fuel: &Fuel,
) -> Option<()> {
    let abstractions = abstractions_in(parent);
    let mut names = FxHashMap::default();
    for (detail, (symbol, value)) in source::all_details(details, "shared").zip(definitions) {
        let [position, GeneralTerm::List(indices)] = detail else { return None };
        let indices = indices.iter().map(source::count).collect::<Option<_>>()?;
        let abstraction = *abstractions.get(source::count(position)?)?;
        names.insert(abstraction, Name { symbol, indices, value });
    }
    // A parent that is its own definition would be given the name that is yet to be justified.
    let others = names.values().map(|name| &name.value).chain([stated]);
    others.flat_map(abstractions_in).all(|it| !names.contains_key(&it)).then_some(())?;
    let evaluator = Evaluator::new(FxHashMap::default(), fuel).with_names(names);
    let mut walk =
        Walk { evaluator: &evaluator, comparison: Comparison::new(&evaluator), types: Vec::new() };
    walk.term(parent, &Environment::default())?;
    Comparison::new(&evaluator).formulas(parent, stated)
}

fn abstractions_in(term: &Term) -> Vec<*const Abstraction> {
    let mut found = Vec::new();
    term.for_each(&mut |part| {
        if let Term::Abstraction(it) = part {
            found.push(Arc::as_ptr(it));
        }
    });
    found
}

/// Shows that each named variable is bound to what its name stands for, for all values of the
/// variables around it.
struct Walk<'a> {
    evaluator: &'a Evaluator<'a>,
    comparison: Comparison<'a>,
    /// Those of the variables in scope, innermost last.
    types: Vec<&'a Type>,
}

impl<'a> Walk<'a> {
    fn term(&mut self, term: &'a Term, outer: &Environment) -> Option<()> {
        self.evaluator.fuel.spend(1).ok()?;
        let (mut head, arguments) = term.spine();
        arguments.iter().try_for_each(|argument| self.term(argument, outer))?;
        let (mut environment, mut arguments) = (outer.clone(), arguments.into_iter());
        let (known, entered) = (self.types.len(), self.comparison.depth());
        while let Term::Abstraction(it) = head {
            let value = match arguments.next().filter(|_| it.binder == Binder::Lambda) {
                Some(argument) => self.bound_value(it, argument, [outer, &environment])?,
                None => {
                    self.evaluator.name_of(it).is_none().then_some(())?;
                    self.comparison.enter(&it.name, &it.domain)
                }
            };
            environment = environment.with(value);
            self.types.push(&it.domain);
            head = &it.body;
        }
        match head {
            Term::Primitive(_, _, parts) => {
                parts.iter().try_for_each(|part| self.term(part, &environment))?;
            }
            Term::Application(_) => self.term(head, &environment)?,
            _ => {}
        }
        self.types.truncate(known);
        self.comparison.leave(entered);
        Some(())
    }

    /// The argument stands in the `outer` environment, and the λ in the `inner` one.
    fn bound_value(
        &mut self,
        lambda: &Arc<Abstraction>,
        argument: &Term,
        [outer, inner]: [&Environment; 2],
    ) -> Option<Value> {
        let (evaluator, value) = (self.evaluator, self.evaluator.evaluate(argument, outer)?);
        let Some(name) = evaluator.name_of(lambda) else { return Some(value) };
        let (mut type_, mut defined) = (&name.symbol.type_, evaluator.closed(&name.value)?);
        for &index in &name.indices {
            let variable = *self.types.iter().nth_back(index)?;
            type_ = type_.as_function().filter(|it| it.0 == variable)?.1;
            defined = evaluator.apply(&defined, inner.get(index)?.clone())?;
        }
        (*type_ == lambda.domain).then_some(())?;
        self.comparison.terms(&value, &defined)?;
        evaluator.named(name, inner)
    }
}
