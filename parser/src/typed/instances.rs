//! A polymorphic `$let` means one ordinary definition for each instance that its body uses.
//!
//! While the body is read, a use is a symbol under a name that no text can spell.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::elaboration::{Checked, Elaboration, MOST_SYMBOLS};
use super::scope::Local;
use super::{Binder, Symbol, Term, Type};
use crate::{ErrorKind, Word};

fn placeholder(position: usize) -> Word {
    Word::bare(&format!("\0{position}"))
}

/// The type with these values for the local's type parameters.
fn instance(type_: &Type, local: &Local, values: &[Type]) -> Type {
    type_.substituted(&|number| match local.type_parameters.contains(&number) {
        true => values[number - local.type_parameters.start].clone(),
        false => Type::Variable(number),
    })
}

/// The use of the local at this position in the scope, and its type.
pub(super) fn use_of(local: &Local, position: usize, type_arguments: Vec<Type>) -> (Term, Type) {
    let type_ = instance(&local.type_, local, &type_arguments);
    let symbol = Symbol { name: placeholder(position), type_arguments, type_: type_.clone() };
    (Term::Symbol(Arc::new(symbol)), type_)
}

impl Elaboration<'_> {
    /// The body under a λ for each instance of the local, and their values, the outermost first.
    /// The local had this position in the scope, and is the nearest variable of the body.
    pub(super) fn bind_instances(
        &mut self,
        (local, position): (&Local, usize),
        value: &Term,
        body: &Term,
    ) -> Checked<(Term, Vec<Term>)> {
        self.pay_for(body)?;
        let (name, mut numbers, mut uses) =
            (placeholder(position), FxHashMap::default(), Vec::new());
        body.for_each(&mut |part| {
            if let Term::Symbol(symbol) = part
                && symbol.name == name
            {
                numbers.entry(&**symbol).or_insert_with(|| {
                    uses.push(symbol);
                    uses.len() - 1
                });
            }
        });
        let rebind = |leaf: &Term, depth: usize| match leaf {
            Term::Variable(index) if *index > depth => Some(Term::Variable(index + uses.len() - 1)),
            Term::Symbol(it) => Some(Term::Variable(depth + uses.len() - numbers.get(&**it)? - 1)),
            _ => None,
        };
        let body = uses.iter().rfold(body.rebuilt(0, &rebind, &Type::clone), |body, it| {
            Term::bind(Binder::Lambda, local.name.clone(), it.type_.clone(), body)
        });
        let mut values = Vec::new();
        for symbol in uses {
            let value = value.with_types(&|it| instance(it, local, &symbol.type_arguments));
            self.pay_for(&value)?;
            values.push(value);
        }
        Ok((body, values))
    }

    fn pay_for(&mut self, term: &Term) -> Checked<()> {
        fn pay(type_: &Type, left: &mut usize) {
            *left = left.saturating_sub(1);
            if let (Type::Compound(_, parts), 1..) = (type_, *left) {
                parts.iter().for_each(|part| pay(part, left));
            }
        }
        term.for_each(&mut |part| {
            self.symbols_left = self.symbols_left.saturating_sub(1);
            part.types().for_each(|type_| pay(type_, &mut self.symbols_left));
        });
        if self.symbols_left == 0 {
            let cause = format!(
                "the instances of a polymorphic `$let` exceed the limit of {MOST_SYMBOLS} symbols"
            );
            return Err(self.error(ErrorKind::Input, 0, cause));
        }
        Ok(())
    }
}
