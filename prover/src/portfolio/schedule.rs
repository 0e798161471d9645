//! Schedules, and their file format. Fields and classes may be added; any other change needs a new
//! version, and the old one must still be read.

use std::collections::BTreeMap;
use std::fmt;
use std::num::NonZeroU64;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::value::RawValue;

use crate::strategy::{Class, Strategy};

const FORMAT: &str = "refute-schedule";
const VERSION: u64 = 1;
const BUILT_IN: &str = include_str!("schedule.json");

/// The class in a file that stands for all that it does not name.
const ANY: &str = "any";

/// What to try on each class of problem. It parses from JSON, and prints as that.
///
/// The default is silent on every class, and so runs as the built-in one does.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Schedule {
    programmes: BTreeMap<String, Programme>,
}

/// What to try on one class of problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Programme {
    /// These are run in their order.
    pub slices: Vec<Slice>,
    /// Then these take ever longer turns, the first for longest. If there are none, the strategies of the slices do.
    #[serde(default)]
    pub afterwards: Vec<Strategy>,
    /// Between their turns, this percentage of the work goes to new strategies, which are drawn near the listed ones.
    #[serde(default)]
    pub variations: u8,
}

/// A strategy, and how long to try it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Slice {
    /// Its work limit.
    pub work: NonZeroU64,
    /// What is run.
    pub strategy: Strategy,
}

/// A schedule that does not parse. The message gives the line and the column.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct ScheduleError(String);

/// What every version has.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Deserialize)]
struct Document<P> {
    classes: BTreeMap<String, P>,
}

impl Slice {
    /// A slice of at least one unit of work.
    pub fn new(strategy: Strategy, work: u64) -> Self {
        Self { strategy, work: NonZeroU64::new(work).unwrap_or(NonZeroU64::MIN) }
    }
}

impl Programme {
    /// The slices, and what follows them.
    pub fn new(slices: Vec<Slice>, afterwards: Vec<Strategy>) -> Self {
        Self { slices, afterwards, variations: 0 }
    }

    /// Gives this percentage of the work after the slices to new strategies.
    #[must_use]
    pub fn with_variations(self, percent: u8) -> Self {
        Self { variations: percent, ..self }
    }

    /// The slices as this many cores take them. A strategy that is listed twice among those that
    /// start at once would repeat itself, so it runs only for the longer of its slices.
    pub fn slices_on(&self, cores: usize) -> Vec<Slice> {
        spread(self.slices.clone(), cores)
    }
}

pub(super) fn spread(mut slices: Vec<Slice>, cores: usize) -> Vec<Slice> {
    let mut position = 1;
    while position < cores.min(slices.len()) {
        let (earlier, later) = slices.split_at_mut(position);
        match earlier.iter_mut().find(|slice| slice.strategy == later[0].strategy) {
            Some(first) => {
                first.work = first.work.max(later[0].work);
                slices.remove(position);
            }
            None => position += 1,
        }
    }
    slices
}

impl Schedule {
    /// The schedule that was tuned on TPTP problems.
    pub fn built_in() -> Self {
        BUILT_IN.parse().expect("a test reads the built-in schedule")
    }

    /// One strategy for every problem, with no limit of its own.
    pub fn only(strategy: Strategy) -> Self {
        let programme = Programme::new(vec![Slice::new(strategy, u64::MAX)], Vec::new());
        Self { programmes: [(ANY.to_owned(), programme)].into() }
    }

    /// Replaces what is tried on one class, and on its parts.
    #[must_use]
    pub fn with_programme(mut self, class: Class, programme: Programme) -> Self {
        for part in Class::ALL.into_iter().filter(|part| part.wider() == Some(class)) {
            self.programmes.remove(part.name());
        }
        self.programmes.insert(class.name().to_owned(), programme);
        self
    }

    /// For the tuner: as [`with_programme`](Self::with_programme), but the class's parts keep theirs.
    #[doc(hidden)]
    #[must_use]
    pub fn with_own_programme(mut self, class: Class, programme: Programme) -> Self {
        for part in Class::ALL.into_iter().filter(|part| part.wider() == Some(class)) {
            self.programmes.insert(part.name().to_owned(), self.programme(part));
        }
        self.programmes.insert(class.name().to_owned(), programme);
        self
    }

    /// Every strategy that it names itself.
    pub fn strategies_mut(&mut self) -> impl Iterator<Item = &mut Strategy> {
        self.programmes.values_mut().flat_map(|Programme { slices, afterwards, .. }| {
            slices.iter_mut().map(|slice| &mut slice.strategy).chain(afterwards)
        })
    }

