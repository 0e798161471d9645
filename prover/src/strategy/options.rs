//! The keys of a strategy string, and the settings that they stand for.

use super::values::{choice, number, queues, switch};
use crate::logic::{OrderingKind, OrderingOptions, Precedence, SymbolWeights};
use crate::preprocess::PreprocessOptions;
use crate::rules::Selection;
use crate::saturation::{Measure, Queue, SaturationOptions, SelectionOptions};

#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub preprocess: PreprocessOptions,
    pub saturation: SaturationOptions,
}

const ORDERINGS: &[(&str, OrderingKind)] =
    &[("kbo", OrderingKind::Kbo), ("lpo", OrderingKind::Lpo)];

const PRECEDENCES: &[(&str, Precedence)] = &[
    ("inverse_frequency", Precedence::InverseFrequency),
    ("constants_least", Precedence::ConstantsLeast),
    ("frequency", Precedence::Frequency),
    ("arity", Precedence::Arity),
    ("unary_first", Precedence::UnaryFirst),
    ("inverse_arity", Precedence::InverseArity),
    ("occurrence", Precedence::Occurrence),
];

const WEIGHTS: &[(&str, SymbolWeights)] = &[
    ("constant", SymbolWeights::Constant),
    ("arity", SymbolWeights::Arity),
    ("inverse_frequency", SymbolWeights::InverseFrequency),
];

const SELECTIONS: &[(&str, Selection)] = &[
    ("none", Selection::Maximal),
    ("negative", Selection::Negative),
    ("ground_negative", Selection::GroundNegative),
    ("best", Selection::Best),
];

/// Declares each key once, with the field that it sets and the reader of its value.
macro_rules! keys {
    ($value:ident: $($key:literal => $($field:ident).+ = $read:expr,)+) => {
        impl Options {
            pub fn set(&mut self, key: &str, $value: &str) -> Result<(), String> {
                match key {
                    $($key => self.$($field).+ = $read.map_err(|allowed| format!("{key} cannot be {:?}: it takes {allowed}", $value))?,)+
                    _ => return Err(format!("there is no key {key:?}; the keys are {}", [$($key),+].join(", "))),
                }
                Ok(())
            }
        }
    };
}

keys! { value:
    "seed" => preprocess.seed = number(value, 0..=u64::MAX),
    "naming" => preprocess.naming_threshold = number(value, 2..=1000),
    "miniscope" => preprocess.miniscope = switch(value),
    "ordering" => saturation.ordering.kind = choice(value, ORDERINGS),
    "precedence" => saturation.ordering.precedence = choice(value, PRECEDENCES),
    "weights" => saturation.ordering.weights = choice(value, WEIGHTS),
    "selection" => saturation.literal_selection = choice(value, SELECTIONS),
    "queues" => saturation.clause_selection.queues = queues(value),
    "goal_symbol_weight" => saturation.clause_selection.goal_symbol_weight = number(value, 1..=1000),
    "variable_weight" => saturation.clause_selection.variable_weight = number(value, 1..=1000),
    "non_goal_factor" => saturation.clause_selection.non_goal_factor = number(value, 1..=10_000),
    "eager_subsumption" => saturation.eager_subsumption = switch(value),
    "backward_subsumption" => saturation.backward_subsumption = switch(value),
    "backward_demodulation" => saturation.backward_demodulation = switch(value),
}

impl Options {
    /// What a key means when a strategy string leaves it out. Stored strings rely on these.
    pub fn plain() -> Self {
        Self {
            preprocess: PreprocessOptions::PLAIN,
            saturation: SaturationOptions {
                ordering: OrderingOptions {
                    kind: OrderingKind::Kbo,
                    precedence: Precedence::InverseFrequency,
                    weights: SymbolWeights::Constant,
                },
                literal_selection: Selection::Best,
                clause_selection: SelectionOptions {
                    queues: vec![
                        Queue { measure: Measure::Age, share: 1 },
                        Queue { measure: Measure::GoalWeight, share: 4 },
                    ],
                    goal_symbol_weight: 50,
                    variable_weight: 100,
                    non_goal_factor: 100,
                },
                eager_subsumption: false,
                backward_subsumption: true,
                backward_demodulation: true,
            },
        }
    }
}
