//! The order of decisions: the variables of the latest conflicts come first.
//!
//! A variable's activity rises with each conflict that it takes part in, and later conflicts count
//! for more. Most variables of a large problem are in no conflict, so they are kept out of the heap.

use crate::logic::Meter;

/// Each conflict counts this much of the next.
const DECAY: f64 = 0.94;

const ABSENT: u32 = u32::MAX;

/// All activities are scaled down when the increment reaches this.
const HUGE: f64 = 1e100;

pub struct Activities {
    activities: Vec<f64>,
    increment: f64,
    /// Of the variables whose activity is not 0, at least those without a value.
    heap: Vec<u32>,
    /// Each variable's place in the heap.
    places: Vec<u32>,
    /// The other variables take turns by age, and those before this turn have values.
    cursor: usize,
    pub is_newest_first: bool,
}

impl Default for Activities {
    fn default() -> Self {
        Self {
            activities: Vec::new(),
            increment: 1.0,
            heap: Vec::new(),
            places: Vec::new(),
            cursor: 0,
            is_newest_first: false,
        }
    }
}

impl Activities {
    pub fn add_variable(&mut self) {
        self.activities.push(0.0);
        self.places.push(ABSENT);
        self.cursor = 0;
    }

    /// A variable's turn, and also the variable of a turn.
    #[inline]
    fn turn(&self, variable: usize) -> usize {
        if self.is_newest_first { self.places.len() - 1 - variable } else { variable }
    }

    /// Takes note that the variable has lost its value.
    #[inline]
    pub fn release(&mut self, variable: usize) {
        if self.activities[variable] == 0.0 {
            self.cursor = self.cursor.min(self.turn(variable));
        } else if self.places[variable] == ABSENT {
            self.heap.push(variable as u32);
            self.rise(variable as u32, self.heap.len() - 1);
        }
    }

    /// The most active variable that has no value.
    pub fn best(&mut self, is_open: impl Fn(usize) -> bool, meter: &Meter) -> Option<usize> {
        while let Some(&top) = self.heap.first() {
            if is_open(top as usize) {
                return Some(top as usize);
            }
            meter.charge(3);
            self.places[top as usize] = ABSENT;
            if let Some(last) = self.heap.pop().filter(|&last| last != top) {
                self.sink(last);
            }
        }
        let found = (self.cursor..self.places.len()).find(|&turn| is_open(self.turn(turn)))?;
        meter.charge(1 + (found - self.cursor) / 16);
        self.cursor = found;
        Some(self.turn(found))
    }

    /// The variable has a value.
    pub fn bump(&mut self, variable: usize) {
        self.activities[variable] += self.increment;
        if self.places[variable] != ABSENT {
            self.rise(variable as u32, self.places[variable] as usize);
        }
    }

    pub fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > HUGE {
            // Subnormal floats are slow, so the smallest activities become 0.
            let scaled = |activity: f64| if activity < 1.0 / HUGE { 0.0 } else { activity / HUGE };
            self.activities.iter_mut().for_each(|activity| *activity = scaled(*activity));
            self.increment /= HUGE;
        }
    }

    #[inline]
    pub fn precedes(&self, first: u32, second: u32) -> bool {
        self.activities[first as usize] > self.activities[second as usize]
    }

    #[inline]
    fn put(&mut self, variable: u32, place: usize) {
        (self.heap[place], self.places[variable as usize]) = (variable, place as u32);
    }

    fn rise(&mut self, variable: u32, mut place: usize) {
        while place > 0 && self.precedes(variable, self.heap[(place - 1) / 2]) {
            self.put(self.heap[(place - 1) / 2], place);
            place = (place - 1) / 2;
        }
        self.put(variable, place);
    }

    /// Finds a place for the variable, from the top down.
    fn sink(&mut self, variable: u32) {
        let mut place = 0;
        while let Some(&left) = self.heap.get(2 * place + 1) {
            let right = self.heap.get(2 * place + 2).filter(|&&right| self.precedes(right, left));
            let child = 2 * place + 1 + usize::from(right.is_some());
            if !self.precedes(self.heap[child], variable) {
                break;
            }
            self.put(self.heap[child], place);
            place = child;
        }
        self.put(variable, place);
    }
}
