//! From an inference to its conclusion, by the rule that it names.

use smallvec::SmallVec;

use crate::logic::StepId;
use crate::rules::arithmetic::{abstraction, test_point_instantiation};
use crate::rules::distinct::{distinct_arguments, distinct_values};
use crate::rules::equality::{
    equality_factoring, equality_resolution, extensionality, superposition,
};
use crate::rules::resolution::{binary_resolution, clash, factoring};
use crate::rules::{Draft, Inference, Workspace};

impl Inference {
    /// Builds the conclusion as an unrecorded draft, if the side conditions hold.
    pub fn conclude(self, workspace: &mut Workspace, draft: &mut Draft) -> Option<()> {
        workspace.terms.meter.charge(8);
        let out = &mut draft.literals;
        out.clear();
        match self {
            Self::Resolution(first, second) => {
                binary_resolution::conclude(workspace, first, second, out)
            }
            Self::Factoring(premise, other) => factoring::conclude(workspace, premise, other, out),
            Self::Superposition { from, into, subterm } => {
                superposition::conclude(workspace, from, into, subterm, out)
            }
            Self::Abstraction { from, into, subterm } => {
                abstraction::conclude(workspace, from, into, subterm, out)
            }
            Self::EqualityResolution(premise) => {
                equality_resolution::conclude(workspace, premise, out)
            }
            Self::EqualityFactoring(main, other) => {
                equality_factoring::conclude(workspace, main, other, out)
            }
            Self::Extensionality(equation, disequation) => {
                extensionality::conclude(workspace, equation, disequation, out)
            }
            Self::Clash(clash) => clash::conclude(workspace, clash, out),
            Self::DistinctValues(premise, pair) => {
                distinct_values::conclude(workspace, premise, pair, out)
            }
            Self::DistinctArguments(premise, pair) => {
                distinct_arguments::conclude(workspace, premise, pair, out)
            }
            Self::IndistinctArguments(premise) => {
                distinct_arguments::conclude_from_denial(workspace, premise, out)
            }
            Self::TestPoint(premise, binding) => {
                test_point_instantiation::conclude(workspace, premise, binding, out)
            }
        }?;
        draft.lineage = self.lineage(workspace);
        draft.assumptions.clear();
        self.premises(workspace)
            .for_each(|premise| draft.assumptions.include(&workspace.clauses[premise].assumptions));
        draft.step = None;
        Some(())
    }

    /// Builds the conclusion, and records how.
    pub fn conclude_recorded(self, workspace: &mut Workspace, draft: &mut Draft) -> Option<()> {
        self.conclude(workspace, draft)?;
        draft.step = Some(match self {
            Self::Clash(clash) => clash::record(workspace, clash)?,
            Self::Abstraction { from, into, subterm } => {
                abstraction::record(workspace, from, into, subterm)?
            }
            _ => {
                let parents: SmallVec<[StepId; 2]> =
                    self.premises(workspace).map(|id| workspace.clauses[id].step).collect();
                workspace.derivation.add_clause(self.rule(), &parents, &draft.literals)
            }
        });
        Some(())
    }
}
