//! Typed λ-terms, each stored once and always in βη-normal form.
//!
//! A bound variable is a de Bruijn index, and a free one has a number. To work on the body of an
//! abstraction, [open](Terms::open) it with a free variable and [bind](Terms::bind) that again.
//! A term that would be too large is [`Term::TOO_LARGE`], and so is every term built from that.

use refute_parser::typed::{Binder, Constructor, Primitive};
use refute_parser::{self as syntax, MAX_NESTING, Quantifier, Word};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::types::{Type, TypeNode, Types};
use crate::logic::Budget;

pub const FORALL: Binder = Binder::Quantifier(Quantifier::Forall);
pub const EXISTS: Binder = Binder::Quantifier(Quantifier::Exists);

/// The most terms in all.
const MOST_TERMS: usize = 4_000_000;
/// For each symbol that a term may have, the work that one step of the lowering may spend on
/// β-reduction and the like.
const WORK_PER_SYMBOL: u64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

impl Term {
    pub const TOO_LARGE: Self = Self(0);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    TooLarge,
    Bound(u32, Type),
    Free(u32, Type),
    /// A position among the symbols.
    Symbol(u32),
    /// A position among the numbers and strings.
    Value(u32, Type),
    Application(Term, Term),
    Abstraction(Binder, Type, Term),
    /// The type is that of the last operand, or for a tuple its own.
    Primitive(Primitive, Type, SmallVec<[Term; 3]>),
}

/// A name at one instance of its type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    pub name: Word,
    pub type_arguments: SmallVec<[Type; 2]>,
    pub type_: Type,
}

struct Entry {
    node: Node,
    type_: Type,
    size: u32,
    depth: u32,
    /// One more than the greatest index that nothing inside binds, and than the greatest free number.
    loose: u32,
    free: u32,
}

pub struct Terms {
    pub types: Types,
    entries: Vec<Entry>,
    handles: FxHashMap<Node, Term>,
    symbols: Vec<Symbol>,
    symbol_handles: FxHashMap<Symbol, Term>,
    values: Vec<syntax::Term>,
    value_handles: FxHashMap<(syntax::Term, Type), Term>,
    pub work: u64,
    /// The work at which the current step is given up.
    deadline: u64,
    /// How deeply β-reductions are nested.
    pub(super) reductions: u32,
    /// In a term as it is printed.
    most_symbols: u32,
    pub has_conditionals: bool,
    budget: Budget,
}

impl Terms {
    pub fn new(most_symbols: u32, budget: Budget) -> Self {
        let too_large = Entry {
            node: Node::TooLarge,
            type_: Type::BOOLEAN,
            size: u32::MAX,
            depth: 0,
            loose: 0,
            free: 0,
        };
        Self {
            types: Types::new(),
            entries: vec![too_large],
            handles: FxHashMap::default(),
            symbols: Vec::new(),
            symbol_handles: FxHashMap::default(),
            values: Vec::new(),
            value_handles: FxHashMap::default(),
            work: 0,
            deadline: WORK_PER_SYMBOL * u64::from(most_symbols),
            most_symbols,
            has_conditionals: false,
            reductions: 0,
            budget,
        }
    }

    pub fn start_step(&mut self) {
        self.deadline = self.work + WORK_PER_SYMBOL * u64::from(self.most_symbols);
    }

    /// Counts work, and says whether the step may go on.
    pub fn spend(&mut self, work: u64) -> bool {
        self.work += work;
        self.work < self.deadline && !self.is_exhausted()
    }

    pub fn is_exhausted(&self) -> bool {
        self.budget.is_cancelled() || self.entries.len() >= MOST_TERMS
    }

    fn entry(&self, term: Term) -> &Entry {
        &self.entries[term.0 as usize]
    }

    pub fn node(&self, term: Term) -> &Node {
        &self.entry(term).node
    }

    pub fn type_of(&self, term: Term) -> Type {
        self.entry(term).type_
    }

    pub fn size(&self, term: Term) -> u32 {
        self.entry(term).size
    }

    pub fn depth(&self, term: Term) -> u32 {
        self.entry(term).depth
    }

    /// All indices that nothing inside it binds are below this.
    pub fn loose_limit(&self, term: Term) -> u32 {
        self.entry(term).loose
    }

    /// The numbers of all its free variables are below this.
    pub fn free_limit(&self, term: Term) -> u32 {
        self.entry(term).free
    }

    pub fn children(&self, term: Term) -> SmallVec<[Term; 3]> {
        children(self.node(term))
    }

    /// Stores the node as it is, so it must not be a redex.
    pub(super) fn intern(&mut self, node: Node) -> Term {
        self.work += 3;
        if let Some(&known) = self.handles.get(&node) {
            return known;
        }
        let (mut size, mut depth, mut loose, mut free) = (1_u32, 1, 0, 0);
        for child in children(&node).into_iter().map(|it| self.entry(it)) {
            size = size.saturating_add(child.size);
            (depth, loose, free) =
                (depth.max(child.depth + 1), loose.max(child.loose), free.max(child.free));
        }
        match node {
            Node::Bound(index, _) => loose = index + 1,
            Node::Free(number, _) => free = number + 1,
            Node::Abstraction(..) => loose = loose.saturating_sub(1),
            Node::Application(..) => size -= u32::from(size < u32::MAX),
            Node::Primitive(Primitive::Conditional, ..) => self.has_conditionals = true,
            _ => {}
        }
        if size > self.most_symbols || depth as usize > MAX_NESTING {
            return Term::TOO_LARGE;
        }
        let (type_, handle) = (self.type_of_node(&node), Term(self.entries.len() as u32));
        self.entries.push(Entry { node: node.clone(), type_, size, depth, loose, free });
        self.handles.insert(node, handle);
        self.work += 6;
        handle
    }

