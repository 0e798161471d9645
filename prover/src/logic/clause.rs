//! Stored clauses.

use std::ops::{Index, IndexMut};

use smallvec::SmallVec;

use super::{Assumptions, Lineage, Literal};

pub type Literals = SmallVec<[Literal; 4]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClauseId(pub u32);

/// The place of a clause or formula in the derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StepId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// In no index yet.
    New,
    /// Passive, but already simplifying others, as in the Otter loop.
    Simplifying,
    Active,
    /// Taken out of the indexes. If it returns, it is as a copy.
    Deleted,
}

#[derive(Clone, Debug)]
pub struct Clause {
    /// Once the clause is active, the eligible literals come first.
    pub literals: Literals,
    pub assumptions: Assumptions,
    /// The variables are numbered from zero up to this.
    pub variable_count: u32,
    /// How many literals may take part in generating inferences.
    pub eligible_count: u32,
    /// Whether the eligible literals were selected, rather than being the maximal ones.
    pub has_selection: bool,
    /// The first two premises of its inference, or the clause that it is a simplified copy of.
    pub parents: [Option<ClauseId>; 2],
    pub state: State,
    pub lineage: Lineage,
    pub step: StepId,
}

impl Clause {
    pub fn eligible(&self) -> &[Literal] {
        &self.literals[..self.eligible_count as usize]
    }

    /// The literal of a unit clause.
    pub fn as_unit(&self) -> Option<Literal> {
        match self.literals[..] {
            [literal] => Some(literal),
            _ => None,
        }
    }
}

#[derive(Debug, Default)]
pub struct Clauses(Vec<Clause>);

impl Clauses {
    pub fn add(&mut self, clause: Clause) -> ClauseId {
        self.0.push(clause);
        ClauseId(self.0.len() as u32 - 1)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (ClauseId, &Clause)> {
        (0..).map(ClauseId).zip(&self.0)
    }
}

impl Index<ClauseId> for Clauses {
    type Output = Clause;

    #[inline]
    fn index(&self, id: ClauseId) -> &Clause {
        &self.0[id.0 as usize]
    }
}

impl IndexMut<ClauseId> for Clauses {
    fn index_mut(&mut self, id: ClauseId) -> &mut Clause {
        &mut self.0[id.0 as usize]
    }
}
