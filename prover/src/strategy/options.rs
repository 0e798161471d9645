//! The settings that a strategy stands for, by the part of the prover that heeds them.

use crate::engines::e_matching::MatchingOptions;
use crate::engines::finite_models::ModelOptions;
use crate::engines::saturation::{Saturation, SaturationOptions};
use crate::input::{PreprocessOptions, Preprocessed};

/// The default is only a blank. The [table of keys](super::keys) has the plain values.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub preprocess: PreprocessOptions,
    /// How many to take from earlier searches.
    pub lemmas: usize,
    pub saturation: SaturationOptions,
    pub model: ModelOptions,
    pub matching: MatchingOptions,
}

impl Options {
    pub fn saturate(self, input: Preprocessed) -> Saturation {
        Saturation::new(input, self.saturation, self.preprocess.seed)
    }
}
