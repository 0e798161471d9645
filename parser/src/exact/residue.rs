//! The first-order side of an evaluation: the variables in scope, and names for what is shared.
//!
//! A large formula or term is named before it is copied, so that what is left grows with the problem and
//! no faster. A name is a new symbol with an explicit definition, which every model can follow.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::claims::NewNames;
use super::domains::Domains;
use super::numbers::{cost, numeral};
use super::value::{ILL_TYPED, Obstacle, Outcome, Value, either, equivalence, size};
use super::vocabulary::{Vocabulary, spell_instance};
use crate::typed::{Symbol, Type};
use crate::{AnnotatedFormula, Binder, Formula, Language, Quantifier, Role, Sort, Term, Word};

/// A formula or term of more symbols than this is named.
const LARGEST_COPY: usize = 64;

/// Cases are multiplied out up to this many.
const MOST_CASES: usize = 16;

/// The work for one symbol that is written out. It bounds the memory too.
pub(super) const SYMBOL_WORK: usize = 8;

pub(super) struct Residue<'a> {
    /// Present if the sorts and symbols are interpreted.
    pub domains: Option<&'a Domains>,
    pub vocabulary: Vocabulary,
    pub scope: FxHashMap<Word, Sort>,
    names: NewNames<'a>,
    /// The names of the problem that are in use.
    kept: FxHashSet<Word>,
    definitions: Vec<Formula>,
    spend: &'a mut dyn FnMut(usize) -> bool,
}

impl<'a> Residue<'a> {
    /// `spend` is told of all work, and says whether to go on.
    pub fn new(
        domains: Option<&'a Domains>,
        names: NewNames<'a>,
        spend: &'a mut dyn FnMut(usize) -> bool,
    ) -> Self {
        let (vocabulary, scope, kept, definitions) = Default::default();
        Self { domains, vocabulary, scope, names, kept, definitions, spend }
    }

    pub fn spend(&mut self, work: usize) -> Outcome<()> {
        if (self.spend)(work) { Ok(()) } else { Err(Obstacle::OutOfWork) }
    }

    pub fn sort(&mut self, type_: &Type) -> Outcome<Sort> {
        if type_.as_function().is_some() || type_.as_tuple().is_some() {
            Err(Obstacle::Beyond("a function as a variable or as an argument"))
        } else if self.domains.is_some()
            && !type_.is_numeric()
            && !matches!(type_, Type::Variable(_))
        {
            Ok(Sort::Integer)
        } else {
            Ok(self.vocabulary.sort(type_, &mut self.names))
        }
    }

    pub fn term(&mut self, value: Value, type_: &Type) -> Outcome<Term> {
        match value {
            Value::Term(term) => Ok(term),
            Value::Number(number) => {
                self.spend(cost(&number))?;
                numeral(&number, &self.sort(type_)?)
                    .ok_or(Obstacle::Beyond("a number that is too long"))
            }
            _ => Err(ILL_TYPED),
        }
    }

    /// The constant for a truth value.
    pub fn truth_value(&mut self, value: bool) -> Outcome<Term> {
        self.sort(&Type::boolean())?;
        let names = self.vocabulary.truth_values.as_ref().ok_or(ILL_TYPED)?;
        Ok(Term::Application(names[usize::from(value)].clone(), Vec::new()))
    }

    /// Brings a variable into scope, under a name that none there has.
    pub fn enter(&mut self, written: &Word, type_: &Type) -> Outcome<Binder> {
        let (mut name, sort) = (written.clone(), self.sort(type_)?);
        while !name.is_variable() || self.scope.contains_key(&name) {
            let stem = if name.is_variable() { name.as_str() } else { "X" };
            name = Word::new(&format!("{stem}_{}", self.scope.len()));
        }
        self.scope.insert(name.clone(), sort.clone());
        Ok(Binder::new(name).with_sort(sort))
    }

    /// The same value, in a form that is cheap to copy.
    pub fn share(&mut self, value: Value, type_: &Type) -> Outcome {
        let size = value.size();
        self.spend(size)?;
        if size <= LARGEST_COPY { Ok(value) } else { self.abbreviate(value, type_) }
    }

    pub fn share_formula(&mut self, formula: Formula) -> Outcome<Formula> {
        self.share(Value::Formula(formula), &Type::boolean())?.into_formula()
    }

    /// Makes operands fit to be combined case by case.
    pub fn limit_cases(&mut self, operands: &mut [(Value, Type)]) -> Outcome<()> {
        let mut cases = 1;
        for (operand, type_) in operands {
            let shared = self.share(std::mem::replace(operand, Value::truth(true)), type_)?;
            let is_too_many =
                cases > 1 && shared.leaves() > 1 && cases * shared.leaves() > MOST_CASES;
            *operand = if is_too_many { self.abbreviate(shared, type_)? } else { shared };
            cases *= operand.leaves();
        }
        Ok(())
    }

