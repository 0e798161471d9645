//! A discrimination tree: terms filed by their symbols in preorder, with one mark for all variables.
//! It gives candidates, among which are all that match or unify.

use rustc_hash::FxHashMap;

use crate::logic::term::{Symbol, Term};

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Generalises,
    Unifies,
}

struct Node<T> {
    values: Vec<T>,
    variable: Option<usize>,
    /// The arity of each symbol that leads on from here, and where it leads.
    children: Vec<(usize, usize)>,
}

pub struct Index<T> {
    nodes: Vec<Node<T>>,
    edges: FxHashMap<(usize, Symbol), usize>,
}

impl<T> Default for Node<T> {
    fn default() -> Self {
        Self { values: Vec::new(), variable: None, children: Vec::new() }
    }
}

impl<T> Default for Index<T> {
    fn default() -> Self {
        Self { nodes: vec![Node::default()], edges: FxHashMap::default() }
    }
}

impl<T> Index<T> {
    pub fn is_empty(&self) -> bool {
        self.nodes.len() == 1
    }

    pub fn insert(&mut self, key: &Term, value: T) {
        let mut node = 0;
        key.for_each(&mut |term| {
            let new = self.nodes.len();
            node = match term {
                Term::Variable(_) => *self.nodes[node].variable.get_or_insert(new),
                Term::Application(symbol, arguments) => {
                    *self.edges.entry((node, *symbol)).or_insert_with(|| {
                        self.nodes[node].children.push((arguments.len(), new));
                        new
                    })
                }
            };
            self.nodes.extend((node == new).then(Node::default));
        });
        self.nodes[node].values.push(value);
    }

    /// The first result of `visit`, over the values of the keys that may be so related to `query`.
    pub fn find<'i, R>(
        &'i self,
        relation: Relation,
        query: &Term,
        mut visit: impl FnMut(&'i T) -> Option<R>,
    ) -> Option<R> {
        let mut pending = Vec::with_capacity(16);
        pending.push(query);
        self.walk(0, 0, &mut pending, (relation, &mut visit))
    }

    /// Passes over `skipped` whole terms of the keys, and then follows the pending terms.
    fn walk<'i, 'q, R>(
        &'i self,
        at: usize,
        skipped: usize,
        pending: &mut Vec<&'q Term>,
        (relation, visit): (Relation, &mut impl FnMut(&'i T) -> Option<R>),
    ) -> Option<R> {
        let node = &self.nodes[at];
        if skipped > 0 {
            let variable = node.variable.map(|child| (0, child));
            return variable.iter().chain(&node.children).find_map(|&(arity, child)| {
                self.walk(child, skipped - 1 + arity, pending, (relation, visit))
            });
        }
        let Some(term) = pending.pop() else { return node.values.iter().find_map(visit) };
        let mut found = None;
        if term.as_variable().is_some() && relation == Relation::Unifies {
            found = self.walk(at, 1, pending, (relation, visit));
        } else if let Some(child) = node.variable {
            found = self.walk(child, 0, pending, (relation, visit));
        }
        if let (Term::Application(symbol, arguments), None) = (term, &found)
            && let Some(&child) = self.edges.get(&(at, *symbol))
        {
            let length = pending.len();
            pending.extend(arguments.iter().rev());
            found = self.walk(child, 0, pending, (relation, visit));
            pending.truncate(length);
        }
        pending.push(term);
        found
    }
}
