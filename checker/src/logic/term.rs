//! Terms, literals and clauses, as plain trees.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::fuel::{Fuel, Work};

/// It keeps its sort under any number, so no renaming can change what it ranges over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable {
    pub number: u32,
    pub sort: Sort,
}

impl Variable {
    /// In the number of a second parent's variable, to keep it apart from those of the first.
    pub const PRIME: u32 = 1 << 31;
    /// In the number of a variable that must be shown apart from another of its name.
    pub const SPARE: u32 = 1 << 30;

    pub fn numbered(self, number: u32) -> Self {
        Self { number, ..self }
    }

    pub fn marked(self, mark: u32) -> Self {
        self.numbered(self.number | mark)
    }

    pub fn has_mark(self, mark: u32) -> bool {
        self.number & mark != 0
    }
}

/// The number of a sort.
pub type Sort = u32;

pub const INDIVIDUAL: Sort = 0;

/// A name at one arity, as a function or as a predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Symbol {
    /// Each sort has its own, so literals that match have their variables in the same sorts.
    Equality(Sort),
    Named(u32),
    Number(u32),
    String(u32),
    /// `$distinct`, at one arity and for one sort.
    Distinct(u32),
    /// An operation or a relation of arithmetic, for one sort.
    Arithmetic(u32),
}

impl Symbol {
    pub fn is_equality(self) -> bool {
        matches!(self, Self::Equality(_))
    }

    /// Whether it is a number or a string.
    pub fn is_value(self) -> bool {
        matches!(self, Self::Number(_) | Self::String(_))
    }

    /// Whether a model may give it any meaning.
    pub fn is_free(self) -> bool {
        matches!(self, Self::Named(_))
    }

