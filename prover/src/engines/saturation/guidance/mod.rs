//! Learned clause selection: a small neural network estimates how likely a clause is to be in the
//! proof.
//!
//! It sees only counts and proportions, never a symbol's name, so it applies to any signature.
//! `docs/guidance.md` says how it is trained.

mod census;
mod edges;
mod features;
mod graph;
mod landscape;
mod novelty;
mod pedigree;
mod recorder;
mod relevance;
mod scale;

pub use pedigree::Pedigree;
pub use recorder::{Example, Recorder};

use super::passive::Candidate;
use crate::input::InputClause;
use crate::learning::{Network, Scorer};
use crate::logic::{ClauseId, Literal, TermBank};
use crate::rules::{Draft, Workspace};
use census::Census;
use graph::Nodes;
use landscape::Landscape;
use novelty::Novelty;
use pedigree::Pedigrees;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct NetworkOptions {
    /// Absent while the file that the strategy names has not been read.
    pub weights: Option<Network>,
    /// How far the seed moves each weight of a clause's features, in percent.
    pub jitter: u32,
}

pub struct Guidance {
    landscape: Landscape,
    novelty: Novelty,
    scorer: Scorer,
    /// Present if the scorer or the recorder has the graph of the input.
    nodes: Option<Nodes>,
    pub pedigrees: Pedigrees,
    /// How many clauses have a [place](Pedigree::place).
    places: u32,
    /// Present only while a lesson is collected.
    pub recorder: Option<Recorder>,
}

impl Guidance {
    pub fn new(
        terms: &TermBank,
        input: &[InputClause],
        options: &NetworkOptions,
        seed: u64,
    ) -> Option<Self> {
        let landscape = Landscape::new(terms, input);
        let mut scorer = options.weights.as_ref()?.scorer(&landscape.problem);
        scorer.jitter(options.jitter, seed);
        let nodes = scorer.has_encoder().then(|| {
            let (graph, nodes) = graph::build(terms, &landscape, input.iter());
            terms.meter.charge(
                24 * (graph.clause_count() + graph.symbol_count()) + 4 * graph.edge_count(),
            );
            scorer.read(&graph);
            nodes
        });
        let (novelty, pedigrees) = Default::default();
        Some(Self {
            landscape,
            novelty,
            scorer,
            nodes,
            pedigrees,
            places: input.len() as u32,
            recorder: None,
        })
    }

    /// Must come before the search's first step.
    pub fn record<'a>(
        &mut self,
        terms: &TermBank,
        input: impl Iterator<Item = &'a InputClause> + Clone,
    ) {
        let (graph, nodes) = graph::build(terms, &self.landscape, input);
        (self.nodes, self.recorder) =
            (Some(nodes), Some(Recorder::new(self.landscape.problem, graph)));
    }

    /// The input clause at this position has been stored.
    pub fn note_input(&mut self, clause: ClauseId, position: usize) {
        let distances = self.landscape.distances[position];
        self.pedigrees.set(clause, Pedigree { distances, place: position as u32 });
    }

    /// The pedigree for a clause that may be stored or split.
    pub fn note_retention(&mut self, workspace: &Workspace, candidate: Candidate) -> Pedigree {
        let (distances, parents) = match candidate {
            Candidate::Inferred(inference) => self.pedigrees.inherit(workspace, inference),
            Candidate::Stored(clause) => return self.pedigrees.get(clause),
        };
        self.scorer.derive(parents);
        self.recorder.iter_mut().for_each(|recorder| recorder.ancestry.push(parents));
        self.places += 1;
        Pedigree { distances, place: self.places - 1 }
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
        let encoding = if self.scorer.has_encoder() { 8 + census.size() as usize / 4 } else { 0 };
        terms.meter.charge(12 + census.size() as usize / 2 + encoding);
        let ((distances, places), (parents, overlap)) = match candidate {
            Candidate::Inferred(inference) => {
                let parents =
                    features::parents(workspace, &self.pedigrees, inference, draft, raw_size);
                (
                    self.pedigrees.inherit(workspace, inference),
                    (parents, features::overlap(terms, inference)),
                )
            }
            Candidate::Stored(clause) => {
                let Pedigree { distances, place } = self.pedigrees.get(clause);
                ((distances, [place; 2]), Default::default())
            }
        };
        let features = features::join([
            &features::shape(&census),
            &features::lineage(draft, distances),
            &parents,
            &overlap,
            &self.novelty.note_arrival(&census),
        ]);
        let (parents, symbols) = (self.nodes.as_mut())
            .map(|nodes| (places, nodes.in_clause(terms, &draft.literals)))
            .unwrap_or_default();
        if let Some(recorder) = &mut self.recorder {
            recorder.queued((candidate, features, parents), symbols);
        }
        // The cast saturates, and log-odds stay far within these bounds.
        ((1000.0 - self.scorer.log_odds(&features, parents, symbols)) * 1000.0) as u32
    }

    pub fn note_activation(&mut self, terms: &TermBank, literals: &[Literal]) {
        self.novelty.note_activation(&Census::new(terms, &self.landscape, literals));
        self.landscape.note_activation(terms, literals);
    }
}