    fn type_of_node(&mut self, node: &Node) -> Type {
        match *node {
            Node::Bound(_, type_)
            | Node::Free(_, type_)
            | Node::Value(_, type_)
            | Node::Abstraction(Binder::Choice | Binder::Description, type_, _)
            | Node::Primitive(Primitive::Conditional | Primitive::Tuple, type_, _) => type_,
            Node::Symbol(position) => self.symbols[position as usize].type_,
            Node::Application(function, _) => self.types.parts(self.type_of(function))[1],
            Node::Abstraction(Binder::Lambda, domain, body) => {
                self.types.function(domain, self.type_of(body))
            }
            Node::Primitive(Primitive::Projection(position), type_, _) => {
                self.types.parts(type_)[position]
            }
            Node::Primitive(Primitive::Operation(operation), type_, _) => {
                match self.types.node(type_) {
                    TypeNode::Compound(Constructor::Sort(sort), _) => {
                        self.types.compound(Constructor::Sort(operation.result(sort)), [])
                    }
                    _ => type_,
                }
            }
            _ => Type::BOOLEAN,
        }
    }

    pub fn free(&mut self, number: u32, type_: Type) -> Term {
        self.intern(Node::Free(number, type_))
    }

    /// A variable of each type, numbered from `first`.
    pub fn variables(&mut self, first: u32, types: &[Type]) -> Vec<Term> {
        (first..).zip(types).map(|(number, &type_)| self.free(number, type_)).collect()
    }

    pub fn symbol(&mut self, name: Word, type_arguments: SmallVec<[Type; 2]>, type_: Type) -> Term {
        let symbol = Symbol { name, type_arguments, type_ };
        self.work += 4;
        if let Some(&known) = self.symbol_handles.get(&symbol) {
            return known;
        }
        self.symbols.push(symbol.clone());
        let handle = self.intern(Node::Symbol(self.symbols.len() as u32 - 1));
        self.symbol_handles.insert(symbol, handle);
        handle
    }

    pub fn value(&mut self, value: &syntax::Term, type_: Type) -> Term {
        let key = (value.clone(), type_);
        if let Some(&known) = self.value_handles.get(&key) {
            return known;
        }
        self.values.push(value.clone());
        let handle = self.intern(Node::Value(self.values.len() as u32 - 1, type_));
        self.value_handles.insert(key, handle);
        handle
    }

    pub fn as_symbol(&self, term: Term) -> Option<&Symbol> {
        if let Node::Symbol(position) = *self.node(term) {
            self.symbols.get(position as usize)
        } else {
            None
        }
    }

    pub fn as_value(&self, term: Term) -> Option<&syntax::Term> {
        if let Node::Value(position, _) = *self.node(term) {
            self.values.get(position as usize)
        } else {
            None
        }
    }

    pub fn is_free(&self, term: Term) -> bool {
        matches!(self.node(term), Node::Free(..))
    }

    pub fn is_lambda(&self, term: Term) -> bool {
        matches!(self.node(term), Node::Abstraction(Binder::Lambda, ..))
    }

    /// What is applied, and to which arguments.
    pub fn spine(&self, mut head: Term) -> (Term, SmallVec<[Term; 4]>) {
        let mut arguments = SmallVec::new();
        while let Node::Application(function, argument) = *self.node(head) {
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        (head, arguments)
    }

    /// The different subterms that pass the test, from left to right, outer ones first.
    pub fn subterms(&mut self, term: Term, test: impl Fn(&Self, Term) -> bool) -> Vec<Term> {
        let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![term]);
        while let Some(next) = pending.pop() {
            self.work += 1;
            if seen.insert(next) {
                found.extend(test(self, next).then_some(next));
                pending.extend(self.children(next).into_iter().rev());
            }
        }
        found
    }

    pub fn symbols_in(&mut self, term: Term) -> Vec<Term> {
        self.subterms(term, |terms, it| matches!(terms.node(it), Node::Symbol(_)))
    }

    pub fn free_variables(&mut self, term: Term) -> Vec<Term> {
        if self.free_limit(term) == 0 { Vec::new() } else { self.subterms(term, Self::is_free) }
    }

    pub fn contains(&self, term: Term, part: Term) -> bool {
        term == part
            || self.size(term) > self.size(part)
                && self.free_limit(term) >= self.free_limit(part)
                && self.children(term).into_iter().any(|child| self.contains(child, part))
    }
}

fn children(node: &Node) -> SmallVec<[Term; 3]> {
    match *node {
        Node::Application(function, argument) => [function, argument].into_iter().collect(),
        Node::Abstraction(_, _, body) => [body].into_iter().collect(),
        Node::Primitive(_, _, ref operands) => operands.clone(),
        _ => SmallVec::new(),
    }
}
