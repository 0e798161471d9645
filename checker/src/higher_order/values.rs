//! Terms evaluated to β-normal form. An abstraction keeps its body and the values of its free
//! variables until it is opened. Nothing is ever substituted, so nothing can be captured.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use refute_parser::Word;
use refute_parser::typed::{Abstraction, Binder, Primitive, Symbol, Term, Type};
use rustc_hash::FxHashMap;

use crate::logic::fuel::Fuel;

/// Bounds the recursion, which β-reduction can make far deeper than any term.
const DEEPEST: usize = 200_000;

/// Building a value costs this much fuel, which also bounds how deep one can be.
const PRICE: usize = 8;

#[derive(Clone)]
pub enum Value {
    /// Stands for any value. Each has a number of its own.
    Parameter(usize),
    /// A symbol, a number or a string.
    Atom(Term),
    /// The function is not a λ.
    Application(Rc<[Value; 2]>),
    Closure(Arc<Abstraction>, Environment),
    Primitive(Primitive, Type, Rc<[Value]>),
}

/// The values of the variables, innermost first.
#[derive(Clone, Default)]
pub struct Environment(Option<Rc<Entry>>);

struct Entry {
    value: Value,
    /// Of the environment that starts here.
    length: usize,
    next: Environment,
    /// A jump further out, by which any variable is found in logarithmic time (Myers, 1983).
    far: Environment,
}

impl Environment {
    fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |entry| entry.length)
    }

    fn far(&self) -> &Self {
        self.0.as_ref().map_or(self, |entry| &entry.far)
    }

    pub fn with(&self, value: Value) -> Self {
        let (once, twice) = (self.far(), self.far().far());
        let far = if self.len() + twice.len() == 2 * once.len() { twice } else { self };
        let (next, far) = (self.clone(), far.clone());
        Self(Some(Rc::new(Entry { value, length: self.len() + 1, next, far })))
    }

    pub fn get(&self, index: usize) -> Option<&Value> {
        let (length, mut entry) = (self.len().checked_sub(index)?, self.0.as_ref()?);
        while entry.length > length {
            entry = if entry.far.len() >= length { &entry.far } else { &entry.next }.0.as_ref()?;
        }
        Some(&entry.value)
    }
}

/// What a λ's variable stands for, whatever the λ is applied to: a symbol, applied to some
/// variables around it. The symbol equals `value`.
pub struct Name {
    pub symbol: Arc<Symbol>,
    pub indices: Vec<usize>,
    pub value: Term,
}

impl Value {
    pub fn connective(primitive: Primitive, operands: impl Into<Rc<[Self]>>) -> Self {
        Self::Primitive(primitive, Type::boolean(), operands.into())
    }

    pub fn is_lambda(&self) -> bool {
        matches!(self, Self::Closure(abstraction, _) if abstraction.binder == Binder::Lambda)
    }

    /// The component of a tuple of this type.
    pub fn projected(&self, type_: &Type, position: usize) -> Option<Self> {
        match self {
            Self::Primitive(Primitive::Tuple, _, components) => components.get(position).cloned(),
            _ => {
                let operands = [self.clone()].into();
                Some(Self::Primitive(Primitive::Projection(position), type_.clone(), operands))
            }
        }
    }
}

/// Evaluates under some equations `symbol = term`, which must be true.
pub struct Evaluator<'a> {
    definitions: FxHashMap<Arc<Symbol>, Term>,
    unfolded: RefCell<FxHashMap<Arc<Symbol>, Value>>,
    names: FxHashMap<*const Abstraction, Name>,
    depth: Cell<usize>,
    pub fuel: &'a Fuel,
}

impl<'a> Evaluator<'a> {
    pub fn new(definitions: FxHashMap<Arc<Symbol>, Term>, fuel: &'a Fuel) -> Self {
        let (unfolded, names, depth) = Default::default();
        Self { definitions, unfolded, names, depth, fuel }
    }

    /// The caller must show that each λ is only ever applied to [what its name says](super::sharing).
    pub fn with_names(self, names: FxHashMap<*const Abstraction, Name>) -> Self {
        Self { names, ..self }
    }

    pub fn name_of(&self, lambda: &Arc<Abstraction>) -> Option<&Name> {
        self.names.get(&Arc::as_ptr(lambda))
    }

