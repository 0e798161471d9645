//! Stored clauses.

use std::ops::{Index, IndexMut};

use smallvec::SmallVec;

use super::Literal;

pub type Literals = SmallVec<[Literal; 4]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClauseId(pub u32);

/// The place of a clause or formula in the derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StepId(pub u32);

/// What a conclusion inherits from its premises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lineage {
    /// The number of generating inferences on the longest path from the input.
    pub age: u32,
    /// Whether the negated conjecture is among the ancestors.
    pub from_goal: bool,
}

impl Lineage {
    /// The lineage of a conclusion generated from premises of these two lineages.
    pub fn child(self, other: Self) -> Self {
        Self { age: self.age.max(other.age) + 1, from_goal: self.from_goal || other.from_goal }
    }
}

#[derive(Clone, Debug)]
pub struct Clause {
    /// Once the clause is active, the eligible literals come first.
    pub literals: Literals,
    /// The variables are numbered from zero up to this.
    pub variable_count: u32,
    /// How many literals may take part in generating inferences.
    pub eligible_count: u32,
    /// Whether the eligible literals were selected, rather than being the maximal ones.
    pub has_selection: bool,
    pub is_active: bool,
    pub lineage: Lineage,
    pub step: StepId,
}

impl Clause {
    pub fn new(literals: Literals, variable_count: u32, lineage: Lineage, step: StepId) -> Self {
        Self {
            literals,
            variable_count,
            eligible_count: 0,
            has_selection: false,
            is_active: false,
            lineage,
            step,
        }
    }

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
