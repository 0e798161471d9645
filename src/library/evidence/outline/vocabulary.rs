//! The symbols of an outline: names for those that the proof brought in, and the types of all.

use std::collections::{HashMap, HashSet};

use refute_parser::{
    AnnotatedFormula, Binding, Defined, Expression, Infix, Problem, Role, Type, Word,
};

use super::super::origin::Origin;
use super::terms::{Binder, map};

pub struct Vocabulary {
    taken: HashSet<Word>,
    /// For each stem, how many names have been tried.
    counts: HashMap<String, usize>,
    renamed: HashMap<Word, Word>,
    /// By the names that the proof has.
    types: HashMap<Word, Expression>,
    pub has_arithmetic: bool,
}

/// The symbol and the type in a declaration.
pub fn declared(step: &AnnotatedFormula) -> Option<(Word, Expression)> {
    match (step.role == Role::Type).then(|| step.expression())? {
        Expression::Infix(Infix::Typing, sides) => match <[_; 2]>::try_from(sides) {
            Ok([Expression::Symbol(name), type_]) => Some((name, type_)),
            _ => None,
        },
        _ => None,
    }
}

impl Vocabulary {
    pub fn new(problem: &Problem, proof: &[AnnotatedFormula]) -> Self {
        let mut taken = HashSet::new();
        // The leaves of a proof from the first-order form have symbols of their own.
        let is_given = |step: &&AnnotatedFormula| {
            matches!(Origin::of(step), Origin::Input { .. })
                || step.declaration().is_some_and(|it| it.meaning == Type::Sort)
        };
        for input in problem.formulas().iter().chain(proof.iter().filter(is_given)) {
            input.formula.for_each_symbol(&mut |name| _ = taken.insert(name));
            taken.extend(input.declaration().map(|it| &it.name));
        }
        Self {
            taken: taken.into_iter().cloned().collect(),
            counts: HashMap::new(),
            renamed: HashMap::new(),
            types: proof.iter().filter_map(declared).collect(),
            has_arithmetic: false,
        }
    }

    /// Gives the symbol the stem as its name, with a number after it if the stem is taken.
    pub fn rename(&mut self, symbol: &Word, stem: &str) -> Word {
        let count = self.counts.entry(stem.to_owned()).or_default();
        loop {
            *count += 1;
            let name =
                Word::new(&if *count == 1 { stem.to_owned() } else { format!("{stem}{count}") });
            if self.taken.insert(name.clone()) {
                self.renamed.insert(symbol.clone(), name.clone());
                return name;
            }
        }
    }

    /// That of a symbol, by the name that it has in the proof.
    pub fn type_of(&mut self, symbol: &Word) -> Option<Expression> {
        let type_ = self.types.get(symbol)?.clone();
        Some(self.read(&type_, &mut Word::clone))
    }

    /// Those of a typed proof, each with its type, the types among them first.
    #[cfg(test)]
    pub fn new_symbols(&self) -> Vec<(Word, Expression)> {
        let mut copy = Self {
            taken: self.taken.clone(),
            counts: HashMap::new(),
            renamed: self.renamed.clone(),
            types: self.types.clone(),
            ..*self
        };
        let mut all: Vec<_> = self
            .renamed
            .iter()
            .filter_map(|(old, new)| Some((new.clone(), copy.type_of(old)?)))
            .collect();
        all.sort_by_key(|it| it.1 != Expression::Defined(Defined::Kind));
        all
    }

    /// For each polymorphic symbol, how many of its first arguments are types.
    pub fn type_arguments(&self) -> HashMap<Word, usize> {
        let count = |(symbol, type_): (&Word, &Expression)| match type_ {
            Expression::Binding(Binding::Polymorphism, binders, _) => {
                Some((symbol.clone(), binders.len()))
            }
            _ => None,
        };
        self.types.iter().filter_map(count).collect()
    }

    /// The expression as an outline has it, with these names for its variables.
    pub fn read(
        &mut self,
        expression: &Expression,
        name: &mut impl FnMut(&Word) -> Word,
    ) -> Expression {
        match expression {
            Expression::Variable(variable) => Expression::Variable(name(variable)),
            Expression::Symbol(symbol) => Expression::Symbol(match self.renamed.get(symbol) {
                Some(name) => name.clone(),
                None if self.taken.contains(symbol) => symbol.clone(),
                // An instance needs some element of a type that has no constant.
                None => self.rename(symbol, "anything"),
            }),
            Expression::Binding(sign, binders, body) => {
                let binder = |(variable, range): &Binder| {
                    (name(variable), range.as_ref().map(|it| self.read(it, name)))
                };
                let binders = binders.iter().map(binder).collect();
                Expression::Binding(*sign, binders, Box::new(self.read(body, name)))
            }
            _ => {
                self.has_arithmetic |= matches!(
                    expression,
                    Expression::Defined(Defined::Operation(_) | Defined::Relation(_))
                );
                map(expression, &mut |part| self.read(part, name))
            }
        }
    }
}
