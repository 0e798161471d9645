//! A strategy: every choice that a search makes, as one printable string.

mod automatic;
mod class;
mod horn;
mod key;
mod keys;
mod options;
mod procedure;
mod raising;
mod values;
mod variation;

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use refute_parser::Problem;

pub use class::Class;
pub use key::Key;
pub use keys::KEYS;
pub use options::Options;
pub use procedure::Procedure;
pub use variation::position;

use crate::engines::saturation::{SaturationOptions, Splitting};
use crate::input::{ArithmeticAxioms, EliminationOptions, Expansion, Refusal, Target};
use crate::learning::Network;
use crate::logic::distinct::MOST_PAIRED_FOR_SAT;

/// How to search: an optional name, and then `key=value` settings, all separated by commas.
///
/// The name `default` picks settings by the problem's syntactic class. With `plain` or no name,
/// keys that are not given keep fixed values. The other names are `general`, `finite-model`,
/// `ground`, `forward`, `backward`, `hyper`, `e-matching`, `counter-model`, `induction` and `evaluation`.
///
/// ```
/// let strategy: refute_prover::Strategy = "default,ordering=lpo".parse()?;
/// assert_eq!(strategy.to_string(), "default,ordering=lpo");
/// # Ok::<(), refute_prover::StrategyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strategy {
    procedure: Procedure,
    /// Each is known to parse. Later ones override earlier ones.
    settings: Vec<(String, String)>,
    /// The contents of the file that `network` names, once they are given.
    network: Option<Network>,
}

/// A strategy string that does not parse. The message lists what would.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct StrategyError(String);

impl Default for Strategy {
    fn default() -> Self {
        Self { procedure: Procedure::Default, settings: Vec::new(), network: None }
    }
}

impl Strategy {
    pub(crate) fn model_finder() -> Self {
        Self { procedure: Procedure::FiniteModel, settings: Vec::new(), network: None }
    }

    pub(crate) fn counter_model() -> Self {
        Self { procedure: Procedure::CounterModel, ..Self::model_finder() }
    }

