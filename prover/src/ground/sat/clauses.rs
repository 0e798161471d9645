//! The solver's clauses of three literals or more, one after another in a single vector.

use crate::logic::Proposition;

/// Where a clause starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ClauseRef(u32);

// The numbers that precede a clause's literals. They are fetched from memory with them.
const LENGTH: usize = 0;
/// Where the last search for a literal to watch ended.
const RESUME: usize = 1;
/// The number of levels among its literals when it was learnt, or 0 for an input.
const GLUE: usize = 2;
/// Its [flags](Flag), and in the bits below them, how many more reductions it is safe from.
const STATE: usize = 3;
const GRACE: usize = 0b11;
const HEADER: usize = 4;

/// A clause that joins this few levels is never forgotten.
const LASTING_GLUE: usize = 2;

/// A clause that joins this few is spared for twice as long after each use.
const GOOD_GLUE: usize = 6;

#[derive(Clone, Copy)]
pub enum Flag {
    /// It goes at the next collection.
    Garbage = 4,
    Vivified = 8,
    /// It has been tried against the other input clauses.
    Subsumer = 16,
}

#[derive(Default)]
pub struct Clauses(Vec<Proposition>);

impl ClauseRef {
    /// That of a clause of two literals, which is only in the lists of watches.
    pub const BINARY: Self = Self(u32::MAX);
}

impl Clauses {
    /// Fails if there is no room.
    pub fn add(&mut self, literals: &[Proposition], glue: usize) -> Option<ClauseRef> {
        u32::try_from(self.0.len() + HEADER + literals.len()).ok()?;
        let clause = ClauseRef(self.0.len() as u32);
        self.0.extend([literals.len(), 2, glue, 0].map(Proposition::from_index));
        self.0.extend_from_slice(literals);
        Some(clause)
    }

    #[inline]
    fn get(&self, clause: ClauseRef, field: usize) -> usize {
        self.0[clause.0 as usize + field].index()
    }

    #[inline]
    fn set(&mut self, clause: ClauseRef, field: usize, value: usize) {
        self.0[clause.0 as usize + field] = Proposition::from_index(value);
    }

    #[inline]
    pub fn literals(&self, clause: ClauseRef) -> &[Proposition] {
        &self.0[clause.0 as usize + HEADER..][..self.get(clause, LENGTH)]
    }

    /// The literals, and the place where the search for a watch resumes.
    #[inline]
    pub fn open(&mut self, clause: ClauseRef) -> (&mut [Proposition], usize) {
        let (header, rest) = self.0[clause.0 as usize..].split_at_mut(HEADER);
        (&mut rest[..header[LENGTH].index()], header[RESUME].index())
    }

    #[inline]
    pub fn resume_at(&mut self, clause: ClauseRef, place: usize) {
        self.set(clause, RESUME, place);
    }

    pub fn glue(&self, clause: ClauseRef) -> usize {
        self.get(clause, GLUE)
    }

    /// Notes that a learnt clause has served in a conflict, where it joined this many levels.
    pub fn note_use(&mut self, clause: ClauseRef, glue: usize) {
        let glue = glue.clamp(1, self.glue(clause));
        self.set(clause, GLUE, glue);
        self.set_grace(clause, 1 + usize::from(glue <= GOOD_GLUE));
    }

    fn grace(&self, clause: ClauseRef) -> usize {
        self.get(clause, STATE) & GRACE
    }

    fn set_grace(&mut self, clause: ClauseRef, grace: usize) {
        self.set(clause, STATE, self.get(clause, STATE) & !GRACE | grace);
    }

    #[inline]
    pub fn has(&self, clause: ClauseRef, flag: Flag) -> bool {
        self.get(clause, STATE) & flag as usize != 0
    }

    pub fn raise(&mut self, clause: ClauseRef, flag: Flag) {
        self.set(clause, STATE, self.get(clause, STATE) | flag as usize);
    }

    /// In words of memory.
    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn all(&self) -> impl Iterator<Item = ClauseRef> {
        let next = |&clause: &ClauseRef| {
            Some(ClauseRef(clause.0 + (HEADER + self.get(clause, LENGTH)) as u32))
        };
        let is_inside = |clause: &ClauseRef| (clause.0 as usize) < self.0.len();
        std::iter::successors(Some(ClauseRef(0)).filter(is_inside), move |it| {
            next(it).filter(is_inside)
        })
    }

    /// Makes garbage of the worse three quarters of the learnt clauses that have not served lately.
    pub fn reduce(&mut self) {
        let mut learnt: Vec<_> = self.all().filter(|&it| self.glue(it) > LASTING_GLUE).collect();
        learnt.retain(|&clause| {
            let grace = self.grace(clause);
            self.set_grace(clause, grace.saturating_sub(1));
            grace == 0
        });
        learnt.sort_by_key(|&it| std::cmp::Reverse((self.glue(it), self.get(it, LENGTH))));
        learnt[..learnt.len() * 3 / 4].iter().for_each(|&it| self.raise(it, Flag::Garbage));
    }

    /// Drops the garbage. `keeps` is asked about each other clause, with the place that it would get.
    pub fn collect(&mut self, mut keeps: impl FnMut(ClauseRef, &[Proposition]) -> bool) {
        let (mut from, mut to) = (0, 0);
        while from < self.0.len() {
            let clause = ClauseRef(from as u32);
            let size = HEADER + self.get(clause, LENGTH);
            if !self.has(clause, Flag::Garbage)
                && keeps(ClauseRef(to as u32), self.literals(clause))
            {
                self.0.copy_within(from..from + size, to);
                to += size;
            }
            from += size;
        }
        self.0.truncate(to);
    }
}
