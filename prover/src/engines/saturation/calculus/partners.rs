//! All the generating rules together.

use super::binary::BinaryRules;
use super::partner_limit::LimitedPartners;
use crate::logic::{ClauseId, Literal};
use crate::rules::arithmetic::abstraction::AbstractionIndex;
use crate::rules::arithmetic::test_point_instantiation;
use crate::rules::distinct::{distinct_arguments, distinct_values};
use crate::rules::equality::extensionality::ExtensionalityIndex;
use crate::rules::equality::{equality_factoring, equality_resolution};
use crate::rules::resolution::backward_chaining::ChainingIndex;
use crate::rules::resolution::clash::ClashIndex;
use crate::rules::resolution::factoring;
use crate::rules::resolution::hyper_resolution::HyperResolution;
use crate::rules::resolution::unit_resulting_resolution::UnitResultingResolution;
use crate::rules::{Inference, Workspace};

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
    pub binary: LimitedPartners,
    extensionality: Option<ExtensionalityIndex>,
    abstraction: Option<AbstractionIndex>,
    chaining: Option<ChainingIndex>,
    hyper: Option<ClashIndex<HyperResolution>>,
    unit_resulting: Option<ClashIndex<UnitResultingResolution>>,
}

impl Partners {
    pub fn new(options: GenerationOptions, has_equations: bool) -> Self {
        let rules =
            BinaryRules { resolution: !options.hyper_resolution, superposition: has_equations };
        Self {
            binary: LimitedPartners::new(rules, options.partner_limit),
            extensionality: options.extensionality_resolution.then(ExtensionalityIndex::default),
            abstraction: options.abstraction.then(AbstractionIndex::default),
            chaining: options.backward_chaining.then(ChainingIndex::default),
            hyper: options.hyper_resolution.then(ClashIndex::default),
            unit_resulting: options.unit_resulting_resolution.then(ClashIndex::default),
        }
    }

    /// Files a clause whose literals have been selected, or takes it out again.
    pub fn update(&mut self, workspace: &mut Workspace, clause: ClauseId, present: bool) {
        self.binary.update(workspace, clause, present);
        self.extensionality.iter_mut().for_each(|index| index.update(workspace, clause, present));
        self.abstraction.iter_mut().for_each(|index| index.update(workspace, clause, present));
        self.chaining.iter_mut().for_each(|index| index.update(workspace, clause, present));
        self.hyper.iter_mut().for_each(|index| index.update(workspace, clause, present));
        self.unit_resulting.iter_mut().for_each(|index| index.update(workspace, clause, present));
    }

    /// Lists the inferences between `given`, which must be filed, and the filed clauses.
    pub fn inferences(
        &mut self,
        workspace: &mut Workspace,
        given: ClauseId,
        out: &mut Vec<Inference>,
    ) {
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
        self.hyper.iter().for_each(|index| index.inferences(workspace, given, out));
        self.unit_resulting.iter().for_each(|index| index.inferences(workspace, given, out));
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
