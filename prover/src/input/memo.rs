//! A few costly values, kept for whoever asks for the same again.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use refute_parser::with_deep_stack;

use crate::logic::Budget;

/// Bounds the memory for a large problem. The one that was used longest ago goes first.
const MOST_KEPT: usize = 8;

/// The value, and the turn to make it.
type Entry<V> = Arc<(Mutex<Option<V>>, Mutex<()>)>;

pub struct Memo<K, V> {
    entries: Mutex<Vec<(K, Entry<V>)>>,
    /// Whether a thread waits for another that is making the same value. It cannot heed its limits
    /// meanwhile, so that is only for threads that have the same limits.
    is_patient: bool,
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<K: PartialEq, V> Memo<K, V> {
    pub fn new(is_patient: bool) -> Self {
        Self { entries: Mutex::default(), is_patient }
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
        let (kept, turn) = &*entry;
        let _turn = self.is_patient.then(|| lock(turn));
        if let Some(value) = &mut *lock(kept) {
            return copy(value);
        }
        let mut value = make();
        let result = copy(&mut value);
        if !budget.is_cancelled() {
            *lock(kept) = Some(value);
        }
        result
    }

    fn entry(&self, key: K) -> Entry<V> {
        let mut entries = lock(&self.entries);
        let position = entries.iter().position(|(known, _)| *known == key);
        let entry = position.map_or_else(Entry::default, |position| entries.remove(position).1);
        if entries.len() == MOST_KEPT {
            entries.remove(0);
        }
        entries.push((key, Arc::clone(&entry)));
        entry
    }

    pub fn clear(&self) {
        lock(&self.entries).clear();
    }
}

/// The values may hold deep formulas, and their owner may be on any stack.
impl<K, V> Drop for Memo<K, V> {
    fn drop(&mut self) {
        let mut entries = lock(&self.entries);
        if !entries.is_empty() {
            with_deep_stack(|| entries.clear());
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;

    use super::*;

    #[test]
    fn a_value_is_made_once_unless_that_was_cancelled() {
        let (memo, flag) = (Memo::new(true), Arc::new(AtomicBool::new(true)));
        let (cancelled, free) = (Budget::unlimited().with_cancellation(flag), Budget::unlimited());
        let get = |budget, value: u8| memo.get("key", budget, || value, |kept| *kept);
        assert_eq!(
            [get(&cancelled, 1), get(&free, 2), get(&cancelled, 3), get(&free, 4)],
            [1, 2, 2, 2]
        );
    }

    #[test]
    fn an_impatient_caller_makes_its_own() {
        let (memo, budget) = (Memo::new(false), Budget::unlimited());
        let meanwhile = || 1 + memo.get("key", &budget, || 1, |own| *own);
        assert_eq!(memo.get("key", &budget, meanwhile, |kept| *kept), 2);
    }
}
