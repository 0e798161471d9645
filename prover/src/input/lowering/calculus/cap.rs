//! The limits at which the lowering leaves out something that a proof may need.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cap {
    FormulaSize,
    TypeRounds,
    TypeInstances,
    TypeSize,
    Axioms,
    Inventions,
}

impl Cap {
    /// Why a search that met it has given up, for people.
    pub fn obstacle(self) -> &'static str {
        match self {
            Self::FormulaSize => "the lowering dropped a formula at its cap on size (formula_size)",
            Self::TypeRounds => {
                "the lowering reached its cap on rounds of type instances (type_rounds)"
            }
            Self::TypeInstances => {
                "the lowering reached its cap on type instances (type_instances)"
            }
            Self::TypeSize => "the lowering reached its cap on the size of a type",
            Self::Axioms => "the lowering reached its cap on selected axioms (axioms)",
            Self::Inventions => {
                "the lowering reached its cap on invented values (matched, abstracted, enumerated)"
            }
        }
    }
}
