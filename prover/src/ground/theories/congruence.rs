//! Congruence closure with explanations and backtracking, after Nieuwenhuis and Oliveras.
//!
//! Equal terms form a class, which one of them, the root, stands for. Applications whose arguments
//! have the same roots are found through a table, and merged in turn. Each merge also adds an edge
//! to a forest, and the path between two terms says why they are equal.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::logic::{Meter, Proposition, Symbol};

pub type Node = u32;

/// Assumptions that cannot all hold.
pub type Conflict = Vec<Proposition>;

type Key = (Symbol, SmallVec<[Node; 3]>);

/// Why an edge is there: an assumption, or without one, congruence.
type Reason = Option<Proposition>;

struct Entry {
    /// With no arguments, it is congruent to nothing.
    application: Key,
    root: Node,
    /// The members of a class form a ring.
    next: Node,
    edge: Option<(Node, Reason)>,
    /// The rest is kept at the root.
    size: u32,
    parents: Vec<Node>,
    disequations: Vec<(Node, Node, Proposition)>,
    /// The member that differs from every other such, as a numeral does.
    value: Option<Node>,
}

enum Change {
    Merge {
        edge: [Node; 2],
        absorbed: Node,
        parents: usize,
        disequations: usize,
        value: Option<Node>,
    },
    Filed(Key),
    Disequation([Node; 2]),
}

#[derive(Default)]
pub struct Congruence {
    entries: Vec<Entry>,
    table: FxHashMap<Key, Node>,
    trail: Vec<Change>,
    levels: Vec<usize>,
}

impl Congruence {
    /// Only at level 0. A new node has no value and no parents, so its merge cannot conflict.
    pub fn add(
        &mut self,
        symbol: Symbol,
        arguments: &[Node],
        is_value: bool,
        meter: &Meter,
    ) -> Node {
        let node = self.entries.len() as Node;
        self.entries.push(Entry {
            application: (symbol, arguments.into()),
            root: node,
            next: node,
            edge: None,
            size: 1,
            parents: Vec::new(),
            disequations: Vec::new(),
            value: is_value.then_some(node),
        });
        for &argument in arguments {
            let root = self.root(argument);
            self.entries[root as usize].parents.push(node);
        }
        if let Some(twin) = (!arguments.is_empty()).then(|| self.file(node)).flatten() {
            let conflict = self.merge(node, twin, None, meter);
            debug_assert!(conflict.is_ok());
        }
        node
    }

    #[inline]
    pub fn root(&self, node: Node) -> Node {
        self.entries[node as usize].root
    }

    pub fn arguments(&self, node: Node) -> &[Node] {
        &self.entries[node as usize].application.1
    }

    /// Files the application under the roots of its arguments, or gives the one that is there.
    /// Entries under former roots stay, and are right again after backtracking.
    fn file(&mut self, node: Node) -> Option<Node> {
        let (symbol, arguments) = &self.entries[node as usize].application;
        let key = (*symbol, arguments.iter().map(|&argument| self.root(argument)).collect());
        let twin = self.table.get(&key).copied();
        if twin.is_none() {
            self.table.insert(key.clone(), node);
            self.trail.push(Change::Filed(key));
        }
        twin
    }

    pub fn merge(
        &mut self,
        left: Node,
        right: Node,
        reason: Reason,
        meter: &Meter,
    ) -> Result<(), Conflict> {
        let mut pending = vec![(left, right, reason)];
        while let Some((left, right, reason)) = pending.pop() {
            let size = |node| self.entries[self.root(node) as usize].size;
            let edge = if size(left) <= size(right) { [left, right] } else { [right, left] };
            let [absorbed, root] = edge.map(|node| self.root(node));
            if absorbed == root {
                continue;
            }
            let values = [absorbed, root].map(|it| self.entries[it as usize].value);
            self.join(edge, reason, meter);
            if let [Some(one), Some(other)] = values {
                return Err(self.explain(one, other, meter));
            }
            let disequations = &self.entries[absorbed as usize].disequations;
            if let Some(&(s, t, denial)) =
                disequations.iter().find(|it| self.root(it.0) == self.root(it.1))
            {
                return Err(self.explain(s, t, meter).into_iter().chain([denial]).collect());
            }
            for position in 0..self.entries[absorbed as usize].parents.len() {
                let parent = self.entries[absorbed as usize].parents[position];
                meter.charge(4);
                pending.extend(self.file(parent).map(|twin| (parent, twin, None)));
            }
        }
        Ok(())
    }

    /// Adds the edge, and moves the class of its first node into that of its second.
    fn join(&mut self, edge: [Node; 2], reason: Reason, meter: &Meter) {
        let [absorbed, root] = edge.map(|node| self.root(node));
        let (mut node, mut incoming) = (edge[0], Some((edge[1], reason)));
        while let Some((next, reason)) =
            std::mem::replace(&mut self.entries[node as usize].edge, incoming)
        {
            (incoming, node) = (Some((node, reason)), next);
        }
        self.relabel(absorbed, root);
        let Ok([from, to]) = self.entries.get_disjoint_mut([absorbed as usize, root as usize])
        else {
            return;
        };
        meter.charge(4 + from.size as usize + from.disequations.len());
        let (parents, disequations) = (to.parents.len(), to.disequations.len());
        self.trail.push(Change::Merge { edge, absorbed, parents, disequations, value: to.value });
        std::mem::swap(&mut from.next, &mut to.next);
        to.size += from.size;
        to.parents.extend(&from.parents);
        to.disequations.extend(&from.disequations);
        to.value = to.value.or(from.value);
    }

