//! The rules that a proof can name.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    NegationNormalForm,
    FoldDefinitions,
    DefinitionHalf,
    ExpandEquivalences,
    Miniscope,
    Conjunct,
    Distribute,
    PureLiteral,
    DistinctArguments,
    Resolution,
    Factoring,
    Superposition,
    EqualityResolution,
    EqualityFactoring,
    Demodulation,
    SubsumptionResolution,
    SimplifyReflect,
    RemoveLiterals,
    Condensation,
    Normalise,
    Split,
    UnitPropagation,
    Instantiation,
    EqualityAxiom,
    Arithmetic,
    ArithmeticAxiom,
    Congruence,
    /// A parent under the variable names of the next step. A proof leaves it out where it can.
    Renaming,
}

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Self::NegationNormalForm => "negation_normal_form",
            Self::FoldDefinitions => "fold_definitions",
            Self::DefinitionHalf => "definition_half",
            Self::ExpandEquivalences => "expand_equivalences",
            Self::Miniscope => "miniscope",
            Self::Conjunct => "conjunct",
            Self::Distribute => "distribute",
            Self::PureLiteral => "pure_literal",
            Self::DistinctArguments => "distinct_arguments",
            Self::Resolution => "resolution",
            Self::Factoring => "factoring",
            Self::Superposition => "superposition",
            Self::EqualityResolution => "equality_resolution",
            Self::EqualityFactoring => "equality_factoring",
            Self::Demodulation => "demodulation",
            Self::SubsumptionResolution => "subsumption_resolution",
            Self::SimplifyReflect => "simplify_reflect",
            Self::RemoveLiterals => "remove_literals",
            Self::Condensation => "condensation",
            Self::Normalise => "normalise",
            Self::Split => "split",
            Self::UnitPropagation => "unit_propagation",
            Self::Instantiation | Self::Renaming => "instantiation",
            Self::EqualityAxiom => "equality_axiom",
            Self::Arithmetic => "arithmetic",
            Self::ArithmeticAxiom => "arithmetic_axiom",
            Self::Congruence => "congruence",
        }
    }
}
