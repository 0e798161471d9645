//! The keys of a strategy string, and the settings that they stand for.

use super::values::{choice, network, number, queues, switch};
use crate::instantiation::{MatchingOptions, Triggering};
use crate::learning::Network;
use crate::logic::{OrderingKind, OrderingOptions, Precedence, SymbolWeights};
use crate::lowering::{Application, Parameters, Ranking, Unfolding};
use crate::models::ModelOptions;
use crate::preprocess::{PreprocessOptions, Preprocessed};
use crate::rules::{GenerationOptions, Selection, SimplificationOptions};
use crate::saturation::{
    Layer, Loop, Measure, NetworkOptions, Queue, Saturation, SaturationOptions, SelectionOptions,
    Splitting,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub preprocess: PreprocessOptions,
    pub saturation: SaturationOptions,
    pub model: ModelOptions,
    pub matching: MatchingOptions,
}

const ORDERINGS: &[(&str, OrderingKind)] = &[
    ("kbo", OrderingKind::Kbo),
    ("layered_kbo", OrderingKind::LayeredKbo),
    ("lpo", OrderingKind::Lpo),
];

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
    ("horn_maximal", Selection::HornMaximal),
    ("best", Selection::Best),
    ("any_best", Selection::AnyBest),
    ("lookahead", Selection::Lookahead),
    ("any_lookahead", Selection::AnyLookahead),
];

const LOOPS: &[(&str, Loop)] = &[("discount", Loop::Discount), ("otter", Loop::Otter)];

const SPLITTINGS: &[(&str, Splitting)] =
    &[("off", Splitting::Off), ("given", Splitting::Given), ("new", Splitting::New)];

const SUPPORTS: &[(&str, Option<Selection>)] =
    &[("off", None), ("on", Some(Selection::Best)), ("all", Some(Selection::All))];

const ROTATIONS: &[(&str, Option<usize>)] =
    &[("off", None), ("all", Some(0)), ("but_one", Some(1))];

const TRIGGERS: &[(&str, Triggering)] =
    &[("smallest", Triggering::Smallest), ("largest", Triggering::Largest)];

const RANKINGS: &[(&str, Ranking)] =
    &[("symbols", Ranking::Symbols), ("position", Ranking::Position)];

const UNFOLDINGS: &[(&str, Unfolding)] = &[
    ("none", Unfolding::None),
    ("higher_order", Unfolding::HigherOrder),
    ("stated", Unfolding::Stated),
    ("all", Unfolding::All),
];

const PARAMETERS: &[(&str, Parameters)] = &[
    ("variables", Parameters::Variables),
    ("arguments", Parameters::Arguments),
    ("subterms", Parameters::Subterms),
];

