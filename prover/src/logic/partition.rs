//! Union-find: numbers in classes that can be merged.

use smallvec::SmallVec;

#[derive(Default)]
pub struct Partition {
    parents: SmallVec<[usize; 16]>,
}

impl Partition {
    /// Adds `count` numbers, each in a class of its own, and returns the first.
    pub fn add(&mut self, count: usize) -> usize {
        let first = self.parents.len();
        self.parents.extend(first..first + count);
        first
    }

    /// The least number of the class.
    pub fn find(&mut self, mut number: usize) -> usize {
        while self.parents[number] != number {
            self.parents[number] = self.parents[self.parents[number]];
            number = self.parents[number];
        }
        number
    }

    pub fn merge(&mut self, first: usize, second: usize) {
        let (first, second) = (self.find(first), self.find(second));
        self.parents[first.max(second)] = first.min(second);
    }

    /// For each number, its class; classes are numbered from zero. Also gives their count.
    pub fn classes(mut self) -> (Vec<usize>, usize) {
        let (mut classes, mut count) = (Vec::new(), 0);
        for number in 0..self.parents.len() {
            let least = self.find(number);
            classes.push(if least == number { count } else { classes[least] });
            count += usize::from(least == number);
        }
        (classes, count)
    }
}
