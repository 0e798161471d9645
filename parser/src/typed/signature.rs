//! The types, symbols and strings that have been declared or used.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Symbol, Type};
use crate::{Sort, Word};

#[derive(Clone, Debug, Default)]
pub struct Signature {
    /// The number of arguments of each named type.
    pub(super) constructors: FxHashMap<Word, usize>,
    /// Until THF is met, a name may have a declaration for each arity.
    pub(super) symbols: FxHashMap<Word, Vec<Declared>>,
    pub(super) strings: FxHashMap<Word, Type>,
    /// Whether it serves a problem of TF0. There, a name that was used undeclared cannot be declared
    /// as anything else, at any arity.
    pub(super) is_first_order: bool,
    /// Whether it serves a problem without types, where a numeral is an individual.
    pub(super) is_untyped: bool,
    /// A further arity could change what a partial application has meant.
    pub(super) has_met_thf: bool,
    /// The undeclared names that THF has used. It cannot tell two symbols of one name apart.
    borrowed: FxHashSet<Word>,
    /// Whether the problem has ended, and what follows speaks of its symbols.
    is_closed: bool,
    /// Whether a symbol was used without a declaration.
    has_assumed: bool,
    pub(super) declared_sorts: FxHashSet<Word>,
    /// The sorts that were used before any declaration.
    pub(super) undeclared_sorts: Vec<Word>,
    /// The undeclared names that stand for several symbols.
    pub(crate) overloaded: Vec<Word>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Declared {
    /// With its type variables as its type arguments.
    pub symbol: Arc<Symbol>,
    /// How many types and terms it takes.
    pub arity: usize,
    /// Whether it has its type from its use, and not from a declaration.
    pub is_assumed: bool,
}

impl Declared {
    pub fn new(name: &Word, type_variables: usize, type_: Type) -> Self {
        let ranges = std::iter::successors(Some(&type_), |it| Some(it.as_function()?.1));
        let arity = type_variables + ranges.count() - 1;
        let type_arguments = (0..type_variables).map(Type::Variable).collect();
        let symbol = Arc::new(Symbol { name: name.clone(), type_arguments, type_ });
        Self { symbol, arity, is_assumed: false }
    }
}

impl Signature {
    pub(crate) fn first_order() -> Self {
        Self { is_first_order: true, ..Self::default() }
    }

    /// The type of a string, which is `$i` unless it was declared before.
    pub(crate) fn use_string(&mut self, text: &Word) -> Type {
        self.strings.entry(text.clone()).or_insert_with(|| Type::sort(Sort::Individual)).clone()
    }

    /// The signature for a proof of the problem. A proof may have an undeclared proposition as a term,
    /// so there a name that has just one meaning keeps it in any place.
    #[must_use]
    pub fn closed(&self) -> Self {
        Self { is_closed: true, ..self.clone() }
    }

    /// The symbol that a name stands for with so many arguments, where a formula belongs or where
    /// none does. As in TF0, one that is not declared takes `$i`, and its place says what it gives.
    /// THF has only the symbols that are known. An error says what is wrong with the name.
    pub(crate) fn resolve(
        &mut self,
        name: &Word,
        arity: usize,
        is_formula: bool,
        is_higher_order: bool,
    ) -> Result<Arc<Symbol>, &'static str> {
        const AMBIGUOUS: &str = "has several arities, or is both a predicate and a function, which `thf` does not allow";
        let all = self.symbols.get(name).map_or(&[][..], Vec::as_slice);
        let same_arity = all.iter().find(|it| it.arity == arity);
        let found = |it: Option<&Declared>| {
            Ok(Arc::clone(&it.or(all.first()).ok_or("is not declared as a symbol")?.symbol))
        };
        if self.is_declared(name, arity) {
            return found(same_arity);
        }
        let individual = Type::sort(Sort::Individual);
        let range = if is_formula { Type::boolean() } else { individual.clone() };
        let type_ = Type::curried(std::iter::repeat_n(individual, arity), range);
        let exact = all.iter().find(|it| it.arity == arity && it.symbol.type_ == type_);
        if is_higher_order && !self.is_closed {
            self.borrowed.insert(name.clone());
            // Applied in part, it could be any of its symbols.
            let is_alone =
                all.iter().filter(|it| same_arity.is_none() || it.arity == arity).count() < 2;
            return if is_alone { found(same_arity) } else { Err(AMBIGUOUS) };
        } else if is_higher_order || exact.is_some() || self.is_closed && same_arity.is_some() {
            return found(exact.or(same_arity));
        } else if self.borrowed.contains(name) {
            return Err(AMBIGUOUS);
        }
        self.has_assumed = true;
        self.overloaded.extend((!all.is_empty()).then(|| name.clone()));
        let assumed = Declared { is_assumed: true, ..Declared::new(name, 0, type_) };
        self.symbols.entry(name.clone()).or_default().push(assumed.clone());
        Ok(assumed.symbol)
    }

    /// A declaration at another arity counts, unless the name was used at this one before it.
    pub(crate) fn is_declared(&self, name: &Word, arity: usize) -> bool {
        let all = self.symbols.get(name).map_or(&[][..], Vec::as_slice);
        all.iter().any(|it| !it.is_assumed)
            && !all.iter().any(|it| it.is_assumed && it.arity == arity)
    }

    /// How many types the symbol takes, at whichever arity it takes fewest.
    pub(super) fn type_arity(&self, name: &Word) -> usize {
        let all = self.symbols.get(name).into_iter().flatten();
        all.map(|it| it.symbol.type_arguments.len()).min().unwrap_or(0)
    }

    /// The sorts that are used and never declared.
    pub(crate) fn undeclared_sorts(&self) -> impl Iterator<Item = &Word> {
        self.undeclared_sorts.iter().filter(|it| !self.declared_sorts.contains(it))
    }

    /// Whether every symbol and sort was declared before it was used.
    pub fn is_all_declared(&self) -> bool {
        !self.has_assumed && self.undeclared_sorts.is_empty()
    }

    /// Whether a type or a symbol has this name.
    pub fn has_name(&self, name: &Word) -> bool {
        self.constructors.contains_key(name) || self.symbols.contains_key(name)
    }

    /// All the symbols, by name, each with its type variables as its type arguments.
    pub fn symbols(&self) -> Vec<&Arc<Symbol>> {
        let mut all: Vec<_> = self.symbols.values().flatten().map(|it| &it.symbol).collect();
        all.sort_by_key(|symbol| symbol.name.as_str());
        all
    }

    /// All the strings, in the order of their texts.
    pub fn strings(&self) -> Vec<(&Word, &Type)> {
        let mut all: Vec<_> = self.strings.iter().collect();
        all.sort_by_key(|(text, _)| text.as_str());
        all
    }

    pub fn type_of_string(&self, text: &Word) -> Option<&Type> {
        self.strings.get(text)
    }

    /// The symbol of this name, if there is just one and it is not polymorphic.
    pub fn monomorphic(&self, name: &Word) -> Option<&Arc<Symbol>> {
        match &self.symbols.get(name)?[..] {
            [only] if only.symbol.type_arguments.is_empty() => Some(&only.symbol),
            _ => None,
        }
    }
}
