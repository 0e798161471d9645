//! The passive set: clauses that wait to be selected, in several queues that take turns.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::clause_selection::{Profile, SelectionOptions};
use crate::logic::{ClauseId, Meter};
use crate::rules::{Inference, Workspace};

/// A passive clause. A generated one keeps only how to make it again, which takes far less memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Candidate {
    Inferred(Inference),
    Stored(ClauseId),
}

impl Candidate {
    pub fn parents(self, workspace: &Workspace) -> [Option<ClauseId>; 2] {
        match self {
            Self::Inferred(inference) => {
                let mut premises = inference.premises(workspace);
                [premises.next(), premises.next()]
            }
            Self::Stored(clause) => [Some(clause), None],
        }
    }
}

struct Lane {
    /// The priority in the high half, and the position in `candidates` in the low half.
    heap: BinaryHeap<Reverse<u64>>,
    /// Grows by the queue's share with each selection; the lane with the most goes next.
    credit: i64,
    /// Entries above this are not expected to be reached.
    limit: u64,
}

pub struct Passive {
    options: SelectionOptions,
    /// A selected clause leaves `None`, which the other queues skip when they reach it.
    candidates: Vec<Option<Candidate>>,
    waiting: usize,
    lanes: Vec<Lane>,
    round: u64,
    /// The limits lapse when only this many clauses are left.
    low_water: Option<usize>,
}

fn position(entry: u64) -> usize {
    entry as u32 as usize
}

impl Passive {
    pub fn new(options: SelectionOptions) -> Self {
        let lanes = options
            .queues
            .iter()
            .map(|_| Lane { heap: BinaryHeap::new(), credit: 0, limit: u64::MAX })
            .collect();
        let round = options.queues.iter().map(|queue| u64::from(queue.share)).sum();
        Self { options, candidates: Vec::new(), waiting: 0, lanes, round, low_water: None }
    }

    /// The places in use, those of selected clauses included.
    pub fn places(&self) -> usize {
        self.candidates.len()
    }

    pub fn is_waiting(&self, place: usize) -> bool {
        self.candidates.get(place).is_some_and(Option::is_some)
    }

    /// The most places that fit in the memory, if each clause takes these further bytes.
    pub fn capacity(&self, meter: &Meter, further_bytes: usize) -> usize {
        let bytes = self.bytes_of_place() + further_bytes;
        // A vector doubles as it grows, and the active set needs room too. Places have 32 bits.
        (meter.memory_limit() / 4 / bytes as u64).clamp(1_000, 1 << 31) as usize
    }

    pub fn bytes(&self) -> u64 {
        (self.candidates.capacity() * self.bytes_of_place()) as u64
    }

    fn bytes_of_place(&self) -> usize {
        size_of::<Option<Candidate>>() + self.lanes.len() * size_of::<u64>()
    }

    pub fn has_limits(&self) -> bool {
        self.low_water.is_some()
    }

    /// Whether some queue is expected to reach such a clause.
    #[inline]
    pub fn admits(&self, profile: &Profile) -> bool {
        let entry = |queue| {
            u64::from(self.options.priority(queue, profile)) << 32 | self.candidates.len() as u64
        };
        self.lanes.iter().zip(&self.options.queues).any(|(lane, queue)| entry(queue) <= lane.limit)
    }

    pub fn push(&mut self, meter: &Meter, candidate: Candidate, profile: &Profile) {
        let position = self.candidates.len() as u64;
        self.candidates.push(Some(candidate));
        self.waiting += 1;
        meter.charge(2 * self.lanes.len());
        for (lane, queue) in self.lanes.iter_mut().zip(&self.options.queues) {
            lane.heap
                .push(Reverse(u64::from(self.options.priority(queue, profile)) << 32 | position));
        }
    }

    /// The best clause of the queue whose turn it is. Every queue holds every clause, so when one
    /// is empty they all are.
    pub fn pop(&mut self, meter: &Meter) -> Option<Candidate> {
        if self.low_water.is_some_and(|low_water| self.waiting <= low_water) {
            self.lift_limits();
        }
        let lane = self.lanes.iter_mut().max_by_key(|lane| lane.credit)?;
        loop {
            meter.charge(20);
            let Reverse(entry) = lane.heap.pop()?;
            if let Some(candidate) = self.candidates[position(entry)].take() {
                self.waiting -= 1;
                return Some(candidate);
            }
        }
    }

