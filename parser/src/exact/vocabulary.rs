//! The symbols and sorts of a first-order form, and the parts of the problem that they stand for.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::claims::NewNames;
use crate::typed::{Constructor, Symbol, Type};
use crate::{Declaration, Sort, Word};

#[derive(Clone, Debug, Default)]
pub(super) struct Vocabulary {
    pub declarations: Vec<Declaration>,
    /// For each symbol, one for each component of its value.
    pub symbols: FxHashMap<Arc<Symbol>, Vec<Word>>,
    pub sorts: FxHashMap<Type, Sort>,
    /// The constants for false and true, once a Boolean has been an argument or a variable.
    pub truth_values: Option<[Word; 2]>,
    /// The symbols that stand for shared formulas and terms.
    pub abbreviations: Vec<Word>,
}

impl Vocabulary {
    /// The sort for a type that is neither a function nor a tuple.
    pub fn sort(&mut self, type_: &Type, names: &mut NewNames) -> Sort {
        if let Some(sort) = self.sorts.get(type_) {
            return sort.clone();
        }
        let sort =
            type_.as_sort().cloned().unwrap_or_else(|| Sort::Named(names.take(&spell(type_))));
        if let Sort::Named(name) = &sort {
            self.declare(name.clone(), crate::Type::Sort);
        }
        if type_.is_boolean() {
            let values = ["False", "True"].map(|name| names.take(name));
            for name in values.clone() {
                self.declare(name, crate::Type::Function(Vec::new(), sort.clone()));
            }
            self.truth_values = Some(values);
        }
        self.sorts.insert(type_.clone(), sort.clone());
        sort
    }

    pub fn declare(&mut self, name: Word, meaning: crate::Type) {
        self.declarations.push(Declaration::new(name, meaning));
    }
}

/// A name to start from, for an instance of a symbol.
pub(super) fn spell_instance(name: &Word, arguments: &[Type]) -> String {
    let arguments: Vec<_> = arguments.iter().map(spell).collect();
    match arguments.is_empty() {
        true => name.as_str().to_owned(),
        false => format!("{}({})", name.as_str(), arguments.join(",")),
    }
}

fn spell(type_: &Type) -> String {
    match type_ {
        Type::Compound(Constructor::Sort(Sort::Named(name)), parts) => spell_instance(name, parts),
        Type::Compound(Constructor::Sort(sort), _) => sort.to_string(),
        Type::Compound(Constructor::Boolean, _) => "Boolean".to_owned(),
        _ => "Type".to_owned(),
    }
}
