//! Preprocessed clauses, kept for the later slices that preprocess alike.

use std::sync::{Arc, Mutex};

use super::lock;
use crate::logic::Budget;
use crate::preprocess::{PreprocessOptions, Preprocessed, Refusal, Source};

/// Bounds the memory for a large problem. The one that was used longest ago goes first.
const MOST_KEPT: usize = 8;

/// Locked while it is made, so that a second slice waits and does not make it again.
type Entry = Arc<Mutex<Option<Result<Preprocessed, Refusal>>>>;

#[derive(Default)]
pub struct Inputs(Mutex<Vec<(PreprocessOptions, Entry)>>);

impl Inputs {
    /// `budget` must be cancelled only when no slice is to follow, as that cuts the clauses short.
    pub fn get(
        &self,
        source: &Source,
        options: &PreprocessOptions,
        budget: &Budget,
    ) -> Result<Preprocessed, Refusal> {
        let unshuffled = PreprocessOptions { seed: 0, ..options.clone() };
        let entry = self.entry(&unshuffled);
        let make = || Preprocessed::from_source(source, &unshuffled, budget.clone());
        match lock(&entry).get_or_insert_with(make) {
            Ok(input) => Ok(input.fork(options.seed)),
            Err(refusal) => Err(refusal.clone()),
        }
    }

    fn entry(&self, options: &PreprocessOptions) -> Entry {
        let mut entries = lock(&self.0);
        let position = entries.iter().position(|(known, _)| known == options);
        let entry = position.map_or_else(Entry::default, |position| entries.remove(position).1);
        if entries.len() == MOST_KEPT {
            entries.remove(0);
        }
        entries.push((options.clone(), Arc::clone(&entry)));
        entry
    }

    pub fn clear(&self) {
        lock(&self.0).clear();
    }
}
