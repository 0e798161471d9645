//! What one successful search can teach: the clauses of its proof, and a sample of the others.

use serde::{Deserialize, Serialize};

use super::encoder::Graph;
use super::heritage::Parents;
use super::network::{FormatError, body};
use super::pooling::{Lists, Neighbours};
use super::scorer::{FEATURES, PROBLEM_FEATURES};

const FORMAT: &str = "refute-lesson";
const VERSION: u32 = 1;

/// The clauses of a search that found a proof, as the network sees them.
#[derive(Clone, Debug)]
pub struct Lesson(pub(super) Contents);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Contents {
    pub problem: [f32; PROBLEM_FEATURES],
    pub graph: Graph,
    /// The parents of the derived clauses, whose places follow those of the input.
    pub ancestry: Vec<Parents>,
    /// These have an entry for each sample, and `features` has a row.
    pub features: Vec<f32>,
    pub parents: Vec<Parents>,
    pub symbols: Lists,
    pub costs: Vec<f32>,
}

/// A clause that was queued.
pub struct Sample<'a> {
    pub features: &'a [f32; FEATURES],
    pub parents: Parents,
    pub symbols: Neighbours<'a>,
    /// What it would cost to select the clauses that it stands for, or 0 if it is in the proof.
    pub cost: f32,
}

impl Lesson {
    /// There is none unless some samples are in the proof and some are not.
    pub(crate) fn new<'a>(
        problem: [f32; PROBLEM_FEATURES],
        graph: Graph,
        ancestry: Vec<Parents>,
        samples: impl Iterator<Item = Sample<'a>>,
    ) -> Option<Self> {
        let mut contents = Contents { problem, graph, ancestry, ..Contents::default() };
        for sample in samples {
            contents.features.extend(sample.features);
            contents.parents.push(sample.parents);
            contents.symbols.push(sample.symbols);
            contents.costs.push(sample.cost);
        }
        contents.is_valid().then_some(Self(contents))
    }

    /// The contents of its file.
    pub fn to_bytes(&self) -> Vec<u8> {
        let header = format!("{FORMAT} {VERSION}\n").into_bytes();
        postcard::to_extend(&self.0, header).expect("a vector has room for anything")
    }

    /// Reads the contents of a lesson's file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, FormatError> {
        let contents = postcard::from_bytes(body(bytes, FORMAT, VERSION)?).ok();
        let lesson = contents.filter(Contents::is_valid).map(Self);
        lesson.ok_or_else(|| FormatError("it is damaged".to_owned()))
    }

    /// The logarithm of the cost of all its clauses.
    pub(super) fn effort(&self) -> f32 {
        self.0.costs.iter().sum::<f32>().ln_1p()
    }
}

impl Contents {
    fn is_valid(&self) -> bool {
        let (inputs, count) = (self.graph.clause_count(), self.costs.len());
        let are_before = |parents: &Parents, place| parents.iter().all(|&it| (it as usize) < place);
        let numbers = [&self.features, &self.costs].into_iter().chain(&self.graph.features);
        self.graph.is_valid()
            && self.ancestry.iter().zip(inputs..).all(|(parents, place)| are_before(parents, place))
            && self.parents.iter().all(|it| are_before(it, inputs + self.ancestry.len()))
            && self.symbols.is_valid(self.graph.symbol_count())
            && [self.parents.len(), self.symbols.len()] == [count; 2]
            && self.features.len() == count * FEATURES
            && numbers.flatten().chain(&self.problem).all(|it| it.is_finite())
            && self.costs.contains(&0.0)
            && self.costs.iter().any(|&cost| cost > 0.0)
            && self.costs.iter().all(|&cost| cost >= 0.0)
    }
}