    pub fn named(&self, name: &Name, environment: &Environment) -> Option<Value> {
        self.fuel.spend(PRICE * name.indices.len()).ok()?;
        let head = Value::Atom(Term::Symbol(Arc::clone(&name.symbol)));
        name.indices
            .iter()
            .try_fold(head, |it, &index| self.apply(&it, environment.get(index)?.clone()))
    }

    /// Runs one level of a recursion. There is no result if that takes too much work.
    pub fn deeper<T>(&self, level: impl FnOnce() -> Option<T>) -> Option<T> {
        self.fuel.spend(if self.depth.get() < DEEPEST { PRICE } else { usize::MAX }).ok()?;
        self.depth.set(self.depth.get() + 1);
        let result = level();
        self.depth.set(self.depth.get() - 1);
        result
    }

    pub fn closed(&self, term: &Term) -> Option<Value> {
        self.evaluate(term, &Environment::default())
    }

    pub fn evaluate(&self, term: &Term, environment: &Environment) -> Option<Value> {
        self.deeper(|| match term {
            Term::Variable(index) => environment.get(*index).cloned(),
            Term::Symbol(symbol) if self.definitions.contains_key(symbol) => self.unfold(symbol),
            Term::Symbol(_) | Term::Value(_) => Some(Value::Atom(term.clone())),
            Term::Application(parts) => {
                let function = self.evaluate(&parts[0], environment)?;
                self.apply(&function, self.evaluate(&parts[1], environment)?)
            }
            Term::Abstraction(it) => Some(Value::Closure(Arc::clone(it), environment.clone())),
            Term::Primitive(Primitive::Projection(position), type_, operands) => {
                self.evaluate(operands.first()?, environment)?.projected(type_, *position)
            }
            Term::Primitive(primitive, type_, operands) => {
                let operands = operands.iter().map(|it| self.evaluate(it, environment));
                Some(Value::Primitive(*primitive, type_.clone(), operands.collect::<Option<_>>()?))
            }
        })
    }

    fn unfold(&self, symbol: &Arc<Symbol>) -> Option<Value> {
        if let Some(value) = self.unfolded.borrow().get(symbol) {
            return Some(value.clone());
        }
        let value = self.closed(&self.definitions[symbol])?;
        self.unfolded.borrow_mut().insert(Arc::clone(symbol), value.clone());
        Some(value)
    }

    pub fn apply(&self, function: &Value, argument: Value) -> Option<Value> {
        if function.is_lambda() {
            return self.open(function, argument);
        }
        Some(Value::Application(Rc::new([function.clone(), argument])))
    }

    /// The body of a closure, with this value for its variable.
    pub fn open(&self, closure: &Value, value: Value) -> Option<Value> {
        let Value::Closure(abstraction, outer) = closure else { return None };
        let value = self.name_of(abstraction).map_or(Some(value), |it| self.named(it, outer))?;
        self.evaluate(&abstraction.body, &outer.with(value))
    }
}

/// The symbol c and the term λx̄. t, if the formula is ∀x̄. c x̄ = t, or that with ↔.
pub fn as_definition(formula: &Term) -> Option<(Arc<Symbol>, Term)> {
    let (mut parameters, mut matrix) = (Vec::<(&Word, &Type)>::new(), formula);
    while let Term::Abstraction(it) = matrix
        && it.binder == Binder::Quantifier(refute_parser::Quantifier::Forall)
    {
        parameters.push((&it.name, &it.domain));
        matrix = &it.body;
    }
    let Term::Primitive(Primitive::Equal | Primitive::Equivalent, _, sides) = matrix else {
        return None;
    };
    let (Term::Symbol(symbol), arguments) = sides.first()?.spine() else { return None };
    let indices =
        arguments.iter().map(|it| if let Term::Variable(it) = it { Some(*it) } else { None });
    indices.eq((0..parameters.len()).rev().map(Some)).then_some(())?;
    let value = parameters.into_iter().rfold(sides.last()?.clone(), |body, (name, type_)| {
        Term::bind(Binder::Lambda, name.clone(), type_.clone(), body)
    });
    Some((Arc::clone(symbol), value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_environment_is_a_list() {
        let mut environment = Environment::default();
        for length in 1..200 {
            environment = environment.with(Value::Parameter(length));
            for index in 0..length {
                let found = environment.get(index);
                assert!(matches!(found, Some(Value::Parameter(it)) if *it == length - index));
            }
            assert!(environment.get(length).is_none() && environment.get(length + 1).is_none());
        }
    }
}
