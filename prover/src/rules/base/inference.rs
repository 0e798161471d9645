//! An inference as a value: the rule, and where in its premises it applies.
//!
//! This is all that a passive clause stores. The conclusion is built from it once to be weighed,
//! and again if it is ever selected.

use smallvec::SmallVec;

use super::premise::{Link, Premise};
use super::workspace::Workspace;
use crate::evidence::Rule;
use crate::logic::{ClauseId, Comparison, Lineage, Literal, Term, TermBank};

/// One side of an equation in a stored clause, or a whole atom of another kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Side {
    pub clause: ClauseId,
    pub literal: Literal,
    pub is_second: bool,
    /// Whether it is the greater side in every instance, so that no check is needed.
    pub is_oriented: bool,
}

impl Side {
    /// The sides of an equation that are not smaller than the other side.
    pub fn maximal(
        workspace: &mut Workspace,
        clause: ClauseId,
        literal: Literal,
    ) -> SmallVec<[Self; 2]> {
        let side = |is_second, is_oriented| Self { clause, literal, is_second, is_oriented };
        let Some([first, second]) = workspace.terms.sides(literal) else { return SmallVec::new() };
        match workspace.ordering.compare(&workspace.terms, first, second) {
            Comparison::Greater | Comparison::Equal => SmallVec::from_slice(&[side(false, true)]),
            Comparison::Less => SmallVec::from_slice(&[side(true, true)]),
            Comparison::Incomparable => SmallVec::from_buf([side(false, false), side(true, false)]),
        }
    }

    /// This side of the equation, and then the other.
    #[inline]
    pub fn terms(self, terms: &TermBank) -> [Term; 2] {
        let sides = terms.arguments(self.literal.atom());
        [sides[usize::from(self.is_second)], sides[usize::from(!self.is_second)]]
    }
}

/// A nucleus, and a range of the workspace's links.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Clash {
    pub nucleus: ClauseId,
    pub start: u32,
    pub end: u32,
}

impl Clash {
    pub fn links(self, workspace: &Workspace) -> &[Link] {
        &workspace.links[self.start as usize..self.end as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Inference {
    Resolution(Premise, Premise),
    Factoring(Premise, Literal),
    Superposition {
        from: Side,
        into: Side,
        subterm: Term,
    },
    Abstraction {
        from: Side,
        into: Side,
        subterm: Term,
    },
    EqualityResolution(Premise),
    EqualityFactoring(Side, Side),
    Extensionality(Side, Side),
    Clash(Clash),
    DistinctValues(Premise, [Term; 2]),
    DistinctArguments(Premise, [Term; 2]),
    IndistinctArguments(Premise),
    /// A variable of the clause, and its value.
    TestPoint(ClauseId, [Term; 2]),
}

impl Inference {
    pub fn rule(self) -> Rule {
        match self {
            Self::Resolution(..) | Self::Extensionality(..) | Self::Clash(_) => Rule::Resolution,
            Self::Factoring(..) => Rule::Factoring,
            Self::Superposition { .. } => Rule::Superposition,
            Self::Abstraction { .. } => Rule::UnitPropagation,
            Self::EqualityResolution(_) => Rule::EqualityResolution,
            Self::EqualityFactoring(..) => Rule::EqualityFactoring,
            Self::DistinctValues(..) | Self::TestPoint(..) => Rule::Instantiation,
            Self::DistinctArguments(..) | Self::IndistinctArguments(_) => Rule::DistinctArguments,
        }
    }

    /// Whether completeness needs it, in a search that has equations.
    pub fn is_needed(self) -> bool {
        !matches!(self, Self::Extensionality(..) | Self::Clash(_))
    }

    #[inline]
    pub fn premises(self, workspace: &Workspace) -> impl Iterator<Item = ClauseId> {
        let (first, second, links) = match self {
            Self::Resolution(first, second) => (first.clause, Some(second.clause), &[][..]),
            Self::Superposition { from, into, .. } | Self::Abstraction { from, into, .. } => {
                (into.clause, Some(from.clause), &[][..])
            }
            Self::Extensionality(first, second) => (first.clause, Some(second.clause), &[][..]),
            Self::Factoring(premise, _)
            | Self::EqualityResolution(premise)
            | Self::DistinctValues(premise, _)
            | Self::DistinctArguments(premise, _)
            | Self::IndistinctArguments(premise) => (premise.clause, None, &[][..]),
            Self::EqualityFactoring(side, _) => (side.clause, None, &[][..]),
            Self::TestPoint(clause, _) => (clause, None, &[][..]),
            Self::Clash(clash) => (clash.nucleus, None, clash.links(workspace)),
        };
        [first].into_iter().chain(second).chain(links.iter().map(|link| link.satellite.clause))
    }

    /// The side literals of a binary inference. Unless the conclusion shrinks by rewriting, they
    /// give a lower bound on its weight before it is built.
    pub fn carried_literals(self, workspace: &Workspace) -> impl Iterator<Item = Literal> {
        let sources = match self {
            Self::Resolution(first, second) => {
                [first, second].map(|premise| Some((premise.clause, premise.literal)))
            }
            Self::Superposition { from, into, .. } => {
                [from, into].map(|side| Some((side.clause, side.literal)))
            }
            _ => [None; 2],
        };
        sources.into_iter().flatten().flat_map(|(clause, used)| {
            workspace.clauses[clause]
                .literals
                .iter()
                .copied()
                .filter(move |&literal| literal != used)
        })
    }

    #[inline]
    pub fn lineage(self, workspace: &Workspace) -> Lineage {
        let mut lineage = Lineage::EMPTY;
        self.premises(workspace)
            .for_each(|premise| lineage.include(workspace.clauses[premise].lineage));
        lineage
    }
}
