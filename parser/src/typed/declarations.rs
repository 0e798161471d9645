//! Declarations of types, symbols and strings.

use super::elaboration::{Checked, Elaboration, quote};
use super::signature::{Declared, Signature};
use super::types::{DEPENDENT, arrows, is_kind};
use crate::{Expression, Infix, Sort, Word};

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
        let meaning = self.polymorphism(written)?;
        let (domains, range) = arrows(meaning);
        if is_kind(Some(range)) {
            if !self.type_variables.is_empty() || !domains.iter().all(|it| is_kind(Some(it))) {
                return self.unsupported(0, DEPENDENT);
            }
            self.signature.declared_sorts.insert(name.clone());
            return match *self.signature.constructors.entry(name.clone()).or_insert(domains.len()) {
                arity if arity == domains.len() => Ok(()),
                arity => self.conflict(name, written, "$tType > ".repeat(arity) + "$tType"),
            };
        }
        let type_ = self.symbol_type(meaning)?;
        let new = Declared::new(name, self.type_variables.len(), type_);
        let Signature { has_met_thf, is_first_order, .. } = *self.signature;
        let all = self.signature.symbols.entry(name.clone()).or_default();
        let is_rival = |old: &&Declared| {
            (has_met_thf || old.arity == new.arity || is_first_order && old.is_assumed)
                && old.symbol != new.symbol
        };
        match all.iter().find(is_rival).cloned() {
            Some(old) if is_first_order => {
                let how = if old.is_assumed { "used undeclared, as" } else { "declared as" };
                let old = old.symbol.type_.first_order();
                return self
                    .fault(0, format!("`{name}` cannot be `{written}`: it was {how} `{old}`"));
            }
            Some(old) => return self.conflict(name, written, self.spell(&old.symbol.type_)),
            None => {}
        }
        match all.iter_mut().find(|old| old.symbol == new.symbol) {
            Some(old) => old.is_assumed = false,
            None => all.push(new),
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
