//! What a strategy becomes when its lowering has left out too much.

use super::Strategy;
use crate::input::lowering::{Cap, LoweringOptions};

const GROWTH: usize = 4;

impl Strategy {
    /// The same with these caps raised, unless none of them can go higher.
    pub(crate) fn raised(&self, caps: impl IntoIterator<Item = Cap>) -> Option<Self> {
        let options = self.options().preprocess;
        let LoweringOptions { most_symbols, types, quotas, .. } = options.lowering;
        // Each key with its value, and the most that is worth the time.
        let keys = |cap| match cap {
            Cap::FormulaSize => vec![("formula_size", most_symbols as usize, 6_400_000)],
            Cap::TypeRounds => vec![("type_rounds", types.rounds as usize, 10_000)],
            Cap::TypeInstances => vec![("type_instances", types.instances, 20_000)],
            Cap::TypeSize => Vec::new(),
            Cap::Axioms => vec![("axioms", options.axioms.most_relevant, 1_000_000)],
            Cap::Inventions => vec![
                ("matched", quotas.matched, 200),
                ("abstracted", quotas.abstracted, 200),
                ("enumerated", quotas.enumerated, 200),
            ],
        };
        let low =
            caps.into_iter().flat_map(keys).filter(|&(_, value, most)| (1..most).contains(&value));
        low.fold(None, |raised, (key, value, most)| {
            let value = (GROWTH * value).min(most).to_string();
            Some(raised.unwrap_or_else(|| self.clone()).with(key, &value))
        })
    }
}
