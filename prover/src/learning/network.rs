//! A network's weights, and their file format.
//!
//! A file starts with the line `refute-network 1`. Then come one byte for the number of banks, one
//! for whether there is an encoder, and the weights as little-endian 32-bit floats. Any change to the
//! features or the layers needs a new version, and the old one must still be read.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use super::encoder::Encoder;
use super::layer::Layer;
use super::scorer::{BANK_UNITS, Bank, INPUTS, PLAIN_INPUTS, Scorer};

const FORMAT: &str = "refute-network";
const VERSION: u32 = 1;

/// By their numbers. They were trained in different ways, and so go astray on different problems.
const BUILT_IN: &[(usize, &[u8])] = &[
    (1, include_bytes!("networks/1.network")),
    (3, include_bytes!("networks/3.network")),
    (4, include_bytes!("networks/4.network")),
    (5, include_bytes!("networks/5.network")),
    (6, include_bytes!("networks/6.network")),
    (8, include_bytes!("networks/8.network")),
    (9, include_bytes!("networks/9.network")),
    (11, include_bytes!("networks/11.network")),
];
/// Each with the network that stands in for it.
const RETIRED: &[(usize, usize)] = &[(2, 3), (7, 9), (10, 11)];
pub const NETWORKS: usize = BUILT_IN.len() + RETIRED.len();

/// A trained network for the `learned` queue, as `refute train` writes it.
#[derive(Clone, PartialEq, Eq)]
pub struct Network(Arc<Cow<'static, [u8]>>);

/// Bytes that are not of the format that was asked for.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct FormatError(pub(super) String);

/// What follows the line with a format's name and version.
pub fn body<'a>(bytes: &'a [u8], format: &str, version: u32) -> Result<&'a [u8], FormatError> {
    let rest = bytes.strip_prefix(format!("{format} ").as_bytes());
    let rest = rest.ok_or_else(|| FormatError(format!("it does not start with {format:?}")))?;
    let body = rest.strip_prefix(format!("{version}\n").as_bytes());
    body.ok_or_else(|| FormatError(format!("it is of an unknown version; only {version} is known")))
}

#[derive(Clone, Debug)]
pub struct Weights {
    pub banks: Vec<Bank>,
    pub encoder: Option<Encoder>,
}

impl Weights {
    pub fn zero(banks: usize, has_encoder: bool) -> Self {
        let layer = Layer::zero(if has_encoder { INPUTS } else { PLAIN_INPUTS });
        let banks = vec![Bank { layer, outputs: [0.0; BANK_UNITS] }; banks];
        Self { banks, encoder: has_encoder.then(Encoder::zero) }
    }

    /// In the order of the file: the banks, and then the encoder.
    pub fn parameters(&mut self) -> impl Iterator<Item = &mut f32> {
        let banks = self.banks.iter_mut().flat_map(|Bank { layer, outputs }| {
            layer.parameters().into_iter().chain([&mut outputs[..]])
        });
        let encoder = self.encoder.iter_mut().flat_map(|it| &mut it.0).flat_map(Layer::parameters);
        banks.chain(encoder).flatten()
    }

    fn decode(bytes: &[u8]) -> Result<Self, FormatError> {
        let damaged = || FormatError("it is damaged".to_owned());
        let &[banks @ 1..=8, encoder @ 0..=1, ref numbers @ ..] = body(bytes, FORMAT, VERSION)?
        else {
            return Err(damaged());
        };
        let mut weights = Self::zero(banks.into(), encoder == 1);
        let (numbers, rest) = numbers.as_chunks();
        let mut numbers = numbers.iter().map(|&bytes| f32::from_le_bytes(bytes));
        let is_whole = weights.parameters().all(|weight| {
            *weight = numbers.next().unwrap_or(f32::NAN);
            weight.is_finite()
        });
        (is_whole && numbers.len() + rest.len() == 0).then_some(weights).ok_or_else(damaged)
    }

    pub fn into_network(mut self) -> Network {
        let mut bytes = format!("{FORMAT} {VERSION}\n").into_bytes();
        bytes.extend([self.banks.len() as u8, self.encoder.is_some().into()]);
        bytes.extend(self.parameters().flat_map(|weight| weight.to_le_bytes()));
        Network(Arc::new(bytes.into()))
    }
}

impl Network {
    /// Reads the contents of a network's file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, FormatError> {
        Weights::decode(bytes).map(Weights::into_network)
    }

    /// The contents of its file.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// The network that `network=NUMBER` names. For a retired one, it is the one that stands in.
    pub fn built_in(number: usize) -> Option<Self> {
        let number = Self::successor(number).unwrap_or(number);
        BUILT_IN.iter().find(|it| it.0 == number).map(|it| Self(Arc::new(Cow::Borrowed(it.1))))
    }

    pub(crate) fn successor(number: usize) -> Option<usize> {
        RETIRED.iter().find(|it| it.0 == number).map(|it| it.1)
    }

    pub(super) fn weights(&self) -> Weights {
        Weights::decode(&self.0).expect("it was checked when it was read, or by a test")
    }

    pub(crate) fn scorer(&self, problem: &[f32]) -> Scorer {
        let Weights { banks, encoder } = self.weights();
        Scorer::new(banks, encoder, problem)
    }
}

impl fmt::Debug for Network {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "Network({} bytes)", self.0.len())
    }
}
