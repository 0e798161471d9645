//! The lemmas that slices have left for later ones.

use std::sync::Mutex;

use crate::input::{CommonGround, Lemmas, Preprocessed, lemmas, lock};

/// Those of only the latest searches are kept: so many in all, and so many with one common ground.
const MOST_SOURCES: usize = 128;
const MOST_ALIKE: usize = 4;

#[derive(Default)]
pub struct Pool(Mutex<Vec<Lemmas>>);

impl Pool {
    pub fn leave(&self, lemmas: Lemmas) {
        let mut sources = lock(&self.0);
        let mut alike = (0..sources.len()).rev().filter(|&it| sources[it].ground == lemmas.ground);
        if let Some(oldest) =
            alike.nth(MOST_ALIKE - 1).or((sources.len() == MOST_SOURCES).then_some(0))
        {
            sources.remove(oldest);
        }
        sources.push(lemmas);
    }

    pub fn lend(&self, input: &mut Preprocessed, ground: &CommonGround, count: usize) {
        if count > 0 {
            let all = lock(&self.0);
            let sources: Vec<_> = all.iter().filter(|it| it.ground == *ground).collect();
            lemmas::take(input, &sources, count);
        }
    }

    pub fn clear(&self) {
        lock(&self.0).clear();
    }
}