    /// Ends the turn of the queue that the last clause came from.
    pub fn next_turn(&mut self) {
        if let Some(lane) = self.lanes.iter_mut().max_by_key(|lane| lane.credit) {
            lane.credit -= self.round as i64;
        }
        for (lane, queue) in self.lanes.iter_mut().zip(&self.options.queues) {
            lane.credit += i64::from(queue.share);
        }
    }

    fn lift_limits(&mut self) {
        self.lanes.iter_mut().for_each(|lane| lane.limit = u64::MAX);
        self.low_water = None;
    }

    /// Keeps only what the next `count` selections would reach, if each queue gave its share of
    /// them, and admits no worse from now on. Shows `drop` the other clauses.
    pub fn shed(&mut self, meter: &Meter, count: usize, mut drop: impl FnMut(Candidate)) {
        self.lift_limits();
        if self.places() <= count {
            return;
        }
        meter.charge(2 * self.places() * self.lanes.len());
        let mut is_reached = vec![false; self.places()];
        let mut entries = Vec::new();
        for (lane, queue) in self.lanes.iter_mut().zip(&self.options.queues) {
            let mut live = std::mem::take(&mut lane.heap).into_vec();
            live.retain(|entry| self.candidates[position(entry.0)].is_some());
            let reach = (count as u64 * u64::from(queue.share) / self.round) as usize;
            if self.waiting > count && reach < live.len() {
                lane.limit = live.select_nth_unstable_by_key(reach, |entry| entry.0).1.0;
            }
            live.iter()
                .filter(|entry| entry.0 <= lane.limit)
                .for_each(|entry| is_reached[position(entry.0)] = true);
            entries.push(live);
        }
        let (mut new_positions, mut kept) = (Vec::with_capacity(self.places()), 0_u32);
        self.candidates.retain(|&candidate| {
            let is_kept = is_reached[new_positions.len()];
            new_positions.push(kept);
            kept += u32::from(is_kept);
            candidate.filter(|_| !is_kept).into_iter().for_each(&mut drop);
            is_kept
        });
        let moved = |entry: u64| entry >> 32 << 32 | u64::from(new_positions[position(entry)]);
        for (lane, mut live) in self.lanes.iter_mut().zip(entries) {
            live.retain(|entry| is_reached[position(entry.0)]);
            live.iter_mut().for_each(|entry| entry.0 = moved(entry.0));
            lane.heap = live.into();
            if lane.limit != u64::MAX {
                lane.limit = moved(lane.limit);
            }
        }
        self.low_water =
            (self.candidates.len() < self.waiting).then_some(self.candidates.len() / 2);
        self.waiting = self.candidates.len();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engines::saturation::{Layer, Measure, Queue};
    use crate::logic::Lineage;
    use crate::logic::notation::bank;

    /// Clauses 0 to 5 get lighter as they arrive, and only clause 3 is a unit.
    fn order(queues: &[(Measure, Layer, u32)], reach: usize) -> Vec<u32> {
        let queues =
            queues.iter().map(|&(measure, layer, share)| Queue { measure, layer, share }).collect();
        let options = SelectionOptions {
            queues,
            goal_symbol_weight: 100,
            variable_weight: 100,
            non_goal_factor: 100,
        };
        let (mut terms, mut passive) = (bank(), Passive::new(options));
        for id in 0..6 {
            let depth = 12 - 2 * id as usize;
            let clause = terms.clause(&format!(
                "p({}a{}){}",
                "f(".repeat(depth),
                ")".repeat(depth),
                if id == 3 { "" } else { " | r" }
            ));
            passive.push(
                &terms.meter,
                Candidate::Stored(ClauseId(id)),
                &Profile::new(&terms, clause.into_iter(), Lineage::default()),
            );
        }
        passive.shed(&terms.meter, reach, |_| {});
        let next = || {
            let Candidate::Stored(id) = passive.pop(&terms.meter)? else { return None };
            passive.next_turn();
            Some(id.0)
        };
        std::iter::from_fn(next).collect()
    }

    #[test]
    fn queues_take_turns_by_their_shares() {
        assert_eq!(
            order(&[(Measure::Arrival, Layer::All, 1), (Measure::Weight, Layer::All, 2)], 6),
            [5, 0, 4, 3, 1, 2]
        );
        assert_eq!(order(&[(Measure::Weight, Layer::Unit, 1)], 6), [3, 5, 4, 2, 1, 0]);
    }

    #[test]
    fn shedding_keeps_the_best_of_each_queue() {
        assert_eq!(
            order(&[(Measure::Arrival, Layer::All, 1), (Measure::Weight, Layer::All, 1)], 2),
            [5, 0, 4, 1]
        );
    }
}
