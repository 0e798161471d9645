//! The model finder's own settings.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ModelOptions {
    /// The size of the first domain that is tried.
    pub first_size: usize,
    /// A size is left undecided after this many times the work of its encoding; 0 is never. To show
    /// that one size is too small often takes far longer than to find a model of the next.
    pub patience: u64,
    /// If present, only a model with a [rotation](super::rotation) is sought, which has this many
    /// fixed points.
    pub rotation: Option<usize>,
    /// Whether instances wait [until a model makes them false](super::lazy).
    pub is_lazy: bool,
    /// Whether the SAT solver expects a model: it stays stable, and first tries to make cells true.
    pub is_optimistic: bool,
}

impl ModelOptions {
    pub(super) fn may_miss_models(&self) -> bool {
        self.first_size > 1 || self.patience > 0 || self.rotation.is_some() || self.is_lazy
    }
}
