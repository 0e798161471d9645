//! Learned clause selection: a small neural network estimates how likely a clause is to be in the
//! proof.
//!
//! It sees only counts and proportions, never a symbol's name, so it applies to any signature.
//! `docs/guidance.md` says how it is trained.

mod examples;
mod features;
mod network;

pub use examples::{Example, Recorder};
pub use features::Landscape;

use super::passive::Candidate;
use crate::rules::{Draft, Workspace};
use network::Network;

pub struct Guidance {
    landscape: Landscape,
    network: Network,
    /// Present only while examples for training are collected.
    pub recorder: Option<Recorder>,
}

impl Guidance {
    pub fn new(landscape: Landscape, jitter: u32, seed: u64) -> Self {
        Self { landscape, network: Network::built_in().jittered(jitter, seed), recorder: None }
    }

    /// Lower is more promising. `raw_size` is the size of the draft before it was simplified.
    pub fn priority(
        &mut self,
        workspace: &Workspace,
        candidate: Candidate,
        draft: &Draft,
        raw_size: u32,
    ) -> u32 {
        let features = self.landscape.describe(workspace, candidate, draft, raw_size);
        if let Some(recorder) = &mut self.recorder {
            recorder.queued(candidate, features);
        }
        workspace.terms.meter.charge(12);
        // The cast saturates, and log-odds stay far within these bounds.
        ((1000.0 - self.network.log_odds(&features)) * 1000.0) as u32
    }
}
