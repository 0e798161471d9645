//! Formulas that give a symbol its value outright:
//!
//! ```text
//! ∀x̄. f x̄ = t      ∀x̄. p x̄ ⇔ F      ∀x̄. p x̄      ∀x̄. ¬p x̄
//! ```
//!
//! The arguments are the quantified variables, each once and in any order. So are the type arguments. Under
//! the quantifiers there may also be two cases, (C ⇒ D₁) ∧ (¬C ⇒ D₂), where D₁ and D₂ define the same term.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::terms::{conditional, truth};
use crate::typed::{Abstraction, Binder, Formula, Primitive, Problem, Symbol, Term, Type};
use crate::{AnnotatedFormula, Quantifier, Word};

#[derive(Clone, Debug)]
pub struct Definition {
    pub symbol: Arc<Symbol>,
    /// A closed term.
    pub value: Term,
    pub is_polymorphic: bool,
}

/// The variables of the leading universal quantifiers, outermost first, and what is under them.
pub(super) fn under_universals(mut body: &Term) -> (Vec<&Abstraction>, &Term) {
    let mut variables = Vec::new();
    while let Term::Abstraction(it) = body
        && it.binder == Binder::Quantifier(Quantifier::Forall)
    {
        variables.push(&**it);
        body = &it.body;
    }
    (variables, body)
}

fn is_permutation(numbers: &[usize], count: usize) -> bool {
    let different: FxHashSet<_> = numbers.iter().filter(|&&number| number < count).collect();
    numbers.len() == count && different.len() == count
}

impl Definition {
    /// The ways to read the formula as a definition, which may be circular. An argument may stand
    /// under a function that `is_identity`.
    pub(super) fn readings(formula: &Formula, is_identity: impl Fn(&Term) -> bool) -> Vec<Self> {
        let (variables, body) = under_universals(&formula.body);
        let index = |argument: &Term| match argument.spine() {
            (Term::Variable(index), rest) if rest.is_empty() => Some(*index),
            (head, rest) => match rest[..] {
                [Term::Variable(index)] if is_identity(head) => Some(*index),
                _ => None,
            },
        };
        let read = |(left, right, _): (&Term, Term, Type)| {
            let (Term::Symbol(symbol), arguments) = left.spine() else { return None };
            let indices: Vec<_> = arguments.into_iter().map(index).collect::<Option<_>>()?;
            (is_permutation(&indices, variables.len()) && is_general(symbol, formula)).then(|| {
                Self {
                    symbol: Arc::clone(symbol),
                    value: abstracted(&right, &variables, &indices),
                    is_polymorphic: formula.type_variables > 0,
                }
            })
        };
        sides(body).into_iter().filter_map(read).collect()
    }

    /// The value that it gives the symbol, if that is an instance of its own.
    pub fn value_of(&self, symbol: &Symbol) -> Option<Term> {
        if !self.is_polymorphic {
            return (*self.symbol == *symbol).then(|| self.value.clone());
        }
        let general = &self.symbol.type_arguments;
        (self.symbol.name == symbol.name && general.len() == symbol.type_arguments.len())
            .then_some(())?;
        let images: FxHashMap<_, _> = general.iter().zip(&symbol.type_arguments).collect();
        let instance =
            |it: &Type| it.substituted(&|number| images[&Type::Variable(number)].clone());
        (instance(&self.symbol.type_) == symbol.type_).then(|| self.value.with_types(&instance))
    }

    /// The names of the symbols in its value.
    pub(super) fn uses(&self) -> Vec<&Word> {
        let mut names = Vec::new();
        self.value.for_each(&mut |part| {
            if let Term::Symbol(symbol) = part {
                names.push(&symbol.name);
            }
        });
        names
    }
}

