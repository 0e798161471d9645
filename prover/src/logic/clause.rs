//! Stored clauses.

use std::ops::{Index, IndexMut};

use smallvec::SmallVec;

use super::{Assumptions, Literal};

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
    /// The least SInE level among the ancestors: how many axioms lie between them and the goal.
    pub level: u8,
    /// The leaves of its derivation, unfolded to a tree, that are goal clauses.
    pub goal_leaves: u16,
    pub axiom_leaves: u16,
    /// For learned selection: how far its farthest leaf is from the goal, by three measures.
    pub distances: [u8; 3],
    /// For learned selection: where its inherited vector is kept.
    pub place: u32,
}

impl Lineage {
    pub const UNREACHED: u8 = u8::MAX;

    pub fn input(from_goal: bool) -> Self {
        Self {
            age: 0,
            from_goal,
            level: u8::from(!from_goal),
            goal_leaves: u16::from(from_goal),
            axiom_leaves: u16::from(!from_goal),
            distances: [0; 3],
            place: 0,
        }
    }

    /// The lineage of a conclusion that has one more premise.
    #[inline]
    pub fn include(&mut self, premise: Self) {
        self.age = self.age.max(premise.age + 1);
        self.from_goal |= premise.from_goal;
        self.level = self.level.min(premise.level);
        self.goal_leaves = self.goal_leaves.saturating_add(premise.goal_leaves);
        self.axiom_leaves = self.axiom_leaves.saturating_add(premise.axiom_leaves);
        self.distances = std::array::from_fn(|at| self.distances[at].max(premise.distances[at]));
    }

    /// What `include` starts from.
    pub const EMPTY: Self = Self {
        age: 0,
        from_goal: false,
        level: Self::UNREACHED,
        goal_leaves: 0,
        axiom_leaves: 0,
        distances: [0; 3],
        place: 0,
    };
}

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
    /// How many inferences have been listed with it as a premise.
    pub children: u32,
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
