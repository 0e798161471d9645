//! The children of a tree node, by key.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub type NodeId = u32;

/// Most nodes have one or two children, but a node over a large signature has thousands.
#[derive(Debug)]
pub enum Branches {
    Few(SmallVec<[(u32, NodeId); 2]>),
    Many(Box<FxHashMap<u32, NodeId>>),
}

const MOST_TO_SCAN: usize = 8;

impl Default for Branches {
    fn default() -> Self {
        Self::Few(SmallVec::new())
    }
}

impl Branches {
    #[inline]
    pub fn get(&self, key: u32) -> Option<NodeId> {
        match self {
            Self::Few(pairs) => pairs.iter().find(|pair| pair.0 == key).map(|pair| pair.1),
            Self::Many(map) => map.get(&key).copied(),
        }
    }

    /// Adds, changes or removes the child under `key`.
    pub fn set(&mut self, key: u32, child: Option<NodeId>) {
        match (&mut *self, child) {
            (Self::Many(map), Some(child)) => drop(map.insert(key, child)),
            (Self::Many(map), None) => drop(map.remove(&key)),
            (Self::Few(pairs), _) => {
                pairs.retain(|pair| pair.0 != key);
                pairs.extend(child.map(|child| (key, child)));
                if pairs.len() > MOST_TO_SCAN {
                    *self = Self::Many(Box::new(pairs.iter().copied().collect()));
                }
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        match self {
            Self::Few(pairs) => pairs.is_empty(),
            Self::Many(map) => map.is_empty(),
        }
    }

    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(NodeId)) {
        match self {
            Self::Few(pairs) => pairs.iter().for_each(|pair| visit(pair.1)),
            Self::Many(map) => map.values().for_each(|&child| visit(child)),
        }
    }
}
