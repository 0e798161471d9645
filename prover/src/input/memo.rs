//! A few costly values, kept for whoever asks for the same again.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use refute_parser::with_deep_stack;

use crate::logic::Budget;

/// Bounds the memory for a large problem. The one that was used longest ago goes first.
const MOST_KEPT: usize = 8;

/// Locked while it is made, so that a second thread waits and does not make it again.
type Entry<V> = Arc<Mutex<Option<V>>>;

pub struct Memo<K, V>(Mutex<Vec<(K, Entry<V>)>>);

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<K: PartialEq, V> Memo<K, V> {
    pub fn new() -> Self {
        Self(Mutex::default())
    }

    /// A copy of the key's value. One that was made under a cancelled budget may be cut short, and
    /// is not kept.
    pub fn get<T>(
        &self,
        key: K,
        budget: &Budget,
        make: impl FnOnce() -> V,
        copy: impl FnOnce(&mut V) -> T,
    ) -> T {
        let entry = self.entry(key);
        let mut kept = lock(&entry);
        if let Some(value) = &mut *kept {
            return copy(value);
        }
        let mut value = make();
        let result = copy(&mut value);
        *kept = Some(value).filter(|_| !budget.is_cancelled());
        result
    }

    fn entry(&self, key: K) -> Entry<V> {
        let mut entries = lock(&self.0);
        let position = entries.iter().position(|(known, _)| *known == key);
        let entry = position.map_or_else(Entry::default, |position| entries.remove(position).1);
        if entries.len() == MOST_KEPT {
            entries.remove(0);
        }
        entries.push((key, Arc::clone(&entry)));
        entry
    }

    pub fn clear(&self) {
        lock(&self.0).clear();
    }
}

/// The values may hold deep formulas, and their owner may be on any stack.
impl<K, V> Drop for Memo<K, V> {
    fn drop(&mut self) {
        let mut entries = lock(&self.0);
        if !entries.is_empty() {
            with_deep_stack(|| entries.clear());
        }
    }
}
