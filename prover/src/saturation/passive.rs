//! The passive set: clauses that wait to be selected, in several queues that take turns.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::SelectionOptions;
use crate::logic::{ClauseId, TermBank};
use crate::rules::{Draft, Inference};

/// A passive clause. Few are ever selected, so a generated one keeps only how to make it again.
#[derive(Clone, Copy, Debug)]
pub enum Candidate {
    Inferred(Inference),
    Stored(ClauseId),
}

struct Lane {
    /// The priority in the high half, and the position in `candidates` in the low half.
    heap: BinaryHeap<Reverse<u64>>,
    /// Grows by the queue's share with each selection; the lane with the most goes next.
    credit: i64,
}

pub struct Passive {
    options: SelectionOptions,
    /// A selected clause leaves `None`, which the other queues skip when they reach it.
    candidates: Vec<Option<Candidate>>,
    lanes: Vec<Lane>,
}

impl Passive {
    pub fn new(options: SelectionOptions) -> Self {
        let lanes =
            options.queues.iter().map(|_| Lane { heap: BinaryHeap::new(), credit: 0 }).collect();
        Self { options, candidates: Vec::new(), lanes }
    }

    /// Queues a candidate by the measures of `draft`, its simplified conclusion.
    pub fn push(&mut self, terms: &TermBank, candidate: Candidate, draft: &Draft) {
        let position = self.candidates.len() as u64;
        self.candidates.push(Some(candidate));
        terms.meter.charge(2 * self.lanes.len());
        for (lane, queue) in self.lanes.iter_mut().zip(&self.options.queues) {
            lane.heap.push(Reverse(
                u64::from(self.options.priority(queue, terms, draft)) << 32 | position,
            ));
        }
    }

    /// Every queue holds every clause, so when one is empty they all are.
    pub fn pop(&mut self, terms: &TermBank) -> Option<Candidate> {
        let mut round = 0;
        for (lane, queue) in self.lanes.iter_mut().zip(&self.options.queues) {
            lane.credit += i64::from(queue.share);
            round += i64::from(queue.share);
        }
        let lane = self.lanes.iter_mut().max_by_key(|lane| lane.credit)?;
        lane.credit -= round;
        loop {
            terms.meter.charge(20);
            let Reverse(entry) = lane.heap.pop()?;
            if let Some(candidate) = self.candidates[entry as u32 as usize].take() {
                return Some(candidate);
            }
        }
    }
}
