//! Whether a stated formula is its parent, up to βη-conversion, the names of bound variables and
//! the [laws](super::equivalences), once some of the parent's quantifiers are instantiated.

use std::sync::Arc;

use refute_parser::typed::{Abstraction, Binder, Primitive, Symbol, Term, Type};
use refute_parser::{Quantifier, Word};
use rustc_hash::FxHashMap;

use super::equivalences::{expansions, generalisations};
use super::values::{Evaluator, Value};
use crate::logic::fuel::Fuel;

/// The term `symbol(arguments)`, to be put for a variable.
pub struct Choice<'a> {
    pub symbol: Arc<Symbol>,
    /// One that is not in scope is new, and is quantified in the place of the variable.
    pub arguments: Vec<&'a Word>,
    /// A witness is for a variable that is existential in effect, under no other quantifier. Any
    /// other term is for one that is universal in effect.
    pub is_witness: bool,
}

/// Whether a place lies under an even number of negations. There is none inside an equivalence or
/// a term, and nothing is instantiated there.
type Polarity = Option<bool>;

pub struct Comparison<'a> {
    evaluator: &'a Evaluator<'a>,
    /// By the name of the variable. Each is used once.
    pub choices: FxHashMap<&'a Word, Choice<'a>>,
    /// What the parent's type variables have been matched with.
    pub types: FxHashMap<usize, Type>,
    /// The parameters, by their numbers, under the names that the parent has for them.
    scope: Vec<(Word, Type)>,
}

impl<'a> Comparison<'a> {
    pub fn new(evaluator: &'a Evaluator<'a>) -> Self {
        let (choices, types) = Default::default();
        Self { evaluator, choices, types, scope: Vec::new() }
    }

    pub fn formulas(&mut self, parent: &Term, stated: &Term) -> Option<()> {
        self.values(&self.evaluator.closed(parent)?, &self.evaluator.closed(stated)?, Some(true))
    }

    /// Whether they convert into each other, with no quantifier instantiated.
    pub fn terms(&mut self, one: &Value, other: &Value) -> Option<()> {
        self.values(one, other, None)
    }

    /// Whether the formula is ∀x̄. s = t or ∀x̄. s → t, where s and t convert into each other.
    pub fn reflexivity(&mut self, formula: &Term) -> Option<()> {
        let mut matrix = self.evaluator.closed(formula)?;
        while let Some(universal) = as_universal(&matrix) {
            let parameter = self.enter(&universal.name, &universal.domain);
            matrix = self.evaluator.open(&matrix, parameter)?;
        }
        let Value::Primitive(Primitive::Equal | Primitive::Implies, _, sides) = matrix else {
            return None;
        };
        self.values(sides.first()?, sides.last()?, None)
    }

    /// How many parameters there are.
    pub fn depth(&self) -> usize {
        self.scope.len()
    }

    pub fn leave(&mut self, depth: usize) {
        self.scope.truncate(depth);
    }

    /// A new parameter.
    pub fn enter(&mut self, name: &Word, type_: &Type) -> Value {
        self.scope.push((name.clone(), type_.clone()));
        Value::Parameter(self.scope.len() - 1)
    }

    fn values(&mut self, parent: &Value, stated: &Value, polarity: Polarity) -> Option<()> {
        let (evaluator, outer) = (self.evaluator, self.scope.len());
        let verdict = evaluator.deeper(|| match self.take_choice(parent, polarity) {
            Some(choice) => self.instance(parent, stated, &choice, polarity),
            None => self.by_shape(parent, stated, polarity),
        });
        self.scope.truncate(outer);
        verdict
    }

