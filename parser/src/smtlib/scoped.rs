//! A table from which the latest entries can be taken back, as `pop` needs.

use std::borrow::Borrow;
use std::hash::Hash;

use rustc_hash::FxHashMap;

pub struct Scoped<K, V> {
    entries: FxHashMap<K, V>,
    /// Each key in the order of insertion, with the value that it has hidden.
    trail: Vec<(K, Option<V>)>,
}

impl<K, V> Default for Scoped<K, V> {
    fn default() -> Self {
        Self { entries: FxHashMap::default(), trail: Vec::new() }
    }
}

impl<K: Clone + Eq + Hash, V> Scoped<K, V> {
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.entries.get(key)
    }

    pub fn insert(&mut self, key: K, value: V) {
        let hidden = self.entries.insert(key.clone(), value);
        self.trail.push((key, hidden));
    }

    /// Counts the hidden entries too.
    pub fn len(&self) -> usize {
        self.trail.len()
    }

    /// In the order of insertion.
    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.trail.iter().map(|(key, _)| (key, &self.entries[key]))
    }

    pub fn truncate(&mut self, length: usize) {
        for (key, hidden) in self.trail.drain(length..).rev() {
            match hidden {
                Some(value) => self.entries.insert(key, value),
                None => self.entries.remove(&key),
            };
        }
    }
}
