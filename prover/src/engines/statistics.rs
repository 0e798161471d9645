//! Counts of what a search did.

/// Counts of what a search did.
#[derive(Clone, Debug, Default)]
pub struct Statistics {
    pub(crate) input: u64,
    pub(crate) generated: u64,
    pub(crate) kept: u64,
    pub(crate) selected: u64,
    pub(crate) activated: u64,
    pub(crate) backward_subsumed: u64,
    pub(crate) backward_simplified: u64,
    pub(crate) dropped: u64,
    pub(crate) splits: u64,
    pub(crate) models: u64,
    pub(crate) terms: u64,
    pub(crate) work: u64,
    pub(crate) extent: Option<Extent>,
}

/// How far a model procedure has grown.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub label: &'static str,
    /// The label for the greatest of several searches.
    pub greatest: &'static str,
    pub value: u64,
}

impl Statistics {
    /// The work that was done, in the units of a work limit.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Each count with its label.
    pub fn rows(&self) -> Vec<(&'static str, u64)> {
        let rows = [
            ("input clauses", self.input),
            ("generated clauses", self.generated),
            ("kept clauses", self.kept),
            ("selected clauses", self.selected),
            ("activated clauses", self.activated),
            ("backward subsumed clauses", self.backward_subsumed),
            ("backward simplified clauses", self.backward_simplified),
            ("dropped clauses", self.dropped),
            ("split clauses", self.splits),
            ("propositional models", self.models),
            ("stored terms", self.terms),
            ("work", self.work),
        ];
        rows.into_iter().chain(self.extent.map(|it| (it.label, it.value))).collect()
    }
}
