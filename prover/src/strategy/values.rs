//! The kinds of value that a key can take. Each reads its text, or says what it would have read.

use crate::engines::e_matching::Triggering;
use crate::engines::saturation::calculus::Selection;
use crate::engines::saturation::{Layer, Loop, Measure, Queue, Splitting};
use crate::input::Expansion;
use crate::input::lowering::{Application, Parameters, Unfolding};
use crate::input::selection::Ranking;
use crate::learning::{NETWORKS, Network};
use crate::logic::{OrderingKind, Precedence, SymbolWeights};

pub trait Values: Sync + std::panic::RefUnwindSafe {
    /// All of them, if they can be listed.
    fn names(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// For the manual.
    fn describe(&self) -> String {
        format!("`{}`", self.names().join("`, `"))
    }
}

pub struct Choice<T: 'static>(&'static [(&'static str, T)]);

impl<T: Copy + Sync + std::panic::RefUnwindSafe> Choice<T> {
    pub fn read(&self, text: &str) -> Result<T, String> {
        let found = self.0.iter().find(|(name, _)| *name == text);
        found.map(|choice| choice.1).ok_or_else(|| format!("one of {}", self.names().join(", ")))
    }
}

impl<T: Sync + std::panic::RefUnwindSafe> Values for Choice<T> {
    fn names(&self) -> Vec<&'static str> {
        self.0.iter().map(|choice| choice.0).collect()
    }
}

/// From the first to the second.
pub struct Numbers(pub u64, pub u64);

impl Numbers {
    pub fn read<T: TryFrom<u64>>(&self, text: &str) -> Result<T, String> {
        let found = text.parse().ok().filter(|number| (self.0..=self.1).contains(number));
        found
            .and_then(|it| T::try_from(it).ok())
            .ok_or_else(|| format!("a whole number from {} to {}", self.0, self.1))
    }
}

impl Values for Numbers {
    fn describe(&self) -> String {
        if self.1 == u64::MAX { "A number".to_owned() } else { format!("{} to {}", self.0, self.1) }
    }
}

/// How the name of a network's file ends.
pub const NETWORK_SUFFIX: &str = ".network";

pub struct Networks;

impl Networks {
    /// A built-in network, or none for the name of a file.
    pub fn read(&self, text: &str) -> Result<Option<Network>, String> {
        if text.ends_with(NETWORK_SUFFIX) && !text.contains(',') {
            return Ok(None);
        }
        let allowed = |numbers| {
            format!("{numbers}, or a path that has no comma and ends in {NETWORK_SUFFIX}")
        };
        Numbers(1, NETWORKS as u64).read(text).map(Network::built_in).map_err(allowed)
    }
}

impl Values for Networks {
    fn describe(&self) -> String {
        format!("1 to {NETWORKS}, or a file")
    }
}

pub struct Queues;

impl Queues {
    /// Such as `age:1+goal/unit:4`: for each queue a measure, perhaps a layer, and a share.
    pub fn read(&self, text: &str) -> Result<Vec<Queue>, String> {
        let queue = |text: &str| {
            let (measure, share) = text.split_once(':').unwrap_or((text, "1"));
            let (measure, layer) = measure.split_once('/').unwrap_or((measure, "all"));
            Ok(Queue {
                measure: MEASURES.read(measure)?,
                layer: LAYERS.read(layer)?,
                share: Numbers(1, 1000).read(share)?,
            })
        };
        let queues: Result<_, String> = text.split('+').map(queue).collect();
        queues.map_err(|allowed| format!("queues such as age:1+goal:4, and here {allowed}"))
    }
}

impl Values for Queues {
    fn describe(&self) -> String {
        "A list".to_owned()
    }
}

pub const SWITCH: Choice<bool> = Choice(&[("on", true), ("off", false)]);
pub const ORDERINGS: Choice<OrderingKind> = Choice(&[
    ("kbo", OrderingKind::Kbo),
    ("layered_kbo", OrderingKind::LayeredKbo),
    ("lpo", OrderingKind::Lpo),
]);

pub const EXPANSIONS: Choice<Expansion> =
    Choice(&[("off", Expansion::Off), ("goal", Expansion::Goal), ("all", Expansion::All)]);

pub const PRECEDENCES: Choice<Precedence> = Choice(&[
    ("inverse_frequency", Precedence::InverseFrequency),
    ("constants_least", Precedence::ConstantsLeast),
    ("frequency", Precedence::Frequency),
    ("arity", Precedence::Arity),
    ("unary_first", Precedence::UnaryFirst),
    ("inverse_arity", Precedence::InverseArity),
    ("occurrence", Precedence::Occurrence),
]);

pub const WEIGHTS: Choice<SymbolWeights> = Choice(&[
    ("constant", SymbolWeights::Constant),
    ("arity", SymbolWeights::Arity),
    ("inverse_frequency", SymbolWeights::InverseFrequency),
]);

pub const SELECTIONS: Choice<Selection> = Choice(&[
    ("none", Selection::Maximal),
    ("negative", Selection::Negative),
    ("ground_negative", Selection::GroundNegative),
    ("horn_maximal", Selection::HornMaximal),
    ("best", Selection::Best),
    ("any_best", Selection::AnyBest),
    ("lookahead", Selection::Lookahead),
    ("any_lookahead", Selection::AnyLookahead),
]);

pub const LOOPS: Choice<Loop> = Choice(&[("discount", Loop::Discount), ("otter", Loop::Otter)]);

pub const SPLITTINGS: Choice<Splitting> =
    Choice(&[("off", Splitting::Off), ("given", Splitting::Given), ("new", Splitting::New)]);

pub const SUPPORTS: Choice<Option<Selection>> =
    Choice(&[("off", None), ("on", Some(Selection::Best)), ("all", Some(Selection::All))]);

pub const ROTATIONS: Choice<Option<usize>> =
    Choice(&[("off", None), ("all", Some(0)), ("but_one", Some(1))]);

pub const TRIGGERS: Choice<Triggering> =
    Choice(&[("smallest", Triggering::Smallest), ("largest", Triggering::Largest)]);

pub const RANKINGS: Choice<Ranking> =
    Choice(&[("symbols", Ranking::Symbols), ("position", Ranking::Position)]);

pub const UNFOLDINGS: Choice<Unfolding> = Choice(&[
    ("none", Unfolding::None),
    ("higher_order", Unfolding::HigherOrder),
    ("stated", Unfolding::Stated),
    ("all", Unfolding::All),
]);

pub const PARAMETERS: Choice<Parameters> = Choice(&[
    ("variables", Parameters::Variables),
    ("arguments", Parameters::Arguments),
    ("subterms", Parameters::Subterms),
]);

pub const APPLICATIONS: Choice<Application> =
    Choice(&[("needed", Application::Needed), ("like_variables", Application::LikeVariables)]);

const MEASURES: Choice<Measure> = Choice(&[
    ("fifo", Measure::Arrival),
    ("age", Measure::Age),
    ("weight", Measure::Weight),
    ("shared", Measure::SharedWeight),
    ("goal", Measure::GoalWeight),
    ("level", Measure::Level),
    ("learned", Measure::Learned),
]);

const LAYERS: Choice<Layer> = Choice(&[
    ("all", Layer::All),
    ("supported", Layer::FromGoal),
    ("axioms", Layer::NotFromGoal),
    ("unit", Layer::Unit),
    ("ground", Layer::Ground),
    ("horn", Layer::Horn),
    ("negative", Layer::Negative),
    ("near1", Layer::Near(1)),
    ("near2", Layer::Near(2)),
]);
