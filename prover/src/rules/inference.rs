//! An inference as a value: the rule, and where in its premises it applies.
//!
//! This is all that a passive clause stores. The conclusion is built from it once to be weighed,
//! and again if it is ever selected.

use smallvec::SmallVec;

use super::{
    Draft, Workspace, equality_factoring, equality_resolution, factoring, resolution, superposition,
};
use crate::logic::{ClauseId, Comparison, Literal, StepId, Term, TermBank};
use crate::proof::Rule;

/// A literal of a stored clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Premise {
    pub clause: ClauseId,
    pub literal: Literal,
}

/// One side of an equation in a stored clause, or a whole atom of another kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inference {
    Resolution(Premise, Premise),
    Factoring(Premise, Literal),
    Superposition { from: Side, into: Side, subterm: Term },
    EqualityResolution(Premise),
    EqualityFactoring(Side, Side),
}

impl Inference {
    pub fn rule(self) -> Rule {
        match self {
            Self::Resolution(..) => Rule::Resolution,
            Self::Factoring(..) => Rule::Factoring,
            Self::Superposition { .. } => Rule::Superposition,
            Self::EqualityResolution(_) => Rule::EqualityResolution,
            Self::EqualityFactoring(..) => Rule::EqualityFactoring,
        }
    }

    #[inline]
    pub fn premises(self) -> (ClauseId, Option<ClauseId>) {
        match self {
            Self::Resolution(first, second) => (first.clause, Some(second.clause)),
            Self::Superposition { from, into, .. } => (into.clause, Some(from.clause)),
            Self::Factoring(premise, _) | Self::EqualityResolution(premise) => {
                (premise.clause, None)
            }
            Self::EqualityFactoring(side, _) => (side.clause, None),
        }
    }

    /// Builds the conclusion as an unrecorded draft, if the side conditions hold.
    pub fn conclude(self, workspace: &mut Workspace, draft: &mut Draft) -> Option<()> {
        workspace.terms.meter.charge(8);
        let out = &mut draft.literals;
        out.clear();
        match self {
            Self::Resolution(first, second) => resolution::conclude(workspace, first, second, out),
            Self::Factoring(premise, other) => factoring::conclude(workspace, premise, other, out),
            Self::Superposition { from, into, subterm } => {
                superposition::conclude(workspace, from, into, subterm, out)
            }
            Self::EqualityResolution(premise) => {
                equality_resolution::conclude(workspace, premise, out)
            }
            Self::EqualityFactoring(main, other) => {
                equality_factoring::conclude(workspace, main, other, out)
            }
        }?;
        let (first, second) = self.premises();
        let lineage = |clause| workspace.clauses[clause].lineage;
        draft.lineage = lineage(first).child(lineage(second.unwrap_or(first)));
        draft.step = None;
        Some(())
    }

    /// Builds the conclusion, and records how.
    pub fn conclude_recorded(self, workspace: &mut Workspace, draft: &mut Draft) -> Option<()> {
        self.conclude(workspace, draft)?;
        let (first, second) = self.premises();
        let parents: SmallVec<[StepId; 2]> =
            [first].into_iter().chain(second).map(|id| workspace.clauses[id].step).collect();
        draft.step = Some(workspace.derivation.add_clause(self.rule(), &parents, &draft.literals));
        Some(())
    }
}
