//! The types, symbols and strings that have been declared or used.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::elaboration::Elaboration;
use super::{Formula, Symbol, Type};
use crate::{AnnotatedFormula, Expression, Language, Role, TypeError, Word};

#[derive(Clone, Debug, Default)]
pub struct Signature {
    /// The number of arguments of each named type.
    pub(super) constructors: FxHashMap<Word, usize>,
    /// Until THF is met, a name may have a declaration for each arity.
    pub(super) symbols: FxHashMap<Word, Vec<Declared>>,
    pub(super) strings: FxHashMap<Word, Type>,
    /// A further arity could change what a partial application has meant.
    pub(super) has_met_thf: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Declared {
    /// With its type variables as its type arguments.
    pub symbol: Arc<Symbol>,
    /// How many types and terms it takes.
    pub arity: usize,
}

impl Declared {
    pub fn new(name: &Word, type_variables: usize, type_: Type) -> Self {
        let ranges = std::iter::successors(Some(&type_), |it| Some(it.as_function()?.1));
        let arity = type_variables + ranges.count() - 1;
        let type_arguments = (0..type_variables).map(Type::Variable).collect();
        Self { symbol: Arc::new(Symbol { name: name.clone(), type_arguments, type_ }), arity }
    }
}

impl Signature {
    /// Takes in a declaration, or gives the meaning of a formula.
    pub fn admit(&mut self, input: &AnnotatedFormula) -> Result<Option<Formula>, TypeError> {
        let converted;
        let expression = match &input.formula {
            crate::Formula::Extended(expression) => &**expression,
            _ => {
                converted = input.expression();
                &converted
            }
        };
        self.has_met_thf |= input.language == Language::Thf;
        let mut elaboration = Elaboration::new(self, &input.name, input.language);
        match input.role {
            Role::Type => elaboration.declaration(expression).map(|()| None),
            _ => elaboration.whole_formula(expression).map(Some),
        }
    }

    /// The meaning of a formula whose parts may be of any language. Errors call it `name`.
    pub fn meaning(&mut self, name: &str, formula: &Expression) -> Result<Formula, TypeError> {
        Elaboration::new(self, &Word::new(name), Language::Thf).whole_formula(formula)
    }

    /// Whether a type or a symbol has this name.
    pub fn has_name(&self, name: &Word) -> bool {
        self.constructors.contains_key(name) || self.symbols.contains_key(name)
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
