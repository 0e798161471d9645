//! What a conclusion inherits from its premises.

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
}

impl Lineage {
    pub const UNREACHED: u8 = u8::MAX;

    /// What `include` starts from.
    pub const EMPTY: Self =
        Self { age: 0, from_goal: false, level: Self::UNREACHED, goal_leaves: 0, axiom_leaves: 0 };

    pub fn input(from_goal: bool) -> Self {
        let (goal_leaves, axiom_leaves) = (u16::from(from_goal), u16::from(!from_goal));
        Self { age: 0, from_goal, level: u8::from(!from_goal), goal_leaves, axiom_leaves }
    }

    /// The lineage of a conclusion that has one more premise.
    #[inline]
    pub fn include(&mut self, premise: Self) {
        self.age = self.age.max(premise.age + 1);
        self.from_goal |= premise.from_goal;
        self.level = self.level.min(premise.level);
        self.goal_leaves = self.goal_leaves.saturating_add(premise.goal_leaves);
        self.axiom_leaves = self.axiom_leaves.saturating_add(premise.axiom_leaves);
    }
}
