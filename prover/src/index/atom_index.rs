//! An index of atoms for joins, in which a query may know any of its arguments.
//!
//! A discrimination tree reads from the left, so for `edge(X, b)` it would visit every first
//! argument. Each later argument therefore has a tree of its own.

use rustc_hash::FxHashMap;

use super::{DiscriminationTree, Relation};
use crate::logic::{Symbol, Term, TermBank};

pub struct AtomIndex<V> {
    atoms: DiscriminationTree<V>,
    arguments: FxHashMap<(Symbol, usize), DiscriminationTree<(Term, V)>>,
}

impl<V> Default for AtomIndex<V> {
    fn default() -> Self {
        Self { atoms: DiscriminationTree::default(), arguments: FxHashMap::default() }
    }
}

impl<V: Copy + PartialEq> AtomIndex<V> {
    /// Inserts the value if `present`, and removes it otherwise.
    pub fn update(&mut self, terms: &TermBank, atom: Term, value: V, present: bool) {
        self.atoms.update(terms, atom, value, present);
        for (position, &argument) in terms.arguments(atom).iter().enumerate().skip(1) {
            let tree = self.arguments.entry((terms.symbol(atom), position)).or_default();
            tree.update(terms, argument, (atom, value), present);
        }
    }

    /// Visits every atom that unifies with the query, and some that do not, with their values.
    pub fn retrieve(&self, terms: &TermBank, query: Term, mut visit: impl FnMut(Term, &[V])) {
        let arguments = terms.arguments(query);
        match arguments.iter().position(|argument| !argument.is_variable()) {
            None | Some(0) => self.atoms.retrieve(terms, Relation::Unifiable, query, visit),
            Some(position) => {
                let Some(tree) = self.arguments.get(&(terms.symbol(query), position)) else {
                    return;
                };
                tree.retrieve(terms, Relation::Unifiable, arguments[position], |_, entries| {
                    entries.iter().for_each(|&(atom, value)| visit(atom, &[value]));
                });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::notation::bank;
    use crate::logic::{Bank, Unifier, random};

    #[test]
    fn finds_the_unifiers_that_a_scan_finds() {
        let (mut terms, mut random) = (bank(), random::seeded());
        let (mut index, mut filed) = (AtomIndex::default(), Vec::new());
        for value in 0..600 {
            let [atom, query] =
                [(); 2].map(|()| random::literal(&mut terms, &mut random, 2).atom());
            index.update(&terms, atom, value, true);
            filed.push((value, atom));
            if value % 3 == 2 {
                let (value, atom) = filed.remove(random.usize(..filed.len()));
                index.update(&terms, atom, value, false);
            }
            let unifies = |&(_, atom): &(u32, Term)| {
                Unifier::default().unify(
                    &terms,
                    (query, Bank::FIRST),
                    (atom, Bank(random::VARIABLES)),
                )
            };
            let mut found = Vec::new();
            index.retrieve(&terms, query, |atom, values| {
                found.extend(values.iter().map(|&value| (value, atom)).filter(unifies));
            });
            found.sort_unstable();
            assert_eq!(found, filed.iter().copied().filter(unifies).collect::<Vec<_>>());
        }
    }
}
