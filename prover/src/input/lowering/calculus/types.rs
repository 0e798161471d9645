//! Types, each stored once.

use refute_parser::typed::Constructor;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Type(u32);

impl Type {
    pub const BOOLEAN: Self = Self(0);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeNode {
    Variable(usize),
    Compound(Constructor, SmallVec<[Type; 2]>),
}

struct Entry {
    node: TypeNode,
    size: u32,
    is_ground: bool,
}

pub struct Types {
    entries: Vec<Entry>,
    handles: FxHashMap<TypeNode, Type>,
}

impl Types {
    pub fn new() -> Self {
        let mut types = Self { entries: Vec::new(), handles: FxHashMap::default() };
        types.compound(Constructor::Boolean, []);
        types
    }

    pub fn intern(&mut self, node: TypeNode) -> Type {
        if let Some(&known) = self.handles.get(&node) {
            return known;
        }
        let (size, is_ground) = match &node {
            TypeNode::Variable(_) => (1, false),
            TypeNode::Compound(_, parts) => (
                parts.iter().fold(1_u32, |sum, &part| sum.saturating_add(self.size(part))),
                parts.iter().all(|&part| self.is_ground(part)),
            ),
        };
        let handle = Type(self.entries.len() as u32);
        self.entries.push(Entry { node: node.clone(), size, is_ground });
        self.handles.insert(node, handle);
        handle
    }

    pub fn compound(
        &mut self,
        constructor: Constructor,
        parts: impl IntoIterator<Item = Type>,
    ) -> Type {
        self.intern(TypeNode::Compound(constructor, parts.into_iter().collect()))
    }

    pub fn function(&mut self, domain: Type, range: Type) -> Type {
        self.compound(Constructor::Function, [domain, range])
    }

    /// The type of a function that takes the arguments one after another.
    pub fn curried(&mut self, domains: &[Type], range: Type) -> Type {
        domains.iter().rfold(range, |range, &domain| self.function(domain, range))
    }

    pub fn node(&self, type_: Type) -> &TypeNode {
        &self.entries[type_.0 as usize].node
    }

    pub fn parts(&self, type_: Type) -> &[Type] {
        match self.node(type_) {
            TypeNode::Variable(_) => &[],
            TypeNode::Compound(_, parts) => parts,
        }
    }

    pub fn size(&self, type_: Type) -> u32 {
        self.entries[type_.0 as usize].size
    }

    pub fn is_ground(&self, type_: Type) -> bool {
        self.entries[type_.0 as usize].is_ground
    }

    /// Its domain and its range.
    pub fn as_function(&self, type_: Type) -> Option<(Type, Type)> {
        match self.node(type_) {
            TypeNode::Compound(Constructor::Function, parts) => Some((parts[0], parts[1])),
            _ => None,
        }
    }

    pub fn is_function(&self, type_: Type) -> bool {
        self.as_function(type_).is_some()
    }

    /// The types of all the arguments that it takes, and of its value then.
    pub fn uncurried(&self, mut type_: Type) -> (Vec<Type>, Type) {
        let mut domains = Vec::new();
        while let Some((domain, range)) = self.as_function(type_) {
            domains.push(domain);
            type_ = range;
        }
        (domains, type_)
    }

    pub fn substituted(&mut self, type_: Type, values: &[Type]) -> Type {
        match self.node(type_) {
            _ if self.is_ground(type_) => type_,
            TypeNode::Variable(number) => values[*number],
            TypeNode::Compound(constructor, parts) => {
                let (constructor, mut parts) = (constructor.clone(), parts.clone());
                parts.iter_mut().for_each(|part| *part = self.substituted(*part, values));
                self.intern(TypeNode::Compound(constructor, parts))
            }
        }
    }

    /// Extends `values` so that the pattern becomes the ground type, or fails with some of that done.
    pub fn matches(&self, pattern: Type, ground: Type, values: &mut [Option<Type>]) -> bool {
        match (self.node(pattern), self.node(ground)) {
            _ if self.is_ground(pattern) => pattern == ground,
            (TypeNode::Variable(number), _) => *values[*number].get_or_insert(ground) == ground,
            (TypeNode::Compound(one, parts), TypeNode::Compound(other, others)) => {
                one == other
                    && parts.len() == others.len()
                    && parts.iter().zip(others).all(|(&a, &b)| self.matches(a, b, values))
            }
            _ => false,
        }
    }

    pub fn for_each_variable(&self, type_: Type, visit: &mut impl FnMut(usize)) {
        match self.node(type_) {
            _ if self.is_ground(type_) => {}
            TypeNode::Variable(number) => visit(*number),
            TypeNode::Compound(_, parts) => {
                parts.iter().for_each(|&it| self.for_each_variable(it, visit))
            }
        }
    }
}
