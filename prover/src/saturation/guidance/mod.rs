//! Learned clause selection: a small neural network estimates how likely a clause is to be in the
//! proof.
//!
//! It sees only counts and proportions, never a symbol's name, so it applies to any signature.
//! `docs/guidance.md` says how it is trained.

mod census;
mod edges;
mod examples;
mod features;
mod landscape;
mod network;
mod novelty;
mod relevance;
mod scale;

pub use examples::{Example, Recorder};
pub use landscape::Landscape;
pub use network::NetworkOptions;

use super::passive::Candidate;
use crate::logic::{Literal, TermBank};
use crate::rules::{Draft, Workspace};
use census::Census;
use network::Network;
use novelty::Novelty;

pub const NETWORKS: usize = network::WEIGHTS.len();

pub struct Guidance {
    landscape: Landscape,
    novelty: Novelty,
    network: Network,
    /// Present only while examples for training are collected.
    pub recorder: Option<Recorder>,
}

impl Guidance {
    pub fn new(landscape: Landscape, options: NetworkOptions, seed: u64) -> Self {
        let network = Network::new(options, seed, &landscape.problem);
        Self { landscape, novelty: Novelty::default(), network, recorder: None }
    }

    /// Lower is more promising. `raw_size` is the size of the draft before it was simplified.
    pub fn priority(
        &mut self,
        workspace: &Workspace,
        candidate: Candidate,
        draft: &Draft,
        raw_size: u32,
    ) -> u32 {
        let terms = &workspace.terms;
        let census = Census::new(terms, &self.landscape, &draft.literals);
        terms.meter.charge(12 + census.size() as usize / 2);
        let (parents, overlap) = match candidate {
            Candidate::Inferred(inference) => (
                features::parents(workspace, inference, draft, raw_size),
                features::overlap(terms, inference),
            ),
            Candidate::Stored(_) => Default::default(),
        };
        let features = features::join([
            &features::shape(&census),
            &features::lineage(draft),
            &parents,
            &overlap,
            &self.novelty.note_arrival(&census),
        ]);
        if let Some(recorder) = &mut self.recorder {
            recorder.queued(candidate, [&features[..], &self.landscape.problem].concat());
        }
        // The cast saturates, and log-odds stay far within these bounds.
        ((1000.0 - self.network.log_odds(&features)) * 1000.0) as u32
    }

    pub fn note_activation(&mut self, terms: &TermBank, literals: &[Literal]) {
        self.novelty.note_activation(&Census::new(terms, &self.landscape, literals));
        self.landscape.note_activation(terms, literals);
    }
}
