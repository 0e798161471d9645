//! All the generating rules together.

use smallvec::SmallVec;

use super::abstraction::AbstractionIndex;
use super::backward_chaining::ChainingIndex;
use super::binary::BinaryRules;
use super::clash::{ClashIndex, ClashKind};
use super::extensionality::ExtensionalityIndex;
use super::partner_limit::LimitedPartners;
use super::{
    distinct_arguments, distinct_values, equality_factoring, equality_resolution, factoring,
    test_point_instantiation,
};
use crate::logic::{ClauseId, Literal};
use crate::rules::base::{Inference, Workspace};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GenerationOptions {
    /// In place of binary resolution.
    pub hyper_resolution: bool,
    /// Beside the other rules.
    pub unit_resulting_resolution: bool,
    /// Beside the other rules.
    pub extensionality_resolution: bool,
    /// Beside the other rules.
    pub abstraction: bool,
    /// Beside the other rules.
    pub backward_chaining: bool,
    /// See [`LimitedPartners`]; 0 is no limit.
    pub partner_limit: usize,
}

/// The active clauses, filed by what they can offer to an inference.
pub struct Partners {
    binary: LimitedPartners,
    extensionality: Option<ExtensionalityIndex>,
    abstraction: Option<AbstractionIndex>,
    chaining: Option<ChainingIndex>,
    clashes: Vec<ClashIndex>,
}

impl Partners {
    pub fn new(options: GenerationOptions, has_equations: bool) -> Self {
        let kinds = [
            (options.hyper_resolution, ClashKind::Hyper),
            (options.unit_resulting_resolution, ClashKind::UnitResulting),
        ];
        let rules =
            BinaryRules { resolution: !options.hyper_resolution, superposition: has_equations };
        Self {
            binary: LimitedPartners::new(rules, options.partner_limit),
            extensionality: options.extensionality_resolution.then(ExtensionalityIndex::default),
            abstraction: options.abstraction.then(AbstractionIndex::default),
            chaining: options.backward_chaining.then(ChainingIndex::default),
            clashes: kinds
                .into_iter()
                .filter(|kind| kind.0)
                .map(|kind| ClashIndex::new(kind.1))
                .collect(),
        }
    }

    /// Files a clause whose literals have been selected, or takes it out again.
    pub fn update(&mut self, workspace: &mut Workspace, clause: ClauseId, present: bool) {
        self.binary.update(workspace, clause, present);
        self.extensionality.iter_mut().for_each(|index| index.update(workspace, clause, present));
        self.abstraction.iter_mut().for_each(|index| index.update(workspace, clause, present));
        self.chaining.iter_mut().for_each(|index| index.update(workspace, clause, present));
        self.clashes.iter_mut().for_each(|index| index.update(workspace, clause, present));
    }

    /// Lists the inferences between `given`, which must be filed, and the filed clauses.
    pub fn inferences(&self, workspace: &mut Workspace, given: ClauseId, out: &mut Vec<Inference>) {
        self.binary.inferences(workspace, given, out);
        factoring::inferences(workspace, given, out);
        equality_resolution::inferences(workspace, given, out);
        equality_factoring::inferences(workspace, given, out);
        distinct_values::inferences(workspace, given, out);
        distinct_arguments::inferences(workspace, given, out);
        test_point_instantiation::inferences(workspace, given, out);
        self.extensionality.iter().for_each(|index| index.inferences(workspace, given, out));
        self.abstraction.iter().for_each(|index| index.inferences(workspace, given, out));
        self.chaining.iter().for_each(|index| index.inferences(workspace, given, out));
        self.clashes.iter().for_each(|index| index.inferences(workspace, given, out));
        for inference in out {
            let premises: SmallVec<[ClauseId; 4]> = inference.premises(workspace).collect();
            for premise in premises {
                let children = &mut workspace.clauses[premise].children;
                *children = children.saturating_add(1);
            }
        }
    }

    /// Lists the inferences between one literal of `given` and the filed clauses.
    pub fn binary_inferences(
        &self,
        workspace: &mut Workspace,
        given: ClauseId,
        literal: Literal,
        out: &mut Vec<Inference>,
    ) {
        self.binary.all_inferences_on(workspace, given, literal, out);
    }
}
