//! What the [table](super::keys) says of one key.

use super::Options;
use super::values::Values;

/// The strategies whose tuning varies a key, as a set of bits.
pub type Scope = u16;

// Saturations, by the class of the problem.
pub const UNITS: Scope = 1;
pub const NO_EQUALITY: Scope = 1 << 1;
pub const ARITHMETIC: Scope = 1 << 2;
pub const LARGE: Scope = 1 << 3;
pub const OTHERS: Scope = 1 << 4;
pub const SATURATION: Scope = UNITS | NO_EQUALITY | ARITHMETIC | LARGE | OTHERS;
pub const EQUATIONS: Scope = SATURATION & !NO_EQUALITY;
pub const CLAUSES: Scope = SATURATION & !UNITS;
// The other engines.
pub const FINDER: Scope = 1 << 5;
pub const GROUND: Scope = 1 << 6;
pub const MATCHING: Scope = 1 << 7;
// Any engine, on a problem that is lowered.
pub const LOWERED: Scope = 1 << 8;
pub const MANY_AXIOMS: Scope = 1 << 9;
pub const FUNCTIONS: Scope = 1 << 10;

/// A key of a strategy string. This is for the tuner and the tests, which are released together with
/// the prover. It is no part of the stable interface.
pub struct Key {
    /// As a strategy spells it.
    pub name: &'static str,
    /// Its heading in the manual.
    pub section: &'static str,
    /// Its value where a strategy leaves it out. Stored strings rely on this.
    pub plain: &'static str,
    pub(super) meaning: &'static str,
    pub(super) values: &'static dyn Values,
    pub(super) set: fn(&mut Options, &str) -> Result<(), String>,
    pub(super) is_incomplete: fn(&str) -> bool,
    /// For random tests, unless all its values can be listed.
    pub(super) samples: &'static str,
    /// Where the tuner draws it, how often, and from which values. None stands for all.
    pub(super) tuning: &'static [(Scope, usize, &'static str)],
}

impl Key {
    /// Whether a search with this value may miss a proof. It never says `Satisfiable` once it has.
    pub fn may_lose_completeness(&self, value: &str) -> bool {
        (self.is_incomplete)(value)
    }

    /// The values for random tests.
    pub fn samples(&self) -> Vec<&'static str> {
        self.listed(self.samples)
    }

    fn listed(&self, values: &'static str) -> Vec<&'static str> {
        if values.is_empty() { self.values.names() } else { values.split_whitespace().collect() }
    }

    /// How often the tuner draws it in the scope, and from which values.
    pub(super) fn ranges(&self, scope: Scope) -> impl Iterator<Item = (usize, Vec<&'static str>)> {
        let own = self.tuning.iter().filter(move |range| range.0 & scope != 0);
        own.map(|&(_, weight, values)| (weight, self.listed(values)))
    }

    /// Its row in the manual's table.
    pub fn manual_row(&self) -> String {
        let Self { name, plain, .. } = self;
        let mark = if self.samples().into_iter().any(self.is_incomplete) { " †" } else { "" };
        let meaning = self.meaning.trim().replace('|', "\\|");
        format!("| `{name}`{mark} | {} | `{plain}` | {meaning} |", self.values.describe())
    }
}