const APPLICATIONS: &[(&str, Application)] =
    &[("needed", Application::Needed), ("like_variables", Application::LikeVariables)];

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
    "share_names" => preprocess.share_names = switch(value),
    "name_quantifiers" => preprocess.name_quantifiers = switch(value),
    "miniscope" => preprocess.miniscope = switch(value),
    "sine" => preprocess.sine_tolerance = number(value, 0..=10_000),
    "sine_depth" => preprocess.sine_depth = number(value, 0..=254),
    "remove_unused" => preprocess.remove_unused = switch(value),
    "eliminate_predicates" => preprocess.elimination_length = number(value, 0..=100),
    "uncover_conditions" => preprocess.uncover_conditions = switch(value),
    "unfold" => preprocess.unfold_definitions = switch(value),
    "name_goal" => preprocess.name_goal_subterms = switch(value),
    "axioms" => preprocess.lowering.most_axioms = number(value, 0..=1_000_000),
    "rank_by" => preprocess.lowering.ranking = choice(value, RANKINGS),
    "type_rounds" => preprocess.lowering.types.rounds = number(value, 1..=10_000),
    "type_instances" => preprocess.lowering.types.instances = number(value, 0..=100_000),
    "formula_size" => preprocess.lowering.most_symbols = number(value, 1..=10_000_000),
    "definitions" => preprocess.lowering.unfolding = choice(value, UNFOLDINGS),
    "matched" => preprocess.lowering.quotas.matched = number(value, 0..=10_000),
    "abstracted" => preprocess.lowering.quotas.abstracted = number(value, 0..=10_000),
    "enumerated" => preprocess.lowering.quotas.enumerated = number(value, 0..=10_000),
    "invention_rounds" => preprocess.lowering.quotas.rounds = number(value, 1..=20),
    "offer" => preprocess.lowering.offers_values = switch(value),
    "combinators" => preprocess.lowering.has_combinators = switch(value),
    "flexible" => preprocess.lowering.keeps_flexible = switch(value),
    "lift" => preprocess.lowering.parameters = choice(value, PARAMETERS),
    "apply" => preprocess.lowering.application = choice(value, APPLICATIONS),
    "function_extensionality" => preprocess.lowering.has_extensionality = switch(value),
    "first_size" => model.first_size = number(value, 1..=1000),
    "patience" => model.patience = number(value, 0..=1000),
    "rotation" => model.rotation = choice(value, ROTATIONS),
    "crowd" => model.crowd = number(value, 0..=1000),
    "lazy_instances" => model.is_lazy = switch(value),
    "optimism" => model.is_optimistic = switch(value),
    "triggers" => matching.triggering = choice(value, TRIGGERS),
    "eager_instances" => matching.is_eager = switch(value),
    "quota" => matching.quota = number(value, 1..=1_000_000),
    "enumerate" => matching.enumeration_period = number(value, 0..=1000),
    "loop" => saturation.kind = choice(value, LOOPS),
    "horizon" => saturation.horizon = number(value, 0..=1_000_000_000),
    "partners" => saturation.generation.partner_limit = number(value, 0..=1_000_000),
    "refresh" => saturation.refreshes = switch(value),
    "split" => saturation.splitting = choice(value, SPLITTINGS),
    "support" => saturation.set_of_support = choice(value, SUPPORTS),
    "hyper" => saturation.generation.hyper_resolution = switch(value),
    "unit_resulting" => saturation.generation.unit_resulting_resolution = switch(value),
    "subgoals" => saturation.generation.backward_chaining = switch(value),
    "extensionality" => saturation.generation.extensionality_resolution = switch(value),
    "abstraction" => saturation.generation.abstraction = switch(value),
    "condense" => saturation.simplification.condensation = switch(value),
    "ac" => saturation.simplification.ac_redundancy = switch(value),
    "ground_joining" => saturation.simplification.ground_joinability = switch(value),
    "eliminate_variables" => saturation.simplification.eliminate_variables = switch(value),
    "delete_orphans" => saturation.delete_orphans = switch(value),
    "count_discarded" => saturation.count_discarded = switch(value),
    "ordering" => saturation.ordering.kind = choice(value, ORDERINGS),
    "precedence" => saturation.ordering.precedence = choice(value, PRECEDENCES),
    "weights" => saturation.ordering.weights = choice(value, WEIGHTS),
    "right_to_left" => saturation.ordering.is_right_to_left = switch(value),
    "selection" => saturation.literal_selection = choice(value, SELECTIONS),
    "queues" => saturation.clause_selection.queues = queues(value),
    "goal_symbol_weight" => saturation.clause_selection.goal_symbol_weight = number(value, 1..=1000),
    "variable_weight" => saturation.clause_selection.variable_weight = number(value, 1..=1000),
    "non_goal_factor" => saturation.clause_selection.non_goal_factor = number(value, 1..=10_000),
    "network" => saturation.network.weights = network(value),
    "jitter" => saturation.network.jitter = number(value, 0..=100),
    "eager_subsumption" => saturation.eager_subsumption = switch(value),
    "backward_subsumption" => saturation.backward_subsumption = switch(value),
    "backward_demodulation" => saturation.backward_demodulation = switch(value),
}

pub fn may_lose_completeness(key: &str, value: &str) -> bool {
    match key {
        "axioms" | "sine_depth" | "horizon" | "partners" => value != "0",
        "support"
        | "hyper"
        | "subgoals"
        | "ac"
        | "ground_joining"
        | "eliminate_variables"
        | "uncover_conditions" => value != "off",
        "selection" => value.starts_with("any_"),
        _ => false,
    }
}

impl Options {
    /// Turns off the preprocessing that removes symbols or puts new names for terms.
    pub fn keep_every_symbol(&mut self) {
        self.preprocess.remove_unused = false;
        self.preprocess.elimination_length = 0;
        self.preprocess.uncover_conditions = false;
        self.preprocess.unfold_definitions = false;
        self.preprocess.name_goal_subterms = false;
    }

    pub fn saturate(self, input: Preprocessed) -> Saturation {
        Saturation::new(input, self.saturation, self.preprocess.seed)
    }

    /// What a key means when a strategy string leaves it out. Stored strings rely on these.
    pub fn plain() -> Self {
        Self {
            preprocess: PreprocessOptions::PLAIN,
            model: ModelOptions::PLAIN,
            matching: MatchingOptions {
                triggering: Triggering::Smallest,
                is_eager: false,
                quota: 50,
                enumeration_period: 4,
            },
            saturation: SaturationOptions {
                kind: Loop::Discount,
                splitting: Splitting::Off,
                generation: GenerationOptions { abstraction: true, ..GenerationOptions::default() },
                simplification: SimplificationOptions::default(),
                set_of_support: None,
                delete_orphans: false,
                count_discarded: true,
                horizon: 0,
                refreshes: false,
                ordering: OrderingOptions {
                    kind: OrderingKind::Kbo,
                    is_right_to_left: false,
                    precedence: Precedence::InverseFrequency,
                    weights: SymbolWeights::Constant,
                },
                literal_selection: Selection::Best,
                clause_selection: SelectionOptions {
                    queues: vec![
                        Queue { measure: Measure::Age, layer: Layer::All, share: 1 },
                        Queue { measure: Measure::GoalWeight, layer: Layer::All, share: 4 },
                    ],
                    goal_symbol_weight: 50,
                    variable_weight: 100,
                    non_goal_factor: 100,
                },
                network: NetworkOptions { weights: Network::built_in(1), jitter: 0 },
                eager_subsumption: false,
                backward_subsumption: true,
                backward_demodulation: true,
            },
        }
    }
}