    fn relabel(&mut self, first: Node, root: Node) {
        let mut node = first;
        loop {
            self.entries[node as usize].root = root;
            node = self.entries[node as usize].next;
            if node == first {
                return;
            }
        }
    }

    pub fn separate(
        &mut self,
        left: Node,
        right: Node,
        denial: Proposition,
        meter: &Meter,
    ) -> Result<(), Conflict> {
        let roots = [left, right].map(|node| self.root(node));
        if roots[0] == roots[1] {
            return Err(self.explain(left, right, meter).into_iter().chain([denial]).collect());
        }
        roots
            .iter()
            .for_each(|&root| self.entries[root as usize].disequations.push((left, right, denial)));
        self.trail.push(Change::Disequation(roots));
        Ok(())
    }

    /// The assumptions that make two nodes of one class equal.
    pub fn explain(&self, left: Node, right: Node, meter: &Meter) -> Vec<Proposition> {
        let (mut reasons, mut explained, mut pending) =
            (Vec::new(), FxHashSet::default(), vec![(left, right)]);
        while let Some((left, right)) = pending.pop() {
            let [mut one, mut other] = [left, right].map(|node| {
                let up = |&node: &Node| Some(self.entries[node as usize].edge?.0);
                std::iter::successors(Some(node), up).collect::<SmallVec<[Node; 16]>>()
            });
            meter.charge(4 + one.len() + other.len());
            while !one.is_empty() && one.last() == other.last() {
                (_, _) = (one.pop(), other.pop());
            }
            for node in one.into_iter().chain(other).filter(|&node| explained.insert(node)) {
                match self.entries[node as usize].edge {
                    Some((_, Some(assumption))) => reasons.push(assumption),
                    Some((twin, None)) => {
                        pending.extend(
                            self.arguments(node)
                                .iter()
                                .copied()
                                .zip(self.arguments(twin).iter().copied()),
                        );
                    }
                    None => {}
                }
            }
        }
        reasons
    }

    pub fn push_level(&mut self) {
        self.levels.push(self.trail.len());
    }

    pub fn pop_levels(&mut self, count: usize) {
        let Some(length) = self.levels.drain(self.levels.len() - count..).next() else { return };
        for change in self.trail.split_off(length).into_iter().rev() {
            match change {
                Change::Filed(key) => drop(self.table.remove(&key)),
                Change::Disequation(roots) => {
                    roots
                        .iter()
                        .for_each(|&root| _ = self.entries[root as usize].disequations.pop());
                }
                Change::Merge { edge, absorbed, parents, disequations, value } => {
                    let root = self.root(absorbed);
                    if let Ok([from, to]) =
                        self.entries.get_disjoint_mut([absorbed as usize, root as usize])
                    {
                        std::mem::swap(&mut from.next, &mut to.next);
                        (to.size, to.value) = (to.size - from.size, value);
                        to.parents.truncate(parents);
                        to.disequations.truncate(disequations);
                    }
                    self.relabel(absorbed, absorbed);
                    // Later merges may have turned the edge round.
                    for [from, to] in [edge, [edge[1], edge[0]]] {
                        self.entries[from as usize].edge.take_if(|edge| edge.0 == to);
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::{Budget, random};

    /// The class of each node, by merging until nothing changes.
    fn naive(closure: &Congruence, equations: &[(Node, Node)]) -> Vec<usize> {
        let count = closure.entries.len();
        let mut classes: Vec<_> = (0..count).collect();
        loop {
            let key = |node: usize| {
                let (symbol, arguments) = &closure.entries[node].application;
                (*symbol, arguments.iter().map(|&it| classes[it as usize]).collect::<Vec<_>>())
            };
            let pairs = (0..count).flat_map(|s| (0..count).map(move |t| (s, t)));
            let mut pairs = pairs
                .filter(|&(s, t)| key(s) == key(t) || equations.contains(&(s as Node, t as Node)));
            let Some((s, t)) = pairs.find(|&(s, t)| classes[s] != classes[t]) else {
                return classes;
            };
            let (old, new) = (classes[s], classes[t]);
            classes.iter_mut().filter(|class| **class == old).for_each(|class| *class = new);
        }
    }

    #[test]
    fn agrees_with_a_naive_closure_and_explains_itself() {
        let (mut random, meter) = (random::seeded(), Meter::new(Budget::unlimited()));
        for _ in 0..60 {
            let mut closure = Congruence::default();
            for node in 0..14 {
                let arity = if node < 5 { 0 } else { random.u32(1..=2) };
                let arguments: Vec<_> = (0..arity).map(|_| random.u32(..node)).collect();
                closure.add(
                    Symbol(if arity == 0 { 10 + node } else { arity }),
                    &arguments,
                    false,
                    &meter,
                );
            }
            let mut equations = Vec::new();
            for _ in 0..12 {
                if !equations.is_empty() && random.u8(..3) == 0 {
                    closure.pop_levels(1);
                    equations.pop();
                } else {
                    let (s, t) = (random.u32(..14), random.u32(..14));
                    closure.push_level();
                    closure
                        .merge(s, t, Some(Proposition::new(equations.len() as u32, true)), &meter)
                        .unwrap();
                    equations.push((s, t));
                }
                let (classes, s, t) =
                    (naive(&closure, &equations), random.u32(..14), random.u32(..14));
                assert_eq!(
                    closure.root(s) == closure.root(t),
                    classes[s as usize] == classes[t as usize]
                );
                if closure.root(s) == closure.root(t) {
                    let used: Vec<_> = closure
                        .explain(s, t, &meter)
                        .iter()
                        .map(|it| equations[it.variable()])
                        .collect();
                    let classes = naive(&closure, &used);
                    assert_eq!(classes[s as usize], classes[t as usize]);
                }
            }
        }
    }
}