    /// With a seed other than 0, the input is shuffled, which gives a different search.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        self.with("seed", &seed.to_string())
    }

    /// The same strategy with another value for one key.
    pub fn with_setting(self, key: &str, value: &str) -> Result<Self, StrategyError> {
        Options::default().set(key, value).map_err(StrategyError)?;
        Ok(self.with(key, value))
    }

    fn with(mut self, key: &str, value: &str) -> Self {
        self.settings.retain(|(other, _)| other != key);
        self.settings.push((key.to_owned(), value.to_owned()));
        self.network.take_if(|_| key == "network");
        self
    }

    /// The file that its `network` key names, until [`with_network`](Self::with_network) gives that.
    pub fn unread_network(&self) -> Option<&str> {
        let (_, value) = self.settings.iter().rfind(|(key, _)| key == "network")?;
        (self.network.is_none() && value.ends_with(values::NETWORK_SUFFIX)).then_some(value)
    }

    /// The same strategy with the network of a file. This crate reads no files itself.
    pub fn with_network(self, file: &str, network: Network) -> Result<Self, StrategyError> {
        let named = self.with_setting("network", file)?;
        Ok(Self { network: named.unread_network().map(|_| network), ..named })
    }

    pub(crate) fn check_network(&self) -> Result<(), Refusal> {
        let refusal = |file| Err(Refusal::Unfit(format!("the network {file} has not been read")));
        self.unread_network().map_or(Ok(()), refusal)
    }

    /// Warns once of each retired key or network in them.
    pub(crate) fn warn_of_retired<'a>(strategies: impl IntoIterator<Item = &'a Self>) {
        let warning = |(key, value): &(String, String)| match Network::successor(
            value.parse().unwrap_or(0),
        ) {
            Some(next) if key == "network" => {
                Some(format!("network {value} is retired, and network {next} takes its place"))
            }
            _ => keys::RETIRED
                .contains(&key.as_str())
                .then(|| format!("the key {key} is retired, and has no effect")),
        };
        let warnings: BTreeSet<_> =
            strategies.into_iter().flat_map(|it| &it.settings).filter_map(warning).collect();
        warnings.iter().for_each(|warning| log::warn!("{warning}"));
    }

    /// For the tuner: whether the two make the same search, however they are spelled.
    #[doc(hidden)]
    pub fn is_equivalent(&self, other: &Self) -> bool {
        let engine = |it: &Self| {
            if it.procedure == Procedure::General { Procedure::Plain } else { it.procedure }
        };
        engine(self) == engine(other)
            && self.unread_network() == other.unread_network()
            && match self.procedure {
                Procedure::Default => self == other,
                _ => self.options() == other.options(),
            }
    }

    /// For the tuner: each key that is worth varying on the class, how often, and its values.
    #[doc(hidden)]
    pub fn tuning_ranges(&self, class: Class) -> Vec<(&'static str, usize, Vec<&'static str>)> {
        let ranges = |key: &'static Key| {
            key.ranges(self.procedure.scope(class)).map(|it| (key.name, it.0, it.1))
        };
        KEYS.iter().flat_map(ranges).collect()
    }

    pub(crate) fn has_tuning_ranges(&self, class: Class) -> bool {
        self.procedure.scope(class) != 0
    }

    pub(crate) fn with_lemmas(self, count: usize) -> Self {
        self.with("lemmas", &count.to_string())
    }

    pub(crate) fn takes_lemmas(&self) -> bool {
        self.settings.iter().any(|(key, _)| key == "lemmas")
    }

    /// The network that it selects clauses with, if it has a `learned` queue of its own.
    pub fn network(&self) -> Option<Network> {
        let SaturationOptions { clause_selection, network, .. } = self.options().saturation;
        network.weights.filter(|_| self.is_saturation() && clause_selection.is_guided())
    }

    /// Whether it runs the given-clause loop, and is neither a search for models nor an instantiation.
    pub fn is_saturation(&self) -> bool {
        !self.seeks_only_models()
            && !matches!(
                self.procedure,
                Procedure::Ground | Procedure::Matching | Procedure::Induction
            )
    }

    /// Whether it looks for finite models and nothing else.
    pub fn is_model_finder(&self) -> bool {
        self.procedure == Procedure::FiniteModel
    }

    /// Whether it can find no proof.
    #[doc(hidden)]
    pub fn seeks_only_models(&self) -> bool {
        matches!(
            self.procedure,
            Procedure::FiniteModel | Procedure::CounterModel | Procedure::Evaluation
        )
    }

    /// Whether it would take a model of some of the axioms for an answer.
    pub(crate) fn needs_every_axiom(&self) -> bool {
        matches!(self.procedure, Procedure::FiniteModel | Procedure::Ground)
    }

    /// The nearest strategy that can show that there is a model, which may be this one.
    #[must_use]
    pub fn completed(&self) -> Self {
        let procedure = match self.procedure {
            Procedure::Backward | Procedure::Hyper => Procedure::Plain,
            other => other,
        };
        let mut settings = self.settings.clone();
        settings.retain(|(key, value)| {
            !keys::find(key).is_some_and(|key| key.may_lose_completeness(value))
        });
        Self { procedure, settings, network: self.network.clone() }
    }

    pub(crate) fn procedure(&self) -> Procedure {
        self.procedure
    }

    /// The strategy that this one stands for on the problem.
    pub(crate) fn resolve(&self, problem: &Problem) -> Self {
        match self.procedure {
            Procedure::Default if problem.has_arithmetic() => {
                Self { procedure: Procedure::Matching, ..self.clone() }
            }
            Procedure::Default => self.on_top_of(&automatic::choose(problem)),
            _ => self.clone(),
        }
    }

    /// What `default` goes on with when its first choice gives up, so that it can find models too.
    pub(crate) fn fallback(&self) -> Option<Self> {
        (self.procedure == Procedure::Default).then(|| self.on_top_of(&automatic::complete()))
    }

    fn on_top_of(&self, chosen: &str) -> Self {
        let given = self.settings.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        let mut settings: Vec<(String, String)> = Vec::new();
        for (key, value) in pairs(chosen).chain(given) {
            settings.retain(|(other, _)| other != key);
            settings.push((key.to_owned(), value.to_owned()));
        }
        Self { procedure: Procedure::Plain, settings, network: self.network.clone() }
    }

    pub(crate) fn options(&self) -> Options {
        let mut options = Options::plain();
        let given = self.settings.iter().map(|(key, value)| (key.as_str(), value.as_str()));
        for (key, value) in pairs(self.procedure.settings()).chain(given) {
            options.set(key, value).expect("settings are checked when they are parsed");
        }
        if self.network.is_some() {
            options.saturation.network.weights = self.network.clone();
        }
        if self.needs_every_axiom() {
            // Only the model finder can restore what is removed as unused.
            let remove_unused =
                options.preprocess.elimination.remove_unused && self.is_model_finder();
            options.preprocess.elimination =
                EliminationOptions { remove_unused, ..Default::default() };
            options.preprocess.axioms.needs_all = true;
        }
        if !self.is_saturation() {
            options.preprocess.clausify.most_paired = MOST_PAIRED_FOR_SAT;
        }
        match self.procedure {
            Procedure::Matching => {
                options.preprocess.arithmetic_axioms = ArithmeticAxioms::WithDivision
            }
            Procedure::FiniteModel => options.preprocess.target = Target::FiniteModel,
            Procedure::CounterModel | Procedure::Induction | Procedure::Evaluation => {
                options.preprocess.target = Target::Formulas
            }
            _ => {}
        }
        options
    }

    /// The options for clauses that other programs will read, and that may not know `$distinct`.
    pub(crate) fn options_for_listing(&self) -> Options {
        let mut options = self.options();
        options.preprocess.target = Target::Proof;
        options.preprocess.arithmetic_axioms = ArithmeticAxioms::None;
        options.preprocess.clausify.most_paired = usize::MAX;
        // These could give clauses that have a model, though the problem has none.
        options.preprocess.elimination.expansion = Expansion::Off;
        options.preprocess.elimination.uncover_predicates = false;
        options
    }

    /// The options of a saturation that looks for answers.
    pub(crate) fn options_for_answers(&self) -> Options {
        let mut options = self.fallback().as_ref().unwrap_or(self).options();
        options.preprocess.elimination = EliminationOptions::default();
        options.preprocess.target = Target::Proof;
        options.preprocess.seeks_answers = true;
        // The SAT solver would take answer literals apart from the clauses that bind them.
        options.saturation.splitting = Splitting::Off;
        options
    }
}

