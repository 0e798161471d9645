//! Clause selection: the orders in which passive clauses wait.

use super::shared_weight::shared_weight;
use crate::logic::{Lineage, Literal, TermBank};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// First in, first out.
    Arrival,
    /// Fewest inferences from the input, and then fewest symbols.
    Age,
    /// Fewest symbols.
    Weight,
    /// Lightest, where a [repeated subterm](super::shared_weight) counts once.
    SharedWeight,
    /// Lightest, where the goal's symbols weigh less than the others.
    GoalWeight,
    /// As `Age`, but each SInE level counts as one more inference.
    Level,
    /// Most promising, by the estimate of the [network](super::guidance).
    Learned,
}

/// A kind of clause that a queue gives out before all others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    All,
    FromGoal,
    NotFromGoal,
    Unit,
    Ground,
    Horn,
    /// With no positive literal.
    Negative,
    /// With an ancestor at most this many SInE levels from the goal.
    Near(u8),
}

/// What the queues need to know of a clause.
#[derive(Clone, Copy)]
pub struct Profile {
    lineage: Lineage,
    size: u64,
    weight: u64,
    length: u32,
    positives: u32,
    is_ground: bool,
    /// The priority that the network gives. It is 0, the best, until that has been asked.
    pub learned: u32,
    /// Likewise 0 until it is needed.
    pub shared_weight: u32,
    /// Whether it subsumes a [hint](super::hints).
    pub is_hinted: bool,
}

impl Profile {
    #[inline]
    pub fn new(
        terms: &TermBank,
        literals: impl Iterator<Item = Literal>,
        lineage: Lineage,
    ) -> Self {
        let mut profile = Self {
            lineage,
            size: 0,
            weight: 0,
            length: 0,
            positives: 0,
            is_ground: true,
            learned: 0,
            shared_weight: 0,
            is_hinted: false,
        };
        for literal in literals {
            profile.size += u64::from(terms.size(literal.atom()));
            profile.weight += u64::from(terms.weights(literal.atom()).heuristic);
            profile.length += 1;
            profile.positives += u32::from(literal.is_positive());
            profile.is_ground &= terms.is_ground(literal.atom());
        }
        profile
    }

    #[inline]
    fn is_in(&self, layer: Layer) -> bool {
        match layer {
            Layer::All => true,
            Layer::FromGoal => self.lineage.from_goal,
            Layer::NotFromGoal => !self.lineage.from_goal,
            Layer::Unit => self.length <= 1,
            Layer::Ground => self.is_ground,
            Layer::Horn => self.positives <= 1,
            Layer::Negative => self.positives == 0,
            Layer::Near(level) => self.lineage.level <= level,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Queue {
    pub measure: Measure,
    pub layer: Layer,
    /// How many clauses it gives in each round.
    pub share: u32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct SelectionOptions {
    pub queues: Vec<Queue>,
    /// In `GoalWeight`, where other symbols weigh 100.
    pub goal_symbol_weight: u32,
    pub variable_weight: u32,
    /// The weight of a clause that does not descend from the goal, in percent.
    pub non_goal_factor: u32,
}

impl SelectionOptions {
    #[inline]
    fn has(&self, measure: Measure) -> bool {
        self.queues.iter().any(|queue| queue.measure == measure)
    }

    pub fn is_guided(&self) -> bool {
        self.has(Measure::Learned)
    }

    /// With all that the queues need, but for the network's priority.
    #[inline]
    pub fn profile(&self, terms: &TermBank, literals: &[Literal], lineage: Lineage) -> Profile {
        let mut profile = Profile::new(terms, literals.iter().copied(), lineage);
        if self.has(Measure::SharedWeight) {
            terms.meter.charge(profile.size as usize / 4);
            profile.shared_weight = shared_weight(terms, literals);
        }
        profile
    }

    pub fn symbol_weight(&self, is_in_goal: bool) -> u32 {
        if is_in_goal { self.goal_symbol_weight } else { 100 }
    }

    /// The place of a clause in a queue: lower is sooner, and ties go to the earlier arrival.
    #[inline]
    pub fn priority(&self, queue: &Queue, profile: &Profile) -> u32 {
        let Profile { lineage, size, weight, is_hinted: false, .. } = *profile else { return 0 };
        let factor = u64::from(if lineage.from_goal { 100 } else { self.non_goal_factor });
        let by_age = |age: u32| u64::from(age) << 16 | (size * factor / 10).min(0xffff);
        let priority = match queue.measure {
            Measure::Arrival => 0,
            Measure::Age => by_age(lineage.age),
            Measure::Level => by_age(lineage.age + u32::from(lineage.level.min(Self::FARTHEST))),
            Measure::Learned => u64::from(profile.learned),
            Measure::SharedWeight => u64::from(profile.shared_weight) * factor,
            Measure::Weight => size * factor,
            Measure::GoalWeight => weight * factor / 100,
        };
        u32::from(!profile.is_in(queue.layer)) << 31 | priority.min((1 << 31) - 1) as u32
    }

    /// The level that axioms count as when SInE does not reach them.
    const FARTHEST: u8 = 12;
}
