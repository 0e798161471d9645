//! A strategy: every choice that a search makes, as one printable string.

mod automatic;
mod options;
mod values;

use std::fmt;
use std::str::FromStr;

pub use automatic::ProblemClass;
pub use options::Options;

/// How to search: an optional name, and then `key=value` settings, all separated by commas.
///
/// The name `default` picks settings by the problem's syntactic class. Without a name, keys that
/// are not given keep fixed plain values.
///
/// ```
/// let strategy: refute_prover::Strategy = "default,ordering=lpo".parse()?;
/// assert_eq!(strategy.to_string(), "default,ordering=lpo");
/// # Ok::<(), refute_prover::StrategyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strategy {
    is_automatic: bool,
    /// Each is known to parse. Later ones override earlier ones.
    settings: Vec<(String, String)>,
}

/// A strategy string that does not parse. The message lists what would.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct StrategyError(String);

impl Default for Strategy {
    fn default() -> Self {
        Self { is_automatic: true, settings: Vec::new() }
    }
}

impl Strategy {
    /// With a seed other than 0, the input is shuffled, which gives a different search.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.settings.retain(|(key, _)| key != "seed");
        self.settings.push(("seed".to_owned(), seed.to_string()));
        self
    }

    /// The strategy that this one stands for on a problem of the given class.
    pub(crate) fn resolve(&self, class: &ProblemClass) -> Self {
        self.on_top_of(if self.is_automatic { automatic::choose(class) } else { "" })
    }

    /// What `default` goes on with when its first choice gives up, so that it can find models too.
    pub(crate) fn fallback(&self) -> Option<Self> {
        self.is_automatic.then(|| self.on_top_of(automatic::COMPLETE))
    }

    fn on_top_of(&self, chosen: &str) -> Self {
        let chosen = chosen.split(',').filter_map(|setting| setting.split_once('='));
        let mut settings: Vec<_> =
            chosen.map(|(key, value)| (key.to_owned(), value.to_owned())).collect();
        settings.retain(|(key, _)| self.settings.iter().all(|(other, _)| other != key));
        settings.extend(self.settings.iter().cloned());
        Self { is_automatic: false, settings }
    }

    pub(crate) fn options(&self) -> Options {
        let mut options = Options::plain();
        for (key, value) in &self.settings {
            options.set(key, value).expect("settings are checked when they are parsed");
        }
        options
    }
}

impl FromStr for Strategy {
    type Err = StrategyError;

    fn from_str(text: &str) -> Result<Self, StrategyError> {
        let mut strategy = Self { is_automatic: false, settings: Vec::new() };
        for (position, part) in text.split(',').map(str::trim).enumerate() {
            match part.split_once('=') {
                Some((key, value)) => {
                    let (key, value) = (key.trim(), value.trim());
                    Options::plain().set(key, value).map_err(StrategyError)?;
                    strategy.settings.push((key.to_owned(), value.to_owned()));
                }
                None if position == 0 && part == "default" => strategy.is_automatic = true,
                None if position == 0 && part == "plain" => {}
                None => {
                    return Err(StrategyError(format!(
                        "{part:?} is not key=value; a strategy may start with the name default or plain"
                    )));
                }
            }
        }
        Ok(strategy)
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(if self.is_automatic { "default" } else { "plain" })?;
        self.settings.iter().try_for_each(|(key, value)| write!(formatter, ",{key}={value}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_and_parses_back() {
        for text in ["default", "plain", "ordering=lpo, queues=age:1+goal:4", "default,seed=7"] {
            let strategy: Strategy = text.parse().unwrap();
            assert_eq!(strategy.to_string().parse::<Strategy>().unwrap(), strategy);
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
