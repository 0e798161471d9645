//! The settings that decide which clauses a formula becomes.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ClausifyOptions {
    /// A subformula is named when distributing over it would give more clauses than this.
    pub naming_threshold: u32,
    pub name_quantifiers: bool,
    pub share_names: bool,
    pub miniscope: bool,
    /// [`$distinct`](crate::logic::distinct) of up to this many arguments becomes pairs.
    pub most_paired: usize,
}