    fn take_choice(&mut self, parent: &Value, polarity: Polarity) -> Option<Choice<'a>> {
        let Value::Closure(abstraction, _) = parent else { return None };
        let Binder::Quantifier(quantifier) = abstraction.binder else { return None };
        let is_existential = (quantifier == Quantifier::Exists) == polarity?;
        let is_witness = self.choices.get(&abstraction.name)?.is_witness;
        (is_witness == is_existential && (!is_witness || self.scope.is_empty())).then_some(())?;
        self.choices.remove(&abstraction.name)
    }

    fn instance(
        &mut self,
        parent: &Value,
        stated: &Value,
        choice: &Choice,
        polarity: Polarity,
    ) -> Option<()> {
        let Value::Closure(quantified, _) = parent else { return None };
        let (mut stated, mut type_) = (stated.clone(), &choice.symbol.type_);
        let mut term = self.evaluator.closed(&Term::Symbol(Arc::clone(&choice.symbol)))?;
        for &name in &choice.arguments {
            self.evaluator.fuel.spend(self.scope.len()).ok()?;
            if self.scope.iter().all(|it| it.0 != *name) {
                let Value::Closure(new, _) = &stated else { return None };
                (new.binder == quantified.binder && !choice.is_witness).then_some(())?;
                let parameter = self.enter(name, &new.domain);
                stated = self.evaluator.open(&stated, parameter)?;
            }
            let number = self.scope.iter().rposition(|it| it.0 == *name)?;
            type_ = type_.as_function().filter(|it| *it.0 == self.scope[number].1)?.1;
            term = self.evaluator.apply(&term, Value::Parameter(number))?;
        }
        (*type_ == quantified.domain).then_some(())?;
        self.values(&self.evaluator.open(parent, term)?, &stated, polarity)
    }

    fn by_shape(&mut self, parent: &Value, stated: &Value, polarity: Polarity) -> Option<()> {
        let evaluator = self.evaluator;
        match (parent, stated) {
            (Value::Parameter(one), Value::Parameter(other)) => (one == other).then_some(()),
            (Value::Atom(one), Value::Atom(other)) => self.atoms(one, other),
            (Value::Application(one), Value::Application(other)) => {
                self.values(&one[0], &other[0], None)?;
                self.values(&one[1], &other[1], None)
            }
            (Value::Closure(one, _), Value::Closure(other, _)) if one.binder == other.binder => {
                self.same_type(&one.domain, &other.domain)?;
                let parameter = self.enter(&one.name, &other.domain);
                let polarity = polarity.filter(|_| matches!(one.binder, Binder::Quantifier(_)));
                let parent = evaluator.open(parent, parameter.clone())?;
                self.values(&parent, &evaluator.open(stated, parameter)?, polarity)
            }
            (Value::Closure(lambda, _), _) | (_, Value::Closure(lambda, _))
                if lambda.binder == Binder::Lambda =>
            {
                let parameter = self.enter(&lambda.name, &lambda.domain);
                let parent = evaluator.apply(parent, parameter.clone())?;
                self.values(&parent, &evaluator.apply(stated, parameter)?, None)
            }
            (Value::Primitive(one, type_, parts), Value::Primitive(other, other_type, others))
                if one == other =>
            {
                (parts.len() == others.len()).then_some(())?;
                self.same_type(type_, other_type)?;
                parts.iter().zip(others.iter()).enumerate().try_for_each(|(position, (a, b))| {
                    self.values(a, b, polarity.and_then(|it| inside(*one, position, it)))
                })
            }
            (Value::Primitive(Primitive::Tuple, type_, parts), _)
            | (_, Value::Primitive(Primitive::Tuple, type_, parts)) => (0..parts.len())
                .try_for_each(|position| {
                    let parent = parent.projected(type_, position)?;
                    self.values(&parent, &stated.projected(type_, position)?, None)
                }),
            _ => self.by_laws(parent, stated, polarity),
        }
    }

    fn by_laws(&mut self, parent: &Value, stated: &Value, polarity: Polarity) -> Option<()> {
        let outer = self.scope.len();
        for (is_parent, one, other) in [(true, parent, stated), (false, stated, parent)] {
            let (mut forms, mut other) = (Vec::new(), other.clone());
            if let Some(universal) = as_universal(&other) {
                let parameter = self.enter(&universal.name, &universal.domain);
                forms = generalisations(self.evaluator, one, &parameter, &universal.domain)?;
                other = self.evaluator.open(&other, parameter)?;
            } else if as_universal(one).is_none() {
                forms = expansions(one);
            }
            let is_found = forms.iter().any(|form| {
                let (parent, stated) = if is_parent { (form, &other) } else { (&other, form) };
                self.values(parent, stated, polarity).is_some()
            });
            self.scope.truncate(outer);
            if is_found {
                return Some(());
            }
        }
        None
    }

    fn atoms(&mut self, parent: &Term, stated: &Term) -> Option<()> {
        match (parent, stated) {
            (Term::Value(one), Term::Value(other)) => (one == other).then_some(()),
            (Term::Symbol(one), Term::Symbol(other)) if one.name == other.name => {
                self.same_types(&one.type_arguments, &other.type_arguments)?;
                self.same_type(&one.type_, &other.type_)
            }
            _ => None,
        }
    }

    fn same_type(&mut self, parent: &Type, stated: &Type) -> Option<()> {
        self.evaluator.fuel.spend(1).ok()?;
        match (parent, stated) {
            (Type::Variable(number), _) => {
                (self.types.entry(*number).or_insert_with(|| stated.clone()) == stated)
                    .then_some(())
            }
            (Type::Compound(one, parts), Type::Compound(other, others)) if one == other => {
                self.same_types(parts, others)
            }
            _ => None,
        }
    }

    fn same_types(&mut self, parent: &[Type], stated: &[Type]) -> Option<()> {
        (parent.len() == stated.len()).then_some(())?;
        parent.iter().zip(stated).try_for_each(|(one, other)| self.same_type(one, other))
    }
}

/// The formula, and all that it is a conjunction of at any depth, from left to right.
pub fn conjuncts(formula: Value, fuel: &Fuel) -> Option<Vec<Value>> {
    let (mut pending, mut found) = (vec![(formula, true)], Vec::new());
    while let Some((part, sign)) = pending.pop() {
        fuel.spend(8).ok()?;
        match (&part, sign) {
            (Value::Primitive(Primitive::And, _, parts), true)
            | (Value::Primitive(Primitive::Or, _, parts), false) => {
                pending.extend(parts.iter().rev().map(|it| (it.clone(), sign)));
            }
            (Value::Primitive(Primitive::Not, _, parts), _) => {
                pending.extend(parts.iter().map(|it| (it.clone(), !sign)));
            }
            (Value::Primitive(Primitive::Implies, _, parts), false) => {
                pending.extend(parts.iter().cloned().zip([true, false]).rev());
            }
            _ => {}
        }
        found.push(if sign { part } else { Value::connective(Primitive::Not, [part]) });
    }
    Some(found)
}

fn as_universal(formula: &Value) -> Option<&Abstraction> {
    match formula {
        Value::Closure(it, _) if it.binder == Binder::Quantifier(Quantifier::Forall) => Some(it),
        _ => None,
    }
}

/// The polarity of an operand.
fn inside(primitive: Primitive, position: usize, outer: bool) -> Polarity {
    match (primitive, position) {
        (Primitive::Not, _) | (Primitive::Implies, 0) => Some(!outer),
        (Primitive::And | Primitive::Or | Primitive::Implies, _) => Some(outer),
        _ => None,
    }
}