/// The ways to read the formula as `left = right`, with the type of the sides.
fn sides(formula: &Term) -> Vec<(&Term, Term, Type)> {
    match formula {
        Term::Primitive(Primitive::Equal | Primitive::Equivalent, type_, sides) => [[0, 1], [1, 0]]
            .map(|[left, right]| (&sides[left], sides[right].clone(), type_.clone()))
            .into(),
        Term::Primitive(Primitive::Not, _, atom) => vec![(&atom[0], truth(false), Type::boolean())],
        Term::Primitive(Primitive::And, _, cases) => by_cases(cases).into_iter().collect(),
        atom => vec![(atom, truth(true), Type::boolean())],
    }
}

fn by_cases(cases: &[Term]) -> Option<(&Term, Term, Type)> {
    let [
        Term::Primitive(Primitive::Implies, _, one),
        Term::Primitive(Primitive::Implies, _, other),
    ] = cases
    else {
        return None;
    };
    matches!(&other[0], Term::Primitive(Primitive::Not, _, condition) if condition[0] == one[0])
        .then_some(())?;
    let ((left, first, type_), (same, second, _)) =
        (sides(&one[1]).into_iter().next()?, sides(&other[1]).into_iter().next()?);
    (left == same).then(|| (left, conditional(&type_, one[0].clone(), [first, second]), type_))
}

/// Whether the formula is about one instance of the symbol, or else about all.
fn is_general(symbol: &Symbol, formula: &Formula) -> bool {
    let number = |it: &Type| if let Type::Variable(number) = it { Some(*number) } else { None };
    let numbers: Option<Vec<_>> = symbol.type_arguments.iter().map(number).collect();
    formula.type_variables == 0
        || formula.type_quantifier == Some(Quantifier::Forall)
            && numbers.is_some_and(|it| is_permutation(&it, formula.type_variables))
}

/// The body as a function of the variables, in the order of these indices.
fn abstracted(body: &Term, variables: &[&Abstraction], indices: &[usize]) -> Term {
    let renumbered: FxHashMap<_, _> = indices.iter().rev().zip(0..).collect();
    let renumber = |part: &Term, depth: usize| match part {
        Term::Variable(index) => {
            Some(Term::Variable(depth + renumbered[&index.checked_sub(depth)?]))
        }
        Term::Symbol(_) => Some(part.clone()),
        _ => None,
    };
    indices.iter().rfold(body.rebuilt(0, &renumber, &Type::clone), |body, index| {
        let variable = variables[variables.len() - 1 - index];
        Term::bind(Binder::Lambda, variable.name.clone(), variable.domain.clone(), body)
    })
}

/// Definitions among the axioms, with their positions. No name has two, and each comes after those
/// that it uses.
pub fn definitions(inputs: &[AnnotatedFormula], problem: &Problem) -> Vec<(usize, Definition)> {
    let mut order = Order::default();
    let mut names = Vec::new();
    for (position, (input, formula)) in inputs.iter().zip(&problem.formulas).enumerate() {
        let Some(formula) = formula.as_ref().filter(|_| !input.role.is_conjecture()) else {
            continue;
        };
        let is_new = |it: &Definition| {
            !order.waiting.contains_key(&it.symbol.name) && !it.uses().contains(&&it.symbol.name)
        };
        if let Some(definition) = Definition::readings(formula, |_| false).into_iter().find(is_new)
        {
            names.push(definition.symbol.name.clone());
            order.waiting.insert(definition.symbol.name.clone(), (position, definition));
        }
    }
    names.iter().for_each(|name| order.visit(name));
    order.sorted
}

/// A depth-first search, which drops each definition that closes a circle.
#[derive(Default)]
struct Order {
    waiting: FxHashMap<Word, (usize, Definition)>,
    open: FxHashSet<Word>,
    sorted: Vec<(usize, Definition)>,
}

impl Order {
    fn visit(&mut self, name: &Word) {
        let Some((position, definition)) = self.waiting.remove(name) else { return };
        if definition.uses().into_iter().any(|used| self.open.contains(used)) {
            return;
        }
        self.open.insert(name.clone());
        crate::stack::with_room(|| definition.uses().into_iter().for_each(|used| self.visit(used)));
        self.open.remove(name);
        self.sorted.push((position, definition));
    }
}