    /// Its position among the symbols that have been met. Equality has none.
    pub fn number(self) -> Option<usize> {
        match self {
            Self::Equality(_) => None,
            Self::Named(number)
            | Self::Number(number)
            | Self::String(number)
            | Self::Arithmetic(number)
            | Self::Distinct(number) => Some(number as usize),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Term {
    Variable(Variable),
    Application(Symbol, Rc<[Term]>),
}

impl Term {
    pub fn arguments(&self) -> &[Self] {
        match self {
            Self::Variable(_) => &[],
            Self::Application(_, arguments) => arguments,
        }
    }

    pub fn as_variable(&self) -> Option<Variable> {
        match self {
            Self::Variable(variable) => Some(*variable),
            Self::Application(..) => None,
        }
    }

    pub fn symbol(&self) -> Option<Symbol> {
        match self {
            Self::Variable(_) => None,
            Self::Application(symbol, _) => Some(*symbol),
        }
    }

    pub fn constant(symbol: Symbol) -> Self {
        Self::Application(symbol, [].into())
    }

    pub fn is_value(&self) -> bool {
        self.symbol().is_some_and(Symbol::is_value)
    }

    pub fn is_ground(&self) -> bool {
        !self.any(&mut |term| term.as_variable().is_some())
    }

    /// Whether the term or one of its subterms passes `test`.
    pub fn any<'a>(&'a self, test: &mut impl FnMut(&'a Self) -> bool) -> bool {
        test(self) || self.arguments().iter().any(|argument| argument.any(test))
    }

    pub fn for_each<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.arguments().iter().for_each(|argument| argument.for_each(visit));
    }

    pub fn size(&self) -> usize {
        1 + self.arguments().iter().map(Self::size).sum::<usize>()
    }

    /// Replaces the outermost subterms for which `change` has a replacement.
    pub fn replace(&self, change: &impl Fn(&Self) -> Option<Self>) -> Self {
        change(self).unwrap_or_else(|| match self {
            Self::Application(symbol, arguments) if !arguments.is_empty() => Self::Application(
                *symbol,
                arguments.iter().map(|argument| argument.replace(change)).collect(),
            ),
            _ => self.clone(),
        })
    }

    /// Two different numbers, or two different strings.
    pub fn is_distinct_value_from(&self, other: &Self) -> bool {
        match (self, other) {
            (
                Self::Application(Symbol::Number(left), _),
                Self::Application(Symbol::Number(right), _),
            )
            | (
                Self::Application(Symbol::String(left), _),
                Self::Application(Symbol::String(right), _),
            ) => left != right,
            _ => false,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal {
    pub positive: bool,
    pub predicate: Symbol,
    /// The sides of an equation are sorted, so that `s = t` and `t = s` are the same literal.
    arguments: Rc<[Term]>,
}

pub type Clause = Vec<Literal>;

/// The clause with variables that no unprimed clause has.
pub fn primed(clause: &[Literal]) -> Clause {
    let prime = |term: &Term| Some(Term::Variable(term.as_variable()?.marked(Variable::PRIME)));
    clause.iter().map(|literal| literal.replace(&prime)).collect()
}

/// In the order of their numbers.
pub fn variables_in(clause: &[Literal]) -> BTreeSet<Variable> {
    let mut variables = BTreeSet::new();
    for literal in clause {
        literal.for_each_term(&mut |term| variables.extend(term.as_variable()));
    }
    variables
}

pub fn without<'a>(
    clause: &'a [Literal],
    removed: &'a Literal,
) -> impl Iterator<Item = &'a Literal> {
    clause.iter().filter(move |&literal| literal != removed)
}

impl Literal {
    pub fn new(positive: bool, predicate: Symbol, mut arguments: Vec<Term>) -> Self {
        if predicate.is_equality() {
            arguments.sort();
        }
        Self { positive, predicate, arguments: arguments.into() }
    }

    pub fn arguments(&self) -> &[Term] {
        &self.arguments
    }

    /// The predicate and its arguments, as a term.
    pub fn atom(&self) -> Term {
        Term::Application(self.predicate, Rc::clone(&self.arguments))
    }

    /// The atom, and for an equation also that with its sides swapped.
    pub fn readings(&self) -> impl Iterator<Item = Term> {
        let mirrored = self.orientations(self.positive).into_iter().skip(1);
        let mirrored =
            mirrored.map(|it| Term::Application(self.predicate, it.map(Term::clone).into()));
        [self.atom()].into_iter().chain(mirrored)
    }

    pub fn is_ground(&self) -> bool {
        self.arguments.iter().all(Term::is_ground)
    }

    /// Visits each subterm of each argument.
    pub fn for_each_term<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        self.arguments.iter().for_each(|argument| argument.for_each(visit));
    }

    pub fn negated(&self) -> Self {
        Self { positive: !self.positive, ..self.clone() }
    }

    /// The sides of an equation of the given sign, in both orders. Other literals have none.
    pub fn orientations(&self, positive: bool) -> Vec<[&Term; 2]> {
        match &self.arguments[..] {
            [left, right] if self.predicate.is_equality() && self.positive == positive => {
                vec![[left, right], [right, left]]
            }
            _ => Vec::new(),
        }
    }

    pub fn replace(&self, change: &impl Fn(&Term) -> Option<Term>) -> Self {
        Self::new(
            self.positive,
            self.predicate,
            self.arguments.iter().map(|argument| argument.replace(change)).collect(),
        )
    }

    /// With the second term wherever the first is. Each copy is paid for, since later tests walk
    /// through it.
    pub fn rewritten(&self, [old, new]: [&Term; 2], fuel: &Fuel) -> Work<Self> {
        let size = new.size();
        let result =
            self.replace(&|it| (it == old && fuel.spend(size).is_ok()).then(|| new.clone()));
        fuel.spend(0).map(|()| result)
    }

    /// `t != t`, or an equation between distinct values.
    pub fn is_plainly_false(&self) -> bool {
        match &self.arguments[..] {
            _ if !self.predicate.is_equality() => false,
            [left, right] if self.positive => left.is_distinct_value_from(right),
            [left, right] => left == right,
            _ => false,
        }
    }
}