    fn abbreviate(&mut self, value: Value, type_: &Type) -> Outcome {
        let name = self.names.take(&format!("sN{}", self.definitions.len() + 1));
        let mut variables = Vec::new();
        self.collect_variables(&value, &mut variables);
        variables.sort_by(|one, other| one.name.as_str().cmp(other.name.as_str()));
        variables.dedup();
        let sorts = variables.iter().map(|it| it.range().clone()).collect();
        let arguments = variables.iter().map(|it| Term::Variable(it.name.clone())).collect();
        let (meaning, definition, short) = if let Value::Formula(formula) = value {
            let atom = Formula::Atom(name.clone(), arguments);
            (
                crate::Type::Predicate(sorts),
                equivalence(atom.clone(), formula),
                Value::Formula(atom),
            )
        } else {
            let term = Term::Application(name.clone(), arguments);
            let meaning = crate::Type::Function(sorts, self.sort(type_)?);
            (meaning, self.equated(&term, value, type_)?, Value::Term(term))
        };
        self.spend(SYMBOL_WORK * size(&definition))?;
        self.vocabulary.declare(name.clone(), meaning);
        self.vocabulary.abbreviations.push(name);
        self.definitions.push(match variables.is_empty() {
            true => definition,
            false => Formula::Quantified(Quantifier::Forall, variables, Box::new(definition)),
        });
        Ok(short)
    }

    fn equated(&mut self, name: &Term, value: Value, type_: &Type) -> Outcome<Formula> {
        let Value::Cases(cases) = value else {
            return Ok(name.clone().equals(self.term(value, type_)?));
        };
        let (condition, [one, other]) = std::rc::Rc::unwrap_or_clone(cases);
        Ok(either(condition, [self.equated(name, one, type_)?, self.equated(name, other, type_)?]))
    }

    /// All its free variables. It does no harm if one that it binds itself is among them.
    fn collect_variables(&self, value: &Value, variables: &mut Vec<Binder>) {
        let mut note = |term: &Term| {
            if let Term::Variable(name) = term {
                variables.extend(
                    self.scope.get(name).map(|it| Binder::new(name.clone()).with_sort(it.clone())),
                );
            }
        };
        match value {
            Value::Formula(formula) => formula.for_each_term(&mut note),
            Value::Term(term) => term.for_each(&mut note),
            Value::Cases(cases) => {
                cases.0.for_each_term(&mut note);
                cases.1.iter().for_each(|case| self.collect_variables(case, variables));
            }
            _ => {}
        }
    }

    /// The first-order symbols for the components of an unknown symbol's value.
    pub fn symbols(&mut self, symbol: &Arc<Symbol>) -> Outcome<Vec<Word>> {
        if let Some(names) = self.vocabulary.symbols.get(symbol) {
            return Ok(names.clone());
        }
        let ((domains, range), mut names) = (symbol.type_.uncurried(), Vec::new());
        let domains = domains.into_iter().flat_map(Type::components);
        let sorts: Vec<_> = domains.map(|it| self.sort(it)).collect::<Outcome<_>>()?;
        // An answer may name the symbol, so it keeps its name only if it keeps its meaning.
        let mut is_plain = symbol.type_arguments.is_empty();
        symbol.type_.for_each(&mut |part| is_plain &= part.as_tuple().is_none());
        let stem = spell_instance(&symbol.name, &symbol.type_arguments);
        for component in range.components() {
            let is_kept = is_plain && self.kept.insert(symbol.name.clone());
            names.push(if is_kept { symbol.name.clone() } else { self.names.take(&stem) });
            let meaning = match component.is_boolean() {
                true => crate::Type::Predicate(sorts.clone()),
                false => crate::Type::Function(sorts.clone(), self.sort(component)?),
            };
            self.vocabulary.declare(names[names.len() - 1].clone(), meaning);
        }
        self.vocabulary.symbols.insert(Arc::clone(symbol), names.clone());
        Ok(names)
    }

    /// Declares a name of the problem that is not in use, as a proposition. A proof can then not take it for a
    /// witness, and so make an answer seem to name the problem's symbol.
    pub fn reserve(&mut self, name: &Word) {
        if self.kept.insert(name.clone()) {
            self.vocabulary.declare(name.clone(), crate::Type::Predicate(Vec::new()));
        }
    }

    /// The declarations, the definitions of the names, and then the formulas, as if from this file.
    pub fn finish(
        mut self,
        formulas: Vec<(Word, Role, Formula)>,
        file: &str,
    ) -> (Vec<AnnotatedFormula>, Vocabulary) {
        let declarations = std::mem::take(&mut self.vocabulary.declarations).into_iter().zip(1..);
        let mut all: Vec<_> = declarations
            .map(|(it, number)| {
                AnnotatedFormula::declaring(Word::new(&format!("type{number}")), it)
            })
            .collect();
        let definitions = self.vocabulary.abbreviations.iter().zip(self.definitions);
        let definitions =
            definitions.map(|(name, formula)| (name.clone(), Role::Definition, formula));
        for (name, role, formula) in definitions.chain(formulas) {
            let file = Some(std::path::Path::new(file).into());
            all.push(AnnotatedFormula {
                file,
                ..AnnotatedFormula::new(Language::Tff, name, role, formula)
            });
        }
        (all, self.vocabulary)
    }
}
