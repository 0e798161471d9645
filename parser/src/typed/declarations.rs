//! Declarations of types, symbols and strings.

use super::elaboration::{Checked, Elaboration, quote};
use super::signature::Declared;
use super::types::{DEPENDENT, arrows, is_kind};
use crate::{Binding, Expression, Infix, Sort, Word};

impl Elaboration<'_> {
    pub(super) fn declaration(&mut self, declaration: &Expression) -> Checked<()> {
        let sides = match declaration {
            Expression::Infix(Infix::Typing, sides) => &sides[..],
            _ => &[],
        };
        self.pass();
        match sides {
            [Expression::Symbol(name), meaning] => self.declare(name, meaning),
            [string @ Expression::DistinctObject(text), meaning] => {
                let type_ = self.type_(meaning)?;
                if type_.as_sort().is_none_or(Sort::is_numeric) {
                    return self.fault(0, format!("a string cannot be `{meaning}`"));
                }
                let old = self.signature.strings.entry(text.clone()).or_insert(type_.clone());
                let old = old.clone();
                if old == type_ { Ok(()) } else { self.conflict(string, meaning, self.spell(&old)) }
            }
            _ => self.fault(0, "nothing is declared: the form is `name: type`"),
        }
    }

    fn declare(&mut self, name: &Word, written: &Expression) -> Checked<()> {
        let mut meaning = written;
        while let Expression::Binding(Binding::Polymorphism, variables, body) = meaning {
            for (variable, range) in variables {
                let place = self.pass();
                if !is_kind(range.as_ref()) {
                    return self.unsupported(place, DEPENDENT);
                }
                self.bind_type_variable(variable);
            }
            meaning = body;
        }
        let (domains, range) = arrows(meaning);
        if is_kind(Some(range)) {
            if !self.type_variables.is_empty() || !domains.iter().all(|it| is_kind(Some(it))) {
                return self.unsupported(0, DEPENDENT);
            }
            return match *self.signature.constructors.entry(name.clone()).or_insert(domains.len()) {
                arity if arity == domains.len() => Ok(()),
                arity => self.conflict(name, written, "$tType > ".repeat(arity) + "$tType"),
            };
        }
        let type_ = self.symbol_type(meaning)?;
        let new = Declared::new(name, self.type_variables.len(), type_);
        let is_alone = self.signature.has_met_thf;
        let all = self.signature.symbols.entry(name.clone()).or_default();
        match all.iter().find(|old| is_alone || old.arity == new.arity).cloned() {
            None => all.push(new),
            Some(old) if old == new => {}
            Some(old) => return self.conflict(name, written, self.spell(&old.symbol.type_)),
        }
        Ok(())
    }

    fn conflict(
        &self,
        name: &impl std::fmt::Display,
        new: &Expression,
        old: String,
    ) -> Checked<()> {
        let new = quote(new);
        self.fault(0, format!("`{name}` cannot be `{new}`: it was declared or used as `{old}`"))
    }
}