    /// What is tried on a class, or else on the class that it is a part of. Where the schedule is
    /// silent, the built-in one speaks.
    pub fn programme(&self, class: Class) -> Programme {
        let mut names = [class].into_iter().chain(class.wider()).map(Class::name).chain([ANY]);
        let own = names.find_map(|name| self.programmes.get(name));
        own.cloned().unwrap_or_else(|| {
            built_in_programme(class).expect("a test reads each built-in programme")
        })
    }
}

/// Reads one class only, since reading all takes longer than a trivial proof.
fn built_in_programme(class: Class) -> serde_json::Result<Programme> {
    let document: Document<&RawValue> = serde_json::from_str(BUILT_IN)?;
    serde_json::from_str(document.classes[class.name()].get())
}

impl FromStr for Schedule {
    type Err = ScheduleError;

    fn from_str(text: &str) -> Result<Self, ScheduleError> {
        let text = text.trim_start_matches('\u{feff}');
        let malformed = |error: serde_json::Error| ScheduleError(error.to_string());
        let Header { format, version } = serde_json::from_str(text).map_err(malformed)?;
        if format != FORMAT {
            return Err(ScheduleError(format!("the format is {format:?}, not {FORMAT:?}")));
        }
        if version != VERSION {
            return Err(ScheduleError(format!(
                "the version is {version}; only {VERSION} is known"
            )));
        }
        let Document::<Programme> { classes } = serde_json::from_str(text).map_err(malformed)?;
        let names = Class::ALL.map(Class::name);
        for (name, programme) in &classes {
            if name != ANY && !names.contains(&name.as_str()) {
                let names = names.join(", ");
                return Err(ScheduleError(format!(
                    "{name:?} is no class; they are {names} and {ANY}"
                )));
            }
            if programme.slices.is_empty() {
                return Err(ScheduleError(format!("the class {name} has no slices")));
            }
        }
        Ok(Self { programmes: classes })
    }
}

/// A slice takes one line.
impl fmt::Display for Schedule {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let text = |strategy: &Strategy| serde_json::Value::from(strategy.to_string()).to_string();
        let slice = |it: &Slice| {
            format!(r#"{{ "work": {}, "strategy": {} }}"#, it.work, text(&it.strategy))
        };
        let class = |(name, programme): (&String, &Programme)| {
            let fields = [
                format!(r#""slices": [{}]"#, lines(programme.slices.iter().map(slice), 3)),
                format!(r#""afterwards": [{}]"#, lines(programme.afterwards.iter().map(text), 3)),
                format!(r#""variations": {}"#, programme.variations),
            ];
            format!(r#""{name}": {{{}}}"#, lines(fields, 2))
        };
        let fields = [
            format!(r#""format": "{FORMAT}""#),
            format!(r#""version": {VERSION}"#),
            format!(r#""classes": {{{}}}"#, lines(self.programmes.iter().map(class), 1)),
        ];
        writeln!(out, "{{{}}}", lines(fields, 0))
    }
}

/// The inside of a list or an object at this depth.
fn lines(items: impl IntoIterator<Item = String>, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let items: Vec<_> = items.into_iter().map(|item| format!("\n{indent}  {item}")).collect();
    format!("{}\n{indent}", items.join(","))
}

impl Serialize for Strategy {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Strategy {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_programme_for_problems_without_equality_serves_the_horn_ones_too() {
        let only = |name: &str| Programme::new(vec![Slice::new(name.parse().unwrap(), 1)], vec![]);
        for start in [Schedule::default(), Schedule::built_in()] {
            let schedule = start.with_programme(Class::NoEquality, only("ground"));
            assert_eq!(schedule.programme(Class::HornWithFunctions), only("ground"));
            let schedule = schedule.with_programme(Class::HornWithFunctions, only("forward"));
            assert_eq!(schedule.programme(Class::HornWithFunctions), only("forward"));
            assert_eq!(schedule.programme(Class::NoEquality), only("ground"));
        }
    }

    #[test]
    fn the_built_in_schedule_starts_short_and_can_decide_either_way() {
        let schedule = Schedule::built_in();
        assert_eq!(schedule.to_string().parse::<Schedule>().unwrap(), schedule);
        for class in Class::ALL {
            assert_eq!(Schedule::default().programme(class), schedule.programme(class));
            let Programme { slices, afterwards, .. } = &schedule.programmes[class.name()];
            assert!(slices[0].work.get() <= 10_000_000);
            if !class.is_first_order() {
                continue;
            }
            let first: Vec<_> = slices.iter().map(|slice| slice.strategy.clone()).collect();
            for strategies in [&first, afterwards] {
                assert!(strategies.iter().any(Strategy::is_model_finder));
                assert!(strategies.iter().any(|it| it.is_saturation() && it.completed() == *it));
            }
        }
    }
}
