//! A discrimination tree, for unifiers and instances.
//!
//! A term is filed under its symbols in preorder, with `*` for every variable. So retrieval gives
//! candidates: every right answer, and some that only unification or matching can reject. A path
//! grows only as far as it takes to tell its terms apart.

use smallvec::SmallVec;

use super::branches::{Branches, NodeId};
use crate::logic::{Term, TermBank};

/// How the retrieved terms relate to the query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Unifiable,
    Instance,
}

const STAR: u32 = u32::MAX;
const ROOT: NodeId = 0;
const LEAF_CAPACITY: usize = 3;
const MAX_PATH: usize = 64;

/// The key and the arity of each symbol on a term's path.
type Path = SmallVec<[(u32, u32); MAX_PATH]>;

#[derive(Debug)]
struct Entry<V> {
    term: Term,
    values: SmallVec<[V; 1]>,
}

/// A node has children or entries, never both.
#[derive(Debug)]
struct Node<V> {
    /// The arity of the symbol that leads here.
    arity: u32,
    children: Branches,
    entries: Vec<Entry<V>>,
}

#[derive(Debug)]
pub struct DiscriminationTree<V> {
    nodes: Vec<Node<V>>,
    free: Vec<NodeId>,
}

impl<V> Default for DiscriminationTree<V> {
    fn default() -> Self {
        let root = Node { arity: 0, children: Branches::default(), entries: Vec::new() };
        Self { nodes: vec![root], free: Vec::new() }
    }
}

fn path(terms: &TermBank, term: Term) -> Path {
    fn extend(terms: &TermBank, term: Term, path: &mut Path) {
        if term.is_variable() {
            return path.push((STAR, 0));
        }
        path.push((terms.symbol(term).0, terms.arguments(term).len() as u32));
        for &argument in terms.arguments(term) {
            if path.len() == MAX_PATH {
                return;
            }
            extend(terms, argument, path);
        }
    }
    let mut path = Path::new();
    extend(terms, term, &mut path);
    terms.meter.charge(4 + path.len());
    path
}

impl<V: Copy + PartialEq> DiscriminationTree<V> {
    pub fn insert(&mut self, terms: &TermBank, term: Term, value: V) {
        let path = path(terms, term);
        let (mut node, mut depth) = (ROOT, 0);
        while !self.nodes[node as usize].children.is_empty() {
            node = self.child(node, path[depth]);
            depth += 1;
        }
        let entries = &mut self.nodes[node as usize].entries;
        if let Some(entry) = entries.iter_mut().find(|entry| entry.term == term) {
            return entry.values.push(value);
        }
        entries.push(Entry { term, values: SmallVec::from_buf([value]) });
        if entries.len() > LEAF_CAPACITY && depth < path.len() {
            // No path is a prefix of another, so all the terms here have a further symbol.
            for entry in std::mem::take(entries) {
                let child = self.child(node, self::path(terms, entry.term)[depth]);
                self.nodes[child as usize].entries.push(entry);
            }
        }
    }

    fn child(&mut self, parent: NodeId, (key, arity): (u32, u32)) -> NodeId {
        if let Some(child) = self.nodes[parent as usize].children.get(key) {
            return child;
        }
        let child = self.free.pop().unwrap_or_else(|| {
            self.nodes.push(Node { arity, children: Branches::default(), entries: Vec::new() });
            self.nodes.len() as NodeId - 1
        });
        self.nodes[child as usize].arity = arity;
        self.nodes[parent as usize].children.set(key, Some(child));
        child
    }

    pub fn remove(&mut self, terms: &TermBank, term: Term, value: V) {
        self.remove_below(ROOT, &path(terms, term), term, value);
    }

    /// Inserts the value if `present`, and removes it otherwise.
    pub fn update(&mut self, terms: &TermBank, term: Term, value: V, present: bool) {
        if present { self.insert(terms, term, value) } else { self.remove(terms, term, value) }
    }

    /// Returns whether the node is left empty.
    fn remove_below(&mut self, id: NodeId, path: &[(u32, u32)], term: Term, value: V) -> bool {
        if let [(key, _), rest @ ..] = path
            && let Some(child) = self.nodes[id as usize].children.get(*key)
            && self.remove_below(child, rest, term, value)
        {
            self.nodes[id as usize].children.set(*key, None);
            self.free.push(child);
        }
        let node = &mut self.nodes[id as usize];
        if let Some(at) = node.entries.iter().position(|entry| entry.term == term) {
            let values = &mut node.entries[at].values;
            if let Some(position) = values.iter().rposition(|&other| other == value) {
                values.swap_remove(position);
            }
            if values.is_empty() {
                node.entries.swap_remove(at);
            }
        }
        node.children.is_empty() && node.entries.is_empty()
    }

    /// Visits each candidate term with the values filed under it.
    pub fn retrieve(
        &self,
        terms: &TermBank,
        relation: Relation,
        query: Term,
        visit: impl FnMut(Term, &[V]),
    ) {
        let mut walk =
            Walk { nodes: &self.nodes, terms, relation, pending: SmallVec::new(), visit };
        walk.pending.push(query);
        walk.descend(ROOT, 0);
    }
}

struct Walk<'a, V, F> {
    nodes: &'a [Node<V>],
    terms: &'a TermBank,
    relation: Relation,
    /// The subterms of the query still to be compared, the next one last.
    pending: SmallVec<[Term; 64]>,
    visit: F,
}

impl<V, F: FnMut(Term, &[V])> Walk<'_, V, F> {
    /// Passes over `skip` whole terms of the tree, which a variable of the query stands for, and
    /// then goes on with the pending subterms.
    fn descend(&mut self, id: NodeId, skip: u32) {
        let nodes = self.nodes;
        let node = &nodes[id as usize];
        self.terms.meter.charge(1 + node.entries.len());
        if !node.entries.is_empty() {
            return node.entries.iter().for_each(|entry| (self.visit)(entry.term, &entry.values));
        }
        if skip > 0 {
            return node
                .children
                .for_each(|child| self.descend(child, skip - 1 + nodes[child as usize].arity));
        }
        let Some(term) = self.pending.pop() else { return };
        if term.is_variable() {
            self.descend(id, 1);
        } else {
            if self.relation == Relation::Unifiable
                && let Some(child) = node.children.get(STAR)
            {
                self.descend(child, 0);
            }
            if let Some(child) = node.children.get(self.terms.symbol(term).0) {
                let height = self.pending.len();
                self.pending.extend(self.terms.arguments(term).iter().rev().copied());
                self.descend(child, 0);
                self.pending.truncate(height);
            }
        }
        self.pending.push(term);
    }
}
