//! Clause selection: the orders in which passive clauses wait.

use crate::logic::TermBank;
use crate::rules::Draft;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// First in, first out.
    Arrival,
    /// Fewest inferences from the input, and then fewest symbols.
    Age,
    /// Fewest symbols.
    Weight,
    /// Lightest, where the goal's symbols weigh less than the others.
    GoalWeight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Queue {
    pub measure: Measure,
    /// How many clauses it gives in each round.
    pub share: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SelectionOptions {
    pub queues: Vec<Queue>,
    /// In `GoalWeight`, where other symbols weigh 100.
    pub goal_symbol_weight: u32,
    pub variable_weight: u32,
    /// The weight of a clause that does not descend from the goal, in percent.
    pub non_goal_factor: u32,
}

impl SelectionOptions {
    pub fn symbol_weight(&self, is_in_goal: bool) -> u32 {
        if is_in_goal { self.goal_symbol_weight } else { 100 }
    }

    /// The place of a clause in a queue: lower is sooner, and ties go to the earlier arrival.
    #[inline]
    pub fn priority(&self, queue: &Queue, terms: &TermBank, draft: &Draft) -> u32 {
        let factor = u64::from(if draft.lineage.from_goal { 100 } else { self.non_goal_factor });
        let size = || u64::from(terms.clause_size(&draft.literals)) * factor;
        let priority = match queue.measure {
            Measure::Arrival => 0,
            Measure::Age => u64::from(draft.lineage.age) << 16 | (size() / 10).min(0xffff),
            Measure::Weight => size(),
            Measure::GoalWeight => {
                let weights = draft
                    .literals
                    .iter()
                    .map(|literal| u64::from(terms.weights(literal.atom()).heuristic));
                weights.sum::<u64>() * factor / 100
            }
        };
        priority.try_into().unwrap_or(u32::MAX)
    }
}