fn pairs(settings: &str) -> impl Iterator<Item = (&str, &str)> {
    settings.split(',').filter_map(|setting| setting.split_once('='))
}

impl FromStr for Strategy {
    type Err = StrategyError;

    fn from_str(text: &str) -> Result<Self, StrategyError> {
        let mut strategy =
            Self { procedure: Procedure::Plain, settings: Vec::new(), network: None };
        for (position, part) in text.split(',').map(str::trim).enumerate() {
            match part.split_once('=') {
                Some((key, value)) => {
                    let (key, value) = (key.trim(), value.trim());
                    Options::default().set(key, value).map_err(StrategyError)?;
                    strategy.settings.push((key.to_owned(), value.to_owned()));
                }
                None => {
                    let named = Procedure::ALL.into_iter().find(|each| each.name() == part);
                    strategy.procedure = named.filter(|_| position == 0).ok_or_else(|| {
                        let names = Procedure::ALL.map(Procedure::name).join(", ");
                        StrategyError(format!(
                            "{part:?} is not key=value; a strategy may start with one of {names}"
                        ))
                    })?;
                }
            }
        }
        Ok(strategy)
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.procedure.name())?;
        self.settings.iter().try_for_each(|(key, value)| write!(formatter, ",{key}={value}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_and_parses_back() {
        for text in ["default", "plain", "ordering=lpo, queues=age:1+goal:4", "finite-model,seed=7"]
        {
            let strategy: Strategy = text.parse().unwrap();
            assert_eq!(strategy.to_string().parse::<Strategy>().unwrap(), strategy);
        }
    }

    #[test]
    fn strategies_are_equivalent_if_their_engines_and_options_are() {
        let spelled_out = format!("plain,{}", Procedure::General.settings());
        for (one, other, is_equivalent) in [
            ("general", &*spelled_out, true),
            ("ac=on,naming=8", "ac=off,ac=on", true),
            ("ac=on", "plain", false),
            ("ground", "finite-model,remove_unused=off", false),
            ("default,ac=off", "default", false),
            ("network=a.network", "network=b.network", false),
        ] {
            let [one, other] = [one, other].map(|it| it.parse::<Strategy>().unwrap());
            assert_eq!(one.is_equivalent(&other), is_equivalent, "{one} and {other}");
        }
    }

    #[test]
    fn an_error_lists_what_is_allowed() {
        let message = |text: &str| text.parse::<Strategy>().unwrap_err().to_string();
        assert!(message("order=lpo").contains("ordering, precedence"));
        assert!(message("ordering=rpo").contains("kbo, lpo"));
        assert!(message("queues=age:0").contains("from 1 to"));
        assert!(message("fastest").contains("default"));
    }
}
