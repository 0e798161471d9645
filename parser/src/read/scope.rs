//! Which variables are bound at the place that is being read.

use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Scope<'a> {
    /// The variables of the enclosing quantifiers, outermost first.
    bound: Vec<&'a str>,
    /// How often each name occurs in `bound`, not counting the first few.
    further: FxHashMap<&'a str, usize>,
    /// The statement's variables whose quantifiers have ended.
    ended: Vec<&'a str>,
}

/// To compare so many names is quicker than to hash one.
const FEW: usize = 16;

impl<'a> Scope<'a> {
    pub fn len(&self) -> usize {
        self.bound.len()
    }

    pub fn bind(&mut self, name: &'a str) {
        if self.bound.len() >= FEW {
            *self.further.entry(name).or_default() += 1;
        }
        self.bound.push(name);
    }

    /// Ends the scope of all but the first `length` variables.
    pub fn truncate(&mut self, length: usize) {
        for name in self.bound.iter().skip(length.max(FEW)) {
            self.further.entry(name).and_modify(|count| *count -= 1);
        }
        self.ended.extend(self.bound.drain(length..));
    }

    pub fn start_statement(&mut self) {
        self.ended.clear();
    }

    #[inline]
    pub fn binds(&self, name: &str) -> bool {
        // Names are short, and mostly differ at the end.
        let is_it =
            |other: &&str| other.len() == name.len() && other.bytes().rev().eq(name.bytes().rev());
        self.bound.iter().take(FEW).any(is_it)
            || self.further.get(name).is_some_and(|&count| count > 0)
    }

    pub fn has_ended(&self, name: &str) -> bool {
        self.ended.contains(&name)
    }
}
